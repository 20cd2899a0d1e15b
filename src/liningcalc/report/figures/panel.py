"""One panel's marks and labels: a plot, or a drawing fitted to its room at one scale."""

from collections.abc import Callable
from itertools import takewhile

import numpy as np
from matplotlib.path import Path

from liningcalc.report.figures.axes import Axes
from liningcalc.report.figures.canvas import Canvas, Points, Rectangle, marker_size
from liningcalc.report.figures.lettering import letter
from liningcalc.report.figures.placing import Board, Wish, inked
from liningcalc.report.wording import Wording
from liningcalc.trace.figure import Area, Arrows, DimensionLine, Fill, Label, Line, Mark, Markers, Panel, Segments, Side

ToPage = Callable[[Points], Points]

_PLAIN_FILLS = ("white", "light", "medium")
_EDGE = 3.0
_BESIDE = 105.0
_ALIGNMENTS = {"left": 1.0, "right": 0.0}


def _points(mark: Mark) -> Points:
    """A dimension gives the ends of what it measures, then the ends of its own line."""
    if isinstance(mark, Label):
        return np.array([mark.at], float)
    if isinstance(mark, DimensionLine):
        ends = np.array([mark.start, mark.end], float)
        along = (ends[1] - ends[0]) / (float(np.hypot(*(ends[1] - ends[0]))) or 1.0)
        return np.vstack([ends, ends + mark.offset * np.array([-along[1], along[0]])])
    return np.array(mark.points, float).reshape(-1, 2)


class PanelDrawing:
    def __init__(self, panel: Panel, wording: Wording, width: float) -> None:
        self._panel, self._wording = panel, wording
        self._marks = [(mark, points) for mark in panel.marks if len(points := _points(mark))]
        self._data = np.vstack([points for _, points in self._marks] or [np.zeros((1, 2))])
        self._letterings = {
            index: letter(wording, mark.text, beside=min(_BESIDE, 0.4 * width), room=max(0.4 * width, 80.0))
            for index, (mark, _) in enumerate(self._marks)
            if isinstance(mark, Label | DimensionLine) and mark.text
        }

    def height_needed(self, width: float, height: float) -> float:
        """A wide drawing gives back the height that it cannot use."""
        return height if self._panel.x else min(height, self._extent(self._scale(width, height)).height)

    def draw(self, canvas: Canvas, room: Rectangle) -> None:
        x, y = self._panel.x, self._panel.y
        axes = Axes(room, x, y, self._data, self._wording) if x is not None and y is not None else None
        room, to_page = (axes.frame, axes.to_page) if axes else (room, self._centred(room))

        def drawn(mark: Mark, points: Points) -> Points:
            canvas.clip = room.grown(5.0 if isinstance(mark, Markers) else 0.5) if axes else None
            strokes = _draw_mark(canvas, mark, to_page(points))
            canvas.clip = None
            return strokes

        # The grid lies over the areas that a plot begins with, so that values can be read inside them.
        strokes = [drawn(*each) for each in takewhile(lambda each: isinstance(each[0], Area), self._marks)]
        if axes:
            axes.draw(canvas)
        strokes += [drawn(*each) for each in self._marks[len(strokes) :]]
        self._label(canvas, room, to_page, strokes)

    def _label(self, canvas: Canvas, room: Rectangle, to_page: ToPage, strokes: list[Points]) -> None:
        labels = Board(room.grown(-1.5), inked(strokes)).place(self._wishes(to_page))
        areas = [(mark.fill, Path(to_page(at))) for mark, at in self._marks if isinstance(mark, Area)]
        canvas.segments([label.leader for label in labels if label.leader is not None], "thin")
        for label in labels:
            centre = tuple(label.box.corners.mean(axis=0))
            under = [fill for fill, outline in areas if fill != "none" and outline.contains_point(centre)]
            ground: Fill = under[-1] if under else "white"
            if ground not in _PLAIN_FILLS or label.covers_ink:
                canvas.area(label.box.grown(0.5).corners, ground if ground in _PLAIN_FILLS else "white", "none")
            wish = label.wish
            align = 0.5 if wish.is_upright else _ALIGNMENTS.get(wish.side, 0.5)
            canvas.text(wish.lettering, label.box, align, is_upright=wish.is_upright)

    def _wishes(self, to_page: ToPage) -> list[Wish]:
        wishes = []
        for index, lettering in self._letterings.items():
            mark, points = self._marks[index][0], to_page(self._marks[index][1])
            if isinstance(mark, Label):
                wishes.append(Wish(points[0], lettering, mark.side))
                continue
            (across, up), away = np.abs(points[3] - points[2]), points[2] - points[0]
            side: Side = "auto"
            if up < 0.2 * across:
                side = "below" if away[1] < 0 else "above"
            elif across < 0.2 * up:
                side = "right" if away[0] > 0 else "left"
            is_upright = side in ("left", "right") and lettering.width < up
            wishes.append(Wish(points[2:].mean(axis=0), lettering, side, bool(is_upright)))
        return wishes

    def _extent(self, scale: float) -> Rectangle:
        """Of the marks and labels at this scale. A label free to move is given room for its height all round."""
        corners = [self._data.min(axis=0) * scale, self._data.max(axis=0) * scale]
        for wish in self._wishes(lambda points: points * scale):
            half = np.full(2, wish.size[1] + 4) if wish.side == "auto" else wish.size / 2
            corners += [wish.centre - half, wish.centre + half]
        return Rectangle(*np.min(corners, axis=0), *np.max(corners, axis=0)).grown(_EDGE)

    def _scale(self, width: float, height: float) -> float:
        greatest = 1 / (float((np.ptp(self._data, axis=0) / (width, height)).max()) or 1.0)
        for share in np.arange(1.0, 0.3, -0.02):
            extent = self._extent(greatest * share)
            if extent.width <= width and extent.height <= height + 1e-6:
                break
        return float(greatest * share)

    def _centred(self, room: Rectangle) -> ToPage:
        scale = self._scale(room.width, room.height)
        shift = room.corners.mean(axis=0) - self._extent(scale).corners.mean(axis=0)
        return lambda points: points * scale + shift


