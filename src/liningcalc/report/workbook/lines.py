"""The worksheets of inputs and of the calculation: one entry a row, in the report's order."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from liningcalc.report.workbook.formulas import fits, formula
from liningcalc.report.workbook.overflow import Overflow
from liningcalc.report.workbook.page import Page, Place, Wording
from liningcalc.report.workbook.states import CHANGED, ERROR, REPORTED, STALE, fixed, moved, worst
from liningcalc.trace.entries import (
    Check,
    Entry,
    Input,
    Listing,
    Note,
    Result,
    Setting,
    Solution,
    Step,
    Value,
    inputs_of,
)
from liningcalc.trace.expression import Expr
from liningcalc.trace.notation import plain
from liningcalc.trace.record import Record, VolumeCase
from liningcalc.trace.text import Catalogue, Text
from liningcalc.trace.units import pretty_unit
from liningcalc.trace.working import shown

TEXT = Catalogue(__file__)

COLUMNS = {
    **{"item": 40, "context": 22, "symbol": 11, "formula": 44, "value": 14, "unit": 11, "status": 20},
    **{"source": 30, "id": 40, "reported": 13, "state": 7},
}
ITEM, CONTEXT, SYMBOL, FORMULA, VALUE, UNIT, STATUS, SOURCE, ID, REPORTED_VALUE, STATE = range(len(COLUMNS))
FIRST_ROW = 3
NOTHING = "—"


@dataclass(frozen=True)
class Heading:
    title: Text
    style: str


class Layout:
    """Where each entry's row is. A formula may cite a later row, so all are placed before any is written."""

    def __init__(self, record: Record, words: Wording, overflow: Overflow) -> None:
        self.record, self.words, self._overflow = record, words, overflow
        self._rows: dict[str, tuple[Page, int]] = {}

    def place(self, id: str, page: Page, row: int) -> None:
        self._rows[id] = page, row

    def cell(self, id: str, column: int) -> Place:
        return Place(*self._rows[id], column)

    def state(self, id: str) -> Place:
        return self.cell(id, STATE)

    def upstream(self, entry: Entry) -> list[Place]:
        return [self.state(id) for id in inputs_of(entry)]

    def worst(self, places: Iterable[Place], page: Page, *others: str) -> str:
        return worst(places, page, self._overflow, *others)

    def formula(self, expr: Expr, unit: str, page: Page) -> str:
        if fits(whole := formula(expr, unit, lambda id: self.cell(id, VALUE).seen_from(page))):
            return whole
        return formula(
            expr,
            unit,
            lambda id: self.cell(id, VALUE).seen_from(None),
            lambda part, value: self._overflow.hold(part, value).seen_from(None),
        )

    def arrange(self, page: Page, kinds: tuple[type, ...]) -> list[Heading | Entry]:
        lines = list(self._lines(kinds))
        for row, line in enumerate(lines, FIRST_ROW):
            if not isinstance(line, Heading):
                self.place(line.id, page, row)
        return lines

    def _lines(self, kinds: tuple[type, ...]) -> Iterator[Heading | Entry]:
        for chapter in self.record.chapters:
            case = self.record.cases.get(chapter.case)
            headings = [Heading(_of_case(chapter.title, case), "chapter")]
            for section in chapter.sections:
                entries = [entry for id in section.entries if isinstance(entry := self.record.entries[id], kinds)]
                if any(isinstance(self.record.entries[id], Listing) for id in section.entries):
                    # Such prose introduces a list that the workbook gives elsewhere.
                    entries = [entry for entry in entries if not (isinstance(entry, Note) and entry.tone == "text")]
                if entries:
                    folded = Step in kinds and all(entry.id in self.record.unprinted for entry in entries)
                    title = TEXT("folded", title=section.title) if folded else section.title
                    yield from headings
                    yield from [Heading(title, "section")] if section.title else []
                    yield from entries
                    headings = []


def _of_case(title: Text, case: VolumeCase | None) -> Text:
    return Text.joined(case.title, title, ja="／", en=" / ") if case else title


def in_its_case(title: Text, id: str, record: Record) -> Text:
    """In a volume, after the name of the case that the entry belongs to."""
    return _of_case(title, record.case_of(id))


