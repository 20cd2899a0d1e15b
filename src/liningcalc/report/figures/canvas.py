"""Strokes, fills, markers and text on matplotlib's SVG renderer.

The renderer is used without `Figure` and `Axes`, which would measure text with fonts of their own and read `$` in
users' text as mathematics.
"""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.font_manager import FontProperties
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.transforms import Bbox, IdentityTransform
from numpy.typing import ArrayLike, NDArray

from liningcalc.report import fonts
from liningcalc.report.figures.lettering import LEADING, Lettering, length
from liningcalc.trace.figure import Fill, Marker, Stroke

Points = NDArray[np.float64]

_STROKES: dict[str, tuple[float, float, tuple[float, ...] | None]] = {
    # width, grey level, dashes
    "solid": (0.9, 0.0, None),
    "bold": (1.6, 0.0, None),
    "thin": (0.5, 0.0, None),
    "dashed": (0.8, 0.0, (4.0, 2.2)),
    "dotted": (0.9, 0.0, (1.0, 1.8)),
    "dash-dot": (0.5, 0.0, (7.0, 1.8, 1.2, 1.8)),
    "faint": (0.3, 0.55, None),
    "grid": (0.25, 0.78, None),
    "dot": (2.0, 0.25, None),
    "none": (0.0, 0.0, None),
}
_GREYS = {"white": 1.0, "light": 0.92, "medium": 0.76, "dark": 0.42}
_HATCHES = {"hatch": "///", "back-hatch": "\\\\\\", "cross": "xxx", "dots": "..", "horizontal": "---"}
_MARKERS: dict[Marker, tuple[str, float, Fill]] = {
    "dot": ("o", 2.0, "dark"),
    "circle": ("o", 4.6, "white"),
    "square": ("s", 4.2, "white"),
    "triangle": ("^", 5.0, "medium"),
    "diamond": ("D", 3.8, "dark"),
    "cross": ("x", 4.2, "none"),
    "star": ("*", 10.0, "dark"),
    "water": ("v", 6.0, "white"),
}
_CLOUD = 40
_SETTINGS: dict[Any, Any] = {"svg.fonttype": "none", "svg.id": None, "path.sketch": None}
_SETTINGS |= {"path.simplify": True, "path.simplify_threshold": 0.08}
_NO_METADATA = dict.fromkeys(("Date", "Creator", "Format", "Type"))


class Rectangle(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> Points:
        left, bottom, right, top = self
        return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])

    def grown(self, by: float) -> "Rectangle":
        return Rectangle(self.left - by, self.bottom - by, self.right + by, self.top + by)


def marker_size(marker: Marker) -> float:
    return _MARKERS[marker][1]


