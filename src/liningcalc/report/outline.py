"""The order and numbering of a report: which entries print, in which blocks, and how each is referred to."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from liningcalc.trace.entries import Check, Entry, Figure, Input, Listing, Note, Result, Setting, Solution, Step, Table
from liningcalc.trace.entries import Subject as ListingSubject
from liningcalc.trace.record import Chapter, Record, Section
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


@dataclass
class Part:
    """A section, or the opening of a chapter if it has no title."""

    digits: str
    title: Text
    blocks: list[Block]


@dataclass
class NumberedChapter:
    digits: str
    title: Text
    parts: list[Part]
    unprinted: list[Part] = field(default_factory=list)


class Outline:
    """Chapter 1 is the summary. With `in_full`, what the record leaves unprinted gets blocks too, without numbers."""

    def __init__(self, record: Record, *, in_full: bool = False) -> None:
        self.record, self._in_full = record, in_full
        self.numbers: dict[str, Number] = {}
        self.first_cell: dict[str, tuple[str, int, int]] = {}
        """For an unprinted entry that a table cites: the table, row and column at which it is found."""
        self.listings: dict[ListingSubject, str] = {}
        self.anchors: set[str] = set()
        self.has_summary = record.kind not in ("comparison", "validation")
        self._printed = self._choose_printed()
        self.chapters: list[NumberedChapter] = []
        for chapter in record.chapters:
            self._add(chapter, dict(record.entries))
        self._add_missing_listings()
        for id, (table, _, _) in self.first_cell.items():
            self.numbers[id] = self.numbers[table]
        self.anchors.update(self.first_cell)

    @property
    def heading_count(self) -> int:
        return sum(1 + sum(bool(part.title) for part in chapter.parts) for chapter in self.chapters)

    def anchor(self, id: str) -> str:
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
        printed |= {check.id for check in record.summary if check.id not in self.first_cell}
        printed |= {note.id for note in record.warnings}
        return printed

    def _add(self, chapter: Chapter, entries: dict[str, Entry]) -> None:
        digits = str(len(self.chapters) + 1 + self.has_summary)
        counts: Counter[str] = Counter()
        parts: list[Part] = []
        unprinted: list[Part] = []
        for section in chapter.sections:
            own = [entries[id] for id in section.entries if not _is_only_listed(entries[id])]
            blocks = list(_blocks([entry for entry in own if entry.id in self._printed]))
            if blocks:
                counts["section"] += bool(section.title)
                parts.append(Part(f"{digits}.{counts['section']}" if section.title else digits, section.title, blocks))
                for block in blocks:
                    self._number(block, parts[-1], digits, counts)
            if self._in_full and (rest := self._unprinted(own)):
                unprinted.append(Part("", section.title or chapter.title, list(_blocks(rest))))
        if parts:
            self.chapters.append(NumberedChapter(digits, chapter.title, parts))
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
            and not isinstance(entry, Table | Figure | Note | Listing)
            and not (isinstance(entry, Input) and entry.id in self.first_cell)
        ]

    def _number(self, block: Block, part: Part, chapter: str, counts: Counter[str]) -> None:
        first = block.entries[0]
        if series := self._series(block):
            counts[series] += 1
            block.number = Number(series, f"{chapter}-{counts[series]}")
        if isinstance(first, Listing):
            self.listings[first.subject] = first.id
        for entry in block.entries:
            self.numbers[entry.id] = block.number or Number("section", part.digits)
            self.anchors.add(entry.id)

    def _series(self, block: Block) -> Series | None:
        match block.entries[0]:
            case Step() | Check() | Solution():
                return "step"
            case Figure():
                return "figure"
            case Table():
                return "table"
            case Listing(subject=subject):
                return "table" if self.has_items(subject) else None
            case Result():
                return "table" if len(block.entries) >= _FEWEST_NUMBERED_RESULTS else None
        return "table" if len(block.entries) >= _FEWEST_NUMBERED_INPUTS else None

    def _add_missing_listings(self) -> None:
        """A record that leaves no place for its assumptions or omissions still has them printed."""
        subjects: tuple[ListingSubject, ...] = ("sources", "assumptions", "not checked")
        missing = [subject for subject in subjects if subject not in self.listings and self.has_items(subject)]
        listings: dict[str, Entry] = {
            f"listing:{each}": Listing(id=f"listing:{each}", subject=each) for each in missing
        }
        self._printed |= set(listings)
        self._add(Chapter("appendix", TEXT("appendix"), (Section("appendix", NO_TEXT, tuple(listings)),)), listings)


def _is_only_listed(entry: Entry) -> bool:
    return isinstance(entry, Note) and entry.tone == "not checked"


def _runs_on(block: Block, entry: Entry) -> bool:
    first = block.entries[0]
    if isinstance(entry, Input | Setting):
        return isinstance(first, Input | Setting)
    if isinstance(entry, Result):
        return isinstance(first, Result) or first.id == entry.solution
    return False


def _blocks(entries: list[Entry]) -> Iterator[Block]:
    block: Block | None = None
    for entry in entries:
        if block is not None and _runs_on(block, entry):
            block.entries.append(entry)
            continue
        if block is not None:
            yield block
        block = Block([entry])
    if block is not None:
        yield block
