"""The dowels of a panel joint past their elastic range, up to their limit load. It informs, and no check reads it."""

import math
from collections.abc import Sequence

import numpy as np

from liningcalc.case.wall_joint import DowelYield
from liningcalc.design.drawing.labels import stated
from liningcalc.design.joints.wall.springs import DowelRow, PanelJoint
from liningcalc.design.references import IWANAMI
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.dowel import Dowel, push_over
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import minimum, sqrt, total
from liningcalc.trace.figure import Axis, Label, Line, Mark, Markers, Panel, points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_MODEL, _MECHANISM = IWANAMI.section("4.2"), practice(TEXT("mechanism"))


def show_yielding(inputs: Sheet, chapter: Sheet, joint: PanelJoint, given: DowelYield) -> None:
    """Iwanami et al., sections 4.2 and 5.2: each dowel has a plastic hinge, and its bed is capped by eq. (5)."""
    sheet, shear = chapter.using(TEXT).under("joint").section("yielding"), joint.shear
    sheet.note("about_yielding", source=_MODEL)
    dowels, limits, reads = [], [], [joint.parts.steel_modulus, shear.bearing_strength]
    for each in shear.dowels:
        strength = given.rebar if each.row is joint.parts.lap else given.stud
        usual = assumed(NO_TEXT, TEXT(f"{each.name}_yield_assumed"), strength.key)
        f_y = inputs.using(TEXT).input(f"{each.name}_yield", f"f_y,{each.number}", strength, source=usual)
        dowel, M_p, limit = _describe_dowel(sheet.under(each.name), joint, each, f_y)
        dowels.append(dowel)
        limits.append(each.count * limit)
        reads += [each.count, each.row.diameter, each.second_moment, each.bed, M_p]
    reads += [joint.parts.studs.length] if joint.parts.studs else []
    Q_u = sheet.step("limit_shear", "Q_u", total(limits), "kN", source=_MECHANISM)

    slips, loads = _load_slip_curve(dowels, [each.count.si for each in shear.dowels])
    solved = sheet.solution("push_over", reads, source=_MODEL)
    Q_y = solved.result("first_yield", "Q_y", loads[1], "kN")
    solved.result("first_yield_slip", "δ_y", slips[1], "mm")
    solved.evidence(
        "spring_difference", "r_K", loads[1] / slips[1] / shear.spring.si - 1, _spring_tolerance(dowels), "%"
    )
    solved.evidence("limit_difference", "r_u", loads[-1] / Q_u.si - 1, 0.005, "%")
    sheet.note("no_capacity")
    panel = _panel(slips, loads, shear.spring, shear.allowable, Q_y, Q_u)
    sheet.figure("load_slip", panel, height=75, note=TEXT("load_slip_note"))


def _describe_dowel(sheet: Sheet, joint: PanelJoint, dowel: DowelRow, f_y: Value) -> tuple[Dowel, Step, Step]:
    """One dowel for the solver, its plastic moment and its limit load."""
    i, D, q_c, studs = dowel.number, dowel.row.diameter, joint.shear.bearing_strength, joint.parts.studs
    M_p = sheet.step("plastic_moment", f"M_p,{i}", f_y * D**3 / 6, "N*mm", title=TEXT(f"{dowel.name}_plastic_moment"))
    limit, length = sqrt(2 * q_c * D * M_p), math.inf
    if studs is not None and dowel.row is studs:
        limit, length = minimum(limit, (sqrt(2) - 1) * q_c * D * studs.length), studs.length.si
    Q = sheet.step("limit_load", f"Q_u,{i}", limit, "kN", title=TEXT(f"{dowel.name}_limit_load"), source=_MECHANISM)
    EI = joint.parts.steel_modulus.si * dowel.second_moment.si
    return Dowel(EI, M_p.si, dowel.bed.si * D.si, q_c.si * D.si, length), M_p, Q


def _load_slip_curve(dowels: Sequence[Dowel], counts: Sequence[float]) -> tuple[Floats, Floats]:
    """All dowels move alike, on both sides of the plate. The second point is where the first of them yields."""
    paths = [push_over(each) for each in dowels]
    moved = np.unique(np.concatenate([movements for movements, _ in paths]))
    return 2 * moved, np.asarray(counts) @ np.array([np.interp(moved, *path) for path in paths])


def _spring_tolerance(dowels: Sequence[Dowel]) -> float:
    """Eq. (8) is for an endless beam, and a stud just longer than π/β is up to 0.8 % softer."""
    return 0.015 if any(each.decay * each.length < 2 * math.pi for each in dowels) else 0.005


def _panel(slips: Floats, loads: Floats, spring: Value, allowable: Value, first_yield: Value, limit: Value) -> Panel:
    top, end = limit.si / 1e3, 1.05e3 * slips[-1]
    allowed, yielded = (1e3 * allowable.si / spring.si, allowable.si / 1e3), (1e3 * slips[1], first_yield.si / 1e3)
    marks: list[Mark] = [
        Line(points(1e3 * slips, loads / 1e3), "bold", TEXT("curve")),
        Line(((0.0, 0.0), (1e6 * top / spring.si, top)), "dashed", TEXT("spring_line")),
        Line(((0.0, top), (end, top)), "dotted"),
        Label((end / 2, top), stated(limit), "above"),
        Markers((allowed,), "circle", TEXT("allowable")),
        Markers((yielded,), "square", TEXT("yielded")),
        Label(allowed, stated(allowable), "right"),
        Label(yielded, stated(first_yield), "auto"),
    ]
    x, y = Axis(TEXT("slip_axis"), "mm", low=0, high=end), Axis(TEXT("shear_axis"), "kN", low=0, high=1.15 * top)
    return Panel(tuple(marks), x=x, y=y)
