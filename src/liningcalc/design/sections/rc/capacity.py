"""Design strengths of a reinforced section, and its capacity in an ultimate state."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liningcalc.case.rc import Face, LimitState
from liningcalc.design.sections.concrete import COMPRESSION_CURVE, peak_ratio, ultimate_strain
from liningcalc.design.sections.rc.section import ReinforcedSection
from liningcalc.design.sections.rc.shape import Shape, opposite
from liningcalc.mechanics.concrete import PEAK_STRAIN
from liningcalc.mechanics.rc_ultimate import UltimateSection
from liningcalc.trace.entries import Input, Step, Value
from liningcalc.trace.expression import Expr, maximum, minimum, total
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
LIMIT_STATE = practice(TEXT("method"))
NO_COMPRESSION = 1e-6
"""A neutral axis depth below this share of the thickness is taken as none."""

_FACTORS = {
    "concrete": "γ_c",
    "steel": "γ_s",
    "member_bending": "γ_b",
    "member_compression": "γ_b,N",
    "member_concrete_shear": "γ_b,c",
    "member_stirrup_shear": "γ_b,s",
    "structure": "γ_i",
}
_USUAL_PRACTICE = ("member_compression", "member_concrete_shear", "member_stirrup_shear")


def partial_factor(section: ReinforcedSection, name: str) -> Input:
    """Write it from the case. Defaults are those of practice, or assumed."""
    factors: LimitState = section.given.limit_state
    measure = getattr(factors, name)
    note = TEXT("usual_note", title=TEXT(f"{name}_factor"), value=measure.text)
    source = LIMIT_STATE if name in _USUAL_PRACTICE else assumed(NO_TEXT, note, measure.key)
    return section.factors.using(TEXT).input(f"{name}_factor", _FACTORS[name], measure, source=source)


def yield_strength(sheet: Sheet, name: str, symbol: str, grade: str) -> Input:
    """The number in a grade's name is its yield strength."""
    title = TEXT("yield_strength", grade=grade)
    return sheet.input(name, symbol, Measure(grade.removeprefix("SD"), "N/mm2"), source=LIMIT_STATE, title=title)


