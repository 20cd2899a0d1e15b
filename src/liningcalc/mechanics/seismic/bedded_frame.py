"""A lining of one to three circles under permanent load: the frame of a ring, with columns and their devices."""

import math
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigs

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.frame import Frame, FrameSolution, Joints, Springs, solve_frame
from liningcalc.mechanics.ring import MESH_TOLERANCE, mesh_change
from liningcalc.mechanics.seismic.bedded_loads import Loads, Pressures, permanent_loads
from liningcalc.mechanics.seismic.bedded_results import greater, symmetric
from liningcalc.mechanics.seismic.members import Device, Members, lining_sections
from liningcalc.mechanics.seismic.model import ColumnResponse, Response
from liningcalc.mechanics.seismic.outline import Outline, Shape, subdivide

_PARTS = (1, 2, 4, 8, 16)
_ROOF = math.cos(math.radians(60)), math.cos(math.radians(45))
"""It lies within 45° of the top, and passes into the sides by 60°."""
_MOST_ROUNDS = 200
_SETTLED = 1e-4
_DOWN_A_COLUMN = np.array([0.005, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875])
"""Its nodes, as shares of its height. The first stands for its head, just under the device."""


@dataclass(frozen=True)
class Bedded:
    response: Response
    """At the elements of the outline that was asked for."""
    reaction: tuple[float, float]
    ground_pressure: Floats
    """Of the springs, at both ends of those elements."""
    elements: int
    residual: float
    mesh_change: float
    buckling_factor: float
    """What the thrusts must be multiplied by for the frame to buckle."""


