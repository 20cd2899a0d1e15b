"""Typed quantities as plain numbers in kN, m, s and radians."""

import math
import re
from functools import cache
from typing import Any

MPA = 1000.0
GRAVITY = 9.80665
_SIZES = {
    **{"m": 1.0, "cm": 1e-2, "mm": 1e-3, "s": 1.0, "gal": 1e-2, "rad": 1.0, "deg": math.pi / 180, "%": 1e-2},
    **{"N": 1e-3, "kN": 1.0, "MN": 1e3, "tf": GRAVITY, "kgf": GRAVITY / 1000, "kPa": 1.0, "MPa": 1e3, "GPa": 1e6},
}
QUANTITY = re.compile(r"(-?[\d.]+(?:e[-+]?\d+)?) ([A-Za-z%][\w*/]*)")


@cache
def size(unit: str) -> float:
    factors = re.findall(r"([*/]?)([A-Za-z%]+)(\d?)", unit)
    return math.prod(_SIZES[name] ** (int(power or 1) * (-1 if sign == "/" else 1)) for sign, name, power in factors)


def plain(value: Any) -> Any:
    """The same tables and lists, with every quantity a number."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, str) and (match := QUANTITY.fullmatch(value)):
        return float(match[1]) * size(match[2])
    if isinstance(value, str) and re.fullmatch(r"1/\d+", value):
        return 1 / int(value[2:])
    return value


def scaled(value: str | float, factor: float) -> str | float:
    """A typed value times a factor, in the unit that it was typed in."""
    if isinstance(value, str) and (match := QUANTITY.fullmatch(value)):
        return f"{float(match[1]) * factor:.6g} {match[2]}"
    return float(f"{plain(value) * factor:.6g}")
