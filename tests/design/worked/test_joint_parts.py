"""The bolts, keys, studs and dowels of joints, worked by hand in N and mm."""

import math
from functools import cache

import numpy as np
import pytest
from design.worked import strips
from design.worked import test_ribbed_segments as ribbed
from design.worked import test_ring_in_earthquakes as shaken
from design.worked.test_joint_margin import utilisation
from design.worked.test_segment_joints import BOLTED, BOLTS, SHANK, WING, loaded, open_face
from design.worked.test_wall_joints import RIGID, STUDS, alone, dowels
from design.worked.typed import run, sides, values
from pytest import approx

from liningcalc.mechanics.beam_spring import RingJoints, Segments, solve_beam_spring, two_springs
from liningcalc.mechanics.ring_frame import Bedding
from liningcalc.mechanics.ring_loads import RingLoads

TIES = {"count": 8, "radial_spring": "100 MN/m", "tangential_spring": "100 MN/m", "bolts": {"size": "M24"}}
ANGLES = [[f"{angle} deg" for angle in range(first, 360, 90)] for first in (20, 70)]
FRAME = {"method": "springs", "passive_spring": "20 MN/m3"}


@cache
def staggered():
    return run(
        "lining",
        lining=shaken.LINING
        | {"segment_joint": {"type": "bolted", "angles": ANGLES, "bolts": BOLTS}, "ring_joint": TIES},
        ground=shaken.GROUND,
        analysis=FRAME,
        earthquake=shaken.SHAKING,
        omit=shaken.FORMULAS | {"second_order": "To keep the test short"},
    )


def between_rings(record, at):
    return math.hypot(*values(record, at, radial="N", tangential="N").values())


def test_bolts_at_level_2_take_their_shear_times_the_structure_factor():
    record = staggered()
    shear = abs(record.value("joint_shear.level_2.main.design_shear").si) * 1.2
    expected = (1.1 * shear, 706 * 640 / math.sqrt(3) / 1.1)
    assert sides(record, "level_2.main.joint_shear_capacity", "N") == approx(expected)
    expected = (1.1 * between_rings(record, "ring_bolts.level_2.main"), 353 * 240 / math.sqrt(3) / 1.1)
    assert sides(record, "level_2.main.ring_bolt_capacity", "N") == approx(expected)
    assert record.value("joint.capacity.axial_capacity").si == approx(0.85 * 48 / 1.3 * 1200 * 250 / 1.3)


def test_ring_bolts_of_no_stated_grade_are_the_weakest():
    expected = (between_rings(staggered(), "ring_bolts.service.main") / 353, math.floor(120 / math.sqrt(3)))
    assert sides(staggered(), "service.main.ring_bolt_shear", "N/mm2") == approx(expected)


def test_closed_joints_in_an_earthquake_have_the_greatest_thrust_that_they_see():
    record = staggered()
    static = max(record.value(f"forces.service.main.{bound}thrust_max").si for bound in ("", "closed."))
    found = record.value("earthquake.response.frames.level_2.closed.joint_thrust").si
    assert found == approx(static + shaken.amplitudes(0.7, shaken.EI)[1])


def test_the_table_of_a_joints_greatest_forces():
    record, at = staggered(), "peaks.joint.short_term"
    M, N = values(record, f"{at}.positive", moment="N*mm", thrust="N").values()
    bolts = strips.elastic(1200, 250, [(706, 165)], M, N)[1][0]
    assert record.value(f"{at}.positive.tension").value_in("N/mm2") == approx(bolts, rel=1e-3)
    Q, stress = values(record, f"{at}.greatest_shear", shear="N", shear_stress="N/mm2").values()
    assert stress == approx(abs(Q) / 706)
    assert [record.value(f"{at}.allowed.{column}.limit").si / 1e6 for column in (0, 1)] == approx([27, 337.5])


def test_the_ring_bolts_of_iron_segments_and_the_spring_of_a_closed_joint():
    bolts = ribbed.JOINT["bolts"] | {"grade": "10.9"}
    lining = ribbed.PLATES | {"outer_diameter": "4 m", "ribs": ribbed.RIBS, "corrosion": {"outer": "0 mm"}}
    lining |= {"segment_joint": ribbed.JOINT | {"angles": ANGLES, "bolts": bolts}}
    record = run(
        "lining",
        lining=lining | {"ring_joint": TIES | {"bolts": {"size": "M20", "count": 2, "grade": "6.8"}}},
        loads={"vertical": "200 kPa", "horizontal": "120 kPa"},
        analysis=FRAME,
        omit={"second_order": "To keep the test short"},
    )
    S = between_rings(record, "ring_bolts.service.main")
    assert sides(record, "service.main.ring_bolt_shear", "N/mm2") == approx((S / 490, math.floor(210 / math.sqrt(3))))
    assert sides(record, "service.main.ring_bolt_hole", "N/mm2") == approx((S / (2 * 20 * 16), 220))
    assert sides(record, "service.main.joint_bolts", "N/mm2")[1] == 380
    rigid = 170e3 * ribbed.stacked((1500, 10), (54, 170))[2] / 80
    assert record.value("joint.bounds.closed_spring").value_in("N*mm/rad") == approx(rigid)


