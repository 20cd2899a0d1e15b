"""Where a function of the device's stiffness stays within a target."""

from collections.abc import Callable
from itertools import pairwise

from liningcalc.mechanics.beam import Floats

_HALVINGS = 20


def ranges_within(function: Callable[[float], float], target: float, grid: Floats) -> list[tuple[float, float]]:
    """Every interval on which function ≤ target, as far as the grid resolves them. The ends lie on the inside."""
    stops = grid.tolist()
    ends = [stops[0]] if function(stops[0]) <= target else []
    for low, high in pairwise(stops):
        if (function(low) <= target) != (function(high) <= target):
            inside, outside = (low, high) if function(low) <= target else (high, low)
            for _ in range(_HALVINGS):
                middle = (inside + outside) / 2
                inside, outside = (middle, outside) if function(middle) <= target else (inside, middle)
            ends.append(inside)
    ends += stops[-1:] * (len(ends) % 2)
    return list(zip(ends[::2], ends[1::2], strict=True))
