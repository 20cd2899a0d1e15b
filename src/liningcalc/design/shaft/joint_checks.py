"""The panel joints under the rings' forces: stresses on the joint face, and shear on the dowels."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.design.findings import Finding, tabulate
from liningcalc.design.force_sets import ForceSet, first_greatest
from liningcalc.design.rc.allowable import check_stresses, open_case
from liningcalc.design.rc.limits import Limit, Limits
from liningcalc.design.rc.loading import Loading, Utilisations, all_points, over_width, written
from liningcalc.design.rc.section import Member
from liningcalc.design.rc.shape import Layer, Shape
from liningcalc.design.wall_joint.parts import Parts
from liningcalc.design.wall_joint.springs import PanelJoint
from liningcalc.mechanics.rc_elastic import cracked_stresses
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


def check_joints(
    checks: Sheet, joint: PanelJoint, wall: Limits, friction: Value, sets: Sequence[ForceSet]
) -> tuple[Utilisations, Utilisations]:
    """Utilisations in bending and in shear. The first set is that of the ring which has the joint's springs."""
    parts, sheet = joint.parts, checks.using(TEXT).under("joint").section("face")
    sheet.note("about_face", source=assumed(TEXT("face"), TEXT("face_assumed")))
    limits = _JointLimits(wall.sheet, wall.given, wall.strength, parts)
    member = Member("joint", TEXT("joint"), _face(sheet, parts), "", limits)
    loadings = [over_width(forces, parts.width) for forces in sets]
    _warn_beyond_the_springs(sheet, joint, member, loadings[0])
    _, bending = check_stresses(checks, member, loadings)
    if parts.lap is None:
        pulled = _check_pull_out(checks, member, parts.allowable_tension, loadings)
        bending = {id: np.maximum(ratios, pulled[id]) for id, ratios in bending.items()}
    return bending, _check_shear(checks, joint, friction, loadings)


def _face(sheet: Sheet, parts: Parts) -> Shape:
    h, steel = parts.wall.thickness, parts.tension_steel
    cover = sheet.step("centre_cover", "a_j", h - steel.depth, "mm")
    if parts.lap is None:
        return Shape(parts.width, h, (Layer("studs", "2", TEXT("studs"), "inner", steel.area, cover, steel.depth),))
    inner = Layer("inner", "i", TEXT("inner"), "inner", steel.area, cover, steel.depth)
    return Shape(parts.width, h, (inner, Layer("outer", "o", TEXT("outer"), "outer", steel.area, cover, steel.depth)))


def _warn_beyond_the_springs(sheet: Sheet, joint: PanelJoint, member: Member, loading: Loading) -> None:
    """Under thrust a moment alone says nothing: the spring stops being linear when the steel begins to pull out."""
    n = member.limits.modular_ratio
    search = sheet.solution("range", [*loading.forces.inputs, *member.shape.values, n])
    pulled = cracked_stresses(member.shape.section, n.si, *all_points([loading])).bar_tension.max()
    tension = search.result("tension", "σ_t", float(pulled), "N/mm2", decimals=1)
    assert loading.shear is not None
    shear = search.result("greatest_shear", "Q", float(np.abs(loading.shear).max()), "kN", decimals=1)
    share = joint.shear.linear_limit.si / joint.shear.allowable.si
    if tension.si > share * joint.parts.allowable_tension.si:
        sheet.note("moment_beyond", TEXT("moment_beyond", stress=tension), tone="warning")
    if shear.si > joint.shear.linear_limit.si:
        sheet.note("shear_beyond", TEXT("shear_beyond", force=shear, limit=joint.shear.linear_limit), tone="warning")


def _check_pull_out(checks: Sheet, member: Member, limit: Value, loadings: Sequence[Loading]) -> Utilisations:
    sheet, n = checks.using(TEXT).under("studs.joint").section("pull_out"), member.limits.modular_ratio
    tensions = {
        each.forces.id: cracked_stresses(member.shape.section, n.si, each.moment, each.thrust).bar_tension
        for each in loadings
    }
    analyses = (entry for each in loadings for entry in each.forces.inputs)
    search = sheet.solution("pulling", [*analyses, *member.shape.values, n])
    greatest = max(float(each.max()) for each in tensions.values())
    tension = search.result("tension", "σ_t", greatest, "N/mm2", decimals=1)
    sheet.check("pull_out", tension, limit, family="joint.pull_out")
    return {id: each / limit.si for id, each in tensions.items()}


def _check_shear(checks: Sheet, joint: PanelJoint, friction: Value, loadings: Sequence[Loading]) -> Utilisations:
    heading, dowels = checks.using(TEXT).section("joint.shear", TEXT("shear_heading")), joint.shear.allowable
    heading.note("joint.shear.rule", TEXT("shear_rule"), source=assumed(TEXT("radial"), TEXT("radial_assumed")))
    findings, utilisations = [], {}
    for loading in loadings:
        assert loading.shear is not None
        ratios = np.abs(loading.shear) / (dowels.si + friction.si * np.maximum(loading.thrust, 0))
        sheet, index = open_case(heading, "dowels", loading), first_greatest(ratios)
        picked = loading.pick(sheet, index, [dowels, friction])
        assert picked.shear is not None
        Q, N = sheet.step("demand", "Q", abs(picked.shear), "kN"), written(sheet, "thrust", picked.thrust)
        capacity = sheet.step("capacity", "Q_r", dowels + friction * maximum(N, 0), "kN")
        check = sheet.check("shear", Q, capacity, position=picked.position, family="joint.shear")
        findings.append(Finding(loading.forces, index, check, (N, Q, capacity), sheet))
        utilisations[loading.forces.id] = ratios
    columns = [
        Column(TEXT("thrust"), "N", "kN"),
        Column(TEXT("demand"), "Q", "kN"),
        Column(TEXT("capacity"), "Q_r", "kN"),
    ]
    tabulate(heading, "joint.shear", TEXT("shear_heading"), columns, findings)
    return utilisations
