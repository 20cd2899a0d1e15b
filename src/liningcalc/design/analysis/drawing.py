"""The ring with its ground support and the origin of θ."""

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, pairs, polar, rectangle
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Arrows, Label, Line, Mark, Markers, Panel, Segments, points
from liningcalc.trace.text import Text

_ZIGZAG = np.array([0, 0, 1, -1, 1, -1, 0, 0]) * 0.035
_ALONG_SPRING = 1 + np.array([0, 0.06, 0.08, 0.12, 0.16, 0.20, 0.22, 0.28])


def ring_model_panel(radius: Value, *, on_springs: bool) -> Panel:
    """On radial springs, or under the conventional method's triangles."""
    return Panel((*_ring(radius), *(spring_marks() if on_springs else _triangles())))


def jointed_ring_panel(title: Text, joints: Floats, ties: Floats) -> Panel:
    """With its joints and the places of its ring joints."""
    labels = [
        Label(polar(0.68, angle)[0], Text.literal(f"{round(np.degrees(angle), 2):g}°"), "centre") for angle in joints
    ]
    hinges = [Area(circle(0.06, centre, 24), "white", "solid") for centre in polar(1.0, joints)]
    crosses = [Markers(polar(0.89, ties), "cross")] if len(ties) else []
    axes = Segments(((0, -0.15), (0, 0.15), (-0.15, 0), (0.15, 0)), "thin")
    marks = (*spring_marks(), Line(circle(1.0), "bold"), axes, *crosses, *hinges)
    return Panel((*marks, *(labels if len(labels) <= 12 else ())), title)


def continuum_panel(outer_radius: Value) -> Panel:
    """The ring in ground under a far-field stress."""
    edge, along = 1.6, np.linspace(-1.6, 1.6, 9)
    marks: list[Mark] = [Area(rectangle(-edge, -edge, edge, edge), "light", "dashed"), Area(circle(1.0), "white")]
    for side in (1, -1):
        marks.append(Arrows(pairs(points(along, [side * 2.05] * 9), points(along, [side * edge] * 9))))
        marks.append(Arrows(pairs(points([side * 1.95] * 9, along), points([side * edge] * 9, along))))
    marks += [Label((0, 2.05), Text.symbol("p"), "above"), Label((1.95, 0), Text.symbol("q"), "right")]
    return Panel((*marks, Label((-1.2, 1.25), Text.symbol("E_g"), "centre"), *_ring(outer_radius)))


def _ring(radius: Value) -> list[Mark]:
    sweep = np.radians(np.linspace(0, 50, 11))
    return [
        Line(circle(1.0), "bold"),
        Line(((0, 0), (0, 1)), "dash-dot"),
        Arrows(((0, 0), *polar(1.0, sweep[-1]))),
        Line(polar(0.45, sweep[:-1]), "thin"),
        Arrows(polar(0.45, sweep[-3::2])),
        Label(polar(0.6, sweep[5])[0], Text.symbol("θ"), "centre"),
        Label((0, -0.08), stated(radius), "below"),
    ]


def spring_marks() -> list[Mark]:
    """Radial springs round a ring of radius 1."""
    marks: list[Mark] = []
    for angle in np.radians(np.arange(0, 360, 15)):
        marks.append(Line(polar(_ALONG_SPRING, angle + _ZIGZAG / _ALONG_SPRING), "thin"))
        marks.append(Line(polar(_ALONG_SPRING[-1], angle + np.array([-0.05, 0.05]))))
    return [*marks, Label((1.3, 0), Text.symbol("k"), "right")]


def _triangles() -> list[Mark]:
    edge, heights = np.sqrt(0.5), np.linspace(-0.45, 0.45, 5)
    marks: list[Mark] = []
    for side in (1, -1):
        tails = points(side * (1.6 - 0.5 * np.abs(heights) / edge), heights)
        marks.append(Area(((side * 1.1, edge), (side * 1.6, 0), (side * 1.1, -edge), (side * 1.1, edge)), "light"))
        marks.append(Arrows(pairs(tails, points([side * 1.1] * 5, heights))))
        marks.append(Segments(((side * edge, edge), (side * 1.1, edge), (side * edge, -edge), (side * 1.1, -edge))))
    return [*marks, Label((1.6, 0), Text.symbol("q_r"), "right")]
