"""A horizontal slice of a shaft, one metre high: a regular polygon of panels on ground springs.

Angles run clockwise from the middle of the first panel. Panels meet at corners, on radial planes.
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.frame import Frame, FrameSolution, Joints, Springs, solve_frame
from liningcalc.mechanics.shaft.second_order import SwayingRing

_WIDEST_TURN = math.radians(2)
"""Between the directions tried. Ovalling varies as cos 2α, so a peak between two is missed by about 0.06 %."""
_LEAST_CELLS = 192
_STATIONS = np.linspace(0.0, 1.0, 5)


@dataclass(frozen=True)
class JointSprings:
    positive: float
    negative: float
    shear: float


@dataclass(frozen=True)
class Forces:
    angles: Floats
    moment: Floats
    thrust: Floats
    shear: Floats


@dataclass(frozen=True)
class RingSolution:
    wall: Forces
    """Square to each side, at close stations all round. A corner appears once for each of its sides."""
    joints: Forces
    """On the radial plane of each joint."""
    outward: Floats
    """The displacement square to the side, at the stations of `wall`."""
    residual: float


@dataclass(frozen=True)
class _Mesh:
    frame: Frame
    normals: Floats
    """Outward, of each beam. Two beams make a cell."""
    cell: float
    radius: float

    @cached_property
    def swaying(self) -> SwayingRing:
        return SwayingRing(self.frame, self.radius)

    def line_loads(self, pressure: float, uneven: float, direction: float) -> Floats:
        axis = _unit(np.array([direction]))[0]
        return np.asarray(-pressure * self.normals - uneven * (self.normals @ axis)[:, None] * axis)


@dataclass(frozen=True)
class PolygonRing:
    radius: float
    """From the centre to the middle of a side."""
    panels: int
    sides_per_panel: tuple[int, int]
    """Of the first panel and the second, which alternate."""
    axial_stiffness: float
    bending_stiffness: float
    joint: JointSprings | None
    refinement: int = 1
    _meshes: dict[float, _Mesh] = field(default_factory=dict, init=False, repr=False, compare=False)

    @cached_property
    def joint_corners(self) -> Indices:
        return np.concatenate([[0], np.cumsum(np.resize(self.sides_per_panel, self.panels))])[:-1]

    @property
    def sides(self) -> int:
        return self.panels * sum(self.sides_per_panel) // 2

    @cached_property
    def corner_angles(self) -> Floats:
        return (np.arange(self.sides) - self.sides_per_panel[0] / 2) * 2 * np.pi / self.sides

    @cached_property
    def directions(self) -> Floats:
        """Directions of an uneven pressure, over the angle after which the ring repeats or mirrors itself."""
        first, second = self.sides_per_panel
        half_sides = first if first == second else first + second
        steps = half_sides * math.ceil(math.pi / self.sides / _WIDEST_TURN)
        return np.linspace(0.0, half_sides * np.pi / self.sides, steps + 1)

    def cells_per_side(self, subgrade: float) -> int:
        """Each cell has one ground spring, and is short against the length over which such springs spread a load."""
        side = 2 * self.radius * math.tan(math.pi / self.sides)
        decay = (subgrade / (4 * self.bending_stiffness)) ** 0.25
        return 2 * self.refinement * math.ceil(max(_LEAST_CELLS / self.sides, 4 * decay * side) / 2)

    def _mesh(self, subgrade: float) -> _Mesh:
        if subgrade in self._meshes:
            return self._meshes[subgrade]
        per_side = 2 * self.cells_per_side(subgrade)
        half_angle, count = np.pi / self.sides, self.sides * per_side
        corners = self.radius / np.cos(half_angle) * _unit(self.corner_angles)
        steps = (np.roll(corners, -1, axis=0) - corners) / per_side
        nodes = (corners[:, None] + steps[:, None] * np.arange(per_side)[:, None]).reshape(-1, 2)
        normals = np.repeat(_unit(self.corner_angles + half_angle), per_side, axis=0)
        cell = 2 * float(np.linalg.norm(steps[0]))

        # A spring in the middle of each cell leaves none on a joint, where it would belong to one panel alone.
        middles, jointed = np.arange(1, count, 2), self.joint_corners * per_side
        ground = [Springs(middles, normals[middles], subgrade * cell, 0.0)] if subgrade else []
        joint, radial = self.joint, _unit(self.corner_angles[self.joint_corners])
        joints = Joints(jointed, joint.positive, joint.negative, joint.shear, -radial) if joint else None
        beams = np.column_stack([np.arange(count), np.roll(np.arange(count), -1)])
        frame = Frame(nodes, beams, self.axial_stiffness, self.bending_stiffness, ground, joints)
        return self._meshes.setdefault(subgrade, _Mesh(frame, normals, cell, self.radius))

    def solve(self, pressure: float, uneven: float, direction: float, subgrade: float) -> RingSolution:
        """`uneven` presses from two opposite sides, on the projection. The ground resists outward movement only."""
        mesh = self._mesh(subgrade)
        likely = uneven * (0.5 - (mesh.normals[1::2] @ _unit(np.array([direction]))[0]) ** 2)
        frame = replace(mesh.frame, springs=[replace(ground, guess=likely) for ground in mesh.frame.springs])
        loads = mesh.line_loads(pressure, uneven, direction)
        return self._read(mesh, solve_frame(frame, np.zeros_like(frame.nodes), loads))

    def solve_to_second_order(
        self, pressure: float, uneven: float, direction: float, subgrade: float, unit: RingSolution
    ) -> RingSolution:
        """`unit` is the first-order solution for p + Δq = 1. Raises NoSolution("unstable") if the ring buckles."""
        mesh, thrust = self._mesh(subgrade), (pressure + uneven) * float(unit.wall.thrust.mean())
        at_springs = unit.outward[len(_STATIONS) // 2 :: len(_STATIONS)]
        likely = np.concatenate([unit.joints.moment if self.joint else [], at_springs if subgrade else []])
        return self._read(mesh, mesh.swaying.solve(mesh.line_loads(pressure, uneven, direction), thrust, likely))

    def _read(self, mesh: _Mesh, solved: FrameSolution) -> RingSolution:
        normals, cell, beams, joint = mesh.normals, mesh.cell, mesh.frame.beams, self.joint
        half_angle, per_side = np.pi / self.sides, len(beams) // self.sides
        jointed, radial = self.joint_corners * per_side, _unit(self.corner_angles[self.joint_corners])

        def along_cells(values: Floats) -> Floats:
            return np.outer(values[::2, 0], 1 - _STATIONS) + np.outer(values[1::2, 1], _STATIONS)

        # Spreading each spring's force over its cell again makes the moment a parabola there.
        sag = np.outer(solved.shear[::2, 0] - solved.shear[1::2, 1], _STATIONS * (1 - _STATIONS)) * cell / 2
        offsets = (np.arange(per_side // 2)[:, None] + _STATIONS).ravel() * 4 / per_side - 1
        angles = self.corner_angles[:, None] + half_angle + np.arctan(offsets * np.tan(half_angle))
        wall = Forces(
            angles.ravel(),
            (along_cells(solved.moment) + sag).ravel(),
            along_cells(solved.thrust).ravel(),
            along_cells(solved.shear).ravel(),
        )
        thrust, shear, cos, sin = (
            solved.thrust[jointed, 0],
            solved.shear[jointed, 0],
            np.cos(half_angle),
            np.sin(half_angle),
        )
        at_joints = Forces(
            self.corner_angles[self.joint_corners],
            solved.moment[jointed, 0],
            thrust * cos + shear * sin,
            shear * cos - thrust * sin,
        )
        moved = solved.displacements[beams, :2]
        moved[jointed, 0] -= radial * (solved.joint_slip[:, None] if joint else 0.0)
        outward = along_cells(np.einsum("bed,bd->be", moved, normals))
        middle = np.einsum("bd,bd->b", moved[::2, 1], normals[::2])
        outward += np.outer(middle - outward[:, len(_STATIONS) // 2], 4 * _STATIONS * (1 - _STATIONS))
        return RingSolution(wall, at_joints, outward.ravel(), solved.residual)

    def hoop_stiffness(self) -> tuple[float, float]:
        """A uniform pressure over the mean inward movement that it causes, and the solution's residual."""
        solved = self.solve(1.0, 0.0, 0.0, 0.0)
        cells = solved.outward.reshape(-1, len(_STATIONS))
        simpson = (cells[:, 0] + 4 * cells[:, len(_STATIONS) // 2] + cells[:, -1]) / 6
        return -1 / float(simpson.mean()), solved.residual


def _unit(angles: Floats) -> Floats:
    return np.column_stack([np.sin(angles), np.cos(angles)])
