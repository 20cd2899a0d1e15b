"""The panel joints under the rings' forces: stresses on the joint face, and shear on the dowels."""

from collections.abc import Mapping, Sequence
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
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
Pulled = Mapping[ForceSet, Floats]
"""The tension in the joint's steel, at each point of each set."""


@dataclass(frozen=True)
class _JointLimits(Limits):
    parts: Parts

    @property
    def concrete(self) -> Limit:
        return Limit("", self.parts.allowable_concrete)

    def rebar(self, grade: str) -> Limit:
        return Limit("", self.parts.tension_steel.allowable)


def check_joints(
    checks: Sheet,
    joint: PanelJoint,
    wall: Limits,
    friction: Value,
    rings: Sequence[ForceSet],
    shell: Sequence[ForceSet],
) -> Checked:
    """Assumed: the face is a cracked section. Each model's sets begin with those of the wall that has the springs."""
    sets = [*rings, *shell]
    parts, sheet = joint.parts, checks.using(TEXT).under("joint").section("face")
    sheet.note("about_face", source=assumed(TEXT("face"), TEXT("face_assumed")))
    limits = _JointLimits(wall.sheet, wall.given, wall.strength, parts)
    member = Member("joint", TEXT("joint"), _face(sheet, parts), "", limits)
    points, n = Points(checks, sets).over_width(parts.width), limits.modular_ratio
    stresses = cracked_stresses(member.shape.section, n.si, *points.moment_and_thrust)
    tension = stresses.bar_tension
    pulled = {each: tension[span] for each, span in points.spans.items()}
    _warn_beyond_the_springs(sheet, joint, member, {rings[0]: pulled[rings[0]]})
    if shell:
        sprung = {each: pulled[each] for each in shell if each.inputs == shell[0].inputs}
        _warn_beyond_the_springs(sheet.under("shell", TEXT("shell")), joint, member, sprung)
    bending = check_stresses(checks, member, points)
    ways = [Way(TEXT("bending"), ["joint.concrete", "joint.rebar"]), Way(TEXT("dowels"), ["joint.shear"])]
    if parts.lap is None:
        heading = checks.using(TEXT).under("studs.joint").section("pull_out")
        for own, model in ((heading, rings), (heading.under("shell", TEXT("shell")), shell))[: 1 + bool(shell)]:
            bending += _check_pull_out(own, member, parts.allowable_tension, {each: pulled[each] for each in model})
        ways.append(Way(TEXT("pull_out"), ["joint.pull_out"]))
    shear = _check_shear(checks, joint, friction, points, bool(shell)) + _check_together(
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


def _greatest_tension(sheet: Sheet, name: str, member: Member, pulled: Pulled) -> tuple[SolutionSheet, Value]:
    analyses = (entry for each in pulled for entry in each.inputs)
    reads = [*analyses, *member.shape.values, member.limits.modular_ratio]
    search = sheet.solution(name, reads, title=TEXT(name).in_context(sheet.context))
    return search, search.result(
        "tension", "σ_t", max(float(each.max()) for each in pulled.values()), "N/mm2", decimals=1
    )


def _warn_beyond_the_springs(sheet: Sheet, joint: PanelJoint, member: Member, pulled: Pulled) -> None:
    """Under thrust a moment alone says nothing: the spring stops being linear when the steel begins to pull out."""
    search, tension = _greatest_tension(sheet, "range", member, pulled)
    greatest = max(float(np.abs(each.forces["shear"]).max()) for each in pulled) * joint.parts.width.si
    shear = search.result("greatest_shear", "Q", greatest, "kN", decimals=1)
    share = joint.shear.linear_limit.si / joint.shear.allowable.si
    if tension.si > share * joint.parts.allowable_tension.si:
        sheet.note("moment_beyond", TEXT("moment_beyond", stress=tension), tone="warning")
    if shear.si > joint.shear.linear_limit.si:
        sheet.note("shear_beyond", TEXT("shear_beyond", force=shear, limit=joint.shear.linear_limit), tone="warning")


def _check_pull_out(sheet: Sheet, member: Member, limit: Value, pulled: Pulled) -> list[GoverningPoint]:
    _, tension = _greatest_tension(sheet, "pulling", member, pulled)
    check = sheet.check("pull_out", tension, limit, family="joint.pull_out")
    return [GoverningPoint(forces, first_greatest(own), Demand(tension), check, own) for forces, own in pulled.items()]


def _check_shear(
    checks: Sheet, joint: PanelJoint, friction: Value, points: Points, has_shell: bool
) -> list[GoverningPoint]:
    heading, dowels = checks.using(TEXT).section("joint.shear", TEXT("shear_heading")), joint.shear.allowable
    heading.note("joint.shear.rule", TEXT("shear_rule"), source=assumed(TEXT("radial"), TEXT("radial_assumed")))
    if has_shell:
        heading.note("joint.shear.shell_rule", TEXT("shell_rule"))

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
