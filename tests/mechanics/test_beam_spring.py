"""The beam-spring model against the uniform ring, closed forms and OpenSees."""

import itertools
import math
from dataclasses import replace

import numpy as np
import opensees_statics
import pytest

from liningcalc.mechanics.beam_spring import RingJoints, Segments, solve_beam_spring, two_springs
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.ring import RingLoads, solve_ring
from liningcalc.mechanics.ring_frame import Bedding

R, EA, EI = 2.525, 39e9 * 0.25, 39e9 * 0.25**3 / 12
LOADS = RingLoads(293e3, 293e3 + math.pi * 6.5e3, 213.312e3, 286.54e3, 6.5e3)
OVAL = RingLoads(2e5, 2e5, 1.5e5, 1.5e5, 0.0)
DEGREES = [[0, 24, 91, 158, 226, 293], [336, 0, 67, 134, 202, 269]]
TIES = RingJoints(np.radians(np.arange(0, 360, 20)), 100e6 / 1.2, 100e6 / 1.2)
PAIR = Segments(R, EA, EI, np.radians(DEGREES), two_springs(12e6, 5e6), TIES)
RESTLESS = itertools.cycle([1e7, 2e7, 3e7])


def single(degrees, law):
    return Segments(R, EA, EI, [np.radians(degrees)], law)


@pytest.mark.parametrize("bedding", [Bedding(0.0), Bedding(1e7), Bedding(5e7, 2e7, 1e7, resists_self_weight=False)])
def test_stiff_joints_give_the_uniform_ring(bedding):
    found = solve_beam_spring(replace(PAIR, joint_law=two_springs(1e15, 1e15)), LOADS, bedding)
    options = {"self_weight_reaction": bedding.resists_self_weight, "tangential_spring": bedding.tangential}
    uniform = solve_ring(R, EA, EI, LOADS, bedding.passive, bedding.active / (bedding.passive or 1), **options)
    for ring in found.rings:
        nodes = np.rint(np.degrees(ring.angles)).astype(int)
        for name in ("moment", "thrust", "shear"):
            assert getattr(ring, name) == pytest.approx(getattr(uniform, name)[nodes], abs=0.1)
    assert np.abs(found.radial_ties).max() < 0.1


def test_four_joints_with_two_springs_match_the_closed_form():
    # By symmetry the rotations of a quarter ring sum to zero, which fixes the one redundant.
    free, positive, negative = 5e4 * R**2 / 4, 12e6, 5e6
    shift = free * (1 / negative - 1 / positive) / (math.pi * R / EI + 1 / positive + 1 / negative)
    found = solve_beam_spring(single([0, 90, 180, 270], two_springs(positive, negative)), OVAL, Bedding(0.0))
    assert found.joints.moment == pytest.approx([free + shift, shift - free] * 2, rel=1e-4)
    assert found.joints.spring == pytest.approx([positive, negative] * 2)
    assert found.joints.thrust == pytest.approx([1.5e5 * R, 2e5 * R] * 2)


