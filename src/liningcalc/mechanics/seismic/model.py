"""The ground and lining, factorised once and condensed to the column ends, so that a device costs a 12 × 12 solve."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.seismic.free_field import Site
from liningcalc.mechanics.seismic.ground import Ground, assemble_ground
from liningcalc.mechanics.seismic.members import (
    ColumnLoad,
    Device,
    Members,
    column_element,
    column_load,
    lining_beams,
    lining_sections,
    middle_displacement,
)
from liningcalc.mechanics.seismic.mesh import mesh_ground
from liningcalc.mechanics.seismic.outline import Shape


@dataclass(frozen=True)
class ColumnResponse:
    """N is positive in compression, M with the right face in tension, and Q = dM/dy."""

    height: float
    drift: float
    """Of the lining at the head against the lining at the foot."""
    axial: float
    shear: float
    """At the head."""
    foot_moment: float
    head_moment: float
    device_displacement: float
    device_rotation: float
    """Of the lining against the column's head, anticlockwise."""
    foot_rotation: float
    head_rotation: float
    """Of the column itself, below any device."""
    inertia: float = 0.0
    """The column's own, by which the shear at the foot is greater."""
    bulge: float = 0.0
    """The sway that it would give at mid-height if both ends were clamped."""
    weight: float = 0.0
    """By which the thrust at the foot is greater than that at the head."""

    def sway(self, along: Floats) -> Floats:
        """The horizontal displacement against the foot, at shares of the height."""
        bending = self.head_rotation * along**2 * (1 - along) - self.foot_rotation * along * (1 - along) ** 2
        ends = (self.drift - self.device_displacement) * along**2 * (3 - 2 * along) + self.height * bending
        return ends + 16 * self.bulge * along**2 * (1 - along) ** 2


@dataclass(frozen=True)
class Response:
    """Forces at both ends of each lining element. N is positive in compression, M with the inner face in tension,
    and Q = dM/ds clockwise."""

    displacements: Floats
    """x and y of every mesh point."""
    axial: Floats
    shear: Floats
    moment: Floats
    columns: tuple[ColumnResponse, ...]
    base_shear: float
    """The sum of the base's horizontal reactions, positive against the inertia."""


def _scatter(blocks: Floats, rows: Indices, columns: Indices, shape: tuple[int, int]) -> Any:
    i, j = np.broadcast_arrays(rows[:, :, None], columns[:, None, :])
    return coo_array((blocks.ravel(), (i.ravel(), j.ravel())), shape=shape).tocsr()


def _free(ground: Ground, total: int) -> Indices:
    """All but the base, the sides' vertical movement, and the mid-side nodes that follow the lining."""
    count = len(ground.nodes)
    held = [
        ground.base,
        ground.base + count,
        ground.sides + count,
        ground.lining_middles,
        ground.lining_middles + count,
    ]
    return np.setdiff1d(np.arange(total), np.concatenate(held))


