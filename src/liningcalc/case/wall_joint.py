"""The joint between two panels of a diaphragm wall: a partition plate with lapped bars, studs, or both."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.bars import Bars
from liningcalc.case.fields import Count, Length, Moment, Number, PoissonRatio, SignedForce, Stress, Thickness
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.rc import RcConcrete, Spacing, SteelModulus, Width
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

_LEAST_SPREAD = 0.75
"""Of the face's width, that the lapped bars' count times their spacing must reach."""

SteelStress = Annotated[Stress, plausible("20 N/mm2", "490 N/mm2")]
YieldStress = Annotated[Stress, plausible("150 N/mm2", "1000 N/mm2")]


class LapBars(Model):
    bars: Bars
    cover: Thickness
    spacing: Spacing | None = None

    @rule
    def _has_one_spacing(self) -> Iterator[Problem]:
        if self.spacing and self.bars.pitch:
            yield self.mistake("spacing", "two_spacings")
        elif self.spacing and self.spacing.si <= self.bars.designation.si:
            yield self.mistake("spacing", "crowded")


class Studs(Model):
    count: Count
    diameter: Annotated[Thickness, plausible("3 mm", "100 mm")]
    length: Annotated[Length, plausible("10 mm", "3 m")]
    depth: Thickness | None = None


class JointAllowable(Model):
    concrete: Annotated[Stress, plausible("0.5 N/mm2", "100 N/mm2")] | None = None
    rebar: SteelStress | None = None
    stud: SteelStress = default("140 N/mm2")
    stud_anchorage: Annotated[Stress, plausible("1 N/mm2", "490 N/mm2")] = default("98 N/mm2")


class DowelYield(Model):
    rebar: YieldStress = default("295 N/mm2")
    stud: YieldStress = default("235 N/mm2")


class _PanelJoint(Model):
    face_width: Width = default("1000 mm")
    steel_modulus: SteelModulus = default("200 kN/mm2")
    poisson_ratio: PoissonRatio = default("0.2")
    bearing_coefficient: Annotated[Number, Bounds(at_least=1, at_most=10)] = default("3.7")
    allowable: JointAllowable = default({})
    studs: Studs | None = None

    @rule
    def _studs_fit_the_face(self) -> Iterator[Problem]:
        if self.studs and self.studs.count.value * self.studs.diameter.si >= self.face_width.si:
            yield self.studs.mistake("count", "too_many", width=self.face_width)

    def misfits(self, thickness: Measure, concrete: RcConcrete) -> Iterator[Problem]:
        """What does not suit the wall. Whoever knows the wall calls this in a rule."""
        studs = self.studs
        if studs and studs.depth and abs(2 * studs.depth.si - thickness.si) + studs.diameter.si >= thickness.si:
            yield self.mistake(studs.depth, "outside", thickness=thickness)
        if self.allowable.concrete and self.allowable.concrete.si >= concrete.strength.si:
            yield self.mistake(self.allowable.concrete, "above_strength", strength=concrete.strength)


class RigidPanelJoint(_PanelJoint):
    type: Literal["wall-rigid"]
    lap_bars: LapBars
    bond_coefficient: Annotated[Number, Bounds(at_least=0.5, at_most=2)] = default("1.0")

    @rule
    def _has_no_studs_in_tension(self) -> Iterator[Problem]:
        if not self.allowable.stud_anchorage.is_default:
            yield self.mistake(self.allowable.stud_anchorage, "no_stud_tension")

    @rule
    def _bars_fit_the_face(self) -> Iterator[Problem]:
        bars, spacing = self.lap_bars.bars, self.lap_bars.spacing
        size = bars.designation.si
        if bars.count and (bars.count - 1) * (spacing.si if spacing else size) + size >= self.face_width.si:
            yield self.lap_bars.mistake("bars", "too_many", width=self.face_width)
        elif bars.count and spacing and bars.count * spacing.si < _LEAST_SPREAD * self.face_width.si * (1 - 1e-9):
            yield self.lap_bars.mistake("spacing", "bunched", bars=str(bars), width=self.face_width)

    def misfits(self, thickness: Measure, concrete: RcConcrete) -> Iterator[Problem]:
        yield from super().misfits(thickness, concrete)
        if 2 * (self.lap_bars.cover.si + self.lap_bars.bars.designation.si) >= thickness.si:
            yield self.mistake(self.lap_bars.cover, "outside", thickness=thickness)


class HingePanelJoint(_PanelJoint):
    type: Literal["wall-hinge"]
    studs: Studs

    @rule
    def _has_no_bars_to_limit(self) -> Iterator[Problem]:
        if self.allowable.rebar:
            yield self.mistake(self.allowable.rebar, "no_lap_bars")


class _JointAlone(_PanelJoint):
    """What a joint needs when no shaft gives it a wall."""

    thickness: Annotated[Thickness, plausible("20 mm", "5 m")]
    concrete: RcConcrete
    moment: Annotated[Moment, plausible("-1000 MN*m", "1000 MN*m")] | None = None
    shear: Annotated[SignedForce, plausible("-1000 MN", "1000 MN")] | None = None
    yield_strength: DowelYield = default({})

    @rule
    def _yield_strength_is_used(self) -> Iterator[Problem]:
        if not self.yield_strength.stud.is_default:
            yield from self.needs("studs", because=self.yield_strength.key_of("stud"))

    @rule
    def _fits(self) -> Iterator[Problem]:
        return self.misfits(self.thickness, self.concrete)

    @rule
    def _has_modulus(self) -> Iterator[Problem]:
        return self.concrete.needs("elastic_modulus", because='kind = "joint"')


class RigidWallJoint(_JointAlone, RigidPanelJoint):
    pass


class HingeWallJoint(_JointAlone, HingePanelJoint):
    studs: Studs

    @rule
    def _has_no_bars_to_yield(self) -> Iterator[Problem]:
        if not self.yield_strength.rebar.is_default:
            yield self.mistake(self.yield_strength.rebar, "no_lap_bars")
