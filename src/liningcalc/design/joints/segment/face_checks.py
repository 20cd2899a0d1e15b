"""A joint face under moment and thrust: its concrete, its bolts and its opening."""

from dataclasses import replace
from functools import partial

from liningcalc.design.checking.criterion import Criterion, Limit
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.joints.segment.bolts import FaceBolts
from liningcalc.design.joints.segment.joint import Joint, Wing
from liningcalc.design.sections.rc.allowable import in_concrete, tabulate_stresses
from liningcalc.design.sections.rc.cracked import State, work_out
from liningcalc.design.sections.rc.limits import ALLOWABLE_STRESS
from liningcalc.mechanics.rc_elastic import Stresses, bolted_stresses, plain_stresses
from liningcalc.trace.entries import Column
from liningcalc.trace.expression import maximum, sqrt
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
OPENING = assumed(TEXT("opening_label"), TEXT("opening_note"))
_TOGETHER = assumed(TEXT("together_label"), TEXT("together_rule"))
_PULLED = "joint_opening_in_tension"


def criterion_for(heading: Sheet, joint: Joint, name: str) -> Criterion:
    """Of the face's concrete, its bolts or its opening, against the case's limits."""
    bolts, limits = joint.face.bolts, joint.segment.limits
    if name in ("joint_opening", _PULLED):
        return Criterion(heading, "joint", name, TEXT(name), OPENING, joint.face.opening_limit)
    limit = bolts.tension_limit(limits.sheet) if bolts and name == "joint_bolts" else limits.concrete
    return Criterion(heading, "joint", name, TEXT(name), ALLOWABLE_STRESS, replace(limit, increase=limits.increase))


def check_bolted_face(checks: Sheet, joint: Joint, bolts: FaceBolts, points: Points) -> None:
    """Mito et al., section 5(1): a cracked section whose bars are the bolts, slack in compression."""
    heading, n = checks.using(TEXT).section("joint.face", TEXT("heading")), joint.segment.limits.modular_ratio
    heading.note("joint.face.rule", TEXT("bolted_rule"))
    search = _search(heading, joint, points, bolted_stresses(joint.face.shape.section, n.si, *points.moment_and_thrust))

    def in_bolts(sheet: Sheet, state: State) -> Demand:
        pull = maximum(state.bars["bolts"], 0) if state.bars else 0
        stress = sheet.step("joint_bolts", "σ_b,max", pull, "N/mm2", title=TEXT("greatest_bolts"))
        # Where all bolts are slack, the point already worked for its concrete stands for them.
        return Demand(stress, cells=(state.moment, state.thrust, stress), tie_break=state.concrete)

    def pulled_open(sheet: Sheet, state: State) -> Demand:
        far_face = state.far_face if sheet.holds(state.thrust < 0) else 0
        edge = sheet.step("joint.edge_stress", "σ_t", far_face, "N/mm2", title=TEXT("edge_stress"))
        stretch = edge * bolts.area * bolts.free_length / (bolts.shank_area * joint.face.steel_modulus)
        gap = sheet.step(_PULLED, "δ_t", stretch, "mm", source=OPENING, decimals=3)
        return Demand(gap, cells=(state.moment, state.thrust, gap))

    criterion = criterion_for(heading, joint, "joint_concrete")
    _tabulate(criterion, _check_concrete(search, joint, criterion))
    criterion = criterion_for(heading, joint, "joint_bolts")
    _tabulate(criterion, search.check(criterion, in_bolts, point=("bolts", TEXT("joint_bolts_in_words"))))
    criterion, point = criterion_for(heading, joint, _PULLED), ("opening", TEXT("joint_opening_in_words"))
    _tabulate(criterion, search.check(criterion, pulled_open, point=point, only=_is_pulled), "mm")


