"""Section forces on their way to a check, whatever found them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.concrete import Array
from liningcalc.trace.entries import Check, Setting, Solution, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class ForcePoint:
    """The forces at one point, as entries that a formula can cite."""

    position: Text
    moment: Value
    thrust: Value
    shear: Value | None


@dataclass(frozen=True)
class ForceSet:
    """The points of one load case, or one row of a table. Forces are SI and per metre, with load factors."""

    id: str
    """`<stage>.<load case or row>`, as it stands in the ids of checks."""
    context: Text
    moment: Array
    thrust: Array
    shear: Array | None
    inputs: tuple[Value | Solution, ...]
    """What the arrays came from."""
    pick: Callable[[Sheet, int], ForcePoint] | None = None
    """For forces that are entries already, such as typed rows."""
    position: Callable[[int], Text] | None = None
    """For forces from an analysis: where an index lies."""

    def governing_point(self, sheet: Sheet, index: int, chosen_by: Iterable[Value | Setting]) -> ForcePoint:
        """Record the search for the worst point. `chosen_by` is all that decided it, besides the forces."""
        if self.position is None:
            assert self.pick is not None
            return self.pick(sheet, index)
        position, sheet = self.position(index), sheet.using(TEXT)
        method = TEXT("search_method", count=len(self.moment), position=position)
        search = sheet.solution("search", [*self.inputs, *chosen_by], method=method)

        def force(name: str, symbol: str, values: Array, unit: str) -> Value:
            scale = float(np.abs(values).max())
            # A ring under even pressure has thrust alone: the rest is rounding error throughout.
            if scale < 1e-9 * float(np.abs(self.thrust).max()):
                return search.result(name, symbol, 0.0, unit)
            return search.result(name, symbol, float(values[index]), unit, scale=scale)

        return ForcePoint(
            position,
            force("design_moment", "M_d", self.moment, "kN*m/m"),
            force("design_thrust", "N_d", self.thrust, "kN/m"),
            None if self.shear is None else force("design_shear", "Q_d", self.shear, "kN/m"),
        )


def first_greatest(values: Array) -> int:
    """The index of the greatest value. Of mirror points that differ by rounding error, always the first."""
    greatest = float(values.max())
    return int(np.argmax(values >= (greatest - 1e-7 * abs(greatest) if np.isfinite(greatest) else greatest)))


def governing_index(checks: Sequence[Check]) -> int:
    return max(range(len(checks)), key=lambda index: checks[index].severity)
