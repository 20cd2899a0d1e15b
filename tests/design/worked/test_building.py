"""Segments in handling, under the jacks and at their faces, and the key segment, worked by hand in N and mm."""

import math
from functools import cache

import numpy as np
import pytest
from design.worked import free_ring, strips
from design.worked.typed import run, sides, values
from pytest import approx
from scipy.optimize import brentq

R, B, H, G = 2925, 1200, 250, 25e-6 * 250
RING = {"outer_diameter": "6.1 m", "thickness": "250 mm", "width": "1200 mm", "unit_weight": "25 kN/m3"}
RING |= {"concrete": {"strength": "48 N/mm2", "elastic_modulus": "39 kN/mm2"}}
RING |= {"jacks": {"count": 16, "thrust": "1500 kN", "eccentricity": "30 mm", "gap": "120 mm"}}
BARS = {
    "type": "rc-segment",
    "rebar_grade": "SD345",
    "inner_bars": {"bars": "8-D19", "centre_cover": "50 mm"},
    "outer_bars": {"bars": "6-D13", "centre_cover": "60 mm"},
}
FIBRES = {"type": "frc", "fibres": {"fr1": "6 N/mm2", "fr3": "7.8 N/mm2", "law": "plastic"}}
FIBRES["load_factors"] = dict.fromkeys(("self_weight", "vertical_earth", "horizontal_earth", "water"), 1)
KEY = {"joint_angle": "6 deg", "insertion_angle": "9 deg", "friction": 0.2}
KEY |= {"radial_resistance": "40 kN", "axial_resistance": "70 kN"}
PITCH = 2 * math.pi * R / 16


@cache
def built(body, horizontal=200):
    early = {"strength": "18 N/mm2", "fibres": {"fr1": "3 N/mm2", "fr3": "2.7 N/mm2"} if body == "fibres" else None}
    ties = {"bars": "D13@200", "grade": "SD295"}
    construction = {
        "segment_angle": "80 deg",
        "early": early,
        "demoulding": {"supports": "70 deg"},
        "stacking": {"supports": "30 deg", "count": 4, "offset": "80 mm", "dynamic_factor": 1.3, "age": "mature"},
        "jack_shoes": {"contact_depth": "160 mm" if body == "bars" else "220 mm", "ties": ties},
        "joint_faces": {"ties": ties} if body == "fibres" else None,
        "key_segment": KEY,
    }
    return run(
        "lining",
        lining=RING | (BARS if body == "bars" else FIBRES),
        loads={"vertical": "300 kN/m2", "horizontal": f"{horizontal} kN/m2"},
        analysis={"method": "conventional", "passive_spring": "0 MN/m3"},
        omit={"second_order": "To compare with statics"},
        construction=construction,
    )


def supported(beta, bearer=0.0, offset=0.0):
    """The greatest M and V of a segment of 80°, summed from its end, and the part of V that lies along it."""
    beta, (angles, step) = math.radians(beta), strips.between(0, math.radians(40), 4000)
    weights, x = np.full(4000, G * B * R * step), R * np.sin(angles)
    over = weights @ np.maximum(x - R * math.sin(beta), 0)
    middle = weights @ (R * math.sin(beta) - x)
    V = max(weights[angles < beta].sum(), weights[angles > beta].sum()) + bearer * weights.sum()
    return max(over, middle) + bearer * weights.sum() * offset, V, V * math.sin(beta)


