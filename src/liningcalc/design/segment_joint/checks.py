"""Every check of a segment joint, by allowable stress."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from liningcalc.design.findings import Finding, tabulate
from liningcalc.design.force_sets import ForceSet, first_greatest
from liningcalc.design.rc.allowable import check_stresses, open_case
from liningcalc.design.rc.limits import ALLOWABLE_STRESS, Criterion, Limits
from liningcalc.design.rc.loading import Loading, over_width, written
from liningcalc.design.rc.shape import FACES
from liningcalc.design.rc.shear import check_shear_stress
from liningcalc.design.references import MITO
from liningcalc.design.segment_joint.bolts import FaceBolts
from liningcalc.design.segment_joint.face_checks import (
    OPENING,
    check_bolted_face,
    check_contact_face,
    criterion_for,
    fail_in_tension,
    open_face_section,
)
from liningcalc.design.segment_joint.joint import Joint, Wing
from liningcalc.design.segment_joint.wing_forces import DividedLoading, Division, divide_loading
from liningcalc.mechanics.concrete import Array
from liningcalc.trace.entries import Column, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

Work = Callable[[Sheet, int], tuple[Text, Value]]
"""Write down the demand at one index, and give its position."""
Rotation = Callable[[Sheet, int, Sequence[Value]], tuple[Text, Value, Value]]
"""The position, the whole joint's moment and its spring at one index."""


def check_joints(checks: Sheet, joint: Joint, service: Sequence[ForceSet], short_term: Sequence[ForceSet] = ()) -> None:
    """Check the joints of a ring. The sets have one point a joint, unfactored and per metre."""
    width = joint.segment.width
    assert width is not None
    loadings = [over_width(forces, width) for forces in service]
    check_joint(checks, joint, loadings + [over_width(forces, width, short_term=True) for forces in short_term])
    if joint.face.axes:
        checks.note("joint.closed_not_checked", TEXT("closed_not_checked"), tone="not checked")


def check_joint(checks: Sheet, joint: Joint, loadings: Sequence[Loading], known: Division | None = None) -> None:
    checks, bolts = checks.using(TEXT), joint.face.bolts
    if joint.wing:
        _check_wing(checks, joint, joint.wing, [divide_loading(joint.wing, each, known) for each in loadings])
    elif bolts:
        check_bolted_face(checks, joint, bolts, loadings)
        _check_opening(checks, joint, loadings, [partial(_bolted_rotation, joint, each) for each in loadings])
        _check_bolt_shear(checks, joint, bolts, loadings)
    checks.note("joint.not_checked", TEXT("not_checked"), tone="not checked")


def _check_greatest(
    heading: Sheet, criterion: Criterion, name: str, limits: Limits | None, cases: Sequence[tuple[Loading, Array, Work]]
) -> None:
    """Check the point of each load case that ranks highest. `limits` gives the short-term increase, if it applies."""
    findings = []
    for loading, ranked, work in cases:
        sheet, index = open_case(heading, name, loading), first_greatest(ranked)
        position, demand = work(sheet.using(TEXT), index)
        check = criterion.check(sheet, demand, position, limits.increase if limits and loading.short_term else None)
        findings.append(Finding(loading.forces, index, check, (demand, check.capacity), sheet, rank=demand.si))
    columns = [Column(TEXT("calculated"), unit=demand.unit), Column(TEXT("allowable"), unit=demand.unit)]
    tabulate(heading, f"joint.{name}", TEXT("table", check=criterion.title), columns, findings)


def _check_bolt_shear(checks: Sheet, joint: Joint, bolts: FaceBolts, loadings: Sequence[Loading]) -> None:
    heading = checks.section("joint.bolt_shear", TEXT("bolt_shear_heading"))
    criterion = Criterion(heading, "joint", "joint_bolt_shear", TEXT("bolt_shear"), bolts.shear_limit)

    def work(loading: Loading, sheet: Sheet, index: int) -> tuple[Text, Value]:
        picked = loading.pick(sheet, index, ())
        Q = written(sheet, "shear", picked.shear)
        return picked.position, sheet.step(
            "bolt_shear_stress", "τ_b", abs(Q) / bolts.area, "N/mm2", source=ALLOWABLE_STRESS
        )

    cases = [(each, np.abs(each.shear), partial(work, each)) for each in loadings if each.shear is not None]
    if len(cases) < len(loadings):
        criterion.not_made(TEXT("no_shear"))
    if cases:
        heading.note("joint.bolt_shear.rule", TEXT("bolt_shear_rule"))
        _check_greatest(heading, criterion, "bolt_shear", joint.segment.limits, cases)


