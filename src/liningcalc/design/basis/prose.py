"""The designer's own paragraphs, tables and pictures, set among the chapters of a finished record."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from liningcalc.case.basis.prose import TEXT_WIDTH, OwnPicture, Prose
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.design.basis.quotes import Quotes
from liningcalc.trace.entries import Column, Entry, Note, Picture, Table
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.record import Chapter, Record, Section
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

_SUMMARY = "summary"
_TALLEST = 215.0
"""In millimetres, which leaves a page room for a heading and a caption."""


@dataclass(eq=False)
class _Run:
    """A `[[prose]]` with a place, and those that follow it."""

    first: Prose
    id: str
    sections: list[Section] = field(default_factory=list)

    @property
    def place(self) -> str:
        return self.first.before or self.first.after or ""

    def as_chapter(self) -> Chapter:
        title = self.first.chapter or TEXT("preface" if self.place == _SUMMARY else "remarks")
        return Chapter(self.id, title, tuple(self.sections))


def with_prose(record: Record, tables: Sequence[Prose]) -> Record:
    """The record with these tables as entries, and with the quotations of its policy filled.

    Raises Refusal for an unknown chapter or id. A variant of a case may lack either, and gets a warning instead.
    """
    ids = [f"prose.{table.name or number}" for number, table in enumerate(tables, 1)]
    quotes = Quotes(record, dict(pair for table, id in zip(tables, ids, strict=True) for pair in _names(table, id)))
    entries, runs = dict(record.entries), list[_Run]()
    for table, id in zip(tables, ids, strict=True):
        if table.before or table.after or table.chapter or not runs:
            runs.append(_Run(table, id))
        made = list(entries_of(table, id, quotes))
        entries |= {entry.id: entry for entry in made}
        sections, own = runs[-1].sections, tuple(entry.id for entry in made)
        if table.section or not sections:
            sections.append(Section(id, table.section or NO_TEXT, own))
        else:
            sections[-1] = replace(sections[-1], entries=(*sections[-1].entries, *own))
    project = replace(record.project, policy=quotes.filled(record.project.policy, "project.policy"))
    places = _places(record)
    chapters = list(_placed(places, runs))
    if problems := list(dict.fromkeys([*_unknown_places(places, runs), *quotes.problems])):
        if not record.origin.overrides:
            raise Refusal(*problems)
        causes = Text.joined(*dict.fromkeys(problem.cause for problem in problems), ja="", en=" ")
        entries["prose_lacks"] = Note(id="prose_lacks", text=TEXT("lacks", causes=causes), tone="warning")
        chapters[-1] = _at_end(chapters[-1], [Section("prose_lacks", NO_TEXT, ("prose_lacks",))])
    return replace(record, project=project, entries=entries, chapters=tuple(chapters))


def entries_of(prose: Prose, id: str, quotes: Quotes) -> Iterator[Entry]:
    """Its paragraphs, then its table, then its picture."""
    if prose.text:
        for number, paragraph in enumerate(_paragraphs(quotes.filled(prose.text, prose.key_of("text"))), 1):
            yield Note(id=f"{id}.text.{number}", text=paragraph, by_designer=True)
    if table := prose.table:
        yield Table(
            id=f"{id}.table",
            title=table.title,
            columns=tuple(Column(quotes.filled(each, table.key_of("headings"))) for each in table.headings),
            rows=tuple(
                tuple(quotes.filled(cell, table.key_of(f"rows.{number}")) for cell in row)
                for number, row in enumerate(table.rows, 1)
            ),
            note=quotes.filled(table.note or NO_TEXT, table.key_of("note")),
            by_designer=True,
        )
    if picture := prose.picture:
        width, height = _printed_size(picture)
        note = quotes.filled(picture.note or NO_TEXT, picture.key_of("note"))
        yield Picture(
            id=f"{id}.picture", title=picture.title, file=picture.file.name, width=width, height=height, note=note
        )


def _names(prose: Prose, id: str) -> Iterator[tuple[str, str]]:
    for part in ("table", "picture"):
        if prose.name and getattr(prose, part):
            yield from ((name, f"{id}.{part}") for name in (prose.name, f"{prose.name}.{part}", f"{id}.{part}"))


def _paragraphs(text: Text) -> list[Text]:
    """Each with its translation, if the two languages have as many."""
    ja, en = (re.split("\n{2,}", half) for half in (text.ja, text.en))
    if len(ja) != len(en):
        return [Text("\n".join(ja), "\n".join(en))]
    return [Text(*pair) for pair in zip(ja, en, strict=True)]


def _printed_size(picture: OwnPicture) -> tuple[float, float]:
    own = picture.file
    wanted = picture.width.si * 1000 if picture.width else own.width
    scale = min(wanted / own.width, TEXT_WIDTH / own.width, _TALLEST / own.height)
    return max(round(own.width * scale, 2), 0.01), max(round(own.height * scale, 2), 0.01)


def _places(record: Record) -> dict[str, list[Chapter]]:
    """A case's summary is no chapter of its record, and a case of a volume is several."""
    places: dict[str, list[Chapter]] = {} if record.cases else {_SUMMARY: []}
    for chapter in record.chapters:
        places.setdefault(chapter.case or chapter.id, []).append(chapter)
    return places


