"""What lies at a place on the page that is due: margin, a signature box, a figure, or our content."""

import math
from functools import cached_property

import numpy as np

from liningcalc.review.delivered.findings import MARGIN, Box, overlap
from liningcalc.review.delivered.viewing.ink import FAINT, Place, grown, in_cells
from liningcalc.review.delivered.viewing.page import CELL, SCALE, Frame, Glyph, Ink, Mask, Page, Window

_SEAL_BOX = range(25 * SCALE, 230 * SCALE)
"""In pixels: a signature box is between 9 and 80 mm each way."""
_OVER_THE_EDGE = 3
"""In cells: a seal is seldom pressed wholly inside its box."""
_RULE = 60
_TINT = 50
"""The least difference between a pixel's red, green and blue that makes it a colour."""


class Zones:
    def __init__(self, frame: Frame, ink: Ink, glyphs: list[Glyph], figures: list[Box], *, is_cover: bool) -> None:
        self.frame, self.ink, self.glyphs, self.figures, self.is_cover = frame, ink, glyphs, figures, is_cover

    @cached_property
    def _inside(self) -> Mask:
        left, bottom, right, top = self.frame.page
        window = self.frame.window((left + MARGIN, bottom + MARGIN, right - MARGIN, top - MARGIN))
        cells = np.zeros([size // CELL for size in self.frame.shape], bool)
        cells[tuple(slice(span.start // CELL, math.ceil(span.stop / CELL)) for span in window)] = True
        return cells

    @cached_property
    def _darkest(self) -> Ink:
        return in_cells(self.ink)

    @cached_property
    def _inked(self) -> Mask:
        return self._darkest > FAINT

    @cached_property
    def _near_body(self) -> Mask:
        """The running heads are no part of the body."""
        body = self._inked & self._inside.any(axis=1, keepdims=True)
        return np.asarray(grown(body.astype(np.uint8), 1) > 0)

    @property
    def blank_margins(self) -> Mask:
        """In cells."""
        return np.asarray(~(self._inside | self._near_body) & (self._darkest == 0))

    def is_marginal(self, place: Place) -> bool:
        return bool(self._inside[place.cells].mean() < 0.5)

    def touches(self, place: Place) -> bool:
        return bool(self._inked[place.cells].any())

    def is_near_body(self, place: Place) -> bool:
        return bool(self._near_body[place.cells].any())

    def is_in_figure(self, place: Place) -> bool:
        return any(overlap(self.frame.box(place.window), figure) for figure in self.figures)

    def has_text(self, place: Place, mask: Mask) -> bool:
        """Whether the mask reaches one of our characters there."""
        box = self.frame.box(place.window)
        return any(overlap(box, glyph.box) and mask[self.frame.window(glyph.box)].any() for glyph in self.glyphs)

    def is_in_signature_box(self, place: Place) -> bool:
        """One that is ruled all round and empty, on the cover. It is known by its look, so a firm's own are found."""
        if not self.is_cover or self.is_in_figure(place):
            return False
        boxed = np.zeros_like(self._inked)
        for row, column in zip(*place.cells, strict=True):
            if not boxed[row, column] and (box := self._empty_box(row * CELL + CELL // 2, column * CELL + CELL // 2)):
                boxed[tuple(slice(span.start // CELL, span.stop // CELL + 1) for span in box)] = True
        return bool(
            boxed[place.cells].mean() > 0.5 and grown(boxed.astype(np.uint8), _OVER_THE_EDGE)[place.cells].all()
        )

    def _empty_box(self, row: int, column: int) -> Window | None:
        rows, columns = _clear_span(self.ink[:, column], row), _clear_span(self.ink[row], column)
        if not (rows and columns) or (self.ink[rows, columns][2:-2, 2:-2] > _RULE).any():
            return None
        sides = [self.ink[edge, columns] for edge in (rows.start - 1, rows.stop)]
        sides += [self.ink[rows, edge] for edge in (columns.start - 1, columns.stop)]
        return (rows, columns) if all((side > _RULE).mean() > 0.9 for side in sides) else None


def _clear_span(line: Ink, at: int) -> slice | None:
    ruled = np.flatnonzero(line > _RULE)
    after = int(np.searchsorted(ruled, at))
    if not 0 < after < len(ruled) or int(ruled[after] - ruled[after - 1]) not in _SEAL_BOX:
        return None
    return slice(int(ruled[after - 1]) + 1, int(ruled[after]))


def is_coloured(page: Page, frame: Frame, place: Place, mask: Mask, flags: int) -> bool:
    """So that no reader takes it for our print. A navy that is nearly black is no colour."""
    pixels = page.colours(frame, place.window, flags)[mask[place.window]]
    brightest = pixels.max(axis=1)
    return bool(np.mean((brightest - pixels.min(axis=1) > _TINT) & (brightest > 130)) > 0.5)
