"""The line of numbers under a formula.

Keyed into a calculator, it gives the printed result within one unit of the last digit. So all its numbers are put
into one system of units, and the operands get as many more digits as that needs.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from weakref import WeakKeyDictionary

from liningcalc.trace.entries import Check, Input, Step, Value
from liningcalc.trace.expression import (
    PI,
    TRIGONOMETRIC,
    Conversion,
    Expr,
    Number,
    Operation,
    Quantity,
)
from liningcalc.trace.rounding import digits_of, last_place, rounded, rounded_up
from liningcalc.trace.units import Dimension, unit

_OPPOSITE = {"le": "gt", "lt": "ge", "ge": "lt", "gt": "le"}
_USUAL_EXTRA_DIGITS = 5
_MOST_EXTRA_DIGITS = 11


@dataclass(frozen=True)
class System:
    """Coherent units: inside one, a formula needs no conversion factors."""

    force: str
    length: str

    @property
    def name(self) -> str:
        return f"{self.force}, {self.length}"

    def factor(self, dimension: Dimension) -> float:
        return float(unit(self.force).factor ** dimension[0] * unit(self.length).factor ** dimension[1])


_SYSTEMS = (System("kN", "m"), System("N", "mm"), System("MN", "m"), System("kgf", "cm"), System("tf", "m"))


@dataclass(frozen=True)
class Working:
    conditions: tuple[Expr, ...]
    """For a choice: the comparisons that led to its branch, in numbers, each turned so that it is true."""
    line: Expr
    """The formula, or the branch taken, over `Number` leaves that cite their quantities."""
    reduced: Expr | None
    """For a `min` or `max` of compound arguments: the same with each argument worked out."""
    result: str
    system: str
    """The units that the numbers are in, such as `kN, m`; empty if every number is in its own unit."""


_worked: WeakKeyDictionary[Step | Check, Working] = WeakKeyDictionary()


def working(entry: Step | Check) -> Working:
    """The printed working of a step, or of a check that has a utilisation."""
    # Operands first, from a stack: a chain of steps through hundreds of layers would overflow a recursion.
    pending = [entry]
    while entry not in _worked:
        last = pending[-1]
        operands = last.formula.quantities() if isinstance(last, Step) else ()
        if waiting := [operand for operand in operands if isinstance(operand, Step) and operand not in _worked]:
            pending += waiting
        elif pending.pop() not in _worked:
            _worked[last] = _work_step(last) if isinstance(last, Step) else _work_check(last)
    return _worked[entry]


def forget(entries: Iterable[object]) -> None:
    """Free the workings of entries that will not be printed again."""
    for entry in entries:
        if isinstance(entry, Step | Check):
            _worked.pop(entry, None)


def shown(value: Value | Check, in_unit: str | None = None) -> str:
    """The digits that an entry prints as, wherever it appears. A check with no utilisation has none."""
    if isinstance(value, Check):
        return "" if value.utilisation is None else digits_of(rounded_up(value.utilisation))
    if in_unit is not None and in_unit != value.unit:
        return _operand_digits(value, unit(in_unit).factor, 0)
    if isinstance(value, Input):
        return value.typed
    if isinstance(value, Step):
        return working(value).result
    return digits_of(rounded(value.value, last_place(value.value) if value.place is None else value.place))


def _work_step(step: Step) -> Working:
    formula, conditions = _branch_taken(step.formula)
    writer = _Writer(formula, conditions, step.unit)
    reduced = writer.reduced
    for place, most_extra in _places(step, formula):
        result = rounded(step.value, place)
        for extra in range(most_extra + 1):
            line = writer.line(extra)
            if _gives(line, result, step.unit) and (reduced is None or _gives(reduced(extra), result, step.unit)):
                printed = digits_of(result)
                middle = None if reduced is None else reduced(extra)
                return Working(writer.conditions(), line, middle, printed, writer.system_name)
    raise ArithmeticError(f"no line of numbers reproduces {step.id}")


def _places(step: Step, formula: Expr) -> Iterator[tuple[int, int]]:
    """Last places to try for the result, each with the most digits that its operands may gain."""
    place = last_place(step.value) if step.place is None else step.place
    if step.value != 0 or step.place is not None:
        yield place, _USUAL_EXTRA_DIGITS
    # What is left of a cancellation prints to the decimals of the terms that cancelled.
    terms = _size_of_terms(formula) / unit(step.unit).factor
    if step.place is None and abs(step.value) < 1e-4 * terms:
        place = last_place(terms)
    for coarser in range(30):
        yield place + coarser, _MOST_EXTRA_DIGITS


def _size_of_terms(expr: Expr) -> float:
    if not isinstance(expr, Operation):
        return abs(expr.si)
    if expr.op in ("add", "neg", "abs"):
        return max(map(_size_of_terms, expr.args))
    if expr.op == "mul":
        return math.prod(map(_size_of_terms, expr.args))
    if expr.op == "div":
        return _size_of_terms(expr.args[0]) / abs(expr.args[1].si)
    return 1.0 if expr.op in ("sin", "cos") else abs(expr.si)


def _work_check(check: Check) -> Working:
    if check.demand is None or check.capacity is None or check.utilisation is None:
        raise ValueError(f"{check.id} has no utilisation")
    writer = _Writer(check.demand / check.capacity, (), "", common_unit=check.capacity.unit)
    result = rounded_up(check.utilisation)
    for extra in range(_MOST_EXTRA_DIGITS + 1):
        line = writer.line(extra)
        if _gives(line, result, "") and (line.si <= 1) == (check.verdict == "OK"):
            break
    return Working((), line, None, digits_of(result), "")


def _gives(line: Expr, result: Decimal, result_unit: str) -> bool:
    keyed = math.degrees(line.si) if result_unit == "deg" else line.si
    one_unit = 10.0 ** int(result.as_tuple().exponent)
    return abs(keyed - float(result)) < 0.99999 * one_unit


def _branch_taken(formula: Expr) -> tuple[Expr, tuple[Expr, ...]]:
    if not (isinstance(formula, Operation) and formula.op == "choose"):
        return formula, ()
    tried = [test for test in formula.args[: formula.taken : 2] if isinstance(test, Operation)]
    conditions = tuple(test if test.si else Operation(_OPPOSITE[test.op], test.args) for test in tried)
    return formula.args[formula.taken], conditions


@cache
def _power_of_ten(ratio: float) -> int | None:
    exponent = round(math.log10(ratio))
    return exponent if math.isclose(ratio, 10.0**exponent, rel_tol=1e-12) else None


def _operand_digits(operand: Quantity | Number, factor: float, extra: int) -> str:
    """An operand in the unit of size `factor`. Typed digits are kept wherever a shift of the point converts them."""
    shift = _power_of_ten(unit(operand.unit).factor / factor)
    converted = operand.si / factor
    if shift is None:
        usual = rounded(converted, last_place(converted))
    else:
        own = operand.text if isinstance(operand, Number) else shown(operand) if isinstance(operand, Value) else ""
        if shift == 0 and (isinstance(operand, Number | Input) or not extra):
            return own
        usual = Decimal(own).scaleb(shift)
        if isinstance(operand, Number | Input):
            return digits_of(usual if usual else Decimal(0))
    if not extra or converted == 0:
        return digits_of(usual)
    usual_place = int(usual.as_tuple().exponent)
    longer = rounded(converted, min(usual_place, last_place(converted) + 1) - extra).normalize()
    return digits_of(longer if int(longer.as_tuple().exponent) < usual_place else usual)


def _scaled(line: Expr, ratio: float, extra: int) -> Expr:
    """The line times the factor that brings it into another unit."""
    exponent = _power_of_ten(ratio)
    if exponent is None:
        return line * Number(digits_of(rounded(ratio, last_place(ratio, 6) - extra).normalize()))
    return line * Operation("pow", (Number("10"), Number(str(exponent)))) if exponent else line


class _Writer:
    """Puts numbers in the place of a formula's symbols."""

    def __init__(self, formula: Expr, conditions: tuple[Expr, ...], result_unit: str, common_unit: str = "") -> None:
        self.formula, self.tests, self.result_unit, self.common_unit = formula, conditions, result_unit, common_unit
        units = [name for part in (formula, *conditions) for name in _operand_units(part)]
        self.system = min(_SYSTEMS, key=lambda system: self._conversions(system, units))
        self.system_name = self.system.name if self._conversions(self.system, units) else ""

    def _conversions(self, system: System, units: list[str]) -> float:
        """How much a reader has to convert. A factor that is no power of ten is the most work."""

        def cost(name: str) -> int:
            size = unit(name)
            shift = _power_of_ten(size.factor / system.factor(size.dimension))
            return 0 if shift == 0 or name in ("deg", "%") else 10 if shift is None else 1

        return sum(map(cost, units)) + 2.5 * cost(self.result_unit)

    def line(self, extra: int) -> Expr:
        return self._in_result_unit(self._numbers(self.formula, extra, self.result_unit == "deg"), extra)

    @property
    def reduced(self) -> Callable[[int], Expr] | None:
        formula = self.formula
        if not isinstance(formula, Operation) or formula.op not in ("min", "max"):
            return None
        if not any(isinstance(arg, Operation | Conversion) for arg in formula.args):
            return None
        factor, degrees = unit(self.result_unit).factor, "deg" if self.result_unit == "deg" else ""

        def argument(arg: Expr, extra: int) -> Expr:
            if isinstance(arg, Number | Quantity):
                return Number(_operand_digits(arg, factor, extra) if arg.si else "0", degrees)
            return Number(digits_of(rounded(arg.si / factor, last_place(arg.si / factor) - extra)), degrees)

        return lambda extra: Operation(formula.op, tuple(argument(arg, extra) for arg in formula.args))

    def conditions(self) -> tuple[Expr, ...]:
        return tuple(map(self._true_in_numbers, self.tests))

    def _true_in_numbers(self, test: Expr) -> Expr:
        assert isinstance(test, Operation)
        degrees = all(name == "deg" for name in _operand_units(test))
        for extra in range(_MOST_EXTRA_DIGITS + 1):
            if (numbers := self._numbers(test, extra, degrees)).si == 1:
                return numbers
        # The two sides differ by float noise alone, so on paper they are equal.
        assert isinstance(numbers, Operation)
        return Operation({"lt": "le", "gt": "ge"}.get(test.op, test.op), numbers.args)

    def _in_result_unit(self, line: Expr, extra: int) -> Expr:
        size = unit(self.result_unit)
        if self.result_unit == "deg":
            return line
        return _scaled(line, self.system.factor(size.dimension) / size.factor, extra)

    def _numbers(self, expr: Expr, extra: int, degrees: bool) -> Expr:
        if isinstance(expr, Operation):
            degrees = degrees or expr.op in TRIGONOMETRIC
            return Operation(expr.op, tuple(self._numbers(arg, extra, degrees) for arg in expr.args))
        if isinstance(expr, Conversion):
            size = unit(expr.unit)
            if isinstance(expr.operand, Quantity) and expr.op == "number_in":
                return Number(_operand_digits(expr.operand, size.factor, extra), cites=expr.operand.id)
            inner = self._numbers(expr.operand, extra, degrees)
            return _scaled(inner, size.factor / self.system.factor(size.dimension), extra)
        if not isinstance(expr, Number | Quantity):
            return PI
        cites = expr.id if isinstance(expr, Quantity) else ""
        if degrees and expr.unit == "deg":
            return Number(_operand_digits(expr, unit("deg").factor, extra), "deg", cites)
        factor = unit(self.common_unit).factor if self.common_unit else self.system.factor(expr.dimension)
        return Number(_operand_digits(expr, factor, extra), cites=cites)


def _operand_units(expr: Expr) -> Iterator[str]:
    if isinstance(expr, Operation):
        for arg in expr.args:
            yield from _operand_units(arg)
    elif isinstance(expr, Conversion):
        if expr.op == "as_unit":
            yield expr.unit
            yield from _operand_units(expr.operand)
    elif isinstance(expr, Number | Quantity) and expr.unit:
        yield expr.unit
