"""A lining of reinforced concrete segments: its joints go into the ring, and their forces come back to be checked."""

import numpy as np

from liningcalc.case.kinds.lining import Case
from liningcalc.case.rc_lining import RcSegmentLining, SegmentLoadFactors
from liningcalc.case.segments import Jointed, SpringJoint
from liningcalc.design.rc.jacks import check_jacks
from liningcalc.design.rc.method import check_section
from liningcalc.design.rc.section import describe_section
from liningcalc.design.ring.design_loads import LoadFactors
from liningcalc.design.ring.forces import RingForces, position_name
from liningcalc.design.ring.layout import JointSpring, Layout, describe_layout, describe_width, face_name
from liningcalc.design.ring.lining import Lining, RingStage
from liningcalc.design.segment_joint.checks import check_joints
from liningcalc.design.segment_joint.joint import Joint, Segment, describe_joint
from liningcalc.design.segment_joint.ring_bolts import BoltForces, check_ring_bolts
from liningcalc.trace.entries import Input
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_LOAD_FACTORS = {
    "self_weight": "γ_f,g",
    "vertical_earth": "γ_f,v",
    "horizontal_earth": "γ_f,h",
    "water": "γ_f,w",
    "ground_reaction": "γ_f,k",
}


def design_segments(case: Case, given: RcSegmentLining, calculation: Calculation) -> None:
    lining = Lining(case, calculation, TEXT(f"checks_introduction_{given.design}"))
    conditions, checks = lining.conditions.using(TEXT), lining.checks.using(TEXT)
    assert given.concrete.elastic_modulus is not None, "the case model asks a lining for its modulus"
    inputs = lining.inputs.using(TEXT)
    width, modulus = describe_width(inputs, given.width), inputs.input("modulus", "E_c", given.concrete.elastic_modulus)
    if given.short_term_cases:
        names = Text.joined(*map(Text.literal, given.short_term_cases), ja="、")
        inputs.setting("short_term_cases", given.key_of("short_term_cases"), names.en, names)
    section = describe_section(conditions, given, lining.ring.thickness, width)
    segment = Segment.of(section, modulus)
    joint, layout = _describe_joints(conditions, lining.model, given, segment, TEXT("layout"))
    for number, other in enumerate(case.other_layouts, start=1):
        sheet = lining.comparison.under(f"comparison.layout_{number}", other.name)
        _, compared = _describe_joints(sheet, sheet, other, segment, TEXT("layout").in_context(other.name))
        assert compared is not None
        lining.other_layouts.append((other.name, compared))

    stages = {"service": RingStage(TEXT("service") if given.by_limit_state else NO_TEXT, modulus, LoadFactors())}
    if given.by_limit_state:
        stages["ultimate"] = RingStage(
            TEXT("ultimate"), modulus, _describe_load_factors(conditions, given.load_factors)
        )
    rings = lining.analyse(stages, layout)
    _warn_of_joints_left_out(lining.structure.using(TEXT), rings[0])

    service = [ring for ring in rings if ring.loads.id.startswith("service.")]
    passing = [ring for ring in service if ring.loads.case.name in given.short_term_cases]
    lasting = [ring for ring in service if ring.loads.case.name not in given.short_term_cases]
    checked = check_section(
        checks,
        section,
        service=[ring.force_set for ring in lasting],
        short_term=[ring.force_set for ring in passing],
        ultimate=[ring.force_set for ring in rings[len(service) :]],
    )
    if joint is None:
        reason = TEXT("joint_unknown", key=given.key_of("segment_joint"))
        checks.under("check.joint").section("segment_joint").check_not_made("segment_joint", reason)
    else:
        if rings[0].solved.segments is None:
            checks.section("joint.anywhere", TEXT("joint_forces")).note("joint.anywhere_rule", TEXT("joints_anywhere"))
        check_joints(checks, joint, [ring.joint_set for ring in lasting], [ring.joint_set for ring in passing])
    _check_ring_joints(conditions, checks, given, service, section.limits.increase if passing else None)
    check_jacks(checks, section, given.jacks, lining.ring.radius)

    assert checked.governing is not None
    governing = [ring.loads.id for ring in rings].index(checked.governing.forces.id)
    not_checked = {name: TEXT(f"{name}_not_checked") for name in ("key_segment", "handling", "sealing")}
    if given.by_limit_state and joint is not None:
        not_checked["ultimate_joints"] = TEXT("ultimate_joints_not_checked")
    check = checked.governing.check
    chosen_by = [value for value in (check.demand, check.capacity, section.strength) if value is not None]
    lining.finish(
        rings,
        governing,
        checked.governing.index,
        chosen_by,
        **not_checked,
        other_loads=TEXT("other_loads_not_checked"),
    )


