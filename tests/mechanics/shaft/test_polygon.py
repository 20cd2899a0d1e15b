import math
from dataclasses import replace

import numpy as np
import opensees_statics
import pytest

from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.rc_elastic import cracked_stresses
from liningcalc.mechanics.rc_section import RcSection
from liningcalc.mechanics.shaft.envelope import enclosing
from liningcalc.mechanics.shaft.polygon import JointSprings, PolygonRing

R, EA, EI, P, DQ = 13.0, 3.6e10, 4.3e9, 7e5, 7e4
SPRINGS = JointSprings(6e8, 3e8, 1.5e9)


def ring(panels=16, sides=(3, 1), joint=SPRINGS):
    return PolygonRing(R, panels, sides, EA, EI, joint)


@pytest.mark.parametrize("joint", [None, SPRINGS])
@pytest.mark.parametrize(("panels", "sides"), [(12, (1, 1)), (15, (2, 2)), (16, (3, 1))])
def test_uniform_pressure_gives_the_hoop_thrust_pr(panels, sides, joint):
    solved = ring(panels, sides, joint).solve(P, 0, 0, 5e7)
    assert solved.wall.thrust == pytest.approx(P * R, rel=1e-3 if joint else 1e-8)
    assert np.abs(solved.joints.shear).max() < 1e-6 * P * R


def test_the_sides_of_a_polygon_are_fixed_ended_beams():
    solved, side = ring(12, (1, 1), None).solve(P, 0, 0, 0), 2 * R * math.tan(math.pi / 12)
    assert solved.wall.moment.min() == pytest.approx(-P * side**2 / 12)
    assert solved.wall.moment.max() == pytest.approx(P * side**2 / 24)
    assert solved.wall.shear.max() == pytest.approx(P * side / 2)
    assert solved.joints.thrust == pytest.approx(P * R / math.cos(math.pi / 12))


@pytest.mark.parametrize("direction", [0.0, 0.4])
def test_a_free_ring_has_the_moment_dq_r2_over_4(direction):
    wall = ring(180, (1, 1), None).solve(0, DQ, direction, 0).wall
    expected = DQ * R**2 / 4 * np.cos(2 * (wall.angles - direction))
    assert wall.moment == pytest.approx(expected, abs=1e-3 * DQ * R**2 / 4)


def test_hoop_stiffness_is_that_of_the_cylinder_softened_by_the_sides_bending():
    assert ring(180, (1, 1), None).hoop_stiffness()[0] == pytest.approx(EA / R**2, rel=1e-4)
    side = 2 * R * math.tan(math.pi / 12)
    end_moment = side**2 / 12 / (1 + EI / (SPRINGS.negative * side))
    flexibility = R**2 / EA + side**4 / (120 * EI) - end_moment * side**2 / (12 * EI)
    assert ring(12, (1, 1)).hoop_stiffness()[0] == pytest.approx(1 / flexibility, rel=1e-4)


@pytest.mark.parametrize(("panels", "sides"), [(7, (1, 1)), (6, (3, 2)), (10, (3, 1))])
def test_the_directions_tried_hold_the_worst_of_all(panels, sides):
    model = ring(panels, sides)

    def peaks(directions):
        solved = [model.solve(P, DQ, direction, 3e7) for direction in directions]
        return np.max([[s.wall.moment.max(), -s.wall.moment.min(), np.abs(s.joints.shear).max()] for s in solved], 0)

    assert (peaks(np.random.default_rng(1).uniform(0, np.pi, 25)) <= 1.003 * peaks(model.directions)).all()


def test_the_envelope_keeps_the_governing_point():
    wall, section = ring().solve(P, DQ, 0.1, 3e7).wall, RcSection(1.0, 1.2, (4e-3, 2e-3), (0.15, 1.05))
    for thrust in (wall.thrust, wall.thrust - 0.95 * P * R):
        kept = enclosing(wall.moment, thrust, wall.shear)
        utilisation = cracked_stresses(section, 15, wall.moment, thrust).utilisation(1e7, 2e8)
        assert len(kept) < len(thrust) / 8
        assert utilisation[kept].max() == pytest.approx(utilisation.max(), rel=3e-4)
        assert np.abs(wall.shear[kept]).max() == pytest.approx(np.abs(wall.shear).max())


