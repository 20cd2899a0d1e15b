"""The table that a checker looks for first: the girders' greatest moments and shear, with their stresses."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import governing_index
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.sections.steel.buckling import LOCAL
from liningcalc.design.sections.steel.metal import Metal, term_of
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_RANKS: dict[str, Callable[[ForceSet], Floats]] = {
    "positive_peak": lambda each: each.moment,
    "negative_peak": lambda each: -each.moment,
    "shear_peak": lambda each: np.abs(each.forces["shear"]),
}


@dataclass(frozen=True)
class Stresses:
    """The girders at one point."""

    point: Point
    moment: Value
    thrust: Value
    shear: Value | None
    outer: Value
    inner: Value
    """Positive in compression."""
    shear_stress: Value | None


Work = Callable[[Sheet, Point], Stresses]


def tabulate_peaks(chapter: Sheet, points: Points, work: Work, metal: Metal, reduction: Value) -> None:
    """Japanese practice shows these three points, for each duration of load. The verdict does not rest on them."""
    sheet, rows = chapter.using(TEXT).under("peaks.girder"), list[list[Cell]]()
    for term in ("lasting", "short_term", "ultimate"):
        if sets := [each for each in points.sets if term_of(each.combination) == term]:
            name, first = NO_TEXT if term == "lasting" else TEXT(term), sets[0].combination
            rows += _rows(sheet.under(term), name, points, sets, work)
            pushed, pulled = metal.compression.under(first), metal.tension.under(first)
            if reduction.si < 1:
                pushed = sheet.branch(term).step("reduced", "σ_cal", reduction * pushed, "N/mm2", source=LOCAL)
            blank: list[Cell] = [NO_TEXT, None, None, None]
            rows.append([TEXT("allowed").in_context(name), *blank, pushed, pushed, metal.shear.under(first)])
            if pulled.si != pushed.si:
                rows.append([TEXT("allowed_tension"), *blank, pulled, pulled, None])
    columns = [Column(TEXT("state")), Column(TEXT("where")), Column(TEXT("moment"), "M", "kN*m")]
    columns += [Column(TEXT("thrust"), "N", "kN"), Column(TEXT("shear"), "Q", "kN")]
    stresses = (("outer_face", "σ_o"), ("inner_face", "σ_i"), ("in_shear", "τ"))
    columns += [Column(TEXT(name), symbol, "N/mm2") for name, symbol in stresses]
    limits = [at for at, row in enumerate(rows) if row[2] is None]
    sheet.table("table", columns, rows, emphasised=limits, note=TEXT("note"))


def _rows(sheet: Sheet, term: Text, points: Points, sets: Sequence[ForceSet], work: Work) -> Iterator[list[Cell]]:
    for name, rank in _RANKS.items():
        forces = sets[governing_index(np.array([rank(each).max() for each in sets]))]
        if rank(forces).max() > 0:
            own = sheet.branch(name, forces.combination.context)
            at = work(own, points.record(own, forces, governing_index(rank(forces)), ()))
            where = Text.joined(forces.combination.context, at.point.position, ja="、")
            stresses = (at.outer, at.inner, at.shear_stress)
            yield [TEXT(name).in_context(term), where, at.moment, at.thrust, at.shear, *stresses]
