"""`kind = "section"`: forces from another program, against a section's capacity."""

from collections.abc import Sequence

from liningcalc.case.forces import Forces
from liningcalc.case.kinds.section import Case
from liningcalc.case.rc import RcSectionTable
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.ways import tabulate_ways
from liningcalc.design.sections.section_type import SectionType, describe_section_type, name_section_type
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def design(case: Case, calculation: Calculation) -> list[ForceSet]:
    """Each row of the case's table is a force set of one point, so that each has its own checks."""
    given, chapters = case.section, Chapters.open(calculation, TEXT)
    inputs = chapters.conditions.using(TEXT).under("section").section("section")
    name_section_type(inputs, given)
    h = inputs.input("thickness", "h", given.thickness)
    section = describe_section_type(chapters.conditions, inputs, given, h, case)
    rows = given.design if isinstance(given, RcSectionTable) else "factored"
    chapters.forces.note("forces.introduction", TEXT(f"{rows}_forces"))
    sets = _tabled_forces(chapters.forces, case.forces, section)
    chapters.checks.note("checks.introduction", section.introduction)
    checked = section.check(chapters.checks, sets)
    tabulate_ways(chapters.checks, [checked.part] if checked.part else [])
    chapters.close(TEXT("signs"), {name: TEXT(f"{name}_not_checked") for name in ("forces", "other")})
    return sets


def _tabled_forces(chapter: Sheet, forces: Forces, section: SectionType) -> list[ForceSet]:
    sheet = chapter.using(TEXT).under("forces")
    for key in ("positive_moment", "positive_thrust"):
        if key in forces.model_fields_set:
            sheet.setting(key, f"forces.{key}", getattr(forces, key))
    sets = []
    rows: list[Sequence[Cell]] = []
    for row in forces.rows:
        stage = section.stages[row.stage]
        combination = Combination(stage, row.name, Text.literal(row.name), section.is_short_term(stage, row.name))
        own = sheet.branch(combination.id, combination.context)
        M, N = own.input("moment", "M_d", row.moment), own.input("thrust", "N_d", row.thrust)
        Q = None if row.shear is None else own.input("shear", "Q_d", row.shear)
        sets.append(ForceSet.of_typed(combination, M, N, Q))
        rows.append([combination.title, stage.name, M, N, Q])
    columns = [Column(TEXT("name")), Column(TEXT("stage")), Column(TEXT("moment"), "M_d", "kN*m/m")]
    columns += [Column(TEXT("thrust"), "N_d", "kN/m"), Column(TEXT("shear"), "Q_d", "kN/m")]
    width = len(columns) if any(each.has_shear for each in sets) else -1
    sheet.table("table", columns[:width], (row[:width] for row in rows))
    if all(each.thrust[0] < 0 for each in sets):
        sheet.note("all_in_tension", tone="warning")
    return sets
