import math
import random

import cases_in_memory
import pytest

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.trace.problems import Refusal

PLAIN = {
    "shaft": {"inner_diameter": "19 m", "excavation_depth": "50 m", "wall_depth": "50 m", "panels": 90},
    "wall": {
        "thickness": "1 m",
        "concrete": {"strength": "30 N/mm2", "elastic_modulus": "28 kN/mm2"},
        "rebar_grade": "SD345",
        "allowable": {"concrete": "15 N/mm2", "shear": "0.7 N/mm2"},
        "inner_bars": {"bars": "D25@200", "centre_cover": "150 mm"},
        "outer_bars": {"bars": "D25@200", "centre_cover": "150 mm"},
        "vertical": {
            "inner_bars": {"bars": "D29@150", "centre_cover": "180 mm"},
            "outer_bars": {"bars": "D29@150", "centre_cover": "180 mm"},
        },
    },
    "joint": {"type": "wall-rigid", "lap_bars": {"bars": "D25@200", "cover": "137.5 mm"}},
    "base_slab": {"support": "none"},
    "ground": {
        "water_pressure": "combined",
        "lateral_coefficient": 0.5,
        "subgrade_reaction": "0 MN/m3",
        "pressure_on": "centroid",
        "layers": [{"thickness": "90 m", "unit_weight": "20 kN/m3", "cohesion": "300 kN/m2"}],
    },
}
HINGE = {"type": "wall-hinge", "lap_bars": None, "studs": {"count": 6, "diameter": "22 mm", "length": "250 mm"}}


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {toml(item)}" for key, item in value.items() if item is not None) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(toml, value))}]"
    return f'"{value}"' if isinstance(value, str) else str(value)


@pytest.fixture
def run(tmp_path):
    def run(*, brief=False, **changes):
        tables = (f"{name} = {toml(PLAIN.get(name, {}) | changes.get(name, {}))}" for name in PLAIN | changes)
        path = tmp_path / "shaft.toml"
        path.write_text("\n".join(['format = 1\nkind = "shaft"\nproject.title = "Test"', *tables]), encoding="utf-8")
        return calculate(load_case(path), brief=brief)

    return run


@pytest.fixture(scope="module")
def sample():
    return cases_in_memory.sample("deep-shaft")


def value(record, id):
    return record.value(id).value


def test_pressures_follow_each_layers_own_water_and_coefficient(sample):
    effective = 10 + 18 * 3 + 8 * 5 + 6 * 14 + 9 * 18 + 10 * 12 + 9 * 23
    outside, inside = 0.4 * effective + 10 * 72, 0.4 * 9 * 15 + 10 * 15
    passive = math.tan(math.radians(50)) ** 2
    outer, inner = 28 / 26.5, 25 / 26.5
    expected = {
        "layer_1_bottom.net": outer * (0.5 * (10 + 18 * 3 + 8 * 5) + 10 * 5),
        "layer_2_top.net": outer * 0.8 * (10 + 18 * 8),
        "layer_2_bottom.net": outer * 0.8 * (10 + 18 * 8 + 16 * 14),
        "toe.net": outer * outside - inner * inside,
        "toe.uneven": 0.1 * outer * outside,
        "toe.reserve": (passive - 0.4) * 9 * 15 + 2 * 300 * math.sqrt(passive),
    }
    assert {id: value(sample, f"loads.{id}") for id in expected} == pytest.approx(expected)


def test_there_is_a_ring_at_each_chosen_depth_and_on_both_sides_of_each_boundary(sample):
    depths = [row[1].value for row in sample.entries["forces.jointed.table"].rows]
    assert depths == pytest.approx([0, 3, 8, 8, 22, 22, 30, 40, 40, 52, 52, 55, 60, 75])


def test_the_sample_passes_but_for_the_shell_and_its_joints_soften_it(sample):
    assert (sample.verdict, [each.family for each in sample.not_made], sample.warnings) == ("OK", ["wall.shell"], ())
    assert value(sample, "comparison.joint_moment.ratio") < 1 < value(sample, "comparison.displacement_max.ratio")


def test_the_table_against_depth_peaks_at_the_checks(sample):
    rows = sample.entries["utilisation.table"].rows
    for column, words in ((2, (".hoop.", "interaction")), (4, (".hoop.", "shear")), (8, (".joint.", "shear"))):
        worst = max(check.utilisation for check in sample.checks if all(word in check.id for word in words))
        assert max(row[column] for row in rows) == pytest.approx(worst)


