"""The governing point of a check: its own working is tried at every point, then written down at the worst."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.points import Point, Points
from liningcalc.mechanics.arrays import Floats, among_greatest
from liningcalc.trace.entries import Cell, Check, Column, Value
from liningcalc.trace.expression import Operand, as_expr
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
State = TypeVar("State")
MOST_ROWS, _WORST_ROWS = 200, 30
"""Of rows of forces that the user typed."""
MOST_COMBINATIONS, _WORST_OF_A_KIND = 24, 3
"""Of those that the program made. Past the first number, a table keeps only those that matter."""


@dataclass(frozen=True)
class Demand:
    """What a check's working arrives at."""

    value: Value
    capacity: Value | None = None
    """None where the criterion has the limit."""
    cells: tuple[Cell, ...] = ()
    """For the table of all combinations."""
    tie_break: Operand = 0
    """Decides between equal utilisations, such as those of points with no crack."""
    failure: Text = NO_TEXT
    """Why the point fails with no utilisation. `value` is then what shows it."""
    lacking: Text = NO_TEXT
    """Why this combination's check cannot be made."""

    @property
    def severity(self) -> Any:
        if self.failure or self.capacity is None:
            return math.inf if self.failure else self.value.si
        with np.errstate(all="ignore"):
            return np.where(self.capacity.si > 0, np.divide(self.value.si, self.capacity.si), math.inf)


@dataclass(frozen=True)
class GoverningPoint:
    """Of one check in one combination."""

    forces: ForceSet
    index: int
    demand: Demand
    check: Check
    severities: Floats
    """Of every point of the set."""

    @property
    def utilisations(self) -> Floats | None:
        """Of every point of the set, if the check was made."""
        if self.demand.capacity is None and self.check.capacity is not None:
            return self.severities / self.check.capacity.si
        return self.severities if self.check.made else None


def worst(found: Sequence[GoverningPoint]) -> GoverningPoint:
    """The one that governs them all."""
    ranks = [(each.check.severity, each.demand.severity, as_expr(each.demand.tie_break).si) for each in found]
    return found[governing_index(*np.array(ranks, dtype=float).T)]


def governing_index(*ranks: Floats) -> int:
    """The first of the greatest by the first rank, then by the next. A point with no value is the worst."""
    among = np.arange(len(ranks[0]))
    for values in ranks:
        among = among[among_greatest(np.where(np.isnan(values[among]), math.inf, values[among]))]
    return int(among[0])


def require_agreement(searched: Floats, index: int, worked: float, what: str) -> None:
    """The search and the steps are one formula, so a difference is a fault in the program."""
    scale = float(np.abs(searched[np.isfinite(searched)]).max(initial=0))
    if not math.isclose(searched[index], worked, rel_tol=1e-6, abs_tol=1e-9 * scale):
        raise AssertionError(f"{what}: the search found {searched[index]!r}, and its steps give {worked!r}")


class Search(Generic[State]):
    """One working over all combinations. Checks that govern at the same point share its steps."""

    def __init__(
        self,
        heading: Sheet,
        topic: str,
        points: Points,
        work: Callable[[Sheet, Point], State],
        chosen_by: Iterable[Value] = (),
        *,
        part: str = "",
        within: str = "",
    ) -> None:
        """Ids are `<topic>.<combination>`. `part` lengthens them; `within` only those of the working."""
        self._points, self._work, self._chosen_by, self._within = points, work, list(chosen_by), within
        self._heading, self._worked = heading, dict[tuple[ForceSet, int], tuple[Point, State]]()
        self._sheets: dict[ForceSet, Sheet] = {}
        for forces in points.sets:
            combination = forces.combination
            id = f"{combination.id}.{part}" if part else combination.id
            self._sheets[forces] = sheet = heading.under(topic).branch(id, combination.context, subject=combination)
            if combination.context:
                sheet.note(f"{within}.worked" if within else "worked", TEXT("worked", case=combination.context))

    def check(
        self,
        criterion: Criterion,
        demand_of: Callable[[Sheet, State], Demand] | None = None,
        *,
        point: tuple[str, Text] | None = None,
        only: Callable[[ForceSet], bool] = lambda forces: True,
    ) -> list[GoverningPoint]:
        """Without `demand_of`, the working gives the demand itself. `point` names the point, and what peaks there."""
        demand_of = demand_of or _itself

        def ranks(sheet: Sheet, at: Point) -> tuple[Any, Any]:
            demand = demand_of(sheet, self._work(sheet.using(self._heading.catalogue), at))
            return demand.severity, demand.tie_break

        sets = [forces for forces in self._points.sets if only(forces)]
        searched = self._points.evaluate(ranks) if any(len(forces) > 1 for forces in sets) else None
        worked = []
        for forces in sets:
            own = None if searched is None else searched[:, self._points.spans[forces]]
            index = 0 if own is None else governing_index(*own)
            at, state = self._state(forces, index, point)
            demand = demand_of(sheet := self._own_branch(forces), state)
            severities = np.array([demand.severity], dtype=float) if own is None else own[0]
            require_agreement(severities, index, float(demand.severity), f"{criterion.family}, {forces.combination.id}")
            worked.append((forces, index, demand, at.position, severities, sheet))
        if criterion.limit is not None and criterion.limit.value is None and worked:
            greatest = worked[governing_index(np.array([demand.value.si for _, _, demand, *_ in worked]))][2]
            if not greatest.failure:
                criterion.check(self._heading, greatest.value)
        return [
            GoverningPoint(forces, index, demand, _judge(sheet, criterion, forces, demand, position), severities)
            for forces, index, demand, position, severities, sheet in worked
        ]

    def _own_branch(self, forces: ForceSet) -> Sheet:
        """Of a combination that governs one check, the points that only its other checks chose are not printed."""
        return self._sheets[forces].branch(subject=forces.combination)

    def _state(self, forces: ForceSet, index: int, point: tuple[str, Text] | None) -> tuple[Point, State]:
        if (forces, index) not in self._worked:
            sheet = self._own_branch(forces)
            sheet = sheet.under(self._within) if self._within else sheet
            if point is not None:
                sheet = sheet.under(f"{point[0]}_point")
                if len(forces) > 1:
                    sheet.note("chosen", TEXT("chosen", what=point[1]))
            at = self._points.record(sheet, forces, index, self._chosen_by)
            self._worked[forces, index] = at, self._work(sheet, at)
        return self._worked[forces, index]


