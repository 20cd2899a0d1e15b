"""Second-order rings against the classical amplification, and the closed joint against a sum over fibres."""

import numpy as np
import pytest

from liningcalc.mechanics.beam_spring import Segments, solve_beam_spring, two_springs
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.leonhardt import BoltedContact, ContactFace
from liningcalc.mechanics.ring import RingLoads, solve_ring
from liningcalc.mechanics.ring_frame import Bedding

R, EA, EI = 1.6, 1e13, 17.6e6


def ovalling(pressure):
    high, low = 1.0001 * pressure, 0.9999 * pressure
    return RingLoads(high, high, low, low, 0.0)


@pytest.mark.parametrize(("spring", "buckling"), [(0.0, 12891e3), (20e6, 23557e3)])
@pytest.mark.parametrize("share", [0.1, 0.5])
def test_moments_grow_as_the_pressure_nears_that_of_buckling(spring, buckling, share):
    first, second = (
        solve_ring(R, EA, EI, ovalling(share * buckling), spring, 1.0, second_order=order) for order in (False, True)
    )
    assert np.ptp(second.moment) / np.ptp(first.moment) == pytest.approx(1 / (1 - share), rel=2e-3)


def test_a_ring_past_buckling_has_no_solution():
    with pytest.raises(NoSolution, match="unstable"):
        solve_ring(R, EA, EI, ovalling(1.05 * 12891e3), 0.0, 0.0, second_order=True)


def test_many_soft_joints_buckle_as_their_spread_stiffness_says():
    count, spring = 24, 4e7
    spread = 1 / (1 / EI + count / (2 * np.pi * R * spring))
    ring = Segments(R, EA, EI, [list(np.arange(count) * 2 * np.pi / count)], two_springs(spring, spring))
    first, second = (
        solve_beam_spring(ring, ovalling(0.4 * 3 * spread / R**3), Bedding(0.0), second_order=order).rings[0]
        for order in (False, True)
    )
    assert np.ptp(second.moment) / np.ptp(first.moment) == pytest.approx(1 / 0.6, rel=0.01)


@pytest.mark.parametrize("seed", range(12))
def test_the_closed_joint_carries_the_forces_that_its_fibres_and_bolts_sum_to(seed):
    random, h = np.random.default_rng(seed), 0.25
    joint = BoltedContact(ContactFace(39e9, 1.2, h), 0.15, 1e9)
    thrust = 10 ** random.uniform(4.5, 6.3)
    moment = thrust * h * random.choice([-1, 1]) * 10 ** random.uniform(-0.7, 0.3)
    (spring,), (contact,) = joint.state(np.array([moment]), np.array([thrust]))
    rotation, bolt = abs(moment) / spring, 0.15 if moment > 0 else 0.1
    depths = (np.arange(20000) + 0.5) * h / 20000
    pushed = 39e9 / h * np.maximum(rotation * (contact - depths), 0) * 1.2 * h / 20000
    pulled = 1e9 * max(rotation * (bolt - contact), 0)
    assert pushed.sum() - pulled == pytest.approx(thrust, rel=1e-4)
    assert pushed @ (h / 2 - depths) + pulled * (bolt - h / 2) == pytest.approx(abs(moment), rel=1e-4)


@pytest.mark.parametrize("thrust", [0.0, 1e5, 1e6])
@pytest.mark.parametrize("moment", [-2e5, 1e4, 3e5])
def test_a_bolted_face_beside_a_spring_lies_on_its_own_law(moment, thrust):
    joint, forces = BoltedContact(ContactFace(39e9, 0.45, 0.25), 0.165, 4e8), (np.array([moment]), np.array([thrust]))
    secant = joint.secant_beside(2e7, *forces)
    assert joint.state(forces[0] * secant / (secant + 2e7), forces[1])[0] == pytest.approx(secant)
