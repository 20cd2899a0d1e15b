"""From a borehole file to the ground of a case."""

import os
from dataclasses import dataclass
from pathlib import Path

from liningcalc.case import limits
from liningcalc.case.borehole_ground import with_ground
from liningcalc.case.load import load_case
from liningcalc.case.mistakes import refusing
from liningcalc.case.reading.borehole_xml import BoreholeLog, read_borehole
from liningcalc.case.reading.files import read_bytes
from liningcalc.jobs.writing import refusal, refuse_to_overwrite, write_file
from liningcalc.trace.problems import Problem, Refusal


@dataclass(frozen=True)
class Imported:
    log: BoreholeLog
    lacking: tuple[Problem, ...]
    """What the new case still needs before it can be calculated."""


def import_borehole(file: Path, case: Path | None, output: Path, *, force: bool = False) -> Imported:
    """Write `case` with the borehole's ground, or with no case the ground alone."""
    refuse_to_overwrite(output, [file])
    if output.exists() and not force:
        raise refusal(output, "exists")
    with refusing(file=str(file)):
        log = read_borehole(read_bytes(file, limits.BOREHOLE_BYTES))
    try:
        name = Path(os.path.relpath(file.resolve(), output.resolve().parent)).as_posix()
    except ValueError:
        raise refusal(file, "other_drive") from None
    with refusing(file=str(case)):
        text = with_ground(log, name, None if case is None else read_bytes(case, limits.CASE_BYTES))
    write_file(output, text.encode())
    try:
        if case is not None:
            load_case(output)
    except Refusal as lacking:
        return Imported(log, tuple(lacking.problems))
    return Imported(log, ())
