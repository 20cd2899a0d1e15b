"""What happens to every real submittal passes, and is listed."""

import json
import random

import pikepdf
import pytest
from pdf_tools import tool
from pypdf import PdfReader
from review.delivery import (
    annotate,
    bound,
    draw,
    edited,
    page_count,
    redraw_glyph,
    retype,
    rewrite,
    ring,
    sheet,
    text,
    told,
    where,
)
from review.small_design import design

from liningcalc.jobs.opening import open_any
from liningcalc.report.output import render
from liningcalc.review.verify import as_json, describe
from liningcalc.trace.problems import Refusal
from liningcalc.trace.storage import to_json

CLEAN = (
    "VERIFIED. The design's own verdict: OK (checks not made: 1). This is no signature, and no approval of the design."
)
GHOSTSCRIPT = "gs", "-q", "-sDEVICE=pdfwrite"
SAVED_AGAIN = {
    "qpdf": lambda old, new: ("qpdf", "--linearize", "--object-streams=generate", "--recompress-flate", old, new),
    "qpdf, locked": lambda old, new: ("qpdf", "--encrypt", "", "owner", "256", "--", old, new),
    "MuPDF": lambda old, new: ("mutool", "clean", "-gggg", "-s", "-z", old, new),
    "Ghostscript": lambda old, new: (*GHOSTSCRIPT, "-dPDFSETTINGS=/ebook", "-o", new, old),
    "Poppler": lambda old, new: ("pdftocairo", "-pdf", old, new),
}


def last_line(found):
    return list(describe(found))[-1]


def listed(found):
    return {(each["kind"], each["page"]) for each in as_json(found)["additions"]}


@pytest.fixture
def through(written, tmp_path):
    """A tool's output. The original stays beside it, since some drop the attachments."""

    def run(command):
        (old := tmp_path / "original.pdf").write_bytes(written)
        tool(*command(old, tmp_path / "delivered.pdf"))
        return (tmp_path / "delivered.pdf").read_bytes()

    return run


@pytest.fixture(scope="module")
def second():
    return render(design({"depth": "250 mm"}), ".pdf", "ja")


def test_an_untouched_report_is_what_its_record_gives(written, delivered):
    found = delivered(written)
    assert last_line(found) == CLEAN and "byte for byte" in found.scope[-1].en


@pytest.mark.parametrize("name", SAVED_AGAIN)
def test_saved_again(through, delivered, name):
    found = delivered(through(SAVED_AGAIN[name]))
    assert last_line(found) == CLEAN and not listed(found)


def test_page_numbers_laid_over_by_qpdf(through, delivered, tmp_path):
    (numbers := tmp_path / "numbers").write_bytes(edited(sheet(""), draw(1, text("A-7", 540, 12))))
    found = delivered(through(lambda old, new: ("qpdf", old, "--overlay", numbers, "--repeat=1", "--", new)))
    assert last_line(found) == CLEAN and {kind for kind, _ in listed(found)} == {"margin"}


def test_fitted_to_other_paper(through, delivered):
    options = "-sPAPERSIZE=letter", "-dFIXEDMEDIA", "-dPDFFitPage"
    found = delivered(through(lambda old, new: (*GHOSTSCRIPT, *options, "-o", new, old)))
    assert found.passed and {kind for kind, _ in listed(found)} == {"rescaled"}


def test_text_turned_into_outlines_passes_and_says_what_that_costs(through, delivered):
    found = delivered(through(lambda old, new: (*GHOSTSCRIPT, "-dNoOutputFonts", "-o", new, old)))
    assert found.passed and last_line(found).startswith("PARTLY") and "outlines" in last_line(found)


def test_type_set_a_little_otherwise_passes_and_hides_no_redrawn_glyph(written, delivered):
    chance, page = random.Random(1), where(written, "33.83")[0]

    def drifted(operator, operands):
        if operator == "Tm":
            operands[4:] = (
                float(operands[4]) + chance.uniform(-0.6, 0.6),
                float(operands[5]) + chance.uniform(-0.4, 0.4),
            )
        return operands

    elsewhere = edited(written, rewrite(page, drifted))
    assert last_line(delivered(elsewhere)) == CLEAN
    assert "load" in {fault.id for fault in delivered(edited(elsewhere, redraw_glyph(page, "3", "8"))).faults}


def test_covers_a_divider_page_numbers_a_stamp_seals_and_a_comment(written, delivered, tmp_path):
    count, (_, x, y) = page_count(written), where(written, "Checked")
    marked = edited(
        written,
        *(draw(number, text(f"- {number + 40} -", 285, 12)) for number in range(1, count + 1)),
        draw(2, ring(25, 500)),
        draw(1, ring(x + 5, y - 30)),
        annotate(1, "Stamp", [x + 65, y - 50, x + 105, y - 10], ring(x + 85, y - 30)),
        annotate(3, "Text", [10, 600, 30, 620], Contents="荷重を確認"),
    )
    for name, content in {"report": marked, "cover": sheet("Submittal 12")}.items():
        (tmp_path / f"{name}.pdf").write_bytes(content)
    report, cover = tmp_path / "report.pdf", tmp_path / "cover.pdf"
    found = delivered(tool("qpdf", report, "--pages", cover, ".", "1-2", cover, ".", "3-z", cover, "--", "-"))
    own = [2, 3, *range(5, count + 3)]
    assert found.passed and as_json(found)["pages"] == own and found.not_vouched == [1, 4, count + 3]
    assert listed(found) == {("seal", 2), ("comment", 5), *(("margin", number) for number in own)}
    said = "\n".join(describe(found))
    assert "荷重を確認" in said and "- 41 -" in said and f"Not vouched for: page 1, 4, {count + 3}." in last_line(found)


