"""The beams: segments, haunched gull-wing segments, and columns with a device at the head. Per metre of tunnel."""

import math
from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.beam import Beams
from liningcalc.mechanics.seismic.outline import Outline


@dataclass(frozen=True)
class Rigidity:
    axial: float
    """EA"""
    bending: float
    """EI"""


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


def lining_beams(outline: Outline, members: Members) -> Beams:
    """One beam for each element of the outline, with the section at its middle."""
    axial, bending = np.outer([members.segment.axial, members.segment.bending], np.ones(len(outline.points)))
    if members.haunch:
        far, near = members.haunch
        position = outline.haunch[outline.in_haunch].mean(axis=1)
        axial[outline.in_haunch] = far.axial + position * (near.axial - far.axial)
        bending[outline.in_haunch] = far.bending + position * (near.bending - far.bending)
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


def column_element(height: float, section: Rigidity, device: Device) -> ColumnElement:
    opening = np.array([[-1, 0, height, 1, 0, 0], [0, -1, 0, 0, 1, 0], [0, 0, -1, 0, 0, 1]])
    sway, coupled, bend = np.array([height**3 / 3, -(height**2) / 2, height]) / section.bending
    flexibility = np.array([[sway, 0, coupled], [0, height / section.axial, 0], [coupled, 0, bend]])
    springs = np.array([device.shear, math.inf, device.rotational])
    held = np.flatnonzero(springs > 0)
    resistance = np.zeros((3, 3))
    resistance[np.ix_(held, held)] = np.linalg.inv(flexibility[np.ix_(held, held)] + np.diag(1 / springs[held]))
    return ColumnElement(opening, flexibility, resistance)
