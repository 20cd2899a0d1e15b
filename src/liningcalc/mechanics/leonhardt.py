"""Leonhardt's concrete joint: a flat contact face that carries moment by its thrust alone."""

from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.roots import find_roots


@dataclass(frozen=True)
class ContactFace:
    modulus: float
    width: float
    depth: float

    @property
    def closed_spring(self) -> float:
        return self.modulus * self.width * self.depth**2 / 12

    def secant(self, rotation: Floats, thrust: Floats) -> Floats:
        """M/φ at a rotation's magnitude. A face with no thrust carries nothing."""
        thrust = np.maximum(thrust, 0.0)
        opening = 2 * thrust / (self.modulus * self.width * self.depth)
        is_open = rotation > opening
        past = np.where(is_open, rotation, 1.0)
        moment = thrust * self.depth / 2 * (1 - 2 / 3 * np.sqrt(opening / past))
        return np.where(is_open, moment / past, np.where(thrust > 0, self.closed_spring, 0.0))

    def rotation_beside(self, spring: float, moment: Floats, thrust: Floats) -> Floats:
        """The rotation's magnitude where this face and a linear spring beside it share a moment."""

        def excess(rotation: Floats, moment: Floats, thrust: Floats) -> Floats:
            return (spring + self.secant(rotation, thrust)) * rotation - moment

        moment = np.abs(moment)
        return find_roots(excess, moment / (spring + self.closed_spring), moment / spring, moment, thrust)
