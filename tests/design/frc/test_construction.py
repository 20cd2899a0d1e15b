"""Segments in construction, against worked values and statics."""

import math

import numpy as np
import pytest
from calculator import assert_every_line_reproduces
from fibre_cases import BARS, RC, checks_of, ring

from liningcalc.trace.problems import Refusal

FRAME = {"method": "springs", "passive_spring": "20 MN/m3"}
EVEN = {"vertical": "300 kN/m2", "horizontal": "300 kN/m2"}
WEIGHTLESS = {"unit_weight": "0 kN/m3"}
R = 2.925


def kilo(record, id):
    return record.value(id).si / 1e3


@pytest.mark.parametrize("lining", [{}, RC], ids=["fibres", "bars"])
def test_handling_has_the_worked_moments_and_a_stack_adds_its_offset(lining):
    stack = {"supports": "36 deg", "count": 6, "offset": "100 mm"}
    record = ring({"demoulding": {"supports": "36 deg"}, "lifting": {"supports": "24 deg"}, "stacking": stack}, lining)
    assert kilo(record, "construction.demoulding.support_moment") == pytest.approx(-2.308, abs=5e-4)
    assert kilo(record, "construction.lifting.support_moment") == pytest.approx(-4.211, abs=5e-4)
    assert 1 - 6 * (R * (math.sin(math.radians(36)) - math.sin(math.radians(18)))) ** 2 / 2 / 2.308 > 0.06
    bearer = 5 * 6 * R * math.radians(72) / 2
    assert kilo(record, "construction.stacking.greatest_moment") == pytest.approx(2.308 + 0.1 * bearer, abs=1e-3)
    thrust = 6 * R * math.radians(24) * math.sin(math.radians(12))
    assert kilo(record, "construction.lifting.design_moment") == pytest.approx(2.8 * (4.211 + thrust / 8), abs=2e-3)
    assert_every_line_reproduces(record)


def test_supports_at_the_ends_are_governed_by_the_middle():
    record, half = ring({"lifting": {"supports": "72 deg"}}), math.radians(36)
    lever = R * math.sin(half) - R * (1 - math.cos(half)) / half  # from the support to the half's centroid
    assert kilo(record, "construction.lifting.greatest_moment") == pytest.approx(6 * R * half * lever)


def test_a_segment_lifted_young_fails_where_a_mature_one_passes():
    young, mature = (
        checks_of(ring({"lifting": {"supports": "0 deg", "age": age, "dynamic_factor": 1.9}}))
        for age in ("early", "mature")
    )
    assert [young[f"lifting.{way}"].verdict for way in ("bending", "cracking")] == ["NG", "NG"]
    assert [mature[f"lifting.{way}"].verdict for way in ("bending", "cracking")] == ["OK", "OK"]


def test_the_weaker_face_and_the_longest_placed_segment_govern():
    joint = {
        "type": "spring",
        "positive_spring": "1e4 kN*m/rad",
        "angles": ["40 deg", "100 deg", "160 deg", "230 deg", "320 deg", "350 deg"],
    }
    record = ring(
        {"segment_angle": None, "lifting": {"supports": "30 deg"}, "may_crack": True}, RC | {"segment_joint": joint}
    )
    assert record.value("construction.half_angle").si == pytest.approx(math.radians(45))
    checks = checks_of(record)
    assert (
        checks["lifting.bending"].capacity.id.startswith("construction.early.outer.")
        and "lifting.cracking" not in checks
    )


def test_bursting_has_the_worked_value_and_bearing_its_limit():
    lining = {"outer_diameter": "30 m", "thickness": "2100 mm", "width": "2 m"}
    lining["jacks"] = {"count": 60, "thrust": "14850 kN", "eccentricity": "150 mm", "gap": "0 mm"}
    record = ring({"jack_shoes": {"contact_depth": "1050 mm", "load_factor": 1}}, lining)
    assert kilo(record, "construction.shoes.radial.bursting_force") == pytest.approx(1856, abs=0.5)
    assert record.value("construction.shoes.radial.bursting_depth").si == pytest.approx(0.9)
    f_cd = 0.85 * 50e6 / 1.5
    assert record.value("construction.shoes.bearing_strength").si == pytest.approx(f_cd * math.sqrt(1800 / 1050))
    narrow = ring({"jack_shoes": {"contact_depth": "100 mm"}}, lining)
    assert narrow.value("construction.shoes.bearing_strength").si == pytest.approx(3 * f_cd)


