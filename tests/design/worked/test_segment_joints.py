"""Segment joints under typed forces, after Mito et al., in N and mm."""

import math

import pytest
from design.worked import strips
from design.worked.typed import run, sides
from pytest import approx
from scipy.optimize import brentq

BOLTS = {"size": "M24", "count": 2, "grade": "8.8", "depth": "165 mm", "free_length": "280 mm"}
BOLTED = {
    "type": "bolted",
    "thickness": "250 mm",
    "face_width": "900 mm",
    "concrete": {"strength": "48 N/mm2"},
    "opening_limit": "0.8 mm",
    "bolts": BOLTS | {"allowable_shear": "190 N/mm2"},
}
WING = BOLTED | {
    "type": "wing",
    "face_width": "450 mm",
    "wing_length": "700 mm",
    "wing_width": "600 mm",
    "concrete": {"strength": "48 N/mm2", "elastic_modulus": "38 kN/mm2"},
    "rebar_grade": "SD345",
    "allowable": {"shear": "1.1 N/mm2"},
    "key_bars": "3-D10",
    "key_spring": "200000 kN/m",
    "key_allowable_shear": "128 kN",
    "bolts": BOLTS | {"count": 1},
    "root": {
        "width": "600 mm",
        "inner_bars": {"bars": "6-D19", "centre_cover": "50 mm"},
        "outer_bars": {"bars": "6-D19", "centre_cover": "50 mm"},
    },
}
SHANK = math.pi * 12**2


def loaded(joint, M, N, Q):
    return run(
        "joint", joint=joint | {"moment": f"{M / 1e6} kN*m", "thrust": f"{N / 1e3} kN", "shear": f"{Q / 1e3} kN"}
    )


def open_face(b, area, d):
    """The neutral axis, from the first moments about it, and the spring of section 5(1)."""
    x = brentq(lambda x: b * x**2 / 2 - 15 * area * (d - x), 0, d)
    return x, 2.1e5 * area * (d - x / 3) * (d - x) / 280


@pytest.mark.parametrize(("M", "N"), [(30e6, 150e3), (-14e6, 60e3), (12e6, -50e3)])
def test_a_bolted_faces_stresses(M, N):
    record, (concrete, (bolts,)) = loaded(BOLTED, M, N, -40e3), strips.elastic(900, 250, [(706, 165)], M, N)
    assert sides(record, "service.main.joint_concrete", "N/mm2") == approx((concrete, 18), rel=1e-4)
    assert sides(record, "service.main.joint_bolts", "N/mm2") == approx((bolts, 290), rel=1e-4)
    assert sides(record, "service.main.joint_bolt_shear", "N/mm2") == approx((40e3 / 706, 190))


@pytest.mark.parametrize(("grade", "allowed"), [("4.6", 120), ("6.8", 210), ("10.9", 380)])
def test_the_usual_allowable_tension_of_bolts(grade, allowed):
    record = loaded(BOLTED | {"bolts": BOLTS | {"grade": grade}}, 10e6, 0, 0)
    assert sides(record, "service.main.joint_bolts", "N/mm2")[1] == allowed


@pytest.mark.parametrize(("M", "d"), [(30e6, 165), (-14e6, 85)])
def test_a_bolted_face_opens_about_its_neutral_axis(M, d):
    x, spring = open_face(900, 2 * SHANK, d)
    assert sides(loaded(BOLTED, M, 0, 0), "service.main.joint_opening", "mm") == approx(
        (abs(M) / spring * (250 - x), 0.8)
    )


def test_net_tension_with_a_moment_opens_the_far_face_more_than_the_bolts_stretch():
    concrete, (bolts,) = strips.elastic(900, 250, [(706, 165)], 12e6, -50e3)
    x = 165 * 15 * concrete / (15 * concrete + bolts)
    stretch = bolts * 706 * 280 / (2 * SHANK * 2.1e5)
    found = sides(loaded(BOLTED, 12e6, -50e3, 0), "service.main.joint_opening_in_tension", "mm")
    assert found == approx((stretch * (250 - x) / (165 - x), 0.8), rel=1e-4)


@pytest.mark.parametrize(("M", "d"), [(55e6, 165), (-45e6, 85)])
def test_every_part_of_a_wing_joint(M, d):
    """Each key is its spring in series with a quarter of its wing's cantilever, on an arm of half the wing."""
    x, face = open_face(450, SHANK, d)
    keys = 700**2 / 2 / (1 / 2e5 + 700**3 / (12 * 38e3 * 600 * 250**3 / 12))
    rotation = M / (2 * face + keys)
    key = abs(keys * rotation) / 700 + 15e3 / 2
    root = math.copysign(abs(face * rotation) + key * 700, M)
    in_face = strips.elastic(450, 250, [(353, 165)], face * rotation, 0)
    in_root = strips.elastic(600, 250, [(1719, 50), (1719, 200)], root, 0)
    record = loaded(WING, M, 0, -15e3)
    for name, unit, expected in (
        ("joint_key", "N", (key, 128e3)),
        ("joint_opening", "mm", (abs(rotation) * (250 - x), 0.8)),
        ("joint_concrete", "N/mm2", (in_face[0], 18)),
        ("joint_bolts", "N/mm2", (in_face[1][0], 290)),
        ("root.concrete", "N/mm2", (in_root[0], 18)),
        ("root.rebar", "N/mm2", (max(in_root[1]), 200)),
        ("root.shear_stress", "N/mm2", (key / (600 * 0.875 * 200), 1.1)),
    ):
        assert sides(record, f"service.main.{name}", unit) == approx(expected, rel=1e-4), name


def test_each_face_and_root_of_a_wing_joint_takes_half_the_thrust():
    record = loaded(WING, 0, 900e3, 0)
    assert sides(record, "service.main.joint_concrete", "N/mm2")[0] == approx(450e3 / (450 * 250))
    assert sides(record, "service.main.root.concrete", "N/mm2")[0] == approx(450e3 / (600 * 250 + 15 * 2 * 1719))
