"""A lining of segments: its joints go into the ring, and their forces come back to be checked."""

from collections.abc import Sequence
from dataclasses import dataclass

from liningcalc.case.kinds.lining import Case, ElasticLining
from liningcalc.case.rc_lining import RcSegmentLining
from liningcalc.case.segments import Jointed, SpringJoint
from liningcalc.design.analysis.layout import JointSpring, Layout, describe_layout
from liningcalc.design.analysis.ring_forces import RingForces
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.points import Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.joints.segment.checks import check_joint
from liningcalc.design.joints.segment.joint import Joint, Segment, describe_joint
from liningcalc.design.joints.segment.ring_bolts import check_ring_bolts
from liningcalc.design.ring import Geometry, describe_width
from liningcalc.design.sections.rc.jacks import check_jacks
from liningcalc.design.sections.rc.section import ReinforcedSection
from liningcalc.design.sections.rc.section_type import ReinforcedConcrete
from liningcalc.design.sections.section_type import SectionType
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class SegmentedRing:
    given: Jointed
    section: ReinforcedSection | None
    """None for segments whose strength is not described."""
    joint: Joint | None
    layout: Layout | None
    others: Sequence[tuple[Text, Layout]]
    """For the comparison."""

    def check(
        self,
        chapters: Chapters,
        structure: Sheet,
        ring: Geometry,
        rings: Sequence[RingForces],
        left_out: dict[str, Text],
    ) -> list[Part]:
        """The joints and the faces under the jacks. What no check covers is added to `left_out`."""
        given, section, checks = self.given, self.section, chapters.checks.using(TEXT)
        if section is None or not isinstance(given, RcSegmentLining):
            return []
        _warn_of_joints_left_out(structure.using(TEXT), rings[0])
        service = [each for each in rings if not each.loads.combination.is_ultimate]
        parts = [
            self._check_segment_joints(checks, section, service),
            self._check_ring_joints(chapters, section, service),
        ]
        left_out |= {
            name: TEXT(f"{name}_not_checked") for name in ("key_segment", "handling", "sealing", "other_loads")
        }
        if given.by_limit_state and self.joint is not None:
            left_out["ultimate_joints"] = TEXT("ultimate_joints_not_checked")
        return [*parts, check_jacks(checks, section, given.jacks, ring.radius)]

    def _check_segment_joints(self, checks: Sheet, section: ReinforcedSection, rings: Sequence[RingForces]) -> Part:
        if self.joint is None:
            reason = TEXT("joint_unknown", key=self.given.key_of("segment_joint"))
            checks.under("check.joint").section("segment_joint").check_not_made("segment_joint", reason)
            return Part(TEXT("segment_joint"), [Way(TEXT("strength"), ["segment_joint"])])
        if rings[0].solved.segments is None:
            checks.section("joint.anywhere", TEXT("joint_forces")).note("joint.anywhere_rule", TEXT("joints_anywhere"))
        if self.joint.face.axes:
            checks.note("joint.closed_not_checked", TEXT("closed_not_checked"), tone="not checked")
        sets = sorted((each.at_joints for each in rings), key=lambda each: each.combination.is_short_term)
        return check_joint(checks, self.joint, Points(checks, sets).over_width(section.shape.width))

    def _check_ring_joints(self, chapters: Chapters, section: ReinforcedSection, rings: Sequence[RingForces]) -> Part:
        checks, layout, given = chapters.checks.using(TEXT), self.layout, self.given
        way = Way(TEXT("ring_bolt_shear"), ["ring_joint.ring_bolt_shear"])
        if layout and len(layout.rings) == 1:
            checks.note("ring_bolts.straight", TEXT("straight_not_checked"), tone="not checked")
            way = Way(way.name, way.families, TEXT("straight_joints"))
        elif rings[0].solved.segments is None:
            sheet = checks.under("check.ring_joint").section("ring_bolt_shear")
            sheet.check_not_made("ring_bolt_shear", TEXT("no_tie_forces"), family=way.families[0])
        else:
            bolts, key = given.ring_joint.bolts if given.ring_joint else None, given.key_of("ring_joint.bolts")
            sets = [each.at_ring_joints for each in rings]
            check_ring_bolts(chapters.conditions, checks, bolts, key, sets, section.limits.increase)
        return Part(TEXT("ring_joint"), [way], [each.loads.combination for each in rings])


def describe_segments(
    chapters: Chapters, inputs: Sheet, case: Case, given: Jointed, body: SectionType
) -> SegmentedRing | None:
    """Write the joints and their layout from the case, and any other layouts to compare."""
    section = segment = None
    if isinstance(body, ReinforcedConcrete):
        section, width = body.section, body.section.shape.width
        segment = Segment(section.shape.thickness, section.limits, body.stages["service"].modulus, width, section.grade)
    elif isinstance(given, ElasticLining) and given.width is not None:
        width = describe_width(inputs, given.width)
    else:
        return None
    joint, layout = _describe_joints(chapters.conditions, chapters.model, given, segment, width, TEXT("layout"))
    others = []
    for number, other in enumerate(case.other_layouts, start=1):
        sheet = chapters["comparison"].under(f"comparison.layout_{number}", other.name)
        if compared := _describe_joints(sheet, sheet, other, segment, width, TEXT("layout").in_context(other.name))[1]:
            others.append((other.name, compared))
    return SegmentedRing(given, section, joint, layout, others)


def _describe_joints(
    conditions: Sheet, model: Sheet, given: Jointed, segment: Segment | None, width: Value, title: Text
) -> tuple[Joint | None, Layout | None]:
    sheet, joint, spring = conditions.under("layout").section("joints", title), None, None
    if segment and given.segment_joint is not None and not isinstance(given.segment_joint, SpringJoint):
        joint = describe_joint(conditions, model, given.segment_joint, segment)
        spring = JointSpring(joint.secant, tuple(joint.values), joint.is_bilinear)
    return joint, describe_layout(sheet, given, width, spring)


def _warn_of_joints_left_out(sheet: Sheet, ring: RingForces) -> None:
    model, zeta = ring.model, ring.moment_increase
    if model.kind not in ("beam_spring", "modified"):
        sheet.note("uniform_warning", tone="warning")
    elif zeta is not None and zeta.si > 0 and ring.has_straight_joints:
        sheet.note("straight_warning", tone="warning")
