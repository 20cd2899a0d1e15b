from dataclasses import replace

import pytest
from review.small_design import design, stored, words

from liningcalc.review.changes import as_json, describe, describe_all
from liningcalc.review.comparison import changed_lines, comparison_record
from liningcalc.review.diff import Tolerance, by_way_of, compare
from liningcalc.review.explain import explain
from liningcalc.review.outline import outline
from liningcalc.trace.entries import Column, Table
from liningcalc.trace.figure import Line, Markers
from liningcalc.trace.problems import Refusal
from liningcalc.trace.record import Chapter, Section
from liningcalc.trace.source import cited


def diff(new, old=None, **tolerance):
    return compare(outline(stored(old or design())), outline(stored(new)), Tolerance(**tolerance))


def causes(changes):
    return {change.id: change.causes for change in changes}


def test_other_units_noise_and_wording_are_no_change():
    assert not diff(design({"span": "4000 mm", "depth": "0.4 m", "strength": "9000 kN/m2"}))
    assert not diff(design(solver_error=1e-8))
    record = design()
    retitled = replace(record.entries["frame"], title=words("骨組"))
    assert not diff(replace(record, entries={**record.entries, "frame": retitled}))


def test_each_result_is_traced_to_the_inputs_behind_it():
    found = diff(design({"depth": "450 mm", "load": "31 kN/m"}))
    assert [change.id for change in found.inputs] == ["input.depth", "input.load"]
    assert causes(found.results) == {
        "load": ("input.load",),
        "moment": ("input.load",),
        "modulus": ("input.depth",),
        "stress": ("input.depth", "input.load"),
        "check.bending": ("input.depth", "input.load"),
        "check.depth": ("input.depth",),
        "moments": ("input.depth", "input.load"),
    }
    assert not any(change.in_program for change in found.results)


def test_an_operand_that_max_passes_over_is_no_cause():
    found = diff(design({"load": "2 kN/m", "span": "5 m"}), design({"load": "1 kN/m"}))
    assert causes(found.results)["moment"] == ("input.span",)


def test_the_first_screen_has_the_input_the_verdict_and_its_cause():
    lines = list(describe(diff(design({"depth": "300 mm"}))))
    # σ = 1.2 × 30 × cos 20° × 4² / 8 / (0.3 h² / 6), against 9 N/mm²; and 4 m / 20 against h.
    assert lines[:-1] == [
        "Overall verdict: OK (checks not made: 1) → NG",
        "The inputs changed. Nothing is due to the program.",
        "Inputs changed (1)",
        "  depth: 400 mm → 300 mm (−25.0 %)  [input.depth]",
        "Verdicts changed (1)",
        "  bending: 0.940 OK → 1.671 NG  [check.bending]",
        "      σ = 15.04 N/mm² exceeds f = 9 N/mm². Cause: depth",
        "Checks that moved most, each in its governing case",
        "  depth: 0.500 OK → 0.667 OK  [check.depth]",
        "      Cause: depth",
        "Governing check: 0.940 OK bending → 1.671 NG bending",
    ]


def test_an_input_and_the_solver_that_change_together_are_told_apart():
    found = diff(design({"load": "33 kN/m", "strength": "9.5 N/mm2"}, solver_error=0.05))
    assert not any(change.in_program for change in found.results)
    told = by_way_of(found, outline(stored(design(solver_error=0.05))))
    # 0.9397 × 1.05, and then × 33 / 30 × 9 / 9.5.
    said = "\n".join(describe(told))
    assert "0.940 OK → 1.029 NG" in said and "program (frame) alone gives 0.987 OK; the rest: load; strength" in said
    data = as_json(told)
    assert data["cause"] == "both" and data["verdicts"][0]["program_change"]
    assert [len(data[leg]["inputs"]) for leg in ("by_program", "by_inputs")] == [0, 2]
    row = comparison_record(design(), design(), told).entries["revisions.checks"].rows[0]
    assert [cell.en for cell in row[2:]] == ["0.940 OK", "0.987 OK", "9.768 / 9.5 N/mm²", "1.029 NG", "1, 2, 3"]


def test_two_versions_that_cannot_be_run_leave_the_cause_open():
    found = diff(design({"load": "33 kN/m"}), replace(design(), version="0.0.1"))
    assert found.cause == "unknown" and "load, or a change in the program" in "".join(describe(found))


def test_formulas_and_factors_are_causes():
    found = diff(design(width="320", safety="1.25"))
    assert [change.id for change in found.formulas] == ["input.safety", "modulus"] and not found.inputs
    assert causes(found.results)["stress"] == ("input.safety", "modulus")
    assert not diff(design(width="300.0"))


def test_steps_added_and_removed():
    assert [change.id for change in diff(design(with_shear=True)).added] == ["shear"]
    assert [change.id for change in diff(design(), design(with_shear=True)).removed] == ["shear"]


