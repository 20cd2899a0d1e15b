"""Rings as frames: one or more on the same mesh, with their ground springs, joints and ties."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.mechanics.arrays import Floats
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
        self.outward = np.tile(np.column_stack([np.sin(angles), np.cos(angles)]), (rings, 1))
        self.clockwise = self.outward[:, ::-1] * (1.0, -1.0)
        self.nodes = np.arange(rings * len(angles))
        self.next = np.roll(self.nodes.reshape(rings, -1), -1, axis=1).ravel()
        self.previous = np.roll(self.nodes.reshape(rings, -1), 1, axis=1).ravel()
        self.half_arcs = np.tile(radius * np.diff(self.edges) / 2, rings)
        self.shares = self.half_arcs + self.half_arcs[self.previous]
        beams = np.column_stack([self.nodes, self.next])
        self.bare = Frame(radius * self.outward, beams, axial_stiffness, bending_stiffness)
        self._lumped: dict[RingLoads, tuple[Floats, Floats]] = {}
        self.sway = np.zeros_like(self.outward)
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
        unbedded = replace(self.bare, joints=joints, springs=ties)
        settled = np.zeros_like(self.outward)
        if not bedding.resists_self_weight and loads.self_weight:
            # The ground takes hold of a ring that has already sagged under its own weight.
            weight = RingLoads(0.0, math.pi * loads.self_weight, 0.0, 0.0, loads.self_weight)
            settled = solve_frame(replace(unbedded, joints=slack_joints or joints), self._nodal(weight)).displacements[
                :, :2
            ]
        ground = [self._springs(self.outward, bedding.passive, bedding.active, settled, guess)]
        if bedding.tangential:
            ground.append(self._springs(self.clockwise, bedding.tangential, bedding.tangential, settled, None))
        return solve_frame(replace(unbedded, springs=[*ties, *ground]), self._nodal(loads) + self.sway)

    def follow_deformation(self, solution: FrameSolution) -> bool:
        """Set the sway forces from a solution's thrusts and displacements, and say whether they have settled.

        Each thrust acts along its turned chord, and the mean pressure turns with the wall. Solving again and again
        gives the second-order forces. Raises NoSolution("unstable") once the ring has lost its shape.
        """
        chords = self.radius * (self.outward[self.next] - self.outward)
        moved = solution.displacements[self.next, :2] - solution.displacements[:, :2]
        left, thrust = chords[:, ::-1] * (-1.0, 1.0), solution.thrust[:, 0]
        lengths = np.hypot(*chords.T)
        turns = (moved * left).sum(axis=1) / lengths**2
        if np.abs(turns).max() > 1:
            raise NoSolution("unstable")
        couples = (thrust * turns / lengths)[:, None] * left
        pressure = -np.average(thrust, weights=lengths) / self.radius * moved[:, ::-1] * (-1.0, 1.0) / 2
        sway = pressure - couples + (pressure + couples)[self.previous]
        # Uneven thrust leaves a slight torque, which radial springs could not take.
        sway -= self.clockwise * (self.resolved(sway)[1].sum() * self.shares / self.shares.sum())[:, None]
        change, self.sway = np.abs(sway - self.sway).sum(), sway
        scale = np.abs(solution.moment).max() / self.radius + 1e-3 * np.abs(thrust).max()
        return bool(change <= SWAY_TOLERANCE * self.rings * scale)

    @property
    def sway_pressures(self) -> Floats:
        """Inward and anticlockwise."""
        return -np.array(self.resolved(self.sway)) / self.shares

    def _springs(
        self, directions: Floats, positive: float, negative: float, settled: Floats, guess: Floats | None
    ) -> Springs:
        offset = (settled * directions).sum(axis=1)
        return Springs(self.nodes, directions, positive * self.shares, negative * self.shares, None, offset, guess)

    def _arc_forces(self, loads: RingLoads) -> tuple[Floats, Floats]:
        if loads not in self._lumped:
            at_start, at_end = arc_forces(loads, self.radius, self.edges)
            self._lumped[loads] = np.tile(at_start, (self.rings, 1)), np.tile(at_end, (self.rings, 1))
        return self._lumped[loads]

    def _nodal(self, loads: RingLoads) -> Floats:
        at_start, at_end = self._arc_forces(loads)
        return at_start + at_end[self.previous]

    def resolved(self, vectors: Floats) -> tuple[Floats, Floats]:
        """The outward and the clockwise parts of one vector at each node."""
        return (vectors[:, :2] * self.outward).sum(axis=1), (vectors[:, :2] * self.clockwise).sum(axis=1)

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
        chords = self.outward[self.next] - self.outward
        along = chords / np.hypot(*chords.T)[:, None]
        carried = solution.thrust[:, :1] * along + solution.shear[:, :1] * along[:, ::-1] * (-1.0, 1.0)
        inward, anticlockwise = self.sway_pressures + self.ground_pressures(solution, ties)
        ground = -inward[:, None] * self.outward - anticlockwise[:, None] * self.clockwise
        at_start, at_end = self._arc_forces(loads)
        after = carried - at_start - ground * self.half_arcs[:, None]
        before = (carried + at_end + ground[self.next] * self.half_arcs[:, None])[self.previous]
        return self.resolved(before), self.resolved(after)
