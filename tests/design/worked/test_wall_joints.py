"""Panel joints after Iwanami et al., alone and in a shaft, in N and mm."""

import math

import numpy as np
import pytest
from design.worked import strips
from design.worked.typed import run, run_with_forces, sides, values
from pytest import approx

CONCRETE = {"strength": "30 N/mm2", "elastic_modulus": "25 kN/mm2"}
STUDS = {"count": 5, "diameter": "19 mm", "length": "300 mm"}
RIGID = {
    "type": "wall-rigid",
    "face_width": "800 mm",
    "lap_bars": {"bars": "D25@200", "cover": "137.5 mm"},
    "studs": STUDS,
    "bond_coefficient": 1.3,
}


def dowels(concrete, *rows):
    """Eqs. (4), (5), (8) and (9), with Hetényi's long beam. A row is a count, a diameter and an allowable stress."""
    spring, movements = 0, []
    for count, D, allowable in rows:
        bed, rigidity = 25e3 / (3.7 * D * (1 - 0.2**2)), 2e5 * math.pi * D**4 / 64
        beta = (bed * D / (4 * rigidity)) ** 0.25
        one = bed * D / (2 * beta)
        yielding = allowable * math.pi * D**3 / 32 * beta / (math.exp(-math.pi / 4) * math.sin(math.pi / 4))
        spring += count * one / 2
        movements += [yielding / one, 3.7 * concrete / bed]
    return spring, spring * 2 * min(movements)


def alone(joint, **keys):
    return run("joint", joint=joint | {"thickness": "1000 mm", "concrete": CONCRETE} | keys)


@pytest.mark.parametrize(
    ("allowable", "concrete", "rebar", "stud"),
    [
        ({}, 10, 180, 140),
        ({"concrete": "3 N/mm2"}, 3, 180, 140),
        ({"rebar": "100 N/mm2", "stud": "200 N/mm2"}, 10, 100, 200),
    ],
)
def test_a_lapped_joints_springs_and_allowable_loads(allowable, concrete, rebar, stud):
    in_concrete, (in_bars,) = strips.elastic(800, 1000, [(4 * 506.7, 850)], 1, 0, n=8)
    spring, shear = dowels(concrete, (8, 25.4, rebar), (5, 19, stud))
    rotation = in_bars / 2e5 * 1.3 * (4 * 137.5 + 0.7 * (200 - 25)) / (850 * in_bars / (in_bars + 8 * in_concrete))
    record = alone(RIGID, allowable=allowable, moment="-120 kN*m", shear="0 kN")
    _, (usual, _) = strips.elastic(800, 1000, [(4 * 506.7, 850), (4 * 506.7, 150)], 1, 0, n=15)
    allowed = min(concrete / in_concrete, rebar / in_bars, rebar / usual)
    assert sides(record, "joint.moment", "N*mm") == approx((120e6, allowed), 1e-4)
    found = values(record, "joint", rotational_spring="N*mm/rad", shear_spring="N/mm")
    assert list(found.values()) == approx([1 / rotation, spring], rel=1e-4)
    record = alone(RIGID, allowable=allowable, moment="0 kN*m", shear="-60 kN")
    assert sides(record, "joint.shear", "N") == approx((60e3, shear), rel=1e-4)
    assert record.value("joint.slip").value_in("mm") == approx(60e3 / spring)


@pytest.mark.parametrize(("moment", "depth"), [(40, 600), (-40, 400)])
def test_a_hinges_allowable_moment_is_that_of_its_studs_pulling_out(moment, depth):
    hinge = {"type": "wall-hinge", "face_width": "800 mm", "studs": STUDS | {"depth": "600 mm"}}
    record = alone(hinge, moment=f"{moment} kN*m", allowable={"stud_anchorage": "60 N/mm2"})
    _, (in_studs,) = strips.elastic(800, 1000, [(5 * math.pi * 9.5**2, depth)], 1, 0, n=15)
    assert sides(record, "joint.moment", "N*mm") == approx((40e6, 60 / in_studs), rel=1e-4)


