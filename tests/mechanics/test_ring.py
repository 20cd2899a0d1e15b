"""The ring on springs and the force method, against closed forms, each other and OpenSees."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.force_method import ring_by_force_method
from liningcalc.mechanics.ring import Hydrostatic, RingLoads, mesh_change, solve_ring

R, EA, EI = 3.3, 28e9 * 0.4, 28e9 * 0.4**3 / 12
ANGLES = np.radians(np.arange(360.0))
NONE = np.zeros(360)
KGF_CM2 = 98066.5


def balanced(vertical, top, bottom, weight=0.0, water=None, radius=R):
    lift = water.buoyancy(radius) / (2 * radius) if water else 0.0
    return RingLoads(vertical, vertical + math.pi * weight - lift, top, bottom, weight, water)


SUBWAY = balanced(1.1 * 133e3 + 170e3, 1.1 * 60.75e3 + 172e3, 1.1 * 90.45e3 + 238e3, 1.05 * 9.6e3)


def assert_reference(solution, case, prefix):
    expected = json.loads((Path(__file__).parents[1] / "reference" / f"{case}.expected.json").read_text())
    found = {"moment_max": solution.moment.max(), "moment_min": solution.moment.min()}
    for place, node in (("crown", 0), ("springline", 90), ("invert", 180)):
        found |= {f"{place}.moment": solution.moment[node], f"{place}.thrust": solution.thrust[node]}
    for name, value in found.items():
        assert value / 1e3 == pytest.approx(expected[f"{prefix}.{name}"]["value"], rel=2e-3), name


def test_the_subway_reference():
    assert_reference(solve_ring(R, EA, EI, SUBWAY, 1e7, 0.0), "sfrc-subway", "forces.completed.high")


def test_kimuras_model_test_and_his_threefold_moment_without_active_springs():
    modulus, side = 3.27e4 * KGF_CM2, 0.0151 * KGF_CM2
    pipe = 0.0985, modulus * 0.003, modulus * 0.003**3 / 12, balanced(0.27175 * KGF_CM2, side, side), 50.636e6
    all_round = solve_ring(*pipe, 0.525)
    assert_reference(all_round, "model-test-springs", "forces.service.main")
    assert solve_ring(*pipe, 0.0).moment.max() / all_round.moment.max() == pytest.approx(3, abs=0.3)


@pytest.mark.parametrize(
    "solve",
    [
        lambda loads: solve_ring(R, 1e5 * EA, EI, loads, 0.0, 0.0),
        lambda loads: ring_by_force_method(R, math.inf, EI, loads, ANGLES, NONE, NONE),
    ],
)
def test_a_free_ring_under_two_pressures(solve):
    found, p, q = solve(balanced(2e5, 1e5, 1e5)), 2e5, 1e5
    assert found.moment == pytest.approx((p - q) * R**2 / 4 * np.cos(2 * ANGLES), abs=1)
    assert found.thrust == pytest.approx(R * (p * np.sin(ANGLES) ** 2 + q * np.cos(ANGLES) ** 2), abs=1)
    assert found.shear == pytest.approx(-(p - q) * R / 2 * np.sin(2 * ANGLES), abs=1)
    squat = (p - q) * R**4 / (12 * EI)
    assert found.radial == pytest.approx(-squat * np.cos(2 * ANGLES), abs=1e-3 * squat)
    assert found.tangential == pytest.approx(squat / 2 * np.sin(2 * ANGLES), abs=1e-3 * squat)


def test_self_weight_without_ground_reaction_adds_the_bare_rings_forces():
    weightless = solve_ring(R, 1e3 * EA, EI, balanced(3e5, 2e5, 2e5), 5e7, 0.0)
    found = solve_ring(R, 1e3 * EA, EI, balanced(3e5, 2e5, 2e5, 1e4), 5e7, 0.0, self_weight_reaction=False)
    upper = ANGLES[:91]
    bare = 1e4 * R**2 * (3 * np.pi / 8 - upper * np.sin(upper) - 5 / 6 * np.cos(upper))
    assert (found.moment - weightless.moment)[:91] == pytest.approx(bare, abs=5)


@pytest.mark.parametrize("spring", [0.0, 1.0, 1e7, 1e12])
def test_a_ring_that_shrinks_off_its_springs_is_a_centred_hoop(spring):
    found = solve_ring(R, EA, EI, balanced(1e6, 1e6, 1e6), spring, 0.0)
    assert found.thrust == pytest.approx(1e6 * R)
    assert found.radial == pytest.approx(-1e6 * R**2 / EA, rel=1e-4)
    assert np.abs(found.moment).max() < 1e-2
    assert not found.ground_pressure.any()


def test_an_unbalanced_load_is_carried_by_the_springs_or_refused():
    lifting = RingLoads(1e6, 1.001e6, 1e6, 1e6, 0.0)
    found = solve_ring(R, EA, EI, lifting, 1e8, 0.0)
    assert (found.ground_pressure * np.cos(found.angles)).mean() * 2 * np.pi * R == pytest.approx(1e3 * 2 * R)
    with pytest.raises(NoSolution, match="unsupported"):
        solve_ring(R, EA, EI, lifting, 0.0, 0.0)


def test_a_coarse_mesh_is_refined():
    found = solve_ring(R, EA, EI, SUBWAY, 1e9, 0.0, elements=16)
    assert len(found.angles) > 16
    assert found.moment[0] == pytest.approx(solve_ring(R, EA, EI, SUBWAY, 1e9, 0.0, elements=1440).moment[0], rel=5e-3)


@pytest.mark.parametrize("seed", range(60))
def test_any_ring_from_no_springs_to_rock_is_converged_and_agrees_with_the_force_method(seed):
    rng = np.random.default_rng(seed)
    radius = rng.uniform(1, 8)
    thickness = radius * rng.uniform(0.03, 0.2)
    section = radius, 3e10 * thickness, 3e10 * thickness**3 / 12
    vertical = 10 ** rng.uniform(4, 6.3)
    side = vertical * rng.choice([rng.uniform(0, 1.5), rng.uniform(0.95, 1.02)])
    water = rng.choice([None, Hydrostatic(rng.uniform(-radius, radius), 1e4), Hydrostatic(rng.uniform(0, 150), 1e4)])
    loads = balanced(vertical, side, side * rng.uniform(1, 1.2), 25e3 * thickness, water, radius)
    ground = 10 ** rng.uniform(2, 11), rng.choice([0, 0, 0.5, 1])

    found = solve_ring(*section, loads, *ground)
    assert found.force_residual < 1e-8
    assert found.ground_pressure == pytest.approx(
        ground[0] * found.radial * np.where(found.radial > 0, 1, ground[1]), abs=1e-6 * vertical
    )
    forces, gyration = (found.moment, found.thrust), thickness / 12**0.5
    other = ring_by_force_method(*section, loads, found.angles, found.ground_pressure, 0 * found.angles)
    assert mesh_change(forces, (other.moment, other.thrust), gyration) < 1e-3
    fine = solve_ring(*section, loads, *ground, elements=4 * len(found.angles))
    assert mesh_change(forces, (fine.moment[::4], fine.thrust[::4]), gyration) < 5e-3


def test_the_force_method_gives_the_conventional_triangular_reaction():
    triangle = np.maximum(1 - 2**0.5 * np.abs(np.cos(ANGLES)), 0)
    found = ring_by_force_method(1.0, math.inf, 1.0, balanced(0, 0, 0), ANGLES, NONE, triangle)
    assert found.moment[[0, 90]] == pytest.approx([0.2346 - 0.3536, 0.5 - 0.3487], abs=1e-4)
    assert found.radial[90] == pytest.approx(-0.04524, abs=5e-5)  # ∫M cos θ dθ of the table; custom has 0.0454
