"""WeasyPrint's default styles, narrowed. If WeasyPrint changes them, report/default_styles.py must follow."""

import pytest

from liningcalc.report import laid_out, pdf
from liningcalc.report.assets import Assets
from liningcalc.report.default_styles import html_class
from liningcalc.report.engine import engine


def test_no_plain_element_is_given_a_pseudo_element():
    with engine() as weasyprint:
        assert hasattr(weasyprint.HTML, "_ua_stylesheets"), "WeasyPrint's HTML has no _ua_stylesheets to override"
        assert hasattr(weasyprint.html, "UA"), "weasyprint.html has no UA, the text of its default styles"
        source = html_class(weasyprint, "")(string="<p>a</p>")
        style_for = weasyprint.css.get_all_computed_styles(source)
    given = {pseudo for element, pseudo in style_for.get_computed_styles() if pseudo}
    assert not given, f"every element is styled for {given} again, and 1,000 rows of forces will pass 400 MB"


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("<ol><li>a</li></ol>", ["1.", "a"]),
        ('<p style="display: list-item; list-style: inside decimal; counter-reset: list-item 4">a</p>', ["a"]),
        ('<p>a<i style="float: footnote">b</i></p>', ["a", "1", "1.", "b"]),
    ],
)
def test_a_firms_own_lists_and_footnotes_keep_their_markers(body, words):
    face = '<style>@font-face { font-family: F; src: url("asset:fonts/sans.otf"); } html { font-family: F; }</style>'
    (page,) = pdf.lay_out(face + body, Assets()).pages
    assert {piece.words.strip() for piece in laid_out.pieces(page)} >= set(words)
