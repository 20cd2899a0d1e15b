"""`type = "rc-segment"`: a lining of reinforced concrete segments."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case import limits
from liningcalc.case.fields import Label
from liningcalc.case.model import Model, default, rule
from liningcalc.case.rc import Jacks, Reinforced, Width
from liningcalc.case.ring import Ring
from liningcalc.case.segments import Jointed
from liningcalc.case.sfrc import LoadFactor
from liningcalc.trace.problems import Problem


class SegmentLoadFactors(Model):
    self_weight: LoadFactor = default("1.05")
    vertical_earth: LoadFactor = default("1.1")
    horizontal_earth: LoadFactor = default("1.0")
    water: LoadFactor = default("1.0")
    ground_reaction: LoadFactor = default("1.0")


class RcSegmentLining(Jointed, Reinforced, Ring):
    type: Literal["rc-segment"]
    width: Width
    jacks: Jacks | None = None
    load_factors: SegmentLoadFactors = default({})
    short_term_cases: Annotated[tuple[Label, ...], Field(max_length=limits.WATER_TABLES)] = ()

    @rule
    def _has_a_modulus(self) -> Iterator[Problem]:
        return self.concrete.needs("elastic_modulus", because='kind = "lining"')

    @rule
    def _bars_fit(self) -> Iterator[Problem]:
        return self.misfits(self.thickness, self.width)

    @rule
    def _joints_fit(self) -> Iterator[Problem]:
        return self.joint_misfits(self.thickness, self.width)

    @rule
    def _factors_are_used(self) -> Iterator[Problem]:
        """A Level 2 earthquake uses them whatever the design method, so it is the case that asks."""
        return iter(())

    @rule
    def _load_factors_are_used(self) -> Iterator[Problem]:
        if "load_factors" in self.model_fields_set and not self.by_limit_state:
            yield self.mistake("load_factors", "unused_load_factors", key=self.key_of("design"))
