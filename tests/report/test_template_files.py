"""What a firm's templates name works alike in the PDF, the HTML file and Word, or is refused alike."""

import base64
import io
import re

import docx
import pypdfium2
import pytest
from openxml_audit import OpenXmlValidator
from PIL import Image
from report_specimen import blank, given
from word_reading import find, part, parts, text

from liningcalc.report.assets import Assets
from liningcalc.report.output import render
from liningcalc.report.warning import ReportWarning
from liningcalc.trace.problems import Refusal

FORMATS = (".pdf", ".html", ".docx")
RED = (200, 30, 30)
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">{}</svg>'


def saved(form="PNG", mode="RGB", colour=RED):
    Image.new(mode, (40, 20), colour).save(file := io.BytesIO(), form)
    return file.getvalue()


def report(folder, files, suffix):
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    calculation, sheet = blank()
    given(sheet, "a", "a", "1")
    return render(calculation.record(), suffix, templates=folder)


def rule(name):
    return f'.{name}::after {{ content: "社外秘{name}"; }}\n'


SHEETS = ("marked", "imported", "nested", "linked", "wide", "jis")
PICTURES = (
    '<img src="asset:logo (1).png">',
    "<IMG alt='a > b' SRC='logo%20(1).png'>",
    '<img src="画像/R&amp;D.png">',
    '<img src="asset:names-logo.svg">',
    '<object data="asset:logo (1).png">none</object>',
)
FIRM = {
    "custom.css": "\ufeff" + rule("marked") + '@import "css/base.css";\n@import url(asset:jis.css) print, screen;',
    "css/base.css": "\ufeff@import 'more (2).css';\n" + rule("imported"),
    "css/more (2).css": rule("nested") + "/* @import 'absent.css'; url(absent.png) */",
    "linked.css": "\ufeff" + rule("linked"),
    "wide.css": rule("wide").encode("utf-16"),
    "jis.css": rule("jis").encode("cp932"),
    "cover.html": '\ufeff<link rel="stylesheet" href="asset:linked.css"><link href=wide.css rel=stylesheet>'
    + "".join(f'<p class="{name}"></p>' for name in SHEETS)
    + '<!-- <img src="absent.png"> -->'
    + "".join(f"<p>{each}</p>" for each in PICTURES),
    "logo (1).png": saved(),
    "画像/R&D.png": saved(),
    "names-logo.svg": SVG.format('<image href="logo (1).png" width="40" height="20"/>'),
}


def is_red(content):
    return Image.open(io.BytesIO(content)).convert("RGB").getpixel((10, 10)) == RED


def test_the_pdf_has_every_style_sheet_and_picture(tmp_path):
    page = pypdfium2.PdfDocument(report(tmp_path, FIRM, ".pdf"))[0]
    assert re.findall("社外秘([a-z]+)", page.get_textpage().get_text_range()) == list(SHEETS)
    assert len(list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))) == len(PICTURES)


def test_the_html_file_has_them(tmp_path):
    page = report(tmp_path, FIRM, ".html").decode()
    assert all(rule(name) in page for name in SHEETS)
    assert "\ufeff" not in page and "<link" not in page
    held = [base64.b64decode(each) for each in re.findall(r'(?i)<img [^\n]*?src="data:[^,]*,([^"]*)', page)]
    held = [base64.b64decode(re.search(b'base64,([^"]*)', each)[1]) if b"<svg" in each else each for each in held]
    assert list(map(is_red, held)) == [True] * len(PICTURES)


