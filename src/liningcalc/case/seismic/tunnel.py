"""The tunnel's circles and members, per metre of tunnel, and the device on its columns."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.fields import POSITIVE, Count, Length, Modulus, Offset, Thickness
from liningcalc.case.measures import Quantity, plausible
from liningcalc.case.model import Model, rule
from liningcalc.case.unions import ByShape
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

AreaPerMetre = Annotated[Measure, Quantity("m2/m"), plausible("1e-4 m2/m", "10 m2/m")]
SecondMoment = Annotated[Measure, Quantity("m4/m"), plausible("1e-8 m4/m", "50 m4/m")]

SHORTEST = 0.1
"""In metres: the least cover, column height, haunch and arc that the mesh is built for."""


class Circle(Model):
    offset: Offset
    radius: Annotated[Length, plausible("0.5 m", "15 m")]


class Member(Model):
    area: AreaPerMetre
    second_moment: SecondMoment
    elastic_modulus: Modulus
    unit_weight: Annotated[Measure, Quantity("kN/m3"), plausible("5 kN/m3", "100 kN/m3")] | None = None


class Segments(Member):
    thickness: Thickness | None = None

    @rule
    def _holds_its_section(self) -> Iterator[Problem]:
        """Too little depth would lessen the uplift. A transformed section may be a little more than solid."""
        least = max(self.area.si, 2 * math.sqrt(self.second_moment.si / self.area.si))
        if self.thickness and self.thickness.si < 0.8 * least:
            yield self.mistake("thickness", "too_thin", least=f"{least * 1000:.0f} mm")


class Haunch(Model):
    length: Annotated[Length, plausible(f"{SHORTEST} m", None)]
    area: Annotated[AreaPerMetre | tuple[AreaPerMetre, AreaPerMetre], ByShape()]
    second_moment: Annotated[SecondMoment | tuple[SecondMoment, SecondMoment], ByShape()]
    axis: Literal["circular", "level"] = "circular"


class Columns(Member):
    spacing: Annotated[Length, plausible("0.1 m", "30 m")]
    height: Annotated[Length | tuple[Length, Length], ByShape()] | None = None


class Tunnel(Model):
    axis_depth: Length
    circles: Annotated[tuple[Circle, ...], Field(min_length=1, max_length=3)]
    segments: Segments
    haunch: Haunch | None = None
    columns: Columns | None = None

    @property
    def left_to_right(self) -> list[Circle]:
        return sorted(self.circles, key=lambda circle: circle.offset.si)

    @property
    def greatest_radius(self) -> float:
        return max(circle.radius.si for circle in self.circles)

    @rule
    def _lies_below_the_surface(self) -> Iterator[Problem]:
        if self.axis_depth.si < (least := self.greatest_radius + SHORTEST) - 1e-9:
            yield self.mistake("axis_depth", "cuts_surface", least=f"{least:.10g} m")

    @rule
    def _has_columns(self) -> Iterator[Problem]:
        if len(self.circles) > 1:
            yield from self.needs("columns", because=self.key_of("circles"))

    @rule
    def _circles_make_one_outline(self) -> Iterator[Problem]:
        circles, cuts = self.left_to_right, []
        for left, right in pairwise(circles):
            distance, a, b = right.offset.si - left.offset.si, left.radius.si, right.radius.si
            along = (distance**2 + a**2 - b**2) / (2 * distance) if distance else math.inf
            if a**2 - along**2 < SHORTEST**2:
                fault = "apart" if distance > max(a, b) else "inside"
                bounds = {"least": f"{abs(a - b):.10g} m", "most": f"{a + b:.10g} m"}
                yield self.mistake(right.offset, fault, other=left.key_of(), distance=f"{distance:.10g} m", **bounds)
                return
            cuts.append(left.offset.si + along)
        if len(cuts) == 2 and cuts[1] - cuts[0] < SHORTEST:
            yield self.mistake(circles[1].radius, "hidden")
        elif cuts and self.haunch:
            yield from self._haunches_fit(self.haunch.length, cuts)

    def _haunches_fit(self, length: Measure, cuts: list[float]) -> Iterator[Problem]:
        room = []
        for circle, start, end in zip(self.left_to_right, [None, *cuts], [*cuts, None], strict=True):
            centre, radius = circle.offset.si, circle.radius.si
            first = -math.pi / 2 if start is None else math.asin((start - centre) / radius)
            last = math.pi / 2 if end is None else math.asin((end - centre) / radius)
            room.append(radius * (last - first) / (1 if start is None or end is None else 2))
        if length.si > min(room):
            yield self.mistake(length, "long_haunch", most=_floored(min(room)))
        elif self.haunch and self.haunch.axis == "level":
            yield from self._haunches_can_level_out(length, cuts)

    def _haunches_can_level_out(self, length: Measure, cuts: list[float]) -> Iterator[Problem]:
        """Each must fall all the way from its far end to the column."""
        given = self.columns.height if self.columns else None
        heights = given if isinstance(given, tuple) else (given,) * len(cuts)
        for cut, (left, right), height in zip(cuts, pairwise(self.left_to_right), heights, strict=False):
            sides = [(left.radius.si, cut - left.offset.si), (right.radius.si, right.offset.si - cut)]
            if (room := min(R * math.asin(x / R) for R, x in sides)) < length.si:
                fault = "over_the_crown" if room >= SHORTEST else "no_valley"
                yield self.mistake(length if room >= SHORTEST else "haunch.axis", fault, most=_floored(room))
                return
            fars = [(R, x, math.asin(x / R) - length.si / R) for R, x in sides]
            least = 2 * math.sqrt(sides[0][0] ** 2 - sides[0][1] ** 2)
            most = 2 * min(R * math.cos(a) - math.tan(a) * (x - R * math.sin(a)) / 3 for R, x, a in fars)
            if height and not least - 1e-3 <= height.si <= most:
                yield self.mistake(height, "column_height", least=_floored(least), most=_floored(most))

    @rule
    def _heights_are_for_level_haunches(self) -> Iterator[Problem]:
        if self.columns and self.columns.height and len(self.circles) > 1:
            if not self.haunch or self.haunch.axis != "level":
                yield self.columns.mistake("height", "on_the_circles")
            elif isinstance(self.columns.height, tuple) and len(self.circles) == 2:
                yield self.columns.mistake("height", "one_column")


def _floored(metres: float) -> str:
    return f"{math.floor(metres * 1000) / 1000} m"


class Rubber(Model):
    shear_modulus: Annotated[Measure, Quantity("N/mm2"), plausible("0.05 N/mm2", "10 N/mm2")]
    length: Annotated[Length, plausible("2 cm", "5 m")]
    width: Annotated[Length, plausible("2 cm", "5 m")]
    layers: Count
    layer_thickness: Annotated[Length, plausible("0.5 mm", "20 cm")]


class Device(Model):
    type: Literal["none", "roller", "bearing", "isolator"]
    rubber: Rubber | None = None
    shear_stiffness: Annotated[Measure, Quantity("kN/m"), POSITIVE] | None = None
    rotational_stiffness: Annotated[Measure, Quantity("kN*m/rad"), POSITIVE] | None = None

    @property
    def is_rubber(self) -> bool:
        return self.type in ("bearing", "isolator")

    @rule
    def _has_stiffness(self) -> Iterator[Problem]:
        if self.is_rubber and self.rubber is None:
            needed = ["shear_stiffness", "rotational_stiffness"][: 2 if self.type == "bearing" else 1]
            if missing := [name for name in needed if getattr(self, name) is None]:
                yield self.mistake("rubber", "no_stiffness", keys=", ".join(missing))
