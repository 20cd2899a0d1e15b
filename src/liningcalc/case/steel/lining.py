"""`type = "steel-segment"` and `"iron-segment"`: a lining of ribbed segments, open to the inside."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case import limits
from liningcalc.case.fields import Count, Depth, Force, Label, Number, PoissonRatio, Thickness, UnitWeight
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.rc import SteelModulus
from liningcalc.case.ring import Ring
from liningcalc.case.segments import Jointed
from liningcalc.case.steel.joint import HOLE_CLEARANCE, PlateJoint
from liningcalc.case.steel.section import IronGrade, IronModulus, Plate, Ribbed, Skin, SteelGrade
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

MetalWeight = Annotated[UnitWeight, plausible("65 kN/m3", "82 kN/m3")]
_SPANS_TO_A_DEFLECTION = 20
"""Deeper than this, the skin would stretch by more than 0.7 %."""
_FEWEST_RIBS = 12
"""With fewer, the skin between two of them is a shell and no longer a strip."""


class SteelSkin(Skin):
    deflection: Annotated[Depth, plausible(None, "200 mm")] | None = None
    safety_factor: Annotated[Number, Bounds(at_least=1, at_most=10)] = default("1.7")


class Ribs(Model):
    count: Annotated[Count, Bounds(at_least=_FEWEST_RIBS, at_most=500)]
    height: Thickness
    thickness: Plate
    shape: Literal["flat", "L", "T"] = "flat"
    flange_width: Thickness | None = None

    @rule
    def _flange_suits_the_shape(self) -> Iterator[Problem]:
        if self.shape != "flat":
            yield from self.needs("flange_width", because=f'shape = "{self.shape}"')
        elif self.flange_width:
            yield self.mistake("flange_width", "flat_rib")
        if self.flange_width and self.flange_width.si < 2 * self.thickness.si:
            yield self.mistake("flange_width", "stubby_rib", thickness=self.thickness)
        if self.height.si < 2 * self.thickness.si:
            yield self.mistake("height", "stubby_rib", thickness=self.thickness)


class RibJacks(Model):
    count: Count
    thrust: Annotated[Force, plausible("1 kN", "100 MN")]
    depth: Thickness | None = None
    eccentricity: Annotated[Depth, plausible(None, "1 m")] = default("10 mm")
    ribs_per_jack: Count | None = None


class RibbedLining(Jointed, Ribbed, Ring):
    ribs: Ribs
    jacks: RibJacks | None = None
    segment_joint: PlateJoint | None = None  # type: ignore[assignment]
    short_term_cases: Annotated[tuple[Label, ...], Field(max_length=limits.WATER_TABLES)] = ()

    @property
    def inner_plates(self) -> list[Measure]:
        joint = [self.segment_joint.plate_thickness] if self.segment_joint else []
        return [*super().inner_plates, self.ribs.thickness, *joint]

    @property
    def skin_span(self) -> float:
        """The clear distance between neighbouring ribs."""
        return math.pi * self.outer_diameter.si / self.ribs.count.si - self.ribs.thickness.si

    @rule
    def _ribs_can_be_built(self) -> Iterator[Problem]:
        ribs = self.ribs
        if ribs.height.si > self.web_height * (1 + 1e-9):
            yield ribs.mistake("height", "deep_rib", height=f"{1e3 * self.web_height:.4g}")
        pitch = math.pi * (self.outer_diameter.si - 2 * self.thickness.si) / ribs.count.si
        if 0 < pitch <= (ribs.flange_width or ribs.thickness).si + ribs.thickness.si:
            yield ribs.mistake("count", "crowded_ribs")
        if self.segment_joint and any(len(ring) > ribs.count.si for ring in self.segment_joint.rings):
            yield ribs.mistake("count", "fewer_ribs_than_joints")

    @rule
    def _jacks_stand_on_ribs(self) -> Iterator[Problem]:
        if jacks := self.jacks:
            if jacks.count.si * (jacks.ribs_per_jack.si if jacks.ribs_per_jack else 1) > self.ribs.count.si:
                yield self.mistake(jacks.ribs_per_jack or jacks.count, "too_few_ribs", count=self.ribs.count)
            depth = jacks.depth.si if jacks.depth else self.thickness.si / 2
            if not jacks.eccentricity.si < depth < self.thickness.si - jacks.eccentricity.si:
                yield self.mistake(jacks.depth or jacks.eccentricity, "jack_outside", thickness=self.thickness)

    @rule
    def _joints_fit(self) -> Iterator[Problem]:
        if self.segment_joint:
            yield from self.segment_joint.misfits(self)
        if bolts := self.ring_joint and self.ring_joint.bolts:
            if 2 * (bolts.size / 1e3 + HOLE_CLEARANCE) > self.web_height:
                yield self.mistake("ring_joint.bolts.size", "large_hole")
            if self.girders.bolt_hole and self.girders.bolt_hole.si < bolts.size / 1e3:
                yield self.mistake(self.girders.bolt_hole, "small_hole", size=bolts.size)


class SteelLining(RibbedLining):
    type: Literal["steel-segment"]
    grade: SteelGrade
    skin: SteelSkin
    elastic_modulus: SteelModulus = default("210 kN/mm2")
    unit_weight: MetalWeight = default("77 kN/m3")

    @rule
    def _skin_stays_shallow(self) -> Iterator[Problem]:
        deepest = self.skin_span / _SPANS_TO_A_DEFLECTION
        if self.skin.deflection and self.skin.deflection.si > deepest > 0:
            yield self.skin.mistake("deflection", "deep_deflection", limit=f"{math.floor(1e4 * deepest) / 10:g}")


class IronLining(RibbedLining):
    type: Literal["iron-segment"]
    grade: IronGrade
    elastic_modulus: IronModulus = default("170 kN/mm2")
    poisson_ratio: PoissonRatio = default("0.27")
    unit_weight: MetalWeight = default("71 kN/m3")
