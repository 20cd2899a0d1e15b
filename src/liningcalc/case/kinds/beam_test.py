"""`kind = "beam-test"`: a report on bending tests of steel-fibre concrete."""

from collections.abc import Iterator
from typing import Literal

from liningcalc.case.base import BaseCase
from liningcalc.case.beam_test import BeamTest, Softening, TensileStrength
from liningcalc.case.model import Model, default, rule
from liningcalc.case.sfrc import Concrete, CrackingStrain, LiningThickness
from liningcalc.trace.problems import Problem


class IntendedLining(Model):
    thickness: LiningThickness
    required_fibre_strength: TensileStrength | None = None


class Case(BaseCase):
    kind: Literal["beam-test"]
    concrete: Concrete
    beam_test: BeamTest
    softening: Softening | None = None
    cracking_strain: CrackingStrain = default("100e-6")
    lining: IntendedLining | None = None

    @rule
    def _keys_for_curves_have_curves(self) -> Iterator[Problem]:
        if not self.beam_test.curves:
            yield from self.beam_test.unused_keys()

    @rule
    def _simulation_has_a_modulus(self) -> Iterator[Problem]:
        if self.softening is not None:
            yield from self.concrete.needs("elastic_modulus", because="softening")
