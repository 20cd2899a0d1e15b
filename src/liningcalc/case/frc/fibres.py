"""What the fibres give: residual strengths, or the curves of notched beams tested to EN 14651."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import Annotated, Literal

from liningcalc.case.beam_test import LEAST_FOR_STATISTICS, Rule, SpecimenSize
from liningcalc.case.curve_file import CurveFiles, repeated_curves
from liningcalc.case.fields import Number, Stress
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.trace.problems import Problem

FlexuralStrength = Annotated[Stress, plausible("0.1 N/mm2", "20 N/mm2")]


class NotchedBeams(Model):
    curves: CurveFiles
    width: SpecimenSize = default("150 mm")
    depth_above_notch: SpecimenSize = default("125 mm")
    span: SpecimenSize = default("500 mm")
    characteristic: Rule = "student"
    synthetic: bool = False

    @property
    def is_synthetic(self) -> bool:
        """The sample files stay labelled, even in a case that forgets to say so."""
        return self.synthetic or any("synthetic" in PurePath(curve.file).name.lower() for curve in self.curves)

    @rule
    def _curves_are_a_sample(self) -> Iterator[Problem]:
        if len(self.curves) < LEAST_FOR_STATISTICS and self.characteristic in ("student", "normal"):
            yield self.mistake("characteristic", "too_few", count=len(self.curves), least=LEAST_FOR_STATISTICS)
        yield from repeated_curves(self.curves)

    @rule
    def _is_the_standard_beam(self) -> Iterator[Problem]:
        """The openings of 0.5 and 2.5 mm stand for the Model Code's laws only on a beam of this depth."""
        if abs(self.depth_above_notch.si / 0.125 - 1) > 0.04 + 1e-9:
            yield self.mistake("depth_above_notch", "other_beam", depth=self.depth_above_notch)


class Residual(Model):
    """Of the concrete at one age."""

    fr1: FlexuralStrength | None = None
    fr3: FlexuralStrength | None = None
    fl: FlexuralStrength | None = None
    tests: NotchedBeams | None = None

    @rule
    def _has_strengths_or_tests(self) -> Iterator[Problem]:
        yield from self.one_of("fr1", "tests")
        if self.tests is None and self.fr1 is not None:
            yield from self.needs("fr3", because="fr1")
        elif self.tests is not None:
            for name in ("fr3", "fl"):
                yield from self.one_of("tests", name)


class Fibres(Residual):
    law: Literal["plastic", "linear"] = "plastic"
    ultimate_strain: Annotated[Number, Bounds(at_least=0.003, at_most=0.02)] = default("0.01")
    orientation_factor: Annotated[Number, Bounds(at_least=1, at_most=5)] = default("1.0")
