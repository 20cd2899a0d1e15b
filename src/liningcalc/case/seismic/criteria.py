"""What a seismic case is checked against: limits, member strengths, and the permanent forces that shaking adds to."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_DOWN, Context
from typing import Annotated

from pydantic import Field

from liningcalc.case.fields import POSITIVE, ForcePerMetre, Length, MomentPerMetre, Number, Stress, SubgradeReaction
from liningcalc.case.measures import Bounds, Quantity, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.seismic.tunnel import AreaPerMetre
from liningcalc.case.unions import ByShape
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class _Slope(Quantity):
    """Drift angles are usually written as 1/100. Where that does not end, it is cut short, on the safe side."""

    def read(self, value: object) -> Measure:
        fraction = re.fullmatch(r"\s*[1１]\s*[/／]\s*(\d{1,5})\s*", value) if isinstance(value, str) else None
        if fraction and int(fraction[1]):
            value = f"{Context(prec=4, rounding=ROUND_DOWN).divide(1, int(fraction[1])):f}"
        return super().read(value)


SectionModulus = Annotated[Measure, Quantity("m3/m"), plausible("1e-6 m3/m", "20 m3/m")]
ForceRatio = Annotated[Number, Bounds(above=0, at_most=2)]


class Limits(Model):
    drift_angle: Annotated[Measure, _Slope(""), Bounds(above=0, at_most=0.2, why=(TEXT, "as_fraction"))] | None = None
    rubber_shear_strain: Annotated[Number, Bounds(above=0, at_most=6, why=(TEXT, "as_percentage"))] | None = None
    bearing_pressure: Annotated[Stress, plausible(None, "100 N/mm2")] | None = None
    device_displacement: Annotated[Length, plausible(None, "2 m")] | None = None
    device_rotation: Annotated[Measure, Quantity("rad"), POSITIVE, plausible(None, "0.3 rad")] | None = None
    column_force_ratio: ForceRatio | None = None
    gull_wing_force_ratio: ForceRatio | None = None
    buckling_factor: Annotated[Number, Bounds(at_least=1, at_most=10)] = default("2")
    rotation_allowance: Annotated[Number, Bounds(at_least=0, at_most=1)] = default("0.05")
    moment_ratio_factor: Annotated[Number, Bounds(at_least=1, at_most=2)] = default("1.15")


class State(Model):
    thrust: ForcePerMetre
    moment: MomentPerMetre
    shear: ForcePerMetre | None = None


class HaunchState(Model):
    thrust: Annotated[ForcePerMetre | tuple[ForcePerMetre, ForcePerMetre], ByShape()]
    moment: Annotated[MomentPerMetre | tuple[MomentPerMetre, MomentPerMetre], ByShape()]
    shear: Annotated[ForcePerMetre | tuple[ForcePerMetre, ForcePerMetre], ByShape()] | None = None


class Permanent(Model):
    passive_spring: SubgradeReaction | None = None
    segment: Annotated[tuple[State, ...], Field(min_length=1, max_length=20)] | None = None
    gull_wing: Annotated[tuple[HaunchState, ...], Field(min_length=1, max_length=20)] | None = None
    column: Annotated[tuple[State, ...], Field(min_length=1, max_length=20)] | None = None

    @rule
    def _columns_are_compressed(self) -> Iterator[Problem]:
        for state in self.column or ():
            if state.thrust.si <= 0:
                yield self.mistake(state.thrust, "column_in_tension")


class _Allowable(Model):
    allowable_compression: Stress
    allowable_tension: Stress
    allowable_shear: Stress | None = None
    joint_tension: Annotated[ForcePerMetre, Bounds(at_least="0 kN/m")] | None = None


class ColumnStrength(_Allowable):
    section_modulus: SectionModulus
    shear_area: AreaPerMetre | None = None
    device_eccentricity: bool = True


class SegmentStrength(_Allowable):
    section_modulus: SectionModulus
    inner_section_modulus: SectionModulus | None = None
    shear_area: AreaPerMetre | None = None


class HaunchStrength(_Allowable):
    section_modulus: Annotated[SectionModulus | tuple[SectionModulus, SectionModulus], ByShape()]
    inner_section_modulus: Annotated[SectionModulus | tuple[SectionModulus, SectionModulus], ByShape()] | None = None
    shear_area: Annotated[AreaPerMetre | tuple[AreaPerMetre, AreaPerMetre], ByShape()] | None = None


class Strength(Model):
    segment: SegmentStrength | None = None
    gull_wing: HaunchStrength | None = None
    column: ColumnStrength | None = None
    earthquake_increase: Annotated[Number, Bounds(at_least=1, at_most=4)] = default("1.5")


class DeviceStudy(Model):
    target: ForceRatio = default("0.5")
    greatest_shear_stiffness: Annotated[Measure, Quantity("kN/m/m"), plausible("10 kN/m/m", "1e7 kN/m/m")] = default(
        "9000 kN/m/m"
    )
    rotational_to_shear: Annotated[Measure, Quantity("m2"), POSITIVE, plausible(None, "1e5 m2")] = default("26 m2")
