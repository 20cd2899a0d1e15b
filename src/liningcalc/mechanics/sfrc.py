"""A steel-fibre concrete section of unit width, after Kito et al.

Compression follows the parabola-rectangle curve, and a uniform fibre stress acts over the whole depth beyond the
neutral axis. Depths run from the compressed face. The section is symmetric, so moments here are magnitudes.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.concrete import PEAK_STRAIN, block_factors, face_strain_for
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.roots import find_roots_quickly

CRACK_DEPTH_RATIO = 0.7
STATES = {"a": 0.0, "b": 1.0, "c": 2.0, "d": 3.0}
"""The positions of the four named states along the interaction curve."""

_TABLE = np.linspace(0.0, 3.0, 301)


@dataclass(frozen=True)
class FibreSection:
    thickness: float
    peak_stress: float
    ultimate_strain: float
    fibre_strength: float
    crack_depth_ratio: float = CRACK_DEPTH_RATIO

    @property
    def least_neutral_axis(self) -> float:
        return (1 - self.crack_depth_ratio) * self.thickness

    def resultants(self, face_strain: ArrayLike, neutral_axis: ArrayLike) -> tuple[Floats, Floats]:
        """Thrust, and moment about mid-depth. A neutral axis below the section needs a face past the peak strain."""
        h, strain, x = self.thickness, np.asarray(face_strain, dtype=float), np.asarray(neutral_axis, dtype=float)
        mean, depth = block_factors(strain)
        compression, tension = mean * self.peak_stress * x, self.fibre_strength * (h - x)
        thrust, moment = compression - tension, compression * (h / 2 - depth * x) + tension * x / 2
        if (x <= h).all():
            return thrust, moment
        # Wholly compressed: the full rectangle, less the corner that the parabola cuts off at the far face.
        parabola = x * PEAK_STRAIN / np.maximum(strain, PEAK_STRAIN)
        reach = np.maximum(h - x + parabola, 0.0)
        corner = self.peak_stress * reach**3 / (3 * parabola**2)
        return (
            np.where(x <= h, thrust, self.peak_stress * h - corner),
            np.where(x <= h, moment, corner * (h / 2 - reach / 4)),
        )

    @cached_property
    def pure_bending_strain(self) -> float:
        """The face strain of state (d), where compression over the least depth balances the fibres."""
        if self.resultants(self.ultimate_strain, self.least_neutral_axis)[0] <= 0:
            raise NoSolution("fibres_too_strong")
        mean = self.fibre_strength * self.crack_depth_ratio / (self.peak_stress * (1 - self.crack_depth_ratio))
        return float(face_strain_for(mean))

    def state(self, position: ArrayLike) -> tuple[Floats, Floats]:
        """Face strain and neutral axis along the curve; see `STATES`.

        It starts where the far face leaves the peak strain: until then the stresses are those of state (a).
        """
        h, ultimate, position = self.thickness, self.ultimate_strain, np.asarray(position, dtype=float)
        strain = np.interp(position, (2, 3), (ultimate, self.pure_bending_strain))
        far_strain = np.interp(position, (0, 1), (PEAK_STRAIN, 0))
        return strain, np.interp(position, (1, 2), (h, self.least_neutral_axis)) * ultimate / (ultimate - far_strain)

    def curve(self, position: ArrayLike) -> tuple[Floats, Floats]:
        """Thrust and moment on the curve, before any member factor or cap."""
        return self.resultants(*self.state(position))

    @cached_property
    def _tabulated(self) -> tuple[Floats, Floats]:
        return self.curve(_TABLE)

    def position_on_ray(self, moment: ArrayLike, thrust: ArrayLike) -> Floats:
        """Where the ray from the origin through each point meets the curve. Thrusts must not be negative."""

        def angle(thrust: ArrayLike, moment: ArrayLike) -> Floats:
            return np.arctan2(np.abs(moment) / self.thickness, thrust)

        wanted = angle(thrust, moment)
        return find_roots_quickly(
            lambda at: angle(*self.curve(at)) - wanted, *_bracket(angle(*self._tabulated), wanted)
        )

    def utilisation(self, moment: Floats, thrust: Floats, member_factor: float, cap: float) -> Floats:
        """Along the ray from the origin, for studies of other curves and load paths. Thrusts must not be negative."""
        h, (N, M) = self.thickness, self.curve(self.position_on_ray(moment, thrust))
        return np.asarray(np.maximum(member_factor * np.hypot(moment / h, thrust) / np.hypot(M / h, N), thrust / cap))

    def position_at_thrust(self, thrust: ArrayLike) -> Floats:
        wanted = np.asarray(thrust, dtype=float)
        return find_roots_quickly(lambda at: wanted - self.curve(at)[0], *_bracket(-self._tabulated[0], -wanted))

    def cracked_state(self, moment: ArrayLike, thrust: ArrayLike) -> tuple[Floats, Floats]:
        """Face strain and neutral axis that carry these forces with a crack.

        The axis is at the far face where the forces open none, and both are NaN where no state carries them.
        """
        h, wanted, thrust = self.thickness, np.abs(moment), np.asarray(thrust, dtype=float)

        fibres = self.fibre_strength
        to_balance = np.maximum(thrust + fibres * h, 0.0)

        def axis_and_moment(strain: Floats) -> tuple[Floats, Floats]:
            mean, depth = block_factors(strain)
            stress = mean * self.peak_stress
            x = np.minimum(to_balance / (stress + fibres), h)
            return x, x * (stress * (h / 2 - depth * x) + fibres / 2 * (h - x))

        def excess(strain: Floats) -> Floats:
            return axis_and_moment(strain)[1] - wanted

        # Start where the compression zone is the whole depth; the moment rises from there.
        mean = np.clip(thrust / (self.peak_stress * h), 0.0, 0.999)
        low, high = np.broadcast_arrays(face_strain_for(mean), self.ultimate_strain)
        strain = find_roots_quickly(excess, np.minimum(low, high), high)
        carried = (low <= high) & (excess(high) >= 0) & (thrust >= 0)
        return np.where(carried, strain, np.nan), np.where(carried, axis_and_moment(strain)[0], np.nan)


def _bracket(rising: Floats, wanted: Floats) -> tuple[Floats, Floats]:
    above = np.clip(np.searchsorted(rising, wanted), 1, len(_TABLE) - 1)
    return _TABLE[above - 1], _TABLE[above]


@lru_cache(maxsize=64)
def specimen_face_strain(moment: float, height: float, peak_stress: float, ultimate_strain: float) -> float:
    """The face strain at which a beam, cracked to the limit and under no thrust, carries this moment per width."""
    x = (1 - CRACK_DEPTH_RATIO) * height

    def excess(strain: Floats) -> Floats:
        mean, depth = block_factors(strain)
        return mean * peak_stress * x * ((height + x) / 2 - depth * x) - moment

    if excess(np.asarray(ultimate_strain)) <= 0:
        raise NoSolution("fibres_too_strong")
    return float(find_roots_quickly(excess, 0.0, ultimate_strain))
