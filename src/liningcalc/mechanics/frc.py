"""A rectangle of fibre concrete, with or without bars, at failure and in service.

Strains are positive in compression. M is positive with the inner face in tension, and is taken about mid-depth.
"""

from dataclasses import dataclass, replace

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.rc_elastic import cracked_stresses
from liningcalc.mechanics.rc_section import RcSection
from liningcalc.mechanics.roots import find_roots_quickly

NO_STRAIN = 1e-9
"""A face with less than this is not compressed."""
_PLACES = np.linspace(0.0, 4.0, 401)


@dataclass(frozen=True)
class Rectangle:
    width: float
    thickness: float
    areas: tuple[float, ...] = ()
    depths: tuple[float, ...] = ()
    """Of each layer's centre, from the outer face."""

    @property
    def turned_over(self) -> "Rectangle":
        return replace(self, depths=tuple(self.thickness - depth for depth in self.depths))


@dataclass(frozen=True)
class Failures:
    """The state of failure on each force point's ray."""

    outer_compressed: np.ndarray[tuple[int, ...], np.dtype[np.bool_]]
    near: Floats
    """The strain of the more compressed face."""
    far: Floats
    moment: Floats
    thrust: Floats


@dataclass(frozen=True)
class FibreUltimate:
    """A place from 0 to 4 names each state of failure that has the outer face the more compressed.

    The inner face falls to zero strain at 1 and to the fibres' limit at 2; the outer one follows at 3 and 4.
    """

    shape: Rectangle
    strength: float
    peak_strain: float
    crushing_strain: float
    exponent: float
    first_tension: float
    """The fibres' stress at zero strain."""
    last_tension: float
    tensile_strain: float
    yield_stress: float = 0.0
    steel_modulus: float = 1.0

    def strains_at(self, place: Floats) -> tuple[Floats, Floats]:
        top, bottom = self.crushing_strain, -self.tensile_strain
        # With more strain than this at the far face, neither concrete nor bars gain anything.
        plastic = min(max(self.peak_strain, self.yield_stress / self.steel_modulus), top)
        return np.interp(place, (2, 3, 4), (top, 0, bottom)), np.interp(place, (0, 1, 2), (plastic, 0, bottom))

    def resultants(self, near: Floats, far: Floats) -> tuple[Floats, Floats]:
        """M and N, with `near` at the outer face."""
        b, h, n = self.shape.width, self.shape.thickness, self.exponent
        fall = np.maximum(near - far, 1e-300)

        def depth_of(strain: float) -> Floats:
            return np.asarray(h * np.clip(near - strain, 0, fall) / fall)

        flat, x = depth_of(self.peak_strain), depth_of(0.0)
        # The parabola falls short of the plateau by u^n, with u straight from `flat` to `x`.
        u_1, u_2 = (1 - np.clip(strain / self.peak_strain, 0, 1) for strain in (near, far))
        span = np.where(u_2 - u_1 > 1e-7, u_2 - u_1, np.inf)
        first, second = ((u_2 ** (n + k) - u_1 ** (n + k)) / (n + k) for k in (1, 2))
        mean = np.where(np.isinf(span), u_1**n, first / span)
        lever = np.where(np.isinf(span), u_1**n / 2, (second - u_1 * first) / span**2)
        curved = x - flat
        thrust = self.strength * b * (x - curved * mean)
        moment = self.strength * b * (x * (h - x) / 2 - curved * (mean * (h / 2 - flat) - lever * curved))

        slope = (self.last_tension - self.first_tension) / self.tensile_strain
        upper, lower = (self.first_tension + slope * np.maximum(-strain, 0) for strain in (near, far))
        tension = b * (h - x) * (upper + lower) / 2
        thrust, moment = thrust - tension, moment + tension * x / 2 + b * (h - x) ** 2 * (lower - upper) / 12
        for area, depth in zip(self.shape.areas, self.shape.depths, strict=True):
            strain = near + (far - near) * depth / h
            force = area * np.clip(self.steel_modulus * strain, -self.yield_stress, self.yield_stress)
            thrust, moment = thrust + force, moment + force * (h / 2 - depth)
        return moment, thrust

    def on_rays(self, moment: Floats, thrust: Floats) -> Failures:
        """A point with no force gets pure compression."""
        thrust = np.where((moment == 0) & (thrust == 0), 1.0, thrust)
        turns, wanted = self._turns(), np.arctan2(moment / self.shape.thickness, thrust)
        is_outer = (wanted - turns[0] + 1e-12) % (2 * np.pi) <= self._last_turn(turns) - turns[0] + 2e-12
        found = np.empty((4, len(moment)))
        for own, section, sign in ((is_outer, self, 1), (~is_outer, self._turned_over, -1)):
            near, far = section.strains_at(section._place_on_ray(sign * moment[own], thrust[own]))
            M, N = section.resultants(near, far)
            found[:, own] = near, far, sign * M, N
        return Failures(is_outer, *found)

    def curve(self, count: int = 81) -> tuple[Floats, Floats]:
        """M and N round the closed curve."""
        places = np.concatenate([np.linspace(0, 3, count), np.linspace(3, 4, 11)[1:]])
        (M, N), (M_2, N_2) = (each.resultants(*each.strains_at(places)) for each in (self, self._turned_over))
        return np.concatenate([M, -M_2[::-1]]), np.concatenate([N, N_2[::-1]])

    @property
    def _turned_over(self) -> "FibreUltimate":
        return replace(self, shape=self.shape.turned_over)

    def _turns(self) -> Floats:
        moment, thrust = self.resultants(*self.strains_at(_PLACES))
        return np.unwrap(np.arctan2(moment / self.shape.thickness, thrust))

    def _last_turn(self, turns: Floats) -> float:
        return float(turns[-1]) if self.shape.areas else np.pi

    def _place_on_ray(self, moment: Floats, thrust: Floats) -> Floats:
        """Softening fibres carry the curve past pure tension and back, so the first crossing is taken."""
        h, turns = self.shape.thickness, np.maximum.accumulate(self._turns())
        wanted = turns[0] + np.maximum((np.arctan2(moment / h, thrust) - turns[0] + 1e-9) % (2 * np.pi) - 1e-9, 0)
        above = np.clip(np.searchsorted(turns, np.minimum(wanted, turns[-1]) - 1e-12), 1, len(_PLACES) - 1)

        def past(place: Floats) -> Floats:
            M, N = self.resultants(*self.strains_at(place))
            return np.asarray(M * thrust - N * moment)

        return find_roots_quickly(past, _PLACES[above - 1], _PLACES[above])


