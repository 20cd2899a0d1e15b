"""Writing a calculation down as it is made.

A `Calculation` holds chapters. A `Sheet` is a pen at one place in it: it knows its section, the prefix of its ids
and its catalogue. There is no global list of steps.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING
from typing import Any, Literal

from liningcalc.trace.entries import (
    Cell,
    Check,
    Column,
    Figure,
    Input,
    Listing,
    Note,
    Result,
    Setting,
    Solution,
    Step,
    Subject,
    Table,
    Tone,
    Value,
)
from liningcalc.trace.expression import COMPARISONS, Expr, Operand, as_expr, is_op
from liningcalc.trace.figure import Panel
from liningcalc.trace.ledger import Added, Heading, Ledger, Places
from liningcalc.trace.measure import Measure
from liningcalc.trace.rounding import last_place, rounded
from liningcalc.trace.selection import Branch
from liningcalc.trace.source import Source
from liningcalc.trace.text import NO_TEXT, Argument, Catalogue, Text
from liningcalc.trace.units import UnitError, describe
from liningcalc.trace.units import unit as find_unit

_TEXT = Catalogue(__file__)
_NOISE = 1e-9
"""Relative to its scale, a numerical result below this is rounding error, and differs between machines."""


class Calculation(Ledger):
    attribute: Callable[[Any], Any] | None = None
    """Gives each entry the source that the designer cites for it, before any other entry can refer to it."""

    def chapter(self, id: str, title: Text, catalogue: Catalogue | None = None) -> Sheet:
        """Chapters print in the order that they are opened, and can be filled in any order. Empty ones drop out."""
        heading = Heading(id, title)
        self.chapters.append(heading)
        return Sheet(self, heading.sections, heading.entries, catalogue)


@dataclass(frozen=True)
class Sheet:
    """An entry's id is the prefix and its `name`. Its title is the catalogue's text of that name, unless given."""

    calculation: Calculation
    _sections: Places
    _entries: Places
    catalogue: Catalogue | None = None
    prefix: str = ""
    context: Text = NO_TEXT
    _branch: Branch | None = None

    def using(self, catalogue: Catalogue | None) -> Sheet:
        return self if catalogue is self.catalogue else self._with(catalogue, self.prefix, self.context)

    def _with(self, catalogue: Catalogue | None, prefix: str, context: Text) -> Sheet:
        return type(self)(self.calculation, self._sections, self._entries, catalogue, prefix, context, self._branch)

    def under(self, prefix: str, context: Text = NO_TEXT) -> Sheet:
        """Lengthen the prefix of ids, and add to the context (stage, load case) that entries carry."""
        return self._with(self.catalogue, self._id(prefix), Text.joined(self.context, context))

    def section(self, name: str, title: Text | None = None) -> Sheet:
        """Open a section at the end of this chapter. One with nothing to print has no heading either."""
        heading = Heading(self._id(name), self._title(name, title))
        self._sections.append(heading)
        return replace(self, _entries=heading.entries)

    def branch(self, prefix: str = "", context: Text = NO_TEXT, *, series: str = "", subject: object = None) -> Sheet:
        """As `under`, for one of several like workings: that of a combination, a stage or a layer. See `selection`.

        The branches of one sheet are a series, unless `series` tells apart those with different formulas. One with
        no prefix stands alone: it is a side working, which only some cases need.
        """
        branch = Branch((self.prefix, series) if prefix else object(), self._branch, subject)
        prefix, context = self._id(prefix) if prefix else self.prefix, Text.joined(self.context, context)
        entries, sections = _kept(self._entries), _kept(self._sections)
        return type(self)(self.calculation, sections, entries, self.catalogue, prefix, context, branch)

    def elaborate(self, write: Callable[[Sheet], object]) -> None:
        """For figures and tables that no check reads. In a branch they are made only if it is worked in full."""
        if self.is_brief:
            return
        if self._branch is None:
            write(self)
        else:
            here = replace(self, _entries=_kept(self._entries))
            self.calculation.elaborations.append((self._branch, lambda: write(here)))

    @property
    def is_brief(self) -> bool:
        """Only checks and warnings will be read, so what serves the page alone may be left out."""
        return self.calculation.is_brief

    def holds(self, condition: Any) -> bool:
        """A comparison or a truth value, for an `if` in a working that is also tried at many points at once."""
        return bool(condition.si == 1 if isinstance(condition, Expr) else condition)

    def text(self, key: str, /, **arguments: Argument) -> Text:
        if self.catalogue is None:
            raise ValueError(f"{self._id(key)} needs a title, or a sheet with a catalogue")
        return self.catalogue(key, **arguments)

    def input(
        self, name: str, symbol: str, measure: Measure, *, source: Source | None = None, title: Text | None = None
    ) -> Input:
        """A typed value, with the id `input.<its case key>`. `source` is that of its default, and shows only then."""
        id = f"input.{measure.key}" if measure.key else self._id(name)
        if isinstance(known := self.calculation.entries.get(id), Input) and measure.key:
            return known
        if not math.isfinite(measure.si):
            raise ValueError(f"{id} is not a finite number")
        return self._add(
            Input(
                *(id, symbol, measure.value, measure.unit),
                title=self._title(name, title),
                context=self.context,
                source=source if measure.is_default or not measure.key else None,
                typed=measure.text,
                key=measure.key,
                is_default=measure.is_default,
            )
        )

    def setting(
        self, name: str, key: str, value: str, label: Text | None = None, *, source: Source | None = None
    ) -> Setting:
        """A choice made under a case key. Its label is the catalogue's `<name>_<value>`, unless given."""
        label = self._title(f"{name}_{value}", label)
        title = self.text(name)
        return self._add(
            Setting(
                id=f"input.{key}", title=title, value=value, label=label, key=key, context=self.context, source=source
            )
        )

    def step(
        self,
        name: str,
        symbol: str,
        formula: Operand,
        unit: str = "",
        *,
        source: Source | None = None,
        title: Text | None = None,
        decimals: int | None = None,
    ) -> Step:
        """Evaluate a formula and record it. `unit` must fit the dimension that the formula has."""
        id, formula, size, title = self._id(name), as_expr(formula), find_unit(unit), self._title(name, title)
        if is_op(formula, *COMPARISONS):
            raise TypeError(f"{id}: a comparison is a condition of choose, or a check, but not a step")
        if formula.dimension != size.dimension and (formula.si != 0 or formula.quantities()):
            raise UnitError(f"{id} is declared in {unit!r}, but its formula gives {describe(formula.dimension)}")
        if not math.isfinite(formula.si):
            raise self.calculation.refusal(id, _TEXT("no_value", title=title), (q.id for q in formula.quantities()))
        return self._add(
            Step(
                *(id, symbol, formula.si / size.factor + 0.0, unit),
                title=title,
                context=self.context,
                source=source,
                place=None if decimals is None else -decimals,
                formula=formula,
            )
        )

    def solution(
        self,
        name: str,
        inputs: Iterable[Value | Setting | Solution | Table],
        *,
        source: Source | None = None,
        title: Text | None = None,
        method: Text | None = None,
    ) -> SolutionSheet:
        """A numerical step. Name all that it reads; the method is the catalogue's `<name>_method`, unless given."""
        solution = Solution(
            id=self._id(name),
            title=self._title(name, title),
            method=self._title(f"{name}_method", method),
            inputs=tuple(dict.fromkeys(entry.id for entry in inputs)),
            context=self.context,
            source=source,
        )
        return SolutionSheet(self, self._add(solution))

    def check(
        self,
        name: str,
        demand: Value,
        capacity: Value,
        *,
        position: Text = NO_TEXT,
        source: Source | None = None,
        title: Text | None = None,
        family: str = "",
    ) -> Check:
        """Check that demand ≤ capacity. Its id begins with `check.`, in place of the prefix's first part."""
        if demand.dimension != capacity.dimension:
            raise UnitError(
                f"{self._id(name)} compares {describe(demand.dimension)} with {describe(capacity.dimension)}"
            )
        reason = _TEXT("no_capacity") if capacity.si <= 0 else _TEXT("negative_demand") if demand.si < 0 else NO_TEXT
        check = self._check(name, title, family, source)
        return self._add(replace(check, demand=demand, capacity=capacity, reason=reason, position=position))

    def failed_check(
        self,
        name: str,
        reason: Text,
        inputs: Iterable[Value | Solution],
        *,
        position: Text = NO_TEXT,
        source: Source | None = None,
        title: Text | None = None,
        family: str = "",
    ) -> Check:
        """A check that fails with no utilisation, as where the method does not cover the forces."""
        check = self._check(name, title, family, source)
        return self._add(replace(check, reason=reason, inputs=tuple(entry.id for entry in inputs), position=position))

    def check_not_made(
        self, name: str, reason: Text, inputs: Iterable[Value] = (), *, title: Text | None = None, family: str = ""
    ) -> Check:
        """A check that lacks its input. The reason names the key to give, and `inputs` are what it would check."""
        check = self._check(name, title, family, None)
        return self._add(replace(check, made=False, reason=reason, inputs=tuple(entry.id for entry in inputs)))

    def table(
        self,
        name: str,
        columns: Sequence[Column],
        rows: Iterable[Iterable[Cell]],
        *,
        inputs: Iterable[Value | Solution] = (),
        emphasised: Iterable[int] = (),
        note: Text = NO_TEXT,
        source: Source | None = None,
        title: Text | None = None,
    ) -> Table:
        cells = tuple(tuple(_cell(cell, column) for cell, column in zip(row, columns, strict=True)) for row in rows)
        table = Table(
            id=self._id(name),
            title=self._title(name, title),
            columns=tuple(columns),
            rows=cells,
            inputs=tuple(entry.id for entry in inputs),
            emphasised=tuple(map(int, emphasised)),
            note=note,
            context=self.context,
            source=source,
        )
        return self._add(table)

    def figure(
        self,
        name: str,
        *panels: Panel,
        columns: int = 1,
        height: float = 90.0,
        role: Literal["", "interaction"] = "",
        note: Text = NO_TEXT,
        title: Text | None = None,
    ) -> Figure:
        figure = Figure(
            id=self._id(name),
            title=self._title(name, title),
            panels=panels,
            columns=columns,
            height=float(height),
            role=role,
            note=note,
            context=self.context,
        )
        return self._add(figure)

    def note(self, name: str, text: Text | None = None, *, tone: Tone = "text", source: Source | None = None) -> Note:
        return self._add(Note(id=self._id(name), text=self._title(name, text), tone=tone, source=source))

    def listing(self, subject: Subject) -> Listing:
        return self._add(Listing(id=f"listing.{subject.replace(' ', '_')}", subject=subject))

    def _id(self, name: str) -> str:
        return f"{self.prefix}.{name}" if self.prefix else name

    def _title(self, name: str, given: Text | None) -> Text:
        return self.text(name) if given is None else given

    def _add(self, entry: Added) -> Added:
        if self.calculation.attribute:
            entry = self.calculation.attribute(entry)
        return self.calculation.add(entry, self._entries, self._branch)

    def _check(self, name: str, title: Text | None, family: str, source: Source | None) -> Check:
        id = "check." + re.sub(r"^[^.]*\.", "", self._id(name)) if self.prefix else f"check.{name}"
        return Check(id=id, title=self._title(name, title), family=family or name, context=self.context, source=source)


