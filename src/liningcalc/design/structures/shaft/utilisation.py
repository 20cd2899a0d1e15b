"""How much of each capacity is used, against depth."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import GoverningPoint
from liningcalc.design.sections.section_type import Checked
from liningcalc.design.structures.shaft.drawing import depth_axis, level_marks
from liningcalc.design.structures.shaft.rings import RingPart, Rings
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.mechanics.arrays import Floats, first_greatest
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.figure import Axis, Line, Mark, Panel, Stroke, points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_STROKES: dict[str, Stroke] = {"bending": "bold", "shear": "dashed"}
_WIDEST = 3.0


def _of_rings(walls: Sequence[Rings], part: RingPart, found: Sequence[GoverningPoint]) -> list[tuple[float, float]]:
    """For each level the greatest utilisation of any model and method, and the direction that gives it."""
    each = [
        wall_of(walls, one.forces).worst_of_each(part, ratios)
        for one in found
        if (ratios := one.utilisations) is not None
    ]
    levels = ([own[ring.level.id] for own in each if ring.level.id in own] for ring in walls[0].rings)
    return [level[first_greatest(np.array(level)[:, 0])] for level in levels] if each else []


def _along_strip(found: Sequence[GoverningPoint], depths: Floats) -> list[Floats]:
    """Each pass down the wall in every set, at the given depths. Stages of digging have meshes of their own."""
    passes = []
    for each in found:
        if (ratios := each.utilisations) is not None:
            at = each.forces.coordinates["depth"]
            for own in np.split(np.arange(len(at)), np.flatnonzero(np.diff(at) < 0) + 1):
                is_same = np.array_equal(at[own], depths)
                passes.append(ratios[own] if is_same else np.interp(depths, at[own], np.minimum(ratios[own], _WIDEST)))
    return passes


def wall_of(walls: Sequence[Rings], forces: ForceSet) -> Rings:
    """The model that a set of forces came from."""
    return next(rings for rings in walls if rings.solution.solution in forces.inputs)


def without(checked: Checked, sets: Sequence[ForceSet]) -> Checked:
    """The governing points of all other forces than these, factored or not."""
    names = {each.combination.name for each in sets}
    bending, shear = (
        [each for each in found if each.forces.combination.name not in names]
        for found in (checked.bending, checked.shear)
    )
    return replace(checked, bending=bending, shear=shear)


def show_utilisation(
    checks: Sheet,
    structure: Structure,
    walls: Sequence[Rings],
    hoop: Checked,
    joint: Checked,
    vertical: Checked,
    *,
    has_shell: bool,
) -> None:
    """A figure and a table of the checks' own utilisations."""
    sheet = checks.using(TEXT).under("utilisation").section("by_depth")
    sheet.note("about")
    if has_shell:
        sheet.note("shell_apart")
    levels = [ring.level for ring in walls[0].rings]
    parts: tuple[tuple[str, RingPart, Checked], ...] = (("hoop", "wall", hoop), ("joint", "joints", joint))
    rings = {
        (name, kind): found
        for name, part, checked in parts
        for kind in _STROKES
        if (found := _of_rings(walls, part, getattr(checked, kind)))
    }
    curves = {
        key: (np.array(found)[:, 0], np.array([level.depth.si for level in levels])) for key, found in rings.items()
    }
    depths = np.split(vertical.bending[0].forces.coordinates["depth"], 2)[0]
    for kind in _STROKES:
        if ratios := _along_strip(getattr(vertical, kind), depths):
            curves["vertical", kind] = np.max(ratios, axis=0), depths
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
    sides: list[Value] = [
        side for check in checks.calculation.checks for side in (check.demand, check.capacity) if side is not None
    ]
    sheet.table(
        "table",
        columns,
        rows,
        inputs=[*(each.solution.solution for each in walls), *sides],
        note=TEXT("table_note"),
    )
