"""Section forces on their way to a check, whatever found them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from liningcalc.design.checking.combination import Combination
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.entries import Solution, Value
from liningcalc.trace.text import NO_TEXT, Text


def _nowhere(index: int) -> Text:
    return NO_TEXT


@dataclass(frozen=True, eq=False)
class ForceSet:
    """The forces at every point of one part, in one combination."""

    combination: Combination
    forces: Mapping[str, Floats]
    """In SI: `moment`, `thrust` and perhaps `shear`, per metre; or a ring joint's `radial` and `tangential` shear."""
    inputs: tuple[Value | Solution, ...]
    """What the arrays came from."""
    position: Callable[[int], Text] = _nowhere
    coordinates: Mapping[str, Floats] = field(default_factory=dict)
    """Of each point, in SI: its `angle` or `depth`, say."""
    typed: Mapping[str, Value] = field(default_factory=dict)
    """The forces as entries, where the case gives them."""

    @staticmethod
    def of_typed(combination: Combination, moment: Value, thrust: Value, shear: Value | None) -> "ForceSet":
        typed = {"moment": moment, "thrust": thrust} | ({} if shear is None else {"shear": shear})
        forces = {name: np.array([value.si]) for name, value in typed.items()}
        return ForceSet(combination, forces, tuple(typed.values()), typed=typed)

    def __len__(self) -> int:
        return len(next(iter(self.forces.values())))

    @property
    def moment(self) -> Floats:
        return self.forces["moment"]

    @property
    def thrust(self) -> Floats:
        return self.forces["thrust"]

    @property
    def has_shear(self) -> bool:
        return "shear" in self.forces
