"""One page as a reader sees it: its ink, and its characters. A delivered page is seen in the frame of the one due."""

import ctypes
import math
import sys
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from liningcalc.review.delivered.findings import Box, holds

Ink = NDArray[np.uint8]
"""Darkness: 0 is paper and 255 is black."""
Mask = NDArray[np.bool_]
Window = tuple[slice, slice]

SCALE = 4
"""Pixels to a point, or 288 to an inch. The decimal point of 6 pt type is three pixels wide."""
CELL = 16
"""In pixels: the grain in which differences are gathered into places."""
DRIFT = 1.0
"""In points: how far another machine may set a character from where this one does."""
_EXACT = 0.1
_FURTHEST = 300.0
"""In points: how far beyond our page a larger sheet is looked at."""
_HYPHENS = {0x02: "-", 0xFFFE: "-"}
"""PDFium's codes for one at the end of a line."""


class Glyph(NamedTuple):
    character: str
    x: float
    y: float
    box: Box
    size: float
    angle: float


class Placement(NamedTuple):
    """How a binder has scaled and shifted our page on its sheet."""

    scale: float = 1.0
    x: float = 0.0
    y: float = 0.0

    def point(self, x: float, y: float) -> tuple[float, float]:
        return (x - self.x) / self.scale, (y - self.y) / self.scale

    def box(self, box: Box) -> Box:
        return (*self.point(box[0], box[1]), *self.point(box[2], box[3]))


class Frame:
    """The pixels that two pages are drawn on."""

    def __init__(self, page: Box, sheet: Box) -> None:
        self.page = page
        step = CELL // SCALE
        beyond = page[0] - sheet[0], page[1] - sheet[1], sheet[2] - page[2], sheet[3] - page[3]
        left, bottom, right, top = (step * math.ceil(min(max(each - 1, 0), _FURTHEST) / step) for each in beyond)
        self.left, self.top = page[0] - left, page[3] + top
        self.shape = (
            CELL * math.ceil((self.top - page[1] + bottom) / step),
            CELL * math.ceil((page[2] + right - self.left) / step),
        )

    def window(self, box: Box, padding: int = 0) -> Window:
        def span(low: float, high: float, size: int) -> slice:
            ends = math.floor(low * SCALE) - padding, math.ceil(high * SCALE) + padding
            return slice(*(min(max(end, 0), size) for end in ends))

        rows = span(self.top - box[3], self.top - box[1], self.shape[0])
        return rows, span(box[0] - self.left, box[2] - self.left, self.shape[1])

    def box(self, window: Window) -> Box:
        rows, columns = window
        left, right = (self.left + column / SCALE for column in (columns.start, columns.stop))
        return left, self.top - rows.stop / SCALE, right, self.top - rows.start / SCALE


