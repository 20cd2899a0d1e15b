"""CSS values, as far as Word has a use for them: lengths, colours, and shorthands taken apart."""

import re
from collections.abc import Iterator
from functools import lru_cache

import tinycss2
import tinycss2.color3

SIDES = ("top", "left", "bottom", "right")
_POINTS = {"pt": 1.0, "px": 0.75, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0, "pc": 12.0, "": 0.75}
_LENGTH = re.compile(r"([-+]?\d*\.?\d+)([a-z]*|%)")
_LINE_WIDTHS = {"thin": "1px", "medium": "3px", "thick": "5px"}
_LINE_STYLES = ("none", "hidden", "solid", "double", "dotted", "dashed", "groove", "ridge", "inset", "outset")
_FONT = re.compile(r"(.*?)(\d*\.?\d+(?:[a-z]+|%))\s*(?:/\s*(\S+))?\s+(.*)", re.DOTALL)
_OLD_NAMES = {f"page-break-{where}": f"break-{where}" for where in ("before", "after", "inside")}


def length(value: str, em: float = 0.0, whole: float = 0.0) -> float | None:
    """In points; None for `auto` and whatever else is no length. `whole` is 100 %."""
    found = _LENGTH.fullmatch(value.lower())
    scale = {"em": em, "rem": em, "ex": em / 2, "ch": em / 2, "%": whole / 100, **_POINTS}
    return float(found[1]) * scale[found[2]] if found and found[2] in scale else None


@lru_cache(maxsize=256)
def colour(value: str) -> str:
    """As RRGGBB over white paper; empty if it is clear, or no colour."""
    parsed = tinycss2.color3.parse_color(value)
    if parsed is None or isinstance(parsed, str) or not parsed.alpha:
        return ""
    return "".join(f"{round(255 * (1 - parsed.alpha * (1 - min(max(part, 0), 1)))):02X}" for part in parsed[:3])


def words(value: str) -> list[str]:
    return [token.serialize() for token in tinycss2.parse_component_value_list(value) if token.type != "whitespace"]


@lru_cache(maxsize=4096)
def expanded(name: str, value: str) -> tuple[tuple[str, str], ...]:
    """The longhand properties that a declaration sets."""
    return tuple(_longhands(_OLD_NAMES.get(name, name), value)) if value else ()


def _longhands(name: str, value: str) -> Iterator[tuple[str, str]]:
    kind, _, part = name.partition("-")
    if name in ("margin", "padding", "border-width", "border-style", "border-color"):
        given = words(value)
        top, right, bottom = (given * 3)[:3]
        for side, each in zip(SIDES, (top, given[3] if len(given) > 3 else right, bottom, right), strict=True):
            yield f"{kind}-{side}-{part}".rstrip("-"), _LINE_WIDTHS.get(each, each)
    elif kind == "border" and part in ("", *SIDES):
        line = {"width": _LINE_WIDTHS["medium"], "style": "none", "color": "currentcolor"}
        for word in (_LINE_WIDTHS.get(each, each) for each in words(value)):
            line["style" if word in _LINE_STYLES else "color" if length(word) is None else "width"] = word
        yield from (
            (f"border-{side}-{key}", each) for side in ([part] if part else SIDES) for key, each in line.items()
        )
    elif name == "background":
        yield "background-color", next((word for word in words(value) if colour(word)), "")
        yield "background-image", next((word for word in words(value) if word.startswith("url(")), "")
    elif name == "font" and (font := _FONT.fullmatch(value)):
        yield "font-style", "italic" if "italic" in font[1] else "normal"
        yield "font-weight", next((word for word in font[1].split() if word == "bold" or word.isdigit()), "400")
        yield from (("font-size", font[2]), ("line-height", font[3] or "normal"), ("font-family", font[4]))
    else:
        yield {"list-style": "list-style-type", "text-decoration-line": "text-decoration"}.get(name, name), value
