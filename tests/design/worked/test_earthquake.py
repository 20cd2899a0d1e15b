"""The seismic checks, from the solver's own forces and movements, in N and m."""

import math
import tomllib
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from design.worked.typed import run, sides
from pytest import approx
from scipy.optimize import brentq

import liningcalc.case

STATION = tomllib.loads((Path(liningcalc.case.__file__).parent / "starters/seismic.toml").read_text(encoding="utf-8"))
RING = {
    "axis_depth": "17 m",
    "circles": [{"offset": "0 m", "radius": "3.2 m"}],
    "segments": {
        "area": "0.3 m2/m",
        "second_moment": "0.0018 m4/m",
        "elastic_modulus": "33 kN/mm2",
        "unit_weight": "26 kN/m3",
    },
}


def si(record, id):
    return record.value(id).si


def handed_on(record, prefix, force):
    """What a section of the lining takes of the couple from the columns' eccentric thrust."""
    return si(record, f"{prefix}.{force}_share") * si(record, "stability.column.handed_on")


def states(*rows):
    return [{"thrust": f"{N} kN/m", "moment": f"{M} kN*m/m", "shear": f"{Q} kN/m"} for N, M, Q in rows]


@pytest.fixture(scope="module")
def station():
    tables = {name: STATION[name] for name in ("ground", "motion", "tunnel", "limits", "permanent", "strength")}
    by_default = {"rubber_shear_strain": None, "bearing_pressure": None}
    tables["limits"] = tables["limits"] | by_default | {"device_displacement": "90 mm"}
    tables["permanent"] = tables["permanent"] | {"column": states((2600, -30, -25), (1900, 10, 5))}
    rubber = {"shear_modulus": "0.5 N/mm2", "length": "700 mm", "width": "550 mm", "layers": 6}
    tables["omit"] = {"first_mode": "one motion is worked here"}
    return run("seismic", device={"type": "bearing", "rubber": rubber | {"layer_thickness": "12 mm"}}, **tables)


def test_a_bearings_springs_are_those_of_kanekos_table_2(station):
    area, rubber, shape = 0.7 * 0.55, 6 * 0.012, 0.7 * 0.55 / (2 * 1.25 * 0.012)
    expected = {
        "vertical_stiffness": (3 + 6.58 * shape**2) * 0.5e6 * area / rubber,
        "shear_spring": 0.5e6 * area / rubber / 0.8,
        "rotational_spring": 0.02 * 0.5e6 * 0.7 * 0.55**5 / (6 * 0.012**3) / 0.8,
    }
    assert {name: si(station, f"device.{name}") for name in expected} == approx(expected)


def test_the_device_takes_what_the_worst_column_gives_it(station):
    slip, turn, thrust = (
        max(abs(si(station, f"column.{number}.{name}")) for number in (1, 2))
        for name in ("device_displacement", "device_rotation", "thrust")
    )
    assert sides(station, "device.displacement", "m") == approx((slip, 0.09))
    assert sides(station, "device.rotation", "rad") == approx((turn + 0.05 * si(station, "column.drift_angle"), 0.02))
    assert sides(station, "device.shear_strain", "") == approx((slip / 0.072, 2.5))
    assert sides(station, "device.uplift", "N/m") == approx((thrust, 1900e3))
    assert sides(station, "device.bearing_pressure", "N/m2") == approx(((2600e3 + thrust) * 0.8 / (0.7 * 0.55), 8e6))
    # Haringx's column: the root of its shear load times its Euler load.
    shear, rotational = (0.8 * si(station, f"device.{name}_spring") for name in ("shear", "rotational"))
    upright = math.sqrt(shear * 0.072 * math.pi**2 * rotational / 0.072)
    assert sides(station, "device.buckling", "N") == approx((2 * (2600e3 + thrust) * 0.8, upright * (1 - slip / 0.55)))


def test_the_devices_movement_is_the_columns_force_over_its_spring(station):
    for force, movement, spring in (("shear", "displacement", "shear"), ("head_moment", "rotation", "rotational")):
        carried = si(station, f"column.1.device_{movement}") * si(station, f"device.{spring}_spring")
        assert abs(carried) == approx(abs(si(station, f"column.1.{force}")), rel=1e-4)


def test_drift_is_taken_over_the_chord_that_two_circles_share(station):
    foot = (5.9**2 + 4.2**2 - 3.8**2) / (2 * 5.9)
    drift = max(abs(si(station, f"column.{number}.drift")) for number in (1, 2))
    assert sides(station, "drift_angle", "rad") == approx((drift / (2 * math.sqrt(4.2**2 - foot**2)), 0.01))


@pytest.mark.parametrize(("member", "limit"), [("column", 0.5), ("gull_wing", 1)])
@pytest.mark.parametrize("force", ["shear", "moment"])
def test_force_ratios_are_to_the_tunnel_without_a_device(station, member, limit, force):
    ratio = si(station, f"{member}.{force}") / si(station, f"without_device.{member}.{force}")
    assert sides(station, f"{member}.{force}_ratio", "") == approx((ratio, limit))


