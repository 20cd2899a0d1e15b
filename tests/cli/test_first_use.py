"""The slips of someone who starts from `init`, and what the program then says."""

import json
import re
from pathlib import Path

import pytest

from liningcalc.cli.app import run


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(line):
        code, streams = run([*line.split(), "--lang", "en"]), capsys.readouterr()
        return code, streams.out + streams.err

    return call


def edit(name, old, new):
    text = Path(name).read_text(encoding="utf-8")
    assert old in text
    Path(name).write_text(text.replace(old, new), encoding="utf-8")


def test_a_key_is_suggested_by_meaning_before_spelling(command):
    command("init lining")
    edit("lining.toml", "passive_spring =", "subgrade_modulus =")
    code, said = command("check lining.toml")
    assert code == 2 and "Did you mean passive_spring?" in said and "poisson_ratio" not in said


def test_a_list_of_bad_items_is_not_called_too_short(command):
    command("init rc-segment")
    edit("rc-segment.toml", '"12 deg", "36 deg", "103 deg", "170 deg", "238 deg", "305 deg"', "12, 36")
    code, said = command("check rc-segment.toml")
    assert code == 2 and [("has no unit" in line) for line in said.splitlines()] == [True, True]
    edit("rc-segment.toml", "12, 36", "")
    assert "too few" in command("check rc-segment.toml")[1]


def test_a_report_is_not_mistaken_for_a_case_in_another_encoding(command):
    Path("a.pdf").write_bytes(b"%PDF-1.7\n\x00\x81")
    code, said = command("check a.pdf")
    assert code == 2 and "liningcalc verify" in said


@pytest.mark.parametrize(("second", "warned"), [(-900, True), (900, False)])
def test_a_table_wholly_in_tension_queries_its_signs(command, second, warned):
    command("init section")
    Path("section-forces.csv").write_text(f"name,M (kN*m),N (kN)\na,10,-800\nb,10,{second}\n")
    code, said = command("check section.toml")
    assert code == 1 and ("positive_thrust" in said) == warned


def test_stations_name_the_sections_of_a_route(command):
    command("init lining")
    Path("route.csv").write_text("測点,距離程 (m),土被り (m)\nNo.1,20,21\n", encoding="utf-8")
    code, said = command("route lining.toml route.csv --format json -j 1")
    assert code == 0 and "Governing section: No.1" in said


def test_the_starters_say_where_the_beam_test_is_read(command):
    """Kito et al., eqs. (2) and (14): W = 0.7 h × 0.0035 × 0.7 / 0.3, and δ = W L / 6 h."""
    opening = 0.7 * 150 * 0.0035 * 0.7 / 0.3
    for name in ("lining", "section"):
        command(f"init {name}")
        words = f"opening of {opening:.2f} mm, or a deflection of {opening * 450 / 900:.2f} mm"
        assert words in Path(f"{name}.toml").read_text(encoding="utf-8")


def test_explain_takes_the_numbers_that_the_pages_print(command):
    command("init bolted-joint -o a.toml")
    command("report a.toml -o a.html")
    command("report a.toml -o a.json")
    page = Path("a.html").read_text(encoding="utf-8")
    number = re.search(r'id="joint\.unit_stress".*?\((\d+-\d+)\)', page, re.DOTALL)[1]
    for typed in (number, f"式（{number}）"):
        assert "[joint.unit_stress]" in command(f"explain a.json {typed} --depth 1")[1].splitlines()[0]
    assert command("explain a.json 3-999")[0] == 2
    governing = json.loads(command("check a.toml --json")[1])["governing"]
    assert f"[{governing}]" in command("explain a.json --depth 1")[1].splitlines()[0]
