"""The few force points that enclose all the others."""

import numpy as np
from scipy.spatial import ConvexHull, KDTree, QhullError

from liningcalc.mechanics.arrays import Floats, Indices

_SAME_POINT = 1e-6
"""Relative to the greatest force of each kind. Mirror points differ by less, and the first stands for them all."""
_LEAST_TURN = 1e-4
"""In radians. Along a straight edge, rounding error alone decides which points stand out."""
_BINS = 256


def enclosing(moment: Floats, thrust: Floats, shear: Floats) -> Indices:
    """The corners of the convex hulls of (M, N) and, for each sign of M, of (±Q, N).

    A capacity's safe region is convex, so it holds every point if it holds these.
    """
    noise = _SAME_POINT / 10 * np.abs(thrust).max()
    moment, thrust, shear = (_relative(values, noise) for values in (moment, thrust, shear))
    found = [_corners(np.column_stack([moment, thrust]))]
    for side in (np.flatnonzero(moment >= -_SAME_POINT), np.flatnonzero(moment <= _SAME_POINT)):
        if len(side):
            half = np.column_stack([np.abs(shear[side]), thrust[side]])
            found.append(side[_corners(np.vstack([half, half * (-1, 1)])) % len(side)])
    return np.unique(np.concatenate(found))


def outlying(moment: Floats, thrust: Floats, shear: Floats) -> Indices:
    """A quick first sieve of very many points, which keeps all that `enclosing` could choose.

    A point is no corner if others have more of its force, both at a lower thrust and at a higher one.
    """
    bins = ((thrust - thrust.min()) * ((_BINS - 1) / (np.ptp(thrust) or 1.0))).astype(np.intp)
    size, kept = np.abs(shear), np.zeros(len(bins), dtype=bool)
    for values in (moment, -moment, np.where(moment >= 0, size, -np.inf), np.where(moment <= 0, size, -np.inf)):
        greatest = np.full(_BINS + 2, -np.inf)
        np.maximum.at(greatest[1:-1], bins, values)
        below, above = np.maximum.accumulate(greatest)[:-2], np.maximum.accumulate(greatest[::-1])[::-1][2:]
        kept |= values > np.minimum(below, above)[bins]
    return np.flatnonzero(kept)


def distinct(moment: Floats, thrust: Floats, shear: Floats) -> Indices:
    """Every point but the mirror images of earlier ones, for a check that takes all three forces together."""
    noise = _SAME_POINT / 10 * np.abs(thrust).max()
    points = np.column_stack([_relative(values, noise) for values in (moment, thrust, np.abs(shear))])
    pairs = KDTree(points).query_pairs(10 * _SAME_POINT, p=np.inf, output_type="ndarray")
    return np.setdiff1d(np.arange(len(points)), pairs[:, 1])


def _relative(values: Floats, noise: float) -> Floats:
    greatest = np.abs(values).max()
    return np.asarray(values / greatest) if greatest > noise else np.zeros_like(values)


def _corners(points: Floats) -> Indices:
    try:
        around = ConvexHull(points).vertices
    except QhullError:
        along = points[:, np.ptp(points, axis=0).argmax()]
        around = np.array([along.argmin(), along.argmax()])
    tree = KDTree(points, leafsize=64, balanced_tree=False, compact_nodes=False)
    first: Indices = np.array([min(same) for same in tree.query_ball_point(points[around], _SAME_POINT, p=np.inf)])
    apart: Indices = first[first != np.roll(first, 1)]
    if len(apart) < 3:
        return first
    edges = (np.roll(points[apart], -1, axis=0) - points[apart]) @ np.array([1, 1j])
    return np.extract(np.abs(np.angle(edges / np.roll(edges, 1))) > _LEAST_TURN, apart)
