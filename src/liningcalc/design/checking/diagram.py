"""A section's closed M–N curve with every force point on it, and the governing one marked."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.design.checking.governing import GoverningPoint, worst
from liningcalc.design.drawing.interaction import interaction_panel
from liningcalc.trace.figure import Panel
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_MOST_SERIES = 4


def governing_panel(
    curve: ArrayLike,
    found: Sequence[GoverningPoint],
    states: Mapping[str, ArrayLike],
    curve_name: Text | None = None,
    factor: float = 1.0,
) -> Panel:
    """The curve and its named states are moments and thrusts per metre. `factor` multiplies the forces."""
    sets, governing = dict.fromkeys(each.forces for each in found), worst(found)
    demands = [(each.combination.context, factor * np.array([each.moment, each.thrust])) for each in sets]
    if len(demands) > _MOST_SERIES:
        demands = [(TEXT("all_points"), np.hstack([forces for _, forces in demands]))]
    at = factor * np.array([governing.forces.moment[governing.index], governing.forces.thrust[governing.index]])
    ratio = governing.check.utilisation
    remark = Text.literal("NG") if ratio is None else TEXT("marked", check=governing.check)
    return interaction_panel(curve, demands, at, remark, ratio, states=states, curve_name=curve_name)
