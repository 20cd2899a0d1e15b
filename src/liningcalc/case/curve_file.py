"""The curve of one bending test, as a testing machine logged it."""

import hashlib
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Annotated, ClassVar, Literal

from pydantic import Field, PrivateAttr

from liningcalc.case.fields import Count, Label, Name, SignedForce
from liningcalc.case.measures import Bounds, Quantity, plausible
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.model import Model
from liningcalc.case.reading.account import account_of, spans
from liningcalc.case.reading.cells import PLAIN, Formatted, Line, fold
from liningcalc.case.reading.decimals import Decimals
from liningcalc.case.reading.headings import IGNORE, Heading
from liningcalc.case.reading.layout import Block, Kind, cell_at
from liningcalc.case.reading.numbers import read_measure, read_unit
from liningcalc.case.reading.table_file import TableFile
from liningcalc.case.tables import DataFile, Headed, empty_cell
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue
from liningcalc.trace.units import unit

TEXT = Catalogue(__file__)

MOST_SPECIMENS = 30

Gauge = Literal["deflection", "opening"]
Movement = Annotated[Measure, Quantity("mm"), plausible("-200 mm", "200 mm")]
Load = Annotated[SignedForce, plausible("-5000 kN", "5000 kN")]

_KINDS = {"load": Quantity("kN"), "deflection": Quantity("mm"), "opening": Quantity("mm")}
_LOADS = plausible("-5000 kN", "5000 kN")
_MOST_PROBLEMS = 20
_ANY_MOVEMENT = ("変位", "変位量", "displacement", "disp", "disp.")
"""Testing machines call the travel of their crosshead by these names too."""
_DEFLECTION = ("δ", "たわみ", "たわみ量", "載荷点変位", "平均たわみ", "平均変位", "変位計", "LVDT", *_ANY_MOVEMENT)
_OPENING = ("W", "CMOD", "COD", "crack opening", "crack width", "開口幅", "開口変位", "ひび割れ幅", "ひび割れ開口幅")
_STROKE = ("ストローク", "crosshead", "クロスヘッド", "actuator", "extension", "position")
_OF_THE_MACHINE = re.compile("crosshead|stroke|actuator|ストローク|クロスヘッド")
_WHICH_GAUGE = re.compile(r"(no\.?|#|ch)?([0-9]{1,2}|[ablr左右前後]|left|right|front|back)$")


class CurveRow(Model):
    load: Annotated[Load, Headed("P", "荷重", "試験力", "載荷荷重", "force")]
    deflection: Annotated[Movement | None, Headed(*_DEFLECTION, may_repeat=True)] = None
    opening: Annotated[Movement | None, Headed(*_OPENING, may_repeat=True)] = None
    time: Annotated[Label | None, Headed("t", "時間", "時刻", "経過時間", "elapsed time", "date", "日付")] = None
    stroke: Annotated[Label | None, Headed(*_STROKE)] = None
    number: Annotated[Label | None, Headed("No", "No.", "番号", "step", "ステップ", "index")] = None


@dataclass(frozen=True)
class Channel:
    """One column of a log."""

    name: str
    """`load`, `deflection`, or `deflection_2` for a second gauge."""
    values: list[float]
    """In SI, with NaN for an empty cell."""
    cells: list[str]
    units: list[str]


