"""The frame against closed forms."""

import numpy as np
import pytest

from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.frame import Frame, Joints, Springs, solve_frame

EA, EI, SPAN, STIFF = 5e9, 4e7, 6.0, 1e14
UP = [0.0, 1.0]


def straight(count, springs, joints=None, length=SPAN):
    nodes = np.column_stack([np.linspace(0, length, count + 1), np.zeros(count + 1)])
    return Frame(nodes, np.column_stack([np.arange(count), np.arange(count) + 1]), EA, EI, springs, joints)


def clamp(node):
    return Springs([node] * 3, np.eye(3), STIFF, STIFF)


def point_load(count, node, force):
    loads = np.zeros((count + 1, 2))
    loads[node, 1] = force
    return loads


def test_a_clamped_beam_under_a_line_load():
    found = solve_frame(straight(4, [clamp(0), clamp(4)]), np.zeros((5, 3)), np.tile([2e3, -1e4], (4, 1)))
    assert found.moment[[0, 2], 0] == pytest.approx([-1e4 * SPAN**2 / 12, 1e4 * SPAN**2 / 24], rel=1e-5)
    assert [found.shear[0, 0], found.shear[3, 1]] == pytest.approx([3e4, -3e4])
    assert [found.thrust[0, 0], found.thrust[3, 1]] == pytest.approx([-6e3, 6e3])
    assert found.displacements[2, 1] == pytest.approx(-1e4 * SPAN**4 / (384 * EI), rel=1e-5)


@pytest.mark.parametrize(("force", "spring"), [(1e4, 3e6), (-1e4, 1e6)])
def test_a_joint_takes_the_spring_of_its_moments_sign_and_slips(force, spring):
    joints = Joints([1], positive=3e6, negative=1e6, shear=2e7)
    found = solve_frame(straight(2, [clamp(0)], joints), point_load(2, 2, force))
    assert found.joint_moment == pytest.approx([force * 3])
    assert found.joint_rotation == pytest.approx([force * 3 / spring])
    assert found.joint_slip == pytest.approx(found.shear[1, :1] / 2e7)
    assert found.displacements[2, 1] == pytest.approx(force * (SPAN**3 / (3 * EI) + 9 / spring + 1 / 2e7), rel=1e-6)


def test_a_hinge_under_a_line_load_makes_a_propped_cantilever():
    frame = straight(1, [clamp(0), clamp(1)], Joints([0], 0.0, 0.0))
    found = solve_frame(frame, np.zeros((2, 2)), np.array([[0.0, -1e4]]))
    assert found.moment[0] == pytest.approx([0, -1e4 * SPAN**2 / 8], abs=0.1)


def test_a_kink_stresses_a_clamped_beam():
    frame = straight(2, [clamp(0), clamp(2)], Joints([1], 5e7, 5e7, kink=1e-3))
    found = solve_frame(frame, np.zeros((3, 2)))
    assert found.moment == pytest.approx(np.full((2, 2), -1e-3 / (SPAN / EI + 1 / 5e7)), rel=1e-5)


def bed(count, length, pushed, lifted):
    shares = np.full(count + 1, length / count)
    shares[[0, -1]] /= 2
    return Springs(np.arange(count + 1), UP, lifted * shares, pushed * shares)


def test_a_long_beam_on_an_elastic_bed():
    beta = (5e7 / (4 * EI)) ** 0.25
    found = solve_frame(straight(600, [bed(600, 30, 5e7, 5e7)], length=30), point_load(600, 300, -1e5))
    assert found.moment[300, 0] == pytest.approx(1e5 / (4 * beta), rel=1e-3)


def test_a_beam_lifts_off_a_tensionless_bed_beyond_a_quarter_wave():
    beta = (5e7 / (4 * EI)) ** 0.25
    found = solve_frame(straight(400, [bed(400, 10, 5e7, 0.0)], length=10), point_load(400, 200, -1e5))
    assert np.count_nonzero(found.spring_forces[0]) * 10 / 400 == pytest.approx(np.pi / beta, abs=0.05)
    assert found.spring_forces[0].sum() == pytest.approx(-1e5)


def test_a_tie_shares_the_load_between_two_cantilevers():
    nodes = np.array([[0, 0], [SPAN, 0], [0, 0], [SPAN, 0]], dtype=float)
    springs = [clamp(0), clamp(2), Springs([1], UP, 1e6, 1e6, others=[3])]
    found = solve_frame(Frame(nodes, np.array([[0, 1], [2, 3]]), EA, EI, springs), point_load(3, 1, 1e4))
    tip = SPAN**3 / (3 * EI)
    assert found.spring_forces[2] == pytest.approx([1e4 * tip / (2 * tip + 1e-6)])


@pytest.mark.parametrize(
    ("frame", "reason"),
    [
        (straight(4, []), "unsupported"),
        (straight(4, [bed(4, SPAN, 5e7, 0.0)]), "unsupported"),
        (straight(4, [clamp(0)], Joints([1], 0.0, 0.0)), "mechanism"),
        (straight(4, [clamp(0)], Joints([1], 0.0, 1e6)), "mechanism"),
        (straight(4, [clamp(0)], Joints([3], 0.0, 0.0)), "mechanism"),
    ],
)
def test_a_frame_that_cannot_stand_gives_its_reason(frame, reason):
    with pytest.raises(NoSolution) as refusal:
        solve_frame(frame, point_load(4, 2, 1e4))
    assert refusal.value.reason == reason
