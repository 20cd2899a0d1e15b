"""Section forces on their way to a check, whatever found them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.concrete import Array
from liningcalc.trace.entries import Check, Solution, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Text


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
    pick: Callable[[Sheet, int], ForcePoint]
    """Write the forces at one index onto a sheet."""


def first_greatest(values: Array) -> int:
    """The index of the greatest value. Of mirror points that differ by rounding error, always the first."""
    greatest = float(values.max())
    return int(np.argmax(values >= (greatest - 1e-7 * abs(greatest) if np.isfinite(greatest) else greatest)))


def governing_index(checks: Sequence[Check]) -> int:
    return max(range(len(checks)), key=lambda index: checks[index].severity)
