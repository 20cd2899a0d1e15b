"""The order and numbering of a report: which entries print, in which blocks, and how each is referred to."""

import copy
from collections import ChainMap, Counter
from collections.abc import Iterable, Mapping, MutableMapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

from liningcalc.report import failures
from liningcalc.trace.entries import (
    Check,
    Entry,
    Figure,
    Input,
    Listing,
    Note,
    Picture,
    Result,
    Setting,
    Solution,
    Step,
    Table,
)
from liningcalc.trace.entries import Subject as ListingSubject
from liningcalc.trace.record import VOLUME_COMMON, VOLUME_SUMMARY, Chapter, Record, Section, VolumeCase
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(Path(__file__).with_name("wording"))

Series = Literal["step", "table", "figure", "section"]
_FEWEST_NUMBERED_INPUTS, _FEWEST_NUMBERED_RESULTS = 3, 6


@dataclass(frozen=True)
class Number:
    series: Series
    digits: str

    @property
    def label(self) -> Text:
        return TEXT(f"{self.series}_number", number=self.digits)


@dataclass
class Block:
    """One entry; or inputs, or results, that run on and make one table; or a solution with its results."""

    entries: list[Entry]
    number: Number | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Gathered(Note):
    """A place in a volume for results that are gathered from its cases. It is in no record: see `volume.blocks`."""

    shows: Literal["verdict", "facts", "cases", "checks", "remarks", "policy"]
    text: Text = NO_TEXT


@dataclass(frozen=True, eq=False, kw_only=True)
class Failures(Note):
    """The place of the list of failures that are too many for the summary. It is in no record either."""

    text: Text = NO_TEXT


_POLICY = Gathered(id="policy:", shows="policy")


@dataclass
class Part:
    """A section, or the opening of a chapter if it has no title."""

    digits: str
    title: Text
    blocks: list[Block]
    level: int = 2
    """Of its heading. In a volume a case's own chapters are at 2, and their sections at 3."""
    case: str = ""


@dataclass
class NumberedChapter:
    digits: str
    title: Text
    parts: list[Part]
    unprinted: list[Part] = field(default_factory=list)
    case: str = ""
    """The name of the volume's case that it prints."""


