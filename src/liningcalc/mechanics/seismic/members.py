"""The beams: segments, haunched gull-wing segments, and columns with a device at the head. Per metre of tunnel."""

import math
from collections.abc import Callable
from dataclasses import astuple, dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.beam import Beams
from liningcalc.mechanics.seismic.outline import Outline

GRAVITY = 9.80665
_GAUSS = np.polynomial.legendre.leggauss(8)


@dataclass(frozen=True)
class Rigidity:
    axial: float
    """EA"""
    bending: float
    """EI"""
    mass: float = 0.0
    """Per length."""


@dataclass(frozen=True)
class Members:
    segment: Rigidity
    haunch: tuple[Rigidity, Rigidity] | None = None
    """At its far end and at the column; linear in between."""
    column: Rigidity | None = None


@dataclass(frozen=True)
class Device:
    """Springs between a column's head and the lining. Zero is free and infinity rigid; the default is no device.

    Along the column it is rigid, as in Kaneko et al.
    """

    shear: float = math.inf
    rotational: float = math.inf


def lining_sections(outline: Outline, members: Members) -> Floats:
    """Rows of EA, EI and mass, at the middle of each element of the outline."""
    sections = np.outer(astuple(members.segment), np.ones(len(outline.points)))
    if members.haunch:
        far, near = np.array([astuple(end) for end in members.haunch])[:, :, None]
        sections[:, outline.in_haunch] = far + outline.haunch[outline.in_haunch].mean(axis=1) * (near - far)
    return sections


def lining_beams(outline: Outline, members: Members) -> Beams:
    """One beam for each element of the outline."""
    axial, bending, _ = lining_sections(outline, members)
    return Beams(outline.points, np.roll(outline.points, -1, axis=0), axial, bending)


def middle_displacement(beams: Beams) -> Floats:
    """The (n, 2, 6) matrices that give x and y at mid-length, where the ground's mid-side node is tied to the beam."""
    matrices = np.tile(np.eye(2, 3) / 2, (len(beams.lengths), 1, 2))
    matrices[:, :, 2] = beams.left * beams.lengths[:, None] / 8
    matrices[:, :, 5] = -matrices[:, :, 2]
    return matrices


@dataclass(frozen=True)
class ColumnElement:
    """An upright cantilever from the foot, in series with the device's springs."""

    opening: Floats
    """From (x, y, rotation) at foot and head to the head's movement against the foot's rigid extension."""
    flexibility: Floats
    """Of the cantilever alone, at its tip."""
    resistance: Floats
    """From that movement to the force and moment that the lining puts on the head."""

    @property
    def stiffness(self) -> Floats:
        return self.opening.T @ self.resistance @ self.opening


@dataclass(frozen=True)
class ColumnLoad:
    """A column's own inertia, and what it does to the bare cantilever."""

    force: float
    moment: float
    """About the foot, anticlockwise."""
    tip: Floats
    """x, y and the rotation."""


def column_load(foot: float, head: float, section: Rigidity, acceleration: Callable[[Floats], Floats]) -> ColumnLoad:
    """Between two depths, under the ground's acceleration at each depth."""
    height = foot - head
    above, weights = height * (_GAUSS[0] + 1) / 2, height * _GAUSS[1] / 2
    forces = section.mass * acceleration(foot - above) * weights
    sway, turn = forces @ (above**2 * (3 * height - above) / 6), -forces @ above**2 / 2
    return ColumnLoad(float(forces.sum()), -float(forces @ above), np.array([sway, 0, turn]) / section.bending)


def column_element(height: float, section: Rigidity, device: Device) -> ColumnElement:
    opening = np.array([[-1, 0, height, 1, 0, 0], [0, -1, 0, 0, 1, 0], [0, 0, -1, 0, 0, 1]])
    sway, coupled, bend = np.array([height**3 / 3, -(height**2) / 2, height]) / section.bending
    flexibility = np.array([[sway, 0, coupled], [0, height / section.axial, 0], [coupled, 0, bend]])
    springs = np.array([device.shear, math.inf, device.rotational])
    held = np.flatnonzero(springs > 0)
    resistance = np.zeros((3, 3))
    resistance[np.ix_(held, held)] = np.linalg.inv(flexibility[np.ix_(held, held)] + np.diag(1 / springs[held]))
    return ColumnElement(opening, flexibility, resistance)
