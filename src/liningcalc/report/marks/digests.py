"""What a mark rests on, so that a later revision can tell whether it still holds.

A digest covers what is exact: the inputs, and the formulas of an entry and of all that it depends on. Solved numbers
stay out of it, since any rounding has edges at which another machine's noise would tip it. They are kept beside the
marks instead, and compared within that noise.
"""

import hashlib
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from liningcalc.trace.entries import (
    Cell,
    Check,
    Entry,
    Figure,
    Input,
    Note,
    Picture,
    Result,
    Setting,
    Solution,
    Step,
    Table,
    Value,
    inputs_of,
)
from liningcalc.trace.expression import Conversion, Expr, Number, Operation, Quantity
from liningcalc.trace.figure import DimensionLine, Label, Mark, Markers, Panel, Point
from liningcalc.trace.record import Record
from liningcalc.trace.rounding import last_place
from liningcalc.trace.text import Text

_NOISE = 1e-5
"""Of the greatest value of a solution or a column, and never more than a tenth of the last printed digit."""
_UNSEEN = 1e-3
"""The share of a panel's size by which a point may move: less than the width of a line."""
_WORDED = ("title", "context", "text", "note", "label", "method", "reason", "position")


class Solved(NamedTuple):
    value: float
    noise: float


class Basis(NamedTuple):
    digest: str
    ids: tuple[str, ...]
    """The entries whose solved numbers, and those of all before them, must also be the same."""


def digest_of(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:20]


class Digests:
    def __init__(self, record: Record) -> None:
        self._record = record
        self._deep: dict[str, str] = {}
        self._results: dict[str, list[Result]] = defaultdict(list)
        self._scales: dict[tuple[str, str], float] = defaultdict(float)
        for result in record.of_type(Result):
            if result.limit is None:
                self._results[result.solution].append(result)
                key = result.solution, result.unit
                self._scales[key] = max(self._scales[key], abs(result.value))
        self.solved: dict[str, list[Solved]] = {}
        self.links: dict[str, tuple[str, ...]] = {}
        """In the order of calculation: each entry that has solved numbers or follows from some, and from which."""
        for id, entry in record.entries.items():
            inputs = inputs_of(entry)
            self._deep[id] = digest_of(id, self._content(entry), sorted(self._deep[each] for each in inputs))
            if solved := list(self._solved(entry)):
                self.solved[id] = solved
            if (linked := tuple(each for each in inputs if each in self.links)) or solved:
                self.links[id] = linked
        sections = (section for chapter in record.chapters for section in chapter.sections)
        self._section_of = {id: section.entries for section in sections for id in section.entries}

    @property
    def whole(self) -> str:
        return digest_of(*self._deep.values())

    def basis(self, entries: Iterable[Entry], *texts: Text) -> Basis:
        """An entry's own words and source count for its own mark, but not for the marks of what follows from it."""
        ids: list[str] = []
        own: list[object] = []
        words = list(texts)
        for entry in entries:
            ids += [entry.id, *self._shown_with(entry)]
            words += _words(entry)
            source = getattr(entry, "source", None)
            own.append((getattr(entry, "symbol", ""), source and source.mark))
        cited = (id for text in words for kind, id in text.spans("ja") if kind == "citation")
        ids += (id for id in cited if isinstance(self._record.entries.get(id), Value | Check | Setting))
        ids = sorted(set(ids))
        digest = digest_of([self._deep[id] for id in ids], own, [(text.ja, text.en) for text in words])
        return Basis(digest, tuple(id for id in ids if id in self.links))

    def moved_since(self, numbers: Mapping[str, Sequence[float]]) -> set[str]:
        """The entries whose solved numbers are not these, and all that follows from them."""
        moved: set[str] = set()
        for id, inputs in self.links.items():
            now, then = self.solved.get(id, []), numbers.get(id, ())
            is_same = len(now) == len(then) and all(abs(a.value - b) <= a.noise for a, b in zip(now, then, strict=True))
            if not is_same or not moved.isdisjoint(inputs):
                moved.add(id)
        return moved

    def _shown_with(self, entry: Entry) -> Iterable[str]:
        if isinstance(entry, Solution):
            return (result.id for result in self._results[entry.id])
        if isinstance(entry, Figure) or (isinstance(entry, Note) and entry.source):
            # Neither names what it is drawn from or speaks of, so its section stands for that.
            beside = (self._record.entries[id] for id in self._section_of[entry.id])
            return (each.id for each in beside if isinstance(each, Value | Setting | Solution))
        return ()

    def _content(self, entry: Entry) -> object:
        match entry:
            case Input():
                return _amount(entry)
            case Setting():
                return entry.value
            case Step():
                # A stored value that is not its formula's must not inherit a tick.
                is_sound = math.isclose(entry.si, entry.formula.si, rel_tol=1e-9, abs_tol=1e-300)
                return _shape(entry.formula), is_sound or _amount(entry)
            case Result():
                return entry.unit, entry.limit
            case Check():
                return entry.verdict, inputs_of(entry)
            case Table():
                return [column.unit for column in entry.columns], [list(map(_cell, row)) for row in entry.rows]
            case Picture():
                files = {file.name: file.content for file in self._record.origin.files}
                return hashlib.sha256(files.get(entry.file, b"")).hexdigest()
        return type(entry).__name__

    def _solved(self, entry: Entry) -> Iterator[Solved]:
        # Evidence is left out: a residual is rounding error itself, and all that it claims is its limit.
        if isinstance(entry, Result) and entry.limit is None:
            scale = self._scales[entry.solution, entry.unit]
            yield _within_noise(entry.value, scale, last_place(entry.value) if entry.place is None else entry.place)
        elif isinstance(entry, Table):
            for column, cells in zip(entry.columns, zip(*entry.rows, strict=True), strict=False):
                numbers = [cell for cell in cells if isinstance(cell, float)]
                scale = max(map(abs, numbers), default=0.0)
                place = last_place(scale) if column.decimals is None else -column.decimals
                yield from (_within_noise(number, scale, place) for number in numbers)
        elif isinstance(entry, Figure):
            for panel in entry.panels:
                yield from _outlines(panel)


