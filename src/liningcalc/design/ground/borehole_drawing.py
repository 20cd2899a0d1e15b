"""A borehole log with its N values, at the scale of the tunnel or shaft beside it."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from liningcalc.case.borehole import soil_of
from liningcalc.design.drawing.shapes import circle, rectangle
from liningcalc.trace.figure import Area, Fill, Label, Line, Mark, Markers, Panel, Point, Segments
from liningcalc.trace.text import Catalogue, Text

if TYPE_CHECKING:
    from liningcalc.case.reading.borehole_xml import BoreholeLog

TEXT = Catalogue(__file__)

_FILLS: dict[str | None, Fill] = {"sand": "dots", "clay": "horizontal", None: "cross"}
# Across the drawing, in heights of the drawing.
_COLUMN, _NAMES, _PLOT, _STRUCTURE = 0.05, 0.34, 0.64, 0.72
_WIDEST = 0.45
_LINE = 0.028
_LONGEST_NAME = 11


@dataclass(frozen=True)
class Silhouette:
    """Its section, with the surface at y = 0."""

    parts: tuple[Area, ...]
    name: Text

    @staticmethod
    def tunnel(axis_depth: float, circles: Iterable[tuple[float, float]]) -> Silhouette:
        """Each circle is its offset and its radius."""
        rings = [(radius, (offset, -axis_depth)) for offset, radius in circles]
        outer = [Area(circle(radius, centre), "dark") for radius, centre in rings]
        inner = [Area(circle(0.9 * radius, centre), "white", "none") for radius, centre in rings]
        return Silhouette((*outer, *inner), TEXT("tunnel"))

    @staticmethod
    def shaft(inner_diameter: float, thickness: float, excavation: float, toe: float) -> Silhouette:
        walls = [Area(rectangle(x, -toe, x + thickness, 0), "dark") for x in (-thickness, inner_diameter)]
        return Silhouette((Area(rectangle(0, -excavation, inner_diameter, 0), "light"), *walls), TEXT("shaft"))

    @property
    def depth(self) -> float:
        return -min(y for part in self.parts for _, y in part.points)


def borehole_panel(log: BoreholeLog, structure: Silhouette) -> Panel:
    """The log and its N values from the borehole's file, beside the structure and to its scale."""
    xs = [x for part in structure.parts for x, _ in part.points]
    depth, width = max(log.beds[-1].bottom, structure.depth), max(xs) - min(xs)
    size = max(depth, width / _WIDEST)
    start, right = _STRUCTURE * size, _STRUCTURE * size + width + 0.03 * size
    marks = [*_depth_scale(depth, size), *_beds(log, size), *_n_values(log, size)]
    marks += [replace(part, points=tuple((x - min(xs) + start, y) for x, y in part.points)) for part in structure.parts]
    marks.append(Label((start + width / 2, 0.05 * size), structure.name, "above"))
    for level in dict.fromkeys((*log.water_levels[:1], *log.water_levels[-1:])):
        at = ((_PLOT + _STRUCTURE) / 2 * size, -level)
        marks += [Line(((_NAMES * size, -level), (right, -level)), "dashed"), Markers((at,), "water")]
    return Panel((*marks, Line(((0, 0), (right, 0)), "bold")))


def _depth_scale(depth: float, size: float) -> list[Mark]:
    step = next(step for step in (1, 2, 5, 10, 20, 50, 100, math.inf) if size / step <= 12)
    ticks = [number * step for number in range(int(depth / step) + 1)] if step < math.inf else []
    marks: list[Mark] = [Label((-0.012 * size, -tick), Text.literal(f"{tick:g}"), "left") for tick in ticks]
    marks.append(Segments(tuple((x, -tick) for tick in ticks for x in (-0.012 * size, 0.0)), "thin"))
    return [*marks, Line(((0, 0), (0, -depth)), "thin"), Label((0, 0.05 * size), TEXT("depth"), "above")]


def _beds(log: BoreholeLog, size: float) -> list[Mark]:
    marks: list[Mark] = [Label(((_COLUMN + _NAMES) / 2 * size, 0.05 * size), TEXT("soil_name"), "above")]
    for bed in log.beds:
        marks.append(Area(rectangle(0, -bed.bottom, _COLUMN * size, -bed.top), _FILLS[soil_of(bed.name)]))
        marks.append(Line(((_COLUMN * size, -bed.bottom), (_PLOT * size, -bed.bottom)), "thin"))
        if bed.name and bed.bottom - bed.top >= _LINE * size:
            name = bed.name if len(bed.name) <= _LONGEST_NAME else f"{bed.name[: _LONGEST_NAME - 1]}…"
            marks.append(Label((_COLUMN * size, -(bed.top + bed.bottom) / 2), Text.literal(name), "right"))
    return marks


def _n_values(log: BoreholeLog, size: float) -> list[Mark]:
    def x_of(n_value: float) -> float:
        return (_NAMES + (_PLOT - _NAMES) * n_value / 50) * size

    grid, bottom = range(0, 51, 10), -log.beds[-1].bottom
    marks: list[Mark] = [Segments(tuple((x_of(n), y) for n in grid for y in (0.0, bottom)), "faint")]
    marks += [Label((x_of(n), 0), Text.literal(str(n)), "above") for n in grid]
    marks.append(Label((x_of(25), 0.05 * size), TEXT("n_axis"), "above"))
    tested: tuple[Point, ...] = tuple((x_of(t.n_value), -t.middle) for t in log.tests if -t.depth >= bottom)
    return [*marks, Line(tested), Markers(tested, "circle")] if tested else marks
