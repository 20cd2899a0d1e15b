"""The parabola-rectangle stress block of concrete in compression. Functions take floats or arrays."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

PEAK_STRAIN = 0.002


def stress_ratio(strain: ArrayLike) -> Array:
    """Stress over peak stress: r(2 − r) up to the peak strain, 1 beyond it, and 0 in tension."""
    r = np.clip(np.asarray(strain, dtype=float) / PEAK_STRAIN, 0.0, 1.0)
    return r * (2 - r)


def block_factors(face_strain: ArrayLike) -> tuple[Array, Array]:
    """For a block that ends at the neutral axis: mean over peak stress, and the resultant's depth over the block's."""
    r = np.asarray(face_strain, dtype=float) / PEAK_STRAIN
    rising, past = np.minimum(r, 1.0), np.maximum(r, 1.0)
    mean = np.where(r <= 1, rising - rising**2 / 3, 1 - 1 / (3 * past))
    depth = np.where(r <= 1, (4 - rising) / (12 - 4 * rising), 1 - (6 * past**2 - 1) / (4 * past * (3 * past - 1)))
    return mean, depth
