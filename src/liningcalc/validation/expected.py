"""What a result should be, and how far off it may lie. No tolerance here can see the result."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from liningcalc.trace.units import unit as find_unit

EXACT = 1e-6
"""For two ways to the same algebra."""
MESHED = 0.005
"""The accuracy that the frames promise of their meshes."""

Basis = Literal["digit", "cut", "carried", "share", "exact", "range"]


@dataclass(frozen=True)
class Expected:
    value: float
    unit: str
    tolerance: float
    basis: Basis
    digits: str = ""
    """As printed; empty for a value that a formula gave."""
    share: float = 0.0


def _half_digit(digits: str) -> float:
    return float(Decimal(5).scaleb(int(Decimal(digits).as_tuple().exponent) - 1))


def printed(quantity: str, *, cut: bool = False, carried: Sequence[str] = ()) -> Expected:
    """Good to half a unit of its last digit, or to a whole one where the source `cut` its digits off.

    `carried` are rounded numbers that the source multiplied or divided to get this one: each adds its own rounding.
    """
    digits, _, unit = quantity.partition(" ")
    value = float(digits)
    inherited = abs(value) * sum(_half_digit(each) / float(each) for each in carried)
    basis: Basis = "carried" if carried else "cut" if cut else "digit"
    return Expected(value, unit, _half_digit(digits) * (1 + cut) + inherited, basis, digits)


def stated(quantity: str, share: float) -> Expected:
    """A printed value, to a share of itself."""
    digits, _, unit = quantity.partition(" ")
    value = float(digits)
    return Expected(value, unit, abs(value) * share, "exact" if share == EXACT else "share", digits, share)


def computed(si: float, unit: str, share: float = EXACT, *, scale: float | None = None) -> Expected:
    """A formula's value, to a share of itself, or of `scale` where it may be zero."""
    factor = find_unit(unit).factor
    tolerance = abs(float(si if scale is None else scale)) * share / factor
    return Expected(float(si) / factor, unit, tolerance, "exact" if share == EXACT else "share", share=share)


def between(low: str, high: str, unit: str = "") -> Expected:
    return Expected((float(low) + float(high)) / 2, unit, (float(high) - float(low)) / 2, "range", f"{low} – {high}")
