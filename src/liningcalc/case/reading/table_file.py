"""The one reader of tables: it finds the header, its units and the rows in a CSV file or a workbook."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, islice

from liningcalc.case import limits
from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.files import decode
from liningcalc.case.reading.numbers import HALF_WIDTH, read_unit, split_number
from liningcalc.case.reading.workbook import TEXT as WORKBOOK_TEXT
from liningcalc.case.reading.workbook import Lines, sheets_of
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Recognise = Callable[[str], str | None]
"""From a folded heading without its unit to the column's name, or None."""
Line = tuple[int, list[str]]

_DELIMITERS = ",\t;，；"
_HEADER_SEARCH = 50
_NOTES = {"note", "notes", "remark", "remarks", "comment", "comments", "備考", "摘要", "メモ", "注記"}
_TOTALS = {"total", "subtotal", "sum", "average", "合計", "小計", "総計", "計", "平均"}
_NO_UNIT = {"", "-", "−", "—", "―", "‐", "ー", "無次元", "unit", "units", "単位"}
_BRACKETED = re.compile(r"(?P<label>.*?)\s*[(\[〔【](?P<unit>.*)[)\]〕】]")


def fold(text: str) -> str:
    """Text without the differences of width, capitals and spacing."""
    return re.sub(r"[\s_\-\u200b\ufeff]", "", unicodedata.normalize("NFKC", text)).casefold()


@dataclass(frozen=True)
class Heading:
    index: int
    typed: str
    label: str
    name: str | None
    unit: str
    """As typed."""


@dataclass(frozen=True)
class TableFile:
    header_line: int
    headings: tuple[Heading, ...]
    """Those of notes are left out."""
    lines: list[Line]
    width: int
    separators_are_unclear: bool
    """Semicolons suggest a decimal comma, and no number in the file shows that the point is the decimal mark."""
    is_ragged: bool
    unheaded: tuple[int, ...]

    def cells(self, line: Line) -> list[str]:
        """The row's cells, one for each place in the header. Raises Mistake if they do not line up with it."""
        cells = line[1]
        is_long = len(cells) > self.width and (self.is_ragged or any(cells[self.width :]))
        if is_long or any(cells[index] for index in self.unheaded if index < len(cells)):
            raise Mistake(TEXT, "extra_cells")
        if any(fold(cells[h.index]) in _TOTALS for h in self.headings if h.name == "name" and h.index < len(cells)):
            raise Mistake(TEXT, "total_row")
        return cells + [""] * (self.width - len(cells))

    def require_unit(self, heading: Heading, quantity: Quantity) -> None:
        """Once for the column, to spare the user the same message on every row."""
        cells = [cells[heading.index] for _, cells in self.lines if heading.index < len(cells)]
        if heading.unit and quantity.usual_unit:
            quantity.require(read_unit(heading.unit))
        elif heading.unit:
            quantity.read(f"100 {heading.unit}")
        elif quantity.usual_unit and any(cells) and not any(re.search(r"[^\W\deE]|[°㎀-㏟]", cell) for cell in cells):
            raise Mistake(TEXT, "no_unit", label=excerpt(heading.label), unit=quantity.usual_unit)

    def number(self, cell: str, heading: Heading) -> str:
        """A numeric cell with its column's unit, unless it has its own."""
        _, own_unit = split_number(cell)
        if self.separators_are_unclear and re.match(
            r"\D?[1-9]\d{0,2}[.,]\d{3}(?![\d.,eE])", cell.translate(HALF_WIDTH)
        ):
            raise Mistake(TEXT, "unclear_separator", value=excerpt(cell))
        return cell if own_unit else f"{cell} {heading.unit}".strip()


