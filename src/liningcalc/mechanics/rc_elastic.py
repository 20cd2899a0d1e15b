"""The cracked elastic section: no tension in concrete, bars at n times its stress, displaced concrete not deducted."""

from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.rc_section import RcSection, place_on_loop, ray_ratio

# A loop through every direction of the stress plane, as the stresses at the two faces: from uniform compression,
# through the outer face alone compressed and uniform tension, to the inner face alone compressed.
_PLACES = np.linspace(0.0, 2 * np.pi, 257)
_UNIFORM = np.pi / 4


@dataclass(frozen=True)
class Stresses:
    """The stress plane of each force point."""

    outer: Floats
    inner: Floats
    """The plane's value at each face, as a concrete stress: compression positive, negative where it is cracked."""
    bars: Floats
    """One row a point, one column a layer. Tension is positive."""

    @property
    def concrete(self) -> Floats:
        """The greatest compressive stress."""
        return np.maximum(np.maximum(self.outer, self.inner), 0.0)

    @property
    def bar_tension(self) -> Floats:
        return np.asarray(np.maximum(self.bars.max(axis=1), 0.0))

    @property
    def bar_magnitude(self) -> Floats:
        return np.asarray(np.abs(self.bars).max(axis=1))

    def utilisation(self, concrete_limit: float, bar_limit: float) -> Floats:
        """Stresses grow in step with the forces, so this is also the utilisation along the ray."""
        return np.maximum(self.concrete / concrete_limit, self.bar_magnitude / bar_limit)


def _plane(section: RcSection, modular_ratio: float, outer: Floats, inner: Floats) -> Stresses:
    share = np.asarray(section.depths) / section.thickness
    return Stresses(outer, inner, -modular_ratio * (outer[:, None] + (inner - outer)[:, None] * share))


def resultants(section: RcSection, stresses: Stresses) -> tuple[Floats, Floats]:
    """M and N of a stress plane."""
    h = section.thickness
    outer, inner = np.maximum(stresses.outer, 0.0), np.maximum(stresses.inner, 0.0)
    span = np.abs(stresses.outer) + np.abs(stresses.inner)
    depth = h * np.divide(outer + inner, span, out=np.zeros_like(span), where=span > 0)
    force = section.width * depth * (outer + inner) / 2
    moment = section.width * depth * (outer - inner) / 2 * (h / 2 - depth / 3)
    areas = np.asarray(section.areas)
    return moment - stresses.bars @ (areas * (h / 2 - np.asarray(section.depths))), force - stresses.bars @ areas


def _plane_at(section: RcSection, modular_ratio: float, place: Floats) -> Stresses:
    return _plane(section, modular_ratio, np.cos(_UNIFORM - place), np.sin(_UNIFORM - place))


def cracked_stresses(section: RcSection, modular_ratio: float, moment: Floats, thrust: Floats) -> Stresses:
    """Solve each point, whether it leaves the section wholly compressed, cracked, or wholly in tension."""

    def forces_at(place: Floats) -> tuple[Floats, Floats]:
        return resultants(section, _plane_at(section, modular_ratio, place))

    place = place_on_loop(forces_at, _search_places(section), moment, thrust, section.thickness)
    unit = _plane_at(section, modular_ratio, place)
    scale = ray_ratio(moment, thrust, *resultants(section, unit), section.thickness)
    return _plane(section, modular_ratio, scale * unit.outer, scale * unit.inner)


def plain_stresses(width: float, thickness: float, moment: Floats, thrust: Floats) -> Stresses:
    """A contact face with no bars. Where the thrust line leaves it, the compressed face's stress is infinite."""
    mean, bending = thrust / (width * thickness), 6 * np.abs(moment) / (width * thickness**2)
    holds = bending < 3 * mean
    depth = np.where(holds, 1.5 - bending / np.where(holds, 2 * mean, 1.0), 1.0)
    near = np.where(bending <= mean, mean + bending, np.where(holds, 2 * mean / depth, np.inf))
    far = np.where(bending <= mean, mean - bending, np.where(holds, 2 * mean * (depth - 1) / depth**2, -np.inf))
    return Stresses(np.where(moment >= 0, near, far), np.where(moment >= 0, far, near), np.zeros((len(mean), 1)))


def bolted_stresses(face: RcSection, modular_ratio: float, moment: Floats, thrust: Floats) -> Stresses:
    """A joint face with one row of bolts. They are bars in tension, and go slack in compression."""
    taut = cracked_stresses(face, modular_ratio, moment, thrust)
    slack = plain_stresses(face.width, face.thickness, moment, thrust)
    pulled = (taut.bars[:, 0] > 0) | np.isinf(slack.concrete)
    outer, inner = np.where(pulled, taut.outer, slack.outer), np.where(pulled, taut.inner, slack.inner)
    return Stresses(outer, inner, np.maximum(taut.bars, 0.0))


def _search_places(section: RcSection) -> Floats:
    """The loop's places, with those added where the neutral axis passes a layer: the forces turn fastest there."""
    share = np.asarray(section.depths) / section.thickness
    passing = _UNIFORM + np.arctan2(1 - share, share)
    return np.unique(np.concatenate([_PLACES, passing, passing + np.pi]))


def allowable_curve(
    section: RcSection, modular_ratio: float, concrete_limit: float, bar_limit: float
) -> tuple[Floats, Floats]:
    """M and N all round the closed curve on which the first allowable stress is reached."""
    balanced = balanced_planes(section, modular_ratio, concrete_limit, bar_limit)
    corners = (_UNIFORM - np.arctan2(balanced.inner, balanced.outer)) % (2 * np.pi)
    unit = _plane_at(section, modular_ratio, np.sort(np.concatenate([_PLACES, corners])))
    moment, thrust = resultants(section, unit)
    utilisation = unit.utilisation(concrete_limit, bar_limit)
    return moment / utilisation, thrust / utilisation


def balanced_planes(section: RcSection, modular_ratio: float, concrete_limit: float, bar_limit: float) -> Stresses:
    """Concrete and the farthest bars both at their limits: under positive, then negative bending."""
    h = section.thickness
    far = concrete_limit - (concrete_limit + bar_limit / modular_ratio) * h / np.array(
        [max(section.depths), h - min(section.depths)]
    )
    return _plane(section, modular_ratio, np.array([concrete_limit, far[1]]), np.array([far[0], concrete_limit]))
