"""Test curves, from the machine's file to the fibre strength, and their simulation."""

import statistics
from pathlib import Path

import pytest
from calculator import assert_every_line_reproduces

from liningcalc.case.load import load_case, load_origin
from liningcalc.design.calculate import calculate
from liningcalc.trace.origin import Attachment, Origin
from liningcalc.trace.problems import Refusal

ROOT = Path(__file__).parents[2]
OPENING = 0.7 * 150 * 0.0035 * 0.7 / 0.3
SIZE = 'width = "150 mm", height = "150 mm", span = "450 mm"'
REPORT = """format = 1
kind = "beam-test"
project = { title = "t" }
concrete = { strength = "30 N/mm2" }
beam_test = { TEST }
"""
LOWEST = ', characteristic = "minimum"'


def falling(top=50, heading="deflection (mm),load (kN)", end=2.0):
    """The load is `top` − 10 × the movement, once that is past 0.1 mm."""
    return "\n".join([heading, "0,0", *(f"{x / 10},{top - x}" for x in range(1, round(10 * end) + 1))])


def run(case, files):
    attached = (Attachment(name, text.encode()) for name, text in {"case.toml": case, **files}.items())
    return calculate(load_origin(Origin(tuple(attached))))


def report(*curves, keys="", each="", case=REPORT, files=None):
    listed = ", ".join(f'{{ file = "{number}.csv"{each} }}' for number in range(len(curves)))
    files = {f"{number}.csv": text for number, text in enumerate(curves)} | (files or {})
    return run(case.replace("TEST", f"{SIZE}, curves = [{listed}]{keys}"), files)


def found(record, name):
    return record.value(f"section.completed.test.{name}").value


def warnings(record):
    return {note.id.rpartition(".")[2] for note in record.warnings}


def reference(name, test="TEST"):
    case = (ROOT / "tests/reference" / f"{name}.toml").read_text(encoding="utf-8")
    return case.replace(f'{SIZE}, load = "41.2 kN"', test)


def test_a_deflection_is_read_at_half_the_opening_and_an_opening_at_itself():
    record = report(falling(), falling(51, "CMOD (mm),load (kN)"), keys=LOWEST)
    assert (found(record, "1.load"), found(record, "2.load")) == pytest.approx((50 - 5 * OPENING, 51 - 10 * OPENING))


def test_a_longer_span_is_read_at_a_greater_deflection():
    record = run(
        REPORT.replace("TEST", SIZE.replace("450", "600") + ', curves = [{file = "a.csv"}]' + LOWEST),
        {"a.csv": falling()},
    )
    assert found(record, "1.load") == pytest.approx(50 - 10 * OPENING * 600 / (6 * 150))


@pytest.mark.parametrize(("rule", "factor"), [("student", 2.353 * 1.25**0.5), ("normal", 1.645), ("mean", 0)])
def test_the_characteristic_load_follows_its_rule(rule, factor):
    tops = [48, 50, 51, 55]
    record = report(*map(falling, tops), keys=f', characteristic = "{rule}"')
    mean, deviation = statistics.mean(tops) - 5 * OPENING, statistics.stdev(tops)
    assert (found(record, "mean_load"), found(record, "standard_deviation")) == pytest.approx((mean, deviation))
    assert found(record, "variation") == pytest.approx(100 * deviation / mean)
    assert found(record, "characteristic_load") == pytest.approx(mean - factor * deviation, abs=2e-3)
    assert ("no_fractile_warning" in warnings(record)) == (rule == "mean")
    assert_every_line_reproduces(record)


def test_a_machines_own_file_is_read_as_it_comes():
    rows = [f"{n},{n * 0.5},{-(50 - n / 10) * 1000 if n else 0},{-(n * 10 + 300)},{n}" for n in range(120)]
    text = "\r\n".join(["試験機,AG-1", "No.,時間,試験力,変位,ストローク", ",s,N,um,mm", *rows])
    record = report(text, each=', origin = "-0.3 mm"', keys=LOWEST)
    assert found(record, "1.load") == pytest.approx(50 - 5 * OPENING)
    assert_every_line_reproduces(record)


def test_an_unloading_loop_does_not_change_the_reading():
    looped = falling().replace("0.5,45", "0.5,45\n0.35,2\n0.45,30\n0.5,44")
    assert found(report(looped, keys=LOWEST), "1.load") == pytest.approx(50 - 5 * OPENING)


