"""What the text of one cell is: a number, a unit, a ditto mark, or something that a spreadsheet failed to work out."""

import re
import unicodedata
from contextlib import suppress
from functools import lru_cache

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.reading.numbers import read_unit, split_number
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Line = tuple[int, list[str]]
"""A row that holds anything, with its number in the file."""

PLAIN = re.compile(r"[-+]?[0-9]{1,9}(\.[0-9]{1,20})?([eE][-+]?0*1?[0-9])?")
DITTO = frozenset(("〃", '"', "”", "″", "＂", "々", "同上", "ditto", "Ditto"))
_DIGITS = re.compile(r"[-+−－▲△(]?\s*[.,]?\d[\d.,．， \u00a0\u202f]*([eE][-+]?\d+)?[-)]?")
_ERROR = re.compile(r"#(REF!|DIV/0!|N/A|NAME\?|NULL!|NUM!|VALUE!|SPILL!|CALC!|####*)|Err:\d{3}")


class Stored(str):
    """A workbook's true number, which has a decimal point whatever was typed as text beside it."""


class Formatted(Stored):
    """A workbook's number whose format scales it or gives it a unit."""

    shown: str


class Failed(str):
    """A workbook's error value, in whichever language."""


class Uncalculated(str):
    """A workbook's formula that has no result."""


def fold(text: str) -> str:
    """Text without the differences of width, capitals and spacing."""
    return re.sub(r"[\s_\-\u200b\ufeff]", "", unicodedata.normalize("NFKC", text)).casefold()


def letter(index: int) -> str:
    """A column's name in a spreadsheet."""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


@lru_cache(maxsize=1024)
def is_unit(text: str) -> bool:
    with suppress(Mistake):
        return bool(read_unit(text))
    return False


def is_number(cell: str) -> bool:
    """With or without a unit. A formula that failed counts, since it stands where a number was meant."""
    if _DIGITS.fullmatch(cell) or isinstance(cell, Failed | Uncalculated) or _ERROR.fullmatch(cell):
        return True
    digits = _DIGITS.match(cell)
    if digits is None or cell[digits.end() :].startswith("/"):
        return False
    with suppress(Mistake):
        return is_unit(cell[digits.end() :]) or not split_number(cell)[1] or is_unit(split_number(cell)[1])
    return False


def require_a_value(cell: str, row: int, index: int) -> None:
    if isinstance(cell, Uncalculated):
        raise Mistake(TEXT, "not_calculated", cell=f"{letter(index)}{row}")
    if isinstance(cell, Failed) or _ERROR.fullmatch(cell):
        raise Mistake(TEXT, "error_value", cell=f"{letter(index)}{row}", value=excerpt(cell))
