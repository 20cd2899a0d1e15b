"""The Word document: the same content as the PDF, in Word's own structures, and valid."""

import io
import json
import math
import os
import random
import re
import shutil
import subprocess
from collections import Counter
from functools import cache
from pathlib import Path

import docx
import lxml.html
import numpy as np
import pypdfium2
import pytest
from openxml_audit import OpenXmlValidator
from PIL import Image
from report_specimen import blank, given, specimen
from word_reading import equations, find, keyed, part, parts, styled, text

import liningcalc
from liningcalc.report import document, fonts
from liningcalc.report.assets import Assets
from liningcalc.report.outline import Outline
from liningcalc.report.output import render
from liningcalc.trace import expression as x
from liningcalc.trace.entries import Column, Step
from liningcalc.trace.storage import from_data
from liningcalc.trace.text import Text
from liningcalc.trace.working import working

CASES = Path(__file__).parents[2] / "cases"


@cache
def written(language="both"):
    return render(specimen(), ".docx", language)


@pytest.fixture(scope="module")
def volume(tmp_path_factory):
    """Its record, and its document as the Python interface writes it."""
    folder = tmp_path_factory.mktemp("設計")
    for name in ("bolted-joint.toml", "wall-hinge-joint.toml"):
        shutil.copy(CASES / name, folder)
    cases = 'format = 1\nkind = "volume"\ncases = ["bolted-joint.toml", "wall-hinge-joint.toml"]\n'
    (folder / "volume.toml").write_text(cases, encoding="utf-8")
    result = liningcalc.load(folder / "volume.toml").calculate()
    result.write(folder / "計算書.docx")
    result.write(folder / "record.json")
    return from_data(json.loads((folder / "record.json").read_bytes())), (folder / "計算書.docx").read_bytes()


def bare(words):
    """Word draws an equation's brackets, and spaces it, by itself."""
    return re.sub(r"[\s()|]", "", words).replace("⋅", "·")


def assert_same_words(record, language, content):
    page = lxml.html.fromstring(document.for_print(record, language, Assets())).body
    body, notes = part(content), part(content, "footnotes")
    # Word counts pages, headings and footnotes.
    for run in find(body, "//w:r[w:instrText[contains(., 'PAGEREF') or contains(., 'NOTEREF')]]"):
        run.getparent().remove(run.getnext().getnext())
    for digits in page.xpath("//*[self::h1 or self::h2 or self::h3]/span[@class='digits']"):
        digits.drop_tree()
    for call in page.find_class("call"):
        call.text = "*"
    printed = []
    for note in page.find_class("footnote"):
        printed.append(bare(re.sub(r"^\*\d+", "", note.text_content())))
        note.drop_tree()
    assert [bare(text(note)) for note in find(notes, "w:footnote[not(@w:type)]")] == printed
    assert Counter(bare(text(body))) == Counter(bare(page.text_content()))
    # What floats to the right is read later in Word. All else is in the same order.
    rest = bare(text(body))
    for floating in page.find_class("source") + page.find_class("verdict"):
        assert bare(floating.text_content()) in rest
        floating.drop_tree()
    at = 0
    for words in map(bare, page.itertext()):
        found = rest.find(words, at)
        assert 0 <= found - at < 300, words
        at = found + len(words)


@pytest.mark.parametrize("language", ["ja", "en"])
def test_it_holds_the_words_and_numbers_of_the_pdf(language):
    assert_same_words(specimen(), language, written(language))


def test_a_volume_holds_them_too(volume):
    record, content = volume
    assert_same_words(record, "both", content)


def test_it_is_valid_ooxml(tmp_path):
    (path := tmp_path / "a.docx").write_bytes(written())
    assert [str(error) for error in OpenXmlValidator().validate(path).errors] == []


def test_the_same_record_gives_the_same_bytes():
    assert render(specimen(), ".docx") == written()


def test_headings_captions_and_pages_are_words_own():
    opened = docx.Document(io.BytesIO(written("en")))
    by_style = {}
    for paragraph in opened.paragraphs:
        by_style.setdefault(paragraph.style.name, []).append(paragraph.text)
    assert by_style["Heading 2"] == ["Conditions", "Formulas", "Checks"]
    assert "Figure\xa02-1\u2003Specimen figure" in by_style["Caption"]
    assert opened.styles["Heading 2"].element.xpath("w:pPr/w:outlineLvl/@w:val") == ["1"]
    assert opened.core_properties.title == "Specimen tunnel: lining design"
    assert {(round(each.page_width.mm), round(each.page_height.mm)) for each in opened.sections} == {(210, 297)}
    assert opened.sections[0].first_page_header.paragraphs[0].text == ""
    assert opened.sections[-1].header.paragraphs[0].text == "Specimen tunnel: lining design\t3. Appendix"
    codes = opened.sections[-1].footer._element.xpath(".//w:instrText/text()")
    assert [code.strip() for code in codes] == ["PAGE", "NUMPAGES"]


