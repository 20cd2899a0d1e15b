"""What the parts of the second model hand to each other."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Ways = dict[str, float]  # the worst utilisation of each way to fail


class Unsolved(Exception):
    """The second model found no equilibrium, and so has no opinion."""


class Forces(NamedTuple):
    M: Array  # positive with the inner face in tension
    N: Array  # positive in compression
    Q: Array

    def times(self, factor: float) -> "Forces":
        return Forces(*(factor * values for values in self))


def joined(sets: Iterable[Forces]) -> Forces:
    return Forces(*(np.concatenate(values) for values in zip(*sets, strict=True)))


def worst(*found: dict[str, ArrayLike], prefix: str = "") -> Ways:
    ways: Ways = {}
    for part in found:
        for way, values in part.items():
            value = float(np.max(values, initial=0))
            if np.isnan(value):
                raise Unsolved(f"{way} is not a number")
            ways[prefix + way] = max(ways.get(prefix + way, 0), value)
    return ways


def bisect(is_past: Callable[[Array], Any], low: Any, high: Any, steps: int = 26) -> Array:
    for _ in range(steps):
        middle = (low + high) / 2
        past = is_past(middle)
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    return (low + high) / 2


def along_ray(curve_M: Array, curve_N: Array, M: Array, N: Array, depth: float) -> Array:
    """Distance to each point over the distance to a curve round the origin, on the same ray."""
    angles = np.arctan2(curve_M / depth, curve_N)
    order = np.argsort(angles)
    after = np.searchsorted(angles[order], np.arctan2(M / depth, N))
    i, j = order[after - 1], order[after % len(order)]
    dM, dN = curve_M[j] - curve_M[i], curve_N[j] - curve_N[i]
    return (N * dM - M * dN) / (curve_N[i] * dM - curve_M[i] * dN)


def as_list(value: Any) -> list[Any]:
    return [] if value is None else value if isinstance(value, list) else [value]
