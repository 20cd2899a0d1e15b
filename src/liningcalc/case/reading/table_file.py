"""The one reader of tables: from the bytes of a CSV file or a workbook to headers, rows and numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.cells import Formatted, Line, is_number, is_unit, require_a_value
from liningcalc.case.reading.decimals import Decimals
from liningcalc.case.reading.delimited import DELIMITERS, first_lines, split_lines
from liningcalc.case.reading.files import decode
from liningcalc.case.reading.headings import IGNORE, Heading, Vocabulary
from liningcalc.case.reading.layout import HEADER_SEARCH, Block, Kind, Layout, cell_at, fitness, lay_out
from liningcalc.case.reading.numbers import read_unit, split_number
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class TableFile:
    layout: Layout
    decimals: Decimals
    sheet: str = ""
    other_sheets: tuple[str, ...] = ()

    @property
    def blocks(self) -> list[Block]:
        return self.layout.blocks

    def __len__(self) -> int:
        return sum(len(block.lines) for block in self.blocks)

    def __iter__(self) -> Iterator[tuple[Block, Line]]:
        return ((block, line) for block in self.blocks for line in block.lines)

    def text(self, line: Line, heading: Heading) -> str:
        """Raises Mistake for an error value, or a formula with no result."""
        require_a_value(cell := cell_at(line, heading.index), line[0], heading.index)
        return cell

    def number(self, cell: str, heading: Heading) -> str:
        """A numeric cell with a decimal point, and with its column's unit unless it has its own."""
        cell = cell.shown if isinstance(cell, Formatted) else self.decimals.with_point(cell)
        return cell if split_number(cell)[1] else f"{cell} {heading.unit}".strip()


def require_unit(block: Block, heading: Heading, quantity: Quantity) -> None:
    """Once for the column, to spare the user the same message on every row."""
    if heading.unit and quantity.usual_unit:
        quantity.require(read_unit(heading.unit))
    elif heading.unit:
        quantity.read(f"100 {heading.unit}")
    elif quantity.usual_unit:
        cells = [getattr(cell, "shown", cell) for line in block.lines if (cell := cell_at(line, heading.index))]
        if cells and not any(re.search(r"[^\W\deE]|[°㎀-㏟]", cell) for cell in cells):
            raise Mistake(TEXT, "no_unit", label=excerpt(heading.label), unit=quantity.usual_unit)


def read_table(
    content: bytes, words: Vocabulary, kind: Kind, *, sheet: str | None = None, decimal_mark: str | None = None
) -> TableFile:
    most = 2 * kind.row_limit + HEADER_SEARCH
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise Mistake(TEXT, "old_workbook")
    if content.startswith(b"PK\x03\x04"):
        delimiter, (sheet, others, lines) = "", _choose_sheet(content, words, sheet, most)
    else:
        text, sheet, others = decode(content), "", ()
        delimiter = max(DELIMITERS, key=lambda mark: fitness(first_lines(text, mark, HEADER_SEARCH), words))
        lines = split_lines(text, delimiter, most)
    layout = lay_out(lines, words, kind, is_workbook=not delimiter)
    if len(lines) > most or sum(len(block.lines) for block in layout.blocks) > kind.row_limit:
        raise Mistake(TEXT, "too_long", limit=f"{kind.row_limit:,}")
    if words.unmet:
        found = ", ".join(heading.label for heading in layout.blocks[0].headings)
        raise Mistake(TEXT, "unmet_heading", heading=excerpt(next(iter(words.unmet.values()))), headings=excerpt(found))
    return TableFile(layout, Decimals.of(_numeric_cells(layout), delimiter, decimal_mark), sheet, others)


def _numeric_cells(layout: Layout) -> Iterator[str]:
    """Not names, notes, dates or times, whose points and commas show nothing."""
    for block in layout.blocks:
        for heading in (
            heading for heading in block.headings if heading.name not in ("name", IGNORE) or is_unit(heading.unit)
        ):
            cells = [cell for line in block.lines if (cell := cell_at(line, heading.index))]
            if any(map(is_number, cells[:10])):
                yield from cells


def _choose_sheet(
    content: bytes, words: Vocabulary, wanted: str | None, most: int
) -> tuple[str, tuple[str, ...], list[Line]]:
    """Its name, the names of the others, and its lines. A hidden one is read only by name."""
    from liningcalc.case.reading.workbook import Workbook

    book = Workbook(content)
    if wanted is None:
        visible = [name for name in book.names if name not in book.hidden]
        found = {name: fitness(book.lines(name, HEADER_SEARCH), words) for name in visible}
        scores = {name: 2 if named else min(shape, 1) for name, (named, shape) in found.items()}
        best = [name for name, score in scores.items() if score and score == max(scores.values())]
        if len(best) > 1:
            raise Mistake(TEXT, "many_sheets", sheets=excerpt(", ".join(best)))
        if not best and book.hidden:
            raise Mistake(TEXT, "only_hidden", sheets=excerpt(", ".join(sorted(book.hidden))))
        if not best:
            return "", (), []
        wanted = best[0]
    if wanted not in book.names:
        raise Mistake(TEXT, "no_sheet", sheet=excerpt(wanted), sheets=excerpt(", ".join(book.names)))
    return wanted, tuple(name for name in book.names if name != wanted), book.lines(wanted, most)
