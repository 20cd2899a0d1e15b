"""Several checks of one part in one table, with a row for each combination."""

from collections.abc import Sequence

from liningcalc.design.checking.governing import MOST_ROWS, GoverningPoint, worst
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_WORST_ROWS = 30


def tabulate_checks(sheet: Sheet, part: Text, checks: Sequence[tuple[Text, Sequence[GoverningPoint]]]) -> None:
    """Each check has its column's heading, and its governing points."""
    checks = [(title, found) for title, found in checks if any(each.check.made for each in found)]
    by_set = [{each.forces: each.check for each in found} for _, found in checks]
    sets = list(dict.fromkeys(forces for column in by_set for forces in column))
    if len(sets) < 2 or sheet.is_brief:
        return
    note, governing = TEXT("note"), {worst(found).forces for _, found in checks}
    if (total := len(sets)) > MOST_ROWS:
        severity = {each: max(column[each].severity for column in by_set if each in column) for each in sets}
        kept = governing | set(sorted(sets, key=lambda each: -severity[each])[:_WORST_ROWS])
        sets = [each for each in sets if each in kept]
        note = Text.joined(note, TEXT("worst_rows", count=len(sets), total=f"{total:,}"), ja="", en=" ")
    rows: list[list[Cell]] = [
        [each.combination.context or TEXT("basic"), *(column.get(each) for column in by_set)] for each in sets
    ]
    columns = [Column(TEXT("case")), *(Column(title) for title, _ in checks)]
    emphasised = [row for row, each in enumerate(sets) if each in governing]
    sheet.table("table", columns, rows, emphasised=emphasised, title=TEXT("title", part=part), note=note)
