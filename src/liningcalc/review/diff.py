"""What changed between two records, and why. Entries are matched by id."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Literal

from liningcalc.review.outline import NOISE, Item, Outline, noise_floor
from liningcalc.trace.rounding import last_place
from liningcalc.trace.units import unit

_SAME = 1e-9
"""Within this, two numbers are one, written in other units."""
_GIVEN = ("input", "default", "setting")


@dataclass(frozen=True)
class Tolerance:
    """A value has moved if it differs by more than both of these. A verdict's change is always reported."""

    relative: float = NOISE
    absolute: float = 0.0
    """In each value's own unit."""


@dataclass(frozen=True)
class CellChange:
    row: int
    column: int
    old: float | None
    new: float | None


@dataclass(frozen=True)
class Sides:
    """An entry before and after. One of the two may lack it."""

    id: str
    old: Item | None
    new: Item | None

    @property
    def item(self) -> Item:
        item = self.new or self.old
        assert item is not None
        return item


@dataclass(frozen=True)
class Change(Sides):
    causes: tuple[str, ...] = ()
    """The ids of the changed inputs and formulas that it follows from, and of steps changed by the program."""
    in_program: bool = False
    """It moved, though no input or formula behind it changed."""
    cells: tuple[CellChange, ...] = ()


@dataclass(frozen=True)
class Difference:
    old: Outline
    new: Outline
    verdicts: list[Change] = field(default_factory=list)
    inputs: list[Change] = field(default_factory=list)
    formulas: list[Change] = field(default_factory=list)
    """With factors: the defaults that a case leaves to the program."""
    added: list[Change] = field(default_factory=list)
    removed: list[Change] = field(default_factory=list)
    results: list[Change] = field(default_factory=list)
    causes: dict[str, frozenset[str]] = field(default_factory=dict)
    """For each entry that differs at all, the changes that it follows from."""
    unexplained: set[str] = field(default_factory=set)
    """Where results begin to move with no changed input or formula behind them."""
    legs: "tuple[Difference, Difference] | None" = None
    """Where the old case was run by the new program: from the old record to that run, and from there to the new."""

    @property
    def is_same_case(self) -> bool:
        return bool(self.new.case_hash) and self.old.case_hash == self.new.case_hash

    @property
    def cause(self) -> Literal["nothing", "inputs", "program", "both", "unknown"]:
        if not self:
            return "nothing"
        if self.is_same_case:
            return "program"
        if self.legs is not None:
            by_program, by_inputs = self.legs
            return "inputs" if not by_program else "both" if by_inputs else "program"
        if self.old.version != self.new.version:
            return "unknown"
        return "inputs" if not self.unexplained else "both" if self.inputs else "program"

    @property
    def groups(self) -> dict[str, list[Change]]:
        """In the order that a reviewer wants them."""
        return {name: getattr(self, name) for name in ("verdicts", "inputs", "formulas", "added", "removed", "results")}

    def __bool__(self) -> bool:
        return self.old.verdict != self.new.verdict or any(self.groups.values())

    @property
    def ids(self) -> frozenset[str]:
        return frozenset(change.id for group in self.groups.values() for change in group)


def compare(old: Outline, new: Outline, tolerance: Tolerance | None = None) -> Difference:
    return _Comparer(old, new, tolerance or Tolerance()).difference()


def by_way_of(difference: Difference, between: Outline, tolerance: Tolerance | None = None) -> Difference:
    """The same difference, parted by `between`: the old case as the new program calculates it."""
    by_program = compare(difference.old, between, tolerance)
    by_inputs = difference if between is difference.old else compare(between, difference.new, tolerance)
    in_program = {change.id for change in (*by_program.verdicts, *by_program.results) if change.in_program}

    def told(changes: list[Change], ids: set[str]) -> list[Change]:
        return [replace(change, in_program=change.id in ids) for change in changes]

    by_inputs = replace(by_inputs, verdicts=told(by_inputs.verdicts, set()), results=told(by_inputs.results, set()))
    verdicts, results = told(difference.verdicts, in_program), told(difference.results, in_program)
    return replace(difference, verdicts=verdicts, results=results, legs=(by_program, by_inputs))


def in_unit_of(old: Item, new: Item) -> float | None:
    """The old value in the new one's unit; None where there is none, or their dimensions differ."""
    ratio = _ratio(old.unit, new.unit)
    return None if old.value is None or ratio is None else old.value * ratio


def _ratio(old_unit: str, new_unit: str) -> float | None:
    if old_unit == new_unit:
        return 1.0
    old, new = unit(old_unit), unit(new_unit)
    return old.factor / new.factor if old.dimension == new.dimension else None


def _apart(old: float | None, new: float | None, tolerance: Tolerance, floor: float) -> bool:
    if old is None or new is None:
        return old is not new
    # A tolerance tighter than the default asks to see the noise too.
    floor *= min(tolerance.relative / NOISE, 1.0)
    return not math.isclose(old, new, rel_tol=max(tolerance.relative, 1e-14), abs_tol=max(tolerance.absolute, floor))


