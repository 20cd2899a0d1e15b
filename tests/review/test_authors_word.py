"""A PDF says which version printed it, and with which templates. Saying so must not buy a clean VERIFIED."""

import base64
import json
from dataclasses import replace
from pathlib import Path

import pikepdf
import pytest
from pypdf import PdfReader
from review.delivery import bound, draw, edited, reordered, retype, sheet, text, told, where
from review.small_design import design

from liningcalc.jobs import verifying
from liningcalc.jobs.reporting import write_report
from liningcalc.report import sandbox
from liningcalc.report.assets import BUILT_IN
from liningcalc.report.layout import layout_json
from liningcalc.report.output import render
from liningcalc.review.verify import describe
from liningcalc.trace.text import Catalogue

OLD = (Path(__file__).parents[1] / "formats/1/forces-check.pdf").read_bytes()
RUN_ATTACHED = verifying.run_attached
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18"/></svg>'


def last_line(found):
    return list(describe(found))[-1]


def with_layout(**fields):
    def change(pdf):
        layout = json.loads(pdf.attachments["layout.json"].get_file().read_bytes()) | fields
        pdf.attachments["layout.json"] = pikepdf.AttachedFileSpec(pdf, json.dumps(layout, separators=",:").encode())

    return change


def test_a_report_of_0_1_0_bound_and_then_altered(delivered, monkeypatch):
    monkeypatch.setattr(verifying, "run_attached", RUN_ATTACHED)
    numbered = edited(OLD, draw(3, text("- 43 -", 285, 12)))
    found = delivered(bound(sheet("Cover"), numbered, sheet("End"), attach=lambda _, name: name))
    assert found.passed and found.not_vouched == [1, 12] and [each.kind for each in found.findings] == ["margin"]
    assert last_line(found).startswith("PARTLY VERIFIED") and "words and figures" in last_line(found)

    altered = edited(OLD, retype(3, "照", "査"), draw(5, "1 g 60 400 480 200 re f"))
    kinds = told(delivered(reordered(altered, *range(1, 9), 10, 9)))
    assert {("retouched", 3), ("hidden", 5), ("moved", 9)} <= kinds


def test_claiming_another_version_says_how_little_was_established(written, delivered):
    page, x, y = where(written, "0.2500")
    found = delivered(edited(written, draw(page, f"{x - 5} {y + 3} 4 0.5 re f"), with_layout(version="0.1.0")))
    assert last_line(found).startswith("PARTLY VERIFIED") and "nothing is drawn over them" in last_line(found)


def test_claiming_templates_that_are_not_attached_says_so_too(written, delivered):
    found = delivered(edited(written, with_layout(templates={})))
    assert last_line(found).startswith("PARTLY VERIFIED") and "templates are not attached" in last_line(found)


def test_a_firms_templates_are_laid_out_again_and_trusted_only_when_given(tmp_path, delivered):
    (firm := tmp_path / "firm").mkdir()
    (firm / "cover.html").write_text('<section class="cover"><img src="asset:logo.svg"><p>Firm 42</p></section>')
    (firm / "logo.svg").write_text(LOGO)
    (firm / "fees.html").write_text("private")
    content = render(design(), ".pdf", "en", firm)
    found = delivered(content)
    assert found.passed and last_line(found).startswith("PARTLY VERIFIED") and "“Firm 42” (1)" in found.scope[-1].en
    layout = json.loads(PdfReader(tmp_path / "delivered.pdf").attachments["layout.json"][0])
    assert list(layout["templates"]) == ["cover.html", "logo.svg"]
    assert last_line(delivered(content, templates=firm)).startswith("VERIFIED. ")
    page, x, y = where(content, "0.2500")
    assert {each for _, each in told(delivered(edited(content, draw(page, f"{x - 5} {y + 3} 4 0.5 re f"))))} == {page}


def test_templates_that_hide_a_table_and_reword_a_step(tmp_path, delivered):
    (tmp_path / "custom.css").write_text("td, td * { color: white !important }")
    frame = (BUILT_IN / "report.html").read_text(encoding="utf-8")
    reworded = '{% filter replace("stiffness method", "exact method") %}<main>'
    frame = frame.replace("<main>", reworded).replace("</main>", "</main>{% endfilter %}")
    (tmp_path / "report.html").write_text(frame, encoding="utf-8")
    found = delivered(render(design(), ".pdf", "en", tmp_path))
    assert "hidden" in {fault.kind for fault in found.faults}
    assert [fault.id for fault in found.faults if fault.kind == "reworded"] == ["frame"]


@pytest.mark.parametrize(
    ("name", "template", "cause"),
    [("cover.html", "{{ record.__class__.__name__ }}", "unsafe"), ("../cover.html", "", "cannot be a file's name")],
)
def test_templates_from_a_pdf_are_confined(written, delivered, name, template, cause):
    found = delivered(edited(written, with_layout(templates={name: base64.b64encode(template.encode()).decode()})))
    assert found.faults[0].kind == "bad_templates" and cause in found.faults[0].text.en


def test_a_confined_template_cannot_use_a_path_that_our_objects_hold():
    with sandbox.confined():
        template = sandbox.environment().from_string("{{ words.path.exists() }}")
    with pytest.raises(Exception, match="unsafe"):
        template.render(words=Catalogue(sandbox.__file__))


def test_a_font_is_never_attached(tmp_path):
    (tmp_path / "custom.css").write_text('@font-face { font-family: Own; src: url("asset:own.otf") }')
    (tmp_path / "own.otf").write_bytes(b"licensed")
    assert json.loads(layout_json(b"", "ja", tmp_path, None))["templates"] == {}


def test_a_comparison_of_revisions_follows_from_the_two_records(tmp_path, delivered):
    old = design({"depth": "450 mm"})
    write_report(design(), tmp_path / "b.pdf", "en", against=replace(old, project=replace(old.project, revision="A")))
    content = (tmp_path / "b.pdf").read_bytes()
    found = delivered(content)
    assert last_line(found).startswith("VERIFIED. ")
    assert any(f"revision A, hash {old.origin.digest[:12]}" in line.en for line in found.scope)
    page = where(content, "450")[0]
    assert told(delivered(edited(content, retype(page, "450", "400")))) == {("changed", page)}
