"""The records of a volume's cases, joined into one."""

from collections.abc import Sequence
from dataclasses import replace

from liningcalc.trace.entries import Entry, Listing, Note
from liningcalc.trace.origin import Origin, Project
from liningcalc.trace.record import VOLUME_COMMON, VOLUME_SUMMARY, Chapter, Record, Section
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue
from liningcalc.volume.common import Common, Part, share_conditions

TEXT = Catalogue(__file__)

_APPENDIX = "appendix"
_LISTED_ONCE = ("sources", "assumptions")


def joined(project: Project, origin: Origin, parts: Sequence[Part]) -> Record:
    """The summary, the common conditions, each case, and the sources and assumptions of all."""
    parts = [replace(part, record=_without_lists(part.record)) for part in parts]
    common = share_conditions(parts)
    frame = _frame(project, origin, parts, common)
    front = [
        replace(each, sections=(*each.sections, *common.sections)) if each.id == VOLUME_COMMON else each
        for each in frame.chapters
        if each.id != _APPENDIX
    ]
    cases = (chapter for part in parts for chapter in _chapters_of(part, common))
    entries = {id: entry for part in parts for id, entry in part.record.entries.items()}
    return replace(
        frame,
        entries=entries | {note.id: note for note in common.notes} | dict(frame.entries),
        chapters=(*front, *cases, *frame.chapters[len(front) :]),
        unprinted=frozenset(common.unprinted.union(*(part.record.unprinted for part in parts))),
    )


def _frame(project: Project, origin: Origin, parts: Sequence[Part], common: Common) -> Record:
    """The volume's own chapters."""
    frame = Calculation("volume", project, origin)
    summary = frame.chapter(VOLUME_SUMMARY, TEXT("summary"), TEXT).under("volume")
    summary.note("summary_introduction", TEXT("summary_introduction", count=len(parts)))
    if common.sections or project.policy:
        frame.chapter(VOLUME_COMMON, TEXT("common"), TEXT).under("volume").note("common_introduction")
    _list_sources(frame.chapter(_APPENDIX, TEXT("appendix"), TEXT).under("volume"), parts)
    return frame.record()


def _chapters_of(part: Part, common: Common) -> list[Chapter]:
    first, *rest = (common.conditions.get(each.id, each) for each in part.record.chapters)
    return [replace(first, opens=part.case), *rest]


def _list_sources(appendix: Sheet, parts: Sequence[Part]) -> None:
    marks = {source.mark for part in parts for source in part.record.sources}
    if marks - {"assumed"}:
        sheet = appendix.section("sources")
        sheet.note("sources_introduction")
        sheet.listing("sources")
    if "assumed" in marks:
        sheet = appendix.section("assumptions")
        sheet.note("assumptions_introduction")
        sheet.listing("assumptions")


def _without_lists(record: Record) -> Record:
    """Without its own lists of sources and assumptions, and the words that introduce them."""
    gone: set[str] = set()
    for section in (section for chapter in record.chapters for section in chapter.sections):
        entries = [record.entries[id] for id in section.entries]
        if lists := [each.id for each in entries if isinstance(each, Listing) and each.subject in _LISTED_ONCE]:
            gone.update(lists, (each.id for each in entries if section.title != NO_TEXT and _is_introduction(each)))

    def kept(section: Section) -> Section:
        return replace(section, entries=tuple(id for id in section.entries if id not in gone))

    chapters = tuple(
        replace(chapter, sections=tuple(each for each in map(kept, chapter.sections) if each.entries))
        for chapter in record.chapters
    )
    return replace(
        record, entries={id: each for id, each in record.entries.items() if id not in gone}, chapters=chapters
    )


def _is_introduction(entry: Entry) -> bool:
    return isinstance(entry, Note) and entry.tone == "text" and not entry.by_designer