def test_every_field_is_closed_and_every_link_leads_somewhere(volume):
    body = part(volume[1])
    marks = find(body, "//w:bookmarkStart/@w:name")
    codes = [code.split() for code in find(body, "//w:instrText/text()")]
    targets = {code[1] for code in codes if code[0] in ("REF", "PAGEREF", "NOTEREF")}
    assert len(set(marks)) == len(marks)
    assert targets and targets | set(find(body, "//w:hyperlink/@w:anchor")) <= set(marks)
    assert Counter(find(body, "//w:fldChar/@w:fldCharType")) == dict.fromkeys(("begin", "separate", "end"), len(codes))
    assert [code[0] for code in codes].count("TOC") == 1
    assert [code[0] for code in codes].count("SEQ") == len(styled(body, "Caption") + styled(body, "Step"))
    assert styled(body, "Heading3") and not find(body, "//w:numId[@w:val='0']")


def test_a_list_of_inputs_can_break_between_its_items(volume):
    assert ",&ensp;" in document.for_print(volume[0], "both", Assets())
    assert ",\u2002" not in "".join(find(part(volume[1]), "//w:t/text()"))


def test_a_reference_stays_whole_and_apart_from_the_value_before_it(volume):
    body = part(volume[1])
    assert find(body, "//w:noBreakHyphen")
    assert not [each for each in find(body, "//w:t/text()") if re.search(r"(\(|表\s)\d+-\d", each)]
    assert all("\N{EM SPACE}" in text(each) for each in styled(body, "Definition"))


def test_header_rows_repeat():
    grids = lxml.html.fromstring(document.for_print(specimen(), "both", Assets())).xpath("//thead")
    headers = find(part(written()), "//w:tr[w:trPr/w:tblHeader]")
    assert [bare(text(row)) for row in headers] == [bare(each.text_content()) for each in grids] != []


def test_figures_are_sharp_and_need_no_font(volume):
    sizes = [int(each) / 914400 for each in find(part(volume[1]), "//wp:extent/@cx")]
    rasters = [Image.open(io.BytesIO(each)) for each in parts(volume[1], r"word/media/.*\.png")]
    assert min(image.width for image in rasters) / max(sizes) > 299
    assert all(0.005 < (np.asarray(image.convert("L")) < 128).mean() < 0.3 for image in rasters)
    drawings = parts(volume[1], r"word/media/.*\.svg")
    assert drawings and not any(b"<text" in each for each in drawings)


def test_users_text_stays_text():
    typed = '</w:t><w:br/> & "{ PAGE }" ]]> <b>'
    words = Text.literal(typed)
    calculation, sheet = blank(words)
    sheet.section("section", words).table("table", [Column(words)], [[words]], title=words)
    opened = docx.Document(io.BytesIO(render(calculation.record(), ".docx")))
    assert opened.core_properties.title == typed
    assert [cell.text for cell in opened.tables[-1].columns[0].cells] == [typed, typed]


def test_what_changed_has_a_bar_in_the_margin():
    record = specimen()
    step = next(each for each in record.of_type(Step) if each.symbol == "M_ud")
    body = part(render(record, ".docx", changed={step.id}))
    barred = find(body, "//w:p[w:pPr/w:pBdr/w:left/@w:val='single']")
    assert [text(each).partition(")")[0] for each in barred] == [f"({Outline(record).numbers[step.id].digits}"]


def random_formulas(seed, count):
    chance = random.Random(seed)
    calculation, sheet = blank()
    names = ("a", "b_in", "f'_ck", "σ_1", "k_to")
    leaves = [given(sheet, f"v{at}", name, f"{chance.uniform(0.2, 3):.3f}") for at, name in enumerate(names)]

    def grown(depth):
        if not depth:
            return chance.choice(leaves)
        one, other = grown(depth - 1), grown(chance.randrange(depth))
        return chance.choice(
            [
                lambda: one + other - grown(depth - 1),
                lambda: one * other,
                lambda: -one,
                lambda: one / (abs(other) + 1),
                lambda: x.sqrt(abs(one - abs(other)) + 1),
                lambda: one**2,
                lambda: x.cos(one / (1 + one**2)) ** 2,
                lambda: x.minimum(one, other) + x.maximum(other, 1),
            ]
        )()

    for index in range(count):
        sheet.step(f"s{index}", "y", 1 + grown(chance.randint(1, 4)), title=Text.literal("y"))
    return calculation.record(), {each.symbol.replace("'", "′"): each.si for each in leaves}


