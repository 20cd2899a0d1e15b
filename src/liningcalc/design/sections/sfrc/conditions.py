"""The inputs of a steel-fibre section: concrete, beam test and partial factors."""

from collections.abc import Sequence
from dataclasses import dataclass

from liningcalc.case.beam_test import BeamTest, Softening
from liningcalc.case.curve_file import CurveFile
from liningcalc.case.sfrc import Concrete, Factors, SfrcSection, StageName
from liningcalc.design.references import KITO
from liningcalc.trace.entries import Cell, Column, Input, Setting
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

SECTION_FACTORS = {
    "concrete_compression": "γ_c",
    "concrete_tension": "γ_ct",
    "analysis": "γ_a",
    "member_bending": "γ_b",
    "member_compression": "γ_bc",
    "structure": "γ_i",
}
LOAD_FACTORS = {
    "self_weight": "γ_fg",
    "vertical_earth": "γ_fv",
    "horizontal_earth": "γ_fh",
    "water": "γ_fw",
    "ground_reaction": "γ_fr",
}


def stage_name(stage: StageName) -> Text:
    """As the report names it."""
    return TEXT(stage)


@dataclass(frozen=True)
class Series:
    """The curves of the specimens of one age."""

    key: str
    curves: tuple[CurveFile, ...]
    rule: Setting
    is_synthetic: bool


@dataclass(frozen=True)
class Mix:
    """The concrete at one age."""

    strength: Input
    modulus: Input | None
    tensile_strength: Input | None
    test: Input | Series


@dataclass(frozen=True)
class Specimen:
    width: Input
    height: Input
    span: Input


@dataclass(frozen=True)
class Materials:
    mixes: dict[StageName, Mix]
    """`completed`, and `stripping` if the case has it. In service the concrete is that of the completed lining."""
    specimen: Specimen
    size_factor: Input | None
    cracking_strain: Input
    crack_opening_limit: Input | None
    key: str
    """Of the table that holds them, with its dot: `lining.` or `section.`."""
    softening: Softening | None
    compared_depths: tuple[Measure, ...] | None

    def mix(self, stage: str) -> Mix:
        return self.mixes["stripping" if stage == "stripping" else "completed"]


def describe_materials(conditions: Sheet, section: SfrcSection) -> Materials:
    """Write the concrete and its beam test, from the case."""
    sheet = conditions.using(TEXT).under("materials").section("materials")
    test, young = section.beam_test, section.stripping
    curves = (*(test.curves or ()), *((young.beam_test_curves or ()) if young else ()))
    rule = describe_rule(sheet, test, curves) if curves else None
    mixes: dict[StageName, Mix] = {"completed": describe_mix(sheet, section.concrete, test, rule)}
    if young is not None:
        tested = young.beam_test_load or _series(young.key_of("beam_test_curves"), young.beam_test_curves, test, rule)
        mixes["stripping"] = _mix(sheet, stage_name("stripping"), young, tested)
    factor, limit = section.size_factor, section.crack_opening_limit
    return Materials(
        mixes,
        describe_specimen(sheet, test),
        None if factor is None else sheet.input("size_factor", "k_t,in", factor),
        describe_cracking_strain(sheet, section.cracking_strain),
        None if limit is None else sheet.input("crack_opening_limit", "W_a", limit),
        section.key_of("type").removesuffix("type"),
        section.softening,
        section.compare_crack_depths,
    )


def describe_specimen(sheet: Sheet, test: BeamTest) -> Specimen:
    """Write its size, from the case."""
    sheet = sheet.using(TEXT)
    return Specimen(
        sheet.input("specimen_width", "b_0", test.width),
        sheet.input("specimen_height", "h_0", test.height),
        sheet.input("specimen_span", "L_0", test.span),
    )


def describe_cracking_strain(sheet: Sheet, strain: Measure) -> Input:
    """Write it from the case, or from Kito et al., section 4(1)."""
    return sheet.using(TEXT).input("cracking_strain", "ε_cr", strain, source=KITO.section("4(1)"))


def describe_rule(sheet: Sheet, test: BeamTest, curves: tuple[CurveFile, ...]) -> Setting:
    """Write how the characteristic load is taken. The default is assumed."""
    sheet, key = sheet.using(TEXT), test.key_of("characteristic")
    if test.is_synthetic(curves):
        sheet.note("synthetic_warning", tone="warning")
    sheet.setting("data", test.key_of("synthetic"), str(test.is_synthetic(curves)).lower())
    source = None if "characteristic" in test.model_fields_set else assumed(TEXT("rule"), TEXT("rule_note"), key)
    return sheet.setting("rule", key, test.characteristic, source=source)


def describe_mix(
    sheet: Sheet, concrete: Concrete, test: BeamTest, rule: Setting | None, context: Text | None = None
) -> Mix:
    """The concrete of the completed lining."""
    tested = test.load or _series(test.key_of("curves"), test.curves, test, rule)
    return _mix(sheet.using(TEXT), stage_name("completed") if context is None else context, concrete, tested)


def _series(key: str, curves: tuple[CurveFile, ...] | None, test: BeamTest, rule: Setting | None) -> Series:
    assert curves and rule, "the case model asks for a load or for curves"
    return Series(key, curves, rule, test.is_synthetic(curves))


def _mix(sheet: Sheet, context: Text, concrete: Concrete, test: Measure | Series) -> Mix:
    def given(name: str, symbol: str, measure: Measure) -> Input:
        return sheet.input(name, symbol, measure, title=TEXT(name).in_context(context))

    modulus, tensile = concrete.elastic_modulus, concrete.tensile_strength
    return Mix(
        given("strength", "f'_ck", concrete.strength),
        None if modulus is None else given("elastic_modulus", "E_c", modulus),
        None if tensile is None else given("tensile_strength", "f_tk", tensile),
        given("test_load", "P", test) if isinstance(test, Measure) else test,
    )


def describe_factors(
    conditions: Sheet, factors: Factors, stages: Sequence[StageName], symbols: dict[str, str]
) -> dict[str, dict[str, Input]]:
    """Write each stage's factors from the case, or from Kito et al., table 5."""
    sheet = conditions.using(TEXT).under("factors").section("factors")
    inputs: dict[str, dict[str, Input]] = {
        stage: {
            name: cells.input(name, symbol, getattr(factors.of(stage), name), source=KITO.table(5))
            for name, symbol in symbols.items()
        }
        for stage in stages
        for cells in [sheet.branch(stage, stage_name(stage))]
    }
    rows: list[list[Cell]] = []
    for name, symbol in symbols.items():
        values = [inputs[stage][name] for stage in stages]
        changed = Text.joined(*(value.context for value in values if not value.is_default))
        remark = TEXT("set_in_case").in_context(changed) if changed else KITO.table(5).label
        rows.append([TEXT(name), Text.symbol(symbol), *values, remark])
    headings = [TEXT("factor"), TEXT("symbol"), *(TEXT(f"{stage}_heading") for stage in stages), TEXT("origin")]
    note = TEXT("horizontal_factor_note") if "horizontal_earth" in symbols else TEXT("load_factors_included")
    sheet.table("table", [Column(heading) for heading in headings], rows, note=note, source=KITO.table(5))
    return inputs
