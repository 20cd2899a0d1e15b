"""A segment on its own: lifted from the mould, stacked, and lifted again."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.fields import Angle, ConcreteStrength, Count, Depth, Number
from liningcalc.case.frc.fibres import FlexuralStrength, Residual
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.trace.problems import Problem

DynamicFactor = Annotated[Number, Bounds(at_least=1, at_most=5)]


class EarlyConcrete(Model):
    strength: ConcreteStrength
    flexural_strength: FlexuralStrength | None = None
    fibres: Residual | None = None


class Lifting(Model):
    supports: Annotated[Angle, Bounds(at_least="0 deg", below="180 deg")]
    dynamic_factor: DynamicFactor = default("2.0")
    age: Literal["early", "mature"] = "early"


class Demoulding(Lifting):
    age: Literal["early"] = "early"


class Stacking(Lifting):
    count: Annotated[Count, Bounds(at_most=30)]
    offset: Annotated[Depth, plausible(None, "1 m")] = default("100 mm")
    dynamic_factor: DynamicFactor = default("1.0")

    @rule
    def _has_two_bearers(self) -> Iterator[Problem]:
        if self.supports.si == 0:
            yield self.mistake("supports", "one_bearer")