def test_uniform_pressure_gives_the_thrust_pr_and_the_stress_of_a_plain_ring(run):
    record = run(ground={"uneven_share": 0}, shaft={"panels": 360})
    assert value(record, "forces.jointed.toe.thrust_max") == pytest.approx(500 * 10, rel=1e-6)
    steel, side = 15 * 10 * 506.7e-6, 20 * math.tan(math.pi / 360)
    stress = 5 / (1 + steel) + 0.5 * side**2 / 12 * 0.5 / (1 / 12 + steel * 0.35**2)
    assert value(record, "stress.service.hoop.continuous.concrete") == pytest.approx(stress, rel=1e-5)
    assert value(record, "forces.excavated.displacement_max") == pytest.approx(500 * 10**2 / 28e6 * 1e3, rel=1e-3)


def test_a_free_ring_has_the_moment_dq_r2_over_4(run):
    assert value(run(shaft={"panels": 360}), "forces.continuous.toe.moment_max") == pytest.approx(
        50 * 10**2 / 4, rel=1e-3
    )


@pytest.mark.parametrize("share", [1, 0.4])
def test_a_long_cylinder_fixed_at_its_base(run, share):
    record = run(base_slab={"support": "fixed", "share_after_casting": share})
    beta = (3 * 0.96) ** 0.25 / math.sqrt(10)
    tank = -(1 - 1 / (beta * 50)) * 1.1 * 500 / (2 * beta**2)
    assert value(record, "forces.completed.moment_min") == pytest.approx(share * tank, rel=3e-3)


def test_a_stiff_spring_is_a_pin_and_a_soft_one_takes_less(run):
    slabs = [{"support": "pinned"}, *({"support": "spring", "stiffness": f"{k} MN/m2"} for k in ("1e7", "500"))]
    pinned, stiff, soft = (value(run(base_slab=slab), "forces.completed.reaction") for slab in slabs)
    beta = (3 * 0.96) ** 0.25 / math.sqrt(10)
    assert (pinned, stiff) == pytest.approx([550 / (2 * beta)] * 2, rel=3e-3)
    assert soft == pytest.approx(550 / 280 / (1 / 500 + 2 * beta / 280), rel=3e-3)


def test_studs_alone_fail_in_shear_until_friction_is_counted(run):
    changes = {"shaft": {"panels": 20}, "ground": {"subgrade_reaction": "30 MN/m3"}}
    bare, rough = (run(joint=HINGE | {"friction_coefficient": mu}, **changes) for mu in (0, 0.3))
    assert [record.entries["check.service.joint.continuous.shear"].verdict for record in (bare, rough)] == ["NG", "OK"]
    assert "joint.shear_beyond" in [note.id for note in rough.warnings]


def test_studs_pull_out_where_the_joint_opens_and_not_where_it_is_shut(run):
    shut, opened = (run(joint=HINGE, shaft={"panels": 20}, ground={"uneven_share": share}) for share in (0.02, 0.3))
    assert shut.entries["check.joint.pull_out"].utilisation == 0
    assert opened.entries["check.joint.pull_out"].verdict == "NG"


def test_a_missing_allowable_stress_drops_no_check(run):
    assert [each.family for each in run(wall={"allowable": {}}, shaft={"panels": 12}).not_made] == ["wall.shell"]


def test_the_shell_is_left_out_only_with_a_reason_that_the_summary_prints(run):
    record = run(omit={"shell": "Our manual asks for rings"})
    assert "wall.shell" not in [each.family for each in record.not_made]
    assert any("Our manual asks for rings" in each.text.en for each in record.warnings)


def warnings(record):
    return [note.id for note in record.warnings if note.id != "loads.on_centroid"]


def test_pressure_on_the_faces_gives_the_thrust_of_a_thick_cylinder(run):
    ground = {"uneven_share": 0, "layers": [PLAIN["ground"]["layers"][0] | {"friction_angle": "30 deg"}]}
    record = run(ground=ground | {"pressure_on": None}, shaft={"panels": 360, "wall_depth": "60 m"})
    assert value(record, "forces.jointed.toe.thrust_max") == pytest.approx(600 * 10.5 - 100 * 9.5, rel=1e-6)


def test_the_stiffness_with_joints_spread_round_is_that_of_the_jointed_frame(run):
    record = run(shaft={"panels": 40, "sides_per_panel": 3}, ground={"uneven_share": 1})
    shrinkage = (500 + 500 / 2) * 10**2 / 28e6
    stiffness = value(record, "slenderness.bending_stiffness")
    ovalling = value(record, "forces.jointed.toe.displacement_max") / 1e3 - shrinkage
    assert ovalling == pytest.approx(500 * 10**4 / (12 * stiffness), rel=0.04)
    assert value(record, "slenderness.ratio") == pytest.approx(1000 * 10**3 / (3 * stiffness))