def _describe_joints(
    conditions: Sheet, model: Sheet, given: Jointed, segment: Segment, title: Text
) -> tuple[Joint | None, Layout | None]:
    assert segment.width is not None
    sheet, joint, spring = conditions.under("layout").section("joints", title), None, None
    if given.segment_joint is not None and not isinstance(given.segment_joint, SpringJoint):
        joint = describe_joint(conditions, model, given.segment_joint, segment)
        spring = JointSpring(joint.secant, tuple(joint.values), joint.is_bilinear)
    return joint, describe_layout(sheet, given, segment.width, spring)


def _describe_load_factors(conditions: Sheet, given: SegmentLoadFactors) -> LoadFactors:
    sheet = conditions.under("factors").section("load_factors")
    source = assumed(TEXT("usual_factors"), TEXT("usual_factors_assumed"), given.key_of())
    return LoadFactors(
        **{
            name: sheet.input(name, symbol, getattr(given, name), source=source)
            for name, symbol in _LOAD_FACTORS.items()
        }
    )


def _warn_of_joints_left_out(sheet: Sheet, ring: RingForces) -> None:
    model, zeta = ring.model, ring.moment_increase
    if model.kind not in ("beam_spring", "modified"):
        sheet.note("uniform_warning", tone="warning")
    elif zeta is not None and zeta.si > 0 and ring.has_straight_joints:
        sheet.note("straight_warning", tone="warning")


def _check_ring_joints(
    conditions: Sheet, checks: Sheet, given: RcSegmentLining, rings: list[RingForces], increase: Input | None
) -> None:
    layout, bolts = rings[0].model.layout, given.ring_joint.bolts if given.ring_joint else None
    if layout and len(layout.rings) == 1:
        checks.note("ring_bolts.straight", TEXT("straight_not_checked"), tone="not checked")
    elif layout is None or rings[0].solved.segments is None:
        checks.under("check.ring_joint").section("ring_bolt_shear").check_not_made(
            "ring_bolt_shear", TEXT("no_tie_forces")
        )
    else:
        cases = [
            _bolt_forces(ring, layout, increase if ring.loads.case.name in given.short_term_cases else None)
            for ring in rings
        ]
        check_ring_bolts(conditions, checks, bolts, given.key_of("ring_joint.bolts"), cases)


def _bolt_forces(ring: RingForces, layout: Layout, increase: Input | None) -> BoltForces:
    solved, angles, count = ring.solved.segments, layout.tie_angles, len(layout.rings)
    assert solved is not None
    # The two faces of a pair are mirror images, so one is enough.
    faces = count if count > 2 else 1
    radial, tangential = (
        np.ravel(ties[:faces]) * layout.width.si for ties in (solved.radial_ties, solved.tangential_ties)
    )

    def position(index: int) -> Text:
        face, at = divmod(index, len(angles))
        return Text.joined(face_name(face, count) if faces > 1 else NO_TEXT, position_name(angles[at]), ja=" ")

    inputs = (ring.solved.solution.solution,)
    return BoltForces(ring.loads.id, ring.loads.context, radial, tangential, inputs, position, increase)
