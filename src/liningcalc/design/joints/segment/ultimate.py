"""The ultimate capacity of a bolted face, and its checks in a Level 2 earthquake."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from liningcalc.case.segment_joint import RingBolts
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.joints.segment.bolts import BoltGroup, FaceBolts, yield_stress
from liningcalc.design.joints.segment.joint import Joint
from liningcalc.design.sections.concrete import peak_ratio, ultimate_strain
from liningcalc.design.sections.rc.capacity import LIMIT_STATE, Capacity, partial_factor
from liningcalc.design.sections.rc.section import ReinforcedSection
from liningcalc.design.sections.rc.ultimate import check_ultimate
from liningcalc.trace.entries import Column, Step, Value
from liningcalc.trace.expression import constant, minimum, sqrt
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_FACE = assumed(TEXT("face_label"), TEXT("face_note"))
_SHEAR = assumed(TEXT("shear_label"), TEXT("shear_note"))


def check_joint_capacity(
    checks: Sheet, body: ReinforcedSection, joint: Joint, bolts: FaceBolts, points: Points
) -> Part:
    """The face as a reinforced section whose bars are the bolts, as Mito et al. take it for their table 2."""
    face = replace(body, name="joint", part=TEXT("part"), shape=joint.face.shape)
    sheet = checks.using(TEXT).under("joint.capacity").section("strengths")
    capacity = describe_face_capacity(sheet, joint, bolts, body)
    V_u = _shear_capacity(sheet, body, bolts, capacity.yield_stress)
    bending = check_ultimate(checks, face, capacity, points, part="joint")

    heading = checks.using(TEXT).section("joint.shear_capacity", TEXT("shear_heading"))
    heading.note("joint.shear_capacity.rule", TEXT("shear_note"), source=_SHEAR)
    factor = partial_factor(body, "structure")

    def work(sheet: Sheet, point: Point) -> Demand:
        V = sheet.step("demand", "V_i", factor * abs(point["shear"]), "kN")
        return Demand(V, V_u, (V, V_u))

    criterion = Criterion(heading, "joint", "joint_shear_capacity", TEXT("shear_check"), _SHEAR)
    shear = Search(heading, "joint_shear", points, work, [factor]).check(criterion)
    columns = [Column(TEXT("demand"), "V_i", "kN"), Column(TEXT("shear_capacity"), "V_bd", "kN")]
    tabulate(heading.under("joint.shear_capacity"), criterion.title, columns, shear)
    _check_together(heading, bending, shear)
    ways = [
        Way(TEXT("face_way"), ["joint.interaction"]),
        Way(TEXT("bolt_tension"), ["joint.interaction"]),
        Way(TEXT("ultimate_way"), ["joint.interaction"]),
        Way(TEXT("opening_way"), ["joint.joint_opening"], TEXT("no_opening")),
        Way(TEXT("bolt_shear"), [criterion.family]),
        Way(TEXT("bolt_together"), ["joint.joint_capacity_interaction"]),
    ]
    return Part(TEXT("part"), ways, [each.combination for each in points.sets])


def _yield_strength(sheet: Sheet, grade: str | None) -> Value:
    """With no grade, that of the weakest bolts."""
    title, stress = TEXT("yield_strength", grade=grade or "4.6"), f"{yield_stress(grade or '4.6'):g}"
    return sheet.input("yield_strength", "f_byk", Measure(stress, "N/mm2"), source=LIMIT_STATE, title=title)


def _design_yield(sheet: Sheet, body: ReinforcedSection, grade: str | None) -> Step:
    return sheet.step("design_yield", "f_byd", _yield_strength(sheet, grade) / partial_factor(body, "steel"), "N/mm2")


def describe_face_capacity(sheet: Sheet, joint: Joint, bolts: FaceBolts, body: ReinforcedSection | None) -> Capacity:
    """With the partial factors of the `body`. Without one it has none, like the ultimate moment of Mito et al."""
    sheet, shape, f_ck = sheet.using(TEXT), joint.face.shape, joint.segment.limits.strength
    sheet.note("face_note", source=_FACE)
    bending: Value
    if body:
        f_cd = sheet.step("design_strength", "f'_cd", f_ck / partial_factor(body, "concrete"), "N/mm2")
        k_1, strain = peak_ratio(sheet, f_ck), ultimate_strain(sheet, f_ck)
        f_yd, bending = _design_yield(sheet, body, bolts.given.grade), partial_factor(body, "member_bending")
        squash = k_1 * f_cd * shape.width * shape.thickness / partial_factor(body, "member_compression")
    else:
        f_cd = sheet.step("curve_strength", "f'_cd", minimum(f_ck, constant("80", "N/mm2")), "N/mm2")
        k_1, strain = peak_ratio(sheet, f_cd), ultimate_strain(sheet, f_cd)
        f_yd = sheet.step("design_yield", "f_byd", _yield_strength(sheet, bolts.given.grade), "N/mm2")
        bending, squash = sheet.step("no_factor", "γ_b,j", 1), k_1 * f_cd * shape.width * shape.thickness
    stretched = joint.face.steel_modulus * minimum(shape.thickness / bolts.free_length, 1)
    modulus = sheet.step("bolt_modulus", "E_b", stretched, "kN/mm2", source=_FACE)
    cap = sheet.step("axial_capacity", "N'_oud", squash, "kN", source=LIMIT_STATE)
    return Capacity(shape, f_cd, k_1, strain, f_yd, modulus, bending, cap, True)


def _shear_capacity(sheet: Sheet, body: ReinforcedSection, bolts: BoltGroup, f_yd: Value) -> Value:
    formula = bolts.area * f_yd / (sqrt(3) * partial_factor(body, "member_stirrup_shear"))
    return sheet.step("shear_capacity", "V_bd", formula, "kN", source=_SHEAR)


def _check_together(heading: Sheet, bending: Sequence[GoverningPoint], shear: Sequence[GoverningPoint]) -> None:
    """Of each combination's greatest ratios, wherever they are."""
    criterion = Criterion(heading, "joint", "joint_capacity_interaction", TEXT("together"), _SHEAR)
    limit, found = heading.under("joint.capacity").step("limit", "r_a", 1, source=_SHEAR), []
    for bent, sheared in zip(bending, shear, strict=True):
        combination = bent.forces.combination
        sheet = heading.under("joint_together").branch(combination.id, combination.context, subject=combination)
        ratios = []
        for name, symbol, demand in (("bending_ratio", "r_M", bent.demand), ("shear_ratio", "r_V", sheared.demand)):
            assert demand.capacity is not None
            ratios.append(sheet.step(name, symbol, demand.value / demand.capacity, title=TEXT(f"{name}_title")))
        ratio = sheet.step("together", "r_b", sqrt(ratios[0] ** 2 + ratios[1] ** 2), source=_SHEAR)
        check, demand = criterion.check(sheet, ratio, limit), Demand(ratio, limit, tuple(ratios))
        found.append(GoverningPoint(bent.forces, bent.index, demand, check, np.array([ratio.si])))
    columns = [Column(TEXT("bending_ratio_title"), "r_M"), Column(TEXT("shear_ratio_title"), "r_V")]
    tabulate(heading.under("joint.together_capacity"), criterion.title, columns, found)


def check_ring_bolt_capacity(
    checks: Sheet, body: ReinforcedSection, given: RingBolts, bolts: BoltGroup, sets: Sequence[ForceSet]
) -> None:
    """Assumed: the resultant shear between rings, against the bolts' yield in shear."""
    heading = checks.using(TEXT).section("ring_bolts.capacity", TEXT("ring_heading"))
    sheet, factor = heading.under("ring_bolts.capacity"), partial_factor(body, "structure")
    V_u = _shear_capacity(sheet, body, bolts, _design_yield(sheet, body, given.grade))

    def work(sheet: Sheet, point: Point) -> Demand:
        V = sheet.step("demand", "V_i", factor * sqrt(point["radial"] ** 2 + point["tangential"] ** 2), "kN")
        return Demand(V, V_u, (V, V_u))

    criterion = Criterion(heading, "ring_joint", "ring_bolt_capacity", TEXT("ring_check"), _SHEAR)
    found = Search(heading, "ring_bolts", Points(heading, sets), work, [factor]).check(criterion)
    columns = [Column(TEXT("demand"), "V_i", "kN"), Column(TEXT("shear_capacity"), "V_bd", "kN")]
    tabulate(sheet, criterion.title, columns, found)
