"""The corrections of a test log as steps of the record, with a table and a drawing of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.case.curve_file import CurveFile, Gauge
from liningcalc.case.reading.account import spans
from liningcalc.design.sections.sfrc.logs import Instrument, Log
from liningcalc.mechanics.specimens import outline
from liningcalc.trace.entries import Cell, Column, Input
from liningcalc.trace.expression import Expr, total
from liningcalc.trace.figure import Axis, Line, Mark, Markers, Panel, points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
SYMBOLS: dict[Gauge, str] = {"deflection": "δ", "opening": "W"}

_PANELS = 4
_SMALL_LOAD = 0.02
_SMALL_MOVEMENT = 0.05e-3


@dataclass(frozen=True)
class Corrected:
    """The log of one specimen, on the gauge that is read."""

    sheet: Sheet
    name: Text
    curve: CurveFile
    gauge: Gauge
    log: Log

    def points(self, index: int) -> list[tuple[Expr, Expr]]:
        """The movement and the load at this point of the log and the next, from the cells as they were logged."""
        log, symbol, found = self.log, SYMBOLS[self.gauge], []
        is_plain = len(log.gauges) == 1 and log.gauges[0].zero is None
        logged = {
            side: (
                [self._reading(each, self.gauge, symbol, side, row, is_plain) for each in log.gauges],
                self._reading(log.cell, "load", "P", side, row, log.cell.zero is None),
            )
            for side, row in zip("ab", log.rows[index : index + 2], strict=True)
        }
        for side, (parts, P) in logged.items():
            x = total(parts) / len(parts) if len(parts) > 1 else parts[0]
            if not is_plain:
                x = self.sheet.step(f"{self.gauge}_{side}", f"{symbol}_{side}", x, "mm")
            found.append((x, P if log.cell.zero is None else self.sheet.step(f"load_{side}", f"P_{side}", P, "kN")))
        return found

    def _reading(self, of: Instrument, kind: str, symbol: str, side: str, row: int, is_plain: bool) -> Expr:
        zero, title = self.zero(of), self.sheet.text(f"{kind}_{side}")
        title = title if is_plain else title.in_context(Text.joined(self._which(of), TEXT("as_logged"), ja="、"))
        symbol = f"{symbol}_{side}" if is_plain else f"{symbol}'_{side}{self._number(of)}"
        value: Expr = self.sheet.input(kind, symbol, self.curve.cell(of.channel, row), title=title)
        if zero is None:
            return -value if of.is_negative else value
        return zero - value if of.is_negative else value - zero

    def zero(self, of: Instrument) -> Input | None:
        if of.zero is None:
            return None
        is_load, number = of is self.log.cell, self._number(of) if of.zero_row is not None else ""
        title = TEXT("load_origin" if is_load else "origin").in_context(self._which(of) if number else NO_TEXT)
        return self.sheet.input("origin", f"{'P' if is_load else SYMBOLS[self.gauge]}_z{number}", of.zero, title=title)

    def _number(self, of: Instrument) -> str:
        numbers = (str(number) for number, each in enumerate(self.log.gauges, 1) if each is of)
        return next(numbers, "") if len(self.log.gauges) > 1 else ""

    def _which(self, of: Instrument) -> Text:
        return TEXT("gauge", number=number) if (number := self._number(of)) else NO_TEXT

    def corrections(self) -> Iterator[tuple[Text, str, Input | None]]:
        """What was done, at which rows of the file, and the value that was taken off."""
        log, lines = self.log, self.curve.lines
        for each in (log.cell, *log.gauges):
            if each.zero and each.zero.si:
                what = TEXT("load_zeroed" if each is log.cell else "gauge_zeroed").in_context(self._which(each))
                yield what, "–" if each.zero_row is None else str(lines[each.zero_row]), self.zero(each)
        if len(log.gauges) > 1:
            yield TEXT("averaged", count=len(log.gauges)), spans(lines[row] for row in log.rows), None
        if len(log.spikes):
            yield TEXT("spikes"), spans(lines[row] for row in log.spikes), None
        if log.ending:
            yield TEXT(log.ending), spans(lines[row] for row in log.after), None

    def doubts(self, index: int) -> Iterator[tuple[str, Text]]:
        """What the engineer should look at. `index` is the point that was read."""
        log, name = self.log, self.name
        if log.cell.zero and log.cell.zero_row is not None:
            if abs(log.cell.zero.si) > _SMALL_LOAD * log.load.max():
                yield "load_zero", TEXT("load_zero_warning", name=name, value=str(log.cell.zero))
        elif log.cell.zero is None and log.load[0] > _SMALL_LOAD * log.load.max():
            yield "loaded_start", TEXT("loaded_start_warning", name=name, value=f"{log.load[0] / 1e3:.3g} kN")
        zeros = [each.zero for each in log.gauges if each.zero and each.zero_row is not None]
        if large := [str(zero) for zero in zeros if abs(zero.si) > _SMALL_MOVEMENT]:
            yield "gauge_zero", TEXT("gauge_zero_warning", name=name, value=", ".join(large))
        if len(log.spikes):
            yield "spike", TEXT("spike_warning", name=name, rows=spans(self.curve.lines[row] for row in log.spikes))
        if log.next_start is not None and self.curve.test is None:
            yield "second_test", TEXT("second_test_warning", name=name, row=self.curve.lines[log.next_start])
        readings = [float(each.at(np.array([log.rows[index]]))[0]) for each in log.gauges]
        if min(readings) < max(readings) / 2:
            yield "gauges_differ", TEXT("gauges_differ_warning", name=name)
        if self.curve.may_be_stroke:
            yield "stroke", TEXT(f"stroke_{self.gauge}_warning", name=name)


def show_corrections(sheet: Sheet, specimens: Sequence[Corrected], axes: dict[Gauge, tuple[Axis, Axis]]) -> None:
    """Table and draw what was corrected in each log, if anything was."""
    if not (corrected := [each for each in specimens if each.log.is_corrected]):
        return
    sheet = sheet.using(TEXT)
    rows: list[list[Cell]] = [
        [each.name, what, Text.literal(lines), value] for each in corrected for what, lines, value in each.corrections()
    ]
    columns = [Column(TEXT(name)) for name in ("specimen", "correction", "lines", "taken_off")]
    width = len(columns) if any(row[-1] is not None for row in rows) else -1
    source = assumed(TEXT("rules"), TEXT("rules_note"), corrected[0].curve.key_of("origin"))
    sheet.note("corrected", source=source)
    sheet.table("corrections", columns[:width], (row[:width] for row in rows))
    for first in range(0, len(corrected), _PANELS):
        panels = [_panel(each, *axes[each.gauge]) for each in corrected[first : first + _PANELS]]
        name, height = f"corrections_figure.{first // _PANELS + 1}", 75 if len(panels) < 3 else 140
        sheet.figure(name, *panels, columns=min(len(panels), 2), height=height, title=TEXT("figure"), note=TEXT("edge"))


def _panel(specimen: Corrected, x: Axis, y: Axis) -> Panel:
    """The log as it was saved, in the signs of the test, under the corrected curve."""
    log = specimen.log
    rows = np.union1d(np.union1d(log.rows, log.spikes), log.after).astype(np.intp)
    load, *gauges = ((-1 if each.is_negative else 1) * each.logged[rows] for each in (log.cell, *log.gauges))
    is_kept = np.isin(rows, log.rows)
    reach = np.concatenate([log.movement, *(values[is_kept] for values in gauges)])
    margin, top = 0.08 * np.ptp(reach), 1.15 * max(log.load.max(), load[is_kept].max())
    left, right = (min(reach.min(), 0.0) - margin) * 1e3, (reach.max() + margin) * 1e3
    bottom = min(load[is_kept].min(), 0.0) / 1e3
    loads, shown = np.clip(load / 1e3, bottom, top / 1e3), np.union1d(outline(load), np.flatnonzero(~is_kept)[:1])
    marks: list[Mark] = []
    for values in gauges:
        xs = np.clip(values * 1e3, left, right)
        marks.append(Line(points(xs[shown], loads[shown]), "dashed", TEXT("as_logged")))
        if len(dropped := np.flatnonzero(~is_kept)):
            dropped = dropped[:: len(dropped) // 40 + 1]
            marks.append(Markers(points(xs[dropped], loads[dropped]), "cross", TEXT("dropped")))
    marks.append(Line(log.drawn(), "bold", TEXT("as_corrected")))
    return Panel(tuple(marks), specimen.name, Axis(x.title, x.unit), Axis(y.title, y.unit, low=bottom))
