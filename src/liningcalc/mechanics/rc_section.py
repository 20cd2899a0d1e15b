"""A rectangular reinforced section, and the search for the state that lies on a force point's ray.

M is positive with the inner face in tension and is taken about mid-depth. N is positive in compression.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.roots import find_roots

_FULL_TURN = 2 * np.pi


@dataclass(frozen=True)
class RcSection:
    width: float
    thickness: float
    areas: tuple[float, ...]
    depths: tuple[float, ...]
    """Of each layer's centre, from the outer face: the face that a positive moment compresses."""

    def __post_init__(self) -> None:
        if not self.areas or len(self.areas) != len(self.depths):
            raise ValueError("a section needs one depth for each of at least one layer of bars")
        if not (self.width > 0 and min(self.areas) > 0 and 0 < min(self.depths) <= max(self.depths) < self.thickness):
            raise ValueError("the width and areas must be positive, and the bars inside the section")

    @property
    def is_symmetric(self) -> bool:
        """Whether it is the same when turned over."""
        mirrored = self.thickness - np.asarray(self.depths)
        upright, over = (sorted(zip(depths, self.areas, strict=True)) for depths in (self.depths, mirrored))
        return bool(np.allclose(upright, over, rtol=1e-9, atol=0))


def place_on_loop(
    forces_at: Callable[[Floats], tuple[Floats, Floats]], places: Floats, moment: Floats, thrust: Floats, lever: float
) -> Floats:
    """Where a closed loop of states has forces in the direction of each (M, N).

    `forces_at` gives M and N at places along the loop, which winds once about the origin from +N towards +M.
    `places` runs all round it, closely enough for each stretch to turn less than half a turn. `lever` is a length
    that brings M to the size of N.
    """
    loop_moment, loop_thrust = forces_at(places)
    angles = np.maximum.accumulate(np.unwrap(np.arctan2(loop_moment / lever, loop_thrust)))
    wanted = angles[0] + (np.arctan2(moment / lever, thrust) - angles[0]) % _FULL_TURN
    stretch = np.clip(np.searchsorted(angles, wanted), 1, len(places) - 1)

    def past(place: Floats, moment: Floats, thrust: Floats) -> Floats:
        trial_moment, trial_thrust = forces_at(place)
        return trial_moment * thrust - trial_thrust * moment

    return find_roots(past, places[stretch - 1], places[stretch], moment, thrust)


def ray_ratio(moment: Floats, thrust: Floats, unit_moment: Floats, unit_thrust: Floats, lever: float) -> Floats:
    """How many times (M, N) is a second force point on the same ray."""
    return np.asarray(np.hypot(moment / lever, thrust) / np.hypot(unit_moment / lever, unit_thrust))
