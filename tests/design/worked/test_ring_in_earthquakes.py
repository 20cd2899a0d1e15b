"""The response displacement method and the buckling of a jointed ring, worked by hand in N and m."""

import math
from functools import cache

import numpy as np
import pytest
from design.worked.typed import run, run_with_forces, sides, values
from pytest import approx

R, EI = 2.5, 39e9 * 0.25**3 / 12
LINING = {
    "type": "rc-segment",
    "outer_diameter": "5.25 m",
    "thickness": "250 mm",
    "width": "1.2 m",
    "unit_weight": "0 kN/m3",
    "concrete": {"strength": "48 N/mm2", "elastic_modulus": "39 kN/mm2"},
    "rebar_grade": "SD345",
    "inner_bars": {"bars": "10-D19", "centre_cover": "50 mm"},
    "outer_bars": {"bars": "10-D19", "centre_cover": "50 mm"},
}
LAYERS = [
    {"thickness": "8 m", "unit_weight": "16 kN/m3", "soil": "clay", "n_value": 3, "poisson_ratio": 0.49},
    {"thickness": "7 m", "unit_weight": "18 kN/m3", "soil": "sand", "n_value": 27, "poisson_ratio": 0.4},
    {"thickness": "30 m", "unit_weight": "20 kN/m3", "shear_wave_velocity": "300 m/s", "poisson_ratio": 0.45},
]
GROUND = {"cover": "12 m", "water_pressure": "combined", "vertical_pressure": "overburden", "layers": LAYERS}
GROUND |= {"lateral_coefficient": 0.6}
SHAKING = {"base_depth": "30 m", "level_1_velocity": "20 cm/s", "level_2_velocity": "70 cm/s", "force_factor": 1.3}
FORMULAS = {"seismic_elements": "To test the formulas alone"}
PERIOD = 1.25 * 4 * (8 / (100 * 3 ** (1 / 3)) + 7 / (80 * 3) + 15 / 300)
G = (8 * 16e3 + 7 * 18e3 + 15 * 20e3) / 30 / 9.8 * (4 * 30 / PERIOD) ** 2
PHASE = math.pi * 14.625 / 60
SPRING = 3 * (3 - 0.9) * G / (2 * (3 - 1.8) * R)


def amplitudes(velocity, stiffness):
    strain = math.pi * (2 / math.pi**2 * velocity * PERIOD) * math.sin(PHASE) / 60
    C = 4 * 0.55 * G * R**3 / ((3 - 0.9) * G * R**3 + 6 * (3 - 1.8) * stiffness)
    M = 1.3 * 3 * stiffness * strain * C / R
    return M, 2 * M / R * (1 + G * R**3 / (6 * stiffness)), 2 * M / R


@cache
def uniform():
    analysis = {"method": "conventional", "passive_spring": "10 MN/m3", "rigidity_ratio": 0.8, "moment_increase": 0}
    earthquake = SHAKING | {"level_2_rigidity_ratio": 0.5}
    return run_with_forces(
        "lining", lining=LINING, ground=GROUND, analysis=analysis, earthquake=earthquake, omit=FORMULAS
    )


@pytest.mark.parametrize(("level", "velocity", "share"), [("level_1", 0.2, 0.8), ("cracked.level_2", 0.7, 0.4)])
def test_the_forces_of_layers_known_by_their_n_values(level, velocity, share):
    record, _ = uniform()
    found = values(record, f"earthquake.response.{level}", moment="N*m/m", thrust="N/m", shear="N/m")
    assert list(found.values()) == approx(amplitudes(velocity, share * EI))
    moved = record.value(f"earthquake.{level[-7:]}.axis_displacement").si
    assert moved == approx(2 / math.pi**2 * velocity * PERIOD * math.cos(PHASE))


def test_the_static_thrust_magnifies_the_ovalling_but_not_its_thrust():
    _, sets = uniform()
    static, shaken = (
        next(each for each in sets if each.combination.id == f"{stage}.main.second_order")
        for stage in ("service", "level_1")
    )
    M, N, Q = amplitudes(0.2, 0.8 * EI)
    growth = 1 / (1 - static.thrust.max() / (3 * 0.8 * EI / R**2 + SPRING * R**2 / 3))
    twice = 2 * static.coordinates["angle"]
    added = {"moment": growth * M * np.sin(twice), "thrust": -N * np.sin(twice), "shear": growth * Q * np.cos(twice)}
    for name, wave in added.items():
        assert shaken.forces[name] == approx(np.r_[static.forces[name] + wave, static.forces[name] - wave], abs=1e-3)


def test_what_a_cracked_stiffness_presumes():
    record, sets = uniform()
    steel = 200 / 39 * 2865
    x = np.roots([1200 / 2, 2 * steel, -steel * 250]).max()
    inertia = 1200 * x**3 / 3 + steel * ((200 - x) ** 2 + (50 - x) ** 2)
    assert sides(record, "level_2.cracked_stiffness", "") == approx((inertia / (1200 * 250**3 / 12), 0.5))
    shaken = [each for each in sets if each.combination.id.startswith("level_2.")]
    stress = min((abs(each.moment) / (0.25**2 / 6) - each.thrust / 0.25).max() for each in shaken)
    assert sides(record, "level_2.cracking", "N/mm2") == approx((0.23 * 48 ** (2 / 3), stress / 1e6))


def test_joints_are_spread_into_the_stiffness_against_buckling():
    """Six springs in series with the ring. The softer sense counts."""
    joint = {"type": "spring", "positive_spring": "9000 kN*m/rad", "negative_spring": "3600 kN*m/rad"}
    record = run(
        "lining",
        lining=LINING | {"segment_joint": joint | {"angles": [f"{angle} deg" for angle in range(30, 360, 60)]}},
        loads={"vertical": "300 kPa", "horizontal": "300 kPa"},
        analysis={"method": "conventional", "passive_spring": "20 MN/m3"},
    )
    spread = 1 / (1 / EI + 6 / (2 * math.pi * R * 3000e3))
    least = min((n**2 - 1) * spread / R**3 + 20e6 * R / (n**2 - 1) for n in range(2, 7))
    assert sides(record, "service.buckling", "N/m") == approx((300e3 * R, least * R / 2))


def test_sand_with_an_n_value_over_25_is_not_taken_to_liquefy():
    assert "check.earthquake.liquefaction" not in uniform()[0].entries


def test_loose_sand_that_only_the_higher_water_table_reaches_may_liquefy():
    layers = [LAYERS[0], LAYERS[1] | {"n_value": 24}, LAYERS[2]]
    record = run(
        "lining",
        lining=LINING,
        ground=GROUND | {"layers": layers, "water_table": {"high": "14 m", "low": "16 m"}},
        analysis={"method": "conventional", "passive_spring": "10 MN/m3"},
        earthquake=SHAKING | {"level_2_velocity": None},
        omit=FORMULAS | {"second_order": "To keep the test short"},
    )
    assert not record.entries["check.earthquake.liquefaction"].made
