"""The points of several force sets end to end, so that one working serves them all, or any one of them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any, TypeVar

import numpy as np

from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.search import over_points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_FOUND = {
    "moment": ("design_moment", "M_d", "kN*m/m"),
    "thrust": ("design_thrust", "N_d", "kN/m"),
    "shear": ("design_shear", "Q_d", "kN/m"),
    "radial": ("radial", "S_r", "kN"),
    "tangential": ("tangential", "S_t", "kN"),
}
_WHOLE = {"moment": ("M", "kN*m"), "thrust": ("N", "kN"), "shear": ("Q", "kN")}
_NOISE = 1e-9
_SHEAR_NOISE = 1e-4
"""At a polygon's corner the shear is a difference of two large forces, and second order leaves about this much."""
T = TypeVar("T")


@dataclass(frozen=True)
class Point:
    """The forces at one point, as formulas. During a search it stands for many points, and they hold arrays."""

    index: int | Indices
    forces: Mapping[str, Expr]
    position: Text = NO_TEXT
    among: "Points | None" = None

    def __getitem__(self, name: str) -> Expr:
        return self.forces[name]

    def of(self, solved: Any) -> Any:
        """This point's share of what a solver found for all points."""
        return solved[self.index]

    def pick(self, sheet: Sheet, by_combination: Mapping[Combination, T]) -> T:
        """What belongs to this point's combination, such as the model that it was solved with."""
        assert self.among is not None
        own = [by_combination[forces.combination] for forces in self.among.sets]
        owners = self.among.owners[self.index]
        return next(each for each in own if sheet.holds(np.array([other is each for other in own])[owners]))

    def written(self, sheet: Sheet, name: str) -> Value:
        """The moment, thrust or shear on a whole section, as a value that further formulas can cite."""
        force, (symbol, unit) = self.forces[name], _WHOLE[name]
        return force if isinstance(force, Value) else sheet.using(TEXT).step(name, symbol, force, unit)


View = Callable[[Sheet, Point], Point]
"""From the forces of a set to those on the part that is checked."""


@dataclass(frozen=True)
class Points:
    sheet: Sheet
    sets: Sequence[ForceSet]
    view: View = lambda sheet, point: point
    reads: tuple[Value, ...] = ()
    """All that the view reads."""

    def seen_as(self, view: View, reads: Iterable[Value] = ()) -> "Points":
        return replace(
            self, view=lambda sheet, point: view(sheet, self.view(sheet, point)), reads=(*self.reads, *reads)
        )

    def over_width(self, width: Value) -> "Points":
        return self.seen_as(lambda _, at: replace(at, forces={name: each * width for name, each in at.forces.items()}))

    def where(self, wanted: Callable[[ForceSet], bool]) -> "Points":
        return replace(self, sets=[forces for forces in self.sets if wanted(forces)])

    @cached_property
    def spans(self) -> dict[ForceSet, slice]:
        ends = pairwise(accumulate(map(len, self.sets), initial=0))
        return {forces: slice(*span) for forces, span in zip(self.sets, ends, strict=True)}

    @cached_property
    def owners(self) -> Indices:
        """Of each point, the number of its set."""
        return np.repeat(np.arange(len(self.sets)), [len(forces) for forces in self.sets])

    @cached_property
    def _arrays(self) -> dict[str, Floats]:
        """A set that lacks a force has none of it."""
        names = dict.fromkeys(name for forces in self.sets for name in forces.forces)
        return {name: np.concatenate([_without_noise(forces, name) for forces in self.sets]) for name in names}

    def evaluate(self, work: Callable[[Sheet, Point], Sequence[Any]]) -> Floats:
        """One row for each formula that `work` returns, and one column for each point."""

        def at(sheet: Sheet, indices: Indices) -> Sequence[Any]:
            found: Any = sheet.solution("", ())
            typed = self.sets[0].typed
            units = {name: _WHOLE[name][1] if _is_whole(typed) else _FOUND[name][2] for name in self._arrays}
            forces = {name: found.result(name, "", self._arrays[name][indices], unit) for name, unit in units.items()}
            return work(sheet, self.view(sheet, Point(indices, forces, among=self)))

        return over_points(self.sheet, sum(map(len, self.sets)), at)

    @cached_property
    def moment_and_thrust(self) -> tuple[Floats, Floats]:
        """On the part, in SI, for a solver."""
        moment, thrust = self.evaluate(lambda _, point: (point["moment"], point["thrust"]))
        return moment, thrust

    def record(self, sheet: Sheet, forces: ForceSet, index: int, chosen_by: Iterable[Value]) -> Point:
        """Write down the forces at one point of a set. `chosen_by` is all that decided it, besides the forces."""
        at = self.spans[forces].start + index
        if forces.typed:
            return self.view(sheet, Point(at, forces.typed, among=self))
        position = forces.position(index)
        method = TEXT("search_method", count=len(forces), position=position)
        search = sheet.using(TEXT).solution("search", [*forces.inputs, *chosen_by, *self.reads], method=method)
        found = {}
        for name in forces.forces:
            values, (key, symbol, unit) = self._arrays[name][self.spans[forces]], _FOUND[name]
            found[name] = search.result(key, symbol, float(values[index]), unit, scale=float(np.abs(values).max()))
        return self.view(sheet, Point(at, found, position, self))


def _is_whole(typed: Mapping[str, Value]) -> bool:
    """A joint that stands alone is given its whole forces, not those per metre."""
    return "thrust" in typed and typed["thrust"].dimension == (1, 0, 0)


def _without_noise(forces: ForceSet, name: str) -> Floats:
    values = forces.forces.get(name, np.zeros(len(forces)))
    if forces.typed:
        return values
    greatest = float(np.abs(values).max())
    # A ring under even pressure has thrust alone: the rest is rounding error throughout.
    share = _SHEAR_NOISE if name == "shear" else _NOISE
    is_noise = greatest < share * max(np.abs(other).max() for other in forces.forces.values())
    return np.where(is_noise | (np.abs(values) < _NOISE * greatest), 0.0, values)
