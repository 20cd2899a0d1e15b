"""The design conditions that several cases share, printed once.

Every case keeps all of its entries, so that no id changes when two cases cease to agree. The first case's are moved to
the common chapter, and the others' are marked as repeating them.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from liningcalc.trace.entries import Check, Entry, Listing, Note, Table, inputs_of
from liningcalc.trace.record import Chapter, Record, Section, VolumeCase
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.volume.renaming import field_names

TEXT = Catalogue(__file__)

CONDITIONS = "conditions"


@dataclass
class Part:
    case: VolumeCase
    record: Record
    """With the ids that it has in the volume."""


@dataclass
class Common:
    sections: list[Section] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    """Those that say whose the conditions are, and where a case's conditions went."""
    unprinted: set[str] = field(default_factory=set)
    conditions: dict[str, Chapter] = field(default_factory=dict)
    """What is left of each case's chapter, by the chapter's id."""


@dataclass
class _Piece:
    """What cases may share: a section, or one table of it."""

    part: Part
    section: Section
    title: Text
    entries: tuple[str, ...]
    table: str = ""


class _Fingerprints:
    """Two entries get one number if they are alike in every field, and so is all that they cite."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._known: dict[str, int] = {}

    def of(self, part: Part, id: str) -> int:
        if id not in self._known:
            entry, own_id = part.record.entries[id], part.case.own_id(id)
            # Until it is known it equals nothing, lest a text that cites its own entry never end.
            self._known[id] = self._number(id)
            cited = tuple(self.of(part, each) for each in inputs_of(entry))
            fields = self._fields(part, entry)
            self._known[id] = self._number((own_id, id in part.record.unprinted, cited, fields))
        return self._known[id]

    def _number(self, content: Hashable) -> int:
        return self._numbers.setdefault(content, len(self._numbers))

    def _fields(self, part: Part, value: Any) -> Hashable:
        names = (name for name in field_names(value) if name not in ("id", "inputs", "solution"))
        return type(value), *(self._content(part, getattr(value, name)) for name in names)

    def _content(self, part: Part, value: Any) -> Hashable:
        if isinstance(value, Text):
            return value.with_citations(lambda id: f"⟦@{self.of(part, id)}⟧")
        if isinstance(value, Entry):
            return self.of(part, value.id)
        if isinstance(value, tuple):
            return tuple(self._content(part, item) for item in value)
        return self._fields(part, value) if field_names(value) else repr(value)


def share_conditions(parts: Sequence[Part]) -> Common:
    common, fingerprints = Common(), _Fingerprints()
    chapters = {
        part.case.name: _with_runs_joined(chapter)
        for part in parts
        for chapter in part.record.chapters
        if chapter.id == part.case.id_of(CONDITIONS)
    }
    sections = [
        _Piece(part, section, section.title, section.entries)
        for part in parts
        if part.case.name in chapters
        for section in chapters[part.case.name].sections
        if section.title
    ]
    groups = _alike([piece for piece in sections if _can_move(piece)], fingerprints)
    moved = {piece.section.id for group in groups for piece in group}
    tables = [table for piece in sections if piece.section.id not in moved for table in _tables_in(piece)]
    groups += _alike(tables, fingerprints)
    order = {piece.section.id: index for index, piece in enumerate(sections)}
    groups.sort(key=lambda group: (len(group) < len(chapters), order[group[0].section.id]))
    left = {piece.section.id: [piece.section] for piece in sections}
    places: dict[str, list[Text]] = {name: [] for name in chapters}
    for group in groups:
        whose = _move(group, common, left, is_all=len(group) == len(parts))
        for piece in group:
            if not piece.table:
                places[piece.part.case.name].append(TEXT("place", what=piece.title, place=whose))
    for name, chapter in chapters.items():
        kept = [each for section in chapter.sections for each in left.get(section.id, [section]) if each.entries]
        if places[name]:
            listed = Text.joined(*places[name], ja="、", en="; ")
            common.notes.append(note := Note(id=f"{chapter.id}.in_common", text=TEXT("see_sections", places=listed)))
            opening = () if not kept or kept[0].title or kept[0].repeats else kept.pop(0).entries
            kept.insert(0, Section(chapter.id, NO_TEXT, (*opening, note.id)))
        common.conditions[chapter.id] = replace(chapter, sections=tuple(kept))
    return common


def _with_runs_joined(chapter: Chapter) -> Chapter:
    """A section with no title goes on from the one before it."""
    sections: list[Section] = []
    for section in chapter.sections:
        if sections and sections[-1].title and not section.title:
            sections[-1] = replace(sections[-1], entries=sections[-1].entries + section.entries)
        else:
            sections.append(section)
    return replace(chapter, sections=tuple(sections))


def _can_move(piece: _Piece) -> bool:
    """What bears on a case's verdict stays in its chapter."""
    record = piece.part.record
    entries = [record.entries[id] for id in piece.entries]
    stays = any(isinstance(each, Check | Listing) or getattr(each, "tone", "text") != "text" for each in entries)
    return not stays and not record.unprinted.issuperset(piece.entries)


def _tables_in(piece: _Piece) -> Iterator[_Piece]:
    """Each with the values that only it prints, such as the layers of a ground whose cover differs."""
    record, free = piece.part.record, set(piece.entries) & piece.part.record.unprinted
    for id in piece.entries:
        if isinstance(table := record.entries[id], Table) and id not in record.unprinted:
            own = free.intersection(inputs_of(table))
            free -= own
            entries = tuple(each for each in piece.entries if each in own or each == id)
            if _can_move(found := _Piece(piece.part, piece.section, table.title, entries, id)):
                yield found


def _alike(pieces: Sequence[_Piece], fingerprints: _Fingerprints) -> list[list[_Piece]]:
    groups: dict[Hashable, list[_Piece]] = {}
    for piece in pieces:
        key = piece.title, *(fingerprints.of(piece.part, id) for id in piece.entries)
        groups.setdefault(key, []).append(piece)
    return [group for group in groups.values() if len(group) > 1]


def _move(group: list[_Piece], common: Common, left: dict[str, list[Section]], *, is_all: bool) -> Note:
    """Takes the pieces out of `left`, and gives the note that opens their common section."""
    first = group[0]
    name = f"common.{first.table or first.section.id}"
    cases = Text.joined(*(TEXT("case", title=piece.part.case.title) for piece in group), ja="")
    whose = Note(id=name, text=TEXT("of_all") if is_all else TEXT("of_some", cases=cases))
    common.notes.append(whose)
    common.sections.append(Section(name, first.title, (whose.id, *first.entries)))
    for piece in group:
        sections, gone, stand_ins = left[piece.section.id], set(piece.entries), {}
        if piece.table:
            text = TEXT("see_table", what=piece.title, place=first.part.record.entries[first.table])
            common.notes.append(note := Note(id=f"{piece.table}.in_common", text=text))
            stand_ins[piece.table] = note.id
        entries = (stand_ins.get(id, id) for id in sections[0].entries if id in stand_ins or id not in gone)
        sections[0] = replace(sections[0], entries=tuple(entries))
        if piece is not first:
            sections.append(Section(piece.table or piece.section.id, NO_TEXT, piece.entries, first.entries))
            common.unprinted |= gone
    return whose
