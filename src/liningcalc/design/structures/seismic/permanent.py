"""The permanent forces that shaking is added to: those that the case gives, and those that are calculated."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from liningcalc.design.structures.seismic.permanent_forces import Calculated, Solved
from liningcalc.design.structures.seismic.strength import State
from liningcalc.trace.entries import Value


@dataclass(frozen=True)
class Permanent:
    given: Mapping[str, Sequence[State]]
    calculated: Calculated | None

    def __contains__(self, member: str) -> bool:
        return bool(self[member])

    def __getitem__(self, member: str) -> Sequence[State | Solved]:
        """Given sets never hide what the ground is known to put on a member."""
        return [*self.given.get(member, ()), *self.solved]

    @property
    def solved(self) -> Sequence[Solved]:
        return self.calculated.cases if self.calculated else ()

    def column_thrusts(self, bound: str) -> list[Value]:
        """Among which is the `greatest`, or the `least`."""
        found = [self.calculated.envelope[f"{bound}_column_thrust"]] if self.calculated and self.solved else []
        return [*(state.thrust[0] for state in self.given.get("column", ())), *found]

    def device_movement(self, name: str) -> list[Value]:
        """Its `displacement` or `rotation` before the earthquake, where that is known."""
        found = self.calculated.envelope.get(f"device_{name}") if self.calculated else None
        return [] if found is None else [found]

    def lacks(self, member: str) -> str:
        """The keys to give."""
        return f"permanent.passive_spring / permanent.{member}"
