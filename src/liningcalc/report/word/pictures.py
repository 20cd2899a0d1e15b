"""Figures, logos and the designer's pictures, at their printed size."""

import io
import re
from xml.etree import ElementTree

import PIL.Image
import resvg_py

from liningcalc.report import fonts, images
from liningcalc.report.assets import Assets
from liningcalc.report.word.cascade import Node
from liningcalc.report.word.declarations import length
from liningcalc.report.word.model import Picture
from liningcalc.report.word.outlines import clipped_once, outlined

_DOTS_ALONE, _DOTS_BESIDE_SVG = 400 / 72, 300 / 72
"""To a point."""
_POINTS_PER_PIXEL = 0.75
_FAMILY = "Noto Sans CJK JP"
_SVG = "image/svg+xml"


def picture(node: Node, url: str, assets: Assets, room: tuple[float, float]) -> Picture:
    """`room` is the width and height that it must not exceed."""
    content, media_type = (node.attributes["source"].encode(), _SVG) if node.tag == "svg" else assets.read(url)
    description = node.attributes.get("alt", "")
    if media_type != _SVG:
        across, down = PIL.Image.open(io.BytesIO(content)).size
        size = _fitted(node, across * _POINTS_PER_PIXEL, down * _POINTS_PER_PIXEL, room)
        return Picture(content, media_type.removeprefix("image/"), *size, description=description)
    is_figure = url.startswith("asset:figures/")
    svg = clipped_once(outlined(content.decode())) if is_figure else content.decode()
    size = _fitted(node, *_natural_size(content), room)
    # Word draws only part of SVG. So it is given our own figures alone, and not those with hatching.
    drawing = svg.encode() if is_figure and "<pattern" not in svg else b""
    dots = max(round(size[0] * (_DOTS_BESIDE_SVG if drawing else _DOTS_ALONE)), 1)
    return Picture(_raster(svg, dots, url or "<svg>", is_figure), "png", *size, drawing, description)


def _natural_size(svg: bytes) -> tuple[float, float]:
    root = ElementTree.fromstring(svg)
    box = [length(each) or 0.0 for each in re.split(r"[\s,]+", root.get("viewBox", "").strip())][2:]
    across, down = box if len(box) == 2 and min(box) > 0 else (225.0, 112.5)
    width, height = (length(root.get(key, ""), 12.0) for key in ("width", "height"))
    width = width or (height * across / down if height else across)
    return width, height or width * down / across


def _fitted(node: Node, across: float, down: float, room: tuple[float, float]) -> tuple[float, float]:
    style = node.style
    width, height = (
        style.points(key, whole) or length(node.attributes.get(key, ""), style.size, whole)
        for key, whole in zip(("width", "height"), room, strict=True)
    )
    if width and height and style["object-fit"] == "contain":
        width, height = min(width, height * across / down), None
    width = width or (height * across / down if height else across)
    height = height or width * down / across
    widest = min(style.points("max-width", room[0]) or room[0], room[0])
    tallest = min(style.points("max-height", room[1]) or room[1], room[1])
    scale = min(1.0, widest / abs(width), tallest / abs(height))
    return abs(width) * scale, abs(height) * scale


def _raster(svg: str, dots: int, url: str, is_figure: bool) -> bytes:
    """With the report's fonts only, so that it is the same on every machine."""
    faces = [str(font.path) for font in fonts.FONTS] if re.search(r"<(\w+:)?text\b", svg) else []
    try:
        png = resvg_py.svg_to_bytes(
            svg_string=svg,
            width=dots,
            dpi=96,
            background="#fff" if is_figure else None,
            skip_system_fonts=True,
            font_files=faces,
            font_family=_FAMILY,
            serif_family=_FAMILY,
            sans_serif_family=_FAMILY,
        )
    except ValueError:
        raise images.unreadable(url, "bad_drawing") from None
    if not is_figure:
        return png
    # Most figures are grey, and a third of the size when stored so.
    image = PIL.Image.open(io.BytesIO(png)).convert("RGB")
    red, green, blue = (band.tobytes() for band in image.split())
    if red != green or green != blue:
        return png
    image.getchannel(0).save(file := io.BytesIO(), "PNG")
    return file.getvalue()
