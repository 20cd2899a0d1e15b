"""`kind = "lining"`: a circular lining under ground loads."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.analysis import Analysis
from liningcalc.case.base import BaseCase
from liningcalc.case.fields import Modulus
from liningcalc.case.ground import DirectLoads, Ground
from liningcalc.case.model import default, rule
from liningcalc.case.ring import Ring
from liningcalc.case.sfrc import Factors, SfrcSection
from liningcalc.case.unions import OneOf
from liningcalc.trace.problems import Problem


class ElasticLining(Ring):
    type: Literal["elastic"]
    elastic_modulus: Modulus


class SfrcLining(SfrcSection, Ring):
    @rule
    def _has_moduli(self) -> Iterator[Problem]:
        for concrete in (self.concrete, self.stripping):
            if concrete is not None:
                yield from concrete.needs("elastic_modulus", because='kind = "lining"')


class Case(BaseCase):
    kind: Literal["lining"]
    lining: Annotated[ElasticLining | SfrcLining, OneOf("type")]
    ground: Ground | None = None
    loads: DirectLoads | None = None
    analysis: Analysis
    factors: Factors = default({})

    @rule
    def _one_source_of_loads(self) -> Iterator[Problem]:
        return self.one_of("ground", "loads")

    @rule
    def _ground_reaches_the_invert(self) -> Iterator[Problem]:
        if self.ground:
            yield from self.ground.ends_above_invert(self.lining.outer_diameter)

    @rule
    def _ground_has_submerged_weights(self) -> Iterator[Problem]:
        if self.ground:
            yield from self.ground.lacks_submerged_weights(self.lining.outer_diameter)

    @rule
    def _ground_has_friction_angles(self) -> Iterator[Problem]:
        if self.ground:
            yield from self.ground.lacks_friction_angles(self.lining.outer_diameter)

    @rule
    def _factors_are_used(self) -> Iterator[Problem]:
        if "factors" in self.model_fields_set and self.lining.type == "elastic":
            yield self.mistake("factors", "unused_factors")
