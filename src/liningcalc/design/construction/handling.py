"""A segment on two supports, under its own weight and that of a stack."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from liningcalc.case.construction.handling import Lifting, Stacking
from liningcalc.case.construction.table import OPERATIONS, Construction, longest_segment
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.construction.bodies import Aged, Body, Resistance
from liningcalc.design.construction.drawing import supported_panel
from liningcalc.design.construction.factors import load_factor, named_input
from liningcalc.design.ring import Geometry
from liningcalc.design.sections.rc.shape import FACES
from liningcalc.trace.entries import Cell, Check, Column, Step, Value
from liningcalc.trace.expression import Expr, constant, cos, maximum, sin
from liningcalc.trace.search import trial
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_STATICS = practice(TEXT("statics"))
_EITHER_WAY = assumed(TEXT("either_way"), TEXT("either_way_note"))
_WAYS = ("bending", "shear", "cracking")


@dataclass(frozen=True)
class Supported:
    """The greatest forces, by size, with no factor."""

    moment: Step
    shear: Step
    thrust: Step


@dataclass(frozen=True)
class _Strengths:
    faces: list[Resistance]
    moment: Value
    cracking: Value | None


def supported_forces(sheet: Sheet, w: Value, R: Value, alpha: Value, beta: Value, stack: Sequence[Value]) -> Supported:
    """Statics of an arc of half angle α and weight w per length, on vertical supports at ±β.

    A `stack` is the number of its segments and the offset of its bearers, and adds F·e.
    """
    sheet = sheet.using(TEXT)
    over = -(w * R**2 * (cos(beta) - cos(alpha) - (alpha - beta) * sin(beta)))
    M_s = sheet.step("support_moment", "M_s", over, "kN*m", source=_STATICS)
    between = w * R**2 * (alpha * sin(beta) - 1 + cos(alpha))
    M_m = sheet.step("middle_moment", "M_m", between, "kN*m", source=_STATICS)
    moment, shear = maximum(-M_s, M_m), w * R * maximum(beta, alpha - beta)
    if stack:
        count, e = stack
        F = sheet.step("bearer_load", "F", (count - 1) * w * R * alpha, "kN", source=_STATICS)
        moment, shear = moment + F * e, shear + F
    M, V = sheet.step("greatest_moment", "M", moment, "kN*m"), sheet.step("greatest_shear", "V", shear, "kN")
    return Supported(M, V, sheet.step("greatest_thrust", "N", V * sin(beta), "kN", source=_STATICS))


def check_handling(checks: Sheet, given: Construction, lining: Any, ring: Geometry, body: Body) -> Part:
    """Assumed: the factored forces against the weaker face, and the unfactored ones against cracking."""
    base, ways = checks.using(TEXT).under("construction"), []
    strengths: dict[str, _Strengths] = {}
    for age in dict.fromkeys(each.age for each in given.operations.values()):
        sheet, early = base.under(age, TEXT(age)), given.early if age == "early" else None
        aged = body.at_age(checks, sheet, early)
        sheet = sheet.section("resistance", TEXT("resistance").in_context(sheet.context))
        strengths[age] = _strengths(sheet, given, body, aged, age)
        ways += [Way(TEXT("young_fibres"), aged.premise.families)] if aged.premise else []
    heading = base.section("handling")
    if given.operations:
        heading.note("handling_rule", source=_EITHER_WAY)
        gamma = load_factor(heading, given)
        alpha = _half_angle(heading, given, lining)
        w = heading.step("weight", "w", ring.properties.weight * body.shape.width, "kN/m")
    rows: list[list[Cell]] = []
    panels = []
    for name in OPERATIONS:
        families = [f"{name}.{way}" for way in _WAYS]
        ways.append(Way(TEXT(f"{name}_way"), families))
        if (operation := given.operations.get(name)) is None:
            reason = TEXT("not_described", key=given.key_of(name))
            heading.check_not_made(name, reason, title=TEXT("handling_check", what=TEXT(name)), family=families[0])
            continue
        sheet = heading.branch(name, TEXT(name), series="stack" if name == "stacking" else "")
        supports, dynamic, *stack = _inputs(heading.under(name, TEXT(name)), operation)
        sheet.note("worked", TEXT("worked", what=TEXT(name), age=TEXT(operation.age)))
        beta = sheet.step("half_supports", "β", supports / 2, "deg")
        forces = supported_forces(sheet, w, ring.radius, alpha, beta, stack)
        made = _check(sheet, name, gamma, dynamic, body, forces, strengths[operation.age])
        rows.append([TEXT(f"{name}_way"), TEXT(operation.age), forces.moment, forces.shear, *made])
        panels.append(
            supported_panel(TEXT(f"{name}_way"), ring.thickness.si / ring.radius.si, alpha, supports, bool(stack))
        )
    if rows:
        heading.figure("drawing", *panels, columns=len(panels), height=42, note=TEXT("drawing_note"))
        columns = [Column(TEXT("operation")), Column(TEXT("age")), Column(TEXT("moment"), "M", "kN*m")]
        columns += [Column(TEXT("shear"), "V", "kN"), *(Column(TEXT(f"{way}_ratio")) for way in _WAYS)]
        heading.table("handling_table", columns[: len(rows[0])], rows)
    return Part(TEXT("part"), ways)


def _inputs(sheet: Sheet, operation: Lifting) -> list[Value]:
    """The angle between the supports and the dynamic factor; then a stack's count and offset."""
    dynamic = operation.dynamic_factor
    source = assumed(NO_TEXT, TEXT("dynamic_note", what=sheet.context, value=dynamic.text), dynamic.key)
    found: list[Value] = [
        named_input(sheet, "supports", "θ_s", operation.supports),
        named_input(sheet, "dynamic_factor", "γ_dyn", dynamic, source),
    ]
    if isinstance(operation, Stacking):
        source = assumed(NO_TEXT, TEXT("offset_note"), operation.offset.key)
        found.append(named_input(sheet, "count", "n_s", operation.count))
        found.append(named_input(sheet, "offset", "e_s", operation.offset, source))
    return found


