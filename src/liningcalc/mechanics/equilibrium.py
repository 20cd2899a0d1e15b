"""Equilibrium of elastic elements on springs whose stiffness depends on the sign of their stretch.

The energy is convex and piecewise quadratic, so Newton's method with an exact line search always ends.
Displacements are split into a rigid motion and a deformation that is zero at one node of each body. The deformation
has a banded positive definite matrix, and the rigid motion a tiny one that may be singular. A body that its springs
leave free therefore needs no added support, and no such support can take a force.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.linalg.lapack import dgesv, dpbtrf, dpbtrs, dsyev

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.errors import NoSolution

MAX_ITERATIONS = 300
FULL_STEPS = 20  # whole Newton steps settle sooner than searched ones, but may cycle
TOLERANCE = 1e-9
WORST_RESIDUAL = 1e-5

_lower_triangle = cache(np.tril_indices)


@dataclass(frozen=True)
class System:
    """Elements and springs over numbered freedoms. A spring's stretch is `rows`·u − `offsets`."""

    loads: Floats
    weights: Floats  # turns the load on each freedom into a force: 1, or 1/size for a moment
    element_freedoms: Indices
    deformation: Floats
    rigidity: Floats
    spring_freedoms: Indices
    rows: Floats
    offsets: Floats
    positive: Floats
    negative: Floats
    least: Floats  # a hinge iterates with this stiffness at least; it never enters the forces
    rigid_modes: Floats  # (freedoms, modes), orthonormal over the translations
    is_translation: Floats
    pinned: Indices


@dataclass(frozen=True)
class Equilibrium:
    deformation: Floats
    rigid_motion: Floats
    stretch: Floats
    spring_forces: Floats
    iterations: int
    residual: float


