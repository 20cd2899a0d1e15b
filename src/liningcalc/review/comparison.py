"""A difference as a comparison table (新旧対照表) to submit, which the report engine prints like any other record."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from liningcalc.review.amounts import extent, overall_word, sides, some_of, state, title, verdict_word
from liningcalc.review.diff import Change, Difference
from liningcalc.review.outline import Item, Outline
from liningcalc.review.overlay import overlaid
from liningcalc.review.overview import Overview, Shift
from liningcalc.trace.entries import Cell, Check, Column, Figure, Step, Table, inputs_of
from liningcalc.trace.expression import Number, Pi, Quantity
from liningcalc.trace.notation import PlainNotation
from liningcalc.trace.prose import written_out
from liningcalc.trace.record import Record
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

_PREFIX = "revisions"
_MOST_INPUTS, _MOST_ROWS, _MOST_CAUSES, _MOST_DIAGRAMS = 200, 20, 8, 4
_EXPONENT = re.compile(r"(?<=\d)e\+?([-−]?\d+)\b")


def is_comparison(id: str) -> bool:
    """Whether it is one of the entries that `report --against` prints without adding them to the record."""
    return id.startswith(f"{_PREFIX}.")


def comparison_record(old: Record, new: Record, difference: Difference) -> Record:
    """The comparison as a document of its own."""
    calculation = Calculation("comparison", replace(new.project, logo="", policy=NO_TEXT))
    _Comparison(old, new, difference).write(
        lambda name: calculation.chapter(f"{_PREFIX}.{name}", TEXT(name), TEXT).under(_PREFIX)
    )
    return calculation.record()


def with_comparison(old: Record, new: Record, difference: Difference) -> Record:
    """The new record with the comparison as its last chapter, for print only."""
    calculation = Calculation("comparison", new.project)
    _Comparison(old, new, difference).write(calculation.chapter(_PREFIX, TEXT("chapter"), TEXT).under(_PREFIX).section)
    chapter = calculation.record()
    return replace(new, entries={**new.entries, **chapter.entries}, chapters=new.chapters + chapter.chapters)


def changed_lines(new: Record, difference: Difference) -> frozenset[str]:
    """What gets a mark in the margin: each change, and each line or table that prints a changed number."""
    ids = difference.ids
    printing = (entry for entry in new.entries.values() if isinstance(entry, Step | Check | Table))
    return ids | {entry.id for entry in printing if not ids.isdisjoint(_printed_in(entry))}


def _printed_in(entry: Step | Check | Table) -> tuple[str, ...]:
    return inputs_of(replace(entry, inputs=()) if isinstance(entry, Table) else entry)


class _Comparison:
    def __init__(self, old: Record, new: Record, difference: Difference) -> None:
        self.old, self.new, self.difference, self.overview = old, new, difference, Overview(difference)
        self.inputs, self.methods = self.overview.inputs[:_MOST_INPUTS], self.overview.methods[:_MOST_ROWS]
        self.input_numbers = {change.id: number for number, change in enumerate(self.inputs, 1)}
        self.method_numbers = {change.id: number for number, change in enumerate(self.methods, len(self.inputs) + 1)}

    def write(self, opened: Callable[[str], Sheet]) -> None:
        """`opened` begins a chapter or a section. One that stays empty is not printed."""
        self._outline(opened("outline"))
        if not self.difference:
            return
        rows = [self._value_row(change, self.input_numbers) for change in self.inputs]
        _table(opened("inputs"), "inputs", rows, note=_more(self.overview.inputs, self.inputs))
        note = _sentences(TEXT("methods_note"), _more(self.overview.methods, self.methods))
        _table(opened("methods"), "methods", list(map(self._method_row, self.methods)), note=note)
        self._checks(opened("checks"))
        results = self.overview.principal_results(self.new.unprinted)[:_MOST_ROWS]
        _table(opened("results"), "results", [self._value_row(change, {}) for change in results])
        self._diagrams(opened("diagrams"))

    def _outline(self, sheet: Sheet) -> None:
        difference = self.difference
        old, new = (overall_word(each.verdict, len(each.not_made)) for each in (self.old, self.new))
        said = [TEXT(f"cause_{difference.cause}")]
        if difference and (self.old.checks or self.new.checks):
            said.append(TEXT("overall_same", verdict=new) if old == new else TEXT("overall", old=old, new=new))
        added, removed = (sum(c.item.kind == "note" for c in group) for group in (difference.added, difference.removed))
        if added or removed:
            said.append(TEXT("notes_count", added=added, removed=removed))
        sheet.note("introduction", _sentences(*said))
        names = ("title", "number", "revision", "date", "version", "governing", "greatest", "not_made", "verdict")
        rows = zip(names, _particulars(self.old, difference.old), _particulars(self.new, difference.new), strict=True)
        _table(sheet, "reports", [{"item": TEXT(name), "old": a, "new": b} for name, a, b in rows if a or b])

    def _value_row(self, change: Change, numbers: dict[str, int]) -> dict[str, Text]:
        old, new = map(_with_powers, sides(change, "inputs"))
        item = change.item
        return {
            "no": Text.literal(str(numbers.get(change.id, ""))),
            **self._named(change.id, "item", title(change, "inputs")),
            "symbol": Text.symbol(item.symbol) if item.symbol else NO_TEXT,
            "old": old,
            "new": new,
            "change": extent(change),
        }

    def _named(self, id: str, heading: str, name: Text) -> dict[str, Text]:
        """In a volume, the case's title goes from the front of the name to a column of its own."""
        id = id.removeprefix("cited.")
        if not (case := self.new.case_of(id) or self.old.case_of(id)):
            return {"case": NO_TEXT, heading: name}
        own = Text(name.ja.replace(f"{case.title.ja}／", ""), name.en.replace(f"{case.title.en} / ", ""))
        return {"case": case.title, heading: own}

    def _method_row(self, change: Change) -> dict[str, Text]:
        row = self._value_row(change, self.method_numbers) | {"change": NO_TEXT}
        if change.item.kind in ("input", "default", "setting"):
            return row
        old, new = (record.entries.get(change.id) for record in (self.old, self.new))
        if isinstance(old, Step) and isinstance(new, Step) and _in_symbols(old) != _in_symbols(new):
            return row | {"old": _in_symbols(old), "new": _in_symbols(new)}
        return row | {"old": NO_TEXT, "new": TEXT("revised")}

    def _checks(self, sheet: Sheet) -> None:
        shifts = self.overview.families
        if not shifts and not self.difference.verdicts and self.new.checks:
            sheet.note("no_checks_moved")
        unmoved = len(self.difference.new.families) - sum(shift.new is not None for shift in shifts)
        note = _sentences(TEXT("checks_note"), TEXT("unmoved", count=unmoved) if unmoved else NO_TEXT)
        turned = [index for index, shift in enumerate(shifts) if shift.is_turned]
        _table(
            sheet,
            "checks",
            [self._check_row(shift, is_of_family=True) for shift in shifts],
            note=note,
            emphasised=turned,
        )
        shown = {shift.id for shift in shifts if shift.is_turned}
        others = [shift for group in self.overview.turned for shift in group if shift.id not in shown]
        rows = list(map(self._check_row, others[:_MOST_ROWS]))
        _table(sheet, "verdicts", rows, note=_more(others, rows))

    def _check_row(self, shift: Shift, is_of_family: bool = False) -> dict[str, Text]:
        numbers = [self.input_numbers.get(change.id) for change in shift.inputs]
        method_numbers = [self.method_numbers.get(change.id) for change in shift.methods]
        causes = some_of([str(number) for number in (*numbers, *method_numbers) if number], _MOST_CAUSES)
        unnumbered = (
            TEXT("some_inputs") if shift.by_inputs and not any(numbers) else NO_TEXT,
            TEXT("program") if shift.by_program and not any(method_numbers) else NO_TEXT,
        )
        return {
            **self._named(shift.id, "check", shift.item.name if is_of_family else shift.item.title),
            "sides_old": _against(shift.old, self.difference.old),
            "utilisation_old": state(shift.old),
            "between": state(shift.between) if self.difference.legs and self.difference.cause == "both" else NO_TEXT,
            "sides_new": _against(shift.new, self.difference.new),
            "utilisation_new": state(shift.new),
            "cause": Text.joined(causes, *unnumbered, ja="、"),
        }

    def _diagrams(self, sheet: Sheet) -> None:
        room = _MOST_DIAGRAMS
        for figure in self.new.of_type(Figure):
            before = self.old.entries.get(figure.id)
            if figure.role != "interaction" or not isinstance(before, Figure) or not room:
                continue
            if found := overlaid(before.panels, figure.panels):
                panels = [replace(panel, title=written_out(panel.title, self.new)) for panel in found]
                case, name = self.new.case_of(figure.id), figure.title.in_context(figure.context)
                name = Text.joined(case.title if case else NO_TEXT, written_out(name, self.new), ja="／", en=" / ")
                sheet.figure(
                    figure.id, *panels, columns=figure.columns, height=figure.height, title=TEXT("overlay", title=name)
                )
                room -= 1


