"""Immutable expression trees over quantities with units.

Every node knows its value in SI and its dimension from the moment that it is built, so a formula whose dimensions
do not fit cannot exist. A value that does not exist (1/0, √−1) is NaN here, and is refused when it becomes a step.
While a check searches for its governing point, a value is an array: see `search`.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import cast

from liningcalc.trace.units import DIMENSIONLESS, Dimension, Exponent, UnitError, describe, unit

_set = object.__setattr__
"""How a frozen node takes its fields."""


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Expr:
    si: float = field(init=False)
    dimension: Dimension = field(init=False)

    def _settle(self, si: float, dimension: Dimension) -> None:
        _set(self, "si", si)
        _set(self, "dimension", dimension)

    def __add__(self, other: Operand) -> Expr:
        return Operation("add", (*_operands(self, "add"), *_operands(as_expr(other), "add")))

    def __radd__(self, other: Operand) -> Expr:
        return as_expr(other) + self

    def __sub__(self, other: Operand) -> Expr:
        return Operation("add", (*_operands(self, "add"), Operation("neg", (as_expr(other),))))

    def __rsub__(self, other: Operand) -> Expr:
        return as_expr(other) - self

    def __mul__(self, other: Operand) -> Expr:
        return Operation("mul", (*_operands(self, "mul"), as_expr(other)))

    def __rmul__(self, other: Operand) -> Expr:
        return as_expr(other) * self

    def __truediv__(self, other: Operand) -> Expr:
        return Operation("div", (self, as_expr(other)))

    def __rtruediv__(self, other: Operand) -> Expr:
        return as_expr(other) / self

    def __pow__(self, other: Operand) -> Expr:
        return Operation("pow", (self, as_expr(other)))

    def __neg__(self) -> Expr:
        return Operation("neg", (self,))

    def __abs__(self) -> Expr:
        return Operation("abs", (self,))

    def __le__(self, other: Operand) -> Expr:
        return Operation("le", (self, as_expr(other)))

    def __lt__(self, other: Operand) -> Expr:
        return Operation("lt", (self, as_expr(other)))

    def __ge__(self, other: Operand) -> Expr:
        return Operation("ge", (self, as_expr(other)))

    def __gt__(self, other: Operand) -> Expr:
        return Operation("gt", (self, as_expr(other)))

    def __bool__(self) -> bool:
        # Python's own `if`, `min` and `max` would take a branch that the report could not show.
        raise TypeError("an expression has no truth value: use choose, minimum or maximum, or compare its .si")

    def as_unit(self, name: str) -> Expr:
        """Give the pure number from an empirical formula the unit that its author states."""
        return Conversion("as_unit", self, name)

    def quantities(self) -> tuple[Quantity, ...]:
        """The quantities in the formula, each once, in reading order."""
        return tuple({node.id: node for node in self.walk() if isinstance(node, Quantity)}.values())

    def walk(self) -> list[Expr]:
        """Every node, in reading order."""
        found, pending = [], [self]
        while pending:
            found.append(node := pending.pop())
            if isinstance(node, Operation):
                pending += node.args[::-1]
            elif isinstance(node, Conversion):
                pending.append(node.operand)
        return found


Operand = Expr | int | float | Fraction


@dataclass(frozen=True, eq=False)
class Number(Expr):
    """A constant, which prints with the digits given."""

    text: str
    unit: str = ""
    cites: str = ""
    """In a line of numbers, the id of the quantity that this one stands for."""

    def __post_init__(self) -> None:
        size = unit(self.unit)
        self._settle(float(self.text) * size.factor, size.dimension)


@dataclass(frozen=True, eq=False)
class Pi(Expr):
    def __post_init__(self) -> None:
        self._settle(math.pi, DIMENSIONLESS)


PI = Pi()


@dataclass(frozen=True, eq=False, repr=False)
class Quantity(Expr):
    """A named value: the leaf through which a formula cites an input or an earlier step."""

    id: str
    symbol: str
    """A base with an optional subscript and superscript: `f'_cd`, `σ_v,1`, `L^*`."""
    value: float
    """In `unit`, at full precision."""
    unit: str

    def __post_init__(self) -> None:
        size = unit(self.unit)
        self._settle(self.value * size.factor, size.dimension)

    def __repr__(self) -> str:
        return f"<{self.id} = {self.value!r} {self.unit}>"

    def number_in(self, name: str) -> Expr:
        """The pure number that an empirical formula takes, such as a depth in metres."""
        return Conversion("number_in", self, name)

    def value_in(self, name: str) -> float:
        if unit(name).dimension != self.dimension:
            raise UnitError(f"{self.id} is in {self.unit!r}, which does not convert to {name!r}")
        return self.si / unit(name).factor


@dataclass(frozen=True, eq=False)
class Conversion(Expr):
    """The edge of an empirical formula: `number_in` takes a unit off, and `as_unit` puts one on."""

    op: str
    operand: Expr
    unit: str

    def __post_init__(self) -> None:
        size = unit(self.unit)
        if is_op(self.operand, *_STANDS_ALONE):
            raise TypeError("give the unit to each branch of a choice, not to the whole")
        if self.op == "number_in":
            _require(self.operand.dimension, size.dimension, f"take a number in {self.unit}")
            self._settle(self.operand.si / size.factor, DIMENSIONLESS)
        else:
            _require(self.operand.dimension, DIMENSIONLESS, f"give the unit {self.unit}")
            self._settle(self.operand.si * size.factor, size.dimension)


TRIGONOMETRIC: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
}
_PURE_FUNCTIONS: dict[str, Callable[[float], float]] = TRIGONOMETRIC | {
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
}
TIE = 1e-14
"""Values this close are one value in two units, such as 6.6 m and 6600 mm."""


def _sum(*terms: float) -> float:
    total = math.fsum(terms)
    return total if abs(total) > TIE * max(map(abs, terms)) else 0.0


COMPARISONS: dict[str, Callable[[float, float], bool]] = {
    "le": lambda a, b: _sum(a, -b) <= 0,
    "lt": lambda a, b: _sum(a, -b) < 0,
    "ge": lambda a, b: _sum(a, -b) >= 0,
    "gt": lambda a, b: _sum(a, -b) > 0,
}
_STANDS_ALONE = frozenset({"choose", *COMPARISONS})
_ARITHMETIC: dict[str, Callable[..., float]] = {
    "add": _sum,
    "mul": lambda *factors: math.prod(factors),
    "div": operator.truediv,
    "pow": math.pow,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": math.sqrt,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
    **_PURE_FUNCTIONS,
    **COMPARISONS,
}


@dataclass(frozen=True, eq=False, init=False, slots=True)
class Operation(Expr):
    """An operator or a function. `add` and `mul` take any number of arguments, and `a − b` is `add(a, neg(b))`.

    `choose` takes condition, value, condition, value, ..., and last the value for when no condition holds.
    """

    op: str
    args: tuple[Expr, ...]

    def __init__(self, op: str, args: tuple[Expr, ...]) -> None:
        for arg in (*args[1::2], args[-1]) if op == "choose" else args:
            if type(arg) is Operation and arg.op in _STANDS_ALONE:
                raise TypeError("a choice must be a step's whole formula, and a comparison one of its conditions")
        _set(self, "op", op)
        _set(self, "args", args)
        _set(self, "si", _evaluate(op, [arg.si for arg in args]))
        _set(self, "dimension", _dimension(op, args))

    @property
    def taken(self) -> int:
        """For `min`, `max` and `choose`: the index of the argument that gave the value."""
        if self.op == "choose":
            return _chosen([arg.si for arg in self.args])
        return next((index for index, arg in enumerate(self.args) if arg.si == self.si), 0)


def _chosen(values: list[float]) -> int:
    last = len(values) - 1
    return next((index + 1 for index in range(0, last, 2) if values[index] == 1), last)


def _evaluate(op: str, values: list[float]) -> float:
    is_finite = True
    for value in values:
        if not isinstance(value, float):
            from liningcalc.trace import arrays

            return cast(float, arrays.evaluate(op, values))
        is_finite = is_finite and math.isfinite(value)
    if op == "choose":
        return math.nan if math.isnan(sum(values[:-1:2])) else values[_chosen(values)]
    try:
        # Not every operator passes NaN on: min(1, NaN) is 1, and NaN ** 0 is 1.
        return float(_ARITHMETIC[op](*values)) if is_finite else math.nan
    except (ArithmeticError, ValueError):
        return math.nan


def is_op(expr: Expr, *ops: str) -> bool:
    return isinstance(expr, Operation) and expr.op in ops


def _operands(expr: Expr, op: str) -> tuple[Expr, ...]:
    return expr.args if isinstance(expr, Operation) and expr.op == op else (expr,)


def _require(found: Dimension, wanted: Dimension, action: str) -> None:
    if found != wanted:
        raise UnitError(f"cannot {action}: {describe(found)} is not {describe(wanted)}")


def _dimension(op: str, args: tuple[Expr, ...]) -> Dimension:
    first = args[0].dimension
    if op == "mul":
        for arg in args[1:]:
            first = _combined(first, arg.dimension, 1)
        return first
    if op == "div":
        return _combined(first, args[1].dimension, -1)
    if op == "sqrt":
        return _combined(DIMENSIONLESS, first, Fraction(1, 2))
    if op == "pow":
        return _power_dimension(*args)
    if op in _PURE_FUNCTIONS:
        _require(first, DIMENSIONLESS, f"take {op}")
        return DIMENSIONLESS
    peers = (*args[1::2], args[-1]) if op == "choose" else args
    if op not in _STANDS_ALONE and peers[-1].dimension == first and len(peers) <= 2:
        return first
    # A written 0 fits any dimension, as in max(σ, 0).
    dimensions = [arg.dimension for arg in peers if not (isinstance(arg, Number) and arg.si == 0 and not arg.unit)]
    for other in dimensions[1:]:
        _require(other, dimensions[0], "add" if op == "add" else "compare")
    return dimensions[0] if dimensions and op not in COMPARISONS else DIMENSIONLESS


@lru_cache(maxsize=1024)
def _combined(base: Dimension, other: Dimension, power: Exponent) -> Dimension:
    return (base[0] + power * other[0], base[1] + power * other[1], base[2] + power * other[2])


def _power_dimension(base: Expr, exponent: Expr) -> Dimension:
    _require(exponent.dimension, DIMENSIONLESS, "use as an exponent")
    if base.dimension == DIMENSIONLESS:
        return DIMENSIONLESS
    if exponent.quantities() or not math.isfinite(exponent.si):
        raise UnitError(f"the exponent of a quantity in {describe(base.dimension)} must be a constant")
    power = int(exponent.si) if exponent.si.is_integer() else Fraction(exponent.si).limit_denominator(1000)
    return _combined(DIMENSIONLESS, base.dimension, power)


def as_expr(value: Operand) -> Expr:
    return value if isinstance(value, Expr) else _literal(value)


@lru_cache(maxsize=1024, typed=True)
def _literal(value: int | float | Fraction) -> Expr:
    if value < 0:
        return -_literal(-value)
    if isinstance(value, Fraction):
        return _literal(value.numerator) / value.denominator if value.denominator > 1 else _literal(value.numerator)
    text = repr(float(value)) if isinstance(value, float) else str(value)
    digits, _, exponent = text.partition("e")
    return Number(f"{digits}e{int(exponent)}" if exponent else text)


def constant(text: str, unit: str = "") -> Expr:
    """A constant with its own digits or a unit: `constant("0.20")`, `constant("45", "deg")`."""
    return Number(text, unit)


def total(terms: Iterable[Operand]) -> Expr:
    """The sum of any number of terms."""
    args = tuple(map(as_expr, terms))
    return Operation("add", args) if len(args) > 1 else args[0] if args else as_expr(0)


def minimum(*values: Operand) -> Expr:
    return Operation("min", tuple(map(as_expr, values))) if len(values) != 1 else as_expr(values[0])


def maximum(*values: Operand) -> Expr:
    return Operation("max", tuple(map(as_expr, values))) if len(values) != 1 else as_expr(values[0])


def choose(*branches: tuple[Expr, Operand], otherwise: Operand) -> Expr:
    """The value of the first branch whose comparison holds. It must be a step's whole formula."""
    if not branches or not all(is_op(condition, *COMPARISONS) for condition, _ in branches):
        raise TypeError("each branch of choose starts with a comparison, such as H <= 2 * D")
    return Operation("choose", (*(as_expr(part) for branch in branches for part in branch), as_expr(otherwise)))


def _function(name: str) -> Callable[[Operand], Expr]:
    return lambda argument: Operation(name, (as_expr(argument),))


sqrt, exp, ln, log10 = map(_function, ("sqrt", "exp", "ln", "log10"))
sin, cos, tan, cot = map(_function, ("sin", "cos", "tan", "cot"))
asin, acos, atan = map(_function, ("asin", "acos", "atan"))
sinh, cosh, tanh = map(_function, ("sinh", "cosh", "tanh"))
