"""One worksheet, and the look that all of them share. Text is written only as text, so it cannot become a formula."""

import math
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_rowcol_to_cell

from liningcalc.report.workbook import limits
from liningcalc.trace.entries import Check, Value
from liningcalc.trace.record import Record
from liningcalc.trace.text import Language, Text
from liningcalc.trace.units import pretty_unit
from liningcalc.trace.working import shown

Languages = Literal["both", "ja", "en"]

_LINE_HEIGHT = 14.0
_TALLEST_ROW = 409.0
_RULED = {"bottom": 1, "bottom_color": "#D0D0D0"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 13},
    "banner": {"bold": True, "border": 1},
    "header": {"bold": True, "bg_color": "#1F3864", "font_color": "#FFFFFF", "align": "center"},
    "chapter": {"bold": True, "bg_color": "#D6DEEC"},
    "section": {"bold": True, "bottom": 1},
    "prose": {},
    "warning": {"bold": True, "font_color": "#9C0006"},
    "text": _RULED,
    "small": _RULED | {"font_size": 8, "font_color": "#595959"},
    "centred": _RULED | {"align": "center"},
    "verdict": _RULED | {"align": "center", "bold": True},
    "live": _RULED | {"align": "right", "indent": 1},
    "input": {
        "align": "right",
        "indent": 1,
        "border": 1,
        "border_color": "#A6A6A6",
        "bg_color": "#FFF9DB",
        "font_color": "#0000C0",
    },
    "fixed": _RULED | {"align": "right", "indent": 1, "bg_color": "#EDEDED", "italic": True},
}


class Wording:
    """Texts in the workbook's languages, with the entries that they cite spelt out."""

    def __init__(self, record: Record, languages: Languages) -> None:
        self._record = record
        self._languages: tuple[Language, ...] = ("ja", "en") if languages == "both" else (languages,)

    def __call__(self, text: Text, between: str = "\n") -> str:
        halves = (self._in(text, language) for language in self._languages)
        return between.join(half for half in dict.fromkeys(halves) if half)

    def quoted(self, text: Text) -> str:
        """One of our own short texts as a literal in a formula."""
        return '"' + self(text, " / ").replace('"', '""') + '"'

    def _in(self, text: Text, language: Language) -> str:
        spans = text.spans(language)
        return "".join(self._cited(piece, language) if kind == "citation" else piece for kind, piece in spans)

    def _cited(self, id: str, language: Language) -> str:
        entry = self._record.entries.get(id)
        if isinstance(entry, Value):
            return f"{shown(entry)} {pretty_unit(entry.unit)}".strip()
        if isinstance(entry, Check):
            return shown(entry) or entry.verdict
        title = getattr(entry, "title", None)
        return id if title is None else ("「{}」" if language == "ja" else "“{}”").format(title.plain(language))


class Styles:
    def __init__(self, book: Workbook) -> None:
        self.book = book
        self._formats: dict[tuple[str, str, bool], Any] = {}
        self.alarm = book.add_format({"bg_color": "#FFC7CE", "font_color": "#9C0006"})
        self.caution = book.add_format({"bg_color": "#FFE699", "font_color": "#7F4F00"})
        self.struck = book.add_format({"font_strikeout": True, "font_color": "#9C0006"})

    def __call__(self, name: str, digits: str = "", bold: bool = False) -> Any:
        """`digits` is a number as the report prints it: the cell shows as many decimals."""
        mantissa, _, exponent = digits.partition("e")
        decimals = min(len(mantissa.partition(".")[2]), limits.DECIMALS)
        pattern = ("0." + "0" * decimals).rstrip(".") + ("E+00" if exponent else "") if digits else "General"
        if (key := (name, pattern, bold)) not in self._formats:
            base = {"valign": "vcenter", "text_wrap": True, "num_format": pattern, "bold": bold}
            self._formats[key] = self.book.add_format(base | _STYLES[name])
        return self._formats[key]


