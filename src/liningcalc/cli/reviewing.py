"""What the review commands share: any of PDF, record and case, opened as one thing."""

import re
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from liningcalc.cli.messages import about, say
from liningcalc.review.comparison import changed_lines, with_comparison
from liningcalc.review.diff import compare
from liningcalc.review.loading import Document, open_document
from liningcalc.review.outline import outline
from liningcalc.trace.origin import Origin
from liningcalc.trace.record import Record


def run_attached(origin: Origin) -> Record:
    from liningcalc.study.rerun import record_of
    from liningcalc.validation.samples import is_of_manual

    if is_of_manual(origin):
        from liningcalc.validation.manual import manual_record
        from liningcalc.validation.run import validate

        return manual_record(validate())
    return record_of(origin)


def is_case(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def open_any(path: Path) -> Document:
    if not is_case(path):
        return open_document(path)
    from liningcalc.case.load import load_case
    from liningcalc.design.calculate import calculate

    with about(path):
        return Document.of(calculate(load_case(path)), str(path))


def id_meant(document: Document, typed: str) -> str:
    """The pages print step numbers and no ids, so (3-17) names an entry too. Nothing names the governing check."""
    record = document.record
    if not typed:
        return record.governing.id if record.governing else ""
    number = re.fullmatch(r"式?\(?([0-9]+)[-−‐ー]([0-9]+)\)?", unicodedata.normalize("NFKC", typed).strip())
    if not number or typed in record.entries:
        return typed
    from liningcalc.report.outline import Number, Outline

    wanted = Number("step", f"{number[1]}-{number[2]}")
    with document.reading():
        return next((id for id, printed in Outline(record).numbers.items() if printed == wanted), typed)


def marked_against(record: Record, old: Path) -> tuple[Record, frozenset[str]]:
    """The record with a chapter that compares it with an earlier one, and the ids to mark in the margin."""
    before = open_any(old)
    difference = compare(outline(before), outline(Document.of(record)))
    return with_comparison(before.record, record, difference), changed_lines(record, difference)


def say_lines(lines: Iterable[str]) -> None:
    for line in lines:
        # A line break in someone else's text must not pass for a line of ours.
        say(" ".join(line.splitlines()))
