"""Rounding, which is for print only: half up (四捨五入), and upwards for utilisations."""

from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal

SIGNIFICANT_DIGITS = 4
_PLAIN_EXPONENTS = range(-4, 6)
_WIDE = Context(prec=1000)


def _decimal(value: float) -> Decimal:
    # Fourteen digits drop binary noise, so that 60.75 computed as 60.74999999999999 still rounds up.
    return Decimal(f"{value:.13e}")


def last_place(value: float, digits: int = SIGNIFICANT_DIGITS) -> int:
    """The power of ten of the last digit to print. Numbers short enough to write out keep all their whole digits."""
    if value == 0:
        return 0
    leading = Decimal(f"{value:.{digits - 1}e}").adjusted()
    return min(leading - digits + 1, 0) if leading in _PLAIN_EXPONENTS else leading - digits + 1


def rounded(value: float, place: int, mode: str = ROUND_HALF_UP) -> Decimal:
    number = _decimal(value).quantize(Decimal(1).scaleb(place), mode, _WIDE)
    return number if number else number.copy_abs()


def rounded_up(utilisation: float, decimals: int = 3) -> Decimal:
    """So that 1.0004 never prints as 1.000 beside NG."""
    return rounded(float(f"{utilisation:.12g}"), -decimals, ROUND_CEILING)


def digits_of(number: Decimal) -> str:
    """`0.400`, `12500` or `2.8e7`. A typesetter turns the last into 2.8 × 10⁷."""
    if not number:
        return f"{number:f}" if -7 <= number.adjusted() <= 0 else "0"
    if number.adjusted() in _PLAIN_EXPONENTS:
        return f"{number:f}"
    return f"{number:e}".replace("e+", "e")