def test_a_columns_stresses_under_either_permanent_set(station):
    greatest, length = 2600e3 + si(station, "column.thrust"), si(station, "column.1.height")
    length *= si(station, "stability.column.length_factor")
    euler = math.pi**2 * 200e9 * 0.00084 / length**2
    assert sides(station, "column.buckling", "N/m") == approx((2 * greatest, euler))
    offset = si(station, "device.displacement") + length / 500
    couple = greatest * offset / (1 - greatest / euler) + si(station, "stability.column.moment_growth")
    assert si(station, "stability.column.handed_on") == approx(couple)
    for kind, sign in (("compression", 1), ("tension", -1)):
        N_E, M_E, second = (
            abs(si(station, f"stress.column.{kind}.{name}"))
            for name in ("seismic_thrust", "seismic_moment", "second_order_moment")
        )
        assert [N_E, second] == approx((si(station, "column.thrust"), si(station, "column.moment")), rel=0.1)
        stresses = [
            sign * N / 0.054 + ((M + N * offset) / (1 - greatest / euler) + max(M_E, second)) / 0.0048
            for (held, M), way in product([(2600e3, 30e3), (1900e3, 10e3)], (1, -1))
            for N in [held + way * N_E]
        ]
        assert sides(station, f"column.{kind}", "N/m2") == approx((max(stresses), 280e6))
    assert sides(station, "column.shear", "N/m2") == approx(((25e3 + si(station, "column.shear")) / 0.027, 160e6))


def test_a_segments_stresses_at_its_weaker_face(station):
    def stresses(kind):
        N_E, M_E = (si(station, f"stress.segment.{kind}.seismic_{force}") for force in ("thrust", "moment"))
        assert 0.8 < abs(M_E) / si(station, "segment.moment") <= 1 + 1e-9
        assert abs(N_E) <= si(station, "segment.thrust") * (1 + 1e-9)
        return [
            (N + way * N_E) / 0.031
            + (M + way * M_E + sign * handed_on(station, f"stress.segment.{kind}", "moment")) / Z
            for (N, M), way, Z in product([(1150e3, 70e3), (1400e3, -60e3)], (1, -1), (0.0025, -0.0016))
            for sign in (1, -1)
        ]

    assert sides(station, "segment.compression", "N/m2") == approx((max(stresses("compression")), 300e6))
    assert sides(station, "segment.tension", "N/m2") == approx((-min(stresses("tension")), 255e6))
    shear = 60e3 + si(station, "segment.shear") + handed_on(station, "stress.segment.shear", "shear")
    assert sides(station, "segment.shear", "N/m2") == approx((shear / 0.012, 165e6))


@pytest.mark.parametrize(("kind", "limit"), [("compression", 300e6), ("tension", 255e6), ("shear", 165e6)])
def test_a_gull_wings_stresses_follow_its_haunch(station, kind, limit):
    prefix = f"stress.gull_wing.{kind}"
    shares = [si(station, f"{prefix}.along")] if f"{prefix}.along" in station.entries else [0, 1]

    def stress(share):
        def between(far, near):
            return far * (1 - share) + near * share

        if kind == "shear":
            shaken = abs(si(station, f"{prefix}.seismic_shear")) + handed_on(station, prefix, "shear")
            return (between(120e3, 420e3) + shaken) / between(0.02, 0.04)
        N, M = (si(station, f"{prefix}.seismic_{force}") for force in ("thrust", "moment"))
        faces = [
            (1300e3 + way * N) / between(0.051, 0.086)
            + face
            * (between(40e3, -350e3) + way * M + sign * handed_on(station, prefix, "moment"))
            / between(42e-4, 0.015)
            for way, face, sign in product((1, -1), repeat=3)
        ]
        return max(faces) if kind == "compression" else -min(faces)

    assert sides(station, f"gull_wing.{kind}", "N/m2") in [approx((stress(share), limit)) for share in shares]


