"""The earthquakes that a ring is checked for, by the response displacement method."""

from collections.abc import Iterator
from typing import Annotated

from liningcalc.case.fields import Length, Number
from liningcalc.case.ground import SAME_DEPTH, Ground
from liningcalc.case.measures import Bounds, Quantity, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

_LEAST_CLEARANCE = 0.1
Velocity = Annotated[Measure, Quantity("cm/s"), plausible("1 cm/s", "5 m/s")]


class Earthquake(Model):
    base_depth: Annotated[Length, plausible("1 m", "500 m")]
    level_1_velocity: Velocity | None = None
    level_2_velocity: Velocity | None = None
    period_factor: Annotated[Number, Bounds(at_least=1, at_most=4)] = default("1.25")
    force_factor: Annotated[Number, Bounds(at_least=1, at_most=3)] = default("1.3")
    level_2_rigidity_ratio: Annotated[Number, Bounds(at_least=0.2, at_most=1)] | None = None

    def misfits(self, ground: Ground, diameter: Measure) -> Iterator[Problem]:
        """What the ground must give, round a tunnel of this size."""
        if (invert := ground.cover.si + diameter.si) > self.base_depth.si - _LEAST_CLEARANCE:
            yield self.mistake("base_depth", "cuts_base", invert=f"{invert:.10g} m")
        elif (bottom := sum(layer.thickness.si for layer in ground.layers)) < self.base_depth.si - SAME_DEPTH:
            yield self.mistake("base_depth", "under_the_layers", bottom=f"{bottom:.10g} m")
        for layer, _ in ground.down_to(self.base_depth.si):
            yield from layer.lacks_stiffness(because=self.key_of())

    @rule
    def _has_a_level(self) -> Iterator[Problem]:
        if self.level_1_velocity is None and self.level_2_velocity is None:
            yield self.mistake("level_1_velocity", "no_level")

    @rule
    def _rigidity_ratio_has_its_level(self) -> Iterator[Problem]:
        if self.level_2_rigidity_ratio:
            yield from self.needs("level_2_velocity", because=self.key_of("level_2_rigidity_ratio"))

    @rule
    def _level_2_is_the_stronger(self) -> Iterator[Problem]:
        if self.level_1_velocity and self.level_2_velocity and self.level_2_velocity.si < self.level_1_velocity.si:
            yield self.mistake("level_2_velocity", "weaker", other=self.level_1_velocity)
