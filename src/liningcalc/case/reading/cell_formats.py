"""A workbook's number as its format shows it, but with all its digits."""

import re
from collections.abc import Callable
from datetime import datetime, time
from functools import lru_cache

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import from_excel

from liningcalc.case.reading.cells import Formatted, Stored

_PIECE = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<symbol>[^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(?P<bare>.)'
)
_DIGIT = "0#?"


@lru_cache(maxsize=256)
def shown_by(code: str, epoch: datetime) -> Callable[[float], str]:
    sections = _sections(re.sub("(?i)General|G/標準", "0", code))
    if is_date_format("".join(text for is_bare, text in sections[0] if is_bare)):
        return lambda value: _date(value, epoch)
    positive, negative = (_reading(section) for section in (sections[0], sections[:2][-1]))

    def show(value: float) -> str:
        is_percentage, divisor, suffix = negative if value < 0 else positive
        if is_percentage:
            return Stored(f"{value * 100:.15g}%")
        if divisor == 1 and not suffix:
            return Stored(f"{value:.15g}")
        cell = Formatted(f"{value:.15g}")
        cell.shown = f"{value / divisor:.15g} {suffix}".strip()
        return cell

    return show


def _sections(code: str) -> list[list[tuple[bool, str]]]:
    """For positive and for negative numbers: each character of the code, or a run of text that is only printed."""
    sections: list[list[tuple[bool, str]]] = [[]]
    for piece in _PIECE.finditer(code):
        if piece["bare"] == ";":
            sections.append([])
        elif piece.lastgroup:
            sections[-1].append((piece.lastgroup == "bare", piece[piece.lastgroup]))
    return sections


def _reading(section: list[tuple[bool, str]]) -> tuple[bool, int, str]:
    """Whether it is a percentage, what the commas after the digits divide by, and the words after the number."""
    bare = "".join(text for is_bare, text in section if is_bare)
    last = max((at for at, (is_bare, text) in enumerate(section) if is_bare and text in _DIGIT), default=len(section))
    commas = sum(map(len, re.findall(r"(?<=[0#?]),+(?![0#?,])", bare)))
    suffix = "".join(text for _, text in section[last + 1 :]).strip(" ,.()[]")
    return "%" in bare, 1000 ** min(commas, 5), suffix if re.search(r"[^\W\d]|[°%㎀-㏟]", suffix) else ""


def _date(value: float, epoch: datetime) -> str:
    try:
        moment = from_excel(value, epoch)
    except (OverflowError, ValueError):
        return "#####"
    return moment.date().isoformat() if isinstance(moment, datetime) and moment.time() == time() else str(moment)
