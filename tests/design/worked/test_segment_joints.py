"""Segment joints under typed forces, after Mito et al., in N and mm."""

import math

import pytest
from design.worked import strips
from design.worked.typed import run, sides, values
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
KEYS = 700**2 / 2 / (1 / 2e5 + 700**3 / (12 * 38e3 * 600 * 250**3 / 12))
"""The spring of the two keys, each in series with its wing: eq. (14) with hinges for faces."""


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
    assert sides(record, "service.main.joint_bolts", "N/mm2") == approx((bolts, 225), rel=1e-4)
    assert sides(record, "service.main.joint_bolt_shear", "N/mm2") == approx((40e3 / 706, 190))
    together = math.hypot(bolts / 225, 40e3 / 706 / 190)
    assert sides(record, "service.main.joint_bolt_interaction", "") == approx((together, 1), rel=1e-4)


@pytest.mark.parametrize(("grade", "allowed"), [("4.6", 84), ("6.8", 168), ("10.9", 316)])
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
    x, face = open_face(450, SHANK, d)
    rotation = M / (2 * face + KEYS)
    key = abs(KEYS * rotation) / 700 + 15e3 / 2
    root = math.copysign(abs(face * rotation) + key * 700, M)
    in_face = strips.elastic(450, 250, [(353, 165)], face * rotation, 0)
    in_root = strips.elastic(600, 250, [(1719, 50), (1719, 200)], root, 0)
    record = loaded(WING, M, 0, -15e3)
    for name, unit, expected in (
        ("joint_key", "N", (key, 128e3)),
        ("joint_opening", "mm", (abs(rotation) * (250 - x), 0.8)),
        ("joint_concrete", "N/mm2", (in_face[0], 18)),
        ("joint_bolts", "N/mm2", (in_face[1][0], 225)),
        ("root.concrete", "N/mm2", (in_root[0], 18)),
        ("root.rebar", "N/mm2", (max(in_root[1]), 200)),
        ("root.shear_stress", "N/mm2", (key / (600 * 0.875 * 200), 1.1)),
    ):
        assert sides(record, f"service.main.{name}", unit) == approx(expected, rel=1e-4), name


def test_each_face_and_root_of_a_wing_joint_takes_half_the_thrust():
    record = loaded(WING, 0, 900e3, 0)
    assert sides(record, "service.main.joint_concrete", "N/mm2")[0] == approx(450e3 / (450 * 250))
    assert sides(record, "service.main.root.concrete", "N/mm2")[0] == approx(450e3 / (600 * 250 + 15 * 2 * 1719))


@pytest.mark.parametrize("M", [20e6, 90e6])
def test_a_wing_joint_on_leonhardts_faces(M):
    def rotation(on_face):
        m, rigidity = on_face / (300e3 * 200), 38e3 * 450 * 200
        return 12 * on_face / (rigidity * 200) if m <= 1 / 6 else 8 * 300e3 / (9 * rigidity * (1 - 2 * m) ** 2)

    on_face = brentq(lambda on_face: 2 * on_face + KEYS * rotation(on_face) - M, 0, 0.499 * 300e3 * 200)
    record = loaded(WING | {"bolts": None, "face_spring": "leonhardt", "contact_depth": "200 mm"}, M, 600e3, 0)
    found = values(record, "joint", face_moment="N*mm", root_moment="N*mm", key_shear="N")
    assert list(found.values()) == approx([on_face, M - on_face, (M - 2 * on_face) / 700])


def test_a_wing_joint_in_a_ring_takes_the_forces_of_the_rings_width():
    joint = {
        key: value for key, value in WING.items() if key not in ("thickness", "concrete", "rebar_grade", "allowable")
    }
    record = run(
        "lining",
        lining={
            "type": "rc-segment",
            "outer_diameter": "6.25 m",
            "thickness": "250 mm",
            "width": "1200 mm",
            "unit_weight": "0 kN/m3",
            **{key: WING[key] for key in ("concrete", "rebar_grade", "allowable")},
            **{face: WING["root"][face] for face in ("inner_bars", "outer_bars")},
            "segment_joint": joint | {"bolts": None, "face_spring": "0 kN*m/rad"},
        },
        loads={"vertical": "200 kPa", "horizontal": "180 kPa"},
        analysis={"method": "conventional", "passive_spring": "0 MN/m3"},
    )
    # M = M0 cos 2θ and Q = Q0 sin 2θ, so the greatest of M/L + Q/2 is their root sum of squares.
    M, Q = 1200 * 0.02 * 3000**2 / 4, 1200 * 0.02 * 3000 / 2
    assert sides(record, "service.main.joint_key", "N") == approx((math.hypot(M / 700, Q / 2), 128e3), rel=2e-4)


def test_a_key_of_twice_its_calculated_spring_takes_more():
    calculated = 3 * 71.33 * 7 / 8 * 2.1e5 / (12 * 10) / 2
    record = loaded(WING | {"key_spring": None}, 55e6, 0, 0)
    for name, spring in (("main", calculated), ("main.stiff_key", 2 * calculated)):
        keys = 700**2 / 2 / (1 / spring + 700**3 / (12 * 38e3 * 600 * 250**3 / 12))
        shear = 55e6 * keys / (keys + 2 * open_face(450, SHANK, 165)[1]) / 700
        assert sides(record, f"service.{name}.joint_key", "N") == approx((shear, 128e3))


def test_thrust_closes_a_wings_faces_and_they_take_more_of_the_moment():
    closed = 38e3 * 450 * 250**2 / 12
    on_face = 20e6 * closed / (2 * closed + KEYS)
    found = sides(loaded(WING, 20e6, 900e3, 0), "service.main.closed.joint_concrete", "N/mm2")
    assert found == approx((450e3 / (450 * 250) + 6 * on_face / (450 * 250**2), 18))
