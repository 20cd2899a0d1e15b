"""The parabola-rectangle stress block of concrete in compression. Functions take floats or arrays."""

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.mechanics.arrays import Floats

PEAK_STRAIN = 0.002


def stress_ratio(strain: ArrayLike) -> Floats:
    """Stress over peak stress: r(2 − r) up to the peak strain, 1 beyond it, and 0 in tension."""
    r = np.clip(np.asarray(strain, dtype=float) / PEAK_STRAIN, 0.0, 1.0)
    return np.asarray(r * (2 - r))


def block_factors(face_strain: ArrayLike) -> tuple[Floats, Floats]:
    """For a block that ends at the neutral axis: mean over peak stress, and the resultant's depth over the block's."""
    r = np.asarray(face_strain, dtype=float) / PEAK_STRAIN
    rising, past = np.minimum(r, 1.0), np.maximum(r, 1.0)
    # Each is its value up to the peak, plus what it gains past the peak: root finding calls this too often to branch.
    beyond = 1 - 1 / past
    mean = rising * (1 - rising / 3) + beyond / 3
    depth = (4 - rising) / (12 - 4 * rising) + beyond * (1 + 2 * beyond) / (16 + 8 * beyond)
    return mean, depth


def face_strain_for(mean_ratio: ArrayLike) -> Floats:
    """The face strain whose block has this mean over peak stress, from 0 up to but not 1."""
    mean = np.asarray(mean_ratio, dtype=float)
    r = np.where(mean <= 2 / 3, 1.5 - np.sqrt(np.maximum(2.25 - 3 * mean, 0)), 1 / (3 * (1 - mean)))
    return np.asarray(PEAK_STRAIN * r)
