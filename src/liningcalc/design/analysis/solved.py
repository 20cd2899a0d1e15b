"""What every ring method gives back."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.beam_spring import BeamSpringSolution
from liningcalc.trace.entries import Column, Value
from liningcalc.trace.sheet import SolutionSheet

CROSS_CHECK_LIMIT = 0.01


@dataclass(frozen=True)
class RingArrays:
    """SI values clockwise from the crown, ring after ring. An angle comes twice where the forces jump."""

    angles: Floats
    moment: Floats
    thrust: Floats
    shear: Floats
    radial: Floats
    tangential: Floats

    @staticmethod
    def of(*rings: object) -> "RingArrays":
        """From the solutions of one or more rings, which have these fields among others."""
        names = RingArrays.__dataclass_fields__
        return RingArrays(*(np.concatenate([getattr(ring, name) for ring in rings]) for name in names))

    @cached_property
    def rings(self) -> list[slice]:
        starts = [0, *(np.flatnonzero(np.diff(self.angles) < 0) + 1).tolist()]
        return [slice(*ends) for ends in zip(starts, [*starts[1:], len(self.angles)], strict=True)]

    def ring_of(self, index: int) -> int:
        return next(number for number, ring in enumerate(self.rings) if index < ring.stop)

    def index(self, degrees: float, ring: int = 0) -> int:
        """The nearest point; at a jump, its clockwise side."""
        own = self.rings[ring]
        return int(own.stop - 1 - np.abs(self.angles[own][::-1] - math.radians(degrees)).argmin())


@dataclass(frozen=True)
class SolvedRing:
    solution: SolutionSheet
    arrays: RingArrays
    ground: tuple[tuple[Column, Floats], ...]
    """Further columns of the table, in SI: what the ground does to the ring."""
    cross_check: tuple[Floats, Floats, Floats]
    """Moment, thrust and shear of the same ring by the force method."""
    work_out: Callable[[int, Sequence[Value]], None] | None = None
    """Write out more of the method, given the index of a point and what chose it."""
    segments: BeamSpringSolution | None = None
