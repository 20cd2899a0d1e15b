"""A ribbed segment to scale: its girders, a rib, and the ring. The outer face is on top."""

import math
from collections.abc import Sequence

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, pairs, polar, rectangle
from liningcalc.design.sections.steel.ribs import Profile, RibSection
from liningcalc.design.sections.steel.shape import Plates, Shape
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, DimensionLine, Label, Line, Mark, Markers, Panel, Segments
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def girder_places(plates: Plates) -> list[tuple[float, float]]:
    """Both faces of each girder as made, from one edge of the segment."""
    edge = plates.edge.si
    thicknesses = [edge, *[(plates.edge if plates.middle is None else plates.middle).si] * round(plates.count.si - 2)]
    thicknesses.append(edge)
    bay = (plates.width.si - sum(thicknesses)) / (len(thicknesses) - 1)
    return [(left := sum(thicknesses[:at]) + at * bay, left + each) for at, each in enumerate(thicknesses)]


def outline_marks(plates: Plates) -> list[Mark]:
    """The skin and the girders as made, with the segment's width and depth."""
    b, h, under = plates.width.si, plates.depth.si, plates.depth.si - plates.skin.si
    return [
        Area(rectangle(0, under, b, h), "white", "thin"),
        *(Area(rectangle(left, 0, right, under), "dark", "thin") for left, right in girder_places(plates)),
        DimensionLine((0, 0), (0, h), stated(plates.depth), 0.04 * b),
        DimensionLine((b, 0), (0, 0), stated(plates.width), 0.07 * b),
    ]


def girder_panel(plates: Plates, shape: Shape) -> Panel:
    """The section that carries the ring's forces is dark."""
    b, h, under = plates.width.si, plates.depth.si, plates.depth.si - plates.skin.si
    places, marks = girder_places(plates), outline_marks(plates)
    reach = shape.effective_width.si / (2 * len(places) - 2)
    spans = [(0, reach), *(((x + y) / 2 - reach, (x + y) / 2 + reach) for x, y in places[1:-1]), (b - reach, b)]
    marks += [Area(rectangle(max(left, 0), under, min(right, b), h), "dark", "thin") for left, right in spans]
    level = h - plates.outer_loss.si - shape.outer.si
    marks += [
        Line(((-0.01 * b, level), (1.01 * b, level)), "dash-dot", TEXT("centroid")),
        DimensionLine((b, h - plates.outer_loss.si), (b, level), Text("⟦y_o⟧", "⟦y_o⟧"), 0.04 * b),
        Label((b / 2, h), _named("skin", plates.skin), "above"),
        Label((places[0][1], level / 2), _named("girder", plates.edge), "right"),
    ]
    if plates.middle is not None and plates.middle is not plates.edge:
        marks.append(Label((places[-2][1], level / 2), _named("middle", plates.middle), "right"))
    return Panel(tuple(marks))


def rib_panel(section: RibSection, depth: Value, tolerance: Value) -> Panel:
    """A rib with its skin, and where the jack presses on it."""
    rib, half, t_s = section.profile, section.effective_width.si / 2, section.skin.si
    t, bottom, z, e = rib.thickness.si, -t_s - rib.height.si, -depth.si, tolerance.si
    marks: list[Mark] = [
        Area(rectangle(-half, -t_s, half, 0), "medium", "thin"),
        Area(rectangle(-t / 2, bottom, t / 2, -t_s), "medium", "thin"),
    ]
    if rib.flange is not None:
        left = -rib.flange.si / 2 if rib.is_tee else -t / 2
        marks.append(Area(rectangle(left, bottom, left + rib.flange.si, bottom + t), "medium", "thin"))
        marks.append(DimensionLine((left + rib.flange.si, bottom), (left, bottom), stated(rib.flange), -0.15 * bottom))
    reach, level = max(half, -0.5 * bottom), -section.outer.si
    marks += [
        DimensionLine((-half, 0), (half, 0), stated(section.effective_width), -0.12 * bottom),
        DimensionLine((-reach, bottom), (-reach, -t_s), stated(rib.height), -0.1 * bottom),
        Line(((-reach, level), (reach, level)), "dash-dot", TEXT("centroid")),
        Markers(((0, z - e), (0, z + e)), "circle", TEXT("thrust_limits")),
        Label((t / 2, (bottom + min(z - e, level)) / 2), stated(rib.thickness), "right"),
    ]
    return Panel(tuple(marks))


def ring_panel(diameter: Value, plates: Plates, count: Value, rib: Profile, joints: Sequence[float]) -> Panel:
    """Seen along the tunnel, with the ribs evenly spaced in each segment."""
    outer, inner = diameter.si / 2, diameter.si / 2 - plates.depth.si
    pitch, starts = math.tau / count.si, sorted(angle % math.tau for angle in joints) or [0.0]
    ribs = np.concatenate(
        [
            np.linspace(start, end, max(math.ceil((end - start) / pitch - 0.01), 1), endpoint=False)[bool(joints) :]
            for start, end in zip(starts, [*starts[1:], starts[0] + math.tau], strict=True)
        ]
    )
    marks: list[Mark] = [
        Area(circle(outer), "light", "solid"),
        Area(circle(inner), "white", "thin"),
        Segments(pairs(polar(outer, ribs), polar(outer - plates.skin.si - rib.height.si, ribs)), "thin", TEXT("ribs")),
        DimensionLine((-outer, 0), (outer, 0), stated(diameter)),
    ]
    if joints:
        marks.append(Segments(pairs(polar(1.03 * outer, starts), polar(0.97 * inner, starts)), "bold", TEXT("joints")))
    return Panel(tuple(marks))


def _named(name: str, value: Value) -> Text:
    return Text.joined(TEXT(name), stated(value), ja=" ", en=" ")
