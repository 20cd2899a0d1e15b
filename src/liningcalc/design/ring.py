"""The size and weight of a circular lining."""

from dataclasses import dataclass

from liningcalc.case.ring import Ring
from liningcalc.trace.entries import Input, Step
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Geometry:
    diameter: Input
    thickness: Input
    unit_weight: Input
    radius: Step
    """Of the centroid line."""
    poisson_ratio: Measure
    """It enters the record only where a method reads it."""


def describe_ring(sheet: Sheet, ring: Ring) -> Geometry:
    """Write its size and weight, from the case."""
    sheet = sheet.using(TEXT)
    D = sheet.input("outer_diameter", "D", ring.outer_diameter)
    h = sheet.input("thickness", "h", ring.thickness)
    unit_weight = sheet.input("unit_weight", "γ_L", ring.unit_weight)
    # A section of its own, with no heading, leaves the table of inputs open for what each type of lining adds.
    radius = sheet.section("centroid", NO_TEXT).step("radius", "R", (D - h) / 2, "m")
    return Geometry(D, h, unit_weight, radius, ring.poisson_ratio)


def describe_width(sheet: Sheet, width: Measure) -> Input:
    """Write the width of a segment, from the case."""
    return sheet.using(TEXT).input("width", "b", width)
