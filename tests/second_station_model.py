"""The three-circle station of Kaneko et al. by a second finite element model, which shares no code with the program.

It has its own mesh, scikit-fem's ready-made elasticity, straight beams between all the ground's nodes on the lining,
and stiff springs for rigid connections. Its gull-wing axis can also level out at the columns, and its members can
carry their own inertia.
"""

from itertools import pairwise

import numpy as np
import scipy.sparse as sparse
from matplotlib.path import Path
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay, KDTree
from skfem import Basis, ElementTriP2, ElementVector, LinearForm, MeshTri
from skfem.models.elasticity import linear_elasticity

TF, RIGID = 9806.65, 1e14
SIZE, HAUNCH, HALF_WIDTH = 0.25, 1.5, 100
CUT = np.arcsin(2.95 / 4)
ENDS = np.array([(-1, 1), (1, 1), (-1, -1), (1, -1)]) * (2.95, 4 * np.cos(CUT))


def centroid_line(is_level):
    """The corners, about the tunnel's centre, and each side's place on a haunch: 1 at the column, negative off it."""
    far, upper = CUT - HAUNCH / 4, []
    arcs = {-5.9: [-np.pi / 2, far, CUT], 0: [-CUT, -far, far, CUT], 5.9: [-CUT, -far, np.pi / 2]}
    for centre, stops in arcs.items():
        for start, end in pairwise(stops):
            angles = np.linspace(start, end, round((end - start) * 4 / SIZE), endpoint=False)
            upper += [(centre + 4 * np.sin(angle), 4 * np.cos(angle)) for angle in angles]
    points = np.vstack([upper, -np.array(upper)])
    place = 1 - KDTree(ENDS).query((points + np.roll(points, -1, axis=0)) / 2)[0] / HAUNCH
    if is_level:  # a cubic from the same column end, tangent to the circle at the same far end
        run, rise = 2.95 - 4 * np.sin(far), 4 * np.cos(far) - ENDS[0, 1]
        share = abs(abs(points[:, 0]) - 2.95) / run
        cubic = ENDS[0, 1] + rise * share**2 * (3 - 2 * share) - run * np.tan(far) * share**2 * (1 - share)
        points[:, 1] = np.where(share < 1, np.sign(points[:, 1]) * cubic, points[:, 1])
    return points, place


def mesh(lining):
    hole, nearest, points = Path(np.vstack([lining, lining[:1]])), KDTree(lining), [lining]
    for step, near, far in ((SIZE, 0.175, 0.75), (0.6, 0.85, 3.5), (1.4, 4, 14), (3.5, 15, np.inf)):
        xs = np.linspace(-HALF_WIDTH, HALF_WIDTH, round(2 * HALF_WIDTH / step) + 1)
        grid = np.stack(np.meshgrid(xs, np.linspace(-9, 19, round(28 / step) + 1)), axis=-1).reshape(-1, 2)
        distance = nearest.query(grid)[0]
        grid = grid[(distance > near) & (distance <= far)]
        points.append(grid[~hole.contains_points(grid)])
    points = np.vstack(points)
    triangles = Delaunay(points).simplices
    has_area = abs(np.linalg.det(np.diff(points[triangles], axis=1))) > 1e-9
    return MeshTri(
        points.T.copy(), triangles[has_area & ~hole.contains_points(points[triangles].mean(axis=1))].T.copy()
    )


