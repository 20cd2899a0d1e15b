"""The comparisons hold, and can fail."""

import json
import math
from dataclasses import replace
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

from liningcalc.cli.app import run as command
from liningcalc.design.joints.segment import splint_beam
from liningcalc.design.references import MITO
from liningcalc.report.output import render
from liningcalc.trace.cells import cell_digits
from liningcalc.trace.entries import Table
from liningcalc.trace.text import NO_TEXT
from liningcalc.validation import run, samples
from liningcalc.validation.chapters.mito import chapter as mito
from liningcalc.validation.comparison import CLASSES, Chapter, Comparison, Group
from liningcalc.validation.expected import between, computed, printed, stated
from liningcalc.validation.manual import finding, manual_record

validation = cache(run.validate)


@pytest.fixture
def only_mito(monkeypatch):
    """A short manual, calculated afresh and leaving nothing in the cache."""
    monkeypatch.setattr(run, "CHAPTERS", (mito.CHAPTER,))
    monkeypatch.setattr(samples, "_record", cache(samples._record.__wrapped__))


def test_no_comparison_fails():
    assert [(each.id, each.ours) for each in validation().comparisons if each.outcome == "fails"] == []
    assert [group.refusal.en for group in validation().groups if group.refusal] == []
    assert validation().ok
    assert all(group.comparisons for group in validation().groups)
    assert len({each.id for each in validation().comparisons}) == len(validation().comparisons)


def test_every_agreement_would_fail_past_its_tolerance_and_every_disagreement_has_a_reason():
    for each in validation().comparisons:
        if each.outcome == "agrees":
            for sign in (1, -1):
                moved = each.expected.value + sign * 1.01 * each.expected.tolerance
                assert replace(each, ours=moved).outcome == "fails", each.id
        else:
            assert each.reason, each.id
            assert replace(each, ours=each.expected.value).outcome == "fails", each.id


def test_the_docs_give_todays_counts():
    page = (Path(__file__).parents[2] / "docs/validation.md").read_text(encoding="utf-8")
    assert finding(validation()).plain("en").partition(" Another")[0] in page.replace("**", "")
    for evidence in CLASSES:
        assert f"| {evidence} | {sum(run.count(validation().groups, evidence).values())} |" in page


