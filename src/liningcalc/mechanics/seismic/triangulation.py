"""A Delaunay triangulation made to contain given edges, by flipping the edges that cross them."""

from collections import deque
from collections.abc import Iterator

import numpy as np
from scipy.spatial import Delaunay

from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.mechanics.errors import NoSolution

_NUDGE = 1e-5

Apexes = dict[tuple[int, int], int]
"""For each directed edge, the third corner of the triangle on its left."""


def turn(a: Floats, b: Floats, c: Floats) -> Floats:
    """Twice the area of the triangle a, b, c; positive if it runs anticlockwise."""
    return (b[..., 0] - a[..., 0]) * (c[..., 1] - a[..., 1]) - (b[..., 1] - a[..., 1]) * (c[..., 0] - a[..., 0])


def _cross(a: Floats, b: Floats, c: Floats, d: Floats) -> Floats:
    """Whether a–b and c–d cross at a point inside both."""
    margin = -1e-20 * np.sum((b - a) ** 2, axis=-1) ** 2
    return np.asarray((turn(a, b, c) * turn(a, b, d) < margin) & (turn(c, d, a) * turn(c, d, b) < margin))


def triangulate(points: Floats, edges: Indices) -> Indices:
    """Anticlockwise triangles that fill the outermost loop of `edges`, which must be convex, and cut no edge."""
    # Four distant points keep the straight outer sides off the convex hull, where Qhull leaves flat triangles.
    guards = points.mean(axis=0) + 2 * np.ptp(points, axis=0).max() * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    nodes = np.vstack([points, guards])
    apex: Apexes = {}
    neighbour: dict[int, int] = {}
    # Four points on one circle can be joined either way. A fixed nudge decides, so that rounding error does not.
    nudge = _NUDGE * np.sin(np.outer(np.arange(len(nodes)) ** 2 % 10007, [1.0, 1.7]))
    for triangle in Delaunay(nodes + nudge).simplices.tolist():
        _add(apex, neighbour, *triangle)
    for start, end in edges.tolist():
        if (start, end) not in apex:
            _insert(nodes, apex, neighbour, start, end)
    if any((start, end) not in apex for start, end in edges.tolist()):
        raise NoSolution("mesh")
    triangles = np.array(sorted((a, b, c) for (a, b), c in apex.items() if a < b and a < c))
    return np.asarray(triangles[triangles.max(axis=1) < len(points)])


def _add(apex: Apexes, neighbour: dict[int, int], a: int, b: int, c: int) -> None:
    apex[a, b], apex[b, c], apex[c, a] = c, a, b
    neighbour[a], neighbour[b], neighbour[c] = b, c, a


def _edges_across(nodes: Floats, apex: Apexes, right: int, start: int, end: int) -> Iterator[list[int]]:
    """Turns about `start` from its neighbour `right` until it faces `end`, then walks there through the triangles."""
    first = right
    while not _cross(nodes[start], nodes[end], nodes[right], nodes[left := apex[start, right]]):
        if (right := left) == first:
            raise NoSolution("mesh")
    while end not in (left, right):
        yield [right, left]
        ahead = apex[left, right]
        left, right = (ahead, right) if turn(nodes[start], nodes[end], nodes[ahead]) > 0 else (left, ahead)


def _insert(nodes: Floats, apex: Apexes, neighbour: dict[int, int], start: int, end: int) -> None:
    waiting = deque(_edges_across(nodes, apex, neighbour[start], start, end))
    for _ in range(10 + 10 * len(waiting) ** 2):
        if not waiting:
            return
        a, b = waiting.popleft()
        left, right = apex[a, b], apex[b, a]
        if not _cross(nodes[a], nodes[b], nodes[left], nodes[right]):
            waiting.append([a, b])  # its quadrilateral is not convex yet
            continue
        del apex[a, b], apex[b, a]
        _add(apex, neighbour, a, right, left)
        _add(apex, neighbour, b, left, right)
        if _cross(nodes[start], nodes[end], nodes[left], nodes[right]):
            waiting.append([left, right])
