"""`kind = "joint"`: one joint, with its springs and its checks under given forces."""

import numpy as np

from liningcalc.case.kinds.joint import Case, LoneBoltedJoint, LoneWingJoint
from liningcalc.case.wall_joint import HingeWallJoint, RigidWallJoint
from liningcalc.design.force_sets import ForceSet
from liningcalc.design.outline import close_conditions, close_verification, open_chapter, open_verification
from liningcalc.design.rc.limits import Limits
from liningcalc.design.rc.loading import Loading, Picked
from liningcalc.design.segment_joint.checks import check_joint
from liningcalc.design.segment_joint.joint import Segment, describe_joint
from liningcalc.design.segment_joint.wing_forces import divide
from liningcalc.design.wall_joint.alone import design_wall_joint
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


def design(case: Case, calculation: Calculation) -> None:
    if isinstance(case.joint, RigidWallJoint | HingeWallJoint):
        design_wall_joint(case.joint, calculation)
    else:
        _design_segment_joint(case.joint, calculation)


def _design_segment_joint(given: LoneBoltedJoint | LoneWingJoint, calculation: Calculation) -> None:
    conditions = open_chapter(calculation, "conditions", TEXT("conditions_introduction"))
    model = open_chapter(calculation, "model", TEXT(f"{given.type}_introduction"))
    checks = open_chapter(calculation, "checks", TEXT("checks_introduction"))
    verification = open_verification(calculation)
    segment = _describe_segment(conditions.using(TEXT).under("segment").section("segment"), given)

    sheet = conditions.using(TEXT).under("forces").section("forces")
    M, N = sheet.input("moment", "M", given.moment), sheet.input("thrust", "N", given.thrust)
    Q = None if given.shear is None else sheet.input("shear", "Q", given.shear)
    sheet.setting("term", given.key_of("short_term"), str(given.short_term).lower())
    joint = describe_joint(conditions, model, given, segment, (M, N))

    picked, division = Picked(NO_TEXT, M, N, Q), None
    if joint.wing:
        division = divide(checks.using(TEXT).under("joint").section("parts"), joint.wing, picked)
        division.write_all()
    check_joint(checks, joint, [_single_loading(M, N, Q, given.short_term)], division)
    close_conditions(conditions, TEXT("signs"))
    close_verification(verification, forces=TEXT("forces_not_checked"), body=TEXT("body_not_checked"))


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


def _single_loading(M: Value, N: Value, Q: Value | None, short_term: bool) -> Loading:
    moment, thrust, shear = np.array([M.si]), np.array([N.si]), None if Q is None else np.array([Q.si])
    name = ForceSet("service.main", NO_TEXT, moment, thrust, shear, (M, N))
    return Loading(name, moment, thrust, shear, lambda *_: Picked(NO_TEXT, M, N, Q), short_term)
