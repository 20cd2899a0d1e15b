import numpy as np
import pytest

from liningcalc.mechanics.rc_elastic import allowable_curve, balanced_planes, cracked_stresses, resultants
from liningcalc.mechanics.rc_section import RcSection

UNEQUAL = RcSection(1.0, 0.3, (1e-3, 3e-3), (0.05, 0.24))


def solve(section, moment, thrust):
    return cracked_stresses(section, 15, np.array([moment], float), np.array([thrust], float))


def random_section(random):
    thickness, layers = random.uniform(0.1, 2.0), random.integers(1, 5)
    areas = thickness * 10 ** random.uniform(-4, -1.5, layers)
    return RcSection(
        random.uniform(0.3, 2.0), thickness, tuple(areas), tuple(thickness * random.uniform(0.03, 0.97, layers))
    )


def test_singly_reinforced_beam_matches_the_k_and_j_formulas():
    b, d, area, moment = 0.3, 0.44, 2322.6e-6, 120e3
    np_ = 15 * area / (b * d)
    k = np.sqrt(2 * np_ + np_**2) - np_
    j = 1 - k / 3
    stresses = solve(RcSection(b, 0.5, (area,), (d,)), moment, 0)
    assert stresses.concrete[0] == pytest.approx(2 * moment / (k * j * b * d**2), rel=1e-10)
    assert stresses.bar_tension[0] == pytest.approx(moment / (area * j * d), rel=1e-10)


def test_wholly_compressed_section_matches_the_transformed_section():
    section = RcSection(1.0, 0.3, (2e-3, 2e-3), (0.05, 0.25))
    area, inertia = 0.3 + 15 * 4e-3, 0.3**3 / 12 + 15 * 4e-3 * 0.1**2
    stresses = solve(section, -20e3, 2e6)
    assert stresses.inner[0] == pytest.approx(2e6 / area + 20e3 * 0.15 / inertia, rel=1e-10)
    assert stresses.outer[0] == pytest.approx(2e6 / area - 20e3 * 0.15 / inertia, rel=1e-10)


def test_net_tension_is_shared_by_the_lever_rule():
    stresses = solve(UNEQUAL, 5e3, -400e3)
    inner_force = (400e3 * 0.10 + 5e3) / 0.19
    assert stresses.concrete[0] == 0
    assert stresses.bars[0] == pytest.approx([(400e3 - inner_force) / 1e-3, inner_force / 3e-3], rel=1e-10)


def test_tension_through_a_single_layer_is_carried_by_it_alone():
    stresses = solve(RcSection(1.0, 0.3, (1e-3,), (0.15,)), 0, -100e3)
    assert stresses.bar_tension[0] == pytest.approx(100e6, rel=1e-6)
    assert stresses.concrete[0] == pytest.approx(0, abs=10)


def test_no_force_gives_no_stress():
    assert solve(UNEQUAL, 0, 0).utilisation(18e6, 200e6)[0] == 0


@pytest.mark.parametrize("seed", range(30))
def test_stresses_summed_over_fibres_return_the_forces(seed):
    random = np.random.default_rng(seed)
    section = random_section(random)
    h, turn = section.thickness, random.uniform(0, 2 * np.pi, 40)
    moment, thrust = 1e6 * h * np.sin(turn) * 10 ** random.uniform(-2, 0, 40), 1e6 * np.cos(turn)
    stresses = cracked_stresses(section, 15, moment, thrust)
    assert np.allclose(resultants(section, stresses), (moment, thrust), rtol=0, atol=1e-2)
    share = (np.arange(20000) + 0.5) / 20000
    fibres = (
        np.maximum(np.outer(stresses.outer, 1 - share) + np.outer(stresses.inner, share), 0) * section.width * h / 20000
    )
    bars = stresses.bars * section.areas
    size = 1e-4 * (fibres.sum(axis=1) + 1e6)
    assert np.all(np.abs(fibres.sum(axis=1) - bars.sum(axis=1) - thrust) < size)
    assert np.all(np.abs(fibres @ (0.5 - share) - bars @ (0.5 - np.array(section.depths) / h) - moment / h) < size)


def test_allowable_curve_is_closed_and_has_utilisation_one():
    moment, thrust = allowable_curve(UNEQUAL, 15, 18e6, 200e6)
    assert (moment[0], thrust[0]) == pytest.approx((moment[-1], thrust[-1]))
    assert cracked_stresses(UNEQUAL, 15, moment, thrust).utilisation(18e6, 200e6) == pytest.approx(1, rel=1e-9)
    assert thrust.min() == pytest.approx(-200e6 * 4e-3)


def test_balanced_planes_reach_both_limits():
    planes = balanced_planes(UNEQUAL, 15, 18e6, 200e6)
    assert planes.concrete == pytest.approx(18e6)
    assert planes.bar_tension == pytest.approx(200e6)
