"""The worksheet of tables. A cited value is a live reference; a plain number is fixed."""

from collections.abc import Callable
from itertools import groupby

from xlsxwriter.utility import xl_range

from liningcalc.report.workbook import limits
from liningcalc.report.workbook.lines import (
    FIRST_ROW,
    NOTHING,
    STATE,
    STATUS,
    TEXT,
    VALUE,
    Layout,
    in_its_case,
    status,
    verdict_text,
)
from liningcalc.report.workbook.page import Page, Place
from liningcalc.report.workbook.states import ERROR, REPORTED, STALE, fixed, moved
from liningcalc.trace.cells import cell_digits
from liningcalc.trace.entries import Cell, Check, Column, Table, Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.notation import plain
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Text
from liningcalc.trace.units import pretty_unit

_ROWS_AROUND = 4
"""The title, the headings, the note and a gap."""
_MOST_COLUMNS = 250
"""More than any table that is read has, and few enough for one formula to sum."""


def tables_of(layout: Layout) -> list[Table]:
    record = layout.record
    ids = (id for chapter in record.chapters for section in chapter.sections for id in section.entries)
    return [entry for id in ids if isinstance(entry := record.entries[id], Table)]


def arrange_tables(add_page: Callable[[int], Page], layout: Layout) -> list[Page]:
    """On as many worksheets as their rows need. `add_page` is told how many there are already."""
    pages, row = [add_page(0)], FIRST_ROW
    for table in tables_of(layout):
        height = len(table.rows) + _ROWS_AROUND
        if FIRST_ROW + height > limits.ROWS or len(table.columns) > _MOST_COLUMNS:
            raise Refusal(Problem(table.id, TEXT("too_large"), TEXT("too_large_remedy")))
        if row + height > limits.ROWS:
            pages, row = [*pages, add_page(len(pages))], FIRST_ROW
        layout.place(table.id, pages[-1], row)
        row += height
    return pages


def write_tables(pages: list[Page], layout: Layout) -> None:
    for table in tables_of(layout):
        _write_table(layout.state(table.id).page, layout, table)
    for page in pages:
        page.grid.freeze_panes(FIRST_ROW - 1, 0)


def _write_table(page: Page, layout: Layout, table: Table) -> None:
    words, state = layout.words, layout.state(table.id)
    top, state_cell = state.row, state.seen_from(page)
    title = in_its_case(Text.joined(table.title, table.context, ja="：", en=": "), table.id, layout.record)
    page.text(top, 0, words(title), "chapter", span=STATE - 2)
    for index, column in enumerate(table.columns):
        unit = f"({pretty_unit(column.unit)})" if column.unit else ""
        page.text(top + 1, index, f"{words(column.heading)}\n{column.symbol} {unit}".strip(), "header")
    for number, (cells, digits) in enumerate(zip(table.rows, cell_digits(table), strict=True)):
        for index, cell in enumerate(cells):
            place = Place(page, top + 2 + number, index)
            _write_cell(place, layout, cell, table.columns[index], digits[index] or "", number in table.emphasised)
    bottom = top + 1 + len(table.rows)
    if table.note:
        page.text(bottom + 1, 0, words(table.note), "prose", span=STATE)

    # A checksum notices an edit of a fixed number, which no formula reads.
    columns = [i for i in range(len(table.columns)) if any(isinstance(row[i], float) for row in table.rows)]
    total = sum(_number(row[i], table.columns[i]) ** 2 for row in table.rows for i in columns)
    runs = ([i for _, i in run] for _, run in groupby(enumerate(columns), lambda pair: pair[1] - pair[0]))
    checksum = "SUMSQ(" + ",".join(xl_range(top + 2, run[0], bottom, run[-1]) for run in runs) + ")"
    upstream = layout.worst(layout.upstream(table), page)
    if columns:
        own = f"IF({moved(checksum, repr(total).upper())},{STALE},{REPORTED})"
        sources = layout.worst(map(layout.state, table.inputs), page) if table.inputs else upstream
        upstream = f"IFERROR(MAX({own},{fixed(sources)},{upstream}),{ERROR})"
    page.formula(top, STATE, upstream, REPORTED, "small")
    wording = status(state_cell, words, "fixed" if columns else "", "changed", "stale", "error")
    page.formula(top, STATE - 2, wording, words(TEXT("fixed"), " / ") if columns else "", "centred", span=2)
    is_stale = f"${state_cell[0]}${top + 1}>={STALE}"
    page.highlight((top, top), STATE - 2, is_stale, page.styles.alarm)
    page.highlight((top + 2, bottom), 0, is_stale, page.styles.struck, span=len(table.columns))


def _number(cell: Cell, column: Column) -> float:
    if isinstance(cell, Value):
        return cell.value_in(column.unit) if column.unit else 0.0 if cell.unit else cell.value
    return cell if isinstance(cell, float) else 0.0


def _write_cell(place: Place, layout: Layout, cell: Cell, column: Column, digits: str, bold: bool) -> None:
    page, row, index = place.page, place.row, place.column
    if isinstance(cell, float):
        page.number(row, index, cell, "fixed", digits, bold)
    elif isinstance(cell, Value) and (column.unit or not cell.unit):
        live = layout.formula(cell, column.unit, page)
        page.formula(row, index, live, _number(cell, column), "live", digits)
    elif isinstance(cell, Value):
        value, unit = layout.cell(cell.id, VALUE).seen_from(page), pretty_unit(cell.unit)
        decimals = len(digits.partition(".")[2])
        written = f'TEXT({value},"0.000E+00")' if "e" in digits else f"FIXED({value},{decimals},TRUE)"
        now = f"{cell.value:.3E}" if "e" in digits else digits
        page.formula(row, index, f'{written}&" {unit}"', f"{now} {unit}", "live")
    elif isinstance(cell, Check):
        value, verdict = (layout.cell(cell.id, part).seen_from(page) for part in (VALUE, STATUS))
        live = f'IF(ISNUMBER({value}),FIXED({value},3,TRUE)&" ","")&{verdict}'
        page.formula(row, index, live, f"{digits} {verdict_text(cell, layout.words)}".strip(), "verdict")
    elif isinstance(cell, Expr):
        page.text(row, index, plain(cell), bold=bold)
    else:
        page.text(row, index, NOTHING if cell is None else layout.words(cell), "centred", bold=bold)
