"""`kind = "section"`: forces from another program, against a section's capacity."""

from collections.abc import Sequence

import numpy as np

from liningcalc.case.forces import ForceRow, Forces
from liningcalc.case.kinds.section import Case
from liningcalc.case.rc import RcSectionTable
from liningcalc.case.sfrc import Stage
from liningcalc.design.force_sets import ForcePoint, ForceSet
from liningcalc.design.outline import close_conditions, close_verification, open_chapter, open_verification
from liningcalc.design.rc.method import check_section
from liningcalc.design.rc.section import Section, describe_section
from liningcalc.design.sfrc.conditions import SECTION_FACTORS, describe_factors, describe_materials, stage_name
from liningcalc.design.sfrc.method import check_fibre_concrete
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


def design(case: Case, calculation: Calculation) -> None:
    given = case.section
    variant = f"{given.design}_" if isinstance(given, RcSectionTable) else ""
    conditions = open_chapter(calculation, "conditions", TEXT("conditions_introduction"))
    forces = open_chapter(calculation, "forces", TEXT(f"{variant}forces_introduction"))
    checks = open_chapter(calculation, "checks", TEXT(f"{given.type}_checks_introduction"))
    verification = open_verification(calculation)
    inputs = conditions.using(TEXT).under("section").section("section")
    inputs.setting("type", "section.type", given.type)
    h = inputs.input("thickness", "h", given.thickness)
    if isinstance(given, RcSectionTable):
        section = describe_section(conditions, given, h, inputs.input("width", "b", given.width))
        if given.short_term_rows:
            names = Text.joined(*map(Text.literal, given.short_term_rows), ja="、")
            inputs.setting("short_term_rows", given.key_of("short_term_rows"), names.en, names)
        _check_reinforced(checks, section, given, tabled_forces(forces, case.forces))
    else:
        materials = describe_materials(conditions, given)
        sets = tabled_forces(forces, case.forces)
        stages: list[Stage] = [*materials.mixes, *(stage for stage in sets if stage == "service")]
        factors = describe_factors(conditions, case.factors, stages, SECTION_FACTORS)
        check_fibre_concrete(checks, h, materials, factors, sets)
    close_conditions(conditions, TEXT("signs"))
    close_verification(verification, **{name: TEXT(f"{name}_not_checked") for name in ("forces", "other")})


def _check_reinforced(
    checks: Sheet, section: Section, given: RcSectionTable, sets: dict[Stage, list[ForceSet]]
) -> None:
    roles: dict[str, list[ForceSet]] = {"service": [], "short_term": [], "ultimate": []}
    for stage, rows in sets.items():
        for row in rows:
            if row.id.removeprefix(f"{stage}.") in given.short_term_rows and given.is_working_load(stage):
                roles["short_term"].append(row)
            else:
                roles["service" if stage == "service" or given.is_working_load(stage) else "ultimate"].append(row)
    check_section(checks, section, **roles)


def tabled_forces(chapter: Sheet, forces: Forces) -> dict[Stage, list[ForceSet]]:
    """Write the table of forces. Each row is a force set of one point, so that each has its own checks."""
    sheet = chapter.using(TEXT).under("forces")
    for key in ("positive_moment", "positive_thrust"):
        if key in forces.model_fields_set:
            sheet.setting(key, f"forces.{key}", getattr(forces, key))
    sets: dict[Stage, list[ForceSet]] = {}
    rows: list[Sequence[Cell]] = []
    for row in forces.rows:
        force_set, point = _row(sheet.unprinted(), row)
        sets.setdefault(row.stage, []).append(force_set)
        rows.append([Text.literal(row.name), stage_name(row.stage), point.moment, point.thrust, point.shear])
    columns = [Column(TEXT("name")), Column(TEXT("stage")), Column(TEXT("moment"), "M_d", "kN*m/m")]
    columns += [Column(TEXT("thrust"), "N_d", "kN/m"), Column(TEXT("shear"), "Q_d", "kN/m")]
    width = len(columns) if any(row.shear for row in forces.rows) else -1
    sheet.table("table", columns[:width], (row[:width] for row in rows))
    if all(force_set.thrust[0] < 0 for stage in sets.values() for force_set in stage):
        sheet.note("all_in_tension", tone="warning")
    return sets


def _row(sheet: Sheet, row: ForceRow) -> tuple[ForceSet, ForcePoint]:
    id, context = f"{row.stage}.{row.name}", Text.joined(stage_name(row.stage), Text.literal(row.name))
    sheet = sheet.under(id, context)
    moment, thrust = sheet.input("moment", "M_d", row.moment), sheet.input("thrust", "N_d", row.thrust)
    shear = None if row.shear is None else sheet.input("shear", "Q_d", row.shear)
    point = ForcePoint(NO_TEXT, moment, thrust, shear)
    shears = None if shear is None else np.array([shear.si])
    inputs = (moment, thrust) if shear is None else (moment, thrust, shear)
    return ForceSet(id, context, np.array([moment.si]), np.array([thrust.si]), shears, inputs, lambda *_: point), point