def check_bolts_together(checks: Sheet, joint: Joint, bolts: FaceBolts, points: Points) -> None:
    """Assumed: a bolt's tension and shear, each over its allowable stress, lie within a circle."""
    heading, limits = checks.using(TEXT).section("joint.together", TEXT("together_heading")), joint.segment.limits
    sigma_a, tau_a = bolts.tension_limit(limits.sheet).value, bolts.shear_limit.value
    assert sigma_a is not None and tau_a is not None, "both have defaults"
    heading.note("joint.together.rule", TEXT("together_rule"))
    limit = Limit(
        "", heading.under("joint").step("together_limit", "r_a", 1, source=_TOGETHER), increase=limits.increase
    )
    criterion = Criterion(heading, "joint", "joint_bolt_interaction", TEXT("together"), _TOGETHER, limit)
    if not all(each.has_shear for each in points.sets):
        criterion.not_made(TEXT("no_shear"))
        return
    shape, n = joint.face.shape, limits.modular_ratio
    stresses = bolted_stresses(shape.section, n.si, *points.moment_and_thrust)

    def work(sheet: Sheet, point: Point) -> Demand:
        state, Q = work_out(shape, n, stresses, sheet, point, bolts=True), point.written(sheet, "shear")
        sigma = sheet.step("tension", "σ_b", maximum(state.bars["bolts"], 0) if state.bars else 0, "N/mm2")
        tau = sheet.step("shear_stress", "τ_b", abs(Q) / bolts.area, "N/mm2")
        ratio = sheet.step("together", "r_b", sqrt((sigma / sigma_a) ** 2 + (tau / tau_a) ** 2), source=_TOGETHER)
        return Demand(ratio, cells=(sigma, tau))

    found = Search(heading, "bolt_interaction", points, work, [*shape.values, n, sigma_a, tau_a]).check(criterion)
    columns = [Column(TEXT("tension"), "σ_b", "N/mm2"), Column(TEXT("shear_stress"), "τ_b", "N/mm2")]
    tabulate(heading.under("joint.together"), TEXT("together"), columns, found)


def check_unbolted_face(checks: Sheet, joint: Joint, wing: Wing, points: Points) -> None:
    """A contact face, after Leonhardt, or a hinge. Nothing holds either together against a net tension."""
    heading, given, shape = checks.using(TEXT).section("joint.face", TEXT("heading")), wing.given, joint.face.shape
    criterion, pressed = criterion_for(heading, joint, "joint_concrete"), points.where(lambda at: not _is_pulled(at))
    heading.note("joint.face.rule", TEXT("contact_rule"))
    if isinstance(given.face_spring, Measure) and given.face_spring.si > 0:
        criterion_for(heading, joint, "joint_bolts").not_made(TEXT("no_bolts", key=given.key_of("bolts")))
        criterion.not_made(TEXT("no_bolts", key=given.key_of("bolts")))

    def pulled_apart(sheet: Sheet, point: Point) -> Demand:
        N = point.written(sheet, "thrust")
        return Demand(N, cells=(None, N, None), tie_break=-N, failure=TEXT("pulled_apart"))

    search = Search(heading, "stress", points.where(_is_pulled), pulled_apart, within="joint")
    found = search.check(criterion, point=("tension", TEXT("tension_in_words")))
    if pressed.sets:
        stresses = plain_stresses(shape.width.si, shape.thickness.si, *pressed.moment_and_thrust)
        found += _check_concrete(_search(heading, joint, pressed, stresses), joint, criterion)
    _tabulate(criterion, found)


def _is_pulled(forces: ForceSet) -> bool:
    return bool(forces.thrust.min() < 0)


def _search(heading: Sheet, joint: Joint, points: Points, stresses: Stresses) -> Search[State]:
    shape, n = joint.face.shape, joint.segment.limits.modular_ratio
    work = partial(work_out, shape, n, stresses, bolts=True)
    return Search(heading, "stress", points, work, [*shape.values, n], within="joint")


def _check_concrete(search: Search[State], joint: Joint, criterion: Criterion) -> list[GoverningPoint]:
    demand = partial(in_concrete, joint.face.shape, "joint_concrete", TEXT("greatest_concrete"))
    return search.check(criterion, demand, point=("concrete", TEXT("joint_concrete_in_words")))


def _tabulate(criterion: Criterion, found: list[GoverningPoint], unit: str = "N/mm2") -> None:
    tabulate_stresses(criterion.heading.under(criterion.family), criterion.title, found, unit)
