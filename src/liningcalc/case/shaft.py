"""A circular shaft in a diaphragm wall: its shape, its wall, its base slab and its ground."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.fields import (
    Count,
    Depth,
    Length,
    Name,
    Number,
    PoissonRatio,
    Pressure,
    Ratio,
    SubgradeReaction,
    Thickness,
    UnitWeight,
)
from liningcalc.case.ground import SAME_DEPTH, LateralCoefficient, Layered, WaterPressure
from liningcalc.case.measures import Bounds, Quantity, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.rc import Reinforced, Reinforcement
from liningcalc.case.unions import ByShape
from liningcalc.case.wall_joint import HingePanelJoint, RigidPanelJoint
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

_FEWEST_SIDES, _MOST_SIDES = 8, 360
_METRE = Measure("1000", "mm")

SideCount = Annotated[Count, Bounds(at_most=45)]
SafetyFactor = Annotated[Number, Bounds(at_least=1, at_most=10)]
Friction = Annotated[Number, Bounds(at_least=0, at_most=1)]


class Shaft(Model):
    inner_diameter: Annotated[Length, plausible("2 m", "300 m")]
    excavation_depth: Annotated[Length, plausible("1 m", "300 m")]
    wall_depth: Annotated[Length, plausible("1 m", "300 m")]
    panels: Annotated[Count, Bounds(at_least=4, at_most=_MOST_SIDES)]
    sides_per_panel: Annotated[SideCount | tuple[SideCount, SideCount], ByShape()] = default(1)
    ring_depths: Annotated[tuple[Length, ...], Field(max_length=100)] = ()
    shell: bool = False

    @property
    def sides_pair(self) -> tuple[Measure, Measure]:
        """Of the primary and the secondary panels; a single value is both."""
        given = self.sides_per_panel
        return given if isinstance(given, tuple) else (given, given)

    @rule
    def _wall_reaches_the_excavation(self) -> Iterator[Problem]:
        if self.wall_depth.si < self.excavation_depth.si - SAME_DEPTH:
            yield self.mistake("wall_depth", "short_wall", excavation=self.excavation_depth)

    @rule
    def _rings_are_on_the_wall(self) -> Iterator[Problem]:
        for depth in self.ring_depths:
            if depth.si > self.wall_depth.si + SAME_DEPTH:
                yield self.mistake(depth, "below_toe", toe=self.wall_depth)

    @rule
    def _panels_make_a_ring(self) -> Iterator[Problem]:
        first, second = (count.value for count in self.sides_pair)
        sides = self.panels.value * (first + second) / 2
        if first != second and self.panels.value % 2:
            yield self.mistake("panels", "odd_panels")
        elif not _FEWEST_SIDES <= sides <= _MOST_SIDES:
            yield self.mistake("panels", "side_count", sides=int(sides), fewest=_FEWEST_SIDES, most=_MOST_SIDES)


class ShaftWall(Reinforced):
    thickness: Annotated[Thickness, plausible("100 mm", "5 m")]
    unit_weight: Annotated[UnitWeight, plausible("15 kN/m3", "40 kN/m3")] = default("24.5 kN/m3")
    poisson_ratio: Annotated[PoissonRatio, Bounds(at_most=0.3)] = default("0.2")
    vertical: Reinforcement
    load_factor: Annotated[Number, Bounds(at_least=1, at_most=3)] = default("1.1")
    buckling_factor: SafetyFactor = default("2")

    @rule
    def _hoop_bars_fit(self) -> Iterator[Problem]:
        return self.misfits(self.thickness, _METRE)

    @rule
    def _vertical_bars_fit(self) -> Iterator[Problem]:
        return self.vertical.misfits(self.thickness, _METRE)

    @rule
    def _has_a_modulus(self) -> Iterator[Problem]:
        return self.concrete.needs("elastic_modulus", because='kind = "shaft"')

    @rule
    def _load_factor_is_used(self) -> Iterator[Problem]:
        if not self.load_factor.is_default and not self.by_limit_state:
            yield self.mistake("load_factor", "unused_limit_state", key=self.key_of("design"))

    @rule
    def _has_no_short_term_loads(self) -> Iterator[Problem]:
        if not self.allowable.short_term_increase.is_default:
            yield self.mistake(self.allowable.short_term_increase, "no_short_term")


class RigidShaftJoint(RigidPanelJoint):
    friction_coefficient: Friction = default("0")


class HingeShaftJoint(HingePanelJoint):
    friction_coefficient: Friction = default("0")


class BaseSlab(Model):
    support: Literal["none", "spring", "pinned", "fixed"]
    depth: Length | None = None
    stiffness: Annotated[Measure, Quantity("MN/m2"), plausible("1 MN/m2", "1e7 MN/m2")] | None = None
    share_after_casting: Ratio = default("1")

    @rule
    def _keys_suit_the_support(self) -> Iterator[Problem]:
        if self.support == "spring":
            yield from self.needs("stiffness", because='support = "spring"')
        unused = {"spring": (), "none": ("depth", "stiffness", "share_after_casting")}.get(self.support, ("stiffness",))
        for name in unused:
            if name in self.model_fields_set:
                yield self.mistake(name, "unused_by_support", support=self.support)


class Base(Model):
    water_table: Depth | None = None
    improvement: Name | None = None
    boiling_factor: SafetyFactor = default("1.2")
    uplift_factor: SafetyFactor = default("1.1")
    heave_limit: Annotated[Number, Bounds(above=0, at_most=10)] = default("5")


class ShaftGround(Layered):
    surcharge: Pressure = default("0 kN/m2")
    water_table: Depth | None = None
    water_pressure: WaterPressure
    water_unit_weight: Annotated[UnitWeight, plausible("9 kN/m3", "13 kN/m3")] = default("10 kN/m3")
    lateral_coefficient: LateralCoefficient | None = None
    subgrade_reaction: SubgradeReaction | None = None
    uneven_share: Ratio = default("0.10")
    pressure_on: Literal["centroid", "faces"] = "faces"

    def lacks(self, shaft: Shaft) -> Iterator[Problem]:
        """What the layers must still give for this shaft."""
        beside = self.down_to(shaft.wall_depth.si)
        yield from self.ends_above(shaft.wall_depth.si, "above_toe")
        separate = [end for layer, end in beside if (layer.water_pressure or self.water_pressure) == "separate"]
        for layer, end in beside:
            for name in ("lateral_coefficient", "subgrade_reaction"):
                if getattr(self, name) is None and getattr(layer, name) is None:
                    yield self.mistake(Measure("0", key=layer.key_of(name)), "not_in_layer", shared=self.key_of(name))
            if self.water_table and self.water_table.si + 1e-9 < end <= max(separate, default=0.0):
                yield from layer.needs("submerged_unit_weight", because='water_pressure = "separate"')
            if end > shaft.excavation_depth.si + SAME_DEPTH and layer.friction_angle is None:
                yield self.mistake(Measure("0", key=layer.key_of("friction_angle")), "no_passive")
