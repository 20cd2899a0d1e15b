"""Every check of a segment joint, under working loads."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.governing import Demand, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.joints.segment.bolts import FaceBolts
from liningcalc.design.joints.segment.face_checks import (
    OPENING,
    check_bolted_face,
    check_bolts_together,
    check_unbolted_face,
    criterion_for,
)
from liningcalc.design.joints.segment.joint import Joint, Wing
from liningcalc.design.joints.segment.margin import check_margin, describe_margin
from liningcalc.design.joints.segment.moments import show_opening, show_pure_bending
from liningcalc.design.joints.segment.peaks import peaks_of_face
from liningcalc.design.joints.segment.wing_forces import Divided, Division
from liningcalc.design.references import MITO
from liningcalc.design.sections.rc.allowable import check_stresses
from liningcalc.design.sections.rc.crack_width import check_crack_width
from liningcalc.design.sections.rc.limits import ALLOWABLE_STRESS
from liningcalc.design.sections.rc.section import ReinforcedSection
from liningcalc.design.sections.rc.shear import check_shear_stress
from liningcalc.trace.entries import Column, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
Turned = tuple[Value, Value, Value | None]
"""A joint's moment, its spring, and the depth that it turns about if that is not the compressed edge."""


def check_joint(
    checks: Sheet,
    joints: Mapping[Combination, Joint],
    points: Points,
    known: Division | None = None,
) -> Part:
    """Mito et al., section 5, under the unfactored forces of whole joints.

    `joints` differ only in their stiffness. `known` is a lone wing joint's division.
    """
    checks, joint = checks.using(TEXT), next(iter(joints.values()))
    bolts = joint.face.bolts
    ways = [Way(TEXT("face"), ["joint.joint_concrete"])]
    ways += [Way(TEXT("bolt_tension"), ["joint.joint_bolts"])] if bolts else []
    ways.append(Way(TEXT("opening_way"), ["joint.joint_opening", "joint.joint_opening_in_tension"]))
    ways += [Way(TEXT("ultimate_way"), ["joint.joint_ultimate"])] if bolts else []
    if joint.wing:
        wings = {combination: each.wing for combination, each in joints.items() if each.wing}
        divided = Divided(wings, points, known)
        ways += _check_wing(checks, joints, joint.wing, divided)
    elif bolts:

        def rotation(sheet: Sheet, point: Point, own: Joint) -> Turned:
            M = point.written(sheet, "moment")
            if own.closed:
                return M, *own.closed.under(sheet, M, point.written(sheet, "thrust"))
            return M, own.positive if sheet.holds(M >= 0) else own.negative, _axis(sheet, own, M)

        check_bolted_face(checks, joint, bolts, points)
        _check_opening(checks, joints, points, rotation)
        _check_bolt_shear(checks, joint, bolts, points)
        check_bolts_together(checks, joint, bolts, points)
        ways.append(Way(TEXT("bolt_shear"), ["joint.joint_bolt_shear"]))
        ways.append(Way(TEXT("bolt_together"), ["joint.joint_bolt_interaction"]))
    if bolts:
        typed = points.sets[0].typed
        show_opening(checks, joint, bolts, typed, known)
        margin = describe_margin(checks, joint, bolts)
        if not checks.is_brief:
            show_pure_bending(checks, joint, bolts, margin, typed)
        check_margin(checks, joint, margin, points, divided.face_under if joint.wing else lambda whole: whole)
    checks.note("joint.not_checked", TEXT("wing_not_checked" if joint.wing else "not_checked"), tone="not checked")
    peaks = partial(peaks_of_face, joint, bolts, divided.face if joint.wing else points) if bolts else None
    return Part(TEXT("part"), ways, [each.combination for each in points.sets], peaks)


def _axis(sheet: Sheet, joint: Joint, M: Value) -> Value | None:
    return joint.face.axes["inner" if sheet.holds(M >= 0) else "outer"] if joint.face.axes else None


def _check_greatest(
    criterion: Criterion,
    name: str,
    points: Points,
    work: Callable[[Sheet, Point], Value],
    chosen_by: Sequence[Value] = (),
) -> None:
    def demand(sheet: Sheet, value: Value) -> Demand:
        return Demand(value, cells=(value,))

    heading = criterion.heading.using(TEXT)
    found = Search(heading, name, points, work, chosen_by).check(criterion, demand)
    columns = [Column(TEXT(each), unit=found[0].demand.value.unit) for each in ("calculated", "allowable")]
    tabulate(heading.under(f"joint.{name}"), TEXT("table", check=criterion.title), columns, found)


