"""The forces that a strain state gives, in steps that a calculator can follow."""

from dataclasses import dataclass
from functools import cached_property

from liningcalc.design.references import KITO
from liningcalc.design.sections.concrete import COMPRESSION_CURVE
from liningcalc.mechanics.concrete import PEAK_STRAIN
from liningcalc.mechanics.sfrc import CRACK_DEPTH_RATIO, FibreSection
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, choose, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_INTEGRALS = KITO.eq(16, 17)


@dataclass(frozen=True)
class StressLaws:
    thickness: Value
    peak_stress: Value
    ultimate_strain: Value
    fibre_strength: Value

    @property
    def values(self) -> tuple[Value, ...]:
        return self.thickness, self.peak_stress, self.ultimate_strain, self.fibre_strength

    @cached_property
    def section(self) -> FibreSection:
        h, peak, ultimate, fibres = (value.si for value in self.values)
        return FibreSection(h, peak, ultimate, fibres, CRACK_DEPTH_RATIO)


@dataclass(frozen=True)
class StressState:
    face_strain: Value
    neutral_axis: Value
    compression: Expr
    compression_arm: Expr
    tension: Expr | None
    tension_arm: Expr | None

    @property
    def thrust(self) -> Expr:
        return self.compression if self.tension is None else self.compression - self.tension

    @property
    def moment(self) -> Expr:
        """About mid-depth."""
        compression = self.compression * self.compression_arm
        return (
            compression
            if self.tension is None or self.tension_arm is None
            else compression + self.tension * self.tension_arm
        )


def block_factors(sheet: Sheet, strain: Value) -> tuple[Step, Step]:
    """The compression curve of Japanese practice.

    The compression block's mean stress over its peak, and the depth of its resultant over its own.
    """
    sheet = sheet.using(TEXT)
    r = sheet.step("strain_ratio", "r", strain / PEAK_STRAIN, source=COMPRESSION_CURVE)
    mean = choose((r <= 1, r - r**2 / 3), otherwise=1 - 1 / (3 * r))
    depth = choose((r <= 1, (4 - r) / (12 - 4 * r)), otherwise=1 - (6 * r**2 - 1) / (4 * r * (3 * r - 1)))
    return (
        sheet.step("mean_stress_ratio", "β_1", mean, source=COMPRESSION_CURVE),
        sheet.step("resultant_depth_ratio", "β_2", depth, source=COMPRESSION_CURVE),
    )


def stress_state(sheet: Sheet, laws: StressLaws, strain: Value, x: Value, *, name_parts: bool = True) -> StressState:
    """Kito et al., eqs. (16) and (17).

    With `name_parts`, each force and lever arm is a step of its own; without, they stay inside N and M.
    """
    sheet, h, peak = sheet.using(TEXT), laws.thickness, laws.peak_stress

    def part(name: str, symbol: str, formula: Expr, unit: str) -> Expr:
        return sheet.step(name, symbol, formula, unit, source=_INTEGRALS) if name_parts else formula

    if sheet.holds(x.si > h.si * (1 + 1e-12)):
        x_p = sheet.step("parabola_depth", "x_p", PEAK_STRAIN * x / strain, "mm", source=COMPRESSION_CURVE)
        s = sheet.step("parabola_within", "s_p", maximum(h - x + x_p, 0), "mm", source=COMPRESSION_CURVE)
        corner = sheet.step("missing_corner", "ΔC", peak * s**3 / (3 * x_p**2), "kN/m", source=COMPRESSION_CURVE)
        C = part("compression", "C", peak * h - corner, "kN/m")
        return StressState(strain, x, C, part("compression_arm", "y_c", corner * (h / 2 - s / 4) / C, "mm"), None, None)
    mean, depth = block_factors(sheet, strain)
    C = part("compression", "C", mean * peak * x, "kN/m")
    T = part("tension", "T", laws.fibre_strength * (h - x), "kN/m")
    y_c = part("compression_arm", "y_c", h / 2 - depth * x, "mm")
    return StressState(strain, x, C, y_c, T, part("tension_arm", "y_t", x / 2, "mm"))
