"""Running a case from Python gives what the command gives."""

import datetime
import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from case_helpers import QUICK_SUBWAY

import liningcalc
from liningcalc import Refusal
from liningcalc.api import OwnChecks
from liningcalc.cli.app import run

CASES = Path(__file__).parents[2] / "cases"


@pytest.fixture(scope="module")
def subway():
    return liningcalc.load(QUICK_SUBWAY)


@pytest.fixture(scope="module")
def result(subway):
    return subway.calculate()


@pytest.fixture
def section(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("forces-check.toml", "forces-check.csv"):
        shutil.copy(CASES / name, name)
    return liningcalc.load("forces-check.toml")


def test_set_values_give_what_the_edited_file_gives(subway, tmp_path, capsys):
    text = QUICK_SUBWAY.read_text(encoding="utf-8")
    for old, new in (('"400 mm"', '"300 mm"'), ("0.45", "0.4"), ('"30 deg"', '"28 deg"')):
        text = text.replace(old, new)
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    run(["check", str(tmp_path / "a.toml"), "--json"])
    expected = json.loads(capsys.readouterr().out)
    values = {
        "lining.thickness": "300 mm",
        "ground.lateral_coefficient": np.float64(0.4),
        "ground.layers.2.friction_angle": "28 deg",
    }
    result = subway.with_values(values).calculate()
    assert (result.verdict, result.governing.id) == (expected["verdict"], expected["governing"])
    assert [check.id for check in result.not_made] == expected["not_made"]
    assert list(result.warnings) == expected["warnings"]
    found = {id: result[id].utilisation if id.startswith("check.") else result[id].value for id in result}
    assert found == {id: entry["value"] for id, entry in expected["values"].items()}
    assert subway.calculate()["input.lining.thickness"].value_in("m") == pytest.approx(0.4)


def test_the_record_keeps_the_last_value_of_each_key(tmp_path):
    case = liningcalc.load(CASES / "bolted-joint.toml").with_values({"joint.bolts.count": 3, "joint.short_term": False})
    case = case.with_values({"joint.short_term": np.True_, "project.date": datetime.date(2027, 1, 5)})
    case.calculate().write(tmp_path / "a.json")
    record = (tmp_path / "a.json").read_text(encoding="utf-8")
    assert [(each["key"], each["value"]) for each in json.loads(record)["origin"]["overrides"]] == [
        ("joint.bolts.count", "3"),
        ("joint.short_term", "true"),
        ("project.date", "2027-01-05"),
    ]
    assert run(["verify", str(tmp_path / "a.json")]) == 0


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"lining.thicknes": "300 mm"}, "lining.thicknes: .*thickness"),
        ({"lining.thickness": 300}, "lining.thickness: .*mm"),
        ({"ground.lateral_coefficient": float("nan")}, "ground.lateral_coefficient: "),
        ({"ground.layers.0.thickness": "1 m"}, "from 1 to 3"),
        ({"ground.layers": []}, r"whole list.*ground\.layers\.1"),
        ({"lining.concrete": {"strength": "40 N/mm2"}}, "whole table"),
        ({"lining.stripping": None}, "NoneType"),
        ("lining.thickness=300 mm", "dictionary"),
    ],
)
def test_a_bad_value_is_refused_at_once(subway, values, words):
    with pytest.raises(Refusal, match=f"quick-subway.toml: .*{words}"):
        subway.with_values(values)


def test_a_refusal_reads_as_the_commands_message(tmp_path, capsys):
    path = tmp_path / "a.toml"
    path.write_text(QUICK_SUBWAY.read_text(encoding="utf-8").replace(' mm"', ' kN"'), encoding="utf-8")
    with pytest.raises(Refusal) as raised:
        liningcalc.load(path)
    assert run(["check", str(path)]) == 2
    assert capsys.readouterr().err == f"{raised.value}\n"


