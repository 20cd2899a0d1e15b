"""A third-point bending test, simulated as in Kito et al., section 4(2), and the softening curve fitted to tests."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.softening import SofteningSection

OPENING_BOUNDS = (0.1e-3, 50e-3)
"""The critical openings that a fit may choose from."""
_FIT_POINTS = 60


@dataclass(frozen=True)
class BeamStates:
    faces: Floats
    angle: Floats
    load: Floats
    deflection: Floats  # the mean of the two loading points
    opening: Floats
    depth: Floats  # of the crack, over the height
    residual: float  # the greatest thrust left, over the tensile strength of the whole section


@dataclass(frozen=True)
class Beam:
    section: SofteningSection
    span: float
    elastic_modulus: float

    def at_openings(self, openings: Floats | Sequence[float]) -> BeamStates:
        return self._states(self.section.bent_to_opening(openings))

    def curve(self, last_opening: float, count: int = 120) -> BeamStates:
        """From no load, through the first crack, to an opening. The points crowd where the curve turns."""
        cracked = self.section.bent_to_opening(last_opening * np.linspace(0.0, 1.0, count) ** 3)
        return self._states(np.vstack([np.zeros((1, 2)), cracked]))

    def peak(self) -> BeamStates:
        low, high = 0.0, self.section.critical_opening
        for _ in range(5):
            openings = np.linspace(low, high, 41)
            best = int(self.at_openings(openings).load.argmax())
            low, high = openings[max(best - 1, 0)], openings[min(best + 1, 40)]
        return self.at_openings([openings[best]])

    def crack_depth_from(self, load: Floats, deflection: Floats, opening: Floats) -> Floats:
        """The crack depth ratio that a test's readings imply; zero where the deflection is all elastic."""
        angle = 6 * (deflection - self._elastic_deflection(load)) / self.span
        return np.divide(opening, angle * self.section.height, out=np.zeros_like(angle), where=angle > 0)

    def _elastic_deflection(self, load: Floats) -> Floats:
        rigidity = self.elastic_modulus * self.section.width * self.section.height**3 / 12
        return 5 * load * self.span**3 / (324 * rigidity)

    def _states(self, faces: Floats) -> BeamStates:
        section = self.section
        thrust, moment = section.forces(faces).T
        load = 6 * moment / self.span
        angle = (faces[:, 0] - faces[:, 1]) / section.height * section.influence_length
        deflection = self._elastic_deflection(load) + angle * self.span / 6
        residual = float(np.abs(thrust).max()) / (section.tensile_strength * section.width * section.height)
        opening, depth = section.crack_opening(faces), section.crack_depth(faces)
        return BeamStates(faces, angle, load, deflection, opening, depth, residual)


@dataclass(frozen=True)
class Measured:
    """A test's loads against rising deflections or openings, and the part of it to fit."""

    movement: Floats
    load: Floats
    is_opening: bool
    start: float


@dataclass(frozen=True)
class Fit:
    tensile_strength: float
    critical_opening: float
    error: float  # root mean square, over the mean measured load
    is_at_bound: bool


def fit_softening(beam: Beam, tests: Sequence[Measured], *, strength: bool = True, opening: bool = True) -> Fit:
    """Least squares on the load, at evenly spaced points of each test, so that no logging rate adds weight."""
    from scipy.optimize import least_squares

    section = beam.section
    places = [np.linspace(test.start, test.movement[-1], _FIT_POINTS) for test in tests]
    loads = np.concatenate([np.interp(at, test.movement, test.load) for at, test in zip(places, tests, strict=True)])
    per_deflection = 6 * section.height / beam.span
    reach = max(test.movement[-1] * (1.0 if test.is_opening else per_deflection) for test in tests)
    free = np.array([strength, opening])
    start = np.log([section.tensile_strength, section.critical_opening])
    low, high = np.log([(section.peak_stress / 1000, section.peak_stress), OPENING_BOUNDS]).T

    def parameters(chosen: Floats) -> Floats:
        both = start.copy()
        both[free] = chosen
        return np.exp(both)

    def misfit(chosen: Floats) -> Floats:
        tensile, critical = parameters(chosen)
        trial = replace(beam, section=replace(section, tensile_strength=tensile, critical_opening=critical))
        curve = trial.curve(1.05 * reach, 80)
        # A brittle beam snaps back, which a machine under displacement control records as a drop.
        deflection = np.maximum.accumulate(curve.deflection)
        simulated = [
            np.interp(at, curve.opening if test.is_opening else deflection, curve.load)
            for at, test in zip(places, tests, strict=True)
        ]
        return np.asarray((np.concatenate(simulated) - loads) / np.abs(loads).mean())

    chosen, is_at_bound = start[free], False
    if free.any():
        first = np.clip(start, low + 0.01, high - 0.01)[free]
        found = least_squares(misfit, first, bounds=(low[free], high[free]), diff_step=1e-6, xtol=1e-10, ftol=1e-12)
        if not found.success:
            raise NoSolution("not_converged")
        chosen = found.x
        is_at_bound = bool((np.minimum(chosen - low[free], high[free] - chosen) < 1e-3).any())
    tensile, critical = parameters(chosen)
    return Fit(float(tensile), float(critical), float(np.sqrt(np.mean(misfit(chosen) ** 2))), is_at_bound)


def strength_for_moment(section: SofteningSection, moment: float, opening: float) -> float:
    """The tensile strength with which the section carries `moment` at a crack `opening`, under no thrust."""
    from scipy.optimize import brentq

    def excess(strength: float) -> float:
        trial = replace(section, tensile_strength=strength)
        return float(trial.forces(trial.bent_to_opening(opening))[0, 1]) - moment

    low, high = 1e-9 * section.peak_stress, section.peak_stress
    if not excess(low) < 0 < excess(high):
        raise NoSolution("out_of_range")
    return float(brentq(excess, low, high, rtol=1e-12))