def test_ties_carry_the_bursting_that_the_concrete_cannot():
    lining, shoes = RC | {"jacks": {"count": 16, "thrust": "3000 kN"}}, {"contact_depth": "120 mm"}
    bare, tied = (
        checks_of(ring({"jack_shoes": shoes | {"ties": ties}}, lining))["shoes.radial.bursting"]
        for ties in (None, {"bars": "12-D13", "grade": "SD345"})
    )
    assert (bare.verdict, tied.verdict) == ("NG", "OK")
    assert tied.utilisation == pytest.approx(0.25 * 3600 * (1 - 120 / 250) / (12 * 126.7 * 0.345))


def test_a_joint_face_takes_the_factored_thrust_and_a_moment_narrows_it():
    faces = {"joint_faces": {"contact_depth": "150 mm"}}
    even = checks_of(
        ring(faces, RC | WEIGHTLESS, loads=EVEN, analysis={"method": "conventional", "passive_spring": "0 MN/m3"})
    )
    assert even["service.main.face_bursting"].demand.si / 1e3 == pytest.approx(0.25 * 1.4 * 300 * R * 0.4)
    assert even["service.main.face_bearing"].demand.si / 1e3 == pytest.approx(1.4 * 300 * R / 0.15)
    loads = EVEN | {"horizontal": "100 kN/m2"}
    bent = checks_of(
        ring(faces, RC | WEIGHTLESS, loads=loads, analysis={"method": "conventional", "passive_spring": "0 MN/m3"})
    )
    assert bent["service.main.face_bearing"].demand.si / 1e3 == pytest.approx(9 * 1.4 * 200 * R**2 / 4 / 0.15**2)


@pytest.mark.parametrize(("angle", "verdict"), [(16, "OK"), (17, "NG")])
def test_a_key_slips_once_its_slope_passes_the_angle_of_friction(angle, verdict):
    key = {"joint_angle": f"{angle} deg", "insertion_angle": f"{angle} deg"}
    record = ring(
        {"key_segment": key}, WEIGHTLESS, loads=EVEN, analysis={"method": "conventional", "passive_spring": "0 MN/m3"}
    )
    for id in ("service.main.key_radial", "key.axial.slipping"):
        check = checks_of(record)[id]
        assert (check.verdict, check.utilisation) == (verdict, pytest.approx(math.tan(math.radians(angle)) / 0.3))
    shown = {getattr(cell, "id", "") for row in record.entries["ways.table"].rows for cell in row}
    assert "check.key.axial.slipping" in shown


def crown_moment_under(peak, half):
    """Of a free ring under a radial triangle, by least work on one half of it."""
    theta = math.pi * (np.arange(720) + 0.5) / 720
    x, y, pressure = R * np.sin(theta), R * np.cos(theta), peak * np.maximum(1 - theta / half, 0)
    inward, down = pressure * x * math.pi / 720, pressure * y * math.pi / 720
    down += down.sum() * np.minimum(np.cos(theta), 0) * math.pi / 720
    free = -np.tril((x[:, None] - x) * down + (y - y[:, None]) * inward).sum(axis=1)
    return np.linalg.lstsq(np.c_[np.ones(720), R - y], -free, rcond=None)[0][0]


