"""Reads a PDF from standard input and prints what it found as JSON.

It runs as a process of its own, with limits on time and memory, so that a damaged PDF can neither hang nor crash the
command. For a quick start it imports nothing of the package.
"""

import contextlib
import ctypes
import hashlib
import json
import math
import re
import sys
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

RECORD, PAGE_MAP = "record.json", "pages.json"
# A PDF gives these back reliably. Japanese prose is left out: fonts share one glyph among several of its characters.
_NOT_COMPARED = re.compile(r"[^!-,.-~α-ωΑ-Ω−×·°≤≥]")
_LIGATURES = dict(enumerate(("ff", "fi", "fl", "ffi", "ffl"), 0xFB00))
_TURNED = -2
_SLACK = 0.4
"""In points: the map's rounding, and the layout engine's."""


def compared(text: str) -> str:
    return _NOT_COMPARED.sub("", text.translate(_LIGATURES))


class Unreadable(Exception):
    """Its argument names the message for the user."""


def _attachments(pdf: Any, most_bytes: int) -> Iterator[tuple[str, bytes]]:
    import pypdfium2.raw as pdfium

    for index in range(pdf.count_attachments()):
        attachment, size = pdf.get_attachment(index), ctypes.c_ulong()
        pdfium.FPDFAttachment_GetFile(attachment, None, 0, size)
        if size.value > most_bytes:
            raise Unreadable("record_too_big")
        yield attachment.get_name(), bytes(attachment.get_data()) if size.value else b""


def _read_record(files: list[tuple[str, bytes]]) -> dict[str, Any]:
    records = [content for name, content in files if name == RECORD]
    if len(records) != 1:
        raise Unreadable("two_records" if records else "no_record")
    return {"record": records[0].decode(), "digests": [hashlib.sha256(content).hexdigest() for _, content in files]}


def _characters(page: Any, has_watermark: bool) -> Iterator[tuple[str, float, float]]:
    """Each compared character, with the point on the baseline where it starts."""
    import pypdfium2.raw as pdfium

    text = page.get_textpage()
    handle, x, y = text.raw, ctypes.c_double(), ctypes.c_double()
    kept: dict[int, str] = {}
    for index in range(text.count_chars()):
        code = pdfium.FPDFText_GetUnicode(handle, index)
        if code not in kept:
            kept[code] = compared(chr(code)) if code <= sys.maxunicode else ""
        if kept[code] and not (has_watermark and abs(math.sin(2 * pdfium.FPDFText_GetCharAngle(handle, index))) > 0.1):
            pdfium.FPDFText_GetCharOrigin(handle, index, x, y)
            yield kept[code], x.value, y.value
    text.close()


def _read_page(page: Any, mapped: dict[str, Any]) -> dict[str, Any]:
    """The page's own text at each place that the map names, and whatever lies at none."""
    runs, pictures = mapped["runs"], sorted(mapped["pictures"], key=lambda picture: picture[5] == _TURNED)
    by_baseline: dict[int, list[tuple[float, float, float, int]]] = defaultdict(list)
    for index, (left, right, y, _, _) in sorted(enumerate(runs), key=lambda item: item[1][0]):
        for level in {round(y - _SLACK), round(y + _SLACK)}:
            by_baseline[level].append((left - _SLACK, right + _SLACK, y, index))
    in_runs, in_pictures, strays = [""] * len(runs), [""] * len(pictures), ""
    for character, x, y in _characters(page, any(picture[5] == _TURNED for picture in pictures)):
        level_runs = by_baseline.get(round(y), [])
        for _, right, baseline, index in reversed(level_runs[: bisect_right(level_runs, (x,))]):
            if x < right and abs(y - baseline) < _SLACK:
                in_runs[index] += character
                break
        else:
            for index, (left, bottom, right, top, _, mark) in enumerate(pictures):
                is_its_own = mark != _TURNED or character in compared(pictures[index][4])
                if is_its_own and left - _SLACK <= x <= right and bottom <= y <= top:
                    in_pictures[index] += character
                    break
            else:
                strays += character
    return {
        "runs": [[found, compared(run[3]), int(run[4])] for found, run in zip(in_runs, runs, strict=True)],
        "pictures": [
            [found, compared(picture[4]), int(picture[5])] for found, picture in zip(in_pictures, pictures, strict=True)
        ],
        "strays": strays,
        "annotated": _is_annotated(page),
    }


def _is_annotated(page: Any) -> bool:
    import pypdfium2.raw as pdfium

    for index in range(pdfium.FPDFPage_GetAnnotCount(page.raw)):
        annotation = pdfium.FPDFPage_GetAnnot(page.raw, index)
        subtype = pdfium.FPDFAnnot_GetSubtype(annotation)
        pdfium.FPDFPage_CloseAnnot(annotation)
        if subtype != pdfium.FPDF_ANNOT_LINK:
            return True
    return False


def _read_pages(pdf: Any, files: list[tuple[str, bytes]]) -> dict[str, Any]:
    maps = [content for name, content in files if name == PAGE_MAP]
    if len(maps) != 1:
        return {}
    mapped = json.loads(maps[0])
    pages = []
    for index, expected in enumerate(mapped["pages"][: len(pdf)]):
        page = pdf[index]
        pages.append(_read_page(page, expected))
        page.close()
    marks = [str(mark) for mark in mapped["marks"]]
    return {"marks": marks, "pages": pages, "count": len(pdf), "mapped_count": len(mapped["pages"])}


def _read(job: str, most_bytes: int, most_pages: int) -> dict[str, Any]:
    import pypdfium2

    try:
        pdf = pypdfium2.PdfDocument(sys.stdin.buffer.read())
        if len(pdf) > most_pages:
            raise Unreadable("too_many_pages")
        files = list(_attachments(pdf, most_bytes))
        return _read_record(files) if job == "record" else _read_pages(pdf, files)
    except Unreadable as error:
        return {"refusal": error.args[0]}
    except (pypdfium2.PdfiumError, ValueError, TypeError, LookupError, ArithmeticError, RecursionError, MemoryError):
        return {"refusal": "damaged_pdf"}


def _limit_memory(most: int) -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_AS, (most, most))


if __name__ == "__main__":
    _limit_memory(int(sys.argv[4]))
    sys.stdout.write(json.dumps(_read(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))))
