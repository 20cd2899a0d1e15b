"""Water under pressure inside a tunnel."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from liningcalc.case.actions.names import taken_names
from liningcalc.case.fields import Label, Number, Pressure, UnitWeight
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.trace.problems import Problem

MOST_PRESSURES = 6
OwnFactor = Annotated[Number, Bounds(at_least=1, at_most=3)]


class InternalWater(Model):
    pressure: Annotated[dict[Label, Pressure], Field(min_length=1, max_length=MOST_PRESSURES)]
    short_term: Annotated[tuple[Label, ...], Field(max_length=MOST_PRESSURES)] = ()
    unit_weight: Annotated[UnitWeight, plausible("9 kN/m3", "20 kN/m3")] = default("10 kN/m3")
    load_factor: OwnFactor = default("1.1")

    @rule
    def _names_are_free(self) -> Iterator[Problem]:
        return taken_names(self.key_of("pressure"), self.pressure)

    @rule
    def _short_term_pressures_exist(self) -> Iterator[Problem]:
        for name in self.short_term:
            if name not in self.pressure:
                yield self.mistake("short_term", "unknown_pressure", given=name, names=", ".join(self.pressure))
