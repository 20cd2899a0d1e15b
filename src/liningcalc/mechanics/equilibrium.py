"""Equilibrium of elastic elements on springs whose stiffness depends on the sign of their stretch.

The energy is convex and piecewise quadratic, so Newton's method with an exact line search always ends.
"""

from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.system import System

MAX_ITERATIONS = 300
FULL_STEPS = 20  # whole Newton steps settle sooner than searched ones, but may cycle
TOLERANCE = 1e-9
WORST_RESIDUAL = 1e-5


@dataclass(frozen=True)
class SpringLaws:
    """One value for each spring. Its stretch is its movement less its offset."""

    positive: Floats
    negative: Floats
    offsets: Floats
    least: Floats  # a hinge iterates with this stiffness at least; it never enters the forces
    guess: Floats  # the stiffness to start from

    def at(self, stretch: Floats) -> Floats:
        return np.where(stretch > 0, self.positive, self.negative)


@dataclass(frozen=True)
class Equilibrium:
    deformation: Floats
    rigid_motion: Floats
    stretch: Floats
    spring_forces: Floats
    iterations: int
    residual: float


def _search(laws: SpringLaws, stretch: Floats, change: Floats, slope: float, curvature: float) -> float:
    """The step of least energy along a line; `curvature` is the elements' alone."""
    moving = np.abs(change) > 1e-12 * np.abs(change).max(initial=0)
    stretch, change = stretch[moving], change[moving]
    at_last = np.where(change > 0, laws.positive[moving], laws.negative[moving]) * change**2
    at_first = np.where(change > 0, laws.negative[moving], laws.positive[moving]) * change**2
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


def _is_mechanism(system: System, laws: SpringLaws, springs: Floats) -> bool:
    """Whether some motion of the hinges is resisted by little but the stiffness lent to them."""
    (hinges,) = (springs < laws.least).nonzero()
    if not len(hinges):
        return False
    factors = system.factorised(np.maximum(springs, laws.least))
    root = np.sqrt(laws.least[hinges] - springs[hinges])
    shares = np.empty((len(hinges), len(hinges)))
    for column, hinge in enumerate(hinges):
        pair = np.zeros(len(springs))
        pair[hinge] = root[column]
        shares[:, column] = root * system.stretch(*factors.respond(system.spread(pair)))[hinges]
    return bool(np.linalg.eigvalsh(shares)[-1] > 0.5)


def find_equilibrium(system: System, laws: SpringLaws, applied: Floats) -> Equilibrium:
    """Under the `applied` load on each freedom."""
    deformation, rigid = np.zeros(system.count), np.zeros(system.rigid_modes.shape[1])
    stretch, springs = -laws.offsets, laws.guess
    scale = float(np.abs(applied) @ system.weights)
    scale = scale or float(np.maximum(laws.positive, laws.negative) * np.abs(laws.offsets) @ system.spring_weights) or 1

    def unbalanced() -> Floats:
        return applied - system.resistance(deformation) - system.spread(springs * stretch)

    def is_same(forces: Floats, stretch: Floats) -> bool:
        return bool(np.abs(laws.at(stretch) * stretch - forces) @ system.spring_weights <= TOLERANCE * scale)

    resultants, loads = applied @ system.rigid_modes, applied - system.spread(springs * stretch)
    for iteration in range(1, MAX_ITERATIONS + 1):
        factors = system.factorised(np.maximum(springs, laws.least))
        loads = unbalanced() if iteration > 1 else loads
        drift = factors.loose @ (resultants @ factors.loose)
        is_drifting = np.abs(drift).max() > TOLERANCE * scale * system.greatest_translation
        if is_drifting and iteration > 1:
            # Nothing resists this resultant yet: move the body until springs do.
            change = system.rigid_stretch @ drift
            if np.abs(change).max(initial=0) < 1e-9 * np.abs(system.rigid_modes @ drift).max():
                raise NoSolution("unsupported")
            rigid = rigid + drift * _search(laws, stretch, change, -float(drift @ drift), 0.0)
            stretch = system.stretch(deformation, rigid) - laws.offsets
            springs = laws.at(stretch)
            continue

        step, rigid_step = factors.respond(loads)
        if iteration == 1:
            rigid_step = rigid_step + factors.centring(step, rigid_step)
        change = system.stretch(step, rigid_step)
        has_settled = not is_drifting and is_same(springs * stretch + factors.springs * change, stretch + change)
        if not has_settled and iteration > FULL_STEPS:
            slope = -float(loads @ (step + system.rigid_modes @ rigid_step))
            try:
                length = _search(laws, stretch, change, slope, max(float(step @ system.resistance(step)), 0.0))
            except NoSolution:
                raise NoSolution("mechanism") from None
            step, rigid_step, change = length * step, length * rigid_step, length * change
        deformation, rigid, stretch = deformation + step, rigid + rigid_step, stretch + change
        springs = laws.at(stretch)
        if has_settled:
            break
        if iteration % FULL_STEPS == 0 and iteration > 2 * FULL_STEPS and _is_mechanism(system, laws, springs):
            raise NoSolution("mechanism")
    else:
        raise NoSolution("not_converged")

    # One more pass with the same factors removes what rounding left on a fine mesh.
    step, rigid_step = factors.respond(unbalanced())
    deformation, rigid = deformation + step, rigid + rigid_step
    stretch = stretch + system.stretch(step, rigid_step)
    shift = factors.centring(deformation, rigid)
    if is_same(laws.at(stretch) * stretch, centred := stretch + system.rigid_stretch @ shift):
        rigid, stretch = rigid + shift, centred

    springs = laws.at(stretch)
    if _is_mechanism(system, laws, springs):
        raise NoSolution("mechanism")
    residual = float(np.abs(unbalanced() * system.weights).max() / scale)
    if not residual <= WORST_RESIDUAL:
        raise NoSolution("ill_conditioned")
    return Equilibrium(deformation, system.rigid_modes @ rigid, stretch, springs * stretch, iteration, residual)
