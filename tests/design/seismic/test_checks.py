import math
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from calculator import assert_every_line_reproduces

import liningcalc.case
from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.mechanics.seismic.fibre_stress import allowable_region
from liningcalc.mechanics.seismic.stiffness_range import ranges_within
from liningcalc.trace.origin import Override
from liningcalc.trace.problems import Refusal

CASES = Path(__file__).parents[3] / "cases"
STATION = Path(liningcalc.case.__file__).parent / "starters" / "seismic.toml"
PAIR, RING = CASES / "two-circle-bearing.toml", CASES / "single-circle-seismic.toml"
ANALYSES = ("", "first_mode.")


def load(path, changes):
    return load_case(path, overrides=[Override(key, str(value)) for key, value in changes.items()])


def run(path, changes):
    return calculate(load(path, changes))


@cache
def sample(path):
    return run(path, {})


def si(record, *ids):
    return [record.value(id).si for id in ids]


@pytest.mark.parametrize("path", [STATION, PAIR, RING], ids=["three circles", "two", "one"])
def test_every_printed_line_reproduces(path):
    assert_every_line_reproduces(sample(path))


def test_velocities_from_n_values_and_the_period_of_layered_ground():
    clay, sand = 100 * 5 ** (1 / 3), 80 * 40 ** (1 / 3)
    found = si(sample(RING), "ground.layers.1.velocity", "ground.layers.2.velocity", "motion.ground_period")
    assert found == pytest.approx([clay, sand, 4 * (16 / clay + 14 / sand)])


def test_ground_below_the_base_is_left_out_and_the_own_spectrum_is_read():
    period = 4 * (3 / (80 * 5 ** (1 / 3)) + 25 / 120)
    assert si(sample(PAIR), "motion.ground_period", "motion.surface_acceleration") == pytest.approx(
        [period, 6.4 / period]
    )


def test_the_traced_free_field_is_where_the_sides_of_the_mesh_go():
    record = sample(STATION)
    _, closed_form, side = record.entries["verification.side_displacements"].rows[0]
    assert record.value("motion.surface_displacement").value == pytest.approx(closed_form)
    assert side == pytest.approx(closed_form, rel=0.003)


def test_a_drift_limit_written_as_a_fraction_is_never_rounded_up():
    assert load(PAIR, {"limits.drift_angle": "1/150"}).case.limits.drift_angle.text == "0.006666"


def test_rubber_checks():
    record = sample(PAIR)
    load = 0.8 * (2200e3 + max(si(record, *(f"{each}column.thrust" for each in ANALYSES))))
    assert record.entries["check.device.bearing_pressure"].utilisation == pytest.approx(load / 0.36 / 8e6)
    strain = max(si(record, *(f"{each}device.displacement" for each in ANALYSES))) / 0.15
    assert record.entries["check.device.shear_strain"].utilisation == pytest.approx(strain / 2.5)
    assert [note.id for note in record.warnings] == ["device.creep"]
    assert (record.verdict, record.governing.id) == ("NG", "check.drift_angle")


def test_column_stresses_take_the_worst_end_of_the_worst_column_shaken_either_way():
    record = run(STATION, {"omit.second_order": "a test", "omit.first_mode": "a test"})
    (offset,), stresses = si(record, "device.displacement"), []
    for number, end, way, face in product((1, 2), ("foot", "head"), (1, -1), (1, -1)):
        thrust, moment = si(record, f"column.{number}.thrust", f"column.{number}.{end}_moment")
        thrust = 2600e3 + way * thrust
        stresses.append(thrust / 0.054 + face * (abs(moment) + thrust * offset) / 0.0048)
    found = [record.entries[f"check.column.{kind}"].demand.si for kind in ("compression", "tension")]
    assert found == pytest.approx([max(stresses), -min(stresses)])


