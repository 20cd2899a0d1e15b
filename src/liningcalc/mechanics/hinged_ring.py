"""Half of a symmetric ring, by the force method, with places for hinges and with the ground's springs.

Hinges stand at equal angles from the crown to the invert. The mesh divides the arcs between them further, and only
integrates the elastic ring and the ground: refining it moves no hinge.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from liningcalc.mechanics.arrays import Floats, as_columns
from liningcalc.mechanics.ring_loads import RingLoads, arc_forces

Contact = NDArray[np.bool_]

# Every spring keeps this share of the ring's own stiffness, which places a ring that has shrunk clear of the ground.
_LEAST_SPRING = 1e-7


@dataclass(frozen=True)
class Ground:
    """Springs per area. With `is_triangular`, the conventional method's reaction at the sides stands for them all."""

    passive: float = 0.0
    active: float = 0.0
    tangential: float = 0.0
    resists_self_weight: bool = True
    is_triangular: bool = False


@dataclass(frozen=True)
class ElasticRing:
    radius: float
    axial_stiffness: float  # may be infinite
    bending_stiffness: float
    loads: RingLoads | float  # a number is each of two opposite point loads, at the crown and the invert
    ground: Ground


@dataclass(frozen=True)
class Influence:
    """Linear maps from (each hinge's shortening and rotation, then the load factor), for one state of contact."""

    forces: Floats  # thrust and moment at each hinge
    stretch: Floats  # of each spring
    closure: Floats  # shortening of the vertical diameter


class HingedRing:
    def __init__(self, ring: ElasticRing, arcs: int, divisions: int) -> None:
        """`arcs` lie between the hinges of the half ring, an even number, and each has `divisions` elements."""
        self.ring, count = ring, arcs * divisions
        self.angles = np.linspace(0.0, math.pi, count + 1)
        self.hinge_angles = self.angles[::divisions]
        self._shares = np.full(count + 1, ring.radius * math.pi / count)
        self._shares[[0, -1]] /= 2
        compliance = np.outer(self._shares, (1 / ring.axial_stiffness, 1 / ring.bending_stiffness)).ravel()

        by_load, redundant = self._cantilever()
        by_gap = -redundant @ np.linalg.solve(redundant.T @ (compliance[:, None] * redundant), redundant.T)
        by_load = by_load + by_gap @ (compliance[:, None] * by_load)
        flexibility = by_load.T @ (compliance[:, None] * by_load)

        at_hinges = (2 * np.arange(0, count + 1, divisions)[:, None] + (0, 1)).ravel()
        # The hinges at the crown and the invert are shared with the other half.
        own = np.repeat(self._shares[::divisions] / self._shares[1], 2)
        loads = self._nodal(ring.loads)
        moved = np.column_stack([by_load[at_hinges].T * own, flexibility @ loads])
        gauges, pushes, self._positive, self._negative = self._springs()
        self._forces = np.column_stack([by_gap[np.ix_(at_hinges, at_hinges)] * own, by_load[at_hinges] @ loads])
        self._stretch = gauges @ moved
        self._closure = -moved[1]
        if isinstance(ring.loads, RingLoads) and not ring.ground.resists_self_weight:
            weight = ring.loads.self_weight
            self._stretch[:, -1] -= gauges @ flexibility @ self._nodal(RingLoads(0, math.pi * weight, 0, 0, weight))
        self._forces_by_spring = -by_load[at_hinges] @ pushes.T
        self._stretch_by_spring = -gauges @ flexibility @ pushes.T
        self._closure_by_spring = flexibility[1] @ pushes.T
        self._lift = gauges[:, 1::2].sum(axis=1)
        self._known: dict[bytes, Influence] = {}

    def no_contact(self) -> Contact:
        return np.zeros(len(self._lift), dtype=bool)

    def contact(self, stretch: Floats) -> Contact:
        return np.asarray((stretch > 0) & (self._positive != self._negative))

    def influence(self, contact: Contact) -> Influence:
        key = contact.tobytes()
        if key not in self._known:
            if len(self._known) > 16:
                self._known.clear()
            self._known[key] = self._influence(np.where(contact, self._positive, self._negative))
        return self._known[key]

    def _influence(self, stiffness: Floats) -> Influence:
        # The last unknown is the ring's rise as a whole, and the last equation its vertical balance.
        count, holding = len(stiffness), self._lift * stiffness
        matrix = np.zeros((count + 1, count + 1))
        matrix[:count, :count] = np.eye(count) - self._stretch_by_spring * stiffness
        matrix[:count, count] = -self._lift
        if holding.any():
            matrix[count, :count] = holding / np.abs(holding).max()
        else:
            matrix[count, count] = 1.0
        stretch = np.linalg.solve(matrix, np.vstack([self._stretch, np.zeros(self._stretch.shape[1])]))[:count]
        pushing = stiffness[:, None] * stretch
        forces = self._forces + self._forces_by_spring @ pushing
        return Influence(forces, stretch, self._closure + self._closure_by_spring @ pushing)

    def _cantilever(self) -> tuple[Floats, Floats]:
        """Thrust and moment in the half ring held at its invert: from nodal forces, and from the crown's two forces."""
        radius, count = self.ring.radius, len(self.angles)
        sin, cos = np.sin(self.angles), np.cos(self.angles)
        passed = np.tri(count, k=-1) + np.diag([0.0, *[0.5] * (count - 2), 1.0])
        by_load = np.empty((count, 2, count, 2))
        by_load[:, 0, :, 0] = passed * cos[:, None]
        by_load[:, 0, :, 1] = -passed * sin[:, None]
        by_load[:, 1, :, 0] = -passed * radius * (cos[:, None] - cos)
        by_load[:, 1, :, 1] = passed * radius * (sin[:, None] - sin)
        redundant = np.column_stack([np.column_stack([cos, radius * (1 - cos)]).ravel(), np.tile((0.0, 1.0), count)])
        return by_load.reshape(2 * count, 2 * count), redundant

    def _nodal(self, loads: RingLoads | float) -> Floats:
        nodal = np.zeros((len(self.angles), 2))
        if isinstance(loads, RingLoads):
            at_start, at_end = map(as_columns, arc_forces(loads, self.ring.radius, self.angles))
            nodal[:-1] += at_start
            nodal[1:] += at_end
        else:
            nodal[[0, -1], 1] = -loads / 2, loads / 2
        return nodal.ravel()

    def _springs(self) -> tuple[Floats, Floats, Floats, Floats]:
        """For each spring: what it measures, where its force acts, and its stiffness outward and inward."""
        ring, ground, count = self.ring, self.ring.ground, len(self.angles)
        sin, cos = np.sin(self.angles), np.cos(self.angles)
        if ground.is_triangular or not (ground.passive or ground.tangential):
            gauge, push = np.zeros((2, 1, count, 2))
            gauge[0, count // 2, 0] = 1.0
            push[0, :, 0] = np.maximum(1 - math.sqrt(2) * np.abs(cos), 0.0) * sin * self._shares
            return gauge.reshape(1, -1), push.reshape(1, -1), np.array([ground.passive]), np.zeros(1)
        directions = [np.column_stack([sin, cos])] + [np.column_stack([cos, -sin])] * bool(ground.tangential)
        rows = np.vstack([(np.eye(count)[:, :, None] * each).reshape(count, -1) for each in directions])
        least = _LEAST_SPRING * ring.bending_stiffness / ring.radius**4
        positive, negative = (
            np.outer((max(radial, least), ground.tangential)[: len(directions)], self._shares).ravel()
            for radial in (ground.passive, ground.active)
        )
        return rows, rows, positive, negative
