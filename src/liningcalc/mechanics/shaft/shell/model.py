"""A shaft's wall as a thin elastic shell, on springs for its joints, for the ground and for its base slab.

Each side is a Kirchhoff plate with a membrane, in conforming elements. A flat plate's bending involves neither
transverse shear nor stretching, so it has nothing to lock on, however thin it is.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import diags_array

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.shaft.polygon import JointSprings, PolygonRing
from liningcalc.mechanics.shaft.shell.line import SMOOTH_QUINTIC, Line, gauss
from liningcalc.mechanics.shaft.shell.mesh import cuts_in_depth, elements_per_side
from liningcalc.mechanics.shaft.shell.plan import Field, Plan, plan_of
from liningcalc.mechanics.shaft.shell.solver import Bed, Held, Product, apply, balance, times
from liningcalc.mechanics.shaft.strip import Stretch

_RIGID = 1e4
_WIDEST_TURN = math.radians(6)
"""Between the directions tried. Ovalling varies as cos 2α, so a peak between two is missed by about 0.5 %."""
_IN_CONTACT = 0.05
_LOCAL_CLAMP = 10.0
"""Of D/h: about the stiffness with which a block of concrete resists the turn of a wall that is built into it."""
_LOST_SHAPE = 0.1
"""A displacement, over the radius."""
_LENT = 0.1
"""Of D/R⁴: a hundredth of the stiffness with which a ring resists ovalling."""


@dataclass(frozen=True)
class Course(Stretch):
    """A depth range of the wall. `pressure` is the same all round, and `uneven` presses from two opposite sides."""

    uneven: tuple[float, float] = (0.0, 0.0)
    outside: float = 0.0
    """The subgrade modulus of the ground that resists outward movement."""


@dataclass(frozen=True)
class Prop:
    """The base slab. It holds the wall towards the centre, in both senses."""

    depth: float
    stiffness: float = math.inf
    holds_rotation: bool = False
    share: float = 1.0
    """Of the wall's movement without it, what it restrains."""


@dataclass(frozen=True)
class Moved:
    directions: Floats
    freedoms: Floats
    residual: float


