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

    return require_suffix(output, (".pdf", ".html") if is_comparison else SUFFIXES)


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
    printed, changed = (record, frozenset[str]()) if against is None else _marked_against(record, against)
    write_file(output, render(printed, suffix, lang, templates, changed=changed, attached=record))


def _marked_against(record: Record, old: Path | Record) -> tuple[Record, frozenset[str]]:
    """The record with a chapter that compares it with an earlier one, and the ids to mark in the margin."""
    from liningcalc.jobs.opening import open_any
    from liningcalc.review.comparison import changed_lines, with_comparison
    from liningcalc.review.diff import compare
    from liningcalc.review.loading import Document
    from liningcalc.review.outline import outline

    before = open_any(old) if isinstance(old, Path) else Document.of(old)
    difference = compare(outline(before), outline(Document.of(record)))
    return with_comparison(before.record, record, difference), changed_lines(record, difference)
