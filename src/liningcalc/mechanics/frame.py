"""The plane frame: beams, joints that turn and slip, and springs to the ground or between nodes.

Axes and signs are those of `beam`. Beams that run clockwise round a ring have positive moment with the inner face in
tension. A frame needs no support where its loads balance: the rigid motion that is left free is given a zero mean.

`NoSolution.reason` is "unsupported" (no spring resists the loads' resultant), "mechanism", "not_converged" or
"ill_conditioned".
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.assembly import Assembly, Skeleton, SpringPlaces, assemble
from liningcalc.mechanics.equilibrium import SpringLaws, find_equilibrium

# A joint softer than this share of EI/size counts as a hinge when looking for mechanisms.
HINGE = 1e-5


@dataclass(frozen=True)
class Springs:
    """Springs at `nodes`, to the ground or to `others`. Each number is one value, or one for each spring.

    The stretch is the node's movement along `directions`, less the other node's and less `offset`. Directions are
    unit (x, y) rows, or (x, y, rotation) rows. The force, stiffness × stretch, acts on the node against the direction.
    """

    nodes: ArrayLike
    directions: ArrayLike
    positive: ArrayLike
    negative: ArrayLike
    others: ArrayLike | None = None
    offset: ArrayLike = 0.0
    guess: ArrayLike | None = None  # a likely stretch, whose sign alone is used, to save iterations


@dataclass(frozen=True)
class Joints:
    """Joints between the starts of `beams` and their nodes. Each number is one value, or one for each joint.

    Moment = (`positive` or `negative`) × (rotation − `kink`), and zero stiffness is a hinge. The joint slips along
    `slip_directions`, by default to the beam's right so that shear = `shear` × slip. Stiffnesses are finite, but for
    a `shear` that is infinite at every joint.
    """

    beams: ArrayLike
    positive: ArrayLike
    negative: ArrayLike
    shear: ArrayLike = math.inf
    slip_directions: ArrayLike | None = None
    kink: ArrayLike = 0.0
    guess: ArrayLike | None = None  # a likely moment, whose sign alone is used


@dataclass(frozen=True)
class Frame:
    nodes: Floats  # (nodes, 2)
    beams: Indices  # (beams, 2): start and end node
    axial_stiffness: ArrayLike
    bending_stiffness: ArrayLike
    springs: Sequence[Springs] = ()
    joints: Joints | None = None


@dataclass(frozen=True)
class FrameSolution:
    displacements: Floats  # (nodes, 3)
    moment: Floats  # (beams, 2): at the start and the end
    thrust: Floats
    shear: Floats
    spring_stretch: tuple[Floats, ...]  # one array for each group of springs
    spring_forces: tuple[Floats, ...]
    joint_rotation: Floats
    joint_slip: Floats
    joint_moment: Floats
    iterations: int
    residual: float  # the greatest out-of-balance force at any node, over the sum of the loads


_NO_JOINTS = Joints([], 0.0, 0.0)


def solve_frame(frame: Frame, loads: Floats, line_loads: Floats | None = None) -> FrameSolution:
    """Solve under `loads` (nodes, 2 or 3) and uniform `line_loads` (beams, 2) per length, both in global axes."""
    assembly = assemble(skeleton := _skeleton(frame))
    at_nodes, at_joints, jointed = assembly.at_nodes, assembly.at_joints, skeleton.jointed
    applied = np.zeros(assembly.system.count)
    applied[at_nodes[:, : loads.shape[1]]] = loads
    if line_loads is not None:
        on_ends = assembly.beams.equivalent_loads(line_loads)
        np.add.at(applied, assembly.at_ends, on_ends)
        applied[at_joints] += np.einsum("jf,jfr->jr", on_ends[jointed], assembly.release)

    found = find_equilibrium(assembly.system, _laws(frame, assembly), applied)
    end_forces = (assembly.system.stressing @ found.deformation).reshape(-1, 3)
    opened, groups = found.deformation[at_joints], assembly.groups[: len(frame.springs)]
    return FrameSolution(
        (found.deformation + found.rigid_motion)[at_nodes],
        *assembly.beams.section_forces(end_forces, line_loads),
        spring_stretch=tuple(found.stretch[group] for group in groups),
        spring_forces=tuple(found.spring_forces[group] for group in groups),
        joint_rotation=opened[:, 0],
        joint_slip=opened[:, 1:].sum(axis=1),
        joint_moment=found.spring_forces[assembly.groups[len(frame.springs)]],
        iterations=found.iterations,
        residual=found.residual,
    )


def _skeleton(frame: Frame) -> Skeleton:
    def indices(values: ArrayLike) -> Indices:
        return np.asarray(values, dtype=np.intp)

    def floats(values: ArrayLike) -> Floats:
        return np.asarray(values, dtype=float)

    joints = frame.joints or _NO_JOINTS
    return Skeleton(
        *(frame.nodes, frame.beams, floats(frame.axial_stiffness), floats(frame.bending_stiffness)),
        jointed=indices(joints.beams),
        slip_directions=None if joints.slip_directions is None else floats(joints.slip_directions),
        slips=bool(np.isfinite(joints.shear).any()),
        springs=tuple(
            SpringPlaces(indices(s.nodes), floats(s.directions), None if s.others is None else indices(s.others))
            for s in frame.springs
        ),
    )


def _laws(frame: Frame, assembly: Assembly) -> SpringLaws:
    def guessed(given: Springs | Joints, otherwise: np.ufunc) -> ArrayLike:
        if given.guess is None:
            return np.asarray(otherwise(given.positive, given.negative))
        return np.where(np.asarray(given.guess) > 0, given.positive, given.negative)

    joints, hinge = frame.joints or _NO_JOINTS, HINGE * assembly.joint_scale
    # Starting from the softer side finds at once a ring that shrinks clear of its springs.
    groups = [(each.positive, each.negative, each.offset, 0.0, guessed(each, np.minimum)) for each in frame.springs]
    turning = joints.positive, joints.negative, joints.kink, hinge, guessed(joints, np.maximum)
    slipping = joints.shear, joints.shear, 0.0, hinge / assembly.size**2, joints.shear
    table = np.empty((5, assembly.groups[-1].stop))
    for own, group in zip(assembly.groups, [*groups, turning, slipping], strict=False):
        for row, values in enumerate(group):
            table[row, own] = values
    return SpringLaws(*table)
