"""The files inside a PDF, named and listed so that any program can save them."""

import codecs
import hashlib
import io
import re
import unicodedata
import zlib
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import count
from pathlib import PurePosixPath
from typing import Any

from liningcalc.report.streams import hold_compressed

_FORBIDDEN_ON_WINDOWS = re.compile(r'[<>:"|?*\x00-\x1f\ud800-\udfff]|[. ]$')
_WINDOWS_DEVICE = re.compile(r"(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))", re.IGNORECASE)
_FIXED_DATE = datetime(2000, 1, 1)


class Enclosure:
    """Held compressed while the pages are laid out: the record of a long table is tens of megabytes."""

    def __init__(self, name: str, content: bytes, relationship: str) -> None:
        """`relationship` is PDF/A-3's word for what the file is to the document: `Source` or `Data`."""
        self.name, self.relationship = name, relationship
        self.size, self.checksum = len(content), hashlib.md5(content, usedforsecurity=False).hexdigest()
        self.deflated = zlib.compress(content)


def stand_ins(weasyprint: Any, files: Sequence[Enclosure]) -> list[Any]:
    """WeasyPrint's attachments, each with only its name for content until `fill_in`."""
    return [
        weasyprint.Attachment(
            file_obj=io.BytesIO(name.encode()),
            name=name,
            description=file.name,
            relationship=file.relationship,
            created=_FIXED_DATE,
            modified=_FIXED_DATE,
        )
        for name, file in _by_name(files).items()
    ]


def _by_name(files: Sequence[Enclosure]) -> dict[str, Enclosure]:
    return dict(zip(file_names([file.name for file in files]), files, strict=True))


def file_names(names: Sequence[str]) -> list[str]:
    """A name for each that has no folder, and that differs from the others on any file system.

    Of two alike, the one that was already such a name keeps it, or else the earlier.
    """
    chosen, taken = {}, set()
    for index, name in sorted(enumerate(names), key=lambda item: _plain(item[1]) != item[1]):
        chosen[index] = next(each for each in _numbered(_plain(name)) if _folded(each) not in taken)
        taken.add(_folded(chosen[index]))
    return [chosen[index] for index in range(len(names))]


def fill_in(pdf: Any, files: Sequence[Enclosure]) -> None:
    """Gives each stand-in in pydyf's PDF its content, and sorts their names.

    Readers search the tree of names by halves, and WeasyPrint leaves it unsorted, with keys in UTF-8.
    """

    def target(reference: bytes) -> Any:
        return pdf.objects[int(reference.split()[0])]

    tree = target(pdf.catalog["Names"]["EmbeddedFiles"])["Names"]
    references = {target(reference)["UF"].string: reference for reference in tree[1::2]}
    for name, file in _by_name(files).items():
        hold_compressed(stream := target(target(references[name])["EF"]["F"]), file.deflated)
        stream.extra["Params"].update(CheckSum=f"<{file.checksum}>", Size=file.size)
    # With one encoding for all keys, the order of their bytes is also that of their text, which qpdf goes by.
    is_ascii = all(name.isascii() for name in references)
    keys = {name.encode() if is_ascii else codecs.BOM_UTF16_BE + name.encode("utf-16-be"): name for name in references}
    tree[:] = [item for key in sorted(keys) for item in (f"<{key.hex()}>", references[keys[key]])]
    # WeasyPrint lists each file twice here.
    pdf.catalog["AF"][:] = dict.fromkeys(pdf.catalog["AF"])


def _plain(name: str) -> str:
    last = _FORBIDDEN_ON_WINDOWS.sub("_", re.split(r"[/\\]", name)[-1]) or "_"
    return f"_{last}" if _WINDOWS_DEVICE.match(last) else last


def _numbered(name: str) -> Iterator[str]:
    path = PurePosixPath(name)
    yield name
    yield from (f"{path.stem}-{number}{path.suffix}" for number in count(2))


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