def _judge(sheet: Sheet, criterion: Criterion, forces: ForceSet, demand: Demand, position: Text) -> Check:
    if demand.failure:
        return criterion.fail(
            sheet, demand.failure, [v for v in (demand.value, demand.capacity) if v is not None], position
        )
    if demand.lacking and forces.combination.is_further:
        return criterion.not_made(TEXT("further_not_made"))
    if demand.lacking:
        return sheet.check_not_made(
            criterion.name, demand.lacking, [demand.value], title=criterion.title, family=criterion.family
        )
    is_short_term = forces.combination.is_short_term
    return criterion.check(sheet, demand.value, demand.capacity, position, is_short_term=is_short_term)


def _itself(sheet: Sheet, state: Any) -> Demand:
    assert isinstance(state, Demand)
    return state


def _worst_rows(ranked: Sequence[GoverningPoint]) -> list[GoverningPoint]:
    return [each for at, each in enumerate(ranked) if at < _WORST_ROWS or not each.check.made]


def _worst_of_each_kind(ranked: Sequence[GoverningPoint]) -> list[GoverningPoint]:
    """A kind is a stage, lasting or short-term. All that do not pass are kept too."""
    seen, kept = Counter[object](), []
    for each in ranked:
        combination = each.forces.combination
        seen[kind := (combination.stage, combination.is_short_term)] += 1
        if seen[kind] <= _WORST_OF_A_KIND or each.check.verdict != "OK":
            kept.append(each)
    return kept


def tabulate(sheet: Sheet, title: Text, columns: Sequence[Column], found: Sequence[GoverningPoint]) -> None:
    """One row for each combination. A column past the demands' own cells is the limit."""
    if len(found) < 2 or sheet.is_brief:
        return
    has_positions, governing = any(each.check.position for each in found), worst(found)
    note = NO_TEXT
    is_typed = bool(governing.forces.typed)
    if len(found) > (MOST_ROWS if is_typed else MOST_COMBINATIONS):
        ranked = sorted(found, key=lambda each: (each is not governing, -each.check.severity))
        found = _worst_rows(ranked) if is_typed else _worst_of_each_kind(ranked)
        counts = {"count": str(len(found)), "total": f"{len(ranked):,}"}
        note = TEXT("worst_rows" if is_typed else "worst_kinds", **counts) if len(found) < len(ranked) else NO_TEXT
        if is_typed and (failed := sum(each.check.verdict == "NG" for each in ranked[_WORST_ROWS:])):
            note = TEXT("worst_of_failing", failed=f"{failed:,}", **counts)
    rows: list[list[Cell]] = []
    for each in found:
        cells = (*each.demand.cells, each.check.capacity)[: len(columns)]
        rows.append(
            [
                each.forces.combination.context or TEXT("basic"),
                *[each.check.position] * has_positions,
                *cells,
                each.check,
            ]
        )
    headings = [
        Column(TEXT("case")),
        *[Column(TEXT("position"))] * has_positions,
        *columns,
        Column(TEXT("utilisation")),
    ]
    emphasised = [row for row, each in enumerate(found) if each is governing]
    sheet.table("table", headings, rows, emphasised=emphasised, title=title, note=note)
