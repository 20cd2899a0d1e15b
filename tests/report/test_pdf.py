import io
import os
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader
from report_reading import PIXELS_PER_MM, boxes_in, has_class, laid_out, overflowing
from report_specimen import ORIGIN, blank, given, specimen

from liningcalc.report.output import render
from liningcalc.trace.entries import Column
from liningcalc.trace.expression import total
from liningcalc.trace.storage import to_json
from liningcalc.trace.text import Text

TESTS = Path(__file__).parents[1]


@pytest.fixture(scope="module")
def content():
    return render(specimen(), ".pdf")


@pytest.fixture(scope="module")
def reader(content):
    return PdfReader(io.BytesIO(content))


def run_python(code, **variables):
    environment = os.environ | variables | {"PYTHONPATH": os.pathsep.join([str(TESTS), *sys.path])}
    prelude = "import sys; from report_specimen import specimen; from liningcalc.report.output import render\n"
    return subprocess.run([sys.executable, "-c", prelude + code], env=environment, capture_output=True, check=True)


def test_another_process_at_another_time_writes_the_same_bytes(content):
    code = "sys.stdout.buffer.write(render(specimen(), '.pdf'))"
    other = run_python(code, PYTHONHASHSEED="7", TZ="Asia/Tokyo", SOURCE_DATE_EPOCH="1700000000", LANG="ja_JP.UTF-8")
    assert other.stdout == content
    assert other.stderr == b""


def test_it_is_pdf_a_3_with_the_record_and_the_case_attached(reader):
    assert b'part="3"' in reader.root_object["/Metadata"].get_data()
    assert reader.attachments["record.json"] == [to_json(specimen())]
    specifications = [each.get_object() for each in reader.root_object["/AF"]]
    contents = {each["/UF"]: (each["/EF"]["/F"].get_data(), each["/AFRelationship"]) for each in specifications}
    for file in ORIGIN.files:
        assert contents[file.name] == (file.content, "/Source")


def test_only_the_bundled_fonts_are_used_and_each_is_embedded(reader):
    used = [font.get_object() for font in reader.pages[0]["/Resources"]["/Font"].values()]
    assert len(used) >= 5
    for font in used:
        assert "+Report-" in font["/BaseFont"]
        assert {"/FontFile2", "/FontFile3"} & set(font["/DescendantFonts"][0].get_object()["/FontDescriptor"])


def test_bookmarks_contents_and_summary_lead_to_the_right_pages(reader):
    texts = [" ".join(page.extract_text().split()) for page in reader.pages]
    sections = next(item for item in reader.outline if isinstance(item, list))
    assert [section.title for section in sections] == ["2.1 条件 Conditions", "2.2 式 Formulas", "2.3 照査 Checks"]
    page = reader.get_destination_page_number(sections[2])
    assert "照査 Checks" in texts[page]
    assert texts[1].split("Checks")[1].replace(".", " ").split()[0] == str(page + 1)
    check_page = reader.get_destination_page_number(reader.named_destinations["check.high.bending"]) + 1
    assert f"0.750OK{check_page}" in "".join(texts).replace(" ", "")


def test_an_erratum_is_a_footnote_on_the_page_that_first_cites_it(reader):
    having = [index for index, page in enumerate(reader.pages) if "misprints" in page.extract_text()]
    assert having == [reader.get_destination_page_number(reader.named_destinations["size"])]


def test_long_names_and_wide_tables_stay_within_the_margins():
    long = Text.literal("長い名前" * 20 + "W" * 70, "Unbreakable" * 12)
    calculation, sheet = blank(long)
    sheet = sheet.section("long", long).under("long", long)
    value = given(sheet, "a", "a", "1234567.891", "kN*m/m", long.ja, long.en)
    sheet.check("check", value, sheet.step("b", "b", 2 * value, "kN*m/m", title=long), title=long, position=long)
    columns = [Column(long), *(Column(Text("曲げモーメント", "Moment"), "M_d", "kN*m/m") for _ in range(15))]
    sheet.table("wide", columns, [[long, value, *[-123456.0] * 14]], title=long)
    assert list(overflowing(laid_out(calculation.record()).pages)) == []


def test_changed_entries_have_a_bar_in_the_margin_beside_them():
    pages = laid_out(specimen(), "en", changed={"size", "input.modulus"}).pages
    assert list(overflowing(pages)) == []
    boxes = [box for page in pages for box in boxes_in(page._page_box)]
    bars = [box for box in boxes if has_class(box, "change") or box.element_tag == "div::before"]
    assert len(bars) == 2
    assert all(box.position_x == pytest.approx(17 * PIXELS_PER_MM, abs=1) for box in bars)
    row = next(box for box in boxes if getattr(box, "text", "") == "Elastic modulus")
    assert bars[0].position_y == pytest.approx(row.position_y, abs=4)


def test_without_pango_all_else_works_and_the_pdf_names_the_command():
    code = """
import cffi
from liningcalc.trace.problems import Refusal
def absent(self, name, flags=0):
    raise OSError(f"cannot load library {name}")
cffi.FFI.dlopen = absent
assert all(render(specimen(), suffix) for suffix in (".html", ".json", ".xlsx"))
try:
    render(specimen(), ".pdf")
except Refusal as refusal:
    print(refusal)
"""
    said = run_python(code).stdout.decode()
    assert said.startswith("A PDF needs the system library Pango")
    assert " install " in said or " -S " in said or " add " in said


def test_a_step_taller_than_a_page_starts_under_its_heading():
    calculation, sheet = blank()
    terms = [given(sheet, f"a{index}", f"a_{index}", "1.5") for index in range(70)]
    sheet.section("sum", Text("合計", "Sum")).step("total", "s", total(terms), title=Text("合計", "Sum"))
    pages = laid_out(calculation.record(), "en").pages
    having = [page for page in pages if "total" in page.anchors]
    assert len(having) > 1
    assert "heading:2.1" in having[0].anchors
