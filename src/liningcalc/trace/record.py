"""The record: everything that a calculation found, and all that a report or a review may read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeVar

from liningcalc.trace.entries import Check, Entry, Note, Result, Value
from liningcalc.trace.origin import Origin, Project
from liningcalc.trace.source import Source
from liningcalc.trace.text import Text

FORMAT = 1

Wanted = TypeVar("Wanted")

AS_READ = "as_read"
"""In the id of a note that says how a data file was read."""
VOLUME_SUMMARY, VOLUME_COMMON = "summary", "common"
"""The ids of a volume's chapters in which a report gathers the cases' results, and prints what they share."""


@dataclass(frozen=True)
class Section:
    id: str
    title: Text
    """Empty for the entries that open a chapter, before its first heading."""
    entries: tuple[str, ...]
    repeats: tuple[str, ...] = ()
    """In a volume, for each entry the equal one that the common conditions print in its stead."""


@dataclass(frozen=True)
class VolumeCase:
    """One of the cases that a volume joins."""

    name: str
    """Its ids are `<name>.…`, `input.<name>.…` and `check.<name>.…`."""
    kind: str
    title: Text
    project: Project

    def id_of(self, own_id: str) -> str:
        """The id that one of its entries has in the volume."""
        lead = _lead_of(own_id)
        return f"{lead}{self.name}.{own_id.removeprefix(lead)}"

    def own_id(self, id: str) -> str:
        """The id that one of its entries has in its own report."""
        lead = _lead_of(id)
        return lead + id.removeprefix(f"{lead}{self.name}.")


def _lead_of(id: str) -> str:
    return next((lead for lead in ("check.", "input.") if id.startswith(lead)), "")


@dataclass(frozen=True)
class Chapter:
    id: str
    title: Text
    sections: tuple[Section, ...]
    case: str = ""
    """In a volume, the name of the case that it belongs to."""
    opens: VolumeCase | None = None
    """On the first chapter of each case."""


@dataclass(frozen=True, eq=False)
class Record:
    version: str
    """Of the program that made it."""
    kind: str
    project: Project
    origin: Origin
    entries: Mapping[str, Entry]
    """By id, in the order of calculation: an entry follows from earlier ones only."""
    chapters: tuple[Chapter, ...]
    """The order of reading."""
    unprinted: frozenset[str] = frozenset()
    """Entries that are kept in full here, and reach the page only where a table or a formula cites them."""

    @cached_property
    def cases(self) -> Mapping[str, VolumeCase]:
        """Those of a volume, by name."""
        return {chapter.opens.name: chapter.opens for chapter in self.chapters if chapter.opens}

    def case_of(self, id: str) -> VolumeCase | None:
        return self.cases.get(id.removeprefix(_lead_of(id)).partition(".")[0])

    @cached_property
    def case_records(self) -> Mapping[str, "Record"]:
        """Each case of a volume alone, with its own verdict and summary. Its ids are those of the volume."""
        entries: dict[str, dict[str, Entry]] = {name: {} for name in self.cases}
        for id, entry in self.entries.items():
            if case := self.case_of(id):
                entries[case.name][id] = entry
        return {
            name: replace(
                self,
                kind=case.kind,
                project=case.project,
                entries=entries[name],
                chapters=tuple(replace(each, case="", opens=None) for each in self.chapters if each.case == name),
            )
            for name, case in self.cases.items()
        }

    def of_type(self, wanted: type[Wanted]) -> Iterator[Wanted]:
        return (entry for entry in self.entries.values() if isinstance(entry, wanted))

    def value(self, id: str) -> Value:
        entry = self.entries[id]
        if not isinstance(entry, Value):
            raise KeyError(f"{id} is not a value")
        return entry

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self.of_type(Check))

    @property
    def ok(self) -> bool:
        """No check failed. That is not yet an OK: see `verdict`."""
        return all(check.verdict != "NG" for check in self.checks)

    @property
    def verdict(self) -> Literal["OK", "NG", "no checks"]:
        """Of the checks that were made. Whoever shows it also shows `not_made`."""
        return "NG" if not self.ok else "OK" if any(check.made for check in self.checks) else "no checks"

    @property
    def is_complete(self) -> bool:
        """Every check was made, and passes."""
        return self.verdict == "OK" and not self.not_made

    @property
    def not_made(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if not check.made)

    @property
    def governing(self) -> Check | None:
        return max((check for check in self.checks if check.made), key=self._rank, default=None)

    def _rank(self, check: Check) -> tuple[float, bool]:
        """Of equals, the one that is worked out on the page governs."""
        return check.severity, check.id not in self.unprinted

    @cached_property
    def summary(self) -> tuple[Check, ...]:
        """The governing check of each family, with every check that failed or was not made."""
        families: dict[str, list[Check]] = {}
        for check in self.checks:
            families.setdefault(check.family, []).append(check)
        listed: list[Check] = []
        for members in families.values():
            worst = max(members, key=self._rank)
            listed += [check for check in members if check is worst or check.verdict != "OK"]
        return tuple(listed)

    @property
    def warnings(self) -> tuple[Note, ...]:
        return tuple(note for note in self.of_type(Note) if note.tone == "warning")

    @property
    def evidence(self) -> tuple[Result, ...]:
        return tuple(result for result in self.of_type(Result) if result.limit is not None)

    @cached_property
    def sources(self) -> Mapping[Source, tuple[Entry, ...]]:
        """Every source, with the entries that cite it."""
        citing: dict[Source, list[Entry]] = {}
        for entry in self.entries.values():
            if source := getattr(entry, "source", None):
                citing.setdefault(source, []).append(entry)
        return {source: tuple(entries) for source, entries in citing.items()}
