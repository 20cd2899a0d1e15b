"""What the limited process can be asked about the pages of a delivered PDF."""

import io
from collections.abc import Callable
from contextlib import closing
from typing import Any

import pypdfium2.raw as pdfium

from liningcalc.review.delivered.findings import Box, Finding
from liningcalc.review.delivered.viewing.by_map import read_by_map
from liningcalc.review.delivered.viewing.comparing import compare
from liningcalc.review.delivered.viewing.page import Frame, Page

Answer = tuple[dict[str, Any], list[bytes]]
Reading = tuple[dict[str, Any], list[Finding]]


class _Search(io.RawIOBase):
    """A file that keeps only whether some words were written to it."""

    def __init__(self, words: bytes) -> None:
        self.words, self.tail, self.is_found = words, b"", False

    def write(self, data: Any) -> int:
        text = self.tail + bytes(data)
        self.is_found |= self.words in text
        self.tail = text[-len(self.words) :]
        return len(data)


def _has_layers(pdf: Any) -> bool:
    """PDFium has no call to ask, but saves the catalogue uncompressed."""
    pdf.save(search := _Search(b"/OCProperties"), flags=pdfium.FPDF_REMOVE_SECURITY)
    return search.is_found


def _compare(request: dict[str, Any], pdf: Any, due: Any) -> Answer:
    """With a `map`, each page that is due is also read by it while it is drawn."""
    has_layers, findings, readings = _has_layers(pdf), [], []
    delivered = {own: (number, figures) for number, own, figures in request["pages"]}
    for own in range(1, len(request["map"]) + 1) if request["map"] else delivered:
        with closing(due[own - 1]) as raw:
            due_page = Page(raw)
            if request["map"]:
                readings.append(_read(due_page, own, own, request["map"][own - 1]))
            if own in delivered:
                number, figures = delivered[own]
                with closing(pdf[number - 1]) as page:
                    found = compare(Page(page), due_page, figures, is_cover=own == 1, has_layers=has_layers)
                findings += [each._replace(page=number, own_page=own) for each in found]
    is_active = has_layers or pdfium.FPDFDoc_GetJavaScriptActionCount(pdf) > 0
    return {"findings": findings, "is_active": is_active, "due": _gathered(readings)}, []


def _by_map(request: dict[str, Any], pdf: Any) -> Answer:
    readings = []
    for number, own, mapped in request["pages"]:
        with closing(pdf[number - 1]) as page:
            readings.append(_read(Page(page), number, own, mapped))
    return _gathered(readings), []


def _read(page: Page, number: int, own: int, mapped: dict[str, Any]) -> Reading:
    read, found = read_by_map(page, mapped, is_cover=own == 1)
    return read | {"number": number}, [each._replace(page=number, own_page=own) for each in found]


def _gathered(readings: list[Reading]) -> dict[str, Any]:
    return {"pages": [read for read, _ in readings], "findings": [each for _, found in readings for each in found]}


def _pictures(request: dict[str, Any], pdf: Any, *dues: Any) -> Answer:
    """Two for each sheet: the page as delivered, and as it is due. Either may be empty."""
    pictures = []
    for number, index, own, boxes in request["sheets"]:
        page = Page(pdf[number - 1]) if number else None
        due = Page(dues[index][own - 1]) if index is not None else None
        if page and due:
            page.place_on(due)
        for each in (page, due):
            pictures.append(_picture(each, (due or each).sheet, boxes) if each else b"")
        for each in filter(None, (page, due)):
            each.raw.close()
    return {}, pictures


def _picture(page: Page, sheet: Box, boxes: list[tuple[Box, str, str]]) -> bytes:
    from PIL import Image, ImageDraw, ImageFont

    frame = Frame(sheet, page.placement.box(page.sheet))
    whole = slice(0, frame.shape[0]), slice(0, frame.shape[1])
    image = Image.fromarray(page.colours(frame, whole, pdfium.FPDF_ANNOT))
    pen, font = ImageDraw.Draw(image), ImageFont.load_default(32)
    for box, label, colour in boxes:
        rows, columns = frame.window(box, 8)
        pen.rectangle((columns.start, rows.start, columns.stop, rows.stop), outline=colour, width=5)
        pen.text((columns.start, max(rows.start - 38, 0)), label, fill=colour, font=font)
    image.reduce(2).save(saved := io.BytesIO(), "JPEG", quality=80)
    return saved.getvalue()


JOBS: dict[str, Callable[..., Answer]] = {"compare": _compare, "by_map": _by_map, "pictures": _pictures}
