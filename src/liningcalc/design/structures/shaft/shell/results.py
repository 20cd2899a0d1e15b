"""The shell's forces on the page, beside those of the rings and the strip."""

from collections.abc import Sequence

import numpy as np

from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.structures.shaft.drawing import depth_axis, level_marks
from liningcalc.design.structures.shaft.rings import Rings
from liningcalc.design.structures.shaft.shell.analysis import EXTREMES, Solved, extreme
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.design.structures.shaft.vertical import StripStage
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.shaft.shell.forces import Grid
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.expression import maximum, minimum
from liningcalc.trace.figure import Axis, Line, Mark, Markers, Panel, Stroke, points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_SHELL_ONLY = ("twisting", "in_plane", "vertical_thrust", "joint_in_plane")
_STROKES: dict[str, Stroke] = {"digging": "thin", "excavated": "bold", "completed": "dashed"}
_LEAST = 50.0
"""In N/m or N·m/m: what prints as nothing has no ratio."""


def tabulate_shell(section: Sheet, solved: Sequence[Solved]) -> None:
    """The extremes of each wall at each stage."""
    columns = [Column(TEXT("quantity")), Column(TEXT("symbol")), Column(TEXT("unit"))]
    columns += [Column(Text.joined(each.ring.name, each.stage_name), decimals=1) for each in solved]
    rows: list[list[Cell]] = [
        [*_heads(solved[0], name), *(each.extremes[name].value for each in solved)] for name in EXTREMES
    ]
    inputs = dict.fromkeys(each.solution.solution for each in solved)
    section.using(TEXT).table("table", columns, rows, inputs=inputs, note=TEXT("table_note"))


def _heads(solved: Solved, name: str) -> list[Cell]:
    sample = solved.extremes[name]
    return [sample.title, Text.symbol(sample.symbol), TEXT("per_metre" if sample.unit == "kN/m" else "moment_unit")]


def compare_models(
    chapter: Sheet,
    structure: Structure,
    solved: Sequence[Solved],
    walls: Sequence[Rings],
    strips: Sequence[StripStage],
    upward: Sequence[ForceSet],
) -> None:
    """The same wall as rings and a strip, and as a shell: with no load factor. `walls` begins with the jointed one."""
    sheet = chapter.using(TEXT).under("comparison.shell").section("section")
    plain = {
        "hoop": [rings.force_set("wall") for rings in walls],
        "joints": [rings.force_set("joints") for rings in walls],
        "vertical": upward,
    }
    analyses = (entry for sets in plain.values() for each in sets for entry in each.inputs)
    tabled, rows = sheet.branch(), []
    found = tabled.solution("apart", analyses)
    for name, (symbol, unit, part, force, end) in EXTREMES.items():
        own, title = tabled.under(name), solved[0].extremes[name].title
        ends = (minimum if end == "min" else maximum)(*(each.extremes[name] for each in solved))
        shell, apart, ratio = own.step("shell", symbol, ends, unit, title=title, decimals=1), None, None
        if name not in _SHELL_ONLY:
            value = extreme((each.forces[force] for each in plain[part]), end)
            apart = found.on(own).result("apart", symbol, value, unit, title=title, decimals=1)
            ratio = own.step("ratio", "ρ", shell / apart, decimals=2) if abs(value) > _LEAST else None
        rows.append([title, Text.symbol(symbol), apart, shell, ratio])
    columns = [Column(TEXT(name)) for name in ("quantity", "symbol", "apart_column", "shell", "ratio")]
    sheet.note("about")
    sheet.table("comparison", columns, rows, note=TEXT("comparison_note"))
    jointed = {each.stage: each for each in solved if each.ring is solved[0].ring}
    sheet.note("about_hoop")
    sheet.elaborate(lambda own: _draw_hoop(own, structure, jointed["excavated"], walls[0]))
    sheet.note("about_vertical")
    sheet.elaborate(lambda own: _draw_vertical(own, structure, jointed[strips[-1].id], strips[-1]))
    sheet.note("about_own")
    sheet.elaborate(lambda own: _draw_own(own, structure, list(jointed.values())))


