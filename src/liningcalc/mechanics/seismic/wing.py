"""The axis of a gull-wing segment that levels out: a cubic, tangent to its circle and level at the column."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicHermiteSpline

from liningcalc.mechanics.arrays import Floats

_TOUCHING = 0.002
"""In metres: a level this near to the column's end is led through it."""


@dataclass(frozen=True)
class Wing:
    """It lies on one side of its circle's crown, and falls all the way to the column."""

    circle: int
    offset: float
    radius: float
    far: float
    column: float
    """The angles of its ends, clockwise from the crown."""
    height: float
    """Of its end at the column, above the centres."""

    @cached_property
    def _cubic(self) -> CubicHermiteSpline:
        ends = (self.far, self.radius * math.cos(self.far), -math.tan(self.far)), (self.column, self.height, 0.0)
        angles, heights, slopes = np.array(sorted(ends)).T
        return CubicHermiteSpline(self.offset + self.radius * np.sin(angles), heights, slopes)

    def spans(self, x: Floats) -> NDArray[np.bool_]:
        left, right = self._cubic.x
        return np.asarray((left - 1e-9 <= x) & (x <= right + 1e-9))

    def axis(self, x: Floats) -> tuple[Floats, Floats]:
        """Its height above the centres, and its slope."""
        return self._cubic(x), self._cubic(x, 1)

    def angle_at(self, height: float) -> float:
        """Where the lining passes a height on this side of the crown; off the arc if it never comes so low."""
        if height >= self.radius * math.cos(self.far):
            return math.copysign(math.acos(min(height / self.radius, 1.0)), self.column)
        if abs(height - self.height) < _TOUCHING:
            return self.column
        found = self._cubic.solve(height, extrapolate=False)
        return math.asin((found[0] - self.offset) / self.radius) if len(found) else math.copysign(math.pi, self.column)
