"""Plane shapes for drawings. Angles run clockwise from the top, as on the ring."""

import numpy as np
from numpy.typing import ArrayLike

from liningcalc.trace.figure import Point, points


def polar(radius: ArrayLike, angles: ArrayLike, centre: Point = (0.0, 0.0)) -> tuple[Point, ...]:
    """Points by their radius and angle."""
    r, angle = np.broadcast_arrays(np.atleast_1d(radius), np.atleast_1d(angles))
    return points((centre[0] + r * np.sin(angle)).tolist(), (centre[1] + r * np.cos(angle)).tolist())


def circle(radius: float, centre: Point = (0.0, 0.0), sides: int = 96) -> tuple[Point, ...]:
    """As a closed line."""
    return polar(radius, np.linspace(0, 2 * np.pi, sides + 1), centre)


def rectangle(left: float, bottom: float, right: float, top: float) -> tuple[Point, ...]:
    """As a closed line."""
    return (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)


def pairs(tails: tuple[Point, ...], heads: tuple[Point, ...]) -> tuple[Point, ...]:
    """The points of `Segments` or `Arrows`."""
    return tuple(point for pair in zip(tails, heads, strict=True) for point in pair)
