"""Units in the project's own spelling, such as `kN*m/m` and `N/mm2`.

pint supplies factors and dimensions, once for each unit. It never parses a string: a spelling is split here and
every part must be on the list below, because pint reads `kNm` as a yarn count and `gal` as gallons.
"""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Any

Exponent = int | Fraction
Dimension = tuple[Exponent, Exponent, Exponent]
"""Exponents of force, length and time. Angles are dimensionless."""

DIMENSIONLESS: Dimension = (0, 0, 0)

_DEFINITIONS = {
    "N": "[force]",
    "m": "[length]",
    "s": "[time]",
    "rad": "[]",
    "deg": f"{math.pi / 180!r} * rad",
    "percent": "0.01 * rad",
    "um": "1e-6 * m",
    "mm": "1e-3 * m",
    "cm": "1e-2 * m",
    "km": "1e3 * m",
    "kN": "1e3 * N",
    "MN": "1e6 * N",
    "kgf": "9.80665 * N",
    "tf": "9806.65 * N",
    "Pa": "N / m ** 2",
    "kPa": "1e3 * Pa",
    "MPa": "1e6 * Pa",
    "GPa": "1e9 * Pa",
    "kg": "N * s ** 2 / m",
    "t": "1e3 * kg",
    "gal": "cm / s ** 2",
}
_PART = re.compile(r"([*/])([A-Za-z]+|%)([2-6]?)")
_LONGEST_SPELLING = 32
_SUPERSCRIPTS = str.maketrans("23456*", "²³⁴⁵⁶·")


class UnitError(ValueError):
    """An unknown unit, or quantities whose dimensions do not fit together."""


@dataclass(frozen=True)
class Unit:
    name: str
    factor: float
    """The size of the unit in newtons, metres, seconds and radians."""
    dimension: Dimension


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    for name, definition in _DEFINITIONS.items():
        registry.define(f"{name} = {definition}")
    return registry


@cache
def unit(name: str) -> Unit:
    """The unit with this spelling. The empty string is a pure number; `a/b/c` divides by both."""
    spelling = name[1:] if name.startswith("1/") else f"*{name}" if name else ""
    if len(name) > _LONGEST_SPELLING or _PART.sub("", spelling):
        raise UnitError(f"unknown unit {name[:_LONGEST_SPELLING]!r}")
    size = _registry().Quantity(1.0)
    for sign, written, power in _PART.findall(spelling):
        atom = "percent" if written == "%" else written
        if atom not in _DEFINITIONS:
            raise UnitError(f"unknown unit {name!r}")
        size = size * _registry().Unit(atom) ** (int(power or 1) * (-1 if sign == "/" else 1))
    root = size.to_root_units()
    force, length, time = (int(root.dimensionality.get(base, 0)) for base in ("[force]", "[length]", "[time]"))
    # Chained conversions leave float noise, and a power of ten must stay exactly that.
    factor = float(root.magnitude) if "deg" in name else float(f"{root.magnitude:.14e}")
    return Unit(name, factor, (force, length, time))


def pretty_unit(name: str) -> str:
    """The spelling for print: `N/mm²`, `kN·m/m`, `°`."""
    return name.translate(_SUPERSCRIPTS).replace("deg", "°").replace("um", "μm")


def describe(dimension: Dimension) -> str:
    """A dimension in base units, for messages."""
    parts = [base if power == 1 else f"{base}^{power}" for base, power in zip("Nms", dimension, strict=True) if power]
    return "·".join(parts) or "a pure number"
