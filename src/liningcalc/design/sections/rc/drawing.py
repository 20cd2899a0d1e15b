"""A reinforced section to scale, and the elastic stresses over its depth. The outer face is on top."""

from collections.abc import Mapping, Sequence

import numpy as np

from liningcalc.case.rc import Face
from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, rectangle
from liningcalc.design.sections.rc.shape import Bars, Shape
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Arrows, DimensionLine, Label, Line, Mark, Panel
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_MOST_BARS_DRAWN = 80


def outline_marks(width: Value, thickness: Value) -> list[Mark]:
    """The section's edges and dimensions."""
    b, h = width.si, thickness.si
    gap = 0.06 * max(b, h)
    return [
        Area(rectangle(0, 0, b, h), "light", "solid"),
        DimensionLine((0, 0), (0, h), stated(thickness), gap),
        DimensionLine((b, 0), (0, 0), stated(width), 1.3 * gap),
        Label((b / 2, h), TEXT("outer"), "above"),
    ]


def row_marks(width: float, level: float, count: int, diameter: float, shift: float = 0.0) -> list[Mark]:
    """One row of bars or bolts."""
    count = min(count, _MOST_BARS_DRAWN)
    centres = (np.arange(count) + 0.5 + shift) * width / count
    return [Area(circle(diameter / 2, (float(x), level), 12), "dark", "thin") for x in centres]


def section_panel(width: Value, thickness: Value, layers: Sequence[Bars]) -> Panel:
    """The section with its bars."""
    b, marks = width.si, outline_marks(width, thickness)
    rows: dict[float, list[Bars]] = {}
    for layer in layers:
        rows.setdefault(round(layer.depth_from("inner").si, 6), []).append(layer)
    for level, row in rows.items():
        for number, layer in enumerate(row):
            bars = layer.given.bars
            count = bars.count or max(1, round(b / layer.amount.si))
            marks += row_marks(b, level, count, bars.designation.si, 0.6 * (number - (len(row) - 1) / 2) / len(row))
        names = Text.literal(" + ".join(str(layer.given.bars) for layer in row))
        marks.append(Label((b, level), Text.joined(names, stated(row[0].cover), ja=", "), "right"))
    return Panel(tuple(marks))


def stress_panel(shape: Shape, compressed: Face, x: Value, concrete: Value, bars: Mapping[str, Value]) -> Panel:
    """Drawn with the thickness as 1. Compression points left, into the section."""
    h, base = shape.thickness.si, 2.0
    edge, axis = (1.0, 1 - x.si / h) if compressed == "outer" else (0.0, x.si / h)
    marks: list[Mark] = [
        Area(rectangle(0, 0, 1, 1), "white", "solid"),
        Area(rectangle(0, min(edge, axis), 1, max(edge, axis)), "light", "thin"),
        Label((0.5, 1), TEXT("outer"), "above"),
        DimensionLine((0, min(edge, axis)), (0, max(edge, axis)), Text("⟦x⟧", "⟦x⟧"), 0.15),
        Label((1.5, axis), stated(x), "below" if compressed == "outer" else "above"),
        Line(((0, axis), (base, axis)), "dash-dot"),
        Line(((base, 0), (base, 1))),
        Area(((base, edge), (base + 0.6, edge), (base, axis), (base, edge)), "medium", "solid"),
        Label((base + 0.6, edge), stated(concrete), "above" if edge else "below"),
    ]
    greatest = max((abs(stress.si) for stress in bars.values()), default=0.0) or 1.0
    for layer in shape.layers:
        level = layer.depth_from("inner").si / h
        marks.append(Line(((0.1, level), (0.9, level)), "bold"))
        if (stress := bars.get(layer.id)) is not None:
            ends = ((base, level), (base + 0.2 + 0.6 * abs(stress.si) / greatest, level))
            marks += [
                Arrows(ends if stress.si > 0 else ends[::-1], "bold"),
                Label((base + 0.85, level), stated(stress), "right"),
            ]
    return Panel(tuple(marks))
