"""Sample cases with changes, for tests of what the engineering does with them."""

from functools import cache, lru_cache
from pathlib import Path

from liningcalc.case.load import load_case, load_origin
from liningcalc.design.calculate import calculate
from liningcalc.trace.origin import Attachment, Origin, Override

REFERENCE = Path(__file__).parent / "reference"
SAMPLES = Path(__file__).parents[1] / "cases"
FEW_BOUNDS = dict.fromkeys(
    ("omit.between_water_tables", "omit.low_load_factors", "omit.second_order"), "not under test"
)


def record_of(name, changes=None, *, without=(), files=None):
    """`changes` sets keys, `without` drops the lines that start with these words, `files` gives data files' text."""
    lines = (REFERENCE / f"{name}.toml").read_text(encoding="utf-8").splitlines()
    case = "\n".join(line for line in lines if not line.startswith(tuple(without)))
    attached = [Attachment(file, text.encode()) for file, text in {"case.toml": case, **(files or {})}.items()]
    overrides = tuple(Override(key, str(value)) for key, value in (changes or {}).items())
    return calculated(Origin(tuple(attached), overrides))


@lru_cache(maxsize=16)
def calculated(origin):
    """A record never changes, so tests of the same case share it."""
    return calculate(load_origin(origin))


@cache
def sample(name):
    """The record of a case in cases/."""
    return calculate(load_case(SAMPLES / f"{name}.toml"))
