"""A segment on its supports, the force behind a contact, and the key between its neighbours."""

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import polar, rectangle
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Arrows, DimensionLine, Label, Line, Mark, Panel
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def supported_panel(title: Text, thickness: float, alpha: Value, supports: Value, is_stacked: bool) -> Panel:
    """The radius is 1, and the hollow side is up."""
    arc, beta, size = np.pi + np.linspace(-alpha.si, alpha.si, 25), supports.si / 2, 0.3 * np.sin(alpha.si)
    outer, inner = polar(1 + thickness / 2, arc), polar(1 - thickness / 2, arc)
    marks: list[Mark] = [Area((*outer, *inner[::-1], outer[0]), "light", "solid")]
    lowest = -1 - thickness / 2 - 1.2 * size
    for side in (-1, 1) if beta else (0,):
        ((x, y),) = polar(1 + thickness / 2, np.pi + side * beta)
        marks.append(Arrows(((x, lowest), (x, y)), "bold"))
        if is_stacked:
            ((x, y),) = polar(1 - thickness / 2, np.pi + side * min(beta + 0.15 * alpha.si, alpha.si))
            marks += [Arrows(((x, y + size), (x, y)), "bold"), Label((x, y + size), Text.symbol("F"), "above")]
    top = -np.cos(alpha.si) + 1.6 * size
    marks += [Line(((0, lowest), (0, top)), "none"), Label((0, lowest), stated(supports), "below")]
    return Panel(tuple(marks), title)


def bursting_panel(title: Text, h: Value, a: Value, e: float, P: Value, T: Value, depth: Value) -> Panel:
    """The width h is 1, and the force comes from above."""
    middle, half, d = 0.5 + e / h.si, a.si / h.si / 2, depth.si / h.si
    marks: list[Mark] = [
        Area(rectangle(0, -1, 1, 0), "light", "solid"),
        Area(rectangle(middle - half, 0, middle + half, 0.06), "dark", "solid"),
        Arrows(((middle, 0.45), (middle, 0.22)), "bold"),
        Label((middle, 0.45), stated(P), "above"),
        Label((middle, 0.06), stated(a), "above"),
        Line(((middle - half / 2, 0), (0.25, -d), (0.25, -1)), "dashed"),
        Line(((middle + half / 2, 0), (0.75, -d), (0.75, -1)), "dashed"),
        Line(((0.25, -d), (0.75, -d)), "bold"),
        Label((0.5, -d), Text.symbol(T.symbol), "below"),
        DimensionLine((1, -1), (0, -1), stated(h), 0.12),
        DimensionLine((1, 0), (1, -d), stated(depth), 0.12),
    ]
    return Panel(tuple(marks), title)


def key_panels(joint_angle: Value, insertion_angle: Value) -> tuple[Panel, Panel]:
    """Laid out flat: in cross-section with the inner face below, and in plan with the shield below."""
    return _wedge(TEXT("cross_section"), joint_angle, 0.5, "inner"), _wedge(
        TEXT("plan"), insertion_angle, 1.0, "shield"
    )


def _wedge(title: Text, angle: Value, depth: float, towards: str) -> Panel:
    wide = 0.35 + depth * float(np.tan(angle.si))
    end = wide + 0.5
    marks: list[Mark] = [
        Area(rectangle(-end, 0, end, depth), "light", "solid"),
        Area(((-0.35, depth), (0.35, depth), (wide, 0), (-wide, 0), (-0.35, depth)), "medium", "solid"),
        Line(((0.35, depth + 0.1), (0.35, -0.05)), "dash-dot"),
        Label((0.35, depth + 0.1), stated(angle), "above"),
        Label((0, depth / 2), Text.literal("K"), "centre"),
        Arrows(((0, 0), (0, -0.3)), "bold"),
        Label((0, -0.3), TEXT(f"towards_{towards}"), "below"),
    ]
    for side in (-1, 1):
        tail = (side * (end + 0.4), depth / 2)
        marks += [Arrows((tail, (side * end, depth / 2)), "bold"), Label(tail, Text.symbol("N"), "above")]
    return Panel(tuple(marks), title)
