"""Where a function of the device's stiffness stays within a target."""

from collections.abc import Callable
from itertools import pairwise

from scipy.optimize import brentq

from liningcalc.mechanics.arrays import Floats


def ranges_within(function: Callable[[float], float], target: float, grid: Floats) -> list[tuple[float, float]]:
    """Every interval on which function ≤ target, as far as the grid resolves them."""
    stops = grid.tolist()
    ends = [stops[0]] if function(stops[0]) <= target else []
    for low, high in pairwise(stops):
        if (function(low) <= target) != (function(high) <= target):
            ends.append(brentq(lambda stiffness: function(stiffness) - target, low, high, rtol=1e-10))
    ends += stops[-1:] * (len(ends) % 2)
    return list(zip(ends[::2], ends[1::2], strict=True))
