"""Each block of the outline, made ready for its macro in the template `blocks.html`."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TypeGuard

from markupsafe import Markup

from liningcalc.report import fonts
from liningcalc.report.formulas import Equations, Line
from liningcalc.report.grid import Grid
from liningcalc.report.listings import Listings
from liningcalc.report.outline import TEXT, Block, Failures, Part
from liningcalc.report.phrases import NOTHING, Phrase, literal, marked, symbol
from liningcalc.report.symbols import symbol_box
from liningcalc.report.tables import Tables
from liningcalc.report.wording import Wording
from liningcalc.trace.entries import (
    Cell,
    Check,
    Entry,
    Figure,
    Listing,
    Note,
    Picture,
    Result,
    Solution,
    Step,
    Table,
    Value,
)
from liningcalc.trace.expression import Expr, Quantity
from liningcalc.trace.source import Source
from liningcalc.trace.text import NO_TEXT, Text

_MOST_INPUTS, _MOST_ALIKE = 24, 3
_LONGEST_STEP = 16
_HEAD_WIDTH, _SOURCE_SIZE, _WIDEST_SOURCE = 49.5, 6.5 / 9, 22.0
"""In em of a step's title."""
_MEANING_WIDTH = 42.0
"""In em of a ここに、 list, after the symbol and before the reference."""
_SYMBOL_SIZE = 1.12


@dataclass(frozen=True)
class Definition:
    """A line of a ここに、 list."""

    symbol: Markup
    width: float
    """Of the symbol, in em, so that the colons line up."""
    meaning: Markup


@dataclass
class View:
    macro: str
    id: str = ""
    number: Text = NO_TEXT
    title: Text = NO_TEXT
    source: Markup = field(default_factory=Markup)
    source_width: float = 0.0
    """In em of the title, which has the rest of the line."""
    footnote: Markup = field(default_factory=Markup)
    lines: list[Line] = field(default_factory=list)
    where: list[Definition] = field(default_factory=list)
    text: Text = NO_TEXT
    """A paragraph, a solution's method, a check's reason, or the note under a table or figure."""
    detail: Markup = field(default_factory=Markup)
    """A solution's inputs, a check's position, or a figure's image."""
    grid: Grid | None = None
    verdict: str = ""
    is_changed: bool = False
    leads_on: bool = False
    """For the sentence under a heading: it stays on the page of what it introduces."""
    follows_on: bool = False

    @property
    def is_narrow(self) -> bool:
        return self.grid is None or sum(self.grid.widths) < 0.9 * self.grid.room

    @property
    def is_long(self) -> bool:
        """A long step may be divided between pages."""
        return 2 * len(self.lines) + len(self.where) > _LONGEST_STEP

    @property
    def title_room(self) -> float:
        return _HEAD_WIDTH - self.source_width


