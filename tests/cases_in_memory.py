"""Sample cases with changes, for tests of what the engineering does with them."""

from pathlib import Path

from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.trace.origin import Attachment, Origin, Override

REFERENCE = Path(__file__).parent / "reference"


def record_of(name, changes=None, *, without=(), files=None):
    """`changes` sets keys, `without` drops the lines that start with these words, `files` gives data files' text."""
    lines = (REFERENCE / f"{name}.toml").read_text(encoding="utf-8").splitlines()
    case = "\n".join(line for line in lines if not line.startswith(tuple(without)))
    attached = [Attachment(file, text.encode()) for file, text in {"case.toml": case, **(files or {})}.items()]
    overrides = tuple(Override(key, str(value)) for key, value in (changes or {}).items())
    return calculate(load_origin(Origin(tuple(attached), overrides)))
