"""What a checker gets from a submitted file alone."""

import json
import os
import shutil
from pathlib import Path

import openpyxl
import pypdf
import pytest
from case_helpers import QUICK_SUBWAY

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.trace.origin import Override
from liningcalc.trace.storage import to_json

RELEASED = Path(__file__).parents[1] / "formats/1"


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in Path(folder).rglob("*") if path.is_file()}


def edited(change):
    data = json.loads(Path("a.json").read_bytes())
    change(data)
    Path("a.json").write_text(json.dumps(data))


def test_a_pdf_of_the_first_release_is_shown_as_stored(command):
    pdf = RELEASED / "forces-check.pdf"
    attached = pypdf.PdfReader(pdf).attachments["record.json"][0]
    for output in ("a.json", "a.xlsx", "a.html"):
        assert "as liningcalc 0.1.0 stored it" in command(f"report --lang en -o {output}", pdf)[1]
    assert Path("a.json").read_bytes() == attached
    stored = {entry["id"]: entry["value"] for entry in json.loads(attached)["entries"] if entry["type"] == "step"}
    rows = openpyxl.load_workbook("a.xlsx", data_only=True)["Calculation"].iter_rows(values_only=True)
    assert {row[8]: row[4] for row in rows if row[8] in stored} == pytest.approx(stored)
    assert "liningcalc 0.1.0" in Path("a.html").read_text(encoding="utf-8")
    assert command("extract -o out", pdf)[0] == 0
    assert Path("out/forces-check.csv").read_bytes() == (RELEASED / "forces-check.csv").read_bytes()


def test_a_record_that_disagrees_with_itself_is_neither_mended_nor_passed(command):
    command("report a.toml -o a.json")
    edited(lambda data: next(each for each in data["entries"] if each["type"] == "step").update(value=1.0))
    code, said = command("report a.json -o b.json")
    assert code == 1 and "does not agree with itself" in said
    assert json.loads(Path("b.json").read_bytes()) == json.loads(Path("a.json").read_bytes())
    assert command("report a.json -o a.json")[0] == 2


@pytest.mark.parametrize("name", ["forces-check.csv", "../../表/力.csv", "..\\case\\f.csv", "sub/../f.csv"])
def test_the_case_comes_back_and_gives_the_same_record(command, name):
    case, table = Path("site/one/a.toml"), Path("site/one", name.replace("\\", "/"))
    for folder in (case.parent / "sub", table.parent):
        folder.mkdir(parents=True, exist_ok=True)
    shutil.copy("forces-check.csv", table)
    text = Path("a.toml").read_text(encoding="utf-8").replace('"forces-check.csv"', f"'{name}'")
    case.write_text(text, encoding="utf-8")
    command("report -o a.json", case)
    before = files_in(".")
    assert command("extract a.json -o checker/out")[0] == 0
    written = files_in(".") - before
    assert len(written) == 2 and all(each.startswith("checker/out/") for each in written)
    command("report -o b.json", next(each for each in written if each.endswith(".toml")))
    assert Path("b.json").read_bytes() == Path("a.json").read_bytes()


def test_overrides_are_written_into_the_case(command):
    shutil.copy(QUICK_SUBWAY, "lining.toml")
    values = {"lining.thickness": "425 mm", "ground.layers.1.unit_weight": "17.5 kN/m3", "project.section": "No.3"}
    record = calculate(load_case("lining.toml", [Override(*pair) for pair in values.items()]))
    Path("a.json").write_bytes(to_json(record))
    assert "lining.thickness = 425 mm" in command("extract a.json")[1]
    assert command("diff a.json a-case/lining.toml") == (0, "No differences.\n")
    assert command("diff a.json lining.toml")[0] == 1


def test_a_study_says_how_to_run_it_again(command):
    command("sweep a.toml --vary section.thickness=300mm:400mm:2 -j 1 -o a.json")
    again = command("extract a.json -o out")[1].splitlines()[-1].partition("liningcalc ")[2]
    command(f"{again} -j 1 -o b.json")
    assert Path("b.json").read_bytes() == Path("a.json").read_bytes()


def test_nothing_is_overwritten_in_silence(command):
    command("report a.toml -o a.json")
    assert command("extract a.json")[0] == command("extract a.json")[0] == 0
    Path("a-case/a.toml").unlink()
    Path("a-case/forces-check.csv").write_text("mine")
    assert command("extract a.json")[0] == 2 and files_in("a-case") == {"forces-check.csv"}
    assert Path("a-case/forces-check.csv").read_text() == "mine"
    assert command("extract a.json --force")[0] == command("diff a.json a-case/a.toml")[0] == 0


@pytest.mark.parametrize(
    ("index", "name"),
    [(0, "../b.toml"), *((1, name) for name in ("{here}/b.csv", "C:b.csv", "..", "", "b\0", "A.TOML", "a.toml/b"))],
)
def test_a_name_that_cannot_be_placed_writes_nothing(command, index, name):
    command("report a.toml -o a.json")
    edited(lambda data: data["origin"]["files"][index].update(name=name.format(here=Path.cwd())))
    before = files_in(".")
    code, said = command("extract a.json -o out")
    assert code == 2 and "Nothing was written" in said and files_in(".") == before


@pytest.mark.skipif(os.name == "nt", reason="a link needs a privilege")
def test_a_link_in_the_folder_is_not_followed_out_of_it(command):
    command("report a.toml -o a.json")
    Path("out").mkdir()
    Path("out/forces-check.csv").symlink_to("../mine.csv")
    assert command("extract a.json -o out --force")[0] == 2 and not Path("mine.csv").exists()


def test_a_pdf_that_binds_two_reports_gives_the_record_of_each(command):
    command("report a.toml -o a.json")
    records = [Path("a.json").read_bytes(), (RELEASED / "superseded/bar-spacing.json").read_bytes()]
    writer = pypdf.PdfWriter()
    writer.add_blank_page(100, 100)
    for name, content in zip(("record.json", "record-2.json"), records, strict=True):
        writer.add_attachment(name, content)
    writer.write("bound.pdf")
    assert "liningcalc extract" in command("report bound.pdf")[1]
    assert command("extract bound.pdf -o out")[0] == 0
    assert {path.read_bytes() for path in Path("out").iterdir()} == set(records)
