"""The entries and headings of a calculation in progress, which become its record."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeVar

from liningcalc.trace.entries import Check, Entry, Input, inputs_of
from liningcalc.trace.gathering import with_inputs_gathered
from liningcalc.trace.origin import Origin, Project
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import Chapter, Record, Section
from liningcalc.trace.repeats import without_repeats
from liningcalc.trace.selection import Branch, Selection
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.version import __version__

_TEXT = Catalogue(__file__)

Added = TypeVar("Added", bound=Entry)
Places = list[Any]
"""Things in the order of reading. An inner list keeps a place for what is written later."""


@dataclass(eq=False)
class Heading:
    id: str
    title: Text
    entries: Places = field(default_factory=list)
    sections: Places = field(default_factory=list)


def _in_order(places: Places) -> Iterator[Any]:
    for item in places:
        yield from _in_order(item) if isinstance(item, list) else (item,)


class Ledger:
    def __init__(self, kind: str, project: Project, origin: Origin | None = None, *, is_brief: bool = False) -> None:
        self.is_brief = is_brief
        self._kind, self._project, self._origin = kind, project, origin or Origin()
        self.chapters: list[Heading] = []
        self.entries: dict[str, Entry] = {}
        self.branches: dict[str, Branch] = {}
        """Of each entry that lies in one."""
        self.elaborations: list[tuple[Branch, Callable[[], object]]] = []

    @property
    def checks(self) -> list[Check]:
        return [entry for entry in self.entries.values() if isinstance(entry, Check)]

    def elaborate(self) -> None:
        """Add the figures and tables of the branches that the finished checks depend on."""
        worked, waiting, self.elaborations = Selection(self.entries, self.branches).worked, self.elaborations, []
        for branch, write in waiting:
            if branch in worked:
                write()

    def record(self) -> Record:
        while self.elaborations:
            self.elaborate()
        chapters = []
        for chapter in self.chapters:
            parts = [Section(chapter.id, NO_TEXT, tuple(_in_order(chapter.entries)))]
            parts += [
                Section(each.id, each.title, tuple(_in_order(each.entries))) for each in _in_order(chapter.sections)
            ]
            if sections := tuple(section for section in parts if section.entries):
                chapters.append(Chapter(chapter.id, chapter.title, sections))
        entries, unprinted = dict(self.entries), Selection(self.entries, self.branches).left_out()
        record = Record(__version__, self._kind, self._project, self._origin, entries, tuple(chapters), unprinted)
        return record if self.is_brief else without_repeats(with_inputs_gathered(record, self.branches))

    def add(self, entry: Added, place: Places, branch: Branch | None) -> Added:
        if entry.id in self.entries:
            raise ValueError(f"the id {entry.id} is taken")
        for id in inputs_of(entry):
            if id not in self.entries:
                raise ValueError(f"{entry.id} cites {id}, which is not in this calculation")
        self.entries[entry.id] = entry
        if branch is not None:
            self.branches[entry.id] = branch
        place.append(entry.id)
        return entry

    def refusal(self, id: str, cause: Text, inputs: Iterable[str]) -> Refusal:
        """Point the user from a value that went wrong back to the keys that they can change."""
        seen = dict.fromkeys(inputs)
        queue = list(seen)
        for cited in queue:
            queue += (fresh := [other for other in inputs_of(self.entries[cited]) if other not in seen])
            seen.update(dict.fromkeys(fresh))
        typed = (self.entries[cited] for cited in seen)
        keys = [entry.key or entry.id for entry in typed if isinstance(entry, Input) and not entry.is_default]
        return Refusal(Problem(id, cause, _TEXT("no_value_remedy", keys=", ".join(keys[:8]))))
