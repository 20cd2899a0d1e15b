"""The Model Code's laws of compression and tension, as design values."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from liningcalc.design.sections.frc.section import FibreSection, Mix
from liningcalc.design.sections.frc.sources import MODEL_CODE
from liningcalc.mechanics.frc import FibreUltimate
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, Operand, constant, ln, maximum, minimum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_ORDINARY = 50e6 * (1 + 1e-9)
_LAST_OPENING = constant("2.5", "mm")


@dataclass(frozen=True)
class Laws:
    section: FibreSection
    mix: Mix
    strength: Step
    peak_strain: Step
    crushing_strain: Step
    exponent: Step
    mean_tension: Step
    """f_ctm of the plain concrete."""
    in_service: Step
    """f_Ftsk."""
    in_shear: Step
    """f_Ftuk at an opening of 1.5 mm."""
    first_tension: Step
    """Design value at zero strain. Under the plastic law it is `last_tension` itself."""
    last_tension: Step
    yield_stress: Step | None

    @property
    def values(self) -> list[Value]:
        """All that decides the curve."""
        concrete = (self.strength, self.peak_strain, self.crushing_strain, self.exponent)
        fibres = (self.first_tension, self.last_tension, self.section.tensile_strain)
        steel = () if self.yield_stress is None else (self.yield_stress, self.section.rebar_modulus)
        return [*concrete, *fibres, *steel, *self.section.shape.values]

    @cached_property
    def ultimate(self) -> FibreUltimate:
        count = 7 if self.yield_stress is None else 9
        return FibreUltimate(self.section.rectangle, *(value.si for value in self.values[:count]))


def design_laws(sheet: Sheet, section: FibreSection, mix: Mix) -> Laws:
    """fib Model Code 2010: a parabola and plateau in compression, and the plastic or linear law in tension."""
    sheet, f_ck = sheet.using(TEXT), mix.strength.number_in("N/mm2")

    def step(name: str, symbol: str, formula: Operand, unit: str = "N/mm2") -> Step:
        return sheet.step(name, symbol, formula, unit, source=MODEL_CODE)

    f_cd = step("design_strength", "f_cd", section.factor("long_term") * mix.strength / section.factor("concrete"))
    shape: tuple[Operand, ...] = (constant("0.002"), constant("0.0035"), 2)
    tensile = 0.3 * f_ck ** Fraction(2, 3)
    if mix.strength.si > _ORDINARY:
        brittle = ((90 - f_ck) / 100) ** 4
        crushing = (2.6 + 35 * brittle) / 1000
        shape = (minimum((2 + 0.085 * (f_ck - 50) ** 0.53) / 1000, crushing), crushing, 1.4 + 23.4 * brittle)
        tensile = 2.12 * ln(1 + 0.1 * (f_ck + 8))
    peak, crush = step("peak_strain", "ε_c2", shape[0], ""), step("crushing_strain", "ε_cu", shape[1], "")
    exponent = sheet.step("exponent", "n_c", shape[2], source=MODEL_CODE, decimals=3 if shape[2] != 2 else 0)
    f_ctm = step("mean_tension", "f_ctm", tensile.as_unit("N/mm2"))

    K, factor = section.orientation, section.factor("fibres")
    f_Fts = step("in_service", "f_Ftsk", 0.45 * mix.fr1 / K)

    def linear(opening: Expr) -> Expr:
        return maximum(f_Fts - opening / _LAST_OPENING * (f_Fts - (0.5 * mix.fr3 - 0.2 * mix.fr1) / K), 0)

    if section.given.fibres.law == "plastic":
        f_Ftu = step("at_failure", "f_Ftuk", mix.fr3 / (3 * K))
        first = last = step("last_tension", "f_Ftud", f_Ftu / factor)
    else:
        w_u = step("opening", "w_u", minimum(section.shape.thickness * section.tensile_strain, _LAST_OPENING), "mm")
        f_Ftu = step("at_failure", "f_Ftuk", linear(w_u))
        first, last = step("first_tension", "f_Ftsd", f_Fts / factor), step("last_tension", "f_Ftud", f_Ftu / factor)
    in_shear = step("in_shear", "f_Ftuk,v", linear(constant("1.5", "mm")))
    f_yk = section.yield_strength
    f_yd = None if f_yk is None else step("yield_stress", "f_yd", f_yk / section.factor("steel"))
    return Laws(section, mix, f_cd, peak, crush, exponent, f_ctm, f_Fts, in_shear, first, last, f_yd)