@pytest.mark.parametrize(
    ("ground", "expected"),
    [
        ({"water_pressure": "separate"}, ["ground.no_water"]),
        ({"water_pressure": "separate", "water_table": "95 m"}, []),
    ],
)
def test_water_that_is_left_out_is_warned_of(run, ground, expected):
    assert warnings(run(ground=ground, shaft={"panels": 12, "sides_per_panel": 3})) == expected


def test_a_combined_layer_presses_no_less_than_its_water(run):
    record = run(ground={"water_table": "2 m", "lateral_coefficient": 0.4}, shaft={"panels": 12})
    assert value(record, "loads.toe.net") == pytest.approx(10 * 48)


@pytest.mark.parametrize(("depth", "expected"), [("47 m", []), ("37 m", ["shaft.high_slab"])])
def test_a_slab_far_above_the_formation_is_warned_of(run, depth, expected):
    record = run(base_slab={"support": "pinned", "depth": depth}, shaft={"panels": 12, "sides_per_panel": 3})
    assert warnings(record) == expected


def random_shaft(seed):
    rng = random.Random(seed)
    depth = rng.choice([8, 30, 60, 100])
    toe = depth + rng.choice([0, 0.01, 5, 30])
    layers = [
        {
            "thickness": f"{thickness} m",
            "unit_weight": "19 kN/m3",
            "submerged_unit_weight": "9 kN/m3",
            "friction_angle": f"{rng.choice([0, 30])} deg",
            "subgrade_reaction": f"{rng.choice([0, 2, 50, 2000])} MN/m3",
            "water_pressure": rng.choice([None, "combined"]),
        }
        for thickness in (rng.choice([0.001, 4, depth]), rng.choice([0.5, 20]), 200)
    ]
    sides = rng.choice([{"panels": 9}, {"panels": 24}, {"panels": 8, "sides_per_panel": [3, 2]}])
    return {
        "shaft": {
            "inner_diameter": f"{rng.choice([6, 20, 70])} m",
            "excavation_depth": f"{depth} m",
            "wall_depth": f"{toe} m",
            **sides,
        },
        "wall": {"design": rng.choice(["allowable", "both", "limit-state"])},
        "joint": rng.choice([{}, HINGE, HINGE | {"studs": HINGE["studs"] | {"depth": "700 mm"}}]),
        "base_slab": rng.choice([{}, {"support": "fixed"}, {"support": "pinned", "depth": f"{depth - 1} m"}]),
        "ground": {
            "water_pressure": "separate",
            "water_table": rng.choice([None, "0 m", "4 m", f"{depth} m", f"{depth + 2} m", "500 m"]),
            "uneven_share": rng.choice([0, 0.1, 0.3]),
            "layers": layers,
        },
    }


@pytest.mark.parametrize("seed", range(8))
def test_odd_shafts_solve_and_carry_at_least_the_thrust_pr(run, seed):
    record = run(brief=True, **random_shaft(seed))
    thrust = value(record, "loads.toe.net") * value(record, "shaft.radius")
    assert value(record, "forces.jointed.toe.thrust_max") >= 0.999 * thrust > 0


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"shaft": {"wall_depth": "15 m"}}, "shaft.wall_depth"),
        ({"shaft": {"ring_depths": ["51 m"]}}, "shaft.ring_depths.1"),
        ({"shaft": {"panels": 15, "sides_per_panel": [3, 1]}}, "shaft.panels"),
        ({"shaft": {"panels": 6}}, "shaft.panels"),
        ({"shaft": {"inner_diameter": "3 m"}}, "wall.thickness"),
        ({"shaft": {"wall_depth": "60 m"}}, "ground.layers.1.friction_angle"),
        ({"shaft": {"excavation_depth": "95 m", "wall_depth": "95 m"}}, "ground.layers"),
        ({"ground": {"subgrade_reaction": None}}, "ground.layers.1.subgrade_reaction"),
        ({"ground": {"water_pressure": "separate", "water_table": "2 m"}}, "ground.layers.1.submerged_unit_weight"),
        ({"base_slab": {"support": "spring"}}, "base_slab.stiffness"),
        ({"base_slab": {"depth": "48 m"}}, "base_slab.depth"),
        ({"base_slab": {"support": "fixed", "depth": "51 m"}}, "base_slab.depth"),
        ({"wall": {"load_factor": 1.2}}, "wall.load_factor"),
        ({"joint": {"allowable": {"rebar": "350 N/mm2"}}}, "joint.allowable.rebar"),
    ],
)
def test_bad_input_is_refused_at_its_key(run, changes, key):
    with pytest.raises(Refusal) as refused:
        run(**changes)
    assert [problem.key for problem in refused.value.problems] == [key]