def _cells(old: Item, new: Item, tolerance: Tolerance) -> Iterator[CellChange]:
    columns = zip_longest(old.cells, new.cells, old.units, new.units, fillvalue=())
    for column, (olds, news, old_unit, new_unit) in enumerate(columns, 1):
        ratio = _ratio(str(old_unit or ""), str(new_unit or "")) if olds and news else 1.0
        greatest = max((abs(cell) for cell in news if isinstance(cell, float)), default=0.0)
        floor = 10.0 ** last_place(greatest) / 1000
        for row, (before, after) in enumerate(zip_longest(olds, news), 1):
            converted = before * (ratio or 1.0) if isinstance(before, float) else None
            now = after if isinstance(after, float) else None
            if ratio is None or _apart(converted, now, tolerance, floor):
                yield CellChange(row, column, converted, now)


def _moved(old: Item, new: Item, tolerance: Tolerance) -> bool:
    if new.kind == "setting" or old.kind == "setting":
        return old.printed != new.printed
    if new.kind == "table":
        return any(True for _ in _cells(old, new, tolerance))
    if old.value is not None and in_unit_of(old, new) is None:
        return True
    floor = min(noise_floor(old.printed) * (_ratio(old.unit, new.unit) or 1.0), noise_floor(new.printed))
    return _apart(in_unit_of(old, new), new.value, tolerance, 0.0 if new.kind in _GIVEN else floor)


class _Comparer:
    def __init__(self, old: Outline, new: Outline, tolerance: Tolerance) -> None:
        self.old, self.new, self.tolerance = old.items, new.items, tolerance
        self.found = Difference(old, new)
        self.noise = Tolerance(min(NOISE, tolerance.relative))
        self.causes, self.by_program = self.found.causes, self.found.unexplained
        self.small_inputs: list[Change] = []
        self.order = {id: index for index, id in enumerate({**self.new, **self.old})}

    def difference(self) -> Difference:
        for id, item in self.old.items():
            if id not in self.new:
                self._one_sided(Change(id, item, None), self.found.removed)
        for id, item in self.new.items():
            if id not in self.old:
                self._one_sided(Change(id, None, item), self.found.added)
            elif self._is_given(item) and self._is_given(self.old[id]):
                self._given(id, self.old[id], item)
            else:
                self._derived(id, self.old[id], item)
        # An input within the tolerance is still named where a result moved because of it.
        blamed = {cause for change in (*self.found.results, *self.found.verdicts) for cause in change.causes}
        self.found.inputs.extend(change for change in self.small_inputs if change.id in blamed)
        self.found.inputs.sort(key=lambda change: self.order[change.id])
        self.found.verdicts.sort(key=lambda change: change.new is None or change.new.verdict != "NG")
        return self.found

    def _is_given(self, item: Item) -> bool:
        """A table of numbers that follow from nothing is data from the case, unless the case is the same."""
        is_data = item.kind == "table" and bool(item.cells) and not item.inputs and not self.found.is_same_case
        return item.kind in _GIVEN or is_data

    def _upstream(self, *items: Item) -> frozenset[str]:
        return frozenset[str]().union(*(self.causes.get(id, ()) for item in items for id in item.inputs))

    def _one_sided(self, change: Change, group: list[Change]) -> None:
        item = change.item
        self.causes[change.id] = frozenset({change.id}) if self._is_given(item) else self._upstream(item)
        (self.found.inputs if self._is_given(item) and item.kind != "default" else group).append(change)
        if item.kind == "check" and (item.verdict == "NG" or (item.verdict == "OK" and change.new is None)):
            self.found.verdicts.append(change)

    def _given(self, id: str, old: Item, new: Item) -> None:
        if not _moved(old, new, Tolerance(min(_SAME, self.tolerance.relative))):
            return
        self.causes[id] = frozenset({id})
        change = Change(id, old, new, cells=tuple(_cells(old, new, Tolerance(_SAME))))
        if not _moved(old, new, self.tolerance):
            self.small_inputs.append(change)
        else:
            (self.found.formulas if old.kind == new.kind == "default" else self.found.inputs).append(change)

    def _derived(self, id: str, old: Item, new: Item) -> None:
        causes = self._upstream(old, new)
        is_judged = bool(old.verdict and not (old.fingerprint and new.fingerprint))
        if old.kind != new.kind or (old.fingerprint != new.fingerprint and not is_judged):
            self.found.formulas.append(Change(id, old, new))
            causes |= {id}
        turned = old.verdict != new.verdict
        differs = turned or _moved(old, new, self.noise)
        if differs and not causes:
            causes = frozenset(new.inputs if new.kind == "result" else [id])
            self.by_program |= causes
        # What came out the same passes no change on. A solution or a table has no one value to tell by.
        if new.value is None or differs or _moved(old, new, Tolerance(_SAME)):
            self.causes[id] = causes
        listed = tuple(sorted(causes, key=lambda cause: self.order.get(cause, -1)))
        change = Change(id, old, new, listed, causes <= self.by_program, tuple(_cells(old, new, self.tolerance)))
        if turned:
            self.found.verdicts.append(change)
        elif differs and _moved(old, new, self.tolerance):
            self.found.results.append(change)
