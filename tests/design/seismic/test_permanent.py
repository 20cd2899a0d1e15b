"""A seismic case whose permanent forces are calculated from its ground."""

import math
import tomllib
from copy import deepcopy
from pathlib import Path

import pytest
from design.worked.typed import run, sides
from pytest import approx

from liningcalc.trace.problems import Refusal

STATION = tomllib.loads((Path(__file__).parents[3] / "cases/three-circle-station.toml").read_text(encoding="utf-8"))
LAYERS = [
    {"thickness": f"{h} m", "unit_weight": f"{w} kN/m3", "submerged_unit_weight": f"{w - 10} kN/m3"}
    | {"friction_angle": "30 deg", "lateral_coefficient": side}
    for h, w, side in ((17, 18, 0.6), (13, 18, 0.45))
]
GROUND = {
    "surcharge": "10 kN/m2",
    "water_table": {"high": "12 m", "low": "16 m"},
    "water_pressure": "separate",
    "vertical_pressure": "loosening",
    "lateral_coefficient": 0.5,
}


def station(changes):
    """None takes a key out."""
    tables = deepcopy({name: table for name, table in STATION.items() if name not in ("format", "kind", "project")})
    for key, value in changes.items():
        *path, last = key.split(".")
        table = tables
        for name in path:
            table = table[int(name)] if name.isdigit() else table[name]
        table[last] = value
    return run("seismic", **tables)


def si(record, id):
    return record.value(id).si


@pytest.fixture(scope="module")
def sample():
    return station({})


def test_the_sample_makes_every_check(sample):
    assert (sample.verdict, list(sample.not_made)) == ("OK", [])


def test_a_column_carries_about_the_ground_between_the_crowns_beside_it(sample):
    crown = 10e3 + (1.7 * 3 + 0.8 * 12) * 9806.65 + 12 * 10e3
    assert si(sample, "permanent.high.vertical") == approx(crown)
    assert si(sample, "permanent.greatest_column_thrust") == approx(crown * 6.35, rel=0.15)
    lifted, held = sides(sample, "device.uplift", "N/m")
    assert (lifted, held) == approx((si(sample, "column.thrust"), si(sample, "permanent.least_column_thrust")))


def test_at_rest_the_allowable_stresses_lose_their_increase(sample):
    N, M = (si(sample, f"stress.segment.permanent.compression.permanent_{force}") for force in ("thrust", "moment"))
    stress = N / 0.031 + max(M / 0.0025, -M / 0.0016)
    assert sides(sample, "segment.permanent.compression", "N/m2") == approx((stress, 200e6))


def test_one_circle_has_the_loads_the_forces_and_the_flotation_of_a_lining():
    shaken = [layer | {"shear_wave_velocity": "200 m/s", "poisson_ratio": 0.45} for layer in LAYERS]
    segments = {"area": "0.3 m2/m", "second_moment": "0.00225 m4/m", "thickness": "300 mm"}
    material = {"elastic_modulus": "33 kN/mm2", "unit_weight": "26 kN/m3"}
    ours = run(
        "seismic",
        ground=GROUND | {"base_depth": "30 m", "layers": shaken},
        motion={"surface_acceleration": "100 gal"},
        tunnel={"axis_depth": "17 m", "circles": [{"offset": "0 m", "radius": "3 m"}], "segments": segments | material},
        permanent={"passive_spring": "20 MN/m3"},
        omit={"second_order": "an elastic lining is solved to first order"},
    )
    ring = run(
        "lining",
        ground=GROUND | {"cover": "13.85 m", "layers": LAYERS},
        lining={"type": "elastic", "outer_diameter": "6.3 m", "thickness": "300 mm"} | material,
        analysis={"method": "springs", "passive_spring": "20 MN/m3"},
    )
    cases = [id[10:-15] for id in ours.entries if id.startswith("permanent.") and id.endswith(".segment.moment")]
    assert {"high", "low", "low.least_earth", "water_at_1_quarters"} <= set(cases)
    for case in cases:
        for force in ("moment", "thrust"):
            theirs = max(abs(si(ring, f"forces.service.{case}.{force}_{end}")) for end in ("max", "min"))
            assert si(ours, f"permanent.{case}.segment.{force}") == approx(theirs, rel=0.005)
    assert sides(ours, "flotation", "N/m") == approx(sides(ring, "service.high.flotation", "N/m"), rel=0.002)
    assert sides(ours, "flotation", "N/m")[0] == approx(10e3 * math.pi * 3.15**2, rel=0.002)


