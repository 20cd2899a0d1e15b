"""The shell of a shaft, against the closed forms of a cylinder and against OpenSees."""

import numpy as np

from liningcalc.trace.text import Catalogue
from liningcalc.validation.comparison import Chapter, Group
from liningcalc.validation.expected import MESHED, computed, stated

TEXT = Catalogue(__file__)
OPENSEES = {
    "inward": "1.893 mm",
    "cross_moment": "460.3 kN*m/m",
    "cross_thrust": "1860 kN/m",
    "moment": "224.1 kN*m/m",
    "thrust": "264.9 kN/m",
    "twisting": "73.68 kN*m/m",
    "in_plane": "141.5 kN/m",
    "joint_moment": "170.6 kN*m/m",
    "joint_shear": "118.1 kN/m",
    "joint_in_plane": "24.91 kN/m",
}
"""The greatest magnitudes that it finds for `problem.SHAFT`. A test runs it again."""
_COARSE = 0.05
"""OpenSees's mesh is of linear elements, four to a side."""
_PRESSURE, _MODULUS, _POISSON = 500e3, 30e9, 0.2


def _against_a_cylinder(group: Group, R: float, h: float) -> None:
    # The finite element library loads only when the comparisons run.
    from liningcalc.mechanics.shaft.shell.cylinder import solve_cylinder

    found, beta = solve_cylinder(R, h, _MODULUS, _POISSON), (3 * (1 - _POISSON**2) / (R * h) ** 2) ** 0.25
    for name, exact, unit in (
        ("hoop_thrust", R, "kN/m"),
        ("ovalling_moment", R**2 / 4, "kN*m/m"),
        ("base_moment", -1 / (2 * beta**2), "kN*m/m"),
        ("base_shear", -1 / beta, "kN/m"),
    ):
        expected, ours = computed(_PRESSURE * exact, unit, MESHED), _PRESSURE * getattr(found, name)
        group.add(name, TEXT(f"{name}_form"), expected, ours, evidence="independent")


def thick(group: Group) -> None:
    _against_a_cylinder(group, 13.0, 1.5)


def thin(group: Group) -> None:
    _against_a_cylinder(group, 13.0, 0.13)


def opensees(group: Group) -> None:
    from liningcalc.validation.chapters.shell.problem import fields

    ours = fields()
    for name, theirs in OPENSEES.items():
        group.add(name, TEXT("program"), stated(theirs, _COARSE), np.abs(ours[name]).max(), evidence="independent")


CHAPTER = Chapter("shell", TEXT, (thick, thin, opensees))
