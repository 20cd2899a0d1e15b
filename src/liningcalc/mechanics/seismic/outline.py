"""The lining's centroid line: overlapping circles on one level, with a column wherever two of them meet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.seismic.wing import Wing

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
    level_heights: tuple[float, ...] = ()
    """The height of each column, where the haunches leave their circles to meet it at right angles."""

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

    @cached_property
    def wings(self) -> list[Wing]:
        """The haunches of the upper half that level out, from left to right."""
        wings = []
        for column, height in enumerate(self.level_heights):
            for index, end, way in ((column, 1, -1), (column + 1, 0, 1)):
                circle, angle = self.circles[index], self.arcs[index][end]
                far = angle + way * self.haunch_length / circle.radius
                wings.append(Wing(index, circle.offset, circle.radius, far, angle, height / 2))
        return wings

    def place(self, circle: Indices, angles: Floats) -> tuple[Floats, Floats]:
        """The lining's points at angles of its circles, and the angles of its outward normal there."""
        offset, radius = np.array([(c.offset, c.radius) for c in self.circles])[circle].T
        x, y, normals = offset + radius * np.sin(angles), radius * np.cos(angles), angles.copy()
        for wing in self.wings:
            on = (circle == wing.circle) & wing.spans(x)
            side, (height, slope) = np.sign(y[on]), wing.axis(x[on])
            y[on], normals[on] = side * height, np.pi * (side < 0) - side * np.arctan(slope)
        return np.column_stack([x, y - self.axis_depth]), normals

    def distance(self, points: Floats) -> Floats:
        """From the lining; negative inside the tunnel."""
        x, y = points[:, 0], points[:, 1] + self.axis_depth
        found = np.min([np.hypot(x - c.offset, y) - c.radius for c in self.circles], axis=0)
        for wing in self.wings:
            on = wing.spans(x)
            height, slope = wing.axis(x[on])
            off = (abs(y[on]) - height) / np.hypot(1, slope)
            found[on] = np.where(off > 0, np.maximum(found[on], np.minimum(off, self.haunch_length / 10)), off)
        return np.asarray(found)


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
    normals: Floats
    """As `angles`, of the outward normal. The two differ where a haunch levels out."""

    @property
    def elements(self) -> Indices:
        start = np.arange(len(self.points))
        return np.column_stack([start, np.roll(start, -1)])

    @property
    def in_haunch(self) -> NDArray[np.bool_]:
        return ~np.isnan(self.haunch[:, 0])

    @property
    def turns(self) -> Floats:
        """Clockwise from each element's chord to the lining's tangent, at both of its ends."""
        dx, dy = (np.roll(self.points, -1, axis=0) - self.points).T
        return np.asarray((self.normals - np.arctan2(-dy, dx)[:, None] + np.pi) % (2 * np.pi) - np.pi)


def _crossings(shape: Shape, circle: Circle, depth: float, lower: bool, size: float) -> list[float]:
    """Where a level meets one half of a circle. The lower half is treated as its mirror image."""
    height = (depth - shape.axis_depth if lower else shape.axis_depth - depth) / circle.radius
    if not 0 <= height <= 1 + 0.01 * size / circle.radius:
        return []
    angle = math.acos(min(height, 1.0))
    angles = [-angle, angle]
    for wing in shape.wings:
        if shape.circles[wing.circle] == circle:
            angles[int(wing.column > 0)] = wing.angle_at(height * circle.radius)
    return angles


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
        # A short haunch that levels out turns sharply.
        finer = min(0.5, 1.3 * reach) if shape.level_heights else 0.5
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
            count = math.ceil((last - first) * circle.radius / (size * (finer if haunched else 1)) - 1e-9)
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
    points, normals = _placed(shape, circle, angles)
    junctions = [int(node) for node in np.flatnonzero(circle != np.roll(circle, 1))]
    count = len(shape.circles) - 1
    columns = tuple(zip(junctions[count:][::-1], junctions[:count], strict=True))
    contacts = tuple(_contacts(shape, points, depth, size) for depth in boundary_depths)
    return Outline(points, circle, angles, haunch, columns, contacts, normals)


def subdivide(shape: Shape, outline: Outline, parts: int) -> Outline:
    """Each element cut into equal parts, whose nodes lie on the lining. Node i becomes node i × parts."""
    shares = np.linspace(0, 1, parts + 1)[np.arange(parts)[:, None] + (0, 1)]
    angles, haunch = (
        (ends[:, :1, None] + np.diff(ends)[:, :, None] * shares).reshape(-1, 2)
        for ends in (outline.angles, outline.haunch)
    )
    circle = np.repeat(outline.circle, parts)
    points, normals = _placed(shape, circle, angles)
    columns = tuple((foot * parts, head * parts) for foot, head in outline.columns)
    return Outline(points, circle, angles, haunch, columns, (), normals)


def _placed(shape: Shape, circle: Indices, angles: Floats) -> tuple[Floats, Floats]:
    (points, at_start), (_, at_end) = (shape.place(circle, end) for end in angles.T)
    return points, np.column_stack([at_start, at_end])


def _contacts(shape: Shape, points: Floats, depth: float, size: float) -> tuple[int, ...]:
    nodes = set()
    for circle, (start, end) in zip(shape.circles, shape.arcs, strict=True):
        for angle in _crossings(shape, circle, depth, depth > shape.axis_depth, size):
            if start - 1e-9 <= angle <= end + 1e-9:
                x = circle.offset + circle.radius * math.sin(angle)
                nodes.add(int(np.argmin(np.hypot(points[:, 0] - x, points[:, 1] + depth))))
    return tuple(sorted(nodes, key=lambda node: points[node, 0]))
