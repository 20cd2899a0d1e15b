"""What the exit code says of checks that were not made, and of a stored report that this version would fail."""

import json
from pathlib import Path

import pytest

from liningcalc.cli.app import run_as_program

ROOT = Path(__file__).parents[2]
STORED = ROOT / "tests" / "formats" / "1"


@pytest.mark.parametrize(("name", "code"), [("forces-check", 1), ("ita-example", 1), ("bolted-joint", 0)])
def test_strict_exits_with_1_unless_every_check_was_made(name, code):
    case = str(ROOT / "cases" / f"{name}.toml")
    assert run_as_program(["check", case]) == 0
    assert run_as_program(["check", case, "--strict"]) == code


@pytest.mark.parametrize(("name", "why"), [("floating", "flotation"), ("bar-spacing", "three quarters")])
def test_a_stored_report_that_this_version_fails_is_intact_and_says_so(capsys, name, why):
    stored = str(STORED / "superseded" / f"{name}.json")
    assert run_as_program(["verify", stored, "--json"]) == 1
    found = json.loads(capsys.readouterr().out)
    assert (found["faults"], found["design_verdict"], found["fails_today"]) == ([], "OK", True)
    run_as_program(["verify", stored])
    said = capsys.readouterr().out
    assert "THIS VERSION FAILS THE DESIGN" in said and why in said


def test_verify_and_diff_count_the_checks_not_made_beside_an_ok(capsys, tmp_path):
    case = (ROOT / "cases/bolted-joint.toml").read_text(encoding="utf-8")
    unlimited = "\n".join(line for line in case.splitlines() if not line.startswith("opening_limit"))
    old, new, record = tmp_path / "old.toml", tmp_path / "new.toml", str(tmp_path / "new.json")
    old.write_text(case, encoding="utf-8")
    new.write_text(unlimited, encoding="utf-8")
    run_as_program(["report", str(new), "-o", record])
    for command in (["verify", record], ["diff", str(old), record]):
        capsys.readouterr()
        run_as_program(command)
        assert "OK (checks not made: 1)" in capsys.readouterr().out, command
