"""Plane-strain ground round a tunnel, in curved six-node triangles. y is upward from the tunnel's axis."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import triangle
from scipy import sparse
from scipy.spatial import KDTree

from hunt.design import Table
from hunt.model.common import Array
from hunt.model.shaking import density_and_modulus, profiles
from hunt.model.soil import Soil


class Ground(NamedTuple):
    nodes: Array
    lining: Array  # its nodes, clockwise
    crossings: list[tuple[float, float]]  # where the circles meet, above the axis
    stiffness: sparse.coo_array
    loads: Array  # one column for each profile of acceleration
    held: Array


def _outline(tunnel: Table, levels: list[float], size: float) -> tuple[Array, list[tuple[float, float]]]:
    """Corner and mid-side points in turn, clockwise, with a corner on each level and at each end of a haunch."""
    circles, crossings = sorted((c["offset"], c["radius"]) for c in tunnel["circles"]), []
    for (a, r), (b, s) in pairwise(circles):
        x = (r * r - s * s + b * b - a * a) / (2 * (b - a))
        crossings.append((x, np.sqrt(r * r - (x - a) ** 2)))
    halves = []
    for sign in (1, -1):
        points, ends = [], [-np.inf, *(x for x, _ in crossings), np.inf]
        for (centre, r), span in zip(circles, pairwise(ends), strict=True):
            start, end = np.arcsin(np.clip((np.array(span) - centre) / r, -1, 1))
            haunch = tunnel.get("haunch", {}).get("length", 0) / r
            stops = [side * np.arccos(sign * y / r) for y in levels if 0 < sign * y < r for side in (1, -1)]
            stops += [start + haunch] * int(np.isfinite(span[0])) + [end - haunch] * int(np.isfinite(span[1]))
            for a, b in pairwise(sorted({start, end, *(stop for stop in stops if start < stop < end)})):
                angles = np.linspace(a, b, 2 * int((b - a) * r / size + 1), endpoint=False)
                points += list(np.c_[centre + r * np.sin(angles), sign * r * np.cos(angles)])
        halves.append([*points, np.array([sum(circles[-1]), 0])])
    return np.array(halves[0][:-1] + halves[1][:0:-1]), crossings


def _mesh(case: Table, fineness: int) -> tuple[Array, Array, Array, list[tuple[float, float]]]:
    tunnel, H = case["tunnel"], case["ground"]["base_depth"]
    levels = [tunnel["axis_depth"] - z for z in Soil(case["ground"], None).cuts(0, H)]
    size = min(circle["radius"] for circle in tunnel["circles"]) / (12 * fineness)
    outline, crossings = _outline(tunnel, levels, size)
    corners, far = outline[::2], 8 * H
    points, edges = list(corners), [(i, (i + 1) % len(corners)) for i in range(len(corners))]
    for number, y in enumerate(levels):
        left = len(points)
        points += [(-far, y), (far, y)]
        met = sorted(np.flatnonzero(np.abs(corners[:, 1] - y) < 1e-9), key=lambda i: corners[i, 0])
        chain = [left, *met, left + 1]
        edges += list(zip(chain[::2], chain[1::2], strict=True))
        edges += [(left - 2, left), (left - 1, left + 1)] if number else []
    holes = [(circle["offset"], 0) for circle in tunnel["circles"]]
    mesh = triangle.triangulate({"vertices": points, "segments": edges, "holes": holes}, "pq25")
    for _ in range(3):
        distance = KDTree(corners).query(mesh["vertices"][mesh["triangles"]].mean(axis=1))[0]
        wanted = np.minimum(1.5 * size + 0.5 * distance / fineness, H / 3)
        mesh = triangle.triangulate(mesh | {"triangle_max_area": wanted**2 / 2}, "rpq25a")
    sides = np.sort(mesh["triangles"][:, [[1, 2], [2, 0], [0, 1]]].reshape(-1, 2), axis=1)
    unique, which, uses = np.unique(sides, axis=0, return_inverse=True, return_counts=True)
    nodes = np.vstack([mesh["vertices"], mesh["vertices"][unique].mean(axis=1)])
    elements = np.c_[mesh["triangles"], len(mesh["vertices"]) + which.reshape(-1, 3)]

    # The mesher may split a side of the hole, so its nodes are found afresh and moved out to the circles.
    rim = np.flatnonzero((uses == 1) & (KDTree(outline).query(nodes[len(mesh["vertices"]) :])[0] < size / 2))
    lining = np.r_[np.unique(unique[rim]), len(mesh["vertices"]) + rim]
    circles = np.array(sorted((circle["offset"], circle["radius"]) for circle in tunnel["circles"]))
    centre, radius = circles[np.searchsorted([x for x, _ in crossings], nodes[lining, 0])].T
    arm = nodes[lining] - np.c_[centre, 0 * centre]
    nodes[lining] += arm * (radius / np.hypot(*arm.T) - 1)[:, None]
    x, y = nodes[lining].T
    return nodes, elements, lining[np.lexsort((np.where(y >= 0, x, -x), y < 0))], crossings


def _shapes(a: float, b: float) -> tuple[Array, Array]:
    c = 1 - a - b
    values = [c * (2 * c - 1), a * (2 * a - 1), b * (2 * b - 1), 4 * a * b, 4 * b * c, 4 * c * a]
    by_a, by_b = (
        [1 - 4 * c, 4 * a - 1, 0, 4 * b, -4 * b, 4 * (c - a)],
        [1 - 4 * c, 0, 4 * b - 1, 4 * a, 4 * (c - b), -4 * a],
    )
    return np.array(values), np.array([by_a, by_b])


def build(case: Table, fineness: int) -> Ground:
    nodes, elements, lining, crossings = _mesh(case, fineness)
    places, axis = nodes[elements], case["tunnel"]["axis_depth"]
    depth = axis - places[:, :3, 1].mean(axis=1)
    density, G = density_and_modulus(case["ground"], depth)
    nu = Soil(case["ground"], None).value("poisson_ratio", depth)
    accelerations = np.array(profiles(case, axis - nodes[:, 1]))[:, elements]
    matrices, loads = np.zeros((len(elements), 12, 12)), np.zeros((2 * len(nodes), 2))
    for point in ((1 / 6, 1 / 6), (2 / 3, 1 / 6), (1 / 6, 2 / 3)):
        values, slopes = _shapes(*point)
        jacobian = slopes @ places
        (dx, dy), area = np.moveaxis(np.linalg.inv(jacobian) @ slopes, 1, 0), np.abs(np.linalg.det(jacobian)) / 6
        # The change of volume, and the two shears.
        for strain, modulus in ((np.c_[dx, dy], G / (1 - 2 * nu)), (np.c_[dx, -dy], G), (np.c_[dy, dx], G)):
            matrices += (area * modulus)[:, None, None] * strain[:, :, None] * strain[:, None, :]
        np.add.at(loads, 2 * elements, (area * density * (accelerations @ values)).T[:, None, :] * values[:, None])
    freedoms = np.c_[2 * elements, 2 * elements + 1]
    stiffness = sparse.coo_array(
        (matrices.ravel(), (np.repeat(freedoms, 12, 1).ravel(), np.tile(freedoms, 12).ravel()))
    )
    base = np.flatnonzero(nodes[:, 1] < nodes[:, 1].min() + 1e-6)
    sides = np.flatnonzero(np.abs(nodes[:, 0]) > nodes[:, 0].max() - 1e-6)
    return Ground(nodes, lining, crossings, stiffness, loads, np.r_[2 * base, 2 * base + 1, 2 * sides + 1])