@pytest.mark.parametrize("kind", ["Highlight", "Text", "Ink", "Square"])
def test_a_comment_over_our_content_passes_and_is_in_the_last_line(written, delivered, kind):
    page, x, y = where(written, "stiffness")
    box = [x + 5, y - 3, x + 25, y + 9]
    entries = {
        "Highlight": {"C": [1, 1, 0], "QuadPoints": [box[i] for i in (0, 3, 2, 3, 0, 1, 2, 1)]},
        "Text": {},
        "Ink": {"C": [1, 0, 0], "InkList": [[box[0], y + 3, box[2], y + 3]]},
        "Square": {"C": [1, 0, 0]},
    }[kind]
    found = delivered(edited(written, annotate(page, kind, box, Contents="Why?", **entries)))
    assert found.passed and listed(found) == {("comment_over", page)}
    assert f"look at page {page}." in last_line(found) and "Why?" in "".join(describe(found))


def test_two_reports_bound_in_one_file_are_each_verified(written, second, delivered):
    both = bound(sheet("Cover"), written, second, attach=lambda index, name: f"{index}_{name}")
    found = delivered(both)
    assert found.passed and [report.design_verdict for report in found.reports] == ["OK", "NG"]
    assert found.design_verdict == "NG" and found.not_vouched == [1]
    found = delivered(edited(both, retype(page := page_count(written) + 2, "設", "計")))
    assert told(found) == {("changed", page)} and [report.passed for report in found.reports] == [True, False]


def test_a_bound_report_whose_record_was_dropped_is_not_passed_over(written, second, delivered, tmp_path):
    (folder := tmp_path / "elsewhere").mkdir()
    first, other = folder / "first.pdf", folder / "second.pdf"
    first.write_bytes(written), other.write_bytes(second)
    both = tool("qpdf", first, "--pages", ".", other, "--", "-")
    found = delivered(both)
    assert [fault.kind for fault in found.faults] == ["no_record"] and found.not_vouched[0] == page_count(written) + 1
    assert delivered(both, records=[first, other]).passed
    (tmp_path / "b.json").write_bytes(to_json(design({"depth": "250 mm"})))
    found = delivered(both)
    assert found.passed and "b.json" in found.reports[1].scope[0].en


def test_a_dropped_record_is_taken_from_beside_the_pdf(written, delivered, tmp_path):
    bare = bound(sheet("Cover"), written)
    (tmp_path / "another.json").write_bytes(to_json(design({"depth": "250 mm"})))
    with pytest.raises(Refusal, match=r"no liningcalc record attached.*--record"):
        delivered(bare)
    (tmp_path / "delivered.json").write_bytes(to_json(design()))
    found = delivered(bare)
    assert found.passed and "dropped" in found.scope[0].en and "delivered.json" in found.scope[0].en
    assert not delivered(edited(bare, retype(2, "設", "計"))).passed


def test_attachments_renamed_and_doubled_give_one_record(written, delivered, tmp_path):
    def double(pdf):
        for name in list(pdf.attachments):
            content = pdf.attachments[name].get_file().read_bytes()
            del pdf.attachments[name]
            for copy in (f"{name} (1)", f"{name} (2)"):
                pdf.attachments[copy] = pikepdf.AttachedFileSpec(pdf, content)

    assert last_line(delivered(edited(written, double))) == CLEAN
    assert open_any(tmp_path / "delivered.pdf").data == json.loads(to_json(design()))


def test_the_marked_pdf_shows_each_page_beside_the_one_that_is_due(written, delivered, tmp_path):
    page, x, y = where(written, "0.2500")
    delivered(edited(written, draw(page, f"1 g {x} {y - 1} 30 9 re f")), marked=tmp_path / "marked.pdf")
    summary, shown = PdfReader(tmp_path / "marked.pdf").pages
    assert "VERIFICATION FAILED" in summary.extract_text()
    assert f"As delivered: page {page}" in shown.extract_text() and "0.2500" in shown.extract_text()
    for picture in shown.images:
        scale = picture.image.width / 595
        near = picture.image.crop([scale * each for each in (x - 10, 842 - y - 20, x + 40, 842 - y + 10)])
        assert any(red > 170 and green < 70 for _, (red, green, _) in near.getcolors(1 << 20))
    with pytest.raises(Refusal):
        delivered(written, marked=tmp_path / "delivered.pdf")
