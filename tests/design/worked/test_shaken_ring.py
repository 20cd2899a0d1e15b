"""A lining in an earthquake, and its segments and joints at Level 2."""

import math
from pathlib import Path

import numpy as np
import pytest
from case_helpers import refused
from cases_with_tables import edited, record_of

import liningcalc
from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate

SHAKEN = {
    "ground.surcharge": "0 kN/m2",
    "ground.layers.1.shear_wave_velocity": "250 m/s",
    "ground.layers.1.poisson_ratio": 0.45,
    "earthquake.base_depth": "30 m",
    "earthquake.level_1_velocity": "24 cm/s",
    "earthquake.level_2_velocity": "60 cm/s",
    "omit.second_order": "To keep the test short",
}
BOLTS = '{ size = "M24", count = 3, grade = "8.8", depth = "150 mm", free_length = "200 mm" }'
BOLTED = {
    "lining.segment_joint": f'{{ type = "bolted", angles = [["45 deg"], ["225 deg"]], bolts = {BOLTS} }}',
    "lining.ring_joint.bolts": '{ size = "M24", grade = "8.8" }',
    "omit.closed_joints": "To keep the test short",
}
FORMULAS = {"omit.seismic_elements": "To test the formulas alone"}
UNIFORM = {"analysis": '{ method = "conventional", passive_spring = "10 MN/m3" }'}


def shaken(changes=None):
    return record_of("rc-segment", SHAKEN | FORMULAS | (changes or {}))


def check(record, id):
    return record.entries[f"check.{id}"]


def with_layers(*layers):
    typed = (
        f'{{ thickness = "{h} m", unit_weight = "18 kN/m3", submerged_unit_weight = "9 kN/m3", '
        f'shear_wave_velocity = "{velocity} m/s", poisson_ratio = 0.45 }}'
        for h, velocity in layers
    )
    return {"ground.layers": f"[{', '.join(typed)}]"}


def test_both_directions_are_added_to_the_static_forces_at_every_point(tmp_path):
    (path := tmp_path / "case.toml").write_text(edited("rc-segment", SHAKEN | FORMULAS | UNIFORM), encoding="utf-8")
    result = liningcalc.load(path).calculate()
    static, both = result.forces["service.main"], result.forces["level_2.main"]
    M, N = (result[f"earthquake.response.level_2.{force}"].value for force in ("moment", "thrust"))
    wave = np.sin(2 * np.radians(static.angle))
    assert both.moment == pytest.approx(np.r_[static.moment + M * wave, static.moment - M * wave])
    assert both.thrust == pytest.approx(np.r_[static.thrust - N * wave, static.thrust + N * wave])


def test_a_frame_with_rigid_joints_has_the_closed_form_s_forces_and_soft_joints_take_less():
    springs = {f"lining.segment_joint.{sign}_spring": "1e12 kN*m/rad" for sign in ("positive", "negative")}
    rigid, uniform, soft = shaken(springs), shaken(UNIFORM), shaken()
    frame, closed = (
        "earthquake.response.frames.level_2.given.leftward",
        rigid.value("earthquake.response.level_2.moment"),
    )
    assert rigid.value(f"{frame}.greatest_moment").si == pytest.approx(closed.si, rel=2e-3)
    assert soft.value(f"{frame}.joint_moment").si < 0.6 * closed.si
    for record in (rigid, uniform):
        added = record.value("forces.level_2.main.thrust_max").si - record.value("forces.service.main.thrust_max").si
        assert added == pytest.approx(record.value("earthquake.response.level_2.thrust").si, rel=0.15)


def test_a_boundary_across_the_ring_brings_in_the_finite_elements_and_their_shear():
    layered = UNIFORM | with_layers((17.6, 150), (12.4, 450))
    both, formulas = record_of("rc-segment", SHAKEN | layered), shaken(layered)
    assert both.value("forces.level_2.main.shear_max").si > 1.5 * formulas.value("forces.level_2.main.shear_max").si
    assert "finite elements" in check(both, "level_2.main.shear").position.en


@pytest.mark.parametrize("design", ["allowable", "limit-state"])
def test_each_level_has_its_checks_whatever_the_design_method(design):
    record = shaken(UNIFORM | {"lining.design": design})
    assert check(record, "level_1.main.rebar").capacity.si == pytest.approx(1.5 * 200e6)
    assert check(record, "level_2.main.interaction").made and check(record, "level_2.main.shear").made
    assert not [each.id for each in record.checks if each.family == "unfilled"]


