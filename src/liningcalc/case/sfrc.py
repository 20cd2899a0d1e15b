"""Steel-fibre concrete: its strengths, its beam test, and the partial factors of Kito et al., table 5."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.fields import ConcreteModulus, ConcreteStrength, Factor, Force, Length, Number, Stress, Thickness
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.trace.problems import Problem
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

Stage = Literal["completed", "stripping", "service"]
Strength = Annotated[ConcreteStrength, Bounds(at_most="80 N/mm2", why=(TEXT, "curve_range"))]
TensileStrength = Annotated[Stress, plausible("0.1 N/mm2", "15 N/mm2")]
SpecimenSize = Annotated[Length, plausible("20 mm", "2 m")]
TestLoad = Annotated[Force, plausible("0.1 kN", "5000 kN")]
LoadFactor = Annotated[Number, Bounds(at_least=0, at_most=5)]


class Concrete(Model):
    strength: Strength
    elastic_modulus: ConcreteModulus | None = None
    tensile_strength: TensileStrength | None = None


class Stripping(Concrete):
    beam_test_load: TestLoad


class BeamTest(Model):
    width: SpecimenSize
    height: SpecimenSize
    span: Annotated[Length, plausible("50 mm", "10 m")]
    load: TestLoad

    @rule
    def _is_a_beam(self) -> Iterator[Problem]:
        if self.span.si <= self.height.si:
            yield self.mistake("span", "short_span", height=self.height)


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

    def of(self, stage: Stage) -> StageFactors:
        return {"completed": self.completed, "stripping": self.stripping, "service": self.service}[stage]


class SfrcSection(Model):
    type: Literal["sfrc"]
    thickness: Annotated[Thickness, plausible("20 mm", "5 m")]
    concrete: Concrete
    beam_test: BeamTest
    stripping: Stripping | None = None
    crack_opening_limit: Annotated[Length, plausible("0.01 mm", "10 mm")] | None = None
    cracking_strain: Annotated[Number, plausible("10e-6", "1000e-6")] = default("100e-6")
    size_factor: Annotated[Number, Bounds(above=0, at_most=1)] | None = None
