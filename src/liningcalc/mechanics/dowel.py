"""A dowel past its elastic range: a beam that can form a plastic hinge, on a bed whose pressure is capped.

The end at the joint is pushed sideways and is free to turn. The beam is a chain of short rigid links with
elastic-plastic springs between and under them, and it is pushed in steps, since its hinge travels as the bed yields.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.errors import NoSolution

_LINKS, _STUBBY_LINKS, _LINKS_TO_HINGE = 160, 48, 8
_STUBBY, _RIGID = 1.5, 0.5
"""Of β times the length. A stubby dowel's bending would drown its bed in rounding error, if it had as many links or
were taken as any stiffer than one that is all but rigid."""
_REACH = 6.0
"""Past the hinge's depth and this many times 1/β, a dowel hardly moves."""
_GROWTH = 1.08
_LEAST_TANGENT = 1e-9
"""Of a yielded spring's elastic stiffness. It keeps Newton's matrix regular, and is no part of the law."""
_TOLERANCE = 1e-7
_MOST_ITERATIONS = _MOST_STEPS = 200
_LEVEL = 2e-4
"""A step that adds less than this share of the load has reached the plateau."""


@dataclass(frozen=True)
class Dowel:
    stiffness: float
    """EI."""
    plastic_moment: float
    bed: float
    """Force per length, per displacement."""
    bed_limit: float
    """Force per length."""
    length: float = math.inf

    @property
    def decay(self) -> float:
        return float((self.bed / (4 * self.stiffness)) ** 0.25)

    @property
    def limit_load(self) -> float:
        """The lesser of two mechanisms: a hinge where the shear is nil, or a short dowel turning as a rigid body."""
        hinged = math.sqrt(2 * self.bed_limit * self.plastic_moment)
        return min(hinged, (math.sqrt(2) - 1) * self.bed_limit * self.length)


@lru_cache(maxsize=64)
def push_over(dowel: Dowel) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """The end's displacements and loads: at rest, at first yield, and on until the load stops rising."""
    path = [(0.0, 0.0)]
    for movement, load in _Chain(dowel).pushed():
        path.append((movement, load))
        if load - path[-2][1] < _LEVEL * load:
            movements, loads = zip(*path, strict=True)
            return movements, loads
    raise NoSolution("not_converged")


class _Chain:
    """Its springs are the bed's at every node, then the bending ones at the inner nodes."""

    def __init__(self, dowel: Dowel) -> None:
        hinge = dowel.limit_load / dowel.bed_limit
        length = min(dowel.length, hinge + _REACH / dowel.decay)
        links = _LINKS if dowel.decay * length > _STUBBY else _STUBBY_LINKS
        links = max(links, math.ceil(_LINKS_TO_HINGE * length / hinge))
        stiffness, link = min(dowel.stiffness, dowel.bed * (length / _RIGID) ** 4 / 4), length / links
        shares, self._nodes = np.r_[0.5, np.ones(links - 1), 0.5] * link, links + 1
        self._elastic = np.r_[dowel.bed * shares, np.full(links - 1, stiffness / link**3)]
        self._cap = np.r_[dowel.bed_limit * shares, np.full(links - 1, dowel.plastic_moment / link)]
        self._set = np.zeros_like(self._cap)
        self._tolerance = _TOLERANCE * dowel.limit_load

    def pushed(self) -> Iterator[tuple[float, float]]:
        end = np.zeros(self._nodes)
        end[0] = 1.0
        shape = end - self._solve(self._elastic, self._at_nodes(self._elastic * self._stretch(end)))
        moved = shape / np.abs(self._elastic * self._stretch(shape) / self._cap).max()
        step = (_GROWTH - 1) * moved
        for _ in range(_MOST_STEPS):
            forces = self._forces(self._stretch(moved))
            self._set = self._stretch(moved) - forces / self._elastic
            yield float(moved[0]), float(self._at_nodes(forces)[0])
            following = self._balanced(moved + step)
            moved, step = following, _GROWTH * (following - moved)

    def _balanced(self, moved: Floats) -> Floats:
        """Newton's method on a convex energy, going along each direction to its least value."""
        for _ in range(_MOST_ITERATIONS):
            stretch = self._stretch(moved)
            forces = self._forces(stretch)
            unbalanced = self._at_nodes(forces)
            if np.abs(unbalanced[1:]).max() <= self._tolerance:
                return moved
            tangent = self._elastic * np.where(np.abs(forces) < self._cap, 1.0, _LEAST_TANGENT)
            direction = -self._solve(tangent, unbalanced)
            moved = moved + self._best_share(stretch, self._stretch(direction)) * direction
        raise NoSolution("not_converged")

    def _best_share(self, stretch: Floats, change: Floats) -> float:
        """The energy's slope is straight between the shares at which springs yield or unload."""
        with np.errstate(all="ignore"):
            kinks = (self._set - stretch + np.array([[-1.0], [1.0]]) * self._cap / self._elastic) / change
        shares = np.sort(np.r_[0.0, kinks[(kinks > 0) & (kinks < 1)], 1.0])
        slopes = self._forces(stretch + shares[:, None] * change) @ change
        return float(np.interp(0.0, slopes, shares))

    def _forces(self, stretch: Floats) -> Floats:
        return np.asarray(np.clip(self._elastic * (stretch - self._set), -self._cap, self._cap))

    @staticmethod
    def _stretch(moved: Floats) -> Floats:
        return np.concatenate([moved, np.diff(moved, 2)])

    def _at_nodes(self, forces: Floats) -> Floats:
        return np.asarray(forces[: self._nodes] + np.convolve(forces[self._nodes :], [1.0, -2.0, 1.0]))

    def _solve(self, springs: Floats, loads: Floats) -> Floats:
        """The nodes' displacements with the end held."""
        from scipy.linalg import solve_banded

        bed, bending = springs[: self._nodes], springs[self._nodes :]
        first, second = np.r_[np.convolve(bending, [-2.0, -2.0]), 0.0], np.r_[bending, 0.0, 0.0]
        middle = bed + np.convolve(bending, [1.0, 4.0, 1.0])
        bands = np.array([np.roll(second, 2), np.roll(first, 1), middle, first, second])
        return np.asarray(np.r_[0.0, solve_banded((2, 2), bands[:, 1:], loads[1:], check_finite=False)])
