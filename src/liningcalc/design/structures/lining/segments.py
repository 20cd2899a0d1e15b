"""A lining of segments: its joints go into the ring, and their forces come back to be checked."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from liningcalc.case.frc.section import FrcLining
from liningcalc.case.kinds.lining import Case, ElasticLining
from liningcalc.case.rc_lining import RcSegmentLining
from liningcalc.case.segments import Jointed, SpringJoint
from liningcalc.design.analysis.layout import JointSpring, Layout, describe_layout
from liningcalc.design.analysis.ring_forces import RingForces
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.bounds import Bound, Uncertain, certain, corners
from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.points import Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.joints.segment.bounds import joint_bounds
from liningcalc.design.joints.segment.checks import check_joint
from liningcalc.design.joints.segment.joint import Joint, Segment, describe_joint
from liningcalc.design.joints.segment.ring_bolts import check_ring_bolts
from liningcalc.design.joints.segment.ultimate import check_joint_capacity, check_ring_bolt_capacity
from liningcalc.design.ring import Geometry, describe_width
from liningcalc.design.sections.rc.jacks import check_jacks
from liningcalc.design.sections.rc.section import Member, ReinforcedSection
from liningcalc.design.sections.rc.section_type import ReinforcedConcrete
from liningcalc.design.sections.section_type import SectionType
from liningcalc.design.structures.lining.combinations import Solved
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class SegmentedRing:
    given: Jointed
    section: Member | None
    """None for segments whose strength is not described."""
    joints: Uncertain[Joint]
    """Empty for a joint that is not described, or that is a spring alone."""
    layouts: Uncertain[Layout | None]
    """One for each of the joints, or else the only one."""
    others: Sequence[tuple[Text, Layout]]
    """For the comparison."""

    def check(
        self,
        chapters: Chapters,
        structure: Sheet,
        ring: Geometry,
        solved: Solved,
        left_out: dict[str, Text],
    ) -> list[Part]:
        """The joints and the faces under the jacks. What no check covers is added to `left_out`."""
        given, section, checks = self.given, self.section, chapters.checks.using(TEXT)
        if section is None or not isinstance(given, RcSegmentLining | FrcLining):
            return []
        warn_of_joints_left_out(structure.using(TEXT), solved.rings[0])
        unfactored = [each for each in solved.rings if not _is_factored(each.loads.combination)]
        parts = [
            *self._check_segment_joints(checks, section, unfactored),
            self._check_ring_joints(chapters, section, solved, unfactored),
        ]
        left_out |= {name: TEXT(f"{name}_not_checked") for name in ("key_segment", "handling", "sealing")}
        if given.by_limit_state and self.joints:
            left_out["ultimate_joints"] = TEXT("ultimate_joints_not_checked")
        return [*parts, check_jacks(checks, section, given.jacks, ring.radius)]

    def _check_segment_joints(self, checks: Sheet, section: Member, rings: Sequence[RingForces]) -> list[Part]:
        if not self.joints:
            reason = TEXT("joint_unknown", key=self.given.key_of("segment_joint"))
            checks.under("check.joint").section("segment_joint").check_not_made("segment_joint", reason)
            return [Part(TEXT("segment_joint"), [Way(TEXT("strength"), ["segment_joint"])])]
        if rings[0].solved.segments is None:
            checks.section("joint.anywhere", TEXT("joint_forces")).note("joint.anywhere_rule", TEXT("joints_anywhere"))
        joints: dict[Combination, Joint] = {}
        sets = []
        for ring in sorted(rings, key=lambda each: each.loads.combination.is_short_term):
            forces = ring.at_joints
            for bound in self._bounds_under(ring):
                sets.append(replace(forces, combination=forces.combination.at(bound)))
                joints[sets[-1].combination] = bound.value
        points, joint = Points(checks, sets).over_width(section.shape.width), self.joints[0].value
        level_2 = points.where(lambda each: each.combination.is_ultimate)
        if level_2.sets and isinstance(section, ReinforcedSection) and joint.face.bolts and not joint.wing:
            elastic = check_joint(checks, joints, points.where(lambda each: each not in level_2.sets))
            return [elastic, check_joint_capacity(checks, section, joint, joint.face.bolts, level_2)]
        if level_2.sets:
            checks.section("joint.level_2", TEXT("level_2")).note("joint.level_2_rule", TEXT("level_2_elastic"))
        return [check_joint(checks, joints, points)]

    def _bounds_under(self, ring: RingForces) -> Uncertain[Joint]:
        """The one that a ring was solved with. If it has no joints, a wing's stiffness still divides its forces."""
        if ring.solved.segments is None:
            return self.joints if self.joints[0].value.wing else self.joints[:1]
        pairs = zip(self.joints, self.layouts, strict=True)
        return certain(next(joint.value for joint, layout in pairs if layout.value is ring.model.layout))

    def _check_ring_joints(
        self, chapters: Chapters, section: Member, solved: Solved, rings: Sequence[RingForces]
    ) -> Part:
        checks, layout, given = chapters.checks.using(TEXT), self.layouts[0].value, self.given
        way = Way(TEXT("ring_bolt_shear"), ["ring_joint.ring_bolt_shear", "ring_joint.ring_bolt_capacity"])
        bolts, key = given.ring_joint.bolts if given.ring_joint else None, given.key_of("ring_joint.bolts")
        if layout and len(layout.rings) == 1:
            checks.note("ring_bolts.straight", TEXT("straight_not_checked"), tone="not checked")
            way = Way(way.name, way.families, TEXT("straight_joints"))
        elif rings[0].solved.segments is None and bolts is None:
            sheet = checks.under("check.ring_joint").section("ring_bolt_shear")
            sheet.check_not_made("ring_bolt_shear", TEXT("no_tie_forces", key=key), family=way.families[0])
        else:
            if rings[0].solved.segments is None:
                rings = self._as_frames(chapters.forces, solved, rings)
            sets = [each.at_ring_joints for each in rings]
            body = section if isinstance(section, ReinforcedSection) and bolts else None
            level_2 = [each for each in sets if body and each.combination.is_ultimate]
            elastic = [each for each in sets if each not in level_2]
            group = check_ring_bolts(chapters.conditions, checks, bolts, key, elastic, section.limits.increase)
            if level_2 and body and bolts and group:
                check_ring_bolt_capacity(checks, body, bolts, group, level_2)
        return Part(TEXT("ring_joint"), [way], [each.loads.combination for each in rings])

    def _as_frames(self, chapter: Sheet, solved: Solved, rings: Sequence[RingForces]) -> list[RingForces]:
        """Only the beam-spring model finds the forces between rings, so the same loads are solved by it too."""
        frames, named = Solved(unsolved=solved.unsolved), Bound(None, "beam_spring", TEXT("beam_spring"))
        chapter.using(TEXT).section("frames").note("frames_rule")
        for ring in (each for each in rings if not each.loads.combination.stage.is_seismic):
            model = replace(ring.model, kind="beam_spring", ground_resists_self_weight=True)
            for corner in corners((named,), self.layouts):
                bound = Bound(replace(model, layout=corner.value[1]), corner.id, corner.name)
                frames.add_further(chapter, bound, ring.stiffness, ring.loads)
        return frames.rings + (solved.shake(frames.rings) if solved.shake else [])


