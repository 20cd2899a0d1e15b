"""A page that cannot be laid out again, read at the places that its map names."""

import math
import re
import unicodedata
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from liningcalc.review.delivered.findings import MARGIN, Box, Finding, holds, overlap
from liningcalc.review.delivered.viewing.comments import comments_on, examine_comments
from liningcalc.review.delivered.viewing.ink import FAINT, places
from liningcalc.review.delivered.viewing.page import SCALE, Frame, Glyph, Ink, Page, words_in
from liningcalc.review.delivered.viewing.zones import Zones

# A PDF gives these back reliably. Fonts share one glyph among several of the other signs.
_NOT_COMPARED = re.compile(r"[^!-,.-~α-ωΑ-Ω−×·°≤≥ぁ-んァ-ヶ一-龥]")
_LIGATURES = dict(enumerate(("ff", "fi", "fl", "ffi", "ffl"), 0xFB00))
_TURNED = -2
_SLACK = 0.4
"""In points: the map's rounding, and the layout engine's."""
_SMALLEST_TYPE = 3.0
_SAMPLES = 24
_DARK = 60
_RIGHT_MARGIN = 43.0
_CLEAR = 8.0
"""In points: what is added on a cover must be this far from its words."""


def compared(text: str) -> str:
    return _NOT_COMPARED.sub("", unicodedata.normalize("NFD", text).translate(_LIGATURES))


@cache
def _is_compared(character: str) -> bool:
    return bool(compared(character))


def read_by_map(page: Page, mapped: dict[str, Any], *, is_cover: bool) -> tuple[dict[str, Any], list[Finding]]:
    """The page's own text at each place, beside the map's; then what is hidden, and what lies at no place."""
    runs, pictures = mapped["runs"], sorted(mapped["pictures"], key=lambda picture: picture[5] == _TURNED)
    in_runs, in_pictures, strays = _sorted_out(page.glyphs, runs, pictures)
    frame, ours = Frame(page.sheet, page.sheet), [glyph for run in in_runs for glyph in run]
    ink = page.ink(frame)
    hidden = [glyph for glyph in _doubtful(ours, ink, frame) if not _is_legible(glyph, ink, frame)]
    watermarks = [picture[:4] for picture in pictures if picture[5] == _TURNED]
    findings = []
    for box, words in _gathered(hidden, frame):
        is_under_watermark = any(overlap(box, each) for each in watermarks) and ink[frame.window(box)].mean() > _DARK
        findings.append(Finding("stamp_over" if is_under_watermark else "hidden", 0, box, "", words))
    if hidden and not findings:
        findings.append(Finding("hidden", 0, None, "", "".join(glyph.character for glyph in hidden)))
    for box, words in _gathered(strays, frame):
        findings.append(Finding(_kind_of_stray(box, page.sheet, ours, is_cover=is_cover), 0, box, words))
    if comments := comments_on(page):
        figures = [picture[:4] for picture in pictures if picture[5] >= 0]
        findings += examine_comments(page, comments, ink, Zones(frame, ink, ours, figures, is_cover=is_cover))

    def beside(found: list[list[Glyph]], items: list[list[Any]]) -> list[list[Any]]:
        texts = ("".join(glyph.character for glyph in glyphs) for glyphs in found)
        return [[compared(text), compared(item[-2]), int(item[-1])] for text, item in zip(texts, items, strict=True)]

    return {"runs": beside(in_runs, runs), "pictures": beside(in_pictures, pictures)}, findings


def _sorted_out(
    glyphs: list[Glyph], runs: list[list[Any]], pictures: list[list[Any]]
) -> tuple[list[list[Glyph]], list[list[Glyph]], list[Glyph]]:
    by_baseline: dict[int, list[tuple[float, float, float, int]]] = defaultdict(list)
    for index, (left, right, y, _, _) in sorted(enumerate(runs), key=lambda item: item[1][0]):
        for level in {round(y - _SLACK), round(y + _SLACK)}:
            by_baseline[level].append((left - _SLACK, right + _SLACK, y, index))
    in_runs, in_pictures, strays = [list[Glyph]() for _ in runs], [list[Glyph]() for _ in pictures], []
    has_watermark = any(picture[5] == _TURNED for picture in pictures)
    for glyph in glyphs:
        if not _is_compared(glyph.character) or (has_watermark and abs(math.sin(2 * glyph.angle)) > 0.1):
            continue
        level_runs = by_baseline.get(round(glyph.y), [])
        for _, right, baseline, index in reversed(level_runs[: bisect_right(level_runs, (glyph.x,))]):
            if glyph.x < right and abs(glyph.y - baseline) < _SLACK:
                in_runs[index].append(glyph)
                break
        else:
            for index, (left, bottom, right, top, words, mark) in enumerate(pictures):
                is_its_own = mark != _TURNED or glyph.character in words
                if is_its_own and holds((left - _SLACK, bottom, right, top), glyph.x, glyph.y):
                    in_pictures[index].append(glyph)
                    break
            else:
                strays.append(glyph)
    return in_runs, in_pictures, strays


def _doubtful(glyphs: list[Glyph], ink: Ink, frame: Frame) -> list[Glyph]:
    """Nearly all are seen to be legible from a few pixels on a diagonal of their boxes, and that for all at once."""
    left, bottom, right, top = np.array([glyph.box for glyph in glyphs]).reshape(-1, 4).T
    rows = np.linspace(frame.top - top, frame.top - bottom, _SAMPLES) * SCALE
    columns = np.linspace(left - frame.left, right - frame.left, _SAMPLES) * SCALE
    is_on_sheet = ((rows >= 0) & (rows < ink.shape[0]) & (columns >= 0) & (columns < ink.shape[1])).all(axis=0)
    sampled = ink[np.where(is_on_sheet, rows, 0).astype(int), np.where(is_on_sheet, columns, 0).astype(int)]
    is_clear = np.ptp(sampled, axis=0) > 2 * FAINT
    return [glyph for glyph, clear in zip(glyphs, is_clear, strict=True) if not clear or glyph.size < _SMALLEST_TYPE]


def _is_legible(glyph: Glyph, ink: Ink, frame: Frame) -> bool:
    there = ink[frame.window(glyph.box, 1)]
    return glyph.size >= _SMALLEST_TYPE and there.size > 0 and int(there.max()) - int(there.min()) > 2 * FAINT


def _gathered(glyphs: list[Glyph], frame: Frame) -> Iterator[tuple[Box, str]]:
    if glyphs:
        mask = np.zeros(frame.shape, bool)
        for glyph in glyphs:
            mask[frame.window(glyph.box, 1)] = True
        for place in places(mask):
            yield frame.box(place.window), words_in(glyphs, frame.box(place.window))


def _kind_of_stray(box: Box, sheet: Box, ours: list[Glyph], *, is_cover: bool) -> str:
    body = sheet[0] + MARGIN, sheet[1] + MARGIN, sheet[2] - _RIGHT_MARGIN, sheet[3] - MARGIN
    if not holds(body, (box[0] + box[2]) / 2, (box[1] + box[3]) / 2):
        return "margin"
    return "stamp_among" if is_cover and not any(holds(box, each.x, each.y, _CLEAR) for each in ours) else "inserted"
