"""Confirms a report by running what is attached to it."""

from pathlib import Path

from liningcalc.jobs.opening import open_any
from liningcalc.review.verify import Verification, verify
from liningcalc.trace.origin import Origin
from liningcalc.trace.record import Record


def verify_file(path: Path) -> Verification:
    return verify(open_any(path), run_attached)


def run_attached(origin: Origin) -> Record:
    from liningcalc.jobs.calculating import record_of
    from liningcalc.validation.samples import is_of_manual

    if is_of_manual(origin):
        from liningcalc.validation.manual import manual_record
        from liningcalc.validation.run import validate

        return manual_record(validate())
    return record_of(origin)
