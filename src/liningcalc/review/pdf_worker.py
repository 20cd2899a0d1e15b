"""Reads PDFs from standard input, and answers one question about them.

It runs as a process of its own, with limits on time and memory, so that a damaged PDF can neither hang nor crash the
command. A message, either way, is a line of JSON and then the files whose sizes it lists.
"""

import contextlib
import ctypes
import hashlib
import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO, Any

Answer = tuple[dict[str, Any], list[bytes]]


def packed(head: dict[str, Any], files: Sequence[bytes]) -> list[bytes]:
    return [json.dumps(head | {"sizes": list(map(len, files))}).encode() + b"\n", *files]


def unpacked(stream: IO[bytes]) -> Answer:
    head = json.loads(stream.readline())
    return head, [stream.read(size) for size in head.pop("sizes")]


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


def _text_of(page: Any) -> str:
    with contextlib.closing(page):
        return str(page.get_textpage().get_text_range(errors="ignore"))


def _contents(pdf: Any, request: dict[str, Any]) -> Answer:
    """Every attachment's name and hash, the content of those that may be ours, and if asked each page's text."""
    if len(pdf) > request["most_pages"]:
        raise Unreadable("too_many_pages")
    attached, files = [], dict[str, bytes]()
    for name, content in _attachments(pdf, request["most_bytes"]):
        attached.append([name, digest := hashlib.sha256(content).hexdigest()])
        is_json = name == "record.json" or content[:64].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
        if is_json and request["only"] in (None, name):
            files[digest] = content
    texts = [_text_of(page) for page in pdf] if request["with_text"] else []
    return {"attached": attached, "digests": list(files), "texts": texts}, list(files.values())


def _answer(request: dict[str, Any], files: list[bytes]) -> Answer:
    import pypdfium2

    try:
        pdfs = [pypdfium2.PdfDocument(content) for content in files]
        if request["job"] == "contents":
            return _contents(pdfs[0], request)
        # Only now, since numpy is slow to import. The package need not be installed: this file's own is meant.
        sys.path.append(str(Path(__file__).parents[2]))
        from liningcalc.review.delivered.viewing.jobs import JOBS

        return JOBS[request["job"]](request, *pdfs)
    except Unreadable as error:
        return {"refusal": error.args[0]}, []
    except (pypdfium2.PdfiumError, ValueError, TypeError, LookupError, ArithmeticError, RecursionError, MemoryError):
        return {"refusal": "damaged_pdf"}, []


def limit_memory(most: int) -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_AS, (most, most))


if __name__ == "__main__":
    limit_memory(int(sys.argv[1]))
    sys.stdout.buffer.writelines(packed(*_answer(*unpacked(sys.stdin.buffer))))
