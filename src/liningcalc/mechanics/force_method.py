"""A ring under known loads by the elastic-centre method: a cross-check that shares no code with the frame.

The ring is cut at the crown, its statics are integrated along the true circle, and three redundants close the cut.
"""

from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.ring_loads import RingLoads

_POINTS = 0.5 + np.array([-1.0, 0.0, 1.0]) * 0.15**0.5  # Gauss's rule on 0 to 1
_WEIGHTS = np.array([5.0, 8.0, 5.0]) / 18


@dataclass(frozen=True)
class ForceMethodSolution:
    angles: Floats
    moment: Floats
    thrust: Floats
    shear: Floats
    radial: Floats
    tangential: Floats


def ring_by_force_method(
    radius: float,
    axial_stiffness: float,
    bending_stiffness: float,
    loads: RingLoads,
    angles: Floats,
    radial_pressure: Floats,
    horizontal_pressure: Floats,
    tangential_pressure: Floats | float = 0.0,
) -> ForceMethodSolution:
    """Forces and displacements at evenly spaced `angles`, under `loads` and the ground's reactions at those angles.

    `radial_pressure` acts inward on the arc, `horizontal_pressure` inward on the vertical projection and
    `tangential_pressure` anticlockwise on the arc. `axial_stiffness` may be infinite. The mean rigid motion is zero.
    """
    inward = radial_pressure + horizontal_pressure * np.sin(angles) ** 2
    anticlockwise = tangential_pressure + horizontal_pressure * np.sin(angles) * np.cos(angles)
    pressures = np.array([inward, anticlockwise])
    moment, thrust, shear = closed_ring_forces(radius, axial_stiffness, bending_stiffness, loads, angles, pressures)
    radial, tangential = _displacements(radius**2 * moment / bending_stiffness, -radius * thrust / axial_stiffness)
    return ForceMethodSolution(angles, moment, thrust, shear, radial, tangential)


def closed_ring_forces(
    radius: float,
    axial_stiffness: float,
    bending_stiffness: float,
    loads: RingLoads,
    angles: Floats,
    pressures: Floats,
    point_forces: Floats | None = None,
    kinks: Floats | float = 0.0,
) -> tuple[Floats, Floats, Floats]:
    """Moment, thrust and shear at any rising `angles` from 0, with the rotations `kinks` of joints there.

    `pressures` and `point_forces` have two rows, inward and anticlockwise. A point force acts just past its angle.
    """
    sin, cos = np.sin(angles), np.cos(angles)
    steps = np.diff(angles, append=2 * np.pi)

    # The load has kinks at the springlines and at the water table; no interval of the quadrature spans one.
    corners = np.array([np.pi / 2, loads.water.dry_angle(radius) if loads.water else 0.0])
    corners = np.concatenate([corners, *(profile.angles for profile in loads.profiles)])
    edges = np.sort(np.concatenate([angles, corners, 2 * np.pi - corners]))
    inside = edges[:-1, None] + np.diff(edges)[:, None] * _POINTS
    on_arcs = _intensity(loads, radius, inside) @ _WEIGHTS * np.diff(edges) * radius
    from_loads = np.cumsum(np.hstack([np.zeros((3, 1)), on_arcs]), axis=1)[:, np.searchsorted(edges, angles)]

    def resolved(rows: Floats) -> Floats:
        return np.array([-rows[0] * sin - rows[1] * cos, -rows[0] * cos + rows[1] * sin, radius * rows[1]])

    reactions = resolved(pressures)
    gained = (reactions + np.roll(reactions, -1, axis=1)) / 2 * radius * steps
    if point_forces is not None:
        gained += resolved(point_forces)
    fx, fy, about_centre = from_loads + np.cumsum(gained, axis=1) - gained
    moment = radius * (sin * fy - cos * fx) - about_centre
    thrust = fx * cos - fy * sin
    shear = fx * sin + fy * cos

    # The redundants are a moment and two forces at the elastic centre.
    lengths = radius * (steps + np.roll(steps, 1)) / 2
    unit_moment = np.array([np.ones_like(sin), radius * cos, radius * sin])
    unit_thrust, unit_shear = np.array([0 * sin, -cos, -sin]), np.array([0 * sin, -sin, cos])
    bending, axial = unit_moment * lengths / bending_stiffness, unit_thrust * lengths / axial_stiffness
    gaps = bending @ moment + axial @ thrust + (unit_moment * kinks).sum(axis=1)
    redundants = np.linalg.solve(bending @ unit_moment.T + axial @ unit_thrust.T, -gaps)
    return moment + redundants @ unit_moment, thrust + redundants @ unit_thrust, shear + redundants @ unit_shear


def _intensity(loads: RingLoads, radius: float, angles: Floats) -> Floats:
    """The load per length of arc, to the right and upward, and its anticlockwise moment about the centre."""
    sin, cos = np.sin(angles), np.cos(angles)
    side = loads.horizontal_top + (loads.horizontal_bottom - loads.horizontal_top) * (1 - cos) / 2
    water = sum(each.unit_weight * np.maximum(each.axis_head - radius * cos, 0.0) for each in loads.waters)
    water = water - loads.ovalling * 2 * sin * cos
    upward = -(np.where(cos > 0, loads.vertical, loads.reaction) + water) * cos - loads.self_weight
    x, y = np.sum([(-(side + water) * sin, upward), *(each.intensity(angles) for each in loads.profiles)], axis=0)
    return np.array([x, y, radius * (sin * y - cos * x)])


def _displacements(bending: Floats, stretching: Floats) -> tuple[Floats, Floats]:
    """Solve w'' + w = bending + stretching and v' + w = stretching, harmonic by harmonic."""
    bend, stretch = np.fft.rfft(bending), np.fft.rfft(stretching)
    order = np.arange(len(bend))
    radial = (bend + stretch) / np.where(order == 1, 1, 1 - order**2)
    radial[1] = stretch[1] / 2  # any other value adds a translation
    tangential = np.zeros_like(radial)
    tangential[1:] = (stretch - radial)[1:] / (1j * order[1:])
    return np.fft.irfft(radial, len(bending)), np.fft.irfft(tangential, len(bending))
