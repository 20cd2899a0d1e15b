"""How finely the shell is divided."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from liningcalc.mechanics.arrays import Floats

_LONGEST, _SHORTEST = 2.0, 0.5
"""Of an element down the wall, in lengths 1/β."""
_GROWTH = 0.6
_WIDEST = 2.0
"""Of an element round the wall, in thicknesses, until a side has the most elements."""
_MOST_PER_SIDE = 4


def elements_per_side(side: float, thickness: float, spread: float) -> int:
    """`spread` is the inverse of the length over which the stiffest ground spreads a load."""
    return math.ceil(max(min(side / (_WIDEST * thickness), _MOST_PER_SIDE), side * spread))


def cuts_in_depth(
    sharp: Sequence[float], breaks: Sequence[float], thickness: float, decay_length: float, refinement: int
) -> Floats:
    """Elements are short at the `sharp` depths, of which the toe is the first, and end wherever the loads break."""
    shortest, kept = min(thickness, _SHORTEST * decay_length), [0.0]
    for depth in (*sharp, *breaks):
        # A sliver of an element would spoil the matrix, and changes nothing.
        if min(abs(depth - other) for other in kept) > shortest / 10:
            kept.append(depth)
    cuts = [np.zeros(1)]
    for top, bottom in pairwise(sorted(kept)):
        depths = np.linspace(top, bottom, 401)
        away = np.abs((depths[1:, None] + depths[:-1, None]) / 2 - np.array(sharp)).min(axis=1)
        sizes = np.minimum(_LONGEST * decay_length, 0.7 * shortest + _GROWTH * away)
        counted = np.concatenate([[0.0], np.cumsum(np.diff(depths) / sizes)])
        count = refinement * math.ceil(counted[-1])
        cuts.append(np.interp(np.linspace(0.0, counted[-1], count + 1)[1:], counted, depths))
    return np.concatenate(cuts)
