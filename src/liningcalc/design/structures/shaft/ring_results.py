"""The rings' forces on the page: tables by depth, the governing ring's diagrams, and the effect of the joints."""

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.ring_diagram import Callout, displacement_panel, force_panel
from liningcalc.design.structures.shaft.drawing import depth_axis, level_marks
from liningcalc.design.structures.shaft.rings import Ring, Rings, degrees_text
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.mechanics.arrays import Floats, first_greatest
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.expression import maximum, minimum
from liningcalc.trace.figure import Axis, Line, Mark, Panel, Stroke, points
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def tabulate_rings(sheet: Sheet, rings: Rings, governing: Ring) -> None:
    """The extremes of each level."""
    sheet, first = sheet.using(TEXT).under(f"forces.{rings.id}"), rings.rings[0]
    columns = [Column(TEXT("level")), Column(TEXT("depth"), "z", "m")]
    columns += [Column(TEXT(f"{name}_column"), value.symbol, value.unit) for name, value in first.extremes.items()]
    sheet.table(
        "table",
        columns,
        ([ring.level.name, ring.level.depth, *ring.extremes.values()] for ring in rings.rings),
        emphasised=[index for index, ring in enumerate(rings.rings) if ring.level is governing.level],
        title=TEXT("table").in_context(rings.name),
        note=TEXT("table_note"),
    )


def draw_ring(sheet: Sheet, rings: Rings, number: int, direction: float) -> None:
    """One ring under one direction of the uneven pressure."""
    sheet, ring = sheet.using(TEXT).under(f"forces.{rings.model.id}.drawn", rings.model.name), rings.rings[number]
    solved, solution = ring.under_unit_pressure(direction), rings.solution.on(sheet.branch())
    wall, angles = solved.wall, solved.wall.angles

    def callout(name: str, symbol: str, values: Floats, ranked: Floats, unit: str) -> Callout:
        index = first_greatest(ranked)
        return index, stated(solution.result(name, symbol, ring.size * float(values[index]), unit))

    moments = [callout("moment_max", "M_max", wall.moment, wall.moment, "kN*m/m")]
    moments.append(callout("moment_min", "M_min", wall.moment, -wall.moment, "kN*m/m"))
    thrusts = [callout("thrust_max", "N_max", wall.thrust, wall.thrust, "kN/m")]
    thrusts.append(callout("thrust_min", "N_min", wall.thrust, -wall.thrust, "kN/m"))
    shears = [callout("shear_max", "Q_max", wall.shear, wall.shear, "kN/m")]
    movements = [callout("inward", "u_min", solved.outward, -solved.outward, "mm")]
    where = TEXT("where", depth=ring.level.depth, direction=degrees_text(direction))
    sheet.figure(
        "diagrams",
        force_panel(TEXT("moment_panel"), angles, -wall.moment, moments),
        force_panel(TEXT("thrust_panel"), angles, wall.thrust, thrusts),
        force_panel(TEXT("shear_panel"), angles, wall.shear, shears),
        displacement_panel(TEXT("displacement_panel"), angles, solved.outward, 0 * angles, movements),
        columns=2,
        height=122,
        title=TEXT("diagrams").in_context(Text.joined(rings.model.name, where)),
        note=TEXT("diagrams_note"),
    )


def compare_rings(chapter: Sheet, structure: Structure, jointed: Rings, continuous: Rings) -> None:
    """The wall with its joints beside the wall without."""
    sheet = chapter.using(TEXT).under("comparison").section("joints")
    sheet.note("about_comparison")
    rows: list[list[Cell]] = []
    for name, sample in jointed.rings[0].extremes.items():
        own = sheet.branch(name)
        pair = []
        for rings in (jointed, continuous):
            sizes = [ring.extremes[name] for ring in rings.rings]
            greatest = (minimum if name == "moment_min" else maximum)(*sizes)
            title = sample.title.in_context(rings.model.name)
            pair.append(
                own.step(
                    rings.model.id,
                    sample.symbol,
                    greatest,
                    sample.unit,
                    title=title,
                    decimals=2 if sample.unit == "mm" else 1,
                )
            )
        ratio = own.step("ratio", "ρ", pair[0] / pair[1], decimals=2) if abs(pair[1].value) > 1e-3 else None
        rows.append([sample.title, *pair, ratio])
    columns = [
        Column(TEXT("quantity")),
        Column(jointed.model.name),
        Column(continuous.model.name),
        Column(TEXT("ratio")),
    ]
    sheet.table("comparison", columns, rows, note=TEXT("comparison_note"))

    def panel(axis: Axis, *names: str) -> Panel:
        marks: list[Mark] = []
        strokes: tuple[Stroke, Stroke] = ("bold", "dashed")
        every = []
        for rings, stroke in zip((jointed, continuous), strokes, strict=True):
            for name in names:
                every += (values := [ring.extremes[name].value for ring in rings.rings])
                line = points(values, (ring.level.depth.si for ring in rings.rings))
                marks.append(Line(line, stroke, *([rings.model.name] if name == names[0] else [])))
        return Panel(
            (*marks, *level_marks(structure, np.min([0, *every]), max(every))), x=axis, y=depth_axis(structure)
        )

    moments = panel(Axis(TEXT("moment_panel"), "kN*m/m"), "moment_max", "moment_min")
    sheet.figure(
        "by_depth", moments, panel(Axis(TEXT("movement_axis"), "mm"), "displacement_max"), columns=2, height=90
    )