class Outline:
    """Chapter 1 is the summary. With `in_full`, what the record leaves unprinted gets blocks too, without numbers.

    In a volume the summary is a chapter like any other, and so is each case.
    """

    def __init__(self, record: Record, *, in_full: bool = False) -> None:
        self.record, self._in_full = record, in_full
        self.numbers: dict[str, Number] = {}
        self.first_cell: dict[str, tuple[str, int, int]] = {}
        """For an unprinted entry that a table cites: the table, row and column at which it is found."""
        self.listings: MutableMapping[ListingSubject, str] = {}
        self.failure_lists: dict[str, str] = {}
        """For each family with many failures, the id of the list that names them."""
        self.anchors: set[str] = set()
        self.has_summary = record.kind not in ("comparison", "validation", "checking", "volume")
        self.of_case: dict[str, Outline] = {}
        """For each case of a volume, this outline with that case's own record and listings."""
        self._printed = self._choose_printed()
        sections = (section for chapter in record.chapters for section in chapter.sections if section.repeats)
        self._printed_as = {
            id: other for each in sections for id, other in zip(each.entries, each.repeats, strict=True)
        }
        self.chapters: list[NumberedChapter] = []
        for chapter in record.chapters:
            if chapter.opens:
                self._add_case(chapter.opens)
            elif not chapter.case:
                self._add(chapter, record.entries)
        once: tuple[ListingSubject, ...] = ("sources", "assumptions")
        self._add(*self._missing_listings(once if record.cases else (*once, "not checked"), "listing"))
        for id, (table, _, _) in self.first_cell.items():
            self.numbers[id] = self.numbers[table]
        self.numbers.update(
            {id: self.numbers[other] for id, other in self._printed_as.items() if other in self.numbers}
        )
        self.anchors.update(self.first_cell)

    @property
    def heading_count(self) -> int:
        """Of those that the contents list."""
        return sum(1 + sum(bool(part.title) and part.level == 2 for part in each.parts) for each in self.chapters)

    def anchor(self, id: str) -> str:
        id = self._printed_as.get(id, id)
        return id if id in self.anchors else ""

    def has_items(self, subject: ListingSubject) -> bool:
        record = self.record
        return {
            "sources": any(source.mark != "assumed" for source in record.sources),
            "assumptions": any(source.mark == "assumed" for source in record.sources),
            "evidence": bool(record.evidence),
            "not checked": bool(record.not_made) or any(note.tone == "not checked" for note in record.of_type(Note)),
        }[subject]

    def _choose_printed(self) -> set[str]:
        record = self.record
        printed = set(record.entries) - record.unprinted
        for table in record.of_type(Table):
            for row, cells in enumerate(table.rows if table.id in printed else ()):
                for column, cell in enumerate(cells):
                    if (id := getattr(cell, "id", "")) in record.unprinted:
                        self.first_cell.setdefault(id, (table.id, row, column))
        # The summary must be able to send its reader to a page.
        printed |= {check.id for check in failures.in_summary(record) if check.id not in self.first_cell}
        printed |= {note.id for note in record.warnings}
        return printed

    def _add(self, chapter: Chapter, entries: Mapping[str, Entry]) -> None:
        digits = str(len(self.chapters) + 1 + self.has_summary)
        counts: Counter[str] = Counter()
        if self.record.cases and chapter.id == VOLUME_COMMON and self.record.project.policy:
            chapter, entries = self._with_policy(chapter), ChainMap({_POLICY.id: _POLICY}, dict(entries))
        parts, unprinted = self._parts(chapter, entries, digits, counts)
        if self.record.cases and chapter.id == VOLUME_SUMMARY:
            parts.append(self._gathered(Part(digits, NO_TEXT, []), counts, "verdict", "facts", "cases", "checks"))
        if parts:
            self.chapters.append(NumberedChapter(digits, chapter.title, parts))
        self._keep_unprinted(unprinted)

    def _with_policy(self, chapter: Chapter) -> Chapter:
        opening, *rest = chapter.sections
        self._printed.add(_POLICY.id)
        return replace(chapter, sections=(opening, Section(_POLICY.id, TEXT("policy"), (_POLICY.id,)), *rest))

    def _add_case(self, case: VolumeCase) -> None:
        digits = str(len(self.chapters) + 1)
        own = self.of_case[case.name] = copy.copy(self)
        own.record, own.listings = self.record.case_records[case.name], ChainMap({}, self.listings)
        counts: Counter[str] = Counter()
        summary = Part(f"{digits}.1", TEXT("summary"), [], case=case.name)
        parts = [own._gathered(summary, counts, "verdict", "facts", "checks", "remarks", "policy")]
        unprinted: list[Part] = []

        def add(chapter: Chapter, entries: Mapping[str, Entry]) -> None:
            number = f"{digits}.{1 + sum(part.level == 2 for part in parts)}"
            printed, rest = own._parts(chapter, entries, number, counts)
            if printed:
                opening = [] if printed[0].title else printed.pop(0).blocks
                parts.append(Part(number, chapter.title, opening, 2, case.name))
            parts.extend(replace(part, level=3, case=case.name) for part in printed)
            unprinted.extend(replace(part, case=case.name) for part in rest)

        for chapter in own.record.chapters:
            add(chapter, own.record.entries)
        add(*own._missing_listings(["not checked"], f"listing:{case.name}"))
        self.chapters.append(NumberedChapter(digits, case.title, parts, case=case.name))
        self._keep_unprinted(unprinted)

    def _parts(
        self, chapter: Chapter, entries: Mapping[str, Entry], digits: str, counts: Counter[str]
    ) -> tuple[list[Part], list[Part]]:
        """Those that print, and those of the working that paper leaves out."""
        parts: list[Part] = []
        unprinted: list[Part] = []
        titled = 0
        for section in (section for section in chapter.sections if not section.repeats):
            own = [entries[id] for id in section.entries if not _is_only_listed(entries[id])]
            blocks = _blocks([entry for entry in own if entry.id in self._printed])
            if blocks:
                titled += bool(section.title)
                parts.append(Part(f"{digits}.{titled}" if section.title else digits, section.title, blocks))
                for block in blocks:
                    self._number(block, parts[-1], counts)
            if self._in_full and (rest := self._unprinted(own)):
                unprinted.append(Part("", section.title or chapter.title, _blocks(rest)))
        return parts, unprinted

    def _gathered(self, part: Part, counts: Counter[str], *subjects: Any) -> Part:
        for shows in subjects:
            if shows != "checks" or self.record.summary:
                part.blocks.append(Block([Gathered(id=f"{shows}:{part.case}", shows=shows)]))
                self._number(part.blocks[-1], part, counts)
        return part

    def _keep_unprinted(self, unprinted: list[Part]) -> None:
        if self.chapters:
            self.chapters[-1].unprinted += unprinted
            for id in (entry.id for part in unprinted for block in part.blocks for entry in block.entries):
                self.anchors.add(id)
                self.first_cell.pop(id, None)

    def _unprinted(self, entries: list[Entry]) -> list[Entry]:
        """The working that paper leaves out. An input that a table shows has nothing more to tell."""
        return [
            entry
            for entry in entries
            if entry.id not in self._printed
            and not isinstance(entry, Table | Figure | Picture | Note | Listing)
            and not (isinstance(entry, Input) and entry.id in self.first_cell)
        ]

    def _number(self, block: Block, part: Part, counts: Counter[str]) -> None:
        first = block.entries[0]
        if series := self._series(block):
            counts[series] += 1
            block.number = Number(series, f"{part.digits.partition('.')[0]}-{counts[series]}")
        if isinstance(first, Listing):
            self.listings[first.subject] = first.id
        for entry in block.entries:
            self.numbers[entry.id] = block.number or Number("section", part.digits)
            self.anchors.add(entry.id)

    def _series(self, block: Block) -> Series | None:
        match block.entries[0]:
            case Step() | Check() | Solution():
                return "step"
            case Gathered(shows=shows):
                return "table" if shows in ("cases", "checks") else None
            case Figure() | Picture():
                return "figure"
            case Table() | Failures():
                return "table"
            case Listing(subject=subject):
                return "table" if self.has_items(subject) else None
            case Result():
                return "table" if len(block.entries) >= _FEWEST_NUMBERED_RESULTS else None
        return "table" if len(block.entries) >= _FEWEST_NUMBERED_INPUTS else None

    def _missing_listings(self, subjects: Iterable[ListingSubject], prefix: str) -> tuple[Chapter, dict[str, Entry]]:
        """A record that leaves no place for its assumptions or omissions still has them printed."""
        missing = [subject for subject in subjects if subject not in self.listings and self.has_items(subject)]
        listings: dict[str, Entry] = {
            f"{prefix}:{each}": Listing(id=f"{prefix}:{each}", subject=each) for each in missing
        }
        if not self.record.cases and (families := failures.crowded(self.record)):
            place = Failures(id=f"{prefix}:failures")
            listings[place.id] = place
            self.failure_lists.update(dict.fromkeys(families, place.id))
        self._printed.update(listings)
        return Chapter("appendix", TEXT("appendix"), (Section("appendix", NO_TEXT, tuple(listings)),)), listings


def _is_only_listed(entry: Entry) -> bool:
    return isinstance(entry, Note) and entry.tone == "not checked"


def _runs_on(block: Block, entry: Entry) -> bool:
    first = block.entries[0]
    if isinstance(entry, Input | Setting):
        return isinstance(first, Input | Setting)
    if isinstance(entry, Result):
        return isinstance(first, Result) or first.id == entry.solution
    return False


def _blocks(entries: list[Entry]) -> list[Block]:
    blocks: list[Block] = []
    for entry in entries:
        if blocks and _runs_on(blocks[-1], entry):
            blocks[-1].entries.append(entry)
        else:
            blocks.append(Block([entry]))
    return blocks
