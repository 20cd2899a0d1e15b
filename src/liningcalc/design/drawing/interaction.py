"""The M–N interaction diagram."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np

from liningcalc.mechanics.concrete import Array
from liningcalc.trace.figure import Area, Axis, Label, Line, Mark, Marker, Markers, Panel, Point, points
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_MARKERS: tuple[Marker, ...] = ("dot", "circle", "triangle", "cross")

Forces = tuple[Array, Array]
"""Moments and thrusts, SI and per metre."""


def interaction_panel(
    curve: Forces,
    demands: Sequence[tuple[Text, Forces]],
    governing: tuple[Point, Text] | None,
    *,
    on_curve: Point | None = None,
    states: Mapping[str, Point] | None = None,
    title: Text = NO_TEXT,
    curve_name: Text | None = None,
) -> Panel:
    """The whole closed curve, every point of every load case, and the governing one with its ray to `on_curve`."""
    outline = _in_kilonewtons(curve)
    marks: list[Mark] = [Area(outline, "light", "none"), Line(outline, "bold", curve_name or TEXT("curve"))]
    for (name, forces), marker in zip(demands, cycle(_MARKERS)):
        marks.append(Markers(_distinct(forces), marker, name or TEXT("demand")))
    if states:
        named = {name: (moment / 1e3, thrust / 1e3) for name, (moment, thrust) in states.items()}
        marks.append(Markers(tuple(named.values()), "square"))
        marks += [Label(at, Text.literal(name)) for name, at in named.items()]
    if governing is not None:
        (moment, thrust), remark = governing
        at = (moment / 1e3, thrust / 1e3)
        if on_curve is not None:
            reached = (on_curve[0] / 1e3, on_curve[1] / 1e3)
            far = max(at, reached, key=lambda point: abs(point[0]) + abs(point[1]))
            marks += [Line(((0.0, 0.0), far), "dashed"), Markers((reached,), "diamond", TEXT("on_ray"))]
        marks += [Markers((at,), "star", TEXT("governing")), Label(at, remark)]
    return Panel(tuple(marks), title, Axis(TEXT("moment"), "kN*m/m"), Axis(TEXT("thrust"), "kN/m"))


def _in_kilonewtons(forces: Forces) -> tuple[Point, ...]:
    return points((forces[0] / 1e3).tolist(), (forces[1] / 1e3).tolist())


def _distinct(forces: Forces) -> tuple[Point, ...]:
    """The two halves of a symmetric ring fall on each other, and are drawn once."""
    keys = [np.round(values / (np.abs(values).max() or 1.0), 5) for values in forces]
    kept = np.sort(np.unique(keys[0] + 1j * keys[1], return_index=True)[1])
    return _in_kilonewtons((forces[0][kept], forces[1][kept]))
