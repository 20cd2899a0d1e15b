"""Kaneko et al.'s tables, through the whole design."""

from functools import cache

import pytest
from calculator import assert_every_line_reproduces
from cases_in_memory import record_of

from liningcalc.trace.units import unit

STATION = "three-circle-station"
SOFT = {
    "ground.layers.1.unit_weight": "1.5 tf/m3",
    "ground.layers.1.shear_wave_velocity": "120 m/s",
    "ground.layers.1.poisson_ratio": 0.49,
}
RUBBERS = {150: ("5 kgf/cm2", 15), 450: ("5 kgf/cm2", 5), 900: ("10 kgf/cm2", 5)}


@cache
def station(ground="H", device="isolator", stiffness=450):
    modulus, layers = RUBBERS[stiffness]
    changes = {"device.type": device, "device.rubber.shear_modulus": modulus, "device.rubber.layers": layers}
    return record_of(STATION, changes | (SOFT if ground == "S" else {}))


@pytest.mark.parametrize(
    ("ground", "printed"), [("H", [6940, 20540, 0.56, 10.69]), ("S", [2200, 6560, 0.93, 8.60])], ids=["stiff", "soft"]
)
def test_table_1(ground, printed):
    ids = {"ground.layers.1.shear_modulus": "tf/m2", "ground.layers.1.elastic_modulus": "tf/m2"}
    ids |= {"motion.ground_period": "s", "motion.surface_acceleration": "m/s2"}
    assert [station(ground).value(id).value_in(name) for id, name in ids.items()] == pytest.approx(printed, rel=0.004)


@pytest.mark.parametrize(
    ("stiffness", "printed"),
    [
        (150, [15, 1.78e6, 1.20e3, 3.11e8, 150, 3890]),
        (450, [15, 5.34e6, 3.60e3, 9.33e8, 450, 11700]),
        (900, [15, 1.07e7, 7.20e3, 1.87e9, 900, 23300]),  # 23,300 is table 4's; table 2 misprints it
    ],
)
def test_table_2(stiffness, printed):
    ids = {"shape_factor": "", "vertical_stiffness": "kgf/cm", "shear_stiffness": "kgf/cm"}
    ids |= {"rotational_stiffness": "kgf*cm/rad", "shear_spring": "tf/m/m", "rotational_spring": "tf*m/rad/m"}
    record = station("H", "bearing", stiffness)
    assert [record.value(f"device.{id}").value_in(name) for id, name in ids.items()] == pytest.approx(
        printed, rel=0.004
    )
    assert ("device.creep" in record.entries) == (stiffness == 150)


@pytest.mark.parametrize(
    ("ground", "device", "drift", "angle", "absorbed"),
    [
        ("H", "none", 4.55, 119, 0),
        ("H", "roller", 5.43, 99, 5.02),
        ("H", "isolator", 5.24, 103, 1.92),
        ("S", "isolator", 10.69, 51, 3.71),
    ],
)
def test_table_6_by_device_type(ground, device, drift, angle, absorbed):
    ids = ("column.drift", "column.drift_angle", "device.displacement")
    found = [station(ground, device).value(id).value for id in ids]
    assert found == pytest.approx([drift, 1 / angle, absorbed], rel=0.06)


def test_with_the_members_inertia_a_roller_turns_as_in_table_6():
    weights = {"tunnel.segments.unit_weight": "7.25 tf/m3", "tunnel.columns.unit_weight": "7.85 tf/m3"}
    record = record_of(STATION, weights | {"device.type": "roller"})
    assert record.value("device.rotation").si == pytest.approx(0.0013, abs=0.00015)
    assert "own_inertia.device.rotation" not in record.entries


def test_weights_that_are_not_given_are_assumed():
    record = station("H", "roller")
    assert record.value("own_inertia.device.rotation").si == pytest.approx(0.0013, abs=0.00015)
    assert record.value("input.tunnel.columns.unit_weight").si == 77e3


def test_the_checks_ask_no_less_than_the_paper_where_the_analysis_falls_short_of_it():
    roller = record_of(STATION, SOFT | {"device.type": "roller", "limits.device_rotation": "0.0029 rad"})
    assert 1 < roller.entries["check.device.rotation"].utilisation < 1.2
    stiffest = {"device.rubber.shear_modulus": "6.667 kgf/cm2", "limits.column_force_ratio": 0.5}
    assert 1 < record_of(STATION, stiffest).entries["check.column.moment_ratio"].utilisation < 1.1


def test_a_bearing_lowers_the_column_moment_more_and_its_shear_less_than_an_isolator():
    """As the paper finds in its figures 6 and 7."""
    bearing, isolator = station("H", "bearing", 450), station()
    assert bearing.value("column.moment_ratio").si < isolator.value("column.moment_ratio").si < 0.5
    assert isolator.value("column.shear_ratio").si < bearing.value("column.shear_ratio").si < 0.5


def test_the_force_ratio_is_against_a_separate_run_without_a_device():
    ratio = station().value("column.moment").si / station("H", "none").value("column.moment").si
    assert station().value("column.moment_ratio").si == pytest.approx(ratio)


def test_given_stiffnesses_stand_for_the_rubber():
    given = {
        "device.type": "bearing",
        "device.shear_stiffness": "360 tf/m",
        "device.rotational_stiffness": "9331.2 tf*m/rad",
    }
    record = record_of(STATION, given, without=["rubber"])
    assert record.value("column.moment").si == pytest.approx(station("H", "bearing", 450).value("column.moment").si)
    assert record.value("device.shear_spring").si == pytest.approx(450 * unit("tf/m/m").factor)


def test_without_limits_no_check_is_made_and_nothing_says_ok():
    assert station().verdict == "no checks"
    assert {"check.drift_angle", "check.device.shear_strain", "check.column.stress"} <= {
        c.id for c in station().not_made
    }
    assert_every_line_reproduces(station("S"))
