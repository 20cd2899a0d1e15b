"""The first mode of layered ground on a rigid base, in shear. It is 1 at the surface."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.free_field import Site, Stratum


def _waves(strata: Sequence[Stratum], frequency: float) -> Floats:
    """For each layer the A, θ and k of φ = A·cos(θ + k·s), with s the depth below its top."""
    rows, movement, stress = [], 1.0, 0.0
    for stratum in strata:
        k = frequency * math.sqrt(stratum.density / stratum.shear_modulus)
        sine = stress / (stratum.shear_modulus * k)
        amplitude, phase = math.hypot(movement, sine), math.atan2(sine, movement)
        rows.append((amplitude, phase, k))
        phase += k * stratum.thickness
        movement, stress = amplitude * math.cos(phase), amplitude * math.sin(phase) * stratum.shear_modulus * k
    return np.array(rows)


@dataclass(frozen=True)
class FirstMode:
    strata: tuple[Stratum, ...]

    @cached_property
    def _thicknesses(self) -> Floats:
        return np.array([stratum.thickness for stratum in self.strata])

    @cached_property
    def frequency(self) -> float:
        """In rad/s. Below it φ has no zero, so no layer's phase reaches π/2: a higher mode cannot be found instead."""

        def past_zero(frequency: float) -> float:
            _, phase, k = _waves(self.strata, frequency).T
            return float((phase + k * self._thicknesses).max()) - math.pi / 2

        highest = min(2 * math.sqrt(s.shear_modulus / s.density) / s.thickness for s in self.strata)
        return float(brentq(past_zero, 1e-9 * highest, highest, rtol=1e-13))

    def shape(self, depth: Floats) -> Floats:
        tops = np.cumsum(self._thicknesses) - self._thicknesses
        layer = np.maximum(np.searchsorted(tops, depth) - 1, 0)
        amplitude, phase, k = (column[layer] for column in _waves(self.strata, self.frequency).T)
        return np.asarray(amplitude * np.cos(phase + k * (depth - tops[layer])))

    @cached_property
    def participation(self) -> float:
        """∫ρφ dz / ∫ρφ² dz."""
        amplitude, top, k = _waves(self.strata, self.frequency).T
        bottom, density = top + k * self._thicknesses, np.array([stratum.density for stratum in self.strata])
        first = amplitude * (np.sin(bottom) - np.sin(top)) / k
        second = amplitude**2 * (self._thicknesses / 2 + (np.sin(2 * bottom) - np.sin(2 * top)) / (4 * k))
        return float(density @ first / (density @ second))


class ModalSite(Site):
    """The same ground, with an acceleration in the shape of its first mode."""

    @cached_property
    def mode(self) -> FirstMode:
        return FirstMode(self.strata)

    def acceleration(self, depth: Floats) -> Floats:
        return self.surface_acceleration * self.mode.shape(depth)

    def displacement(self, depth: Floats) -> Floats:
        return self.acceleration(depth) / self.mode.frequency**2
