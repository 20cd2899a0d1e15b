"""Values that the report prints beside its checks, against closed forms, in N and m."""

import math

import numpy as np
from design.worked import strips
from design.worked import test_ring_in_earthquakes as shaken
from design.worked.test_earthquake import RING
from design.worked.test_fibres import FIBRES, SECTION
from design.worked.test_wall_joints import CONCRETE, RIGID, layer
from design.worked.typed import run, values
from pytest import approx
from scipy.optimize import brentq

FIRST_ORDER = {"second_order": "To keep the test short"}


def test_the_first_mode_of_one_uniform_layer():
    soil = {"thickness": "30 m", "unit_weight": "18 kN/m3", "shear_wave_velocity": "250 m/s", "poisson_ratio": 0.4}
    record = run(
        "lining",
        lining=shaken.LINING,
        ground=shaken.GROUND | {"layers": [soil]},
        analysis={"method": "conventional", "passive_spring": "10 MN/m3"},
        earthquake=shaken.SHAKING | {"level_2_velocity": None},
        omit=FIRST_ORDER,
    )
    found = values(record, "earthquake.response.elements", period="s", participation="")
    assert list(found.values()) == approx([1.25 * 4 * 30 / 250, 4 / math.pi], rel=1e-4)


def test_a_factor_on_the_grounds_reaction_softens_a_continuum():
    analysis = {"method": "continuum", "interface": "no-slip", "ground_modulus": "500 MN/m2", "poisson_ratio": 0.3}
    record = run(
        "lining",
        lining=SECTION | {"outer_diameter": "6.4 m", "unit_weight": "0 kN/m3", "poisson_ratio": 0.2},
        loads={"vertical": "200 kPa", "horizontal": "150 kPa"},
        analysis=analysis,
        factors={"completed": {"ground_reaction": 0.8}},
        omit=FIRST_ORDER | {"low_load_factors": "To keep the test short"},
    )
    ring, ground = 28e9 * (0.4 + 0.4**3 / 12 / 3.2**2) / (1 - 0.2**2) / 3.2**2, 0.8 * 500e6 / (1.3 * 3.2)
    assert record.value("forces.completed.main.mean_displacement").si == approx(1.4 * 1.1 * 175e3 / (ring + ground))


def test_ties_in_a_shafts_wall_count_by_their_spacing_in_each_direction():
    wall = {
        "thickness": "1 m",
        "concrete": CONCRETE,
        "rebar_grade": "SD345",
        "design": "limit-state",
        "load_factor": 1.2,
    }
    wall |= {"vertical": layer("D29@200", 180), "stirrups": {"bars": "D16@300", "spacing": "400 mm"}}
    soil = {"thickness": "90 m", "unit_weight": "20 kN/m3", "friction_angle": "30 deg"}
    record = run(
        "shaft",
        shaft={"inner_diameter": "19 m", "excavation_depth": "10 m", "wall_depth": "10 m", "panels": 12},
        wall=wall | layer("D25@200", 150),
        joint=RIGID,
        base_slab={"support": "fixed"},
        ground={
            "water_pressure": "combined",
            "lateral_coefficient": 0.5,
            "subgrade_reaction": "0 MN/m3",
            "layers": [soil],
        },
    )
    for name, d in (("hoop", 850), ("vertical", 820)):
        found = record.value(f"{name}.shear.positive.stirrup_capacity").si
        assert found == approx(198.6 * 1000 / (300 * 400) * 345 * d / 1.15 / 1.1)


def softening(strength, h, peak, opening):
    """The moment of a millimetre's width with no thrust, by section 4(2) of Kito et al., in N and mm."""

    def forces(alpha):
        curvature = opening / (alpha * h) / (0.7 * h)
        x = (1 - alpha) * h - 100e-6 / curvature
        depths, thickness = strips.between(x, h)
        cracked_by = np.maximum(depths - (1 - alpha) * h, 0) * opening / (alpha * h)
        tension = thickness * strength * np.minimum(curvature * (depths - x) / 100e-6, 1 - cracked_by / 5)
        pressed = strips.compression_zone(1, h, peak, curvature * x, x)
        return pressed + np.array([tension @ (depths - h / 2), -tension.sum()])

    return forces(brentq(lambda alpha: forces(alpha)[1], 0.05, 0.999 / (1 + 100e-6 * 0.7 * h / opening)))[0]


