"""How a ring's section forces are found."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.fields import GroundModulus, PoissonRatio, Ratio, SubgradeReaction
from liningcalc.case.model import Model, default, rule
from liningcalc.case.unions import OneOf
from liningcalc.trace.problems import Problem


class OnGroundSprings(Model):
    """The spring is given, or follows from the ground's modulus."""

    passive_spring: SubgradeReaction | None = None
    ground_modulus: GroundModulus | None = None
    poisson_ratio: PoissonRatio | None = None

    @rule
    def _one_source_of_the_spring(self) -> Iterator[Problem]:
        yield from self.one_of("passive_spring", "ground_modulus")
        if self.passive_spring is None and self.ground_modulus is not None:
            yield from self.needs("poisson_ratio", because="ground_modulus")
        elif self.ground_modulus is None:
            yield from self.one_of("passive_spring", "poisson_ratio", required=False)


class Conventional(OnGroundSprings):
    method: Literal["conventional"]
    self_weight_reaction: bool = False


class Springs(OnGroundSprings):
    method: Literal["springs"]
    active_ratio: Ratio = default(0)
    self_weight_reaction: bool = True


Analysis = Annotated[Conventional | Springs, OneOf("method")]
