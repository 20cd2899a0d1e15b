"""`type = "steel-segment"`: main girders with their effective skin, by allowable stress."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from liningcalc.case.base import BaseCase
from liningcalc.case.steel.joint import HOLE_CLEARANCE
from liningcalc.case.steel.lining import RibbedLining
from liningcalc.case.steel.section import RibbedSection
from liningcalc.design.checking.combination import SERVICE, Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.sections.section_type import Checked, describe_short_term
from liningcalc.design.sections.steel.body import Body, describe_body
from liningcalc.design.sections.steel.drawing import girder_panel
from liningcalc.design.sections.steel.girders import Girders
from liningcalc.design.sections.steel.metal import describe_metal
from liningcalc.design.sections.steel.shape import describe_plates, work_out_shapes
from liningcalc.trace.entries import Value
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
NAME = TEXT("name")
_BOTH_STATES = assumed(TEXT("both_states"), TEXT("both_states_note"))


@dataclass(frozen=True)
class RibbedSegment:
    girders: Girders
    body: Body | None
    """All the rest, which only a lining has."""
    stages: Mapping[str, Stage]
    introduction: Text
    short_term: Collection[str]
    overview: Sheet | None = None
    """Where the table of the greatest forces goes."""
    checks_earthquakes = True

    def is_short_term(self, stage: Stage, name: str) -> bool:
        return name in self.short_term

    def check(self, checks: Sheet, sets: Sequence[ForceSet]) -> Checked:
        checked = self.girders.check(checks, sets, self.overview)
        if self.body is None:
            checks.note("girder.others_not_checked", TEXT("girders_only"), tone="not checked")
        return replace(checked, not_checked={"details": TEXT("details_not_checked")})


def describe(
    conditions: Sheet, inputs: Sheet, given: RibbedLining | RibbedSection, thickness: Value, case: BaseCase
) -> RibbedSegment:
    """Write its plates and its metal from the case, and work out its section before and after corrosion."""
    inputs, is_lining = inputs.using(TEXT), isinstance(given, RibbedLining)
    plates = describe_plates(inputs, given, thickness)
    hole = _hole(inputs, given)
    short_term = describe_short_term(inputs, given)
    metal, sheet = describe_metal(conditions, given), conditions.using(TEXT).under("girder")
    corroded = sheet.section("section", TEXT("corroded_section" if plates.corrodes else "section"))
    made = sheet.under("as_new").section("new_section")
    shape, new = work_out_shapes(corroded, made if is_lining else made.branch(), plates)
    corroded.elaborate(lambda own: own.figure("drawing", girder_panel(plates, shape), height=45, note=TEXT("drawn")))
    if isinstance(given, RibbedSection):
        spacing = inputs.input("rib_spacing", "s_r", given.rib_spacing) if given.rib_spacing else None
        stages = {each: Stage(each, TEXT(each), "service") for each in ("completed", "service")}
        girders = Girders(plates, shape, metal, spacing, hole)
        return RibbedSegment(girders, None, stages, TEXT("table_introduction"), short_term)

    body = describe_body(conditions, inputs, given, plates, metal, shape, new)
    stages = {"service": replace(SERVICE, modulus=metal.modulus)}
    if plates.corrodes:
        made.note("both_states_rule", source=_BOTH_STATES)
        area = made.step("new_area", "A_0", new.area / plates.width, "m2/m")
        section = area, made.step("new_second_moment", "I_0", new.second_moment / plates.width, "m4/m")
        stages = {
            "service": replace(stages["service"], name=TEXT("corroded")),
            "as_new": replace(stages["service"], id="as_new", name=TEXT("as_new"), section=section),
        }
    girders = Girders(plates, shape, metal, body.spacing, hole)
    return RibbedSegment(girders, body, stages, TEXT("lining_introduction"), short_term)


def _hole(inputs: Sheet, given: RibbedLining | RibbedSection) -> Value | None:
    """Where the ring bolts are not described, they are taken to be as large as those of the segment joints."""
    typed, key = given.girders.bolt_hole, given.girders.key_of("bolt_hole")
    if typed is None and isinstance(given, RibbedLining):
        bolts = (given.ring_joint and given.ring_joint.bolts) or (given.segment_joint and given.segment_joint.bolts)
        typed = Measure(f"{bolts.size + 1e3 * HOLE_CLEARANCE:g}", "mm", key, is_default=True) if bolts else None
    source = assumed(NO_TEXT, TEXT("hole_note"), key)
    return None if typed is None else inputs.input("hole", "φ_h", typed, source=source)