def test_tail_grout_floats_the_ring_and_secondary_grout_presses_its_crown():
    grout = {
        "tail_grout": {"pressure": "300 kN/m2", "unit_weight": "20 kN/m3"},
        "secondary_grout": {"pressure": "100 kN/m2"},
    }
    analysis, omit = {"method": "springs", "passive_spring": "0 MN/m3"}, {"second_order": "To compare with statics"}
    record = ring(grout, RC, analysis=analysis, loads=EVEN, omit=omit)
    # A weight g on a uniform reaction gives 0.3448gR² at the crown and 0.4406gR² at the invert.
    upward = 20 * 3.05**2 / (2 * R) - 6
    assert kilo(record, "forces.tail_grout.greatest.fluid.crown.moment") == pytest.approx(
        0.4406 * upward * R**2, rel=0.01
    )
    assert kilo(record, "forces.tail_grout.least.even.invert.moment") == pytest.approx(0.4406 * 6 * R**2, rel=0.01)
    half = math.radians(18)
    downward = 100 * 3.05 * 2 * (1 - math.cos(half)) / half
    added = (kilo(record, f"design_loads.service.main{case}.reaction") for case in (".secondary_grout", ""))
    assert next(added) - next(added) == pytest.approx(downward / (2 * R))
    moments = (kilo(record, f"forces.service.main{case}.crown.moment") for case in (".secondary_grout", ""))
    assert next(moments) - next(moments) == pytest.approx(crown_moment_under(100 * 3.05 / R, half), rel=0.005)
    assert record.value("stability.tail_grout.allowed").si == pytest.approx(3 * 37e9 * 0.25**3 / 12 / R**2 / 2)


def test_the_ground_that_beds_the_finished_ring_does_not_hold_it_in_grout():
    grout = {"tail_grout": {"pressure": "200 kN/m2", "least_pressure": "200 kN/m2"}}
    soft, stiff = (ring(grout, analysis=FRAME | {"passive_spring": f"{k} MN/m3"}) for k in (5, 200))
    id = "forces.tail_grout_ultimate.greatest.fluid.second_order.moment_max"
    assert soft.value(id).si == stiff.value(id).si
    assert any(check.verdict == "NG" and "tail_grout" in check.id for check in stiff.checks)


def test_what_is_not_described_is_not_made():
    missing = {id for id, check in checks_of(ring(lining={"jacks": None})).items() if not check.made}
    assert missing >= {
        "demoulding",
        "stacking",
        "lifting",
        "tail_grout",
        "secondary_grout",
        "key.slipping",
        "shoes.bursting",
    }


def test_water_inside_fails_a_ring_of_fibres_alone_and_meets_no_grout():
    tables = {"analysis": FRAME, "internal_water": {"pressure": {"surge": "400 kN/m2"}}}
    plain, barred = (
        checks_of(ring({"secondary_grout": {"pressure": "50 kN/m2"}}, bars, **tables)) for bars in ({}, BARS)
    )
    assert {check.verdict for id, check in plain.items() if id.endswith("net_tension")} == {"NG"}
    assert all(check.utilisation for id, check in barred.items() if id.endswith("net_tension"))
    assert not [id for id in plain if "surge" in id and "grout" in id]


@pytest.mark.parametrize(
    ("construction", "lining", "key"),
    [
        ({"tail_grout": {"pressure": "200 kN/m2"}}, {}, "construction.tail_grout"),
        ({"lifting": {"supports": "80 deg"}}, {}, "construction.lifting.supports"),
        ({"lifting": {"supports": "30 deg"}, "segment_angle": None}, {}, "construction.segment_angle"),
        ({"lifting": {"supports": "30 deg"}, "early": None}, {}, "construction.early"),
        ({"stacking": {"supports": "0 deg", "count": 3}}, {}, "construction.stacking.supports"),
        ({"early": {"strength": "15 N/mm2"}}, {}, "construction.early.fibres"),
        ({"early": {"strength": "55 N/mm2"}}, RC, "construction.early.strength"),
        ({"joint_faces": {"contact_depth": "260 mm"}}, {}, "construction.joint_faces.contact_depth"),
        ({"jack_shoes": {"contact_depth": "200 mm"}}, {"jacks": None}, "lining.jacks"),
    ],
)
def test_bad_input_is_refused_at_its_key(construction, lining, key):
    with pytest.raises(Refusal) as refusal:
        ring(construction, lining)
    assert [problem.key for problem in refusal.value.problems] == [key]
