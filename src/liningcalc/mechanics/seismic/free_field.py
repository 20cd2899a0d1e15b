"""Layered ground on a rigid base under the static acceleration a(z) = a0·cos(πz/2H), in closed form."""

from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats


@dataclass(frozen=True)
class Stratum:
    thickness: float
    density: float
    shear_modulus: float
    poisson_ratio: float


@dataclass(frozen=True)
class Site:
    strata: tuple[Stratum, ...]
    """From the surface down to the base."""
    surface_acceleration: float
    shakes_members: bool = True
    """Whether a tunnel's own mass takes the acceleration too."""

    @property
    def bottoms(self) -> Floats:
        return np.cumsum([stratum.thickness for stratum in self.strata])

    @property
    def depth(self) -> float:
        return float(self.bottoms[-1])

    def acceleration(self, depth: Floats) -> Floats:
        return self.surface_acceleration * np.cos(np.pi * depth / (2 * self.depth))

    def displacement(self, depth: Floats) -> Floats:
        """Relative to the base: the inertia above each depth gives its shear stress, and τ/G is integrated upwards."""
        k = np.pi / (2 * self.depth)
        total = np.zeros_like(depth)
        stress = 0.0
        for stratum, bottom in zip(self.strata, self.bottoms, strict=True):
            top = bottom - stratum.thickness
            amplitude = stratum.density * self.surface_acceleration / k
            start = np.clip(depth, top, bottom)
            uniform = (stress - amplitude * np.sin(k * top)) * (bottom - start)
            total += (uniform + amplitude * (np.cos(k * start) - np.cos(k * bottom)) / k) / stratum.shear_modulus
            stress += amplitude * (np.sin(k * bottom) - np.sin(k * top))
        return total
