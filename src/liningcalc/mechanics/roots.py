"""Many bracketed roots at once, of functions that rise. Where there is no root, the nearer end stands for it."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.mechanics.arrays import Floats

_TOLERANCE = 1e-12
_MOST_ITERATIONS = 200


def find_roots(function: Callable[..., Floats], low: ArrayLike, high: ArrayLike, *args: ArrayLike) -> Floats:
    """To the last digit, with scipy. `function` is given the points still unsolved, and `args` at those points."""
    from scipy.optimize.elementwise import find_root

    found = find_root(function, (low, high), args=args)
    return np.where(np.isnan(found.x), np.where(found.f_bracket[0] >= 0, low, high), found.x)


def find_roots_quickly(function: Callable[[Floats], Floats], low: ArrayLike, high: ArrayLike) -> Floats:
    """By the Anderson–Björck form of false position, for the smooth curves of fibre concrete and of joints.

    There scipy's import would add a quarter to the time of a check, and its overhead would double that of a route.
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
