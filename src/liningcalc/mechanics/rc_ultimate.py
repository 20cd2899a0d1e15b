"""The ultimate M–N curve of a reinforced section: parabola-rectangle concrete and elastic-plastic bars.

Every state has the ultimate strain at one face. A place from 0 to 2 names it: 0 is uniform compression, up to 1 the
outer face is the compressed one, 1 is all bars yielding in tension, and beyond 1 the inner face is compressed.
"""

from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.concrete import PEAK_STRAIN
from liningcalc.mechanics.rc_section import RcSection, place_on_loop, ray_ratio

_PLACES = np.linspace(0.0, 2.0, 201)
_NEARLY_ZERO = 1e-12


@dataclass(frozen=True)
class UltimateStates:
    """The state on each force point's ray, and its design capacities before the cap on N."""

    outer_compressed: np.ndarray[tuple[int, ...], np.dtype[np.bool_]]
    neutral_axis: Floats
    """From the compressed face. It may lie beyond the section."""
    moment: Floats
    thrust: Floats


@dataclass(frozen=True)
class UltimateSection:
    section: RcSection
    peak_stress: float
    """k1·f'cd."""
    ultimate_strain: float
    yield_stress: float
    steel_modulus: float
    member_factor: float = 1.0
    """Divides both M and N."""
    thrust_cap: float = np.inf
    """The design axial capacity, with its own member factor already in it."""
    is_bolted: bool = False
    """The steel is bolts, which go slack in compression."""

    def _depth_at(self, place: Floats) -> Floats:
        nearness = np.clip(np.abs(place - 1), _NEARLY_ZERO, 1 - _NEARLY_ZERO)
        return np.asarray(self.section.thickness * nearness / (1 - nearness))

    def _forces_at(self, place: Floats) -> tuple[Floats, Floats]:
        section, x = self.section, self._depth_at(place)
        h, side = section.thickness, np.where(place <= 1, 1.0, -1.0)
        rising = x * (PEAK_STRAIN / self.ultimate_strain)
        compressed = np.minimum(x, h)
        plateau = np.minimum(x - rising, h)
        curved = compressed - plateau
        shortfall = curved**3 / (3 * rising**2)
        strength = self.peak_stress * section.width
        force = strength * (compressed - shortfall)
        moment = strength * (compressed * (h - compressed) / 2 - shortfall * (h / 2 - plateau - 0.75 * curved))
        arms = h / 2 - np.asarray(section.depths)
        strains = self.ultimate_strain * (1 - (h / 2 - side[:, None] * arms) / x[:, None])
        most = 0.0 if self.is_bolted else self.yield_stress
        bars = np.clip(self.steel_modulus * strains, -self.yield_stress, most) * section.areas
        return (side * moment + bars @ arms) / self.member_factor, (force + bars.sum(axis=1)) / self.member_factor

    def _states_at(self, place: Floats) -> UltimateStates:
        return UltimateStates(place <= 1, self._depth_at(place), *self._forces_at(place))

    def on_rays(self, moment: Floats, thrust: Floats) -> UltimateStates:
        """The ultimate state with the eccentricity of each point. A point with no force gets pure compression."""
        thrust = np.where((moment == 0) & (thrust == 0), 1.0, thrust)
        h = self.section.thickness
        place = place_on_loop(self._forces_at, _PLACES, moment, thrust, h)
        # Once all is plastic, every deeper neutral axis gives the same forces, and rounding error would choose one.
        squash_moment, squash = self._forces_at(np.zeros(1))
        is_squashed = np.abs(moment * squash - thrust * squash_moment) <= 1e-9 * h * thrust * squash
        return self._states_at(np.where(is_squashed, self._wholly_plastic_place, place))

    @property
    def _wholly_plastic_place(self) -> float:
        """With the far face at the strain from which neither concrete nor bars gain any more."""
        share = max(1 - max(PEAK_STRAIN, self.yield_stress / self.steel_modulus) / self.ultimate_strain, 0.0)
        return share / (1 + share)

    def utilisation(self, moment: Floats, thrust: Floats) -> Floats:
        """The distance from the origin to each point over the distance to the capped curve on the same ray."""
        states = self.on_rays(moment, thrust)
        uncapped = ray_ratio(moment, thrust, states.moment, states.thrust, self.section.thickness)
        return np.maximum(uncapped, thrust / self.thrust_cap)

    def balanced(self) -> UltimateStates:
        """The farthest bars just yield: under positive, then negative bending."""
        h, depths = self.section.thickness, self.section.depths
        share = self.ultimate_strain / (self.ultimate_strain + self.yield_stress / self.steel_modulus)
        x = share * np.array([max(depths), h - min(depths)])
        return self._states_at(1 + np.array([-1.0, 1.0]) * x / (x + h))

    def curve(self, count: int = 100) -> tuple[Floats, Floats]:
        """M and N of `count` states round the closed curve, and of the corners where the cap on N cuts it."""
        h, depths = self.section.thickness, np.asarray(self.section.depths)
        # A layer's yielding puts a corner in the curve. Past x = 4h there is next to nothing left to gain.
        yielding = self.ultimate_strain / (self.ultimate_strain + self.yield_stress / self.steel_modulus)
        corners = yielding * np.array([depths.max(), depths.min(), h - depths.min(), h - depths.max()])
        places = np.concatenate(
            [[0.0, 1.0, 2.0], 1 + corners / (corners + h) * [-1, -1, 1, 1], np.linspace(0.2, 1.8, count - 7)]
        )
        return _capped(*self._forces_at(np.sort(places)), self.thrust_cap)


def _capped(moment: Floats, thrust: Floats, cap: float) -> tuple[Floats, Floats]:
    """A loop that starts and ends at its greatest N, cut off level at the cap."""
    below = np.flatnonzero(thrust < cap)
    first, last = below[0], below[-1]
    if first == 0:
        return moment, thrust
    start = np.interp(cap, thrust[[first, first - 1]], moment[[first, first - 1]])
    end = np.interp(cap, thrust[last : last + 2], moment[last : last + 2])
    return (
        np.concatenate([[start], moment[first : last + 1], [end, start]]),
        np.concatenate([[cap], thrust[first : last + 1], [cap, cap]]),
    )
