"""Crack opening in service. Kito et al. ask for the check but give no formula: this one is assumed."""

from collections.abc import Sequence

import numpy as np

from liningcalc.design.findings import Finding, case_sheet, tabulate
from liningcalc.design.force_sets import ForceSet, first_greatest
from liningcalc.design.sfrc.conditions import Materials
from liningcalc.design.sfrc.curve import DesignSection
from liningcalc.design.sfrc.demand import cracked_section, factored_forces
from liningcalc.trace.entries import Column
from liningcalc.trace.expression import choose, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_OPENING = assumed(TEXT("opening_formula"), TEXT("opening_formula_note"))


def check_crack_opening(section: Sheet, design: DesignSection, materials: Materials, cases: Sequence[ForceSet]) -> None:
    section = section.using(TEXT)
    findings = [_check_case(case_sheet(section, "crack", forces), design, materials, forces) for forces in cases]
    columns = [Column(TEXT("moment"), "M_i", "kN*m/m"), Column(TEXT("thrust"), "N'_i", "kN/m")]
    columns += [Column(TEXT("elastic_column"), "ε_e"), Column(TEXT("opening"), "W", "mm")]
    tabulate(section, "crack", TEXT("table"), columns, findings)


def open_crack_section(checks: Sheet) -> Sheet:
    section = checks.using(TEXT).section("crack_section")
    section.note("crack.introduction", TEXT("introduction"), source=_OPENING)
    return section


def crack_opening_not_checked(section: Sheet) -> None:
    section.using(TEXT).check_not_made("crack_opening", TEXT("no_service_forces"))


def _check_case(sheet: Sheet, section: DesignSection, materials: Materials, forces: ForceSet) -> Finding:
    laws, member = section.laws, section.factors["member_bending"]
    E, cracking = materials.mix("service").modulus, materials.cracking_strain
    assert E is not None, "the case model asks for the modulus wherever there are service forces"
    h = laws.thickness

    factor = section.force_factor * member.si
    moments, thrusts = factor * np.abs(forces.moment), factor * forces.thrust
    elastic = (6 * moments / h.si**2 - thrusts / h.si) / E.si
    strains, axes = laws.section.cracked_state(moments, thrusts)
    covered = axes >= laws.section.least_neutral_axis
    opened = np.where(covered, np.fmax(strains * (h.si / np.where(covered, axes, h.si) - 1), elastic), np.inf)
    ranked = np.where(elastic > cracking.si, opened, elastic)
    index = first_greatest(np.where(np.isinf(ranked), elastic, -np.inf) if np.isinf(ranked).any() else ranked)

    point = forces.governing_point(sheet, index, [*section.values, E, cracking])
    M, N = factored_forces(sheet, point, lambda force: section.factored(member) * force)
    e_e = sheet.step("elastic_strain", "ε_e", (6 * M / h**2 - N / h) / E, source=_OPENING)
    if e_e.si > cracking.si and not covered[index]:
        check = sheet.failed_check(
            "crack_opening", TEXT("too_deep"), [M, N, e_e, *laws.values], position=point.position
        )
        return Finding(forces, index, check, (M, N, e_e, None), sheet)
    e_t = e_e
    if e_e.si > cracking.si and axes[index] < h.si:
        face, x = cracked_section(sheet, laws, M, N, strains[index], axes[index])
        e_t = sheet.step("tension_strain", "ε_t", maximum(face * (h - x) / x, e_e), source=_OPENING)
    W = sheet.step("opening", "W", choose((e_e <= cracking, 0), otherwise=0.7 * h * e_t), "mm", source=_OPENING)
    if materials.crack_opening_limit is None:
        check = sheet.check_not_made("crack_opening", TEXT("no_limit", opening=W))
    else:
        check = sheet.check("crack_opening", W, materials.crack_opening_limit, position=point.position, source=_OPENING)
    return Finding(forces, index, check, (M, N, e_e, W), sheet, rank=float(ranked[index]))
