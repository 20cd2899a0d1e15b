"""Every input stands in the design conditions, whichever method first asked for it."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from liningcalc.trace.entries import Input, Setting
from liningcalc.trace.record import Chapter, Record, Section
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
CONDITIONS = "conditions"
"""The id of the chapter of design conditions."""
_FEWEST_APART = 3


def with_inputs_gathered(record: Record, in_branches: Collection[str]) -> Record:
    """A later section with several gets its own heading. A specimen's readings, which lie in a branch, stay with it."""
    keyed = {entry.id for entry in record.entries.values() if isinstance(entry, (Input, Setting)) and entry.key}
    given = keyed.difference(in_branches)
    conditions = next((chapter for chapter in record.chapters if chapter.id == CONDITIONS), None)
    if conditions is None:
        return record
    gathered = [each for chapter in record.chapters if chapter is not conditions for each in _of(chapter, given)]

    def arranged(chapter: Chapter) -> Chapter:
        if chapter is conditions:
            sections = list(chapter.sections)
            end = max((at + 1 for at, each in enumerate(sections) if given.intersection(each.entries)), default=0)
            return replace(chapter, sections=(*sections[:end], *gathered, *sections[end:]))
        kept = (replace(each, entries=tuple(id for id in each.entries if id not in given)) for each in chapter.sections)
        return replace(chapter, sections=tuple(each for each in kept if each.entries))

    return replace(record, chapters=tuple(chapter for chapter in map(arranged, record.chapters) if chapter.sections))


def _of(chapter: Chapter, given: set[str]) -> Iterator[Section]:
    rest: list[str] = []
    for section in chapter.sections:
        ids = tuple(id for id in section.entries if id in given)
        if section.title and len(ids) >= _FEWEST_APART:
            is_whole = len(ids) == len(section.entries)
            title = (
                section.title.in_context(chapter.title) if is_whole else TEXT("conditions_for", chapter=section.title)
            )
            yield Section(f"{CONDITIONS}.for_{section.id}", title, ids)
        else:
            rest += ids
    if rest:
        yield Section(f"{CONDITIONS}.rest_of_{chapter.id}", TEXT("conditions_for", chapter=chapter.title), tuple(rest))
