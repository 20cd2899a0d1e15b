"""What we read of WeasyPrint beyond its public interface. If it changes, report/laid_out.py must follow."""

import operator

import pytest
from report_reading import boxes_in

from liningcalc.report import laid_out, pdf
from liningcalc.report.assets import Assets
from liningcalc.report.engine import engine

MARKUP = """<style>
@font-face { font-family: "Report Sans"; src: url("asset:fonts/sans.otf"); }
@page { size: 400px 500px; margin: 50px; @footnote { height: 30px; margin: 0; } }
body, p { margin: 0; font: 10px/20px "Report Sans"; }
img { display: block; }
</style>
<p data-proof="value a"><span>1.5</span><span style="float: footnote">note</span></p>
<p style="transform: rotate(30deg); width: 20px">draft</p>
<p style="text-overflow: ellipsis; overflow: hidden">cut龍</p>
<p style="visibility: hidden">hidden</p>
<img src='data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text>12</text></svg>'>"""

READ = {
    "PageBox": "children height content_box_y",
    "FootnoteAreaBox": "position_y",
    "LineBox": "text_overflow",
    "TextBox": "element transformation_matrix pango_layout text style position_x position_y baseline width",
    "BlockReplacedBox": "margin_width margin_height replacement._svg.tree._etree_node",
    "font": "family missing to_unicode",
}


@pytest.fixture(scope="module")
def document():
    with engine():
        document = pdf.lay_out(MARKUP, Assets())
        document.write_pdf()
    return document


def test_weasyprint_still_has_every_attribute_that_we_read(document):
    (page,) = document.pages
    assert hasattr(page, "_page_box"), "WeasyPrint's Page has no _page_box"
    samples = {type(box).__name__: box for box in boxes_in(page._page_box)}
    samples["font"] = next(iter(document.fonts.values()))
    for kind, names in READ.items():
        assert kind in samples, f"WeasyPrint makes no {kind}"
        for name in names.split():
            try:
                operator.attrgetter(name)(samples[kind])
            except AttributeError:
                pytest.fail(f"WeasyPrint's {kind} has no {name}")


def test_each_piece_is_found_where_it_was_set(document):
    found = {piece.words: piece for piece in laid_out.pieces(document.pages[0])}
    assert [found[words].kind for words in ("1.5", "draft", "", "12")] == ["text", "turned text", "cut text", "picture"]
    assert "hidden" not in found
    assert found["1.5"].marked.get("data-proof") == "value a"
    assert found["1.5"].left == 50
    assert 60 < found["1.5"].bottom < 70
    picture = found["12"]
    assert (picture.left, picture.right, picture.bottom - picture.top) == (50, 140, 30)
    assert laid_out.room_left(document.pages[0]) == pytest.approx(450 - 30 - picture.bottom)


def test_the_fonts_say_what_they_drew_and_what_they_could_not(document):
    assert laid_out.undrawn_characters(document) == {"龍"}
    assert laid_out.characters_drawn_in(document, "Report Sans") >= set("1.5draft")
