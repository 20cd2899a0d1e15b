"""Third-point bending tests: one load, or the curves that a testing machine logged, and their simulation."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import Annotated, Literal, Self

from liningcalc.case.curve_file import CurveFile, CurveFiles, repeated_curves
from liningcalc.case.fields import Force, Length, Number, Stress
from liningcalc.case.measures import plausible
from liningcalc.case.model import KeyedTable, Model, default, rule
from liningcalc.trace.problems import Problem

LEAST_FOR_STATISTICS = 3

Rule = Literal["student", "normal", "minimum", "mean"]
TensileStrength = Annotated[Stress, plausible("0.1 N/mm2", "15 N/mm2")]
SpecimenSize = Annotated[Length, plausible("20 mm", "2 m")]
TestLoad = Annotated[Force, plausible("0.1 kN", "5000 kN")]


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

    def unused_keys(self) -> Iterator[Problem]:
        """For a case that has no curves at any age."""
        given = (name for name in ("characteristic", "synthetic") if name in self.model_fields_set)
        return (self.mistake(name, "no_curves") for name in given)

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
