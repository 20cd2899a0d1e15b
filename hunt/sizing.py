"""Bring a design to where the second model only just fails it."""

import math
from dataclasses import replace

from hunt.design import Design
from hunt.limits import Limit, limits
from hunt.model import Judge
from hunt.model.common import Ways
from hunt.units import scaled

MARGIN = 1.02  # a design that the second model uses more than this must not pass
TARGET = 1.023


def has_typed_forces(design: Design) -> bool:
    return design.case["kind"] in ("section", "joint")


def with_forces_times(design: Design, factor: float) -> Design:
    if design.case["kind"] == "joint":
        keys = [key for key in ("joint.moment", "joint.thrust", "joint.shear") if design.get(key)]
        return design.with_values({key: scaled(design.get(key), factor) for key in keys})
    headings, *rows = (line.split(",") for line in design.files["forces.csv"].splitlines())
    rows = [[*row[:2], *(f"{float(cell) * factor:.6g}" for cell in row[2:])] for row in rows]
    return replace(design, files=design.files | {"forces.csv": "".join(",".join(r) + "\n" for r in [headings, *rows])})


def by_forces(design: Design, judge: Judge, way: str | None = None) -> tuple[Design, Ways]:
    """Scale the typed forces until this way to fail, or else the worst one, reaches the target."""
    low, high, factor = 0.0, math.inf, 1.0
    for _ in range(12):
        sized = with_forces_times(design, factor)
        ways = judge(sized)
        used = ways[way] if way else max(ways.values())
        if MARGIN < used < TARGET + 0.01 or not 0 < used < math.inf:
            break
        low, high = (factor, high) if used < TARGET else (low, factor)
        factor *= TARGET / used
        if not low < factor < high or high < 4 * low:
            factor = (low + high) / 2
    return sized, ways


def by_limits(design: Design, judge: Judge, moved: list[Limit], rounds: int = 1) -> tuple[Design, Ways]:
    """Move each of these limits until the worst of what it governs reaches the target."""
    ways = judge(design)
    for _ in range(rounds if moved else 0):
        factors = {limit: limit.used(ways) / TARGET for limit in moved}
        design = design.with_values({limit.key: limit.eased(design, f) for limit, f in factors.items() if f > 0})
        ways = judge(design)
    return design, ways


def sized(design: Design, judge: Judge) -> tuple[Design, Ways]:
    """With as many ways as possible at the target at once, so that one design tries them all."""
    if has_typed_forces(design):
        design, ways = by_forces(design, judge)
        tightened = [limit for limit in limits(design) if 0 < limit.used(ways) < 1]
        if max(ways.values()) < 1.1 and tightened:
            tight, tight_ways = by_limits(design, judge, tightened)
            return (tight, tight_ways) if max(tight_ways.values()) < 1.1 else (design, ways)
        return design, ways
    return by_limits(design, judge, limits(design), 2)


def isolated(design: Design, judge: Judge, way: str) -> Design:
    """With this way at the target, and every limit that does not govern it as loose as it can be."""
    own = [limit for limit in limits(design) if limit.used({way: 1})]
    design = design.with_values({limit.key: limit.eased(design, 1e3) for limit in limits(design) if limit not in own})
    design, ways = by_limits(design, judge, [replace(limit, ways=way) for limit in own], 5)
    if has_typed_forces(design) and not MARGIN < ways[way] < TARGET + 0.01:
        return by_forces(design, judge, way)[0]
    return design
