"""Figures as data. A method says what to draw; `report` decides how it looks, in black and white."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from liningcalc.trace.text import NO_TEXT, Text

Point = tuple[float, float]
Stroke = Literal["solid", "bold", "thin", "dashed", "dotted", "dash-dot", "faint", "none"]
Fill = Literal["none", "white", "light", "medium", "dark", "hatch", "back-hatch", "cross", "dots", "horizontal"]
Marker = Literal["dot", "circle", "square", "triangle", "diamond", "cross", "star", "water"]
Side = Literal["auto", "centre", "left", "right", "above", "below"]


def points(xs: Iterable[float], ys: Iterable[float]) -> tuple[Point, ...]:
    return tuple(zip(map(float, xs), map(float, ys), strict=True))


@dataclass(frozen=True)
class Line:
    points: tuple[Point, ...]
    stroke: Stroke = "solid"
    legend: Text = NO_TEXT


@dataclass(frozen=True)
class Segments:
    """Many separate strokes, such as a mesh or the ribs of a diagram: each pair of points is one."""

    points: tuple[Point, ...]
    stroke: Stroke = "faint"
    legend: Text = NO_TEXT


@dataclass(frozen=True)
class Area:
    points: tuple[Point, ...]
    fill: Fill = "light"
    stroke: Stroke = "thin"
    legend: Text = NO_TEXT


@dataclass(frozen=True)
class Markers:
    points: tuple[Point, ...]
    marker: Marker = "dot"
    """`dot` is small, for clouds of points; `star` marks what governs; `water` is the ▽ that stands on a level."""
    legend: Text = NO_TEXT


@dataclass(frozen=True)
class Arrows:
    """Each pair of points is one arrow, from its tail to its head."""

    points: tuple[Point, ...]
    stroke: Stroke = "thin"


@dataclass(frozen=True)
class Label:
    at: Point
    text: Text
    """It may hold symbols, line breaks, and cited quantities, which print as value and unit."""
    side: Side = "auto"
    """Which side of the point the text lies on. `auto` finds a free place, with a leader if it is far."""


@dataclass(frozen=True)
class DimensionLine:
    start: Point
    end: Point
    text: Text
    offset: float = 0.0
    """How far the line stands off, in the panel's units, to the left of the way from start to end."""


Mark = Line | Segments | Area | Markers | Arrows | Label | DimensionLine


@dataclass(frozen=True)
class Axis:
    title: Text
    unit: str = ""
    log: bool = False
    reversed: bool = False
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Panel:
    """A plot if it has axes; without them, a drawing with one scale in both directions. Later marks lie on top."""

    marks: tuple[Mark, ...]
    title: Text = NO_TEXT
    x: Axis | None = None
    y: Axis | None = None
