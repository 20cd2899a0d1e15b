"""The register of loads. Each source gives its actions at every bound, and no actions if the case has no such load."""

from collections.abc import Callable, Sequence

from liningcalc.case.kinds.lining import Case
from liningcalc.design.actions.action import Action, Loaded
from liningcalc.design.actions.earth import earth_and_water
from liningcalc.design.actions.internal_water import internal_water
from liningcalc.design.actions.other_loads import other_loads
from liningcalc.design.actions.self_weight import self_weight
from liningcalc.design.checking.bounds import Bound, Uncertain, together

SOURCES: list[Callable[[Case, Loaded], Uncertain[Sequence[Action]]]] = [
    self_weight,
    earth_and_water,
    internal_water,
    other_loads,
]


def load_cases(case: Case, loaded: Loaded) -> list[Bound[list[Action]]]:
    """The actions together, once for each choice of their bounds."""
    return list(together(*(source(case, loaded) for source in SOURCES)))