def opensees_pair(ops, tangential):
    """The staggered pair with loads lumped by tributary arc, and zero-length springs throughout."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    arc = R * math.radians(1)
    for tag, (positive, negative) in enumerate(
        [(1e7 * arc, 1e-3), (tangential * arc,) * 2, (12e6, 5e6), (2 * TIES.radial,) * 2], start=1
    ):
        ops.uniaxialMaterial("Elastic", tag, positive, 0.0, negative)
    for ring, joints in enumerate(DEGREES):
        for degree in range(360):
            node, s, c = 1 + 360 * ring + degree, math.sin(math.radians(degree)), math.cos(math.radians(degree))
            axes = ("-orient", s, c, 0, -c, s, 0)
            ops.node(node, R * s, R * c)
            ops.node(1000 + node, R * s, R * c)
            ops.fix(1000 + node, 1, 1, 1)
            ops.element("zeroLength", 1000 + node, 1000 + node, node, "-mat", 1, 2, "-dir", 1, 2, *axes)
            if degree in joints:
                ops.node(2000 + node, R * s, R * c)
                ops.equalDOF(node, 2000 + node, 1, 2)
                ops.element("zeroLength", 2000 + node, node, 2000 + node, "-mat", 3, "-dir", 3)
            if ring and degree % 20 == 0:
                ops.element("zeroLength", 3000 + node, node - 360, node, "-mat", 4, 4, "-dir", 1, 2, *axes)
            side = np.interp(-c, [-1, 1], [LOADS.horizontal_top, LOADS.horizontal_bottom])
            vertical = LOADS.vertical if c > 0 else LOADS.reaction
            ops.load(node, -side * s * arc, -(vertical * c + LOADS.self_weight) * arc, 0)
        for degree in range(360):
            node = 1 + 360 * ring + degree
            start, end = node + 2000 * (degree in joints), 1 + 360 * ring + (degree + 1) % 360
            ops.element("elasticBeamColumn", node, start, end, EA, 1.0, EI, 1)
    opensees_statics.analyse(ops, 1e-9, 50, "BandGeneral", "Transformation")
    moments = [-ops.eleResponse(beam, "localForce")[2] for beam in range(1, 721)]
    ties = [ops.eleResponse(3361 + degree, "basicForce") for degree in range(0, 360, 20)]
    return np.reshape(moments, (2, 360)), np.array(ties)


def test_a_staggered_pair_agrees_with_opensees():
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError):
        pytest.skip("OpenSeesPy does not load here")
    moments, ties = opensees_pair(ops, 3e6)
    found = solve_beam_spring(PAIR, LOADS, Bedding(1e7, tangential=3e6))
    for ring, expected in zip(found.rings, moments, strict=True):
        assert ring.moment == pytest.approx(expected[np.rint(np.degrees(ring.angles)).astype(int)], abs=30)
    assert 2 * found.radial_ties[0] == pytest.approx(-ties[:, 0], abs=30)
    assert 2 * found.tangential_ties[0] == pytest.approx(ties[:, 1], abs=30)


def test_shear_and_thrust_jump_by_the_ring_joints_forces():
    found = solve_beam_spring(PAIR, LOADS, Bedding(1e7))
    ring = found.rings[0]
    twice = np.flatnonzero(np.diff(ring.angles) == 0)
    assert np.diff(ring.shear)[twice] == pytest.approx(-2 * found.radial_ties[0], abs=0.01)
    assert np.diff(ring.thrust)[twice] == pytest.approx(-2 * found.tangential_ties[0], abs=0.01)


def test_a_pattern_written_out_twice_is_the_same_tunnel():
    pair = solve_beam_spring(PAIR, LOADS, Bedding(1e7))
    four = solve_beam_spring(replace(PAIR, joint_angles=np.radians(DEGREES * 2)), LOADS, Bedding(1e7))
    assert four.rings[3].moment == pytest.approx(pair.rings[1].moment, abs=0.01)


def leonhardt(moment, thrust):
    eccentricity = np.clip(np.abs(moment) / (np.maximum(thrust, 1.0) * 0.15), 1 / 6, 0.5)
    return 1e5 + 9 / 8 * 39e9 * 0.15**2 * eccentricity * (1 - 2 * eccentricity) ** 2


def test_joints_end_on_a_law_that_depends_on_moment_and_thrust():
    joints = solve_beam_spring(single(DEGREES[0], leonhardt), LOADS, Bedding(1e7)).joints
    assert joints.rotation * leonhardt(joints.moment, joints.thrust) == pytest.approx(joints.moment, abs=0.1)
    assert joints.spring.min() < 0.5 * joints.spring.max()


def test_a_ring_of_hinges_stands_on_ground_springs():
    found = solve_beam_spring(single(np.arange(30, 360, 60), two_springs(0, 0)), LOADS, Bedding(5e7, 5e7))
    assert np.abs(found.rings[0].moment[30::60]).max() < 0.01


@pytest.mark.parametrize(
    ("law", "loads", "reason"),
    [
        (two_springs(0, 0), OVAL, "mechanism"),
        (two_springs(0, 0), RingLoads(1e5, 1e5, 1e5, 1e5, 0.0), "mechanism"),
        (two_springs(1e4, 1e4), OVAL, "large_rotation"),
        (lambda moment, _: np.full_like(moment, next(RESTLESS)), OVAL, "joint_law"),
    ],
)
def test_a_ring_with_no_answer_gives_its_reason(law, loads, reason):
    with pytest.raises(NoSolution) as refusal:
        solve_beam_spring(single([0, 90, 180, 270], law), loads, Bedding(0.0), elements=72)
    assert refusal.value.reason == reason


@pytest.mark.parametrize("seed", range(20))
def test_any_layout_balances_and_mirrors(seed):
    rng = np.random.default_rng(seed)
    angles = [np.sort(rng.uniform(0, 2 * np.pi, rng.integers(3, 10))) for _ in range(rng.integers(1, 4))]
    count = rng.integers(8, 40)
    ties = RingJoints(np.arange(count) * 2 * np.pi / count, *10 ** rng.uniform(6, 10, 2))
    segments = Segments(R, EA, EI, angles, two_springs(*10 ** rng.uniform(6.5, 9, 2)), ties)
    bedding = Bedding(rng.choice([0, 10 ** rng.uniform(5, 10)]))
    found = solve_beam_spring(segments, LOADS, bedding)
    mirrored = solve_beam_spring(replace(segments, joint_angles=[-ring for ring in angles]), LOADS, bedding)
    assert found.rings[0].force_residual < 1e-7
    assert mirrored.joints.moment == pytest.approx(found.joints.moment, abs=1)
