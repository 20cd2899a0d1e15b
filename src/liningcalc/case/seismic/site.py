"""The ground above the seismic base, and how hard it is shaken."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.fields import Length
from liningcalc.case.ground import Layered
from liningcalc.case.measures import Quantity, plausible
from liningcalc.case.model import Model, rule
from liningcalc.case.unions import ByShape
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem


class SeismicGround(Layered):
    base_depth: Annotated[Length, plausible("1 m", "500 m")]

    @rule
    def _layers_reach_the_base(self) -> Iterator[Problem]:
        return self.ends_above(self.base_depth.si, "above_base")

    @rule
    def _layers_have_a_stiffness(self) -> Iterator[Problem]:
        for layer in self.layers:
            yield from layer.lacks_stiffness(because='kind = "seismic"')


class SpectrumPoint(Model):
    period: Annotated[Measure, Quantity("s"), plausible("0.001 s", "100 s")]
    velocity: Annotated[Measure, Quantity("cm/s"), plausible("0.01 cm/s", "10 m/s")]


Spectrum = Annotated[tuple[SpectrumPoint, ...], Field(min_length=2, max_length=200)]


class Motion(Model):
    spectrum: Annotated[Literal["jwwa-1997-level-2"] | Spectrum, ByShape()] | None = None
    surface_acceleration: Annotated[Measure, Quantity("m/s2"), plausible("0.01 m/s2", "50 m/s2")] | None = None

    @rule
    def _one_motion(self) -> Iterator[Problem]:
        return self.one_of("spectrum", "surface_acceleration")

    @rule
    def _periods_rise(self) -> Iterator[Problem]:
        if isinstance(self.spectrum, tuple):
            for earlier, later in pairwise(self.spectrum):
                if later.period.si <= earlier.period.si:
                    yield self.mistake(later.period, "unsorted_periods", earlier=earlier.period)