def _within_noise(value: float, scale: float, place: int) -> Solved:
    noise = min(_NOISE * scale, 10.0 ** min(place - 1, 300))
    return Solved(float(f"{value:.9g}"), float(f"{noise + 1e-8 * abs(value):.2g}"))


def _outlines(panel: Panel) -> Iterator[Solved]:
    """The reach and the middle of each mark. A cloud has no middle, since points that coincide may be drawn once."""
    marks = [(mark, points) for mark in panel.marks if (points := _points(mark))]
    for axis in (0, 1):
        size = max((abs(point[axis]) for _, points in marks for point in points), default=0.0)
        for mark, points in marks:
            values = [point[axis] for point in points]
            middle = [fmean(values)] if len(values) > 2 and not isinstance(mark, Markers) else []
            for value in (min(values), max(values), *middle):
                yield Solved(float(f"{value:.5g}"), float(f"{_UNSEEN * size:.2g}"))


def _points(mark: Mark) -> tuple[Point, ...]:
    if isinstance(mark, Label):
        return ()
    return (mark.start, mark.end) if isinstance(mark, DimensionLine) else mark.points


def _words(entry: Entry) -> Iterator[Text]:
    yield from (text for name in _WORDED if isinstance(text := getattr(entry, name, None), Text))
    if source := getattr(entry, "source", None):
        yield from (source.label, source.note)
    if isinstance(entry, Table):
        yield from (column.heading for column in entry.columns)
        yield from (cell for row in entry.rows for cell in row if isinstance(cell, Text))
    if isinstance(entry, Figure):
        yield from (
            mark.text for panel in entry.panels for mark in panel.marks if isinstance(mark, Label | DimensionLine)
        )


def _amount(value: Expr) -> object:
    """The same in any unit."""
    return f"{value.si:.12g}", tuple(map(float, value.dimension))


def _cell(cell: Cell) -> object:
    if isinstance(cell, Text):
        return cell.ja
    return _shape(cell) if isinstance(cell, Expr) else cell.id if isinstance(cell, Check) else cell is None


def _shape(expr: Expr) -> object:
    match expr:
        case Quantity():
            return expr.id
        case Number():
            return _amount(expr)
        case Conversion():
            return expr.op, _shape(expr.operand), expr.unit
        case Operation():
            return expr.op, *map(_shape, expr.args)
    return "π"
