"""A template's files as bytes, as text and as `data:` URLs."""

import base64
import codecs
import contextlib
import re
from pathlib import Path
from urllib.parse import unquote_to_bytes

from liningcalc.report import images
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def data_url(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def unpacked(url: str) -> tuple[bytes, str]:
    """The content and media type of a `data:` URL."""
    head, _, body = url.removeprefix("data:").partition(",")
    try:
        content = base64.b64decode(unquote_to_bytes(body)) if head.endswith(";base64") else unquote_to_bytes(body)
    except ValueError:
        raise images.unreadable(url) from None
    return content, re.sub(r"[^\w/+.-]", "", head.partition(";")[0]).lower() or "text/plain"


def bytes_of(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise Refusal(
            Problem("", TEXT("locked", reason=str(error.strerror)), TEXT("locked_remedy"), str(path))
        ) from None


def decoded(path: Path) -> str:
    """Text in any of the forms that Notepad saves."""
    content = bytes_of(path)
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_wide else ("utf-8-sig", "cp932"):
        with contextlib.suppress(UnicodeDecodeError):
            return content.decode(encoding)
    raise Refusal(Problem("", TEXT("no_text"), TEXT("no_text_remedy"), str(path)))
