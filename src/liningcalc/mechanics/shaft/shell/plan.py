"""The shell in plan: flat sides that meet at corners, and at the panel joints turn and slip against each other.

On a side, `u` runs clockwise, `v` downward and `w` inward. The freedoms are numbered cell by cell, where a cell is the
panel, or pair of panels, that repeats round the wall. An even number of cells is halved, as opposite points move alike.
"""

import math
from functools import lru_cache
from typing import Any, Literal

import numpy as np
from scipy.sparse import csr_array, eye_array, kron, lil_array

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.shaft.polygon import PolygonRing
from liningcalc.mechanics.shaft.shell.line import QUADRATIC, SMOOTH_QUARTIC, Line

Field = Literal["u", "v", "w"]
JointFreedom = Literal["slip", "turn", "drop"]
"""Of the panel after a joint against the one before: inward, with the inner face opening, and downward."""
_JOINT: tuple[JointFreedom, ...] = ("slip", "turn", "drop")
_INWARD, _AROUND, _SLOPE, _DOWN = range(4)


class Plan:
    def __init__(self, ring: PolygonRing, is_continuous: bool, elements_per_side: int) -> None:
        self.radius, self.half_angle = ring.radius, math.pi / ring.sides
        self.side_length = 2 * ring.radius * math.tan(self.half_angle)
        first, second = ring.sides_per_panel
        # A wall without joints is given stiff ones at every corner, so that it repeats from side to side.
        per_cell = 1 if is_continuous else first if first == second else first + second
        self.sides = ring.sides // (2 if ring.sides // per_cell % 2 == 0 else 1)
        self.cells = self.sides // per_cell
        self.corner_angles = ring.corner_angles[: self.sides]
        self.joint_corners, firsts = np.unique(ring.joint_corners % self.sides, return_index=True)
        self.joint_angles = ring.corner_angles[ring.joint_corners[firsts]]
        self._sprung = np.arange(self.sides) if is_continuous else self.joint_corners
        self.are_joints = np.isin(self._sprung, self.joint_corners)
        """Which rows of `springs` lie on the panels' joints."""
        cuts = np.linspace(0.0, self.side_length, elements_per_side + 1)
        in_plane = Line(cuts, QUADRATIC)
        self.lines: dict[Field, Line] = {"u": in_plane, "v": in_plane, "w": Line(cuts, SMOOTH_QUARTIC)}
        self._made: dict[object, Any] = {}
        self._connect()

    def _connect(self) -> None:
        """Give each side's own freedoms in terms of those of the corners, the joints and the sides' insides."""
        inside = {name: np.setdiff1d(np.arange(line.size), line.ends) for name, line in self.lines.items()}
        is_jointed = np.isin(np.arange(self.sides), self._sprung)
        starts = np.concatenate([[0], np.cumsum(4 + 3 * is_jointed + sum(map(len, inside.values())))])
        self.size = size = int(starts[-1])
        maps = {name: lil_array((self.sides * line.size, size)) for name, line in self.lines.items()}
        cos, sin = math.cos(self.half_angle), math.sin(self.half_angle)
        for side in range(self.sides):
            rows = {name: side * line.size + line.ends for name, line in self.lines.items()}
            for end, sign in ((0, 1), (1, -1)):
                corner = starts[(side + end) % self.sides]
                (u,), (v,), (w, slope) = (rows[name][end] for name in self.lines)
                maps["u"][u, corner + _INWARD], maps["u"][u, corner + _AROUND] = sign * sin, cos
                maps["w"][w, corner + _INWARD], maps["w"][w, corner + _AROUND] = cos, -sign * sin
                maps["w"][slope, corner + _SLOPE] = maps["v"][v, corner + _DOWN] = 1.0
                if end == 0 and is_jointed[side]:
                    slip, turn, drop = corner + 4 + np.arange(3)
                    maps["u"][u, slip], maps["w"][w, slip] = sin, cos
                    maps["w"][slope, turn], maps["v"][v, drop] = -1.0, 1.0
            column = starts[side] + 4 + 3 * is_jointed[side]
            for name, own in inside.items():
                maps[name][side * self.lines[name].size + own, column + np.arange(len(own))] = 1.0
                column += len(own)
        self._maps = {name: each.tocsr() for name, each in maps.items()}
        every = eye_array(size, format="csr")
        self.springs_around = every[starts[self._sprung] + _AROUND]
        self.springs = {name: every[starts[self._sprung] + 4 + index] for index, name in enumerate(_JOINT)}

    def read(self, field: Field, on_a_side: Floats) -> Any:
        """The matrix that reads a field on each side in turn, from the one that reads it on a single side."""
        if (key := (field, on_a_side.tobytes())) not in self._made:
            self._made[key] = csr_array(kron(eye_array(self.sides), on_a_side, format="csr") @ self._maps[field])
        return self._made[key]

    def integral(self, field: Field, order: int, other: Field, other_order: int) -> Any:
        """∫ round the wall of a derivative of one field (rows) times that of another (columns)."""
        if (key := (field, order, other, other_order)) not in self._made:
            on_a_side = self.lines[field].integral(order, self.lines[other], other_order)
            self._made[key] = csr_array(self._maps[field].T @ self.read(other, on_a_side))
        return self._made[key]

    def at(self, field: Field, places: Floats) -> Any:
        return self.read(field, self.lines[field].at(places))

    def towards_centre(self, places: Floats) -> Any:
        """Unlike `w`, this is the same on both sides of a corner, so holding it leaves the wall free to turn."""
        off = np.tile(self._off_middle(places), self.sides)[:, None]
        return csr_array(self.at("w", places) * np.cos(off) - self.at("u", places) * np.sin(off))

    def mean_and_bow(self, places: Floats, widths: Floats) -> tuple[Any, Any]:
        """Two parts of `w` on each side. The third, its turn about its middle, goes with shear in the wall's plane."""
        values = self.lines["w"].at(places)
        mean, turn = (
            np.outer(shape, shape * widths) @ values / (shape**2 @ widths)
            for shape in (np.ones(len(places)), places - self.side_length / 2)
        )
        return self.read("w", mean), self.read("w", values - mean - turn)

    def angles(self, places: Floats) -> Floats:
        """Of the same places on each side in turn."""
        return np.asarray((self.corner_angles[:, None] + self.half_angle + self._off_middle(places)).ravel())

    def _off_middle(self, places: Floats) -> Floats:
        return np.asarray(np.arctan((places - self.side_length / 2) / self.radius))


@lru_cache(maxsize=4)
def plan_of(
    radius: float, panels: int, sides_per_panel: tuple[int, int], is_continuous: bool, elements_per_side: int
) -> Plan:
    """Every stage of digging has the same plan."""
    return Plan(PolygonRing(radius, panels, sides_per_panel, 1.0, 1.0, None), is_continuous, elements_per_side)
