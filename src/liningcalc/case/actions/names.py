"""A user's name for a load goes into the ids of its combinations, beside the program's own words."""

import re
from collections.abc import Iterable, Iterator

from liningcalc.case.mistakes import Mistake
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_TAKEN = re.compile(
    r"|.*\..*|full|unaided|least_earth|(horizontal|vertical|water)_low|unfactored(_.*)?|without_.*|stiff_key|(half_)?closed|open"
    r"|gradient|second_order|beam_spring|crown|springline|invert|worked|root|joint|amplification|ring_\d+|.*_grout"
)


def taken_names(key: str, names: Iterable[str]) -> Iterator[Problem]:
    """A problem for each name under this key that would make two ids alike."""
    return (Mistake(TEXT, "taken", name=name).at(key) for name in names if _TAKEN.fullmatch(name))
