"""From a path to bytes, and from bytes to text in whichever encoding it was saved."""

import codecs
import re
import stat
import sys
from pathlib import Path

from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x1f\x80-\x9f\uf8f0-\uf8f3]")


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if not stat.S_ISREG(path.stat().st_mode):
            raise Mistake(TEXT, "not_a_file")
        with path.open("rb") as file:
            return within_size(file.read(limit + 1), limit)
    except FileNotFoundError:
        raise Mistake(TEXT, "no_file") from None
    except OSError as error:
        if is_open_elsewhere(path):
            raise Mistake(TEXT, "in_use") from None
        raise Mistake(TEXT, "unreadable", reason=excerpt(error.strerror)) from None


def is_open_elsewhere(path: Path) -> bool:
    """Whether another program holds the file on Windows, where Python reports that only as "Permission denied"."""
    if sys.platform == "win32":
        import ctypes
        from ctypes import wintypes

        read, unshared, open_existing, sharing_violation = 0x80000000, 0, 3, 32
        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.CreateFileW.restype = wintypes.HANDLE
        handle = kernel.CreateFileW(str(path), wintypes.DWORD(read), unshared, None, open_existing, 0, None)
        if handle == wintypes.HANDLE(-1).value:
            return ctypes.get_last_error() == sharing_violation
        kernel.CloseHandle(wintypes.HANDLE(handle))
    return False


def within_size(content: bytes, limit: int) -> bytes:
    if len(content) > limit:
        raise Mistake(TEXT, "too_big", limit=limit // 1_000_000)
    return content


def decode(content: bytes) -> str:
    """UTF-8, UTF-16, Shift_JIS (CP932) or Windows-1252 as text, with every line ending in a line feed."""
    # A logger fills the rest of its last block with NULs.
    bare = content.rstrip(b"\0")
    for encoding in _encodings(bare):
        padded = bare + b"\0" * (-len(bare) % {"utf-16": 2, "utf-32": 4}.get(encoding[:6], 1))
        try:
            text = padded.decode(encoding).lstrip("\ufeff").rstrip("\x1a\0")
        except UnicodeDecodeError:
            continue
        if not _NOT_TEXT.search(text):
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise Mistake(TEXT, "encoding")


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    if b"\0" in content:
        # UTF-16 without a mark: the zero halves of its ASCII characters tell the byte order.
        return ("utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be",)
    # Western text has its accents and signs in ones and twos.
    western = () if re.search(rb"[\x80-\xff]{3}", content) else ("cp1252",)
    # Shift_JIS starts every kana and common kanji with such a byte. Other code pages seldom have one, and would decode
    # without error into nonsense. A5 is its half-width dot, as in kN･m.
    if re.search(rb"[\x81-\x9f]", content) or not re.search(rb"[\x80-\xa4\xa6-\xff]", content):
        return ("utf-8", "cp932", *western)
    return ("utf-8", *(western or (() if re.search(rb"[\xe0-\xff]", content) else ("cp932",))))
