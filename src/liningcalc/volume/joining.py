"""The records of a volume's cases, joined into one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from liningcalc.case.load import LoadedCase
from liningcalc.trace.entries import Entry, Listing, Note
from liningcalc.trace.origin import Origin, Project
from liningcalc.trace.record import VOLUME_COMMON, VOLUME_SUMMARY, Chapter, Record, Section
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue
from liningcalc.volume.common import Common, Part, share_conditions

__all__ = ["Part", "joined"]

TEXT = Catalogue(__file__)

_LISTED_ONCE = ("sources", "assumptions")


def joined(volume: LoadedCase, project: Project, parts: Sequence[Part]) -> Record:
    parts = [replace(part, record=_without_lists(part.record)) for part in parts]
    common = share_conditions(parts)
    frame = _frame(project, volume.origin, parts, common)
    own = {chapter.id: chapter for chapter in frame.chapters}
    shared = [replace(each, sections=(*each.sections, *common.sections)) for each in _some(own, VOLUME_COMMON)]
    # While the designer's prose finds its place, each case is one empty chapter.
    stand_ins = [Chapter(part.case.name, part.case.title, ()) for part in parts]
    entries = {id: entry for part in parts for id, entry in part.record.entries.items()}
    record = replace(
        frame,
        entries=entries | {note.id: note for note in common.notes} | dict(frame.entries),
        chapters=(*shared, *stand_ins, *_some(own, "appendix")),
        unprinted=frozenset(common.unprinted.union(*(part.record.unprinted for part in parts))),
    )
    return replace(record, chapters=(own[VOLUME_SUMMARY], *_with_cases(record.chapters, parts, common)))


def _some(chapters: Mapping[str, Chapter], id: str) -> list[Chapter]:
    return [chapters[id]] if id in chapters else []


def _frame(project: Project, origin: Origin, parts: Sequence[Part], common: Common) -> Record:
    """The volume's own chapters."""
    frame = Calculation("volume", project, origin)
    summary = frame.chapter(VOLUME_SUMMARY, TEXT("summary"), TEXT).under("volume")
    summary.note("summary_introduction", TEXT("summary_introduction", count=len(parts)))
    if common.sections or project.policy:
        frame.chapter(VOLUME_COMMON, TEXT("common"), TEXT).under("volume").note("common_introduction")
    _list_sources(frame.chapter("appendix", TEXT("appendix"), TEXT).under("volume"), parts)
    return frame.record()


def _with_cases(chapters: Sequence[Chapter], parts: Sequence[Part], common: Common) -> Iterator[Chapter]:
    cases = {part.case.name: part for part in parts}
    for chapter in chapters:
        if part := cases.get(chapter.id):
            first, *rest = (common.conditions.get(each.id, each) for each in part.record.chapters)
            yield from (replace(first, opens=part.case), *rest)
        else:
            yield chapter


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
