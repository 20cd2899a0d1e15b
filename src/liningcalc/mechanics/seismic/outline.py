"""The lining's centroid line: overlapping circles on one level, with a column wherever two of them meet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from liningcalc.mechanics.arrays import Floats, Indices

_SNAP = 0.1
"""A layer boundary that meets the lining within this many element lengths of a node is led through that node."""


@dataclass(frozen=True)
class Circle:
    offset: float
    radius: float


def meeting_point(left: Circle, right: Circle) -> tuple[float, float]:
    """The offset of the column between two overlapping circles, and half its height."""
    distance = right.offset - left.offset
    along = (distance**2 + left.radius**2 - right.radius**2) / (2 * distance)
    return left.offset + along, math.sqrt(left.radius**2 - along**2)


@dataclass(frozen=True)
class Shape:
    circles: tuple[Circle, ...]
    """From left to right."""
    axis_depth: float
    haunch_length: float = 0.0

    @property
    def extent(self) -> tuple[float, float]:
        return self.circles[0].offset - self.circles[0].radius, self.circles[-1].offset + self.circles[-1].radius

    @property
    def arcs(self) -> list[tuple[float, float]]:
        """Where each circle's share of the upper half starts and ends, as angles clockwise from its crown."""
        cuts = [meeting_point(left, right)[0] for left, right in pairwise(self.circles)]
        starts = [math.asin((x - c.offset) / c.radius) for x, c in zip(cuts, self.circles[1:], strict=True)]
        ends = [math.asin((x - c.offset) / c.radius) for x, c in zip(cuts, self.circles[:-1], strict=True)]
        return list(zip([-math.pi / 2, *starts], [*ends, math.pi / 2], strict=True))

    def distance(self, points: Floats) -> Floats:
        """From the lining; negative inside the tunnel."""
        x, y = points[:, 0], points[:, 1] + self.axis_depth
        return np.asarray(np.min([np.hypot(x - c.offset, y) - c.radius for c in self.circles], axis=0))


@dataclass(frozen=True)
class Outline:
    """A closed polygon, clockwise from the left springline. Element i runs from node i to the next."""

    points: Floats
    circle: Indices
    """The circle that each element lies on."""
    angles: Floats
    """Of both ends of each element, clockwise from its circle's crown."""
    haunch: Floats
    """For both ends of each element: 0 at the haunch's far end, 1 at the column. NaN outside the haunches."""
    columns: tuple[tuple[int, int], ...]
    """The nodes at the foot and head of each column."""
    contacts: tuple[tuple[int, ...], ...]
    """For each layer boundary, the nodes that it passes through."""

    @property
    def elements(self) -> Indices:
        start = np.arange(len(self.points))
        return np.column_stack([start, np.roll(start, -1)])

    @property
    def in_haunch(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.haunch[:, 0])


def _crossings(shape: Shape, circle: Circle, depth: float, lower: bool, size: float) -> list[float]:
    """Where a level meets one half of a circle. The lower half is treated as its mirror image."""
    height = (depth - shape.axis_depth if lower else shape.axis_depth - depth) / circle.radius
    if not 0 <= height <= 1 + 0.01 * size / circle.radius:
        return []
    angle = math.acos(min(height, 1.0))
    return [-angle, angle]


def _shares(count: int, at_start: bool, at_end: bool, length: float) -> Floats:
    """Where to cut an arc `length` elements long. The ground pressure jumps at a layer boundary and the shear peaks
    near it, so the three elements at such an end are halved, and the first again and again."""
    cuts = np.linspace(0, 1, count + 1)
    halves = np.array([2.5, 1.5, 0.5, 0.25, 0.125]) / count
    halves = halves[(halves * length >= _SNAP / 2) & (halves < 1)]
    return np.unique(np.round(np.concatenate([cuts, halves * at_start, 1 - halves * at_end]), 12))


def _half(shape: Shape, depths: Sequence[float], lower: bool, size: float) -> list[tuple[int, Floats, Floats]]:
    """The circle, end angles and haunch positions of the elements of one half, from left to right."""
    elements = []
    for index, (circle, (start, end)) in enumerate(zip(shape.circles, shape.arcs, strict=True)):
        reach = shape.haunch_length / circle.radius
        columns = [start] * (index > 0) + [end] * (index < len(shape.circles) - 1)
        wanted = [start + reach if column == start else end - reach for column in columns] + [0.0]
        crossings = [angle for depth in depths for angle in _crossings(shape, circle, depth, lower, size)]
        wanted += crossings
        stops = [start, end]
        for angle in wanted:
            if start < angle < end and min(abs(angle - stop) for stop in stops) * circle.radius > _SNAP * size:
                stops.append(angle)
        for first, last in pairwise(sorted(stops)):
            haunched = any(abs((first + last) / 2 - column) < reach for column in columns)
            # The section and the ground pressure change fastest beside a column.
            count = math.ceil((last - first) * circle.radius / (size / 2 if haunched else size) - 1e-9)
            at_start, at_end = (
                any(abs(stop - angle) * circle.radius <= _SNAP * size for angle in crossings) for stop in (first, last)
            )
            for pair in pairwise(
                first + (last - first) * _shares(count, at_start, at_end, (last - first) * circle.radius / size)
            ):
                ends, position = np.array(pair), np.full(2, np.nan)
                if haunched:
                    position = np.clip(1 - np.min([abs(ends - column) for column in columns], axis=0) / reach, 0, 1)
                elements.append((index, ends, position))
    return elements


def divide(shape: Shape, size: float, boundary_depths: Sequence[float] = ()) -> Outline:
    """Elements no longer than `size`, with nodes at crowns, springlines, haunch ends and layer boundaries."""
    upper = _half(shape, boundary_depths, False, size)
    lower = [(i, math.pi - a[::-1], h[::-1]) for i, a, h in reversed(_half(shape, boundary_depths, True, size))]
    circle, angles, haunch = (np.array(column) for column in zip(*upper, *lower, strict=True))
    offset, radius = np.array([(c.offset, c.radius) for c in shape.circles])[circle].T
    points = np.column_stack([offset + radius * np.sin(angles[:, 0]), radius * np.cos(angles[:, 0]) - shape.axis_depth])
    junctions = [int(node) for node in np.flatnonzero(circle != np.roll(circle, 1))]
    count = len(shape.circles) - 1
    columns = tuple(zip(junctions[count:][::-1], junctions[:count], strict=True))
    contacts = tuple(_contacts(shape, points, depth, size) for depth in boundary_depths)
    return Outline(points, circle, angles, haunch, columns, contacts)


def _contacts(shape: Shape, points: Floats, depth: float, size: float) -> tuple[int, ...]:
    nodes = set()
    for circle, (start, end) in zip(shape.circles, shape.arcs, strict=True):
        for angle in _crossings(shape, circle, depth, depth > shape.axis_depth, size):
            if start - 1e-9 <= angle <= end + 1e-9:
                x = circle.offset + circle.radius * math.sin(angle)
                nodes.add(int(np.argmin(np.hypot(points[:, 0] - x, points[:, 1] + depth))))
    return tuple(sorted(nodes, key=lambda node: points[node, 0]))
