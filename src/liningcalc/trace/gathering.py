"""Every input stands in the design conditions, whichever method first asked for it."""

from collections.abc import Collection
from dataclasses import replace

from liningcalc.trace.entries import Input, Setting
from liningcalc.trace.record import Chapter, Record, Section
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
CONDITIONS = "conditions"
"""The id of the chapter of design conditions."""


def with_inputs_gathered(record: Record, in_branches: Collection[str]) -> Record:
    """Those of each later chapter make one section. A specimen's readings, which lie in a branch, stay with it."""

    def is_given(id: str) -> bool:
        entry = record.entries[id]
        return isinstance(entry, Input | Setting) and bool(entry.key) and id not in in_branches

    conditions = next((chapter for chapter in record.chapters if chapter.id == CONDITIONS), None)
    if conditions is None:
        return record
    gathered = [
        Section(f"{CONDITIONS}.for_{chapter.id}", TEXT("conditions_for", chapter=chapter.title), ids)
        for chapter in record.chapters
        if chapter is not conditions
        if (ids := tuple(id for section in chapter.sections for id in section.entries if is_given(id)))
    ]

    def arranged(chapter: Chapter) -> Chapter:
        if chapter is conditions:
            sections = list(chapter.sections)
            end = max((at + 1 for at, each in enumerate(sections) if any(map(is_given, each.entries))), default=0)
            return replace(chapter, sections=(*sections[:end], *gathered, *sections[end:]))
        kept = (
            replace(each, entries=tuple(id for id in each.entries if not is_given(id))) for each in chapter.sections
        )
        return replace(chapter, sections=tuple(each for each in kept if each.entries))

    return replace(record, chapters=tuple(chapter for chapter in map(arranged, record.chapters) if chapter.sections))