class CurveFile(DataFile):
    row: ClassVar[type[Model]] = CurveRow

    name: Name | None = None
    read: Gauge | None = None
    origin: Movement | None = None
    load_origin: Load | None = None
    test: Annotated[Count, Bounds(at_most=MOST_SPECIMENS)] | None = None

    _channels: dict[str, Channel] = PrivateAttr(default_factory=dict)
    _lines: list[int] = PrivateAttr(default_factory=list)
    _may_be_stroke: bool = PrivateAttr(False)

    @property
    def lines(self) -> list[int]:
        """The row of the file that each point is on."""
        return self._lines

    def channels(self, of: str) -> list[Channel]:
        """The load, or each gauge of one kind."""
        return [channel for name, channel in self._channels.items() if name.partition("_")[0] == of]

    def cell(self, channel: Channel, index: int) -> Measure:
        """As it was typed."""
        measure = read_measure(f"{channel.cells[index]} {channel.units[index]}")
        return replace(measure, key=self.key_of(f"{index + 1}.{channel.name}"))

    @cached_property
    def fingerprint(self) -> str:
        """Of the points themselves, so that another unit, encoding or order of columns changes nothing."""
        columns = {name: list[float]() for name in _KINDS} | {
            name: each.values for name, each in self._channels.items()
        }
        points = [(name, [f"{value + 0.0:.9g}" for value in values]) for name, values in columns.items()]
        return hashlib.sha256(repr(points).encode()).hexdigest()[:12]

    @property
    def may_be_stroke(self) -> bool:
        """A column headed only "displacement" stands beside a crack gauge, and the case does not choose."""
        return self._may_be_stroke and self.read is None and bool(self.channels("opening"))

    @cached_property
    def gauges(self) -> tuple[Gauge, ...]:
        """Those that the file has, beginning with the one that the load is read on."""
        # A crack opens further than its beam deflects, unless its gauge was taken off early.
        if self.may_be_stroke and _travel(self.channels("opening")[0]) >= _travel(self.channels("deflection")[0]) / 2:
            return ("opening",)
        order: tuple[Gauge, ...] = ("opening", "deflection") if self.read == "opening" else ("deflection", "opening")
        return tuple(gauge for gauge in order if self.channels(gauge))

    def kind(self, expected: str) -> Kind:
        return Kind(lambda names: "load" in names and bool(names & {"deflection", "opening"}), expected, is_log=True)

    def recognise(self, heading: str) -> str | None:
        if name := super().recognise(heading):
            return name
        gauge = super().recognise(_WHICH_GAUGE.sub("", heading))
        return gauge if gauge in ("deflection", "opening") else "stroke" if _OF_THE_MACHINE.search(heading) else None

    def settled(self, block: Block) -> list[Heading]:
        """Of several columns that could be the deflection, those that say so most plainly are its gauges."""
        ranks = {heading: _rank(heading) for heading in block.headings if heading.name == "deflection"}
        best = max(ranks.values(), default=0)
        self._may_be_stroke |= best == 1
        unread = {heading for heading, rank in ranks.items() if rank < max(best, 1)}
        unread |= {heading for heading in block.headings if heading.name not in (None, *_KINDS)}
        return [replace(heading, name=IGNORE) if heading in unread else heading for heading in block.headings]

    def take(self, table: TableFile) -> Iterator[Problem]:
        channels: dict[str, Channel] = {}
        if problems := list(islice(self._read_blocks(table, channels), _MOST_PROBLEMS)):
            yield from problems
            return
        self._channels = {name: each for name, each in sorted(channels.items()) if any(each.cells)}
        used = ("load", *self.gauges)
        for block in table.blocks:
            block.headings = [h if h.name in used else replace(h, name=IGNORE) for h in block.headings]
        gauges = self.channels(self.gauges[0]) if self.gauges else []
        lines = self._lines
        blank = sorted({lines[at] for each in gauges for at, cell in enumerate(each.cells) if not cell})
        more = [TEXT("blank_rows", rows=spans(blank))] if blank else []
        self._account = account_of(table, self.file, lambda name: TEXT(f"as_{name}"), *more)
        if not self.gauges:
            yield self.mistake("file", "no_gauge", file=self.file)
        elif self.read not in (None, self.gauges[0]):
            yield self.mistake("read", "not_in_file", file=self.file, gauge=self.read or "")

    def _read_blocks(self, table: TableFile, channels: dict[str, Channel]) -> Iterator[Problem]:
        for block in table.blocks:
            for line in block.lines:
                try:
                    if len(line[1]) != block.width or block.unheaded:
                        block.cells(line)
                except Mistake as mistake:
                    yield self.at_line(mistake.at(""), line[0])
            seen = Counter[str]()
            for heading in block.read:
                seen[kind := heading.name or ""] += 1
                name = kind if seen[kind] == 1 else f"{kind}_{seen[kind]}"
                channel = channels.setdefault(name, Channel(name, [], [], []))
                _pad(channel, len(self._lines))
                for line, fault in _read_column(table, block, heading, channel):
                    yield self.at_line(fault.at(excerpt(heading.label)), line[0])
            self._lines += [number for number, _ in block.lines]
        for channel in channels.values():
            _pad(channel, len(self._lines))