def service_strains(
    shape: Rectangle, modulus: float, steel_modulus: float, fibres: float, moment: Floats, thrust: Floats
) -> tuple[Floats, Floats]:
    """At the outer and inner face, in concrete that is elastic up to a constant tension. NaN where nothing balances.

    With that tension added to every stress, this is the cracked elastic section under more thrust.
    """
    b, h, n = shape.width, shape.thickness, steel_modulus / modulus
    areas, arms = np.array(shape.areas), h / 2 - np.array(shape.depths)
    M, N = moment + n * fibres * (areas @ arms), thrust + fibres * (b * h + n * areas.sum())
    if shape.areas:
        plane = cracked_stresses(RcSection(b, h, shape.areas, shape.depths), n, M, N)
        return (plane.outer - fibres) / modulus, (plane.inner - fibres) / modulus
    with np.errstate(all="ignore"):
        elastic = np.where(N > 0, 3 * (h / 2 - np.abs(M) / N), np.nan)
        elastic = np.where(elastic > 1e-4 * h, elastic, np.nan)
        mean, bending, peak = N / (b * h), 6 * np.abs(M) / (b * h**2), 2 * N / (b * elastic)
        near = np.where(elastic >= h, mean + bending, peak)
        far = np.where(elastic >= h, mean - bending, peak * (1 - h / elastic))
    return (np.where(M >= 0, near, far) - fibres) / modulus, (np.where(M >= 0, far, near) - fibres) / modulus
