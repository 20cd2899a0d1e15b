"""The quick ways into WeasyPrint give what its own way gives."""

from dataclasses import replace

import pytest
import tinyhtml5
from report_specimen import specimen

from liningcalc.report import document, laid_out, pdf
from liningcalc.report.assets import Assets
from liningcalc.report.parsing import as_xml
from liningcalc.trace.origin import Revision
from liningcalc.trace.text import Text


def flattened(root):
    """Without the blanks between blocks, which the two parsers hand to different elements."""
    elements = [each for each in root.iter() if isinstance(each.tag, str)]
    shape = [(each.tag, each.attrib, sum(isinstance(child.tag, str) for child in each)) for each in elements]
    return shape, ["".join(each.itertext()) for each in elements if each.tag in ("p", "td", "th", "h1", "h2", "style")]


def test_our_templates_read_as_xml_give_the_tree_that_html_gives():
    record = specimen()
    revisions = (Revision("A", "2026-04-01", Text.literal("<初版> & 'x'")),)
    markup = document.for_print(replace(record, project=replace(record.project, revisions=revisions)), "both", Assets())
    assert flattened(as_xml(markup)) == flattened(tinyhtml5.parse(markup, namespace_html_elements=False))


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
