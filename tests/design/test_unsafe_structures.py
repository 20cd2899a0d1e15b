"""Shafts, wall joints and shaken tunnels that break a method's premise, each beside a sound twin."""

import math
from functools import cache
from pathlib import Path

import pytest
from pytest import approx

from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.design.checking.ways import UNFILLED
from liningcalc.trace.origin import Attachment, Origin, Override


@cache
def run(name, *changes, more=""):
    """A change is `key=value`, and `more` is added to the file."""
    text = (Path(__file__).parent / "unsafe" / f"{name}.toml").read_text(encoding="utf-8") + more
    overrides = tuple(Override(*change.split("=")) for change in changes)
    record = calculate(load_origin(Origin((Attachment("case.toml", text.encode()),), overrides)), brief=True)
    assert not [check.id for check in record.checks if check.family == UNFILLED]
    return record


def used(record, id):
    return record.entries[f"check.{id}"].utilisation


def failed(record):
    return {check.family for check in record.checks if check.verdict == "NG"}


def si(record, id):
    return record.value(id).si


@pytest.mark.parametrize(
    ("name", "family", "twin"),
    [
        ("dowel-and-moment", "joint.combined", ["joint.shear=50 kN"]),
        ("short-studs", "joint.moment", ["joint.studs.length=400 mm"]),
        ("soft-over-stiff", "drift_angle", ["limits.drift_angle=1/90"]),
        ("bearing-pressure", "device.bearing_pressure", ["device.rubber.length=70 cm"]),
        ("column-buckles", "column.buckling", ["tunnel.columns.second_moment=0.0014 m4/m"]),
        ("shaft-thick-wall", "joint.concrete", ["shaft.excavation_depth=70 m", "shaft.wall_depth=75 m"]),
        ("shaft-second-order", "joint.concrete", ["wall.thickness=900 mm"]),
        ("shaft-buckles", "ring.buckling", ["ground.layers.1.subgrade_reaction=20 MN/m3"]),
        ("shaft-boils", "base.boiling", ["shaft.wall_depth=48 m"]),
        ("shaft-digging-stage", "vertical.crack_width", ["wall.vertical.outer_bars.bars=D25@150"]),
        ("shaft-tie-pitch", "vertical.shear", ["wall.stirrups.bars=D22@300"]),
    ],
)
def test_it_fails_for_its_cause_and_its_twin_passes(name, family, twin):
    assert family in failed(run(name))
    assert (run(name, *twin).verdict, failed(run(name, *twin))) == ("OK", set())


def test_tension_and_dowel_bending_add():
    area, d, n, D = 506.7 / 0.15, 887.5, 200 / 29.8, 25.4
    x = n * area / 1000 * (math.sqrt(1 + 2000 * d / (n * area)) - 1)
    beta = (29.8e3 / (3.7 * 0.96) / (4 * 2e5 * math.pi * D**4 / 64)) ** 0.25
    bent = math.exp(-math.pi / 4) * math.sin(math.pi / 4) * 200e3 / (2 / 0.15) / beta / (math.pi * D**3 / 32)
    assert used(run("dowel-and-moment"), "joint.combined") == approx((420e6 / (area * (d - x / 3)) + bent) / 180, 1e-3)


def test_a_shafts_joint_adds_them_too():
    record = run("shaft-boils", "ground.uneven_share=80 %")
    prefix, check = "together.service.joint.continuous", record.entries["check.service.joint.continuous.combined"]
    beta = (29.8e3 / (3.7 * 0.96) / (4 * 2e5 * math.pi * 31.8**4 / 64)) ** 0.25
    bent = 0.3224 * si(record, f"{prefix}.on_dowels") / (2 / 0.15) / beta / (math.pi * 31.8**3 / 32)
    assert check.demand.si == approx(si(record, f"{prefix}.pulled") + 1e6 * bent)
    assert min(si(record, f"{prefix}.pulled"), 1e6 * bent) > 0


