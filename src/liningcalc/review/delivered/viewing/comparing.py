"""A delivered page against the page that its record gives."""

import math
import unicodedata
from collections.abc import Iterator
from functools import cache

import numpy as np
import pypdfium2.raw as pdfium

from liningcalc.review.delivered.findings import FAULTS, Box, Finding, overlap
from liningcalc.review.delivered.viewing.comments import comments_on, examine_comments
from liningcalc.review.delivered.viewing.ink import (
    FAINT,
    Pairs,
    Place,
    counterparts,
    covered,
    differences,
    excess,
    in_cells,
    places,
)
from liningcalc.review.delivered.viewing.page import DRIFT, Frame, Glyph, Ink, Mask, Page, Placement, words_in
from liningcalc.review.delivered.viewing.zones import Zones, is_coloured

_CONTEXT = 22.0
"""In points: the words on either side that are quoted with a change."""
_SIGNS = ".,+−×=<>≤≥"
_GARBLED = 0.3
"""The share of a page's letters with other codes that shows a tool to have lost them all."""


def compare(page: Page, due: Page, figures: list[Box], *, is_cover: bool, has_layers: bool) -> list[Finding]:
    frame, comments = Frame(due.sheet, page.sheet), comments_on(page)
    is_plain = not (comments or has_layers) and page.rotation == due.rotation
    if is_plain and (beside := _only_in_the_margins(page, due, frame)) is not None:
        return beside
    page.place_on(due)
    if page.placement != Placement():
        frame, comments = Frame(due.sheet, page.placement.box(page.sheet)), comments_on(page)
    ink, seen = due.ink(frame), page.ink(frame)
    zones = Zones(frame, ink, due.glyphs, figures, is_cover=is_cover)
    pairs = list(zip(due.glyphs, counterparts(due.glyphs, page.glyphs), strict=True))
    ours = {other for glyph, other in pairs if other}
    strangers = [glyph for glyph in page.glyphs if glyph not in ours]
    is_outlined = len(ours) < len(pairs) / 10
    lines = cache(lambda: due.ink_without_text(frame))

    def examine(seen: Ink, flags: int) -> Iterator[Finding]:
        lost, added = differences(zones.ink, seen, frame, pairs, lines, is_outlined=is_outlined)
        for place in places(lost | added):
            box, kind = frame.box(place.window), _kind(page, place, seen, (lost, added), zones, flags)
            if kind == "changed":
                yield Finding(kind, 0, box, words_in(page.glyphs, box, _CONTEXT), words_in(due.glyphs, box, _CONTEXT))
            else:
                yield Finding(kind, 0, box, words_in(strangers, box), words_in(due.glyphs, box))

    findings = [] if np.array_equal(seen, zones.ink) else list(examine(seen, 0))
    # A layer can be on for paper and off for the screen.
    if has_layers and not np.array_equal(printed := page.ink(frame, pdfium.FPDF_PRINTING), seen):
        findings += [each for each in examine(printed, pdfium.FPDF_PRINTING) if each not in findings]
    findings += _in_the_text(pairs, strangers, [each.box for each in findings if each.box], seen, frame)
    if comments:
        findings += examine_comments(page, comments, seen, zones)
    if page.rotation != due.rotation:
        findings.append(Finding("turned"))
    if is_outlined and not any(each.kind in FAULTS for each in findings):
        findings.append(Finding("outlined"))
    if math.dist(page.placement.box(due.sheet), due.sheet) > 2 * DRIFT:
        findings.append(Finding("rescaled", found=f"{100 * page.placement.scale:.0f}"))
    return findings


def _only_in_the_margins(page: Page, due: Page, frame: Frame) -> list[Finding] | None:
    """What was added, if the page has our text and our every pixel, and more only on the blank paper of its margins.

    That is so of most pages of a bound report, and spares the reading of each character's place.
    """
    ink, seen = due.ink(frame), page.ink(frame)
    # Eight pixels at a time.
    rows = np.flatnonzero((ink.view(np.uint64) != seen.view(np.uint64)).any(axis=1))
    if not len(rows):
        return [] if page.words == due.words else None
    differing, added = np.zeros(frame.shape, bool), np.zeros(frame.shape, bool)
    differing[rows], added[rows] = ink[rows] != seen[rows], excess(seen[rows], ink[rows]) > FAINT
    blank = Zones(frame, ink, [], [], is_cover=False).blank_margins
    if in_cells(differing)[~blank].any() or (strangers := page.glyphs_beyond(due)) is None:
        return None
    boxes = [frame.box(place.window) for place in places(added)]
    if any(_in_the_text([], strangers, boxes, seen, frame)):
        return None
    return [Finding("margin", 0, box, words_in(strangers, box)) for box in boxes]


def _kind(page: Page, place: Place, seen: Ink, masks: tuple[Mask, Mask], zones: Zones, flags: int) -> str:
    lost, added = masks
    hidden = covered(zones.ink, seen, place)
    if zones.is_in_signature_box(place) and not zones.has_text(place, lost | hidden):
        return "stamp_over" if zones.has_text(place, added) else "seal"
    if np.count_nonzero(lost[place.window]) > 2:
        return "changed" if np.count_nonzero(added[place.window]) > 2 else "hidden"
    if np.count_nonzero(hidden[place.window]) > 2:
        return "hidden"
    if zones.is_marginal(place) and not zones.is_near_body(place):
        return "stamp_over" if zones.touches(place) else "margin"
    if zones.is_in_figure(place):
        return "over"
    in_colour = is_coloured(page, zones.frame, place, added, flags)
    if in_colour and zones.is_marginal(place):
        return "stamp_over" if zones.touches(place) else "margin"
    if zones.touches(place) and not (in_colour and zones.is_cover and not zones.has_text(place, added)):
        return "over"
    return "stamp_among" if in_colour else "inserted"


def _in_the_text(pairs: Pairs, strangers: list[Glyph], told: list[Box], seen: Ink, frame: Frame) -> Iterator[Finding]:
    """What search, copy and a screen reader give, where the ink shows nothing wrong."""

    def is_untold(glyph: Glyph) -> bool:
        return not any(overlap(glyph.box, box) for box in told)

    swapped = [(glyph, other) for glyph, other in pairs if other and _differ(glyph, other) and is_untold(glyph)]
    if len(swapped) > _GARBLED * sum(glyph.character.isalnum() for glyph, _ in pairs):
        yield Finding("garbled")
        return
    if swapped:
        due, found = ("".join(glyph.character for glyph in side) for side in zip(*swapped, strict=True))
        yield Finding("text_differs", 0, swapped[0][0].box, found, due)
    unseen = [glyph for glyph in strangers if is_untold(glyph) and not (seen[frame.window(glyph.box)] > FAINT).any()]
    if unseen:
        yield Finding("unseen_text", 0, unseen[0].box, "".join(glyph.character for glyph in unseen))


def _differ(one: Glyph, other: Glyph) -> bool:
    """A tool that writes the fonts again may lose a character's code, or give it another of the same look."""
    if one.character == other.character or not all(
        g.character.isalnum() or g.character in _SIGNS for g in (one, other)
    ):
        return False
    return unicodedata.normalize("NFKC", one.character) != unicodedata.normalize("NFKC", other.character)
