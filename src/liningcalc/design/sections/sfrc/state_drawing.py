"""Strain and stress over the depth of a steel-fibre section, the compressed face on top."""

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import rectangle
from liningcalc.mechanics.concrete import stress_ratio
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Arrows, DimensionLine, Label, Line, Mark, Panel, points
from liningcalc.trace.text import Text

_TENSION_WIDTH = 0.12


def _strain(left: float, face: float, axis: float) -> list[Mark]:
    """`face` is the width drawn for the face strain, and `axis` the neutral axis depth over the thickness."""
    far = face * (1 - 1 / axis)
    return [Area(((left, 1), (left + face, 1), (left + far, 0), (left, 0), (left, 1)), "white", "solid")]


def _stress(left: float, width: float, face_strain: float, axis: float) -> list[Mark]:
    depth = np.linspace(0, min(axis, 1), 25)
    edge = points(left + width * stress_ratio(face_strain * (1 - depth / axis)), 1 - depth)
    marks: list[Mark] = [Area(((left, 1), *edge, (left, edge[-1][1]), (left, 1)), "medium", "solid")]
    if axis < 1:
        marks.append(Area(rectangle(left - _TENSION_WIDTH, 0, left, 1 - axis), "hatch", "solid"))
    return marks


def state_panel(title: Text, thickness: float, ultimate_strain: float, face_strain: float, axis: float) -> Panel:
    """The strains and stresses of one named state."""
    axis /= thickness
    marks = [Line(((-0.45, -0.05), (0.95, 1.2)), "none"), *_strain(0, 0.18 * face_strain / ultimate_strain, axis)]
    marks += _stress(0.48, 0.4, face_strain, axis)
    marks.append(Label((0.1, 1), Text.symbol("ε'_cu" if face_strain == ultimate_strain else "ε'_c"), "above"))
    if axis < 1:
        marks.append(Line(((-0.3, 1 - axis), (0.9, 1 - axis)), "dash-dot"))
    return Panel(tuple(marks), title)


def worked_state_panel(h: Value, strain: Value, x: Value, resultants: list[tuple[Value, Value, int]]) -> Panel:
    """`resultants` are force, lever arm, and 1 for compression or −1 for tension."""
    axis, stress_at, arrows_at = x.si / h.si, 2.3, 3.1
    marks: list[Mark] = [
        Area(rectangle(0, 0, 0.35, 1), "light", "solid"),
        DimensionLine((0, 0), (0, 1), stated(h), 0.18),
    ]
    marks += [*_strain(1.45, 0.3 * min(axis / 0.4, 1), axis), Label((1.55, 1), stated(strain), "above")]
    marks += [*_stress(stress_at, 0.5, strain.si, axis), Line(((0, 0.5), (arrows_at + 0.45, 0.5)), "dotted")]
    if axis <= 1:
        marks.append(Line(((0, 1 - axis), (stress_at + 0.5, 1 - axis)), "dash-dot"))
        marks.append(DimensionLine((0.7, 1 - axis), (0.7, 1), Text.symbol(x.symbol)))
    marks.append(Label((0.6, 1), stated(x), "above"))
    for force, arm, sign in resultants:
        level = 0.5 + sign * arm.si / h.si
        ends = ((arrows_at + 0.45, level), (arrows_at - 0.2, level))
        marks.append(Arrows(ends if sign > 0 else ends[::-1], "bold"))
        marks.append(Label(ends[0], Text.joined(stated(force), stated(arm), ja="\n", en="\n"), "right"))
    return Panel(tuple(marks))
