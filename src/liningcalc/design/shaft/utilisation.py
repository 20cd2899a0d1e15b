"""How much of each capacity is used, against depth."""

import math
from collections.abc import Sequence

import numpy as np

from liningcalc.design.rc.loading import Utilisations
from liningcalc.design.shaft.drawing import depth_axis, level_marks
from liningcalc.design.shaft.rings import Part, Rings
from liningcalc.design.shaft.structure import Structure
from liningcalc.design.shaft.vertical import Stage
from liningcalc.mechanics.concrete import Array
from liningcalc.trace.entries import Cell, Check, Column, Value
from liningcalc.trace.figure import Axis, Line, Mark, Panel, Stroke, points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
Pair = tuple[Utilisations, Utilisations]
"""In bending and in shear."""
_STROKES: dict[str, Stroke] = {"bending": "bold", "shear": "dashed"}
_WIDEST = 3.0


def _over_methods(utilisations: Utilisations, ending: str) -> Array | None:
    """The worse of allowable stress and limit state, point by point. None if the check was not made."""
    found = [ratios for id, ratios in utilisations.items() if id.endswith(f".{ending}")]
    return np.max(found, axis=0) if found else None


def _of_rings(walls: Sequence[Rings], part: Part, utilisations: Utilisations) -> list[tuple[float, float]] | None:
    ratios = [_over_methods(utilisations, rings.model.id) for rings in walls]
    each = [rings.worst_of_each(part, found) for rings, found in zip(walls, ratios, strict=True) if found is not None]
    return [max(candidates, key=lambda pair: pair[0]) for candidates in zip(*each, strict=True)] if each else None


def show_utilisation(
    checks: Sheet,
    structure: Structure,
    walls: Sequence[Rings],
    stages: Sequence[Stage],
    hoop: Pair,
    joint: Pair,
    vertical: Pair,
    behind: Sequence[Check],
) -> None:
    """`behind` is the checks whose demands and capacities the numbers rest on."""
    sheet = checks.using(TEXT).under("utilisation").section("by_depth")
    sheet.note("about")
    levels = [ring.level for ring in walls[0].rings]
    parts: tuple[tuple[str, Part, Pair], ...] = (("hoop", "wall", hoop), ("joint", "joints", joint))
    rings = {
        (name, kind): found
        for name, part, pair in parts
        for kind, utilisations in zip(_STROKES, pair, strict=True)
        if (found := _of_rings(walls, part, utilisations))
    }
    curves = {
        key: (np.array(found)[:, 0], np.array([level.depth.si for level in levels])) for key, found in rings.items()
    }
    depths = stages[0].solved.depths
    for kind, utilisations in zip(_STROKES, vertical, strict=True):
        if ratios := [each for stage in stages if (each := _over_methods(utilisations, stage.id)) is not None]:
            curves["vertical", kind] = np.reshape(ratios, (-1, len(depths))).max(axis=0), depths
    right = min(_WIDEST, 1.1 * max(1.0, *(float(ratios.max()) for ratios, _ in curves.values())))

    def panel(name: str) -> Panel:
        marks: list[Mark] = [Line(((1.0, 0.0), (1.0, structure.toe.si)), "thin"), *level_marks(structure, 0.0, right)]
        for (own, kind), (values, at) in curves.items():
            marks += [Line(points(np.minimum(values, right), at), _STROKES[kind], TEXT(kind))] if own == name else []
        return Panel(tuple(marks), TEXT(name), Axis(TEXT("utilisation"), low=0.0, high=right), depth_axis(structure))

    sheet.figure("figure", *map(panel, ("hoop", "joint", "vertical")), columns=3, height=100, note=TEXT("figure_note"))
    columns, rows = [Column(TEXT("level")), Column(TEXT("depth"), "z", "m")], []
    for name, kind in rings:
        columns += [Column(TEXT(f"{name}_{kind}"), is_utilisation=True), Column(symbol="ψ", unit="deg", decimals=1)]
    for index, level in enumerate(levels):
        cells: list[Cell] = [level.name, level.depth]
        for found in rings.values():
            ratio, direction = found[index]
            cells += [ratio if ratio < 1e3 else TEXT("no_capacity"), math.degrees(direction)]
        rows.append(cells)
    sides: list[Value] = [side for check in behind for side in (check.demand, check.capacity) if side is not None]
    sheet.table(
        "table",
        columns,
        rows,
        inputs=[*(each.solution.solution for each in walls), *sides],
        note=TEXT("table_note"),
    )
