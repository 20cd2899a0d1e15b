"""A picture that a case names. It is tested as it is read, so that no format of the report can lose it."""

import io
import math
import re
from dataclasses import dataclass
from typing import Annotated
from xml.etree import ElementTree

from liningcalc.case.fields import read_by, read_label
from liningcalc.case.mistakes import Mistake, excerpt
from liningcalc.case.model import read_data_file
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)

MOST_PIXELS = 60_000_000
_MILLIMETRES = {"": 25.4 / 96, "px": 25.4 / 96, "pt": 25.4 / 72, "pc": 25.4 / 6, "in": 25.4, "cm": 10.0, "mm": 1.0}
_SVG = "{http://www.w3.org/2000/svg}"
_ORIENTATION, _ON_ITS_SIDE = 0x0112, (5, 6, 7, 8)
_OUTSIDE_URL = re.compile(r"""url\(\s*["']?\s*(?!["'\s#]|data:)([^"')]+)|@import\s*["']([^"']+)""")


@dataclass(frozen=True)
class PictureFile:
    name: str
    width: float
    height: float
    """Its own size in millimetres, with 96 pixels to the inch."""


def _read(value: object) -> PictureFile:
    name = read_label(value)
    try:
        content = read_data_file(name)
        is_raster = content.startswith((b"\x89PNG", b"\xff\xd8\xff"))
        return PictureFile(name, *(_raster_size(content) if is_raster else _drawing_size(content)))
    except Mistake as mistake:
        raise mistake.in_file(excerpt(name)) from None


def _raster_size(content: bytes) -> tuple[float, float]:
    # Slow to import, and most cases have no picture.
    import PIL.Image

    try:
        image = PIL.Image.open(file := io.BytesIO(content))
        if image.width * image.height > MOST_PIXELS:
            raise PIL.Image.DecompressionBombError
        if image.format == "PNG":
            image.verify()
            # Asking a PNG for its orientation would decode all of it, in every run of a sweep.
            is_turned = b"eXIf" in content and PIL.Image.open(io.BytesIO(content)).getexif().get(_ORIENTATION)
        elif content.find(b"\xff\xd9", file.tell()) < 0:
            raise EOFError
        else:
            is_turned = image.getexif().get(_ORIENTATION)
    except PIL.Image.DecompressionBombError:
        raise Mistake(TEXT, "too_many_pixels", limit=MOST_PIXELS // 1_000_000) from None
    except (OSError, EOFError, ValueError, SyntaxError):
        raise Mistake(TEXT, "damaged") from None
    width, height = image.size[:: -1 if is_turned in _ON_ITS_SIDE else 1]
    return width * _MILLIMETRES["px"], height * _MILLIMETRES["px"]


def _drawing_size(content: bytes) -> tuple[float, float]:
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise Mistake(TEXT, "bad_drawing" if b"<svg" in content[:4000] else "not_a_picture") from None
    if root.tag != f"{_SVG}svg":
        raise Mistake(TEXT, "bad_drawing" if root.tag == "svg" else "not_a_picture")
    if link := _outside_link(root):
        raise Mistake(TEXT, "linked", link=excerpt(link))
    width, height = _length(root.get("width", "")), _length(root.get("height", ""))
    box = [_length(part) for part in re.split(r"[\s,]+", root.get("viewBox", "").strip())[2:]]
    if not (width and height) and len(box) == 2 and all(box):
        scale = width / box[0] if width else height / box[1] if height else 1.0
        width, height = box[0] * scale, box[1] * scale
    if not (width and height and math.isfinite(width * height)):
        raise Mistake(TEXT, "no_size")
    return width, height


def _outside_link(root: ElementTree.Element) -> str:
    for element in root.iter():
        for name, value in element.attrib.items():
            is_loaded = name.rpartition("}")[2] == "href" and element.tag != f"{_SVG}a"
            if is_loaded and value.strip() and not value.strip().startswith(("#", "data:")):
                return value
        style = element.text if element.tag == f"{_SVG}style" else element.get("style")
        if found := _OUTSIDE_URL.search(style or ""):
            return found[1] or found[2]
    return ""


def _length(text: str) -> float:
    """In millimetres, or 0 if it is no absolute length."""
    found = re.fullmatch(r"\s*(\d*\.?\d+(?:[eE][-+]?\d{1,2})?)\.?\s*([a-z]*)\s*", text)
    return float(found[1]) * _MILLIMETRES.get(found[2], 0.0) if found else 0.0


PictureName = Annotated[PictureFile, read_by(_read)]
