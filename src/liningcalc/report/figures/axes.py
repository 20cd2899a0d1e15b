"""A plot's scales, ticks, grid and frame."""

from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from matplotlib.ticker import LogLocator, MaxNLocator

from liningcalc.report.figures.canvas import Canvas, Points, Rectangle
from liningcalc.report.figures.lettering import Lettering, letter, number_runs
from liningcalc.report.wording import Wording
from liningcalc.trace.figure import Axis
from liningcalc.trace.rounding import digits_of
from liningcalc.trace.text import Text
from liningcalc.trace.units import pretty_unit

_TICK_SIZE = 7.0
_MARGIN = 0.05
_GAP = 3.0


@dataclass(frozen=True)
class _Scale:
    axis: Axis
    low: float
    high: float
    """Logarithms, on a logarithmic axis."""

    @staticmethod
    def over(axis: Axis, values: Points) -> "_Scale":
        values = np.log10(values[values > 0]) if axis.log else values
        low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
        is_flat = high - low <= 1e-9 * max(abs(low), abs(high))
        pad = (0.1 * abs(high) or 1.0) if is_flat else _MARGIN * (high - low)
        # Data that start from zero keep it as their edge.
        low, high = (0.0 if low == 0 and not is_flat and not axis.log else low - pad), high + pad
        if axis.low is not None:
            low = float(np.log10(axis.low)) if axis.log else axis.low
        if axis.high is not None:
            high = float(np.log10(axis.high)) if axis.log else axis.high
        return _Scale(axis, low, high if high > low else low + (abs(low) or 1.0))

    def share(self, values: Points) -> Points:
        """From 0 at the start of the axis to 1 at its end."""
        values = np.log10(np.maximum(values, 10.0 ** (self.low - 1))) if self.axis.log else values
        share = (values - self.low) / (self.high - self.low)
        return 1 - share if self.axis.reversed else share

    def ticks(self, most: int) -> list[tuple[float, Lettering]]:
        span = self.high - self.low
        low, high = (10.0**self.low, 10.0**self.high) if self.axis.log else (self.low, self.high)
        if self.axis.log and span >= 0.7:
            steps = (1.0, 2.0, 5.0) if 3 * span <= most else (1.0,)
            values = np.asarray(LogLocator(subs=steps, numticks=max(most, 3) + 2).tick_values(low, high))
        else:
            is_angle = self.axis.unit == "deg" and span >= 90
            locator = MaxNLocator(max(most, 2), steps=[1, 1.5, 3, 4.5, 9, 10] if is_angle else [1, 2, 5, 10])
            values = np.asarray(locator.tick_values(low, high))
        values = values[(values > 0) | (not self.axis.log)]
        kept = [(s, value) for s, value in zip(self.share(values), values, strict=True) if -1e-6 <= s <= 1 + 1e-6]
        numbers = [Decimal(f"{value:.10g}" if self.axis.log or abs(value) > 1e-9 * span else 0) for _, value in kept]
        numbers = [number.normalize() for number in numbers]
        place = min((int(number.as_tuple().exponent) for number in numbers if number), default=0)
        if not self.axis.log and -4 <= place < 0:
            numbers = [number.quantize(Decimal(1).scaleb(place)) for number in numbers]
        labels = (Lettering((number_runs(digits_of(number), _TICK_SIZE),), _TICK_SIZE) for number in numbers)
        return [(float(share), label) for (share, _), label in zip(kept, labels, strict=True)]


def _title(axis: Axis, wording: Wording, room: float) -> Lettering:
    unit = Text.literal(f"({pretty_unit(axis.unit)})" if axis.unit else "")
    # An empty symbol starts a piece of its own, so that the unit is written once for both languages.
    return letter(wording, Text.joined(axis.title, unit, ja="⟦⟧ ", en="⟦⟧ "), beside=room, room=room)


class Axes:
    def __init__(self, room: Rectangle, x: Axis, y: Axis, data: Points, wording: Wording) -> None:
        self._room = room
        self._across, self._up = _Scale.over(x, data[:, 0]), _Scale.over(y, data[:, 1])
        self._x_title, self._y_title = _title(x, wording, room.width - 50), _title(y, wording, room.height - 25)
        bottom, top = room.bottom + self._x_title.height + _TICK_SIZE + 3 * _GAP, room.top - _TICK_SIZE / 2 - 1
        self._y_ticks = self._up.ticks(min(int((top - bottom) / 20), 9))
        left = room.left + self._y_title.height + _widest(self._y_ticks) + 3 * _GAP
        widest = _widest(self._across.ticks(9))
        self._x_ticks = self._across.ticks(min(int((room.right - left) / (widest + 14)), 10))
        self.frame = Rectangle(left, bottom, room.right - widest / 2 - 1, top)

    def to_page(self, points: Points) -> Points:
        shares = np.column_stack([self._across.share(points[:, 0]), self._up.share(points[:, 1])])
        return np.asarray(np.clip(shares, -50, 50) * (self.frame.width, self.frame.height) + self.frame[:2])

    def draw(self, canvas: Canvas) -> None:
        room, x_title, y_title = self._room, self._x_title, self._y_title
        left, bottom, right, top = self.frame
        xs = [left + share * self.frame.width for share, _ in self._x_ticks]
        ys = [bottom + share * self.frame.height for share, _ in self._y_ticks]
        canvas.segments([(at, bottom, at, top) for at in xs] + [(left, at, right, at) for at in ys], "grid")
        zero_x, zero_y = self.to_page(np.zeros((1, 2)))[0]
        canvas.segments([(zero_x, bottom, zero_x, top)] * bool(left < zero_x < right), "faint")
        canvas.segments([(left, zero_y, right, zero_y)] * bool(bottom < zero_y < top), "faint")
        canvas.segments([(at, bottom, at, bottom - 2) for at in xs] + [(left, at, left - 2, at) for at in ys], "thin")
        canvas.area(self.frame.corners, "none", "thin")
        for at, (_, label) in zip(xs, self._x_ticks, strict=True):
            canvas.text(label, Rectangle(at, room.bottom, at, bottom - _GAP))
        for at, (_, label) in zip(ys, self._y_ticks, strict=True):
            canvas.text(label, Rectangle(room.left, at, left - _GAP - 1, at + label.height / 2), align=1)
        canvas.text(x_title, Rectangle(left, room.bottom, right, room.bottom + x_title.height + 1))
        lowest = min((bottom + top - y_title.width) / 2, room.top - y_title.width)
        canvas.text(y_title, Rectangle(room.left, lowest, left, lowest + y_title.width), is_upright=True)


def _widest(ticks: list[tuple[float, Lettering]]) -> float:
    return max((label.width for _, label in ticks), default=0.0)
