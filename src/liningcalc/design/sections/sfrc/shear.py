"""Shear, as the principal tensile stress in the uncracked depth. Kito et al. give no shear check: this is assumed."""

from collections.abc import Sequence
from fractions import Fraction

from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.sections.sfrc.conditions import Materials, Mix
from liningcalc.design.sections.sfrc.curve import DesignSection
from liningcalc.design.sections.sfrc.demand import cracked_section, factored_forces
from liningcalc.trace.entries import Column, Step
from liningcalc.trace.expression import sqrt
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_PRINCIPAL_STRESS = assumed(TEXT("principal_stress"), TEXT("principal_stress_note"))


def check_shear(
    checks: Sheet, materials: Materials, stages: Sequence[tuple[DesignSection, Sequence[ForceSet]]]
) -> list[GoverningPoint]:
    """Assumed: the greatest principal tension against the design tensile strength."""
    if not stages:
        return []
    heading = checks.using(TEXT).section("shear_section")
    heading.note("shear.introduction", TEXT("introduction"), source=_PRINCIPAL_STRESS)
    criterion, found = Criterion(heading, "", "shear", TEXT("shear"), _PRINCIPAL_STRESS), []
    for section, sets in stages:
        if sheared := [forces for forces in sets if forces.has_shear]:
            mix = materials.mix(sheared[0].combination.stage.id)
            found += _check_stage(heading, criterion, section, mix, Points(heading, sheared))
    if lacking := sum(len(sets) for _, sets in stages) - len(found):
        criterion.not_made(TEXT("no_shear_given", count=lacking))
    columns = [Column(TEXT("shear_force"), "V_i", "kN/m"), Column(TEXT("depth"), "x_u", "mm")]
    columns += [Column(TEXT("principal"), "σ_t", "N/mm2"), Column(TEXT("design_strength"), "f_td", "N/mm2")]
    tabulate(heading.under("shear"), TEXT("table"), columns, found)
    return found


def _check_stage(
    heading: Sheet, criterion: Criterion, section: DesignSection, mix: Mix, points: Points
) -> list[GoverningPoint]:
    laws, h = section.laws, section.laws.thickness
    strains, axes = laws.section.cracked_state(*(section.force_factor * each for each in points.moment_and_thrust))

    def work(sheet: Sheet, point: Point) -> Demand:
        M, N = factored_forces(sheet, point, section.factored)
        V, x = sheet.step("factored_shear", "V_i", section.factored(abs(point["shear"])), "kN/m"), point.of(axes)
        if sheet.holds((x >= h.si * (1 - 1e-9)) | ((M.si == 0) & (N.si >= 0))):
            x_u = sheet.step("uncracked_depth", "x_u", h, "mm", title=TEXT("whole_depth"))
        elif sheet.holds(x > laws.section.least_neutral_axis):
            x_u = sheet.step(
                "uncracked_depth", "x_u", cracked_section(sheet, laws, M, N, point.of(strains), x)[1], "mm"
            )
        else:
            x_u = sheet.step("uncracked_depth", "x_u", 0.3 * h, "mm", title=TEXT("least_depth"))
        tau = sheet.step("shear_stress", "τ", 1.5 * V / x_u, "N/mm2", source=_PRINCIPAL_STRESS)
        sigma = sheet.step("normal_stress", "σ'_n", point["thrust"] / h, "N/mm2", source=_PRINCIPAL_STRESS)
        principal = sqrt((sigma / 2) ** 2 + tau**2) - sigma / 2
        demand = sheet.step("principal_tension", "σ_t", principal, "N/mm2", source=_PRINCIPAL_STRESS)
        f_td = _design_tensile_strength(sheet, section, mix)
        return Demand(demand, f_td, (V, x_u, demand, f_td))

    return Search(heading, "shear", points, work, section.values).check(criterion)


def _design_tensile_strength(sheet: Sheet, section: DesignSection, mix: Mix) -> Step:
    factor = section.factors["concrete_tension"]
    if mix.tensile_strength is not None:
        return sheet.step("tensile_strength", "f_td", mix.tensile_strength / factor, "N/mm2")
    characteristic = (0.23 * mix.strength.number_in("N/mm2") ** Fraction(2, 3)).as_unit("N/mm2")
    key = mix.strength.key.removesuffix("strength") + "tensile_strength"
    source = assumed(TEXT("tensile_formula"), TEXT("tensile_formula_note"), key.replace("stripping", "concrete"))
    return sheet.step("tensile_strength", "f_td", characteristic / factor, "N/mm2", source=source)
