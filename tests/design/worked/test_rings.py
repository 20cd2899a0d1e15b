"""Rings of radius 3 m under given pressures, against closed forms, in N and m."""

import math

import numpy as np
import pytest
from design.worked import strips
from design.worked.typed import run, sides
from pytest import approx

LINING = {"type": "elastic", "outer_diameter": "6.3 m", "thickness": "300 mm", "elastic_modulus": "30 GPa"}
EI, EA = 30e9 * 0.3**3 / 12, 30e9 * 0.3


def forces(record, *names):
    return [record.value(f"forces.service.main.{name}").si for name in names]


def reinforced(diameter, thickness, modulus):
    """Weightless, and with no joints."""
    bars = {face: {"bars": "8-D19", "centre_cover": "50 mm"} for face in ("inner_bars", "outer_bars")}
    sizes = {"outer_diameter": diameter, "thickness": thickness, "width": "1 m", "unit_weight": "0 kN/m3"}
    concrete = {"strength": "48 N/mm2", "elastic_modulus": modulus}
    return {"type": "rc-segment", "concrete": concrete, "rebar_grade": "SD345", **sizes, **bars}


def conventional_table(theta, p, q_1, q_2, reaction, g):
    """M/R², N/R and Q/R, as the conventional method tabulates them."""
    s, c, pi = math.sin(theta), math.cos(theta), math.pi
    a, side = abs(c), math.copysign(1, c)
    rows = [
        (p, (1 - 2 * s**2) / 4, s**2, -s * c),
        (q_1, (1 - 2 * c**2) / 4, c**2, s * c),
        (
            q_2 - q_1,
            (6 - 3 * c - 12 * c**2 + 4 * c**3) / 48,
            (c + 8 * c**2 - 4 * c**3) / 16,
            (s + 8 * s * c - 4 * s * c**2) / 16,
        ),
    ]
    if a > s:
        rows.append((reaction, 0.2346 - 0.3536 * a, 0.3536 * a, side * 0.3536 * s))
    else:
        moment, thrust = -0.3487 + 0.5 * s**2 + 0.2357 * a**3, -0.7071 * a + a**2 + 0.7071 * s**2 * a
        rows.append((reaction, moment, thrust, side * (s * a - 0.7071 * a**2 * s)))
    if c >= 0:
        rows.append((g, 3 * pi / 8 - theta * s - 5 * c / 6, theta * s - c / 6, -theta * c - s / 6))
    else:
        moment = -pi / 8 + (pi - theta) * s - 5 * c / 6 - pi * s**2 / 2
        rows.append((g, moment, -pi * s + theta * s + pi * s**2 - c / 6, (pi - theta) * c - pi * s * c - s / 6))
    return [sum(row[0] * row[column] for row in rows) for column in (1, 2, 3)]


@pytest.mark.parametrize(
    ("p", "q_1", "q_2", "k"),
    [(200, 90, 130, 20), (200, 90, 130, 300), (200, 170, 180, 1), (100, 60, 200, 20), (100, 200, 60, 20)],
)
def test_the_conventional_methods_working_and_forces(p, q_1, q_2, k):
    record = run(
        "lining",
        lining=LINING | {"unit_weight": "25 kN/m3"},
        loads={"vertical": f"{p} kPa", "horizontal": [f"{q_1} kPa", f"{q_2} kPa"]},
        analysis={"method": "conventional", "passive_spring": f"{k} MN/m3"},
    )
    reaction = k * 1e6 * max(2 * p - q_1 - q_2, 0) * 1e3 * 3**4 / (24 * (EI + 0.0454 * k * 1e6 * 3**4))

    def at(theta):
        M, N, Q = conventional_table(theta, 1e3 * p, 1e3 * q_1, 1e3 * q_2, reaction, 7500)
        return [9 * M, 3 * N, 3 * Q]

    theta, *worked = forces(record, "worked.angle", "worked.moment", "worked.thrust", "worked.shear")
    assert worked == approx(at(theta), abs=1e-3)
    M, N, Q = zip(*(at(math.radians(degrees)) for degrees in range(181)), strict=True)
    found = forces(record, "moment_max", "moment_min", "thrust_max", "thrust_min", "shear_max")
    assert found == approx([max(M), min(M), max(N), min(N), max(map(abs, Q))], rel=1e-3)