class Blocks:
    def __init__(
        self,
        wording: Wording,
        changed: Collection[str],
        draw: Callable[[Figure | Picture], Markup],
        *,
        is_interactive: bool,
    ) -> None:
        self._wording, self._changed, self._draw = wording, changed, draw
        self._is_interactive = is_interactive
        self._equations = Equations(wording, links_numbers=is_interactive)
        self._tables = Tables(wording, self._equations, changed)
        self.listings = Listings(self._tables)
        self._defined: set[str] = set()
        self._heading = self._context = NO_TEXT

    def of(self, part: Part, blocks: Iterable[Block]) -> list[View]:
        """Each symbol is defined once in a section: by its own step or row, or else under its first use."""
        self._defined, self._heading, self._context = set(), part.title, NO_TEXT
        views = []
        for block in blocks:
            views.append(self._view(block))
            self._defined.update(entry.id for entry in block.entries)
        if views and views[0].macro == "note":
            views[0].leads_on = len(views) > 1 or not part.title
        for view, following in pairwise(views):
            # A few results with no caption mean nothing away from what they are the results of.
            following.follows_on = following.macro == "table" and not following.number
            view.leads_on |= view.macro == "note" and following.macro in ("step", "solution") and not view.source
        for view, note, results in zip(views, views[1:], views[2:], strict=False):
            note.follows_on |= view.macro == "solution" and note.macro == "note" and results.follows_on
        return views

    def _view(self, block: Block) -> View:
        entry = block.entries[0]
        view = View("table", entry.id, block.number.label if block.number else NO_TEXT)
        view.is_changed = entry.id in self._changed
        match entry:
            case Step():
                self._head(view, "step", entry)
                view.lines, view.where = self._equations.of_step(entry), self._where(entry, entry.formula.quantities())
            case Check():
                self._check(view, entry)
            case Solution():
                self._head(view, "solution", entry)
                view.text, view.detail = entry.method, self._inputs(entry.inputs)
                if results := block.entries[1:]:
                    view.grid = self._tables.of_values(results, has_headings=False, context=entry.context)
            case Table():
                view.title, view.text, view.grid = _titled(entry), entry.note, self._tables.of_record(entry)
                self._cite(view, entry.source)
                self._defined.update(cell.id for row in entry.rows for cell in row if _is_keyed(cell, row))
                view.where = self._where(entry, _in_formulas(entry))
                view.is_changed = view.is_changed and not any(row.is_changed for row in view.grid.rows)
            case Figure() | Picture():
                view.macro, view.title, view.text, view.detail = "figure", _titled(entry), entry.note, self._draw(entry)
            case Failures():
                view.title, view.text = TEXT("failures"), TEXT("failures_note")
                view.grid = self.listings.failures()
            case Note():
                view.macro, view.text = "warning" if entry.tone == "warning" else "note", entry.text
                self._cite(view, entry.source)
            case Listing() if not self._wording.outline.has_items(entry.subject):
                view.macro = "note"
                view.text = TEXT("labelled", label=_listing_title(entry), text=TEXT("none"))
            case Listing():
                view.title, view.grid = _listing_title(entry), self.listings.listing(entry.subject)
                view.text = TEXT("evidence_note") if entry.subject == "evidence" else NO_TEXT
            case _:
                named = self._heading or TEXT("inputs")
                view.id, view.is_changed, view.title = (
                    "",
                    False,
                    TEXT("results") if isinstance(entry, Result) else named,
                )
                first, last = (getattr(each, "context", NO_TEXT) for each in (entry, block.entries[-1]))
                known = first if _says(self._heading, first) else NO_TEXT
                view.grid = self._tables.of_values(block.entries, has_headings=bool(block.number), context=known)
                self._context = last
        return view

    def _head(self, view: View, macro: str, entry: Step | Check | Solution) -> None:
        """The stage or load case is named where it changes, unless the heading has just said it."""
        is_known = entry.context == self._context or _says(self._heading, entry.context)
        view.macro, view.title = macro, entry.title if is_known else _titled(entry)
        self._context = entry.context
        self._cite(view, entry.source)

    def _cite(self, view: View, source: Source | None) -> None:
        if source is not None:
            wording = self._wording
            call, footnote = wording.footnote(source)
            phrases = wording.phrases(wording.source(source))
            widest = max(fonts.width(phrase.text) for phrase in phrases) + 2 * bool(call) + 0.3
            view.source_width = min(widest * _SOURCE_SIZE, _WIDEST_SOURCE)
            first, *rest = (phrase.html for phrase in phrases)
            first = marked(Phrase(first), anchor=wording.source_anchor(source)).html + call
            between = "\n" if view.macro in ("step", "check", "solution") else " "
            view.source, view.footnote = Markup(between.join((first, *rest))), Markup(footnote)

    def _check(self, view: View, check: Check) -> None:
        self._head(view, "check", check)
        view.title, view.verdict, view.text = check.title, check.verdict, check.reason
        view.detail = self._wording.inline(Text.joined(check.context, check.position, ja="、"))
        if check.utilisation is not None:
            view.lines = self._equations.of_check(check)
        cited = (self._wording.record.entries[id] for id in check.inputs)
        view.where = self._where(check, [check.demand, check.capacity, *cited])

    def _where(self, user: Step | Check | Table, cited: Iterable[Quantity | Entry | None]) -> list[Definition]:
        wording, definitions = self._wording, []
        in_record = wording.phrase(TEXT("in_record")) if not self._is_interactive else NOTHING
        for value in cited:
            if isinstance(value, Value) and value.id not in self._defined:
                self._defined.add(value.id)
                title = value.title if _says(user.context, value.context) else _titled(value)
                digits = literal("\xa0=\xa0") + wording.value(value, is_linked=False)
                meaning = Phrase(wording.inline(title, _MEANING_WIDTH - fonts.width(digits.text))) + digits
                meaning += wording.reference(value.id, "reference") or marked(in_record, style="reference")
                name = symbol_box(value.symbol, wording.outline.anchor(value.id))
                definitions.append(Definition(Markup(name.html), name.width * _SYMBOL_SIZE, Markup(meaning.html)))
        return definitions

    def _inputs(self, ids: tuple[str, ...]) -> Markup:
        """Values in full; settings, tables, other solutions and a series of like values by where they are printed."""
        wording, cited = self._wording, [self._wording.record.entries[id] for id in ids]
        alike: dict[str, list[Value]] = {}
        for entry in cited:
            if isinstance(entry, Value):
                alike.setdefault(entry.symbol, []).append(entry)
        items = [item for values in alike.values() for item in self._of_one_symbol(values)]
        if len(items) > _MOST_INPUTS:
            items[_MOST_INPUTS:] = [literal(wording.plain(TEXT("more_inputs", count=len(items) - _MOST_INPUTS)))]
        others = (wording.reference(entry.id) for entry in cited if not isinstance(entry, Value))
        items += {phrase.text: phrase for phrase in others if phrase}.values()
        return Markup(",&ensp;".join(marked(item, style="whole").html for item in items))

    def _of_one_symbol(self, values: list[Value]) -> Iterator[Phrase]:
        wording = self._wording
        places = {place.text: place for place in (wording.reference(value.id) for value in values)}
        if len(values) > _MOST_ALIKE and len(places) == 1 and "" not in places:
            yield symbol(values[0].symbol) + literal(" (") + places.popitem()[1] + literal(")")
            return
        if len(values) > _MOST_ALIKE and len({value.unit for value in values}) == 1:
            least, *_, greatest = sorted(values, key=lambda value: value.si)
            item = symbol(least.symbol) + literal("\xa0=\xa0") + wording.value(least, is_linked=False, has_unit=False)
            item += literal(" … ") + wording.value(greatest, is_linked=False)
            yield item + literal(f" ({wording.plain(TEXT('count_of_values', count=len(values)))})")
            return
        for value, words in zip(values, _telling_apart(values), strict=True):
            item = symbol(value.symbol, wording.outline.anchor(value.id)) + literal("\xa0=\xa0")
            item += wording.value(value, is_linked=False)
            yield item + literal(" (") + wording.phrase(words) + literal(")") if words else item


