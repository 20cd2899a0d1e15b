"""From a record to a report on the disk."""

from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from liningcalc.case.mistakes import Mistake
from liningcalc.jobs.writing import refuse_to_overwrite, require_suffix, write_file
from liningcalc.trace.record import Record
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

ReportLanguage = Literal["both", "ja", "en"]


def is_stored(path: Path) -> bool:
    """Whether it is a report or its record. Any other name is taken for a case."""
    return path.suffix.lower() in (".pdf", ".json")


def require_format(output: Path, *, is_comparison: bool = False) -> str:
    from liningcalc.report.output import SUFFIXES

    return require_suffix(output, [each for each in SUFFIXES if not (is_comparison and each in (".xlsx", ".json"))])


def write_report(
    record: Record,
    output: Path,
    lang: ReportLanguage = "both",
    templates: Path | None = None,
    *,
    against: Path | Record | None = None,
    inputs: Iterable[Path] = (),
) -> None:
    """In the format that the name ends in. Neither `against` nor any of `inputs` is overwritten."""
    from liningcalc.report.output import render

    suffix = require_format(output, is_comparison=against is not None)
    if lang not in ("both", "ja", "en"):
        raise Mistake(TEXT, "bad_language").refusal("lang")
    refuse_to_overwrite(output, [*inputs, against] if isinstance(against, Path) else inputs)
    old = _opened(against) if isinstance(against, Path) else against
    printed, changed = (record, frozenset[str]()) if old is None else marked_against(record, old)
    write_file(output, render(printed, suffix, lang, templates, changed=changed, attached=record, against=old))


def marked_against(record: Record, old: Record) -> tuple[Record, frozenset[str]]:
    """The record with a chapter that compares it with an earlier one, and the ids to mark in the margin."""
    from liningcalc.jobs.comparing import difference_of
    from liningcalc.review.comparison import changed_lines, with_comparison
    from liningcalc.review.loading import Document

    difference = difference_of(Document.of(old), Document.of(record))
    return with_comparison(old, record, difference), changed_lines(record, difference)


def _opened(path: Path) -> Record:
    from liningcalc.jobs.opening import open_any

    return open_any(path).record
