"""Files stored by a release open, whole, in every later one. The samples in formats/ are never regenerated."""

import json
from pathlib import Path

import pytest

from liningcalc.cli.app import run
from liningcalc.trace.record import FORMAT
from liningcalc.trace.storage import from_data

FORMATS = Path(__file__).parent / "formats"
SAMPLES = {
    "forces-check": ("pdf", "check.completed.foot.interaction", 0.94773),
    "sfrc-soft-clay": ("json", "check.completed.main.interaction", 2.0569),
}
each_sample = pytest.mark.parametrize("name", SAMPLES)
each_format = pytest.mark.parametrize("number", range(1, FORMAT + 1))


@each_format
@each_sample
def test_a_stored_case_gives_its_reference_value(number, name, capsys):
    _, id, utilisation = SAMPLES[name]
    assert run(["check", str(FORMATS / f"{number}/{name}.toml"), "--json"]) == (utilisation > 1)
    assert json.loads(capsys.readouterr().out)["values"][id]["value"] == pytest.approx(utilisation, rel=1e-3)


@each_format
@each_sample
def test_a_stored_report_verifies_and_explains(number, name):
    suffix, id, _ = SAMPLES[name]
    report = str(FORMATS / f"{number}/{name}.{suffix}")
    assert run(["verify", report]) == 0
    assert run(["explain", report, id]) == 0


@each_format
def test_a_stored_record_opens_whole(number):
    data = json.loads((FORMATS / f"{number}/sfrc-soft-clay.json").read_bytes())
    assert list(from_data(data).entries) == [entry["id"] for entry in data["entries"]]