def _telling_apart(values: list[Value]) -> list[Text]:
    """For each of a few values with one symbol, what the others do not share: its case, or else its title."""
    if 1 < len(values) <= _MOST_ALIKE:
        for words in ([value.context for value in values], [value.title for value in values]):
            if len(set(words)) > 1:
                return words
    return [NO_TEXT] * len(values)


def _says(whole: Text, context: Text) -> bool:
    return all(part in whole.ja for part in context.ja.split("・"))


def _titled(entry: Value | Check | Solution | Table | Figure | Picture) -> Text:
    return entry.title if _says(entry.title, entry.context) else entry.title.in_context(entry.context)


def _listing_title(listing: Listing) -> Text:
    return TEXT(f"listing_{listing.subject.replace(' ', '_')}")


def _is_keyed(cell: Cell, row: Sequence[Cell]) -> TypeGuard[Value]:
    """Whether the row gives this value's symbol too, and so defines it."""
    return isinstance(cell, Value) and Text.symbol(cell.symbol) in (each for each in row if isinstance(each, Text))


def _in_formulas(table: Table) -> list[Quantity]:
    formulas = (cell for row in table.rows for cell in row if isinstance(cell, Expr) and not isinstance(cell, Value))
    return [quantity for formula in formulas for quantity in formula.quantities()]
