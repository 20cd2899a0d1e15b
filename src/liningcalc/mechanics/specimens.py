"""Reading the curves of bending tests, and the statistics of the readings."""

import math

import numpy as np
from numpy.typing import NDArray

from liningcalc.mechanics.arrays import Floats

FRACTILE = 0.05


def first_passage(movement: Floats, target: float) -> int | None:
    """The row before the one at which the curve first reaches `target`; None if it starts there or never gets there."""
    reached = np.flatnonzero(movement >= target)
    return int(reached[0]) - 1 if len(reached) and reached[0] > 0 else None


def advancing(movement: Floats) -> NDArray[np.intp]:
    """The rows that go further than all before them, which leaves out unloading loops and a gauge's jitter."""
    return np.flatnonzero(np.append(True, movement[1:] > np.maximum.accumulate(movement)[:-1]))


def outline(load: Floats, most: int = 300) -> NDArray[np.intp]:
    """At most about `most` rows that keep a long log's look: the ends, and the extremes of each stretch of rows."""
    if len(load) <= most:
        return np.arange(len(load))
    stretches = np.array_split(np.arange(len(load)), most // 2)
    extremes = [rows[pick(load[rows])] for rows in stretches for pick in (np.argmin, np.argmax)]
    return np.unique([0, *extremes, len(load) - 1])


def first_rise(movement: Floats, load: Floats) -> tuple[float, float]:
    """Of the line through 20 % and 50 % of the greatest load: where it leaves zero, and its run up to that load."""
    at = []
    for share in (0.2, 0.5):
        row = first_passage(load, share * load.max())
        if row is None:
            return 0.0, 0.0
        at.append(float(np.interp(share * load.max(), load[row : row + 2], movement[row : row + 2])))
    run = (at[1] - at[0]) / 0.3
    return at[0] - 0.2 * run, run


def student_quantile(count: int) -> float:
    """The one-sided 95 % point of Student's t for a sample of `count`."""
    from scipy.special import stdtrit

    return float(stdtrit(count - 1, 1 - FRACTILE)) if count > 1 else math.inf
