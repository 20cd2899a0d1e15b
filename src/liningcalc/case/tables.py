"""A data file that a case names: its keys, and its header checked against the fields of a row."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, ClassVar, Literal

from pydantic import Field, PrivateAttr

from liningcalc.case import limits
from liningcalc.case.fields import Label
from liningcalc.case.measures import Quantity
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.model import Model, default, read_data_file, rule
from liningcalc.case.reading.account import Account
from liningcalc.case.reading.cells import fold
from liningcalc.case.reading.guesses import guess, unknown_headings
from liningcalc.case.reading.headings import Heading, Vocabulary
from liningcalc.case.reading.layout import Block, Kind
from liningcalc.case.reading.table_file import TableFile, read_table, require_unit
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


class Headed:
    """`Annotated[Force, Headed("P", "荷重")]`: the other headings of a row's field, beside its own name."""

    def __init__(self, *headings: str, may_repeat: bool = False) -> None:
        self.headings, self.may_repeat = headings, may_repeat


@dataclass(frozen=True)
class Column:
    name: str
    headed: Headed
    quantity: Quantity | None
    is_required: bool

    @property
    def example(self) -> str:
        return f"{self.name} ({self.quantity.usual_unit})" if self.quantity else self.name


class DataFile(Model):
    """A subclass names the model of its rows, and takes the table once its headers are sound."""

    row: ClassVar[type[Model]]

    file: Label
    sheet: Label | None = None
    columns: Annotated[dict[Label, Label], Field(max_length=limits.TABLE_COLUMNS)] = default({})
    ignore_columns: tuple[Label, ...] = ()
    decimal_mark: Literal[".", ","] | None = None

    _account: Account = PrivateAttr(Account())

    @property
    def account(self) -> Account:
        return self._account

    def kind(self, expected: str) -> Kind:
        raise NotImplementedError

    def take(self, table: TableFile) -> Iterator[Problem]:
        raise NotImplementedError

    def recognise(self, heading: str) -> str | None:
        names = _headings(self.row)
        # 曲げモーメントM, or 荷重/Load: two names of one column, side by side.
        splits = ((heading[:at], heading[at:].lstrip("/:,")) for at in range(1, min(len(heading), 30)))
        doubled = (names[first] for first, second in splits if names.get(first, "") == names.get(second))
        return names.get(heading) or next(doubled, None)

    def settled(self, block: Block) -> list[Heading]:
        """The block's headings, where one's meaning depends on the others."""
        return block.headings

    def unit_in_full(self, unit: str, column: Column) -> str:
        return unit

    def also_needed(self) -> Text:
        """The keys that go with `columns`."""
        return NO_TEXT

    def at_line(self, problem: Problem, number: int) -> Problem:
        return replace(problem, file=f"{self.file}:{number}")

    @rule
    def _read_file(self) -> Iterator[Problem]:
        expected = ", ".join(column.example for column in columns_of(self.row).values() if column.is_required)
        try:
            words = Vocabulary(self.recognise, self.columns, self.ignore_columns)
            content, kind = read_data_file(self.file), self.kind(expected)
            table = read_table(content, words, kind, sheet=self.sheet, decimal_mark=self.decimal_mark)
        except Mistake as mistake:
            yield mistake.in_file(self.file).at(self.key_of("file"))
            return
        problems: list[Problem] = []
        for block in table.blocks:
            block.headings = self.settled(block)
            place = self.file if block is table.blocks[0] else f"{self.file}:{block.header[0][0]}"
            problems = problems or [replace(problem, file=place) for problem in self._header_problems(block)]
        yield from problems or self.take(table)

    def _header_problems(self, block: Block) -> Iterator[Problem]:
        columns, seen = columns_of(self.row), dict[str, Heading]()
        if any(heading.name is None for heading in block.headings):
            known = _headings(self.row)
            mistake = unknown_headings(block.headings, lambda h: guess(h, known), columns, also=self.also_needed())
            yield mistake.at(self.key_of("columns"))
            return
        for heading in block.read:
            column = columns[heading.name or ""]
            try:
                if (other := seen.setdefault(column.name, heading)) is not heading and not column.headed.may_repeat:
                    raise Mistake(TEXT, "same_column", other=excerpt(other.typed))
                if column.quantity:
                    require_unit(block, replace(heading, unit=self.unit_in_full(heading.unit, column)), column.quantity)
            except Mistake as mistake:
                yield mistake.at(excerpt(heading.typed))
        for column in columns.values():
            if column.is_required and column.name not in seen:
                others = ", ".join((column.example, *column.headed.headings[:3]))
                yield Mistake(TEXT, "no_column", headings=others).at(column.name)


@cache
def columns_of(model: type[Model]) -> dict[str, Column]:
    columns = {}
    for name, info in model.model_fields.items():
        inner = getattr(info.annotation, "__args__", ())
        notes = [*info.metadata, *(note for form in inner for note in getattr(form, "__metadata__", ()))]
        headed = next((note for note in notes if isinstance(note, Headed)), Headed())
        quantity = next((note for note in notes if isinstance(note, Quantity)), None)
        columns[name] = Column(name, headed, quantity, info.is_required())
    return columns


@cache
def _headings(model: type[Model]) -> dict[str, str]:
    return {fold(word): name for name, column in columns_of(model).items() for word in (name, *column.headed.headings)}


def empty_cell() -> Mistake:
    return Mistake(TEXT, "empty_cell")
