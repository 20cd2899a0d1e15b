"""What loads a lining: layered ground, or pressures given directly."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case import limits
from liningcalc.case.fields import Angle, Depth, Factor, Label, Length, Name, Number, Pressure, UnitWeight
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.unions import ByShape
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

_DEPTH_TOLERANCE = 1e-9

WaterTables = Annotated[dict[Label, Depth], Field(min_length=1, max_length=limits.WATER_TABLES)]


class Layer(Model):
    name: Name | None = None
    thickness: Length
    unit_weight: Annotated[UnitWeight, plausible("3 kN/m3", "40 kN/m3")]
    submerged_unit_weight: Annotated[UnitWeight, plausible("0.1 kN/m3", "30 kN/m3")] | None = None
    cohesion: Pressure = default("0 kN/m2")
    friction_angle: Annotated[Angle, Bounds(at_least="0 deg", at_most="60 deg")] | None = None

    @rule
    def _lighter_under_water(self) -> Iterator[Problem]:
        if self.submerged_unit_weight and self.submerged_unit_weight.si >= self.unit_weight.si:
            yield self.mistake("submerged_unit_weight", "heavier_submerged", total=self.unit_weight)


class Ground(Model):
    cover: Depth
    surcharge: Pressure = default("0 kN/m2")
    water_table: Annotated[Depth | WaterTables, ByShape()] | None = None
    water_pressure: Literal["separate", "combined"]
    water_distribution: Literal["projected", "hydrostatic"] = "projected"
    water_unit_weight: Annotated[UnitWeight, plausible("9 kN/m3", "13 kN/m3")] = default("10 kN/m3")
    flotation_factor: Factor = default("1.0")
    vertical_pressure: Literal["overburden", "loosening"]
    minimum_height_ratio: Annotated[Number, Bounds(at_least=0, at_most=10)] = default(2)
    loosening_coefficient: Annotated[Number, Bounds(above=0, at_most=3)] = default(1)
    lateral_coefficient: Annotated[Number, Bounds(at_least=0, at_most=3)]
    layers: Annotated[tuple[Layer, ...], Field(min_length=1, max_length=limits.LAYERS)]

    @property
    def water_tables(self) -> dict[str, Measure | None]:
        """The depth of the water table in each load case; None where there is no groundwater."""
        return dict(self.water_table) if isinstance(self.water_table, dict) else {"main": self.water_table}

    @rule
    def _hydrostatic_water_is_separate(self) -> Iterator[Problem]:
        if self.water_distribution == "hydrostatic" and self.water_pressure != "separate":
            yield self.mistake("water_distribution", "hydrostatic_combined")

    def ends_above_invert(self, diameter: Measure) -> Iterator[Problem]:
        bottom, invert = sum(layer.thickness.si for layer in self.layers), self.cover.si + diameter.si
        if bottom < invert - _DEPTH_TOLERANCE:
            yield self.mistake("layers", "shallow_layers", bottom=f"{bottom:.10g} m", invert=f"{invert:.10g} m")

    def lacks_submerged_weights(self, diameter: Measure) -> Iterator[Problem]:
        depths = [depth.si for depth in self.water_tables.values() if depth]
        if self.water_pressure == "separate" and depths:
            for layer, bottom in self._layers_above_invert(diameter):
                if bottom > min(depths) + _DEPTH_TOLERANCE:
                    yield from layer.needs("submerged_unit_weight", because='water_pressure = "separate"')

    def lacks_friction_angles(self, diameter: Measure) -> Iterator[Problem]:
        if self.vertical_pressure == "loosening":
            for layer, _ in self._layers_above_invert(diameter):
                yield from layer.needs("friction_angle", because='vertical_pressure = "loosening"')

    def _layers_above_invert(self, diameter: Measure) -> Iterator[tuple[Layer, float]]:
        """Each with the depth at which it ends, or meets the invert."""
        top, invert = 0.0, self.cover.si + diameter.si
        for layer in self.layers:
            if top < invert - _DEPTH_TOLERANCE:
                top += layer.thickness.si
                yield layer, min(top, invert)


class DirectLoads(Model):
    vertical: Pressure
    horizontal: Annotated[Pressure | tuple[Pressure, Pressure], ByShape()]
