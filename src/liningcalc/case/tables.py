"""A data file as rows of a model: subclass `DataFile[Row]`, and read its `rows`."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Generic, TypeVar

from pydantic import PrivateAttr

from liningcalc.case import limits
from liningcalc.case.fields import Label
from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake, excerpt, nearest
from liningcalc.case.model import KeyedTable, Model, read_data_file, reading, rule
from liningcalc.case.reading.numbers import read_measure, read_unit
from liningcalc.case.reading.table_file import Heading, Line, TableFile, fold, read_table
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Row = TypeVar("Row", bound=Model)


@dataclass(frozen=True)
class Headed:
    """`Annotated[Force, Headed("P", "荷重")]`: the other headings of a row's field, beside its own name."""

    headings: tuple[str, ...]
    per_metre: bool = False
    """A unit with no `/m` is taken as being for one metre."""
    words: Mapping[str, str] = field(default_factory=dict, hash=False)
    """Other words for the values of a choice."""

    def __init__(self, *headings: str, per_metre: bool = False, words: Mapping[str, str] | None = None) -> None:
        vars(self).update(headings=headings, per_metre=per_metre, words=words or {})


@dataclass(frozen=True)
class _Column:
    name: str
    headed: Headed
    quantity: Quantity | None
    is_required: bool


class DataFile(Model, Generic[Row]):
    file: Label
    sheet: Label | None = None
    ignore_columns: tuple[Label, ...] = ()

    _rows: tuple[Row, ...] = PrivateAttr(())

    @property
    def rows(self) -> tuple[Row, ...]:
        return self._rows

    def row_limit(self) -> int:
        return limits.TABLE_ROWS

    def row_name(self, number: int, cells: Mapping[str, str]) -> str:
        """What stands for a row in its measures' keys. No two rows may share it."""
        return cells.get("name", str(number))

    def lines_to_validate(self, table: TableFile, headings: list[Heading]) -> Iterable[tuple[int, Line]]:
        """The lines that become `rows`, numbered from 1. A long log of plain numbers can keep the rest itself."""
        return enumerate(table.lines, 1)

    @rule
    def _read_rows(self) -> Iterator[Problem]:
        model = _row_model(type(self))
        columns = _columns(model)
        names = {fold(word): name for name, column in columns.items() for word in (name, *column.headed.headings)}

        def recognise(heading: str) -> str | None:
            # 曲げモーメントM: two names of one column, side by side.
            splits = ((heading[:at], heading[at:]) for at in range(1, min(len(heading), 30)))
            doubled = (names[first] for first, second in splits if names.get(first, "") == names.get(second))
            return names.get(heading) or next(doubled, None)

        try:
            content = read_data_file(self.file)
            expected = ", ".join(_example(column) for column in columns.values() if column.is_required)
            table = read_table(content, recognise, expected=expected, row_limit=self.row_limit(), sheet=self.sheet)
        except Mistake as mistake:
            yield replace(mistake.at(self.key_of("file")), cause=TEXT("in_file", file=self.file, cause=mistake.cause))
            return
        ignored = set(map(fold, self.ignore_columns))
        headings = [h for h in table.headings if not ignored & {fold(h.label), fold(h.typed)}]
        if problems := list(_header_problems(table, headings, columns)):
            yield from (replace(problem, file=self.file) for problem in problems)
            return
        rows: list[Row] = []
        first_lines: dict[str, int] = {}
        for number, line in self.lines_to_validate(table, headings):
            try:
                cells, problems = _cells(table, line, headings, columns)
                name = self.row_name(number, cells)
                if (first := first_lines.setdefault(name, line[0])) != line[0]:
                    problems.append(Mistake(TEXT, "same_name", name=excerpt(name), line=first).at(""))
                with reading():
                    rows.append(model.model_validate(KeyedTable(cells, self.key_of(name))))  # type: ignore[arg-type]
            except Mistake as mistake:
                problems = [mistake.at("")]
            except Refusal as refusal:
                found = (replace(problem, key=problem.key.rpartition(".")[2]) for problem in refusal.problems)
                problems += [problem for problem in found if problem.key not in [known.key for known in problems]]
            yield from (
                replace(problem, file=f"{self.file}:{line[0]}", key=_typed(problem.key, headings))
                for problem in problems
            )
        self._rows = tuple(rows)


def _row_model(owner: type[Model]) -> type[Model]:
    generics = (getattr(base, "__pydantic_generic_metadata__", {}).get("args") for base in owner.__mro__)
    model: type[Model] = next(arguments[0] for arguments in generics if arguments)
    return model


@cache
def _columns(model: type[Model]) -> dict[str, _Column]:
    columns = {}
    for name, info in model.model_fields.items():
        inner = getattr(info.annotation, "__args__", ())
        notes = [*info.metadata, *(note for form in inner for note in getattr(form, "__metadata__", ()))]
        headed = next((note for note in notes if isinstance(note, Headed)), Headed())
        quantity = next((note for note in notes if isinstance(note, Quantity)), None)
        columns[name] = _Column(name, headed, quantity, info.is_required())
    return columns


def _example(column: _Column) -> str:
    unit = column.quantity.usual_unit if column.quantity else ""
    return f"{column.name} ({unit})" if unit else column.name


def _typed(name: str, headings: list[Heading]) -> str:
    return next((excerpt(heading.label) for heading in headings if heading.name == name), "")


def _in_full(unit: str, column: _Column) -> str:
    is_for_one_metre = column.headed.per_metre and re.fullmatch(r"\w+(\*\w+)?", unit)
    return f"{unit}/m" if is_for_one_metre and column.quantity and column.quantity.accepts(f"{unit}/m") else unit


def _header_problems(table: TableFile, headings: list[Heading], columns: dict[str, _Column]) -> Iterator[Problem]:
    seen: dict[str, Heading] = {}
    for heading in headings:
        try:
            if heading.name is None:
                known = [word for column in columns.values() for word in (column.name, *column.headed.headings)]
                meant = nearest(heading.label, known)
                raise Mistake(TEXT, "unknown_column", columns=meant or ", ".join(columns), label=excerpt(heading.label))
            if (other := seen.setdefault(heading.name, heading)) is not heading:
                raise Mistake(TEXT, "same_column", other=excerpt(other.typed))
            if quantity := (column := columns[heading.name]).quantity:
                table.require_unit(replace(heading, unit=_in_full(read_unit(heading.unit), column)), quantity)
        except Mistake as mistake:
            yield mistake.at(excerpt(heading.typed))
    for column in columns.values():
        if column.is_required and column.name not in seen:
            others = ", ".join((_example(column), *column.headed.headings[:3]))
            yield Mistake(TEXT, "no_column", headings=others).at(column.name)


def _cells(
    table: TableFile, line: Line, headings: list[Heading], columns: dict[str, _Column]
) -> tuple[dict[str, str], list[Problem]]:
    typed, cells, problems = table.cells(line), {}, []
    for heading in headings:
        column, cell = columns[heading.name or ""], typed[heading.index]
        try:
            if not cell:
                if column.is_required:
                    raise Mistake(TEXT, "empty_cell")
            elif column.quantity:
                measure = read_measure(table.number(cell, heading))
                cells[column.name] = f"{measure.text} {_in_full(measure.unit, column)}"
            else:
                cells[column.name] = column.headed.words.get(fold(cell), cell)
        except Mistake as mistake:
            problems.append(mistake.at(column.name))
    return cells, problems
