"""LibreOffice is the independent program here: it is given formulas with no values, and must find the record's."""

import io
import random
import shutil
import subprocess
import zipfile
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest
from case_helpers import QUICK_SUBWAY
from cases_in_memory import sample

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.report.workbook import workbook
from liningcalc.report.workbook.formulas import formula
from liningcalc.trace import expression as e
from liningcalc.trace.entries import Check, Column, Value
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Project
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import Catalogue, Text
from liningcalc.trace.working import shown

T = Text.literal
CASES = Path(__file__).parents[2] / "cases"
HOSTILE = ["=1+1", "{=SUM(A1)}", "+A1", "@A1", "http://example.invalid", "<r><t>markup</t></r>", 'a"b']
VALUE, STATUS, ID = 4, 6, 8


class Names(Catalogue):
    def __call__(self, key, /, **arguments):
        return T(key)


def start(title="Beam"):
    calculation = Calculation("test", Project(T(title)))
    sheet = calculation.chapter("all", T("All"), Names("unused"))
    return calculation, sheet, lambda name, text, unit="": sheet.input(name, name, Measure(text, unit, name))


def beam(load="20"):
    calculation, sheet, typed = start()
    w, span, h = typed("w", load, "kN/m"), typed("L", "4", "m"), typed("h", "300", "mm")
    f, limit = typed("f", "100", "kgf/cm2"), typed("limit", "10", "mm")
    typed("steers", "3")
    sheet.setting("support", "support", "simple")
    moment = sheet.step("moment", "M", w * span**2 / 8, "kN*m")
    sheet.check("stress", sheet.step("stress", "σ", 6 * moment / h**3, "N/mm2"), f)
    deflection = sheet.solution("frame", [span, h]).result("deflection", "δ", 0.004, "mm")
    stiff = sheet.check("deflection", sheet.step("long_term", "δ_L", 2 * deflection, "mm"), limit)
    sheet.check_not_made("shear", T("no stirrups"))
    columns = [Column(T("x"), unit="m"), Column(T("M"), unit="N*mm"), Column(T("any")), Column(T("check"))]
    sheet.table("table", columns, [(1.5, moment, moment, stiff), (2.5, None, h * 2, T("text"))], inputs=[span])
    return calculation.record()


def random_formulas():
    calculation, sheet, typed = start()
    rng = random.Random(3)
    a, b, angle = typed("a", "1.5", "m"), typed("b", "-700", "mm"), typed("angle", "30", "deg")
    f, p, share = typed("f", "24", "N/mm2"), typed("p", "3.5", "tf/m2"), typed("share", "12", "%")
    leaves = [a / b, p / f * 100, angle, share, e.PI, e.constant("15", "deg"), e.as_expr(-2), b.number_in("cm") / 50]
    unary = [lambda x: -x, lambda x: -(x**2), lambda x: (-x) ** 2, lambda x: abs(x) ** Fraction(-1, 3), abs]
    unary += [e.sin, e.cos, e.tan, e.cot, e.atan, e.tanh, lambda x: e.sqrt(abs(x)), lambda x: e.exp(-(x**2))]
    binary = [lambda x, y: x + y, lambda x, y: x - y, lambda x, y: x * y, lambda x, y: x / (y**2 + 1), e.minimum]

    def tree(depth):
        if depth == 0:
            return rng.choice(leaves)
        if rng.random() < 0.4:
            return rng.choice(unary)(tree(depth - 1))
        return rng.choice(binary)(tree(depth - 1), tree(depth - 1))

    for index in range(150):
        if abs((expr := tree(3)).si) < 1e6:
            sheet.step(f"tree{index}", "x", expr * a, rng.choice(["m", "mm", "cm"]))
    sheet.step("empirical", "x", (0.23 * f.number_in("kgf/cm2") ** Fraction(2, 3)).as_unit("kgf/cm2") + p, "kN/m2")
    sheet.step("choice", "x", e.choose((a <= b, a), (a > 2 * abs(b), -(b**2) / a), otherwise=0), "mm")
    sheet.step("inverse", "x", e.asin(share) + e.acos(share) / 2 + e.maximum(angle, 0), "deg")
    sheet.step("logs", "x", e.ln(share) * e.log10(share) + e.sinh(share) / e.cosh(share), "%")
    return calculation.record()


def load(content, values=True):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=values)


def rows(book):
    return {row[ID].value: row for name in ("Inputs", "Calculation") for row in book[name].iter_rows(min_row=4)}


def overall(book):
    return book["Summary"]["H4"].value


EDITS = {
    "none": {},
    "lighter": {"input.w": 10},
    "heavier": {"input.w": 30},
    "span": {"input.L": 3},
    "text": {"input.w": "ten"},
    "blank": {"input.w": None},
    "zero": {"input.h": 0},
    "negative_capacity": {"input.f": -100},
    "steering": {"input.steers": 4},
    "setting": {"input.support": "fixed"},
    "result": {"deflection": 1},
    "step": {"moment": 1},
}


def recalculate(contents, folder):
    if not (office := shutil.which("soffice")):
        pytest.skip("LibreOffice is not installed")
    for name, (content, edits) in contents.items():
        book = load(content, values=False)
        cells = rows(book)
        for id, value in edits.items():
            cells[id][VALUE].value = value
        book.save(folder / f"{name}.xlsx")  # openpyxl keeps no cached value.
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    files = [folder / f"{name}.xlsx" for name in contents]
    command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out", *files]
    subprocess.run(command, check=True, capture_output=True)
    return {name: load((folder / "out" / f"{name}.xlsx").read_bytes()) for name in contents}


