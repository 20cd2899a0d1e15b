"""What every circular lining has."""

from collections.abc import Iterator
from typing import Annotated

from liningcalc.case.fields import Length, PoissonRatio, Thickness, UnitWeight
from liningcalc.case.measures import plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.trace.problems import Problem


class Ring(Model):
    outer_diameter: Annotated[Length, plausible("50 mm", "100 m")]
    thickness: Thickness
    unit_weight: UnitWeight
    poisson_ratio: PoissonRatio = default("0.2")

    @rule
    def _has_a_bore(self) -> Iterator[Problem]:
        if 2 * self.thickness.si >= self.outer_diameter.si:
            yield self.mistake("thickness", "no_bore", thickness=self.thickness, diameter=self.outer_diameter)