@dataclass(frozen=True)
class Shell:
    ring: PolygonRing
    """Its plan and its joints."""
    thickness: float
    modulus: float
    poisson_ratio: float
    courses: Sequence[Course]
    """From the top of the wall to its toe, with no gaps."""
    slab: Prop | None = None
    refinement: int = 1
    under_toe: float = 0.0
    """The modulus of the ground that resists the toe's vertical movement, in both senses."""
    second_order: float = 0.0
    """The factor on the pressures whose hoop thrust softens the wall. With none, the analysis is of first order."""

    @property
    def toe(self) -> float:
        return self.courses[-1].depths[1]

    @property
    def bending_stiffness(self) -> float:
        return self.modulus * self.thickness**3 / (12 * (1 - self.poisson_ratio**2))

    @property
    def _hoop_stiffness(self) -> float:
        return self.modulus * self.thickness / self.ring.radius**2

    @cached_property
    def decay_length(self) -> float:
        """1/β, in the stiffest ground."""
        ground = max(course.subgrade for course in self.courses)
        return float((4 * self.bending_stiffness / (self._hoop_stiffness + ground)) ** 0.25)

    @cached_property
    def directions(self) -> Floats:
        """Of the uneven pressure, over the angle after which the wall repeats or mirrors itself."""
        last = float(self.ring.directions[-1])
        return np.linspace(0.0, last, math.ceil(last / _WIDEST_TURN - 1e-9) + 1)

    @cached_property
    def springs(self) -> JointSprings:
        """A wall without joints has very stiff ones, whose forces can be read in the same way."""
        turning = _RIGID * self.bending_stiffness / self.thickness
        return self.ring.joint or JointSprings(turning, turning, _RIGID * self.modulus)

    @cached_property
    def plan(self) -> Plan:
        side = 2 * self.ring.radius * math.tan(math.pi / self.ring.sides)
        ground = max(max(course.subgrade, course.outside) for course in self.courses)
        count = elements_per_side(side, self.thickness, (ground / (4 * self.bending_stiffness)) ** 0.25)
        return plan_of(
            self.ring.radius,
            self.ring.panels,
            self.ring.sides_per_panel,
            self.ring.joint is None,
            self.refinement * count,
        )

    @cached_property
    def down(self) -> Line:
        formation = [course.depths[0] for course in self.courses if course.subgrade][:1]
        sharp = [self.toe, *([self.slab.depth] if self.slab else []), *formation]
        breaks = [course.depths[0] for course in self.courses]
        return Line(cuts_in_depth(sharp, breaks, self.thickness, self.decay_length, self.refinement), SMOOTH_QUINTIC)

    @property
    def propped_at(self) -> float | None:
        """The depth of the slab's node."""
        return float(self.down.cuts[np.argmin(np.abs(self.down.cuts - self.slab.depth))]) if self.slab else None

    @property
    def unknowns(self) -> int:
        return self.plan.size * self.down.size

    @cached_property
    def _stiffness(self) -> list[Product]:
        """The strain energy of the plates and of the joints' shear springs, by the derivatives in depth."""
        plan, nu, D = self.plan, self.poisson_ratio, self.bending_stiffness
        C, G = 12 * D / self.thickness**2, self.modulus * self.thickness / (2 + 2 * nu)

        def squared(field: Field, order: int) -> Any:
            return plan.integral(field, order, field, order)

        slip, drop = plan.springs["slip"], plan.springs["drop"]
        in_joints = self.springs.shear * (slip.T @ slip + drop.T @ drop)
        crossed = {
            1: nu * C * plan.integral("u", 1, "v", 0) + G * plan.integral("v", 1, "u", 0),
            2: nu * D * plan.integral("w", 2, "w", 0),
        }
        around = {
            (0, 0): C * squared("u", 1) + G * squared("v", 1) + D * squared("w", 2) + in_joints,
            (1, 1): G * squared("u", 0) + C * squared("v", 0) + 2 * (1 - nu) * D * squared("w", 1),
            (2, 2): D * squared("w", 0),
            **{(0, order): matrix for order, matrix in crossed.items()},
            **{(order, 0): matrix.T for order, matrix in crossed.items()},
        }
        products = [(matrix.tocsr(), self.down.integral(i, self.down, j)) for (i, j), matrix in around.items()]
        if self.under_toe:
            toe = self.down.at(np.array([self.toe]))
            products.append((squared("v", 0), self.under_toe * self.thickness * toe.T @ toe))
        return products

    @cached_property
    def _points(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Where loads and ground act: places on a side with their widths all round, and depths with their heights."""
        places, widths = gauss(self.plan.lines["w"].cuts, 5)
        edges = np.union1d(self.down.cuts, [course.depths[0] for course in self.courses])
        return places, np.tile(widths, self.plan.sides), *gauss(edges, 6)

    def _at_points(self, name: str) -> Floats:
        depths, ends = self._points[2], np.array([course.depths for course in self.courses])
        own = np.searchsorted(ends[:-1, 1], depths)
        top, bottom = np.array([np.broadcast_to(getattr(course, name), 2) for course in self.courses])[own].T
        return np.asarray(top + (depths - ends[own, 0]) / (ends[own, 1] - ends[own, 0]) * (bottom - top))

    @cached_property
    def _beds(self) -> list[Bed]:
        places, widths, depths, heights = self._points
        inside, outside, reserve = map(self._at_points, ("subgrade", "outside", "reserve"))
        holds = inside * self._at_points("pressure") / (self._hoop_stiffness + inside) <= reserve
        likely = np.where(holds, inside, _IN_CONTACT * inside) + _IN_CONTACT * np.minimum(outside, self._hoop_stiffness)
        down, turn, springs = self.down.at(depths), self.plan.springs["turn"], self.springs
        turning = (springs.positive, springs.negative, np.inf, math.sqrt(springs.positive * springs.negative))
        return [
            Bed(self.plan.at("w", places), down, widths, heights, inside, outside, reserve, likely),
            Bed(turn, down, np.ones(turn.shape[0]), heights, *(np.full(len(depths), each) for each in turning)),
        ]

    @cached_property
    def _softening(self) -> list[Product]:
        """As in a ring: the mean hoop thrust works on each side's turn, and its pressure against the enclosed area."""
        if not self.second_order:
            return []
        plan, (_, _, depths, heights) = self.plan, self._points
        mean = self._at_points("pressure") + self._at_points("uneven") / 2
        inside, reserve = self._at_points("subgrade"), self._at_points("reserve")
        on_wall = np.maximum(mean * self._hoop_stiffness / (self._hoop_stiffness + inside), mean - reserve)
        area = (
            plan.integral("u", 0, "w", 1) - plan.integral("w", 0, "u", 1) + plan.springs_around.T @ plan.springs["slip"]
        )
        around, down = (area + area.T) / 2 - self.ring.radius * plan.integral("w", 1, "w", 1), self.down.at(depths)
        return [(around.tocsr(), down.T * (self.second_order * on_wall * heights) @ down)]

    def _loads(self, directions: Floats) -> Floats:
        places, widths, depths, heights = self._points
        off = (
            np.repeat(self.plan.corner_angles + self.plan.half_angle, len(places))[:, None, None] - directions[:, None]
        )
        even, uneven = (self._at_points(name) * heights for name in ("pressure", "uneven"))
        loads: dict[Field, Floats] = {"w": even + uneven * np.cos(off) ** 2, "u": uneven * np.cos(off) * np.sin(off)}
        down = self.down.at(depths).T
        return np.add(*(apply(self.plan.at(f, places).T, down, q * widths[:, None, None]) for f, q in loads.items()))

    def _held_by(self, slab: Prop) -> list[Product]:
        """A clamp holds each side's mean slope rigidly, and the rest as concrete can: else its shear has no bound."""
        (places, widths, _, _), h, D = self._points, self.thickness, self.bending_stiffness
        rigid = _RIGID * D / min(h, self.decay_length) ** 3
        springs = [(self.plan.towards_centre(places), 0, min(slab.stiffness, rigid))]
        if slab.holds_rotation:
            mean, bow = self.plan.mean_and_bow(places, widths[: len(places)])
            springs += [(mean, 1, rigid * h**2), (bow, 1, _LOCAL_CLAMP * D / h)]
        rows = [self.down.at(np.array([self.propped_at]), order) for order in range(2)]
        return [
            ((held.T @ diags_array(widths) @ held).tocsr(), spring * rows[order].T @ rows[order])
            for held, order, spring in springs
        ]

    def solve(self, directions: Floats, before: Moved | None = None) -> Moved:
        """Without the slab; or with it, given how the wall moved without it. May raise NoSolution("unstable")."""
        loads, stiffness = self._loads(directions), self._stiffness
        start, scale = np.zeros_like(loads), float(np.abs(loads[:, 0]).sum()) or 1.0
        if before is not None:
            assert self.slab is not None
            start = (1 - self.slab.share) * before.freedoms
            loads, stiffness = (
                loads - times([*stiffness, *self._softening], start),
                [*stiffness, *self._held_by(self.slab)],
            )
        everywhere = sum(self.plan.integral(field, 0, field, 0) for field in self.plan.lines)
        lent = (everywhere, _LENT * self.bending_stiffness / self.ring.radius**4 * self.down.integral(0, self.down, 0))
        lost = _LOST_SHAPE * self.ring.radius if self.second_order else math.inf
        wall = Held(stiffness, self._softening, self._beds, lent, self.plan.cells, lost)
        further, residual = balance(wall, loads, start, scale)
        return Moved(directions, start + further, residual)
