"""A section of fibre concrete in the design conditions: its mix, its factors and any bars."""

from dataclasses import dataclass, replace

from liningcalc.case.frc.fibres import Residual
from liningcalc.case.frc.section import FrcMember
from liningcalc.design.sections.frc.sources import MODEL_CODE
from liningcalc.design.sections.rc.capacity import yield_strength
from liningcalc.design.sections.rc.section import draw_bars
from liningcalc.design.sections.rc.shape import Bars, Shape
from liningcalc.mechanics.frc import Rectangle
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_FACTORS = {"concrete": "γ_c", "fibres": "γ_F", "steel": "γ_s", "long_term": "α_cc"}


@dataclass(frozen=True)
class Mix:
    """Characteristic strengths at one age."""

    strength: Value
    fr1: Value
    fr3: Value
    fl: Value | None
    key: str
    """Of the table that gives the fibres."""


@dataclass(frozen=True)
class FibreSection:
    given: FrcMember
    shape: Shape
    bars: tuple[Bars, ...]
    mix: Mix
    yield_strength: Input | None
    materials: Sheet
    """Its place in the design conditions. Each value below is written there when a check first asks for it."""

    @property
    def rectangle(self) -> Rectangle:
        areas = tuple(bars.area.si for bars in self.bars)
        depths = tuple(bars.depth_from("outer").si for bars in self.bars)
        return Rectangle(self.shape.width.si, self.shape.thickness.si, areas, depths)

    def factor(self, name: str) -> Input:
        measure = getattr(self.given.limit_state, name)
        return self.materials.input(f"{name}_factor", _FACTORS[name], measure, source=MODEL_CODE)

    @property
    def orientation(self) -> Input:
        measure = self.given.fibres.orientation_factor
        source = assumed(TEXT("as_tested"), TEXT("as_tested_note"), measure.key)
        return self.materials.input("orientation", "K", measure, source=source)

    @property
    def tensile_strain(self) -> Input:
        return self.materials.input("tensile_strain", "ε_Fu", self.given.fibres.ultimate_strain, source=MODEL_CODE)

    @property
    def rebar_modulus(self) -> Input:
        return self.materials.input("rebar_modulus", "E_s", self.given.rebar_modulus, source=MODEL_CODE)


def describe_section(conditions: Sheet, given: FrcMember, thickness: Value, width: Value) -> FibreSection:
    """Write the materials and the bars, from the case."""
    sheet = conditions.using(TEXT).under("section")
    materials = sheet.section("materials")
    strength = materials.input("strength", "f_ck", given.concrete.strength)
    mix = describe_mix(materials, sheet, strength, given.fibres)
    materials.setting("law", given.fibres.key_of("law"), given.fibres.law)
    bars: tuple[Bars, ...] = ()
    f_yk = None
    if given.rebar_grade:
        materials.setting("grade", given.key_of("rebar_grade"), given.rebar_grade, Text.literal(given.rebar_grade))
        f_yk = yield_strength(materials, "yield_strength", "f_yk", given.rebar_grade)
        bars = draw_bars(sheet, given, thickness, width, NO_TEXT)
    return FibreSection(given, Shape(width, thickness, bars), bars, mix, f_yk, materials)


def describe_mix(inputs: Sheet, chapter: Sheet, strength: Value, given: Residual) -> Mix:
    """The residual strengths as the case gives them, or from its tests, which get a section of the chapter."""
    if given.tests:
        from liningcalc.design.sections.frc.notched_beams import read_notched_beams

        fl, fr1, fr3 = read_notched_beams(chapter, given.tests)
        return Mix(strength, fr1, fr3, fl, given.key_of())
    assert given.fr1 and given.fr3, "the case model asks for strengths or for tests"
    typed = {
        name: replace(inputs, context=NO_TEXT).input(name, symbol, measure, title=TEXT(name).in_context(inputs.context))
        for name, symbol in (("fr1", "f_R1k"), ("fr3", "f_R3k"), ("fl", "f_Lk"))
        if (measure := getattr(given, name))
    }
    return Mix(strength, typed["fr1"], typed["fr3"], typed.get("fl"), given.key_of())
