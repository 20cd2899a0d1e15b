"""A solved ring on the page: its diagrams, its tables and its cross-check."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from liningcalc.design.analysis.drawing import draw_spring_zones
from liningcalc.design.analysis.layout import ring_name
from liningcalc.design.analysis.ring_forces import SYMBOLS, UNITS, RingForces
from liningcalc.design.checking.governing import GoverningPoint
from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.ring_diagram import Callout, displacement_panel, force_panel
from liningcalc.mechanics.arrays import Floats, first_greatest
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.trace.units import unit

TEXT = Catalogue(__file__)


def present(forces: RingForces, governs: bool, point: GoverningPoint | None) -> None:
    """The tables of one combination, and its diagrams. `point` is where it governs moment and thrust, if it does."""
    index, sheet, count = (
        point.index if point else forces.peak_moment,
        forces.sheet.using(TEXT),
        len(forces.solved.arrays.rings),
    )
    chosen_by = [side for side in (point.check.demand, point.check.capacity) if side is not None] if point else []
    for ring in range(count):
        own = sheet.under(f"ring_{ring + 1}", ring_name(ring, count)) if count > 1 else sheet
        own.elaborate(partial(_draw, forces, ring))
        _tabulate(own, forces, ring, index if governs else None, chosen_by)
    if governs and forces.model.is_frame and forces.stiffness.spring.si and forces.solved.ground:
        names = [ring_name(ring, count) for ring in range(count)]
        sheet.elaborate(partial(draw_spring_zones, forces.solved, names, forces.model.radius.si))
    if (work_out := forces.solved.work_out) and governs:
        work_out(index, chosen_by)
    elif work_out:
        sheet.elaborate(lambda _: work_out(index, chosen_by))
    _share_moments(forces)


def present_briefly(forces: RingForces) -> None:
    """Only its extremes, should a lesser check bring its section onto the page."""
    row: list[Cell] = [value for _, value in forces.extremes.values()]
    forces.sheet.using(TEXT).elaborate(lambda sheet: sheet.table("extremes", _extreme_columns(forces), [row]))


def _extreme_columns(forces: RingForces) -> list[Column]:
    return [Column(TEXT(name.partition("_")[0]), each.symbol, each.unit) for name, (_, each) in forces.extremes.items()]


def _draw(forces: RingForces, ring: int, sheet: Sheet) -> None:
    arrays = forces.solved.arrays
    own, layout = arrays.rings[ring], forces.model.layout
    angles, joints = arrays.angles[own], layout.joint_angles[ring] if layout and forces.solved.segments else ()

    def callouts(values: Floats, *names: str) -> list[Callout]:
        """The extremes of all rings, wherever this ring reaches them."""
        found = []
        for index, value in (forces.extremes[name] for name in names if name in forces.extremes):
            misses = np.abs((np.abs if values is arrays.shear else np.asarray)(values[own]) - value.si)
            if own.start <= index < own.stop:
                found.append((index - own.start, stated(value)))
            elif misses.min() <= 1e-6 * abs(values[index]):
                found.append((int(np.argmax(misses <= 1e-6 * abs(values[index]))), stated(value)))
        return found

    panels = [
        force_panel(
            TEXT(f"{force}_panel"),
            angles,
            sign * values[own],
            callouts(values, f"{force}_max", f"{force}_min"),
            joints=joints,
            greatest=float(np.abs(values).max()),
        )
        for force, sign, values in (
            ("moment", -1, arrays.moment),
            ("thrust", 1, arrays.thrust),
            ("shear", 1, arrays.shear),
        )
    ]
    moved = (arrays.radial[own], arrays.tangential[own], callouts(arrays.radial, "displacement_max"))
    panels.append(displacement_panel(TEXT("displacement_panel"), angles, *moved, joints=joints))
    note = Text.joined(TEXT("diagrams_note"), *([TEXT("joints_note")] if len(joints) else []), ja="", en=" ")
    sheet.figure("diagrams", *panels, columns=2, height=140, note=note)


def _tabulate(sheet: Sheet, forces: RingForces, ring: int, governing: int | None, chosen_by: Sequence[Value]) -> None:
    solved, arrays = forces.solved, forces.solved.arrays
    is_symmetric = forces.is_symmetric
    regular = {arrays.index(degrees, ring) for degrees in (range(0, 181, 15) if is_symmetric else range(0, 360, 30))}
    if not is_symmetric:
        own = arrays.rings[ring]
        regular |= {own.start + first_greatest(sign * arrays.moment[own]) for sign in (1, -1)}
    marked = [governing] if governing is not None and arrays.ring_of(governing) == ring else []
    indices = sorted(regular.union(marked))
    degrees = np.degrees(arrays.angles[indices])
    columns = [
        *((Column(TEXT(force), SYMBOLS[force], spelling), getattr(arrays, force)) for force, spelling in UNITS.items()),
        (Column(TEXT("radial"), "u", "mm"), arrays.radial),
        *solved.ground,
    ]
    values = [_without_noise(values)[indices] / unit(column.unit).factor for column, values in columns]
    notes = ["mirrored"] if is_symmetric else ["peaks", "jumps"] if len(arrays.rings) > 1 else ["peaks"]
    sheet.table(
        "table",
        [_angle_column(degrees), *(column for column, _ in columns)],
        np.column_stack([degrees, *values]).tolist(),
        inputs=[solved.solution.solution, *chosen_by],
        emphasised=[indices.index(index) for index in marked],
        note=Text.joined(*map(TEXT, notes + ["in_bold"] * len(marked)), ja="", en=" "),
    )


def _angle_column(degrees: Floats) -> Column:
    return Column(TEXT("angle"), "θ", "deg", decimals=0 if np.allclose(degrees, degrees.round()) else 3)


def _without_noise(values: Floats) -> Floats:
    return np.where(np.abs(values) < 1e-9 * np.abs(values).max(), 0.0, values)


def _share_moments(forces: RingForces) -> None:
    if forces.moment_increase is not None:
        sheet = forces.sheet.using(TEXT).section("shares")
        sheet.note("shares_rule")
        for part, sign in (("segment", 1), ("joint", -1)):
            for end in ("max", "min"):
                moment = forces.extremes[f"moment_{end}"][1]
                forces.share_of_moment(sheet, f"{part}_moment_{end}", f"M_{part[0]},{end}", moment, sign)


def cross_check(verification: Sheet, forces: RingForces) -> None:
    """The forces beside those of the elastic-centre method."""
    solved, arrays = forces.solved, forces.solved.arrays
    sheet = verification.using(TEXT).under("verification", forces.loads.combination.context).section("cross_check")
    kind = forces.model.kind
    sheet.note("cross_check_method", TEXT(f"cross_check_{kind if kind in ('beam_spring', 'continuum') else 'method'}"))
    count, last = len(arrays.rings), 180 if solved.segments is None else 315
    step = 45 if count == 1 else 90
    indices = [arrays.index(degrees, ring) for ring in range(count) for degrees in range(0, last + 1, step)]
    degrees = np.degrees(arrays.angles[indices])
    columns, values = [_angle_column(degrees)], [degrees]
    for (force, spelling), other in zip(UNITS.items(), solved.cross_check, strict=True):
        for name, found in (("reported", getattr(arrays, force)), ("force_method", other)):
            columns.append(Column(TEXT(name), SYMBOLS[force], spelling))
            values.append(_without_noise(found)[indices] / 1e3)
    rows: list[list[Cell]] = np.column_stack(values).tolist()
    if count > 1:
        columns.insert(0, Column(TEXT("ring")))
        for index, row in zip(indices, rows, strict=True):
            row.insert(0, ring_name(arrays.ring_of(index), count))
    sheet.table("cross_check_table", columns, rows, inputs=[solved.solution.solution])


def compare_forces(chapter: Sheet, rings: Sequence[RingForces], governing: RingForces, note: Text = NO_TEXT) -> None:
    """One table of these combinations' extremes."""
    sheet = chapter.using(TEXT).under("forces").section("all_cases")
    rows: list[list[Cell]] = [
        [
            ring.loads.combination.context or TEXT("basic" if len(rings) > 1 else "only_case"),
            *(value for _, value in ring.extremes.values()),
        ]
        for ring in rings
    ]
    sheet.table(
        "extremes",
        [Column(TEXT("case")), *_extreme_columns(rings[0])],
        rows,
        emphasised=[rings.index(governing)] * (len(rings) > 1),
        note=note,
    )
