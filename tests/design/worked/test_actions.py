"""Internal water, free water and loads of any shape, against statics."""

import math

import numpy as np
import pytest
from case_helpers import refused
from cases_with_tables import record_of

from liningcalc.mechanics.ring import solve_ring
from liningcalc.mechanics.ring_loads import Profile, RingLoads
from liningcalc.validation.chapters import actions

DECK = '[{ force = "80 kN/m", angle = "120 deg", width = "0.4 m" }]'
WATER = {"internal_water.pressure": '{ normal = "100 kN/m2", surge = "900 kN/m2" }'}
BOLTS = '{ size = "M24", count = 2, grade = "8.8", depth = "125 mm", free_length = "200 mm" }'
BOLTED = {"lining.segment_joint": f'{{ type = "bolted", angles = [["0 deg"], ["180 deg"]], bolts = {BOLTS} }}'}


def ids(record, prefix="forces.", suffix=".moment_max"):
    return {
        id.removeprefix(prefix).removesuffix(suffix)
        for id in record.entries
        if id.startswith(prefix) and id.endswith(suffix)
    }


def pressed(direction, side, *points):
    listed = ", ".join(f'{{ angle = "{angle} deg", pressure = "{pressure} kN/m2" }}' for angle, pressure in points)
    return f'[{{ direction = "{direction}", side = "{side}", points = [{listed}] }}]'


def test_the_worked_values_of_water_inside_and_of_an_earthquake():
    found = {each.id: each for group in actions.CHAPTER.run() for each in group.comparisons}
    assert len(found) == 25
    assert {id: each.ours for id, each in found.items() if each.outcome == "fails"} == {}


def test_combined_ground_carries_free_water_whole_even_where_the_soil_arches():
    ground = {
        "ground.water_pressure": "combined",
        "ground.vertical_pressure": "loosening",
        "ground.layers.1.friction_angle": "5 deg",
        "ground.minimum_height_ratio": 0,
    }
    wet, flooded = (record_of("river-crossing", ground | {"ground.water_table": at}) for at in ("0 m", "-8 m"))
    gain = flooded.value("loads.main.vertical_earth").si - wet.value("loads.main.vertical_earth").si
    assert gain == pytest.approx(80e3)
    assert [note.id for note in flooded.warnings if "free_water" in note.id] == ["ground.free_water"]


def test_the_tunnel_is_solved_empty_full_and_under_each_pressure():
    solved = ids(record_of("storage-tunnel", {"ground.water_table": "2 m"}))
    assert solved == {"service.main", "service.main.full", "service.main.normal", "service.main.surge"}


def test_the_bolts_carry_a_ring_that_is_wholly_in_tension():
    """They take the whole pull, and the prying of the moment besides."""
    record = record_of("rc-segment", WATER | BOLTED | {"internal_water.short_term": '["surge"]'})
    assert record.value("forces.service.main.surge.thrust_max").si < 0
    pull = -record.value("forces.service.main.surge.thrust_max").si * record.value("input.lining.width").si
    check = next(each for each in record.checks if each.id == "check.service.main.surge.joint_bolts")
    assert check.demand.si > pull / (2 * 353e-6)
    assert check.capacity.si == pytest.approx(1.5 * 225e6) and check.verdict == "NG"


def test_stiff_ground_is_not_counted_on_to_hold_a_ring_that_swells():
    """On a free ring, more pressure adds exactly that pressure times the inner radius."""
    water = {"internal_water.pressure": '{ low = "600 kN/m2", high = "900 kN/m2" }'}
    record = record_of("rc-segment", water | {"analysis.passive_spring": "400 MN/m3", "ground.cover": "3 m"})

    def added_tension(bound):
        low, high = (record.value(f"forces.service.main.{name}.{bound}.crown.thrust").si for name in ("low", "high"))
        return low - high

    assert added_tension("unaided.second_order") == pytest.approx(300e3 * 2.4, rel=0.01)
    assert added_tension("second_order") < 0.85 * 300e3 * 2.4


def test_only_an_ultimate_stage_of_a_tunnel_in_use_has_factored_water():
    record = record_of("sfrc-subway", {"internal_water.pressure.normal": "50 kN/m2", "ground.water_table": "3 m"})
    assert record.value("design_loads.completed.main.normal.filling_pressure").si == pytest.approx(55e3)
    assert record.value("design_loads.service.main.normal.filling_pressure").si == pytest.approx(50e3)
    assert not [id for id in ids(record) if id.startswith("stripping") and "normal" in id]


def test_a_load_is_solved_with_and_without_it_unless_it_is_permanent():
    deck = {"other_loads.deck.line_loads": DECK, "ground.water_table": "2 m"}
    passing, bare = record_of("river-crossing", deck), record_of("river-crossing", {"ground.water_table": "2 m"})
    assert ids(passing) == {"service.main", "service.main.without_deck"}
    without = passing.value("forces.service.main.without_deck.moment_max").si
    assert without == pytest.approx(bare.value("forces.service.main.moment_max").si)
    assert passing.value("design_loads.service.main.mean_downward").si == pytest.approx(2 * 80e3 / 5.7)
    assert ids(record_of("river-crossing", deck | {"other_loads.deck.permanent": True})) == {"service.main"}


@pytest.mark.parametrize("direction", ["vertical", "horizontal", "radial", "weight"])
def test_a_load_on_each_side_in_turn_adds_up_to_the_load_on_both(direction):
    def moment(side):
        profile = Profile(direction, (0.3, 1.0, 2.0), (10e3, 90e3, 40e3), side)
        loads = RingLoads(0, profile.mean_downward, 0, 0, 0, profiles=(profile,))
        return solve_ring(3.0, 1e10, 7e7, loads, 2e7, 1.0).moment

    right, left, both = map(moment, ("right", "left", "both"))
    assert right + left == pytest.approx(both, abs=1e-4 * np.abs(both).max())
    assert right[1:] == pytest.approx(left[:0:-1], abs=1e-4 * np.abs(both).max())
    assert np.abs(right - left).max() > 0.1 * np.abs(both).max()


def test_an_upward_load_adds_to_the_uplift():
    record = record_of(
        "river-crossing", {"other_loads.dig.pressures": pressed("vertical", "both", (0, -30), (90, -30))}
    )
    uplift = record.value("flotation.service.low.uplift").si
    assert uplift == pytest.approx(10e3 * math.pi * 9 + 30e3 * 5.7)


@pytest.mark.parametrize(
    ("case", "changes", "key", "words"),
    [
        ("ita-example", {"other_loads.deck.line_loads": DECK}, "analysis.method", "springs"),
        ("model-test-continuum", WATER, "analysis.method", "springs"),
        ("river-crossing", {"internal_water.pressure.closed": "1 kN/m2"}, "internal_water.pressure", "another name"),
        ("river-crossing", WATER | {"internal_water.short_term": '["x"]'}, "internal_water.short_term", "surge"),
        ("river-crossing", {"other_loads.a.permanent": True}, "other_loads.a.pressures", "line_loads"),
        (
            "river-crossing",
            {"other_loads.a.pressures": pressed("vertical", "both", (0, -900), (90, -900))},
            "other_loads",
            "sign",
        ),
        (
            "river-crossing",
            {"other_loads.a.pressures": pressed("radial", "both", (50, 9), (10, 9))},
            "other_loads.a.pressures.1.points.2.angle",
            "crown",
        ),
    ],
)
def test_what_cannot_be_carried_is_refused(case, changes, key, words):
    (problem,) = refused(record_of, case, changes)
    assert problem.key == key and words in problem.remedy.en