@pytest.mark.parametrize(
    ("name", "strength", "dynamic", "forces"),
    [("demoulding", 18, 2, supported(35)), ("stacking", 48, 1.3, supported(15, 3, 80))],
)
def test_a_reinforced_segment_on_its_supports(name, strength, dynamic, forces):
    record, (M, V, N), factor = built("bars"), forces, 1.4 * dynamic
    M_u = strips.pure_bending(B, H, [(6 * 126.7, 190), (8 * 286.5, 50)], strength, 1.3, 345)
    expected = (factor * (M + N * H / 2), M_u / 1.1 / 1.1)
    assert sides(record, f"{name}.bending", "N*mm") == approx(expected, rel=1e-4)
    concrete = 1.5 * (100 * 6 * 126.7 / (B * 190)) ** (1 / 3) * 0.2 * (strength / 1.3) ** (1 / 3) * B * 190
    expected = (factor * V, (1 - 4 * factor * N * H / 6 / M_u) * concrete / 1.3 / 1.1)
    assert sides(record, f"{name}.shear", "N") == approx(expected, rel=1e-4)
    expected = (dynamic * (M / (B * H**2 / 6) + N / (B * H)), 0.21 * strength ** (2 / 3) * (1.6 - 0.25))
    assert sides(record, f"{name}.cracking", "N/mm2") == approx(expected, rel=1e-4)


def test_young_fibres_carry_the_bending_and_shear_of_demoulding():
    M, V, N = 2.8 * np.array(supported(35))

    def state(strain):
        return strips.fibrous(B, H, 0.85 * 18 / 1.5, 2.7 / 3 / 1.5, strain, H * strain / (strain + 0.01))

    M_u = state(brentq(lambda strain: state(strain)[1], 1e-5, 0.0035))[0]
    assert sides(built("fibres"), "demoulding.bending", "N*mm") == approx((M + N * H / 2, M_u), rel=1e-4)
    assert built("fibres").value("construction.early.outer.pure_bending").value_in("N*mm") == approx(M_u, rel=1e-4)
    f = (0.45 * 3 - 0.6 * (0.45 * 3 - 0.5 * 2.7 + 0.2 * 3)) / 1.5
    expected = (V, math.sqrt(f * (f - N / (B * H))) * B * H / 1.5)
    assert sides(built("fibres"), "demoulding.shear", "N") == approx(expected, rel=1e-4)


def strengths(body):
    """Of the concrete in bearing and in tension, of the fibres, and of a millimetre's length of the ties."""
    if body == "bars":
        return 0.85 * 48 / 1.3, 0.23 * 48 ** (2 / 3) / 1.3, 0, 126.7 / 200 * 295
    return 0.85 * 48 / 1.5, 0.21 * 48 ** (2 / 3) / 1.5, 7.8 / 3 / 1.5, 126.7 / 200 * 295 / 1.15


@pytest.mark.parametrize(("body", "a"), [("bars", 160), ("fibres", 190)])
def test_under_a_jacks_shoe(body, a):
    record, P, length, prism = built(body), 1.2 * 1500e3, PITCH - 120, 250 - 2 * 30
    f_cd, f_td, fibres, ties = strengths(body)
    expected = (P / (a * length), f_cd * math.sqrt(prism * PITCH / (a * length)))
    assert sides(record, "shoes.bearing", "N/mm2") == approx(expected)
    expected = (0.25 * P * (1 - a / H), length * max(f_td * prism / 2, fibres * prism / 2 + ties))
    assert sides(record, "shoes.radial.bursting", "N") == approx(expected)
    expected = (0.25 * P * 120 / PITCH, max(f_td, fibres) * a * PITCH / 2)
    assert sides(record, "shoes.hoop.bursting", "N") == approx(expected)


