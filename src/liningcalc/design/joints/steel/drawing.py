"""An end plate to scale, seen along the ring."""

from itertools import pairwise

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, rectangle
from liningcalc.design.joints.segment.bolts import FaceBolts
from liningcalc.design.sections.steel.drawing import girder_places, outline_marks
from liningcalc.design.sections.steel.shape import Plates
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, DimensionLine, Label, Line, Mark, Panel
from liningcalc.trace.text import Text


def joint_panel(plates: Plates, bolts: FaceBolts, span: Value, in_a_span: int) -> Panel:
    """The bolts are spread evenly over the bays, with a stiffener on each side of their span."""
    b, h, under = plates.width.si, plates.depth.si, plates.depth.si - plates.skin.si
    places, level, count = girder_places(plates), h - bolts.layer.cover.si, round(bolts.count.si)
    marks: list[Mark] = [Area(rectangle(0, 0, b, under), "light", "thin"), *outline_marks(plates)]
    bays = [(one[1], other[0]) for one, other in pairwise(places)]
    spans = []
    for number, (left, right) in enumerate(bays):
        own = count // len(bays) + (number < count % len(bays))
        groups = -(-own // in_a_span)
        gap = (right - left - groups * span.si) / max(groups - 1, 1)
        for at in range(groups):
            start = left + (at * (span.si + gap) if groups > 1 else gap / 2)
            spans.append((start, own // groups + (at < own % groups)))
            marks += [
                Line(((x, 0), (x, under)), "dashed") for x in (start, start + span.si) if left + 1e-6 < x < right - 1e-6
            ]
    centres = [start + span.si * (at + 0.5) / own for start, own in spans for at in range(own)]
    marks += [Area(circle(bolts.diameter.si / 2, (x, level), 24), "white", "solid") for x in centres]
    marks += [
        DimensionLine((spans[0][0], h), (spans[0][0] + span.si, h), stated(span), 0.04 * b),
        DimensionLine((b, h), (b, level), stated(bolts.layer.cover), 0.04 * b),
        Label((centres[-1], h), Text.literal(f"{count}-M{bolts.given.size}"), "above"),
    ]
    return Panel(tuple(marks))
