"""Symbols, numbers and units, taken apart once for formulas, prose and figures."""

import re
from functools import lru_cache
from html import escape
from typing import NamedTuple
from urllib.parse import quote

from liningcalc.report import fonts
from liningcalc.report.boxes import SCRIPT, Box, plain
from liningcalc.trace.units import pretty_unit

PRIME_GAP, UNDER_PRIME = 0.12, 0.32
"""In em: the room that keeps an italic letter off its prime, and how far a subscript tucks under the prime."""

_SYMBOL = re.compile(r"([^_^]*)(?:_([^^]*))?(?:\^([^_]*))?(?:_(.*))?", re.DOTALL)


class Symbol(NamedTuple):
    base: str
    subscript: str
    superscript: str


def parse_symbol(symbol: str) -> Symbol:
    match = _SYMBOL.fullmatch(symbol.replace("''", "″").replace("'", "′").replace("-", "−"))
    assert match is not None
    base, early, superscript, late = (part or "" for part in match.groups())
    return Symbol(base, (early + late).replace("_", ","), superscript.replace("*", "∗"))


def parse_number(digits: str) -> tuple[str, str]:
    """What stands on the line, and the raised exponent: `2.8e7` is `2.8×10` and `7`."""
    mantissa, _, exponent = digits.lower().partition("e")
    mantissa = mantissa.replace("-", "−")
    return (f"{mantissa}×10", str(int(exponent)).replace("-", "−")) if exponent else (mantissa, "")


def unit_suffix(unit: str) -> str:
    """A unit as it follows a number."""
    return pretty_unit(unit) if unit in ("", "deg") else "\N{NO-BREAK SPACE}" + pretty_unit(unit)


def anchor_name(id: str) -> str:
    """Ids hold users' names for load cases, and the layout engine loses an anchor with a quote or a backslash."""
    return re.sub(r'["\\\s%]', lambda odd: quote(odd[0]), id)


def href(id: str) -> str:
    return "#" + quote(anchor_name(id), safe=":")


def script(tag: str, text: str) -> Box:
    return Box(f"<{tag}>{escape(text)}</{tag}>" if text else "", fonts.width(text, fonts.FORMULA) * SCRIPT)


@lru_cache(maxsize=4096)
def symbol_box(symbol: str, anchor: str = "") -> Box:
    """A symbol, which links to its step if that is in the document."""
    base, subscript, superscript = parse_symbol(symbol)
    box = plain(base, fonts.SYMBOL) + script("sub", subscript) + script("sup", superscript)
    is_primed = base.endswith(("′", "″"))
    width = box.width + (PRIME_GAP * len(base) - UNDER_PRIME * bool(subscript) if is_primed else 0)
    tag, link = ("a", f' href="{href(anchor)}"') if anchor else ("span", "")
    return Box(f'<{tag} class="symbol{" primed" * is_primed}"{link}>{box.html}</{tag}>', width)


def number_box(digits: str, font: fonts.Font = fonts.FORMULA) -> Box:
    mantissa, exponent = parse_number(digits)
    return plain(mantissa, font) + script("sup", exponent)


def unit_box(text: str) -> Box:
    """The formula font has ² and ³ but no higher power."""
    stem, power, rest = re.fullmatch("([^⁴⁵⁶]*)([⁴⁵⁶]?)(.*)", text).groups()  # type: ignore[union-attr]
    return plain(stem) + script("sup", power.translate(str.maketrans("⁴⁵⁶", "456"))) + plain(rest)
