"""Where two pages' ink differs.

Lines may lie half a point apart. A character may lie a point apart, but must then be the same pixel for pixel: at any
wider tolerance a small 3 passes for an 8.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import reduce
from itertools import product
from typing import NamedTuple

import numpy as np

from liningcalc.review.delivered.viewing.page import CELL, DRIFT, SCALE, Frame, Glyph, Ink, Mask, Window

FAINT = 20
"""The least darkness that counts as ink."""
DARK = 120
_BLOT = 2 * SCALE
"""In pixels: half the width of a patch that leaves nothing under it to be read. A pen's stroke is thinner."""
_LINE_SLACK = 2
"""In pixels."""
_UNLIKE = 110
"""A difference in one pixel of a character that smoothing does not explain."""
_AROUND = sorted(product((-1, 0, 1), repeat=2), key=lambda step: math.hypot(*step))
_JOINED = tuple(product(range(-2, 3), repeat=2))
_PADDING = 2
_LEAST_PIXELS = 3
_LARGE_TYPE = 49
"""In pixels."""

Pairs = list[tuple[Glyph, Glyph | None]]


class Place(NamedTuple):
    """Differences that lie together."""

    window: Window
    cells: tuple[list[int], list[int]]
    """Their rows and their columns."""


def grown(values: Ink, by: int) -> Ink:
    """The greatest value within `by` pixels, across and down."""
    for axis in (0, 1) if by else ():
        source, values = values.swapaxes(0, axis), values.copy()
        target = values.swapaxes(0, axis)
        for step in range(1, by + 1):
            np.maximum(target[step:], source[:-step], out=target[step:])
            np.maximum(target[:-step], source[step:], out=target[:-step])
    return values


def contrast(ink: Ink, within: int) -> Ink:
    return grown(ink, within) - np.invert(grown(np.invert(ink), within))


def excess(one: Ink, other: Ink) -> Ink:
    """By how much the first is the darker."""
    return np.maximum(one, other) - other


