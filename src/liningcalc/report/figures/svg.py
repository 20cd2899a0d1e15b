"""matplotlib's paths, and text, as SVG. Its own renderer takes longer to import than the figures take to draw."""

import hashlib
from html import escape

from matplotlib import hatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from liningcalc.report import fonts

Box = tuple[float, float, float, float]

_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}
_TILE = 72
_HATCH_GREY, _HATCH_WIDTH = 0.6, 0.3


def grey(level: float) -> str:
    return "#" + f"{round(255 * level):02x}" * 3


def _number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").removesuffix(".")


def _tag(name: str, attributes: dict[str, object], content: str = "") -> str:
    written = "".join(f' {key.replace("_", "-")}="{value}"' for key, value in attributes.items())
    return f"<{name}{written}>{content}</{name}>" if content else f"<{name}{written}/>"


def _data(path: Path, transform: Affine2D, within: Box | None = None) -> str:
    """A line that is given a box is cut off at it, and loses its needless points."""
    segments = path.iter_segments(transform, clip=within, simplify=path.should_simplify and within is not None)
    return " ".join(
        "z" if code == Path.CLOSEPOLY else " ".join((_COMMANDS[code], *map(_number, points.tolist())))
        for points, code in segments
    )


class Svg:
    """In points, with y upwards. `name` sets its ids apart from those of other figures on one web page."""

    def __init__(self, width: float, height: float, name: str) -> None:
        self._width, self._height, self._name = width, height, name
        self._flip = Affine2D().scale(1, -1).translate(0, height)
        self._elements: list[str] = []
        self._definitions: dict[str, str] = {}

    def path(self, path: Path, look: dict[str, object], clip: Box | None) -> None:
        """`look` has SVG's attributes of fill and stroke."""
        within = (0, 0, self._width, self._height) if look["fill"] == "none" else None
        if clip is not None:
            left, bottom, right, top = clip
            place = {"x": left, "y": self._height - top, "width": right - left, "height": top - bottom}
            frame = _tag("rect", {key: _number(value) for key, value in place.items()})
            look = look | {"clip_path": self._defined("clipPath", {}, frame)}
        self._elements.append(_tag("path", {"d": _data(path, self._flip, within)} | look))

    def hatched(self, marks: str) -> str:
        """The fill for one of matplotlib's hatches."""
        tile = _data(hatch.get_path(marks), Affine2D().scale(_TILE, -_TILE).translate(0, _TILE))
        ink = grey(_HATCH_GREY)
        lines = _tag("path", {"d": tile, "fill": ink, "stroke": ink, "stroke_width": _HATCH_WIDTH})
        return self._defined("pattern", {"patternUnits": "userSpaceOnUse", "width": _TILE, "height": _TILE}, lines)

    def text(
        self, words: str, at: tuple[float, float], font: fonts.Font, size: float, level: float, angle: int
    ) -> None:
        families = ", ".join(f"'{each.family}'" for each in fonts.fallbacks(font))
        style = f"font-weight: {font.weight}; " * (font.weight != 400)
        style += f"font-size: {_number(size)}px; font-family: {families}" + f"; fill: {grey(level)}" * bool(level)
        place = f"translate({_number(at[0])} {_number(self._height - at[1])})" + f" rotate({-angle})" * bool(angle)
        self._elements.append(_tag("text", {"style": style, "transform": place}, escape(words, quote=False)))

    def _defined(self, kind: str, attributes: dict[str, object], content: str) -> str:
        id = "d" + hashlib.sha256(f"{self._name}{content}".encode()).hexdigest()[:10]
        self._definitions[id] = _tag(kind, {"id": id} | attributes, content)
        return f"url(#{id})"

    def finish(self) -> str:
        width, height = _number(self._width), _number(self._height)
        size: dict[str, object] = {"width": f"{width}pt", "height": f"{height}pt", "viewBox": f"0 0 {width} {height}"}
        content = "\n".join((_tag("defs", {}, "".join(self._definitions.values())), *self._elements))
        return _tag("svg", {"xmlns": "http://www.w3.org/2000/svg", **size, "stroke_linejoin": "round"}, content)
