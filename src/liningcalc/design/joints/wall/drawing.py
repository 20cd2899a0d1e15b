"""A panel joint to scale, and its M–θ and Q–δ lines."""

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, rectangle
from liningcalc.design.joints.wall.parts import Parts
from liningcalc.design.joints.wall.springs import PanelJoint
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.figure import Area, Axis, DimensionLine, Label, Line, Mark, Markers, Panel
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_MOST_DRAWN = 60


def draw_joint(sheet: Sheet, parts: Parts) -> None:
    """The joint in plan."""
    sheet.using(TEXT).figure(
        "drawing",
        _plan(parts),
        _face(parts),
        columns=2,
        height=66,
        note=TEXT("drawing_note" if parts.lap else "plate_note"),
    )


def _plan(parts: Parts) -> Panel:
    """The outer face is at the top, at y = 0."""
    h, lap, studs = parts.wall.thickness.si, parts.lap, parts.studs
    half, plate = max(0.8 * h, 1.25 * studs.length.si if studs else 0.0), 0.012 * h
    marks: list[Mark] = [Area(rectangle(-half, -h, half, 0), "light"), Area(rectangle(-plate, -h, plate, 0), "dark")]
    if lap:
        for y, inward in ((lap.depth.si - h, -1), (-lap.depth.si, 1)):
            beside = y + inward * 0.03 * h
            marks += [Line(((-half, y), (0.85 * half, y)), "bold"), Line(((0.08 * half, beside), (half, beside)))]
        marks.append(Label((-half / 2, lap.depth.si - h), TEXT("lap_bars"), "below"))
    if studs:
        y, reach, D = -studs.depth.si, studs.length.si, studs.diameter.si
        marks.append(Area(rectangle(-reach, y - D / 2, reach, y + D / 2), "dark"))
        marks += [Area(rectangle(x - D / 4, y - D, x + D / 4, y + D), "dark") for x in (-reach, reach)]
        marks.append(Label((-reach / 2, y - D), TEXT("studs"), "auto"))
        marks.append(DimensionLine((0, y), (reach, y), stated(studs.length), -0.14 * h))
    marks += [
        DimensionLine((-half, -h), (-half, 0), stated(parts.wall.thickness), 0.1 * h),
        Label((0, 0), TEXT("plate"), "above"),
        Label((0.7 * half, 0), TEXT("outer"), "above"),
        Label((0.7 * half, -h), TEXT("inner"), "below"),
    ]
    return Panel(tuple(marks), TEXT("plan"))


def _face(parts: Parts) -> Panel:
    h, b, lap, studs = parts.wall.thickness.si, parts.width.si, parts.lap, parts.studs

    def row(count: Value, spacing: float, y: float, diameter: Value) -> list[tuple[tuple[float, float], ...]]:
        number = max(round(count.si), 1)
        xs = (
            (np.arange(number) - (number - 1) / 2) * spacing
            if number <= _MOST_DRAWN
            else np.linspace(-b / 2, b / 2, _MOST_DRAWN)
        )
        return [circle(diameter.si / 2, (x, y), 12) for x in xs]

    marks: list[Mark] = [Area(rectangle(-b / 2, -h, b / 2, 0), "light")]
    if lap:
        for y in (lap.depth.si - h, -lap.depth.si):
            marks += [Area(bar, "dark") for bar in row(lap.count, lap.spacing.si, y, lap.diameter)]
        marks.append(DimensionLine((b / 2, 0), (b / 2, -lap.depth.si), stated(lap.depth), 0.1 * h))
    if studs:
        marks += [
            Area(stud, "white", "solid")
            for stud in row(studs.count, b / studs.count.si, -studs.depth.si, studs.diameter)
        ]
        marks.append(DimensionLine((-b / 2, -studs.depth.si), (-b / 2, 0), stated(studs.depth), 0.1 * h))
    marks.append(DimensionLine((-b / 2, -h), (b / 2, -h), stated(parts.width), -0.12 * h))
    return Panel(tuple(marks), TEXT("face"))


def draw_springs(sheet: Sheet, joint: PanelJoint, moment: Value | None = None, shear: Value | None = None) -> None:
    """Each line ends at its allowable load. A force to check is marked on its spring's straight line."""
    bending = _line(joint.positive.spring, joint.positive.linear_limit, joint.positive.allowable)
    side = joint.positive
    if joint.negative is not joint.positive:
        bending += _line(joint.negative.spring, joint.negative.linear_limit, joint.negative.allowable, -1)
        side = joint.negative if moment is not None and moment.si < 0 else side
    if moment is not None:
        bending += _demand(side.spring, moment, -1 if side is not joint.positive else 1)
    slipping = _line(joint.shear.spring, joint.shear.linear_limit, joint.shear.allowable)
    slipping += _demand(joint.shear.spring, shear, 1) if shear is not None else []
    sheet.using(TEXT).figure(
        "spring_lines",
        Panel(tuple(bending), x=Axis(TEXT("rotation_axis")), y=_with_room(TEXT("moment_axis"), "kN*m", bending)),
        Panel(tuple(slipping), x=Axis(TEXT("slip_axis"), "mm"), y=_with_room(TEXT("shear_axis"), "kN", slipping)),
        columns=2,
        height=72,
        note=TEXT("lap_note" if joint.parts.lap else "stud_note"),
    )


def _with_room(title: Text, unit: str, marks: list[Mark]) -> Axis:
    """An axis that leaves room for the labels at the ends of the lines."""
    ys = [y for mark in marks if isinstance(mark, Markers) for _, y in mark.points]
    room = 0.12 * (max(ys) - min(0.0, *ys))
    return Axis(title, unit, low=min(ys) - room if min(ys) < 0 else 0.0, high=max(ys) + room)


def _on_line(spring: Step, force: Value, sign: int) -> tuple[float, float]:
    """Kilonewtons against millimetres or milliradians."""
    return sign * abs(force.si) / spring.si * 1e3, sign * abs(force.si) / 1e3


def _line(spring: Step, linear: Step, allowable: Step, sign: int = 1) -> list[Mark]:
    bend, end = _on_line(spring, linear, sign), _on_line(spring, allowable, sign)
    marks: list[Mark] = [
        Line(((0.0, 0.0), bend), "bold"),
        Markers((bend, end), "circle"),
        Label(end, stated(allowable), "above" if sign > 0 else "below"),
    ]
    if linear.si < allowable.si * (1 - 1e-9):
        marks += [Line((bend, end), "dashed"), Label(bend, stated(linear), "left")]
    return marks


def _demand(spring: Step, force: Value, sign: int) -> list[Mark]:
    at = _on_line(spring, force, sign)
    return [Markers((at,), "star"), Label(at, stated(force), "right")]
