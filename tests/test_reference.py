"""Cases whose expected values come from OpenSees, fibre integration and published examples."""

import json
from pathlib import Path

import pytest

from liningcalc.cli.app import run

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
