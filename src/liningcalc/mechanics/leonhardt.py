"""Leonhardt's concrete joint: a flat contact face that carries moment by its thrust alone."""

from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.roots import find_roots_quickly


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

        def excess(rotation: Floats) -> Floats:
            return (spring + self.secant(rotation, thrust)) * rotation - size

        size = np.abs(moment)
        return find_roots_quickly(excess, size / (spring + self.closed_spring), size / spring)


@dataclass(frozen=True)
class BoltedContact:
    """The same face with a row of bolts, which add to it once it has opened at their level.

    Leonhardt's law is that of a bed of stiffness E/depth that only pushes. The bolts are springs that only pull.
    """

    face: ContactFace
    bolt_depth: float  # from the outer face
    bolt_spring: float

    def state(self, moment: Floats, thrust: Floats) -> tuple[Floats, Floats]:
        """The secant spring, and the depth that stays in contact. A net tension counts as no thrust."""
        h, bed, k = self.face.depth, self._bed, self.bolt_spring
        d, M, N = self._depth(moment), np.abs(moment), np.maximum(thrust, 0.0)
        is_closed = N * h >= 6 * M
        x = np.where(is_closed, h, 3 * (h / 2 - M / np.where(N > 0, N, 1.0)) * (N > 0))

        def excess(x: Floats) -> Floats:
            """Of thrust, with the rotation that balances the moments about the bolts."""
            pushed = bed * x**2 / 2
            return (M + N * (d - h / 2)) * (pushed - k * (d - x)) - N * pushed * (d - x / 3)

        is_taut = x < d
        x = np.where(is_taut, find_roots_quickly(excess, np.where(is_taut, 0.0, d), d), x)
        return self._secant(x, d), x

    def secant_beside(self, spring: float, moment: Floats, thrust: Floats) -> Floats:
        """The face's secant spring where it and a linear spring beside it share a moment."""
        h, bed, k = self.face.depth, self._bed, self.bolt_spring
        d, M, N = self._depth(moment), np.abs(moment), np.maximum(thrust, 0.0)

        def secant(rotation: Floats) -> Floats:
            pressed = N / np.maximum(rotation, 1e-30)
            slack = np.minimum(np.sqrt(2 * pressed / bed), h)
            return self._secant(np.where(slack >= d, slack, (np.sqrt(k**2 + 2 * bed * (k * d + pressed)) - k) / bed), d)

        stiffest = self.face.closed_spring + k * h**2
        return secant(
            find_roots_quickly(lambda at: (spring + secant(at)) * at - M, M / (spring + stiffest), M / spring)
        )

    @property
    def _bed(self) -> float:
        return self.face.modulus * self.face.width / self.face.depth

    def _depth(self, moment: Floats) -> Floats:
        """Of the bolts, from the compressed face."""
        return np.where(moment >= 0, self.bolt_depth, self.face.depth - self.bolt_depth)

    def _secant(self, x: Floats, d: Floats) -> Floats:
        h = self.face.depth
        return self._bed * x**2 / 2 * (h / 2 - x / 3) + self.bolt_spring * np.maximum(d - x, 0) * (d - h / 2)
