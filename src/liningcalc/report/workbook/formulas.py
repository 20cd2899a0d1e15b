"""Expression trees as spreadsheet formulas. Each cell holds its value in the unit printed beside it."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate

from liningcalc.report.workbook import limits
from liningcalc.trace.expression import COMPARISONS, PI, Conversion, Expr, Number, Operation, Pi, Quantity, is_op
from liningcalc.trace.notation import PlainNotation
from liningcalc.trace.units import Dimension, unit

_UNARY_MINUS = "-"
_SIGNS = {"add": "+", "sub": "-", "mul": "*", "neg": _UNARY_MINUS, "le": "<=", "lt": "<", "ge": ">=", "gt": ">"}
_SYSTEMS = (("kN", "m"), ("N", "mm"), ("kgf", "cm"), ("tf", "m"))
_MOST_PARTS = 16

Hold = Callable[[str, float | str], str]
"""Puts a formula and its value in a cell of their own, and names that cell."""


class SpreadsheetNotation(PlainNotation):
    """Writes a tree of pure numbers, in which a quantity's symbol is its cell."""

    def leaf(self, expr: Number | Pi | Quantity) -> str:
        if isinstance(expr, Number):
            return repr(expr.si).upper().removesuffix(".0")
        return expr.symbol if isinstance(expr, Quantity) else "PI()"

    def sign(self, name: str) -> str:
        return _SIGNS[name]

    def row(self, parts: Sequence[str]) -> str:
        # A spreadsheet's unary minus binds tighter than its power: -A1^2 is (-A1)^2.
        if parts[0] == _UNARY_MINUS and "^" in parts[1]:
            return f"-({parts[1]})"
        return "".join(parts)

    def fraction(self, numerator: str, denominator: str) -> str:
        return f"{numerator}/{denominator}"

    def call(self, name: str, args: Sequence[str], taken: int | None) -> str:
        return f"(1/TAN({args[0]}))" if name == "cot" else f"{name.upper()}({','.join(args)})"

    def cases(self, branches: Sequence[tuple[str, str]], otherwise: str, taken: int) -> str:
        return "".join(f"IF({condition},{value}," for condition, value in branches) + otherwise + ")" * len(branches)


def formula(expr: Expr, result_unit: str, cell_of: Callable[[str], str], hold: Hold | None = None) -> str:
    """The formula, without its `=`, in the coherent system of units that needs the fewest conversion factors.

    With `hold`, parts of it go to cells of their own until it is small enough for Excel.
    """
    names = [node.unit for node in expr.walk() if isinstance(node, Number | Quantity | Conversion)] + [result_unit]
    systems = (_System(force, length, cell_of) for force, length in _SYSTEMS)
    system = min(systems, key=lambda system: sum(not math.isclose(system.size_of(name), 1) for name in names))
    pure = system.pure(expr, 1 / system.size_of(result_unit))
    return SpreadsheetNotation().write(pure if hold is None else _divided(pure, hold))


def fits(written: str) -> bool:
    levels = accumulate((character == "(") - (character == ")") for character in written)
    is_short = len(written) <= limits.PART_LENGTH and written.count(",") < limits.PART_ARGUMENTS
    return is_short and (written.count("(") <= limits.PART_LEVELS or max(levels) <= limits.PART_LEVELS)


def _divided(expr: Expr, hold: Hold) -> Expr:
    if not isinstance(expr, Operation) or fits(SpreadsheetNotation().write(expr)):
        return expr

    def held(part: Expr) -> Expr:
        if is_op(part, *COMPARISONS) and isinstance(part, Operation):
            return Operation(part.op, tuple(map(held, part.args)))
        if not isinstance(part, Operation):
            return part
        cell = hold(SpreadsheetNotation().write(_divided(part, hold)), part.si if math.isfinite(part.si) else "#NUM!")
        return Quantity(cell, cell, part.si, "")

    op, args = expr.op, expr.args
    if op == "choose" and len(args) > _MOST_PARTS + 1:
        rest = held(Operation(op, args[_MOST_PARTS:]))
        return Operation(op, (*map(held, args[:_MOST_PARTS]), rest))
    if op != "choose" and len(args) > _MOST_PARTS:
        size = math.ceil(len(args) / _MOST_PARTS)
        batches = (args[at : at + size] for at in range(0, len(args), size))
        args = tuple(Operation(op, batch) if len(batch) > 1 else batch[0] for batch in batches)
    return Operation(op, tuple(map(held, args)))


class _System:
    def __init__(self, force: str, length: str, cell_of: Callable[[str], str]) -> None:
        self._force, self._length, self._cell_of = unit(force).factor, unit(length).factor, cell_of

    def size_of(self, name: str) -> float:
        return unit(name).factor / self._factor(unit(name).dimension)

    def _factor(self, dimension: Dimension) -> float:
        return float(self._force ** dimension[0] * self._length ** dimension[1])

    def pure(self, expr: Expr, scale: float = 1.0) -> Expr:
        """The same tree over pure numbers in this system, times `scale`."""
        if isinstance(expr, Quantity):
            return _times(Quantity(expr.id, self._cell_of(expr.id), expr.value, ""), self.size_of(expr.unit) * scale)
        if isinstance(expr, Number):
            return _times(Number(expr.text), self.size_of(expr.unit) * scale)
        if isinstance(expr, Conversion):
            size = self.size_of(expr.unit)
            return self.pure(expr.operand, scale / size if expr.op == "number_in" else scale * size)
        if isinstance(expr, Operation) and expr.op == "choose":
            parts = (self.pure(arg, 1.0 if is_op(arg, *COMPARISONS) else scale) for arg in expr.args)
            return Operation(expr.op, tuple(parts))
        if isinstance(expr, Operation):
            return _times(Operation(expr.op, tuple(map(self.pure, expr.args))), scale)
        return _times(expr, scale)


def _times(expr: Expr, factor: float) -> Expr:
    if math.isclose(factor, 1, rel_tol=1e-13):
        return expr
    if math.isclose(factor, math.pi / 180, rel_tol=1e-13):
        return expr * PI / 180
    if math.isclose(factor, 180 / math.pi, rel_tol=1e-13):
        return expr * 180 / PI
    times, over = f"{factor:.15g}", f"{1 / factor:.15g}"
    return (
        expr / Number(over)
        if len(over) < len(times) or (len(over) == len(times) and factor < 1)
        else expr * Number(times)
    )
