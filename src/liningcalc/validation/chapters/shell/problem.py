"""A small shaft that calls on every part of the shell at once, and what OpenSees finds for it."""

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.shaft.polygon import JointSprings, PolygonRing
from liningcalc.mechanics.shaft.shell.forces import read_forces
from liningcalc.mechanics.shaft.shell.model import Course, Prop, Shell

DIRECTION = 0.2
SHAFT = Shell(
    PolygonRing(5.0, 6, (2, 1), 28e9, 28e9 / 12, JointSprings(4e8, 2e8, 8e8)),
    thickness=1.0,
    modulus=28e9,
    poisson_ratio=0.2,
    courses=[
        Course((0.0, 7.0), (100e3, 300e3), uneven=(100e3, 150e3), outside=30e6),
        Course((7.0, 10.0), (300e3, 300e3), 200e6, (200e3, 600e3), (150e3, 150e3), 200e6),
    ],
    slab=Prop(2.0, stiffness=5e8, share=0.7),
)
DEPTHS = np.arange(0.25, 10, 0.5)
"""Where the wall's forces are compared: the middles of OpenSees's elements."""


def fields() -> dict[str, Floats]:
    """With the slab: each over the angles and the depths."""
    directions = np.array([DIRECTION])
    forces = read_forces(SHAFT, SHAFT.solve(directions, SHAFT.solve(directions)))
    found = {f"joint_{name}": getattr(forces.joints, name)[:, 0] for name in ("moment", "thrust", "shear", "in_plane")}
    for name in ("inward", "moment", "thrust", "cross_moment", "cross_thrust", "twisting", "in_plane"):
        lines = getattr(forces.vertical, name)[:, 0]
        found[name] = np.array([np.interp(DEPTHS, forces.vertical.depths, each) for each in lines])
    return found
