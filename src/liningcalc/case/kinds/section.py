"""`kind = "section"`: forces from another program, checked against a section's capacity."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.base import BaseCase
from liningcalc.case.forces import Forces
from liningcalc.case.model import default, rule
from liningcalc.case.sfrc import Factors, SfrcSection
from liningcalc.case.unions import OneOf
from liningcalc.trace.problems import Problem


class Case(BaseCase):
    kind: Literal["section"]
    section: Annotated[SfrcSection, OneOf("type")]
    forces: Forces
    factors: Factors = default({})

    @rule
    def _stripping_rows_have_their_concrete(self) -> Iterator[Problem]:
        if any(row.stage == "stripping" for row in self.forces.rows):
            yield from self.section.needs("stripping", because='stage = "stripping"')

    @rule
    def _service_rows_have_a_modulus(self) -> Iterator[Problem]:
        if any(row.stage == "service" for row in self.forces.rows):
            yield from self.section.concrete.needs("elastic_modulus", because='stage = "service"')
