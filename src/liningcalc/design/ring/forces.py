"""A solved ring in the record: extremes, named points, the table, the diagrams and the cross-check."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.design.drawing.labels import stated
from liningcalc.design.drawing.ring_diagram import Callout, displacement_panel, force_panel
from liningcalc.design.force_sets import ForcePoint, ForceSet, first_greatest
from liningcalc.design.ring.conventional import solve_conventionally
from liningcalc.design.ring.design_loads import DesignLoads
from liningcalc.design.ring.model import RingModel, Stiffness
from liningcalc.design.ring.solved import SolvedRing
from liningcalc.design.ring.springs import solve_on_springs
from liningcalc.mechanics.concrete import Array
from liningcalc.trace.entries import Cell, Column, Result
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_NAMED_POINTS = {"crown": 0, "springline": 90, "invert": 180}
_UNITS = {"moment": "kN*m/m", "thrust": "kN/m", "shear": "kN/m"}
_SYMBOLS = {"moment": "M", "thrust": "N", "shear": "Q"}
_TABLE_STEP = 15


@dataclass(frozen=True)
class RingForces:
    loads: DesignLoads
    stiffness: Stiffness
    solved: SolvedRing
    extremes: dict[str, tuple[int, Result]]
    """Each with its index on the ring."""
    sheet: Sheet

    @property
    def force_set(self) -> ForceSet:
        arrays, inputs = self.solved.arrays, (self.solved.solution.solution,)
        return ForceSet(
            self.loads.id, self.loads.context, arrays.moment, arrays.thrust, arrays.shear, inputs, self._pick
        )

    def _pick(self, sheet: Sheet, index: int) -> ForcePoint:
        sheet, position = sheet.using(TEXT), position_name(math.degrees(self.solved.arrays.angles[index]))
        sheet.note("position", TEXT("position", position=position))
        moment, thrust, shear = (
            _force_at(self.solved, sheet, force, f"design_{force}", f"{_SYMBOLS[force]}_d", index) for force in _UNITS
        )
        return ForcePoint(position, moment, thrust, shear)

    def print_in_full(self, governing_index: int, verification: Sheet) -> None:
        self.loads.print_in_full()
        self.stiffness.sheet.print_in_full()
        self.sheet.print_in_full()
        _draw(self)
        _tabulate(self, governing_index)
        if self.solved.work_out:
            self.solved.work_out(governing_index)
        _cross_check(verification, self)

    def keep_in_record(self) -> None:
        _tabulate(self, None)


def position_name(degrees: float) -> Text:
    angle = TEXT("angle_is", degrees=f"{round(degrees, 3):g}")
    names = {0: "crown", 90: "springline", 180: "invert", 270: "springline"}
    name = names.get(round(degrees)) if math.isclose(degrees, round(degrees), abs_tol=1e-6) else None
    return angle.in_context(TEXT(name)) if name else angle


def analyse_ring(chapter: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> RingForces:
    sheet = chapter.using(TEXT).under(f"forces.{loads.id}", loads.context).unprinted()
    sheet = sheet.section("forces", TEXT("forces").in_context(loads.context))
    solve = solve_conventionally if model.active_ratio is None else solve_on_springs
    solved = solve(sheet, model, stiffness, loads)
    arrays, tabled = solved.arrays, sheet.unprinted()

    def extreme(force: str, end: str, ranked: Array) -> tuple[int, Result]:
        index = first_greatest(ranked)
        return index, _force_at(solved, tabled, force, f"{force}_{end}", f"{_SYMBOLS[force]}_{end}", index)

    farthest = first_greatest(np.abs(arrays.radial))
    radial = float(arrays.radial[farthest])
    extremes = {
        "moment_max": extreme("moment", "max", arrays.moment),
        "moment_min": extreme("moment", "min", -arrays.moment),
        "thrust_max": extreme("thrust", "max", arrays.thrust),
        "thrust_min": extreme("thrust", "min", -arrays.thrust),
        "shear_max": extreme("shear", "max", arrays.shear),
        "displacement_max": (farthest, solved.solution.on(tabled).result("displacement_max", "u_max", radial, "mm")),
    }
    for name, degrees in _NAMED_POINTS.items():
        for force in ("moment", "thrust"):
            _force_at(solved, tabled.under(name, TEXT(name)), force, force, _SYMBOLS[force], _index(solved, degrees))
    return RingForces(loads, stiffness, solved, extremes, sheet)


def _index(solved: SolvedRing, degrees: float) -> int:
    return round(degrees * len(solved.arrays.angles) / 360)


def _force_at(solved: SolvedRing, sheet: Sheet, force: str, name: str, symbol: str, index: int) -> Result:
    values = getattr(solved.arrays, force)
    scale = float(np.abs(values).max())
    return solved.solution.on(sheet).result(name, symbol, float(values[index]), _UNITS[force], scale=scale)


def _draw(forces: RingForces) -> None:
    arrays = forces.solved.arrays

    def callouts(*names: str) -> list[Callout]:
        return [(index, stated(value)) for index, value in map(forces.extremes.__getitem__, names)]

    displaced = (arrays.angles, arrays.radial, arrays.tangential, callouts("displacement_max"))
    forces.sheet.figure(
        "diagrams",
        force_panel(TEXT("moment_panel"), arrays.angles, -arrays.moment, callouts("moment_max", "moment_min")),
        force_panel(TEXT("thrust_panel"), arrays.angles, arrays.thrust, callouts("thrust_max", "thrust_min")),
        force_panel(TEXT("shear_panel"), arrays.angles, arrays.shear, callouts("shear_max")),
        displacement_panel(TEXT("displacement_panel"), *displaced),
        columns=2,
        height=128,
        note=TEXT("diagrams_note"),
    )


def _tabulate(forces: RingForces, governing: int | None) -> None:
    solved, arrays = forces.solved, forces.solved.arrays
    regular = {_index(solved, degrees) for degrees in range(0, 181, _TABLE_STEP)}
    indices = sorted(regular if governing is None else regular | {governing})
    degrees = np.degrees(arrays.angles[indices])
    values = (
        arrays.moment / 1e3,
        arrays.thrust / 1e3,
        arrays.shear / 1e3,
        arrays.radial * 1e3,
        solved.ground_pressure / 1e3,
    )
    forces.sheet.table(
        "table",
        [
            Column(TEXT("angle"), "θ", "deg", decimals=0 if np.allclose(degrees, degrees.round()) else 3),
            *(Column(TEXT(force), _SYMBOLS[force], unit) for force, unit in _UNITS.items()),
            Column(TEXT("radial"), "u", "mm"),
            Column(TEXT("ground_pressure"), "q_g", "kN/m2"),
        ],
        np.column_stack([degrees, *(_without_noise(column)[indices] for column in values)]).tolist(),
        inputs=[solved.solution.solution],
        emphasised=[] if governing is None else [indices.index(governing)],
        note=TEXT("table_note"),
    )


def _without_noise(values: Array) -> Array:
    return np.where(np.abs(values) < 1e-9 * np.abs(values).max(), 0.0, values)


def _cross_check(verification: Sheet, forces: RingForces) -> None:
    solved = forces.solved
    sheet = verification.using(TEXT).under("verification", forces.loads.context).section("cross_check")
    sheet.note("cross_check_method")
    columns, values = [Column(TEXT("angle"), "θ", "deg", decimals=0)], [np.degrees(solved.arrays.angles)]
    for force, unit in _UNITS.items():
        for name, arrays in (("reported", solved.arrays), ("force_method", solved.cross_check)):
            columns.append(Column(TEXT(name), _SYMBOLS[force], unit))
            values.append(_without_noise(getattr(arrays, force)) / 1e3)
    rows = np.column_stack(values)[[_index(solved, degrees) for degrees in range(0, 181, 45)]]
    sheet.table("cross_check_table", columns, rows.tolist(), inputs=[solved.solution.solution])


def compare_forces(chapter: Sheet, rings: Sequence[RingForces], governing: int) -> None:
    sheet = chapter.using(TEXT).under("forces").section("all_cases")
    columns = [Column(value.title, value.symbol, value.unit) for _, value in rings[0].extremes.values()]
    rows: list[list[Cell]] = [
        [ring.loads.context or TEXT("only_case"), *(value for _, value in ring.extremes.values())] for ring in rings
    ]
    sheet.table("extremes", [Column(TEXT("case")), *columns], rows, emphasised=[governing] if len(rings) > 1 else [])
