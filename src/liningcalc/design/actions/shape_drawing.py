"""One load alone on the ring: water inside it, or a pressure of any shape."""

from collections.abc import Sequence

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, pairs, polar
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.ring_loads import Profile
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.figure import Area, Arrows, Label, Line, Mark, Panel, Point, points
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_FRAME = Line(((-1.7, -1.3), (1.7, 1.7)), "none")
_SHORTEST_ARROW = 0.07


def filling_panel(pressure: Value, unit_weight: Value, inner_radius: Value, thickness: Value) -> Panel:
    """The pressure on the inner face, to scale, and the reaction that carries the water's weight."""
    growth, outer = unit_weight.si * inner_radius.si, 1 + thickness.si / inner_radius.si

    def tails(angles: Floats) -> tuple[Point, ...]:
        return polar(1 - 0.42 * (pressure.si + growth * (1 - np.cos(angles))) / (pressure.si + 2 * growth), angles)

    around, across, under = np.radians(np.arange(0, 360, 15)), np.linspace(-1, 1, 9), -outer - 0.08
    marks: list[Mark] = [Area(circle(outer), "medium"), Area(circle(1.0), "light")]
    marks.append(Area(tails(np.linspace(0, 2 * np.pi, 97)), "white"))
    marks += long_arrows(tails(around), polar(1.0, around))
    marks += long_arrows(points(across, [under - 0.2] * 9), points(across, [under] * 9))
    marks.append(Line(((-1, under - 0.2), (1, under - 0.2)), "thin"))
    marks += [Label((0, outer), stated(pressure), "above"), Label((0, under - 0.2), TEXT("reaction"), "below")]
    return Panel((*marks, Label((0, 0), stated(inner_radius), "centre")))


def profile_panel(profile: Profile, pressures: Sequence[Expr]) -> Panel:
    """Each arrow ends on the ring, or starts there if the pressure is a relief. The greatest value is named."""
    greatest = max(pressures, key=lambda each: abs(each.si))
    marks: list[Mark] = [_FRAME, Line(circle(1.0), "bold")]
    drawn, peak = profile_marks(profile, 0.5 / (abs(greatest.si) or 1.0))
    marks += [*drawn, *([Label(peak, stated(greatest))] if isinstance(greatest, Value) else [])]
    return Panel(tuple(marks), TEXT(profile.direction))


def profile_marks(profile: Profile, scale: float) -> tuple[list[Mark], Point]:
    """On a ring of radius 1, and where the longest arrow starts."""
    first, last = profile.angles[0], profile.angles[-1]
    arrows = np.linspace(first, last, 2 + int((last - first) / np.radians(12)))
    outline = np.sort(
        np.concatenate([np.linspace(first, last, 61), *(np.add(profile.angles, s) for s in (-1e-6, 1e-6))])
    )
    marks: list[Mark] = []
    for sign in {"both": (-1, 1), "right": (1,), "left": (-1,)}[profile.side]:
        _, edge, ring = _ends(profile, outline.clip(first, last), sign, scale)
        marks.append(Area((*edge, *ring[::-1], edge[0]), "light"))
        pressure, far, near = _ends(profile, arrows, sign, scale)
        turned = [(a, b) if value > 0 else (b, a) for value, a, b in zip(pressure, far, near, strict=True)]
        marks += long_arrows(*zip(*turned, strict=True))
    return marks, max(zip(edge, ring, strict=True), key=lambda pair: np.hypot(*np.subtract(*pair)))[0]


def _ends(
    profile: Profile, angles: Floats, sign: int, scale: float
) -> tuple[Floats, tuple[Point, ...], tuple[Point, ...]]:
    """The pressures, and the ends of their arrows: away from the ring, and on it."""
    pressure, sin, cos = profile.pressure_at(angles), sign * np.sin(angles), np.cos(angles)
    none, one = np.zeros_like(sin), np.ones_like(sin)
    x, y = {"radial": (sin, cos), "horizontal": (sign * one, none)}.get(profile.direction, (none, one))
    length = scale * np.abs(pressure)
    return pressure, points(sin + length * x, cos + length * y), points(sin, cos)


def long_arrows(tails: tuple[Point, ...], heads: tuple[Point, ...]) -> list[Mark]:
    """Those too short to show their heads are left out."""
    long = [pair for pair in zip(tails, heads, strict=True) if np.hypot(*np.subtract(*pair)) > _SHORTEST_ARROW]
    return [Arrows(pairs(*zip(*long, strict=True)))] if long else []
