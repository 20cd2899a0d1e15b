"""Concrete in compression, and the sizes of bars."""

import re

import numpy as np

from hunt.model.common import Array
from hunt.units import MPA

# Designation: nominal diameter in mm, and area in mm².
BARS = {
    **{6: (6.35, 31.67), 10: (9.53, 71.33), 13: (12.7, 126.7), 16: (15.9, 198.6), 19: (19.1, 286.5)},
    **{22: (22.2, 387.1), 25: (25.4, 506.7), 29: (28.6, 642.4), 32: (31.8, 794.2), 35: (34.9, 956.6)},
    **{38: (38.1, 1140), 41: (41.3, 1340), 51: (50.8, 2027)},
}
_FIBRES = (np.arange(60) + 0.5) / 60


def bars(text: str, width: float) -> tuple[float, int, float]:
    """The count over this width, the designation, and the area of them all."""
    first, second = map(int, re.findall(r"\d+", text))
    count, size = (width * 1000 / second, first) if "@" in text else (first, second)
    return count, size, count * BARS[size][1] * 1e-6


def peak_stress(strength: float, factor: float = 1.0) -> float:
    return min(1 - 0.003 * strength / MPA, 0.85) * strength / factor


def ultimate_strain(strength: float) -> float:
    return min(max((155 - strength / MPA) / 30000, 0.0025), 0.0035)


def tensile_strength(strength: float) -> float:
    return 0.23 * (strength / MPA) ** (2 / 3) * MPA


def allowable_stress(strength: float) -> float:
    """That of the tabled grade below, and under the table a third of the strength."""
    grade = round(strength / MPA, 6)
    return strength / 3 if grade < 42 else min(16 + (grade - 42) // 3, 22) * MPA


def block(face_strain: Array | float, x: Array, h: float) -> tuple[Array, Array]:
    """Force and moment about mid-depth, for a unit width and a unit peak stress, summed over fibres."""
    depth = np.minimum(x, h)[:, None]
    y = depth * _FIBRES
    r = np.minimum(np.reshape(face_strain, (-1, 1)) * (1 - y / x[:, None]) / 0.002, 1)
    force = r * (2 - r) * depth / len(_FIBRES)
    return force.sum(axis=1), (force * (h / 2 - y)).sum(axis=1)
