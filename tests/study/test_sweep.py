import csv
import json
from dataclasses import replace
from pathlib import Path

import pytest
from case_helpers import ITA, QUICK_SUBWAY, SECTION, SOFT_CLAY, overridden, refused

from liningcalc.case.keys import SettableKeys
from liningcalc.case.load import load_case
from liningcalc.cli.app import run
from liningcalc.design.calculate import calculate
from liningcalc.study import outcome
from liningcalc.study.pool import Pool
from liningcalc.study.ranges import counted_range, stepped_range
from liningcalc.study.size import run_size
from liningcalc.study.sweep import run_sweep
from liningcalc.study.sweep_report import size_record, sweep_record
from liningcalc.trace.entries import Figure
from liningcalc.trace.figure import Line

STUDIES = Path(__file__).parents[2] / "cases/studies"
ALONE = Pool(1)


@pytest.mark.parametrize(
    ("read", "typed", "values"),
    [
        (counted_range, "lining.thickness=300mm:0.5m:3", "300 mm|400 mm|500 mm"),
        (counted_range, "土被り＝１０：２０ｍ：２", "10 m|20 m"),
        (counted_range, "analysis.active_ratio=1:0:4", "1|0.66667|0.33333|0"),
        (counted_range, "analysis.passive_spring=1:100 MN/m3:3:log", "1 MN/m3|10 MN/m3|100 MN/m3"),
        (stepped_range, "ground.cover=0.1m:0.3m:100mm", "0.1 m|0.2 m|0.3 m"),
        (stepped_range, "lining.thickness=360mm:300mm:25mm", "300 mm|325 mm|350 mm"),
    ],
)
def test_ranges(read, typed, values):
    assert "|".join(map(str, read(typed, SettableKeys(load_case(QUICK_SUBWAY))).values)) == values


@pytest.mark.parametrize(
    ("vary", "results", "reason"),
    [
        (["lining.thickness=300:500:3"], [], "has no unit"),
        (["lining.thickness=300kN:500kN:3"], [], "not a unit of this"),
        (["lining.thicknes=300mm:500mm:3"], [], "Did you mean lining.thickness"),
        (["lining.thickness=300mm:500mm:50mm"], [], "number of points"),
        (["lining.thickness=300mm:500mm"], [], "not of the form"),
        (["lining.thickness=300m:500m:2"], [], "out of range"),
        (["analysis.method=1:2:2"], [], "not a number"),
        (["ground.cover=1m:2m:1e9"], [], "over the limit"),
        (["ground.cover=1m:2m:100", "lining.thickness=300mm:500mm:100"], [], "over the limit"),
        (["ground.cover=1m:2m:2"] * 2, [], "two different"),
        ([], [], "one key"),
        (["ground.cover=1m:2m:2"], ["size_factor"], "Did you mean section."),
        (["ground.cover=1m:2m:2"], ["forces.*"], "results are over the limit"),
    ],
)
def test_bad_requests(vary, results, reason):
    assert reason in refused(run_sweep, load_case(QUICK_SUBWAY), vary, results, ALONE)[0].describe()


def test_a_grid_of_two_keys_against_the_closed_form(tmp_path):
    """With no springs, self weight or gradient, the crown moment is (p − q)R²/4."""
    text = ITA.read_text(encoding="utf-8").replace('"26 kN', '"0 kN').replace('"20 MN', '"0 MN')
    (tmp_path / "ring.toml").write_text(text, encoding="utf-8")
    vary = ["--vary", "loads.vertical=200:300kPa:3", "--vary", "loads.horizontal=100:150kPa:2"]
    outputs = ["-o", str(tmp_path / "out.csv"), "-o", str(tmp_path / "out.json")]
    assert run(["sweep", str(tmp_path / "ring.toml"), *vary, "--result", "forces.*.crown.moment", *outputs, "-j2"]) == 0
    header, *rows = csv.reader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines())
    assert header[:3] == ["loads.vertical (kPa)", "loads.horizontal (kPa)", "forces.service.main.crown.moment (kN*m/m)"]
    assert [row[:2] for row in rows] == [[p, q] for q in ("100", "150") for p in ("200", "250", "300")]
    for p, q, moment, verdict, *_ in rows:
        assert float(moment) == pytest.approx((float(p) - float(q)) * 1.6125**2 / 4)
        assert verdict == "no checks"
    assert run(["verify", str(tmp_path / "out.json")]) == 0


