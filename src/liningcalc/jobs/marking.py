"""A report and the checkers' marks on it: what holds, what is left, and the checking record."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from liningcalc.case.mistakes import Mistake, excerpt, refusing
from liningcalc.case.reading.files import read_bytes
from liningcalc.jobs.opening import open_any
from liningcalc.jobs.problems import about
from liningcalc.jobs.reporting import ReportLanguage, write_report
from liningcalc.jobs.writing import require_suffix
from liningcalc.report.marks.checklist import Checklist
from liningcalc.report.marks.file import LARGEST, Marks, read_marks
from liningcalc.report.marks.sheet import checking_record
from liningcalc.report.marks.standing import Standing, Thread
from liningcalc.report.outline import Outline
from liningcalc.report.output import SUFFIXES
from liningcalc.report.wording import Wording
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def standing_of(report: Path, files: Sequence[Path], *, force: bool = False) -> Standing:
    """`force` takes marks that were made on a report of another title or number."""
    checklist = Checklist(Wording(Outline(open_any(report).record, in_full=True), "both"))
    return Standing(checklist, [_read(file, None if force else checklist.document) for file in files])


def write_checking_record(
    standing: Standing, output: Path, lang: ReportLanguage, templates: Path | None, inputs: Sequence[Path]
) -> None:
    require_suffix(output, [suffix for suffix in (".pdf", ".docx") if suffix in SUFFIXES])
    write_report(checking_record(standing), output, lang, templates, inputs=inputs)


def as_json(standing: Standing) -> dict[str, Any]:
    items = (item for item in standing.checklist.items.values() if item.duty == "due" or standing.ticks.get(item.key))
    return {
        "complete": standing.is_complete,
        "counts": standing.counts,
        "items": {
            item.key: {"state": standing.state(item), "checked_by": list(standing.ticks.get(item.key, ()))}
            for item in items
        },
        "comments": list(map(_thread_json, standing.threads)),
    }


def _thread_json(thread: Thread) -> dict[str, Any]:
    return {
        "number": thread.number,
        "item": thread.comment.on,
        "by": thread.comment.by,
        "text": thread.comment.text,
        "open": thread.closed is None,
        "changed": thread.is_changed,
        "replies": [{"by": reply.by, "text": reply.text} for reply in thread.replies],
    }


def _read(file: Path, document: str | None) -> Marks:
    with about(file), refusing():
        marks = read_marks(read_bytes(file, LARGEST))
        if document not in (None, marks.document):
            raise Mistake(TEXT, "other_document", title=excerpt(marks.title))
    return marks
