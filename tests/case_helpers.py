"""Cases and tables built in memory."""

import io
from pathlib import Path

import openpyxl
import pytest

from liningcalc.case.load import load_case, load_origin
from liningcalc.trace.origin import Attachment, Origin, Override
from liningcalc.trace.problems import Refusal

REFERENCE = Path(__file__).parent / "reference"
SUBWAY = REFERENCE / "sfrc-subway.toml"
QUICK_SUBWAY = Path(__file__).parent / "quick-subway.toml"
SOFT_CLAY = REFERENCE / "sfrc-soft-clay.toml"
SECTION = REFERENCE / "forces-check.toml"
ITA = REFERENCE / "ita-example.toml"


def overridden(path, settings):
    return load_case(path, [Override(*pair) for pair in settings.items()])


def from_bytes(content):
    return load_origin(Origin((Attachment("case.toml", content.encode() if isinstance(content, str) else content),)))


def force_rows(table, extra=""):
    return forces_of(table, extra).rows


def forces_of(table, extra=""):
    files = (
        Attachment("case.toml", SECTION.read_bytes() + extra.encode()),
        Attachment("forces-check.csv", table.encode() if isinstance(table, str) else table),
    )
    return load_origin(Origin(files)).case.forces


def refused(action, *arguments):
    """The problems that it raises. Each must be worded in both languages."""
    with pytest.raises(Refusal) as caught:
        action(*arguments)
    for problem in caught.value.problems:
        assert problem.cause.en and problem.remedy.en
        assert not problem.cause.ja.isascii() and not problem.remedy.ja.isascii()
    return caught.value.problems


def workbook(rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()
