"""A difference as a chapter of tables and figures (新旧対照表), which the report engine prints like any other."""

import re
from collections.abc import Iterator
from dataclasses import replace

from liningcalc.review import changes
from liningcalc.review.diff import Change, Difference
from liningcalc.trace.entries import Cell, Check, Column, Figure, Step, Table, inputs_of
from liningcalc.trace.expression import Number, Pi, Quantity
from liningcalc.trace.figure import Line, Mark, Markers, Panel
from liningcalc.trace.notation import PlainNotation
from liningcalc.trace.prose import written_out
from liningcalc.trace.record import Record
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

_PREFIX = "revisions"
_GROUPS_OF_CAUSES = ("inputs", "formulas", "added", "removed")
_MOST_CAUSES = 8
_MOST_CROSSES = 40
_EXPONENT = re.compile(r"(?<=\d)e\+?([-−]?\d+)\b")


def is_comparison(id: str) -> bool:
    """Whether it is one of the entries that `report --against` prints without adding them to the record."""
    return id.startswith(f"{_PREFIX}.")


def comparison_record(old: Record, new: Record, difference: Difference) -> Record:
    """The comparison as a document of its own."""
    calculation = Calculation("comparison", new.project)
    _Chapter(old, new, difference).write(calculation.chapter(_PREFIX, TEXT("chapter"), TEXT).under(_PREFIX))
    return calculation.record()


def with_comparison(old: Record, new: Record, difference: Difference) -> Record:
    """The new record with the comparison as its last chapter, for print only."""
    chapter = comparison_record(old, new, difference)
    return replace(new, entries={**new.entries, **chapter.entries}, chapters=new.chapters + chapter.chapters)


def changed_lines(new: Record, difference: Difference) -> frozenset[str]:
    """What gets a mark in the margin: each change, and each line or table that prints a changed number."""
    ids = difference.ids
    printing = (entry for entry in new.entries.values() if isinstance(entry, Step | Check | Table))
    return ids | {entry.id for entry in printing if not ids.isdisjoint(_printed_in(entry))}


def _printed_in(entry: Step | Check | Table) -> tuple[str, ...]:
    return inputs_of(replace(entry, inputs=()) if isinstance(entry, Table) else entry)


class _Chapter:
    def __init__(self, old: Record, new: Record, difference: Difference) -> None:
        self.old, self.new, self.difference = old, new, difference
        self.left_out = 0
        self.groups = {name: self._printed(name, group) for name, group in difference.groups.items()}
        causes = (change.id for name in _GROUPS_OF_CAUSES for change in self.groups[name])
        self.numbers = {id: number for number, id in enumerate(causes, 1)}

    def _printed(self, name: str, group: list[Change]) -> list[Change]:
        """As in the report, only the load case that is worked in full has its steps listed."""
        if name in ("verdicts", "inputs"):
            return group
        blamed = {cause for change in (*self.difference.verdicts, *self.difference.results) for cause in change.causes}
        unprinted = (self.old if name == "removed" else self.new).unprinted - blamed
        kept = [change for change in group if change.id not in unprinted or change.item.kind == "check"]
        self.left_out += len(group) - len(kept)
        return sorted(kept, key=lambda change: name == "results" and change.item.kind != "check")

    def write(self, sheet: Sheet) -> None:
        sheet.note("introduction" if self.difference else "same")
        self._revisions(sheet)
        for name in ("verdicts", *_GROUPS_OF_CAUSES):
            self._group(sheet, name)
        self._diagrams(sheet)
        self._group(sheet, "results")
        if self.left_out:
            sheet.note("left_out", TEXT("left_out", count=self.left_out))

    def _revisions(self, sheet: Sheet) -> None:
        columns = [Column(TEXT(name)) for name in ("item", "old", "new")]
        names = ("title", "number", "revision", "date", "version", "hash", "governing", "verdict")
        rows = zip(map(TEXT, names), _particulars(self.old), _particulars(self.new), strict=True)
        sheet.table("reports", columns, [row for row in rows if row[1] or row[2]])

    def _group(self, sheet: Sheet, name: str) -> None:
        group, title = self.groups[name], changes.TEXT(name)
        if not group:
            if name == "verdicts" and self.difference:
                sheet.section(name, title).note("no_verdicts")
            return
        rows = [self._row(change, name) for change in group]
        used = [heading for heading in rows[0] if any(row[heading] for row in rows)]
        cells: list[list[Cell]] = [[row[heading] or None for heading in used] for row in rows]
        note = TEXT("cause_note") if "cause" in used else NO_TEXT
        sheet.section(name, title).table(
            name, [Column(TEXT(heading)) for heading in used], cells, title=title, note=note
        )

    def _row(self, change: Change, group: str) -> dict[str, Text]:
        old, new = map(_with_powers, changes.sides(change, group))
        steps = self.old.entries.get(change.id), self.new.entries.get(change.id)
        if group == "formulas" and change.old and change.new and change.old.formula != change.new.formula:
            old, new = (
                _in_symbols(step) if isinstance(step, Step) else side
                for step, side in zip(steps, (old, new), strict=True)
            )
        symbol = f"⟦{change.item.symbol}⟧" if change.item.symbol else ""
        return {
            "no": Text.literal(str(self.numbers[change.id])) if group in _GROUPS_OF_CAUSES else NO_TEXT,
            "item": change.item.title,
            "symbol": Text(symbol, symbol),
            "old": NO_TEXT if group == "added" else old,
            "new": NO_TEXT if group == "removed" else new,
            "change": NO_TEXT if group == "formulas" else changes.extent(change),
            "cause": self._causes(change),
        }

    def _causes(self, change: Change) -> Text:
        numbers = sorted(self.numbers[id] for id in change.causes if id in self.numbers)
        listed = changes.some_of(list(map(str, numbers)), _MOST_CAUSES)
        return Text.joined(listed, TEXT("program") if len(numbers) < len(change.causes) else NO_TEXT, ja="、")

    def _diagrams(self, sheet: Sheet) -> None:
        section = sheet.section("diagrams")
        for figure in self.new.of_type(Figure):
            before = self.old.entries.get(figure.id)
            if figure.role != "interaction" or not isinstance(before, Figure):
                continue
            pairs = zip(before.panels, figure.panels, strict=False)
            panels = [self._overlaid(old, new) for old, new in pairs if _units(old) == _units(new)]
            if panels:
                title = TEXT("overlay", title=written_out(figure.title.in_context(figure.context), self.new))
                section.figure(figure.id, *panels, columns=figure.columns, height=figure.height, title=title)

    def _overlaid(self, old: Panel, new: Panel) -> Panel:
        marks = (*_restyled(old, "old"), *_restyled(new, "new"))
        return replace(new, marks=marks, title=written_out(new.title, self.new))


