"""Figures float to the next page, so that no page is left half empty."""

import pytest
from report_specimen import PAPER, blank, given

from liningcalc.report import document, laid_out, pdf
from liningcalc.report.assets import Assets
from liningcalc.trace.entries import Column
from liningcalc.trace.figure import Line, Panel
from liningcalc.trace.text import Text

TITLE, SQUARE = Text("値", "Value"), Panel((Line(((0, 0), (1, 1))),))


class Report:
    """A page that is more than half full, and then what the test adds."""

    def __init__(self, folder, monkeypatch):
        self.folder, self.layouts = folder, 0
        self.calculation, chapter = blank()
        self.sheet = chapter.section("first", Text("節", "Section"))
        self.value = given(self.sheet, "a", "a", "1")
        self.figure("first", 70)
        erratum = PAPER.eq(1).with_note(Text("誤植", "A misprint"))
        self.sheet.step("before", "b", 2 * self.value, source=erratum, title=TITLE)
        self.sheet.step("between", "b", 2 * self.value, title=TITLE)
        guarded_fonts = pdf.guarded_fonts

        def counted(weasyprint):
            self.layouts += 1
            return guarded_fonts(weasyprint)

        monkeypatch.setattr(pdf, "guarded_fonts", counted)

    def figure(self, name, height):
        self.sheet.figure(name, SQUARE, height=height, title=TITLE)

    def steps(self, count):
        for index in range(count):
            self.sheet.step(f"after{index}", "c", self.value / (index + 3), title=TITLE)

    def lay_out(self, styles=""):
        (self.folder / "custom.css").write_text(f"main > h1:first-of-type {{ break-before: page; }} {styles}")
        assets = Assets(self.folder)
        self.pages = pdf.lay_out(document.for_print(self.calculation.record(), "en", assets), assets).pages

    def place(self, id):
        (found,) = ((number, page.anchors[id][1]) for number, page in enumerate(self.pages) if id in page.anchors)
        return found

    def page(self, id):
        return self.place(id)[0]


@pytest.fixture
def report(tmp_path, monkeypatch):
    return Report(tmp_path, monkeypatch)


def test_the_text_after_a_figure_that_does_not_fit_fills_the_page_in_one_layout(report):
    report.figure("tall", 130)
    report.sheet.table("centred", [Column(TITLE, "a")], [[1.0]], title=TITLE)
    report.steps(12)
    report.lay_out()
    assert report.page("footnote:1") == report.page("before") == report.page("centred") == report.page("after0")
    assert report.page("tall") == report.page("after11") == report.page("before") + 1
    assert report.place("tall") < report.place("after11")
    assert laid_out.room_left(report.pages[report.page("before")]) < 100
    assert report.layouts == 1


def test_of_two_figures_the_one_that_fits_stays(report):
    report.figure("low", 40)
    report.figure("tall", 130)
    report.steps(2)
    report.lay_out()
    assert report.place("between") < report.place("low") < report.place("after0") < report.place("tall")
    assert report.layouts == 1


@pytest.mark.parametrize(("styles", "pages_between"), [("", 0), ("h1 { break-before: page; }", 1)])
def test_a_figure_stays_in_its_chapter(report, styles, pages_between):
    report.figure("tall", 130)
    report.steps(1)
    report.calculation.chapter("next", TITLE).step("last", "d", report.value / 4, title=TITLE)
    report.lay_out(styles)
    assert report.place("after0") < report.place("tall") < report.place("heading:3")
    assert report.page("heading:3") - report.page("tall") == pages_between
    assert report.layouts == 1


def test_a_figure_is_not_lost_at_the_end_of_the_report(report):
    report.figure("tall", 130)
    report.steps(1)
    report.lay_out()
    assert report.page("tall") == report.page("after0") + 1 == len(report.pages) - 1
    assert report.layouts == 1


def test_a_heading_is_not_left_alone_by_its_figure(report):
    report.sheet = report.sheet.section("second", TITLE)
    report.figure("tall", 130)
    report.steps(1)
    report.lay_out(".float-place ~ .step { min-height: 150mm; }")
    assert report.page("heading:2.2") == report.page("tall") == report.page("between") + 1


def test_a_figure_stays_in_its_section(report):
    report.figure("tall", 130)
    report.steps(1)
    report.sheet.section("second", TITLE).step("last", "d", report.value / 4, title=TITLE)
    report.lay_out()
    assert report.place("after0") < report.place("tall") < report.place("heading:2.2")
    assert report.layouts == 1


@pytest.mark.parametrize(("styles", "layouts"), [("", 1), (".float { break-after: avoid; }", 2)])
def test_figures_and_tables_that_never_share_a_page_come_to_an_end(report, styles, layouts):
    for name in "abc":
        report.figure(name, 150)
        report.sheet.table(f"table_{name}", [Column(TITLE, "a")], [[1.0]] * (1 if name == "a" else 27), title=TITLE)
    report.lay_out(f"table {{ break-inside: avoid; }} {styles}")
    assert report.page("a") < report.page("b") < report.page("c") and len(report.pages) < 12
    assert report.layouts == layouts


def test_where_a_firms_styles_defeat_the_floats_figures_stay_in_the_text(report):
    report.figure("tall", 130)
    report.steps(12)
    report.lay_out("main { clear: none !important; } .step { display: flex; }")
    assert report.place("between") < report.place("tall") < report.place("after0")
