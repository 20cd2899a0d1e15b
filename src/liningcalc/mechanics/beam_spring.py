"""The beam-spring model: rings of segments with rotational springs at their joints, tied to their neighbours.

Everything is per metre of tunnel. The rings are one repeat of an endless pattern, so the last is tied to the first:
a staggered pair is held by the springs of two faces.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.frame import FrameSolution, Joints, Springs
from liningcalc.mechanics.ring import MESH_TOLERANCE, MOST_ELEMENTS, MOST_ROUNDS, RingLoads, RingSolution, mesh_change
from liningcalc.mechanics.ring_frame import Bedding, RingFrame

SAME_PLACE = math.radians(0.05)  # positions closer than this share a node; a shorter beam would spoil the arithmetic
JOINT_TOLERANCE = 1e-6
INTERIM_TOLERANCE = 1e-4  # for solutions that only show whether the mesh is fine enough
GREATEST_ROTATION = 0.1  # rad; past it a small-displacement analysis describes nothing real
# Typed angles fall exactly on round limits, and mirror forces are equal: rounding error must not decide there.
_OFF_A_TIE = 1 - 1e-6

JointLaw = Callable[[Floats, Floats], Floats]
"""The secant spring for each moment and thrust, in arrays of any one shape."""


@dataclass(frozen=True)
class RingJoints:
    """Shear springs of one face, at each of `angles`."""

    angles: Sequence[float]
    radial: float
    tangential: float


@dataclass(frozen=True)
class Segments:
    radius: float
    axial_stiffness: float
    bending_stiffness: float
    joint_angles: Sequence[Sequence[float]]  # one list for each ring
    joint_law: JointLaw
    ring_joints: RingJoints | None = None


@dataclass(frozen=True)
class JointForces:
    """One value for each joint, ring after ring, in the order given."""

    moment: Floats
    thrust: Floats
    greater_thrust: Floats
    shear: Floats
    rotation: Floats
    spring: Floats


@dataclass(frozen=True)
class BeamSpringSolution:
    rings: tuple[RingSolution, ...]  # an angle at a ring joint comes twice, as thrust and shear jump there
    joints: JointForces
    radial_ties: Floats  # (faces, ring joints): the force that face f puts on ring f, inward
    tangential_ties: Floats  # likewise, anticlockwise
    elements: int
    rounds: int
    joint_residual: float  # how far the joints' moments are from their law, relative to the peak moment


def two_springs(positive: float, negative: float) -> JointLaw:
    return lambda moment, _thrust: np.where(moment >= 0, positive, negative)


def solve_beam_spring(
    segments: Segments, loads: RingLoads, bedding: Bedding, elements: int = 360, *, second_order: bool = False
) -> BeamSpringSolution:
    """Solve on about `elements` a ring, doubled until halving them changes the forces by 0.5 % at most.

    Raises NoSolution with a reason of the frame's, "mesh", "joint_law", "unstable" or "large_rotation".
    """
    gyration = math.sqrt(segments.bending_stiffness / segments.axial_stiffness)
    count = elements // 2
    coarse = _Model(segments, count, loads, bedding)
    while True:
        count *= 2
        fine = _Model(segments, count, loads, bedding, coarse)
        shared = fine.nodes_at(coarse.frame.angles, range(fine.frame.rings))
        change = mesh_change((fine.moment[shared], fine.after[1][shared]), (coarse.moment, coarse.after[1]), gyration)
        if change <= MESH_TOLERANCE:
            if second_order or fine.joint_residual > JOINT_TOLERANCE:
                fine.settle(segments.joint_law, loads, bedding, fine, JOINT_TOLERANCE, second_order=second_order)
            return fine.result(change)
        if 2 * count > MOST_ELEMENTS:
            raise NoSolution("mesh")
        coarse = fine


def _mesh(places: Sequence[float], count: int) -> Floats:
    """An even mesh with a node moved or added at each of `places`, and one at each quarter point."""
    fixed = np.linspace(0, 2 * np.pi, 5)
    for place in np.mod(places, 2 * np.pi):
        if np.abs(fixed - place).min() > SAME_PLACE * _OFF_A_TIE:
            fixed = np.append(fixed, place)
    even = np.linspace(0, 2 * np.pi, count + 1)
    is_clear = np.abs(even[:, None] - fixed).min(axis=1) > 0.3 * even[1] * _OFF_A_TIE
    return np.sort(np.concatenate([even[is_clear], fixed]))[:-1]


class _Model:
    """The rings solved on one mesh."""

    def __init__(
        self, segments: Segments, count: int, loads: RingLoads, bedding: Bedding, coarse: "_Model | None" = None
    ) -> None:
        rings = len(segments.joint_angles)
        ring_joints = segments.ring_joints if rings > 1 else None
        self.tie_angles = np.array(ring_joints.angles if ring_joints else [], dtype=float)
        angles = _mesh([*self.tie_angles, *(angle for ring in segments.joint_angles for angle in ring)], count)
        self.frame = RingFrame(segments.radius, segments.axial_stiffness, segments.bending_stiffness, angles, rings)
        self.joints = np.concatenate([self.nodes_at(at, [ring]) for ring, at in enumerate(segments.joint_angles)])
        self.tied = self.nodes_at(self.tie_angles, range(rings))
        self.ties = []
        if ring_joints:
            others = (self.tied + len(angles)) % len(self.frame.nodes)
            for axes, spring in (
                (self.frame.outward, ring_joints.radial),
                (self.frame.clockwise, ring_joints.tangential),
            ):
                self.ties.append(Springs(self.tied, axes[self.tied], spring, spring, others))
        self.iterations: int = coarse.iterations if coarse else 0
        self.rounds = 0
        self.settle(segments.joint_law, loads, bedding, coarse, INTERIM_TOLERANCE)

    def nodes_at(self, angles: Sequence[float] | Floats, rings: Sequence[int]) -> Indices:
        count = len(self.frame.angles)
        nearest = np.abs(np.mod(angles, 2 * np.pi)[:, None] - self.frame.edges).argmin(axis=1) % count
        return np.concatenate([nearest + ring * count for ring in rings])

    def settle(
        self,
        law: JointLaw,
        loads: RingLoads,
        bedding: Bedding,
        coarse: "_Model | None",
        tolerance: float,
        *,
        second_order: bool = False,
    ) -> None:
        """Solve again with each joint's secant springs until its moment and rotation lie on its law."""

        def both_signs(moment: Floats, thrust: Floats) -> Floats:
            size = np.maximum(np.abs(moment), 1e-9)
            return np.asarray(law(np.array([size, -size]), np.array([thrust, thrust])), dtype=float)

        hoop = np.full(len(self.joints), self.frame.radius * (loads.vertical + loads.horizontal_top) / 2)
        self.springs: Floats = coarse.springs if coarse else both_signs(0 * hoop, hoop)
        joints = slack = Joints(self.joints, *both_signs(0 * hoop, 0 * hoop))
        stretch = None
        if coarse:
            joints = replace(joints, guess=coarse.solution.joint_moment)
            by_ring = coarse.solution.spring_stretch[len(self.ties)].reshape(self.frame.rings, -1)
            stretch = np.ravel([np.interp(self.frame.angles, coarse.frame.angles, ring) for ring in by_ring])
        relaxation, last_step = np.ones_like(self.springs), np.zeros_like(self.springs)
        for _ in range(MOST_ROUNDS):
            self.rounds += 1
            joints = replace(joints, positive=self.springs[0], negative=self.springs[1])
            self.solution: FrameSolution = self.frame.solve(loads, bedding, joints, self.ties, stretch, slack)
            self.iterations += self.solution.iterations
            self.moment: Floats = self.solution.moment[:, 0]
            self.before, self.after = self.frame.shear_and_thrust(self.solution, loads, len(self.ties))
            moment, rotation = self.solution.joint_moment, self.solution.joint_rotation
            self.joint_thrust = np.minimum(self.before[1], self.after[1])[self.joints]
            wanted = both_signs(moment, self.joint_thrust)
            mismatch = np.abs(np.where(rotation > 0, wanted[0], wanted[1]) * rotation - moment).max(initial=0)
            peak = max(np.abs(self.moment).max(), 1e-6 * self.frame.radius * np.abs(self.after[1]).max())
            self.joint_residual = float(mismatch / peak) if peak else 0.0
            is_steady = not second_order or self.frame.follow_deformation(self.solution)
            if is_steady and self.joint_residual <= tolerance:
                break
            # A spring that overshoots, now too stiff and now too soft, takes shorter steps.
            step = wanted - self.springs
            relaxation = np.where(step * last_step < 0, relaxation / 2, np.minimum(1.3 * relaxation, 1.0))
            self.springs, last_step = self.springs + relaxation * step, step
            joints, stretch = replace(joints, guess=moment), self.solution.spring_stretch[len(self.ties)]
        else:
            raise NoSolution("joint_law" if is_steady else "unstable")
        if np.abs(rotation).max(initial=0) > GREATEST_ROTATION:
            raise NoSolution("large_rotation")

    def result(self, change: float) -> BeamSpringSolution:
        frame, solution = self.frame, self.solution
        radial, tangential = frame.resolved(solution.displacements)
        pressure, ground_shear = frame.ground_pressures(solution, len(self.ties))
        rings = []
        for own in frame.nodes.reshape(frame.rings, -1):
            nodes = np.sort(np.concatenate([own, np.intersect1d(own, self.tied)]))
            is_before = np.append(nodes[:-1] == nodes[1:], False)
            shear, thrust = np.where(is_before, np.array(self.before)[:, nodes], np.array(self.after)[:, nodes])
            rings.append(
                RingSolution(
                    frame.angles[nodes - own[0]], self.moment[nodes], thrust, shear, radial[nodes], tangential[nodes],
                    pressure[nodes], ground_shear[nodes], self.iterations, solution.residual, change,
                    frame.sway_pressures[:, nodes],
                )
            )  # fmt: skip
        # Forces jump where a ring joint falls on a segment joint, which gets the greater shear and both thrusts.
        before, after = self.before[0][self.joints], self.after[0][self.joints]
        joints = JointForces(
            solution.joint_moment,
            self.joint_thrust,
            np.maximum(self.before[1], self.after[1])[self.joints],
            np.where(np.abs(before) * _OFF_A_TIE > np.abs(after), before, after),
            solution.joint_rotation,
            np.where(solution.joint_rotation > 0, self.springs[0], self.springs[1]),
        )
        radial_ties, tangential_ties = np.reshape(solution.spring_forces[: len(self.ties)], (2, frame.rings, -1))
        return BeamSpringSolution(
            tuple(rings), joints, radial_ties, tangential_ties, len(frame.angles), self.rounds, self.joint_residual
        )
