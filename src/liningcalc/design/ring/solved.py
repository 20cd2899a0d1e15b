"""What every ring method gives back."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from liningcalc.mechanics.concrete import Array
from liningcalc.trace.sheet import SolutionSheet


class RingArrays(Protocol):
    """SI values at even angles, clockwise from the crown."""

    @property
    def angles(self) -> Array: ...
    @property
    def moment(self) -> Array: ...
    @property
    def thrust(self) -> Array: ...
    @property
    def shear(self) -> Array: ...
    @property
    def radial(self) -> Array: ...
    @property
    def tangential(self) -> Array: ...


@dataclass(frozen=True)
class SolvedRing:
    solution: SolutionSheet
    arrays: RingArrays
    ground_pressure: Array
    cross_check: RingArrays
    """The same ring by the force method."""
    work_out: Callable[[int], None] | None = None
    """For a method in closed form: write its formulas out at one index."""


CROSS_CHECK_LIMIT = 0.01
