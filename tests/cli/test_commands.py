import json
import os
import shutil
import subprocess
import sys

import pytest
from case_helpers import ITA, QUICK_SUBWAY, SECTION, SOFT_CLAY, SUBWAY

from liningcalc.case.starter import starter_names
from liningcalc.cli.app import run
from liningcalc.jobs.writing import replacing, write_file
from liningcalc.trace.problems import Refusal
from liningcalc.version import __version__


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", starter_names())
def test_a_starter_passes_as_it_is_written(name, capsys):
    assert run(["init", name, "-o", "new/case.toml"]) == 0
    assert run(["check", "new/case.toml"]) == 0, capsys.readouterr()


def test_init_keeps_what_is_there(tmp_path, capsys):
    (tmp_path / "section-forces.csv").write_text("mine")
    assert run(["init", "section"]) == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert run(["init", "section", "--force"]) == 0
    assert run(["init", "tunnel"]) == 2 and "lining" in capsys.readouterr().err


def test_json_of_a_failing_case(capsys):
    assert run(["check", str(SOFT_CLAY), "--json"]) == 1
    result = json.loads(capsys.readouterr().out)
    check = result["values"]["check.completed.main.interaction"]
    assert (result["ok"], result["verdict"], check["verdict"], check["value"] > 1) == (False, "NG", "NG", True)
    assert result["values"]["input.lining.thickness"] == {"value": 350, "unit": "mm"}


def test_a_case_with_no_checks_never_says_ok(capsys):
    assert run(["check", str(ITA)]) == 0
    said = capsys.readouterr().out
    assert "OK" not in said and "No checks were made" in said and "moment_max" in said


def test_checks_not_made_are_shown_beside_an_ok(capsys):
    assert run(["check", str(SUBWAY)]) == 0
    said = capsys.readouterr().out
    assert "not made" in said.splitlines()[-1] and "crack_opening_limit" in said


@pytest.mark.parametrize(
    ("environment", "options", "words"),
    [
        ({"LANG": "ja_JP.UTF-8"}, [], "単位がありません"),
        ({"LANG": "ja_JP.UTF-8", "LC_ALL": "en_GB.UTF-8"}, [], "has no unit"),
        ({"LANG": "ja_JP.UTF-8"}, ["--lang", "en"], "has no unit"),
        ({}, ["--lang", "ja"], "単位がありません"),
    ],
)
def test_bad_input_is_refused_in_the_users_language(environment, options, words, tmp_path, monkeypatch, capsys):
    for name in ("LININGCALC_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, environment.get(name, ""))
    (tmp_path / "bad.toml").write_bytes(SUBWAY.read_bytes().replace(b'"400 mm"', b"400"))
    assert run(["check", "bad.toml", *options]) == 2
    out, err = capsys.readouterr()
    assert not out and err.startswith("bad.toml: lining.thickness: ") and words in err


def test_a_fault_of_the_program_is_not_taken_for_a_failed_check(monkeypatch, capsys):
    monkeypatch.delenv("LININGCALC_DEBUG", raising=False)
    monkeypatch.setattr("liningcalc.jobs.calculating.calculate", lambda loaded: 1 / 0)
    assert run(["check", str(SUBWAY)]) == 2
    err = capsys.readouterr().err
    assert "ZeroDivisionError" in err and "Traceback" not in err


def test_a_failing_case_still_gets_its_report(tmp_path):
    assert run(["report", str(SOFT_CLAY), "-o", "deep/er/record.json"]) == 1
    assert json.loads((tmp_path / "deep/er/record.json").read_bytes())["verdict"] == "NG"


def test_an_output_never_replaces_an_input(tmp_path, capsys):
    for name in ("forces-check.toml", "forces-check.csv"):
        shutil.copy(SECTION.with_name(name), tmp_path)
    assert run(["sweep", "forces-check.toml", "--vary", "section.thickness=400:500mm:2", "-o", "forces-check.csv"]) == 2
    assert "overwrite an input" in capsys.readouterr().err


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path):
    write_file(tmp_path / "a.pdf", b"old")
    with pytest.raises(KeyboardInterrupt), replacing(tmp_path / "a.pdf") as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a.pdf": b"old"}
    with pytest.raises(Refusal, match="cannot be written"):
        write_file(tmp_path / "a.pdf" / "b.pdf", b"")


def test_version(capsys):
    assert run(["--version"]) == 0 and capsys.readouterr().out == f"liningcalc {__version__}\n"


def test_check_imports_no_pdf_library_and_survives_an_ascii_terminal():
    command = [sys.executable, "-X", "importtime", "-m", "liningcalc", "check", str(QUICK_SUBWAY), "--lang", "ja"]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0 and "numpy" in imported
    assert not imported & {"weasyprint", "matplotlib", "jinja2", "pypdf", "openpyxl"}


def test_init_alone_says_what_each_starter_is_for(capsys):
    assert run(["init"]) == 2
    listed = dict(line.split(maxsplit=1) for line in capsys.readouterr().out.splitlines())
    assert list(listed) == starter_names()
    assert listed["shaft"] == "A circular shaft in a diaphragm wall"
