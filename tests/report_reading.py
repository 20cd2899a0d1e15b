"""Reading a report back, for tests: its text, its laid-out boxes, and the lettering of its figures."""

import re
from html import unescape
from xml.etree import ElementTree

from liningcalc.report import document, fonts, pdf
from liningcalc.report.assets import Assets

PIXELS_PER_MM = 96 / 25.4


def text_of(markup, without=""):
    """One line for each paragraph or table row, with fractions, scripts and tall brackets written out.

    Elements of the class `without` are left out.
    """
    markup = re.sub(r"<(head|style|script|svg)\b.*?</\1>", "", markup, flags=re.DOTALL).replace("\n", " ")
    markup = re.sub(r'<span class="tall (\w+)"[^>]*>', lambda found: _TALL[found[1]], markup)
    opened, pieces = [], []
    for closing, tag, attributes, words in re.findall(r"<(/?)([\w!]+)([^>]*)>([^<]*)", markup):
        style = "".join(re.findall(r'class="([\w-]+)', attributes))
        if closing:
            after, start, is_left_out = opened.pop()
            pieces[start:] = [] if is_left_out else [*pieces[start:], after]
        elif tag not in ("img", "col", "wbr", "!DOCTYPE"):
            before, after = _AROUND.get(style) or _AROUND.get(tag, ("", ""))
            opened.append((after, len(pieces), without and style == without))
            pieces.append(before)
        pieces.append(unescape(words))
    lines = (" ".join(line.split()).rstrip(" |") for line in "".join(pieces).split("\n"))
    return "".join(f"{line}\n" for line in lines if line)


_TALL = {"open": "<span>(", "close": "<span>)", "bar": "<span>|", "brace": "<span>{", "radical": "<span>√"}
_AROUND = dict.fromkeys(("p", "tr", "h1", "h2", "level-1", "level-2"), ("", "\n")) | {
    "td": ("", " | "),
    "th": ("", " | "),
    "sub": ("_", ""),
    "sup": ("^", ""),
    "u": ("«", "»"),
    "taken": ("«", "»"),
    "fraction": ("[", "]"),
    "over": ("", "]/["),
    "radicand": ("[", "]"),
    "digits": ("", " "),
    "word": ("", " "),
    "source": ("<", "> "),
    "reference": (" ", ""),
}


def printed_text(record, language="both", **options):
    return text_of(document.for_print(record, language, Assets(), **options))


def laid_out(record, language="both", **options):
    assets = Assets()
    return pdf.lay_out(document.for_print(record, language, assets, **options), assets)


def boxes_in(box):
    yield box
    for child in getattr(box, "children", ()):
        yield from boxes_in(child)


def has_class(box, name):
    return box.element is not None and name in box.element.get("class", "").split()


def overflowing(pages):
    """Each piece of text that leaves the page's text area, or its table cell."""

    def visit(box, left, right):
        if type(box).__name__ == "TableCellBox":
            left, right = box.position_x, min(right, box.position_x + box.border_width())
        if getattr(box, "text", "").strip() and (box.position_x < left - 1 or box.position_x + box.width > right + 1):
            yield box.text
        for child in getattr(box, "children", ()):
            yield from visit(child, left, right)

    for number, page in enumerate(pages, 1):
        area = page._page_box
        for text in visit(area.children[0], area.content_box_x(), area.content_box_x() + area.width):
            yield number, text


def lettering_faults(svg):
    """Texts of a drawing that leave it or lie on one another, judged from the SVG alone."""
    root = ElementTree.fromstring(svg)
    _, _, width, height = map(float, root.get("viewBox").split())
    placed = []
    for text in root.iterfind(".//{*}text"):
        style, transform = text.get("style"), text.get("transform")
        size = float(re.search(r"font-size: ([\d.]+)", style)[1])
        family = re.search(r"font-family: '([^']+)'", style)[1]
        length = size * fonts.width(text.text, next(font for font in fonts.FONTS if font.family == family))
        x, y = map(float, re.search(r"translate\(([-\d.]+) ?([-\d.]*)\)", transform).groups())
        ink = 0.7 * size
        box = (x - ink, y - length, x, y) if "rotate" in transform else (x, y - ink, x + length, y)
        if box[0] < -0.5 or box[1] < -0.5 or box[2] > width + 0.5 or box[3] > height + 0.5:
            yield f"{text.text} is cut off"
        for other, words in placed:
            shared = [min(box[axis + 2], other[axis + 2]) - max(box[axis], other[axis]) for axis in (0, 1)]
            # A subscript tucks a little under its prime.
            if min(shared) > 0.5 and words not in "′″":
                yield f"{text.text} lies on {words}"
        placed.append((box, text.text))