def _range(grid: Grid, name: str) -> tuple[Floats, Floats]:
    """At each depth, the greatest and the least round the wall and over the directions."""
    values = getattr(grid, name)
    return values.max(axis=(0, 1)), values.min(axis=(0, 1))


def _lines(curves: Sequence[Floats], depths: Floats, stroke: Stroke, legend: Text) -> list[Mark]:
    return [Line(points(each, depths), stroke, NO_TEXT if at else legend) for at, each in enumerate(curves)]


def _panel(structure: Structure, marks: Sequence[Mark], title: str, symbol: str, unit: str) -> Panel:
    xs = [x for mark in marks if isinstance(mark, Line | Markers) for x, _ in mark.points]
    level = level_marks(structure, min(0.0, *xs), max(1.0, *xs))
    return Panel((*marks, *level), TEXT(title), Axis(Text.symbol(symbol), unit), depth_axis(structure))


def _draw_hoop(sheet: Sheet, structure: Structure, solved: Solved, rings: Rings) -> None:
    hoop, depths = solved.forces[NO_TEXT].hoop, np.array([ring.level.depth.si for ring in rings.rings])
    panels = []
    for force, symbol, unit, names in (
        ("moment", "M_θ", "kN*m/m", ("moment_max", "moment_min")),
        ("thrust", "N_θ", "kN/m", ("thrust_max",)),
        ("shear", "Q_θ", "kN/m", ("shear_max",)),
    ):
        ends = _range(hoop, force) if force != "shear" else [np.abs(hoop.shear).max(axis=(0, 1))]
        marks = _lines([each / 1e3 for each in ends[: len(names)]], hoop.depths, "bold", TEXT("shell"))
        of_rings = [np.array([ring.extremes[name].value for ring in rings.rings]) for name in names]
        marks += _lines(of_rings, depths, "dashed", TEXT("rings"))
        panels.append(_panel(structure, marks, f"{force}_panel", symbol, unit))
    sheet.figure("hoop", *panels, columns=3, height=95, note=TEXT("hoop_note"))


def _draw_vertical(sheet: Sheet, structure: Structure, solved: Solved, strip: StripStage) -> None:
    vertical, panels = solved.forces[NO_TEXT].vertical, []
    for force, of_strip, symbol, factor, unit in (
        ("inward", "displacement", "w", 1e3, "mm"),
        ("moment", "moment", "M_z", 1e-3, "kN*m/m"),
        ("shear", "shear", "Q_z", 1e-3, "kN/m"),
    ):
        marks = _lines([factor * each for each in _range(vertical, force)], vertical.depths, "bold", TEXT("shell"))
        marks += _lines([factor * getattr(strip.solved, of_strip)], strip.solved.depths, "dashed", TEXT("strip"))
        panels.append(_panel(structure, marks, f"{force}_panel", symbol, unit))
    title = TEXT("vertical").in_context(strip.name)
    sheet.figure("vertical", *panels, columns=3, height=95, title=title, note=TEXT("vertical_note"))


def _draw_own(sheet: Sheet, structure: Structure, stages: Sequence[Solved]) -> None:
    panels = []
    for name in _SHELL_ONLY[:3]:
        symbol, unit, _, force, end = EXTREMES[name]
        marks: list[Mark] = []
        for stage in stages:
            grids = [each.vertical for each in stage.forces.values()]
            depths = grids[-1].depths
            sizes = [np.interp(depths, each.depths, np.abs(getattr(each, force)).max(axis=(0, 1))) for each in grids]
            if end == "min":
                sizes = [np.interp(depths, each.depths, -_range(each, force)[1]) for each in grids]
            marks += _lines([np.max(sizes, axis=0) / 1e3], depths, _STROKES[stage.stage], stage.stage_name)
        panels.append(_panel(structure, marks, f"{name}_panel", "−N_z" if end == "min" else symbol, unit))
    sheet.figure("own", *panels, columns=3, height=95, note=TEXT("own_note"))
