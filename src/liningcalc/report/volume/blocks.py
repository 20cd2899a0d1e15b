"""The views of a volume: each case's through its own listings, and the summaries that gather their results."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from markupsafe import Markup

from liningcalc.report import listings
from liningcalc.report.blocks import Blocks, View
from liningcalc.report.grid import Cell, Grid, Row, cell
from liningcalc.report.outline import TEXT as WORDS
from liningcalc.report.outline import Block, Gathered, NumberedChapter, Outline, Part
from liningcalc.report.phrases import Phrase, literal, marked
from liningcalc.report.wording import Wording
from liningcalc.trace.entries import Figure, Picture, Subject
from liningcalc.trace.record import Record
from liningcalc.trace.source import Source
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

_BASIS = ("location", "soil_report", "policy")
_DASH = cell(literal("–"), "centre")


def blocks_for(
    wording: Wording, changed: Collection[str], draw: Callable[[Figure | Picture], Markup], *, is_interactive: bool
) -> Blocks:
    """For any record."""
    kind = _VolumeBlocks if wording.record.cases else Blocks
    return kind(wording, changed, draw, is_interactive=is_interactive)


class _CaseWording(Wording):
    """Sources keep the numbers that they have in the whole volume."""

    def __init__(self, whole: Wording, outline: Outline, chapter: str) -> None:
        super().__init__(outline, "both" if len(whole.languages) > 1 else whole.first)
        self.assumptions, self.publications = whole.assumptions, whole.publications
        self._chapter = chapter
        own, said = self.record.project, whole.record.project
        # What the volume has said of all its cases is not said again.
        unsaid: dict[str, Any] = {name: NO_TEXT for name in _BASIS if getattr(own, name) == getattr(said, name)}
        self.record = replace(self.record, project=replace(own, standards=(), **unsaid))

    def footnote(self, source: Source | None) -> tuple[str, str]:
        """Each chapter has its own, so that none lies a hundred pages before its call."""
        call, note = super().footnote(source)
        own = f"footnote:{self._chapter}:"
        return call.replace("footnote:", own, 1), note.replace("footnote:", own, 1)


class _VolumeBlocks(Blocks):
    def __init__(
        self,
        wording: Wording,
        changed: Collection[str],
        draw: Callable[[Figure | Picture], Markup],
        *,
        is_interactive: bool,
    ) -> None:
        super().__init__(wording, changed, draw, is_interactive=is_interactive)
        make = partial(Blocks, changed=changed, draw=draw, is_interactive=is_interactive)
        self._whole, self._outline = wording, wording.outline
        self._chapters = {chapter.case: chapter for chapter in wording.outline.chapters if chapter.case}
        self._of_case = {
            name: make(_CaseWording(wording, own, self._chapters[name].digits))
            for name, own in wording.outline.of_case.items()
        }

    def of(self, part: Part, blocks: Iterable[Block]) -> list[View]:
        blocks = list(blocks)
        if blocks and isinstance(blocks[0].entries[0], Gathered):
            return [view for block in blocks for view in self._gathered(block, part.case)]
        return self._of_case[part.case].of(part, blocks) if part.case else super().of(part, blocks)

    def _gathered(self, block: Block, case: str) -> Iterator[View]:
        (place,), outline = block.entries, self._outline.of_case.get(case, self._outline)
        assert isinstance(place, Gathered)
        number = block.number.label if block.number else NO_TEXT
        own = self._of_case.get(case, self)
        match place.shows:
            case "verdict":
                yield View("table", place.id, grid=self._verdict(outline.record))
            case "facts":
                if facts := own.listings.basis():
                    rows = [replace(row, style="fact") for row in facts.rows]
                    yield View("table", place.id, grid=replace(facts, rows=rows))
            case "policy":
                paragraphs = own.listings.policy()
                if case and paragraphs:
                    paragraphs[0] = TEXT("own_policy", text=paragraphs[0])
                yield from (View("note", text=paragraph) for paragraph in paragraphs)
            case "cases":
                yield View("table", place.id, number, TEXT("cases"), grid=self._cases())
            case "checks" if case:
                grid = own.listings.summary()
                rows = [replace(row, anchor="") for row in grid.rows]
                yield View("table", place.id, number, WORDS("summary_table"), grid=replace(grid, rows=rows))
            case "checks":
                yield View("note", text=WORDS("summary_opening"), leads_on=True)
                yield View("table", place.id, number, TEXT("checks"), grid=self._checks())
                yield View("note", text=self._pointers())
            case "remarks":
                yield from (View("warning", text=note.text) for note in outline.record.warnings)
                if pointers := _pointers_of_case(outline):
                    yield View("note", place.id, text=pointers)

    def _text(self, text: Text, style: str = "") -> Cell:
        return Cell(self._whole.phrases(text), style)

    def _verdict_word(self, record: Record) -> Cell:
        """Only the volume's own is marked as the record's verdict."""
        proof = "overall" * bool(record.cases)
        if record.verdict == "no checks":
            return replace(self._text(WORDS("verdict_none"), "centre"), proof=proof)
        word = marked(Phrase(record.verdict, f"{record.verdict} "), proof=proof, style=record.verdict.lower())
        return cell(word, "number centre")

    def _verdict(self, record: Record) -> Grid:
        word = self._verdict_word(record)
        cells = [
            self._text(WORDS("verdict_overall" if record.cases else "verdict"), "centre strong"),
            replace(word, style=f"{word.style} overall" if record.verdict != "no checks" else word.style),
            self._text(_finding(record) if record.cases else listings.finding(record)),
        ]
        return Grid([], [Row(cells, style="verdict-row")], fills_room=True, usual_widths=(9.5, 8.0, 43.4))

    def _cases(self) -> Grid:
        records = self._outline.record.case_records
        headings = [TEXT("chapter"), TEXT("part"), TEXT("governing"), WORDS("utilisation"), WORDS("verdict")]
        headings += [WORDS("not_made"), WORDS("warning"), WORDS("page")]
        rows = [self._case_row(chapter, records[name]) for name, chapter in self._chapters.items()]
        return Grid([self._text(heading) for heading in headings], rows, fills_room=True)

    def _case_row(self, chapter: NumberedChapter, record: Record) -> Row:
        check, anchor = record.governing, f"heading:{chapter.digits}"
        counts = (len(record.not_made), len(record.warnings))
        is_rated = check is not None and check.utilisation is not None
        cells = [
            cell(marked(literal(chapter.digits), anchor=anchor), "number centre"),
            self._text(chapter.title),
            self._text(check.title) if check else _DASH,
            cell(self._whole.value(check), "number centre strong") if check and is_rated else _DASH,
            self._verdict_word(record),
            *(cell(literal(str(count)), "number centre") if count else _DASH for count in counts),
            listings.page_of(anchor),
        ]
        return Row(cells, style="failing" if record.verdict == "NG" else "")

    def _checks(self) -> Grid:
        """The whole record's summary, with a band above each case's rows."""
        grid, rows, last = self.listings.summary(), [], None
        for row in grid.rows:
            if (case := self._outline.record.case_of(row.anchor.removeprefix("summary:"))) and case is not last:
                title = Text.joined(Text.literal(f"{self._chapters[case.name].digits}."), case.title, ja=" ", en=" ")
                rows.append(Row([replace(self._text(title), span=len(grid.widths))], style="band"))
                last = case
            rows.append(row)
        return replace(grid, rows=rows)

    def _pointers(self) -> Text:
        count = len(self._whole.assumptions)
        assumed = (
            WORDS("see_assumptions", count=count, table=_table(self._outline, "assumptions")) if count else NO_TEXT
        )
        return Text.joined(assumed, TEXT("see_chapters"), ja="", en=" ")


def _table(outline: Outline, subject: Subject) -> Text:
    return Text.citation(outline.listings[subject])


def _pointers_of_case(outline: Outline) -> Text:
    count, parts = sum(source.mark == "assumed" for source in outline.record.sources), []
    if count:
        parts.append(TEXT("own_assumptions", count=count, table=_table(outline, "assumptions")))
    if outline.has_items("not checked"):
        parts.append(TEXT("own_not_checked", table=_table(outline, "not checked")))
    return Text.joined(*parts, ja="", en=" ")


def _finding(volume: Record) -> Text:
    parts = [listings.tally(volume)]
    if failing := [case.title for name, case in volume.cases.items() if not volume.case_records[name].ok]:
        parts.append(TEXT("failing", titles=Text.joined(*failing, ja="、", en="; ")))
    if (check := volume.governing) and check.utilisation is not None and (case := volume.case_of(check.id)):
        parts.append(TEXT("greatest", utilisation=check, check=check.title, case=case.title))
    if volume.not_made:
        parts.append(WORDS("some_not_made", count=len(volume.not_made)))
    if volume.warnings:
        parts.append(TEXT("warnings", count=len(volume.warnings)))
    return Text.joined(*parts, ja="", en=" ")
