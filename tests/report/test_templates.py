import io
import re
from pathlib import Path

import pytest
from pypdf import PdfReader
from report_specimen import blank, given

from liningcalc.report.assets import Assets
from liningcalc.report.output import render
from liningcalc.trace.problems import Refusal

LOGO = """<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30">
<text y="20" font-family="Report Sans">龍</text></svg>"""


@pytest.fixture
def record():
    calculation, sheet = blank()
    given(sheet, "a", "a", "1")
    return calculation.record()


@pytest.fixture
def firm(tmp_path):
    (tmp_path / "firm").mkdir()
    return tmp_path / "firm"


def write(folder, files):
    for name, content in files.items():
        (folder / name).write_text(content, encoding="utf-8")


def test_the_example_in_the_manual(record, firm):
    manual = (Path(__file__).parents[2] / "docs/templates.md").read_text(encoding="utf-8")
    files = dict(re.findall(r"`firm/([\w.]+)`:\n\n```\w+\n(.*?)```", manual, flags=re.DOTALL))
    assert set(files) == {"cover.html", "custom.css"}
    write(firm, files | {"logo.svg": LOGO})
    pages = PdfReader(io.BytesIO(render(record, ".pdf", templates=firm))).pages
    assert "龍" in pages[0].extract_text()
    assert "Approved" not in pages[0].extract_text()
    assert "社外秘" in pages[1].extract_text()
    assert 'src="data:image/svg+xml;base64,' in render(record, ".html", templates=firm).decode()


@pytest.mark.parametrize("url", ["{outside}", "../outside.svg", "asset:../outside.svg", "asset:missing.svg"])
def test_a_template_loads_nothing_from_outside_its_folder(record, firm, url):
    outside = firm.parent / "outside.svg"
    outside.write_text(LOGO, encoding="utf-8")
    write(firm, {"cover.html": f'<img src="{url.format(outside=outside.as_uri())}">'})
    with pytest.raises(Refusal, match="not a file in the folder of templates"):
        render(record, ".pdf", templates=firm)


def test_only_asset_urls_are_served(firm):
    write(firm, {"custom.css": "", "logo.svg": LOGO})
    assert Assets(firm).read("asset:logo.svg") == (LOGO.encode(), "image/svg+xml")
    with pytest.raises(Refusal):
        Assets(firm).read((firm / "logo.svg").as_uri())


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("<p>\n{{ project.titel }}", "titel"),
        ("<p>\n{% if %}", "Expected an expression"),
        ("\n{{ 1 + project.number }}", "unsupported"),
    ],
)
def test_a_faulty_template_is_named_with_its_line(record, firm, content, reason):
    write(firm, {"cover.html": content})
    with pytest.raises(Refusal, match=rf"cover\.html: line 2: .*{reason}"):
        render(record, ".html", templates=firm)


def test_a_folder_that_replaces_nothing_is_refused(record, firm):
    write(firm, {"covr.html": ""})
    with pytest.raises(Refusal, match=r"no file that replaces a template.*cover\.html"):
        render(record, ".html", templates=firm)
    with pytest.raises(Refusal, match="no such folder"):
        render(record, ".html", templates=firm / "absent")
