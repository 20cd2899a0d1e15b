"""The pressures on a ring, and the nodal forces that stand for them exactly."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from liningcalc.mechanics.arrays import Floats, Vectors

_GAUSS = (np.array([-1.0, 0.0, 1.0]) * 0.6**0.5, np.array([5.0, 8.0, 5.0]) / 9)
_ALL_ROUND = np.linspace(0, 2 * np.pi, 361)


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


Direction = Literal["radial", "along", "weight", "horizontal", "vertical"]
"""Inward, downward along the ring, or straight down, on its length; inward, or downward, on its projections."""
Side = Literal["both", "right", "left"]


@dataclass(frozen=True)
class Profile:
    """Pressures at rising angles from the crown, on one side or on both, and none beyond them.

    An angle comes twice at a jump. Between angles a pressure is straight along the projection that it acts on.
    A load on one side would turn the ring, so an even shear all round goes with it and balances its torque.
    """

    direction: Direction
    angles: tuple[float, ...]
    pressures: tuple[float, ...]
    side: Side = "both"

    def intensity(self, angles: Floats) -> tuple[Floats, Floats]:
        """The load on a length of arc, to the right and upward."""
        x, y = self._own_intensity(angles)
        if self.side == "both":
            return x, y
        return x + self.balancing_shear * np.cos(angles), y - self.balancing_shear * np.sin(angles)

    @cached_property
    def balancing_shear(self) -> float:
        """Clockwise."""
        return float(self._integrated(self._own_intensity, _ALL_ROUND)[2, -1]) / math.tau

    def pressure_at(self, angles: Floats) -> Floats:
        """On whichever side it acts."""
        cos, own = np.cos(angles), np.array(self.angles)
        folded = np.arccos(cos)
        if self.direction == "horizontal":
            folded, own = -cos, -np.cos(own)
        elif self.direction == "vertical":
            folded, own = (np.where(at <= np.pi / 2, np.sin(at), 2 - np.sin(at)) for at in (folded, own))
        ends = np.clip(folded, own[0], own[-1])
        return np.where(np.abs(folded - ends) < 1e-12, np.interp(ends, own, self.pressures), 0.0)

    def _own_intensity(self, angles: Floats) -> tuple[Floats, Floats]:
        sin, cos, pressure = np.sin(angles), np.cos(angles), self.pressure_at(angles)
        if self.side != "both":
            pressure = np.where((sin > 0) == (self.side == "right"), pressure, 0.0)
        x, y = {
            "weight": (0 * sin, 0 * sin - 1),
            "radial": (-sin, -cos),
            "along": (np.sign(sin) * cos, -abs(sin)),
            "horizontal": (-sin, 0 * sin),
            "vertical": (0 * sin, -abs(cos)),
        }[self.direction]
        return pressure * x, pressure * y

    def resultants(self, edges: Floats) -> Floats:
        """Fx, Fy and the anticlockwise moment about the centre, from the crown to each edge of a ring of radius 1."""
        return self._integrated(self.intensity, edges)

    def _integrated(self, intensity: Callable[[Floats], tuple[Floats, Floats]], edges: Floats) -> Floats:
        kinks = np.array([*self.angles, np.pi / 2])
        cuts = np.unique(np.concatenate([edges, kinks, 2 * np.pi - kinks]))
        half = np.diff(cuts) / 2
        inside = (cuts[:-1] + half)[:, None] + half[:, None] * _GAUSS[0]
        x, y = intensity(inside)
        gained = np.array([x, y, np.sin(inside) * y - np.cos(inside) * x]) @ _GAUSS[1] * half
        return np.cumsum(np.pad(gained, ((0, 0), (1, 0))), axis=1)[:, np.searchsorted(cuts, edges)]

    @cached_property
    def mean_downward(self) -> float:
        """The resultant over the ring's width."""
        downward = -float(self.resultants(_ALL_ROUND)[1, -1]) / 2
        return downward if abs(downward) > 1e-12 * max(map(abs, self.pressures)) else 0.0


@dataclass(frozen=True)
class RingLoads:
    """Pressures on the projections of the centroid line, and the self weight per length of it.

    `vertical` presses down on the upper half and `reaction` up on the lower half. The set balances when
    reaction = vertical + π × self_weight − buoyancy / 2R + the profiles' mean downward pressure.
    Water `inside` has a negative unit weight, and so a negative buoyancy. `ovalling` is an outward pressure that
    goes as sin 2θ.
    """

    vertical: float
    reaction: float
    horizontal_top: float
    horizontal_bottom: float
    self_weight: float
    water: Hydrostatic | None = None
    profiles: tuple[Profile, ...] = ()
    inside: Hydrostatic | None = None
    ovalling: float = 0.0

    @property
    def waters(self) -> list[Hydrostatic]:
        return [each for each in (self.water, self.inside) if each is not None]


def arc_forces(loads: RingLoads, radius: float, edges: Floats) -> tuple[Vectors, Vectors]:
    """Forces at the start and at the end of each arc, with the resultant and the moment of the load on it.

    `edges` run from 0 to 2π. Being exact, the forces balance on any mesh, even or not.
    """
    x, y = radius * np.sin(edges), radius * np.cos(edges)
    # Fx, Fy and the anticlockwise moment about the centre, of the load from the crown to each edge, but for constants.
    lower_x = np.where(y < 0, x, np.copysign(radius, np.pi - edges))
    upper_x = x - lower_x
    mean = (loads.horizontal_top + loads.horizontal_bottom) / 2
    gradient = (loads.horizontal_top - loads.horizontal_bottom) / (2 * radius)
    horizontal = (mean + gradient / 2 * y) * y
    vertical = -loads.vertical * upper_x - loads.reaction * lower_x - loads.self_weight * radius * edges
    moment = (
        (loads.vertical - loads.reaction) / 2 * lower_x**2
        - loads.vertical / 2 * x**2
        + (loads.self_weight * radius - (mean / 2 + gradient / 3 * y) * y) * y
    )
    if loads.ovalling:
        horizontal += loads.ovalling * radius * 2 / 3 * np.sin(edges) ** 3
        vertical -= loads.ovalling * radius * 2 / 3 * np.cos(edges) ** 3
    for water in loads.waters:
        dry = water.dry_angle(radius)
        wet = np.clip(edges, dry, 2 * np.pi - dry)
        sin, cos = np.sin(wet), np.cos(wet)
        horizontal += water.unit_weight * radius * (water.axis_head * cos - radius * cos**2 / 2)
        vertical -= water.unit_weight * radius * (water.axis_head * sin - radius * (wet + sin * cos) / 2)
    for profile in loads.profiles:
        to_the_right, upward, about_centre = profile.resultants(edges)
        horizontal, vertical = horizontal + radius * to_the_right, vertical + radius * upward
        moment += radius**2 * about_centre

    points, resultants = x + 1j * y, horizontal + 1j * vertical
    chords, half = points[1:] - points[:-1], (resultants[1:] - resultants[:-1]) / 2
    about_middle = moment[1:] - moment[:-1] - ((points[1:] + points[:-1]).conj() * half).imag
    couple = 1j * about_middle / chords.conj()
    return half - couple, half + couple
