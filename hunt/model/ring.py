"""A ring's size, stiffness and ground."""

from dataclasses import dataclass

import numpy as np

from hunt.design import Table
from hunt.model.common import Array


@dataclass(frozen=True)
class Ring:
    lining: Table
    analysis: Table
    E: float
    ground_factor: float = 1.0

    @property
    def R(self) -> float:
        return (self.lining["outer_diameter"] - self.lining["thickness"]) / 2

    @property
    def EA(self) -> float:
        return self.E * self.lining["thickness"]

    @property
    def EI(self) -> float:
        return self.E * self.lining["thickness"] ** 3 / 12

    @property
    def k(self) -> float:
        """Given, or by Kimura's eq. (2)."""
        if "passive_spring" in self.analysis:
            return self.analysis["passive_spring"] * self.ground_factor
        E, nu = self.analysis["ground_modulus"] * self.ground_factor, self.analysis["poisson_ratio"]
        return 6 * E / (self.lining["outer_diameter"] * (1 + nu) * (5 - 6 * nu))

    @property
    def patterns(self) -> list[list[float]]:
        """The angles of the segment joints in each ring of the repeat."""
        angles = self.lining.get("segment_joint", {}).get("angles", [])
        rings = angles if angles and isinstance(angles[0], list) else [angles]
        return [[round(angle % (2 * np.pi), 9) for angle in ring] for ring in rings]


def buckling_pressures(EI: float, R: float, k: float, waves: Array) -> Array:
    """On springs that also pull, and so an upper bound."""
    return (waves**2 - 1) * EI / R**3 + k * R / (waves**2 - 1)