class Page:
    def __init__(self, page: Any) -> None:
        self.raw = page
        self.rotation = int(page.get_rotation())
        # Turning a page changes nothing on it.
        page.set_rotation(0)
        self.sheet: Box = page.get_bbox()
        self.placement = Placement()
        self._last_ink: dict[object, Ink] = {}

    @cached_property
    def _text(self) -> Any:
        return self.raw.get_textpage()

    @cached_property
    def words(self) -> str:
        return str(self._text.get_text_range(errors="ignore"))

    @cached_property
    def glyphs(self) -> list[Glyph]:
        return self._glyphs(range(self._text.count_chars()))

    def glyphs_beyond(self, due: "Page") -> list[Glyph] | None:
        """Those before and after the text of the page that is due, if this page has all that text in one piece."""
        start, count = self.words.find(due.words), self._text.count_chars()
        if start < 0:
            return None
        # The words leave out some characters that PDFium counts, and take two places for others.
        units = (len(self.words[:end].encode("utf-16-le")) // 2 for end in (start, start + len(due.words) - 1))
        first, last = (pdfium.FPDFText_GetCharIndexFromTextIndex(self._text.raw, each) for each in units)
        if first < 0 or last - first + 1 != due._text.count_chars():
            return None
        return self._glyphs([*range(first), *range(last + 1, count)])

    def _glyphs(self, indices: Iterable[int]) -> list[Glyph]:
        handle, found, matrix = self._text.raw, [], pdfium.FS_MATRIX()
        x, y, left, right, bottom, top = (ctypes.c_double() for _ in range(6))
        for index in indices:
            code = pdfium.FPDFText_GetUnicode(handle, index)
            character = _HYPHENS.get(code) or (chr(code) if code <= sys.maxunicode else "\ufffd")
            if not character.isspace():
                pdfium.FPDFText_GetCharOrigin(handle, index, x, y)
                pdfium.FPDFText_GetCharBox(handle, index, left, right, bottom, top)
                pdfium.FPDFText_GetMatrix(handle, index, matrix)
                size = pdfium.FPDFText_GetFontSize(handle, index) * math.hypot(matrix.a, matrix.b)
                box = left.value, bottom.value, right.value, top.value
                found.append(Glyph(character, x.value, y.value, box, size, math.atan2(matrix.b, matrix.a)))
        return found

    def place_on(self, due: "Page") -> None:
        """By the characters that each page has only once."""
        own, theirs = _unique(self.glyphs), _unique(due.glyphs)
        pairs = sorted(((theirs[key], own[key]) for key in theirs.keys() & own.keys()), key=lambda pair: pair[0].y)
        if len(pairs) < 4 or median(math.dist(a[1:3], b[1:3]) for a, b in pairs) < _EXACT:
            return
        spans = zip(pairs, pairs[len(pairs) // 2 :], strict=False)
        scale = median(math.dist(b[1:3], d[1:3]) / max(math.dist(a[1:3], c[1:3]), 1e-6) for (a, b), (c, d) in spans)
        if not 0.65 <= scale <= 1.5:
            return
        to = Placement(scale, median(b.x - scale * a.x for a, b in pairs), median(b.y - scale * a.y for a, b in pairs))
        if median(math.dist(a[1:3], to.point(b.x, b.y)) for a, b in pairs) < _EXACT:
            self.placement = to
            self.glyphs = [
                Glyph(each.character, *to.point(each.x, each.y), to.box(each.box), each.size / scale, each.angle)
                for each in self.glyphs
            ]

    def ink(self, frame: Frame, flags: int = 0) -> Ink:
        """The last drawing is kept, since a page may be both compared and read by its map."""
        if (key := (frame.left, frame.top, frame.shape, self.placement, flags)) not in self._last_ink:
            self._last_ink = {key: self._ink(frame, flags)}
        return self._last_ink[key]

    def _ink(self, frame: Frame, flags: int = 0) -> Ink:
        whole = slice(0, frame.shape[0]), slice(0, frame.shape[1])
        drawn = self._drawn(frame, whole, pdfium.FPDFBitmap_Gray, flags)
        return np.invert(drawn, out=drawn).reshape(frame.shape)

    def colours(self, frame: Frame, window: Window, flags: int = 0) -> NDArray[np.uint8]:
        """Red, green and blue, along the last axis."""
        return self._drawn(frame, window, pdfium.FPDFBitmap_BGR, flags)[..., ::-1].copy()

    def ink_without_text(self, frame: Frame) -> Ink:
        texts = list(self.raw.get_objects([pdfium.FPDF_PAGEOBJ_TEXT]))
        for text in texts:
            pdfium.FPDFPageObj_SetIsActive(text.raw, False)
        ink = self._ink(frame)
        for text in texts:
            pdfium.FPDFPageObj_SetIsActive(text.raw, True)
        return ink

    def _drawn(self, frame: Frame, window: Window, form: int, flags: int) -> NDArray[np.uint8]:
        rows, columns = window
        width, height = columns.stop - columns.start, rows.stop - rows.start
        paper = np.full((height, width, 1 if form == pdfium.FPDFBitmap_Gray else 3), 255, np.uint8)
        bitmap = pypdfium2.PdfBitmap.new_native(width, height, form, buffer=np.ctypeslib.as_ctypes(paper.reshape(-1)))
        left, bottom, right, top = self.placement.box(self.sheet)
        x, y = (left - frame.left) * SCALE - columns.start, (frame.top - top) * SCALE - rows.start
        scale = SCALE / self.placement.scale
        # What lies outside the crop box is not seen.
        seen = max(x, 0), max(y, 0), min(x + (right - left) * SCALE, width), min(y + (top - bottom) * SCALE, height)
        if seen[0] < seen[2] and seen[1] < seen[3]:
            matrix = pdfium.FS_MATRIX(scale, 0, 0, scale, x, y)
            pdfium.FPDF_RenderPageBitmapWithMatrix(bitmap, self.raw, matrix, pdfium.FS_RECTF(*seen), flags)
        return paper


def _unique(glyphs: list[Glyph]) -> dict[str, Glyph]:
    """Keyed by the character and the two after it."""
    text = "".join(glyph.character for glyph in glyphs)
    keys = [text[index : index + 3] for index in range(len(text))]
    counts = Counter(keys)
    return {key: glyph for key, glyph in zip(keys, glyphs, strict=True) if counts[key] == 1}


def words_in(glyphs: Iterable[Glyph], box: Box, reach: float = 0.0) -> str:
    """The characters in a box, and those within `reach` to its left and right."""
    words, last = "", None
    for glyph in glyphs:
        left, bottom, right, top = glyph.box
        if holds((box[0] - reach, box[1], box[2] + reach, box[3]), (left + right) / 2, (bottom + top) / 2, 3.0):
            is_apart = last is not None and (abs(glyph.y - last.y) > 5 or left - last.box[2] > _space_after(last))
            words += " " * is_apart + glyph.character
            last = glyph
    return words


def _space_after(glyph: Glyph) -> float:
    return 2.2 if glyph.character.isascii() else 6.0