def test_a_jump_after_cracking_is_not_bridged_by_a_straight_line():
    record = report("deflection (mm),load (kN)\n0,0\n0.05,50\n0.6,12\n2,10", keys=LOWEST)
    assert found(record, "1.load") == pytest.approx(12) and "gap_warning" in warnings(record)


def test_a_crosshead_log_that_is_read_at_its_first_crack_is_pointed_out():
    """One beam, cracking at 40 kN and then holding 20 kN: by its own gauge, and through a machine of 100 kN/mm."""
    beam = [(0, 0), (0.05, 40), *((x / 10, 20) for x in range(3, 20))]
    own, crosshead = (
        report("\n".join(["変位 (mm),荷重 (kN)", *(f"{x + give * P:.3f},{P}" for x, P in beam)]), keys=LOWEST)
        for give in (0, 0.01)
    )
    assert (found(own, "1.load"), found(crosshead, "1.load")) == pytest.approx((20, 40 * OPENING / 2 / 0.45))
    assert warnings(crosshead) - warnings(own) >= {"soft_warning"}


def test_a_curve_that_rises_late_is_pointed_out():
    assert "slack_warning" in warnings(report(falling().replace("0.1,49", "0.1,0"), keys=LOWEST))
    assert "slack_warning" not in warnings(report(falling(), keys=LOWEST))


@pytest.mark.parametrize(
    ("curves", "keys", "key", "words"),
    [
        ([falling(end=0.4)], LOWEST, "curves.1.file", "ends too early"),
        ([falling(50, "opening (mm),load (kN)", 0.8)], LOWEST, "curves.1.file", "ends too early"),
        (["deflection (mm),load (kN)\n0.5,40\n1,30"], LOWEST, "curves.1.file", "begins too late"),
        (["deflection (mm),load (kN)\n0,0\n0.05,30\n0.3,0\n0.5,0"], LOWEST, "curves.1.file", "carries no load"),
        ([falling(50, "stroke (mm),load (kN)")], LOWEST, "curves.1.file", "neither a deflection"),
        ([falling(), falling(51)], "", "characteristic", "at least 3"),
        ([falling(), falling(51), falling()], "", "curves.3.file", "the same"),
        ([falling(21), falling(50), falling(90)], "", "curves", "scatter"),
        ([falling()], LOWEST + ', load = "40 kN"', "curves", "load"),
    ],
)
def test_bad_tests_are_refused(curves, keys, key, words):
    with pytest.raises(Refusal) as refusal:
        report(*curves, keys=keys)
    assert refusal.value.problems[0].key == f"beam_test.{key}" and words in str(refusal.value)


@pytest.mark.parametrize("name", ["sfrc-subway", "forces-check"])
def test_curves_give_a_design_what_their_characteristic_load_gives_it(name):
    curves, files = list(map(falling, (48, 50, 51))), {"forces-check.csv": "name,M (kN*m),N (kN)\na,100,400"}
    record = report(*curves, case=reference(name), files=files)
    load = found(record, "characteristic_load")
    assert load == found(report(*curves), "characteristic_load")
    typed = run(reference(name, f'{SIZE}, load = "{load!r} kN"'), files)
    assert [c.utilisation for c in record.checks] == pytest.approx([c.utilisation for c in typed.checks])
    assert "section.completed.test.curves" not in record.unprinted


def test_young_concrete_has_curves_of_its_own():
    case = reference("sfrc-subway").replace('beam_test_load = "28 kN"', 'beam_test_curves = [{ file = "y.csv" }]')
    record = report(falling(), keys=LOWEST, case=case, files={"y.csv": falling(30)})
    assert record.value("section.stripping.test.characteristic_load").value == pytest.approx(30 - 5 * OPENING)


@pytest.mark.parametrize(("required", "verdict"), [("1.70", "OK"), ("1.74", "NG")])
def test_kito_load_meets_a_requirement_up_to_its_fibre_strength(required, verdict):
    lining = f'lining = {{ thickness = "400 mm", required_fibre_strength = "{required} N/mm2" }}'
    assert run(REPORT.replace("TEST", f'{SIZE}, load = "41.2 kN"') + lining, {}).verdict == verdict


def test_a_report_with_no_requirement_has_no_verdict():
    assert report(falling(), keys=LOWEST).verdict == "no checks"


