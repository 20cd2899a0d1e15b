"""`kind = "lining"`: a circular lining under ground loads."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.actions.earthquake import Earthquake
from liningcalc.case.actions.internal_water import InternalWater
from liningcalc.case.actions.names import taken_names
from liningcalc.case.actions.other_loads import MOST_LOADS, OtherLoad
from liningcalc.case.analysis import Analysis
from liningcalc.case.base import BaseCase
from liningcalc.case.construction.table import Construction
from liningcalc.case.fields import Label, Modulus
from liningcalc.case.frc.section import FrcLining
from liningcalc.case.ground import DirectLoads, Ground
from liningcalc.case.model import default, rule
from liningcalc.case.rc import Width
from liningcalc.case.rc_lining import RcSegmentLining
from liningcalc.case.reserve import Reserve
from liningcalc.case.ring import Ring
from liningcalc.case.segments import Jointed, OtherLayout, SpringJoint
from liningcalc.case.sfrc import Factors, SfrcSection
from liningcalc.case.steel.lining import IronLining, RibbedLining, SteelLining
from liningcalc.case.unions import OneOf
from liningcalc.trace.problems import Problem


class ElasticLining(Jointed, Ring):
    type: Literal["elastic"]
    elastic_modulus: Modulus
    width: Width | None = None

    @rule
    def _joints_are_placed_springs(self) -> Iterator[Problem]:
        if joint := self.segment_joint:
            yield from self.needs("width", because="segment_joint")
            if not isinstance(joint, SpringJoint):
                yield self.mistake("segment_joint.type", "springs_only")
        if self.ring_joint and self.ring_joint.bolts:
            yield self.mistake("ring_joint.bolts", "unchecked_bolts")


class SfrcLining(SfrcSection, Ring):
    @rule
    def _has_moduli(self) -> Iterator[Problem]:
        for concrete in (self.concrete, self.stripping):
            if concrete is not None:
                yield from concrete.needs("elastic_modulus", because='kind = "lining"')


class Case(BaseCase):
    kind: Literal["lining"]
    lining: Annotated[
        ElasticLining | SfrcLining | RcSegmentLining | FrcLining | SteelLining | IronLining, OneOf("type")
    ]
    ground: Ground | None = None
    loads: DirectLoads | None = None
    internal_water: InternalWater | None = None
    other_loads: Annotated[dict[Label, OtherLoad], Field(max_length=MOST_LOADS)] = default({})
    earthquake: Earthquake | None = None
    construction: Construction | None = None
    analysis: Analysis
    factors: Factors = default({})
    reserve: Reserve | None = None

    @property
    def other_layouts(self) -> tuple[OtherLayout, ...]:
        return self.analysis.comparison.layouts if self.analysis.comparison else ()

    @rule
    def _a_frame_knows_where_the_joints_are(self) -> Iterator[Problem]:
        lining = self.lining
        if (
            isinstance(lining, RcSegmentLining | FrcLining)
            and self.analysis.method == "springs"
            and lining.ring_joint is None
        ):
            joint = lining.segment_joint
            if joint and not isinstance(joint, SpringJoint):
                yield from joint.needs("angles", because='method = "springs"')

    @rule
    def _other_layouts_fit(self) -> Iterator[Problem]:
        lining = self.lining
        for layout in self.other_layouts:
            if isinstance(lining, SfrcLining):
                yield self.mistake(layout.key_of(), "cast_in_place")
                continue
            yield from lining.needs("width", because="layouts")
            if isinstance(lining, ElasticLining | RibbedLining) and not isinstance(layout.segment_joint, SpringJoint):
                yield self.mistake(layout.segment_joint.key_of("type"), "springs_only")
            yield from layout.joint_misfits(lining.thickness, lining.width)

    @rule
    def _one_source_of_loads(self) -> Iterator[Problem]:
        return self.one_of("ground", "loads")

    @rule
    def _construction_suits_the_lining(self) -> Iterator[Problem]:
        if self.construction:
            yield from self.construction.misfits(self.lining, self.analysis.method)

    @rule
    def _ground_is_complete(self) -> Iterator[Problem]:
        if self.ground:
            yield from self.ground.lacks(self.lining.outer_diameter)

    @rule
    def _earthquake_has_its_ground(self) -> Iterator[Problem]:
        if self.earthquake and self.ground:
            yield from self.earthquake.misfits(self.ground, self.lining.outer_diameter)
        elif self.earthquake:
            yield from self.needs("ground", because="earthquake")

    @rule
    def _limit_state_factors_are_used(self) -> Iterator[Problem]:
        are_read = self.construction or (self.earthquake and self.earthquake.level_2_velocity)
        if isinstance(self.lining, RcSegmentLining) and not are_read:
            yield from self.lining.unused_limit_state()

    @rule
    def _other_loads_have_free_names(self) -> Iterator[Problem]:
        return taken_names("other_loads", self.other_loads)

    @rule
    def _reserve_has_the_ground_alone(self) -> Iterator[Problem]:
        for name in ("internal_water", "other_loads"):
            if self.reserve and getattr(self, name):
                yield self.mistake("reserve", "exclusive", other=name)

    @rule
    def _reserve_suits_the_lining(self) -> Iterator[Problem]:
        if self.reserve:
            yield from self.reserve.misfits(self.lining.type)

    @rule
    def _factors_are_used(self) -> Iterator[Problem]:
        if "factors" in self.model_fields_set and self.lining.type != "sfrc":
            yield self.mistake("factors", "unused_factors" if self.lining.type == "elastic" else "fibre_factors")

    @rule
    def _short_term_cases_exist(self) -> Iterator[Problem]:
        if isinstance(lining := self.lining, RcSegmentLining | FrcLining | RibbedLining):
            names = list(self.ground.water_tables) if self.ground else ["main"]
            for name in lining.short_term_cases:
                if name not in names:
                    yield lining.mistake("short_term_cases", "unknown_case", case=name, names=", ".join(names))
            if set(names) <= set(lining.short_term_cases):
                yield lining.mistake("short_term_cases", "no_lasting_case")
