"""A working is printed once. Where the same formulas come again, a table of their results takes their place."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from liningcalc.trace.entries import Cell, Column, Entry, Note, Result, Solution, Step, Table, Value
from liningcalc.trace.expression import Quantity, is_op
from liningcalc.trace.notation import plain
from liningcalc.trace.record import Record, Section
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_FEWEST_STEPS = 5
"""A shorter run is read more quickly than its table."""


def is_copy(entry: Entry) -> bool:
    """A step that only renames a value, such as g_d = g, and assumes nothing by it."""
    if not (isinstance(entry, Step) and isinstance(entry.formula, Quantity)):
        return False
    return entry.source is None or entry.source.mark not in ("assumed", "cited")


def twin_key(value: Value) -> Hashable:
    """Equal for one value that two checks have each worked out."""
    return value.title, value.symbol, value.context, f"{value.si:.9g}"


def without_repeats(record: Record) -> Record:
    """The record with copies and repeated workings left unprinted. No value is lost, and none changes."""
    entries = dict(record.entries)
    hidden = set(record.unprinted) | {id for id, entry in entries.items() if is_copy(entry)}
    forms: set[Hashable] = set()
    values: set[Hashable] = set()

    def shortened(section: Section) -> Section:
        printed = [entries[id] for id in section.entries if id not in hidden]
        standing_in: dict[str, str] = {}
        for run in _runs(printed, forms):
            is_twin = all(twin_key(each) in values for each in run if isinstance(each, Value))
            short = _same_as_before(run) if is_twin else _tabulated(run)
            entries[short.id], standing_in[run[0].id] = short, short.id
            hidden.update(each.id for each in run)
            values.update(twin_key(each) for each in run if isinstance(each, Value))
        values.update(twin_key(each) for each in printed if isinstance(each, Value))
        ids = (each for id in section.entries for each in (standing_in.get(id), id) if each)
        return replace(section, entries=tuple(ids))

    chapters = tuple(replace(chapter, sections=tuple(map(shortened, chapter.sections))) for chapter in record.chapters)
    return replace(record, entries=entries, chapters=chapters, unprinted=frozenset(hidden))


def _form(entry: Entry) -> Hashable:
    """What a reader has seen before, numbers apart. A step with a condition has more to show than its result."""
    match entry:
        case Step() if not any(is_op(node, "choose") for node in entry.formula.walk()):
            return entry.title, entry.symbol, plain(entry.formula), entry.source
        case Result():
            return entry.title, entry.symbol
        case Solution():
            return entry.title, entry.method
        case Note(tone="text"):
            return entry.text
    return object()


def _runs(printed: Sequence[Entry], seen: set[Hashable]) -> Iterator[list[Entry]]:
    """Each run of one load case that repeats earlier forms, from its first step to its last. `seen` gains the rest."""
    is_repeat = {}
    for entry in printed:
        is_repeat[entry.id] = (form := _form(entry)) in seen
        seen.add(form)
    for repeats, group in groupby(printed, lambda entry: is_repeat[entry.id]):
        run = list(group)
        steps = [at for at, entry in enumerate(run) if isinstance(entry, Step)]
        contexts = {entry.context for entry in run if isinstance(entry, Step)}
        if repeats and len(steps) >= _FEWEST_STEPS and len(contexts) == 1:
            yield run[steps[0] : steps[-1] + 1]


def _same_as_before(run: Sequence[Entry]) -> Note:
    return Note(id=f"{run[0].id}.as_before", text=TEXT("as_before"))


def _tabulated(run: Sequence[Entry]) -> Table:
    values, solutions = [each for each in run if isinstance(each, Value)], _solutions(run)
    rows: list[tuple[Cell, ...]] = [
        (each.title, Text.symbol(each.symbol), _origin(each, solutions), each) for each in values
    ]
    return Table(
        id=f"{run[0].id}.again",
        title=TEXT("again"),
        columns=tuple(Column(TEXT(name)) for name in ("item", "symbol", "formula", "result")),
        rows=tuple(rows),
        note=Text.joined(*(each.text for each in run if isinstance(each, Note)), ja="", en=" "),
        context=values[0].context,
    )


def _solutions(run: Sequence[Entry]) -> dict[str, Text]:
    return {each.id: each.title for each in run if isinstance(each, Solution)}


def _origin(value: Value, solutions: Mapping[str, Text]) -> Cell:
    if isinstance(value, Step):
        return value.formula
    return solutions.get(value.solution) if isinstance(value, Result) else None
