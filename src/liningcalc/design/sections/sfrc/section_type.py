"""`type = "sfrc"`: the limit state method of Kito et al., for the force sets of a ring or of a table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial

from liningcalc.case.kinds import lining, section
from liningcalc.case.sfrc import SfrcSection, StageName
from liningcalc.design.checking.combination import LimitState, Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import worst
from liningcalc.design.checking.load_factors import are_equal, factor_bounds
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.sections.section_type import Checked
from liningcalc.design.sections.sfrc.choices import compare_curves
from liningcalc.design.sections.sfrc.conditions import (
    LOAD_FACTORS,
    SECTION_FACTORS,
    Materials,
    describe_factors,
    describe_materials,
    stage_name,
)
from liningcalc.design.sections.sfrc.crack import check_crack_opening
from liningcalc.design.sections.sfrc.curve import Curve, design_section, interaction_curve
from liningcalc.design.sections.sfrc.interaction import check_interaction
from liningcalc.design.sections.sfrc.shear import check_shear
from liningcalc.design.sections.sfrc.simulation import SofteningLaw, simulate_beam
from liningcalc.design.sections.sfrc.strength import Strengths, fibre_strength
from liningcalc.trace.entries import Column, Input, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
NAME = TEXT("name")


@dataclass(frozen=True, kw_only=True)
class FibreDesign(Checked):
    """The finished checks, for a study that builds on them."""

    materials: Materials
    strengths: Mapping[Stage, Strengths]
    curves: Mapping[Stage, Curve]
    softening: SofteningLaw | None
    studies: Callable[[], Sheet]
    """Their chapter, opened when it is first asked for."""


@dataclass(frozen=True)
class FibreConcrete:
    thickness: Value
    materials: Materials
    stages: Mapping[str, Stage]
    factors: Mapping[str, dict[str, Input]]
    introduction: Text

    def is_short_term(self, stage: Stage, name: str) -> bool:
        return False

    def check(self, checks: Sheet, sets: Sequence[ForceSet]) -> FibreDesign:
        checks, h, materials = checks.using(TEXT), self.thickness, self.materials
        strengths, curves = {}, {}
        for name, mix in materials.mixes.items():
            stage, shared = self.stages[name], checks.under("section")
            sheet = shared.branch(name, stage.name)
            strengths[stage] = fibre_strength(sheet, shared.under(name, stage.name), materials, mix, h)
            sheet = sheet.section("curve", TEXT("curve").in_context(stage.name))
            curves[stage] = interaction_curve(sheet, design_section(sheet, strengths[stage], self.factors[name], h))
        if len(curves) > 1:
            _compare_stages(checks.under("section").section("stages"), strengths, curves)

        by_stage = {stage: [each for each in sets if each.combination.stage is stage] for stage in self.stages.values()}
        in_service, mature = [each for each in sets if not each.combination.is_ultimate], self.stages["completed"]
        # A typed service row may have no factored twin, so it must be carried as it stands.
        typed = {mature: [each for each in in_service if each.typed]}
        ultimate = [(curves[stage], own) for stage in curves if (own := by_stage[stage] + typed.get(stage, []))]
        bending = check_interaction(checks, ultimate)
        for stage in (stage for stage in curves if not by_stage[stage]):
            sheet = checks.under(f"capacity.{stage.id}", stage.name).section("not_made")
            sheet.check_not_made("interaction", TEXT("no_forces"))
        shear = check_shear(checks, materials, [(curve.section, own) for curve, own in ultimate])
        completed, service = strengths[mature], self.factors.get("service", {})
        cracked = [(mature, completed, in_service)]
        if (young := self.stages.get("stripping")) and service:
            on_loads = {name: factor for name, factor in service.items() if name in LOAD_FACTORS}
            unfactored = [each for each in by_stage[young] if are_equal(each.combination.factors, on_loads)]
            cracked.append((young, strengths[young], unfactored))
        check_crack_opening(checks, service, h, materials, cracked)

        studies, softening = cache(partial(_open_studies, checks)), None
        if materials.softening is not None:
            softening = simulate_beam(studies(), materials, completed.specimen, completed)
        if materials.compared_depths is not None:
            stage = worst(bending).forces.combination.stage if bending else mature
            stage = stage if stage in curves else mature
            compare_curves(studies(), materials.compared_depths, curves[stage], by_stage[stage])
        not_checked = ["durability", *["stripping"] * ("stripping" not in self.stages)]
        return FibreDesign(
            _part(sets), bending, shear, {name: TEXT(f"{name}_not_checked") for name in not_checked},
            materials=materials, strengths=strengths, curves=curves, softening=softening, studies=studies,
        )  # fmt: skip


def describe(
    conditions: Sheet, inputs: Sheet, given: SfrcSection, thickness: Value, case: lining.Case | section.Case
) -> FibreConcrete:
    """Write its materials, and the factors of Kito et al., table 5."""
    materials, is_ring = describe_materials(conditions, given), case.kind == "lining"
    names: list[StageName] = [*materials.mixes]
    if case.kind == "lining" or any(row.stage in ("service", "stripping") for row in case.forces.rows):
        names.append("service")
    factors = describe_factors(
        conditions, case.factors, names, LOAD_FACTORS | SECTION_FACTORS if is_ring else SECTION_FACTORS
    )
    stages: dict[str, Stage] = {}
    loads = {name: {key: factors[name][key] for key in LOAD_FACTORS if is_ring} for name in names}
    sheet = conditions.using(TEXT).under("factors").section("combinations")
    for name in names:
        # The young lining's cracks are checked under the service factors.
        on_loads = factor_bounds(
            sheet, case.omit, loads[name], *[loads["service"]] if name == "stripping" and is_ring else []
        )
        limit_state: LimitState = "service" if name == "service" else "ultimate"
        stages[name] = Stage(
            name, stage_name(name), limit_state, materials.mix(name).modulus, on_loads, is_in_use=name != "stripping"
        )
    introduction = TEXT("fibre_checks_introduction" if is_ring else "table_introduction")
    return FibreConcrete(thickness, materials, stages, factors, introduction)


def _part(sets: Sequence[ForceSet]) -> Part:
    ways = [
        Way(TEXT("interaction"), ["interaction"], {"service": TEXT("by_limit_state")}),
        Way(TEXT("shear"), ["shear"], {"service": TEXT("by_limit_state")}),
        Way(TEXT("cracks"), ["crack_opening"], {"ultimate": TEXT("in_service_only")}),
    ]
    return Part(TEXT("body"), ways, [each.combination for each in sets])


def _open_studies(checks: Sheet) -> Sheet:
    studies = checks.calculation.chapter("studies", TEXT("studies"), TEXT)
    studies.note("studies.introduction", TEXT("studies_introduction"))
    return studies


def _compare_stages(sheet: Sheet, strengths: Mapping[Stage, Strengths], curves: Mapping[Stage, Curve]) -> None:
    values = {
        stage: (
            strengths[stage].fibres,
            laws.fibre_strength,
            laws.peak_stress,
            curve.axial_capacity,
            curve.states["(d)"][0],
        )
        for stage, curve in curves.items()
        for laws in [curve.section.laws]
    }
    columns = [Column(value.title, value.symbol, value.unit) for value in next(iter(values.values()))[:-1]]
    columns = [Column(TEXT("stage")), *columns, Column(TEXT("pure_bending"), "M_ud,0", "kN*m/m")]
    sheet.table("stages_table", columns, ([stage.name, *row] for stage, row in values.items()))
