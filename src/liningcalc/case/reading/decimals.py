"""Whether a table's decimal mark is the point or the comma, as its own numbers show."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.cells import Stored
from liningcalc.case.reading.numbers import HALF_WIDTH
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_START, _END = r"(?m)^[^\w\n.,]? ?", r"(?![\d.,])"
_DECIMAL = r"(?:[\dG ]*D(?:\d{1,2}|\d{4,}|\d+[eE][-+]?\d+)|(?:0|\d[\dG ]{3,})D\d+|\d{1,3}(?:G\d{3}){2,})"
_SHOWS = {
    mark: re.compile(_START + _DECIMAL.replace("D", re.escape(mark)).replace("G", re.escape(other)) + _END)
    for mark, other in (".,", ",.")
}
_EITHER = {mark: re.compile(rf"{_START}[1-9]\d{{0,2}}{re.escape(mark)}\d{{3}}(?![\d.,eE])") for mark in ".,"}
_GROUPED = re.compile(r"\D?[1-9]\d{0,2}(\.\d{3})+(,\d*)?(?![\d.])")
_SPACED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}( \d{3})+(?!\d)")


@dataclass(frozen=True)
class Decimals:
    mark: str = "."
    unclear: str = ""
    """The marks that are refused before three digits, as in 1,250 or 1.250."""
    guessed: str = ""
    """A cell whose comma is taken for a thousands separator, though nothing in the file shows it."""

    @staticmethod
    def of(cells: Iterable[str], delimiter: str, given: str | None) -> "Decimals":
        """A workbook has no delimiter."""
        if given:
            return Decimals(given)
        text = "\n".join(cell for cell in cells if not isinstance(cell, Stored)).translate(HALF_WIDTH)
        point, comma = (bool(_SHOWS[mark].search(text)) for mark in ".,")
        has_semicolons = delimiter in (";", "；")
        if point:
            return Decimals(".", "," * comma)
        if comma:
            return Decimals(",", "" if has_semicolons else ".")
        if has_semicolons:
            return Decimals(".", ".,")
        found = _EITHER[","].search(text) if delimiter in ("\t", "") else None
        return Decimals(guessed=found[0] if found else "")

    def with_point(self, cell: str) -> str:
        if isinstance(cell, Stored):
            return cell
        text = cell if cell.isascii() else cell.translate(HALF_WIDTH)
        if any(_EITHER[mark].match(text) for mark in self.unclear):
            raise Mistake(TEXT, "unclear_separator", value=excerpt(cell))
        if " " in text:
            text = _SPACED.sub(lambda number: number[0].replace(" ", ""), text)
        if self.mark == ".":
            return text
        if "." in text and _GROUPED.match(text):
            text = text.replace(".", "")
        return text.replace(",", ".")