def _is_factored(combination: Combination) -> bool:
    return combination.is_ultimate and not combination.stage.is_seismic


def describe_segments(
    chapters: Chapters, inputs: Sheet, case: Case, given: Jointed, body: SectionType
) -> SegmentedRing | None:
    """Write the joints and their layout from the case, and any other layouts to compare."""
    section: Member | None = None
    segment = None
    if isinstance(body, ReinforcedConcrete):
        section, width = body.section, body.section.shape.width
        modulus = body.stages["service"].modulus
        segment = Segment(section.shape.thickness, section.limits, modulus, width, section.grade, body.section)
    elif isinstance(given, FrcLining):
        from liningcalc.design.sections.frc.section_type import ModelCodeConcrete

        assert isinstance(body, ModelCodeConcrete)
        section, width = body.member, body.section.shape.width
        segment = Segment(section.shape.thickness, section.limits, body.modulus, width)
    elif isinstance(given, ElasticLining) and given.width is not None:
        width = describe_width(inputs, given.width)
    else:
        return None
    joint, layout = _describe_joints(chapters.conditions, chapters.model, given, segment, width, TEXT("layout"))
    sags = case.analysis.method == "springs" and not case.analysis.self_weight_reaction
    joints = joint_bounds(chapters.model, case.omit, joint, sags=sags) if joint else ()
    layouts = [Bound(layout and replace(layout, spring=_spring(b.value)), b.id, b.name) for b in joints]
    others = []
    for number, other in enumerate(case.other_layouts, start=1):
        sheet = chapters["comparison"].under(f"comparison.layout_{number}", other.name)
        if compared := _describe_joints(sheet, sheet, other, segment, width, TEXT("layout").in_context(other.name))[1]:
            others.append((other.name, compared))
    return SegmentedRing(given, section, joints, tuple(layouts) or certain(layout), others)


def _describe_joints(
    conditions: Sheet, model: Sheet, given: Jointed, segment: Segment | None, width: Value, title: Text
) -> tuple[Joint | None, Layout | None]:
    sheet, joint, spring = conditions.under("layout").section("joints", title), None, None
    if segment and given.segment_joint is not None and not isinstance(given.segment_joint, SpringJoint):
        joint = describe_joint(conditions, model, given.segment_joint, segment)
        spring = _spring(joint)
    return joint, describe_layout(sheet, given, width, spring)


def _spring(joint: Joint) -> JointSpring:
    return JointSpring(joint.secant, tuple(joint.values), joint.least_spring, joint.is_bilinear)


def warn_of_joints_left_out(sheet: Sheet, ring: RingForces) -> None:
    """Where the method takes less account of the joints than the case seems to."""
    model, zeta = ring.model, ring.moment_increase
    if model.kind not in ("beam_spring", "modified"):
        sheet.note("uniform_warning", tone="warning")
    elif zeta is not None and zeta.si > 0 and not zeta.is_default and not ring.is_relieved.all():
        sheet.note("through_joints" if ring.is_relieved.any() else "straight_warning", tone="warning")
