"""What the checks of construction ask of a concrete segment, whether bars or fibres reinforce it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Protocol

from liningcalc.case.construction.handling import EarlyConcrete
from liningcalc.case.rc import Face
from liningcalc.design.checking.ways import Way
from liningcalc.design.construction.factors import named_input
from liningcalc.design.sections.frc.laws import Laws, design_laws
from liningcalc.design.sections.frc.premises import check_ductility
from liningcalc.design.sections.frc.section import describe_mix
from liningcalc.design.sections.frc.shear import shear_capacity
from liningcalc.design.sections.frc.states import pure_bending
from liningcalc.design.sections.rc.capacity import LIMIT_STATE, Capacity, describe_capacity, partial_factor
from liningcalc.design.sections.rc.section import ReinforcedSection
from liningcalc.design.sections.rc.shape import Shape
from liningcalc.design.sections.rc.shear import shear_factors, shear_strength
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Resistance:
    """With one face in tension."""

    moment: Step
    """With no thrust."""
    shear: Callable[[Sheet, Value], Step]
    """Writes the capacity under a thrust."""


@dataclass(frozen=True)
class Aged:
    strength: Value
    resistance: Callable[[Sheet, Face], Resistance]
    premise: Way | None = None


class Body(Protocol):
    @property
    def shape(self) -> Shape: ...

    def at_age(self, checks: Sheet, sheet: Sheet, early: EarlyConcrete | None) -> Aged:
        """Its design strengths when young, or with no `early` when mature. `sheet` has the age's prefix."""

    def compression(self) -> Expr:
        """The design strength that bearing starts from."""

    def tension(self) -> Expr:
        """The design strength of uncracked concrete."""

    def fibres(self) -> Value | None:
        """The design tension across a wide crack."""

    def steel_factor(self) -> Value: ...


def _early_strength(sheet: Sheet, early: EarlyConcrete) -> Value:
    return named_input(sheet.using(TEXT), "early_strength", "f_ck,e", early.strength)


@dataclass(frozen=True)
class WithBars:
    """The limit state method of Japanese practice, whichever method checks the finished ring."""

    section: ReinforcedSection

    @property
    def shape(self) -> Shape:
        return self.section.shape

    def at_age(self, checks: Sheet, sheet: Sheet, early: EarlyConcrete | None) -> Aged:
        strength = _early_strength(sheet, early) if early else self.section.strength
        limits = replace(self.section.limits, strength=strength)
        section = replace(self.section, name=sheet.prefix, part=sheet.context, limits=limits)
        capacity = describe_capacity(checks, section)
        return Aged(strength, lambda own, face: self._resistance(own.using(TEXT), capacity, face))

    def _resistance(self, sheet: Sheet, capacity: Capacity, face: Face) -> Resistance:
        b, h = self.shape.width, self.shape.thickness
        M_u = capacity.pure_bending(sheet, face)
        factor = capacity.member_factor * partial_factor(self.section, "structure")
        moment = sheet.step("moment_capacity_design", "M_Rd", abs(M_u) / factor, "kN*m", source=LIMIT_STATE)

        area, d = self.shape.tension_steel(sheet, face)
        f_vcd = shear_strength(sheet, capacity)
        beta_d, beta_p = shear_factors(sheet, area, b, d)
        divisor = partial_factor(self.section, "member_concrete_shear") * partial_factor(self.section, "structure")

        def shear(own: Sheet, N: Value) -> Step:
            own = own.using(TEXT)
            beta_n = own.step("thrust_factor", "β_n", maximum(1 + 4 * (N * h / 6) / abs(M_u), 0), source=LIMIT_STATE)
            formula = beta_d * beta_p * beta_n * f_vcd * b * d / divisor
            return own.step("shear_capacity", "V_Rd", formula, "kN", source=LIMIT_STATE)

        return Resistance(moment, shear)

    def compression(self) -> Expr:
        return 0.85 * self.section.strength / partial_factor(self.section, "concrete")

    def tension(self) -> Expr:
        characteristic = (0.23 * self.section.strength.number_in("N/mm2") ** Fraction(2, 3)).as_unit("N/mm2")
        return characteristic / partial_factor(self.section, "concrete")

    def fibres(self) -> None:
        return None

    def steel_factor(self) -> Value:
        return partial_factor(self.section, "steel")


@dataclass(frozen=True)
class WithFibres:
    """The laws of the fib Model Code 2010."""

    laws: Laws
    """Of the mature concrete."""

    @property
    def shape(self) -> Shape:
        return self.laws.section.shape

    def at_age(self, checks: Sheet, sheet: Sheet, early: EarlyConcrete | None) -> Aged:
        laws, premise = self.laws, None
        if early:
            assert early.fibres is not None, "the case model asks young fibre concrete for its strengths"
            mix = describe_mix(sheet, sheet, _early_strength(sheet, early), early.fibres)
            own = sheet.section("strengths", TEXT("strengths").in_context(sheet.context))
            laws = design_laws(own, laws.section, mix)
            premise = check_ductility(own, laws, "early")

        def resistance(own: Sheet, face: Face) -> Resistance:
            return Resistance(pure_bending(own, laws, face), shear_capacity(own, laws, face))

        return Aged(laws.mix.strength, resistance, premise)

    def compression(self) -> Expr:
        return self.laws.strength

    def tension(self) -> Expr:
        return 0.7 * self.laws.mean_tension / self.laws.section.factor("concrete")

    def fibres(self) -> Value:
        return min(self.laws.first_tension, self.laws.last_tension, key=lambda stress: stress.si)

    def steel_factor(self) -> Value:
        return self.laws.section.factor("steel")
