"""The levels of the water at which a loosening pressure departs most from a straight line.

The full overburden changes in step with the water table, so its two ends bound the forces. An arch does not: it feels
the water only near the crown, and its lower limits put corners in the curve. The forces can then peak on the way.
"""

from collections.abc import Callable

import numpy as np

from liningcalc.mechanics.arrays import Floats

_SPACING, _MOST_TRIED, _MOST_LEVELS = 0.2, 64, 6
_STRAIGHT = 0.01
"""Of the greatest pressure: a departure below this moves no force by as much."""


def telling_levels(pressures: Callable[[Floats], Floats], high: float, low: float) -> list[float]:
    """Ramer, Douglas and Peucker's simplification of each of the `pressures`, between two depths of the water in m."""
    count = min(int((low - high) / _SPACING), _MOST_TRIED)
    if count < 2:
        return []
    depths = np.linspace(high, low, count + 1).round(6).round(2)
    curves = pressures(depths)
    curves /= np.maximum(np.abs(curves).max(axis=1, keepdims=True), 1e-9)
    kept = [0, count]
    while len(kept) - 2 < _MOST_LEVELS:
        departures = np.abs([curve - np.interp(depths, depths[kept], curve[kept]) for curve in curves]).max(axis=0)
        if departures.max() < _STRAIGHT:
            break
        kept = sorted([*kept, int(departures.round(6).argmax())])
    return [float(each) for each in depths[kept[1:-1]]]
