"""The beams: segments, haunched gull-wing segments, and columns with a device at the head. Per metre of tunnel."""

import math
from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.seismic.outline import Floats, Outline


@dataclass(frozen=True)
class Section:
    axial: float
    """EA"""
    bending: float
    """EI"""


@dataclass(frozen=True)
class Members:
    segment: Section
    haunch: tuple[Section, Section] | None = None
    """At its far end and at the column; linear in between."""
    column: Section | None = None


@dataclass(frozen=True)
class Device:
    """Springs between a column's head and the lining. Zero is free and infinity rigid; the default is no device.

    Along the column it is rigid, as in Kaneko et al.
    """

    shear: float = math.inf
    rotational: float = math.inf


def beam_stiffness(length: float, section: Section) -> Floats:
    """Euler–Bernoulli, for (along, across, rotation) at each end."""
    matrix = np.zeros((6, 6))
    matrix[np.ix_([0, 3], [0, 3])] = section.axial / length * np.array([[1, -1], [-1, 1]])
    scale = np.array([1, length, 1, length])
    pattern = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    matrix[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = section.bending / length**3 * pattern * np.outer(scale, scale)
    return matrix


@dataclass(frozen=True)
class LiningBeams:
    """One beam for each element of the outline. Every matrix acts on (x, y, rotation) at both ends."""

    chords: Floats
    stiffness: Floats
    middle: Floats
    """Gives the x and y displacement at mid-length, which the ground's mid-side node is tied to."""


def lining_beams(outline: Outline, members: Members) -> LiningBeams:
    chords = np.diff(outline.points[outline.elements], axis=1)[:, 0]
    stiffness, middle = [], []
    for chord, position in zip(chords, outline.haunch.mean(axis=1), strict=True):
        section = members.segment
        if members.haunch and not math.isnan(position):
            far, near = members.haunch
            section = Section(
                far.axial + position * (near.axial - far.axial), far.bending + position * (near.bending - far.bending)
            )
        length = float(np.linalg.norm(chord))
        c, s = chord / length
        rotate = np.kron(np.eye(2), np.array([[c, s, 0], [-s, c, 0], [0, 0, 1]]))
        stiffness.append(rotate.T @ beam_stiffness(length, section) @ rotate)
        x, y = chord / 8
        middle.append([[0.5, 0, -y, 0.5, 0, y], [0, 0.5, x, 0, 0.5, -x]])
    return LiningBeams(chords, np.array(stiffness), np.array(middle))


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


def column_element(height: float, section: Section, device: Device) -> ColumnElement:
    opening = np.array([[-1, 0, height, 1, 0, 0], [0, -1, 0, 0, 1, 0], [0, 0, -1, 0, 0, 1]])
    sway, coupled, bend = np.array([height**3 / 3, -(height**2) / 2, height]) / section.bending
    flexibility = np.array([[sway, 0, coupled], [0, height / section.axial, 0], [coupled, 0, bend]])
    springs = np.array([device.shear, math.inf, device.rotational])
    held = np.flatnonzero(springs > 0)
    resistance = np.zeros((3, 3))
    resistance[np.ix_(held, held)] = np.linalg.inv(flexibility[np.ix_(held, held)] + np.diag(1 / springs[held]))
    return ColumnElement(opening, flexibility, resistance)
