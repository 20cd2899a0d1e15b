"""A specimen's log as a curve that rises from zero, with what had to be corrected to make it so."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from liningcalc.case.curve_file import Channel, CurveFile, Gauge
from liningcalc.mechanics import log_faults
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.specimens import outline
from liningcalc.trace.figure import Point, points
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Rows = NDArray[np.intp]


@dataclass(frozen=True)
class Instrument:
    """A load cell or a gauge."""

    channel: Channel
    logged: Floats
    is_negative: bool
    zero: Measure | None = None
    zero_row: int | None = None
    """Where the zero was found, if the case does not give it."""

    def at(self, rows: Rows) -> Floats:
        values = self.logged[rows] - (self.zero.si if self.zero else 0.0)
        return -values if self.is_negative else values


@dataclass(frozen=True)
class Log:
    """One gauge of one test in SI, or the mean of several. Rows count the file's points from 0."""

    rows: list[int]
    movement: Floats
    load: Floats
    cell: Instrument
    gauges: tuple[Instrument, ...]
    spikes: Rows
    after: Rows
    """The rows that follow the end of the test."""
    ending: log_faults.Ending | None
    next_start: int | None

    @staticmethod
    def of(curve: CurveFile, gauge: Gauge) -> "Log":
        """A file of several tests is divided by the gauge that is read."""
        log, start = _test_from(curve, curve.gauges[0], 0, len(curve.lines)), 0
        for count in range(1, round(curve.test.value) if curve.test else 1):
            if log.next_start is None:
                cause = TEXT("no_such_test", file=curve.file, count=count)
                raise Refusal(Problem(curve.key_of("test"), cause, TEXT("no_such_test_remedy")))
            start = log.next_start
            log = _test_from(curve, curve.gauges[0], start, len(curve.lines))
        return log if gauge == curve.gauges[0] else _test_from(curve, gauge, start, log.next_start or len(curve.lines))

    @property
    def is_corrected(self) -> bool:
        has_zero = any(each.zero and each.zero.si for each in (self.cell, *self.gauges))
        return bool(has_zero or len(self.spikes) or self.ending or len(self.gauges) > 1)

    def drawn(self) -> tuple[Point, ...]:
        kept = outline(self.load)
        return points(self.movement[kept] * 1e3, self.load[kept] / 1e3)


def _test_from(curve: CurveFile, gauge: Gauge, start: int, stop: int) -> Log:
    load = np.array(curve.channels("load")[0].values)
    channels = [(channel, np.array(channel.values)) for channel in curve.channels(gauge)]
    rows = start + np.flatnonzero(~np.isnan(sum(values[start:stop] for _, values in channels)))
    if not len(rows):
        raise Refusal(Problem(curve.key_of("file"), TEXT("no_points", file=curve.file), TEXT("no_points_remedy")))
    is_spike = np.logical_or.reduce([log_faults.gauge_spikes(values[rows], load[rows]) for _, values in channels])
    spikes, rows = rows[is_spike], rows[~is_spike]
    is_spike = log_faults.load_spikes(channels[0][1][rows], load[rows])
    spikes, rows = np.union1d(spikes, rows[is_spike]), rows[~is_spike]

    cell = Instrument(curve.channels("load")[0], load, bool(-load[rows].min() > load[rows].max()), curve.load_origin)
    if cell.zero is None and log_faults.load_is_offset(channels[0][1][rows], cell.at(rows)):
        cell = replace(cell, zero=curve.cell(cell.channel, rows[0]), zero_row=int(rows[0]))
    onset, gauges, first = log_faults.onset(cell.at(rows)), [], 0
    for channel, values in channels:
        given = curve.origin if gauge == curve.gauges[0] else None
        each = Instrument(channel, values, log_faults.is_negative(values[rows[onset:]]), given)
        if given is None and log_faults.gauge_is_offset(values[rows], cell.at(rows), onset):
            each = replace(each, zero=curve.cell(channel, rows[onset]), zero_row=int(rows[onset]))
        # What a gauge showed while it was being set is no part of the curve.
        first = onset if np.abs(each.at(rows[: onset + 1])).max() > log_faults.MOVED else first
        gauges.append(each)
    rows = rows[first:]

    loads, end, ending, next_start = cell.at(rows), len(rows), None, None
    for each in gauges:
        movement = each.at(rows) - each.at(rows[:1])
        if len(rows) > 1 and (found := log_faults.ending(movement, loads)) and found[0] < end:
            end, ending = found
            next_start = log_faults.next_start(movement, loads, end)
    kept, following = rows[:end], None if next_start is None else int(rows[next_start])
    movement = np.mean([each.at(kept) for each in gauges], axis=0)
    spikes = spikes[spikes < rows[end]] if ending else spikes
    return Log(kept.tolist(), movement, loads[:end], cell, tuple(gauges), spikes, rows[end:], ending, following)
