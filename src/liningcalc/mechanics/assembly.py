"""All of a frame that its loads and its springs' stiffness leave unchanged, worked out once for all its solutions."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.beam import Beams
from liningcalc.mechanics.system import Freedoms, System


class SpringPlaces(NamedTuple):
    nodes: Indices
    directions: Floats
    others: Indices | None


@dataclass(frozen=True, eq=False)
class Skeleton:
    """Two are equal if all their arrays are."""

    nodes: Floats
    beams: Indices
    axial_stiffness: Floats
    bending_stiffness: Floats
    jointed: Indices
    slip_directions: Floats | None
    slips: bool
    springs: tuple[SpringPlaces, ...]

    @cached_property
    def _content(self) -> tuple[object, ...]:
        arrays = [self.nodes, self.beams, self.axial_stiffness, self.bending_stiffness, self.jointed]
        every = [*arrays, self.slip_directions, *(array for places in self.springs for array in places)]
        return self.slips, *(None if each is None else (each.shape, each.dtype, each.tobytes()) for each in every)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Skeleton) and self._content == other._content

    def __hash__(self) -> int:
        return hash(self._content)


class Assembly:
    """The springs of its `system` are the skeleton's groups, then the joints' rotations, then any slips."""

    def __init__(self, skeleton: Skeleton) -> None:
        nodes, jointed = skeleton.nodes, skeleton.jointed
        starts, ends = skeleton.beams.T
        self.beams = beams = Beams(nodes[starts], nodes[ends], skeleton.axial_stiffness, skeleton.bending_stiffness)
        self.size = float(max(map(np.ptp, nodes.T)))
        self.joint_scale: Floats = (beams.rigidity[:, 1, 1] * beams.lengths / 4)[jointed] / self.size
        """EI/size, at each joint."""
        self.release = release = _releases(skeleton, beams)
        self.at_nodes, self.at_joints = _number_freedoms(skeleton, starts[jointed], release.shape[2])

        # A joint's rotation and slip are freedoms of their own, added to the movement of its beam's start.
        self.at_ends = at_ends = self.at_nodes[skeleton.beams].reshape(-1, 6)
        at_beams, deformation = at_ends, beams.deformation
        if len(jointed):
            at_beams = np.hstack([at_ends, at_ends[:, : release.shape[2]]])
            deformation = np.concatenate([deformation, np.zeros((len(at_ends), 3, release.shape[2]))], axis=2)
            at_beams[jointed, 6:] = self.at_joints
            deformation[jointed, :, 6:] = beams.deformation[jointed] @ release

        groups = [_spring_rows(places, self.at_nodes) for places in skeleton.springs]
        groups += [(at[:, None], np.ones((len(at), 1))) for at in self.at_joints.T]
        edges = np.cumsum([0, *(len(rows) for _, rows in groups)]).tolist()
        self.groups = list(map(slice, edges, edges[1:]))
        self.system = System(self._freedoms(skeleton), at_beams, deformation, beams.rigidity, *self._stack(groups))

    def _freedoms(self, skeleton: Skeleton) -> Freedoms:
        """The rigid modes are two translations and a rotation for each body of beams."""
        at_nodes, count = self.at_nodes, self.at_nodes.size + self.at_joints.size
        weights, is_translation = np.ones(count), np.zeros(count)
        weights[at_nodes[:, 2]] = weights[self.at_joints[:, 0]] = 1 / self.size
        is_translation[at_nodes[:, :2]] = 1.0
        bodies = _breadth_first(len(at_nodes), skeleton.beams)
        modes = np.zeros((count, 3 * len(bodies)))
        for index, body in enumerate(bodies):
            arms = skeleton.nodes[body] - skeleton.nodes[body].mean(axis=0)
            x, y, turn = at_nodes[body].T
            modes[x, 3 * index] = modes[y, 3 * index + 1] = len(body) ** -0.5
            rotation = modes[:, 3 * index + 2]
            rotation[x], rotation[y], rotation[turn] = -arms[:, 1], arms[:, 0], 1.0
            rotation /= np.linalg.norm(arms)
        return Freedoms(weights, modes, is_translation, at_nodes[[body[0] for body in bodies]].ravel())

    def _stack(self, groups: list[tuple[Indices, Floats]]) -> tuple[Indices, Floats]:
        """All the springs in one table; short rows are padded with zeros on a freedom that they already have."""
        shape = self.groups[-1].stop, max(rows.shape[1] for _, rows in groups)
        all_freedoms, all_rows = np.empty(shape, dtype=np.intp), np.zeros(shape)
        for own, (freedoms, rows) in zip(self.groups, groups, strict=True):
            all_freedoms[own] = freedoms[:, :1]
            all_freedoms[own, : rows.shape[1]], all_rows[own, : rows.shape[1]] = freedoms, rows
        return all_freedoms, all_rows


assemble = lru_cache(maxsize=12)(Assembly)
"""A case's combinations, and the rounds within each, repeat the same few skeletons."""


def _releases(skeleton: Skeleton, beams: Beams) -> Floats:
    """How each joint's rotation, and its slip if it has one, move the six freedoms of its beam."""
    release = np.zeros((len(skeleton.jointed), 6, 1 + skeleton.slips))
    release[:, 2, 0] = 1.0
    if skeleton.slips:
        given = skeleton.slip_directions
        release[:, :2, 1] = -beams.left[skeleton.jointed] if given is None else given
    return release


def _breadth_first(count: int, pairs: Indices) -> tuple[Indices, ...]:
    """The connected groups of nodes, each in an order that keeps neighbours close."""
    return _connected_groups(count, pairs.astype(np.int32).tobytes())


@lru_cache(maxsize=32)  # skeletons of other sizes and stiffnesses share the same few meshes
def _connected_groups(count: int, packed_pairs: bytes) -> tuple[Indices, ...]:
    pairs = np.frombuffer(packed_pairs, np.int32).reshape(-1, 2)
    graph = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count)).tocsr()
    firsts = np.unique(connected_components(graph, directed=False)[1], return_index=True)[1]
    return tuple(breadth_first_order(graph, first, directed=False)[0].astype(np.intp) for first in firsts)


def _number_freedoms(skeleton: Skeleton, joint_nodes: Indices, per_joint: int) -> tuple[Indices, Indices]:
    """Numbers for the nodes' and the joints' freedoms that give a narrow band."""
    count = len(skeleton.nodes)
    ties = [np.column_stack([each.nodes, each.others]) for each in skeleton.springs if each.others is not None]
    rank = np.empty(count, dtype=np.intp)
    rank[np.concatenate(_breadth_first(count, np.vstack([skeleton.beams, *ties])))] = np.arange(count)
    owners = np.concatenate([np.repeat(rank, 3), np.repeat(rank[joint_nodes], per_joint)])
    numbers = np.empty(len(owners), dtype=np.intp)
    numbers[np.argsort(owners, kind="stable")] = np.arange(len(owners))
    return numbers[: 3 * count].reshape(-1, 3), numbers[3 * count :].reshape(-1, per_joint)


def _spring_rows(places: SpringPlaces, at_nodes: Indices) -> tuple[Indices, Floats]:
    width = places.directions.shape[-1]
    freedoms, rows = at_nodes[places.nodes, :width], np.broadcast_to(places.directions, (len(places.nodes), width))
    if places.others is None:
        return freedoms, rows
    return np.hstack([freedoms, at_nodes[places.others, :width]]), np.hstack([rows, -rows])