def worked(record, content):
    """Each step with the sides of its equation. Of a choice, those of the branch taken."""
    found, numbers = equations(part(content)), Outline(record).numbers
    for step in record.of_type(Step):
        if (number := numbers.get(step.id)) and number.series == "step":
            lines = found[number.digits]
            start = max((at + 1 for at, line in enumerate(lines) if line.startswith("«")), default=0)
            yield step, "".join(lines[start:]).split("=")[1:]


def test_each_equation_in_symbols_has_the_value_of_the_records_formula():
    record, symbols = random_formulas(seed=7, count=40)
    content = render(record, ".docx", "en")
    steps = list(worked(record, content))
    assert len(steps) == 40 and find(part(content), "//m:eqArr"), "some are long enough to be broken"
    for step, sides in steps:
        assert keyed(sides[0], symbols) == pytest.approx(step.si, rel=1e-12), sides[0]
        assert keyed(sides[1]) == pytest.approx(working(step).line.si, rel=1e-12), sides[1]


def test_each_equation_in_numbers_gives_the_records_result(volume):
    count = 0
    for record, content in (volume, (specimen(), written())):
        for step, sides in worked(record, content):
            result = math.radians(float(working(step).result)) if step.unit == "deg" else float(working(step).result)
            assert keyed(sides[-1].partition("«")[0]) == pytest.approx(result, rel=1e-12)
            for side in (side for side in sides[:-1] if "symbols" not in side):
                assert keyed(side) == pytest.approx(result, rel=2e-3), step.id
                count += 1
    assert count > 30


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    """As LibreOffice sets them, with the report's own font for the Japanese."""
    if not (office := shutil.which("soffice")):
        pytest.skip("LibreOffice is not installed")
    folder = tmp_path_factory.mktemp("office")
    (folder / "a.docx").write_bytes(written())
    font = f"<dir>{fonts.SANS.path.parent}</dir><cachedir>{folder}</cachedir>"
    (folder / "fonts.conf").write_text(f"<fontconfig><include>/etc/fonts/fonts.conf</include>{font}</fontconfig>")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "pdf", "--outdir", folder, folder / "a.docx"]
    subprocess.run(
        command, check=True, capture_output=True, env=os.environ | {"FONTCONFIG_FILE": f"{folder}/fonts.conf"}
    )
    return [page.get_textpage() for page in pypdfium2.PdfDocument((folder / "a.pdf").read_bytes())]


def test_libreoffice_reads_every_equation_and_sets_it_inside_the_margins(pages):
    whole = "".join(page.get_text_range() for page in pages)
    assert "¿" not in whole, "its mark for an equation that it cannot parse"
    assert all(working(step).result in whole for step in specimen().of_type(Step))
    right = max(page.get_charbox(at)[2] for page in pages for at in range(page.count_chars()))
    assert right < (210 - 15) * 72 / 25.4


def test_the_contents_give_the_pages_on_which_libreoffice_sets_the_headings(pages):
    body = part(written())
    entries = [find(each, ".//w:t/text()") for each in styled(body, "TOC1") + styled(body, "TOC2")]
    assert len(entries) == 6
    for digits, *title, page in entries:
        # Below the running head, which names the chapter too.
        below = pages[int(page) - 1].get_text_bounded(top=790)
        assert re.search(rf"{re.escape(digits)}\.?{re.escape(bare(''.join(title)))}", bare(below)), digits


def test_a_short_formula_in_a_narrow_column_stays_on_one_line():
    calculation, sheet = blank()
    p, span = given(sheet, "p", "p", "2"), given(sheet, "L", "L", "3")
    columns = [Column(Text.literal("Problem")), Column(Text.literal("f"))]
    sheet.table("table", columns, [[Text.literal("A long remark. " * 12), p * span**2 / 12]], title=Text.literal("T"))
    body = part(render(calculation.record(), ".docx"))
    assert len(styled(body, "TableEquation")) == 1 and not find(body, "//m:eqArr")
    assert sum(map(int, find(body, "(//w:tbl)[last()]//w:gridCol/@w:w"))) <= 172 / 25.4 * 1440 + 20
