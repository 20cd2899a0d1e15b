"""A beam loaded at its third points, to scale, with its cross-section."""

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import rectangle
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Arrows, DimensionLine, Label, Line, Mark, Panel
from liningcalc.trace.text import Text


def beam_panel(width: Value, height: Value, span: Value) -> Panel:
    """The specimen under its two loads."""
    b, h, L = width.si, height.si, span.si
    end, gap, half = L + h / 4, h / 8, Text.joined(Text.symbol("P"), Text.literal("/2"), ja="", en="")
    crack = ((L / 2 - gap / 3, 0.0), (L / 2, 0.7 * h), (L / 2 + gap / 3, 0.0))
    marks: list[Mark] = [
        Area(rectangle(-h / 4, 0, end, h)),
        Area(crack, "white"),
        Label((L / 2, 0), Text.symbol("W"), "below"),
    ]
    for x in (0.0, L):
        marks.append(Line(((x, 0.0), (x - gap, -1.5 * gap), (x + gap, -1.5 * gap), (x, 0.0))))
    for x in (L / 3, 2 * L / 3):
        marks += [Arrows(((x, 1.4 * h), (x, h)), "solid"), Label((x, 1.4 * h), half, "above")]
    left = end + 0.7 * h
    marks += [
        DimensionLine((0, 0), (L, 0), stated(span), -0.5 * h),
        Area(rectangle(left, 0, left + b, h), "hatch"),
        DimensionLine((left, 0), (left + b, 0), stated(width), -0.5 * h),
        DimensionLine((left + b, 0), (left + b, h), stated(height), -0.3 * h),
    ]
    return Panel(tuple(marks))
