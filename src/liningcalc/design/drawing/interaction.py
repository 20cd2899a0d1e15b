"""The M–N interaction diagram."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.figure import Area, Axis, Label, Line, Mark, Marker, Markers, Panel, Point, points
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_MARKERS: tuple[Marker, ...] = ("dot", "circle", "triangle", "cross")


def interaction_panel(
    curve: ArrayLike,
    demands: Sequence[tuple[Text, Floats]],
    governing: Floats,
    remark: Text,
    utilisation: float | None,
    *,
    states: Mapping[str, ArrayLike] | None = None,
    curve_name: Text | None = None,
) -> Panel:
    """The closed curve, every point, and the governing one with its ray. Each is a moment and a thrust per metre."""
    outline, (at,) = _in_kilonewtons(curve), _in_kilonewtons(governing)
    marks: list[Mark] = [Area(outline, "light", "none"), Line(outline, "bold", curve_name or TEXT("curve"))]
    for (name, forces), marker in zip(demands, cycle(_MARKERS)):
        marks.append(Markers(_distinct(forces), marker, name or TEXT("demand")))
    if states:
        named = {name: _in_kilonewtons(forces)[0] for name, forces in states.items()}
        marks.append(Markers(tuple(named.values()), "square"))
        marks += [Label(place, Text.literal(name)) for name, place in named.items()]
    if utilisation:
        (reached,) = _in_kilonewtons(governing / utilisation)
        ray = Line(((0.0, 0.0), at if utilisation > 1 else reached), "dashed")
        marks += [ray, Markers((reached,), "diamond", TEXT("on_ray"))]
    marks += [Markers((at,), "star", TEXT("governing")), Label(at, remark)]
    return Panel(tuple(marks), x=Axis(TEXT("moment"), "kN*m/m"), y=Axis(TEXT("thrust"), "kN/m"))


def _in_kilonewtons(forces: ArrayLike) -> tuple[Point, ...]:
    return points(*(np.reshape(forces, (2, -1)) / 1e3).tolist())


def _distinct(forces: Floats) -> tuple[Point, ...]:
    """The two halves of a symmetric ring fall on each other, and are drawn once."""
    keys = [np.round(values / (np.abs(values).max() or 1.0), 5) for values in forces]
    return _in_kilonewtons(forces[:, np.sort(np.unique(keys[0] + 1j * keys[1], return_index=True)[1])])
