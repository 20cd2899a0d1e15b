"""How a step names what it reads, and what stays with it on the page."""

import pytest
from report_reading import printed_text
from report_specimen import blank, given

from liningcalc.report import document, pdf
from liningcalc.report.assets import Assets
from liningcalc.trace.entries import Column
from liningcalc.trace.text import Text

TITLE = Text("値", "Value")


def solved_from(count):
    calculation, sheet = blank()
    base = given(sheet, "base", "b", "10", "kN")
    values = [
        sheet.under(f"c{n}", Text.literal(f"case {n}")).step("thrust", "N", (n + 1) * base, "kN", title=TITLE)
        for n in range(count)
    ]
    sheet.solution("search", values, title=TITLE, method=TITLE).result("most", "N_max", 1e3, "kN", title=TITLE)
    return " ".join(printed_text(calculation.record(), "en").partition("Inputs:")[2].split())


def test_a_few_inputs_with_one_symbol_are_told_apart_by_their_cases():
    assert solved_from(2).startswith("N = 10.00 kN (case 0), N = 20.00 kN (case 1)")


def test_many_are_given_as_their_range():
    assert solved_from(4).startswith("N = 10.00 … 40.00 kN (4 values)")


def test_a_copy_that_a_table_holds_is_cited_by_the_step_that_it_copies():
    calculation, sheet = blank()
    weight = sheet.step("weight", "g", 2 * given(sheet, "a", "a", "3"), title=TITLE)
    copy = sheet.step("design_weight", "g_d", weight, title=Text("設計値", "Design weight"))
    sheet.table("loads", [Column(TITLE)], [[copy]], title=TITLE)
    sheet.step("load", "p", 2 * copy, title=TITLE)
    assert "Design weight = 6.000(2-1)" in " ".join(printed_text(calculation.record(), "en").split()).replace(" (", "(")


@pytest.mark.parametrize("room", [30, 38])
def test_results_stay_on_the_page_of_their_solution(room, tmp_path):
    calculation, chapter = blank()
    chapter.note("filler", TITLE, tone="warning")
    sheet = chapter.section("first", TITLE)
    solution = sheet.solution("frame", [], title=TITLE, method=TITLE)
    sheet.note("remark", Text("注", "A remark."))
    for name in "abcd":
        solution.result(name, name, 1.0, title=TITLE)
    (tmp_path / "custom.css").write_text(f"main > h1 {{ break-before: page; }} #filler {{ height: {225 - room}mm; }}")
    assets = Assets(tmp_path)
    pages = pdf.lay_out(document.for_print(calculation.record(), "en", assets), assets).pages
    assert [{"frame", "remark", "d"} <= page.anchors.keys() for page in pages if "frame" in page.anchors] == [True]
