"""Factored loads, typed forces and the readings of beam tests, worked by hand in N and m."""

import math
import re
import statistics

import numpy as np
import pytest
from case_helpers import refused
from design.frc.test_model_code import from_beams
from design.test_beam_tests import falling, report
from design.worked import strips
from design.worked.test_model_code_states import BARS, crack, section
from design.worked.test_reinforced import SLAB
from design.worked.test_rings import LINING, reinforced
from design.worked.typed import run, run_section, sides, values
from fibre_cases import record_of
from pytest import approx

from liningcalc.design.actions.water_levels import telling_levels

WEIGHTLESS = LINING | {"unit_weight": "0 kN/m3"}
TESTED = """format = 1
kind = "beam-test"
project.title = "Worked"
concrete.strength = "30 N/mm2"
lining.thickness = "400 mm"
beam_test = { TEST }
"""
FREE = {"method": "springs", "passive_spring": "0 MN/m3"}


def test_water_inside_and_a_line_load_at_the_invert_take_their_own_factors():
    """A permanent load may also act with no factor."""
    line = {"force": "60 kN/m", "angle": "180 deg", "width": "0.2 m"}
    record = run(
        "lining",
        lining=reinforced("6.3 m", "300 mm", "30 GPa") | {"design": "limit-state"},
        loads={"vertical": "0 kPa", "horizontal": "0 kPa"},
        internal_water={"pressure": {"normal": "0 kPa"}, "load_factor": 1.2},
        other_loads={"rail": {"line_loads": [line], "permanent": True, "load_factor": 2}},
        analysis=FREE,
        omit={"second_order": "To compare with statics"},
    )
    cases = ("", ".normal", ".unfactored_rail")
    carried = [record.value(f"design_loads.ultimate.main{case}.reaction").si * 6 for case in cases]
    assert carried == approx([2 * 60e3, 2 * 60e3 + 1.2 * 10e3 * math.pi * 2.85**2, 60e3])


def test_hydrostatic_water_squeezes_a_ring_by_its_head_at_the_axis():
    layers = [{"thickness": "40 m", "unit_weight": "18 kN/m3", "submerged_unit_weight": "8 kN/m3"}]
    ground = {"cover": "12 m", "water_table": "2 m", "water_pressure": "separate", "water_distribution": "hydrostatic"}
    ground |= {"vertical_pressure": "overburden", "lateral_coefficient": 0.5, "layers": layers}
    record = run("lining", lining=WEIGHTLESS, ground=ground, analysis=FREE)
    assert values(record, "loads.main", axis_head="m", buoyancy="N/m") == approx(
        {"axis_head": 13.15, "buoyancy": 10e3 * math.pi * 9}
    )


def test_a_jump_in_the_side_pressure_is_carried_down_to_the_invert():
    """The two thrusts on the vertical axis balance all that presses on one side."""
    layers = [
        {"thickness": "15 m", "unit_weight": "20 kN/m3", "lateral_coefficient": 0.9},
        {"thickness": "30 m", "unit_weight": "20 kN/m3"},
    ]
    ground = {"cover": "10 m", "water_pressure": "combined", "vertical_pressure": "overburden", "layers": layers}
    record = run("lining", lining=WEIGHTLESS, ground=ground | {"lateral_coefficient": 0.3}, analysis=FREE)
    pressed = 20e3 / 2 * (0.9 * (15**2 - 10.15**2) + 0.3 * (16.15**2 - 15**2))
    found = sum(record.value(f"forces.service.main.{at}.thrust").si for at in ("crown", "invert"))
    assert found == approx(pressed, rel=1e-4)


def test_a_missing_rigidity_ratio_is_one():
    analysis = {"method": "conventional", "passive_spring": "0 MN/m3", "moment_increase": 0.3}
    record = run("lining", lining=WEIGHTLESS, loads={"vertical": "100 kPa", "horizontal": "150 kPa"}, analysis=analysis)
    expected = 50e3 * 3**4 / (12 * 30e9 * 0.3**3 / 12)
    assert abs(record.value("forces.service.main.displacement_max").si) == approx(expected, rel=1e-3)


def test_forces_typed_for_a_whole_ring_are_divided_by_its_width():
    forces = {"forces.csv": "name,stage,M (kN*m),N (kN),Q (kN)\na,service,180,480,90\n"}
    case = {"format": 1, "kind": "section", "project": {"title": "Worked"}, "section": SLAB | {"rebar_grade": "SD490"}}
    record = record_of(case | {"forces": {"file": "forces.csv", "width": "1.5 m"}}, forces)
    bars = [(10 * 387.1, 340), (6 * 198.6, 280), (8 * 198.6, 70)]
    stress = strips.elastic(1200, 400, bars, 180e6 * 0.8, 480e3 * 0.8)[1].max()
    assert sides(record, "service.a.rebar", "N/mm2") == approx((stress, 220), rel=1e-4)


def test_two_sizes_of_bar_in_one_row_hold_a_crack_together():
    row = [{"bars": "4-D16", "centre_cover": "45 mm"}, {"bars": "4-D13", "centre_cover": "45 mm"}]
    rows = [*row, {"bars": "4-D10", "centre_cover": "90 mm"}]
    record = run_section(section(**BARS | {"inner_bars": rows, "outer_bars": rows}), "service", [(0, -800e3, 0)])
    area = 4 * (198.6 + 126.7)
    stress = (960e3 - 0.45 * 3 / 1.2 * 360e3) / (2 * (area + 4 * 71.33))
    assert sides(record, "service.r0.crack_width", "mm")[0] == approx(crack(stress, area, 45, 16, 150))