@pytest.mark.parametrize(("grade", "tension"), [("4.6", 120), ("6.8", 210), ("8.8", 290), ("10.9", 380)])
def test_the_usual_allowable_shear_of_bolts(grade, tension):
    record = loaded(BOLTED | {"bolts": BOLTS | {"grade": grade}}, 10e6, 0, 1e4)
    assert sides(record, "service.main.joint_bolt_shear", "N/mm2")[1] == math.floor(tension / math.sqrt(3))


def test_the_moments_that_mark_a_faces_way_to_failure():
    record, x = loaded(BOLTED, 10e6, 150e3, 0), open_face(900, 706, 165)[0]
    found = values(record, "joint", concrete_moment="N*mm", loose_opening_moment="N*mm")
    assert list(found.values()) == approx([18 * 900 * x / 2 * (165 - x / 3), 150e3 * (125 - 165 / 3)])
    short = BOLTS | {"free_length": "100 mm"}
    strong = loaded(BOLTED | {"concrete": {"strength": "95 N/mm2"}, "bolts": short}, -10e6, 0, 0)
    assert strong.value("joint.nominal.bolt_modulus").value_in("N/mm2") == approx(2.1e5)
    ultimate = strips.pure_bending(900, 250, [(706, 85)], 80, 1, 640)
    assert strong.value("joint.ultimate_moment").value_in("N*mm") == approx(ultimate, rel=1e-4)


def test_a_key_with_no_tested_strength_and_the_coefficients_of_its_wing():
    """The concrete's default is 0.20·48^(1/3), rounded down. The coefficients are those of Mito's eq. (10)."""
    record = loaded(WING | {"key_allowable_shear": None}, 55e6, 0, 0)
    assert sides(record, "service.main.joint_key", "N")[1] == approx(0.72 * 450 * 250 + 100 * 3 * 71.33)
    EI, face = 38e3 * 600 * 250**3 / 12, open_face(450, SHANK, 165)[1]
    found = values(record, "joint", a11="", a22="", b1="N", b2="N*mm")
    assert list(found.values()) == approx([1 + 2e5 * 700**3 / (3 * EI), 1 + face * 700 / EI, 2e5 * 700, 2 * face])


def test_a_lapped_bar_is_a_dowel_too():
    record = alone(RIGID, moment="120 kN*m", shear="40 kN")
    _, (pulled,) = strips.elastic(800, 1000, [(4 * 506.7, 850)], 120e6, 0, n=8)
    yielding = dowels(1e3, (8, 25.4, 180), (5, 19, 1e4))[1]
    assert sides(record, "joint.combined", "N/mm2") == approx((pulled + 180 * 40e3 / yielding, 180), rel=1e-4)


def test_short_studs_pull_out_their_cones():
    hinge = {"type": "wall-hinge", "face_width": "800 mm", "studs": STUDS | {"length": "100 mm"}}
    expected = 0.31 * math.sqrt(30) * 5 * math.pi * 100**2 / 3 / (5 * math.pi * 9.5**2)
    record = alone(hinge, moment="10 kN*m", allowable={"stud_anchorage": "140 N/mm2"})
    _, (in_studs,) = strips.elastic(800, 1000, [(5 * math.pi * 9.5**2, 500)], 1, 0, n=15)
    assert sides(record, "joint.moment", "N*mm") == approx((10e6, expected / in_studs), rel=1e-4)


def test_dowels_first_yield_where_a_hinge_forms_or_the_concrete_gives():
    plastic = 32 / 6 / math.pi
    record = alone(RIGID, yield_strength={"rebar": "345 N/mm2", "stud": "235 N/mm2"})
    spring, load = dowels(30, (8, 25.4, 345 * plastic), (5, 19, 235 * plastic))
    found = values(record, "joint", first_yield="N", first_yield_slip="mm")
    assert list(found.values()) == approx([load, load / spring], rel=0.01)


