"""`kind = "section"`: forces from another program, checked against a section's capacity."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.base import BaseCase
from liningcalc.case.forces import Forces
from liningcalc.case.frc.section import FrcSectionTable
from liningcalc.case.model import default, rule
from liningcalc.case.rc import RcSectionTable
from liningcalc.case.sfrc import Factors, SfrcSection
from liningcalc.case.steel.section import IronSection, RibbedSection, SteelSection
from liningcalc.case.unions import OneOf
from liningcalc.trace.problems import Problem


class Case(BaseCase):
    kind: Literal["section"]
    section: Annotated[SfrcSection | RcSectionTable | FrcSectionTable | SteelSection | IronSection, OneOf("type")]
    forces: Forces
    factors: Factors = default({})

    @rule
    def _stripping_rows_have_their_concrete(self) -> Iterator[Problem]:
        if any(row.stage == "stripping" for row in self.forces.rows):
            if isinstance(self.section, SfrcSection):
                yield from self.section.needs("stripping", because='stage = "stripping"')
            else:
                yield self.mistake("forces.file", "no_stripping")

    @rule
    def _bars_need_the_sign_of_the_moment(self) -> Iterator[Problem]:
        is_given = "positive_moment" in self.forces.model_fields_set
        section = self.section
        has_bars = isinstance(section, RcSectionTable | FrcSectionTable) and (section.inner_bars or section.outer_bars)
        if self.forces.columns and (has_bars or isinstance(section, RibbedSection)) and not is_given:
            yield self.forces.mistake("positive_moment", "moment_sign")

    @rule
    def _factors_are_used(self) -> Iterator[Problem]:
        if "factors" in self.model_fields_set and not isinstance(self.section, SfrcSection):
            yield self.mistake("factors", "unused_factors")

    @rule
    def _short_term_rows_are_checked_by_allowable_stress(self) -> Iterator[Problem]:
        if isinstance(section := self.section, RcSectionTable | FrcSectionTable | RibbedSection):
            working = {row.name for row in self.forces.rows if section.is_working_load(row.stage)}
            for name in section.short_term_rows:
                if name not in working:
                    yield self.mistake("section.short_term_rows", "no_such_row", row=name)

    @rule
    def _service_rows_have_a_modulus(self) -> Iterator[Problem]:
        has_service = any(row.stage == "service" for row in self.forces.rows)
        if has_service and isinstance(self.section, SfrcSection | FrcSectionTable):
            yield from self.section.concrete.needs("elastic_modulus", because='stage = "service"')
