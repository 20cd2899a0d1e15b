"""The elastic section whose concrete takes no tension."""

import numpy as np

from hunt.model.common import Array, bisect


def stresses(
    b: float, h: float, steel: list[tuple[float, float]], n: float, M: Array, N: Array, *, slack: bool = False
) -> tuple[Array, Array]:
    """The greatest concrete stress, and the tension in each (depth from the outer face, area) of steel.

    The stress is a + c·y, with y from -1 at the inner face to 1 at the outer. Only the direction of (a, c) is unknown,
    and it lies within a right angle of the forces' own, because the work that they do is positive.
    """
    y = np.array([1 - 2 * depth / h for depth, _ in steel])[:, None]
    areas = n * np.array([area for _, area in steel])
    m = 2 * M / h

    def resultants(angle: Array) -> tuple[Array, Array]:
        a, c = np.cos(angle), np.sin(angle)
        slope = np.abs(c) + 1e-300
        edge = np.minimum(np.maximum(-a / slope, -1), 1)
        first, second = (1 - edge * edge) / 2, (1 - edge * edge * edge) / 3
        in_steel = np.minimum(a + c * y, 0) if slack else a + c * y
        force = b * h / 2 * (a * (1 - edge) + slope * first) + areas @ in_steel
        return force, b * h / 2 * np.sign(c) * (a * first + slope * second) + areas @ (in_steel * y)

    def is_past(angle: Array) -> Array:
        force, moment = resultants(angle)
        return N * moment > m * force

    aim = np.arctan2(m, N)
    angle = bisect(is_past, aim - np.pi / 2, aim + np.pi / 2)
    scale = np.hypot(N, m) / np.hypot(*resultants(angle))
    a, c = scale * np.cos(angle), scale * np.sin(angle)
    return np.maximum(a + np.abs(c), 0), -n * (a + c * y)


def neutral_axis(b: float, d: float, transformed_area: float) -> float:
    """Its depth in pure bending, with tension steel alone."""
    return (np.sqrt(transformed_area**2 + 2 * b * d * transformed_area) - transformed_area) / b
