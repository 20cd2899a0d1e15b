"""Rings as frames: one or more on the same mesh, with their ground springs, joints and ties.

A vector in the ring's plane is the complex number x + iy, so that multiplying by i turns it to the left.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.mechanics.arrays import Floats, Vectors, as_columns, as_vectors
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.frame import Frame, FrameSolution, Joints, Springs, solve_frame
from liningcalc.mechanics.ring_loads import RingLoads, arc_forces

SWAY_TOLERANCE = 1e-4


@dataclass(frozen=True)
class Bedding:
    """Ground springs per area: radial for outward and for inward movement, and tangential."""

    passive: float
    active: float = 0.0
    tangential: float = 0.0
    resists_self_weight: bool = True


class RingFrame:
    """`rings` rings with nodes at `angles`, from 0 clockwise. Node and beam i of ring r are numbered r·n + i."""

    def __init__(
        self, radius: float, axial_stiffness: float, bending_stiffness: float, angles: Floats, rings: int = 1
    ) -> None:
        self.radius, self.angles, self.rings = radius, angles, rings
        self.edges = np.append(angles, 2 * np.pi)
        self.nodes = np.arange(rings * len(angles))
        places = self.nodes % len(angles)
        self.next, self.previous = (self.nodes - places + (places + step) % len(angles) for step in (1, -1))
        self._places, self._outward = places, (np.sin(angles) + 1j * np.cos(angles))[places]
        self.outward, self.clockwise = as_columns(self._outward), as_columns(-1j * self._outward)
        chords = radius * (self._outward[self.next] - self._outward)
        self._lengths = np.abs(chords)
        self._along = chords / self._lengths
        self.half_arcs = (radius * (self.edges[1:] - angles) / 2)[places]
        self.shares = self.half_arcs + self.half_arcs[self.previous]
        beams = np.array([self.nodes, self.next]).T
        self.bare = Frame(radius * self.outward, beams, axial_stiffness, bending_stiffness)
        self._lumped: dict[RingLoads, tuple[Vectors, Vectors]] = {}
        self.sway = np.zeros_like(self._outward)
        """The nodal forces that stand for the geometric stiffness. They are zero in a first-order analysis."""

    def solve(
        self,
        loads: RingLoads,
        bedding: Bedding,
        joints: Joints | None = None,
        ties: Sequence[Springs] = (),
        guess: Floats | None = None,
        slack_joints: Joints | None = None,
    ) -> FrameSolution:
        """The solution's spring groups are the ties, the radial ground springs, then any tangential ones.

        `slack_joints` are the joints before the ground's thrust has shut them.
        """
        settled: Sequence[Floats | float] = 0.0, 0.0
        if not bedding.resists_self_weight and loads.self_weight:
            # The ground takes hold of a ring that has already sagged under its own weight.
            weight = RingLoads(0.0, math.pi * loads.self_weight, 0.0, 0.0, loads.self_weight)
            unbedded = replace(self.bare, joints=slack_joints or joints, springs=ties)
            settled = self.resolved(solve_frame(unbedded, as_columns(self._nodal(weight))).displacements)
        passive, active = bedding.passive * self.shares, bedding.active * self.shares
        springs = [*ties, Springs(self.nodes, self.outward, passive, active, None, settled[0], guess)]
        if bedding.tangential:
            along = bedding.tangential * self.shares
            springs.append(Springs(self.nodes, self.clockwise, along, along, None, settled[1]))
        return solve_frame(
            replace(self.bare, joints=joints, springs=springs), as_columns(self._nodal(loads) + self.sway)
        )

    def follow_deformation(self, solution: FrameSolution) -> bool:
        """Set the sway forces from a solution's thrusts and displacements, and say whether they have settled.

        Each thrust acts along its turned chord, and the mean pressure turns with the wall. Solving again and again
        gives the second-order forces. Raises NoSolution("unstable") once the ring has lost its shape.
        """
        displacements, thrust = as_vectors(solution.displacements), solution.thrust[:, 0]
        moved = displacements[self.next] - displacements
        turns = (moved * self._along.conj()).imag / self._lengths
        if np.abs(turns).max() > 1:
            raise NoSolution("unstable")
        couples = thrust * turns * 1j * self._along
        pressure = -0.5j * (thrust @ self._lengths / self._lengths.sum() / self.radius) * moved
        sway = pressure - couples + (pressure + couples)[self.previous]
        # Uneven thrust leaves a slight torque, which radial springs could not take.
        sway += 1j * self._resolved(sway)[1].sum() / self.shares.sum() * self.shares * self._outward
        change, self.sway = np.abs(as_columns(sway - self.sway)).sum(), sway
        scale = np.abs(solution.moment).max() / self.radius + 1e-3 * np.abs(thrust).max()
        return bool(change <= SWAY_TOLERANCE * self.rings * scale)

    @property
    def sway_pressures(self) -> Floats:
        """Inward and anticlockwise."""
        return np.asarray(self._resolved(-self.sway / self.shares))

    def _arc_forces(self, loads: RingLoads) -> tuple[Vectors, Vectors]:
        if (known := self._lumped.get(loads)) is None:
            at_start, at_end = arc_forces(loads, self.radius, self.edges)
            known = self._lumped[loads] = at_start[self._places], at_end[self._places]
        return known

    def _nodal(self, loads: RingLoads) -> Vectors:
        at_start, at_end = self._arc_forces(loads)
        return at_start + at_end[self.previous]

    def resolved(self, rows: Floats) -> tuple[Floats, Floats]:
        """The outward and the clockwise parts of the (x, y) that begins each node's row."""
        return self._resolved(as_vectors(rows))

    def _resolved(self, vectors: Vectors) -> tuple[Floats, Floats]:
        local = vectors.conj() * self._outward
        return local.real, local.imag

    def ground_pressures(self, solution: FrameSolution, ties: int = 0) -> tuple[Floats, Floats]:
        """The ground's push on the ring at each node, inward and anticlockwise."""
        radial, *tangential = solution.spring_forces[ties:]
        return radial / self.shares, (tangential[0] if tangential else 0 * radial) / self.shares

    def shear_and_thrust(
        self, solution: FrameSolution, loads: RingLoads, ties: int = 0
    ) -> tuple[tuple[Floats, Floats], tuple[Floats, Floats]]:
        """Shear and thrust on the circle's own section, just before and just after each node.

        Loads and ground reactions are spread back along the arcs, so the two sides differ at a tie alone.
        """
        carried = (solution.thrust[:, 0] + 1j * solution.shear[:, 0]) * self._along
        radial, *tangential = solution.spring_forces[ties:]
        ground = (self.sway + (1j * tangential[0] - radial if tangential else -radial) * self._outward) / self.shares
        at_start, at_end = self._arc_forces(loads)
        after = carried - at_start - ground * self.half_arcs
        before = (carried + at_end + ground[self.next] * self.half_arcs)[self.previous]
        return self._resolved(before), self._resolved(after)