@dataclass(frozen=True)
class Place:
    page: "Page"
    row: int
    column: int

    def seen_from(self, page: "Page | None") -> str:
        cell: str = xl_rowcol_to_cell(self.row, self.column)
        return cell if page is self.page else f"{self.page.name}!{cell}"


class Page:
    def __init__(self, styles: Styles, name: str, widths: Sequence[float]) -> None:
        self.name, self.styles, self._widths = name, styles, widths
        self._heights: dict[int, float] = {}
        self._folded: set[int] = set()
        self._links = 0
        self.grid = styles.book.add_worksheet(name)
        for column, width in enumerate(widths):
            self.grid.set_column(column, column, width)
        self.grid.hide_gridlines(2)
        self.grid.outline_settings(symbols_below=False)
        self.grid.set_paper(9)
        self.grid.set_landscape()
        self.grid.set_margins(0.5, 0.5, 0.6, 0.7)
        self.grid.fit_to_pages(1, 0)
        self.grid.set_footer("&C&A  &P / &N")

    def text(self, row: int, column: int, text: str, style: str = "text", span: int = 1, bold: bool = False) -> None:
        text = limits.cut(text)
        look = self._cell(row, column, text, style, span, "", bold)
        if _is_like_markup(text):
            self.grid.write_rich_string(row, column, text[:1], text[1:2], text[2:], look)
        elif text:
            self.grid.write_string(row, column, text, look)
        else:
            self.grid.write_blank(row, column, None, look)

    def number(self, row: int, column: int, value: float, style: str, digits: str = "", bold: bool = False) -> None:
        self.grid.write_number(row, column, value, self.styles(style, digits, bold))

    def formula(
        self, row: int, column: int, formula: str, value: float | str, style: str, digits: str = "", span: int = 1
    ) -> None:
        """`value` is what the formula gives now, for viewers that do not calculate."""
        look = self._cell(row, column, value if isinstance(value, str) else "", style, span, digits, False)
        self.grid.write_formula(row, column, f"={formula}", look, value)

    def link(self, row: int, column: int, text: str, target: Place) -> None:
        """Past the links that a worksheet may have, the text alone."""
        self._links += 1
        if self._links <= limits.LINKS:
            self.grid.write_url(row, column, f"internal:{target.seen_from(self)}", self.styles("small"), " ")
        self.text(row, column, text, "small")

    def highlight(self, rows: tuple[int, int], column: int, condition: str, look: Any, span: int = 1) -> None:
        """`condition` is written for the first of the rows."""
        rule = {"type": "formula", "criteria": f"={condition}", "format": look, "stop_if_true": True}
        self.grid.conditional_format(rows[0], column, max(rows), column + span - 1, rule)

    def make_room(self, row: int, lines: int) -> None:
        self._heights[row] = max(self._heights.get(row, 0), lines * _LINE_HEIGHT + 4)

    def fold(self, row: int) -> None:
        self._folded.add(row)

    def finish(self) -> None:
        for row, height in self._heights.items():
            folded = row in self._folded
            options = {"level": int(folded), "hidden": folded, "collapsed": not folded and row + 1 in self._folded}
            self.grid.set_row(row, min(height, _TALLEST_ROW), None, options)

    def _cell(self, row: int, column: int, text: str, style: str, span: int, digits: str, bold: bool) -> Any:
        look = self.styles(style, digits, bold)
        if span > 1:
            self.grid.merge_range(row, column, row, column + span - 1, "", look)
        # No spreadsheet fits a row to a merged cell, so all heights are estimated here.
        scale = _STYLES[style].get("font_size", 10) / 10
        room = sum(self._widths[column : column + span]) / scale * 0.92
        lines = sum(max(math.ceil(_width(line) / room), 1) for line in text.split("\n"))
        self.make_room(row, math.ceil(lines * scale))
        return look


def _is_like_markup(text: str) -> bool:
    """XlsxWriter would copy such a string into the file as it stands."""
    return text.startswith("<r>") and text.endswith("</r>")


def _width(line: str) -> int:
    return len(line) if line.isascii() else sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in line)
