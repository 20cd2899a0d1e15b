"""The panel joints under the rings' forces: stresses on the joint face, and shear on the dowels."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.design.checking.criterion import Criterion, Limit
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.joints.wall.parts import Parts
from liningcalc.design.joints.wall.springs import PanelJoint, add_dowel_stress
from liningcalc.design.sections.rc.allowable import check_stresses
from liningcalc.design.sections.rc.cracked import work_out
from liningcalc.design.sections.rc.limits import Limits
from liningcalc.design.sections.rc.section import Member
from liningcalc.design.sections.rc.shape import Layer, Shape
from liningcalc.design.sections.section_type import Checked
from liningcalc.mechanics.arrays import Floats, first_greatest
from liningcalc.mechanics.rc_elastic import Stresses, cracked_stresses
from liningcalc.trace.entries import Column, Value
from liningcalc.trace.expression import maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class _JointLimits(Limits):
    parts: Parts

    @property
    def concrete(self) -> Limit:
        return Limit("", self.parts.allowable_concrete)

    def rebar(self, grade: str) -> Limit:
        return Limit("", self.parts.tension_steel.allowable)


def check_joints(checks: Sheet, joint: PanelJoint, wall: Limits, friction: Value, sets: Sequence[ForceSet]) -> Checked:
    """Assumed: the face is a cracked section. The first set is that of the ring which has the joint's springs."""
    parts, sheet = joint.parts, checks.using(TEXT).under("joint").section("face")
    sheet.note("about_face", source=assumed(TEXT("face"), TEXT("face_assumed")))
    limits = _JointLimits(wall.sheet, wall.given, wall.strength, parts)
    member = Member("joint", TEXT("joint"), _face(sheet, parts), "", limits)
    points, n = Points(checks, sets).over_width(parts.width), limits.modular_ratio
    stresses = cracked_stresses(member.shape.section, n.si, *points.moment_and_thrust)
    tension = stresses.bar_tension
    _warn_beyond_the_springs(sheet, joint, member, sets[0], tension[points.spans[sets[0]]])
    bending = check_stresses(checks, member, points)
    ways = [Way(TEXT("bending"), ["joint.concrete", "joint.rebar"]), Way(TEXT("dowels"), ["joint.shear"])]
    if parts.lap is None:
        bending += _check_pull_out(checks, member, parts.allowable_tension, points, tension)
        ways.append(Way(TEXT("pull_out"), ["joint.pull_out"]))
    shear = _check_shear(checks, joint, friction, points) + _check_together(
        checks, joint, member, friction, points, stresses
    )
    ways.append(Way(TEXT("combined_way"), ["joint.combined"]))
    return Checked(Part(TEXT("part"), ways, [each.combination for each in sets]), bending, shear)


def _face(sheet: Sheet, parts: Parts) -> Shape:
    h, steel = parts.wall.thickness, parts.tension_steel
    cover = sheet.step("centre_cover", "a_j", h - steel.depth, "mm")
    if parts.lap is None:
        return Shape(parts.width, h, (Layer("studs", "2", TEXT("studs"), "inner", steel.area, cover, steel.depth),))
    inner = Layer("inner", "i", TEXT("inner"), "inner", steel.area, cover, steel.depth)
    return Shape(parts.width, h, (inner, Layer("outer", "o", TEXT("outer"), "outer", steel.area, cover, steel.depth)))


def _warn_beyond_the_springs(sheet: Sheet, joint: PanelJoint, member: Member, forces: ForceSet, pulled: Floats) -> None:
    """Under thrust a moment alone says nothing: the spring stops being linear when the steel begins to pull out."""
    search = sheet.solution("range", [*forces.inputs, *member.shape.values, member.limits.modular_ratio])
    tension = search.result("tension", "σ_t", float(pulled.max()), "N/mm2", decimals=1)
    greatest = float(np.abs(forces.forces["shear"]).max()) * joint.parts.width.si
    shear = search.result("greatest_shear", "Q", greatest, "kN", decimals=1)
    share = joint.shear.linear_limit.si / joint.shear.allowable.si
    if tension.si > share * joint.parts.allowable_tension.si:
        sheet.note("moment_beyond", TEXT("moment_beyond", stress=tension), tone="warning")
    if shear.si > joint.shear.linear_limit.si:
        sheet.note("shear_beyond", TEXT("shear_beyond", force=shear, limit=joint.shear.linear_limit), tone="warning")