def test_the_reserve_of_a_free_ring_has_the_checks_pure_bending_and_first_cracks_at_the_crown():
    record = run(
        "lining",
        lining=SECTION | {"outer_diameter": "6.4 m", "unit_weight": "0 kN/m3"},
        loads={"vertical": "100 kPa", "horizontal": "70 kPa"},
        analysis={"method": "springs", "passive_spring": "0 MN/m3"},
        reserve={"loads": ["ground"]},
        omit=FIRST_ORDER | {"low_load_factors": "To keep the test short"},
    )
    peak = 0.85 * 36 / 1.3

    def state(strain):
        return strips.fibrous(1, 400, peak, FIBRES / 1.3, strain, 120)

    M = state(brentq(lambda strain: state(strain)[1], 1e-6, 0.0035))[0]
    strength = brentq(lambda each: softening(each, 400, peak, 280 * 0.0035 * 0.7 / 0.3) - M, 0.5, 4)
    found = values(record, "reserve", influence_length="mm", matched_moment="N*mm/mm", matched_strength="N/mm2")
    assert list(found.values()) == approx([280, M, strength], rel=1e-3)
    assert record.value("reserve.tensile_strength").value_in("N/mm2") == approx(min(strength, 2.8 / 1.3), rel=1e-3)

    def cracking(x):
        pull = strength * (400 - x) / 2
        pressed = strips.compression_zone(1, 400, peak, 100e-6 * x / (400 - x), x)
        return pressed + np.array([pull * (200 - (400 - x) / 3), -pull])

    M, N = 1.1 * 0.03 * 3000**2 / 4, 1.1 * 0.07 * 3000
    factor = cracking(brentq(lambda x: cracking(x) @ [N, -M], 100, 350))[0] / M
    for name in ("first_crack_factor", "crack.1.factor"):
        assert record.value(f"reserve.ground.{name}").si == approx(factor, rel=0.005)


def test_a_free_ring_on_stiff_joints_beside_another_layout():
    """Joints that cannot turn leave a uniform ring, whose moment goes as cos 2θ."""
    joint = {
        "type": "spring",
        "positive_spring": "1e11 kN*m/rad",
        "angles": [f"{angle} deg" for angle in (30, 150, 270)],
    }
    other = {"name": "Other", "segment_joint": joint | {"angles": [f"{angle} deg" for angle in (0, 120, 240)]}}
    record = run(
        "lining",
        lining=shaken.LINING | {"segment_joint": joint},
        loads={"vertical": "200 kPa", "horizontal": "150 kPa"},
        analysis={"method": "springs", "passive_spring": "0 MN/m3", "compare": {"layouts": [other]}},
        omit=FIRST_ORDER,
    )
    M, closure = 50e3 * shaken.R**2 / 4, 50e3 * shaken.R**4 / (6 * shaken.EI) + 2 * 175e3 * shaken.R**2 / (39e9 * 0.25)
    own = values(record, "comparison.beam_spring", peak_moment="N*m/m", joint_moment="N*m/m", deformation="m")
    assert list(own.values()) == approx([M, M, closure], rel=5e-3)
    ratios = values(record, "comparison.layout_1", moment_ratio="", deformation_ratio="")
    assert list(ratios.values()) == approx([1, 1], rel=1e-3)


def test_the_strength_that_lowers_a_deep_beam_to_the_size_factor():
    record = run(
        "beam-test", concrete=SECTION["concrete"], beam_test=SECTION["beam_test"], lining={"thickness": "400 mm"}
    )
    M = 41.2e3 * 450 / 150**3 * 0.53 / 0.4 ** (1 / 3) * 400**2 / 6
    strength = brentq(lambda each: softening(each, 400, 0.85 * 36, 280 * 0.0035 * 0.7 / 0.3) - M, 0.5, 4)
    assert record.value("simulation.reduced_strength").value_in("N/mm2") == approx(strength, rel=1e-3)


def test_a_layers_moduli_from_its_shear_wave_velocity():
    soil = {"thickness": "30 m", "unit_weight": "18 kN/m3", "shear_wave_velocity": "200 m/s", "poisson_ratio": 0.4}
    ground = {"base_depth": "30 m", "layers": [soil]}
    record = run("seismic", ground=ground, motion={"spectrum": "jwwa-1997-level-2"}, tunnel=RING)
    G = 18e3 / 9.80665 * 200**2
    assert list(values(record, "ground.layers.1", shear_modulus="Pa", elastic_modulus="Pa").values()) == approx(
        [G, 2.8 * G]
    )
