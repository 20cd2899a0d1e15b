"""What the report says, read from its HTML."""

import re
from dataclasses import replace

import pytest
from report_reading import printed_text
from report_specimen import blank, given, specimen

from liningcalc.report import document, fonts
from liningcalc.report.assets import Assets
from liningcalc.report.output import render
from liningcalc.trace.entries import Column
from liningcalc.trace.figure import Label, Panel
from liningcalc.trace.problems import Refusal
from liningcalc.trace.text import NO_TEXT, Text

JAPANESE = re.compile("[ぁ-ヺ一-鿿、。（）]")


def test_a_failing_check_is_plain_on_the_summary_and_the_rest_still_prints():
    text = printed_text(specimen("160.05"), "en")
    assert "Overall verdict | NG | Checks not satisfied: 1 of the 2 made." in text
    assert "Bending | High water, Crown | 160.05 kN·m | 160.0 kN·m | 1.001 | NG" in text
    assert "= 1.001 > 1" in text
    assert "Assumptions to confirm" in text


def test_the_summary_lists_what_was_not_made_and_the_warnings():
    summary = printed_text(specimen(), "en").split("Overall verdict")[1].split("2. Calculation")[0]
    assert "Checks not made: 1." in summary
    assert "Shear | No shear is given. | Not made" in summary
    assert "Close to the method's limit." in summary


def test_a_record_with_no_checks_never_says_ok():
    calculation, sheet = blank()
    given(sheet, "a", "a", "1")
    text = printed_text(calculation.record(), "en")
    assert "No checks" in text
    assert "OK" not in text


def test_a_failing_check_that_does_not_govern_and_is_in_no_table_is_printed():
    calculation, sheet = blank()
    demand, capacity = given(sheet, "a", "a", "3"), given(sheet, "b", "b", "2")
    sheet.branch("one").check("bending", demand, capacity, title=Text("曲げ", "Bending"))
    sheet.branch("worse").check("other", given(sheet, "c", "c", "4"), capacity, title=NO_TEXT, family="bending")
    assert "[a]/[b] = [3]/[2] = 1.500 > 1" in printed_text(calculation.record(), "en")


def test_listings_that_the_method_forgot_are_added():
    appendix = printed_text(specimen(), "en").split("3. Appendix")[1]
    assert "A1 | Material factor: Taken as 1.3. | Table 2-1, (2-3)" in appendix
    assert "Published [1] | A specimen of a paper" in appendix
    assert "1 | Shear: No shear is given.\n2 | Fire" in appendix


def test_each_step_names_its_source_and_mark():
    text = printed_text(specimen(), "en")
    for source in ("Published [1]: Specimen, eq. (15)*1", "Practice: Coulomb's earth pressure", "Assumed A1: Material"):
        assert f"<{source}" in text


def test_a_symbol_is_defined_once_in_a_section_and_again_in_the_next():
    formulas, checks = printed_text(specimen(), "en").split("2.2 Formulas")[2].split("2.3 Checks")
    definition = "f′_ck : Characteristic strength = 30 N/mm² Table 2-1"
    assert (formulas.count(definition), checks.count(definition)) == (1, 1)
    assert "k_t :" not in formulas


def test_one_language_leaves_out_the_other():
    english = printed_text(specimen(), "en").replace("見本.toml", "")
    assert not JAPANESE.search(english)
    japanese = printed_text(specimen(), "ja")
    words = set(re.findall(r"(?<![\w.])[A-Za-z][a-z]{3,}(?![\w.])", japanese))
    assert words <= {"liningcalc"}


def test_a_comparison_has_no_summary():
    text = printed_text(replace(specimen(), kind="comparison"), "en")
    assert "Overall verdict" not in text
    assert "1. Calculation" in text


HOSTILE = '<img src="asset:x.png"><script>alert(1)</script></style> url(asset:y.svg) {{ 7*7 }} $\\frac$ & ⟦@input.a⟧'


def hostile_record():
    text = Text.literal(HOSTILE)
    calculation, sheet = blank(text)
    sheet = sheet.section("section", text).under(HOSTILE, text)
    value = given(sheet, "a", "a", "1", "", text.ja, text.en)
    sheet.check("check", value, sheet.step("b", "b", 2 * value, title=text), title=text, position=text)
    sheet.table("table", [Column(text)], [[text]], title=text, note=text)
    sheet.figure("figure", Panel((Label((0, 0), text),), text), title=text)
    return calculation.record()


@pytest.mark.parametrize("make", [document.for_print, document.for_screen])
def test_users_text_stays_text(make):
    markup = make(hostile_record(), "both", Assets()).replace("<wbr>", "")
    assert "<script>alert" not in markup
    assert '<img src="asset:x' not in markup
    assert markup.count("&lt;script&gt;alert(1)&lt;/script&gt;&lt;/style&gt; url(asset:y.svg) {{ 7*7 }} $\\frac$") > 8


def test_radicals_become_kanji_and_nothing_else_is_normalised():
    assert fonts.printable("覆\u2f2f\u202e 髙﨑①㎟ＡＢ") == "覆工 髙﨑①㎟ＡＢ"


def test_an_unknown_format_is_refused():
    with pytest.raises(Refusal, match=r"cannot be written as \.odt"):
        render(specimen(), ".odt")