@pytest.mark.parametrize("member", ["column", "gull_wing", "segment"])
def test_no_point_of_the_diagram_is_worse_than_the_checks(member):
    """Utilisation read from the figure alone: how far out each point lies against the polygon's sides."""
    record = sample(STATION)
    outline, _, right, left, *_ = record.entries[f"stress.{member}.diagram"].panels[0].marks
    corners, points = np.array(outline.points), np.array([*right.points, *left.points])
    sides = np.linalg.solve(np.stack([corners[:-1], corners[1:]], axis=1), np.ones((4, 2, 1)))[..., 0]
    worst = max(record.entries[f"check.{member}.{kind}"].utilisation for kind in ("compression", "tension"))
    assert (points @ sides.T).max() == pytest.approx(worst, rel=1e-4)


def test_shaking_both_ways_makes_a_mirrored_tunnel_no_different():
    given = {"tunnel.circles.3.radius": "3.2 m"}
    one, other = (
        run(STATION, given),
        run(STATION, given | {"tunnel.circles.3.offset": "-5.9 m", "tunnel.circles.1.offset": "5.9 m"}),
    )
    assert [check.utilisation for check in one.checks] == pytest.approx([c.utilisation for c in other.checks], rel=0.02)


def test_every_check_can_fail():
    tight = {f"limits.{key}": 0.001 for key in ("drift_angle", "rubber_shear_strain")}
    tight |= {f"limits.{member}_force_ratio": 0.01 for member in ("column", "gull_wing")}
    tight |= {
        "limits.bearing_pressure": "0.1 MPa",
        "limits.device_rotation": "0.001 rad",
        "limits.device_displacement": "0.1 mm",
    }
    tight |= {"permanent.column.1.thrust": "100 kN/m", "permanent.gull_wing.1.thrust": "100 kN/m"}
    tight |= {"permanent.column.1.shear": "50 kN/m"}
    tight |= {"strength.segment.joint_tension": "0 kN/m", "tunnel.columns.second_moment": "0.00002 m4/m"}
    tight |= {"limits.buckling_factor": 10, "device.rubber.layer_thickness": "100 mm", "device.rubber.layers": 1}
    for member, kind in product(("column", "gull_wing", "segment"), ("compression", "tension", "shear")):
        tight[f"strength.{member}.allowable_{kind}"] = "1 MPa"
    assert sample(STATION).verdict == "OK"
    assert [check.verdict for check in run(STATION, tight).checks] == ["NG"] * 23


def test_a_device_at_the_end_of_its_range_just_meets_the_target():
    end = sample(PAIR).value("device_study.isolator.column.greatest").si
    assert end < 18e6
    record = run(PAIR, {"device.type": "isolator", "device.shear_stiffness": f"{end * 0.8} N/m"})
    shear, moment = si(record, "column.shear_ratio", "column.moment_ratio")
    assert max(shear, 1.15 * moment) == pytest.approx(0.5, abs=1e-4)


def test_section_moduli_that_no_section_can_have_are_warned_of():
    slips = {"strength.segment.inner_section_modulus": "0.016 m3/m"}
    slips |= {
        "strength.gull_wing.section_modulus.1": "0.0150 m3/m",
        "strength.gull_wing.section_modulus.2": "0.0042 m3/m",
    }
    found = [note.id for note in run(STATION, slips).warnings]
    assert found[:2] == ["strength.gull_wing.impossible", "strength.segment.impossible"]
    assert not [note for path in (STATION, PAIR, RING) for note in sample(path).warnings if "impossible" in note.id]


def test_net_tension_fails_unless_the_joints_are_said_to_carry_it(tmp_path):
    path = tmp_path / "bare.toml"
    path.write_text(STATION.read_text(encoding="utf-8").replace("joint_tension", "# joint_tension"), encoding="utf-8")
    bare, (shaken,) = run(path, {}), si(sample(STATION), "segment.thrust")
    assert (bare.verdict, bare.governing.id) == ("NG", "check.segment.net_tension")
    assert bare.governing.utilisation == pytest.approx(shaken / 1150e3)
    assert sample(STATION).entries[bare.governing.id].utilisation == pytest.approx(shaken / (1150e3 + 1200e3))


