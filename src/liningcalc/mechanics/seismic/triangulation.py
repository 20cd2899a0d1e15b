"""A Delaunay triangulation made to contain given edges, by flipping the edges that cross them."""

from collections import deque

import numpy as np
from scipy.spatial import Delaunay

from liningcalc.mechanics.beam import Floats, Indices
from liningcalc.mechanics.errors import NoSolution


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
    apex: dict[tuple[int, int], int] = {}
    for a, b, c in Delaunay(nodes).simplices.tolist():
        apex[a, b], apex[b, c], apex[c, a] = c, a, b
    for start, end in edges.tolist():
        if (start, end) not in apex:
            _insert(nodes, apex, start, end)
    if any((start, end) not in apex for start, end in edges.tolist()):
        raise NoSolution("mesh")
    triangles = np.array([(a, b, c) for (a, b), c in apex.items() if a < b and a < c])
    return np.asarray(triangles[triangles.max(axis=1) < len(points)])


def _insert(nodes: Floats, apex: dict[tuple[int, int], int], start: int, end: int) -> None:
    """`apex` maps each directed edge to the third corner of the triangle on its left."""
    existing = np.array([edge for edge in apex if edge[0] < edge[1]])
    crossing = _cross(nodes[start], nodes[end], nodes[existing[:, 0]], nodes[existing[:, 1]])
    waiting = deque(existing[np.flatnonzero(crossing)].tolist())
    for _ in range(10 + 10 * len(waiting) ** 2):
        if not waiting:
            return
        a, b = waiting.popleft()
        left, right = apex[a, b], apex[b, a]
        if not _cross(nodes[a], nodes[b], nodes[left], nodes[right]):
            waiting.append([a, b])  # its quadrilateral is not convex yet
            continue
        del apex[a, b], apex[b, a]
        for i, j, k in ((a, right, left), (b, left, right)):
            apex[i, j], apex[j, k], apex[k, i] = k, i, j
        if _cross(nodes[start], nodes[end], nodes[left], nodes[right]):
            waiting.append([left, right])
