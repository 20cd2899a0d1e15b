"""A firm's pictures as PDF/A and every viewer take them: upright, 8 bits deep, and in sRGB or grey."""

import codecs
import io
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any
from xml.etree import ElementTree

from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.text import Catalogue, Text

if TYPE_CHECKING:
    from PIL.Image import Image

_text = Catalogue(Path(__file__).with_name("refusals"))

_SVG, _PNG, _JPEG = "image/svg+xml", "image/png", "image/jpeg"
_SVG_NAMESPACE = "http://www.w3.org/2000/svg"
_RASTER_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff")
_END_OF_JPEG = b"\xff\xd9"
_ORIENTATION = 0x0112
_GREYS = ("1", "L", "LA")


def prepared(content: bytes, media_type: str, url: str) -> tuple[bytes, str]:
    """The content and media type to serve. What is no picture is left as it is."""
    is_raster = content.startswith(_RASTER_SIGNATURES)
    if not is_raster and not media_type.startswith("image/"):
        return content, media_type
    if not is_raster and (media_type.startswith(_SVG) or b"<svg" in content[:2000]):
        try:
            return _drawing(content), _SVG
        except (ElementTree.ParseError, ValueError, LookupError):
            raise unreadable(url, "bad_drawing") from None
    # Slow to import, and most reports have no raster.
    import PIL.Image

    try:
        return _in_srgb(content)
    except (OSError, EOFError, ValueError, SyntaxError, PIL.Image.DecompressionBombError):
        raise unreadable(url) from None


def forbid_smoothing(pdf: Any) -> None:
    """For pydyf's PDF. PDF/A forbids `Interpolate`, and no style sheet reaches a raster inside an SVG."""
    for each in pdf.objects:
        getattr(each, "extra", {}).pop("Interpolate", None)


def _drawing(content: bytes) -> bytes:
    """In UTF-8 and with its namespace, without which a browser draws nothing."""
    root = ElementTree.fromstring(content)
    if root.tag not in ("svg", f"{{{_SVG_NAMESPACE}}}svg"):
        raise ValueError(root.tag)
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", content)
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = content.decode("utf-16" if is_wide else declared[1].decode() if declared else "utf-8-sig")
    text = re.sub(r"^<\?xml[^>]*>\s*", "", text)
    return (text.replace("<svg", f'<svg xmlns="{_SVG_NAMESPACE}"', 1) if root.tag == "svg" else text).encode()


def _in_srgb(content: bytes) -> tuple[bytes, str]:
    import PIL.Image
    from PIL import ImageOps

    _require_whole(content)
    source = PIL.Image.open(io.BytesIO(content))
    source.load()
    profile, is_jpeg = source.info.get("icc_profile"), source.format in ("JPEG", "MPO")
    if is_jpeg and source.mode != "CMYK" and not profile and source.getexif().get(_ORIENTATION, 1) == 1:
        return content, _JPEG
    image = _in_eight_bits(ImageOps.exif_transpose(source))
    alpha = image.convert("RGBA").getchannel("A") if image.has_transparency_data else None
    image.info.clear()
    image = image.convert("L" if image.mode in _GREYS else "CMYK" if image.mode == "CMYK" else "RGB")
    image = _through(profile, image) or image.convert("L" if image.mode == "L" else "RGB")
    image.info.clear()
    if alpha:
        image.putalpha(alpha)
    file = io.BytesIO()
    if is_jpeg:
        image.save(file, "JPEG", quality=95, subsampling=0)
    else:
        image.save(file, "PNG")
    return file.getvalue(), _JPEG if is_jpeg else _PNG


def _require_whole(content: bytes) -> None:
    """WeasyPrint tells Pillow to fill in what is missing from a file that was cut short."""
    import PIL.Image

    image = PIL.Image.open(file := io.BytesIO(content))
    if image.format == "JPEG" and content.find(_END_OF_JPEG, file.tell()) < 0:
        raise EOFError
    image.verify()


def _in_eight_bits(image: "Image") -> "Image":
    """Pillow would clip 16-bit grey to white, where it scales 16-bit colour as it reads."""
    if not image.mode.startswith("I"):
        return image
    deep, levels = image.convert("I"), range(2**16)
    grey = deep.point([level >> 8 for level in levels], "L")
    if (clear := grey.info.pop("transparency", None)) is not None:
        grey.putalpha(deep.point([0 if level == clear else 255 for level in levels], "L"))
    return grey


def _through(profile: bytes | None, image: "Image") -> "Image | None":
    """The colours that the picture's own profile gives. A damaged profile is ignored, as a browser ignores it."""
    if not profile:
        return None
    from PIL import ImageCms

    try:
        return ImageCms.profileToProfile(image, io.BytesIO(profile), ImageCms.createProfile("sRGB"), outputMode="RGB")
    except ImageCms.PyCMSError:
        return None


def unreadable(url: str, cause: str = "bad_image") -> Refusal:
    name = Text.literal(url if len(url) <= 60 else f"{url[:60]}…")
    return Refusal(Problem("", _text(cause, url=name), _text(f"{cause}_remedy")))