def _check_pull_out(
    checks: Sheet, member: Member, limit: Value, points: Points, pulled: Floats
) -> list[GoverningPoint]:
    sheet = checks.using(TEXT).under("studs.joint").section("pull_out")
    analyses = (entry for each in points.sets for entry in each.inputs)
    search = sheet.solution("pulling", [*analyses, *member.shape.values, member.limits.modular_ratio])
    tension = search.result("tension", "σ_t", float(pulled.max()), "N/mm2", decimals=1)
    check = sheet.check("pull_out", tension, limit, family="joint.pull_out")
    return [
        GoverningPoint(forces, first_greatest(pulled[span]), Demand(tension), check, pulled[span])
        for forces, span in points.spans.items()
    ]


def _check_shear(checks: Sheet, joint: PanelJoint, friction: Value, points: Points) -> list[GoverningPoint]:
    heading, dowels = checks.using(TEXT).section("joint.shear", TEXT("shear_heading")), joint.shear.allowable
    heading.note("joint.shear.rule", TEXT("shear_rule"), source=assumed(TEXT("radial"), TEXT("radial_assumed")))

    def work(sheet: Sheet, point: Point) -> Demand:
        Q, N = sheet.step("demand", "Q", abs(point["shear"]), "kN"), point.written(sheet, "thrust")
        capacity = sheet.step("capacity", "Q_r", dowels + friction * maximum(N, 0), "kN")
        return Demand(Q, capacity, (N, Q, capacity))

    criterion = Criterion(heading, "joint", "shear", TEXT("shear"), None)
    found = Search(heading, "dowels", points, work, [dowels, friction]).check(criterion)
    columns = [
        Column(TEXT(name), symbol, "kN") for name, symbol in (("thrust", "N"), ("demand", "Q"), ("capacity", "Q_r"))
    ]
    tabulate(heading.under("joint.shear"), TEXT("shear_heading"), columns, found)
    return found


def _check_together(
    checks: Sheet, joint: PanelJoint, member: Member, friction: Value, points: Points, stresses: Stresses
) -> list[GoverningPoint]:
    heading, shape = checks.using(TEXT).section("joint.combined", TEXT("combined_heading")), member.shape
    n, steel = member.limits.modular_ratio, joint.parts.tension_steel

    def work(sheet: Sheet, point: Point) -> Demand:
        state = work_out(shape, n, stresses, sheet, point)
        tension = sheet.step("pulled", "σ_t", maximum(*state.bars.values(), 0), "N/mm2")
        Q_d = sheet.step(
            "on_dowels", "Q_dw", maximum(abs(point["shear"]) - friction * maximum(state.thrust, 0), 0), "kN"
        )
        stress = add_dowel_stress(sheet, joint, tension, Q_d)
        return Demand(stress, steel.allowable, (tension, Q_d, stress))

    criterion = Criterion(heading, "joint", "combined", TEXT("combined"), None)
    chosen_by = [*shape.values, n, friction, joint.shear.spring, joint.shear.decay]
    found = Search(heading, "together", points, work, chosen_by).check(criterion)
    columns = [Column(TEXT("pulled"), "σ_t", "N/mm2"), Column(TEXT("on_dowels"), "Q_dw", "kN")]
    columns += [Column(TEXT("calculated"), "σ_td", "N/mm2"), Column(TEXT("allowable"), unit="N/mm2")]
    tabulate(heading.under("joint.combined"), TEXT("combined_heading"), columns, found)
    return found