class Model:
    """`size` is the element length along the lining, and `margin` the ground on either side of the tunnel.

    `others` are further motions of the same ground, which `shaken_by` then gives the model under.
    """

    def __init__(
        self, site: Site, shape: Shape, members: Members, size: float, margin: float, others: Sequence[Site] = ()
    ) -> None:
        self.members, self.size, self.margin = members, size, margin
        self.mesh = mesh_ground(shape, site.bottoms, size, margin)
        self.outline = self.mesh.outline
        self._beams = lining_beams(self.outline, members)
        self._ground = ground = assemble_ground(self.mesh, site)
        count, lining = len(ground.nodes), np.arange(len(self.outline.points))
        total = 2 * count + len(lining)
        node_dofs = np.column_stack([lining, lining + count, lining + 2 * count])
        self._beam_dofs = node_dofs[self.outline.elements].reshape(-1, 6)
        self._middle_dofs = np.column_stack([ground.lining_middles, ground.lining_middles + count])
        self._column_dofs = node_dofs[np.array(self.outline.columns, dtype=np.intp)].ravel()

        free = _free(ground, total)
        own = free[free < 2 * count, None]
        self._to_ground = _scatter(np.ones(len(own)), own, own, (2 * count, total))
        self._to_ground += _scatter(
            middle_displacement(self._beams), self._middle_dofs, self._beam_dofs, (2 * count, total)
        )
        stiffness = self._to_ground.T @ ground.stiffness @ self._to_ground
        stiffness += _scatter(self._beams.stiffness(), self._beam_dofs, self._beam_dofs, (total, total))

        self._inertias = {each: ground.inertia(each) for each in (site, *others)}
        self._site, self._inertia, ends = site, self._inertias[site], len(self._column_dofs)
        loads = np.zeros((total, ends + len(self._inertias)))
        loads[self._column_dofs, np.arange(ends)] = 1
        loads[:, ends:] = self._to_ground.T @ np.column_stack(list(self._inertias.values()))
        for column, each in enumerate(self._inertias, start=ends):
            np.add.at(loads[:, column], self._beam_dofs, self._beams.equivalent_loads(self._lining_inertia(each)))
        # The matrix is positive definite, so it needs no pivoting, and a symmetric ordering keeps the factors small.
        factors = splu(stiffness.tocsr()[free][:, free].tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
        moved = np.zeros_like(loads)
        moved[free] = factors.solve(loads[free])
        self._shaken = dict(zip(self._inertias, moved[:, ends:].T, strict=True))
        self._modes = np.column_stack([self._shaken[site], moved[:, :ends]])
        """Displacements without columns: under the inertia, then under a unit force at each column end."""
        self.unknowns = len(free)

        self._middle_rows = ground.stiffness[self._middle_dofs.ravel()] @ self._to_ground
        self._base_row = np.ones(len(ground.base)) @ ground.stiffness[ground.base] @ self._to_ground

    @property
    def inertia(self) -> float:
        """The whole horizontal load on the ground and the members."""
        lining = self._lining_inertia(self._site)[:, 0] @ self._beams.lengths
        return float(self._inertia.sum() + lining + sum(load.force for load in self._column_loads()))

    def _lining_inertia(self, site: Site) -> Floats:
        """On each length of each element, to the right and upward."""
        depths = -self.outline.points[self.outline.elements, 1].mean(axis=1)
        mass = lining_sections(self.outline, self.members)[2] * site.shakes_members
        return np.outer(mass * site.acceleration(depths), (1, 0))

    def _column_loads(self) -> list[ColumnLoad]:
        if (section := self.members.column) is None:
            return []
        section = section if self._site.shakes_members else replace(section, mass=0.0)
        depths = (-self.outline.points[list(ends), 1] for ends in self.outline.columns)
        return [column_load(foot, head, section, self._site.acceleration) for foot, head in depths]

    def shaken_by(self, site: Site) -> "Model":
        other = copy(self)
        other._site = site
        other._inertia, other._modes = self._inertias[site], np.column_stack([self._shaken[site], self._modes[:, 1:]])
        return other

    def flexibility_at(self, column: int) -> Floats:
        """With no columns: x and the rotation at this one's foot, then at its head."""
        own = 6 * column + np.array([0, 2, 3, 5])
        return np.asarray(self._modes[np.ix_(self._column_dofs[own], 1 + own)])

    def under_couples(self) -> Response:
        """The most that a unit couple on either end of every column can put on the bare lining, as magnitudes."""
        modes = self._modes[:, 3::3].T
        forces = np.abs([self._lining_forces(mode, is_shaken=False) for mode in modes])
        thrust, shear, moment = forces.reshape(-1, 2, *forces.shape[1:]).max(axis=1).sum(axis=0)
        return Response(np.zeros_like(self.mesh.points), thrust, shear, moment, (), 0.0)

    def respond(self, device: Device) -> Response:
        heights = [float(np.ptp(self.outline.points[list(ends), 1])) for ends in self.outline.columns]
        section = self.members.column
        elements = [column_element(height, section, device) for height in heights] if section else []
        at_ends = self._modes[self._column_dofs]
        stiffness = np.zeros((len(at_ends), len(at_ends)))
        loads, held = self._column_loads(), np.zeros(len(at_ends))
        for index, (element, load) in enumerate(zip(elements, loads, strict=True)):
            own = slice(6 * index, 6 * index + 6)
            stiffness[own, own] = element.stiffness
            # What the column's inertia puts on a lining that is held still.
            held[own] = element.opening.T @ element.resistance @ load.tip + (load.force, 0, load.moment, 0, 0, 0)
        ends = np.linalg.solve(np.eye(len(at_ends)) + at_ends[:, 1:] @ stiffness, at_ends @ np.append(1.0, held))
        solution = self._modes @ np.append(1.0, held - stiffness @ ends)

        columns = []
        for height, element, load, moved in zip(heights, elements, loads, ends.reshape(-1, 6), strict=False):
            opened = element.opening @ moved - load.tip
            force = element.resistance @ opened
            slip, _, turn = (opened - element.flexibility @ force).tolist()
            push, pull, moment = force.tolist()
            drift = float(moved[3] - moved[0])
            # Seen from the foot the right face is the beam's lower face, which an anticlockwise end moment stretches.
            forces = -pull, push, moment - push * height + load.moment, moment
            turns, bulge = (moved[2], moved[5] - turn), load.force * element.flexibility[0, 0] / 128
            columns.append(ColumnResponse(height, drift, *forces, slip, turn, *turns, load.force, bulge))

        count, points = len(self._ground.nodes), len(self.mesh.points)
        return Response(
            np.column_stack([solution[:points], solution[count : count + points]]),
            *self._lining_forces(solution),
            tuple(columns),
            float(self._inertia[self._ground.base].sum() - self._base_row @ solution),
        )

    def _lining_forces(self, solution: Floats, *, is_shaken: bool = True) -> tuple[Floats, Floats, Floats]:
        # A mid-side node carries two thirds of the ground's pressure on its element, which gives that pressure.
        load = 1.5 * (is_shaken * self._inertia[self._middle_dofs] - (self._middle_rows @ solution).reshape(-1, 2))
        beams = self._beams
        load = load / beams.lengths[:, None] + is_shaken * self._lining_inertia(self._site)
        moment, thrust, shear = beams.forces(solution[self._beam_dofs], load)
        # From the chord to the arc: the tangent differs from the chord at either end, and a chord bends by N·L·Δθ/12
        # under a pressure that the arc carries by thrust alone.
        sweep, turn = np.diff(self.outline.normals), self.outline.turns
        thrust, shear = thrust * np.cos(turn) - shear * np.sin(turn), shear * np.cos(turn) + thrust * np.sin(turn)
        moment = moment + thrust * beams.lengths[:, None] * sweep / 12

        plain = np.setdiff1d(np.arange(len(sweep)), np.ravel(self.outline.columns)).astype(np.intp)
        for force in (thrust, moment):
            force[plain, 0] = force[plain - 1, 1] = (force[plain, 0] + force[plain - 1, 1]) / 2
        # Away from the columns the slope of M is the better Q: in a thin lining the end forces are swamped by N.
        ahead, behind = beams.lengths[plain], beams.lengths[plain - 1]
        slope = np.diff(moment)[:, 0] / beams.lengths
        shear[plain, 0] = shear[plain - 1, 1] = (slope[plain] * behind + slope[plain - 1] * ahead) / (ahead + behind)
        return thrust, shear, moment
