"""Cases whose expected values come from OpenSees, fibre integration and published examples."""

import json
from pathlib import Path

import pytest
from calculator import assert_every_line_reproduces

from liningcalc.case.load import load_case
from liningcalc.cli.app import run
from liningcalc.design.calculate import calculate

TESTS = Path(__file__).parent


@pytest.mark.parametrize("case", sorted((TESTS / "reference").glob("*.toml")), ids=lambda path: path.stem)
def test_check_agrees_with_the_expected_values(case, capsys):
    exit_code = run(["check", str(case), "--json"])
    result = json.loads(capsys.readouterr().out)
    expected = json.loads(case.with_suffix(".expected.json").read_text(encoding="utf-8"))
    for id, want in expected.items():
        assert result["values"][id]["unit"] == want["unit"], id
        assert result["values"][id]["value"] == pytest.approx(want["value"], abs=want["within"]), id
    assert exit_code == (0 if result["ok"] else 1)
    if any(id.startswith("check.") and want["value"] > 1 for id, want in expected.items()):
        assert not result["ok"]


@pytest.mark.parametrize("case", sorted((TESTS.parent / "cases").glob("*.toml")), ids=lambda path: path.stem)
def test_every_printed_line_reproduces_its_result(case):
    assert_every_line_reproduces(calculate(load_case(case)))


@pytest.mark.parametrize("case", sorted((TESTS.parent / "cases").glob("*.toml")), ids=lambda path: path.stem)
def test_a_brief_run_gives_the_same_checks_and_warnings(case):
    whole, brief = (
        (
            [(check.id, check.verdict, check.utilisation) for check in record.checks],
            [note.id for note in record.warnings],
        )
        for record in (calculate(load_case(case), brief=brief) for brief in (False, True))
    )
    assert brief == whole