def test_ranges_may_be_several_or_none():
    grid = np.linspace(0, 7, 15)
    assert np.ravel(ranges_within(math.sin, 0.5, grid)) == pytest.approx(
        [0, math.pi / 6, 5 * math.pi / 6, 13 * math.pi / 6], abs=1e-5
    )
    assert ranges_within(math.sin, -2, grid) == []


def test_the_allowable_region_of_a_rectangle_and_of_an_asymmetric_section():
    expected = [[0, 0.1, 0, -0.1, 0], [3, 0, -3, 0, 3]]
    assert allowable_region(0.3, 0.01, 0.01, 10, 10) == pytest.approx(np.array(expected))
    moment, thrust = allowable_region(0.3, 0.02, 0.01, 10, 4)
    stresses = np.array([thrust / 0.3 + moment / 0.02, thrust / 0.3 - moment / 0.01])
    assert pytest.approx(np.array([[10, 10], [10, -4], [-4, -4], [-4, 10]])) == stresses[:, :4].T


@pytest.mark.parametrize(
    ("path", "changes", "key", "words"),
    [
        (PAIR, {"tunnel.circles.2.offset": "8 m"}, "tunnel.circles.2.offset", "does not overlap"),
        (PAIR, {"tunnel.circles.2.offset": "0.5 m"}, "tunnel.circles.2.offset", "one inside the other"),
        (PAIR, {"tunnel.circles.2.offset": "0 m"}, "tunnel.circles.2.offset", "one inside the other"),
        (PAIR, {"tunnel.axis_depth": "4.5 m"}, "tunnel.axis_depth", "cuts the ground surface"),
        (PAIR, {"tunnel.axis_depth": "24 m"}, "tunnel.axis_depth", "cuts the base"),
        (PAIR, {"ground.layers.2.poisson_ratio": 0.5}, "ground.layers.2.poisson_ratio", "bulk modulus"),
        (PAIR, {"ground.base_depth": "31 m"}, "ground.layers", "above the base"),
        (PAIR, {"ground.layers.1.n_value": 60}, "ground.layers.1.n_value", "1 to 50"),
        (PAIR, {"tunnel.haunch.length": "9 m"}, "tunnel.haunch.length", "run into each other"),
        (PAIR, {"motion.spectrum.2.period": "0.1 s"}, "motion.spectrum.2.period", "rising period"),
        (PAIR, {"motion.spectrum.3.period": "0.9 s"}, "motion.spectrum", "outside the spectrum"),
        (PAIR, {"limits.rubber_shear_strain": 250}, "limits.rubber_shear_strain", "250 %"),
        (PAIR, {"limits.drift_angle": "1/0"}, "limits.drift_angle", ""),
        (PAIR, {"permanent.column.1.thrust": "-2200 kN/m"}, "permanent.column.1.thrust", "compression as positive"),
        (STATION, {"strength.segment.shear_area": "0.12 m2/m"}, "strength.segment.shear_area", "whole area"),
        (STATION, {"strength.gull_wing.shear_area.1": "0.06 m2/m"}, "strength.gull_wing.shear_area.1", "0.051"),
        (RING, {"device.type": "roller"}, "device.type", "no column"),
        (
            STATION,
            {"tunnel.circles.1.offset": "-2 m", "tunnel.circles.3.offset": "2 m", "tunnel.circles.2.radius": "3 m"},
            "tunnel.circles.2.radius",
            "cover the middle one",
        ),
    ],
)
def test_refusals(path, changes, key, words):
    with pytest.raises(Refusal) as refusal:
        run(path, changes)
    (problem,) = refusal.value.problems
    assert problem.key == key
    assert words in problem.describe()