class _Frame:
    """Each end of each element has a spring along its own normal, so a corner has two."""

    def __init__(self, outline: Outline, members: Members, device: Device, spring: float, on_roof: float) -> None:
        self.outline, self.count = outline, len(outline.points)
        self.chords = np.roll(outline.points, -1, axis=0) - outline.points
        self.lengths = np.hypot(*self.chords.T)
        self.outward = np.stack([np.sin(outline.normals), np.cos(outline.normals)], axis=-1)
        share = np.interp(np.cos(outline.normals), _ROOF, (1.0, on_roof))
        stiffness = (share * spring * self.lengths[:, None] / 2).ravel()
        self.springs = Springs(outline.elements.ravel(), self.outward.reshape(-1, 2), stiffness, 0.0)

        # A joint sits at its beam's start, so each column runs from its head down.
        feet, heads = np.array(outline.columns, dtype=np.intp).reshape(-1, 2).T
        top, down = outline.points[heads, None], (outline.points[feet] - outline.points[heads])[:, None]
        nodes = np.vstack([outline.points, *(top + _DOWN_A_COLUMN[:, None] * down)])
        own = np.arange(self.count, len(nodes)).reshape(-1, len(_DOWN_A_COLUMN))
        columns = np.stack([np.column_stack([heads, own]), np.column_stack([own, feet])], axis=-1).reshape(-1, 2)
        self.devices = self.count + np.arange(len(heads)) * (len(_DOWN_A_COLUMN) + 1)
        """The short beams that hold them."""
        axial, bending, _ = lining_sections(outline, members)
        joints = None
        if members.column:
            axial = np.append(axial, [members.column.axial] * len(columns))
            bending = np.append(bending, [members.column.bending] * len(columns))
        if math.isfinite(device.rotational):
            joints = Joints(self.devices, device.rotational, device.rotational, device.shear)
        self.frame = Frame(nodes, np.vstack([outline.elements, columns]), axial, bending, joints=joints)

    def solve(self, loads: Floats, guess: Floats | None) -> FrameSolution:
        return solve_frame(replace(self.frame, springs=[replace(self.springs, guess=guess)]), loads)

    def sway(self, thrust: Floats, moved: Floats, plate: int) -> Floats:
        """Second-order forces: each beam's thrust acts along its turned chord, and the mean pressure turns too.

        A device slips along a `plate` on the lining (0) or on the column (1). Its thrust stays square to that plate,
        and bears on it off centre.
        """
        (starts, ends), nodes, count = self.frame.beams.T, self.frame.nodes, self.count
        left, apart = _left_of(nodes[ends] - nodes[starts]), (moved[ends] - moved[starts])[:, :2]
        lengths, arms = np.hypot(*left.T), nodes - nodes[:count].mean(axis=0)
        couples = (thrust * (apart * left).sum(axis=1) / lengths**3)[:, None] * left
        sway, plates = np.zeros_like(moved), self.frame.beams[self.devices, plate]
        couples[self.devices] = np.outer(thrust[self.devices] * moved[plates, 2], (1, 0))
        sway[plates, 2] = thrust[self.devices] * apart[self.devices, 0]
        # By virtual work, the even pressure that gives these thrusts is Σ N·L over twice the area.
        pressure = -(thrust @ lengths) / (arms[:count] * left[:count]).sum() * _left_of(apart[:count]) / 2
        sway[:count, :2] = pressure + np.roll(pressure, 1, axis=0)
        np.add.at(sway[:, :2], ends, couples)
        np.subtract.at(sway[:, :2], starts, couples)
        # Uneven thrust leaves a slight torque, which the radial springs of a circle could not take.
        turning = _left_of(arms)
        torque = (sway[:, :2] * turning).sum() + sway[:, 2].sum()
        sway[:count, :2] -= turning[:count] * torque / (turning[:count] ** 2).sum()
        return sway

    def buckling_factor(self, solution: FrameSolution, plate: int) -> float:
        """On the solution's thrusts, held by just those springs that it presses on."""
        pressed = np.asarray(self.springs.positive) * (solution.spring_stretch[0] > 0)
        frame = replace(self.frame, springs=[replace(self.springs, positive=pressed, negative=pressed)])

        def grown(shape: Floats) -> Floats:
            loads = self.sway(solution.thrust[:, 0], shape.reshape(-1, 3), plate)
            return solve_frame(frame, loads).displacements.ravel()

        size = solution.displacements.size
        start = grown(np.sin(np.arange(size) ** 2 % 10007))
        (growth,) = eigs(LinearOperator((size, size), grown, dtype=float), 1, which="LR", v0=start, ncv=12, tol=1e-7)[0]
        return float(1 / growth.real)

    def response(self, solution: FrameSolution, loads: Loads, sway: Floats) -> Response:
        """On the lining's own section: what was lumped at an element's ends is spread back along it."""
        count, along = self.count, self.chords / self.lengths[:, None]
        behind, sway = np.roll(self.lengths, 1), sway[:count, :2]
        ahead = (self.lengths / (self.lengths + behind))[:, None]
        lumped = loads.on_ends - solution.spring_forces[0].reshape(-1, 2, 1) * self.outward
        lumped += np.stack([sway * ahead, np.roll(sway * (1 - ahead), -1, axis=0)], axis=1)
        carried = solution.thrust[:count, :1] * along + solution.shear[:count, :1] * _left_of(along)
        forces = carried[:, None] + lumped * np.array([-1, 1])[:, None]
        thrust, shear = (forces * -_left_of(self.outward)).sum(axis=-1), (forces * self.outward).sum(axis=-1)

        columns, moved = [], solution.displacements
        for index, ((foot, head), weight) in enumerate(zip(self.outline.columns, loads.column_weights, strict=True)):
            top, height = self.devices[index], float(np.ptp(self.outline.points[[foot, head], 1]))
            bottom = top + len(_DOWN_A_COLUMN)
            slip, turn = (solution.joint_slip[index], -solution.joint_rotation[index]) if self.frame.joints else (0, 0)
            at_head, at_foot = -solution.moment[top + 1, 0], -solution.moment[bottom, 1]
            upper, lower = solution.shear[[top + 1, bottom], 0]
            own = solution.thrust[top, 0] - weight / 2, upper, at_foot, at_head
            drift, turns = moved[head, 0] - moved[foot, 0], (moved[foot, 2], moved[head, 2] - turn)
            columns.append(ColumnResponse(height, drift, *own, slip, turn, *turns, lower - upper, 0.0, weight))
        found = Response(moved[:count, :2], thrust, shear, solution.moment[:count], tuple(columns), 0.0)
        return symmetric(self.outline, found)


