"""The plane frame: beams, joints that turn and slip, and springs to the ground or between nodes.

Axes and signs are those of `beam`. Beams that run clockwise round a ring have positive moment with the inner face in
tension. A frame needs no support where its loads balance: the rigid motion that is left free is given a zero mean.

`NoSolution.reason` is "unsupported" (no spring resists the loads' resultant), "mechanism", "not_converged" or
"ill_conditioned".
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.beam import Beams
from liningcalc.mechanics.equilibrium import System, find_equilibrium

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


@dataclass(frozen=True)
class _Rows:
    """Springs of any kind, as rows over the freedoms."""

    freedoms: Indices
    rows: Floats
    numbers: Floats  # for each spring: positive, negative, offset, least and guessed stiffness


def solve_frame(frame: Frame, loads: Floats, line_loads: Floats | None = None) -> FrameSolution:
    """Solve under `loads` (nodes, 2 or 3) and uniform `line_loads` (beams, 2) per length, both in global axes."""
    starts, ends = frame.beams.T
    beams = Beams(frame.nodes[starts], frame.nodes[ends], frame.axial_stiffness, frame.bending_stiffness)
    size = float(max(map(np.ptp, frame.nodes.T)))
    joints = frame.joints or Joints([], 0.0, 0.0)
    jointed = np.asarray(joints.beams, dtype=np.intp)
    release = _releases(joints, beams, jointed)
    at_nodes, at_joints = _number_freedoms(frame, starts[jointed], release.shape[2])
    count = at_nodes.size + at_joints.size

    # A joint's rotation and slip are freedoms of their own, added to the movement of its beam's start.
    at_ends = at_nodes[frame.beams].reshape(-1, 6)
    freedoms, deformation = at_ends, beams.deformation
    if len(jointed):
        freedoms = np.hstack([at_ends, at_ends[:, : release.shape[2]]])
        deformation = np.concatenate([deformation, np.zeros((len(at_ends), 3, release.shape[2]))], axis=2)
        freedoms[jointed, 6:] = at_joints
        deformation[jointed, :, 6:] = beams.deformation[jointed] @ release

    applied = np.zeros(count)
    applied[at_nodes[:, : loads.shape[1]]] = loads
    if line_loads is not None:
        on_ends = beams.equivalent_loads(line_loads)
        np.add.at(applied, at_ends, on_ends)
        applied[at_joints] += np.einsum("jf,jfr->jr", on_ends[jointed], release)

    hinge = HINGE * (beams.rigidity[:, 1, 1] * beams.lengths / 4)[jointed] / size
    groups = [_spring_rows(springs, at_nodes) for springs in frame.springs]
    groups += _joint_rows(joints, at_joints, hinge, size)
    springs = _stack(groups)
    positive, negative, offsets, least, guess = np.ascontiguousarray(springs.numbers.T)
    weights, is_translation = np.ones(count), np.zeros(count)
    weights[at_nodes[:, 2]] = weights[at_joints[:, 0]] = 1 / size
    is_translation[at_nodes[:, :2]] = 1.0
    rigid_modes, pinned = _rigid_modes(frame, at_nodes, count)
    system = System(
        applied, weights, freedoms, deformation, beams.rigidity, springs.freedoms, springs.rows, offsets,
        positive, negative, least, rigid_modes, is_translation, pinned,
    )  # fmt: skip
    found = find_equilibrium(system, guess)

    moved, opened = found.deformation[at_ends], found.deformation[at_joints]
    moved[jointed] += np.einsum("jfr,jr->jf", release, opened)
    cuts = np.cumsum([len(group.rows) for group in groups])
    forces = np.split(found.spring_forces, cuts)
    return FrameSolution(
        (found.deformation + found.rigid_motion)[at_nodes],
        *beams.forces(moved, line_loads),
        spring_stretch=tuple(np.split(found.stretch, cuts)[: len(frame.springs)]),
        spring_forces=tuple(forces[: len(frame.springs)]),
        joint_rotation=opened[:, 0],
        joint_slip=opened[:, 1:].sum(axis=1),
        joint_moment=forces[len(frame.springs)],
        iterations=found.iterations,
        residual=found.residual,
    )


def _releases(joints: Joints, beams: Beams, jointed: Indices) -> Floats:
    """How each joint's rotation, and its slip if it has one, move the six freedoms of its beam."""
    slips = bool(np.isfinite(joints.shear).any())
    release = np.zeros((len(jointed), 6, 1 + slips))
    release[:, 2, 0] = 1.0
    if slips:
        release[:, :2, 1] = -beams.left[jointed] if joints.slip_directions is None else joints.slip_directions
    return release


def _breadth_first(count: int, pairs: Indices) -> tuple[Indices, ...]:
    """The connected groups of nodes, each in an order that keeps neighbours close."""
    return _connected_groups(count, pairs.astype(np.int32).tobytes())


