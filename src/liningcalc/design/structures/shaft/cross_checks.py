"""The shaft's own models, put to problems that have a closed form, and to a finer mesh."""

import math
from dataclasses import replace

import numpy as np

from liningcalc.design.structures.shaft.rings import Ring, Rings
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.design.structures.shaft.vertical import StripModel
from liningcalc.mechanics.shaft.strip import Stretch, Support
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_LONG = 12
"""A cylinder this many times 1/β high does not feel its top at its base."""


def check_ring_mesh(verification: Sheet, rings: Rings, ring: Ring, direction: float) -> None:
    """The governing ring again, on twice the elements."""
    sheet = verification.using(TEXT).branch(f"forces.{rings.model.id}", rings.model.name)
    level, finer = ring.level, replace(rings.model.polygon, refinement=2)
    again = finer.solve(level.net.si, level.uneven.si, direction, level.soil.subgrade.si).wall.moment
    peak = ring.size * np.abs(ring.under_unit_pressure(direction).wall.moment).max()
    rings.solution.on(sheet).evidence("mesh", "ε", np.abs(again).max() / peak - 1, limit=0.02, unit="%")


def compare_with_closed_forms(
    verification: Sheet, structure: Structure, continuous: Rings, ring: Ring, model: StripModel
) -> None:
    """Hoop thrust, corner and ovalling moments, and a cylinder's clamped edge, from elementary theory."""
    sheet = verification.using(TEXT).under("verification").section("closed_forms")
    p, dq, R, L, polygon = (
        ring.level.net,
        ring.level.uneven,
        structure.radius,
        structure.side_length,
        continuous.model.polygon,
    )
    sheet.note("about", TEXT("about", pressure=p, uneven=dq))
    uniform = polygon.solve(p.si, 0.0, 0.0, 0.0).wall
    # Half the difference between two directions at right angles leaves the ovalling alone.
    middle = float(polygon.corner_angles[0]) + math.pi / polygon.sides
    along, across = (polygon.solve(0.0, 1.0, middle + turn, 0.0).wall for turn in (0.0, math.pi / 2))
    ovalling = dq.si * (along.moment - across.moment)[np.argmin(np.abs(along.angles - middle))] / 2
    height = _LONG / model.decay.si
    cylinder = replace(model.strip, stretches=[Stretch((0.0, height), (1.0, 1.0))], marks=())
    at_base = p.si * cylinder.solve(Support(height, math.inf, holds_rotation=True)).moment[-1]

    tabled = sheet.branch()
    solution = tabled.solution(
        "trials", [p, dq, *continuous.model.inputs, model.bending_stiffness, model.hoop_stiffness]
    )
    rows: list[list[Cell]] = []
    for name, symbol, formula, found, unit in (
        ("hoop_thrust", "N", p * R, uniform.thrust.mean(), "kN/m"),
        ("corner_moment", "M", -(p * L**2 / 12), uniform.moment.min(), "kN*m/m"),
        ("ovalling_moment", "M", dq * R**2 / 4, ovalling, "kN*m/m"),
        ("base_moment", "M", -(p / (2 * model.decay**2)), at_base, "kN*m/m"),
    ):
        exact = tabled.step(f"{name}_exact", symbol, formula, unit, title=TEXT(name), decimals=1)
        rows.append([TEXT(name), formula, exact, solution.result(name, symbol, float(found), unit, decimals=1)])
    columns = [Column(TEXT(name)) for name in ("problem", "formula", "exact", "found")]
    sheet.table("closed_form_table", columns, rows, note=TEXT("table_note"))