def verdict_text(check: Check, words: Wording) -> str:
    return check.verdict if check.made else words(TEXT("not_made"), " / ")


def status(state: str, words: Wording, *keys: str) -> str:
    """A formula that words a state: one key for each of the four, or an empty one for no words."""
    return f"CHOOSE(1+{state}," + ",".join(words.quoted(TEXT(key)) if key else '""' for key in keys) + ")"


class Lines:
    """Writes the rows of one worksheet. `edits` is the cell with the state that any edit leaves every check in."""

    def __init__(self, page: Page, layout: Layout, edits: Place) -> None:
        self._page, self._layout, self._words, self._edits = page, layout, layout.words, edits

    def write(self, lines: list[Heading | Entry]) -> None:
        page = self._page
        for column, key in enumerate(COLUMNS):
            page.text(FIRST_ROW - 1, column, self._words(TEXT(f"column_{key}")), "header")
        for row, line in enumerate(lines, FIRST_ROW):
            if isinstance(line, Heading):
                page.text(row, ITEM, self._words(line.title, "  "), line.style, span=SOURCE + 1)
            elif isinstance(line, Note):
                style = "prose" if line.tone == "text" else "warning"
                text = line.text if line.tone != "not checked" else TEXT("not_checked", text=line.text)
                page.text(row, ITEM, self._words(text), style, span=SOURCE + 1)
            else:
                assert isinstance(line, Value | Setting | Solution | Check)
                self._entry(row, line)
            if not isinstance(line, Heading | Input | Setting) and line.id in self._layout.record.unprinted:
                page.fold(row)
        rows = FIRST_ROW, FIRST_ROW + len(lines)
        state, wording = f"${self._at(FIRST_ROW, STATE)}", f"${self._at(FIRST_ROW, STATUS)}"
        page.highlight(rows, VALUE, f"{state}>={STALE}", page.styles.struck)
        page.highlight(rows, STATUS, f'OR({state}>={STALE},LEFT({wording},2)="NG")', page.styles.alarm)
        page.highlight(rows, STATUS, f"{state}={CHANGED}", page.styles.caution)
        page.grid.freeze_panes(FIRST_ROW, 0)
        page.grid.repeat_rows(1, FIRST_ROW - 1)
        page.grid.print_area(0, 0, rows[1] - 1, SOURCE)

    def _at(self, row: int, column: int) -> str:
        return Place(self._page, row, column).seen_from(self._page)

    def _value_cell(self, id: str) -> str:
        return self._layout.cell(id, VALUE).seen_from(self._page)

    def _entry(self, row: int, entry: Value | Setting | Solution | Check) -> None:
        page, words, source = self._page, self._words, entry.source
        context = Text.joined(entry.context, entry.position) if isinstance(entry, Check) else entry.context
        page.text(row, ITEM, words(entry.title), bold=isinstance(entry, Check | Solution))
        page.text(row, CONTEXT, words(context), "small")
        page.text(row, SOURCE, words(TEXT(source.mark, label=source.label)) if source else "", "small")
        page.text(row, ID, entry.id, "small")
        if isinstance(entry, Check):
            state = self._check(row, entry)
        elif isinstance(entry, Setting):
            state = self._setting(row, entry)
        elif isinstance(entry, Solution):
            page.text(row, SYMBOL, words(entry.method), "small", span=UNIT - SYMBOL + 1)
            self._status(row, "numerical", "stale", "stale", "error")
            state = fixed(self._layout.worst(self._layout.upstream(entry), page))
        else:
            state = self._value(row, entry)
        page.formula(row, STATE, state, REPORTED, "small")

    def _status(self, row: int, *keys: str) -> None:
        now = self._words(TEXT(keys[0]), " / ") if keys[0] else ""
        self._page.formula(row, STATUS, status(self._at(row, STATE), self._words, *keys), now, "centred")

    def _setting(self, row: int, setting: Setting) -> str:
        page = self._page
        page.text(row, SYMBOL, "")
        page.text(row, FORMULA, self._words(setting.label))
        page.text(row, VALUE, setting.value, "fixed")
        page.text(row, UNIT, "")
        page.text(row, REPORTED_VALUE, setting.value, "small")
        self._status(row, "fixed", "stale", "stale", "error")
        return f"IFERROR(IF(EXACT({self._at(row, VALUE)},{self._at(row, REPORTED_VALUE)}),{REPORTED},{STALE}),{ERROR})"

    def _value(self, row: int, entry: Value) -> str:
        page, value, reported = self._page, self._at(row, VALUE), self._at(row, REPORTED_VALUE)
        page.text(row, SYMBOL, entry.symbol, "centred")
        page.text(row, FORMULA, plain(entry.formula) if isinstance(entry, Step) else self._remark(entry))
        page.text(row, UNIT, pretty_unit(entry.unit))
        page.number(row, REPORTED_VALUE, entry.value, "small", shown(entry))
        if isinstance(entry, Step):
            live = self._layout.formula(entry.formula, entry.unit, page)
            page.formula(row, VALUE, live, entry.value, "live", shown(entry))
            self._status(row, "", "changed", "stale", "error")
            own = f"IF({moved(value, reported)},{CHANGED},{REPORTED})"
        elif isinstance(entry, Input):
            page.number(row, VALUE, entry.value, "input")
            self._status(row, "", "edited", "stale", "error")
            own = f"IF({value}={reported},{REPORTED},{CHANGED})"
        else:
            page.number(row, VALUE, entry.value, "fixed", shown(entry))
            self._status(row, "fixed", "stale", "stale", "error")
            own = f"IF({value}={reported},{REPORTED},{STALE})"
        assert isinstance(entry, Input | Step | Result)
        return f"IF(ISNUMBER({value}),{self._layout.worst(self._layout.upstream(entry), page, own)},{ERROR})"

    def _remark(self, entry: Value) -> str:
        if isinstance(entry, Input) and entry.is_default:
            return self._words(TEXT("default"), " / ")
        return f"≤ {entry.limit:g}" if isinstance(entry, Result) and entry.limit is not None else ""

    def _check(self, row: int, check: Check) -> str:
        page, words = self._page, self._words
        value, state, now = self._at(row, VALUE), self._at(row, STATE), verdict_text(check, words)
        stale, error = words.quoted(TEXT("stale")), words.quoted(TEXT("error"))
        upstream = self._layout.worst([*self._layout.upstream(check), self._edits], page)
        page.text(row, SYMBOL, "")
        page.text(row, UNIT, "")
        if check.demand is None or check.capacity is None:
            page.text(row, FORMULA, words(check.reason))
            page.text(row, VALUE, NOTHING, "live")
            verdict = (
                f'CHOOSE(1+{state},"NG",{stale},{stale},{error})' if check.made else words.quoted(TEXT("not_made"))
            )
            page.formula(row, STATUS, verdict, now, "verdict")
            return upstream if check.made else str(REPORTED)
        demand, capacity = self._value_cell(check.demand.id), self._value_cell(check.capacity.id)
        ratio = self._layout.formula(check.demand / check.capacity, "", page)
        page.text(row, FORMULA, f"{check.demand.symbol} / {check.capacity.symbol} ≤ 1\n{words(check.reason)}".strip())
        # Rounded up as in the report, so the number shown and the verdict cannot disagree.
        live = f'IF(AND({capacity}>0,{demand}>=0),ROUNDUP(ROUND({ratio},11),3),"{NOTHING}")'
        utilisation = float(shown(check)) if shown(check) else NOTHING
        page.formula(row, VALUE, live, utilisation, "live", "0.000")
        if isinstance(utilisation, float):
            page.number(row, REPORTED_VALUE, utilisation, "small", "0.000")
        else:
            page.text(row, REPORTED_VALUE, utilisation, "small")
        holds = f"IF(ISNUMBER({value}),{value}<=1,FALSE)"
        trial = f"IF({holds},{words.quoted(TEXT('trial_ok'))},{words.quoted(TEXT('trial_ng'))})"
        page.formula(row, STATUS, f'CHOOSE(1+{state},IF({holds},"OK","NG"),{trial},{stale},{error})', now, "verdict")
        own = f"IF({value}={self._at(row, REPORTED_VALUE)},{REPORTED},{CHANGED})"
        return f"IFERROR(MAX({own},{upstream}),{ERROR})"
