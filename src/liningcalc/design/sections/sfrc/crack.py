"""Crack opening in service. Kito et al. ask for the check but give no formula: this one is assumed."""

from collections.abc import Sequence

from liningcalc.design.checking.combination import Stage
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.sections.sfrc.conditions import Materials, stage_name
from liningcalc.design.sections.sfrc.curve import DesignSection, design_section
from liningcalc.design.sections.sfrc.demand import cracked_section, factored_forces
from liningcalc.design.sections.sfrc.strength import Strengths
from liningcalc.trace.entries import Column, Input, Value
from liningcalc.trace.expression import choose, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_OPENING = assumed(TEXT("opening_formula"), TEXT("opening_formula_note"))


def check_crack_opening(
    checks: Sheet,
    factors: dict[str, Input],
    h: Value,
    materials: Materials,
    ages: Sequence[tuple[Stage, Strengths, Sequence[ForceSet]]],
) -> None:
    """Assumed: the strain of the tension face over Kito's influence length, once it exceeds the cracking strain.

    `ages` are the completed concrete and any younger one, each with its forces under the service `factors`.
    """
    heading = checks.using(TEXT).section("crack_section")
    heading.note("crack.introduction", TEXT("introduction"), source=_OPENING)
    criterion, found = Criterion(heading, "", "crack_opening", TEXT("crack_opening"), _OPENING), []
    for stage, strengths, sets in ages:
        is_young, mix = stage.id == "stripping", materials.mix(stage.id)
        if sets and mix.modulus is not None:
            name, context = ("stripping.service", stage.name) if is_young else ("service", stage_name("service"))
            section = design_section(heading.under("section").branch(name, context), strengths, factors, h)
            found += _check_age(criterion, section, mix.modulus, materials, sets)
        elif sets:
            criterion.not_made(TEXT("no_modulus", key=f"{materials.key}stripping.elastic_modulus"))
        elif not is_young:
            criterion.not_made(TEXT("no_service_forces"))
    columns = [Column(TEXT("moment"), "M_i", "kN*m/m"), Column(TEXT("thrust"), "N'_i", "kN/m")]
    columns += [Column(TEXT("elastic_column"), "ε_e"), Column(TEXT("opening"), "W", "mm")]
    tabulate(heading.under("crack"), TEXT("table"), columns, found)


def _check_age(
    criterion: Criterion, section: DesignSection, E: Value, materials: Materials, sets: Sequence[ForceSet]
) -> list[GoverningPoint]:
    heading, h, factors = criterion.heading, section.laws.thickness, section.factors
    laws, member, points = section.laws, factors["member_bending"], Points(heading, sets)
    cracking, limit = materials.cracking_strain, materials.crack_opening_limit
    factor = section.force_factor * member.si
    strains, axes = laws.section.cracked_state(*(factor * each for each in points.moment_and_thrust))

    def work(sheet: Sheet, point: Point) -> Demand:
        M, N = factored_forces(sheet, point, lambda force: section.factored(member) * force)
        e_t = e_e = sheet.step("elastic_strain", "ε_e", (6 * M / h**2 - N / h) / E, source=_OPENING)
        if sheet.holds(N < 0):
            return Demand(N, None, (M, N, e_e, None), tie_break=e_e, failure=TEXT("net_tension"))
        if sheet.holds(e_e > cracking):
            if not sheet.holds(point.of(axes) >= laws.section.least_neutral_axis):
                return Demand(e_e, None, (M, N, e_e, None), tie_break=e_e, failure=TEXT("too_deep"))
            if sheet.holds(point.of(axes) < h.si):
                face, x = cracked_section(sheet, laws, M, N, point.of(strains), point.of(axes))
                e_t = sheet.step("tension_strain", "ε_t", maximum(face * (h - x) / x, e_e), source=_OPENING)
        W = sheet.step("opening", "W", choose((e_e <= cracking, 0), otherwise=0.7 * h * e_t), "mm", source=_OPENING)
        lacking = TEXT("no_limit", opening=W) if limit is None else NO_TEXT
        return Demand(W, limit, (M, N, e_e, W), tie_break=e_e, lacking=lacking)

    return Search(heading, "crack", points, work, [*section.values, E, cracking]).check(criterion)