def _rank(heading: Heading) -> int:
    """0: the machine's own travel. 1: a displacement. 2: one of several. 3: a deflection. 4: named in the case."""
    label = fold(heading.label)
    if heading.is_mapped or _OF_THE_MACHINE.search(fold(heading.typed)):
        return 4 * heading.is_mapped
    if label in _ANY_MOVEMENT:
        return 2 if any(_WHICH_GAUGE.fullmatch(fold(remark)) for remark in heading.remarks) else 1
    if any(fold(word) in _ANY_MOVEMENT for word in heading.label.split()):
        return 2 if _WHICH_GAUGE.fullmatch(fold(heading.label.split()[-1])) else 1
    return 2 if _WHICH_GAUGE.sub("", label) in _ANY_MOVEMENT else 3


def _travel(channel: Channel) -> float:
    values = [value for value in channel.values if not math.isnan(value)]
    return max(values) - min(values)


def _pad(channel: Channel, length: int) -> None:
    missing = length - len(channel.values)
    channel.values.extend([math.nan] * missing)
    channel.cells.extend([""] * missing)
    channel.units.extend([""] * missing)


def _read_column(table: TableFile, block: Block, heading: Heading, channel: Channel) -> Iterator[tuple[Line, Mistake]]:
    """Plain numbers, as a long log has, go the short way. A gauge may be out of range: that is a spike."""
    quantity, index, is_load = _KINDS[heading.name or ""], heading.index, heading.name == "load"
    usual = read_unit(heading.unit)
    factor, most = unit(usual).factor, read_measure(str(_LOADS.at_most)).si if is_load else math.inf
    cells = [cell_at(line, index) for line in block.lines]
    is_plain = usual and table.decimals == Decimals() and all(map(PLAIN.fullmatch, cells))
    if is_plain and Formatted not in set(map(type, cells)):
        values = [float(cell) * factor for cell in cells]
        if max(map(abs, values)) <= most:
            channel.values.extend(values)
            channel.cells.extend(cells)
            channel.units.extend([usual] * len(cells))
            return
    for line, cell in zip(block.lines, cells, strict=True):
        try:
            text, spelling = table.decimals.with_point(cell), usual
            if not (usual and PLAIN.fullmatch(text)) or isinstance(cell, Formatted) or abs(float(text)) * factor > most:
                if table.text(line, heading):
                    measure = quantity.read(table.number(cell, heading))
                    _LOADS.check(measure if is_load else None)
                    text, spelling = measure.text, measure.unit
                elif is_load:
                    raise empty_cell()
        except Mistake as mistake:
            yield line, mistake
            continue
        channel.values.append(float(text or "nan") * (factor if spelling == usual else unit(spelling).factor))
        channel.cells.append(text)
        channel.units.append(spelling)


CurveFiles = Annotated[tuple[CurveFile, ...], Field(min_length=1, max_length=MOST_SPECIMENS)]


def repeated_curves(curves: tuple[CurveFile, ...]) -> Iterator[Problem]:
    """One test listed twice would narrow the scatter, and so raise the characteristic load."""
    seen: dict[tuple[str, float], CurveFile] = {}
    for curve in (curve for curve in curves if curve.gauges):
        if (first := seen.setdefault((curve.fingerprint, curve.test.value if curve.test else 1), curve)) is not curve:
            yield curve.mistake("file", "same_curve", file=curve.file, other=first.key_of())
