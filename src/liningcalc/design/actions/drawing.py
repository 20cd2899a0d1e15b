"""The pressures on a ring, all to one scale."""

import numpy as np

from liningcalc.design.actions.shape_drawing import long_arrows
from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, pairs, polar
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.ring_loads import RingLoads
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Arrows, Label, Line, Mark, Panel, Point, points
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_DEEPEST = 0.5
_BESIDE = 1e-6


def load_panel(
    p: Value, q_1: Value, q_2: Value, g: Value, reaction: Value, loads: RingLoads, inside: Value | None = None
) -> Panel:
    """The design loads on their projections. `inside` is the pressure of any water in the tunnel."""
    sideways = [each for each in loads.profiles if each.direction == "horizontal"]
    along, has_radial_water = np.linspace(1, -1, 9), loads.water is not None

    def side_pressure(heights: Floats) -> Floats:
        angles = np.arccos(np.clip(heights, -1 + _BESIDE, 1 - _BESIDE))
        extra = sum(-each.intensity(angles)[0] / np.sin(angles) for each in sideways)
        return np.asarray(np.interp(heights, (-1, 1), (q_2.si, q_1.si)) + extra)

    breaks = [np.cos(each.angles[1:-1]) + step for each in sideways for step in (_BESIDE, -_BESIDE)]
    outline = np.sort(np.concatenate([along, *breaks]))[::-1]
    scale = _DEEPEST / (max(p.si, side_pressure(outline).max(), reaction.si) or 1.0)
    gap = 1.34 if has_radial_water else 1.14
    side, edge = (gap + scale * side_pressure(heights) for heights in (along, outline))
    marks: list[Mark] = [Line(circle(1.0), "bold")]
    for sign, pressure in ((1, p), (-1, reaction)):
        outer = sign * (gap + scale * pressure.si)
        marks += _block(points(along, [outer] * 9), points(along, [sign * gap] * 9))
        marks.append(Label((0, outer), stated(pressure), "above" if sign > 0 else "below"))
        marks += _block(points(sign * side, along), points([sign * gap] * 9, along), points(sign * edge, outline))
    marks += [Label((float(side[0]), 1), stated(q_1), "right"), Label((float(side[-1]), -1), stated(q_2), "right")]
    if has_radial_water:
        around = np.radians(np.arange(0, 360, 15))
        outside = 1.2 - 0.07 * np.cos(around)
        marks.append(Arrows(pairs(polar(outside, around), polar(1.0, around))))
        marks.append(Label((0, -0.55), TEXT("radial_water"), "centre"))
    if inside is not None:
        lower = np.radians(np.arange(90, 271, 22.5))
        marks.append(Arrows(pairs(polar(0.78, lower), polar(0.99, lower))))
        marks.append(Label((0, -0.2), stated(inside), "centre"))
    if g.si > 0:
        tails = polar(0.9, np.radians([-60, -30, 0, 30, 60]))
        marks.append(Arrows(pairs(tails, tuple((x, y - 0.2) for x, y in tails))))
        marks.append(Label((0, 0.15), stated(g), "centre"))
    return Panel(tuple(marks))


def _block(tails: tuple[Point, ...], heads: tuple[Point, ...], outline: tuple[Point, ...] = ()) -> list[Mark]:
    return [Area((*(outline or tails), *heads[::-1], tails[0]), "light"), *long_arrows(tails, heads)]
