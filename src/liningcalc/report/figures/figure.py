"""A whole figure: its panels in rows, their titles and their legends."""

from dataclasses import replace

import numpy as np

from liningcalc.report import fonts
from liningcalc.report.figures.canvas import Canvas, Rectangle, drawing
from liningcalc.report.figures.lettering import LEADING, SIZE, Lettering, letter
from liningcalc.report.figures.panel import PanelDrawing
from liningcalc.report.wording import Wording
from liningcalc.trace.entries import Figure
from liningcalc.trace.figure import Area, Line, Markers, Panel, Segments

Keyed = Line | Segments | Area | Markers

_POINTS_PER_MM = 72 / 25.4
WIDTH = 487.0
_TALLEST = 215.0
_GUTTER = 10.0
_SAMPLE, _AFTER_SAMPLE, _BETWEEN_KEYS = 18.0, 4.0, 11.0
_LEAST_PANEL = 50.0


class _Legend:
    """Keys that flow in centred rows, below the drawing and so never on top of it."""

    def __init__(self, keys: tuple[Keyed, ...], wording: Wording, width: float) -> None:
        self._rows: list[list[tuple[Keyed, Lettering]]] = []
        room = width - _SAMPLE - _AFTER_SAMPLE
        for key in keys:
            item = (key, letter(wording, key.legend, beside=room, room=room))
            if self._rows and self._length([*self._rows[-1], item]) <= width:
                self._rows[-1].append(item)
            else:
                self._rows.append([item])
        self.height = sum(max(lettering.height for _, lettering in row) + 1.5 for row in self._rows) + 4 * bool(keys)

    @staticmethod
    def _length(row: list[tuple[Keyed, Lettering]]) -> float:
        return sum(_SAMPLE + _AFTER_SAMPLE + lettering.width + _BETWEEN_KEYS for _, lettering in row) - _BETWEEN_KEYS

    def draw(self, canvas: Canvas, room: Rectangle) -> None:
        top = room.bottom + self.height - 4
        for row in self._rows:
            left = room.left + (room.width - self._length(row)) / 2
            for key, lettering in row:
                level = top - SIZE * LEADING / 2
                if isinstance(key, Area):
                    canvas.area(Rectangle(left + 2, level - 3.5, left + _SAMPLE, level + 3.5).corners, key.fill, "thin")
                elif isinstance(key, Markers):
                    canvas.markers(np.array([(left + _SAMPLE - 5, level - 3 * (key.marker == "water"))]), key.marker)
                else:
                    canvas.line([(left, level), (left + _SAMPLE, level)], key.stroke)
                left += _SAMPLE + _AFTER_SAMPLE
                canvas.text(lettering, Rectangle(left, top, left, top), align=0)
                left += lettering.width + _BETWEEN_KEYS
            top -= max(lettering.height for _, lettering in row) + 1.5


def _keys(*panels: Panel) -> tuple[Keyed, ...]:
    marks = (mark for panel in panels for mark in panel.marks)
    return tuple(dict.fromkeys(replace(mark, points=()) for mark in marks if isinstance(mark, Keyed) and mark.legend))


def _can_share(keys: tuple[Keyed, ...]) -> bool:
    """One legend serves all panels, unless a look means different things in two of them."""
    looks = {
        (key.fill if isinstance(key, Area) else key.marker if isinstance(key, Markers) else key.stroke) for key in keys
    }
    return len(looks) == len(keys)


class _Row:
    def __init__(self, panels: tuple[Panel, ...], wording: Wording, width: float, height: float, keyed: bool) -> None:
        self._width = width
        self._drawings = [PanelDrawing(panel, wording, width) for panel in panels]
        self._titles = [
            letter(wording, panel.title, beside=width, room=width, size=8.0, font=fonts.SANS_BOLD) for panel in panels
        ]
        self._legends = [_Legend(_keys(panel) if keyed else (), wording, width) for panel in panels]
        self._above = max(title.height + 2 * bool(title.lines) for title in self._titles)
        self._below = max(legend.height for legend in self._legends)
        free = max(height - self._above - self._below, _LEAST_PANEL)
        self.height = max(each.height_needed(width, free) for each in self._drawings) + self._above + self._below

    def draw(self, canvas: Canvas, top: float) -> None:
        left = (WIDTH - len(self._drawings) * (self._width + _GUTTER) + _GUTTER) / 2
        for panel, title, legend in zip(self._drawings, self._titles, self._legends, strict=True):
            room = Rectangle(left, top - self.height, left + self._width, top)
            canvas.text(title, room)
            panel.draw(canvas, room._replace(bottom=room.bottom + self._below, top=top - self._above))
            legend.draw(canvas, room._replace(bottom=room.bottom + self._below - legend.height))
            left += self._width + _GUTTER


def svg_of(figure: Figure, wording: Wording) -> str:
    columns = max(figure.columns, 1)
    groups = [figure.panels[start : start + columns] for start in range(0, len(figure.panels), columns)]
    is_shared = _can_share(_keys(*figure.panels))
    legend = _Legend(_keys(*figure.panels) if is_shared else (), wording, WIDTH)
    width = (WIDTH + _GUTTER) / columns - _GUTTER
    free = min(figure.height, _TALLEST) * _POINTS_PER_MM - legend.height + _GUTTER
    rows = [_Row(panels, wording, width, free / len(groups) - _GUTTER, not is_shared) for panels in groups]
    top = max(sum(row.height + _GUTTER for row in rows) - _GUTTER, 1.0) + legend.height
    with drawing(WIDTH, top, figure.id) as canvas:
        for row in rows:
            row.draw(canvas, top)
            top -= row.height + _GUTTER
        legend.draw(canvas, Rectangle(0, 0, WIDTH, legend.height))
        return canvas.finish()
