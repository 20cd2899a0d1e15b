"""Confirms a report by running what is attached to it, and by laying its record out again."""

import warnings
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from liningcalc.jobs.opening import open_any_file
from liningcalc.jobs.writing import refuse_to_overwrite, require_suffix, write_file
from liningcalc.review.delivered.outcome import TEXT
from liningcalc.review.loading import Document, Foreign, Pdf
from liningcalc.review.verification import Verification, verify_record
from liningcalc.trace.origin import Origin
from liningcalc.trace.problems import Problem
from liningcalc.trace.record import Record
from liningcalc.trace.text import Language

if TYPE_CHECKING:
    from liningcalc.review.delivered.editions import Edition


def verify_file(
    path: Path,
    *,
    records: Sequence[Path] = (),
    templates: Path | None = None,
    marked: Path | None = None,
    language: Language = "en",
) -> Verification:
    """`records` stand in for attachments that a tool dropped. `marked` is to be a PDF that shows the findings."""
    if marked is not None:
        require_suffix(marked, (".pdf",))
        refuse_to_overwrite(marked, (path, *records))
    opened = open_any_file(path, with_text=True)
    # What the fonts lack was the author's to hear of.
    with warnings.catch_warnings(action="ignore"):
        if isinstance(opened, Document):
            found = verify_record(opened, run_attached)
        else:
            from liningcalc.jobs.laying_out import lay_out
            from liningcalc.review.delivered.examining import verify_pdf

            found = verify_pdf(opened, _editions(opened, records), run_attached, partial(lay_out, trusted=templates))
        if marked is not None:
            from liningcalc.report.marked_up import marked_up
            from liningcalc.review.delivered.showing import sheets_of
            from liningcalc.review.verify import describe

            lines = list(describe(found, language))
            write_file(marked, marked_up(path.name, lines, sheets_of(found, str(path), language), language))
    return found


def _editions(pdf: Pdf, records: Sequence[Path]) -> list["Edition"]:
    from liningcalc.review.delivered.editions import editions_beside, editions_in

    editions = editions_in(pdf)
    for path in records:
        for given in editions_in(open_any_file(path), str(path)):
            same = [each for each in editions if each.document.data == given.document.data]
            if not any(each.layout == given.layout or given.layout is None for each in same):
                editions = [each for each in editions if each.layout or each not in same] + [given]
    editions += editions_beside(pdf, editions)
    if not editions:
        raise Foreign(Problem("", TEXT("no_record"), TEXT("no_record_remedy"), pdf.name))
    return editions


def run_attached(origin: Origin) -> Record:
    from liningcalc.jobs.calculating import record_of
    from liningcalc.validation.samples import is_of_manual

    if is_of_manual(origin):
        from liningcalc.validation.manual import manual_record
        from liningcalc.validation.run import validate

        return manual_record(validate())
    return record_of(origin)