class _SymbolNotation(PlainNotation):
    def leaf(self, expr: Number | Pi | Quantity) -> str:
        return f"⟦{expr.symbol}⟧" if isinstance(expr, Quantity) else super().leaf(expr)


def _in_symbols(step: Step) -> Text:
    written = _SymbolNotation().write(step.formula)
    return Text(written, written)


def _with_powers(text: Text) -> Text:
    return Text(*(_EXPONENT.sub(r"×⟦10^\1⟧", half) for half in (text.ja, text.en)))


def _particulars(record: Record) -> Iterator[Text]:
    project, governing = record.project, record.governing
    yield project.title
    yield from map(Text.literal, (project.number, project.revision, project.date, record.version))
    yield Text.literal(record.origin.digest[:16] if record.origin.files else "")
    yield NO_TEXT if governing is None else written_out(governing.title.in_context(governing.context), record)
    yield changes.verdict_word(record.verdict)


def _units(panel: Panel) -> list[str | None]:
    return [axis.unit if axis else None for axis in (panel.x, panel.y)]


def _restyled(panel: Panel, side: str) -> Iterator[Mark]:
    """The curve, the cloud of points and the governing point: the old in lighter marks than the new."""
    is_old = side == "old"
    curves = [mark for mark in panel.marks if isinstance(mark, Line) and mark.stroke in ("bold", "solid")]
    for index, curve in enumerate(curves):
        yield Line(curve.points, "dashed" if is_old else "bold", NO_TEXT if index else TEXT(f"{side}_curve"))
    markers = [mark for mark in panel.marks if isinstance(mark, Markers)]
    # Markers with no legend name the curve's states, and the diamond is where the governing ray meets it.
    for index, cloud in enumerate(mark for mark in markers if mark.legend and mark.marker not in ("diamond", "star")):
        legend = NO_TEXT if index else TEXT(f"{side}_forces")
        # The points round a ring lie so close that crosses would blot out the new ones.
        if is_old and len(cloud.points) > _MOST_CROSSES:
            yield Line(cloud.points, "faint", legend)
        else:
            yield Markers(cloud.points, "cross" if is_old else "dot", legend)
    if governing := tuple(at for mark in markers if mark.marker == "star" for at in mark.points):
        yield Markers(governing, "circle" if is_old else "star", TEXT(f"{side}_governing"))
