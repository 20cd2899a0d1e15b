"""Kito's limit state method from end to end, for the force sets of a ring or of a table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from liningcalc.case.sfrc import Stage
from liningcalc.design.findings import Finding
from liningcalc.design.force_sets import ForceSet
from liningcalc.design.sfrc.choices import compare_curves
from liningcalc.design.sfrc.conditions import Materials, stage_name
from liningcalc.design.sfrc.crack import check_crack_opening, crack_opening_not_checked, open_crack_section
from liningcalc.design.sfrc.curve import Curve, design_section, interaction_curve
from liningcalc.design.sfrc.interaction import check_interaction
from liningcalc.design.sfrc.shear import check_shear
from liningcalc.design.sfrc.simulation import SofteningLaw, simulate_beam
from liningcalc.design.sfrc.strength import Strengths, fibre_strength
from liningcalc.trace.entries import Column, Input, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class FibreDesign:
    """The finished checks, for a study that builds on them."""

    materials: Materials
    strengths: Mapping[Stage, Strengths]
    curves: Mapping[Stage, Curve]
    governing: Finding
    softening: SofteningLaw | None


def check_fibre_concrete(
    checks: Sheet,
    h: Value,
    materials: Materials,
    factors: Mapping[Stage, dict[str, Input]],
    forces: Mapping[Stage, Sequence[ForceSet]],
    reserve: Callable[[Sheet, FibreDesign], None] | None = None,
) -> Finding | None:
    """Returns the finding that governs moment and thrust, if there are ultimate forces."""
    printed = {stage: checks.using(TEXT).under(f"section.{stage}", stage_name(stage)) for stage in materials.mixes}
    sheets = {stage: sheet.unprinted() for stage, sheet in printed.items()}
    strengths = {
        stage: fibre_strength(sheets[stage], printed[stage], materials, mix, h)
        for stage, mix in materials.mixes.items()
    }
    curves: dict[Stage, Curve] = {}
    for stage, sheet in sheets.items():
        sheet = sheet.section("curve", TEXT("curve").in_context(sheet.context))
        curves[stage] = interaction_curve(sheet, design_section(sheet, strengths[stage], factors[stage], h))
    if len(curves) > 1:
        _compare_stages(checks.using(TEXT).under("section").section("stages"), strengths, curves)

    ultimate = [(stage, each) for stage in curves for each in forces.get(stage, ())]
    governing = check_interaction(checks, [(curves[stage], each) for stage, each in ultimate]) if ultimate else None
    for stage, sheet in sheets.items():
        if governing.forces.id.startswith(f"{stage}.") if governing else stage == "completed":
            sheet.print_in_full()
        if not forces.get(stage):
            sheet = checks.using(TEXT).under(f"capacity.{stage}", stage_name(stage)).section("not_made")
            sheet.check_not_made("interaction", TEXT("no_forces"))
    if ultimate:
        check_shear(checks, [(curves[stage].section, materials.mix(stage), each) for stage, each in ultimate])

    cracks = open_crack_section(checks)
    if forces.get("service"):
        sheet = cracks.under("section.service", stage_name("service"))
        in_service = design_section(sheet, strengths["completed"], factors["service"], h)
        check_crack_opening(cracks, in_service, materials, forces["service"])
    else:
        crack_opening_not_checked(cracks)

    if materials.softening is None and materials.compared_depths is None and reserve is None:
        return governing
    studies = checks.calculation.chapter("studies", TEXT("studies"), TEXT)
    studies.note("studies.introduction", TEXT("studies_introduction"))
    softening = None
    if materials.softening is not None:
        softening = simulate_beam(studies, materials, strengths["completed"].specimen, strengths["completed"])
    if materials.compared_depths is not None:
        stage = next((stage for stage, each in ultimate if governing and each is governing.forces), "completed")
        compare_curves(studies, materials.compared_depths, curves[stage], forces.get(stage, ()))
    if reserve is not None and governing is not None:
        reserve(studies, FibreDesign(materials, strengths, curves, governing, softening))
    return governing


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
    columns = [Column(value.title, value.symbol, value.unit) for value in values["completed"][:-1]]
    columns = [Column(TEXT("stage")), *columns, Column(TEXT("pure_bending"), "M_ud,0", "kN*m/m")]
    sheet.table("stages_table", columns, ([stage_name(stage), *row] for stage, row in values.items()))
