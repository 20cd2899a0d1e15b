"""The ring with its ground support and the origin of θ, and where a solved ring's springs are passive."""

from collections.abc import Sequence

import numpy as np

from liningcalc.design.analysis.solved import SolvedRing
from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, pairs, polar, rectangle
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.entries import Value
from liningcalc.trace.figure import Area, Arrows, Fill, Label, Line, Mark, Markers, Panel, Segments, points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

_ZIGZAG = np.array([0, 0, 1, -1, 1, -1, 0, 0]) * 0.035
_ALONG_SPRING = 1 + np.array([0, 0.06, 0.08, 0.12, 0.16, 0.20, 0.22, 0.28])
_BAND, _REACH = 0.09, 0.4
_MOST_LABELS = 8


def ring_model_panel(radius: Value, *, on_springs: bool) -> Panel:
    """On radial springs, or under the conventional method's triangles."""
    return Panel((*_ring(radius), *(spring_marks() if on_springs else _triangles())))


def jointed_ring_panel(title: Text, joints: Floats, ties: Floats) -> Panel:
    """With its joints and the places of its ring joints."""
    labels = [
        Label(polar(0.68, angle)[0], Text.literal(f"{round(np.degrees(angle), 2):g}°"), "centre") for angle in joints
    ]
    hinges = [Area(circle(0.06, centre, 24), "white", "solid") for centre in polar(1.0, joints)]
    crosses = [Markers(polar(0.89, ties), "cross")] if len(ties) else []
    axes = Segments(((0, -0.15), (0, 0.15), (-0.15, 0), (0.15, 0)), "thin")
    marks = (*spring_marks(), Line(circle(1.0), "bold"), axes, *crosses, *hinges)
    return Panel((*marks, *(labels if len(labels) <= 12 else ())), title)


def continuum_panel(outer_radius: Value) -> Panel:
    """The ring in ground under a far-field stress."""
    edge, along = 1.6, np.linspace(-1.6, 1.6, 9)
    marks: list[Mark] = [Area(rectangle(-edge, -edge, edge, edge), "light", "dashed"), Area(circle(1.0), "white")]
    for side in (1, -1):
        marks.append(Arrows(pairs(points(along, [side * 2.05] * 9), points(along, [side * edge] * 9))))
        marks.append(Arrows(pairs(points([side * 1.95] * 9, along), points([side * edge] * 9, along))))
    marks += [Label((0, 2.05), Text.symbol("p"), "above"), Label((1.95, 0), Text.symbol("q"), "right")]
    return Panel((*marks, Label((-1.2, 1.25), Text.symbol("E_g"), "centre"), *_ring(outer_radius)))


def _ring(radius: Value) -> list[Mark]:
    sweep = np.radians(np.linspace(0, 50, 11))
    return [
        Line(circle(1.0), "bold"),
        Line(((0, 0), (0, 1)), "dash-dot"),
        Arrows(((0, 0), *polar(1.0, sweep[-1]))),
        Line(polar(0.45, sweep[:-1]), "thin"),
        Arrows(polar(0.45, sweep[-3::2])),
        Label(polar(0.6, sweep[5])[0], Text.symbol("θ"), "centre"),
        Label((0, -0.08), stated(radius), "below"),
    ]


def spring_marks() -> list[Mark]:
    """Radial springs round a ring of radius 1."""
    marks: list[Mark] = []
    for angle in np.radians(np.arange(0, 360, 15)):
        marks.append(Line(polar(_ALONG_SPRING, angle + _ZIGZAG / _ALONG_SPRING), "thin"))
        marks.append(Line(polar(_ALONG_SPRING[-1], angle + np.array([-0.05, 0.05]))))
    return [*marks, Label((1.3, 0), Text.symbol("k"), "right")]


def _triangles() -> list[Mark]:
    edge, heights = np.sqrt(0.5), np.linspace(-0.45, 0.45, 5)
    marks: list[Mark] = []
    for side in (1, -1):
        tails = points(side * (1.6 - 0.5 * np.abs(heights) / edge), heights)
        marks.append(Area(((side * 1.1, edge), (side * 1.6, 0), (side * 1.1, -edge), (side * 1.1, edge)), "light"))
        marks.append(Arrows(pairs(tails, points([side * 1.1] * 5, heights))))
        marks.append(Segments(((side * edge, edge), (side * 1.1, edge), (side * edge, -edge), (side * 1.1, -edge))))
    return [*marks, Label((1.6, 0), Text.symbol("q_r"), "right")]


