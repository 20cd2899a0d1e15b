"""Section forces from another program, in that program's signs."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Annotated, ClassVar, Literal

from pydantic import PrivateAttr

from liningcalc.case import limits
from liningcalc.case.fields import ForcePerMetre, Label, Length, MomentPerMetre, read_label
from liningcalc.case.force_doubts import RING, doubts
from liningcalc.case.measures import plausible
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.model import KeyedTable, Model, reading, rule
from liningcalc.case.reading.account import Account, account_of
from liningcalc.case.reading.cells import Line, is_unit
from liningcalc.case.reading.layout import Block, Kind, cell_at, is_note, words_of
from liningcalc.case.reading.numbers import read_measure, read_unit
from liningcalc.case.reading.table_file import TableFile
from liningcalc.case.sfrc import StageName
from liningcalc.case.stages import read_stages
from liningcalc.case.tables import Column, DataFile, Headed, columns_of, empty_cell
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

_NAMES = ("名称", "位置", "position", "point", "location", "section", "名前", "断面", "断面名", "照査位置", "部位")
_CASES = ("荷重ケース", "ケース", "load case", "case", "combination")
_MOMENTS = ("M", "曲げモーメント", "Md", "bending moment", "モーメント", "曲げ", "設計曲げモーメント")
_THRUSTS = ("N", "軸力", "Nd", "N'd", "axial force", "axial", "normal force", "軸方向力", "設計軸力")
_SHEARS = ("Q", "せん断力", "V", "S", "Qd", "Vd", "shear force", "剪断力", "設計せん断力")

LineForce = Annotated[ForcePerMetre, plausible("-1000 MN/m", "1000 MN/m")]
LineMoment = Annotated[MomentPerMetre, plausible("-1000 MN*m/m", "1000 MN*m/m")]


class ForceRow(Model):
    name: Annotated[Label, Headed(*_NAMES, *_CASES, may_repeat=True)]
    moment: Annotated[LineMoment, Headed(*_MOMENTS)]
    thrust: Annotated[LineForce, Headed(*_THRUSTS)]
    shear: Annotated[LineForce | None, Headed(*_SHEARS)] = None
    stage: Annotated[StageName, Headed("段階", "施工段階", "照査段階")] = "completed"


class Forces(DataFile):
    row: ClassVar[type[Model]] = ForceRow

    positive_moment: Literal["inner-tension", "outer-tension"] = "inner-tension"
    positive_thrust: Literal["compression", "tension"] = "compression"
    width: Annotated[Length, plausible("100 mm", "10 m")] | None = None

    _rows: list[ForceRow] = PrivateAttr(default_factory=list)
    _lacks_metre: bool = PrivateAttr(False)

    @cached_property
    def rows(self) -> tuple[ForceRow, ...]:
        """In this project's signs; Q follows M, whose derivative it is. They are not yet divided by the `width`."""
        turned = ["moment", "shear"] if self.positive_moment == "outer-tension" else []
        turned += ["thrust"] if self.positive_thrust == "tension" else []
        return tuple(
            row.model_copy(update={name: _negated(getattr(row, name)) for name in turned}) for row in self._rows
        )

    @property
    def is_taken_per_metre(self) -> bool:
        """Though neither the table's units nor `width` say so."""
        return self._lacks_metre and self.width is None

    def kind(self, expected: str) -> Kind:
        return Kind(lambda names: {"moment", "thrust"} <= names, expected, limits.FORCE_ROWS)

    def also_needed(self) -> Text:
        return TEXT("signs_too")

    def unit_in_full(self, unit: str, column: Column) -> str:
        """A unit with no `/m` is for one metre, or for the `width`."""
        unit = read_unit(unit) if is_unit(unit) else unit
        is_whole = re.fullmatch(r"\w+(\*\w+)?", unit) and is_unit(unit)
        return f"{unit}/m" if is_whole and column.quantity and column.quantity.accepts(f"{unit}/m") else unit

    def take(self, table: TableFile) -> Iterator[Problem]:
        for heading in (heading for block in table.blocks for heading in block.read if heading.name != "name"):
            if self.width is None and RING.search(heading.typed):
                yield self.mistake("width", "per_ring", heading=excerpt(heading.typed))
                return
        stages = read_stages(table, self.file)
        names, first_lines = self._names(table, stages.by_line, stages.titles), dict[str, int]()
        for block, line in table:
            try:
                cells, problems = self._cells(table, block, line)
                name, stage = read_label(names[line[0]]), stages.by_line[line[0]]
                problems += [empty_cell().at("name")] * (not name)
                key = name if stage == "completed" else f"{stage}.{name}"
                if name and (first := first_lines.setdefault(key, line[0])) != line[0]:
                    problems.append(Mistake(TEXT, "same_name", name=excerpt(key), line=first).at(""))
                with reading():
                    typed = KeyedTable(cells | {"name": name, "stage": stage}, self.key_of(key))
                    self._rows.append(ForceRow.model_validate(typed))
            except Mistake as mistake:
                problems = [mistake.at("")]
            except Refusal as refusal:
                found = (replace(problem, key=problem.key.rpartition(".")[2]) for problem in refusal.problems)
                problems += [problem for problem in found if problem.key not in [known.key for known in problems]]
            labels = {heading.name: excerpt(heading.label) for heading in block.read}
            yield from (self.at_line(replace(each, key=labels.get(each.key, "")), line[0]) for each in problems)
        self._account = self._accounted(table, stages.said, stages.warnings, stages.titles)

    def _names(self, table: TableFile, stages: dict[int, str], used: frozenset[int]) -> dict[int, str]:
        """By line. A blank continues the name above, and the titles of tables tell like names apart."""
        names = {}
        for block in table.blocks:
            parts = dict.fromkeys((heading.index for heading in block.read if heading.name == "name"), "")
            for line in block.lines:
                parts = {index: cell_at(line, index) or above for index, above in parts.items()}
                names[line[0]] = " ".join(filter(None, parts.values()))

        def repeated() -> list[int]:
            counts = Counter((stages[number], name) for number, name in names.items())
            return [number for number, name in names.items() if name and counts[stages[number], name] > 1]

        titles = [line for line in table.layout.left_out if not is_note(line) and line[0] not in used]
        if repeated() and any(line[0] > min(names) for line in titles):
            for number, name in names.items():
                if name and (above := [line for line in titles if line[0] < number]):
                    names[number] = f"{words_of(above[-1])} {name}"
        # A program lists a node once for each element that meets there.
        for number in repeated() if self.columns else ():
            names[number] += f" ({number})"
        return names

    def _cells(self, table: TableFile, block: Block, line: Line) -> tuple[dict[str, str], list[Problem]]:
        block.cells(line)
        cells, problems = {}, []
        for heading in block.read:
            column = columns_of(ForceRow)[heading.name or ""]
            try:
                cell = table.text(line, heading)
                if column.quantity and cell:
                    measure = read_measure(table.number(cell, heading))
                    unit = self.unit_in_full(measure.unit, column)
                    if unit == measure.unit and self.width and column.quantity.accepts(unit):
                        raise Mistake(TEXT, "per_metre_already", unit=unit)
                    self._lacks_metre |= unit != measure.unit
                    cells[column.name] = f"{measure.text} {unit}"
                elif column.quantity and column.is_required:
                    raise empty_cell()
            except Mistake as mistake:
                problems.append(mistake.at(column.name))
        return cells, problems

    def _accounted(
        self, table: TableFile, said: list[Text], warnings: dict[str, Text], titles: frozenset[int]
    ) -> Account:
        table.layout.doubtful[:] = [line for line in table.layout.doubtful if line[0] not in titles]
        signs = TEXT("signs", moment=TEXT(self.positive_moment), thrust=TEXT(self.positive_thrust))
        width = TEXT("for_width", width=str(self.width)) if self.width else TEXT("for_a_metre")
        more = [*said, signs, *[width] * self._lacks_metre]
        account = account_of(table, self.file, lambda name: TEXT(f"as_{name}"), *more)
        found = doubts(table, self.file, "positive_thrust" in self.model_fields_set, self.is_taken_per_metre)
        return replace(account, warnings=account.warnings | warnings | found)

    @rule
    def _another_program_has_its_own_signs(self) -> Iterator[Problem]:
        if self.columns and "positive_thrust" not in self.model_fields_set:
            yield self.mistake("positive_thrust", "thrust_sign")


def _negated(measure: Measure | None) -> Measure | None:
    if measure is None or measure.value == 0:
        return measure
    return replace(measure, text=measure.text[1:] if measure.value < 0 else f"-{measure.text}")
