"""A check that fails in many cases: the summary stays short, and no failure is lost."""

import re

import pytest
from pages_by_map import read_by_map
from pypdf import PdfReader
from report_specimen import blank, given

from liningcalc.report.output import render
from liningcalc.review.loading import open_document
from liningcalc.review.pages import check_pages
from liningcalc.trace.text import Text

DEMANDS = {f"r{number}": 60 + number for number in range(130)}
FAILING = {name: demand / 100 for name, demand in DEMANDS.items() if demand > 100}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    calculation, sheet = blank()
    limit = given(sheet, "limit", "M_u", "100", "kN*m")
    for number, (name, demand) in enumerate(DEMANDS.items()):
        stage = Text("使用時", "service") if number % 2 else Text("完成時", "completed")
        own = sheet.under("row").branch(name, Text.joined(stage, Text.literal(name)))
        own.check("bending", given(own, name, "M", str(demand), "kN*m"), limit, title=Text("曲げ", "Bending"))
    (path := tmp_path_factory.mktemp("failures") / "report.pdf").write_bytes(render(calculation.record(), ".pdf", "en"))
    return path


def test_the_summary_has_the_worst_and_the_appendix_has_all(path):
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]
    (summary,) = (page for page in pages if "Overall verdict" in page)
    assert "r129" in summary
    assert "r128" not in summary.partition("The cases that fail")[0]
    assert f"the worst of {len(FAILING)} cases" in summary
    listed = re.findall(r"(r\d+) \((\d\.\d+)\)", " ".join(pages))
    assert sorted((name, float(digits)) for name, digits in listed) == sorted(FAILING.items())


@pytest.mark.parametrize(("old", "new"), [("(1.500)", "(1.050)"), ("r90(1.500)", ""), ("r90(", "r9(")])
def test_a_template_that_misprints_or_drops_a_failure_is_caught(path, old, new):
    document, found = open_document(path), read_by_map(path)
    assert list(check_pages(document, found)) == []
    (run,) = (run for page in found["pages"] for run in page["runs"] if old in run[0])
    run[0] = run[1] = run[0].replace(old, new)
    assert [fault.id for fault in check_pages(document, found)] == ["check.r90.bending"]


def test_a_template_that_drops_the_list_is_caught(path):
    document, found = open_document(path), read_by_map(path)
    for page in found["pages"]:
        page["runs"] = [run for run in page["runs"] if not found["marks"][run[2]].startswith("failures")]
    assert len(list(check_pages(document, found))) == len(FAILING) - 1
