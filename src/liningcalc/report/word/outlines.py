"""A figure's text as outlines. Word has neither the report's fonts nor a way to load them for a drawing."""

import re
from functools import cache, lru_cache
from html import unescape
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import uharfbuzz
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.pens.transformPen import TransformPen

from liningcalc.report import fonts

_TEXT = re.compile(r"<text\b([^>]*)>(.*?)</text>", re.DOTALL)
_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')
_FONT = re.compile(r"font: (?:(\d00) )?([\d.]+)px '([^']+)'")
_UNITS = 1000


@cache
def _loaded(font: fonts.Font) -> Any:
    loaded = uharfbuzz.Font(uharfbuzz.Face(uharfbuzz.Blob.from_file_path(font_file(font))))
    loaded.scale = _UNITS, _UNITS
    return loaded


def font_file(font: fonts.Font) -> str:
    spec = find_spec(font.package)
    return str(Path(spec.origin).parent / font.file) if spec and spec.origin else ""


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
        named = _FONT.search(keys.get("style", ""))
        if not named:
            return text[0]
        font = next(
            (each for each in fonts.FONTS if (each.family, each.weight) == (named[3], int(named[1] or 400))), fonts.SANS
        )
        fill = re.search("fill: (#[0-9a-f]+)", keys["style"])
        place = f"{keys.get('transform', '')} translate({keys.get('x', 0)} {keys.get('y', 0)})"
        scale = f"scale({float(named[2]) / _UNITS:.5f})"
        outline = _outline(unescape(text[2]), font)
        return f'<path fill="{fill[1] if fill else "#000"}" transform="{place.strip()} {scale}" d="{outline}"/>'

    return _TEXT.sub(path, svg)
