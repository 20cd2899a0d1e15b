"""Compresses each stream of a PDF once. WeasyPrint's writer would do it twice, and at zlib's slowest level."""

import zlib
from typing import Any


def compress_once(pdf: Any) -> None:
    """For pydyf's PDF, just before it is written."""
    for stream in pdf.objects:
        if getattr(stream, "compress", False):
            stream.compress = False
            content = stream.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
            hold_compressed(stream, zlib.compress(content))


def hold_compressed(stream: Any, deflated: bytes) -> None:
    stream.stream, stream.compress = [deflated], False
    stream.extra["Filter"] = "/FlateDecode"
