"""Every check of a segment joint, by allowable stress."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.governing import Demand, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.joints.segment.bolts import FaceBolts
from liningcalc.design.joints.segment.face_checks import OPENING, check_bolted_face, check_unbolted_face, criterion_for
from liningcalc.design.joints.segment.joint import Joint, Wing
from liningcalc.design.joints.segment.wing_forces import Divided, Division
from liningcalc.design.references import MITO
from liningcalc.design.sections.rc.allowable import check_stresses
from liningcalc.design.sections.rc.limits import ALLOWABLE_STRESS
from liningcalc.design.sections.rc.shear import check_shear_stress
from liningcalc.trace.entries import Column, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def check_joint(checks: Sheet, joint: Joint, points: Points, known: Division | None = None) -> Part:
    """Mito et al., section 5, under the unfactored forces of whole joints. `known` is a lone wing joint's division."""
    checks, bolts = checks.using(TEXT), joint.face.bolts
    ways = [Way(TEXT("face"), ["joint.joint_concrete"], TEXT("unloaded_face") if joint.wing and not bolts else {})]
    ways += [Way(TEXT("bolt_tension"), ["joint.joint_bolts"])] if bolts else []
    ways.append(Way(TEXT("opening_way"), ["joint.joint_opening", "joint.joint_opening_in_tension"]))
    if joint.wing:
        ways += _check_wing(checks, joint, joint.wing, Divided(joint.wing, points, known))
    elif bolts:

        def rotation(sheet: Sheet, point: Point) -> tuple[Value, Value]:
            M = point.written(sheet, "moment")
            return M, joint.positive if sheet.holds(M >= 0) else joint.negative

        check_bolted_face(checks, joint, bolts, points)
        _check_opening(checks, joint, points, rotation)
        _check_bolt_shear(checks, joint, bolts, points)
        ways.append(Way(TEXT("bolt_shear"), ["joint.joint_bolt_shear"]))
    checks.note("joint.not_checked", TEXT("not_checked"), tone="not checked")
    return Part(TEXT("part"), ways, [each.combination for each in points.sets])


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


def _check_wing(checks: Sheet, joint: Joint, wing: Wing, divided: Divided) -> list[Way]:
    if joint.face.bolts:
        check_bolted_face(checks, joint, joint.face.bolts, divided.face)
    else:
        check_unbolted_face(checks, joint, wing, divided.face)

    def rotation(sheet: Sheet, point: Point) -> tuple[Value, Value]:
        division = divided.at(sheet, point)
        return division.moment, division.shares.rotational_spring

    _check_opening(checks, joint, divided.whole, rotation, divided.reads)
    heading = checks.section("joint.key", TEXT("key_heading"))
    heading.note("joint.key.rule", TEXT("key_rule"))
    limit = replace(wing.key_limit, increase=joint.segment.limits.increase)
    criterion = Criterion(heading, "joint", "joint_key", TEXT("key"), MITO.eq(1), limit)
    _check_greatest(criterion, "key", divided.whole, lambda *at: divided.at(*at).key_shear, divided.reads)

    if wing.root:
        check_stresses(checks, wing.root, divided.roots, part="root")
        check_shear_stress(checks, wing.root, divided.across_roots, part="root")
    else:
        sheet = checks.under("check.joint").section("root_heading")
        sheet.check_not_made("root", TEXT("no_root", key=wing.given.key_of("root")))
    return [
        Way(TEXT("key"), ["joint.joint_key"]),
        Way(TEXT("root"), ["root.concrete", "root.rebar", "root"]),
        Way(TEXT("root_shear"), ["root.shear_stress", "root"]),
    ]


def _check_opening(
    checks: Sheet,
    joint: Joint,
    points: Points,
    rotation: Callable[[Sheet, Point], tuple[Value, Value]],
    chosen_by: Sequence[Value] = (),
) -> None:
    """`rotation` gives the moment and the spring, so the opening is never less than an analysis on it implies."""
    heading, h, axes = (
        checks.section("joint.opening", TEXT("opening_heading")),
        joint.segment.thickness,
        joint.face.axes,
    )
    heading.note("joint.opening.rule", TEXT("opening_rule"))

    def opening(sheet: Sheet, point: Point) -> Value:
        M, K = rotation(sheet, point)
        turn = sheet.step("rotation", "θ_j", abs(M) / K, "rad")
        lever = h - axes["inner" if sheet.holds(M >= 0) else "outer"] if axes else h
        return sheet.step("opening", "δ_j", turn * lever, "mm", source=OPENING, decimals=3)

    criterion = criterion_for(heading, joint, "joint_opening")
    _check_greatest(criterion, "opening", points, opening, [h, *axes.values(), *joint.values, *chosen_by])
