"""A ring with no ground springs, by the table of the conventional method. Nothing here comes from the program."""

import numpy as np

ANGLES = np.radians(np.arange(0, 180.01, 0.25))


def forces(R, p, q, g, angles=ANGLES):
    """M, N and Q under even vertical and horizontal pressures, and a weight on an even reaction."""
    s, c, rest, is_upper = np.sin(angles), np.cos(angles), np.pi - angles, angles <= np.pi / 2
    M = np.where(is_upper, 3 * np.pi / 8 - angles * s, -np.pi / 8 + rest * s - np.pi * s**2 / 2) - 5 * c / 6
    N = np.where(is_upper, angles * s, np.pi * s**2 - rest * s) - c / 6
    Q = np.where(is_upper, -angles * c, rest * c - np.pi * s * c) - s / 6
    return (
        R**2 * (p * (1 - 2 * s**2) / 4 + q * (1 - 2 * c**2) / 4 + g * M),
        R * (p * s**2 + q * c**2 + g * N),
        R * ((q - p) * s * c + g * Q),
    )
