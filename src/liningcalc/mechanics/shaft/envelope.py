"""The few force points that enclose all the others."""

import numpy as np

from liningcalc.mechanics.beam import Floats, Indices

_FLAT = 1e-4
"""A point this near the outline, relative to the greatest force of each kind, counts as on it."""


def enclosing(moment: Floats, thrust: Floats, shear: Floats) -> Indices:
    """The corners of the convex hulls of (M, N) and, for each sign of M, of (|Q|, N).

    A capacity's safe region is convex, so it holds every point if it holds these.
    """
    found = set(_hull(moment, thrust))
    for side in (np.flatnonzero(moment >= 0), np.flatnonzero(moment < 0)):
        if len(side):
            found.update(side[_hull(np.abs(shear[side]), thrust[side], right_half=True)].tolist())
    return np.array(sorted(found), dtype=np.intp)


def _hull(xs: Floats, ys: Floats, right_half: bool = False) -> list[int]:
    # Rounding makes the choice among mirror points the same on every machine.
    x, y = (np.round(values / (np.abs(values).max() or 1.0), 7) for values in (xs, ys))
    low, high = int(np.argmin(y + _FLAT * -x)), int(np.argmax(y + _FLAT * x))
    corners = [low, high, int(np.argmax(x))] + ([] if right_half else [int(np.argmin(x))])
    everything = np.arange(len(x))
    edges = [(low, high, everything)] + ([] if right_half else [(high, low, everything)])
    while edges:
        start, end, among = edges.pop()
        dx, dy = x[end] - x[start], y[end] - y[start]
        beyond = (x[among] - x[start]) * dy - (y[among] - y[start]) * dx
        if len(among) and beyond.max() > _FLAT * np.hypot(dx, dy):
            corners.append(far := int(among[np.argmax(beyond)]))
            edges += [(start, far, among[beyond > 0]), (far, end, among[beyond > 0])]
    return corners
