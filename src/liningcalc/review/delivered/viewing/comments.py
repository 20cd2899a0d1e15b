"""A page's annotations. A comment is welcome; one that hides our content, or passes for it, is not."""

import ctypes
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pypdfium2.raw as pdfium

from liningcalc.review.delivered.findings import Box, Finding, overlap
from liningcalc.review.delivered.viewing.ink import DARK, FAINT, Place, covered, excess, places
from liningcalc.review.delivered.viewing.page import Ink, Page, words_in
from liningcalc.review.delivered.viewing.zones import Zones, is_coloured

_ICON = 44.0
"""In points: the greatest side of a note's icon."""
_A_FEW_CHARACTERS = 40.0, 18.0
"""In points: black ink of this size beside our print could be a sign, a digit or a verdict."""


class Comment(NamedTuple):
    box: Box
    words: str
    is_icon: bool
    is_left_to_viewer: bool
    """It has no appearance of its own, so each viewer draws it as it likes, and PDFium perhaps not at all."""
    is_filled: bool


def comments_on(page: Page) -> list[Comment]:
    found: list[Comment] = []
    for index in range(pdfium.FPDFPage_GetAnnotCount(page.raw)):
        if annotation := pdfium.FPDFPage_GetAnnot(page.raw, index):
            found += _read(annotation, page)
            pdfium.FPDFPage_CloseAnnot(annotation)
    return found


def _read(annotation: Any, page: Page) -> Iterator[Comment]:
    def has(key: bytes) -> bool:
        return bool(pdfium.FPDFAnnot_HasKey(annotation, key))

    subtype, rect, border = pdfium.FPDFAnnot_GetSubtype(annotation), pdfium.FS_RECTF(), ctypes.c_float()
    pdfium.FPDFAnnot_GetBorder(annotation, ctypes.c_float(), ctypes.c_float(), border)
    is_link = subtype == pdfium.FPDF_ANNOT_LINK
    if subtype == pdfium.FPDF_ANNOT_POPUP or (is_link and not has(b"AP") and border.value <= 2):
        return
    pdfium.FPDFAnnot_GetRect(annotation, rect)
    (left, right), (bottom, top) = sorted((rect.left, rect.right)), sorted((rect.bottom, rect.top))
    size = pdfium.FPDFAnnot_GetStringValue(annotation, b"Contents", None, 0)
    buffer = (ctypes.c_ushort * (size // 2 + 1))()
    pdfium.FPDFAnnot_GetStringValue(annotation, b"Contents", buffer, size)
    words = bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")
    is_icon = subtype in (pdfium.FPDF_ANNOT_TEXT, pdfium.FPDF_ANNOT_FILEATTACHMENT)
    is_shown = not pdfium.FPDFAnnot_GetFlags(annotation) & pdfium.FPDF_ANNOT_FLAG_HIDDEN
    is_filled = is_link or has(b"C" if subtype == pdfium.FPDF_ANNOT_FREETEXT else b"IC")
    yield Comment(
        page.placement.box((left, bottom, right, top)), words, is_icon, is_shown and not has(b"AP"), is_filled
    )


def examine_comments(page: Page, comments: list[Comment], bare: Ink, zones: Zones) -> list[Finding]:
    """`bare` is the page without them. An annotation can show on paper and not on screen, so both are looked at."""
    findings, drawn, before = [], list[Box](), bare
    for flags in (pdfium.FPDF_ANNOT, pdfium.FPDF_ANNOT | pdfium.FPDF_PRINTING):
        seen = page.ink(zones.frame, flags)
        if np.array_equal(seen, before):
            continue
        before, changed = seen, (excess(seen, bare) | excess(bare, seen)) > FAINT // 2
        for place in places(changed):
            box = zones.frame.box(place.window)
            drawn.append(box)
            own = [comment for comment in comments if overlap(comment.box, box)]
            if kind := _kind(place, seen, zones, own, is_coloured(page, zones.frame, place, changed, flags)):
                findings.append(
                    Finding(kind, 0, box, " ".join(each.words for each in own), words_in(zones.glyphs, box))
                )
    for comment in comments:
        is_drawn = any(overlap(comment.box, box) for box in drawn)
        if comment.is_left_to_viewer and (zones.ink[zones.frame.window(comment.box)] > DARK).any():
            kind = "covered" if comment.is_filled and not is_drawn else "comment_over"
            if not any(each.box and overlap(each.box, comment.box) and kind != "covered" for each in findings):
                findings.append(Finding(kind, 0, comment.box, comment.words, words_in(zones.glyphs, comment.box)))
        if not any(each.box and overlap(each.box, comment.box) for each in findings):
            findings.append(Finding("comment", 0, comment.box, comment.words))
    return list(dict.fromkeys(findings))


def _kind(place: Place, seen: Ink, zones: Zones, own: list[Comment], in_colour: bool) -> str | None:
    box = zones.frame.box(place.window)
    hidden = covered(zones.ink, seen, place)
    if zones.is_in_signature_box(place) and not zones.has_text(place, hidden):
        return "seal"
    # A note's icon is opaque, but no reader takes it for paper.
    is_icon = in_colour and all(each.is_icon for each in own) and max(box[2] - box[0], box[3] - box[1]) <= _ICON
    if np.count_nonzero(hidden) > 2 and not is_icon:
        return "covered"
    is_small = box[2] - box[0] <= _A_FEW_CHARACTERS[0] and box[3] - box[1] <= _A_FEW_CHARACTERS[1]
    is_close = zones.is_near_body(place) or zones.is_in_figure(place)
    if is_close and not in_colour and (is_small or zones.is_in_figure(place)):
        return "like_print"
    return "comment_over" if is_close or zones.touches(place) else None