@dataclass(frozen=True)
class Capacity:
    shape: Shape
    strength: Step
    peak_ratio: Step
    ultimate_strain: Step
    yield_stress: Step
    modulus: Value
    member_factor: Value
    axial_capacity: Step
    is_bolted: bool = False
    """The steel is bolts, which go slack in compression."""

    @cached_property
    def section(self) -> UltimateSection:
        laws = (self.ultimate_strain, self.yield_stress, self.modulus, self.member_factor, self.axial_capacity)
        strain, f_yd, modulus, factor, cap = (law.si for law in laws)
        peak = self.peak_ratio.si * self.strength.si
        return UltimateSection(self.shape.section, peak, strain, f_yd, modulus, factor, cap, self.is_bolted)

    @property
    def values(self) -> list[Value]:
        laws = (self.strength, self.peak_ratio, self.ultimate_strain, self.yield_stress, self.modulus)
        return [*self.shape.values, *laws]

    def resultants(self, sheet: Sheet, face: Face, x: Value) -> tuple[Step, Step]:
        """The limit state method of Japanese practice.

        M and N before the member factor, with the ultimate strain at `face` and the neutral axis at x.
        """
        sheet, h, f_yd = sheet.using(TEXT), self.shape.thickness, self.yield_stress
        has_concrete = sheet.holds(x.si > NO_COMPRESSION * h.si)
        sheet.note("state", TEXT("compressed" if has_concrete else "all_yield", face=TEXT(face)))
        forces, moments = ([part] for part in self._concrete(sheet, x)) if has_concrete else ([], [])
        for layer in self.shape.layers:
            d = layer.depth_from(face)
            stress: Expr = f_yd
            if has_concrete:
                elastic = self.modulus * self.ultimate_strain * (d - x) / x
                stress = (
                    minimum(elastic, f_yd) if sheet.holds(d >= x) else maximum(elastic, 0 if self.is_bolted else -f_yd)
                )
            title = TEXT("bar_stress", bars=layer.name)
            carried = sheet.step(f"{layer.id}.stress", f"σ_s,{layer.tag}", stress, "N/mm2", title=title)
            forces.append(-(layer.area * carried))
            moments.append(layer.area * carried * (d - h / 2))
        N_u = sheet.step("thrust_capacity", "N'_u", total(forces), "kN")
        M_u = sheet.step("moment_capacity", "M_u", total(moments) if face == "outer" else -total(moments), "kN*m")
        return M_u, N_u

    def pure_bending(self, sheet: Sheet, tension: Face) -> Step:
        """The limit state method of Japanese practice: M_u with no thrust, before the member factor."""
        found = self.section.on_rays(np.array([1.0 if tension == "inner" else -1.0]), np.zeros(1))
        root = sheet.solution("no_thrust", self.values, source=LIMIT_STATE)
        x = root.result("neutral_axis", "x", found.neutral_axis[0], "mm")
        M_u, N_u = self.resultants(sheet, opposite(tension), x)
        root.evidence("residual", "r_N", N_u.si * self.shape.thickness.si / M_u.si, 1e-6)
        return M_u

    def _concrete(self, sheet: Sheet, x: Value) -> tuple[Expr, Expr]:
        """The concrete's force, and its moment about mid-depth."""
        b, h, strain = self.shape.width, self.shape.thickness, self.ultimate_strain
        peak = self.peak_ratio * self.strength
        rising = sheet.step("rising_depth", "x_2", x * PEAK_STRAIN / strain, "mm")
        is_cracked = sheet.holds(x <= h)
        flat = sheet.step("flat_depth", "x_1", x - rising if is_cracked else minimum(x - rising, h), "mm")
        if is_cracked:
            C = sheet.step("compression", "C", peak * b * (flat + 2 * rising / 3), "kN", source=COMPRESSION_CURVE)
            first_moment = flat**2 / 2 + 2 * rising / 3 * (flat + 3 * rising / 8)
        else:
            inside = sheet.step("rising_inside", "x_3", h - flat, "mm")
            shortfall = sheet.step("shortfall", "Δ", inside**3 / (3 * rising**2), "mm")
            C = sheet.step("compression", "C", peak * b * (h - shortfall), "kN", source=COMPRESSION_CURVE)
            first_moment = h**2 / 2 - shortfall * (flat + 3 * inside / 4)
        return C, C * (h / 2 - sheet.step("compression_depth", "y_C", peak * b * first_moment / C, "mm"))


def describe_capacity(checks: Sheet, section: ReinforcedSection) -> Capacity:
    """The design strengths and axial capacity of Japanese limit state practice."""
    sheet = checks.using(TEXT).under(section.name).section("strengths", section.titled(TEXT("strengths")))
    sheet.note("laws")
    shape = section.shape
    (f_yk,) = section.once("yield", lambda inputs: (yield_strength(inputs, "yield_strength", "f_yk", section.grade),))
    f_cd = sheet.step("design_strength", "f'_cd", section.strength / partial_factor(section, "concrete"), "N/mm2")
    k_1, strain = peak_ratio(sheet, section.strength), ultimate_strain(sheet, section.strength)
    f_yd = sheet.step("design_yield_strength", "f_yd", f_yk / partial_factor(section, "steel"), "N/mm2")
    squash = k_1 * f_cd * shape.width * shape.thickness + f_yd * total(layer.area for layer in shape.layers)
    cap = squash / partial_factor(section, "member_compression")
    N_oud = sheet.step("axial_capacity", "N'_oud", cap, "kN", source=LIMIT_STATE)
    return Capacity(
        shape, f_cd, k_1, strain, f_yd, section.rebar_modulus, partial_factor(section, "member_bending"), N_oud
    )
