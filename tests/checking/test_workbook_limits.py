"""The numbers are those of Microsoft's "Excel specifications and limits". LibreOffice forgives most of them."""

import io
import random
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from openpyxl.formula import Tokenizer
from report.test_workbook import STATUS, T, assert_holds, beam, load, overall, recalculate, rows, start

from liningcalc.report.workbook import limits, workbook
from liningcalc.trace import expression as e
from liningcalc.trace.entries import Column
from liningcalc.trace.problems import Refusal

MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


def assert_formula_fits(formula):
    assert len(formula) < 8192
    if len(formula) < 255:
        return
    arguments = []
    for token in Tokenizer(f"={formula}").items:
        if token.subtype == "OPEN":
            arguments.append(1)
        elif token.subtype == "CLOSE":
            arguments.pop()
        elif token.subtype == "ARG":
            arguments[-1] += 1
        assert len(arguments) <= 64 and max(arguments, default=0) <= 255
        assert token.subtype != "TEXT" or len(token.value) <= 255


def assert_within_limits(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
    for name, sheet in parts.items():
        if name.startswith("xl/worksheets/sheet"):
            for formula in (*sheet.iter(f"{MAIN}f"), *sheet.iter(f"{MAIN}formula")):
                assert_formula_fits(formula.text)
            assert len(list(sheet.iter(f"{MAIN}hyperlink"))) <= 65_530
            for row in sheet.iter(f"{MAIN}row"):
                assert int(row.get("r")) <= 1_048_576 and float(row.get("ht", 0)) <= 409
    for item in parts["xl/sharedStrings.xml"]:
        text = "".join(item.itertext())
        assert len(text.encode("utf-16-le")) <= 2 * 32_767 and text.count("\n") <= 253
    names = [sheet.get("name") for sheet in parts["xl/workbook.xml"].iter(f"{MAIN}sheet")]
    assert len(set(names)) == len(names) and all(re.fullmatch(r"\w{1,31}", name) for name in names)
    styles = parts["xl/styles.xml"]
    assert len(styles.find(f"{MAIN}cellXfs")) <= 65_490
    patterns = [each.get("formatCode") for each in styles.iter(f"{MAIN}numFmt")]
    assert len(patterns) <= 200 and not any("0" * 31 in pattern for pattern in patterns)


def oversized():
    """Each limit is passed by a formula of its own. No two cited cells touch, so no range can stand for them."""
    calculation, sheet, typed = start("長" * 500)
    rng = random.Random(1)
    values = [typed(f"x{index}", f"{rng.uniform(1, 9):.2f}", "mm") for index in range(1400)][::2]
    ratio = values[0] / values[1]
    for _ in range(70):
        ratio = e.sqrt(ratio + 1)
    steps = [
        sheet.step("sum", "x", e.total(value * (-1) ** index for index, value in enumerate(values)), "m"),
        sheet.step("greatest", "x", e.maximum(*values), "mm"),
        sheet.step("nested", "x", ratio),
        sheet.step("choice", "x", e.choose(*((v > values[0] * 9, v) for v in values[:80]), otherwise=values[9]), "mm"),
    ]
    solved = sheet.solution("frame", values).result("solved", "x", 0.001, "mm")
    sheet.check("solved", solved, steps[1])
    sheet.table("cited", [Column(T("x"), unit="mm"), Column(T("y"))], [(value, 1.5) for value in values])
    sheet.table("wide", [Column(T("x"))] * 200, [[1.5, T("a")] * 100])
    sheet.note("long", T("𠮷" * 20_000))
    sheet.note("tall", T("a\n" * 300))
    return calculation.record()


def test_formulas_past_the_limits_are_divided_and_still_give_the_values(tmp_path):
    record = oversized()
    content = workbook(record, "en")
    assert_within_limits(content)
    assert any(str(row[0]).endswith("𠮷…") for row in load(content)["Calculation"].iter_rows(values_only=True))
    books = recalculate({"same": (content, {}), "edited": (content, {"input.x1398": 50})}, tmp_path)
    assert_holds(books["same"], record)
    assert rows(books["edited"])["greatest"][4].value == 50
    assert rows(books["edited"])["check.solved"][STATUS].value == overall(books["edited"]) == "STALE"


def test_many_rows_of_forces(command):
    lines = Path("forces-check.csv").read_text(encoding="utf-8").splitlines()
    more = [f"{index}{lines[1 + index % (len(lines) - 1)]}" for index in range(140)]
    Path("forces-check.csv").write_text("\n".join([lines[0], *more]), encoding="utf-8")
    assert command("report a.toml -o a.xlsx")[0] < 2
    assert_within_limits(Path("a.xlsx").read_bytes())


def test_links_past_the_limit_keep_their_text(monkeypatch):
    assert limits.LINKS == 65_530
    monkeypatch.setattr(limits, "LINKS", 2)
    cells = [row[8] for row in load(workbook(beam(), "en"))["Summary"].iter_rows(min_row=7, max_row=9)]
    assert [cell.value for cell in cells] == ["check.stress", "check.deflection", "check.shear"]
    assert [cell.hyperlink is not None for cell in cells] == [True, True, False]


def test_tables_past_the_last_row_go_on_to_another_worksheet(monkeypatch):
    assert limits.ROWS == 1_048_576
    monkeypatch.setattr(limits, "ROWS", 30)
    calculation, sheet, _ = start()
    for name in "abc":
        sheet.table(name, [Column(T("x"))], [[1.5]] * 9)
    book = load(workbook(calculation.record(), "en"))
    assert [book[name]["A4"].value for name in ("Tables", "Tables_2")] == ["a", "c"]
    monkeypatch.setattr(limits, "ROWS", 12)
    with pytest.raises(Refusal, match="does not fit"):
        workbook(calculation.record(), "en")
