import ast
import copy
import re
from dataclasses import replace
from pathlib import Path

import pytest
from review.small_design import design, run, stored, words

import liningcalc.review
from liningcalc.review.audit import audit
from liningcalc.review.loading import Document
from liningcalc.review.verify import describe, verify
from liningcalc.trace.origin import Origin
from liningcalc.trace.problems import Problem, Refusal


def altered(id, field, value):
    document = stored(design())
    place = document.data if id is None else document.entries[id]
    *path, last = field if isinstance(field, tuple) else (field,)
    for key in path:
        place = place[key]
    assert place[last] != value
    place[last] = value
    return Document("altered.json", document.data)


def test_an_untouched_record_passes():
    assert verify(stored(design()), run).passed


def test_a_failing_design_is_a_faithful_record():
    found = verify(stored(design({"depth": "250 mm"})), run)
    assert found.passed and found.design_verdict == "NG"


@pytest.mark.parametrize(
    ("id", "field", "value", "kind"),
    [
        ("input.span", "value", 3.9, "not_as_typed"),
        ("input.span", "unit", "mm", "wrong_operand"),
        ("input.depth", "unit", "kN", "wrong_operand"),
        ("input.depth", "unit", "yard", "unknown_unit"),
        ("stress", "value", 8.4, "wrong_value"),
        ("stress", "unit", "kN/m2", "wrong_value"),
        ("stress", "unit", "kN/m", "wrong_unit"),
        ("stress", ("formula", 0), "add", "dimensions"),
        ("stress", ("formula", 0), "eval", "unknown_operation"),
        ("stress", "printed", "8.458", "wrong_digits"),
        ("least_depth", ("formula", 2, 1), "25", "wrong_value"),
        ("least_depth", ("working", "line"), "4 / 21", "wrong_line"),
        ("least_depth", ("working", "line"), "8 / 40", "wrong_line_number"),
        ("least_depth", ("working", "line"), "__import__('os')", "unreadable_line"),
        ("load", ("working", "reduced"), "max(33.83, 6)", "wrong_line_number"),
        ("modulus", ("working", "conditions", 0), "400 ≥ 1000", "wrong_condition"),
        ("moment", "printed", "67.60", "wrong_digits"),
        ("residual", "limit", 1e-12, "past_limit"),
        ("check.bending", "verdict", "NG", "wrong_verdict"),
        ("check.deflection", "verdict", "OK", "wrong_verdict"),
        ("check.bending", "utilisation", 0.9, "wrong_utilisation"),
        ("check.bending", "printed", "0.939", "wrong_digits"),
        ("moments", ("rows", 0, 1), 50.0, "wrong_cell"),
        ("moments", ("printed", 0, 2), "0.410", "wrong_cell"),
        ("moments", ("printed", 1, 3), "0.400", "wrong_cell"),
    ],
)
def test_arithmetic_alone_names_the_altered_entry(id, field, value, kind):
    document = altered(id, field, value)
    assert (id, kind) in [(fault.id, fault.kind) for fault in audit(document.data)]
    assert verify(document, run).faults[0].id == id


@pytest.mark.parametrize(("field", "value"), [("verdict", "NG"), ("summary", ["check.depth"]), ("case_hash", "0" * 64)])
def test_conclusions_must_follow(field, value):
    assert [fault.id for fault in verify(altered(None, field, value), run).faults] == [field]


def leaves_of(node, path=()):
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves_of(child, (*path, key))
    else:
        yield path, node


def test_no_single_field_can_be_altered_unnoticed():
    original = stored(design())
    fresh = run(original.origin)
    missed = []
    for path, value in leaves_of(original.data):
        # The version is the one thing that may differ, and the case's name is no part of the calculation.
        if path in (("version",), ("origin", "files", 0, "name"), ("program",), ("format",)):
            continue
        if isinstance(value, str):
            other = re.sub(r"\d", lambda digit: str((int(digit[0]) + 1) % 10), value, count=1)
            other = other if other != value else value + "x"
        else:
            other = not value if isinstance(value, bool) else 0.5 if not value else value * 1.01
        data = place = copy.deepcopy(original.data)
        for key in path[:-1]:
            place = place[key]
        place[path[-1]] = other
        try:
            missed += [path] if verify(Document("x", data), lambda origin: fresh).passed else []
        except Refusal as refusal:
            assert "damaged" in str(refusal)
    assert missed == []


def test_a_consistent_forgery_of_a_numerical_result_is_found_by_running_again():
    document = stored(design(solver_error=-0.1))
    assert audit(document.data) == []
    found = verify(document, run)
    assert found.faults[0].id == "moment"
    assert found.dependents == ["stress", "check.bending", "moments"]
    assert "First wrong step: moment" in describe(found)


def test_noise_between_machines_is_no_fault():
    assert verify(stored(design(solver_error=3e-9)), run).passed


def test_another_version_gives_differences_and_no_damage():
    found = verify(stored(replace(design(solver_error=-0.1), version="0.0.1")), run)
    assert found.passed and not found.faults
    assert "moment" in found.between_versions.ids
    assert "Differences between the two program versions:" in describe(found)


def test_another_version_cannot_confirm_a_verdict_that_it_turns():
    found = verify(stored(replace(design({"depth": "350 mm"}, solver_error=-0.3), version="0.0.1")), run)
    assert found.design_verdict == "OK" and not found.faults and not found.passed


def test_another_version_does_not_excuse_inputs_that_are_not_the_cases():
    record = replace(design({"load": "29 kN/m"}), version="0.0.1", origin=design().origin)
    assert [fault.id for fault in verify(stored(record), run).faults] == ["input.load"]


def test_numerical_steps_are_not_confirmed_without_their_case():
    assert [fault.id for fault in verify(stored(replace(design(), origin=Origin())), run).faults] == ["origin"]


def test_a_case_that_does_not_run_is_a_fault():
    def refuse(origin):
        raise Refusal(Problem("span", words("Too long."), words("Shorten it.")))

    assert "span: Too long." in verify(stored(design()), refuse).faults[0].text.en


@pytest.mark.parametrize("module", ["evaluator", "calculator", "audit"])
def test_the_second_evaluator_imports_nothing_of_the_first(module):
    tree = ast.parse(Path(liningcalc.review.__file__).with_name(f"{module}.py").read_text(encoding="utf-8"))
    imported = [node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    assert imported and not [name for name in imported if "trace" in name or "pint" in name]
