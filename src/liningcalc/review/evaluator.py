"""A second evaluator for stored formulas, with a unit table of its own.

It shares no code with the trace, on purpose: a fault in either shows as a disagreement between the two.
"""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

Formula = Sequence[Any]
Powers = tuple[Fraction | int, ...]
"""Of the kilogram, the metre and the second."""

PURE: Powers = (0, 0, 0)
_FORCE, _LENGTH, _STRESS, _MASS = (1, 1, -2), (0, 1, 0), (1, -1, -2), (1, 0, 0)
_UNITS: dict[str, tuple[str | float, Powers]] = {
    **{name: (size, _FORCE) for name, size in {"N": "1", "kN": "1e3", "MN": "1e6"}.items()},
    **{name: (size, _FORCE) for name, size in {"kgf": "9.80665", "tf": "9806.65"}.items()},
    **{name: (size, _LENGTH) for name, size in {"um": "1e-6", "mm": "1e-3", "cm": "1e-2", "m": "1"}.items()},
    **{name: (size, _STRESS) for name, size in {"Pa": "1", "kPa": "1e3", "MPa": "1e6", "GPa": "1e9"}.items()},
    **{name: (size, PURE) for name, size in {"rad": "1", "%": "0.01", "percent": "0.01"}.items()},
    "deg": (math.radians(1), PURE),
    "km": ("1e3", _LENGTH),
    "kg": ("1", _MASS),
    "t": ("1e3", _MASS),
    "s": ("1", (0, 0, 1)),
    "gal": ("0.01", (0, 1, -2)),
}
FUNCTIONS: dict[str, Callable[[float], float]] = {
    **{name: getattr(math, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh")},
    "cot": lambda angle: math.cos(angle) / math.sin(angle),
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
}
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
_LONGEST_NUMBER = 400
_TIE = 1e-12


class Unsound(Exception):
    """A formula, unit or number that means nothing. Its arguments are the name of a message, and what is at fault."""


class Amount(NamedTuple):
    si: float
    powers: Powers
    bulk: float
    """The size that it would have if no terms cancelled, which sets its rounding error."""


def number(text: str) -> float:
    if len(text) > _LONGEST_NUMBER or not _NUMBER.fullmatch(text):
        raise Unsound("not_a_number", text)
    return float(text)


@lru_cache(maxsize=512)
def unit(name: str) -> tuple[float, Powers]:
    """The size and the dimension of a unit such as `kN*m/m`."""
    size, powers = Fraction(1), PURE
    parts = re.split("(?=[*/])", name.removeprefix("1") if name.startswith("1/") else f"*{name}")[1:] if name else []
    for part in parts:
        atom, power = (part[1:-1], int(part[-1])) if part[-1] in "23456" else (part[1:], 1)
        if atom not in _UNITS or len(parts) > 16:
            raise Unsound("unknown_unit", name)
        power = -power if part[0] == "/" else power
        size *= Fraction(_UNITS[atom][0]) ** power
        powers = _times(powers, _UNITS[atom][1], power)
    return float(size), powers


def amount(value: float, unit_name: str) -> Amount:
    size, powers = unit(unit_name)
    return Amount(value * size, powers, abs(value * size))


def leaves(formula: Formula, taken_in: str | None = None) -> Iterator[tuple[Formula, str | None]]:
    """References and constants in reading order, each with the unit that an empirical formula takes it in."""
    op = formula[0]
    if op in ("ref", "number"):
        yield formula, taken_in
    elif op in ("number_in", "as_unit"):
        yield from leaves(formula[1], formula[2] if op == "number_in" else None)
    else:
        for part in formula[1:]:
            yield from leaves(part)


def evaluate(formula: Formula, known: Mapping[str, Amount]) -> Amount:
    """A value that does not exist is NaN, since a branch that is not taken may hold one."""
    match formula:
        case ["ref", id]:
            return known[id]
        case ["number", text, unit_name]:
            return amount(number(text), unit_name)
        case ["pi"]:
            return Amount(math.pi, PURE, math.pi)
        case ["number_in" | "as_unit" as op, operand, unit_name]:
            inner, (size, powers) = evaluate(operand, known), unit(unit_name)
            if op == "number_in":
                _require(inner.powers == powers, unit_name)
                return Amount(inner.si / size, PURE, inner.bulk / size)
            _require(inner.powers == PURE, unit_name)
            return Amount(inner.si * size, powers, inner.bulk * size)
    op, *parts = formula
    values = [evaluate(part, known) for part in parts]
    powers = _powers(op, parts, values)
    try:
        si, bulk = _value(op, values) if all(math.isfinite(value.si) for value in values) else (math.nan, 0.0)
    except (ArithmeticError, ValueError):
        si, bulk = math.nan, 0.0
    return Amount(si, powers, max(bulk, abs(si)) if math.isfinite(bulk) else abs(si))


def branches(formula: Formula, known: Mapping[str, Amount]) -> list[tuple[Sequence[Formula], Formula]]:
    """The comparisons tried and the branch then taken. There are several where float noise alone decides."""
    if formula[0] != "choose":
        return [([], formula)]
    tests, results = formula[1:-1:2], [*formula[2::2], formula[-1]]
    _common_powers("choose", results, [evaluate(result, known) for result in results])
    possible: list[tuple[Sequence[Formula], Formula]] = []
    for index, (op, *sides) in enumerate(tests):
        left, right = values = [evaluate(side, known) for side in sides]
        _common_powers(op, sides, values)
        if op not in ("le", "lt", "ge", "gt") or math.isnan(left.si + right.si):
            raise Unsound("unknown_operation", op)
        if left.si == right.si == 0:
            is_tie, holds = False, op in ("le", "ge")
        else:
            is_tie = abs(left.si - right.si) <= _TIE * max(left.bulk, right.bulk)
            holds = (left.si < right.si) == (op in ("le", "lt"))
        if holds or is_tie:
            possible.append((tests[: index + 1], results[index]))
        if holds and not is_tie:
            return possible
    return [*possible, (tests, results[-1])]


def _value(op: str, values: Sequence[Amount]) -> tuple[float, float]:
    first, last = values[0], values[-1]
    if op == "add":
        return sum(value.si for value in values), max(value.bulk for value in values)
    if op == "mul":
        return math.prod(value.si for value in values), math.prod(value.bulk for value in values)
    if op == "div":
        return first.si / last.si, first.bulk / abs(last.si) * (last.bulk / abs(last.si))
    if op in ("min", "max"):
        taken = min(values) if op == "min" else max(values)
        return taken.si, max(value.bulk for value in values if abs(value.si - taken.si) <= _TIE * value.bulk)
    if op in ("neg", "abs"):
        return -first.si if op == "neg" else abs(first.si), first.bulk
    function = (lambda x: math.pow(x, last.si)) if op == "pow" else math.sqrt if op == "sqrt" else FUNCTIONS[op]
    result = function(first.si)
    try:
        return result, abs(function(first.si + _TIE * first.bulk) - result) / _TIE
    except (ArithmeticError, ValueError):
        return result, 0.0


def _powers(op: str, parts: Sequence[Formula], values: Sequence[Amount]) -> Powers:
    count = len(values)
    if op in ("add", "min", "max") and count:
        return _common_powers(op, parts, values)
    if (op == "mul" and count) or (op == "div" and count == 2):
        powers = values[0].powers
        for value in values[1:]:
            powers = _times(powers, value.powers, 1 if op == "mul" else -1)
        return powers
    if op == "pow" and count == 2:
        base, exponent = values
        _require(exponent.powers == PURE and (base.powers == PURE or abs(exponent.si) < 100), op)
        return PURE if base.powers == PURE else _times(PURE, base.powers, Fraction(exponent.si).limit_denominator(1000))
    if op in ("neg", "abs", "sqrt") and count == 1:
        return _times(PURE, values[0].powers, Fraction(1, 2) if op == "sqrt" else 1)
    if op in FUNCTIONS and count == 1:
        _require(values[0].powers == PURE, op)
        return PURE
    raise Unsound("unknown_operation", op)


def is_bare_zero(formula: Formula) -> bool:
    """A written 0 fits any dimension, as in max(σ, 0)."""
    return bool(formula[0] == "number" and not formula[2] and number(formula[1]) == 0)


def _common_powers(op: str, parts: Sequence[Formula], values: Sequence[Amount]) -> Powers:
    found = {value.powers for part, value in zip(parts, values, strict=True) if not is_bare_zero(part)}
    _require(len(found) <= 1, op)
    return found.pop() if found else PURE


def _times(powers: Powers, other: Powers, exponent: Fraction | int) -> Powers:
    return tuple(own + exponent * added for own, added in zip(powers, other, strict=True))


def _require(fits: bool, where: str) -> None:
    if not fits:
        raise Unsound("dimensions", where)