@pytest.mark.parametrize(("gauge", "places"), [("CMOD", (0.05, 0.5, 2.5)), ("deflection", (0.0825, 0.465, 2.165))])
def test_a_rising_curve_is_read_where_en_14651_says(gauge, places):
    def load(movement):
        return np.interp(movement, (0, 0.02, 0.1, 0.7, 4), (0, 8, 12, 20, 30))

    rows = "".join(f"{load(at):.6f},{at:.3f}\n" for at in np.arange(0, 3.2, 0.01))
    record = from_beams({"a.csv": f"load (kN),{gauge} (mm)\n{rows}"}, characteristic="minimum")
    found = values(record, "section.tests", fl="N/mm2", fr1="N/mm2", fr3="N/mm2")
    assert list(found.values()) == approx([3e3 * load(at) * 500 / (2 * 150 * 125**2) for at in places])


@pytest.mark.parametrize(("rule", "factor"), [("student", 2.920 * math.sqrt(4 / 3)), ("normal", 1.645)])
def test_the_fractile_of_curves_at_the_linings_own_opening(rule, factor):
    record = report(*map(falling, (20, 21, 23)), keys=f', characteristic = "{rule}"', case=TESTED)
    own, at_lining = (
        64 / 3 - 10 * 0.7 * depth * 0.0035 * 0.7 / 0.3 / 2 - factor * statistics.stdev((20, 21, 23))
        for depth in (150, 400)
    )
    strength = strips.specimen_fibres(150, 150, 450, 1e3 * own, 30) * at_lining / own
    assert record.value("section.completed.fibre_strength").value_in("N/mm2") == approx(strength, rel=1e-4)


def test_water_is_tried_at_each_quarter_of_the_ring_between_its_tables():
    layers = [{"thickness": "40 m", "unit_weight": "19 kN/m3", "submerged_unit_weight": "9 kN/m3"}]
    ground = {"cover": "10 m", "water_table": {"high": "1 m", "low": "20 m"}, "water_pressure": "separate"}
    ground |= {"vertical_pressure": "overburden", "lateral_coefficient": 0.5, "layers": layers}
    record = run("lining", lining=WEIGHTLESS, ground=ground, analysis=FREE | {"method": "conventional"})
    found = [record.value(f"loads.water_at_{quarter}_quarters.horizontal_water_bottom").si for quarter in range(5)]
    assert found == approx([10e3 * 6 * (1 - quarter / 4) for quarter in range(5)], abs=1e-6)


def test_water_is_tried_at_the_corner_of_an_arching_pressure_and_nowhere_on_a_straight_one():
    assert telling_levels(lambda depths: 100 + 5 * (depths[None] - 6.2).clip(0), 2, 10) == approx([6.2])
    assert telling_levels(lambda depths: 100 + 5 * depths[None], 2, 10) == []


def test_water_is_tried_where_it_leaves_the_minimum_height_of_soil():
    """The clay arches whole, so the pressure is the weight of two diameters, which changes once water is below them."""
    clay = {"thickness": "60 m", "unit_weight": "19 kN/m3", "submerged_unit_weight": "9 kN/m3"}
    clay |= {"cohesion": "200 kPa", "friction_angle": "0 deg"}
    ground = {"cover": "20 m", "water_table": {"high": "4 m", "low": "30 m"}, "water_pressure": "separate"}
    ground |= {"vertical_pressure": "loosening", "lateral_coefficient": 0.5, "layers": [clay]}
    record = run("lining", lining=WEIGHTLESS, ground=ground, analysis=FREE | {"method": "conventional"})
    levels = [entry.si for id, entry in record.entries.items() if re.fullmatch(r"loads\.water_in_arch_\d", id)]
    assert levels == approx([20 - 2 * 6.3], abs=0.13)


@pytest.mark.parametrize(("tables", "name", "dry"), [(None, "main", 0), ({"high": "0.5 m", "low": "3 m"}, "high", 0.5)])
def test_soil_with_no_submerged_weight_loses_that_of_water_against_flotation(tables, name, dry):
    layers = [{"thickness": "0.8 m", "unit_weight": "17 kN/m3"}, {"thickness": "40 m", "unit_weight": "19 kN/m3"}]
    ground = {"cover": "10 m", "water_table": tables, "water_pressure": "combined", "vertical_pressure": "overburden"}
    record = run(
        "lining",
        lining=reinforced("6.3 m", "300 mm", "30 GPa"),
        ground=ground | {"lateral_coefficient": 0.8, "layers": layers},
        analysis=FREE | {"method": "conventional"},
    )
    expected = (10e3 * math.pi * 3.15**2, 6.3 * (10e3 * dry + 0.8 * 7e3 + 9.2 * 9e3))
    assert sides(record, f"service.{name}.flotation", "N/m") == approx(expected)


def test_an_allowable_stress_that_a_short_term_load_raises_just_over_yield_is_refused():
    slab = SLAB | {"allowable": {"rebar": "235 N/mm2"}, "short_term_rows": ["r0"]}
    (problem,) = refused(run_section, slab, "service", [(50e6, 0, 0)])
    assert problem.key == "section.allowable.short_term_increase"


def test_curves_whose_fractile_is_spent_at_the_linings_opening_leave_next_to_nothing():
    record = report(*(falling(top, end=1.2) for top in (12.5, 13, 14)), case=TESTED)
    assert 0 < record.value("section.completed.fibre_strength").value_in("N/mm2") < 0.001
