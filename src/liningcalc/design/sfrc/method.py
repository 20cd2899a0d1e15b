"""Kito's limit state method from end to end, for the force sets of a ring or of a table."""

from collections.abc import Mapping, Sequence

from liningcalc.case.sfrc import Stage
from liningcalc.design.force_sets import ForceSet
from liningcalc.design.sfrc.conditions import Materials, stage_name
from liningcalc.design.sfrc.crack import check_crack_opening, crack_opening_not_checked, open_crack_section
from liningcalc.design.sfrc.curve import Curve, design_section, interaction_curve
from liningcalc.design.sfrc.findings import Finding
from liningcalc.design.sfrc.interaction import check_interaction
from liningcalc.design.sfrc.shear import check_shear
from liningcalc.design.sfrc.strength import Strengths, fibre_strength
from liningcalc.trace.entries import Column, Input, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def check_fibre_concrete(
    checks: Sheet,
    h: Value,
    materials: Materials,
    factors: Mapping[Stage, dict[str, Input]],
    forces: Mapping[Stage, Sequence[ForceSet]],
) -> Finding | None:
    """Returns the finding that governs moment and thrust, if there are ultimate forces."""
    sheets = {
        stage: checks.using(TEXT).under(f"section.{stage}", stage_name(stage)).unprinted() for stage in materials.mixes
    }
    strengths = {stage: fibre_strength(sheets[stage], materials, mix, h) for stage, mix in materials.mixes.items()}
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