@pytest.mark.parametrize(("body", "horizontal"), [("bars", 200), ("fibres", 280)])
def test_a_joint_face_with_the_contact_that_its_moment_leaves(body, horizontal):
    record, (f_cd, f_td, fibres, ties) = built(body, horizontal), strengths(body)
    stage, factor, ties = ("service", 1.4, 0) if body == "bars" else ("ultimate", 1, ties)
    M, N, _ = (factor * B * each for each in free_ring.forces(R, 0.3, horizontal / 1e3, G))
    P = np.maximum(N, abs(M) / (175 / 3))
    a, prism = 175 - 2 * abs(M) / P, 250 - 2 * abs(M) / P

    def holds(prism):
        return B * np.maximum(f_td * prism / 2, fibres * prism / 2 + ties)

    expected = {
        "bearing": (P / (a * B), f_cd * np.sqrt(prism / a), "N/mm2"),
        "bursting": (0.25 * N * (1 - 0.7), holds(250 + 0 * N), "N"),
        "opened": (0.25 * P * (1 - a / prism), holds(prism), "N"),
    }
    for name, (demand, capacity, unit) in expected.items():
        at = (demand / capacity).argmax()
        assert sides(record, f"{stage}.main.face_{name}", unit) == approx((demand[at], capacity[at]), rel=2e-3)


def test_the_key_segment_is_a_wedge_both_ways():
    _, N, Q = (B * each for each in free_ring.forces(R, 0.3, 0.2, G, np.radians(np.arange(181))))
    sin, cos = math.sin(math.radians(6)), math.cos(math.radians(6))
    slope, normal = N * sin + abs(Q) * cos, N * cos - abs(Q) * sin
    found = built("bars").entries["check.service.main.key_radial"].utilisation
    assert found == approx((slope / (0.2 * normal + 40e3)).max(), rel=1e-3)
    expected = (2 * N.max() * math.tan(math.radians(9)), 2 * 0.2 * N.max() + 70e3)
    assert sides(built("bars"), "key.axial.slipping", "N") == approx(expected, rel=1e-3)


def test_tail_grout_acts_on_the_outer_face_and_is_held_down():
    record = run(
        "lining",
        lining=RING | BARS,
        loads={"vertical": "300 kN/m2", "horizontal": "300 kN/m2"},
        analysis={"method": "springs", "passive_spring": "0 MN/m3"},
        omit={"second_order": "To compare with statics"},
        construction={"tail_grout": {"pressure": "400 kN/m2"}},
    )
    buoyancy = 21e-6 * math.pi * 3050**2
    found = values(record, "loads.tail_grout", high_crown="N/mm2", low_crown="N/mm2", held_down="N/mm2")
    assert list(found.values()) == approx([0.4 * 3050 / R, 0.2 * 3050 / R, buoyancy / (2 * R) - math.pi * G])
    for name, pressure in (("greatest", 0.4), ("least", 0.2)):
        thrust = record.value(f"forces.tail_grout.{name}.even.crown.thrust").value_in("N/mm")
        assert thrust == approx(pressure * 3050 - G * R / 6, rel=1e-3)


def test_a_key_in_a_ring_that_water_pulls_has_only_its_bolts():
    record = run(
        "lining",
        lining=RING | BARS | {"unit_weight": "0 kN/m3"},
        loads={"vertical": "0 kN/m2", "horizontal": "0 kN/m2"},
        internal_water={"pressure": {"normal": "200 kN/m2"}},
        analysis={"method": "conventional", "passive_spring": "0 MN/m3"},
        omit={"second_order": "To compare with statics"},
        construction={"key_segment": KEY},
    )
    water = 10e-6 * 2800**2 / (2 * R)
    _, N, Q = free_ring.forces(R, 0, 0, water)
    N -= 0.2 * 2800 + water * R * (2 - np.cos(free_ring.ANGLES))
    sliding = B * (-N * math.sin(math.radians(6)) + abs(Q) * math.cos(math.radians(6)))
    assert sides(record, "service.main.normal.key_radial", "N") == approx((sliding.max(), 40e3), rel=1e-3)


def test_the_forces_are_worked_at_the_side_where_the_weaker_face_governs():
    angle, *found = values(
        built("bars"), "forces.service.main.worked", angle="rad", moment="N*mm/mm", thrust="N/mm"
    ).values()
    assert 1 < angle < 2
    assert found == approx(free_ring.forces(R, 0.3, 0.2, G, np.array(angle))[:2])