def test_a_run_with_no_result_is_named_and_breaks_the_line(monkeypatch):
    real = outcome.record_with
    monkeypatch.setattr(
        outcome,
        "record_with",
        lambda o, changes, **how: 1 / 0 if "450" in changes[0].value else real(o, changes, **how),
    )
    record = sweep_record(run_sweep(load_case(SECTION), ["section.thickness=400:500mm:5"], [], ALONE))
    (figure,) = (figure for figure in record.of_type(Figure) if figure.id.startswith("sweep."))
    lines = [mark for mark in figure.panels[0].marks if isinstance(mark, Line) and mark.stroke == "solid"]
    assert [[x for x, _ in line.points] for line in lines] == [[400, 425], [475, 500]]
    assert "sweep.some_refused" in [note.id for note in record.warnings]
    assert "450 mm" in record.entries["sweep.refused"].rows[0][0].en


@pytest.mark.parametrize(("vary", "code"), [("400:500mm:2", 0), ("300:500mm:2", 1), ("0:500mm:2", 2)])
def test_exit_codes(vary, code, capsys):
    assert run(["sweep", str(SECTION), "--vary", f"section.thickness={vary}", "--json", "-j1"]) == code
    assert json.loads(capsys.readouterr().out)["ok"] == (code == 0)


def test_a_case_with_no_checks_shows_its_extreme_forces_unless_told_otherwise():
    sweep = run_sweep(load_case(ITA), ["lining.thickness=100:200mm:2"], [], ALONE)
    assert [result.id.rpartition(".")[2] for result in sweep.results] == ["moment_max", "moment_min", "thrust_max"]


def example(name):
    sweep = run_sweep(load_case(STUDIES / name), [], [], ALONE)
    return {result.id: [one.outcome.values[result.id] for one in sweep.runs] for result in sweep.results}, sweep


def test_kimuras_moment_falls_as_the_active_springs_stiffen():
    values, _ = example("kimura-active-ratio.toml")
    moments = values["forces.service.main.moment_max"]
    assert moments == sorted(moments, reverse=True)
    # Ratio 0 gives about three times the moment of the model test's 0.525.
    assert moments[0] / ((moments[10] + moments[11]) / 2) == pytest.approx(3, abs=0.2)


def test_mitos_wing_of_600_mm_leaves_the_bolts_an_eighth_and_is_four_times_as_stiff():
    values, sweep = example("mito-wing-length.toml")
    shares, at = values["joint.bolt_share"], [one.at[0].value for one in sweep.runs].index(600)
    assert 0.12 <= shares[at] <= 0.13 and shares[:at] == sorted(shares[:at], reverse=True)
    assert values["joint.rotational_spring"][at] / (2 * 4500) == pytest.approx(4, abs=0.1)


def test_mitos_stiffer_key_relieves_the_bolts_and_stiffens_the_joint():
    values, _ = example("mito-key-spring.toml")
    for start in (0, 13, 26):
        shares, springs = (values[id][start : start + 13] for id in ("joint.bolt_share", "joint.rotational_spring"))
        assert shares == sorted(set(shares), reverse=True) and springs == sorted(set(springs))


def test_the_size_found_passes_and_the_step_below_fails(tmp_path, capsys):
    vary = ["--vary", "lining.thickness=700:850:50mm"]
    assert run(["size", str(SOFT_CLAY), *vary, "--json", "-o", str(tmp_path / "size.json")]) == 0
    found = json.loads(capsys.readouterr().out)["smallest"]
    thickness = found["at"]["lining.thickness"]["value"]
    passing, failing = (
        calculate(overridden(SOFT_CLAY, {"lining.thickness": f"{t} mm"})) for t in (thickness, thickness - 50)
    )
    assert (passing.verdict, failing.verdict, found["governing"]) == ("OK", "NG", passing.governing.id)
    assert run(["verify", str(tmp_path / "size.json")]) == 0


def test_sizing_does_not_assume_that_thicker_is_safer(monkeypatch):
    """Only 100 mm and 600 mm pass: a bisection would answer 600."""
    real = outcome.record_with

    def patchy(origin, changes, **how):
        passes = changes[0].value in ("100 mm", "600 mm")
        return real(origin, (replace(changes[0], value="500 mm" if passes else "300 mm"),), **how)

    monkeypatch.setattr(outcome, "record_with", patchy)
    sizing = run_size(load_case(SECTION), ["section.thickness=50:600:50mm"], ALONE)
    assert str(sizing.smallest.at[0]) == "100 mm"
    assert "larger values fail: 150 mm" in sizing.conclusion()[-1].en


def test_when_no_size_passes_it_says_so(capsys):
    vary = "section.thickness=250:350:50mm"
    assert run(["size", str(SECTION), "--vary", vary, "-j1"]) == 1
    assert "No value of section.thickness from 250 mm to 350 mm passes" in capsys.readouterr().out
    record = size_record(run_size(load_case(SECTION), [vary], ALONE))
    assert (record.verdict, record.value("input.section.thickness").value) == ("NG", 350)


def test_a_case_with_no_checks_cannot_be_sized():
    assert "no checks" in refused(run_size, load_case(ITA), ["lining.thickness=100:200:100mm"], ALONE)[0].describe()
