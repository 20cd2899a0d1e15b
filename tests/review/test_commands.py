import json
import re
import shutil
from pathlib import Path

import pypdf
import pytest

from liningcalc.api import OwnChecks, Refusal, UnitError
from liningcalc.cli.app import run

ROOT = Path(__file__).parents[2]


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """In a folder with a section check, a.toml, and b.toml, which is the same but too thin."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(ROOT / "tests/reference/forces-check.csv", tmp_path)
    case = (ROOT / "tests/reference/forces-check.toml").read_text(encoding="utf-8")
    Path("a.toml").write_text(case, encoding="utf-8")
    Path("b.toml").write_text(re.sub(r'thickness = ".*"', 'thickness = "150 mm"', case), encoding="utf-8")

    def call(line):
        code, streams = run(line.split()), capsys.readouterr()
        return code, streams.out + streams.err

    return call


def text_of(path):
    return "".join(page.extract_text() for page in pypdf.PdfReader(path).pages)


def test_verify_needs_nothing_but_the_record(command):
    command("report a.toml -o a.json")
    Path("forces-check.csv").write_text("not read")
    assert command("verify a.json")[0] == 0
    Path("a.json").write_bytes(Path("a.json").read_bytes().replace(b'"verdict":"OK"', b'"verdict":"NG"', 1))
    code, said = command("verify a.json --json")
    assert code == 1 and json.loads(said)["faults"][0]["kind"] == "wrong_verdict"
    assert command("verify forces-check.csv")[0] == 2


def test_a_path_in_a_record_is_not_followed(command):
    command("report a.toml -o a.json")
    data = json.loads(Path("a.json").read_bytes())
    del data["origin"]["files"][1]
    Path("a.json").write_text(json.dumps(data))
    code, said = command("verify a.json")
    assert code == 1 and "The attached case does not run" in said


def test_diff_of_a_record_and_a_case(command):
    command("report a.toml -o a.json")
    assert command("diff a.json a.toml") == (0, "No differences.\n") == command("diff a.json --rerun")
    code, said = command("diff a.json b.toml --json")
    found = json.loads(said)
    assert code == 1 and found["verdicts"] and len(found["inputs"]) == 1
    assert not any(change["program_change"] for change in found["results"])
    assert command("diff a.json")[0] == command("diff a.json b.toml --rtol nan")[0] == 2


def test_folders(command):
    for name in ("old/one", "new/one", "old/site/two", "old/three"):
        command(f"report a.toml -o {name}.json")
    command("report b.toml -o new/site/two.json")
    Path("old/settings.json").write_text("{}")
    code, said = command("diff old new --json")
    outcomes = {name: report["outcome"] for name, report in json.loads(said)["reports"].items()}
    assert outcomes == {"one.json": "same", "settings": "skipped", "site/two.json": "different", "three": "only_old"}
    assert code == 1 and command("diff old --rerun")[0] == 0
    Path("new/one.json").write_bytes(Path("new/one.json").read_bytes()[:900])
    code, said = command("diff old new")
    assert code == 2 and "damaged" in said and "site/two.json: DIFFERENT" in said


def test_comparison_documents(command):
    Path("forces-check.csv").write_text("name,M (kN*m),N (kN)\ncrown,150,900\n", encoding="utf-8")
    assert command("diff a.toml b.toml -o changes.pdf")[0] == 1
    assert all(words in text_of("changes.pdf") for words in ("新旧対照表", "Old curve", "New curve", "150 mm"))
    command("report b.toml --against a.toml --lang en -o b.pdf")
    assert "Comparison of revisions" in text_of("b.pdf")
    assert command("verify b.pdf")[0] == command("verify changes.pdf")[0] == command("diff b.pdf b.toml")[0] == 0


def test_the_example_of_own_checks(command):
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    example = re.search(r"```python\n(from liningcalc.api .*?)```", page, re.DOTALL)[1]
    exec(example, names := {})
    assert names["stress"].value == pytest.approx(1.5 * 28_000 / 353)
    code, said = command("verify lifting.pdf")
    assert code == 0 and "no case is attached" in said
    assert "= 1.5 × 28000 / 353" in command("explain lifting.pdf check.bolt")[1]
    exec(example.replace("28 kN", "50 kN").replace("lifting.pdf", "heavy.json"), {})
    code, said = command("diff lifting.pdf heavy.json")
    assert code == 1 and "0.567 OK → 1.012 NG  [check.bolt]" in said


def test_a_check_names_its_unit_where_the_demand_was_converted(command):
    sheet = OwnChecks("t")
    sheet.check("c", sheet.input("u", "U", "981 kN", "u"), sheet.input("w", "W", "320 tf", "w"), "c")
    sheet.write("c.pdf", lang="en")
    assert re.search(r"100\.0.*\(units: tf\)", text_of("c.pdf"), re.DOTALL)
    assert command("verify c.pdf")[0] == 0


def test_own_checks_refuse_what_has_no_meaning():
    sheet = OwnChecks("t")
    force, zero = sheet.input("force", "P", "5 kN", "force"), sheet.input("area", "A", "0 mm2", "area")
    with pytest.raises(Refusal, match="division by zero"):
        sheet.step("stress", "σ", force / zero, "N/mm2", "stress")
    with pytest.raises(UnitError):
        sheet.check("unlike", force, zero, "unlike")
    for name, value, cause in (("force", "6 kN", "taken"), ("a b", 1, "cannot be a name"), ("mass", "5 ton", "ton")):
        with pytest.raises(Refusal, match=cause):
            sheet.input(name, "x", value, "x")
    assert sheet.verdict == "no checks"


def test_a_report_of_the_first_release_says_why_it_fails_today(command):
    for name in ("floating", "bar-spacing"):
        shutil.copy(ROOT / f"tests/formats/1/superseded/{name}.json", ".")
    code, said = command("diff floating.json --rerun")
    assert code == 1 and len(said.splitlines()) <= 24 and "Nothing is due to the inputs" in said
    assert re.search(r"Flotation: – → \S+ NG .*\n.* exceeds .*\(a new check\)", said)
    assert len(command("diff floating.json --rerun --all")[1].splitlines()) > 100
    code, said = command("diff bar-spacing.json --rerun")
    assert code == 2 and "this version refuses its case" in said and "spacing" in said

    command("extract floating.json -o .")
    case = Path("floating.toml").read_text(encoding="utf-8")
    Path("deeper.toml").write_text(re.sub(r'(?m)^cover = ".*"', 'cover = "12 m"', case), encoding="utf-8")
    found = json.loads(command("diff floating.json deeper.toml --json")[1])
    assert found["cause"] == "both" and found["by_program"]["new"]["verdict"] == "NG"
    assert "input.ground.cover" in [change["id"] for change in found["by_inputs"]["inputs"]]