def test_the_sample_is_labelled_and_its_fit_finds_the_mean_of_what_generated_it():
    record = calculate(load_case(ROOT / "cases/beam-test.toml"))
    assert "synthetic_warning" in warnings(record)
    assert "synthetic" in record.entries["section.completed.test.curves"].title.en
    assert record.value("simulation.tensile_strength").value == pytest.approx(2.558, rel=0.01)
    assert record.value("simulation.critical_opening").value == pytest.approx(4.98, rel=0.02)
    assert_every_line_reproduces(record)


WITH_MODULUS = REPORT.replace('"30 N/mm2"', '"30 N/mm2", elastic_modulus = "28 GPa"')


def test_with_no_curves_the_simulation_takes_the_papers_values():
    record = run(WITH_MODULUS.replace("TEST", f'{SIZE}, load = "41.2 kN"'), {})
    assert record.value("simulation.load").value == pytest.approx(41.2)
    assert record.value("input.softening.critical_opening").value == 5
    assert record.value("simulation.peak_crack_depth").value > 0.7
    assert 0.72 < record.value("simulation.size_ratio").value < 0.85
    assert_every_line_reproduces(record)


@pytest.mark.parametrize(("load", "keys"), [("70 kN", ""), ("41.2 kN", "softening = { fit = false }")])
def test_an_unfitted_simulation_or_a_strong_test_takes_the_cracking_stress(load, keys):
    record = run(WITH_MODULUS.replace("TEST", f'{SIZE}, load = "{load}"') + keys, {})
    assert record.value("simulation.tensile_strength").value == pytest.approx(28e3 * 100e-6)


def test_the_deep_beam_is_lowered_to_kitos_size_factor():
    record = run(WITH_MODULUS.replace("TEST", f'{SIZE}, load = "41.2 kN"') + 'lining = { thickness = "400 mm" }', {})
    specimen, same, reduced = (row[-1] for row in record.entries["simulation.sizes"].rows)
    assert specimen == pytest.approx(41.2e3 * 450 / 150**3)
    assert reduced / specimen == pytest.approx(0.53 / 0.4 ** (1 / 3))
    assert same > 221e3 * 1200 / 400**3 > reduced


@pytest.mark.parametrize(
    ("keys", "fitted"),
    [
        ('critical_opening = "0.4 mm"', {"tensile_strength"}),
        ('tensile_strength = "1 N/mm2"', {"critical_opening"}),
        ("fit = false", set()),
    ],
)
def test_only_what_is_left_out_is_fitted(keys, fitted):
    record = report(falling(), keys=LOWEST, case=f"{WITH_MODULUS}softening = {{ {keys} }}")
    results = {id for id, entry in record.entries.items() if getattr(entry, "solution", "") == "simulation.fit"}
    assert results - {"simulation.fit_error"} == {f"simulation.{name}" for name in fitted}
    assert ("poor_fit_warning" in warnings(record)) == bool(fitted)
    assert_every_line_reproduces(record)


def test_a_curve_is_the_same_however_it_was_typed():
    cells = [line.split(",") for line in falling().splitlines()[1:]]
    typed = "\n".join(["荷重,たわみ", *(f"{1000 * int(P)} N,{x} mm" for x, P in cells)])
    records = [report(text, keys=LOWEST) for text in (falling(), typed, falling().replace("1.9,31", "1.9,32"))]
    first, second, edited = (record.entries["input.beam_test.curves.1.points"].value for record in records)
    assert first == second != edited
    assert found(records[0], "1.load") == pytest.approx(found(records[1], "1.load"))


@pytest.mark.parametrize("row", ["1.5,OVER", "1.5,", "1.5,99999", "1.5,35,1"])
def test_a_bad_row_anywhere_in_a_log_is_refused_with_its_line(row):
    with pytest.raises(Refusal, match=r"0\.csv:17"):
        report(falling().replace("1.5,35", row), keys=LOWEST)


@pytest.mark.parametrize("case", [REPORT, reference("sfrc-subway")], ids=["report", "lining"])
def test_a_rule_for_curves_is_not_ignored_beside_one_load(case):
    with pytest.raises(Refusal, match="characteristic: This key has no effect"):
        run(case.replace("TEST", f'{SIZE}, load = "41.2 kN"{LOWEST}'), {})
