"""How a ring's section forces are found."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.fields import GroundModulus, Length, Number, PoissonRatio, Ratio, SubgradeReaction
from liningcalc.case.measures import Bounds
from liningcalc.case.model import Model, default, rule
from liningcalc.case.segments import OtherLayout
from liningcalc.case.unions import ByShape, OneOf
from liningcalc.trace.problems import Problem

RigidityRatio = Annotated[Number, Bounds(at_least=0.05, at_most=1)]


class BoxTest(Model):
    half_length: Length
    passive_spring: Annotated[SubgradeReaction, Bounds(above=0)]
    active_spring: SubgradeReaction | None = None

    @rule
    def _active_is_the_softer(self) -> Iterator[Problem]:
        if self.active_spring and self.active_spring.si > self.passive_spring.si * (1 + 1e-9):
            yield self.mistake("active_spring", "active_above_passive", passive=self.passive_spring)


class Comparison(Model):
    """What the other methods need, and the report's own method does not give."""

    rigidity_ratio: RigidityRatio | None = None
    moment_increase: Ratio | None = None
    active_ratio: Ratio | None = None
    ground_modulus: GroundModulus | None = None
    poisson_ratio: PoissonRatio | None = None
    layouts: Annotated[tuple[OtherLayout, ...], Field(max_length=4)] = ()

    @rule
    def _values_come_in_pairs(self) -> Iterator[Problem]:
        for pair in (("rigidity_ratio", "moment_increase"), ("ground_modulus", "poisson_ratio")):
            if given := [name for name in pair if getattr(self, name) is not None]:
                yield from self.needs(*pair, because=given[0])


class InGround(Model):
    """The ground's stiffness is a modulus, or comes from a box test."""

    ground_modulus: GroundModulus | None = None
    box_test: BoxTest | None = None
    poisson_ratio: PoissonRatio | None = None
    buckling_factor: Annotated[Number, Bounds(at_least=1, at_most=10)] = default("2")
    compare: Annotated[bool | Comparison, ByShape()] = False

    @property
    def comparison(self) -> Comparison | None:
        return self.compare if isinstance(self.compare, Comparison) else Comparison() if self.compare else None

    def lacks_poisson_ratio(self) -> Iterator[Problem]:
        if self.ground_modulus is not None or self.box_test is not None:
            yield from self.needs("poisson_ratio", because="box_test" if self.box_test else "ground_modulus")

    @rule
    def _boxed_ground_can_be_compressed(self) -> Iterator[Problem]:
        if self.box_test and self.poisson_ratio and self.poisson_ratio.si >= 0.5:
            yield self.mistake("poisson_ratio", "incompressible_box")

    @rule
    def _one_modulus(self) -> Iterator[Problem]:
        is_elastic = self.ground_modulus is not None or self.box_test is not None
        if is_elastic and isinstance(self.compare, Comparison) and self.compare.ground_modulus:
            yield self.mistake(self.compare.ground_modulus, "second_modulus")


class OnGroundSprings(InGround):
    """The spring is given, or follows from the ground's modulus."""

    passive_spring: SubgradeReaction | None = None

    @rule
    def _one_source_of_the_spring(self) -> Iterator[Problem]:
        yield from self.one_of("passive_spring", "ground_modulus", "box_test")
        if self.passive_spring is None:
            yield from self.lacks_poisson_ratio()
        elif self.ground_modulus is None and self.box_test is None:
            yield from self.one_of("passive_spring", "poisson_ratio", required=False)


class Conventional(OnGroundSprings):
    method: Literal["conventional"]
    self_weight_reaction: bool = False
    rigidity_ratio: RigidityRatio | None = None
    moment_increase: Ratio | None = None

    @rule
    def _one_modification(self) -> Iterator[Problem]:
        own = self.rigidity_ratio or self.moment_increase
        if own and self.comparison and self.comparison.rigidity_ratio:
            yield self.mistake(self.comparison.rigidity_ratio, "exclusive", other=own.key)


class Springs(OnGroundSprings):
    method: Literal["springs"]
    active_ratio: Ratio = default(0)
    tangential_spring: SubgradeReaction | None = None
    self_weight_reaction: bool = True

    @rule
    def _one_source_of_the_active_spring(self) -> Iterator[Problem]:
        if self.box_test and self.box_test.active_spring and not self.active_ratio.is_default:
            yield self.mistake("active_ratio", "exclusive", other=self.box_test.active_spring.key)

    @rule
    def _one_active_spring_is_compared(self) -> Iterator[Problem]:
        own = (self.box_test.active_spring if self.box_test else None) or self.active_ratio
        if own.si and self.comparison and self.comparison.active_ratio:
            yield self.mistake(self.comparison.active_ratio, "exclusive", other=own.key)


class Continuum(InGround):
    method: Literal["continuum"]
    interface: Literal["no-slip", "full-slip"]
    add_self_weight: bool | None = None

    @rule
    def _one_source_of_the_modulus(self) -> Iterator[Problem]:
        yield from self.one_of("ground_modulus", "box_test")
        yield from self.lacks_poisson_ratio()


Method = Conventional | Springs | Continuum
Analysis = Annotated[Method, OneOf("method")]