def test_each_misprint_is_followed_by_its_correction():
    outcomes = [each.outcome for each in validation().comparisons if each.id.startswith("errata.")]
    assert outcomes == ["refuted", "agrees"] * (len(outcomes) // 2)


def test_the_manual_prints_every_comparison_in_digits_that_give_its_verdict():
    record = manual_record(validation())
    for group in validation().groups:
        table = record.entries[f"{group.id}.table"]
        assert isinstance(table, Table)
        for each, cells, digits in zip(group.comparisons, table.rows, cell_digits(table), strict=True):
            assert cells[-1].en.lower() == each.outcome
            if each.expected.basis != "range":
                reference, ours, _, tolerance = map(float, digits[-6:-2])
                assert (abs(ours - reference) <= tolerance) == (each.outcome == "agrees"), each.id
    assert not record.warnings


@pytest.mark.parametrize(
    ("expected", "tolerance"),
    [
        (printed("2.3 mm"), 0.05),
        (printed("8.60"), 0.005),
        (printed("1.78e6"), 5e3),
        (printed("57.0 mm", cut=True), 0.1),
        (printed("8.60", carried=["0.93"]), 0.005 + 8.6 * 0.005 / 0.93),
        (stated("-4.00 cm", 0.05), 0.2),
        (computed(0.0, "kN", scale=2e3), 2e-6),
        (between("12", "13"), 0.5),
    ],
)
def test_tolerances(expected, tolerance):
    assert expected.tolerance == pytest.approx(tolerance)


@pytest.mark.parametrize(
    ("ours", "options", "outcome"),
    [
        (2.34, {}, "agrees"),
        (2.36, {}, "fails"),
        (3.0, {"known_at": 3.01}, "differs"),
        (3.2, {"known_at": 3.01}, "fails"),
        (2.3, {"known_at": 2.3}, "fails"),
        (3.0, {"is_misprint": True}, "refuted"),
        (math.nan, {}, "fails"),
        (math.nan, {"is_misprint": True}, "fails"),
        (math.inf, {"is_misprint": True}, "fails"),
    ],
)
def test_outcomes(ours, options, outcome):
    assert Comparison("a.b.c", NO_TEXT, NO_TEXT, printed("2.3"), ours, "independent", **options).outcome == outcome


def test_a_disagreement_needs_a_reason():
    with pytest.raises(ValueError, match="needs a reason"):
        Group("mito", "keys", mito.TEXT).add(
            "bar_area", MITO.whole(), printed("2.3"), 3.0, evidence="independent", known_at=3.0
        )


def test_a_fault_in_the_product_exits_1_and_the_manual_says_so(only_mito, monkeypatch, tmp_path, capsys):
    # The lever arm of the key's bars becomes 8/8 in place of 7/8.
    monkeypatch.setattr(splint_beam, "Fraction", lambda top, bottom: Fraction(top + 1, bottom))
    assert command(["validate", "--json", "--lang", "en", "-o", str(tmp_path / "manual.html")]) == 1
    result = json.loads(capsys.readouterr().out)
    assert result["ok"] is False
    assert result["comparisons"]["mito.keys.bar_spring"]["outcome"] == "fails"
    assert result["comparisons"]["mito.keys.bar_area"]["outcome"] == "agrees"
    assert "Do not design with this program" in (tmp_path / "manual.html").read_text(encoding="utf-8")


def test_a_refusal_or_no_number_is_a_failure_and_the_rest_still_runs():
    def keys(group):
        samples.Run("wing-joint", {"joint.thickness": "-1 mm"})

    def bolts(group):
        group.add("spring", MITO.whole(), printed("1.1"), math.nan, evidence="independent")

    chapter = Chapter("mito", mito.TEXT, (keys, bolts, mito.splint_beam))
    found = run.Validation(((chapter, chapter.run()),))
    assert run.count(found.groups[:2]) == {"agrees": 0, "differs": 0, "refuted": 0, "fails": 2}
    assert found.groups[2].comparisons and not run.count(found.groups[2:])["fails"]
    assert "joint.thickness" in json.dumps(run.as_json(found), allow_nan=False)
    assert "joint.thickness" in render(manual_record(found), ".html").decode()


def test_the_headline_counts_only_independent_rows_but_any_row_can_fail():
    def keys(group):
        for number, evidence in enumerate([*CLASSES, "independent", "identity"]):
            group.add(str(number), MITO.whole(), printed("1"), 1, evidence=evidence, title=mito.TEXT("keys"))

    def bolts(group):
        group.add("spring", MITO.whole(), printed("1"), 2, evidence="transcription")

    chapter = Chapter("mito", mito.TEXT, (keys, bolts))
    found = run.Validation(((chapter, chapter.run()),))
    headline, result = finding(found).en, run.as_json(found)
    assert "Of 2 independent comparisons, 2 agree" in headline and "Comparisons that fail: 1" in headline
    assert "Another 5 rows" in headline
    assert result["counts"] == {"agrees": 6, "differs": 0, "refuted": 0, "fails": 1}
    assert result["counts_by_class"]["identity"] == {"agrees": 2, "differs": 0, "refuted": 0, "fails": 0}
    assert result["comparisons"]["mito.keys.1"]["class"] == "calibrated"


def test_nothing_compared_is_not_ok():
    assert not run.Validation(()).ok


def test_the_pdf_is_written_by_default_and_verifies(only_mito, monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    assert command(["validate", "--lang", "en"]) == 0
    assert "differs  mito.bolts.face_spring: reference 4.5e3" in capsys.readouterr().out
    assert command(["verify", "output/validation.pdf"]) == 0


def test_json_alone_writes_no_file_and_an_unknown_format_is_refused(only_mito, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    assert command(["validate", "--json"]) == 0
    assert command(["validate", "-o", "manual.docx"]) == 2
    assert not list(tmp_path.iterdir())
