"""Every check of a joint of end plates, and of the bolts between rings, by allowable stress."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from liningcalc.case.segment_joint import RingBolts
from liningcalc.design.checking.criterion import Criterion, Limit
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, Search
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.joints.segment.bolts import describe_ring_bolts
from liningcalc.design.joints.steel.joint import PLATE, SPRINGS, EndPlates
from liningcalc.design.sections.steel.body import Body
from liningcalc.design.sections.steel.metal import ALLOWABLE_STRESS, Allowed, Metal
from liningcalc.design.sections.steel.shape import Shape
from liningcalc.design.sections.steel.tables import tabulate_checks
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import Expr, constant, maximum, sqrt
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source, assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_CONTACT = assumed(TEXT("contact"), TEXT("contact_note"))
_TOGETHER = assumed(TEXT("together"), TEXT("together_note"))
_BEARING = assumed(TEXT("bearing"), TEXT("bearing_note"))


@dataclass(frozen=True)
class _Pulled:
    point: Point
    about_bolts: Expr
    """The size of the moment about their line."""
    resisted: Value
    """The most of it that the girders' ends can bear."""
    to_bolts: Value
    """From the compressed edge."""
    pull: Value
    shear: Value


def _allowed(sheet: Sheet, metal: Metal, name: str, limit: Limit) -> Allowed:
    """Of a bolt. One of no stated grade yields as the weakest does."""
    assert limit.value is not None
    strength = limit.strength if limit.strength < float("inf") else max(138.0, limit.value.si / 1e6)
    if limit.value.si > 1e6 * strength * (1 + 1e-9):
        raise Refusal(Problem(limit.key, TEXT("above_yield", limit=f"{strength:.4g}"), TEXT("above_yield_remedy")))
    return metal.allowed(sheet, name, limit.value, constant(f"{int(strength + 1e-6)}", "N/mm2"))


def _borne(sheet: Sheet, shape: Shape, moment: Expr, stress: Value, d: Value, is_outer: bool) -> Value:
    """The force on the face, which bears from its edge inward until it has this moment about the bolts."""
    t_s, width, beside = shape.skin, shape.webs, None
    if is_outer and sheet.holds(moment <= stress * shape.effective_width * t_s * (d - t_s / 2)):
        width = shape.effective_width
    elif is_outer:
        beside = sheet.step("on_skin", "C_s", stress * (shape.effective_width - shape.webs) * t_s, "kN")
        moment = moment - beside * (d - t_s / 2)
    reach = d - sqrt(maximum(d**2 - 2 * moment / (stress * width), 0))
    force = stress * width * sheet.step("bearing_depth", "a_j", reach, "mm", source=_CONTACT)
    return sheet.step("borne", "C_j", force if beside is None else beside + force, "kN")


