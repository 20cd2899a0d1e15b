"""`kind = "section"`: forces from another program, against a section's capacity."""

from collections.abc import Sequence
from dataclasses import replace

from liningcalc.case.forces import Forces
from liningcalc.case.kinds.section import Case
from liningcalc.case.rc import RcSectionTable
from liningcalc.case.steel.section import RibbedSection
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import MOST_ROWS
from liningcalc.design.checking.peaks import tabulate_peaks
from liningcalc.design.checking.ways import tabulate_ways
from liningcalc.design.files_read import note_files_read
from liningcalc.design.sections.section_type import SectionType, describe_section_type, name_section_type
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_WORST_ROWS = 60


def design(case: Case, calculation: Calculation) -> list[ForceSet]:
    """Each row of the case's table is a force set of one point, so that each has its own checks."""
    given, chapters = case.section, Chapters.open(calculation, TEXT)
    inputs = chapters.conditions.using(TEXT).under("section").section("section")
    name_section_type(inputs, given)
    h = inputs.input("thickness", "h", given.thickness)
    section = describe_section_type(chapters.conditions, inputs, given, h, case)
    rows = given.design if isinstance(given, RcSectionTable | RibbedSection) else "factored"
    chapters.forces.note("forces.introduction", TEXT(f"{rows}_forces"))
    note_files_read(chapters.forces.under("forces"), [case.forces])
    _doubt_the_width(chapters.forces, case)
    sets = _typed_forces(chapters.forces, case.forces, section)
    chapters.checks.note("checks.introduction", section.introduction)
    checked = section.check(chapters.checks, sets)
    _tabulate(chapters.forces.using(TEXT).under("forces"), sets)
    tabulate_ways(chapters.checks, [checked.part] if checked.part else [])
    tabulate_peaks(chapters.overview, [checked.part.peaks] if checked.part else [])
    chapters.close(TEXT("signs"), {name: TEXT(f"{name}_not_checked") for name in ("forces", "other")})
    return sets


def _doubt_the_width(sheet: Sheet, case: Case) -> None:
    """A frame model of a ring gives the forces of its whole width, in kN and not kN/m."""
    width = getattr(case.section, "width", None)
    if case.forces.is_taken_per_metre and (case.forces.columns or (width and abs(width.si - 1) > 1e-9)):
        sheet.note("forces.per_metre_warning", TEXT("per_metre_warning"), tone="warning")


def _per_metre(sheet: Sheet, name: str, symbol: str, typed: Measure, width: Value | None) -> Value:
    if width is None:
        return sheet.input(name, f"{symbol}_d", typed)
    whole = sheet.input(f"whole_{name}", f"{symbol}_b", replace(typed, unit=typed.unit.removesuffix("/m")))
    return sheet.step(name, f"{symbol}_d", whole / width, "kN*m/m" if name == "moment" else "kN/m")


def _typed_forces(chapter: Sheet, forces: Forces, section: SectionType) -> list[ForceSet]:
    sheet = chapter.using(TEXT).under("forces")
    for key in ("positive_moment", "positive_thrust"):
        if key in forces.model_fields_set:
            sheet.setting(key, f"forces.{key}", getattr(forces, key))
    b = None if forces.width is None else sheet.input("forces_width", "b_f", forces.width)
    sets = []
    for row in forces.rows:
        stage = section.stages[row.stage]
        combination = Combination(stage, row.name, Text.literal(row.name), section.is_short_term(stage, row.name))
        own = sheet.branch(combination.id, combination.context)
        M, N = _per_metre(own, "moment", "M", row.moment, b), _per_metre(own, "thrust", "N", row.thrust, b)
        Q = None if row.shear is None else _per_metre(own, "shear", "Q", row.shear, b)
        sets.append(ForceSet.of_typed(combination, M, N, Q))
    return sets


def _tabulate(sheet: Sheet, sets: Sequence[ForceSet]) -> None:
    """Of a long table, the rows that come nearest to failing. Pages of the others would be read by nobody."""
    shown, note = sets, NO_TEXT
    if len(sets) > MOST_ROWS:
        severities: dict[Text, float] = {}
        for check in sheet.calculation.checks:
            severities[check.context] = max(check.severity, severities.get(check.context, -1.0))
        worst = set(sorted(sets, key=lambda each: -severities.get(each.combination.context, -1.0))[:_WORST_ROWS])
        shown, note = (
            [each for each in sets if each in worst],
            TEXT("worst_rows", count=len(worst), total=f"{len(sets):,}"),
        )
    rows: list[list[Cell]] = [
        [each.combination.title, each.combination.stage.name, *map(each.typed.get, ("moment", "thrust", "shear"))]
        for each in shown
    ]
    columns = [Column(TEXT("name")), Column(TEXT("stage")), Column(TEXT("moment"), "M_d", "kN*m/m")]
    columns += [Column(TEXT("thrust"), "N_d", "kN/m"), Column(TEXT("shear"), "Q_d", "kN/m")]
    width = len(columns) if any(each.has_shear for each in sets) else -1
    sheet.table("table", columns[:width], (row[:width] for row in rows), note=note)
    if all(each.thrust[0] < 0 for each in sets):
        sheet.note("all_in_tension", tone="warning")
    elif sum(each.thrust[0] < 0 for each in sets) > len(sets) / 2:
        sheet.note("most_in_tension", tone="warning")