def test_a_roller_in_ground_that_hardly_holds_it_lets_the_whole_frame_sway():
    """A ring of one of its circles would be safe by far: 3EI/R² is 8,400 kN/m, and the thrust under 2,000."""
    soft = {"permanent.passive_spring": "0.1 MN/m3", "ground.surcharge": "220 kN/m2", "ground.water_table": "0 m"}
    record = station(soft | {"device": {"type": "roller"}, "ground.lateral_coefficient": 0.8})
    assert record.entries["check.lining.buckling"].verdict == "NG"


def test_a_shallow_station_floats_and_given_forces_join_the_calculated_ones():
    given = [{"thrust": "77 kN/m", "moment": "0 kN*m/m", "shear": "0 kN/m"}]
    record = station({"tunnel.axis_depth": "8 m", "ground.water_table": "0 m", "permanent.column": given})
    assert record.entries["check.flotation"].verdict == "NG"
    assert sides(record, "device.uplift", "N/m")[1] == 77e3
    assert "check.segment.permanent.compression" in record.entries


def test_a_small_given_thrust_does_not_hide_the_weight_of_the_ground():
    """Each column carries at least the crown's pressure over the 6.35 m between two crowns."""
    given = [{"thrust": "777 kN/m", "moment": "0 kN*m/m", "shear": "0 kN/m"}]
    record = station({"ground.water_table": "-30 m", "ground.surcharge": None, "permanent.column": given})
    carried = (45 * 10e3 + 15 * 0.8 * 9806.65) * 6.35
    assert sides(record, "device.bearing_pressure", "N/m2")[0] > carried * 0.8 / 0.6**2 > 8e6
    assert sides(record, "column.permanent.compression", "N/m2")[0] > carried / 0.054


def test_a_lining_with_no_equilibrium_fails():
    crushed = {"ground.surcharge": "5000 kN/m2", "permanent.passive_spring": "0 MN/m3"}
    record = station(crushed | {"ground.water_table": "3 m", "strength": {}})
    assert record.verdict == "NG"
    assert [check.verdict for check in record.checks if check.family == "lining.equilibrium"] == ["NG"]


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("ground.lateral_coefficient", None, "permanent.passive_spring"),
        ("ground.water_pressure", None, "permanent.passive_spring"),
        ("tunnel.segments.thickness", None, "permanent.passive_spring"),
        ("tunnel.columns.unit_weight", None, "permanent.passive_spring"),
        ("tunnel.segments.thickness", "4.5 m", "hardly any bore"),
        ("tunnel.segments.thickness", "31 mm", "180 mm"),
        ("ground.flotation_factor", 0.9, "at least 1"),
        ("ground.water_distribution", "hydrostatic", "projected"),
        ("tunnel.columns.height", "7 m", "from 4.35"),
        ("tunnel.columns.height", "4 m", "from 4.35"),
    ],
)
def test_refusals(key, value, words):
    with pytest.raises(Refusal) as refusal:
        station({key: value})
    (problem,) = refusal.value.problems
    assert problem.key == key
    assert words in problem.describe()


def test_a_shallow_roof_is_also_solved_with_nothing_to_hold_it_down():
    squeezed = {"tunnel.axis_depth": "9 m", "ground.lateral_coefficient": 0.8, "ground.water_table": "1 m"}
    record = station(squeezed | {"ground.surcharge": None})
    held, free = (record.value(f"permanent.{case}.segment.moment").si for case in ("main", "main.free_roof"))
    assert free > 1.3 * held
    assert "no springs on the roof" in record.entries["check.segment.permanent.compression"].position.en
