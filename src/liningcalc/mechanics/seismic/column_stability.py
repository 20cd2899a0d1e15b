"""One column under thrust, between its device and a lining that gives way: its buckling load and its moments."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import eigh

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.members import Device
from liningcalc.mechanics.seismic.model import ColumnResponse

_ELEMENTS = 12
_COUNT = 2 * _ELEMENTS + 4
"""The sway and slope of each node from the foot up, then those of the lining at the head."""
_RIGID = 1e6
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


@dataclass(frozen=True)
class Column:
    height: float
    bending_stiffness: float
    device: Device
    flexibility: Floats
    """Of the lining and the ground, 4 × 4: x and the anticlockwise rotation at the foot, then at the head."""

    @cached_property
    def _element(self) -> tuple[Floats, Floats]:
        """Its bending stiffness, and what a unit thrust takes from that."""
        length = self.height / _ELEMENTS
        scale = np.tile([[1, length], [length, length**2]], (2, 2))
        return _BENDING * scale * self.bending_stiffness / length**3, _GEOMETRIC * scale / length

    @cached_property
    def _matrices(self) -> tuple[Floats, Floats]:
        stiffness, geometric = np.zeros((2, _COUNT, _COUNT))
        for first in range(0, 2 * _ELEMENTS, 2):
            stiffness[first : first + 4, first : first + 4] += self._element[0]
            geometric[first : first + 4, first : first + 4] += self._element[1]
        for index, spring in enumerate((self.device.shear, self.device.rotational)):
            pair, rigid = [index - 4, index - 2], _RIGID * self._element[0][index, index]
            stiffness[np.ix_(pair, pair)] += min(spring, rigid) * np.array([[1, -1], [-1, 1]])
        # An upright member's slope is its clockwise rotation.
        ends, signs = [0, 1, -2, -1], np.tile([[1, -1], [-1, 1]], (2, 2))
        stiffness[np.ix_(ends, ends)] += signs * np.linalg.inv(self.flexibility)
        return stiffness, geometric

    @cached_property
    def _softenings(self) -> list[Floats]:
        """With the thrust upright, and square to a device's plate that turns with the lining."""
        geometric, slip, slope = self._matrices[1], np.zeros(_COUNT), np.eye(_COUNT)[-1]
        if math.isinf(self.device.shear):
            return [geometric]
        slip[[-4, -2]] = 1, -1
        return [geometric, geometric - np.outer(slip, slope) - np.outer(slope, slip)]

    @cached_property
    def buckling_load(self) -> float:
        return 1 / max(float(eigh(each, self._matrices[0], eigvals_only=True)[-1]) for each in self._softenings)

    def greatest_moment(self, response: ColumnResponse, thrust: float) -> float:
        """Along the column, when a thrust below the buckling load acts on the shape that shaking gives it."""
        along, step = np.linspace(0, 1, _ELEMENTS + 1), 1e-4
        slope = (response.sway(along + step) - response.sway(along - step)) / (2 * step * self.height)
        lining = response.drift, -response.head_rotation - response.device_rotation
        shaken, stiffness = np.append(np.column_stack([response.sway(along), slope]), lining), self._matrices[0]
        moved = shaken + [
            np.linalg.solve(stiffness - thrust * each, thrust * each @ shaken) for each in self._softenings
        ]
        ends = moved[:, np.arange(0, 2 * _ELEMENTS, 2)[:, None] + np.arange(4)]
        return float(np.abs(ends @ (self._element[0] - thrust * self._element[1]))[..., 1::2].max())
