"""The interaction curve's choices and the ring's reserve, as a case asks for them."""

import math

import pytest
from calculator import assert_every_line_reproduces
from cases_in_memory import FEW_BOUNDS, REFERENCE, record_of

from liningcalc.mechanics import ring_reserve
from liningcalc.trace.problems import Refusal

GROUND = {"reserve.elements": 120}


def edited(name, before, lines):
    """The case with more lines, for keys whose values are lists."""
    case = (REFERENCE / f"{name}.toml").read_text(encoding="utf-8")
    return {"case.toml": case.replace(before, f"{lines}\n{before}")}


def compared(moment, thrust, depths="[0.5, 0.8]"):
    forces = {"forces-check.csv": f"name,M (kN*m),N (kN)\na,{moment},{thrust}"}
    return record_of(
        "forces-check", files=forces | edited("forces-check", "[forces]", f"compare_crack_depths = {depths}")
    )


def test_each_curve_has_the_capacity_of_its_own_section():
    record = compared(100, 500)
    peak, fibres = (record.value(f"section.completed.{name}").si for name in ("peak_stress", "design_fibre_strength"))

    def layered(depth, f, thrust):
        x = 0.4 * (1 - depth)
        mean = (thrust * 1.15 + f * (0.4 - x)) / (peak * x)
        r = 1.5 - math.sqrt(2.25 - 3 * mean)
        at = [(n + 0.5) / 2000 for n in range(2000)]
        block = sum(peak * r * s * (2 - r * s) * (0.2 - x + s * x) for s in at) * x / 2000
        return (block + f * (0.4 - x) * x / 2) / 1.15

    for name, depth, f in (("depth_50", 0.5, fibres), ("design", 0.7, fibres), ("plain", 0.7, 0)):
        assert record.value(f"choices.{name}.pure_bending").si == pytest.approx(layered(depth, f, 0), rel=1e-5)
        assert record.value(f"choices.{name}.moment_capacity").si == pytest.approx(layered(depth, f, 550e3), rel=1e-5)


def test_kito_figure_27_a_deeper_crack_carries_more_and_the_designs_row_is_the_check():
    record = compared(100, 200)
    shallow, designed, deep, plain = (row[-1] for row in record.entries["choices.table"].rows)
    assert deep < designed < shallow
    assert plain.en == "Too eccentric"  # the thrust acts 0.5 m from the middle, outside the section
    assert designed == pytest.approx(record.entries["check.completed.a.interaction"].utilisation)


@pytest.mark.parametrize(("moment", "thrust"), [(60, 0), (10, -50), (0, 9000), (0, 0)])
def test_the_comparison_changes_no_check(moment, thrust):
    plain = record_of("forces-check", files={"forces-check.csv": f"name,M (kN*m),N (kN)\na,{moment},{thrust}"})
    record = compared(moment, thrust, "[0.05, 0.7, 0.95]")
    assert [(c.id, c.verdict, c.utilisation) for c in record.checks] == [
        (c.id, c.verdict, c.utilisation) for c in plain.checks
    ]


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("sfrc-subway", {}),
        ("sfrc-subway", {"analysis.active_ratio": 0.3, "analysis.tangential_spring": "3 MN/m3"}),
        ("sfrc-subway", {"ground.water_distribution": "hydrostatic", "analysis.self_weight_reaction": "false"}),
        ("sfrc-soft-clay", {}),
    ],
)
def test_the_reserve_starts_from_the_ring_that_was_checked(name, changes):
    record = record_of(name, GROUND | changes)
    basic = [check for check in record.checks if check.family == "interaction" and "second_order" not in check.id]
    worst = max(check.utilisation for check in basic)
    assert record.value("reserve.ground.linear_factor").si == pytest.approx(1 / worst, rel=0.01)
    assert record.value("reserve.ground.elastic_difference").si < 0.005
    crack, limit, crush = (
        record.value(f"reserve.ground.{event}_factor").si for event in ("first_crack", "design_limit", "crushing")
    )
    assert crack < 1 / worst < limit < crush


def test_the_reserve_never_turns_an_ng_into_an_ok():
    plain, record = record_of("sfrc-soft-clay"), record_of("sfrc-soft-clay", GROUND)
    assert record.value("reserve.ground.crushing_factor").si > 1 and record.verdict == "NG"
    assert [(c.id, c.utilisation) for c in record.checks] == [(c.id, c.utilisation) for c in plain.checks]
    assert "reserve.still_fails" in [note.id for note in record.warnings]


@pytest.mark.parametrize("springs", ["true", "false"])
def test_point_loads_crack_the_crown_then_the_springline(springs):
    table = f'[reserve]\nloads = ["points"]\npoint_load_springs = {springs}\nload_case = "completed.high"'
    record = record_of("sfrc-subway", FEW_BOUNDS, files=edited("sfrc-subway", "[analysis]", table))
    rows = record.entries["reserve.points.cracks"].rows
    angles = [record.value(f"reserve.points.crack.{number}.angle").value for number in (1, 2, 3)]
    assert angles == pytest.approx([0, 180, 90]) and [row[2].en for row in rows] == ["Inside", "Inside", "Outside"]
    assert ("reserve.points.crushing_factor" in record.entries) == (springs == "true")
    assert_every_line_reproduces(record)


def test_a_reserve_that_cannot_be_followed_is_withheld_and_the_checks_stand(monkeypatch):
    monkeypatch.setattr(ring_reserve, "_MOST_STEPS", 3)
    record = record_of("sfrc-subway", GROUND)
    assert record.verdict == "OK" and "reserve.ground.withheld" in [note.id for note in record.warnings]
    assert not [id for id in record.entries if id.startswith("reserve.ground") and id.endswith("factor")]


@pytest.mark.parametrize(
    ("name", "changes", "key"),
    [
        ("sfrc-subway", {"reserve.load_case": "service.low"}, "reserve.load_case"),
        ("sfrc-subway", {"reserve.point_load": "50 kN/m"}, "reserve.point_load"),
        ("ita-example", {}, "reserve"),
    ],
)
def test_a_reserve_that_does_not_fit_the_case_is_refused(name, changes, key):
    with pytest.raises(Refusal) as refusal:
        record_of(name, GROUND | changes)
    assert [problem.key for problem in refusal.value.problems] == [key]