def read_table(
    content: bytes, recognise: Recognise, *, expected: str, row_limit: int = limits.TABLE_ROWS, sheet: str | None = None
) -> TableFile:
    """The header is the row near the top with the most headings that are recognised. `expected` is for messages."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise Mistake(WORKBOOK_TEXT, "damaged")
    is_workbook = content.startswith(b"PK\x03\x04")
    if is_workbook:
        delimiter, lines = "", _choose_sheet(sheets_of(content), recognise, sheet)
    else:
        text = decode(content)
        delimiter = max(_DELIMITERS, key=lambda mark: _find_header(_top(_split(text, mark, False)), recognise)[0])
        lines = _split(text, delimiter, True)
    top = _top(lines)
    score, at = _find_header(top, recognise)
    if not score:
        raise Mistake(TEXT, "no_header", expected=expected)
    header_line, header = top[at]
    if any(header[limits.TABLE_COLUMNS :]):
        raise Mistake(TEXT, "too_wide", limit=limits.TABLE_COLUMNS)
    headings = [_heading(index, typed, recognise) for index, typed in enumerate(header) if typed]
    headings = [h for h in headings if h.name or not (fold(h.label) in _NOTES or h.label.startswith("#"))]
    body = list(islice((line for line in chain(top[at + 1 :], lines) if not _is_comment(line[1])), row_limit + 2))
    if body and (with_units := _with_units(headings, body[0][1])):
        headings, body = with_units, body[1:]
    if len(body) > row_limit:
        raise Mistake(TEXT, "too_long", limit=f"{row_limit:,}")
    if not body:
        raise Mistake(TEXT, "no_rows")
    return TableFile(
        header_line,
        tuple(headings),
        body,
        len(header),
        separators_are_unclear=delimiter in (";", "；") and not _shows_decimal_point(body, headings),
        is_ragged=not is_workbook and len({len(cells) for _, cells in body}) > 1,
        unheaded=tuple(index for index, typed in enumerate(header) if not typed),
    )


def _split(text: str, delimiter: str, strict: bool) -> Lines:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    start = 1
    try:
        for row in reader:
            if any(cells := [cell.strip().strip("\u200b\ufeff") for cell in row]):
                yield start, cells
            start = reader.line_num + 1
    except csv.Error:
        if strict:
            raise Mistake(TEXT, "quotes", line=start) from None


def _top(lines: Iterable[Line]) -> list[Line]:
    return list(islice(lines, _HEADER_SEARCH))


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith(("#", "＃", "※")) and not any(cells[1:])


def _find_header(lines: list[Line], recognise: Recognise) -> tuple[int, int]:
    """How many columns the best row names, and the index of the first such row."""
    rows = (cells[: limits.TABLE_COLUMNS] for _, cells in lines)
    scores = [len({_heading(0, cell, recognise).name for cell in cells if cell} - {None}) for cells in rows]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def _choose_sheet(sheets: dict[str, Lines], recognise: Recognise, wanted: str | None) -> Lines:
    if wanted is not None:
        if wanted not in sheets:
            raise Mistake(TEXT, "no_sheet", sheet=excerpt(wanted), sheets=excerpt(", ".join(sheets)))
        return sheets[wanted]
    tops = {name: _top(lines) for name, lines in sheets.items()}
    scores = {name: min(_find_header(top, recognise)[0], 2) for name, top in tops.items()}
    best = [name for name, score in scores.items() if score and score == max(scores.values())]
    if len(best) > 1:
        raise Mistake(TEXT, "many_sheets", sheets=excerpt(", ".join(best)))
    return chain(tops[best[0]], sheets[best[0]]) if best else iter(())


def _heading(index: int, typed: str, recognise: Recognise) -> Heading:
    text = " ".join(unicodedata.normalize("NFKC", typed[: limits.TEXT_LENGTH]).split())
    label, unit = (match["label"], match["unit"].strip()) if (match := _BRACKETED.fullmatch(text)) else (text, "")
    name = recognise(fold(label))
    if name is None and not unit and (parts := re.fullmatch(r"(.+)[ _](\S+)", text)) and _is_unit(parts[2]):
        label, unit, name = parts[1], parts[2], recognise(fold(parts[1]))
    return Heading(index, typed, label, name, "" if unit.casefold() in _NO_UNIT else unit)


def _is_unit(text: str) -> bool:
    with suppress(Mistake):
        return bool(read_unit(text))
    return False


def _with_units(headings: list[Heading], cells: list[str]) -> list[Heading] | None:
    """The headings with the units of the row below them, if that is a row of units."""
    units = {}
    for heading in headings:
        cell = cells[heading.index] if heading.index < len(cells) else ""
        bare = unicodedata.normalize("NFKC", cell)
        match = _BRACKETED.fullmatch(bare)
        bare = match["unit"].strip() if match and not match["label"] else bare
        if cell != heading.typed and bare.casefold() not in _NO_UNIT:
            units[heading] = bare
    # A name in the row makes it data, however much the rest looks like units.
    if any(heading.name == "name" or re.match(r"\W?\d(?!/)", unit) for heading, unit in units.items()):
        return None
    if units and not any(map(_is_unit, units.values())):
        return None
    for heading, unit in units.items():
        if heading.unit and read_unit(heading.unit) != read_unit(unit):
            raise Mistake(TEXT, "two_units", heading=excerpt(heading.typed), unit=excerpt(unit))
    return [replace(heading, unit=units.get(heading, heading.unit)) for heading in headings]


def _shows_decimal_point(body: list[Line], headings: list[Heading]) -> bool:
    decimal = re.compile(r"\D?([\d,]*\.(\d{1,2}|\d{4,})|(0|[\d,]{4,})\.\d+)")
    numeric = [heading.index for heading in headings if heading.name not in (None, "name")]
    cells = (cells[index] for _, cells in body for index in numeric if index < len(cells))
    return any(decimal.fullmatch(cell.translate(HALF_WIDTH)) for cell in cells)
