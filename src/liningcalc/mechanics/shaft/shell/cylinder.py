"""The shell as a plain, long cylinder with no ground, for comparison with closed forms."""

import math
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.mechanics.shaft.polygon import PolygonRing
from liningcalc.mechanics.shaft.shell.forces import read_forces
from liningcalc.mechanics.shaft.shell.model import Course, Prop, Shell

SIDES = 180
_LONG = 12
"""A cylinder this many times 1/β high does not feel its top at its base."""


@dataclass(frozen=True)
class Cylinder:
    """Under pressures of one. The base is fixed under the even pressure, and free under the uneven one."""

    hoop_thrust: float
    base_moment: float
    base_shear: float
    ovalling_moment: float


def solve_cylinder(radius: float, thickness: float, modulus: float, poisson_ratio: float) -> Cylinder:
    height = _LONG * math.sqrt(radius * thickness) / (3 * (1 - poisson_ratio**2)) ** 0.25
    ring = PolygonRing(radius, SIDES, (1, 1), modulus * thickness, modulus * thickness**3 / 12, None)
    even, ahead = Course((0.0, height), (1.0, 1.0)), np.zeros(1)
    held = Shell(ring, thickness, modulus, poisson_ratio, [even], Prop(height, holds_rotation=True))
    pressed = read_forces(held, held.solve(ahead, held.solve(ahead)))
    free = replace(held, courses=[replace(even, pressure=(0.0, 0.0), uneven=(1.0, 1.0))], slab=None)
    ovalled = read_forces(free, free.solve(ahead)).hoop
    around = ovalled.moment.mean(axis=(1, 2))
    return Cylinder(
        float(pressed.hoop.thrust[..., 0].mean()),
        float(pressed.vertical.moment[..., -1].mean()),
        float(pressed.vertical.shear[..., -1].mean()),
        float(2 * np.mean(around * np.cos(2 * ovalled.angles))),
    )
