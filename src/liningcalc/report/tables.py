"""The record's own tables, and the tables that inputs and results make when they run on."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from liningcalc.report.formulas import Equations
from liningcalc.report.grid import TABLE_WIDTH, Cell, Grid, Row, cell, is_empty
from liningcalc.report.outline import TEXT
from liningcalc.report.phrases import NOTHING, Phrase, literal, marked, number, symbol
from liningcalc.report.wording import Wording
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
_VALUE_COLUMNS = (5.0, 6.2, 5.6)
"""Symbol, value and unit. The title has what these and the remarks leave."""
_REMARKS, _SHORT_REMARKS, _NO_REMARKS = 19.5, 14.5, 6.0


class Tables:
    def __init__(self, wording: Wording, equations: Equations, changed: Collection[str]) -> None:
        self.wording, self._equations, self.changed = wording, equations, changed

    def text(self, text: Text, style: str = "") -> Cell:
        return Cell(self.wording.phrases(text), style)

    def headings(self, *keys: str) -> list[Cell]:
        return [self.text(TEXT(key)) for key in keys]

    def verdict(self, check: Check, proof: str = "verdict") -> Phrase:
        if not check.made:
            return marked(literal(self.wording.plain(TEXT("not_made"), "\n")), proof=f"{proof} {check.id}")
        word = Phrase(check.verdict, f"{check.verdict} " if check.verdict == "NG" else check.verdict)
        return marked(word, proof=f"{proof} {check.id}", style=check.verdict.lower())

    def of_record(self, table: Table) -> Grid:
        rows = []
        for index, (cells, digits) in enumerate(zip(table.rows, cell_digits(table), strict=True)):
            proofs = (f"cell:{index}:{column} {table.id}" for column in range(len(cells)))
            made = [self._cell(*parts) for parts in zip(cells, digits, table.columns, proofs, strict=True)]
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
            below += literal(" " * bool(below)) + marked(literal(f"({pretty_unit(column.unit)})"), style="whole")
        return Cell(self.wording.phrases(column.heading), below=below)

    def _cell(self, content: entries.Cell, digits: str | None, column: Column, proof: str) -> Cell:
        if isinstance(content, Text):
            return self.text(content)
        if isinstance(content, Value | Check):
            outline = self.wording.outline
            anchor = "" if content.id in outline.first_cell else outline.anchor(content.id)
            unit = content.unit if isinstance(content, Value) and not column.unit else ""
            if digits and not (anchor or unit or isinstance(content, Check)):
                return Cell((number(digits),), "number", proof=proof)
            phrase = number(digits, unit, anchor=anchor, proof=proof) if digits else NOTHING
            if isinstance(content, Check):
                phrase += literal("\N{NO-BREAK SPACE}" * 2 * bool(digits)) + self.verdict(content)
            return cell(phrase, "number" if digits else "number centre")
        if isinstance(content, Expr):
            lines = self._equations.symbols.write(content).lines(TABLE_WIDTH / 2.5)
            # Measured as so many full-width characters.
            measure = "\N{IDEOGRAPHIC SPACE}" * round(max(line.width for line in lines) * _FORMULA_SIZE + 0.5)
            return cell(Phrase("\n".join(line.html for line in lines), measure), "number formula")
        return cell(DASH, "centre") if digits is None else Cell((number(digits),), "number", proof=proof)

    def of_values(self, values: Sequence[Entry], *, has_headings: bool, context: Text = NO_TEXT) -> Grid:
        """Inputs, settings or results, one to a row, under a band wherever the stage or load case changes."""
        rows = []
        for entry in values:
            assert isinstance(entry, Input | Setting | Result)
            if entry.context != context:
                context = entry.context
                rows.append(Row([replace(self.text(context), span=5)], style="band" if context else "gap"))
            remark = self._remark(entry)
            if isinstance(entry, Setting):
                label = replace(self.text(entry.label, "choice"), span=3 if remark.phrases else 4)
                cells = [self.text(entry.title), label, *([remark] if remark.phrases else [])]
            else:
                cells = [self.text(entry.title), *self._value(entry), remark]
            rows.append(Row(cells, entry.id, is_changed=entry.id in self.changed))
        headings = self.headings("item", "symbol", "value", "unit", "remarks") if has_headings else []
        headings[3:4] = [replace(heading, style="unit") for heading in headings[3:4]]
        room = TABLE_WIDTH - (0 if has_headings else _INDENT)
        if is_empty(rows, 4):
            headings, rows = headings[:4], [row.without(4) for row in rows]
            columns = [*_VALUE_COLUMNS[:2], _VALUE_COLUMNS[2] + _NO_REMARKS]
        else:
            titles, remarks = (
                max(c.needs.stacked for row in rows for at, c in row.placed() if at == i) for i in (0, 4)
            )
            spare = room - sum(_VALUE_COLUMNS) - titles - 1
            columns = [*_VALUE_COLUMNS, max(_SHORT_REMARKS, min(_REMARKS, remarks, spare))]
        return Grid(headings, rows, room, fills_room=True, usual_widths=(room - sum(columns), *columns))

    def _value(self, entry: Input | Result) -> list[Cell]:
        proof = f"value {entry.id}"
        if isinstance(entry, Result):
            bound = literal("" if entry.limit is None else "≤ ")
            value = cell(bound + number(shown(entry), proof=proof, style="result"), "number")
        else:
            value = Cell((number(shown(entry)),), "number", proof=proof)
        return [cell(symbol(entry.symbol), "centre"), value, cell(literal(pretty_unit(entry.unit)), "number unit")]

    def _remark(self, entry: Input | Setting | Result) -> Cell:
        wording = self.wording
        if isinstance(entry, Result):
            if entry.limit is not None:
                limit = literal(wording.plain(TEXT("limit")) + " ") + number(limit_digits(entry), entry.unit)
                return cell(limit, "remark")
            solution, numbers = wording.record.entries[entry.solution], wording.outline.numbers
            if solution.id in numbers and numbers[solution.id] == numbers.get(entry.id):
                return Cell()
            *others, last = wording.phrases(getattr(solution, "title", NO_TEXT)) or [NOTHING]
            place = wording.reference(solution.id) or literal(f"({wording.plain(TEXT('in_record'))})")
            return Cell((*others, last + literal(" ") + place), "remark")
        default = TEXT("default") if isinstance(entry, Input) and entry.is_default else NO_TEXT
        if entry.source is None:
            return self.text(default, "remark")
        first, *rest = wording.phrases(wording.source(entry.source))
        first = marked(first, anchor=wording.source_anchor(entry.source)) + Phrase(
            "".join(wording.footnote(entry.source))
        )
        return Cell((first, *rest), "remark")


def limit_digits(evidence: Result) -> str:
    return f"{evidence.limit:g}"
