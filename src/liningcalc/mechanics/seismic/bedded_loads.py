"""The permanent loads on a lining of one to three circles, as forces at the ends of its elements."""

from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.members import GRAVITY, Members, lining_sections
from liningcalc.mechanics.seismic.outline import Outline


@dataclass(frozen=True)
class Pressures:
    """On the projections of the centroid line, as on a ring."""

    vertical: float
    """At the highest crown."""
    fill_weight: float
    """The unit weight of the ground that lies lower than that, between the crowns and on the lower ones."""
    places: tuple[float, ...]
    """From 0 at the highest crown to 1 at the lowest invert. A place comes twice at a jump."""
    horizontal: tuple[float, ...]

    def side_force(self, place: Floats) -> Floats:
        """The integral of the side pressure from the crown, over a unit height."""
        at, pressure = np.array(self.places), np.array(self.horizontal)
        lengths = np.diff(at)
        covered = np.clip(place[..., None] - at[:-1], 0, lengths)
        slopes = np.diff(pressure) / np.maximum(lengths, 1e-12)
        return np.asarray((covered * (pressure[:-1] + slopes * covered / 2)).sum(axis=-1))


@dataclass(frozen=True)
class Loads:
    on_ends: Floats
    """(elements, start and end, x and y)"""
    column_weights: Floats
    reaction: tuple[float, float]
    """The pressure under the left and the right edge, which balances the rest."""

    def nodal(self, outline: Outline) -> Floats:
        loads = self.on_ends[:, 0] + np.roll(self.on_ends[:, 1], 1, axis=0)
        for ends, weight in zip(outline.columns, self.column_weights, strict=True):
            loads[list(ends), 1] -= weight / 2
        return np.asarray(loads)


def fill_depth(outline: Outline) -> Floats:
    """Of the ground over each element, below the highest crown. As on a ring, none counts on the outer shoulders."""
    x, y = outline.points[outline.elements].mean(axis=1).T
    for circle, outward in ((0, -1), (outline.circle.max(), 1)):
        nodes = outline.points[outline.elements[outline.circle == circle]].reshape(-1, 2)
        crown = nodes[nodes[:, 1].argmax()]
        y = np.where(outward * (x - crown[0]) > 0, crown[1], y)
    return np.asarray(outline.points[:, 1].max() - y)


def permanent_loads(outline: Outline, members: Members, pressures: Pressures) -> Loads:
    """The earth, the water and the members' weight, and a reaction under the invert that is straight across it."""
    ends = outline.points[outline.elements]
    x, y = ends[..., 0], ends[..., 1]
    (dx, dy), top, height = np.diff(ends, axis=1)[:, 0].T, y.max(), np.ptp(y)
    sideways = -height * np.diff(pressures.side_force((top - y) / height))[:, 0]
    downward = (pressures.vertical + pressures.fill_weight * fill_depth(outline)) * np.maximum(dx, 0)
    downward += GRAVITY * lining_sections(outline, members)[2] * np.hypot(dx, dy)
    on_ends = np.repeat(np.column_stack([sideways, -downward])[:, None] / 2, 2, axis=1)

    heights = np.array([np.ptp(outline.points[list(pair), 1]) for pair in outline.columns])
    weights = heights * GRAVITY * (members.column.mass if members.column else 0.0)
    nodal, (node_x, node_y) = Loads(on_ends, weights, (0, 0)).nodal(outline), outline.points.T
    across = (x.mean(axis=1) - x.min()) / np.ptp(x)
    shares = np.array([1 - across, across]) * np.maximum(-dx, 0)
    unbalanced = nodal[:, 1].sum(), node_x @ nodal[:, 1] - node_y @ nodal[:, 0]
    reaction = -np.linalg.solve([shares.sum(axis=1), shares @ x.mean(axis=1)], unbalanced)
    on_ends[..., 1] += (reaction @ shares)[:, None] / 2
    return Loads(on_ends, weights, (float(reaction[0]), float(reaction[1])))


def submerged_area(outline: Outline, offset: float, level: float) -> float:
    """Below a depth, of the outline moved outward by `offset`."""
    ends = outline.points[outline.elements] + offset * np.stack([np.sin(outline.normals), np.cos(outline.normals)], -1)
    x, y = ends.reshape(-1, 2).T
    y = np.minimum(y, -level)
    return float((x + np.roll(x, -1)) @ (y - np.roll(y, -1)) / 2)
