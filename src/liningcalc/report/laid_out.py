"""What WeasyPrint put on the pages. This is the one module that reads its boxes and fonts, which are not public.

Nothing here changes them. tests/report/test_laid_out.py names any attribute that a new WeasyPrint has taken away.
"""

from collections.abc import Iterator
from typing import Any, Literal, NamedTuple
from weakref import WeakKeyDictionary
from xml.etree.ElementTree import Element

_LEVEL = 0.05
"""In pixels: a baseline that rises by more belongs to turned text."""

Kind = Literal["text", "turned text", "cut text", "picture"]


class Piece(NamedTuple):
    """A run of text or a picture, in CSS pixels from the page's upper left corner."""

    kind: Kind
    element: Element | None
    marked: Element | None
    """The nearest element around it that has a `data-proof`."""
    words: str
    left: float
    top: float
    right: float
    bottom: float
    """For plain text, both `top` and `bottom` are the baseline."""


_found: WeakKeyDictionary[Any, list[Piece]] = WeakKeyDictionary()


def pieces(page: Any) -> list[Piece]:
    """All that is visible on a page, with its running heads and footnotes."""
    if page not in _found:
        _found[page] = list(_pieces_in(page._page_box, None, None))
    return _found[page]


def room_left(page: Any) -> float:
    """The height of the gap under a page's last line or picture."""
    area = page._page_box
    flow, *others = area.children
    footnotes = (box.position_y for box in others if type(box).__name__ == "FootnoteAreaBox")
    foot = next(footnotes, area.content_box_y() + area.height)
    lowest = max((piece.bottom for piece in _pieces_in(flow, None, None)), default=area.content_box_y())
    return float(foot - lowest)


def undrawn_characters(document: Any) -> set[str]:
    """Those that no font served had. Known only once the document is written."""
    return {chr(code) for font in document.fonts.values() for code in font.missing}


def characters_drawn_in(document: Any, family: str) -> set[str]:
    """Known only once the document is written."""
    fonts = (font for font in document.fonts.values() if font.family == family)
    return {character for font in fonts for text in font.to_unicode.values() for character in text}


def _pieces_in(box: Any, marked: Element | None, matrix: Any) -> Iterator[Piece]:
    if box.element is not None and box.element.get("data-proof"):
        marked = box.element
    if own := box.transformation_matrix:
        matrix = own @ matrix if matrix else own
    if getattr(box, "text_overflow", "") == "ellipsis":
        # Such a line is cut short only as it is drawn, so its text is not known here.
        yield _area("cut text", box, marked, "", matrix)
        return
    if hasattr(box, "replacement") and box.style["visibility"] == "visible":
        yield _area("picture", box, marked, _words_in(box.replacement), matrix)
    elif hasattr(box, "pango_layout") and box.text.strip() and box.style["visibility"] == "visible":
        yield _text(box, marked, matrix)
    for child in getattr(box, "children", ()):
        yield from _pieces_in(child, marked, matrix)


def _text(box: Any, marked: Element | None, matrix: Any) -> Piece:
    baseline = box.position_y + box.baseline
    left, y = _on_page(box.position_x, baseline, matrix)
    right, y_at_end = _on_page(box.position_x + box.width, baseline, matrix)
    if abs(y - y_at_end) < _LEVEL and left <= right:
        return Piece("text", box.element, marked, box.text, left, y, right, y)
    return _area("turned text", box, marked, box.text, matrix)


def _area(kind: Kind, box: Any, marked: Element | None, words: str, matrix: Any) -> Piece:
    xs = box.position_x, box.position_x + box.margin_width()
    ys = box.position_y, box.position_y + box.margin_height()
    across, down = zip(*(_on_page(x, y, matrix) for x in xs for y in ys), strict=True)
    return Piece(kind, box.element, marked, words, min(across), min(down), max(across), max(down))


def _on_page(x: float, y: float, matrix: Any) -> tuple[float, float]:
    return matrix.transform_point(x, y) if matrix else (x, y)


def _words_in(image: Any) -> str:
    """Those of a drawing. Other pictures have none."""
    drawing = getattr(image, "_svg", None)
    if drawing is None:
        return ""
    return "".join("".join(text.itertext()) for text in drawing.tree._etree_node.iterfind(".//{*}text"))
