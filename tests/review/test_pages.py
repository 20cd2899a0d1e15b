"""A PDF's pages, read by their map. The PDFs are spoiled in the two ways that one can be: as written, and later."""

import io
import random
import re

import pypdf
import pytest
from pages_by_map import read_by_map
from pypdf.annotations import FreeText
from review.small_design import design, run

from liningcalc.api import OwnChecks, cos, sin
from liningcalc.report import pdf
from liningcalc.report.output import render
from liningcalc.review.loading import open_document
from liningcalc.review.pages import check_pages
from liningcalc.review.verify import verify


@pytest.fixture
def verified(tmp_path):
    def verify_bytes(content):
        (path := tmp_path / "report.pdf").write_bytes(content)
        return verify(open_document(path), run)

    return verify_bytes


def saved_again(content, change=lambda writer: None):
    writer, buffer = pypdf.PdfWriter(clone_from=io.BytesIO(content)), io.BytesIO()
    change(writer)
    writer.write(buffer)
    return buffer.getvalue()


def test_a_japanese_report_verifies(verified):
    assert verified(render(design(), ".pdf", "ja")).faults == []


def test_a_pdf_saved_again_and_commented_on_verifies(written, verified):
    found = verified(
        saved_again(written, lambda writer: writer.add_annotation(1, FreeText(text="?", rect=(9, 9, 50, 50))))
    )
    assert found.faults == []
    assert [(each.kind, each.page) for each in found.findings] == [("comment", 2)]


def test_every_number_and_verdict_that_the_pages_could_misprint_is_named(written, tmp_path):
    """As if a template had printed it wrong, so that the map agrees with the page."""
    (path := tmp_path / "report.pdf").write_bytes(written)
    document, found = open_document(path), read_by_map(path)
    assert list(check_pages(document, found)) == []
    kinds = set()
    for text_run in (text_run for page in found["pages"] for text_run in page["runs"] if text_run[2] >= 0):
        right, (kind, _, id) = text_run[0], found["marks"][text_run[2]].partition(" ")
        for token in re.finditer(r"\d|OK", right):
            wrong = "NG" if token[0] == "OK" else str((int(token[0]) + 1) % 10)
            text_run[:2] = [right[: token.start()] + wrong + right[token.end() :]] * 2
            assert {fault.id for fault in check_pages(document, found)} == {id or "verdict"}
            kinds.add(kind.partition(":")[0])
        text_run[:2] = right, right
    assert kinds == {"value", "line", "reduced", "condition", "cell", "verdict", "summary", "overall"}


def test_a_report_that_prints_a_wrong_number_and_drops_a_verdict(monkeypatch, verified):
    lay_out = pdf.lay_out

    def spoiled(markup, *arguments):
        assert "8.457" in markup and "summary check.depth" in markup
        return lay_out(markup.replace("8.457", "8.157").replace('data-proof="summary check.depth"', ""), *arguments)

    monkeypatch.setattr(pdf, "lay_out", spoiled)
    faults = {(fault.id, fault.kind) for fault in verified(render(design(), ".pdf", "en")).faults}
    assert {("stress", "misprinted"), ("check.depth", "not_printed")} <= faults


def test_pages_of_one_design_around_the_record_of_another(verified):
    found = verified(render(design({"depth": "300 mm"}), ".pdf", "en", attached=design()))
    assert found.faults[0].id == "input.depth"
    assert {"check.bending", "verdict", "moments"} <= {fault.id for fault in found.faults}


def digits_on(page):
    """For each digit in a page's content: its offset, and the code of another digit in the same font."""
    codes = {}
    for name, font in page["/Resources"]["/Font"].items():
        pairs = re.findall(rb"<([0-9a-f]{4})> ?<003[0-9]>", font["/ToUnicode"].get_data())
        codes[name.encode()] = dict(zip(pairs, pairs[1:] + pairs[:1], strict=True)) if len(pairs) > 1 else {}
    for token in re.finditer(rb"(/\S+) \S+ Tf|<([0-9a-f]+)>", page.get_contents().get_data()):
        if token[1]:
            others = codes[token[1]]
        for at in range(*token.span(2), 4):
            if other := others.get(token.string[at : at + 4]):
                yield at, other


def with_digit_changed(content, number, at, other):
    def change(writer):
        stream = writer.pages[number]["/Contents"]
        stream.set_data(stream.get_data()[:at] + other + stream.get_data()[at + 4 :])

    return saved_again(content, change)


def test_one_digit_changed_in_the_finished_pdf(written, verified):
    pages = pypdf.PdfReader(io.BytesIO(written)).pages
    places = [(number, *place) for number, page in enumerate(pages) for place in digits_on(page)]
    for number, at, other in random.Random(1).sample(places, 6):
        faults = verified(with_digit_changed(written, number, at, other)).faults
        assert faults and all(f"age {number + 1} " in fault.text.en for fault in faults)


def test_text_laid_over_a_page_and_a_page_taken_out(written, verified):
    overlaid = saved_again(written, lambda writer: writer.pages[0].merge_page(writer.pages[-1]))
    assert "inserted" in {fault.kind for fault in verified(overlaid).faults}
    shorter = saved_again(written, lambda writer: writer.remove_page(2))
    assert [fault.kind for fault in verified(shorter).faults] == ["page_count"]


def test_a_firms_own_templates_verify(tmp_path, verified):
    (tmp_path / "cover.html").write_text(
        '<section class="cover"><h1>Firm 42</h1><p>No. 1</p><p class="cut">office 1234567890 1234567890</p></section>'
    )
    (tmp_path / "custom.css").write_text(
        """
        @page { size: A3 landscape; @top-center { content: "Firm 42" } }
        body::before { content: "DRAFT 2"; position: fixed; top: 30%; font-size: 90pt; transform: rotate(-30deg) }
        h1, h2 { text-transform: uppercase; letter-spacing: 0.1em }
        .cut { width: 20mm; white-space: nowrap; overflow: hidden; text-overflow: ellipsis }
        """
    )
    assert verified(render(design(), ".pdf", "en", tmp_path)).faults == []


def test_powers_of_sines_and_of_ten_verify_as_they_are_typeset(tmp_path):
    sheet = OwnChecks("ﬁ fit Ａ１ ㎡ ①➀ 1〜2～3 …⋯")
    force, angle = sheet.input("force", "P", "-2.5e7 kN", "force"), sheet.input("angle", "θ", "30 deg", "angle")
    sheet.step("part", "Q", force * cos(angle * sin(angle) ** 3) ** 2 * 1e-6, "MN", "part")
    sheet.write(tmp_path / "own.pdf", "ja")
    assert verify(open_document(tmp_path / "own.pdf"), run).faults == []
