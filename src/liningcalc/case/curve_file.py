"""The curve of one bending test, as a testing machine logged it."""

import hashlib
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Literal

from pydantic import Field, PrivateAttr

from liningcalc.case.fields import Label, Name, SignedForce
from liningcalc.case.measures import Quantity, plausible
from liningcalc.case.model import Model, rule
from liningcalc.case.reading.numbers import read_measure, read_unit
from liningcalc.case.reading.table_file import Heading, Line, TableFile
from liningcalc.case.tables import DataFile, Headed
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem
from liningcalc.trace.units import unit

MOST_SPECIMENS = 30

Gauge = Literal["deflection", "opening"]
Movement = Annotated[Measure, Quantity("mm"), plausible("-200 mm", "200 mm")]

_COLUMNS = ("load", "deflection", "opening")
_PLAIN = re.compile(r"[-+]?[0-9]{1,9}(\.[0-9]{1,20})?([eE][-+]?0*1?[0-9])?")
_DEFLECTION = ("δ", "たわみ", "たわみ量", "変位", "変位量", "載荷点変位", "平均たわみ", "displacement")
_OPENING = ("W", "CMOD", "COD", "crack opening", "crack width", "開口幅", "開口変位", "ひび割れ幅", "ひび割れ開口幅")


class CurveRow(Model):
    load: Annotated[SignedForce, plausible("-5000 kN", "5000 kN"), Headed("P", "荷重", "試験力", "載荷荷重", "force")]
    deflection: Annotated[Movement | None, Headed(*_DEFLECTION)] = None
    opening: Annotated[Movement | None, Headed(*_OPENING)] = None
    time: Annotated[Label | None, Headed("t", "時間", "時刻", "経過時間", "elapsed time")] = None
    stroke: Annotated[Label | None, Headed("ストローク", "crosshead")] = None
    number: Annotated[Label | None, Headed("No", "No.", "番号", "step", "ステップ", "index")] = None


class CurveFile(DataFile[CurveRow]):
    name: Name | None = None
    read: Gauge | None = None
    origin: Movement | None = None

    _plain: dict[str, tuple[list[str], str]] = PrivateAttr(default_factory=dict)

    def lines_to_validate(self, table: TableFile, headings: list[Heading]) -> Iterable[tuple[int, Line]]:
        """A log of plain numbers is kept by its columns, and only their extremes pass through the row model."""
        read = [heading for heading in headings if heading.name in _COLUMNS]
        is_regular = not (table.separators_are_unclear or table.unheaded) and all(heading.unit for heading in read)
        if is_regular and all(len(cells) == table.width for _, cells in table.lines):
            plain = {h.name or "": ([cells[h.index] for _, cells in table.lines], read_unit(h.unit)) for h in read}
            if all(all(map(_PLAIN.fullmatch, cells)) for cells, _ in plain.values()):
                self._plain = plain
                columns = (list(map(float, cells)) for cells, _ in plain.values())
                extremes = {column.index(pick(column)) for column in columns for pick in (min, max)}
                return [(index + 1, table.lines[index]) for index in sorted(extremes)]
        return enumerate(table.lines, 1)

    @cached_property
    def columns(self) -> dict[str, list[float]]:
        """The load and each gauge that the file has, in SI, with NaN for an empty cell."""
        if self._plain:
            factors = {name: unit(spelling).factor for name, (_, spelling) in self._plain.items()}
            return {name: [float(cell) * factors[name] for cell in cells] for name, (cells, _) in self._plain.items()}
        typed = {name: [getattr(row, name) for row in self.rows] for name in _COLUMNS}
        return {name: [cell.si if cell else math.nan for cell in cells] for name, cells in typed.items() if any(cells)}

    def cell(self, column: str, index: int) -> Measure:
        """As it was typed."""
        if not self._plain:
            measure: Measure = getattr(self.rows[index], column)
            return measure
        cells, spelling = self._plain[column]
        return replace(read_measure(f"{cells[index]} {spelling}"), key=self.key_of(f"{index + 1}.{column}"))

    @cached_property
    def fingerprint(self) -> str:
        """Of the points themselves, so that another unit, encoding or order of columns changes nothing."""
        points = [(name, [f"{value + 0.0:.9g}" for value in self.columns.get(name, ())]) for name in _COLUMNS]
        return hashlib.sha256(repr(points).encode()).hexdigest()[:12]

    @cached_property
    def gauges(self) -> tuple[Gauge, ...]:
        """Those that the file has, beginning with the one that the load is read on."""
        order: tuple[Gauge, ...] = ("opening", "deflection") if self.read == "opening" else ("deflection", "opening")
        return tuple(gauge for gauge in order if gauge in self.columns)

    @rule
    def _has_a_gauge(self) -> Iterator[Problem]:
        if not self.rows:
            return
        if not self.gauges:
            yield self.mistake("file", "no_gauge", file=self.file)
        elif self.read not in (None, self.gauges[0]):
            yield self.mistake("read", "not_in_file", file=self.file, gauge=self.read or "")


CurveFiles = Annotated[tuple[CurveFile, ...], Field(min_length=1, max_length=MOST_SPECIMENS)]


def repeated_curves(curves: tuple[CurveFile, ...]) -> Iterator[Problem]:
    """One test listed twice would narrow the scatter, and so raise the characteristic load."""
    seen: dict[str, CurveFile] = {}
    for curve in curves:
        if curve.rows and (first := seen.setdefault(curve.fingerprint, curve)) is not curve:
            yield curve.mistake("file", "same_curve", file=curve.file, other=first.key_of())