def test_a_free_ring_ovals_in_bending_alone_by_the_conventional_method():
    record = run(
        "lining",
        lining=LINING | {"unit_weight": "0 kN/m3"},
        loads={"vertical": "200 kPa", "horizontal": "150 kPa"},
        analysis={
            "method": "conventional",
            "passive_spring": "0 MN/m3",
            "compare": {"rigidity_ratio": 0.8, "moment_increase": 0.3},
        },
    )
    crown = 50e3 * 3**4 / (12 * EI)
    assert abs(forces(record, "displacement_max")[0]) == approx(crown, rel=1e-3)
    assert record.value("comparison.conventional.diameter_change").si == approx(-2 * crown, rel=1e-3)
    assert record.value("comparison.modified.joint_moment").si == approx(0.7 * 50e3 * 3**2 / 4)


def test_a_ring_in_a_continuum_shrinks_under_the_pressure_that_reaches_it():
    record = run(
        "lining",
        lining=LINING | {"unit_weight": "0 kN/m3", "poisson_ratio": 0.2},
        loads={"vertical": "200 kPa", "horizontal": "150 kPa"},
        analysis={"method": "continuum", "interface": "no-slip", "ground_modulus": "500 MN/m2", "poisson_ratio": 0.3},
    )
    ring, ground = (EA + EI / 3.15**2) / (1 - 0.2**2) / 3.15**2, 500e6 / (1.3 * 3.15)
    assert forces(record, "mean_displacement") == approx([2 * 0.7 * 175e3 / (ring + ground)])


@pytest.mark.parametrize(("k", "pressure"), [(0, 12_891e3), (20, 23_557e3), (200, 74_375e3)])
def test_buckling_of_a_ring_on_springs(k, pressure):
    """R 1.6 m and EI 17,600 kN·m²/m. The least of (n² − 1)EI/R³ + kR/(n² − 1), with a safety factor of 2."""
    record = run(
        "lining",
        lining=reinforced("3.4 m", "200 mm", "26.4 GPa"),
        loads={"vertical": "900 kPa", "horizontal": "900 kPa"},
        analysis={"method": "conventional", "passive_spring": f"{k} MN/m3"},
    )
    assert sides(record, "service.buckling", "N/m") == approx((900e3 * 1.6, pressure * 1.6 / 2), rel=1e-4)


def test_thrust_amplifies_a_free_rings_moment():
    record = run(
        "lining",
        lining=reinforced("6.3 m", "300 mm", "30 GPa"),
        loads={"vertical": "2100 kPa", "horizontal": "1900 kPa"},
        analysis={"method": "conventional", "passive_spring": "0 MN/m3"},
    )
    factor = 1 / (1 - 2000e3 / (3 * EI / 3**3))
    found = forces(record, "second_order.moment_max", "second_order.shear_max")
    assert found == approx([factor * 200e3 * 3**2 / 4, factor * 200e3 * 3 / 2], rel=1e-3)


def test_the_trapezoid_that_stands_for_two_layers_and_a_water_table_beside_the_ring():
    """The straight line with the profile's resultant and moment is its least-squares fit."""
    layers = [
        {"thickness": "12 m", "unit_weight": "17 kN/m3", "lateral_coefficient": 0.7},
        {"thickness": "30 m", "unit_weight": "19 kN/m3", "submerged_unit_weight": "9 kN/m3"},
    ]
    ground = {"cover": "10 m", "water_pressure": "separate", "vertical_pressure": "overburden", "layers": layers}
    z = 10.15 + (np.arange(6000) + 0.5) / 1000
    for table in (14, None):
        record = run(
            "lining",
            lining=LINING | {"unit_weight": "25 kN/m3"},
            ground=ground | {"lateral_coefficient": 0.4, "water_table": table and f"{table} m"},
            analysis={"method": "conventional", "passive_spring": "10 MN/m3"},
        )
        effective = 17e3 * z + 2e3 * np.maximum(z - 12, 0) - 10e3 * np.maximum(z - (table or np.inf), 0)
        line = np.polyfit(z, np.where(z < 12, 0.7, 0.4) * effective, 1)
        found = [record.value(f"loads.main.earth.equivalent_{end}").si for end in ("top", "bottom")]
        assert found == approx(np.polyval(line, [10.15, 16.15]), rel=1e-5)
    assert record.value("design_loads.service.main.horizontal_bottom").si == approx(found[1])


def test_the_modified_method_checks_the_segment_for_the_increased_moment():
    record = run(
        "lining",
        lining=reinforced("6.3 m", "300 mm", "30 GPa"),
        loads={"vertical": "200 kPa", "horizontal": "150 kPa"},
        analysis={"method": "conventional", "passive_spring": "0 MN/m3", "rigidity_ratio": 0.8, "moment_increase": 0.3},
    )
    _, bars = strips.elastic(1000, 300, [(2292, 50), (2292, 250)], 1.3 * 50 * 3000**2 / 4, 150 * 3000)
    assert sides(record, "service.main.rebar", "N/mm2") == approx((max(bars), 200), rel=1e-4)
