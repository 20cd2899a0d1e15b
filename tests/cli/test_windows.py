"""What a Japanese Windows PC does differently: its code page, and files that another program holds."""

import io
import json
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from case_helpers import QUICK_SUBWAY, SUBWAY

from liningcalc.case.mistakes import Mistake
from liningcalc.case.reading import files
from liningcalc.cli.app import run
from liningcalc.cli.substitutes import use_substitutes
from liningcalc.jobs import opening, writing
from liningcalc.trace.problems import Refusal


@pytest.mark.parametrize(
    ("encoding", "text", "expected"),
    [
        ("cp932", "σ ≤ 24 N/mm²、kN·m、θ = 5°", "σ <= 24 N/mm^2、kN*m、θ = 5°"),
        ("cp932", "1.2×10⁻¹⁵ m³, 3–5 ㎟, Müller", "1.2×10^-15 m^3, 3-5 mm2, Muller"),
        ("cp932", "1½ ≮ 𠮷", r"1\xbd \u226e \U00020bb7"),
        ("ascii", "²−10⁻³ “a”", '^2-10^-3 "a"'),
        ("utf-8", "N/mm² \udc81", r"N/mm² \udc81"),
    ],
)
def test_a_character_that_the_encoding_lacks_gets_a_plain_substitute(encoding, text, expected):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    use_substitutes(stream)
    stream.write(text)
    assert stream.buffer.getvalue().decode(encoding) == expected


def in_code_page_932(*arguments):
    command = [sys.executable, "-m", "liningcalc", *map(str, arguments), "--lang", "ja"]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp932"})
    return (done.stdout + done.stderr).decode("cp932")


def test_messages_are_readable_and_json_is_exact_in_code_page_932(tmp_path):
    case = tmp_path / "地下鉄.toml"
    case.write_text(SUBWAY.read_text(encoding="utf-8") + '\n"kN·m²" = 1\n', encoding="utf-8")
    assert "kN*m^2" in in_code_page_932("check", case)
    said = in_code_page_932("check", QUICK_SUBWAY, "--json")
    assert said.isascii() and json.loads(said)["ok"]


def denied(*arguments):
    raise PermissionError(13, "Permission denied")


@pytest.mark.parametrize(("is_held", "words"), [(True, "open in another program"), (False, "Permission denied")])
def test_an_output_that_cannot_be_replaced_is_kept_and_no_draft_is_left(is_held, words, tmp_path, monkeypatch):
    report = tmp_path / "report.pdf"
    report.write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", denied)
    monkeypatch.setattr(writing, "is_open_elsewhere", lambda path: is_held)
    with pytest.raises(Refusal, match=words):
        writing.write_file(report, b"new")
    assert list(tmp_path.iterdir()) == [report] and report.read_bytes() == b"old"


def test_an_input_that_is_held_is_said_to_be_open(monkeypatch):
    monkeypatch.setattr(files, "is_open_elsewhere", lambda path: True)
    with pytest.raises(Mistake) as raised:
        files.read_bytes(SimpleNamespace(stat=SUBWAY.stat, open=denied), 1_000_000)
    assert "open in another program" in str(raised.value.refusal())


@pytest.mark.parametrize("command", ["verify", "explain", "diff --rerun"])
def test_a_report_that_is_held_is_said_to_be_open_only_if_that_is_the_cause(command, tmp_path, monkeypatch, capsys):
    report = tmp_path / "report.pdf"
    report.write_bytes(b"something else")
    monkeypatch.setattr(opening, "is_open_elsewhere", lambda path: True)
    assert run([*command.split(), str(report)]) == 2
    assert "neither a liningcalc report" in capsys.readouterr().err
    monkeypatch.setattr(Path, "read_bytes", denied)
    assert run([*command.split(), str(report)]) == 2
    assert "report.pdf: The file is open in another program" in capsys.readouterr().err


def test_trying_a_folder_leaves_it_empty(tmp_path):
    writing.require_folder(tmp_path / "new")
    assert not list((tmp_path / "new").iterdir())
