"""A section's closed M–N curve with every force point on it, and the governing one marked."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.design.checking.governing import GoverningPoint, worst
from liningcalc.design.drawing.interaction import interaction_panel
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.figure import Panel
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_MOST_SERIES = 4
_MOST_POINTS, _CELLS = 20_000, 120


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
    if sum(forces.shape[1] for _, forces in demands) > _MOST_POINTS:
        demands = [(name, _thinned(forces, np.asarray(curve))) for name, forces in demands]
    at = factor * np.array([governing.forces.moment[governing.index], governing.forces.thrust[governing.index]])
    ratio = governing.check.utilisation
    remark = Text.literal("NG") if ratio is None else TEXT("marked", check=governing.check)
    return interaction_panel(curve, demands, at, remark, ratio, states=states, curve_name=curve_name)


def _thinned(forces: Floats, curve: Floats) -> Floats:
    """One point in each cell of a grid that is about as fine as the dots."""
    cells = np.floor(forces / np.ptp(curve, axis=1)[:, None] * _CELLS)
    return forces[:, np.sort(np.unique(cells[0] + 1j * cells[1], return_index=True)[1])]
