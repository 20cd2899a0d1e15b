"""A volume's files, read back with other programs than those that wrote them."""

import io
import re
from pathlib import Path

import docx
import openpyxl
import pypdf
import pypdfium2
import pytest

from liningcalc.cli.app import run
from liningcalc.report import pdf
from liningcalc.report.assets import Assets
from liningcalc.report.volume.sheaves import Sheaves

JOINT = (Path(__file__).parents[2] / "cases/bolted-joint.toml").read_text(encoding="utf-8")
VOLUME = """format = 1
kind = "volume"
cases = [{ file = "a.toml", title = "North" }, { file = "継手.toml", title = "South" }]
project.revisions = [{ revision = "B", date = 2026-05-20, description = "Second thoughts" }]
"""


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """A failing volume, and its PDF."""
    folder = tmp_path_factory.mktemp("volume")
    for name, text in (("a", JOINT), ("継手", JOINT.replace("30 kN*m", "90 kN*m")), ("volume", VOLUME)):
        (folder / f"{name}.toml").write_text(text, encoding="utf-8")
    assert run(["report", str(folder / "volume.toml"), "-o", str(folder / "v.pdf"), "--lang", "en"]) == 1
    return folder


@pytest.fixture(scope="module")
def pages(made):
    with pypdfium2.PdfDocument(made / "v.pdf") as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def test_pages_are_numbered_through(pages):
    assert [re.findall(r"\b(\d+) / (\d+) liningcalc", text) for text in pages] == [
        [],
        *([(str(number), str(len(pages)))] for number in range(2, len(pages) + 1)),
    ]


def test_the_front_says_what_fails(pages):
    assert "Second thoughts" in pages[1] and ".toml" not in pages[0]
    assert re.search("Overall verdict NG", pages[2]) and "Parts that fail: South." in pages[2]


def test_contents_bookmarks_and_links_agree_with_the_pages(made, pages):
    reader = pypdf.PdfReader(made / "v.pdf")
    chapters = {
        item.title: reader.get_destination_page_number(item) for item in reader.outline if isinstance(item, dict)
    }
    numbered = {title: page for title, page in chapters.items() if title[0].isdigit()}
    assert [title for title in numbered if title.endswith("th")] == ["3 North", "4 South"]
    numbers = {page.indirect_reference.idnum: index for index, page in enumerate(reader.pages)}
    linked = [{numbers[link.get_object()["/Dest"][0].idnum] for link in p.get("/Annots", [])} for p in reader.pages]
    for title, page in numbered.items():
        assert title.replace(" ", ". ", 1) in pages[page]
        assert re.search(rf"{title}[ .]*{page + 1}\b", pages[1]) and page in linked[1]
    # The second case's symbols lead back to the conditions that it shares.
    assert min(set().union(*linked[numbered["4 South"] :])) < numbered["3 North"]
    for title, first in ((each, numbered[each]) for each in ("3 North", "4 South")):
        own = re.search(r"Opening of the joint [^A-Z]*(?:OK|NG) (\d+)", pages[first])
        assert own[0] in " ".join(pages[2:4]) and "Opening of the joint" in pages[int(own[1]) - 1], title
        assert int(own[1]) - 1 > first


def test_it_carries_its_files_and_verifies(made):
    attached = pypdf.PdfReader(made / "v.pdf").attachments
    assert attached["volume.toml"] == [(made / "volume.toml").read_bytes()] and "record.json" in attached
    assert run(["verify", str(made / "v.pdf")]) == 0


def test_binding_gives_the_same_bytes_again():
    fonts = '@font-face { font-family: F; src: url("asset:fonts/sans.otf") } html { font-family: F }'
    style = f"<html><head><style>{fonts} @page {{ @top-right {{ content: counter(pages) }} }}</style></head><body>"
    markup = "<!-- sheaf -->".join([style, '<a href="#b">to b</a>', '<h1 id="b">b</h1>', "</body></html>"])
    one, other = (pdf.write(markup, Assets(), [pdf.Enclosure("record.json", b"{}", "Data")]) for _ in range(2))
    assert one == other and len(pypdf.PdfReader(io.BytesIO(one)).pages) == 2


def test_other_formats(made):
    for suffix in ("html", "xlsx", "docx"):
        assert run(["report", str(made / "volume.toml"), "-o", str(made / f"v.{suffix}"), "--lang", "en"]) == 1
    markup = (made / "v.html").read_text(encoding="utf-8")
    ids = re.findall(r'<\w+ [^>]*?\bid="([^"]+)"', markup)
    assert len(ids) == len(set(ids)) and "Parts that fail: South." in markup
    cells = [
        cell for row in openpyxl.load_workbook(made / "v.xlsx", data_only=True).worksheets[0].values for cell in row
    ]
    assert "NG" in cells and "check.継手.service.main.joint_bolts" in cells
    paragraphs = docx.Document(made / "v.docx").paragraphs
    headings = [each.text.split()[-1] for each in paragraphs if each.style.name == "Heading 1"]
    assert [each for each in headings if each.endswith("th")] == ["North", "South"]


def test_the_count_of_pages_follows_a_firms_margin():
    style = '<style>@page { @top-right { content: counter(page) "/" counter(pages) } }</style></head>'
    sheaves = Sheaves.of("<!-- sheaf -->".join([style, "cover", "case", ""]))
    hidden = "@top-right { visibility: hidden"
    assert hidden in sheaves.markup(1, 3, {})[0] and hidden not in sheaves.folios(5)


def test_a_firms_templates_of_the_first_release(made):
    firm = Path(__file__).parent / "templates-0.1.0"
    output = made / "firm.html"
    assert run(["report", str(made / "volume.toml"), "-o", str(output), "--templates", str(firm), "--lang", "en"]) == 1
    markup = output.read_text(encoding="utf-8")
    assert "Input files: volume.toml" in markup and "Parts that fail: South." in markup
    assert markup.count('data-proof="overall"') == 1