def test_a_result_that_moves_by_itself_is_a_change_in_the_program():
    found = diff(design(solver_error=0.01))
    assert set(causes(found.results).values()) == {("frame",)}
    assert all(change["program_change"] for change in as_json(found)["results"])
    assert "a change in the program" in "".join(describe(found))


def test_an_unrelated_input_does_not_hide_a_change_in_the_program():
    found = diff(design({"strength": "10 N/mm2"}, solver_error=0.01))
    assert {change.id: change.in_program for change in found.results}["moment"]
    assert causes(found.results)["check.bending"] == ("input.strength", "frame")


def test_tolerances():
    assert not diff(design(solver_error=0.005), relative=0.01)
    assert diff(design(solver_error=0.02), relative=0.01)
    assert "stress" not in diff(design(solver_error=0.02), absolute=0.5).ids
    assert diff(design(solver_error=1e-8), relative=0)


def test_no_tolerance_hides_a_verdict_or_its_cause():
    found = diff(design({"strength": "8.45 N/mm2"}), design({"strength": "8.46 N/mm2"}), relative=0.1)
    assert causes(found.verdicts) == {"check.bending": ("input.strength",)}
    assert [change.id for change in found.inputs] == ["input.strength"]


def test_a_small_change_is_shown_with_enough_digits():
    assert "moment: 67.658 kN·m → 67.659 kN·m" in "".join(describe_all(diff(design(solver_error=1e-5))))


def test_the_comparison_lays_the_old_curve_under_the_new():
    old, new = design(), design({"depth": "300 mm"})
    record = comparison_record(old, new, diff(new))
    curves = [mark for mark in record.entries["revisions.curve"].panels[0].marks if isinstance(mark, Line)]
    assert [(curve.stroke, round(curve.points[-1][0], 1)) for curve in curves] == [("dashed", 72.0), ("bold", 40.5)]
    markers = [mark for mark in record.entries["revisions.curve"].panels[0].marks if isinstance(mark, Markers)]
    assert [mark.legend.en for mark in markers] == ["Old governing point", "New governing point"]
    assert [cell.en for cell in record.entries["revisions.checks"].rows[0][2:5:2]] == ["0.940 OK", "1.671 NG"]


def test_only_changed_lines_are_marked():
    new = design({"strength": "10 N/mm2"})
    assert changed_lines(new, diff(new)) == {"input.strength", "check.bending", "moments"}


def test_explain_reaches_the_inputs_and_works_each_step_once():
    text = "\n".join(explain(stored(design()), "check.bending"))
    for key in ("span", "depth", "load", "angle", "strength"):
        assert f"[input.{key}]  (input)" in text
    assert "= max(1.2 × 30 × cos(20°), 5) = max(33.83, 5)" in text and "numerical: stiffness method" in text
    assert "least_depth" not in text
    assert "(worked out above)" in "\n".join(explain(stored(design()), "moments"))
    assert "input.load" not in "\n".join(explain(stored(design()), "check.bending", depth=2))


@pytest.mark.parametrize(
    ("typed", "meant"), [("chek.bending", "check.bending"), ("σ", "stress"), ("least", "least_depth")]
)
def test_explain_suggests_near_ids(typed, meant):
    with pytest.raises(Refusal, match=f"Did you mean: {meant}"):
        explain(stored(design()), typed)


@pytest.mark.parametrize(("case", "group"), [({}, "results"), ({"note": "another file"}, "inputs")])
def test_a_table_that_cites_nothing_is_data_only_if_the_case_changed(case, group):
    def with_table(record, number):
        table = Table(id="data", title=words("data"), columns=(Column(unit="kN"),), rows=((number,),))
        chapter = Chapter("data", words("data"), (Section("data", words("data"), ("data",)),))
        return replace(record, entries={**record.entries, "data": table}, chapters=(*record.chapters, chapter))

    found = diff(with_table(design(case), 2.0), with_table(design(), 1.0))
    assert [(change.id, change.in_program) for change in found.groups[group]] == [("data", not case)]


def test_a_changed_policy_is_an_input_and_is_shown_where_it_differs():
    def with_policy(ending):
        record = design({"note": ending})
        return replace(record, project=replace(record.project, policy=words("The same beginning. " * 9 + ending)))

    said = list(describe(diff(with_policy("Dry."), with_policy("Wet."))))
    assert "  Design policy: … beginning. Wet. → … beginning. Dry.  [project.policy]" in said


def test_a_changed_citation_is_listed_and_moves_nothing():
    def citing(clause):
        record = design({"note": clause})
        entries = {id: replace(record.entries[id], source=cited(words(clause))) for id in ("input.load", "modulus")}
        return replace(record, entries={**record.entries, **entries})

    found = diff(citing("4.2"), citing("4.1"))
    assert [change.id for change in found.inputs] == ["cited.input.load", "cited.methods"] and not found.results
    assert "Source cited for: load: 4.1 → 4.2" in "".join(describe(found))
