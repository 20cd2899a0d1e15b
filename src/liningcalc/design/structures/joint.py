"""`kind = "joint"`: one joint, with its springs and its checks under given forces."""

from liningcalc.case.kinds.joint import Case, LoneBoltedJoint, LoneWingJoint
from liningcalc.case.wall_joint import HingeWallJoint, RigidWallJoint
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.bounds import certain
from liningcalc.design.checking.combination import SERVICE, Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.checking.ways import tabulate_ways
from liningcalc.design.joints.segment.bounds import joint_bounds
from liningcalc.design.joints.segment.checks import check_joint
from liningcalc.design.joints.segment.joint import Segment, describe_joint
from liningcalc.design.joints.segment.wing_forces import divide
from liningcalc.design.sections.rc.limits import Limits
from liningcalc.design.structures.wall_joint import design_wall_joint
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def design(case: Case, calculation: Calculation) -> list[ForceSet]:
    """A segment joint after Mito et al., or a panel joint after Iwanami et al."""
    given = case.joint
    if isinstance(given, RigidWallJoint | HingeWallJoint):
        design_wall_joint(given, calculation)
        return []
    chapters = Chapters.open(calculation, TEXT)
    conditions, model, checks = chapters.conditions, chapters.model, chapters.checks
    model.note("model.introduction", TEXT(f"{given.type}_introduction"))
    segment = _describe_segment(conditions.using(TEXT).under("segment").section("segment"), given)

    sheet = conditions.using(TEXT).under("forces").section("forces")
    M, N = sheet.input("moment", "M", given.moment), sheet.input("thrust", "N", given.thrust)
    Q = None if given.shear is None else sheet.input("shear", "Q", given.shear)
    sheet.setting("term", given.key_of("short_term"), str(given.short_term).lower())
    joint = describe_joint(conditions, model, given, segment, (M, N))

    combination, division = Combination(SERVICE, "main", is_short_term=given.short_term), None
    # A plain joint's forces are given, so its stiffness changes only how far it opens.
    is_bounded = joint.wing or (given.opening_limit and given.concrete.elastic_modulus)
    bounds = joint_bounds(model, case.omit, joint, has_thrust=N.si > 0) if is_bounded else certain(joint)
    joints = {combination.at(bound): bound.value for bound in bounds}
    sets = [ForceSet.of_typed(each, M, N, Q) for each in joints]
    if joint.wing:
        division = divide(checks.using(TEXT).under("joint").section("parts"), joint.wing, Point(0, sets[0].typed))
        division.write_all()
    tabulate_ways(checks, [check_joint(checks, joints, Points(checks, sets), division)])
    chapters.close(TEXT("signs"), {name: TEXT(f"{name}_not_checked") for name in ("forces", "body")})
    return sets[:1]


def _describe_segment(sheet: Sheet, given: LoneBoltedJoint | LoneWingJoint) -> Segment:
    h, strength = (
        sheet.input("thickness", "h", given.thickness),
        sheet.input("strength", "f'_ck", given.concrete.strength),
    )
    typed, grade = given.concrete.elastic_modulus, given.rebar_grade if isinstance(given, LoneWingJoint) else None
    modulus = None if typed is None else sheet.input("modulus", "E_c", typed)
    if grade:
        sheet.setting("grade", given.key_of("rebar_grade"), grade, Text.literal(grade))
    return Segment(h, Limits(sheet, given.allowable, strength), modulus, grade=grade)
