"""The size and weight of a circular lining."""

from dataclasses import dataclass

from liningcalc.case.ring import Ring
from liningcalc.trace.entries import Input, Step, Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Properties:
    """What follows from the shape of the section, per metre of tunnel."""

    area: Expr
    second_moment: Expr
    centroid_depth: Expr
    """From the outer face."""
    wall: Expr
    """From the outer face to the one that water inside the tunnel presses on."""
    weight: Expr
    """On each square metre of the centroid's surface."""
    least_weight: Expr | None = None
    """Against flotation, where the lining loses some in its life."""

    @staticmethod
    def of_solid(h: Input, unit_weight: Input) -> "Properties":
        return Properties(h, h**3 / 12, h / 2, h, unit_weight * h)


@dataclass(frozen=True)
class Geometry:
    diameter: Value
    thickness: Input
    unit_weight: Input
    radius: Step
    """Of the centroid line."""
    poisson_ratio: Measure
    """It enters the record only where a method reads it."""
    properties: Properties


def describe_ring(sheet: Sheet, ring: Ring) -> Geometry:
    """Write its size and weight, from the case."""
    sheet = sheet.using(TEXT)
    D = sheet.input("outer_diameter", "D", ring.outer_diameter)
    h = sheet.input("thickness", "h", ring.thickness)
    unit_weight = sheet.input("unit_weight", "γ_L", ring.unit_weight)
    # A section of its own, with no heading, leaves the table of inputs open for what each type of lining adds.
    radius = sheet.section("centroid", NO_TEXT).step("radius", "R", (D - h) / 2, "m")
    return Geometry(D, h, unit_weight, radius, ring.poisson_ratio, Properties.of_solid(h, unit_weight))


def describe_width(sheet: Sheet, width: Measure) -> Input:
    """Write the width of a segment, from the case."""
    return sheet.using(TEXT).input("width", "b", width)
