"""What was read from a table and what was left out, in words for the command and the report."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from liningcalc.case.mistakes import excerpt
from liningcalc.case.reading.cells import Formatted, Line, is_unit, letter
from liningcalc.case.reading.headings import IGNORE, Heading
from liningcalc.case.reading.layout import cell_at, words_of
from liningcalc.case.reading.numbers import read_unit
from liningcalc.case.reading.table_file import TableFile
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.trace.units import pretty_unit

TEXT = Catalogue(__file__)

_MOST_LISTED = 6
_MOST_COLUMNS = 20


@dataclass(frozen=True)
class Account:
    summary: Text = NO_TEXT
    """Without the file's name, so that files which were read alike can share it."""
    warnings: dict[str, Text] = field(default_factory=dict)


def account_of(table: TableFile, file: str, title: Callable[[str], Text], *more: Text) -> Account:
    """`title` gives the meaning of a column from its name."""
    layout = table.layout
    rows = TEXT(
        "rows" if len(table) > 1 else "one_row", rows=spans(line[0] for _, line in table), count=f"{len(table):,}"
    )
    headings = list(dict.fromkeys(heading for block in table.blocks for heading in block.headings))
    read = [_column(heading, title(heading.name or "")) for heading in headings if heading.name != IGNORE]
    parts = [TEXT("read", rows=TEXT("on_sheet", sheet=excerpt(table.sheet), rows=rows) if table.sheet else rows)]
    parts.append(TEXT("columns", columns=_listed(list(dict.fromkeys(read)), _MOST_COLUMNS)))
    parts += [TEXT("decimal_comma")] * (table.decimals.mark == ",")
    left = [_listed([_line(line) for line in layout.left_out], _MOST_LISTED)]
    left.append(_listed([_column(h, NO_TEXT) for h in headings if h.name == IGNORE], _MOST_COLUMNS))
    left.append(_listed([TEXT("sheet", sheet=excerpt(name)) for name in table.other_sheets], _MOST_LISTED))
    omitted = TEXT("left_out", what=Text.joined(*left, ja="、", en="; ")) if any(left) else TEXT("nothing_left_out")
    return Account(Text.joined(*parts, *more, omitted, ja="", en=" "), _warnings(table, file))


def spans(numbers: Iterable[int], most: int = _MOST_LISTED) -> str:
    """Rising numbers as `2–5, 8`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    written = [str(first) if first == last else f"{first}–{last}" for first, last in runs]
    return ", ".join(written if len(written) <= most else [*written[: most - 1], "…", written[-1]])


def _warnings(table: TableFile, file: str) -> dict[str, Text]:
    found = {}
    if doubtful := list(map(_line, sorted(table.layout.doubtful))):
        found["doubtful_rows"] = TEXT("doubtful_rows", file=file, rows=_listed(doubtful, _MOST_LISTED))
    if table.decimals.guessed:
        found["guessed_comma"] = TEXT("guessed_comma", file=file, value=table.decimals.guessed)
    numeric = [(block, h) for block in table.blocks for h in block.read if h.name != "name" and table.sheet]
    cells = ((line[0], h, cell_at(line, h.index)) for block, h in numeric for line in block.lines)
    if changed := [(row, h, cell) for row, h, cell in cells if isinstance(cell, Formatted) and _differs(cell, h)]:
        row, heading, cell = changed[0]
        about = {"cell": f"{letter(heading.index)}{row}", "stored": str(cell), "shown": excerpt(cell.shown)}
        found["formatted"] = TEXT("formatted", file=file, count=len(changed), **about)
    return found


def _differs(cell: Formatted, heading: Heading) -> bool:
    digits, _, unit = cell.shown.partition(" ")
    return digits != cell or bool(heading.unit and _pretty(unit) != _pretty(heading.unit))


def _pretty(unit: str) -> str:
    return pretty_unit(read_unit(unit)) if is_unit(unit) else excerpt(unit)


def _column(heading: Heading, meaning: Text) -> Text:
    label = " ".join((heading.label, *(f"({remark})" for remark in heading.remarks)))
    column = TEXT("column" if label else "unheaded", letter=letter(heading.index), heading=excerpt(label))
    if not meaning:
        return column
    unit = Text.literal(_pretty(heading.unit)) if heading.name != "name" else NO_TEXT
    return TEXT("read_as", column=column, meaning=meaning.in_context(unit))


def _line(line: Line) -> Text:
    return TEXT("line", number=line[0], text=excerpt(words_of(line).lstrip("#＃ ")))


def _listed(items: Sequence[Text], most: int) -> Text:
    more = [TEXT("more", count=len(items) - most)] if len(items) > most else []
    return Text.joined(*items[:most], *more, ja="、", en=", ")