def _check_bolt_shear(checks: Sheet, joint: Joint, bolts: FaceBolts, points: Points) -> None:
    heading = checks.section("joint.bolt_shear", TEXT("bolt_shear_heading"))
    limit = replace(bolts.shear_limit, increase=joint.segment.limits.increase)
    criterion = Criterion(heading, "joint", "joint_bolt_shear", TEXT("bolt_shear"), ALLOWABLE_STRESS, limit)

    def stress(sheet: Sheet, point: Point) -> Value:
        Q = point.written(sheet, "shear")
        return sheet.step("bolt_shear_stress", "τ_b", abs(Q) / bolts.area, "N/mm2", source=ALLOWABLE_STRESS)

    if all(each.has_shear for each in points.sets):
        heading.note("joint.bolt_shear.rule", TEXT("bolt_shear_rule"))
        _check_greatest(criterion, "bolt_shear", points, stress)
    else:
        criterion.not_made(TEXT("no_shear"))


def _check_wing(checks: Sheet, joints: Mapping[Combination, Joint], wing: Wing, divided: Divided) -> list[Way]:
    joint = next(iter(joints.values()))
    if joint.face.bolts:
        check_bolted_face(checks, joint, joint.face.bolts, divided.face)
    else:
        check_unbolted_face(checks, joint, wing, divided.face)

    def rotation(sheet: Sheet, point: Point, own: Joint) -> Turned:
        division = divided.at(sheet, point)
        return division.moment, division.shares.rotational_spring, _axis(sheet, own, division.moment)

    _check_opening(checks, joints, divided.whole, rotation, divided.reads)
    heading = checks.section("joint.key", TEXT("key_heading"))
    heading.note("joint.key.rule", TEXT("key_rule"))
    limit = replace(wing.key_limit, increase=joint.segment.limits.increase)
    criterion = Criterion(heading, "joint", "joint_key", TEXT("key"), MITO.eq(1), limit)
    _check_greatest(criterion, "key", divided.whole, lambda *at: divided.at(*at).key_shear, divided.reads)

    ways = [
        Way(TEXT("key"), ["joint.joint_key"]),
        Way(TEXT("root"), ["root.concrete", "root.rebar", "root"]),
        Way(TEXT("root_shear"), ["root.shear_stress", "root"]),
    ]
    if (root := wing.root) is None:
        sheet = checks.under("check.joint").section("root_heading")
        sheet.check_not_made("root", TEXT("no_root", key=wing.given.key_of("root")))
        return ways
    check_stresses(checks, root, divided.roots, part="root")
    # The shear is the same all along a wing, so it is checked where the wing is narrower.
    narrow = min(root.shape.width, wing.wings.width, key=lambda width: width.si)
    check_shear_stress(
        checks, replace(root, shape=replace(root.shape, width=narrow)), divided.across_roots, part="root"
    )
    if isinstance(root, ReinforcedSection) and root.given.limits_cracks:
        check_crack_width(checks, root, divided.roots, part="root")
        ways.append(Way(TEXT("root_cracks"), ["root.crack_width"], TEXT("lasting_loads")))
    return ways


def _check_opening(
    checks: Sheet,
    joints: Mapping[Combination, Joint],
    points: Points,
    rotation: Callable[[Sheet, Point, Joint], Turned],
    chosen_by: Sequence[Value] = (),
) -> None:
    """Each model opens by its own rotation, so the opening is never less than an analysis on it implies."""
    heading, joint = checks.section("joint.opening", TEXT("opening_heading")), next(iter(joints.values()))
    heading.note("joint.opening.rule", TEXT("opening_rule"))
    h = joint.segment.thickness

    def opening(sheet: Sheet, point: Point) -> Value:
        M, K, axis = rotation(sheet, point, point.pick(sheet, joints))
        turn = sheet.step("rotation", "θ_j", abs(M) / K, "rad")
        return sheet.step("opening", "δ_j", turn * (h if axis is None else h - axis), "mm", source=OPENING, decimals=3)

    springs = (value for each in joints.values() for value in each.values)
    criterion = criterion_for(heading, joint, "joint_opening")
    _check_greatest(criterion, "opening", points, opening, [h, *joint.face.axes.values(), *springs, *chosen_by])
