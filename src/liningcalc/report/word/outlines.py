"""A figure's SVG made ready for Word, which has neither the report's fonts nor a way to load them for a drawing."""

import re
from functools import cache, lru_cache
from html import unescape
from typing import Any

import uharfbuzz
from fontTools.pens.svgPathPen import SVGPathPen  # type: ignore[import-untyped]
from fontTools.pens.transformPen import TransformPen  # type: ignore[import-untyped]

from liningcalc.report import fonts

_TEXT = re.compile(r"<text\b([^>]*)>(.*?)</text>", re.DOTALL)
_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')
_PROPERTY = re.compile(r"([\w-]+): '?([^;']*)")
_BY_NAME = {(font.family, str(font.weight)): font for font in fonts.FONTS}
_CLIPPED = re.compile(r'<path [^>]*?( clip-path="[^"]*")[^>]*/>(?:\s*<path [^>]*?\1[^>]*/>)+')
_UNITS = 1000


@cache
def _loaded(font: fonts.Font) -> Any:
    loaded = uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob.from_file_path(str(font.path))))
    loaded.scale = _UNITS, _UNITS
    return loaded


@lru_cache(maxsize=4096)
def _outline(text: str, font: fonts.Font) -> str:
    pen, along = SVGPathPen(None, ntos=lambda value: str(round(value))), 0.0
    for character in text:
        shown = "〓" if fonts.is_lacking(character) else character
        if holder := next((_loaded(each) for each in fonts.fallbacks(font) if each.advance(shown) is not None), None):
            holder.draw_glyph_with_pen(holder.get_nominal_glyph(ord(shown)), TransformPen(pen, (1, 0, 0, -1, along, 0)))
        along += fonts.width(character, font) * _UNITS
    return str(pen.getCommands())


def outlined(svg: str) -> str:
    """For the SVG that `figures` draws, in which each text has one font and one position."""

    def path(text: re.Match[str]) -> str:
        keys = {key: unescape(value) for key, value in _ATTRIBUTE.findall(text[1])}
        style = dict(_PROPERTY.findall(keys["style"]))
        font = _BY_NAME.get((style["font-family"], style.get("font-weight", "400")), fonts.SANS)
        place = f"{keys.get('transform', '')} translate({keys.get('x', 0)} {keys.get('y', 0)})".strip()
        scale = f"scale({float(style['font-size'].removesuffix('px')) / _UNITS:.5f})"
        outline = _outline(unescape(text[2]), font)
        return f'<path fill="{style.get("fill", "#000")}" transform="{place} {scale}" d="{outline}"/>'

    return _TEXT.sub(path, svg)


def clipped_once(svg: str) -> str:
    """Paths that follow one another share their clip. A renderer makes a whole layer for each clip that it meets."""
    return _CLIPPED.sub(lambda run: f"<g{run[1]}>{run[0].replace(run[1], '')}</g>", svg)
