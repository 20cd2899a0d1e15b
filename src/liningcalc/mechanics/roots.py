"""Many bracketed roots at once.

scipy.optimize has this too, but importing it would add a quarter to the time of a whole check.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.mechanics.concrete import Array

_TOLERANCE = 1e-12
_MOST_ITERATIONS = 200


def rising_root(function: Callable[[Array], Array], low: ArrayLike, high: ArrayLike) -> Array:
    """Where a function that rises from `low` to `high` is zero, element by element; the nearer end if it never is.

    This is the Anderson–Björck form of false position, which keeps its bracket and converges about like the secant.
    """
    a, b = (np.array(end, dtype=float) for end in np.broadcast_arrays(low, high))
    at_a, at_b = function(a), function(b)
    unbracketed, nearer_end = (at_a >= 0) | (at_b <= 0), np.where(at_a >= 0, a, b)
    width = _TOLERANCE * np.maximum(np.abs(a), np.abs(b))
    done = unbracketed
    for _ in range(_MOST_ITERATIONS):
        if done.all():
            break
        step = np.where(done, 0.0, at_b * (b - a) / np.where(done, 1.0, at_b - at_a))
        guess = b - step
        at_guess = function(guess)
        crossed = at_guess * at_b < 0
        shrink = 1 - at_guess / np.where(at_b == 0, 1.0, at_b)
        a, at_a = np.where(crossed, b, a), np.where(crossed, at_b, at_a * np.where(shrink > 0, shrink, 0.5))
        b, at_b = guess, at_guess
        done = done | (np.abs(step) <= width) | (at_guess == 0)
    return np.where(unbracketed, nearer_end, b)