@cache
def _properties(font: fonts.Font, size: float) -> FontProperties:
    families = [each.family for each in fonts.fallbacks(font)]
    return FontProperties(
        family=families, style="normal", variant="normal", weight=font.weight, stretch="normal", size=size
    )


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self._file, self._height = io.StringIO(), height
        self._renderer: Any = RendererSVG(width, height, self._file, metadata=_NO_METADATA)  # type: ignore[no-untyped-call]
        self.clip: Rectangle | None = None

    def finish(self) -> str:
        self._renderer.finalize()
        svg = self._file.getvalue()
        return svg[svg.index("<svg") :]

    def _draw(self, path: Path, stroke: str, fill: str = "none") -> None:
        width, grey, dashes = _STROKES[stroke]
        context = self._renderer.new_gc()
        context.set_linewidth(width)
        context.set_foreground((grey, grey, grey))
        context.set_dashes(0, dashes)
        context.set_capstyle("round" if stroke == "dot" else "butt")
        if self.clip:
            context.set_clip_rectangle(Bbox.from_extents(*self.clip))
        if fill in _HATCHES:
            context.set_hatch(_HATCHES[fill])
            context.set_hatch_color((0.6, 0.6, 0.6, 1.0))
            context.set_hatch_linewidth(0.3)
        level = 0.0 if fill == "black" else _GREYS.get(fill)
        rounded = Path(np.asarray(path.vertices).round(2), path.codes)
        self._renderer.draw_path(context, rounded, IdentityTransform(), None if level is None else (level,) * 3)

    def line(self, points: ArrayLike, stroke: Stroke) -> None:
        self._draw(Path(points), stroke)

    def segments(self, ends: ArrayLike, stroke: str) -> None:
        points = np.asarray(ends, float).reshape(-1, 2)
        if len(points):
            self._draw(Path(points, np.resize([Path.MOVETO, Path.LINETO], len(points))), stroke)

    def area(self, points: Points, fill: Fill, stroke: Stroke) -> None:
        # The renderer drops needless points from lines, but not from what is filled.
        outline = Path(points).cleaned(simplify=True)
        corners = np.asarray(outline.vertices)[outline.codes != Path.STOP]
        self._draw(Path(np.vstack([corners, corners[:1]]), closed=True), stroke, fill)

    def markers(self, points: Points, marker: Marker) -> None:
        """As one path: the PDF writer is slow over hundreds of small ones."""
        symbol, size, fill = _MARKERS[marker]
        if len(points) > _CLOUD:
            # Of points that would hide one another, one is drawn.
            size = min(size, 3.0)
            points = points[np.sort(np.unique(np.round(points / (0.7 * size)), axis=0, return_index=True)[1])]
        if marker == "dot":
            self.segments(np.hstack([points, points + 0.02]), "dot")
            return
        style = MarkerStyle(symbol)
        shape = style.get_path().transformed(style.get_transform())
        outline = np.asarray(shape.vertices) * size + (0, size / 2 if marker == "water" else 0)
        path = Path.make_compound_path(*(Path(outline + point, shape.codes) for point in points))
        self._draw(path, "thin", "black" if marker == "star" else fill)

    def arrows(self, ends: Points, stroke: Stroke) -> None:
        tails, heads = ends[0::2], ends[1::2]
        lengths = np.hypot(*(heads - tails).T)[:, None]
        tails, heads, lengths = (each[lengths[:, 0] > 0.5] for each in (tails, heads, lengths))
        if len(lengths):
            back = (tails - heads) / lengths * np.minimum(lengths, 3.0 + 2.4 * _STROKES[stroke][0])
            side = back[:, ::-1] * (0.3, -0.3)
            self.segments(np.stack([tails, heads + back], axis=1), stroke)
            tips = np.stack([heads, heads + back + side, heads + back - side], axis=1)
            self._draw(Path.make_compound_path_from_polys(tips), "none", "black")

    def text(self, lettering: Lettering, box: Rectangle, align: float = 0.5, *, is_upright: bool = False) -> None:
        """Lines lie to the box's left (0), centre or right (1). Upright text reads from the bottom up."""
        context = self._renderer.new_gc()
        for index, line in enumerate(lettering.lines):
            along = ((box.height if is_upright else box.width) - length(line)) * align
            down = (index * LEADING + 1.0) * lettering.size
            for run in line:
                # SVG drops spaces at the ends of a text, and joins those that run on.
                indent = fonts.width(run.text[: len(run.text) - len(run.text.lstrip())], run.font) * run.size
                start, drop = along + run.lead + indent, down - run.rise
                x, y = (box.left + drop, box.bottom + start) if is_upright else (box.left + start, box.top - drop)
                context.set_foreground((0.25,) * 3 if run.is_second else (0.0,) * 3)
                if words := run.text.strip():
                    properties = _properties(run.font, round(run.size, 2))
                    at = (round(x, 2), round(self._height - y, 2))
                    self._renderer.draw_text(context, *at, words, properties, 90 if is_upright else 0)
                along += run.width


@contextmanager
def drawing(width: float, height: float, name: str) -> Iterator[Canvas]:
    """`name` seeds the SVG's ids, so that they are the same on every run and differ between figures."""
    with matplotlib.rc_context(_SETTINGS | {"svg.hashsalt": name}):
        yield Canvas(width, height)