@lru_cache(maxsize=32)  # load cases and iterations repeat the same few meshes
def _connected_groups(count: int, packed_pairs: bytes) -> tuple[Indices, ...]:
    pairs = np.frombuffer(packed_pairs, np.int32).reshape(-1, 2)
    graph = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count)).tocsr()
    firsts = np.unique(connected_components(graph, directed=False)[1], return_index=True)[1]
    return tuple(breadth_first_order(graph, first, directed=False)[0].astype(np.intp) for first in firsts)


def _number_freedoms(frame: Frame, joint_nodes: Indices, per_joint: int) -> tuple[Indices, Indices]:
    """Numbers for the nodes' and the joints' freedoms that give a narrow band."""
    count = len(frame.nodes)
    ties = [np.column_stack([s.nodes, s.others]) for s in frame.springs if s.others is not None]
    rank = np.empty(count, dtype=np.intp)
    rank[np.concatenate(_breadth_first(count, np.vstack([frame.beams, *ties])))] = np.arange(count)
    owners = np.concatenate([np.repeat(rank, 3), np.repeat(rank[joint_nodes], per_joint)])
    numbers = np.empty(len(owners), dtype=np.intp)
    numbers[np.argsort(owners, kind="stable")] = np.arange(len(owners))
    return numbers[: 3 * count].reshape(-1, 3), numbers[3 * count :].reshape(-1, per_joint)


def _rigid_modes(frame: Frame, at_nodes: Indices, count: int) -> tuple[Floats, Indices]:
    """Two translations and a rotation for each body of beams, and the freedoms of one node in each."""
    bodies = _breadth_first(len(frame.nodes), frame.beams)
    modes = np.zeros((count, 3 * len(bodies)))
    for index, body in enumerate(bodies):
        arms = frame.nodes.take(body, axis=0)
        arms = arms - [axis.mean() for axis in arms.T]
        x, y, turn = at_nodes.take(body, axis=0).T
        modes[x, 3 * index] = modes[y, 3 * index + 1] = len(body) ** -0.5
        rotation = modes[:, 3 * index + 2]
        rotation[x], rotation[y], rotation[turn] = -arms[:, 1], arms[:, 0], 1.0
        rotation /= np.linalg.norm(arms)
    return modes, at_nodes[[body[0] for body in bodies]].ravel()


def _columns(count: int, *values: ArrayLike) -> Floats:
    table = np.empty((count, len(values)))
    for column, value in enumerate(values):
        table[:, column] = value
    return table


def _spring_rows(springs: Springs, at_nodes: Indices) -> _Rows:
    nodes, directions = np.asarray(springs.nodes, dtype=np.intp), np.asarray(springs.directions, dtype=float)
    width = directions.shape[-1]
    freedoms, rows = at_nodes[nodes, :width], np.broadcast_to(directions, (len(nodes), width))
    if springs.others is not None:
        freedoms = np.hstack([freedoms, at_nodes[np.asarray(springs.others, dtype=np.intp), :width]])
        rows = np.hstack([rows, -rows])
    # Starting from the softer side finds at once a ring that shrinks clear of its springs.
    guess = np.minimum(springs.positive, springs.negative)
    if springs.guess is not None:
        guess = np.where(np.asarray(springs.guess) > 0, springs.positive, springs.negative)
    return _Rows(freedoms, rows, _columns(len(nodes), springs.positive, springs.negative, springs.offset, 0.0, guess))


def _joint_rows(joints: Joints, at_joints: Indices, hinge: Floats, size: float) -> list[_Rows]:
    count = len(at_joints)
    guess = np.maximum(joints.positive, joints.negative)
    if joints.guess is not None:
        guess = np.where(np.asarray(joints.guess) > 0, joints.positive, joints.negative)
    numbers = [
        _columns(count, joints.positive, joints.negative, joints.kink, hinge, guess),
        _columns(count, joints.shear, joints.shear, 0.0, hinge / size**2, joints.shear),
    ]
    return [_Rows(at[:, None], np.ones((count, 1)), own) for at, own in zip(at_joints.T, numbers, strict=False)]


def _stack(groups: list[_Rows]) -> _Rows:
    """All the springs in one table; short rows are padded with zeros on a freedom that they already have."""
    numbers = np.vstack([group.numbers for group in groups])
    width = max(group.rows.shape[1] for group in groups)
    freedoms, rows = np.empty((len(numbers), width), dtype=np.intp), np.zeros((len(numbers), width))
    first = 0
    for group in groups:
        count, own = group.rows.shape
        freedoms[first : first + count] = group.freedoms[:, :1]
        freedoms[first : first + count, :own] = group.freedoms
        rows[first : first + count, :own] = group.rows
        first += count
    return _Rows(freedoms, rows, numbers)