def _check_wing(checks: Sheet, joint: Joint, wing: Wing, loadings: Sequence[DividedLoading]) -> None:
    if joint.face.bolts:
        check_bolted_face(checks, joint, joint.face.bolts, [each.face for each in loadings])
    else:
        _check_unbolted_face(checks, joint, wing, loadings)
    _check_opening(
        checks, joint, [each.whole for each in loadings], [partial(_wing_rotation, each) for each in loadings]
    )

    def key_force(loading: DividedLoading, sheet: Sheet, index: int) -> tuple[Text, Value]:
        division = loading.at(sheet, index, ())
        return division.position, division.key_shear

    heading = checks.section("joint.key", TEXT("key_heading"))
    heading.note("joint.key.rule", TEXT("key_rule"))
    criterion = Criterion(heading, "joint", "joint_key", TEXT("key"), wing.key_limit, MITO.eq(1))
    cases = [(each.whole, each.key_shear, partial(key_force, each)) for each in loadings]
    _check_greatest(heading, criterion, "key", joint.segment.limits, cases)

    if wing.root:
        check_stresses(checks, wing.root, [each.root for each in loadings], diagram=False)
        check_shear_stress(checks, wing.root, [each.root_shear for each in loadings])
    else:
        sheet = checks.under("check.joint").section("root_heading")
        sheet.check_not_made("root", TEXT("no_root", key=wing.given.key_of("root")))


def _check_unbolted_face(checks: Sheet, joint: Joint, wing: Wing, loadings: Sequence[DividedLoading]) -> None:
    heading, faces, given = open_face_section(checks), [each.face for each in loadings], wing.given
    if given.face_spring == "leonhardt":
        check_contact_face(heading, joint, faces)
    elif wing.shares["inner"].face_spring.si > 0:
        for name in ("joint_concrete", "joint_bolts"):
            criterion_for(heading, joint, name).not_made(TEXT("no_bolts", key=given.key_of("bolts")))
    else:
        criterion = criterion_for(heading, joint, "joint_concrete")
        for each in faces:
            if each.thrust.min() < 0:
                fail_in_tension(open_case(heading, "stress", each, "joint"), criterion, each).sheet.print_in_full()
            elif each.thrust.max() > 0:
                criterion.not_made(TEXT("hinged", key=given.key_of("face_spring")))


def _check_opening(checks: Sheet, joint: Joint, loadings: Sequence[Loading], rotations: Sequence[Rotation]) -> None:
    """From the rotation that the spring gives, so that it is never less than an analysis on that spring implies."""
    heading, h, axes = (
        checks.section("joint.opening", TEXT("opening_heading")),
        joint.segment.thickness,
        joint.face.axes,
    )
    heading.note("joint.opening.rule", TEXT("opening_rule"))
    levers = [h.si - axes[face].si if axes else h.si for face in FACES]

    def work(rotation: Rotation, sheet: Sheet, index: int) -> tuple[Text, Value]:
        position, M, K = rotation(sheet, index, [h, *axes.values(), *joint.values])
        turn = sheet.step("rotation", "θ_j", abs(M) / K, "rad")
        lever = h - axes["inner" if M.si >= 0 else "outer"] if axes else h
        return position, sheet.step("opening", "δ_j", turn * lever, "mm", source=OPENING, decimals=3)

    cases = []
    for each, rotation in zip(loadings, rotations, strict=True):
        gaps = np.abs(each.moment) / joint.secant(each.moment, each.thrust) * np.where(each.moment >= 0, *levers)
        cases.append((each, gaps, partial(work, rotation)))
    _check_greatest(heading, criterion_for(heading, joint, "joint_opening"), "opening", None, cases)


def _bolted_rotation(
    joint: Joint, loading: Loading, sheet: Sheet, index: int, chosen_by: Sequence[Value]
) -> tuple[Text, Value, Value]:
    picked = loading.pick(sheet, index, chosen_by)
    M = written(sheet, "moment", picked.moment)
    return picked.position, M, joint.positive if M.si >= 0 else joint.negative


def _wing_rotation(
    loading: DividedLoading, sheet: Sheet, index: int, chosen_by: Sequence[Value]
) -> tuple[Text, Value, Value]:
    division = loading.at(sheet, index, chosen_by)
    return division.position, division.moment, division.shares.rotational_spring
