"""The ground above the seismic base, and how hard it is shaken."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case import limits
from liningcalc.case.fields import Length, Name, Number, UnitWeight
from liningcalc.case.measures import Bounds, Quantity, plausible
from liningcalc.case.model import Model, rule
from liningcalc.case.unions import ByShape
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
DEPTH_TOLERANCE = 1e-6
_GREATEST_N_VALUE = {"sand": 50, "clay": 25}


class Layer(Model):
    name: Name | None = None
    thickness: Annotated[Length, plausible("1 cm", "500 m")]
    unit_weight: Annotated[UnitWeight, plausible("3 kN/m3", "40 kN/m3")]
    shear_wave_velocity: Annotated[Measure, Quantity("m/s"), plausible("20 m/s", "3000 m/s")] | None = None
    n_value: Number | None = None
    soil: Literal["sand", "clay"] | None = None
    poisson_ratio: Annotated[Number, Bounds(at_least=0, below=0.5, why=(TEXT, "incompressible"))]

    @rule
    def _has_a_velocity(self) -> Iterator[Problem]:
        yield from self.one_of("shear_wave_velocity", "n_value")
        if self.n_value:
            yield from self.needs("soil", because=self.key_of("n_value"))

    @rule
    def _n_value_is_in_range(self) -> Iterator[Problem]:
        if self.n_value and self.soil and not 1 <= self.n_value.si <= _GREATEST_N_VALUE[self.soil]:
            yield self.mistake("n_value", "n_value_range", value=self.n_value, most=_GREATEST_N_VALUE[self.soil])


class Ground(Model):
    base_depth: Annotated[Length, plausible("1 m", "500 m")]
    layers: Annotated[tuple[Layer, ...], Field(min_length=1, max_length=limits.LAYERS)]

    @rule
    def _layers_reach_the_base(self) -> Iterator[Problem]:
        bottom = sum(layer.thickness.si for layer in self.layers)
        if bottom < self.base_depth.si - DEPTH_TOLERANCE:
            yield self.mistake("layers", "above_base", bottom=f"{bottom:.10g} m", base=self.base_depth)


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