def test_a_case_keeps_what_it_read_and_can_take_another_data_file(section):
    before = section.calculate().governing.utilisation
    Path("forces-check.csv").rename("other.csv")
    assert section.with_values({"project.revision": "B"}).calculate().governing.utilisation == before
    other = section.with_values({"forces.file": "other.csv"}).calculate()
    other.write("a.json")
    assert other.governing.utilisation == before and run(["verify", "a.json"]) == 0
    with pytest.raises(Refusal, match=r"forces\.file: There is no such file"):
        section.with_values({"forces.file": "missing.csv"})


@pytest.mark.parametrize("suffix", [".html", ".json"])
def test_a_written_file_is_the_commands(section, suffix):
    section.calculate().write(f"python{suffix}", lang="ja")
    run(["report", "forces-check.toml", "-o", f"command{suffix}", "--lang", "ja"])
    assert Path(f"python{suffix}").read_bytes() == Path(f"command{suffix}").read_bytes()


def test_write_takes_a_workbook_templates_and_an_earlier_record(section):
    section.calculate().write("old.json")
    result = section.with_values({"section.thickness": "450 mm"}).calculate()
    result.write("a.xlsx")
    assert Path("a.xlsx").read_bytes().startswith(b"PK")
    result.write("by-file.html", against="old.json")
    result.write("by-result.html", against=section.calculate())
    result.write("plain.html")
    assert Path("by-file.html").read_bytes() == Path("by-result.html").read_bytes() != Path("plain.html").read_bytes()
    with pytest.raises(Refusal, match="no-such-folder"):
        result.write("a.html", templates="no-such-folder")


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [("a.txt", {}, r"\.pdf"), ("a.html", {"lang": "fr"}, "lang"), ("a.json", {"against": "b.json"}, r"\.html\.")],
)
def test_write_refuses_what_report_refuses(section, name, options, words):
    with pytest.raises(Refusal, match=words):
        section.calculate().write(name, **options)
    assert not Path(name).exists()


def test_an_input_is_not_overwritten_from_another_folder(section, tmp_path, monkeypatch):
    shutil.copy("forces-check.toml", "case.json")
    result = liningcalc.load("case.json").calculate()
    Path("forces-check.csv").unlink()
    monkeypatch.chdir(tmp_path.parent)
    with pytest.raises(Refusal, match="overwrite an input"):
        result.write(tmp_path / "case.json")


def test_an_unknown_id_suggests_near_ones(result):
    assert "check.completed.low.interaction" in result and "check.completed.low.interation" not in result
    with pytest.raises(KeyError, match=r"Near ids: check\.completed\.low\.interaction"):
        result["check.completed.low.interation"]
    with pytest.raises(KeyError, match=r"list\(result\)"):
        result["zzz"]


def test_every_repr_is_one_short_line(subway, result):
    sheet = OwnChecks("t")
    own = sheet.check("c", sheet.input("a", "a", "1 kN", "a"), sheet.input("b", "b", "2 kN", "b"), "c")
    assert repr(own) == "<check.c: 0.500 OK>"
    changed = subway.with_values({"project.title.en": "long " * 30})
    assert all(len(repr(each)) < 120 for each in (subway, changed, result))
    assert all(len(repr(result[id])) < len(id) + 45 for id in result)
    assert result.governing.id in repr(result)


@pytest.mark.parametrize(("language", "words"), [("en", "Checks not made: "), ("ja", "未照査の項目が")])
def test_the_summary_escapes_users_text_and_counts_the_checks_not_made(section, language, words, monkeypatch):
    monkeypatch.setenv("LININGCALC_LANG", language)
    result = section.with_values({"project.title": "<b>A & B</b>"}).calculate()
    page = result._repr_html_()
    assert "&lt;b&gt;A &amp; B" in page and "<b>" not in page
    assert words in page.partition("<table>")[0]
    assert result.not_made and all(check.id in page for check in result.not_made)
