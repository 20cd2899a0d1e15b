"""What acts on the ring as it is built: grout, the jacks' shoes, and the thrust at joints and at the key."""

from collections.abc import Iterator
from typing import Annotated

from liningcalc.case.bars import Bars
from liningcalc.case.fields import Angle, Factor, Number, Pressure, SignedForce, Thickness, UnitWeight
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.rc import RebarGrade
from liningcalc.trace.problems import Problem

GroutPressure = Annotated[Pressure, plausible("1 kN/m2", "5 MPa")]
Slope = Annotated[Angle, Bounds(at_least="0 deg", at_most="45 deg")]
Resistance = Annotated[SignedForce, Bounds(at_least="0 kN"), plausible(None, "100 MN")]


class TailGrout(Model):
    pressure: GroutPressure
    least_pressure: Pressure | None = None
    unit_weight: Annotated[UnitWeight, plausible(None, "30 kN/m3")] = default("21 kN/m3")

    @rule
    def _least_is_less(self) -> Iterator[Problem]:
        if self.least_pressure and self.least_pressure.si > self.pressure.si * (1 + 1e-9):
            yield self.mistake("least_pressure", "above_pressure", pressure=self.pressure)


class SecondaryGrout(Model):
    pressure: GroutPressure
    angle: Annotated[Angle, Bounds(at_least="5 deg", at_most="180 deg")] = default("36 deg")


class Ties(Model):
    bars: Bars
    grade: RebarGrade


class JointFaces(Model):
    contact_depth: Annotated[Thickness, plausible("10 mm", None)] | None = None
    ties: Ties | None = None


class JackShoes(JointFaces):
    load_factor: Annotated[Factor, Bounds(at_least=1)] = default("1.2")


class KeySegment(Model):
    joint_angle: Slope
    insertion_angle: Slope
    friction: Annotated[Number, Bounds(at_least=0, at_most=0.7)] = default("0.3")
    radial_resistance: Resistance = default("0 kN")
    axial_resistance: Resistance = default("0 kN")