def opensees_ring(model, direction, subgrade, per_side=16, *, second_order=False):
    """Its own mesh: two nodes at each joint, and a spring at each end of every element.

    To second order its beams are corotational, and loads are added until the even pressure is square to them.
    """
    ops = pytest.importorskip("openseespy.opensees")
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Corotational" if second_order else "Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    tags, half = iter(range(1, 10**6)), math.pi / model.sides
    side, axis = 2 * R * math.tan(half), np.array([math.sin(direction), math.cos(direction)])

    def node(at):
        ops.node(tag := next(tags), *map(float, at))
        return tag

    def link(one, other, x, materials, freedoms):
        orientation = (float(x[0]), float(x[1]), 0.0, float(-x[1]), float(x[0]), 0.0)
        ops.element(
            "zeroLength", tag := next(tags), one, other, "-mat", *materials, "-dir", *freedoms, "-orient", *orientation
        )
        return tag

    ops.uniaxialMaterial("Elastic", 1, subgrade * side / per_side / 2, 0.0, 1.0)
    ops.uniaxialMaterial("Elastic", 2, SPRINGS.shear)
    ops.uniaxialMaterial("Elastic", 3, 1e15)
    ops.uniaxialMaterial("Elastic", 4, SPRINGS.positive, 0.0, SPRINGS.negative)
    ops.uniaxialMaterial("Elastic", 5, 100.0)
    radial = np.column_stack([np.sin(model.corner_angles), np.cos(model.corner_angles)])
    corners = radial * R / math.cos(half)
    ends = [node(corner) for corner in corners]
    starts = [node(corner) if index in model.joint_corners else ends[index] for index, corner in enumerate(corners)]
    joints = [link(ends[index], starts[index], radial[index], (2, 3, 4), (1, 2, 3)) for index in model.joint_corners]
    beams = []
    for index, angle in enumerate(model.corner_angles + half):
        following = (index + 1) % model.sides
        places = np.linspace(corners[index], corners[following], per_side + 1)
        chain = [starts[index], *map(node, places[1:-1]), ends[following]]
        normal, tangent = np.array([math.sin(angle), math.cos(angle)]), np.array([math.cos(angle), -math.sin(angle)])
        load = -P * normal - DQ * (normal @ axis) * axis
        for step in range(per_side):
            beams.append(next(tags))
            ops.element("elasticBeamColumn", beams[-1], chain[step], chain[step + 1], EA, 1.0, EI, 1)
            if second_order:
                for end, sign in ((step, 1), (step + 1, -1)):
                    length = side / per_side
                    ops.load(chain[end], *map(float, load * length / 2), float(sign * load @ normal * length**2 / 12))
            else:
                ops.eleLoad("-ele", beams[-1], "-type", "-beamUniform", float(load @ normal), float(load @ tangent))
            for end in (step, step + 1):
                ops.fix(anchor := node(places[end]), 1, 1, 1)
                link(anchor, chain[end], normal, (1, 5), (1, 2))
    opensees_statics.analyse(ops, 1e-9, 100)
    for tag in range(2, 14 if second_order else 0):
        ops.remove("loadPattern", tag - 1) if tag > 2 else None
        ops.pattern("Plain", tag, 1)
        for beam in beams:
            start, end = ops.eleNodes(beam)
            dx, dy = (P + DQ / 2) * np.subtract(ops.nodeDisp(end), ops.nodeDisp(start))[:2] / 2
            for each in (start, end):
                ops.load(each, float(dy), float(-dx), 0.0)
        assert ops.analyze(1) == 0
    local = np.array([ops.eleResponse(beam, "localForce") for beam in beams])
    return -local[:, 2], local[:, 0], np.array([ops.eleResponse(joint, "basicForce") for joint in joints])


@pytest.mark.parametrize(("panels", "sides", "direction", "subgrade"), [(16, (3, 1), 0.2, 8e7), (14, (1, 1), 0.1, 2e7)])
def test_a_jointed_ring_is_within_one_percent_of_opensees(panels, sides, direction, subgrade):
    model = ring(panels, sides)
    moment, thrust, joints = opensees_ring(model, direction, subgrade)
    solved = model.solve(P, DQ, direction, subgrade)
    assert (solved.wall.moment.min(), solved.wall.moment.max()) == pytest.approx((moment.min(), moment.max()), rel=0.01)
    assert (solved.wall.thrust.min(), solved.wall.thrust.max()) == pytest.approx((thrust.min(), thrust.max()), rel=0.01)
    assert solved.joints.moment == pytest.approx(joints[:, 2], abs=0.01 * np.abs(joints[:, 2]).max())
    assert solved.joints.shear == pytest.approx(-joints[:, 0], abs=0.01 * np.abs(joints[:, 0]).max())


def test_very_stiff_joints_are_no_joints():
    stiff, whole = (
        replace(ring(), joint=joint).solve(P, DQ, 0.1, 5e7) for joint in (JointSprings(1e15, 1e15, 1e15), None)
    )
    assert stiff.wall.moment == pytest.approx(whole.wall.moment, abs=1e-3 * whole.wall.moment.max())
    assert stiff.outward == pytest.approx(whole.outward, abs=1e-5)


def to_second_order(model, pressure, uneven, direction, subgrade):
    unit = model.solve(pressure / (pressure + uneven), uneven / (pressure + uneven), direction, subgrade)
    return model.solve_to_second_order(pressure, uneven, direction, subgrade, unit)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.8])
def test_a_free_rings_ovalling_grows_as_it_nears_3ei_over_r3(share):
    wall = to_second_order(ring(120, (1, 1), None), share * 3 * EI / R**3 - DQ / 2, DQ, 0, 0).wall
    harmonic = 2 * np.mean(wall.moment * np.cos(2 * wall.angles))
    assert harmonic == pytest.approx(DQ * R**2 / 4 / (1 - share), rel=0.01)


def test_past_that_pressure_only_the_ground_keeps_it_stable():
    model, pressure = ring(120, (1, 1), None), 1.05 * 3 * EI / R**3
    with pytest.raises(NoSolution):
        to_second_order(model, pressure, DQ, 0, 0)
    assert to_second_order(model, pressure, DQ, 0, 5e7).residual < 1e-6


@pytest.mark.parametrize("subgrade", [1e5, 5e6])
def test_second_order_moments_are_within_two_percent_of_opensees(subgrade):
    model = ring()
    joints = opensees_ring(model, 0.2, subgrade, per_side=6, second_order=True)[2][:, 2]
    peak = np.abs(joints).max()
    assert to_second_order(model, P, DQ, 0.2, subgrade).joints.moment == pytest.approx(joints, abs=0.02 * peak)
    assert np.abs(model.solve(P, DQ, 0.2, subgrade).joints.moment).max() < 0.92 * peak
