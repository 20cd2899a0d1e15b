"""The stiffness of elastic elements and springs, assembled once and factorised for any stiffness of the springs.

Displacements are split into a rigid motion and a deformation that is zero at one node of each body. The deformation
has a banded positive definite matrix, and the rigid motion a tiny one that may be singular. A body that its springs
leave free therefore needs no added support, and no such support can take a force.

LAPACK is called directly: on matrices of three rows, numpy's wrappers cost more than the work.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg.lapack import dgesv, dpbtrf, dsyev, dtbtrs
from scipy.sparse import csr_array

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.errors import NoSolution


@dataclass(frozen=True)
class Freedoms:
    weights: Floats  # turns the load on each freedom into a force: 1, or 1/size for a moment
    rigid_modes: Floats  # (freedoms, modes), orthonormal over the translations
    is_translation: Floats
    pinned: Indices


class System:
    """An element's `deformation` and a spring's `rows` act on the freedoms listed for it."""

    def __init__(
        self,
        freedoms: Freedoms,
        at_elements: Indices,
        deformation: Floats,
        rigidity: Floats,
        at_springs: Indices,
        rows: Floats,
    ) -> None:
        self.weights, self.rigid_modes = freedoms.weights, freedoms.rigid_modes
        self.translations: Floats = freedoms.rigid_modes * freedoms.is_translation[:, None]
        self.greatest_translation = float(np.abs(self.translations).max())
        self.count = count = len(self.weights)
        self.free = np.ones(count)
        self.free[freedoms.pinned] = 0.0

        stressing, at_strains = rigidity @ deformation, at_elements[:, None, :]
        self.stressing = _sparse(stressing, at_strains, count)
        self._onto_ends = _sparse(deformation, at_strains, count).T
        self._stretching = _sparse(rows, at_springs, count)
        self._spreading = self._stretching.T
        self.rigid_stretch: Floats = self._stretching @ self.rigid_modes
        self.spring_weights: Floats = (np.abs(rows) * self.weights[at_springs]).sum(axis=1)

        self._width = 1 + int(max(np.ptp(at, axis=1).max(initial=0) for at in (at_elements, at_springs)))
        values, places = self._in_band(at_elements, deformation.transpose(0, 2, 1) @ stressing)
        self._band = np.bincount(places.ravel(), values.ravel(), count * self._width)
        self._band[freedoms.pinned * self._width] = 1.0
        self._into_band = _sparse(*self._in_band(at_springs, rows[:, :, None] * rows[:, None]), len(self._band)).T
        self._last: Factors | None = None

    def _in_band(self, freedoms: Indices, matrices: Floats) -> tuple[Floats, Indices]:
        """The lower triangles of small symmetric matrices, and where they go in the band."""
        first, second = np.tril_indices(freedoms.shape[1])
        one, other = freedoms[:, first], freedoms[:, second]
        places = np.minimum(one, other) * self._width + np.abs(one - other)
        return matrices[:, first, second] * self.free[one] * self.free[other], places

    def spread(self, spring_forces: Floats) -> Floats:
        return np.asarray(self._spreading @ spring_forces)

    def stretch(self, deformation: Floats, rigid: Floats) -> Floats:
        return np.asarray(self._stretching @ deformation + self.rigid_stretch @ rigid)

    def resistance(self, deformation: Floats) -> Floats:
        """Of the elements alone."""
        return np.asarray(self._onto_ends @ (self.stressing @ deformation))

    def factorised(self, springs: Floats) -> "Factors":
        """Rounds of second order often leave the same springs in contact, so the last factors are kept."""
        factors = self._last
        if factors is None or not (factors.springs == springs).all():
            band = (self._band + self._into_band @ springs).reshape(self.count, self._width).T
            factors = self._last = Factors(self, springs, band)
        return factors


class Factors:
    """The system with these `springs`, ready to be solved."""

    def __init__(self, system: System, springs: Floats, band: Floats) -> None:
        # Not the system itself, which keeps these factors: a cycle would wait for the garbage collector.
        self._free, self._rigid_modes = system.free, system.rigid_modes
        self._translations, self.springs = system.translations, springs
        self._lower, failed = dpbtrf(band, lower=1, overwrite_ab=1)
        if failed:
            raise NoSolution("ill_conditioned")
        # Geometry alone says which rigid motions are held, however soft the springs are.
        engaged = system.rigid_stretch.compress(springs > 0, axis=0)
        holds, modes, _ = dsyev(engaged.T @ engaged)
        first_held = holds.searchsorted(1e-13 * max(holds[-1], 1 / system.count), side="right")
        self.loose, self._held = modes[:, :first_held], modes[:, first_held:]
        if self._held.size:
            moved = system.rigid_stretch @ self._held
            forces = moved * springs[:, None]
            self._coupling = self._forward(system.spread(forces).T * self._free)
            self._rigid_stiffness = moved.T @ forces - self._coupling.T @ self._coupling

    def _forward(self, loads: Floats) -> Any:
        return dtbtrs(self._lower, loads.T, uplo="L", overwrite_b=1)[0]

    def respond(self, loads: Floats) -> tuple[Floats, Floats]:
        """The deformation and the held rigid motion under `loads`."""
        halfway, rigid = self._forward(loads * self._free), np.zeros(self._held.shape[1])
        if self._held.size:
            resultants = loads @ self._rigid_modes @ self._held - halfway @ self._coupling
            *_, rigid, failed = dgesv(self._rigid_stiffness, resultants)
            if failed:
                raise NoSolution("ill_conditioned")
            halfway -= self._coupling @ rigid
        return dtbtrs(self._lower, halfway, uplo="L", trans="T", overwrite_b=1)[0], self._held @ rigid

    def centring(self, deformation: Floats, rigid: Floats) -> Floats:
        """The loose rigid motion that brings the mean displacement to zero."""
        return np.asarray(-self.loose @ ((deformation @ self._translations + rigid) @ self.loose))


def _sparse(values: Floats, columns: Indices, count: int) -> Any:
    """One row for each row of `values`, in any number of leading axes. Repeated columns add up."""
    starts = np.arange(0, values.size + 1, values.shape[-1])
    matrix = csr_array(
        (values.flatten(), np.broadcast_to(columns, values.shape).flatten(), starts), (len(starts) - 1, count)
    )
    matrix.eliminate_zeros()
    return matrix
