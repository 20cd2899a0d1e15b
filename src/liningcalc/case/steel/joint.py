"""The joint between steel or ductile iron segments: two end plates, bolted together."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.fields import Length, RotationalSpring
from liningcalc.case.measures import plausible
from liningcalc.case.model import rule
from liningcalc.case.segment_joint import Bolts, OpeningLimit
from liningcalc.case.segments import Placed
from liningcalc.case.steel.section import Plate, Ribbed
from liningcalc.trace.problems import Problem

HOLE_CLEARANCE = 0.003
"""By which a hole is assumed wider than its bolt, in metres."""
_NUT = 2
"""A nut, with room to turn it, takes this many diameters of its bolt."""
_Spring = Annotated[RotationalSpring, plausible("1 kN*m/rad", "1e9 kN*m/rad")]


class PlateJoint(Placed):
    type: Literal["bolted"]
    bolts: Bolts
    plate_thickness: Plate
    plate_span: Annotated[Length, plausible("20 mm", "5 m")] | None = None
    positive_spring: _Spring | None = None
    negative_spring: _Spring | None = None
    opening_limit: OpeningLimit | None = None

    @rule
    def _is_placed(self) -> Iterator[Problem]:
        yield from self.needs("angles", because='type = "bolted"')
        if any(len(ring) < 3 for ring in self.rings):
            yield self.mistake("angles", "few_segments")

    @rule
    def _bolts_grip_both_plates(self) -> Iterator[Problem]:
        if self.bolts.free_length.si < 2 * self.plate_thickness.si * (1 - 1e-9):
            yield self.mistake(self.bolts.free_length, "short_bolts", thickness=self.plate_thickness)

    def misfits(self, segment: Ribbed) -> Iterator[Problem]:
        """A problem for each part that does not fit this segment. The lining calls it in a rule."""
        bolts, nut, bays = self.bolts, _NUT * self.bolts.size / 1e3, round(segment.girders.count.si) - 1
        room = nut / 2 * (1 - 1e-9)
        if not segment.skin.thickness.si + room <= bolts.depth.si <= segment.thickness.si - room:
            yield self.mistake(bolts.depth, "no_room_for_nut", size=bolts.size)
        span = self.plate_span.si if self.plate_span else segment.bay
        if span > segment.bay * (1 + 1e-9):
            yield self.mistake("plate_span", "long_span", bay=f"{1e3 * segment.bay:.4g}")
        elif self.bolts_in_a_span(segment) * nut > span * (1 + 1e-9):
            yield self.mistake(self.plate_span or bolts.count, "crowded_bolts", size=bolts.size)
        elif bolts.count.si < bays:
            yield self.mistake(bolts.count, "unbolted_bay", bays=bays)

    def bolts_in_a_span(self, segment: Ribbed) -> int:
        """The most, with the bolts spread over as many spans as there is room for."""
        in_a_bay = max(int(segment.bay / self.plate_span.si + 1e-9), 1) if self.plate_span else 1
        return -(-round(self.bolts.count.si) // (in_a_bay * (round(segment.girders.count.si) - 1)))
