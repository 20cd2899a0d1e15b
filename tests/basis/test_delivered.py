"""The basis in what is handed over, through the commands."""

import json
import shutil
import tomllib
from pathlib import Path

import openpyxl
import pypdf
import pytest
from basis_cases import CASES, raster

from liningcalc.cli.app import run

HOSTILE = "=1+1 <script>x</script> &amp;"
BASIS = f"""
[[cite]]
key = "joint.thickness"
standard = "manual"
clause = "9.9"

[[prose]]
after = "checks"
name = "plan"
text = "{HOSTILE} is {{{{joint.thickness}}}} in {{{{plan}}}}."
picture = {{ file = "図 (1).png", title = "Site plan" }}
"""


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """Beside a firm's file, with a joint in the folder 工区."""
    shutil.copytree(CASES / "firm", tmp_path / "office")
    monkeypatch.chdir(tmp_path / "office")
    Path("工区").mkdir()
    Path("工区/図 (1).png").write_bytes(raster(size=(321, 123)))
    case = (CASES / "bolted-joint.toml").read_text(encoding="utf-8")
    case = case.replace("[project]", 'firm = "..\\firm.toml"\n[project]\npolicy = "For {{joint.moment}}."')
    Path("工区/a.toml").write_text(case + BASIS, encoding="utf-8")

    def call(line):
        code, streams = run(line.split()), capsys.readouterr()
        return code, streams.out + streams.err

    return call


def test_the_pdf_has_it_all_and_verifies_alone(command):
    assert command("report 工区/a.toml -o a.pdf --lang en")[0] == 0
    shutil.rmtree("工区")
    Path("firm.toml").unlink()
    pages = pypdf.PdfReader("a.pdf").pages
    text = " ".join("".join(page.extract_text() for page in pages).split())
    for words in (f"{HOSTILE} is 250 mm in Figure", "Site plan", "Manual, 9.9", "Manual, table 4.3", "Chief engineer"):
        assert words in text
    assert (321, 123) in [image.image.size for page in pages for image in page.images]
    assert command("verify a.pdf")[0] == 0
    assert "Manual, table 4.3" in command("explain a.pdf input.joint.bolts.allowable_tension")[1]


def test_text_stays_text_in_a_page_and_a_workbook(command):
    assert command("report 工区/a.toml -o a.html")[0] == command("report 工区/a.toml -o a.xlsx --lang en")[0] == 0
    page = Path("a.html").read_text(encoding="utf-8")
    assert "<script>x" not in page and "data:image/png;base64," in page
    cells = [cell for sheet in openpyxl.load_workbook("a.xlsx") for row in sheet.iter_rows() for cell in row]
    assert [cell.data_type for cell in cells if str(cell.value).startswith(HOSTILE)] == ["s"]


def test_altered_words_fail_verification_and_changed_ones_are_a_difference(command):
    command("report 工区/a.toml -o a.json")
    data = json.loads(Path("a.json").read_bytes())
    next(entry for entry in data["entries"] if entry.get("by_designer"))["text"]["en"] = "Approved."
    Path("b.json").write_text(json.dumps(data))
    assert (command("verify a.json")[0], command("verify b.json")[0]) == (0, 1)
    Path("工区/図 (1).png").write_bytes(raster())
    code, said = command("diff a.json 工区/a.toml")
    assert code == 1 and "prose.plan.picture" in said


def test_a_volume_s_open_assumptions_are_closed_in_the_firm_s_file(command):
    volume = 'format = 1\nkind = "volume"\nfirm = "firm.toml"\ncases = ["工区/a.toml"]\n'
    prose = '[[prose]]\nbefore = "a"\ntext = "{{a.joint.moment}}, {{governing.a}}"\n'
    Path("v.toml").write_text(volume + prose, encoding="utf-8")
    lines = command("check v.toml --assumptions")[1]
    assert tomllib.loads(lines)["cite"]
    with Path("firm.toml").open("a", encoding="utf-8") as firm:
        firm.write(lines.replace('"?"', '"5"'))
    assert json.loads(command("check v.toml --assumptions --json")[1])["assumptions"] == []
    command("report v.toml -o v.json")
    data = json.loads(Path("v.json").read_bytes())
    chapters, entries = [each["id"] for each in data["chapters"]], {each["id"]: each for each in data["entries"]}
    assert chapters[chapters.index("prose.1") + 1].startswith("a.")
    assert entries["prose.1.text.1"]["text"]["en"].startswith("⟦@input.a.joint.moment⟧, ⟦@check.a.")


def test_a_route_and_a_sizing_use_the_firm_s_file(command):
    Path("r.csv").write_text("name,joint.moment (kN*m)\nA,20\nB,25\n")
    sizing = "size 工区/a.toml --vary joint.thickness=250mm:260mm:10mm --jobs 1"
    assert command("route 工区/a.toml r.csv --jobs 1 --format json")[0] == command(sizing)[0] == 0
    firm = Path("firm.toml").read_text(encoding="utf-8")
    Path("firm.toml").write_text(firm.replace("290 N/mm2", "29 N/mm2"), encoding="utf-8")
    assert command("route 工区/a.toml r.csv --jobs 1 --format json")[0] == command(sizing)[0] == 1