def test_a_bolted_joint_at_level_2_has_the_capacity_of_a_hand_calculation():
    record = shaken(BOLTED)
    value = lambda name: record.value(f"capacity.level_2.main.joint.{name}").si  # noqa: E731
    x, outer = value("neutral_axis"), value("moment_capacity") > 0
    strain, d = (155 - 48) / 30000, 0.15 if outer else 0.10
    strain = min(strain, 0.0035)
    r = 0.002 / strain
    C, arm = 0.85 * 48e6 / 1.3 * 1.2 * x * (1 - r / 3), x * (6 - 4 * r + r * r) / (12 - 4 * r)
    T = 3 * 353e-6 * min(max(2.1e11 * strain * (d - x) / x, 0), 640e6)
    assert value("thrust_capacity") == pytest.approx(C - T)
    assert abs(value("moment_capacity")) == pytest.approx(C * (0.125 - arm) + T * (d - 0.125))
    assert value("moment") / value("thrust") == pytest.approx(value("moment_capacity") / (C - T))
    one_bolt = 353e-6 * 640e6 / math.sqrt(3) / 1.1
    assert check(record, "level_2.main.joint_shear_capacity").capacity.si == pytest.approx(3 * one_bolt)
    assert check(record, "level_2.main.ring_bolt_capacity").capacity.si == pytest.approx(one_bolt)
    ratios = (
        check(record, f"level_2.main.{name}").utilisation for name in ("joint.interaction", "joint_shear_capacity")
    )
    assert check(record, "level_2.main.joint_capacity_interaction").utilisation == pytest.approx(math.hypot(*ratios))


def test_elements_that_peak_lower_than_the_formulas_can_still_govern():
    """The hunt found this ring passing, when only the greatest values of the two were compared."""
    record = calculate(load_case(Path(__file__).with_name("shear-peaks-elsewhere.toml")))
    assert record.value("earthquake.response.elements.level_1.shear_ratio").si < 1
    assert check(record, "level_1.main.gradient.second_order.shear_stress").verdict == "NG"


def test_short_term_water_is_not_shaken():
    water = {
        "internal_water.pressure": '{ normal = "0 kN/m2", surge = "200 kN/m2" }',
        "internal_water.short_term": '["surge"]',
    }
    entries = shaken(UNIFORM | water).entries
    assert "forces.level_1.main.normal.moment_max" in entries and "forces.level_1.main.surge.moment_max" not in entries


def test_a_cracked_stiffness_fails_where_the_ring_does_not_crack_or_the_bars_are_stiffer():
    weak = {
        "earthquake.level_1_velocity": "1 cm/s",
        "earthquake.level_2_velocity": "1 cm/s",
        "ground.lateral_coefficient": 0.9,
    }
    heavy = {f"lining.{face}_bars.bars": "12-D29" for face in ("inner", "outer")}
    record = shaken(UNIFORM | weak | heavy | {"earthquake.level_2_rigidity_ratio": 0.2})
    assert [check(record, f"level_2.{name}").verdict for name in ("cracking", "cracked_stiffness")] == ["NG", "NG"]


def test_loose_sand_under_water_leaves_liquefaction_open():
    assert not check(shaken(UNIFORM | with_layers((30, 150))), "earthquake.liquefaction").made
    assert "check.earthquake.liquefaction" not in shaken(UNIFORM).entries


@pytest.mark.parametrize(
    ("case", "changes", "key"),
    [
        ("rc-segment", SHAKEN | {"earthquake.base_depth": "20 m"}, "earthquake.base_depth"),
        ("rc-segment", SHAKEN | {"earthquake.base_depth": "40 m"}, "earthquake.base_depth"),
        ("rc-segment", SHAKEN | {"earthquake.level_2_velocity": "20 cm/s"}, "earthquake.level_2_velocity"),
        ("model-test-springs", {key: value for key, value in SHAKEN.items() if "earthquake" in key}, "ground"),
        ("sfrc-soft-clay", SHAKEN | with_layers((30, 200)) | {"ground.vertical_pressure": "overburden"}, "earthquake"),
    ],
)
def test_an_earthquake_that_cannot_be_checked_is_refused(case, changes, key):
    assert [problem.key for problem in refused(record_of, case, changes)] == [key]