@dataclass(frozen=True)
class SolutionSheet:
    """Takes the results of one numerical solution, as SI floats. Their ids lie beside the solution's own."""

    sheet: Sheet
    solution: Solution

    def on(self, sheet: Sheet) -> SolutionSheet:
        """The same solution, with further results going to another sheet."""
        return SolutionSheet(sheet, self.solution)

    def result(
        self,
        name: str,
        symbol: str,
        si: float,
        unit: str = "",
        *,
        title: Text | None = None,
        scale: float = 0.0,
        decimals: int | None = None,
    ) -> Result:
        """`scale` is the greatest of its kind, in SI: the result prints to the same decimals, and noise is 0."""
        factor = find_unit(unit).factor
        value = 0.0 if abs(si) < _NOISE * scale else float(si) / factor + 0.0
        place = -decimals if decimals is not None else last_place(scale / factor) if 0 < scale < math.inf else None
        return self._add(name, symbol, value, unit, title, place, None)

    def evidence(
        self, name: str, symbol: str, ratio: float, limit: float, unit: str = "", *, title: Text | None = None
    ) -> Result:
        """A relative error, such as a residual. Past its limit the calculation stops: it gives no result to trust."""
        title, factor = self.sheet._title(name, title), find_unit(unit).factor
        if not abs(ratio) <= limit:
            cause = _TEXT("poor_evidence", title=title, value=f"{ratio:.3g}", limit=f"{limit:.3g}")
            raise self.sheet.calculation.refusal(self.sheet._id(name), cause, self.solution.inputs)
        # Kept as a bound of two digits, so that rounding error does not show as a change between revisions.
        # A residual, which has no unit, is that error itself: it has the least bound, or else its limit.
        least = min(limit / 100, 1000 * _NOISE)
        bound = (least if abs(ratio) <= least else abs(float(ratio)) if unit else limit) / factor
        place = last_place(bound, 2)
        value = float(rounded(bound, place, ROUND_CEILING))
        return self._add(name, symbol, value, unit, title, place, float(f"{limit / factor:.12g}"))

    def _add(
        self,
        name: str,
        symbol: str,
        value: float,
        unit: str,
        title: Text | None,
        place: int | None,
        limit: float | None,
    ) -> Result:
        sheet = self.sheet
        id, title = sheet._id(name), sheet._title(name, title)
        if not math.isfinite(value):
            raise sheet.calculation.refusal(id, _TEXT("no_value", title=title), self.solution.inputs)
        return sheet._add(
            Result(
                *(id, symbol, value, unit),
                title=title,
                context=sheet.context,
                place=place,
                solution=self.solution.id,
                limit=limit,
            )
        )


def _kept(places: Places) -> Places:
    kept: Places = []
    places.append(kept)
    return kept


def _cell(cell: Cell, column: Column) -> Cell:
    if isinstance(cell, Value) and column.unit:
        cell.value_in(column.unit)
    if cell is None or isinstance(cell, Expr | Check | Text):
        return cell
    if not math.isfinite(cell):
        raise ValueError("a table cannot hold NaN or infinity: use None or a text")
    return float(cell) + 0.0
