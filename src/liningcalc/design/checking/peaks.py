"""The table that a checker looks for first: the greatest moments and shear of each part, with their stresses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from liningcalc.design.checking.criterion import Limit
from liningcalc.design.checking.points import Point, Points
from liningcalc.mechanics.arrays import Floats, first_greatest
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_FORCES = (("moment", "M", "kN*m"), ("thrust", "N", "kN"), ("shear", "Q", "kN"))
_STRESSES = (("concrete", "σ_c"), ("tension_steel", "σ_s"), ("compression_steel", "σ'_s"), ("shear_stress", "τ"))
_LONGEST_PLACE = 44
"""In characters. A longer case and position would crowd the numbers, and goes under the table."""


class Stressed(NamedTuple):
    """A part at one point: its forces, then its stresses. None stands for one that it does not have."""

    moment: Value
    thrust: Value
    shear: Value | None
    concrete: Value | None
    tension_steel: Value | None
    compression_steel: Value | None
    shear_stress: Value | None


@dataclass(frozen=True)
class Peaks:
    """How to find the stresses of a part that is checked by allowable stress."""

    id: str
    name: Text
    points: Points
    work: Callable[[Sheet, Point], Stressed]
    limits: Sequence[Limit | None]
    """One for each stress."""
    has_shear: bool


def shear_at(sheet: Sheet, point: Point) -> Value:
    """On the whole width. Beside a peak of moment it is nearly nothing, and four digits of it would say nothing."""
    return sheet.using(TEXT).step("shear", "Q", point["shear"], "kN", decimals=1)


def tabulate_peaks(chapter: Sheet, finders: Iterable[Callable[[], Peaks] | None]) -> None:
    """Japanese practice shows these three points. The verdict does not rest on them: it comes from every point."""
    parts = [] if chapter.is_brief else [find() for find in finders if find]
    sheet = chapter.using(TEXT).under("peaks")
    rows = [row for part in parts for is_short in (False, True) for row in _rows(sheet, part, is_short)]
    if not rows:
        return
    columns = [Column(TEXT(name)) for name in ("part", "state", "where")]
    columns += [Column(TEXT(name), symbol, unit) for name, symbol, unit in _FORCES]
    columns += [Column(TEXT(name), symbol, "N/mm2") for name, symbol in _STRESSES]
    notes = [TEXT("note")]
    if max(len(row[2].ja) for row in rows if isinstance(row[2], Text)) > _LONGEST_PLACE:
        for number, row in enumerate((row for row in rows if row[2]), 1):
            assert isinstance(row[2], Text)
            notes.append(Text(f"({number}) {row[2].ja}。", f"({number}) {row[2].en}."))
            row[2] = Text.literal(f"({number})")
    kept = [at for at in range(len(columns)) if any(row[at] not in (None, NO_TEXT) for row in rows)]
    sheet.table(
        "table",
        [columns[at] for at in kept],
        ([row[at] for at in kept] for row in rows),
        emphasised=[at for at, row in enumerate(rows) if row[3] is None],
        note=Text.joined(*notes, ja="", en=" "),
    )


def _rows(sheet: Sheet, part: Peaks, is_short: bool) -> Iterator[list[Cell]]:
    points = part.points
    is_due = np.array([each.combination.is_short_term == is_short for each in points.sets])[points.owners]
    name = part.name.in_context(TEXT("short_term") if is_short else NO_TEXT)
    branches, is_shown = sheet.under(f"{part.id}.{'short' if is_short else 'long'}_term"), False
    for state, values in _measures(points, part.has_shear).items():
        if is_due.any() and values[is_due].max() > 0:
            at, is_shown = first_greatest(np.where(is_due, values, 0)), True
            forces = points.sets[points.owners[at]]
            own = branches.branch(state, forces.combination.context)
            point = points.record(own, forces, at - points.spans[forces].start, ())
            where = Text.joined(forces.combination.context, point.position, ja="、")
            yield [name, TEXT(state), where, *part.work(own, point)]
            name = NO_TEXT
    if is_shown:
        allowed = [_allowed(branches.branch(f"allowed.{at}"), each, is_short) for at, each in enumerate(part.limits)]
        yield [NO_TEXT, TEXT("allowed"), NO_TEXT, None, None, None, *allowed]


def _measures(points: Points, has_shear: bool) -> dict[str, Floats]:
    """What each of the three points has most of."""
    found = {"positive": points.moment_and_thrust[0], "negative": -points.moment_and_thrust[0]}
    if has_shear:
        found["greatest_shear"] = np.abs(points.evaluate(lambda _, point: (point["shear"],))[0])
    return found


def _allowed(sheet: Sheet, limit: Limit | None, is_short: bool) -> Value | None:
    if limit is None or (value := limit.value) is None:
        return None
    if not (is_short and limit.increase):
        return value
    return sheet.step("limit", f"{value.symbol},sh", limit.increase() * value, value.unit, title=value.title)
