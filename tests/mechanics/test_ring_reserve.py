"""The ring with softening hinges, against the elastic frame and against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest

from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.frame import Joints
from liningcalc.mechanics.hinged_ring import ElasticRing, Ground, HingedRing
from liningcalc.mechanics.ring import solve_ring
from liningcalc.mechanics.ring_frame import Bedding, RingFrame
from liningcalc.mechanics.ring_loads import RingLoads
from liningcalc.mechanics.ring_reserve import find_reserve
from liningcalc.mechanics.softening import SofteningSection

R, H, E = 3.3, 0.4, 28e9
LOADS = RingLoads(286e3, 286e3 + math.pi * 1e4, 192e3, 290e3, 1e4)
SECTION = SofteningSection(H, 1.0, 19.6e6, 1.6e6, 5e-3, 0.7 * H, 100e-6)


def ring(loads, ground, radius=R, h=H, modulus=E):
    return ElasticRing(radius, modulus * h, modulus * h**3 / 12, loads, ground)


def reserve(loads, ground, section=SECTION, radius=R, modulus=E, **options):
    return find_reserve(ring(loads, ground, radius, section.height, modulus), section, 0.0035, 0.7, **options)


def factors(found):
    return [event.state.factor for event in (*found.cracks, found.design_limit, found.crushing) if event]


@pytest.mark.parametrize(
    "ground", [Ground(1e7), Ground(1e8, 5e7), Ground(2e7, 0, 6e6), Ground(3e7, resists_self_weight=False), Ground()]
)
def test_the_elastic_range_is_that_of_the_frame(ground):
    found = reserve(LOADS, ground)
    frame = solve_ring(
        *(R, E * H, E * H**3 / 12, LOADS, ground.passive, ground.active / (ground.passive or 1)),
        self_weight_reaction=ground.resists_self_weight,
        tangential_spring=ground.tangential,
    )
    state = found.cracks[0].state if found.cracks else found.path[5]
    for forces, expected in zip(state.forces.T / state.factor, (frame.thrust, frame.moment), strict=True):
        assert forces == pytest.approx(np.interp(found.angles, frame.angles, expected), abs=2e-3 * expected.max())
    closure = -frame.radial[0] - frame.radial[len(frame.radial) // 2]
    assert state.closure / state.factor == pytest.approx(closure, rel=2e-3)


def test_point_loads_give_the_textbook_ring_until_it_cracks():
    state = reserve(1.0, Ground()).cracks[0].state
    thrust, moment = state.forces.T / state.factor
    side = len(moment) // 2
    assert (moment[0], moment[side], thrust[side]) == pytest.approx((R / math.pi, R / math.pi - R / 2, 0.5), rel=1e-3)
    closure = (math.pi / 4 - 2 / math.pi) * R**3 / (E * H**3 / 12) + math.pi / 4 * R / (E * H)
    assert state.closure / state.factor == pytest.approx(closure, rel=1e-3)


def test_turned_hinges_act_as_kinks_do_in_the_frame():
    hinged = HingedRing(ring(LOADS, Ground(2e7, 2e7)), arcs=12, divisions=15)
    causes = np.zeros(27)
    causes[[1, 11, 26]] = 2e-3, -1e-3, 1.0
    moment = (hinged.influence(hinged.no_contact()).forces @ causes)[1::2]
    frame = RingFrame(R, E * H, E * H**3 / 12, np.radians(np.arange(360)))
    solved = frame.solve(LOADS, Bedding(2e7, 2e7), Joints([0, 75, 285], 1e13, 1e13, kink=[2e-3, -1e-3, -1e-3]))
    assert moment == pytest.approx(solved.moment[:181:15, 0], abs=2e-3 * np.abs(moment).max())


def test_hinges_that_all_open_press_the_ring_into_the_ground():
    hinged = HingedRing(ring(0.0, Ground(2e7, 2e7)), arcs=36, divisions=5)
    causes = np.append(np.tile((-1e-4, 0.0), 37), 0.0)
    free_growth = 72e-4 / (2 * math.pi)
    thrust = free_growth / (1 / (2e7 * R) + R / (E * H))
    assert (hinged.influence(hinged.no_contact()).forces @ causes)[::2] == pytest.approx(thrust, rel=2e-3)


@pytest.mark.parametrize("radius", [1.075, 3.3])
def test_the_rigid_plastic_limit_is_the_four_hinge_load(radius):
    # With no softening and no crushing, a section turns about its face: M = f·h²/2 + N·h/2, with N = P/2 at the sides.
    f = 1.6e6
    plastic = replace(SECTION, peak_stress=1e13, critical_opening=1e6, cracking_strain=1e-6)
    found = reserve(1.0, Ground(), plastic, radius, modulus=1e13)
    assert found.peak.factor == pytest.approx(4 * (f * H**2 / 2) / (radius - H / 2), rel=5e-3)


def test_the_four_hinge_load_with_a_compression_block(monkeypatch):
    # The block becomes a rectangle only at rotations far past those where the analysis usually stops.
    monkeypatch.setattr("liningcalc.mechanics.ring_reserve.GREATEST_CLOSURE", 0.2)
    f, peak = 1.6e6, 19.6e6

    def plastic_moment(thrust):
        block = (thrust + f * H) / (peak + f)
        return (peak + f) * block * (H - block) / 2

    load = 0.0
    for _ in range(30):
        load = 2 * (plastic_moment(0) + plastic_moment(load / 2)) / R
    plastic = replace(SECTION, critical_opening=1e6, influence_length=0.15)
    found = find_reserve(ring(1.0, Ground(), modulus=1e13), plastic, 1.0, 0.7, elements=72, growth=0.3)
    assert found.peak.factor == pytest.approx(load, rel=5e-3)


@pytest.mark.parametrize("ground", [Ground(), Ground(3e7), Ground(1e8)])
def test_kito_ring_cracks_inside_at_the_crown_then_outside_at_the_springline(ground):
    section = replace(SECTION, height=0.35, influence_length=0.245)
    found = reserve(1e5, ground, section, radius=1.075)
    order = [(round(math.degrees(found.angles[crack.hinge])), crack.is_inner) for crack in found.cracks]
    assert order == [(0, True), (180, True), (90, False)]
    assert found.cracks[0].state.factor < found.cracks[2].state.factor < found.peak.factor
    # On its springs the ring goes on to crush, as in the paper's figure 1; without them, its load passes a peak.
    assert (found.ending == "crushing") == bool(ground.passive)
    assert (found.peak is found.path[-1]) == bool(ground.passive)


@pytest.mark.parametrize(("loads", "ground"), [(LOADS, Ground(1e7)), (1e5, Ground(1e7)), (1e5, Ground())])
def test_neither_the_mesh_nor_the_step_changes_the_result(loads, ground):
    fine = reserve(loads, ground, elements=500, growth=0.06)
    for other in (reserve(loads, ground, elements=144), reserve(loads, ground, growth=0.2)):
        assert factors(other) == pytest.approx(factors(fine), rel=2e-3)
        assert other.peak.factor == pytest.approx(fine.peak.factor, rel=2e-3)


def test_events_lie_on_their_limits():
    found = reserve(1e5, Ground(1e7), utilisation=lambda forces: np.abs(forces[:, 1]) / 60e3)
    assert all(crack.state.faces[crack.hinge].min() == pytest.approx(-100e-6) for crack in found.cracks)
    assert np.abs(found.design_limit.state.forces[:, 1]).max() == pytest.approx(60e3)
    assert SECTION.crack_depth(found.deep_crack.state.faces).max() == pytest.approx(0.7)
    assert found.crushing.state.faces.max() == pytest.approx(0.0035)


def test_uniform_pressure_crushes_the_ring_uncracked():
    found = reserve(RingLoads(1e5, 1e5, 1e5, 1e5, 0.0), Ground(1e7))
    assert not found.cracks
    assert found.crushing.state.factor == pytest.approx(19.6e6 * H / (1e5 * R), rel=2e-3)


def test_no_load_has_no_reserve():
    with pytest.raises(NoSolution):
        reserve(RingLoads(0, 0, 0, 0, 0), Ground(1e7))


@pytest.mark.parametrize("seed", range(10))
def test_any_ring_is_followed_to_its_end(seed):
    random = np.random.default_rng(seed)
    radius = random.uniform(1.5, 7)
    h, k, side = radius / random.uniform(5, 16), 10 ** random.uniform(5.5, 8.3), 3e5 * random.uniform(0.3, 1.1)
    loads = RingLoads(3e5, 3e5 + math.pi * 24e3 * h, 0.9 * side, 1.1 * side, 24e3 * h) if seed % 3 else 1e5
    section = replace(SECTION, height=h, influence_length=0.7 * h, critical_opening=random.uniform(1e-3, 1e-2))
    found = reserve(loads, Ground(k), section, radius, elements=180)
    assert found.ending != "not_converged" and found.design_limit.state.factor <= found.peak.factor * (1 + 1e-6)
    assert max(state.residual for state in found.path) < 1e-9
