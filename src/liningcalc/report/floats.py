"""Lets a figure float to the next page while the text after it fills this one, as in a book.

CSS has no such float, but a left float that is cut by the page's end goes on at the top of the next, while the text
carries on. So each run of figures becomes

    <div class="float-room"/>       asks for the least gap that is worth filling
    <div class="float-place">       `continue: discard`: drops what does not fit on this page
      <div class="float">           the figures, in a float that takes no width from the text
      <div class="float-twin">      an unseen copy of each, which holds its place in the text only if it fits

One layout then places every figure, whatever the size of the page.
"""

import copy
import logging
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import groupby
from typing import Any
from xml.etree.ElementTree import Element, SubElement

from liningcalc.report.assets import Assets
from liningcalc.report.laid_out import pieces

_TOLERATED_GAP = 190.0
"""In pixels: 20 % of the text area of an A4 page."""
_HEADINGS = ("h1", "h2", "h3")
_PIXELS_PER_POINT = 4 / 3

_STYLES = """
.float-room { margin-top: 3mm; break-after: avoid; }
.float-place { continue: discard; padding-top: 0.1px; margin-bottom: 3mm; }
.float { float: left; width: 100%; margin: 0 -200% 2mm 0; }
.float-place .figure { margin-top: 0 !important; margin-bottom: 0 !important; break-inside: avoid !important; }
.float-place .figure + .figure { margin-top: 3mm !important; }
.float-twin, .float-twin * { visibility: hidden !important; bookmark-level: none !important; }
/* A page must be free to end after a float. If WeasyPrint goes back past one, it still prints it on the next page. */
.float-twin { break-before: column !important; }
/* Beside a float, a box that takes exactly the width left is sent below it whenever rounding goes against it. */
.float-twin, .float-place ~ .table, .float-place ~ .check { display: flow-root; max-width: 99.999%; }
.float-place ~ .table > .caption:first-child { margin-top: 0; }
/* `main` starts below a figure from the last page. The others wait until that figure is placed. */
main, .float-room, .float-stop { clear: left; }
"""


def with_figures_placed(parse: Callable[[], Any], lay_out: Callable[[Any], Any], assets: Assets) -> Any:
    """The laid-out document. `parse` gives WeasyPrint's `HTML` afresh, and `lay_out` makes its pages.

    It is laid out again, with the figures in the text, only if the floats go wrong.
    """
    source = parse()
    figures = _Figures(source.etree_element, assets)
    figures.let_float()
    with suppress(_NoProgress), _at_most(figures.most_pages):
        if figures.are_sound((document := lay_out(source)).pages):
            return document
    return lay_out(parse())


class _NoProgress(Exception):
    """A figure that is carried over again and again would make pages without end."""


@contextmanager
def _at_most(pages: int) -> Iterator[None]:
    """WeasyPrint's log of its progress is the one public way to see a layout that is under way."""

    def count(record: logging.LogRecord) -> bool:
        if (page := re.search(r"Page (\d+)", record.getMessage())) and int(page[1]) > pages:
            raise _NoProgress
        return False

    logger = logging.getLogger("weasyprint.progress")
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addFilter(count)
    try:
        yield
    finally:
        logger.removeFilter(count)
        logger.setLevel(level)


class _Figures:
    def __init__(self, root: Element, assets: Assets) -> None:
        self._root, self._assets = root, assets
        # A firm's own frame may have no `main`. Its figures stay where they are.
        main = root.find("body/main")
        self._main = Element("main") if main is None else main
        self._blocks = [block for block in self._main if isinstance(block.tag, str)]
        self._images = {block: image for block in self._blocks if (image := _image_of(block)) is not None}
        self._floating: list[Element] = []

    @property
    def most_pages(self) -> int:
        """Well above what these blocks and rows fill."""
        return 10 + len(self._images) + len(self._blocks) // 5 + sum(1 for _ in self._root.iter("tr")) // 15

    def let_float(self) -> None:
        for run in self._runs():
            at = list(self._main).index(run[0])
            # No more than the figure itself needs, or one that fits would be sent on.
            room = min(_TOLERATED_GAP, self._height(self._images[run[0]]))
            style = f"height:{room:.0f}px;margin-bottom:{-room:.0f}px"
            for figure in run:
                self._main.remove(figure)
            self._main[at:at] = Element("div", {"class": "float-room", "style": style}), _place_for(run)
            self._floating += run
        if self._floating:
            self._add_stops()
            SubElement(self._root[0], "style").text = _STYLES

    def are_sound(self, pages: Sequence[Any]) -> bool:
        """Each figure is printed once, in order, and nothing that follows lies on one."""
        if not self._floating:
            return True
        images, printed = list(self._images.values()), []
        following = {inner for block in self._blocks[self._blocks.index(self._floating[0]) :] for inner in block.iter()}
        for page in pages:
            found = [piece for piece in pieces(page) if piece.element in following or piece.element in images]
            for picture in sorted((piece for piece in found if piece.element in images), key=lambda piece: piece.top):
                printed.append(picture.element)
                if any(picture.top + 1 < other.bottom <= picture.bottom for other in found if other is not picture):
                    return False
        return printed == images

    def _add_stops(self) -> None:
        """A figure floats past neither its section's end nor another figure."""
        blocks, is_afloat = [], False
        for block in self._main:
            if is_afloat and block.tag in _HEADINGS:
                blocks.append(Element("div", {"class": "float-stop"}))
                is_afloat = False
            elif is_afloat and block in self._images:
                # On the figure itself, which must keep with a heading above it.
                block.set("class", f"{block.get('class')} float-stop")
            blocks.append(block)
            is_afloat = is_afloat or block.get("class") == "float-place"
        self._main[:] = [*blocks, Element("div", {"class": "float-stop"})]

    def _runs(self) -> Iterator[list[Element]]:
        """Figures that follow one another, and have text of their own section before them and to float past."""
        groups = [list(group) for _, group in groupby(self._blocks, self._images.__contains__)]
        for before, run, after in zip(groups, groups[1:], groups[2:], strict=False):
            if run[0] in self._images and before[-1].tag not in _HEADINGS and after[0].tag not in _HEADINGS:
                yield run

    def _height(self, image: Element) -> float:
        drawing = self._assets.read(image.attrib["src"])[0].decode()
        return float(re.findall(r'<svg[^>]* height="([\d.]+)pt"', drawing)[0]) * _PIXELS_PER_POINT


def _image_of(block: Element) -> Element | None:
    if "figure" not in block.get("class", "").split():
        return None
    return next((image for image in block.iter("img") if image.get("data-proof", "").startswith("figure ")), None)


def _place_for(figures: list[Element]) -> Element:
    place = Element("div", {"class": "float-place"})
    # A float's first child is never sent to the next page, so an empty one comes first.
    SubElement(place, "div", {"class": "float"}).extend([Element("div"), *figures])
    for twin in map(copy.deepcopy, figures):
        twin.set("class", f"{twin.get('class')} float-twin")
        for inner in twin.iter():
            for name in ("id", "href", "data-proof"):
                inner.attrib.pop(name, None)
        place.append(twin)
    return place