def _table(
    sheet: Sheet, name: str, rows: list[dict[str, Text]], note: Text = NO_TEXT, emphasised: Sequence[int] = ()
) -> None:
    """Without the columns that no row fills."""
    if rows:
        used = [heading for heading in rows[0] if any(row[heading] for row in rows)]
        cells: list[list[Cell]] = [[row[heading] or None for heading in used] for row in rows]
        for row, above, own in zip(rows[1:], rows, cells[1:], strict=False):
            if row.get("case") and row["case"] == above["case"]:
                own[used.index("case")] = TEXT("ditto")
        sheet.table(name, [Column(TEXT(heading)) for heading in used], cells, note=note, emphasised=emphasised)


def _sentences(*parts: Text) -> Text:
    return Text.joined(*parts, ja="", en=" ")


def _more(whole: Sequence[object], shown: Sequence[object]) -> Text:
    return TEXT("more", count=len(whole) - len(shown)) if len(whole) > len(shown) else NO_TEXT


def _against(check: Item | None, outline: Outline) -> Text:
    if check is None or not check.formula:
        return NO_TEXT
    demand, capacity = (outline.items[id] for id in check.inputs[:2])
    first = replace(demand, unit="") if demand.unit == capacity.unit else demand
    return _with_powers(Text.joined(state(first), state(capacity), ja=" / ", en=" / "))


class _SymbolNotation(PlainNotation):
    def leaf(self, expr: Number | Pi | Quantity) -> str:
        return f"⟦{expr.symbol}⟧" if isinstance(expr, Quantity) else super().leaf(expr)


def _in_symbols(step: Step) -> Text:
    written = _SymbolNotation().write(step.formula)
    return Text(written, written)


def _with_powers(text: Text) -> Text:
    return Text(*(_EXPONENT.sub(r"×⟦10^\1⟧", half) for half in (text.ja, text.en)))


def _particulars(record: Record, outline: Outline) -> Iterator[Text]:
    project, governing = record.project, outline.items.get(outline.governing)
    yield project.title
    yield from map(Text.literal, (project.number, project.revision, project.date, f"liningcalc {record.version}"))
    yield from (governing.title, Text.literal(governing.printed)) if governing else (NO_TEXT, NO_TEXT)
    yield Text.literal(str(len(record.not_made) or ""))
    yield verdict_word(record.verdict)