def _unknown_places(places: dict[str, list[Chapter]], runs: list[_Run]) -> Iterator[Problem]:
    titles = {name: (own[0].opens or own[0]).title if own else NO_TEXT for name, own in places.items()}
    choices = Text.joined(*(Text.literal(name).in_context(title) for name, title in titles.items()), ja="、")
    for run in runs:
        key = run.first.key_of("before" if run.first.before else "after")
        if run.place and run.place not in places:
            yield Mistake(TEXT, "no_chapter", name=excerpt(run.place), chapters=choices).at(key)
        elif run.first.before and not places[run.place]:
            yield Mistake(TEXT, "before_summary").at(key)


def _placed(places: dict[str, list[Chapter]], runs: list[_Run]) -> Iterator[Chapter]:
    for name, chapters in places.items():
        # Nothing goes inside a summary, or inside a case from its volume.
        is_open = name != _SUMMARY and not chapters[0].case
        own = [run for run in runs if run.place == name]
        inside = [run for run in own if is_open and not run.first.chapter]
        yield from (run.as_chapter() for run in own if run not in inside and run.first.before)
        if inside:
            first = [section for run in inside if run.first.before for section in run.sections]
            last = [section for run in inside if run.first.after for section in run.sections]
            chapters = [_at_end(_at_start(chapters[0], first), last), *chapters[1:]]
        yield from chapters
        yield from (run.as_chapter() for run in own if run not in inside and run.first.after)
    yield from (run.as_chapter() for run in runs if run.place not in places)


def _at_start(chapter: Chapter, sections: list[Section]) -> Chapter:
    """What has no title stays above every heading, with the chapter's own opening."""
    opening = [section for section in chapter.sections[:1] if not section.title]
    loose = tuple(id for each in (*sections, *opening) if not each.title for id in each.entries)
    titled = (*(each for each in sections if each.title), *chapter.sections[len(opening) :])
    return replace(chapter, sections=(Section(chapter.id, NO_TEXT, loose), *titled) if loose else titled)


def _at_end(chapter: Chapter, sections: list[Section]) -> Chapter:
    """What has no title gets one, or it would read as part of the calculation's last section."""
    joined = list(chapter.sections)
    for section in sections:
        if section.title:
            joined.append(section)
        elif joined[-1].title and not joined[-1].id.startswith("prose"):
            joined.append(replace(section, title=TEXT("remarks")))
        else:
            joined[-1] = replace(joined[-1], entries=(*joined[-1].entries, *section.entries))
    return replace(chapter, sections=tuple(joined))
