"""A character that the fonts lack is named in a warning, and is never a blank on the page."""

import json
import re
import warnings
from pathlib import Path

import numpy as np
import pytest
from pages_by_map import faults_by_map
from pdf_tools import drawn_by_mupdf, tool
from pypdf import PdfReader
from report_specimen import blank, given

from liningcalc.cli.app import run
from liningcalc.report.output import render
from liningcalc.report.warning import ReportWarning
from liningcalc.trace.figure import Label, Line, Panel
from liningcalc.trace.text import Text

CASES = Path(__file__).parents[2] / "cases"
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20">{}</text></svg>'
TEMPLATES = {
    "cover.html": f"""<section class="cover"><div class="name">{{{{ project.title|paragraphs }}}}</div>
        <link rel="stylesheet" href="asset:more.css"><img src="asset:logo.svg">
        <img src='data:image/svg+xml,{LOGO.format("%F0%9F%9A%85")}'>
        <ul><li style="text-transform: uppercase"><q>ő</q></li></ul><!-- 🚧 is not printed --></section>""",
    "logo.svg": LOGO.format("🚄"),
    "custom.css": '.cover::before { content: "\\01F686"; }',
    "more.css": '.cover::after { content: "🚈"; }',
}
LACKING = {
    "bold title": "🚇",
    "heading and bookmark": "🚉",
    "figure": "🚊",
    "a user's own kanji": "\ue000",
    "private use, where DejaVu has a sign of its own": "\uef00",
    "combining mark": "\u1ab0",
    "SVG logo": "🚄",
    "SVG in a data URL": "🚅",
    "CSS escape": "🚆",
    "linked style sheet": "🚈",
}


def record_titled(title):
    calculation, sheet = blank(Text.literal(title))
    sheet = sheet.section("station", Text.literal("駅🚉"))
    given(sheet, "a", "a", "1", ja="外字\ue000\uef00 x\u1ab0 葛\U000e0100 駅\U000e01ef ⚠\ufe0f か\u3099 e\u0301")
    sheet.figure("f", Panel((Line(((0, 0), (1, 1))), Label((0, 1), Text.literal("🚊 1")))), title=Text("図", "Figure"))
    return calculation.record()


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("firm")
    for name, content in TEMPLATES.items():
        (folder / name).write_text(content, encoding="utf-8")
    with pytest.warns(ReportWarning) as given:
        (path := folder / "report.pdf").write_bytes(render(record_titled("トンネル🚇の設計"), ".pdf", "ja", folder))
    return path, [str(each.message) for each in given if each.category is ReportWarning]


def test_each_is_named_once_and_nothing_else_is(written):
    codes = [re.search(r"\((U\+.*?)\)", warning)[1] for warning in written[1]]
    assert sorted(codes) == sorted([*(f"U+{ord(each):04X}" for each in LACKING.values()), "U+99C5 U+E01EF"])
    assert any('🚇 (U+1F687), used in "トンネル🚇の設計"' in warning for warning in written[1])


def test_no_glyph_is_undefined_and_the_text_still_holds_the_real_characters(written):
    glyphs = re.findall(rb'<g unicode="([^"]*)" glyph="([^"]*)"', tool("mutool", "trace", written[0]))
    assert len(glyphs) > 100
    assert [text for text, glyph in glyphs if glyph in (b"0", b".notdef")] == []
    text = tool("pdftotext", written[0], "-").decode()
    assert [place for place, character in LACKING.items() if character not in text] == []
    assert "Ő" in text
    assert "•" in text


def test_the_substitute_is_two_bars(written):
    blocks = json.loads(tool("mutool", "draw", "-q", "-F", "stext.json", written[0], 1))["pages"][0]["blocks"]
    line = next(line for block in blocks for line in block.get("lines", ()) if line["text"].strip() == "🚇")
    size, left, baseline = line["font"]["size"], line["x"], line["y"]
    page = np.asarray(drawn_by_mupdf(written[0], 1, 72).convert("L"))
    is_black = page[baseline - size : baseline + 3, left + size // 2] < 128
    assert np.count_nonzero(np.diff(is_black)) == 4


def test_the_pages_still_verify_and_the_bookmark_keeps_its_character(written):
    assert faults_by_map(written[0]) == []
    assert "駅🚉" in str(PdfReader(written[0]).outline)


def test_the_html_file_is_written_with_the_warning_too():
    with pytest.warns(ReportWarning) as given:
        assert "トンネル🚇の設計" in render(record_titled("トンネル🚇の設計"), ".html").decode()
    assert any("U+1F687" in each.message.problem.describe("ja") for each in given)


def test_rare_characters_that_the_fonts_have_give_no_warning():
    calculation, _ = blank(Text.literal("髙﨑𠮷①㎟℃葛\U000e0100 Ōsaka ΣΔφϕ≦"))
    with warnings.catch_warnings(action="error", category=ReportWarning):
        assert "𠮷" in render(calculation.record(), ".html").decode()


def test_a_route_says_it_once_in_the_users_language_though_workers_write_the_reports(tmp_path, capsys):
    (tmp_path / "route.csv").write_text("name,joint.moment (kN*m)\n駅🚉,20\n", encoding="utf-8")
    files = [str(CASES / "bolted-joint.toml"), str(tmp_path / "route.csv")]
    options = ["-o", str(tmp_path / "out"), "--all", "--format", "html", "--jobs", "2", "--lang", "ja"]
    assert run(["route", *files, *options]) == 0
    said = [line for line in capsys.readouterr().err.splitlines() if "U+1F689" in line]
    assert len(said) == len(set(said)) >= 1
    assert all(line.startswith("注意：") and "〓" in line for line in said)
