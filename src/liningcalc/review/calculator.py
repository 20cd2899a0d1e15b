"""Keys a printed line into a calculator: it reads the characters, and knows nothing of the formula behind them."""

import math
import re
from decimal import Decimal
from fractions import Fraction

from liningcalc.review.evaluator import FUNCTIONS, Unsound, number

_TOKEN = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[a-z]+(?:10)?|\S")
_KEYS = FUNCTIONS | {"sqrt": math.sqrt, "abs": math.fabs}
_EQUAL = 1e-12


def key_in(line: str) -> float:
    """What the line comes to. An angle marked ° counts in radians."""
    keys = _Keys(line)
    return keys.finish(keys.guarded_sum())


def holds(comparison: str) -> bool:
    keys = _Keys(comparison)
    left, sign = keys.guarded_sum(), keys.take()
    right = keys.finish(keys.guarded_sum())
    if sign not in ("≤", "≥", "<", ">"):
        raise Unsound("unreadable_line", comparison)
    if sign in "≤≥" and math.isclose(left, right, rel_tol=_EQUAL):
        return True
    return left < right if sign in "≤<" else left > right


def numbers_in(line: str) -> list[str]:
    """Without their signs."""
    return [token for token in _TOKEN.findall(line) if token[0] in "0123456789."]


def last_digit(printed: str) -> float:
    """The worth of one unit in the last printed place."""
    number(printed)
    return float(Decimal(1).scaleb(int(Decimal(printed).as_tuple().exponent)))


def rounds_to(value: float, printed: str, place: int | None = None) -> bool:
    """Whether the digits are the value, rounded half up. `place` tells of trailing zeros that are no digits."""
    one = max(last_digit(printed), 0.0 if place is None else 10.0**place)
    error, noise = abs(value) - abs(float(printed)), 1e-13 * abs(value)
    return value * float(printed) >= 0 and -one / 2 - noise <= error < one / 2 + (noise if noise > one / 1e3 else 0)


def rounds_up_to(utilisation: float, printed: str) -> bool:
    thousandths = math.ceil(Fraction(f"{utilisation:.12g}") * 1000)
    return last_digit(printed) <= 0.001 and Fraction(printed) * 1000 == thousandths


class _Keys:
    def __init__(self, line: str) -> None:
        self.line, self.tokens = line, _TOKEN.findall(line)[::-1]

    def take(self, *wanted: str) -> str:
        """The next token, if it is one of those wanted or none are named."""
        return self.tokens.pop() if self.tokens and (not wanted or self.tokens[-1] in wanted) else ""

    def finish(self, value: float) -> float:
        if self.tokens:
            raise Unsound("unreadable_line", self.line)
        return value

    def guarded_sum(self) -> float:
        try:
            return self._sum()
        except (ArithmeticError, ValueError, RecursionError):
            raise Unsound("unreadable_line", self.line) from None

    def _sum(self) -> float:
        terms = [self._product()]
        while sign := self.take("+", "−"):
            terms.append(self._product() if sign == "+" else -self._product())
        return math.fsum(terms)

    def _product(self) -> float:
        value = self._signed()
        while sign := self.take("×", "/"):
            value = value * self._signed() if sign == "×" else value / self._signed()
        return value

    def _signed(self) -> float:
        if sign := self.take("−", "+"):
            return -self._signed() if sign == "−" else self._signed()
        base = self._atom()
        return math.pow(base, self._signed()) if self.take("^") else base

    def _atom(self) -> float:
        token = self.take()
        if token == "π":
            return math.pi
        if token == "(":
            (value,) = self._arguments()
            return value
        if token in ("min", "max") and self.take("("):
            return min(self._arguments()) if token == "min" else max(self._arguments())
        if token in _KEYS and self.take("("):
            (value,) = self._arguments()
            return _KEYS[token](value)
        if not token[:1].isdigit() and token[:1] != ".":
            raise ValueError(token)
        return math.radians(float(token)) if self.take("°") else float(token)

    def _arguments(self) -> list[float]:
        values = [self._sum()]
        while self.take(","):
            values.append(self._sum())
        if not self.take(")"):
            raise ValueError("an open bracket")
        return values