def test_a_single_ring_in_uniform_ground():
    record = run(
        "seismic",
        ground={
            "base_depth": "30 m",
            "layers": [
                {"thickness": "30 m", "unit_weight": "18 kN/m3", "shear_wave_velocity": "200 m/s", "poisson_ratio": 0.4}
            ],
        },
        motion={"spectrum": "jwwa-1997-level-2"},
        tunnel=RING,
        limits={"drift_angle": "1/250"},
    )
    assert sides(record, "drift_angle", "rad") == approx((si(record, "lining.drift") / 6.4, 0.004))
    velocity = 0.08 * (1 / 0.08) ** (math.log(0.6 / 0.1) / math.log(0.7 / 0.1))
    assert si(record, "motion.surface_acceleration") == approx(8 * velocity / 0.6)
    # Simple shear is half rotation and half distortion. A deep lining multiplies the distortion by Penzien's ratio,
    # and as it keeps its length, its crown moves along it by half of its radial amplitude.
    strain = 8 * velocity / 0.6 * 60 / math.pi * math.sin(math.pi * 17 / 60) / 200**2
    ratio = 4 * (1 - 0.4) / (1 + 24 * 33e9 * 0.0018 * (3 - 4 * 0.4) / (6.4**3 * 18e3 / 9.80665 * 200**2))
    assert si(record, "lining.drift") / 6.4 == approx(strain * (1 + ratio / 2) / 2, rel=0.1)
    # The first mode of a shear beam: the displacement is the acceleration over the circular frequency squared.
    assert si(record, "motion.surface_displacement") == approx(8 * velocity / 0.6 / (2 * math.pi / 0.6) ** 2)


def test_a_given_acceleration_on_two_layers():
    record = run(
        "seismic",
        ground={
            "base_depth": "30 m",
            "layers": [
                {
                    "thickness": f"{h} m",
                    "unit_weight": f"{w} N/m3",
                    "shear_wave_velocity": f"{v} m/s",
                    "poisson_ratio": 0.4,
                }
                for h, w, v in [(16, 16e3, 170), (25, 19e3, 270)]
            ],
        },
        motion={"surface_acceleration": "200 gal"},
        tunnel=RING,
    )
    z = (np.arange(3000) + 0.5) / 100
    density, velocity = np.where(z < 16, 16e3, 19e3) / 9.80665, np.where(z < 16, 170, 270)
    inertia = density * 2 * np.cos(np.pi * z / 60) / 100
    slip = (np.cumsum(inertia) - inertia / 2) / (density * velocity**2) / 100
    expected = {
        "ground_period": 4 * (16 / 170 + 14 / 270),
        "layers.1.acceleration": 2 * math.cos(math.pi * 16 / 60),
        "layers.2.shear_stress": inertia.sum(),
        "surface_displacement": slip.sum(),
    }
    assert {id: si(record, f"motion.{id}") for id in expected} == approx(expected, rel=1e-5)
    # Two layers resonate where tan(ωh₁/V₁)·tan(ωh₂/V₂) is the ratio of their impedances.
    omega = brentq(lambda w: math.tan(w * 16 / 170) * math.tan(w * 14 / 270) - 19 * 270 / (16 * 170), 1, 16)
    found = [si(record, f"motion.first_mode.{name}") for name in ("period", "surface_displacement")]
    assert found == approx([2 * math.pi / omega, 2 / omega**2], rel=1e-3)


def test_net_tension_and_the_cautious_defaults_for_shear():
    record = run(
        "seismic",
        ground={
            "base_depth": "30 m",
            "layers": [
                {"thickness": "30 m", "unit_weight": "18 kN/m3", "shear_wave_velocity": "90 m/s", "poisson_ratio": 0.3}
            ],
        },
        motion={"surface_acceleration": "200 gal"},
        tunnel=RING,
        omit={"first_mode": "one motion is worked here"},
        permanent={"segment": states((900, 35, 30), (400, -30, -45), (1200, 0, 0))},
        strength={
            "segment": {
                "section_modulus": "0.015 m3/m",
                "allowable_compression": "24 N/mm2",
                "allowable_tension": "3 N/mm2",
                "joint_tension": "150 kN/m",
            }
        },
    )
    assert sides(record, "segment.net_tension", "N/m") == approx((si(record, "segment.thrust"), 550e3))
    assert sides(record, "segment.shear", "N/m2") == approx(((45e3 + si(record, "segment.shear")) / 0.1, 1e6))


def test_an_isolator_under_the_worse_of_two_motions():
    tables = {name: STATION[name] for name in ("ground", "motion", "tunnel", "limits", "permanent", "strength")}
    rubber = {"shear_modulus": "0.5 N/mm2", "length": "700 mm", "width": "550 mm", "layers": 6}
    record = run("seismic", device={"type": "isolator", "rubber": rubber | {"layer_thickness": "12 mm"}}, **tables)
    thrusts = [si(record, id) for id in ("column.thrust", "first_mode.column.thrust")]
    assert thrusts[0] != approx(thrusts[1], rel=1e-3)
    assert sides(record, "device.uplift", "N/m")[0] == approx(max(thrusts))
    # Free to turn at one end, it is Haringx's column of twice the length.
    shear, rotational = 0.5e6 * 0.7 * 0.55 / 0.072, 0.02 * 0.5e6 * 0.7 * 0.55**5 / (6 * 0.012**3)
    upright = math.sqrt(shear * 0.072 * math.pi**2 * rotational * 0.072 / (2 * 0.072) ** 2)
    slip = max(si(record, id) for id in ("device.displacement", "first_mode.device.displacement"))
    assert sides(record, "device.buckling", "N")[1] == approx(upright * (1 - slip / 0.55))