def layer(bars, cover):
    return {face: {"bars": bars, "centre_cover": f"{cover} mm"} for face in ("inner_bars", "outer_bars")}


def shaft(joint, **shape):
    """Its record, and the moments, thrusts and shears on a metre at the points of each combination."""
    record, sets = run_with_forces(
        "shaft",
        shaft={"inner_diameter": "19 m", "excavation_depth": "30 m", "wall_depth": "30 m", "panels": 12} | shape,
        wall={
            "thickness": "1 m",
            "concrete": CONCRETE,
            "rebar_grade": "SD345",
            "design": "both",
            "load_factor": 1.25,
            "allowable": {"concrete": "12 N/mm2", "shear": "0.7 N/mm2"},
            "vertical": layer("D29@200", 180),
            **layer("D25@200", 150),
        },
        joint=joint,
        base_slab={"support": "fixed"},
        ground={
            "water_pressure": "combined",
            "lateral_coefficient": 0.5,
            "subgrade_reaction": "0 MN/m3",
            "uneven_share": 0.3,
            "layers": [{"thickness": "90 m", "unit_weight": "20 kN/m3", "friction_angle": "30 deg"}],
        },
    )
    rows = {
        each.combination.id: np.column_stack([1e3 * each.moment, each.thrust, each.forces["shear"]]) for each in sets
    }
    return record, rows


def greatest_stresses(b, bars, rows):
    """In the concrete, in any bar, and of tension in a bar."""
    found = [strips.elastic(b, 1000, bars, M * b / 1000, N * b / 1000) for M, N, _ in np.unique(rows, axis=0)]
    in_bars = np.array([each for _, each in found])
    return max(each for each, _ in found), abs(in_bars).max(), in_bars.max()


@pytest.fixture(scope="module")
def lapped():
    return shaft(RIGID | {"friction_coefficient": 0.3})


@pytest.mark.parametrize("model", ["jointed", "continuous"])
def test_friction_under_the_hoop_thrust_adds_to_the_dowels(lapped, model):
    record, rows = lapped
    _, N, Q = 0.8 * rows[f"service.joint.{model}"].T
    capacities = dowels(12, (8, 25.4, 200), (5, 19, 140))[1] + 0.3 * N
    worst = np.argmax(abs(Q) / capacities)
    assert sides(record, f"service.joint.{model}.shear", "N") == approx((abs(Q[worst]), capacities[worst]), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "b", "area", "cover"),
    [
        ("joint.jointed", 800, 4 * 506.7, 150),
        ("hoop.continuous", 1000, 5 * 506.7, 150),
        ("vertical.completed", 1000, 5 * 642.4, 180),
    ],
)
def test_a_shafts_stresses_are_the_greatest_at_any_point(lapped, name, b, area, cover):
    record, rows = lapped
    concrete, bars, _ = greatest_stresses(b, [(area, cover), (area, 1000 - cover)], rows[f"service.{name}"])
    assert sides(record, f"service.{name}.concrete", "N/mm2") == approx((concrete, 12), rel=1e-4)
    assert sides(record, f"service.{name}.rebar", "N/mm2") == approx((bars, 200), rel=1e-4)


def test_a_shafts_wall_in_shear_and_under_factored_forces(lapped):
    record, rows = lapped
    for name, depth in (("hoop.jointed", 850), ("vertical.completed", 820)):
        shear = abs(rows[f"service.{name}"][:, 2]).max()
        assert sides(record, f"service.{name}.shear_stress", "N/mm2") == approx((shear / (875 * depth), 0.7))
    demand = sides(record, "ultimate.vertical.completed.shear", "N")[0]
    assert demand == approx(1.1 * 1.25 * abs(rows["service.vertical.completed"][:, 2]).max())


def test_the_wall_carries_none_of_its_weight_or_all_of_it(lapped):
    thrusts = lapped[1]["service.vertical.completed"][:, 1]
    assert (thrusts.min(), thrusts.max()) == approx((0, 24.5e3 * 30))