def test_short_studs_hold_what_their_cone_does():
    area, n = 8 * math.pi * 11**2, 15
    x = n * area / 1000 * (math.sqrt(1 + 1e6 / (n * area)) - 1)
    assert used(run("short-studs"), "joint.moment") == approx(125e6 / (500 - x / 3) / (0.31 * 30**0.5 * 3e5 / 3))


def test_the_first_mode_strains_a_soft_layer_more():
    record = run("soft-over-stiff")
    assert si(record, "motion.first_mode.surface_acceleration") == approx(13.7, abs=0.05)
    assert si(record, "first_mode.lining.drift") / si(record, "lining.drift") == approx(1.60, abs=0.02)
    assert used(record, "drift_angle") == approx(1.28, abs=0.01)


@pytest.mark.parametrize(("allowable", "expected"), [(5, {"segment.compression"}), (50, set())])
def test_shaking_alone_can_fail_a_member_with_no_permanent_forces(allowable, expected):
    keys = f'section_modulus = "0.0083 m3/m"\nallowable_compression = "{allowable} MPa"\nallowable_tension = "3 MPa"'
    record = run("soft-over-stiff", "limits.drift_angle=1/90", more=f"\n[strength.segment]\n{keys}")
    assert (failed(record), [check.id for check in record.not_made]) == (expected, ["check.segment.stress"])


def test_a_bearing_carries_the_thrust_from_shaking():
    record = run("bearing-pressure")
    thrust = max(si(record, id) for id in ("column.thrust", "own_inertia.column.thrust"))
    assert used(record, "device.bearing_pressure") == approx((3500e3 + thrust) * 0.8 / 0.36 / 8e6)
    assert used(record, "device.bearing_pressure") == approx(1.07, abs=0.005)


def test_a_column_under_a_roller_is_a_cantilever_on_a_foot_that_gives_a_little():
    on_a_rigid_foot = 2 * 3600 / (math.pi**2 * 6e4 / (4 * math.sqrt(25 - 3.5**2)) ** 2)
    assert 1 < used(run("column-buckles"), "column.buckling") / on_a_rigid_foot < 1.15


def test_pressure_acts_on_a_thick_walls_face():
    record = run("shaft-thick-wall")
    assert si(record, "loads.formation.net") == approx(10.4 / 9.2 * 1e3 * (0.5 * (28 + 8 * 84) + 840))
    assert used(record, "service.joint.continuous.concrete") == approx(1.11, abs=0.005)


def test_a_free_rings_ovalling_moment_is_magnified():
    record, R = run("shaft-second-order"), 11.9
    p = 12.3 / R * (0.5 * (28 + 8 * 21) + 210) * 1e3
    corner, share = p * 1.1 * (2 * R * math.tan(math.pi / 36)) ** 2 / 12, 1.05 * p / (3 * 29.8e9 * 0.8**3 / 12 / R**3)
    first, second = (si(record, f"forces.continuous.{order}toe.joint_moment") for order in ("", "second_order."))
    assert second == approx(corner + (first - corner) / (1 - share), rel=0.01)


def test_a_ring_with_no_ground_buckles_at_3ei_over_r3():
    record, R, EI = run("shaft-buckles"), 20.3, 29.8e9 * 0.6**3 / 12
    jointed = 1 / (1 / EI + 24 / (2 * math.pi * R * si(record, "joint.rotational_spring")))
    p = 1.01 * 20.6 / R * (0.5 * (28 + 8 * 19) + 190) * 1e3
    assert used(record, "ring.formation.buckling") == approx(2 * p / (3 * jointed / R**3))


def test_springs_that_only_push_hold_less_than_the_formula_says():
    record = run("shaft-buckles", "ground.layers.1.subgrade_reaction=0.12 MN/m3", "omit.second_order=a test")
    assert failed(record) == {"ring.stability"}


def test_the_rock_clamps_the_wall_on_the_way_down():
    record = run("shaft-digging-stage")
    dug = run(
        "shaft-digging-stage", "shaft.excavation_depth=24 m", "omit.digging_stages=a test", "omit.second_order=a test"
    )
    stage = used(record, "service.vertical.digging.crack_width")
    assert stage == approx(used(dug, "service.vertical.excavated.crack_width"))
    assert stage == approx(1.10, abs=0.005)


