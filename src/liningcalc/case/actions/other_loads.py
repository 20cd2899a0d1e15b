"""A load of the user's own shape: a building, a neighbouring tunnel, a road deck."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.actions.internal_water import OwnFactor
from liningcalc.case.fields import ForcePerMetre, Length, Name
from liningcalc.case.measures import Bounds, Quantity, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

MOST_LOADS = 4
"""Each that may be absent doubles the combinations."""

FromCrown = Annotated[Measure, Quantity("deg"), Bounds(at_least="0 deg", at_most="180 deg")]
Side = Literal["both", "right", "left"]


class LoadPoint(Model):
    angle: FromCrown
    pressure: Annotated[Measure, Quantity("kN/m2"), plausible("-20 MPa", "20 MPa")]


class Distributed(Model):
    direction: Literal["vertical", "horizontal", "radial"]
    side: Side = "both"
    points: Annotated[tuple[LoadPoint, ...], Field(min_length=2, max_length=40)]

    @rule
    def _angles_rise(self) -> Iterator[Problem]:
        angles = [point.angle for point in self.points]
        for earlier, later in pairwise(angles):
            if later.si < earlier.si:
                yield self.mistake(later, "unsorted_angles", earlier=earlier)
        if angles[0].si == angles[-1].si:
            yield self.mistake("points", "no_extent")


class LineLoad(Model):
    force: Annotated[ForcePerMetre, Bounds(above=0), plausible(None, "20 MN/m")]
    angle: FromCrown
    width: Annotated[Length, plausible("50 mm", "20 m")]
    side: Side = "both"


class OtherLoad(Model):
    name: Name | None = None
    pressures: Annotated[tuple[Distributed, ...], Field(max_length=8)] = ()
    line_loads: Annotated[tuple[LineLoad, ...], Field(max_length=8)] = ()
    permanent: bool = False
    short_term: bool = False
    load_factor: OwnFactor = default("1.3")

    @rule
    def _has_a_shape(self) -> Iterator[Problem]:
        if not self.pressures and not self.line_loads:
            yield self.mistake("pressures", "no_shape")

    @rule
    def _has_one_duration(self) -> Iterator[Problem]:
        if self.permanent and self.short_term:
            yield self.mistake("short_term", "exclusive", other=self.key_of("permanent"))
