"""Layered ground with one water table."""

from itertools import pairwise

import numpy as np

from hunt.design import Table
from hunt.model.common import Array


class Soil:
    def __init__(self, ground: Table, water_depth: float | None) -> None:
        self.ground, self.layers = ground, ground["layers"]
        self.bottoms = np.cumsum([layer["thickness"] for layer in self.layers])
        self.water_depth = 1e5 if water_depth is None else water_depth
        self.water_weight = ground.get("water_unit_weight", 10.0)

    def index(self, z: Array | float) -> Array:
        return np.minimum(np.searchsorted(self.bottoms, z), len(self.layers) - 1)

    def value(self, key: str, z: Array | float, default: float = 0.0) -> Array:
        """A layer's own value at each depth, or else the ground's."""
        return np.array([layer.get(key, self.ground.get(key, default)) for layer in self.layers])[self.index(z)]

    def is_combined(self, z: Array | float) -> Array:
        return self.value("water_pressure", z) == "combined"

    def water(self, z: Array | float) -> Array:
        return self.water_weight * np.maximum(z - self.water_depth, 0)

    def cuts(self, top: float, bottom: float) -> list[float]:
        return sorted({top, bottom, *(float(z) for z in (*self.bottoms, self.water_depth) if top < z < bottom)})

    def unit_weight(self, z: float, is_total: bool) -> float:
        layer = self.layers[self.index(z)]
        if is_total or z < self.water_depth:
            return layer["unit_weight"]
        return layer.get("submerged_unit_weight", layer["unit_weight"] - self.water_weight)

    def weight(self, top: float, z: Array | float, is_total: bool = False) -> Array:
        """That of the soil from `top` down to each depth: effective, unless it is total."""
        cuts = self.cuts(top, max(np.max(z), top) + 1)
        slices = [self.unit_weight((a + b) / 2, is_total) * (b - a) for a, b in pairwise(cuts)]
        return np.interp(z, cuts, np.cumsum([0, *slices]))

    def at_rest(self, z: Array, effective: Array, water: Array) -> tuple[Array, Array]:
        """The horizontal pressure that counts as earth, and that which counts as water."""
        is_combined = self.is_combined(z)
        return self.value("lateral_coefficient", z) * (effective + water * is_combined), water * ~is_combined
