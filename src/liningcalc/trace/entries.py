"""The things that a record holds. Each has an id that is a name, never a position."""

import math
from dataclasses import dataclass
from typing import Literal

from liningcalc.trace.expression import Expr, Quantity
from liningcalc.trace.figure import Panel
from liningcalc.trace.source import Source
from liningcalc.trace.text import NO_TEXT, Text

Verdict = Literal["OK", "NG", "not made"]
Tone = Literal["text", "warning", "not checked"]
Subject = Literal["sources", "assumptions", "evidence", "not checked"]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Value(Quantity):
    """What inputs, steps and results share."""

    title: Text
    context: Text = NO_TEXT
    """The stage, load case or part that it belongs to."""
    source: Source | None = None
    place: int | None = None
    """The power of ten of the last printed digit, where four significant digits are not wanted."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Input(Value):
    """A value from the case file, or a default, which then has a source."""

    typed: str
    key: str = ""
    is_default: bool = False


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Step(Value):
    formula: Expr


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(Value):
    """A value that a numerical solution gave."""

    solution: str
    limit: float | None = None
    """Set on evidence, such as a residual. Its value is then an upper bound, and is within this limit."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Setting:
    """An input that is a choice or a name, not a number."""

    id: str
    title: Text
    value: str
    label: Text
    key: str = ""
    context: Text = NO_TEXT
    source: Source | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Solution:
    """A numerical step. Its results and evidence are the `Result` entries that name it."""

    id: str
    title: Text
    method: Text
    inputs: tuple[str, ...]
    context: Text = NO_TEXT
    source: Source | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Check:
    """Demand against capacity. The verdict is derived, so nothing can state an OK that the numbers do not give."""

    id: str
    title: Text
    family: str
    """Checks of one family are the same check in different load cases."""
    demand: Value | None = None
    capacity: Value | None = None
    made: bool = True
    reason: Text = NO_TEXT
    """Why it was not made, or why it fails with no utilisation."""
    inputs: tuple[str, ...] = ()
    """For a check with no demand and capacity, the ids of what decided it."""
    position: Text = NO_TEXT
    context: Text = NO_TEXT
    source: Source | None = None

    @property
    def utilisation(self) -> float | None:
        if self.demand is None or self.capacity is None or not (self.capacity.si > 0 and self.demand.si >= 0):
            return None
        ratio = self.demand.si / self.capacity.si
        # Twelve digits drop the noise of unit conversions, which would fail 16 N/mm² against 16,000 kN/m².
        return float(f"{ratio:.12g}") if math.isfinite(ratio) else None

    @property
    def verdict(self) -> Verdict:
        if not self.made:
            return "not made"
        utilisation = self.utilisation
        return "OK" if utilisation is not None and utilisation <= 1 else "NG"

    @property
    def severity(self) -> float:
        """For finding the governing check: one that fails with no utilisation is the worst."""
        utilisation = self.utilisation
        return utilisation if utilisation is not None else math.inf if self.made else -1.0


@dataclass(frozen=True)
class Column:
    heading: Text = NO_TEXT
    symbol: str = ""
    unit: str = ""
    """Cited values convert to it. With no unit here, each prints with its own."""
    decimals: int | None = None
    """For plain numbers. By default the column's greatest has four significant digits."""
    is_utilisation: bool = False
    """Plain numbers round up, as utilisations do."""


Cell = Expr | Check | Text | float | None
"""A cited value or check, a formula in symbols, text, a plain number in the column's unit, or nothing."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Table:
    id: str
    title: Text
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    inputs: tuple[str, ...] = ()
    """The ids of what the plain numbers came from."""
    emphasised: tuple[int, ...] = ()
    """Indices of the governing rows."""
    note: Text = NO_TEXT
    context: Text = NO_TEXT
    source: Source | None = None
    by_designer: bool = False
    """Typed in the case, and no result of the calculation."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Figure:
    id: str
    title: Text
    panels: tuple[Panel, ...]
    columns: int = 1
    height: float = 90.0
    """In millimetres, for all rows of panels. The width is the text's."""
    role: Literal["", "interaction"] = ""
    """Interaction diagrams are laid over each other when revisions are compared."""
    note: Text = NO_TEXT
    context: Text = NO_TEXT


@dataclass(frozen=True, eq=False, kw_only=True)
class Picture:
    """The designer's own PNG, JPEG or SVG, numbered as a figure."""

    id: str
    title: Text
    file: str
    """The name of a file of the record's origin."""
    width: float
    height: float
    """As printed, in millimetres."""
    note: Text = NO_TEXT
    context: Text = NO_TEXT


@dataclass(frozen=True, eq=False, kw_only=True)
class Note:
    """A paragraph. A warning also shows in the summary; `not checked` prints only in the listing of that name."""

    id: str
    text: Text
    tone: Tone = "text"
    source: Source | None = None
    by_designer: bool = False
    """The designer's own words, and no finding of the calculation."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Listing:
    """A place for a table that the report gathers from the whole record, so that it can miss nothing."""

    id: str
    subject: Subject


Entry = Input | Step | Result | Setting | Solution | Check | Table | Figure | Picture | Note | Listing


def inputs_of(entry: Entry) -> tuple[str, ...]:
    """The ids that an entry's numbers follow from."""
    match entry:
        case Step():
            return tuple(quantity.id for quantity in entry.formula.quantities())
        case Result():
            return (entry.solution,)
        case Check():
            return (*(side.id for side in (entry.demand, entry.capacity) if side is not None), *entry.inputs)
        case Solution():
            return entry.inputs
        case Table():
            cited = (cell.id for row in entry.rows for cell in row if isinstance(cell, Quantity | Check))
            return tuple(dict.fromkeys((*entry.inputs, *cited)))
    return ()
