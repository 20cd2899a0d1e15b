"""The pressures on a ring, and the nodal forces that stand for them exactly."""

import math
from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.beam import Floats


@dataclass(frozen=True)
class Hydrostatic:
    """Radial pressure on the centroid line: unit_weight × max(axis_head − R cos θ, 0)."""

    axis_head: float
    unit_weight: float

    def dry_angle(self, radius: float) -> float:
        """The angle from the crown to the water table."""
        return math.acos(min(max(self.axis_head / radius, -1.0), 1.0))

    def buoyancy(self, radius: float) -> float:
        dry = self.dry_angle(radius)
        return self.unit_weight * radius**2 * (math.pi - dry + math.sin(dry) * math.cos(dry))


@dataclass(frozen=True)
class RingLoads:
    """Pressures on the projections of the centroid line, and the self weight per length of it.

    `vertical` presses down on the upper half and `reaction` up on the lower half. The set balances when
    reaction = vertical + π × self_weight − buoyancy / 2R.
    """

    vertical: float
    reaction: float
    horizontal_top: float
    horizontal_bottom: float
    self_weight: float
    water: Hydrostatic | None = None


def arc_forces(loads: RingLoads, radius: float, edges: Floats) -> tuple[Floats, Floats]:
    """Forces at the start and at the end of each arc, with the resultant and the moment of the load on it.

    `edges` run from 0 to 2π. Being exact, the forces balance on any mesh, even or not.
    """
    x, y = radius * np.sin(edges), radius * np.cos(edges)
    # Fx, Fy and the anticlockwise moment about the centre, of the load from the crown to each edge, but for constants.
    upper_x = radius * (np.sin(np.minimum(edges, np.pi / 2)) + np.sin(np.maximum(edges, 1.5 * np.pi)))
    lower_x = radius * np.sin(np.clip(edges, np.pi / 2, 1.5 * np.pi))
    lower_squared = lower_x**2
    mean = (loads.horizontal_top + loads.horizontal_bottom) / 2
    gradient = (loads.horizontal_top - loads.horizontal_bottom) / (2 * radius)
    horizontal = mean * y + gradient * y**2 / 2
    vertical = -loads.vertical * upper_x - loads.reaction * lower_x - loads.self_weight * radius * edges
    moment = (
        -(loads.vertical * (x**2 - lower_squared) + loads.reaction * lower_squared) / 2
        - (mean * y**2 / 2 + gradient * y**3 / 3)
        + loads.self_weight * radius * y
    )
    if (water := loads.water) is not None:
        dry = water.dry_angle(radius)
        wet = np.clip(edges, dry, 2 * np.pi - dry)
        sin, cos = np.sin(wet), np.cos(wet)
        horizontal += water.unit_weight * radius * (water.axis_head * cos - radius * cos**2 / 2)
        vertical -= water.unit_weight * radius * (water.axis_head * sin - radius * (wet + sin * cos) / 2)

    fx, fy, dx, dy = np.diff(horizontal), np.diff(vertical), np.diff(x), np.diff(y)
    about_middle = np.diff(moment) - ((x[:-1] + dx / 2) * fy - (y[:-1] + dy / 2) * fx)
    couple = np.column_stack([-dy, dx]) * (about_middle / (dx**2 + dy**2))[:, None]
    half = np.column_stack([fx, fy]) / 2
    return half - couple, half + couple
