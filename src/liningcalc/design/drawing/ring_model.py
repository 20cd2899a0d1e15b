"""The ring with its ground support and the origin of θ."""

import numpy as np

from liningcalc.design.drawing.labels import stated, symbol
from liningcalc.design.drawing.shapes import circle, pairs, polar
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Arrows, Label, Line, Mark, Panel, Segments, points

_ZIGZAG = np.array([0, 0, 1, -1, 1, -1, 0, 0]) * 0.035
_ALONG_SPRING = 1 + np.array([0, 0.06, 0.08, 0.12, 0.16, 0.20, 0.22, 0.28])


def ring_model_panel(radius: Value, active_ratio: Value | None) -> Panel:
    """On radial springs, or with no active ratio under the conventional method's triangles."""
    sweep = np.radians(np.linspace(0, 50, 11))
    marks: list[Mark] = [
        Line(circle(1.0), "bold"),
        Line(((0, 0), (0, 1)), "dash-dot"),
        Arrows(((0, 0), *polar(1.0, sweep[-1]))),
        Line(polar(0.45, sweep[:-1]), "thin"),
        Arrows(polar(0.45, sweep[-3::2])),
        Label(polar(0.6, sweep[5])[0], symbol("θ"), "centre"),
        Label((0, -0.08), stated(radius), "below"),
    ]
    return Panel((*marks, *(_triangles() if active_ratio is None else spring_marks())))


def spring_marks() -> list[Mark]:
    marks: list[Mark] = []
    for angle in np.radians(np.arange(0, 360, 15)):
        marks.append(Line(polar(_ALONG_SPRING, angle + _ZIGZAG / _ALONG_SPRING), "thin"))
        marks.append(Line(polar(_ALONG_SPRING[-1], angle + np.array([-0.05, 0.05]))))
    return [*marks, Label((1.3, 0), symbol("k"), "right")]


def _triangles() -> list[Mark]:
    edge, heights = np.sqrt(0.5), np.linspace(-0.45, 0.45, 5)
    marks: list[Mark] = []
    for side in (1, -1):
        tails = points(side * (1.6 - 0.5 * np.abs(heights) / edge), heights)
        marks.append(Area(((side * 1.1, edge), (side * 1.6, 0), (side * 1.1, -edge), (side * 1.1, edge)), "light"))
        marks.append(Arrows(pairs(tails, points([side * 1.1] * 5, heights))))
        marks.append(Segments(((side * edge, edge), (side * 1.1, edge), (side * edge, -edge), (side * 1.1, -edge))))
    return [*marks, Label((1.6, 0), symbol("q_r"), "right")]