def test_word_has_them(tmp_path):
    content = report(tmp_path, FIRM, ".docx")
    assert re.findall("社外秘([a-z]+)", text(part(content))) == list(SHEETS)
    assert find(part(content), "//wp:extent/@cx") == [str(40 * 9525)] * len(PICTURES)
    assert all(map(is_red, parts(content, "word/media/.*")))


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"custom.css": '@import "absent.css";'}, "absent.css, which is not a file"),
        ({"cover.html": '<link rel="stylesheet" href="../outside.css">'}, "outside.css, which is not a file"),
        ({"custom.css": "@import 'a.css';", "a.css": "@import 'a.css';"}, "a.css loads itself"),
        ({"custom.css": b"\x81\x00\xff"}, "custom.css: The file is not text"),
        ({"cover.html": '<img src="a.png">', "a.png": saved()[:50]}, "a.png cannot be read"),
        ({"cover.html": '<img src="a.gif">', "a.gif": saved("GIF")}, "a.gif cannot be read"),
        ({"cover.html": '<img src="a.svg">', "a.svg": "<html/>"}, "a.svg cannot be read as SVG"),
        ({"cover.html": '<img src="a.css">', "a.css": ""}, "a.css cannot be read"),
        ({"cover.html": '<img src="data:image/png;base64,AAAA">'}, "data:image/png.* cannot be read"),
        ({"cover.html": '<img src="a.svg">', "a.svg": SVG.format('<image href="b.png"/>')}, "b.png, which is not"),
        ({"cover.html": '<p style="background: url(a (1).png)">', "a (1).png": b""}, r"a \(1\).png cannot be read"),
    ],
)
def test_what_cannot_be_loaded_is_refused_by_name(tmp_path, files, said, suffix):
    with pytest.raises(Refusal, match=said):
        report(tmp_path, files, suffix)


def test_word_takes_a_firms_styles_and_elements(tmp_path):
    css = """:root { --firm: #7a1f1f } h1 { color: var(--firm); font-family: "BIZ UDGothic" }
    @media screen { h1 { color: blue } } .row { display: flex } .hidden { display: none }
    @page { margin-left: 30mm; @bottom-right { content: "社外秘" } @top-center { content: url(logo.png) } }"""
    cover = """<section class="cover">one<ol><li>two<ul><li>three</ul></ol><hr><x-own>four <i>five</i></x-own>
    <div class="row"><div>six</div><img src="logo.png"></div><p class="hidden">never</p>
    <table><caption>seven</caption><tr><td rowspan="2">eight<td>nine<tr><td><table><tr><td>ten</table></table>
    <svg width="40" height="20"><rect width="40" height="20" fill="#c81e1e"/></svg></section>"""
    content = report(tmp_path, {"custom.css": css, "cover.html": cover, "logo.png": saved()}, ".docx")
    opened = docx.Document(io.BytesIO(content))
    assert text(part(content)).startswith("one1.two•threefour fivesixseveneightnineten")
    assert (str(opened.styles["Heading 1"].font.color.rgb), opened.styles["Heading 1"].font.name) == (
        "7A1F1F",
        "BIZ UDGothic",
    )
    assert round(opened.sections[-1].left_margin.mm) == 30
    assert opened.sections[-1].footer.paragraphs[0].text.endswith("\t社外秘")
    assert opened.sections[-1].header._element.xpath(".//w:drawing")
    assert [cell.text for cell in opened.tables[1].columns[0].cells] == ["eight", "eight"]
    assert list(map(is_red, parts(content, "word/media/.*"))) == [True, True]
    (path := tmp_path / "a.docx").write_bytes(content)
    assert [str(error) for error in OpenXmlValidator().validate(path).errors] == []


def test_word_says_that_it_leaves_out_a_background_image(tmp_path):
    with pytest.warns(ReportWarning, match="leaves out the background image asset:a.png"):
        report(tmp_path, {"custom.css": ".cover { background: url(a.png) }", "a.png": saved()}, ".docx")


def test_a_picture_from_bytes_is_converted_as_a_logo_is():
    assets = Assets()
    content, media_type = assets.read(assets.add_picture("平面図 (1).png", saved("JPEG", "CMYK", (55, 225, 225, 0))))
    image = Image.open(io.BytesIO(content))
    assert (media_type, image.mode) == ("image/jpeg", "RGB")
    assert image.getpixel((10, 10)) == pytest.approx(RED, abs=4)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"<svg", "cannot be read as SVG"),
        (SVG.format('<image href="b.png"/>').encode(), "refers to another file, b.png"),
    ],
)
def test_a_picture_from_bytes_is_refused_by_its_name(content, said):
    with pytest.raises(Refusal, match=f"plan.svg {said}"):
        Assets().add_picture("plan.svg", content)
