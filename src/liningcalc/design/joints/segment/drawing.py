"""Segment joints: a bolted face, and a wing joint in plan and as splint beams."""

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, polar
from liningcalc.design.joints.segment.bolts import FaceBolts
from liningcalc.design.sections.rc.drawing import outline_marks, row_marks
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Arrows, DimensionLine, Label, Line, Mark, Panel, Point, Segments, points
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def face_panel(width: Value, thickness: Value, bolts: FaceBolts) -> Panel:
    """A joint face with its bolts."""
    b, h, level, count = width.si, thickness.si, bolts.layer.depth.si, int(bolts.count.value)
    marks = outline_marks(width, thickness) + row_marks(b, level, count, bolts.diameter.si)
    marks.append(Line(((0, level), (b, level)), "dash-dot"))
    marks.append(DimensionLine((b, h), (b, level), stated(bolts.layer.cover), 0.06 * max(b, h)))
    size = round(bolts.diameter.value)
    marks.append(
        Label((b / (2 * count), level + bolts.diameter.si / 2), TEXT("bolts", count=count, size=size), "above")
    )
    return Panel(tuple(marks))


def wing_panels(length: Value, wing_width: Value, face_width: Value, bolts: FaceBolts | None) -> tuple[Panel, Panel]:
    """A wing joint in plan, and as splint beams."""
    return _plan(length, wing_width, face_width, bolts), _splint_beams()


def _plan(length: Value, wing_width: Value, face_width: Value, bolts: FaceBolts | None) -> Panel:
    L, face = length.si, face_width.si
    whole = 2 * max(wing_width.si, face)
    body, gap = 0.55 * max(L, whole), 0.09 * max(L, whole)
    joint = ((L, whole), (L, whole - face), (0.0, face), (0.0, 0.0))
    marks: list[Mark] = [
        Area(((-body, 0), (-body, whole), *joint, (-body, 0)), "light", "thin"),
        Area(((L + body, 0), (L + body, whole), *joint, (L + body, 0)), "white", "thin"),
        Line(joint[:2], "bold"),
        Line(joint[2:], "bold"),
        Line(((0, face), (0, whole)), "dashed"),
        Line(((L, 0), (L, whole - face)), "dashed"),
        DimensionLine((0, whole), (L, whole), stated(length), gap),
        DimensionLine((0, 0), (0, face), Text.symbol(face_width.symbol), 2.6 * gap),
        DimensionLine((L / 2, 0), (L / 2, whole / 2), Text.symbol(wing_width.symbol)),
        Label((L + gap, whole - face / 2), TEXT("face"), "right"),
        Label((L, face / 2), TEXT("root"), "right"),
    ]
    if bolts:
        places = (np.arange(count := min(int(bolts.count.value), 20)) + 0.5) * face / count
        ends = [
            (x + side * gap, y)
            for place in places.tolist()
            for x, y in ((0, place), (L, whole - place))
            for side in (-1, 1)
        ]
        marks.append(Segments(tuple(ends), "bold"))
    return Panel(tuple(marks), TEXT("plan"))


def _splint_beams() -> Panel:
    """Not to scale: each wing grows from one segment and is sprung to the other."""
    marks: list[Mark] = []
    for root, tip, level, outward in ((0.0, 2.0, 0.35, 1), (2.0, 0.0, -0.35, -1)):
        end = tip - outward * 0.3
        marks += [
            Line(((root, -0.75), (root, 0.75)), "bold"),
            Line(((root, 0), (root - outward * 0.6, 0)), "bold"),
            Line(((root, level), (end - outward * 0.1, level)), "bold"),
            Line(((end + outward * 0.1, level), (tip, level)), "solid"),
            Area(circle(0.1, (end, level), 24), "white", "solid"),
            Line(_zigzag((end - outward * 0.25, level), outward * 0.4, tip), "thin"),
            Label((end, level - outward * 0.1), Text.symbol("k_b"), "below" if outward > 0 else "above"),
            Label(
                (end - outward * 0.35, level + outward * 0.22), Text.symbol("k_s"), "left" if outward > 0 else "right"
            ),
            Label((root + outward * 0.55, level), Text.symbol("EI_w"), "above" if outward > 0 else "below"),
        ]
        arc = polar(0.4, -outward * np.radians(np.linspace(140, 40, 12)), (root - outward * 0.4, 0))
        marks += [Line(arc, "thin"), Arrows(arc[-3::2]), Label(arc[-1], Text.symbol("M"), "above")]
    marks.append(DimensionLine((2, -0.75), (0, -0.75), Text.symbol("L"), 0.3))
    return Panel(tuple(marks), TEXT("model"))


def _zigzag(start: Point, rise: float, wall: float) -> tuple[Point, ...]:
    sway = np.array([0, 0, 1, -1, 1, -1, 0, 0]) * 0.07
    return (*points(start[0] + sway, start[1] + np.linspace(0, rise, len(sway))), (wall, start[1] + rise))
