"""A working tried at many points at once.

The function that writes a check's steps is given a trial sheet, on which values hold arrays and nothing is recorded.
Where it asks whether a condition `holds` and the points differ, they are divided and each part is tried by itself.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from liningcalc.trace.entries import Result, Solution, Step
from liningcalc.trace.expression import Expr, Operand, as_expr
from liningcalc.trace.ledger import Added
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.text import NO_TEXT, Text
from liningcalc.trace.units import unit as find_unit

_NO_SOLUTION = Solution(id="", title=NO_TEXT, method=NO_TEXT, inputs=())


class _Divided(Exception):
    """Its argument says at which points the condition holds."""


@dataclass(frozen=True)
class _Trial(Sheet):
    @property
    def is_brief(self) -> bool:
        return True

    def holds(self, condition: Any) -> bool:
        truth = np.asarray(condition.si if isinstance(condition, Expr) else condition) == 1
        if truth.any() and not truth.all():
            raise _Divided(truth)
        return bool(truth.all())

    def step(self, name: str, symbol: str, formula: Operand, unit: str = "", **_: Any) -> Step:
        formula = as_expr(formula)
        return Step(name, symbol, formula.si / find_unit(unit).factor, unit, title=NO_TEXT, formula=formula)

    def solution(self, name: str, inputs: Any, **_: Any) -> SolutionSheet:
        return _TrialSolution(self, _NO_SOLUTION)

    def _title(self, name: str, given: Text | None) -> Text:
        return NO_TEXT

    def _add(self, entry: Added) -> Added:
        return entry


class _TrialSolution(SolutionSheet):
    def on(self, sheet: Sheet) -> SolutionSheet:
        return self

    def result(self, name: str, symbol: str, si: Any, unit: str = "", **_: Any) -> Result:
        return Result(name, symbol, si / find_unit(unit).factor, unit, title=NO_TEXT, solution="")

    def evidence(self, name: str, symbol: str, ratio: Any, limit: float, unit: str = "", **_: Any) -> Result:
        return self.result(name, symbol, ratio, unit)


def trial(sheet: Sheet) -> Sheet:
    """A sheet that calculates like this one, and records nothing."""
    return sheet if isinstance(sheet, _Trial) else _Trial(sheet.calculation, [], [], sheet.catalogue)


def over_points(
    sheet: Sheet, count: int, work: Callable[[Sheet, NDArray[np.intp]], Sequence[Any]]
) -> NDArray[np.float64]:
    """One row for each formula or number that `work` returns, and one column for each point."""
    pending, parts = [np.arange(count)], []
    with np.errstate(all="ignore"):
        while pending:
            indices = pending.pop()
            try:
                parts.append((indices, work(trial(sheet), indices)))
            except _Divided as divided:
                pending += [indices[divided.args[0]], indices[~divided.args[0]]]
    found = np.empty((len(parts[0][1]), count))
    for indices, values in parts:
        for row, value in zip(found, values, strict=True):
            row[indices] = value.si if isinstance(value, Expr) else value
    return found