class _Solver:
    """It calls LAPACK directly: on matrices of three rows, numpy's wrappers cost more than the work."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.count = len(system.loads)
        self.free = np.ones(self.count)
        self.free[system.pinned] = 0.0
        # Elements and springs go along the last axis, since numpy is many times faster on a long one.
        self.at_elements, self.at_springs = system.element_freedoms.T.copy(), system.spring_freedoms.T.copy()
        self.straining, self.rows = system.deformation.T.copy(), system.rows.T.copy()
        self.stressing = (system.rigidity @ system.deformation).T.copy()
        self.width = 1 + int(max(np.ptp(at, axis=0).max(initial=0) for at in (self.at_elements, self.at_springs)))
        places, values = self._in_band(self.at_elements, np.einsum("fde,gde->fge", self.straining, self.stressing))
        self.band = np.bincount(places, values.ravel(), self.count * self.width)
        self.band[system.pinned * self.width] = 1.0
        self.spring_places, self.spring_values = self._in_band(self.at_springs, self.rows[:, None] * self.rows)
        self.rigid_stretch = np.einsum("fs,mfs->sm", self.rows, system.rigid_modes.T.take(self.at_springs, axis=1))
        self.spring_weights = (np.abs(self.rows) * system.weights[self.at_springs]).sum(axis=0)

    def _in_band(self, freedoms: Indices, matrices: Floats) -> tuple[Indices, Floats]:
        """Where the lower triangles of small symmetric matrices go in the band, and their values there."""
        first, second = _lower_triangle(len(freedoms))
        one, other, free = freedoms[first], freedoms[second], self.free[freedoms]
        places = np.minimum(one, other) * self.width + np.abs(one - other)
        return places.ravel(), matrices[first, second] * free[first] * free[second]

    def spread(self, spring_forces: Floats) -> Floats:
        on_freedoms = self.rows * spring_forces
        return np.bincount(self.at_springs.ravel(), on_freedoms.ravel(), self.count).astype(float, copy=False)

    def stretch(self, deformation: Floats, rigid: Floats) -> Floats:
        own: Floats = (self.rows * deformation[self.at_springs]).sum(axis=0)
        return np.asarray(own + self.rigid_stretch @ rigid)

    def resistance(self, deformation: Floats) -> Floats:
        forces = np.einsum("fde,fe->de", self.stressing, deformation[self.at_elements])
        on_ends = np.einsum("fde,de->fe", self.straining, forces)
        return np.bincount(self.at_elements.ravel(), on_ends.ravel(), self.count).astype(float, copy=False)

    def stiffness_at(self, stretch: Floats) -> Floats:
        return np.where(stretch > 0, self.system.positive, self.system.negative)

    def factorise(self, stiffness: Floats) -> None:
        springs = np.bincount(self.spring_places, (self.spring_values * stiffness).ravel(), len(self.band))
        band = (self.band + springs).reshape(self.count, self.width).T
        self.factor, failed = dpbtrf(band, lower=1, overwrite_ab=1)
        if failed:
            raise NoSolution("ill_conditioned")
        # Geometry alone says which rigid motions are held, however soft the springs are.
        engaged = self.rigid_stretch.compress(stiffness > 0, axis=0)
        holds, modes, _ = dsyev(engaged.T @ engaged)
        is_held = holds > 1e-13 * max(holds[-1], 1 / self.count)
        self.held, self.loose = modes[:, is_held], modes[:, ~is_held]
        moved = self.rigid_stretch @ self.held
        forces = moved * stiffness[:, None]
        self.coupling = np.zeros((self.count, moved.shape[1]), order="F")
        for mode, column in enumerate(forces.T):
            self.coupling[:, mode] = self.spread(column) * self.free
        self.relief = dpbtrs(self.factor, self.coupling, lower=1)[0] if moved.shape[1] else self.coupling
        self.rigid_stiffness = moved.T @ forces - self.coupling.T @ self.relief

    def respond(self, loads: Floats) -> tuple[Floats, Floats]:
        """The deformation and the held rigid motion under `loads`, at the stiffness last factorised."""
        deformation = dpbtrs(self.factor, loads * self.free, lower=1)[0]
        if not self.held.size:
            return deformation, np.zeros(len(self.held))
        resultants = loads @ self.system.rigid_modes @ self.held - deformation @ self.coupling
        *_, rigid, failed = dgesv(self.rigid_stiffness, resultants)
        if failed:
            raise NoSolution("ill_conditioned")
        return deformation - self.relief @ rigid, self.held @ rigid

    def centring(self, deformation: Floats, rigid: Floats) -> Floats:
        """The loose rigid motion that brings the mean displacement to zero."""
        mean = (deformation * self.system.is_translation) @ self.system.rigid_modes + rigid
        return np.asarray(-self.loose @ (mean @ self.loose))

    def search(self, stretch: Floats, change: Floats, slope: float, curvature: float) -> float:
        """The step of least energy along a line; `curvature` is the elements' alone."""
        system = self.system
        moving = np.abs(change) > 1e-12 * np.abs(change).max(initial=0)
        stretch, change = stretch[moving], change[moving]
        at_last = np.where(change > 0, system.positive[moving], system.negative[moving]) * change**2
        at_first = np.where(change > 0, system.negative[moving], system.positive[moving]) * change**2
        crossing = stretch * change < 0
        steps = -stretch[crossing] / change[crossing]
        order = np.argsort(steps)
        steps = np.concatenate([[0.0], steps[order]])
        gained = np.concatenate([[0.0], np.cumsum(at_last[crossing][order])])
        kept = np.concatenate([np.cumsum(at_first[crossing][order][::-1])[::-1], [0.0]])
        curvatures = curvature + at_last[~crossing].sum() + gained + kept
        slopes = slope + np.concatenate([[0.0], np.cumsum(curvatures[:-1] * np.diff(steps))])
        last = max(int(np.searchsorted(slopes, 0.0)) - 1, 0)
        if curvatures[last] <= 0:
            raise NoSolution("unsupported")
        return float(steps[last] - slopes[last] / curvatures[last])

    def is_mechanism(self, stiffness: Floats) -> bool:
        """Whether some motion of the hinges is resisted by little but the stiffness lent to them."""
        hinges = np.flatnonzero(stiffness < self.system.least)
        if not len(hinges):
            return False
        self.factorise(np.maximum(stiffness, self.system.least))
        root = np.sqrt(self.system.least[hinges] - stiffness[hinges])
        shares = np.empty((len(hinges), len(hinges)))
        for column, hinge in enumerate(hinges):
            pair = np.zeros(len(stiffness))
            pair[hinge] = root[column]
            shares[:, column] = root * self.stretch(*self.respond(self.spread(pair)))[hinges]
        return bool(np.linalg.eigvalsh(shares)[-1] > 0.5)


