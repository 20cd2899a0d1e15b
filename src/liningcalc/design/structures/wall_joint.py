"""The report on one panel joint: its springs, its allowable loads, and the check of given forces."""

from liningcalc.case.wall_joint import HingeWallJoint, RigidWallJoint
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.ways import Part, Way, tabulate_ways
from liningcalc.design.joints.wall.drawing import draw_joint, draw_springs
from liningcalc.design.joints.wall.parts import Wall, describe_parts
from liningcalc.design.joints.wall.springs import PanelJoint, add_dowel_stress, work_out_joint, work_out_opening
from liningcalc.design.joints.wall.yielding import show_yielding
from liningcalc.trace.entries import Input, Step
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def design_wall_joint(given: RigidWallJoint | HingeWallJoint, calculation: Calculation) -> None:
    """Iwanami et al., sections 3 to 5."""
    chapters = Chapters.open(calculation, TEXT)
    conditions, model, checks = chapters.conditions, chapters.model, chapters.checks
    sheet = conditions.using(TEXT).under("joint")
    inputs = sheet.section("inputs")
    assert given.concrete.elastic_modulus is not None
    wall = Wall(
        inputs.input("thickness", "h", given.thickness),
        inputs.input("strength", "f'_c", given.concrete.strength),
        inputs.input("elastic_modulus", "E_c", given.concrete.elastic_modulus),
    )
    parts = describe_parts(inputs, model.using(TEXT).under("joint").section("derived"), given, wall)
    moment = inputs.input("given_moment", "M", given.moment) if given.moment else None
    shear = inputs.input("given_shear", "Q", given.shear) if given.shear else None
    joint = work_out_joint(model, parts)
    show_yielding(inputs, model, joint, given.yield_strength)
    draw_joint(inputs, parts)

    sheet = checks.using(TEXT).under("joint")
    draw_springs(sheet.section("behaviour"), joint, moment, shear)
    tension = _check_moment(sheet.section("bending"), joint, moment)
    sheared = _check_shear(sheet.section("shearing"), joint, shear)
    _check_together(sheet.section("together"), joint, tension, sheared)
    ways = [Way(TEXT(name), [f"joint.{name}"]) for name in ("moment", "shear", "combined")]
    tabulate_ways(checks, [Part(TEXT("part"), ways)])
    chapters.close(TEXT("signs"), {name: TEXT(name) for name in ("thrust", "group", "anchorage", "scale")})


def _check_moment(sheet: Sheet, joint: PanelJoint, moment: Input | None) -> Step | None:
    if moment is None:
        sheet.note("opening_at_limit")
        work_out_opening(sheet, joint.parts, joint.positive, joint.positive.linear_limit)
        sheet.check_not_made("joint.moment", TEXT("no_moment"), title=TEXT("moment"))
        return None
    bending = joint.negative if moment.si < 0 else joint.positive
    demand = sheet.step("design_moment", "M_d", abs(moment), "kN*m")
    tension = work_out_opening(sheet, joint.parts, bending, demand)
    sheet.check("joint.moment", demand, bending.allowable, title=TEXT("moment"))
    if demand.si > bending.linear_limit.si:
        sheet.note("moment_beyond", TEXT("moment_beyond", force=demand, limit=bending.linear_limit), tone="warning")
    return tension


def _check_shear(sheet: Sheet, joint: PanelJoint, shear: Input | None) -> Step | None:
    if shear is None:
        sheet.check_not_made("joint.shear", TEXT("no_shear"), title=TEXT("shear"))
        return None
    demand, limit = sheet.step("design_shear", "Q_d", abs(shear), "kN"), joint.shear.linear_limit
    sheet.step("slip", "δ", demand / joint.shear.spring, "mm")
    sheet.check("joint.shear", demand, joint.shear.allowable, title=TEXT("shear"))
    if demand.si > limit.si:
        sheet.note("shear_beyond", TEXT("shear_beyond", force=demand, limit=limit), tone="warning")
    return demand


def _check_together(sheet: Sheet, joint: PanelJoint, tension: Step | None, shear: Step | None) -> None:
    if tension is None or shear is None:
        sheet.check_not_made("joint.combined", TEXT("needs_both"), title=TEXT("combined"))
        return
    stress = add_dowel_stress(sheet, joint, tension, shear)
    sheet.check("joint.combined", stress, joint.parts.tension_steel.allowable, title=TEXT("combined"))