def check_joint(checks: Sheet, joint: EndPlates, sets: Sequence[ForceSet]) -> Part:
    """Statics of a face that bears on the girders' ends and is held by one row of bolts, on the corroded section."""
    heading, body, bolts = checks.using(TEXT).section("joint", TEXT("heading")), joint.body, joint.bolts
    sheet, shape, metal, t_p = heading.under("joint"), body.shape, body.metal, joint.thickness
    sheet.note("rule")
    d_o, d_i, t_s = joint.from_outer, joint.from_inner, shape.skin
    overhang = (shape.effective_width - shape.webs) * t_s * (d_o - t_s / 2)
    S_o = sheet.step("outer_first_moment", "S_o", shape.webs * d_o**2 / 2 + overhang, "mm3")
    S_i = sheet.step("inner_first_moment", "S_i", shape.webs * d_i**2 / 2, "mm3")
    one = sheet.step("together_limit", "η_ba", constant("1.0"), source=_TOGETHER)
    in_tension = _allowed(joint.conditions, metal, "bolt_tension", joint.tension_limit)
    in_shear = _allowed(joint.conditions, metal, "bolt_shear", bolts.shear_limit)

    def work(sheet: Sheet, point: Point) -> _Pulled:
        M, N, Q = (point.written(sheet, name) for name in ("moment", "thrust", "shear"))
        signed = sheet.step("about_bolts", "M_b", M + N * (d_o - shape.outer), "kN*m")
        is_outer, M_b, stress = sheet.holds(signed >= 0), abs(signed), metal.compression.at(sheet, point)
        d, S = (d_o, S_o) if is_outer else (d_i, S_i)
        M_a = sheet.step("resisted", "M_ba", stress * S, "kN*m", source=_CONTACT)
        C = _borne(sheet, shape, M_b, stress, d, is_outer)
        return _Pulled(point, M_b, M_a, d, sheet.step("pull", "T_j", maximum(C - N, 0), "kN"), Q)

    def face(sheet: Sheet, at: _Pulled) -> Demand:
        return Demand(sheet.step("about_bolts_size", "M'_b", at.about_bolts, "kN*m"), at.resisted)

    def tension(sheet: Sheet, at: _Pulled) -> Demand:
        stress = sheet.step("tension_stress", "σ_b", at.pull / bolts.area, "N/mm2")
        return Demand(stress, in_tension.at(sheet, at.point), tie_break=at.about_bolts / at.resisted)

    def shear(sheet: Sheet, at: _Pulled) -> Demand:
        return Demand(
            sheet.step("shear_stress", "τ_b", abs(at.shear) / bolts.area, "N/mm2"), in_shear.at(sheet, at.point)
        )

    def together(sheet: Sheet, at: _Pulled) -> Demand:
        pulled, sheared = (bolts.area * each.at(sheet, at.point) for each in (in_tension, in_shear))
        both = (at.pull / pulled) ** 2 + (at.shear / sheared) ** 2
        return Demand(sheet.step("together_sum", "η_b", both, source=_TOGETHER), one)

    def plate(sheet: Sheet, at: _Pulled) -> Demand:
        bent = joint.in_a_span * at.pull * (joint.span - bolts.diameter) / (4 * bolts.count)
        M_p = sheet.step("plate_moment", "M_p", bent, "kN*m", source=PLATE)
        stress = sheet.step("plate_stress", "σ_p", 6 * M_p / (joint.strip * t_p**2), "N/mm2")
        return Demand(stress, metal.weaker.at(sheet, at.point), tie_break=at.about_bolts / at.resisted)

    def bearing(sheet: Sheet, at: _Pulled) -> Demand:
        stress = abs(at.shear) / (bolts.count * bolts.diameter * t_p)
        return Demand(sheet.step("bearing_stress", "σ_h", stress, "N/mm2"), metal.compression.at(sheet, at.point))

    def opening(sheet: Sheet, at: _Pulled) -> Demand:
        gap = at.pull / joint.pull_spring * (d_o + d_i) / at.to_bolts
        width = sheet.step("opening", "δ_j", gap, "mm", source=SPRINGS, decimals=3)
        return Demand(width, tie_break=at.about_bolts / at.resisted)

    demands: dict[str, tuple[Callable[[Sheet, _Pulled], Demand], Source]] = {
        "joint_face": (face, _CONTACT),
        "joint_bolts": (tension, ALLOWABLE_STRESS),
        "joint_bolt_shear": (shear, ALLOWABLE_STRESS),
        "joint_bolt_interaction": (together, _TOGETHER),
        "joint_plate": (plate, PLATE),
        "joint_hole": (bearing, _BEARING),
        "joint_opening": (opening, SPRINGS),
    }
    search = Search(heading, "joint", Points(checks, sets).over_width(body.plates.width), work, [S_o, S_i])
    columns, ways = [], []
    for name, (demand, source) in demands.items():
        is_gap = name == "joint_opening"
        criterion = Criterion(heading, "joint", name, TEXT(name), source, joint.opening_limit if is_gap else None)
        only = _is_in_service if is_gap else bool
        columns.append(
            (TEXT(f"{name}_column"), search.check(criterion, demand, point=(name, TEXT(f"{name}_in_words")), only=only))
        )
        ways.append(
            Way(TEXT(f"{name}_way"), [criterion.family], {"ultimate": TEXT("in_service_only")} if is_gap else {})
        )
    tabulate_checks(sheet, TEXT("part"), columns)
    return Part(TEXT("part"), ways, [each.combination for each in sets])


def _is_in_service(forces: ForceSet) -> bool:
    return not forces.combination.is_ultimate


def check_ring_bolts(conditions: Sheet, checks: Sheet, given: RingBolts, body: Body, sets: Sequence[ForceSet]) -> Part:
    """The resultant shear between staggered rings, on the bolts and on their holes in the edge girders."""
    heading, metal = checks.using(TEXT).section("ring_bolts"), body.metal
    heading.note("ring_bolts.rule", TEXT("ring_rule"))
    inputs = conditions.using(TEXT).under("ring_bolts").section("ring_bolt_inputs")
    bolts = describe_ring_bolts(inputs, given)
    allowed = _allowed(inputs, metal, "bolt_shear", bolts.shear_limit)

    def work(sheet: Sheet, point: Point) -> tuple[Point, Value]:
        return point, sheet.step("resultant", "S", sqrt(point["radial"] ** 2 + point["tangential"] ** 2), "kN")

    def shear(sheet: Sheet, at: tuple[Point, Value]) -> Demand:
        return Demand(sheet.step("shear_stress", "τ_b", at[1] / bolts.area, "N/mm2"), allowed.at(sheet, at[0]))

    def bearing(sheet: Sheet, at: tuple[Point, Value]) -> Demand:
        stress = at[1] / (bolts.count * bolts.diameter * body.plates.thinned(body.plates.edge))
        return Demand(sheet.step("bearing_stress", "σ_h", stress, "N/mm2"), metal.compression.at(sheet, at[0]))

    search, columns, ways = Search(heading, "ring_bolts", Points(heading, sets), work), [], []
    for name, demand, source in (("ring_bolt_shear", shear, ALLOWABLE_STRESS), ("ring_bolt_hole", bearing, _BEARING)):
        criterion = Criterion(heading, "ring_joint", name, TEXT(name), source)
        columns.append((TEXT(f"{name}_way"), search.check(criterion, demand)))
        ways.append(Way(TEXT(f"{name}_way"), [criterion.family]))
    tabulate_checks(heading.under("ring_bolts"), TEXT("ring_part"), columns)
    return Part(TEXT("ring_part"), ways, [each.combination for each in sets])