def _half_angle(sheet: Sheet, given: Construction, lining: Any) -> Step:
    whole: Expr
    if given.segment_angle:
        whole = sheet.input("segment_angle", "θ_A", given.segment_angle)
    else:
        ends = longest_segment(lining)
        assert ends is not None, "the case model asks for the angle unless the joints are placed"
        first, last = (sheet.input("end", "θ_j", each) for each in ends)
        whole = last - first
        if turns := round((whole.si % math.tau - whole.si) / math.tau):
            whole = (
                whole + constant(str(360 * turns), "deg") if turns > 0 else whole - constant(str(-360 * turns), "deg")
            )
    return sheet.step("half_angle", "α", whole / 2, "deg")


def _strengths(sheet: Sheet, given: Construction, body: Body, aged: Aged, age: str) -> _Strengths:
    sheet.note("resistance_rule")
    faces = [aged.resistance(sheet.branch(face, TEXT(f"{face}_in_tension")), face) for face in FACES]
    moment = min((each.moment for each in faces), key=lambda value: round(value.si, 6))
    if given.may_crack:
        if (id := f"input.{given.key_of('may_crack')}") not in sheet.calculation.entries:
            sheet.setting("may_crack", id.removeprefix("input."), "true")
        return _Strengths(faces, moment, None)
    if age == "early" and given.early and given.early.flexural_strength:
        return _Strengths(faces, moment, named_input(sheet, "cracking_strength", "f_bk", given.early.flexural_strength))
    depth = maximum(1.6 - body.shape.thickness.number_in("mm") / 1000, 1)
    formula = (0.21 * aged.strength.number_in("N/mm2") ** Fraction(2, 3) * depth).as_unit("N/mm2")
    source = assumed(TEXT("cracking_strength"), TEXT("cracking_note"), given.key_of("early.flexural_strength"))
    return _Strengths(faces, moment, sheet.step("cracking_strength", "f_bk", formula, "N/mm2", source=source))


def _check(
    sheet: Sheet, name: str, gamma: Value, i: Value, body: Body, forces: Supported, of: _Strengths
) -> list[Check]:
    b, h = body.shape.width, body.shape.thickness

    def check(way: str, demand: Value, capacity: Value) -> Check:
        title = TEXT(f"{way}_check")
        return sheet.check(way, demand, capacity, source=_EITHER_WAY, title=title, family=f"{name}.{way}")

    equivalent = gamma * i * (forces.moment + forces.thrust * h / 2)
    made = [check("bending", sheet.step("design_moment", "M_Ed", equivalent, "kN*m", source=_EITHER_WAY), of.moment)]
    V = sheet.step("design_shear", "V_Ed", gamma * i * forces.shear, "kN")
    N = sheet.step("design_thrust", "N_Ed", -(gamma * i * forces.thrust), "kN")
    weaker = min(of.faces, key=lambda each: round(each.shear(trial(sheet), N).si, 6))
    made.append(check("shear", V, weaker.shear(sheet, N)))
    if of.cracking is not None:
        stress = i * (6 * forces.moment / (b * h**2) + forces.thrust / (b * h))
        made.append(check("cracking", sheet.step("face_stress", "σ_t", stress, "N/mm2"), of.cracking))
    return made