def draw_spring_zones(solved: SolvedRing, names: Sequence[Text], radius: float, sheet: Sheet) -> None:
    """Where the ground pushes back and where it lets go, in each ring (Kimura et al., section 4.2 and figure 5)."""
    arrays, (_, pressure) = solved.arrays, solved.ground[0]
    # A ring that has shrunk away from the ground rests on a spring or two with no force in them.
    pressure = np.where(np.abs(pressure) > 1e-6 * np.abs(arrays.thrust).max() / radius, pressure, 0.0)
    frame, peaks = solved.solution.on(sheet.using(TEXT)), []
    if has_passive := pressure.max() > 0:
        peaks.append(frame.result("passive_pressure", "q_g,max", pressure.max(), "kN/m2"))
    if pressure.min() < 0:
        peaks.append(frame.result("active_pressure", "q_g,min", pressure.min(), "kN/m2"))
    greatest = np.abs(pressure).max() or 1.0
    panels = [
        Panel(_zone_marks(arrays.angles[own], pressure[own], greatest), name)
        for name, own in zip(names, arrays.rings, strict=True)
    ]
    notes = [TEXT("zones_note") if has_passive else TEXT("no_passive")]
    notes += [TEXT("scale", values=Text.joined(*map(stated, peaks), ja="、", en=", "))] if peaks else []
    columns = min(len(panels), 2)
    height = 68 * -(-len(panels) // columns)
    frame.sheet.figure("spring_zones", *panels, columns=columns, height=height, note=Text.joined(*notes, ja="", en=" "))


def spring_zones(angles: Floats, pressure: Floats) -> list[tuple[float, float, bool]]:
    """Each zone's first and last angle, and whether it is passive. One that spans the crown ends past 2π."""
    is_passive = pressure > 0
    starts = np.flatnonzero(is_passive != np.roll(is_passive, 1))
    if not len(starts):
        return [(0.0, 2 * np.pi, bool(is_passive[0]))]
    # A passive zone runs from its first node to its last, so that a symmetric ring has symmetric edges.
    edges = np.where(is_passive, angles, np.append(angles[-1] - 2 * np.pi, angles[:-1]))[starts]
    ends = np.append(edges[1:], edges[0] + 2 * np.pi)
    return list(zip(edges.tolist(), ends.tolist(), is_passive[starts].tolist(), strict=True))


def _zone_marks(angles: Floats, pressure: Floats, greatest: float) -> tuple[Mark, ...]:
    around, pressures = np.concatenate([angles + 2 * np.pi * turn for turn in (-1, 0, 1)]), np.tile(pressure, 3)
    zones, has_active = spring_zones(angles, pressure), pressure.min() < 0
    marks: list[Mark] = [Line(((-1.55, -1.55), (1.55, 1.55)), "none")]
    named = set()
    for start, end, is_passive in zones:
        arc = np.linspace(start, end, 2 + round(np.degrees(end - start) / 2))
        reach = _BAND + _REACH * np.abs(np.interp(arc, around, pressures)) / greatest
        fill: Fill = "medium" if is_passive else "dots" if has_active else "white"
        name = "passive_zone" if is_passive else "active_zone" if has_active else "idle_zone"
        outline = polar(1 + reach, arc) + polar(1.0, arc[::-1])
        marks.append(Area((*outline, outline[0]), fill, "thin", TEXT(name) if name not in named else NO_TEXT))
        named.add(name)
    if 1 < len(zones) <= _MOST_LABELS:
        edges = np.array([start for start, _, _ in zones])
        marks.append(Segments(pairs(polar(0.9, edges), polar(1.0, edges)), "thin"))
        # Of two edges too close for their labels, the second keeps only its tick.
        for edge in edges[(edges - np.roll(edges, 1)) % (2 * np.pi) > np.radians(20.1)]:
            degrees = Text.literal(f"{round(np.degrees(edge) + 1e-6) % 360}°")
            marks.append(Label(polar(0.72, edge)[0], degrees, "centre"))
    return (*marks, Line(circle(1.0), "bold"))
