"""A vertical strip of a shaft's wall, one metre wide: a beam on its hoop stiffness, free at both ends.

Pressure and displacement are positive inward, M with the inner face in tension, and Q = dM/dz with z downward.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.frame import Frame, Springs, solve_frame

_CELL = 0.08
"""The longest cell, in lengths 1/β over which a disturbance dies away."""
_RIGID = 1e7
_MOST_ROUNDS = 60


@dataclass(frozen=True)
class Stretch:
    """A depth range. Each pair is the value at its top and at its bottom, with a straight line between."""

    depths: tuple[float, float]
    pressure: tuple[float, float]
    subgrade: float = 0.0
    """Of the ground inside the shaft, which resists inward movement."""
    reserve: tuple[float, float] = (0.0, 0.0)
    """The most that this ground can add to its pressure at rest."""


@dataclass(frozen=True)
class Support:
    depth: float
    stiffness: float
    """Infinite for a rigid support."""
    holds_rotation: bool = False
    built_at: tuple[float, float] = (0.0, 0.0)
    """The wall's displacement and slope when the support began to act."""


@dataclass(frozen=True)
class StripSolution:
    depths: Floats
    """Both ends of every cell, so that a jump at the support shows."""
    displacement: Floats
    slope: Floats
    moment: Floats
    shear: Floats
    reaction: float
    yielded_length: float
    residual: float

    def movement_at(self, depth: float) -> tuple[float, float]:
        index = np.argmin(np.abs(self.depths - depth))
        return float(self.displacement[index]), float(self.slope[index])


@dataclass(frozen=True)
class Strip:
    bending_stiffness: float
    hoop_stiffness: float
    stretches: Sequence[Stretch]
    """From the top of the wall to its toe, with no gaps."""
    marks: Sequence[float] = ()
    """Depths that must have a node, such as a support's."""
    refinement: int = 1

    def _cuts(self) -> Floats:
        stiffest = self.hoop_stiffness + max(stretch.subgrade for stretch in self.stretches)
        toe = self.stretches[-1].depths[1]
        longest = min(_CELL * (4 * self.bending_stiffness / stiffest) ** 0.25, toe / 40) / self.refinement
        kept = [0.0, toe]
        for depth in (*self.marks, *(stretch.depths[0] for stretch in self.stretches)):
            # A sliver of a cell would spoil the matrix, and changes nothing.
            if min(abs(depth - other) for other in kept) > longest / 10:
                kept.append(depth)
        parts = (np.linspace(a, b, math.ceil((b - a) / longest), endpoint=False) for a, b in pairwise(sorted(kept)))
        return np.concatenate([*parts, [toe]])

    def _at(self, depths: Floats) -> tuple[Floats, Floats, Floats]:
        """The pressure, subgrade modulus and reserve at these depths."""
        table = np.array([(*s.depths, *s.pressure, *s.reserve, s.subgrade) for s in self.stretches])
        own = table[np.searchsorted(table[:, 1], depths)].T
        share = (depths - own[0]) / (own[1] - own[0])
        return own[2] + share * (own[3] - own[2]), own[6], own[4] + share * (own[5] - own[4])

    def solve(self, support: Support | None = None) -> StripSolution:
        # The frame's x is depth and its y outward. Springs stand at the cells' middles; forces are read at their ends.
        cuts = self._cuts()
        lengths, depths = np.diff(cuts), np.interp(np.arange(2 * len(cuts) - 1) / 2, np.arange(len(cuts)), cuts)
        count, middles = len(depths), np.arange(1, len(depths), 2)
        nodes, beams = np.column_stack([depths, np.zeros(count)]), np.arange(count - 1)[:, None] + np.arange(2)
        line_loads = np.column_stack([np.zeros(count - 1), -self._at((depths[1:] + depths[:-1]) / 2)[0]])
        _, subgrade, reserve = self._at(depths[middles])
        held = [self._support(support, int(2 * np.argmin(np.abs(cuts - support.depth))))] if support else []

        yielded = np.zeros(len(middles), dtype=bool)
        for _ in range(_MOST_ROUNDS):
            hoop = self.hoop_stiffness * lengths
            bed = Springs(middles, [0.0, -1.0], hoop + np.where(yielded, 0.0, subgrade * lengths), hoop, guess=1.0)
            loads = np.zeros((count, 2))
            loads[middles, 1] = np.where(yielded, reserve * lengths, 0.0)
            frame = Frame(nodes, beams, self.bending_stiffness, self.bending_stiffness, [bed, *held])
            solved = solve_frame(frame, loads, line_loads)
            before, yielded = yielded, subgrade * solved.spring_stretch[0] > reserve
            if (before == yielded).all():
                break
        else:
            raise NoSolution("not_converged")

        def at_ends(values: Floats) -> Floats:
            return np.column_stack([values[::2, 0], values[1::2, 1]]).ravel()

        return StripSolution(
            at_ends(depths[beams]),
            -at_ends(solved.displacements[beams, 1]),
            -at_ends(solved.displacements[beams, 2]),
            at_ends(solved.moment),
            at_ends(solved.shear),
            float(solved.spring_forces[1][0]) if support else 0.0,
            float(lengths[yielded].sum()),
            solved.residual,
        )

    def _support(self, support: Support, node: int) -> Springs:
        decay = (self.hoop_stiffness / (4 * self.bending_stiffness)) ** 0.25
        radial = min(support.stiffness, _RIGID * self.hoop_stiffness / decay)
        stiffness = [radial, _RIGID * self.bending_stiffness * decay if support.holds_rotation else 0.0]
        return Springs(
            [node, node], [[0.0, -1.0, 0.0], [0.0, 0.0, -1.0]], stiffness, stiffness, offset=support.built_at
        )
