"""Shear, as the principal tensile stress in the uncracked depth. Kito et al. give no shear check: this is assumed."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from liningcalc.design.findings import Finding, case_sheet, tabulate
from liningcalc.design.force_sets import ForceSet, first_greatest
from liningcalc.design.sfrc.conditions import Mix
from liningcalc.design.sfrc.curve import DesignSection
from liningcalc.design.sfrc.demand import cracked_section, factored_forces
from liningcalc.trace.entries import Column, Step
from liningcalc.trace.expression import sqrt
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_PRINCIPAL_STRESS = assumed(TEXT("principal_stress"), TEXT("principal_stress_note"))


def check_shear(checks: Sheet, cases: Sequence[tuple[DesignSection, Mix, ForceSet]]) -> None:
    section = checks.using(TEXT).section("shear_section")
    section.note("shear.introduction", TEXT("introduction"), source=_PRINCIPAL_STRESS)
    findings = [
        _check_case(case_sheet(section, "shear", forces), design, mix, forces)
        for design, mix, forces in cases
        if forces.shear is not None
    ]
    if len(findings) < len(cases):
        section.check_not_made("shear", TEXT("no_shear_given", count=len(cases) - len(findings)))
    if findings:
        columns = [Column(TEXT("shear_force"), "V_i", "kN/m"), Column(TEXT("depth"), "x_u", "mm")]
        columns += [Column(TEXT("principal"), "σ_t", "N/mm2"), Column(TEXT("design_strength"), "f_td", "N/mm2")]
        tabulate(section, "shear", TEXT("table"), columns, findings)


def _check_case(sheet: Sheet, section: DesignSection, mix: Mix, forces: ForceSet) -> Finding:
    assert forces.shear is not None
    laws, factor = section.laws, section.force_factor
    h, least = laws.thickness, laws.section.least_neutral_axis
    strains, axes = laws.section.cracked_state(factor * forces.moment, factor * forces.thrust)
    depths = np.fmax(axes, least)
    half_normal = forces.thrust / h.si / 2
    index = first_greatest(np.hypot(half_normal, 1.5 * factor * forces.shear / depths) - half_normal)

    point = forces.governing_point(sheet, index, section.values)
    assert point.shear is not None
    M, N = factored_forces(sheet, point, section.factored)
    V = sheet.step("factored_shear", "V_i", section.factored(abs(point.shear)), "kN/m")
    if depths[index] >= h.si * (1 - 1e-9) or M.si == 0 <= N.si:
        x_u = sheet.step("uncracked_depth", "x_u", h, "mm", title=TEXT("whole_depth"))
    elif depths[index] > least:
        x_u = sheet.step(
            "uncracked_depth", "x_u", cracked_section(sheet, laws, M, N, strains[index], axes[index])[1], "mm"
        )
    else:
        x_u = sheet.step("uncracked_depth", "x_u", 0.3 * h, "mm", title=TEXT("least_depth"))
    tau = sheet.step("shear_stress", "τ", 1.5 * V / x_u, "N/mm2", source=_PRINCIPAL_STRESS)
    sigma = sheet.step("normal_stress", "σ'_n", point.thrust / h, "N/mm2", source=_PRINCIPAL_STRESS)
    principal = sqrt((sigma / 2) ** 2 + tau**2) - sigma / 2
    demand = sheet.step("principal_tension", "σ_t", principal, "N/mm2", source=_PRINCIPAL_STRESS)
    f_td = _design_tensile_strength(sheet, section, mix)
    check = sheet.check("shear", demand, f_td, position=point.position, source=_PRINCIPAL_STRESS)
    return Finding(forces, index, check, (V, x_u, demand, f_td), sheet)


def _design_tensile_strength(sheet: Sheet, section: DesignSection, mix: Mix) -> Step:
    factor = section.factors["concrete_tension"]
    if mix.tensile_strength is not None:
        return sheet.step("tensile_strength", "f_td", mix.tensile_strength / factor, "N/mm2")
    characteristic = (0.23 * mix.strength.number_in("N/mm2") ** Fraction(2, 3)).as_unit("N/mm2")
    key = mix.strength.key.removesuffix("strength") + "tensile_strength"
    source = assumed(TEXT("tensile_formula"), TEXT("tensile_formula_note"), key.replace("stripping", "concrete"))
    return sheet.step("tensile_strength", "f_td", characteristic / factor, "N/mm2", source=source)