def test_a_ring_twice_as_wide_on_springs_twice_as_stiff_has_the_same_forces_on_a_metre():
    found = []
    for width in (0.75, 1.5):
        ties = {"count": 8, "radial_spring": f"{30 * width} MN/m", "tangential_spring": f"{50 * width} MN/m"}
        joint = {"type": "spring", "angles": ANGLES, "positive_spring": f"{4000 * width} kN*m/rad"}
        record = run(
            "lining",
            lining=shaken.LINING | {"width": f"{width} m", "segment_joint": joint, "ring_joint": ties},
            loads={"vertical": "200 kPa", "horizontal": "120 kPa"},
            analysis=FRAME,
            omit={"second_order": "To keep the test short"},
        )
        found.append(values(record, "forces.service.main", moment_max="N*m/m", moment_min="N*m/m", shear_max="N/m"))
    assert found[0] == approx(found[1])


def test_at_level_2_ring_bolts_of_no_grade_yield_in_shear_as_grade_4_6_does():
    lining = ribbed.PLATES | {"outer_diameter": "4 m", "ribs": ribbed.RIBS, "corrosion": {"outer": "0 mm"}}
    record = run(
        "lining",
        lining=lining | {"segment_joint": ribbed.JOINT | {"angles": ANGLES}, "ring_joint": TIES},
        ground=shaken.GROUND,
        analysis=FRAME,
        earthquake=shaken.SHAKING | {"level_1_velocity": None},
        omit=shaken.FORMULAS | dict.fromkeys(("second_order", "closed_joints"), "To keep the test short"),
    )
    assert sides(record, "level_2.main.ring_bolt_shear", "N/mm2")[1] == math.floor(240 / math.sqrt(3))


def test_a_face_that_stays_shut_has_the_stress_of_a_plain_section_at_its_other_edge():
    record = loaded(BOLTED, 10e6, 900e3, 0)
    found = [each.si / 1e6 for id, each in record.entries.items() if id.endswith(".other_face")]
    assert found and found == approx([900e3 / (900 * 250) - 6 * 10e6 / (900 * 250**2)] * len(found))


def test_the_bolts_of_three_staggered_rings_take_the_static_and_the_seismic_shear_of_the_worst_face():
    """The frame solver is held to OpenSees elsewhere. Here its two solutions are added by hand, in N and m."""
    rings, R = [range(first, 360, 90) for first in (40, 50, 5)], shaken.R
    joint = {"type": "spring", "positive_spring": "6000 kN*m/rad"}
    joint["angles"] = [[f"{angle} deg" for angle in ring] for ring in rings]
    record = run(
        "lining",
        lining=shaken.LINING | {"segment_joint": joint, "ring_joint": TIES},
        ground=shaken.GROUND | {"layers": [each | {"unit_weight": "18 kN/m3"} for each in shaken.LAYERS]},
        analysis=FRAME,
        earthquake=shaken.SHAKING | {"level_2_velocity": None},
        omit=shaken.FORMULAS | {"second_order": "To keep the test short"},
    )
    ties = RingJoints(list(np.arange(8) * math.pi / 4), 1e8 / 1.2, 1e8 / 1.2)
    frame = Segments(R, 39e9 * 0.25, shaken.EI, [list(np.radians(ring)) for ring in rings], two_springs(5e6, 5e6), ties)
    G = 18e3 / 9.8 * (120 / shaken.PERIOD) ** 2
    strain, spring = 0.2 * shaken.PERIOD * math.sin(shaken.PHASE) / (30 * math.pi), 3 * 2.1 * G / (2 * 1.2 * R)
    static, seismic = (
        solve_beam_spring(frame, loads, bedding)
        for loads, bedding in (
            (RingLoads(216e3, 216e3, 10.8e3 * 12.125, 10.8e3 * 17.125, 0), Bedding(20e6, 0)),
            (RingLoads(0, 0, 0, 0, 0, ovalling=1.3 * 6 * 0.55 * G * strain / 1.2), Bedding(spring, spring)),
        )
    )
    shears = [
        np.hypot(
            static.radial_ties + sign * seismic.radial_ties, static.tangential_ties + sign * seismic.tangential_ties
        )
        for sign in (1, -1)
    ]
    assert np.max(shears) > 1.05 * np.max(shears, axis=(0, 2))[0]
    assert sides(record, "level_1.main.ring_bolt_shear", "N/mm2")[0] == approx(1.2 * np.max(shears) / 353, rel=1e-3)
    found = record.value("earthquake.response.frames.level_1.given.leftward.joint_moment").si
    assert found == approx(abs(seismic.joints.moment).max(), rel=1e-3)


def test_the_ultimate_state_of_a_combination_that_does_not_govern():
    record, at = staggered(), "joint_margin.level_1.main"
    found = values(
        record, at, raised_moment="N*mm", thrust="N", design_moment_capacity="N*mm", design_thrust_capacity="N"
    )
    M, N, M_u, N_u = found.values()
    assert [M / M_u, N / N_u] == approx([utilisation(M, N, 1200)] * 2, rel=1e-3)
