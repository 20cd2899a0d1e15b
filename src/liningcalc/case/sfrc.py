"""Steel-fibre concrete: its strengths, its beam test, and the partial factors of Kito et al., table 5."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.beam_test import BeamTest, Softening, TensileStrength, TestLoad
from liningcalc.case.curve_file import CurveFiles, repeated_curves
from liningcalc.case.fields import ConcreteModulus, ConcreteStrength, Factor, Length, Number, Thickness
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

StageName = Literal["completed", "stripping", "service"]
Strength = Annotated[ConcreteStrength, Bounds(at_most="80 N/mm2", why=(TEXT, "curve_range"))]
LiningThickness = Annotated[Thickness, plausible("20 mm", "5 m")]
CrackingStrain = Annotated[Number, plausible("10e-6", "1000e-6")]
CrackDepth = Annotated[Number, Bounds(at_least=0.05, at_most=0.95)]
LoadFactor = Annotated[Number, Bounds(at_least=0, at_most=5)]


class Concrete(Model):
    strength: Strength
    elastic_modulus: ConcreteModulus | None = None
    tensile_strength: TensileStrength | None = None


class Stripping(Concrete):
    beam_test_load: TestLoad | None = None
    beam_test_curves: CurveFiles | None = None

    @rule
    def _has_a_load_or_curves(self) -> Iterator[Problem]:
        yield from self.one_of("beam_test_load", "beam_test_curves")
        yield from repeated_curves(self.beam_test_curves or ())


class StageFactors(Model):
    """The defaults are those of the completed lining."""

    concrete_compression: Factor = default("1.3")
    concrete_tension: Factor = default("1.3")
    self_weight: LoadFactor = default("1.05")
    vertical_earth: LoadFactor = default("1.1")
    horizontal_earth: LoadFactor = default("1.1")
    water: LoadFactor = default("1.0")
    ground_reaction: LoadFactor = default("1.0")
    analysis: Factor = default("1.0")
    member_bending: Factor = default("1.15")
    member_compression: Factor = default("1.3")
    structure: Factor = default("1.1")


class StrippingFactors(StageFactors):
    vertical_earth: LoadFactor = default("1.0")
    horizontal_earth: LoadFactor = default("1.0")
    structure: Factor = default("1.0")


class ServiceFactors(StrippingFactors):
    concrete_compression: Factor = default("1.0")
    concrete_tension: Factor = default("1.0")
    self_weight: LoadFactor = default("1.0")
    member_bending: Factor = default("1.0")
    member_compression: Factor = default("1.0")


class Factors(Model):
    completed: StageFactors = default({})
    stripping: StrippingFactors = default({})
    service: ServiceFactors = default({})

    def of(self, stage: StageName) -> StageFactors:
        return {"completed": self.completed, "stripping": self.stripping, "service": self.service}[stage]


class SfrcSection(Model):
    type: Literal["sfrc"]
    thickness: LiningThickness
    concrete: Concrete
    beam_test: BeamTest
    stripping: Stripping | None = None
    crack_opening_limit: Annotated[Length, plausible("0.01 mm", "10 mm")] | None = None
    cracking_strain: CrackingStrain = default("100e-6")
    size_factor: Annotated[Number, Bounds(above=0, at_most=1)] | None = None
    softening: Softening | None = None
    compare_crack_depths: Annotated[tuple[CrackDepth, ...], Field(max_length=4)] | None = None

    @rule
    def _stripping_curves_are_a_sample(self) -> Iterator[Problem]:
        if self.stripping is not None:
            key = self.stripping.key_of("beam_test_curves")
            yield from self.beam_test.too_few(self.stripping.beam_test_curves, key)

    @rule
    def _keys_for_curves_have_curves(self) -> Iterator[Problem]:
        if not (self.beam_test.curves or (self.stripping and self.stripping.beam_test_curves)):
            yield from self.beam_test.unused_keys()

    @rule
    def _simulation_has_a_modulus(self) -> Iterator[Problem]:
        if self.softening is not None:
            yield from self.concrete.needs("elastic_modulus", because=self.key_of("softening"))
