"""`type = "rc"` and `"rc-segment"`: reinforced concrete, by allowable stress, by limit states or by both."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from liningcalc.case.base import BaseCase
from liningcalc.case.rc import RcSectionTable
from liningcalc.case.rc_lining import RcSegmentLining
from liningcalc.design.checking.combination import Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.ring import describe_width
from liningcalc.design.sections.rc.checks import check_section
from liningcalc.design.sections.rc.section import ReinforcedSection, describe_section
from liningcalc.design.sections.section_type import Checked, describe_short_term, ultimate_stage
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
NAME = TEXT("name")


@dataclass(frozen=True)
class ReinforcedConcrete:
    section: ReinforcedSection
    stages: Mapping[str, Stage]
    introduction: Text
    short_term: Collection[str]
    checks_earthquakes = True

    def is_short_term(self, stage: Stage, name: str) -> bool:
        return name in self.short_term and stage.limit_state == "service"

    def check(self, checks: Sheet, sets: Sequence[ForceSet]) -> Checked:
        return check_section(checks, self.section, sets)


def describe(
    conditions: Sheet, inputs: Sheet, given: RcSegmentLining | RcSectionTable, thickness: Value, case: BaseCase
) -> ReinforcedConcrete:
    """Write its size, materials and bars, from the case. A lining's default load factors are assumed."""
    inputs = inputs.using(TEXT)
    if isinstance(given, RcSectionTable):
        section = describe_section(conditions, given, thickness, inputs.input("width", "b", given.width))
        stages = {
            "completed": Stage("completed", TEXT("completed"), "ultimate" if given.by_limit_state else "service"),
            "service": Stage("service", TEXT("service"), "service"),
        }
        return ReinforcedConcrete(section, stages, TEXT("table_introduction"), describe_short_term(inputs, given))

    assert given.concrete.elastic_modulus is not None, "the case model asks a lining for its modulus"
    width, modulus = describe_width(inputs, given.width), inputs.input("modulus", "E_c", given.concrete.elastic_modulus)
    short_term = describe_short_term(inputs, given)
    section = describe_section(conditions, given, thickness, width)
    stages = {"service": Stage("service", TEXT("service") if given.by_limit_state else NO_TEXT, "service", modulus)}
    if given.by_limit_state:
        stages["ultimate"] = ultimate_stage(conditions.using(TEXT), given.load_factors, case.omit, modulus)
    return ReinforcedConcrete(section, stages, TEXT(f"checks_introduction_{given.design}"), short_term)