def _left_of(vectors: Floats) -> Floats:
    return np.asarray(vectors[..., ::-1] * (-1.0, 1.0))


def _at_ends(values: Floats, parts: int) -> Floats:
    return np.column_stack([values[::parts, 0], values[parts - 1 :: parts, 1]])


class BeddedLining:
    """On ground springs that only push. Its results lie on `outline`, so that those of shaking can be added."""

    def __init__(
        self, shape: Shape, outline: Outline, members: Members, device: Device, spring: float, on_roof: float = 1.0
    ) -> None:
        """`on_roof` is the share of the `spring` that the roof has."""
        self._on_roof, self._made = on_roof, dict[int, _Frame]()
        self._shape, self._outline, self._members, self._device, self._spring = shape, outline, members, device, spring

    def _frame(self, parts: int) -> _Frame:
        if parts not in self._made:
            outline = subdivide(self._shape, self._outline, parts)
            self._made[parts] = _Frame(outline, self._members, self._device, self._spring, self._on_roof)
        return self._made[parts]

    def solve(self, pressures: Pressures, *, second_order: bool) -> Bedded:
        """The elements are halved until that no longer matters, as a ring's are. Raises a ring's NoSolution."""
        gyration = math.sqrt(self._members.segment.bending / self._members.segment.axial)
        coarse, guess, change, factors = None, None, math.inf, dict[int, float]()
        for parts in _PARTS:
            frame = self._frame(parts)
            loads = permanent_loads(frame.outline, self._members, pressures)
            nodal = np.zeros((len(frame.frame.nodes), 3))
            nodal[: frame.count, :2] = loads.nodal(frame.outline)
            solution, sway = frame.solve(nodal, guess), np.zeros_like(nodal)
            response = frame.response(solution, loads, sway)
            if coarse is None:
                plates = (0, 1) if math.isfinite(self._device.shear) else (0,)
                factors = {plate: frame.buckling_factor(solution, plate) for plate in plates}
            fine = _at_ends(response.moment, parts), _at_ends(response.axial, parts)
            if coarse is not None and (change := mesh_change(fine, coarse, gyration)) <= MESH_TOLERANCE:
                break
            coarse, guess = fine, np.repeat(solution.spring_stretch[0], 2)
        else:
            raise NoSolution("mesh")
        if second_order:
            # Nobody says which way up a device is fitted, so it is solved both ways.
            found = [_to_second_order(frame, solution, nodal, plate) for plate in factors]
            response = reduce(greater, (frame.response(each, loads, sway) for each, sway in found))
            solution = found[0][0]
        thrust, shear, moment = (_at_ends(each, parts) for each in (response.axial, response.shear, response.moment))
        response = Response(response.displacements[::parts], thrust, shear, moment, response.columns, 0.0)
        pressure = _at_ends(solution.spring_forces[0].reshape(-1, 2) * 2 / frame.lengths[:, None], parts)
        return Bedded(response, loads.reaction, pressure, frame.count, solution.residual, change, min(factors.values()))


def _to_second_order(frame: _Frame, solution: FrameSolution, nodal: Floats, plate: int) -> tuple[FrameSolution, Floats]:
    sway = np.zeros_like(nodal)
    for _ in range(_MOST_ROUNDS):
        scale = np.abs(solution.moment).max() / np.ptp(frame.outline.points[:, 1]) + 1e-3 * solution.thrust.max()
        moved = solution.displacements
        if np.abs(moved[:, 2]).max() > 1:
            break
        if np.abs((further := frame.sway(solution.thrust[:, 0], moved, plate)) - sway).sum() <= _SETTLED * scale:
            return solution, sway
        solution, sway = frame.solve(nodal + further, solution.spring_stretch[0]), further
    raise NoSolution("unstable")
