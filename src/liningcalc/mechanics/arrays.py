"""The array types, and the choice among equal values."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Vectors = NDArray[np.complex128]
"""In a plane, each as x + iy."""


def as_vectors(rows: Floats) -> Vectors:
    """From rows that begin with x and y."""
    return rows[:, 0] + 1j * rows[:, 1]


def as_columns(vectors: Vectors) -> Floats:
    """One row of x and y for each."""
    return np.ascontiguousarray(vectors).view(float).reshape(-1, 2)


def among_greatest(values: Floats) -> NDArray[np.bool_]:
    """Which values equal the greatest, but for rounding error."""
    greatest = float(values.max())
    return values >= (greatest - 1e-7 * abs(greatest) if np.isfinite(greatest) else greatest)


def first_greatest(values: Floats) -> int:
    """The index of the greatest value. Of mirror points that differ by rounding error, always the first."""
    return int(np.argmax(among_greatest(values)))