@pytest.fixture(scope="module")
def records():
    samples = {"subway": calculate(load_case(QUICK_SUBWAY)), "shaft": sample("deep-shaft")}
    return {"none": beam(), "failing": beam("30"), "random": random_formulas(), **samples}


@pytest.fixture(scope="module")
def written(records):
    return {name: workbook(record, "en") for name, record in records.items()}


@pytest.fixture(scope="module")
def books(written, tmp_path_factory):
    contents = {name: (written["none"], edits) for name, edits in EDITS.items()}
    contents |= {name: (content, {}) for name, content in written.items()}
    return recalculate(contents, tmp_path_factory.mktemp("office"))


def assert_holds(book, record):
    cells = rows(book)
    for id, entry in record.entries.items():
        if isinstance(entry, Value):
            assert cells[id][VALUE].value == pytest.approx(entry.value, rel=1e-9, abs=1e-10), id
        elif isinstance(entry, Check):
            assert cells[id][STATUS].value == entry.verdict, id
            assert entry.utilisation is None or cells[id][VALUE].value == pytest.approx(float(shown(entry))), id
    assert overall(book) == record.verdict
    assert book["Summary"]["A2"].value == "All values are as in the report."


def test_libreoffice_recalculates_the_records_values(books, records):
    for name, record in records.items():
        assert_holds(books[name], record)
    assert (overall(books["none"]), overall(books["failing"])) == ("OK", "NG")


def test_cached_values_are_what_libreoffice_finds(books, written):
    for name, content in written.items():
        for sheet in load(content):
            for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value is not None):
                found = books[name][sheet.title][cell.coordinate].value
                cached = cell.value if isinstance(cell.value, str) else pytest.approx(cell.value, rel=1e-9, abs=1e-10)
                assert ("" if found is None else found) == cached, (name, cell)


def test_formulas_follow_an_edited_input(books):
    assert rows(books["lighter"])["moment"][VALUE].value == pytest.approx(10 * 4**2 / 8)
    assert rows(books["lighter"])["stress"][VALUE].value == pytest.approx(6 * 20e6 / 300**3)
    assert books["lighter"]["Tables"]["B6"].value == pytest.approx(20e6)


@pytest.mark.parametrize(
    ("edit", "stress", "deflection", "whole"),
    [
        ("lighter", "holds in trial", "holds in trial", "holds in trial"),
        ("heavier", "NG in trial", "holds in trial", "NG in trial"),
        ("negative_capacity", "NG in trial", "holds in trial", "NG in trial"),
        ("span", "holds in trial", "STALE", "STALE"),
        ("text", "ERROR", "holds in trial", "ERROR"),
        ("blank", "ERROR", "holds in trial", "ERROR"),
        ("zero", "ERROR", "STALE", "ERROR"),
        ("steering", "STALE", "STALE", "STALE"),
        ("setting", "STALE", "STALE", "STALE"),
        ("result", "OK", "STALE", "STALE"),
        ("step", "holds in trial", "OK", "holds in trial"),
    ],
)
def test_an_edit_never_leaves_an_ok_that_it_could_affect(books, edit, stress, deflection, whole):
    cells = rows(books[edit])
    assert [cells[f"check.{name}"][STATUS].value for name in ("stress", "deflection")] == [stress, deflection]
    assert overall(books[edit]) == whole


def test_every_sheet_warns_of_stale_results(books):
    assert all(sheet["A2"].value.startswith("WARNING") for sheet in books["span"])
    assert rows(books["span"])["deflection"][STATUS].value == books["span"]["Tables"]["I4"].value == "STALE"
    assert rows(books["none"])["deflection"][STATUS].value == books["none"]["Tables"]["I4"].value == "fixed"


def test_a_power_keeps_its_minus_outside():
    x = e.Quantity("A1", "x", 3.0, "")
    assert formula(-(x**2), "", str) == "-(A1^2)"
    assert formula((-x) ** 2, "", str) == "(-A1)^2"
    assert formula(1 - x**2, "", str) == "1-A1^2"


@pytest.mark.parametrize("text", HOSTILE)
def test_users_text_stays_text(text):
    calculation, sheet, _ = start(text)
    sheet.setting("name", "name", text, T(text))
    sheet.table("table", [Column(T(text))], [[T(text)]], title=T(text))
    sheet.check_not_made("check", T(text), title=T(text))
    cells = [cell for sheet in load(workbook(calculation.record()), False) for row in sheet.iter_rows() for cell in row]
    holding = [cell for cell in cells if text in str(cell.value)]
    assert len(holding) >= 12
    assert all(cell.data_type == "s" and cell.hyperlink is None for cell in holding)


@pytest.mark.parametrize("language", ["both", "ja", "en"])
def test_the_bytes_are_the_same_every_time(language):
    content = workbook(beam(), language)
    assert content == workbook(beam(), language)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert {part.date_time[0] for part in archive.infolist()} == {1980}
        assert archive.read("docProps/core.xml").count(b"2000-01-01T00:00:00Z") == 2
