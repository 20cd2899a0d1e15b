"""A ring of ribbed segments: its true section and its joints go into the analysis, and every part is checked."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from liningcalc.case.kinds.lining import Case
from liningcalc.case.steel.lining import RibbedLining
from liningcalc.design.analysis.layout import Layout, describe_layout
from liningcalc.design.analysis.ring_forces import RingForces
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.bounds import Bound, Uncertain, certain
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.joints.steel.checks import check_joint, check_ring_bolts
from liningcalc.design.joints.steel.joint import EndPlates, closed_spring, describe_joint, held_spring, open_spring
from liningcalc.design.ring import Geometry
from liningcalc.design.sections.section_type import SectionType, describe_section_type
from liningcalc.design.sections.steel.body import Body
from liningcalc.design.sections.steel.section_type import RibbedSegment
from liningcalc.design.structures.lining.combinations import Solved
from liningcalc.design.structures.lining.segments import TEXT as SEGMENTS
from liningcalc.design.structures.lining.segments import SegmentedRing, warn_of_joints_left_out
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True, kw_only=True)
class RibbedRing(SegmentedRing):
    body: Body
    joint: EndPlates | None

    def check(
        self, chapters: Chapters, structure: Sheet, ring: Geometry, solved: Solved, left_out: dict[str, Text]
    ) -> list[Part]:
        """All but the girders, in the order of a Japanese segment calculation."""
        checks, rings = chapters.checks.using(TEXT), solved.rings
        warn_of_joints_left_out(structure.using(SEGMENTS), rings[0])
        left_out |= {name: TEXT(f"{name}_not_checked") for name in ("key_segment", "handling", "sealing")}
        joints = [self._check_end_plates(checks, rings), self._check_ring_bolts(chapters, solved)]
        return [*joints, *self.body.check(checks, [each.body for each in rings])]

    def _check_end_plates(self, checks: Sheet, rings: Sequence[RingForces]) -> Part:
        if self.joint is None:
            reason = TEXT("no_joint", key=self.given.key_of("segment_joint"))
            checks.using(SEGMENTS).under("check.joint").section("segment_joint").check_not_made("segment_joint", reason)
            return Part(SEGMENTS("segment_joint"), [Way(SEGMENTS("strength"), ["segment_joint"])])
        if rings[0].solved.segments is None:
            anywhere = checks.section("joint.anywhere", SEGMENTS("joint_forces"))
            anywhere.note("joint.anywhere_rule", SEGMENTS("joints_anywhere"))
        return check_joint(checks, self.joint, [each.at_joints for each in rings])

    def _check_ring_bolts(self, chapters: Chapters, solved: Solved) -> Part:
        checks, layout, given = chapters.checks.using(SEGMENTS), self.layouts[0].value, self.given
        way = Way(SEGMENTS("ring_bolt_shear"), ["ring_joint.ring_bolt_shear"])
        if layout and len(layout.rings) == 1:
            checks.note("ring_bolts.straight", SEGMENTS("straight_not_checked"), tone="not checked")
            return Part(SEGMENTS("ring_joint"), [replace(way, exempt=SEGMENTS("straight_joints"))])
        if given.ring_joint is None or given.ring_joint.bolts is None:
            reason = SEGMENTS("no_tie_forces", key=given.key_of("ring_joint.bolts"))
            sheet = checks.under("check.ring_joint").section("ring_bolt_shear")
            sheet.check_not_made("ring_bolt_shear", reason, family=way.families[0])
            return Part(SEGMENTS("ring_joint"), [way])
        rings = solved.rings
        if rings[0].solved.segments is None:
            rings = self._as_frames(chapters.forces, solved, rings)
        sets = [each.at_ring_joints for each in rings]
        return check_ring_bolts(chapters.conditions, checks, given.ring_joint.bolts, self.body, sets)


def describe_ribbed_ring(
    chapters: Chapters, inputs: Sheet, case: Case, given: RibbedLining
) -> tuple[Geometry, SectionType, SegmentedRing]:
    """Write the segments and their joints from the case. The ring's radius and weight follow from their plates."""
    if ratio := case.earthquake and case.earthquake.level_2_rigidity_ratio:
        raise Refusal(Problem(ratio.key, TEXT("no_cracking"), TEXT("no_cracking_remedy")))
    conditions, inputs = chapters.conditions, inputs.using(TEXT)
    inputs.input("outer_diameter", "D", given.outer_diameter)
    section = describe_section_type(conditions, inputs, given, inputs.input("depth", "h", given.thickness), case)
    assert isinstance(section, RibbedSegment) and section.body is not None
    body, joint, width = section.body, None, section.body.plates.width
    layouts: Uncertain[Layout | None] = certain(None)
    if given.segment_joint is not None:
        joint = describe_joint(conditions, chapters.model, given.segment_joint, body)
        opened = open_spring(chapters.model, joint)
        layout = describe_layout(conditions.under("layout").section("joints", SEGMENTS("layout")), given, width, opened)
        assert layout is not None
        layouts, sheet = certain(layout), chapters.model.under("joint.bounds").section("bounds", NO_TEXT)
        is_framed = case.analysis.method == "springs" or bool(given.ring_joint and given.ring_joint.bolts)
        if is_framed and not is_omitted(sheet, case.omit, "closed_joints"):
            closed = closed_spring(sheet, joint, opened)
            springs = {"closed": closed, "half_closed": held_spring(sheet, joint, opened, closed)}
            layouts += tuple(Bound(replace(layout, spring=each), name, TEXT(name)) for name, each in springs.items())
    others = []
    for number, other in enumerate(case.other_layouts, start=1):
        sheet = chapters["comparison"].under(f"comparison.layout_{number}", other.name).under("layout")
        if compared := describe_layout(
            sheet.section("joints", SEGMENTS("layout").in_context(other.name)), other, width
        ):
            others.append((other.name, compared))
    segments = RibbedRing(given, None, (), layouts, others, body=body, joint=joint)
    return body.ring, replace(section, overview=chapters.overview), segments
