"""The entries and headings of a calculation in progress, which become its record."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from liningcalc.trace.entries import Entry, Input, inputs_of
from liningcalc.trace.origin import Origin, Project
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import Chapter, Record, Section
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.version import __version__

_TEXT = Catalogue(__file__)

Added = TypeVar("Added", bound=Entry)


@dataclass(eq=False)
class Visibility:
    printed: bool = True
    within: Visibility | None = None

    def __bool__(self) -> bool:
        return self.printed and (self.within is None or bool(self.within))


@dataclass(eq=False)
class Heading:
    id: str
    title: Text
    entries: list[str] = field(default_factory=list)
    sections: list[Heading] = field(default_factory=list)


class Ledger:
    def __init__(self, kind: str, project: Project, origin: Origin | None = None, *, is_brief: bool = False) -> None:
        self.is_brief = is_brief
        self._kind, self._project, self._origin = kind, project, origin or Origin()
        self.chapters: list[Heading] = []
        self.entries: dict[str, Entry] = {}
        self._visibility: dict[str, Visibility] = {}

    def record(self) -> Record:
        chapters = []
        for chapter in self.chapters:
            parts = [Section(chapter.id, NO_TEXT, tuple(chapter.entries))]
            parts += [Section(section.id, section.title, tuple(section.entries)) for section in chapter.sections]
            if sections := tuple(section for section in parts if section.entries):
                chapters.append(Chapter(chapter.id, chapter.title, sections))
        unprinted = frozenset(id for id, visible in self._visibility.items() if not visible)
        entries = dict(self.entries)
        return Record(__version__, self._kind, self._project, self._origin, entries, tuple(chapters), unprinted)

    def add(self, entry: Added, heading: Heading, visibility: Visibility) -> Added:
        if entry.id in self.entries:
            raise ValueError(f"the id {entry.id} is taken")
        for id in inputs_of(entry):
            if id not in self.entries:
                raise ValueError(f"{entry.id} cites {id}, which is not in this calculation")
        self.entries[entry.id], self._visibility[entry.id] = entry, visibility
        heading.entries.append(entry.id)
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
