"""`type = "frc"`: fibre concrete with or without bars, as a section or as a lining of segments."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case import limits
from liningcalc.case.beam_test import BeamTest
from liningcalc.case.fields import ConcreteStrength, Factor, Label, Length, Number, Thickness
from liningcalc.case.frc.fibres import Fibres
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.rc import Allowable, Crack, Jacks, RcConcrete, RebarGrade, Reinforcement, SteelModulus, Width
from liningcalc.case.ring import Ring
from liningcalc.case.segments import Jointed
from liningcalc.case.sfrc import LoadFactor
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

CrackLimit = Annotated[Length, plausible("0.01 mm", None), Bounds(at_most="0.5 mm", why=(TEXT, "crack_range"))]


class FrcConcrete(RcConcrete):
    strength: Annotated[ConcreteStrength, Bounds(at_least="12 N/mm2", at_most="90 N/mm2", why=(TEXT, "law_range"))]


class MaterialFactors(Model):
    concrete: Factor = default("1.5")
    fibres: Factor = default("1.5")
    steel: Factor = default("1.15")
    long_term: Annotated[Number, Bounds(at_least=0.5, at_most=1)] = default("0.85")


class FrcCrack(Crack):
    width_limit: CrackLimit | None = None


class FrcMember(Reinforcement):
    type: Literal["frc"]
    concrete: FrcConcrete
    fibres: Fibres
    rebar_grade: RebarGrade | None = None
    rebar_modulus: SteelModulus = default("200 kN/mm2")
    limit_state: MaterialFactors = default({})
    crack: FrcCrack = default({})
    compare_kito: BeamTest | None = None

    @property
    def has_bars(self) -> bool:
        return bool(self.inner_bars or self.outer_bars)

    @rule
    def _has_bars(self) -> Iterator[Problem]:
        """It may have none."""
        if self.has_bars:
            yield from self.needs("rebar_grade", because="inner_bars" if self.inner_bars else "outer_bars")
        elif self.rebar_grade:
            yield self.mistake("rebar_grade", "grade_without_bars")

    @rule
    def _kitos_curve_holds(self) -> Iterator[Problem]:
        if self.compare_kito and self.concrete.strength.si > 80e6 * (1 + 1e-9):
            yield self.mistake("compare_kito", "too_strong_for_kito")
        if self.compare_kito and not self.compare_kito.curves:
            yield from self.compare_kito.unused_keys()


class FrcSectionTable(FrcMember):
    thickness: Annotated[Thickness, plausible("20 mm", "5 m")]
    width: Width = default("1000 mm")
    short_term_rows: tuple[Label, ...] = ()

    @rule
    def _bars_fit(self) -> Iterator[Problem]:
        return self.misfits(self.thickness, self.width)

    def is_working_load(self, stage: str) -> bool:
        """Whether a row of this stage is unfactored."""
        return stage == "service"


class FrcLoadFactors(Model):
    """The Model Code has no member or structure factor, so these are greater than those of Japanese practice."""

    self_weight: LoadFactor = default("1.35")
    vertical_earth: LoadFactor = default("1.35")
    horizontal_earth: LoadFactor = default("1.35")
    water: LoadFactor = default("1.35")
    ground_reaction: LoadFactor = default("1.0")


class FrcLining(Jointed, FrcMember, Ring):
    width: Width
    jacks: Jacks | None = None
    allowable: Allowable = default({})
    load_factors: FrcLoadFactors = default({})
    short_term_cases: Annotated[tuple[Label, ...], Field(max_length=limits.WATER_TABLES)] = ()

    @property
    def by_limit_state(self) -> bool:
        return True

    @rule
    def _has_a_modulus(self) -> Iterator[Problem]:
        return self.concrete.needs("elastic_modulus", because='kind = "lining"')

    @rule
    def _parts_fit(self) -> Iterator[Problem]:
        yield from self.misfits(self.thickness, self.width)
        yield from self.joint_misfits(self.thickness, self.width)

    @rule
    def _allowable_stress_is_below_the_strength(self) -> Iterator[Problem]:
        return self.allowable.above_strength(self.concrete)

    @rule
    def _wings_have_bars(self) -> Iterator[Problem]:
        if self.segment_joint and self.segment_joint.type == "wing":
            yield self.mistake("segment_joint.type", "wings")
