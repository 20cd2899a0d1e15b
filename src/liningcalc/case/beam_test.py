"""Third-point bending tests: one load, or the curves that a testing machine logged, and their simulation."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import PurePath
from typing import Annotated, Literal, Self

from pydantic import Field

from liningcalc.case.fields import Force, Label, Length, Name, Number, SignedForce, Stress
from liningcalc.case.measures import Quantity, plausible
from liningcalc.case.model import KeyedTable, Model, default, rule
from liningcalc.case.tables import DataFile, Headed
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

MOST_SPECIMENS = 30
LEAST_FOR_STATISTICS = 3

Gauge = Literal["deflection", "opening"]
Rule = Literal["student", "normal", "minimum", "mean"]
TensileStrength = Annotated[Stress, plausible("0.1 N/mm2", "15 N/mm2")]
SpecimenSize = Annotated[Length, plausible("20 mm", "2 m")]
TestLoad = Annotated[Force, plausible("0.1 kN", "5000 kN")]
Movement = Annotated[Measure, Quantity("mm"), plausible("-200 mm", "200 mm")]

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

    @cached_property
    def gauges(self) -> tuple[Gauge, ...]:
        """Those that the file has, beginning with the one that the load is read on."""
        order: tuple[Gauge, ...] = ("opening", "deflection") if self.read == "opening" else ("deflection", "opening")
        return tuple(gauge for gauge in order if any(getattr(row, gauge) is not None for row in self.rows))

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
    seen: dict[tuple[tuple[float, float], ...], CurveFile] = {}
    for curve in curves:
        if curve.gauges:
            cells = ((row.load, getattr(row, curve.gauges[0])) for row in curve.rows)
            first = seen.setdefault(tuple((load.si, at.si) for load, at in cells if at is not None), curve)
            if first is not curve:
                yield curve.mistake("file", "same_curve", file=curve.file, other=first.key_of())


class BeamTest(Model):
    width: SpecimenSize
    height: SpecimenSize
    span: Annotated[Length, plausible("50 mm", "10 m")]
    load: TestLoad | None = None
    curves: CurveFiles | None = None
    characteristic: Rule = "student"
    synthetic: bool = False

    def is_synthetic(self, curves: tuple[CurveFile, ...]) -> bool:
        """The sample files stay labelled, even in a case that forgets to say so."""
        return self.synthetic or any("synthetic" in PurePath(curve.file).name.lower() for curve in curves)

    def too_few(self, curves: tuple[CurveFile, ...] | None, key: str) -> Iterator[Problem]:
        if curves and len(curves) < LEAST_FOR_STATISTICS and self.characteristic in ("student", "normal"):
            yield self.mistake("characteristic", "too_few", curves=key, count=len(curves), least=LEAST_FOR_STATISTICS)

    @rule
    def _is_a_beam(self) -> Iterator[Problem]:
        if self.span.si <= self.height.si:
            yield self.mistake("span", "short_span", height=self.height)

    @rule
    def _has_a_load_or_curves(self) -> Iterator[Problem]:
        return self.one_of("load", "curves")

    @rule
    def _curves_are_a_sample(self) -> Iterator[Problem]:
        yield from self.too_few(self.curves, self.key_of("curves"))
        yield from repeated_curves(self.curves or ())


class Softening(Model):
    tensile_strength: TensileStrength | None = None
    critical_opening: Annotated[Length, plausible("0.1 mm", "50 mm")] = default("5 mm")
    influence_ratio: Annotated[Number, plausible(0.25, 2)] = default("0.7")
    fit: bool = True

    @classmethod
    def unset(cls, key: str) -> Self:
        """The defaults, under the key that the table would have."""
        return cls.model_validate(KeyedTable({}, key, is_default=True))