def find_equilibrium(system: System, guess: Floats) -> Equilibrium:
    """Solve the system, starting from the spring stiffnesses `guess`."""
    solver = _Solver(system)
    deformation, rigid = np.zeros(solver.count), np.zeros(system.rigid_modes.shape[1])
    stretch, stiffness = -system.offsets, guess
    imposed = np.maximum(system.positive, system.negative) * np.abs(system.offsets) @ solver.spring_weights
    scale = float(np.abs(system.loads) @ system.weights) or float(imposed) or 1.0
    rigid_scale = scale * float(np.abs(system.rigid_modes * system.is_translation[:, None]).max())

    def unbalanced(stiffness: Floats) -> Floats:
        return system.loads - solver.resistance(deformation) - solver.spread(stiffness * stretch)

    resultants = system.loads @ system.rigid_modes
    for iteration in range(1, MAX_ITERATIONS + 1):
        tangent = np.maximum(stiffness, system.least)
        solver.factorise(tangent)
        loads = unbalanced(stiffness)
        drift = solver.loose @ (resultants @ solver.loose)
        is_drifting = np.abs(drift).max() > TOLERANCE * rigid_scale
        if is_drifting and iteration > 1:
            # Nothing resists this resultant yet: move the body until springs do.
            change = solver.rigid_stretch @ drift
            if np.abs(change).max(initial=0) < 1e-9 * np.abs(system.rigid_modes @ drift).max():
                raise NoSolution("unsupported")
            rigid = rigid + drift * solver.search(stretch, change, -float(drift @ drift), 0.0)
            stretch = solver.stretch(deformation, rigid) - system.offsets
            stiffness = solver.stiffness_at(stretch)
            continue

        step, rigid_step = solver.respond(loads)
        if iteration == 1:
            rigid_step = rigid_step + solver.centring(step, rigid_step)
        change = solver.stretch(step, rigid_step)
        expected = stiffness * stretch + tangent * change
        reached = stretch + change
        mismatch = np.abs(solver.stiffness_at(reached) * reached - expected) @ solver.spring_weights
        has_settled = mismatch <= TOLERANCE * scale and not is_drifting
        length = 1.0
        if not has_settled and iteration > FULL_STEPS:
            slope = -float(loads @ (step + system.rigid_modes @ rigid_step))
            try:
                length = solver.search(stretch, change, slope, max(float(step @ solver.resistance(step)), 0.0))
            except NoSolution:
                raise NoSolution("mechanism") from None
        deformation, rigid = deformation + length * step, rigid + length * rigid_step
        stretch = stretch + length * change
        stiffness = solver.stiffness_at(stretch)
        if has_settled:
            break
        if iteration % FULL_STEPS == 0 and iteration > 2 * FULL_STEPS and solver.is_mechanism(stiffness):
            raise NoSolution("mechanism")
    else:
        raise NoSolution("not_converged")

    # One more pass with the same factors removes what rounding left on a fine mesh.
    step, rigid_step = solver.respond(unbalanced(stiffness))
    deformation, rigid = deformation + step, rigid + rigid_step
    stretch = stretch + solver.stretch(step, rigid_step)
    forces = solver.stiffness_at(stretch) * stretch
    shift = solver.centring(deformation, rigid)
    centred = stretch + solver.rigid_stretch @ shift
    if np.abs(solver.stiffness_at(centred) * centred - forces) @ solver.spring_weights <= TOLERANCE * scale:
        rigid, stretch = rigid + shift, centred

    stiffness = solver.stiffness_at(stretch)
    if solver.is_mechanism(stiffness):
        raise NoSolution("mechanism")
    residual = float(np.abs(unbalanced(stiffness) * system.weights).max() / scale)
    if not residual <= WORST_RESIDUAL:
        raise NoSolution("ill_conditioned")
    return Equilibrium(deformation, system.rigid_modes @ rigid, stretch, stiffness * stretch, iteration, residual)
