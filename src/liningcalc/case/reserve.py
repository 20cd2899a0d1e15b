"""The optional analysis of a steel-fibre ring past its first crack."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.fields import Count, ForcePerMetre, Label
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.trace.problems import Problem


class Reserve(Model):
    loads: Annotated[tuple[Literal["ground", "points"], ...], Field(min_length=1, max_length=2)] = ("ground",)
    load_case: Label | None = None
    point_load: Annotated[ForcePerMetre, plausible("0.1 kN/m", "100 MN/m")] = default("100 kN/m")
    point_load_springs: bool = True
    elements: Annotated[Count, Bounds(at_least=72, at_most=720)] = default(180)

    def misfits(self, lining_type: str) -> Iterator[Problem]:
        if lining_type != "sfrc":
            yield self.mistake("", "not_fibre_concrete")

    @rule
    def _point_keys_are_used(self) -> Iterator[Problem]:
        for name in ("point_load", "point_load_springs"):
            if name in self.model_fields_set and "points" not in self.loads:
                yield self.mistake(name, "no_points")
