"""Faults of a testing machine's log: spikes, instruments that were not zeroed, and rows after the test has ended."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

from liningcalc.mechanics.arrays import Floats

Ending = Literal["released", "restarted"]

MOVED = 0.1e-3
"""Well past a gauge's noise, and past the elastic deflection of a test beam."""
_OUT_OF_RANGE = 10e-3
_LONGEST_SPIKE = 20
_LEAST_OFFSET = 0.005e-3
_LEAST_LOAD_OFFSET = 0.005


def gauge_spikes(movement: Floats, load: Floats) -> NDArray[np.bool_]:
    """Rows at which a gauge jumps away and straight back, while the load carries on. An unloading loop is none."""
    found, size = np.zeros(len(movement), dtype=bool), np.abs(load)
    for before in np.flatnonzero(np.abs(np.diff(movement)) > MOVED):
        if found[before]:
            continue
        jump, ahead = abs(movement[before + 1] - movement[before]), movement[before + 1 : before + 2 + _LONGEST_SPIKE]
        is_back = (np.abs(ahead[1:] - movement[before]) < jump / 2) & (np.abs(np.diff(ahead)) > jump / 2)
        if is_back.any():
            after = before + 2 + int(np.argmax(is_back))
            if jump > _OUT_OF_RANGE or size[before + 1 : after + 1].min() >= size[before] / 2:
                found[before + 1 : after] = True
    if len(movement) > 1 and abs(movement[0] - movement[1]) > _OUT_OF_RANGE:
        found[0] = not found[1]
    return found


def load_spikes(movement: Floats, load: Floats) -> NDArray[np.bool_]:
    """Single rows far above two like neighbours. The peak at first cracking is spared, as the beam has hardly moved."""
    found, size = np.zeros(len(load), dtype=bool), np.abs(load)
    if len(load) > 4:
        low, high = np.minimum(size[:-2], size[2:]), np.maximum(size[:-2], size[2:])
        is_cracked = np.abs(movement[:-2] - movement[0]) > MOVED
        is_lone = is_cracked & (size[1:-1] > 1.5 * high) & (low > 0.75 * high) & (high > 0.1 * np.median(size))
        found[1:-1] = is_lone | (size[1:-1] > 5 * np.sort(size)[-2])
    return found


def is_negative(movement: Floats) -> bool:
    """By the way that the gauge first goes, since it may fly anywhere once the beam has broken."""
    travel = movement - movement[0]
    moved = np.flatnonzero(np.abs(travel) > MOVED)
    return bool(travel[moved[0] if len(moved) else np.argmax(np.abs(travel))] < 0)


def load_is_offset(movement: Floats, load: Floats) -> bool:
    """Whether the first load, which is positive in the test, is the cell's zero and not a point on the curve."""
    least = _LEAST_LOAD_OFFSET * load.max()
    if len(load) < 3 or not least < abs(load[0]) < load.max() / 2:
        return False
    rests = np.ptp(load[:3]) < least or abs(load[-1] - load[0]) < least
    # Under such a load a beam deflects a little: neither not at all, nor as far as a gauge that was never zeroed.
    return bool(load[0] < 0 or rests or not 0 < abs(movement[0]) < MOVED)


def onset(load: Floats) -> int:
    """The last row before the load, counted from its zero, rises for good."""
    rising = int(np.argmax(load > 0.2 * load.max()))
    resting = np.flatnonzero(load[:rising] <= max(0.01 * load.max(), load[0]))
    return int(resting[-1]) if len(resting) else 0


def gauge_is_offset(movement: Floats, load: Floats, row: int) -> bool:
    """Whether the gauge is off zero both at the start and at that row, where the beam is still unloaded."""
    return bool(load[row] <= 0.1 * load.max() and min(abs(movement[0]), abs(movement[row])) > _LEAST_OFFSET)


def ending(movement: Floats, load: Floats) -> tuple[int, Ending] | None:
    """The first row that is no part of the test, from a gauge and a load that rise from zero."""
    travel, step, peak = np.maximum.accumulate(movement)[:-1], np.diff(movement), load.max()
    is_tested = (travel > 2 * MOVED) & (np.maximum.accumulate(load)[:-1] > peak / 4)
    is_unloading = (load[1:] < 0.75 * load[:-1]) & (travel < 10 * MOVED)
    is_over = is_tested & ((movement[1:] < 0.1 * travel) | ((-step > travel / 2) & ~is_unloading))
    is_over |= np.abs(step) > _OUT_OF_RANGE
    if not is_over.any():
        return None
    end = 1 + int(np.argmax(is_over))
    return end, "released" if next_start(movement, load, end) is None else "restarted"


def next_start(movement: Floats, load: Floats, end: int) -> int | None:
    """The row at which another test begins: the load is off, and rises again as the gauge moves."""
    unloaded = np.flatnonzero(load[end - 1 :] < 0.25 * load.max())
    if not len(unloaded):
        return None
    first = max(end, end - 1 + int(unloaded[0]))
    reloaded = np.flatnonzero(load[first:] > 0.3 * load.max())
    if not len(reloaded) or np.ptp(movement[first + reloaded[0] :]) < MOVED:
        return None
    resting = load[first : first + reloaded[0] + 1]
    return first + int(np.flatnonzero(resting <= resting.min() + 0.01 * load.max())[-1])
