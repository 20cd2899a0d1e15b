"""What loads a lining: layered ground, or pressures given directly."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case import limits
from liningcalc.case.borehole import Borehole
from liningcalc.case.fields import (
    Angle,
    Depth,
    Factor,
    Label,
    Length,
    Name,
    Number,
    Pressure,
    SubgradeReaction,
    UnitWeight,
)
from liningcalc.case.measures import Bounds, Quantity, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.unions import ByShape
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
SAME_DEPTH = 1e-6
_GREATEST_N_VALUE = {"sand": 50, "clay": 25}

WaterLevel = Annotated[Measure, Quantity("m"), plausible("-300 m", "3 km")]
"""A depth below the surface. A negative one is that of free water over the ground."""
WaterTables = Annotated[dict[Label, WaterLevel], Field(min_length=1, max_length=limits.WATER_TABLES)]


LateralCoefficient = Annotated[Number, Bounds(above=0, at_most=3)]
WaterPressure = Literal["separate", "combined"]

Assumed = Literal[
    "soil",
    "n_value",
    "unit_weight",
    "submerged_unit_weight",
    "friction_angle",
    "cohesion",
    "lateral_coefficient",
    "subgrade_reaction",
    "water_pressure",
    "shear_wave_velocity",
    "poisson_ratio",
]


class Layer(Model):
    """Of any structure's ground, so that one borehole serves them all. Each asks for the keys that it needs."""

    name: Name | None = None
    thickness: Length
    unit_weight: Annotated[UnitWeight, plausible("3 kN/m3", "40 kN/m3")]
    submerged_unit_weight: Annotated[UnitWeight, plausible("0.1 kN/m3", "30 kN/m3")] | None = None
    cohesion: Pressure = default("0 kN/m2")
    friction_angle: Annotated[Angle, Bounds(at_least="0 deg", at_most="60 deg")] | None = None
    lateral_coefficient: LateralCoefficient | None = None
    subgrade_reaction: SubgradeReaction | None = None
    water_pressure: WaterPressure | None = None
    tight: bool | None = None
    shear_wave_velocity: Annotated[Measure, Quantity("m/s"), plausible("20 m/s", "3000 m/s")] | None = None
    n_value: Number | None = None
    soil: Literal["sand", "clay"] | None = None
    poisson_ratio: Annotated[Number, Bounds(at_least=0, below=0.5, why=(TEXT, "incompressible"))] | None = None

    assumed: tuple[Assumed, ...] = ()

    @property
    def unconfirmed(self) -> list[str]:
        return [key for key in dict.fromkeys(self.assumed) if getattr(self, key) is not None]

    def lacks_stiffness(self, because: str) -> Iterator[Problem]:
        """What it must still give to be shaken."""
        yield from self.needs("poisson_ratio", because=because)
        if self.shear_wave_velocity is None:
            yield from self.one_of("shear_wave_velocity", "n_value")
            if self.n_value:
                yield from self.needs("soil", because=self.key_of("n_value"))
            if self.n_value and self.soil and not 1 <= self.n_value.si <= (most := _GREATEST_N_VALUE[self.soil]):
                yield self.mistake("n_value", "n_value_range", value=self.n_value, most=most)

    @rule
    def _lighter_under_water(self) -> Iterator[Problem]:
        if self.submerged_unit_weight and self.submerged_unit_weight.si >= self.unit_weight.si:
            yield self.mistake("submerged_unit_weight", "heavier_submerged", total=self.unit_weight)


class Layered(Model):
    layers: Annotated[tuple[Layer, ...], Field(min_length=1, max_length=limits.LAYERS)]
    borehole: Borehole | None = None
    assumed: tuple[Literal["water_table"], ...] = ()

    def down_to(self, depth: float) -> list[tuple[Layer, float]]:
        """The layers above a depth, each with the depth at which it ends, or meets that one."""
        found, top = [], 0.0
        for layer in self.layers:
            if top < depth - SAME_DEPTH:
                top += layer.thickness.si
                found.append((layer, min(top, depth)))
        return found

    def ends_above(self, depth: float, message: str) -> Iterator[Problem]:
        if (bottom := sum(layer.thickness.si for layer in self.layers)) < depth - SAME_DEPTH:
            yield self.mistake("layers", message, bottom=f"{bottom:.10g} m", depth=f"{depth:.10g} m")


class Ground(Layered):
    cover: Depth
    surcharge: Pressure = default("0 kN/m2")
    water_table: Annotated[WaterLevel | WaterTables, ByShape()] | None = None
    water_pressure: WaterPressure
    water_distribution: Literal["projected", "hydrostatic"] = "projected"
    water_unit_weight: Annotated[UnitWeight, plausible("9 kN/m3", "13 kN/m3")] = default("10 kN/m3")
    flotation_factor: Factor = default("1.0")
    vertical_pressure: Literal["overburden", "loosening"]
    minimum_height_ratio: Annotated[Number, Bounds(at_least=0, at_most=10)] = default(2)
    loosening_coefficient: Annotated[Number, Bounds(above=0, at_most=3)] = default(1)
    lateral_coefficient: Annotated[Number, Bounds(at_least=0, at_most=3)]

    @property
    def water_tables(self) -> dict[str, Measure | None]:
        """The depth of the water table in each load case; None where there is no groundwater."""
        return dict(self.water_table) if isinstance(self.water_table, dict) else {"main": self.water_table}

    @rule
    def _hydrostatic_water_is_separate(self) -> Iterator[Problem]:
        if self.water_distribution == "hydrostatic" and self.water_pressure != "separate":
            yield self.mistake("water_distribution", "hydrostatic_combined")

    @rule
    def _hydrostatic_water_is_all_round(self) -> Iterator[Problem]:
        for layer in self.layers:
            if self.water_distribution == "hydrostatic" and layer.water_pressure == "combined":
                yield layer.mistake("water_pressure", "hydrostatic_combined")

    def is_separate(self, layer: Layer | None = None) -> bool:
        """Whether water presses apart from the earth, in a layer or in the ground as a whole."""
        return ((layer and layer.water_pressure) or self.water_pressure) == "separate"

    def lacks(self, diameter: Measure) -> Iterator[Problem]:
        """What the layers must still give for a tunnel of this size."""
        invert = self.cover.si + diameter.si
        yield from self.ends_above(invert, "shallow_layers")
        tables = [depth.si for depth in self.water_tables.values() if depth]
        for layer, bottom in self.down_to(invert):
            if self.is_separate() and self.is_separate(layer) and tables and bottom > min(tables) + 1e-9:
                yield from layer.needs("submerged_unit_weight", because='water_pressure = "separate"')
            if self.vertical_pressure == "loosening":
                yield from layer.needs("friction_angle", because='vertical_pressure = "loosening"')


class DirectLoads(Model):
    vertical: Pressure
    horizontal: Annotated[Pressure | tuple[Pressure, Pressure], ByShape()]