def test_a_shafts_studs_against_pulling_out():
    hinge = {"type": "wall-hinge", "face_width": "800 mm", "studs": STUDS | {"depth": "600 mm"}}
    record, rows = shaft(
        hinge | {"allowable": {"stud_anchorage": "60 N/mm2"}}, sides_per_panel=[2, 1], ring_depths=["12 m"]
    )
    assert record.value("shaft.side_length").si == approx(2 * 10 * math.tan(math.pi / 18))
    assert record.value("loads.chosen_1.earth").si == approx(0.5 * 20e3 * 12)
    joints = np.vstack([each for id, each in rows.items() if ".joint." in id])
    tension = greatest_stresses(800, [(5 * math.pi * 9.5**2, 600)], joints)[2]
    assert sides(record, "joint.pull_out", "N/mm2") == approx((tension, 60), rel=1e-3)


def test_lapped_bars_given_by_number_are_spread_over_the_face_and_linear_up_to_the_allowable_load():
    record = alone(RIGID, lap_bars={"bars": "5-D25", "cover": "137.5 mm"})
    assert record.value("joint.opening_length").value_in("mm") == approx(1.3 * (4 * 137.5 + 0.7 * (160 - 25)))
    shear = dowels(10, (10, 25.4, 180), (5, 19, 140))[1]
    assert record.value("joint.linear_shear").value_in("N") == approx(shear, rel=1e-4)


def test_the_rings_take_the_walls_stiffness_and_the_joints_springs_on_a_metre(lapped):
    record, _ = lapped
    spring, EI = record.value("joint.rotational_spring").si / 0.8, 25e9 / 12
    softened = 1 / (1 / EI + 12 / (2 * math.pi * 10) / spring)
    expected = {
        "shaft.side_length": 2 * 10 * math.tan(math.pi / 12),
        "analysis.axial_stiffness": 25e9,
        "analysis.bending_stiffness": EI,
        "analysis.rotational_spring": spring,
        "analysis.shear_spring": 1e3 * dowels(12, (8, 25.4, 200), (5, 19, 140))[0] / 0.8,
        "analysis.vertical.bending_stiffness": EI / (1 - 0.2**2),
        "analysis.vertical.cylinder_stiffness": 25e9 / 10**2,
        "slenderness.bending_stiffness": softened,
        "slenderness.buckling_pressure": 3 * softened / 10**3,
    }
    assert {id: record.value(id).si for id in expected} == approx(expected)


def test_the_joints_extremes_and_the_closed_forms_that_the_report_prints(lapped):
    record, rows = lapped
    peaks = [rows[f"service.hoop.{model}"][:, 0].max() / 1e3 for model in ("jointed", "continuous")]
    found = values(record, "comparison.moment_max", jointed="N*m/m", continuous="N*m/m", ratio="")
    assert list(found.values()) == approx([*peaks, peaks[0] / peaks[1]])
    tension = greatest_stresses(800, [(4 * 506.7, 150), (4 * 506.7, 850)], rows["service.joint.jointed"])[2]
    assert record.value("joint.tension").value_in("N/mm2") == approx(tension, rel=1e-3)
    p, side = record.value("loads.toe.net").si, 20 * math.tan(math.pi / 12)
    for name, exact in (("hoop_thrust", p * 10), ("corner_moment", -p * side**2 / 12)):
        found = [record.value(f"verification.{name}{kind}").si for kind in ("_exact", "")]
        assert found == approx([exact, exact], rel=1e-3)


def test_rankines_passive_coefficient_and_the_ovalling_moment(lapped):
    record, _ = lapped
    (passive,) = (entry for id, entry in record.entries.items() if id.endswith("passive_coefficient"))
    assert passive.si == approx((1 + 0.5) / (1 - 0.5))
    assert record.value("verification.ovalling_moment_exact").si == approx(record.value("loads.toe.uneven").si * 25)


def test_dowels_past_their_allowable_load_are_warned_of_although_friction_carries_it(lapped):
    record, rows = lapped
    assert 0.8 * abs(rows["service.joint.jointed"][:, 2]).max() > dowels(12, (8, 25.4, 200), (5, 19, 140))[1]
    assert "joint.shear_beyond" in [note.id for note in record.warnings]
