"""A shaft's shell in OpenSees, on a mesh of its own: four-node shells all the way round, and lumped springs."""

import itertools
import math

import numpy as np
import opensees_statics
import pytest

STEP = 0.5
STIFF = 1e14


def solve(shell, direction, per_side):
    """Its fields with the slab, which is cast on the wall that the first solution leaves. Z points down."""
    ops = pytest.importorskip("openseespy.opensees")
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    # A tenth as thick, with the same stiffness in stretching and bending: shear deforms it a hundred times less.
    thin = (10 * shell.modulus, shell.poisson_ratio, shell.thickness / 10, 0.0, 100.0)
    ops.section("ElasticMembranePlateSection", 1, *thin)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ring, tags, loads = shell.ring, itertools.count(1), {}
    half, depths = math.pi / ring.sides, np.arange(0, shell.toe + STEP / 2, STEP)
    width, heights = 2 * ring.radius * math.tan(half) / per_side, np.convolve(np.full(len(depths) - 1, STEP), [0.5] * 2)

    def outward(angle):
        return np.array([math.cos(angle), math.sin(angle), 0.0])

    def node(at, is_fixed=False):
        ops.node(tag := next(tags), *map(float, at))
        if is_fixed:
            ops.fix(tag, *[1] * 6)
        return tag

    def column(at):
        return [node((*at[:2], depth)) for depth in depths]

    def material(kind, *values):
        ops.uniaxialMaterial(kind, tag := next(tags), *values)
        return tag

    def link(one, other, angle, *materials):
        """Its axes are inward, anticlockwise and down."""
        axes = (*-outward(angle), *-outward(angle + math.pi / 2))
        freedoms = range(1, len(materials) + 1)
        ops.element(
            "zeroLength", tag := next(tags), one, other, "-mat", *materials, "-dir", *freedoms, "-orient", *axes
        )
        return tag

    corners = [ring.radius / math.cos(half) * outward(angle) for angle in ring.corner_angles]
    ends = [column(corner) for corner in corners]
    starts = [column(corner) if at in ring.joint_corners else ends[at] for at, corner in enumerate(corners)]
    joints, slight = [], material("Elastic", 1e3)
    for at, (row, height) in itertools.product(ring.joint_corners, enumerate(heights)):
        slip = material("Elastic", ring.joint.shear * height)
        turn = material("Elastic", ring.joint.negative * height, 0.0, ring.joint.positive * height)
        springs = slip, material("Elastic", STIFF), slip, slight, slight, turn
        joints.append(link(ends[at][row], starts[at][row], ring.corner_angles[at], *springs))

    plates, on_slab = [], []
    for side, angle in enumerate(ring.corner_angles + half):
        following = (side + 1) % ring.sides
        between = np.linspace(corners[side], corners[following], per_side + 1)[1:-1]
        columns = [starts[side], *map(column, between), ends[following]]
        for (left, right), row in itertools.product(itertools.pairwise(columns), range(len(depths) - 1)):
            nodes = left[row], right[row], right[row + 1], left[row + 1]
            ops.element("ShellMITC4", tag := next(tags), *nodes, 1)
            plates.append((tag, nodes, angle))
        for (at, own), row in itertools.product(enumerate(columns), range(len(depths))):
            share, place, laws = width / (2 if at in (0, per_side) else 1), ops.nodeCoord(own[row]), []
            for course in shell.courses:
                top, bottom = np.clip(depths[row] + np.array([-STEP, STEP]) / 2, *course.depths)
                p, dq, reserve = (
                    np.interp((top + bottom) / 2, course.depths, each)
                    for each in (course.pressure, course.uneven, course.reserve)
                )
                if area := share * (bottom - top):
                    push = p * outward(angle) + dq * math.cos(angle - direction) * outward(direction)
                    loads[own[row]] = loads.get(own[row], 0) - area * push
                    yields = reserve / course.subgrade if course.subgrade else 0.5
                    laws.append((yields, area * np.array([-course.outside, 0, reserve, reserve])))
            ((yields, forces),) = [law for law in laws if law[1][-1]] or laws
            forces[0] = sum(law[1][0] for law in laws if law[1] is not forces) + forces[0]
            ground = material("ElasticMultiLinear", 0.0, "-strain", -1.0, 0.0, yields, 1.0, "-stress", *forces)
            link(node(place, True), own[row], angle, ground)
            if depths[row] == shell.slab.depth:
                on_slab.append((own[row], math.atan2(place[1], place[0]), share))
    for tag, load in loads.items():
        ops.load(tag, *load, 0.0, 0.0, 0.0)
    # Nothing else holds it up, or keeps it from turning.
    for own in ends:
        link(node(ops.nodeCoord(own[0]), True), own[0], 0.0, slight, slight, slight)

    def analyse():
        ops.wipeAnalysis()
        opensees_statics.analyse(ops, 1e-4, 30)

    analyse()
    for tag, angle, share in on_slab:
        # An element that is added now starts from here: the slab holds the wall further out by its share.
        spring, moved = shell.slab.stiffness * share, ops.nodeDisp(tag)[:3] @ outward(angle)
        link(node(ops.nodeCoord(tag), True), tag, angle, material("Elastic", spring))
        ops.load(tag, *(-shell.slab.share * moved * spring * outward(angle)), 0.0, 0.0, 0.0)
    analyse()

    def on_strips(values):
        return np.reshape(values, (4 * ring.sides, per_side // 4, len(depths) - 1)).mean(axis=1)

    stresses = np.array([np.reshape(ops.eleResponse(tag, "stresses"), (4, 8)).mean(axis=0) for tag, *_ in plates])
    names = ("cross_thrust", "thrust", "in_plane", "cross_moment", "moment", "twisting")
    found = {
        name: on_strips(sign * own) for name, sign, own in zip(names, (-1, -1, 1, -1, -1, -1), stresses.T, strict=False)
    }
    moved = [-np.mean([ops.nodeDisp(tag)[:3] for tag in nodes], axis=0) @ outward(angle) for _, nodes, angle in plates]
    found["inward"] = on_strips(moved)
    springs = (
        np.array([ops.basicForce(tag) for tag in joints]).reshape(-1, len(depths), 6)[..., [0, 1, 2, 5]]
        * [1, 1, 1, -1]
        / heights[:, None]
    )
    bands = (springs[:, :-1:2] + 2 * springs[:, 1::2] + springs[:, 2::2]) / 4
    return found | {
        f"joint_{name}": bands[..., at] for at, name in enumerate(("shear", "thrust", "in_plane", "moment"))
    }
