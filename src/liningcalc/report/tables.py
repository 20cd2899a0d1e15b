"""The record's own tables, and the tables that inputs and results make when they run on."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from liningcalc.report.formulas import Equations
from liningcalc.report.grid import TABLE_WIDTH, Cell, Grid, Row, cell
from liningcalc.report.outline import TEXT
from liningcalc.report.wording import Phrase, Wording, linked, literal, number, symbol
from liningcalc.trace import entries
from liningcalc.trace.cells import cell_digits
from liningcalc.trace.entries import Check, Column, Entry, Input, Result, Setting, Table, Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.text import NO_TEXT, Text
from liningcalc.trace.units import pretty_unit
from liningcalc.trace.working import shown

DASH = literal("–")
_INDENT = 3.9
_FORMULA_SIZE = 1.12


class Tables:
    def __init__(self, wording: Wording, equations: Equations, changed: Collection[str]) -> None:
        self.wording, self._equations, self.changed = wording, equations, changed

    def text(self, text: Text, style: str = "") -> Cell:
        return Cell(self.wording.phrases(text), style)

    def headings(self, *keys: str) -> list[Cell]:
        return [self.text(TEXT(key)) for key in keys]

    def verdict(self, check: Check) -> Phrase:
        if not check.made:
            return self.wording.phrase(TEXT("not_made"))
        return Phrase(f'<b class="{check.verdict.lower()}">{check.verdict}</b>', f" {check.verdict} ")

    def of_record(self, table: Table) -> Grid:
        rows = []
        for index, (cells, digits) in enumerate(zip(table.rows, cell_digits(table), strict=True)):
            made = [self._cell(*parts) for parts in zip(cells, digits, table.columns, strict=True)]
            ids = [getattr(each, "id", "") for each in cells]
            for column, id in enumerate(ids):
                if self.wording.outline.first_cell.get(id) == (table.id, index, column):
                    made[column] = replace(made[column], anchor=id)
            style = "governing" if index in table.emphasised else ""
            rows.append(Row(made, style=style, is_changed=any(id in self.changed for id in ids)))
        return Grid([self._heading(column) for column in table.columns], rows)

    def _heading(self, column: Column) -> Cell:
        below = symbol(column.symbol)
        if column.unit:
            below += literal(f"{' ' if below else ''}({pretty_unit(column.unit)})")
        return Cell(self.wording.phrases(column.heading), below=below)

    def _cell(self, content: entries.Cell, digits: str | None, column: Column) -> Cell:
        if isinstance(content, Text):
            return self.text(content)
        if isinstance(content, Value | Check):
            shown = number(digits, "" if column.unit else getattr(content, "unit", "")) if digits else Phrase()
            if isinstance(content, Check):
                shown += literal("\N{NO-BREAK SPACE}" * 2 * bool(shown)) + self.verdict(content)
            is_elsewhere = content.id not in self.wording.outline.first_cell
            return cell(linked(shown, self.wording.outline.anchor(content.id) if is_elsewhere else ""), "number")
        if isinstance(content, Expr):
            lines = self._equations.symbols.write(content).lines(TABLE_WIDTH / 2.5)
            # Measured as so many full-width characters.
            measure = "\N{IDEOGRAPHIC SPACE}" * round(max(line.width for line in lines) * _FORMULA_SIZE + 0.5)
            return cell(Phrase("<br>".join(line.html for line in lines), measure), "number formula")
        return cell(DASH if digits is None else number(digits), "number")

    def of_values(self, values: Sequence[Entry], *, has_headings: bool, context: Text = NO_TEXT) -> Grid:
        """Inputs, settings or results, one to a row, under a band wherever the stage or load case changes."""
        rows = []
        for entry in values:
            assert isinstance(entry, Input | Setting | Result)
            if entry.context != context:
                context = entry.context
                rows.append(Row([replace(self.text(context), span=5)], style="band" if context else "gap"))
            cells = [self.text(entry.title), *self._value(entry), self._remark(entry)]
            rows.append(Row(cells, entry.id, is_changed=entry.id in self.changed))
        headings = self.headings("item", "symbol", "value", "unit", "remarks") if has_headings else []
        return Grid(headings, rows, TABLE_WIDTH - (0 if has_headings else _INDENT), fills_room=True)

    def _value(self, entry: Input | Setting | Result) -> list[Cell]:
        if isinstance(entry, Setting):
            return [replace(self.text(entry.label, "centre"), span=3)]
        digits = number(shown(entry))
        if isinstance(entry, Result):
            digits = Phrase(f'<b class="result">{digits.html}</b>', digits.text + " ")
            digits = digits if entry.limit is None else literal("≤ ") + digits
        unit = literal(pretty_unit(entry.unit))
        return [cell(symbol(entry.symbol), "centre"), cell(digits, "number"), cell(unit, "number unit")]

    def _remark(self, entry: Input | Setting | Result) -> Cell:
        wording = self.wording
        if isinstance(entry, Result):
            if entry.limit is not None:
                limit = literal(wording.plain(TEXT("limit")) + " ") + number(limit_digits(entry), entry.unit)
                return cell(limit, "remark")
            numbers = wording.outline.numbers
            if entry.solution not in numbers or numbers[entry.solution] == numbers.get(entry.id):
                return Cell()
            return cell(literal(wording.plain(TEXT("solution")) + " ") + wording.reference(entry.solution), "remark")
        default = TEXT("default") if isinstance(entry, Input) and entry.is_default else NO_TEXT
        if entry.source is None:
            return self.text(default, "remark")
        first, *rest = wording.phrases(Text.joined(default, wording.source(entry.source), ja="、", en=". "))
        first = linked(first, wording.source_anchor(entry.source)) + Phrase("".join(wording.footnote(entry.source)))
        return Cell((first, *rest), "remark")


def limit_digits(evidence: Result) -> str:
    return f"{evidence.limit:g}"