def beam(freedoms, chord, EA, EI):
    """Its freedoms, its stiffness, and the matrix that gives N, Q, M at either end."""
    L, local = np.hypot(*chord), np.zeros((6, 6))
    cos, sin = chord / L
    local[np.ix_([0, 3], [0, 3])] = EA / L * np.array([[1, -1], [-1, 1]])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = EI / L**3 * bending * np.outer([1, L, 1, L], [1, L, 1, L])
    turn = np.kron(np.eye(2), [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    return np.concatenate(freedoms), turn.T @ local @ turn, local @ turn


def assembled(parts, size):
    freedoms, values = np.array([part[0] for part in parts]), np.ravel([part[1] for part in parts])
    return sparse.coo_array((values, (np.repeat(freedoms, 6, 1).ravel(), np.tile(freedoms, 6).ravel())), (size, size))


def acceleration(height):
    return 10.69 * np.cos(np.pi * (19 - height) / 56)


def station_peaks(is_level, has_inertia):
    """Greatest magnitudes by member and force in the stiff ground: with no device, then for H-KH450."""
    corners, place = centroid_line(is_level)
    basis, G = Basis(mesh(corners), ElementVector(ElementTriP2())), 6940 * TF
    nodes = basis.doflocs[:, ::2].T
    line = np.stack([corners, (corners + np.roll(corners, -1, axis=0)) / 2], axis=1).reshape(-1, 2)
    on_line, size = KDTree(nodes).query(line)[1], basis.N + len(line) + 6
    at = np.column_stack([2 * on_line, 2 * on_line + 1, basis.N + np.arange(len(line))])
    ends, heads = at[KDTree(line).query(ENDS)[1]], np.arange(size - 6, size).reshape(2, 3)

    lining, own = [], np.zeros(size)
    for i, xi in enumerate(np.repeat(place, 2)):
        section = (0.051 + 0.035 * xi, 0.00065 + 0.00395 * xi) if xi > 0 else (0.031, 0.00025)
        j = (i + 1) % len(line)
        lining.append(beam((at[i], at[j]), line[j] - line[i], *(1.7e7 * TF * np.array(section))))
        own[at[[i, j], 0]] += 7250 * section[0] * np.hypot(*(line[j] - line[i])) / 2 * acceleration(line[[i, j], 1])
    # A clamped column under a load that is straight from foot to head, in its own axes.
    h, (low, high) = 2 * ENDS[0, 1], 7850 * 0.054 * acceleration(ENDS[[2, 0], 1]) * has_inertia
    clamped = (
        h
        * np.array([0, 7 * low + 3 * high, h * (low + 2 * high / 3), 0, 3 * low + 7 * high, -h * (2 * low / 3 + high)])
        / 20
    )
    own *= has_inertia
    for i in (0, 1):
        own[np.r_[ends[2 + i], heads[i]]] += clamped[[1, 0, 2, 4, 3, 5]] * (1, 1, -1, 1, 1, -1)
    steel = 2.1e7 * TF * np.array([0.054, 0.00084])
    columns = [beam((ends[2 + i], heads[i]), ENDS[i] - ENDS[2 + i], *steel) for i in (0, 1)]
    ground = linear_elasticity(2 * G * 0.48 / (1 - 2 * 0.48), G).assemble(basis)
    stiffness = sparse.block_diag([ground, sparse.csr_array((size - basis.N,) * 2)]) + assembled(lining + columns, size)
    inertia = LinearForm(lambda v, w: 1700 * acceleration(w.x[1]) * v[0]).assemble(basis)
    base, sides = np.flatnonzero(nodes[:, 1] < -8.999), np.flatnonzero(abs(nodes[:, 0]) > HALF_WIDTH - 1e-3)
    free = np.setdiff1d(np.arange(size), [*(2 * base), *(2 * base + 1), *(2 * sides + 1)])

    for springs in ((RIGID, RIGID, RIGID), (450 * TF, RIGID, 0)):
        devices = [(np.r_[heads[i], ends[i]], np.kron([[1, -1], [-1, 1]], np.diag(springs))) for i in (0, 1)]
        matrix = (stiffness + assembled(devices, size)).tocsr()[free][:, free].tocsc()
        moved = np.zeros(size)
        factors = splu(matrix, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
        moved[free] = factors.solve((np.pad(inertia, (0, size - basis.N)) + own)[free])
        sides_forces = np.array([part[2] @ moved[part[0]] for part in lining]).reshape(-1, 2, 6)
        column_forces = np.array([[part[2] @ moved[part[0]] + clamped] for part in columns])
        found = {("column", "drift"): abs(moved[ends[1, 0]] - moved[ends[3, 0]])}
        members = {"column": column_forces, "gull_wing": sides_forces[place > 0], "segment": sides_forces[place <= 0]}
        for name, forces in members.items():
            found[name, "thrust"], found[name, "shear"] = abs(forces.mean(axis=1)).max(axis=0)[:2]
            found[name, "moment"] = abs(forces[:, :, [2, 5]]).max()
        yield found
