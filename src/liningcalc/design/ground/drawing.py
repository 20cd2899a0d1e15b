"""A tunnel in its layered ground, to scale."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, pairs, rectangle
from liningcalc.design.ground.layers import SoilColumn, water_case_name
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.figure import Area, Arrows, DimensionLine, Fill, Label, Line, Mark, Markers, Panel, points
from liningcalc.trace.text import Text

# Dots and level lines would be read as sand and clay.
_FILLS: tuple[Fill, ...] = ("hatch", "back-hatch")
_MOST_NAMED_LAYERS = 14


def ground_section_panel(
    column: SoilColumn, D: Value, h: Value, cover: Value, surcharge: Value, water_tables: Mapping[str, Input | None]
) -> Panel:
    """The tunnel in its layers, with the surcharge and the water tables."""
    radius, axis = D.si / 2, -(cover.si + D.si / 2)
    depth = min(column.strata[-1].bottom.si, 1.25 * (cover.si + D.si))
    half = max(0.55 * depth, 2.2 * radius)
    marks = layer_marks(column, -half, half, depth)
    if (flood := -min((table.si for table in water_tables.values() if table is not None), default=0)) > 0:
        marks.insert(0, Area(rectangle(-half, 0, half, flood), "light", "none"))
    if surcharge.si > 0:
        xs, top = np.linspace(-half, half, 17), 0.045 * depth
        marks += [
            Arrows(pairs(points(xs, [top] * 17), points(xs, [0] * 17))),
            Line(((-half, top), (half, top)), "thin"),
        ]
        marks.append(Label((0, top), stated(surcharge), "above"))
    for name, table in water_tables.items():
        if table is not None and table.si <= depth:
            level = -table.si
            marks += [Line(((-half, level), (half, level)), "dashed"), Markers(((-0.9 * half, level),), "water")]
            marks.append(Label((-half, level), stated(table).in_context(water_case_name(name)), "left"))
    marks += [Area(circle(radius, (0, axis)), "dark"), Area(circle(radius - h.si, (0, axis)), "white")]
    if cover.si > 0:
        marks.append(DimensionLine((0, -cover.si), (0, 0), stated(cover)))
    marks.append(DimensionLine((-radius, axis), (radius, axis), stated(D), -radius - 0.07 * depth))
    marks.append(Label((radius, axis), stated(h), "right"))
    return Panel(tuple(marks))


def layer_marks(column: SoilColumn, left: float, right: float, depth: float) -> list[Mark]:
    """The layers down to a depth, with a hatched log and their names on the right."""
    marks: list[Mark] = []
    shown = [stratum for stratum in column.strata if stratum.bottom.si - stratum.thickness.si < depth]
    for stratum, fill in zip(shown, cycle(_FILLS)):
        top, bottom = stratum.thickness.si - stratum.bottom.si, -min(stratum.bottom.si, depth)
        marks.append(Area(rectangle(left, bottom, right, top), "light" if stratum.number % 2 == 0 else "white"))
        marks.append(Area(rectangle(right - 0.06 * (right - left), bottom, right, top), fill))
        if top - bottom >= depth / _MOST_NAMED_LAYERS:
            name = Text.joined(Text.literal(f"{stratum.number}."), stratum.name, ja=" ", en=" ")
            marks.append(Label((right, (top + bottom) / 2), name, "right"))
    return [*marks, Line(((left, 0), (right, 0)), "bold")]
