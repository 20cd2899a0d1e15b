"""A shaft in its ground, in plan, and as the two models that stand for it."""

import numpy as np

from liningcalc.design.analysis.drawing import spring_marks
from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.shapes import circle, pairs, polar, rectangle
from liningcalc.design.ground.drawing import layer_marks
from liningcalc.design.structures.shaft.site import Site
from liningcalc.design.structures.shaft.structure import Slab, Structure
from liningcalc.mechanics.shaft.polygon import PolygonRing
from liningcalc.trace.figure import Area, Arrows, Axis, DimensionLine, Label, Line, Mark, Markers, Panel, points
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def depth_axis(structure: Structure) -> Axis:
    """Downward, to the toe."""
    return Axis(TEXT("depth"), "m", reversed=True, low=0.0, high=structure.toe.si)


def level_marks(structure: Structure, left: float, right: float, *, labelled: bool = False) -> list[Mark]:
    """The formation, across a plot against depth."""
    depth = structure.excavation.si
    line = Line(((left, depth), (right, depth)), "dotted")
    return [line, Label((left + 0.9 * (right - left), depth), TEXT("formation"), "above")] if labelled else [line]


def section_panel(site: Site, structure: Structure, slab: Slab | None) -> Panel:
    """The shaft in its layers."""
    inner, h, floor, toe = structure.diameter.si / 2, structure.thickness.si, structure.excavation.si, structure.toe.si
    depth = min(site.column.strata[-1].bottom.si, 1.1 * toe)
    half = max(1.7 * (inner + h), 0.36 * depth)
    marks = layer_marks(site.column, -half, half, depth)
    if site.water_table is not None and (level := -site.water_table.si) >= -depth:
        marks += [Line(((-half, level), (half, level)), "dashed"), Markers(((-0.85 * half, level),), "water")]
        marks.append(Label((-half, level), stated(site.water_table), "left"))
    marks.append(Area(rectangle(-inner, -floor, inner, 0), "white"))
    if slab:
        thickness = max(2 * (floor - slab.depth.si), h) if floor - slab.depth.si < 0.2 * inner else h
        bottom = max(-floor, -slab.depth.si - thickness / 2)
        marks.append(Area(rectangle(-inner, bottom, inner, bottom + thickness), "medium"))
    marks += [Area(rectangle(side * inner, -toe, side * (inner + h), 0), "dark") for side in (-1, 1)]
    marks += [
        DimensionLine((-inner, 0), (inner, 0), stated(structure.diameter), 0.04 * depth),
        DimensionLine((0, -floor), (0, 0), stated(structure.excavation)),
        DimensionLine((-inner - h, -toe), (-inner - h, 0), stated(structure.toe), 0.3 * (half - inner - h)),
    ]
    return Panel(tuple(marks))


def plan_panel(structure: Structure, ring: PolygonRing) -> Panel:
    """The layout of the panels."""
    inner, half_angle = structure.diameter.si / 2, np.pi / ring.sides
    radii = np.array([inner, inner + structure.thickness.si]) / np.cos(half_angle)
    marks: list[Mark] = [Line(circle(inner), "faint")]
    for index, (start, end) in enumerate(zip(ring.joint_corners, [*ring.joint_corners[1:], ring.sides], strict=True)):
        angles = ring.corner_angles[0] + 2 * half_angle * np.arange(start, end + 1)
        outline = polar(radii[0], angles) + polar(radii[1], angles[::-1]) + polar(radii[0], angles[0])
        legend = TEXT("secondary" if index % 2 else "primary")
        marks.append(Area(outline, "white" if index % 2 else "medium", "solid", *([legend] if index < 2 else [])))
    marks.append(DimensionLine((-inner, 0), (inner, 0), stated(structure.diameter)))
    marks.append(Label((radii[1], 0), stated(structure.thickness), "right"))
    return Panel(tuple(marks))


def ring_panel(ring: PolygonRing) -> Panel:
    """The frame with its joints and springs, under the uneven pressure from a general direction."""
    corners, direction = 1 / np.cos(np.pi / ring.sides), np.radians(35)
    angles, sweep = np.append(ring.corner_angles, ring.corner_angles[0]), np.linspace(0, direction, 9)
    marks: list[Mark] = [
        Line(polar(corners, angles), "bold"),
        *spring_marks()[:-1],
        Label((1.3, 0), Text.symbol("k_h"), "right"),
    ]
    along, across = np.array([np.sin(direction), np.cos(direction)]), np.array([np.cos(direction), -np.sin(direction)])
    for side in (1, -1):
        tails, heads = (
            points(*(side * reach * along + np.outer(np.linspace(-1, 1, 9), across)).T) for reach in (1.6, 1.36)
        )
        marks += [
            Arrows(pairs(tails, heads)),
            Line(tails, "thin"),
            Label(tails[4], Text.symbol("Δq"), "above" if side > 0 else "below"),
        ]
    around = np.radians(np.arange(7.5, 360, 30))
    marks += [
        Arrows(pairs(polar(0.97, around), polar(0.78, around))),
        Label(polar(0.76, around[9])[0], Text.symbol("p"), "right"),
        Line(((0, 1), (0, 0), *polar(1.0, direction)), "dash-dot"),
        Line(polar(0.45, sweep), "thin"),
        Label(polar(0.6, direction / 2)[0], Text.symbol("ψ"), "centre"),
        Markers(polar(corners, ring.corner_angles[ring.joint_corners]), "circle", TEXT("joint")),
    ]
    return Panel(tuple(marks))
