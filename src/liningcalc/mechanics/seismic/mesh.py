"""A graded triangle mesh of the ground around the tunnel, with edges along the lining and every layer boundary."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.seismic.outline import Outline, Shape, divide
from liningcalc.mechanics.seismic.triangulation import triangulate, turn

Sizing = Callable[[Floats], Floats]

_GROWTH = 5.0
"""Elements grow by one lining element's length in every fifth of a radius from the lining."""
_LARGEST = 3.0
"""The largest elements are this many times coarser, against the base's depth, than the lining's against its radius."""
_LOCAL_GROWTH = 0.5
"""Around the lining's shorter elements, the growth in size for each unit of distance."""


@dataclass(frozen=True)
class GroundMesh:
    points: Floats
    """The outline's nodes come first, in its order."""
    triangles: Indices
    stratum: Indices
    outline: Outline

    @property
    def areas(self) -> Floats:
        return turn(*self.points[self.triangles.T]) / 2


def mesh_ground(shape: Shape, bottoms: Floats, size: float, margin: float) -> GroundMesh:
    """`size` is the element length along the lining, and `margin` the ground on either side of the tunnel."""
    depth = float(bottoms[-1])
    radius = min(circle.radius for circle in shape.circles)
    left, right = shape.extent[0] - margin, shape.extent[1] + margin
    outline = divide(shape, size, bottoms[:-1].tolist())
    middles = outline.points[outline.elements].mean(axis=1)
    lengths = np.linalg.norm(np.diff(outline.points[outline.elements], axis=1)[:, 0], axis=1)
    finer = [(share, KDTree(middles[lengths <= 1.2 * share * size])) for share in (1 / 2, 1 / 8)]

    def sizing(points: Floats) -> Floats:
        graded = size * np.minimum(1 + _GROWTH * abs(shape.distance(points)) / radius, _LARGEST * depth / radius)
        local = [share * size + _LOCAL_GROWTH * short.query(points)[0] for share, short in finer if short.n]
        return np.asarray(np.min([graded, *local], axis=0))

    points, edges = _borders(shape, outline, [0.0, *bottoms], (left, right), sizing)
    fixed = len(points)
    points = np.vstack([points, _interior(shape, points[edges], (left, right), depth, sizing)])
    triangles = triangulate(points, edges)
    _relax(points, _outside(outline, triangles), fixed)
    triangles = _outside(outline, triangulate(points, edges))
    stratum = np.searchsorted(bottoms[:-1], -points[triangles, 1].mean(axis=1))
    mesh = GroundMesh(points, triangles, stratum, outline)
    hole = -turn(np.zeros(2), *outline.points[outline.elements.T]).sum() / 2
    sound = mesh.areas.min() > 0 and len(np.unique(triangles)) == len(points)
    if not sound or not math.isclose(mesh.areas.sum(), (right - left) * depth - hole, rel_tol=1e-9):
        raise NoSolution("mesh")
    return mesh


def _outside(outline: Outline, triangles: Indices) -> Indices:
    """Drops the tunnel's inside, where three nodes of the clockwise outline run against their own order."""
    a, b, c = triangles.T
    descents = (a > b).astype(int) + (b > c) + (c > a)
    return np.asarray(triangles[(triangles.max(axis=1) >= len(outline.points)) | (descents == 1)])


def _between(start: Floats, end: Floats, sizing: Sizing) -> Floats:
    """The points strictly between two ends, spaced as `sizing` asks."""
    along = (1 - np.cos(np.linspace(0, np.pi, 801))) / 2
    middles = start + np.outer((along[1:] + along[:-1]) / 2, end - start)
    count = np.concatenate([[0], np.cumsum(np.diff(along) * np.linalg.norm(end - start) / sizing(middles))])
    steps = np.linspace(0, count[-1], max(round(count[-1]), 1) + 1)[1:-1]
    return np.asarray(start + np.outer(np.interp(steps, count, along), end - start))


def _borders(
    shape: Shape, outline: Outline, levels: list[float], sides: tuple[float, float], sizing: Sizing
) -> tuple[Floats, Indices]:
    """The nodes and edges of the lining, the surface, the layer boundaries, the base and both sides."""
    points = list(outline.points)
    edges = outline.elements.tolist()

    def add(*new: Floats) -> list[int]:
        points.extend(new)
        return list(range(len(points) - len(new), len(points)))

    def join(start: int, end: int) -> None:
        edges.extend(pairwise([start, *add(*_between(points[start], points[end], sizing)), end]))

    # Beyond these two stations elements are of one size, so the nodes of all levels line up, however thin a layer is.
    reach = min(_LARGEST * levels[-1] / _GROWTH, (shape.extent[0] - sides[0]) / 2)
    stations = (sides[0], shape.extent[0] - reach, shape.extent[1] + reach, sides[1])
    ends = [add(*(np.array([x, -level]) for x in stations)) for level in levels]
    for level, contacts in zip(ends, [(), *outline.contacts, ()], strict=True):
        for start, end in pairwise([*level[:2], *contacts, *level[2:]]):
            if shape.distance((points[start] + points[end])[None] / 2)[0] > 0:
                join(start, end)
    for above, below in pairwise(ends):
        join(above[0], below[0])
        join(above[-1], below[-1])
    return np.array(points), np.array(edges)


def _interior(shape: Shape, borders: Floats, sides: tuple[float, float], depth: float, sizing: Sizing) -> Floats:
    """The centres of a quadtree's cells, less those in the tunnel or close to a border."""
    count = 2 * math.ceil((sides[1] - sides[0]) / depth / 2)
    cells = np.column_stack([sum(sides) / 2 + depth * (np.arange(count) - (count - 1) / 2), np.full(count, -depth / 2)])
    width, leaves = depth, []
    while len(cells):
        split = width > 1.3 * sizing(cells)
        leaves.append(cells[~split])
        cells = (cells[split, None] + width / 4 * np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]])).reshape(-1, 2)
        width /= 2
    points = np.vstack(leaves)
    samples = np.vstack([borders[:, 0] + share * (borders[:, 1] - borders[:, 0]) for share in np.linspace(0, 1, 5)])
    clear = KDTree(samples).query(points)[0] > 0.45 * sizing(points)
    return np.asarray(
        points[clear & (shape.distance(points) > 0) & (sides[0] < points[:, 0]) & (points[:, 0] < sides[1])]
    )


def _relax(points: Floats, triangles: Indices, fixed: int) -> None:
    """Moves each free node towards the centre of the triangles around it, which evens out their shapes."""
    for _ in range(3):
        area = np.repeat(turn(*points[triangles.T]), 3)
        centres = np.repeat(points[triangles].mean(axis=1), 3, axis=0)
        weight = np.bincount(triangles.ravel(), area, len(points))[fixed:]
        for axis in (0, 1):
            points[fixed:, axis] = np.bincount(triangles.ravel(), area * centres[:, axis], len(points))[fixed:] / weight