def covered(due: Ink, seen: Ink, place: Place) -> Mask:
    """Our ink at a place that is wiped out, or lost in a patch of any colour."""
    ours, there, mask = due[place.window], seen[place.window], np.zeros(due.shape, bool)
    blotted = (contrast(there, _BLOT) < 2 * FAINT) & (contrast(ours, _BLOT) > DARK)
    mask[place.window] = (ours > DARK) & ((there < ours // 3) | blotted)
    return mask


def in_cells(pixels: Ink | Mask) -> Ink:
    """The greatest value in each cell."""
    rows = pixels.view(np.uint8).reshape(-1, CELL, pixels.shape[1]).max(axis=1)
    return np.asarray(reduce(np.maximum, (rows[:, start::CELL] for start in range(CELL))))


def places(mask: Mask) -> Iterator[Place]:
    """From the top of the page."""
    rows, columns = np.nonzero(in_cells(mask))
    ordered = list(zip(rows.tolist(), columns.tolist(), strict=True))
    left = set(ordered)
    for start in ordered:
        if start not in left:
            continue
        left.remove(start)
        cells = [start]
        for row, column in cells:
            joined = left.intersection((row + down, column + across) for down, across in _JOINED)
            left -= joined
            cells += joined
        down, across = [row for row, _ in cells], [column for _, column in cells]
        window = slice(min(down) * CELL, (max(down) + 1) * CELL), slice(min(across) * CELL, (max(across) + 1) * CELL)
        if np.count_nonzero(mask[window]) >= _LEAST_PIXELS:
            yield Place(window, (down, across))


def counterparts(due: list[Glyph], found: list[Glyph]) -> list[Glyph | None]:
    """For each character that is due, the one at its place: the same character, if there is such."""
    near = defaultdict(list)
    for glyph in found:
        for column in {(glyph.x - DRIFT) // 8, (glyph.x + DRIFT) // 8}:
            for row in {(glyph.y - DRIFT) // 8, (glyph.y + DRIFT) // 8}:
                near[column, row].append(glyph)

    def counterpart(glyph: Glyph) -> Glyph | None:
        ranked = [
            (other.character != glyph.character, apart, other)
            for other in near.get((glyph.x // 8, glyph.y // 8), ())
            if (apart := max(abs(other.x - glyph.x), abs(other.y - glyph.y))) <= DRIFT
        ]
        return min(ranked)[2] if ranked else None

    return list(map(counterpart, due))


def differences(
    due: Ink, seen: Ink, frame: Frame, pairs: Pairs, lines: Callable[[], Ink], *, is_outlined: bool
) -> tuple[Mask, Mask]:
    """The ink that is lost, and that which is added. `lines` draws the page that is due without its text."""
    lost, added, paler, darker, unlike, in_text = (np.zeros(frame.shape, bool) for _ in range(6))
    differing = np.flatnonzero((due != seen).any(axis=1))
    # Often only a page number was added.
    band = slice(max(int(differing[0]) - CELL, 0), int(differing[-1]) + CELL) if len(differing) else slice(0, 0)
    one, other_ink = due[band], seen[band]
    lost[band], added[band] = _beyond(one, other_ink), _beyond(other_ink, one)
    paler[band], darker[band] = excess(one, other_ink) > _UNLIKE, excess(other_ink, one) > _UNLIKE
    unlike[band] = paler[band] | darker[band]
    _, bottom, _, top = frame.box((band, slice(0, 0)))
    for glyph, other in (pair for pair in pairs if pair[0].box[1] <= top and pair[0].box[3] >= bottom):
        window = frame.window(glyph.box, _PADDING)
        if not unlike[window].any():
            continue
        # PDFium sets small type on whole pixels, and draws large type, like outlines, between them.
        slack = int(glyph.size * SCALE > _LARGE_TYPE or is_outlined)
        for moved in _where_it_lies(due, seen, window, _shift(frame, glyph, other or glyph)):
            in_text[window] = in_text[moved] = True
            less = excess(due[window], grown(seen[moved], slack)) > _UNLIKE
            more = excess(seen[moved], grown(due[window], slack)) > _UNLIKE
            paler[window] &= less
            darker[moved] &= more
            if moved != window:
                lost[window] &= less
                added[moved] &= more
    if (in_text[band] & (paler[band] | darker[band])).any():
        # A rule or a curve that runs through a character has the slack of a line.
        in_text &= contrast(lines(), _LINE_SLACK) < _UNLIKE // 2
        lost |= _without_specks(paler & in_text)
        added |= _without_specks(darker & in_text)
    return lost, added


def _without_specks(mask: Mask) -> Mask:
    """A lone pixel is rounding. The thinnest stroke gives a row of them."""
    beside = np.zeros_like(mask)
    beside[1:] |= mask[:-1]
    beside[:-1] |= mask[1:]
    beside[:, 1:] |= mask[:, :-1]
    beside[:, :-1] |= mask[:, 1:]
    return np.asarray(mask & beside)


def _beyond(one: Ink, other: Ink) -> Mask:
    """Twice as dark as all that is near it on the other page: a hairline's darkness halves as it straddles pixels."""
    return np.asarray(excess(np.right_shift(one, 1, dtype=np.uint8), grown(other, _LINE_SLACK)) > FAINT // 2)


def _shift(frame: Frame, glyph: Glyph, other: Glyph) -> tuple[int, int]:
    """In whole pixels, down and across."""
    rows = [round((frame.top - each.y) * SCALE) for each in (glyph, other)]
    columns = [round((each.x - frame.left) * SCALE) for each in (glyph, other)]
    return rows[1] - rows[0], columns[1] - columns[0]


def _where_it_lies(due: Ink, seen: Ink, window: Window, shift: tuple[int, int]) -> list[Window]:
    """Where its origin puts it, and a pixel from there if that fits better: an origin may be rounded either way."""
    shape, tried = due[window].astype(np.int16), list[tuple[float, int, Window]]()
    for down, across in _AROUND:
        top, left = window[0].start + shift[0] + down, window[1].start + shift[1] + across
        moved = slice(top, top + shape.shape[0]), slice(left, left + shape.shape[1])
        if min(top, left) < 0 or seen[moved].shape != shape.shape:
            continue
        error = np.abs(shape - seen[moved])
        # Its neighbours reach into the padding, and need not have moved with it.
        is_exact = error[_PADDING:-_PADDING, _PADDING:-_PADDING].max(initial=0) <= FAINT
        tried.append((0 if is_exact else int(error.sum()), len(tried), moved))
        if is_exact:
            break
    return [tried[index][2] for index in sorted({0, min(tried)[1]})] if tried else [window]
