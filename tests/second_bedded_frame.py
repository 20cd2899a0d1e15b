"""A second model of two circles and their column at rest, by the textbook geometric stiffness. It is weightless."""

import numpy as np
from scipy.linalg import eigvals

BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
PAIR = np.array([[1, -1], [-1, 1]])


def buckled_and_bent(outline, members, device, spring, pressures, plate):
    """The buckling factor, and the second-order moments round the lining and at the column's foot."""
    ((foot, head),), count = outline.columns, len(outline.points)
    points = np.vstack([outline.points, np.linspace(*outline.points[[foot, head]], 7)[1:]])
    size, top, (x, y) = 3 * len(points), len(points) - 1, points.T
    ends = [*outline.elements, (foot, count), *((node, node + 1) for node in range(count, top))]
    stiffness, loads, beams = np.diag(np.tile([20.0, 20.0, 0.0], len(points))), np.zeros(size), []
    normals, beds, under, fluid = [], [], np.zeros((2, size)), np.zeros((size, size))
    for number, (a, b) in enumerate(ends):
        section, (dx, dy) = members.segment if number < count else members.column, points[b] - points[a]
        length, own, softening = np.hypot(dx, dy), np.zeros((6, 6)), np.zeros((6, 6))
        across, scale = np.ix_([1, 2, 4, 5], [1, 2, 4, 5]), np.outer(*[[1, length, 1, length]] * 2)
        own[::3, ::3], own[across] = PAIR * section.axial / length, BENDING * scale * section.bending / length**3
        softening[across] = GEOMETRIC * scale / length
        local = np.zeros((6, size))
        local[:, np.r_[3 * a : 3 * a + 3, 3 * b : 3 * b + 3]] = np.kron(
            np.eye(2), np.array([[dx, dy, 0], [-dy, dx, 0], [0, 0, length]]) / length
        )
        stiffness += local.T @ own @ local
        beams.append((own, softening, local, length))
        if number < count:
            side = np.interp((y[a] + y[b]) / 2, [y.min(), y.max()], pressures.horizontal[::-1])
            for node in (a, b):
                loads[3 * node : 3 * node + 2] += side * dy / 2, -pressures.vertical * max(dx, 0) / 2
                under[:, 3 * node + 1] += max(-dx, 0) / 2 * np.array([1, (x[a] + x[b]) / 2])
            normals += [local[1], local[4]]
            beds += [spring * length / 2] * 2
            fluid[[3 * a, 3 * a + 1], [3 * b + 1, 3 * b]] = 0.5, -0.5
    for freedom, tie in enumerate((device.shear, 1e13, device.rotational)):
        stiffness[np.ix_(*[[3 * top + freedom, 3 * head + freedom]] * 2)] += tie * PAIR
    rigid = np.zeros((3, size))
    rigid[0, ::3], rigid[1, 1::3], rigid[2, ::3], rigid[2, 1::3] = 1, 1, -y, x
    loads -= np.linalg.solve(rigid[1:] @ under.T, rigid[1:] @ loads) @ under
    normals, beds = np.array(normals), np.array(beds)

    def solve(frame):
        pressed = np.ones(len(beds), dtype=bool)
        for _ in range(50):
            moved = np.linalg.solve(held := frame + normals.T * beds * pressed @ normals, loads)
            if (pressed == (pressed := normals @ moved > 0)).all():
                return moved, held
        raise AssertionError("the springs did not settle")

    moved, held = solve(stiffness)
    thrusts = np.array([(own @ local @ moved)[0] for own, _, local, _ in beams])
    area = abs(x[:count] @ np.roll(y[:count], -1) - y[:count] @ np.roll(x[:count], -1)) / 2
    geometric = (fluid + fluid.T) * (thrusts @ [beam[3] for beam in beams]) / (2 * area)
    geometric += sum(
        N * local.T @ softening @ local for N, (_, softening, local, _) in zip(thrusts, beams, strict=True)
    )
    # The thrust does work N·slip·θ, where θ is the turn of the plate that the device slips along.
    slip, turn = np.zeros((2, size))
    slip[[3 * top, 3 * head]], turn[3 * {"lining": head, "column": top}[plate] + 2] = (1, -1), 1
    geometric += thrusts[-1] * (np.outer(slip, turn) + np.outer(turn, slip))
    # The ground takes what torque is left over, and it touches only the lining.
    spread = np.linalg.pinv(rigid * (np.arange(size) < 3 * count))
    rigid[2, 2::3] = 1
    geometric -= spread @ rigid @ geometric
    factor = 1 / eigvals(np.linalg.solve(held, geometric)).real.max()
    moved, _ = solve(stiffness - geometric)
    moments = [((own - N * soft) @ local @ moved)[2] for N, (own, soft, local, _) in zip(thrusts, beams, strict=True)]
    return factor, moments[:count], moments[count]
