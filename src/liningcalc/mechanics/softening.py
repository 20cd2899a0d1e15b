"""A rectangular section of fibre concrete with linear tension softening (Kito et al., section 4).

The crack opens in a straight line from its tip, and its angle is the curvature times the influence length L*. The
opening at any depth is therefore L* times the strain beyond cracking, and stress follows from strain alone.

Strain, stress and thrust are positive in compression. A state is the pair of strains at the outer (or top) and the
inner (or bottom) face; a moment is positive where the outer face is the more compressed.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.concrete import PEAK_STRAIN, stress_ratio
from liningcalc.mechanics.roots import find_roots

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)


@dataclass(frozen=True)
class Response:
    """For n states: (n, 2) values, and their (n, 2, 2) derivatives by the two face strains."""

    forces: Floats  # thrust and moment
    stiffness: Floats
    hinge: Floats  # shortening and rotation that the influence length adds to an elastic member
    hinge_rate: Floats


@dataclass(frozen=True)
class SofteningSection:
    height: float
    width: float
    peak_stress: float
    tensile_strength: float
    critical_opening: float  # where the fibres carry nothing
    influence_length: float
    cracking_strain: float

    @property
    def spent_strain(self) -> float:
        return self.cracking_strain + self.critical_opening / self.influence_length

    def stress(self, strain: Floats) -> Floats:
        tension = np.interp(-strain, (0.0, self.cracking_strain, self.spent_strain), (0.0, self.tensile_strength, 0.0))
        return self.peak_stress * stress_ratio(strain) - tension

    def forces(self, faces: Floats) -> Floats:
        """Thrust and moment."""
        place, share, strain = self._points(faces)
        force = self.stress(strain) * share * self.width * self.height
        return np.column_stack([force.sum(axis=1), (force * place).sum(axis=1) * self.height])

    def respond(self, faces: Floats) -> Response:
        """The hinge takes what an elastic member cannot: the crack's opening, and strain past the peak stress."""
        place, share, strain = self._points(faces)
        stress, tangent = self.stress(strain), self._tangent(strain)
        modulus = self.tensile_strength / self.cracking_strain
        is_cracked, is_yielded = strain < -self.cracking_strain, strain > PEAK_STRAIN
        inelastic = is_cracked * (strain - stress / modulus) + is_yielded * (strain - PEAK_STRAIN)
        inelastic_rate = is_cracked * (1 - tangent / modulus) + is_yielded

        by_face = np.stack([0.5 + place, 0.5 - place], axis=2)
        moments = np.stack([share, share * place], axis=1)
        to_forces = moments * self.width * self.height * np.array([[1.0], [self.height]])
        to_hinge = moments * self.influence_length * np.array([[1.0], [12 / self.height]])
        return Response(
            (to_forces @ stress[:, :, None])[:, :, 0],
            to_forces @ (tangent[:, :, None] * by_face),
            (to_hinge @ inelastic[:, :, None])[:, :, 0],
            to_hinge @ (inelastic_rate[:, :, None] * by_face),
        )

    def crack_opening(self, faces: Floats) -> Floats:
        return np.asarray(self.influence_length * np.maximum(-faces.min(axis=1) - self.cracking_strain, 0.0))

    def crack_depth(self, faces: Floats) -> Floats:
        """From the face to the tip, where the strain is the cracking strain, as a share of the height."""
        spread = np.maximum(np.ptp(faces, axis=1), 1e-30)
        return np.asarray(np.minimum(self.crack_opening(faces) / self.influence_length / spread, 1.0))

    def bent_to_opening(self, openings: ArrayLike) -> Floats:
        """The states with no thrust at these crack openings. An opening of zero is the first crack."""
        bottom = -self.cracking_strain - np.atleast_1d(openings) / self.influence_length
        most = 2 * PEAK_STRAIN - bottom * self.tensile_strength / self.peak_stress
        return self._without_thrust(np.column_stack([0 * bottom, bottom]), np.column_stack([most, bottom]))

    def _without_thrust(self, pulled: Floats, pushed: Floats) -> Floats:
        def thrust(share: Floats, rows: Floats) -> Floats:
            own = rows.astype(int)
            return self.forces(pulled[own] + share[:, None] * (pushed - pulled)[own])[:, 0]

        rows = np.arange(len(pulled), dtype=float)
        return pulled + find_roots(thrust, 0 * rows, 1 + 0 * rows, rows)[:, None] * (pushed - pulled)

    def _tangent(self, strain: Floats) -> Floats:
        rising = 2 * self.peak_stress / PEAK_STRAIN * np.maximum(1 - strain / PEAK_STRAIN, 0.0)
        softening = -self.tensile_strength * self.influence_length / self.critical_opening
        cracked = np.where(strain > -self.spent_strain, softening, 0.0)
        pulled = np.where(strain >= -self.cracking_strain, self.tensile_strength / self.cracking_strain, cracked)
        return np.where(strain >= 0, rising, pulled)

    def _points(self, faces: Floats) -> tuple[Floats, Floats, Floats]:
        """Height over h from the middle, weight and strain of Gauss points between the law's corners: exact sums."""
        middle, spread = faces.mean(axis=1, keepdims=True), faces[:, :1] - faces[:, 1:]
        corners = np.array([-np.inf, -self.spent_strain, -self.cracking_strain, 0.0, PEAK_STRAIN, np.inf])
        edges = np.sort(np.clip((corners - middle) / np.where(np.abs(spread) < 1e-30, 1e-30, spread), -0.5, 0.5))
        lengths = np.diff(edges)
        place = (edges[:, :-1, None] + lengths[:, :, None] * _GAUSS).reshape(len(faces), -1)
        return place, np.repeat(lengths / 2, 2, axis=1), middle + spread * place