def _draw_mark(canvas: Canvas, mark: Mark, points: Points) -> Points:
    """Gives the strokes drawn, as pairs of ends, for labels to keep off."""
    match mark:
        case Line():
            canvas.line(points, mark.stroke)
            return np.stack([points[:-1], points[1:]], axis=1)[: len(points) * (mark.stroke != "none")]
        case Area():
            canvas.area(points, mark.fill, mark.stroke)
            return np.stack([points, np.roll(points, 1, axis=0)], axis=1)[: len(points) * (mark.stroke != "none")]
        case Segments():
            canvas.segments(points, mark.stroke)
            return points.reshape(-1, 2, 2)
        case Arrows():
            canvas.arrows(points, mark.stroke)
            return points.reshape(-1, 2, 2)
        case Markers():
            canvas.markers(points, mark.marker)
            size = marker_size(mark.marker)
            centres = points + np.array([0, size / 2 if mark.marker == "water" else 0])
            crosses = np.array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]]) * size / 2.5
            return np.asarray(centres[:, None, None] + crosses).reshape(-1, 2, 2)
        case DimensionLine():
            middle, away = points[2:].mean(axis=0), points[2] - points[0]
            beyond = 2 * away / (float(np.hypot(*away)) or 1.0)
            extensions = np.stack([points[:2], points[2:] + beyond], axis=1)
            canvas.segments(extensions, "faint")
            canvas.arrows(np.array([middle, points[2], middle, points[3]]), "thin")
            return np.concatenate([extensions, points[None, 2:]])
    return np.empty((0, 2, 2))
