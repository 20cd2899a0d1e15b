"""The ground above the seismic base, and how hard it is shaken."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.fields import Length, Number, Pressure, UnitWeight
from liningcalc.case.ground import Ground, Layered, WaterLevel, WaterPressure, WaterTables
from liningcalc.case.measures import Bounds, Quantity, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.unions import ByShape
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem


class SeismicGround(Layered):
    base_depth: Annotated[Length, plausible("1 m", "500 m")]
    surcharge: Pressure = default("0 kN/m2")
    water_table: Annotated[WaterLevel | WaterTables, ByShape()] | None = None
    water_pressure: WaterPressure | None = None
    water_distribution: Literal["projected", "hydrostatic"] = "projected"
    water_unit_weight: Annotated[UnitWeight, plausible("9 kN/m3", "13 kN/m3")] = default("10 kN/m3")
    flotation_factor: Annotated[Number, Bounds(at_least=1, at_most=5)] = default("1.0")
    vertical_pressure: Literal["overburden", "loosening"] = "overburden"
    minimum_height_ratio: Annotated[Number, Bounds(at_least=0, at_most=10)] = default(2)
    loosening_coefficient: Annotated[Number, Bounds(above=0, at_most=3)] = default(1)
    lateral_coefficient: Annotated[Number, Bounds(at_least=0, at_most=3)] | None = None

    @property
    def at_rest(self) -> Ground:
        """As a lining's ground, whose keys these are. Its cover is 0: that follows from the tunnel."""
        shared = {name: getattr(self, name) for name in Ground.model_fields if name != "cover"}
        return Ground.model_construct(cover=Measure("0", "m"), **shared)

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
