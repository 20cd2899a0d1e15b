"""The inputs of a steel-fibre section: concrete, beam test and partial factors."""

from collections.abc import Sequence
from dataclasses import dataclass

from liningcalc.case.sfrc import Concrete, Factors, SfrcSection, Stage
from liningcalc.design.references import KITO
from liningcalc.trace.entries import Cell, Column, Input
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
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


def stage_name(stage: Stage) -> Text:
    return TEXT(stage)


@dataclass(frozen=True)
class Mix:
    """The concrete at one age."""

    strength: Input
    modulus: Input | None
    tensile_strength: Input | None
    test_load: Input


@dataclass(frozen=True)
class Specimen:
    width: Input
    height: Input
    span: Input


@dataclass(frozen=True)
class Materials:
    mixes: dict[Stage, Mix]
    """`completed`, and `stripping` if the case has it. In service the concrete is that of the completed lining."""
    specimen: Specimen
    size_factor: Input | None
    cracking_strain: Input
    crack_opening_limit: Input | None

    def mix(self, stage: Stage) -> Mix:
        return self.mixes["completed" if stage == "service" else stage]


def describe_materials(conditions: Sheet, section: SfrcSection) -> Materials:
    sheet = conditions.using(TEXT).under("materials").section("materials")
    test = section.beam_test
    mixes: dict[Stage, Mix] = {"completed": _mix(sheet, "completed", section.concrete, test.load)}
    if section.stripping is not None:
        mixes["stripping"] = _mix(sheet, "stripping", section.stripping, section.stripping.beam_test_load)
    specimen = Specimen(
        sheet.input("specimen_width", "b_0", test.width),
        sheet.input("specimen_height", "h_0", test.height),
        sheet.input("specimen_span", "L_0", test.span),
    )
    factor, limit = section.size_factor, section.crack_opening_limit
    return Materials(
        mixes,
        specimen,
        None if factor is None else sheet.input("size_factor", "k_t,in", factor),
        sheet.input("cracking_strain", "ε_cr", section.cracking_strain, source=KITO.section("4(1)")),
        None if limit is None else sheet.input("crack_opening_limit", "W_a", limit),
    )


def _mix(sheet: Sheet, stage: Stage, concrete: Concrete, load: Measure) -> Mix:
    def given(name: str, symbol: str, measure: Measure) -> Input:
        return sheet.input(name, symbol, measure, title=TEXT(name).in_context(stage_name(stage)))

    modulus, tensile = concrete.elastic_modulus, concrete.tensile_strength
    return Mix(
        given("strength", "f'_ck", concrete.strength),
        None if modulus is None else given("elastic_modulus", "E_c", modulus),
        None if tensile is None else given("tensile_strength", "f_tk", tensile),
        given("test_load", "P", load),
    )


def describe_factors(
    conditions: Sheet, factors: Factors, stages: Sequence[Stage], symbols: dict[str, str]
) -> dict[Stage, dict[str, Input]]:
    sheet = conditions.using(TEXT).under("factors").section("factors")
    inputs = {
        stage: {
            name: cells.input(name, symbol, getattr(factors.of(stage), name), source=KITO.table(5))
            for name, symbol in symbols.items()
        }
        for stage in stages
        for cells in [sheet.under(stage, stage_name(stage)).unprinted()]
    }
    rows: list[list[Cell]] = []
    for name, symbol in symbols.items():
        values = [inputs[stage][name] for stage in stages]
        changed = Text.joined(*(value.context for value in values if not value.is_default))
        remark = TEXT("set_in_case").in_context(changed) if changed else KITO.table(5).label
        rows.append([TEXT(name), Text(f"⟦{symbol}⟧", f"⟦{symbol}⟧"), *values, remark])
    headings = [TEXT("factor"), TEXT("symbol"), *(TEXT(f"{stage}_heading") for stage in stages), TEXT("origin")]
    note = TEXT("horizontal_factor_note") if "horizontal_earth" in symbols else TEXT("load_factors_included")
    sheet.table("table", [Column(heading) for heading in headings], rows, note=note)
    return inputs
