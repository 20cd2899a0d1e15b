"""Everything in a report that can take a mark, in the order of reading."""

from collections.abc import Iterator
from dataclasses import astuple, dataclass, replace
from functools import cached_property
from typing import Literal

from liningcalc.report.marks.digests import Basis, Digests, digest_of
from liningcalc.report.outline import Part
from liningcalc.report.wording import Wording
from liningcalc.trace.entries import Check, Entry, Listing, Note, Setting, Solution, Value
from liningcalc.trace.prose import written_out
from liningcalc.trace.source import Source
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.trace.units import pretty_unit
from liningcalc.trace.working import shown

TEXT = Catalogue(__file__)

WHOLE = ":report"
"""The key of the report as a whole, for a comment that belongs to no one step."""

_COMPARISON = "revisions."
_LONGEST_TITLE = 60

Duty = Literal["due", "optional", "none"]
"""Whether the check is complete only with its tick; it may be ticked; or it takes comments alone."""


@dataclass(frozen=True)
class Item:
    key: str
    """An entry's id, or a name for an assumption. Neither follows the numbering."""
    anchor: str
    number: Text
    title: Text
    value: Text
    basis: Basis
    duty: Duty
    section: Text = NO_TEXT
    is_alone: bool = True
    """Its number is no other item's."""
    is_assumption: bool = False


class Checklist:
    def __init__(self, wording: Wording) -> None:
        self._wording, self._outline, self.record = wording, wording.outline, wording.record
        self.digests = Digests(self.record)
        self.items: dict[str, Item] = {}
        for item in self._items():
            self.items.setdefault(item.key, item)

    @cached_property
    def document(self) -> str:
        """What the revisions of one report have in common."""
        project = self.record.project
        return digest_of(self.record.kind, project.number, project.title.ja)

    @cached_property
    def revision(self) -> str:
        record = self.record
        return digest_of(record.version, record.project.revision, [*self.digests.solved.items()], self.digests.whole)

    def _items(self) -> Iterator[Item]:
        chapters, record = self._outline.chapters, self.record
        yield Item(WHOLE, "", NO_TEXT, TEXT("whole"), NO_TEXT, Basis("", ()), "none")
        for chapter in chapters:
            section = Text.joined(Text.literal(chapter.digits), chapter.title, ja=" ", en=" ")
            for part in chapter.parts:
                if part.title:
                    section = Text.joined(Text.literal(part.digits), part.title, ja=" ", en=" ")
                yield from self._of_part(part, written_out(section, record), "due")
        for note in record.of_type(Note):
            if note.tone == "not checked":
                yield self._item(note, TEXT("omissions"), "due")
        for source, listed in self._wording.assumptions.items():
            yield self._assumption(source, listed)
        for part in (part for chapter in chapters for part in chapter.unprinted):
            yield from self._of_part(part, TEXT("unprinted"), "optional")
        # A cell is ticked off with its table.
        yield from (self._item(record.entries[id], NO_TEXT, "none") for id in self._outline.first_cell)

    def _of_part(self, part: Part, section: Text, duty: Duty) -> Iterator[Item]:
        for block in part.blocks:
            for entry in block.entries:
                if entry.id not in self.record.entries or isinstance(entry, Listing):
                    continue
                is_prose = isinstance(entry, Note) and entry.tone == "text" and not entry.by_designer
                item = self._item(entry, section, "none" if is_prose or entry.id.startswith(_COMPARISON) else duty)
                is_alone = isinstance(entry, Solution) or (block.number is not None and len(block.entries) == 1)
                yield replace(item, is_alone=is_alone)

    def _item(self, entry: Entry, section: Text, duty: Duty) -> Item:
        assert not isinstance(entry, Listing)
        number, case = self._outline.numbers.get(entry.id), self.record.case_of(entry.id)
        title = entry.text if isinstance(entry, Note) else entry.title.in_context(entry.context)
        title = written_out(title.without_advice, self.record)
        if isinstance(entry, Note):
            title = title.shortened(_LONGEST_TITLE)
        if case and not number:
            title = Text.joined(case.title, title, ja="／", en=" / ")
        label, basis = number.label if number else NO_TEXT, self.digests.basis([entry])
        return Item(entry.id, entry.id, label, title, self._value(entry), basis, duty, section, False)

    def _value(self, entry: Entry) -> Text:
        if isinstance(entry, Value):
            return Text.literal(f"{shown(entry)} {pretty_unit(entry.unit)}".strip())
        if isinstance(entry, Check):
            return Text.literal(f"{shown(entry)} {entry.verdict}".strip()) if entry.made else TEXT("not_made")
        return written_out(entry.label, self.record) if isinstance(entry, Setting) else NO_TEXT

    def _assumption(self, source: Source, listed: str) -> Item:
        """It is confirmed for the steps that use it, so it rests on them all."""
        citing = sorted(self.record.sources[source], key=lambda entry: entry.id)
        key = f":assumption:{digest_of(*astuple(source.label), *astuple(source.note), source.override)}"
        title, note = (written_out(text.without_advice, self.record) for text in (source.label, source.note))
        title, note = (title, note) if title else (note, NO_TEXT)
        number, basis = Text.literal(listed), self.digests.basis(citing)
        return Item(key, f"assumption:{listed}", number, title, note, basis, "due", TEXT("assumptions"), True, True)