def test_uniform_rock_clamps_a_wall_that_ends_at_its_formation():
    rock = ("ground.layers.1.subgrade_reaction=600 MN/m3", "ground.layers.1.cohesion=2000 kN/m2")
    record = run("shaft-second-order", *rock, "omit.second_order=a test")
    clamped, free = (used(record, f"ultimate.vertical.{stage}.interaction") for stage in ("digging", "excavated"))
    assert clamped > 5 * free


def test_ties_count_in_a_direction_in_which_they_are_close():
    record = run("shaft-tie-pitch")
    assert used(record, "ultimate.vertical.completed.shear") == approx(1.76, abs=0.005)
    assert [id.split(".")[0] for id in record.entries if id.endswith("stirrup_capacity")] == ["hoop"] * 2


@pytest.mark.parametrize(
    ("name", "bound"),
    [
        ("soft-over-stiff", "first_mode"),
        ("shaft-digging-stage", "digging_stages"),
        ("shaft-second-order", "second_order"),
    ],
)
def test_a_bound_can_be_left_out_with_a_reason(name, bound):
    changes = ["joint.allowable.concrete=15.5 N/mm2"] * (bound == "second_order")
    record = run(name, f"omit.{bound}=our standard does not ask for it", *changes)
    assert record.verdict == "OK"
    assert any("does not ask" in note.text.en for note in record.warnings)


def layer(thickness, cohesion, angle, more=""):
    keys = 'unit_weight = "18 kN/m3"\nsubmerged_unit_weight = "8 kN/m3"\nsubgrade_reaction = "20 MN/m3"'
    strength = f'cohesion = "{cohesion} kN/m2"\nfriction_angle = "{angle} deg"'
    return f'\n[[ground.layers]]\nthickness = "{thickness} m"\n{keys}\n{strength}\n{more}'


def base(toe, *layers, changes=()):
    """The base's utilisations, dug to 20 m in 22 m of sand with water at 1 m."""
    quick = ("omit.second_order=a test", "omit.digging_stages=a test", "ground.layers.1.thickness=22 m")
    record = run("shaft-boils", f"shaft.wall_depth={toe} m", *quick, *changes, more="".join(layers))
    return {check.id[11:]: check.utilisation for check in record.checks if check.family.startswith("base.")}


SAND, BOILING = layer(60, 0, 30), 1.2 * 1.57 * 190 / 4


@pytest.mark.parametrize(
    ("toe", "layers", "expected"),
    [
        (26, [SAND], {"boiling": BOILING * (2.2 * 0.4**0.2 - 0.2) / 48}),
        (26, [layer(6, 100, 0), SAND], {"layer_2.uplift": 1.1 * 270 / (18 * 8), "layer_2.heave": 370 / 500}),
        (22, [layer(60, 100, 0)], {"boiling": BOILING * 1.6 / 16, "layer_2.heave": 370 / 500}),
        (24, [layer(60, 40, 0)], {"boiling": BOILING * 1.6 / 32, "layer_2.heave": 370 / 200}),
        (24, [layer(4, 200, 0), layer(60, 60, 0)], {"layer_2.heave": 370 / 1000, "layer_3.heave": 370 / 300}),
        (24, [layer(60, 400, 30, "tight = false")], {"boiling": BOILING * 1.6 / 32}),
    ],
    ids=["sand", "a lid on sand", "toe on the clay", "soft clay", "a crust", "cemented sand"],
)
def test_the_base_is_checked_as_its_layers_call_for(toe, layers, expected):
    assert base(toe, *layers) == approx(expected)


def test_lowered_water_and_improved_ground_are_stated():
    assert base(22, SAND, changes=("base.water_table=21 m",)) == {}
    assert base(22, SAND, changes=("base.improvement=jet grout",)) == dict.fromkeys(("boiling", "uplift", "heave"))
