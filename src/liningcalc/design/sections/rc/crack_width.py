"""The width of flexural cracks in service."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np
from numpy.typing import NDArray

from liningcalc.case.rc import Face
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, Search
from liningcalc.design.checking.points import Points
from liningcalc.design.sections.rc.allowable import tabulate_stresses
from liningcalc.design.sections.rc.cracked import State, work_out
from liningcalc.design.sections.rc.limits import describe_limit
from liningcalc.design.sections.rc.section import ReinforcedSection
from liningcalc.design.sections.rc.shape import FACES, JIS_BARS, Bars
from liningcalc.mechanics.rc_elastic import Stresses, cracked_stresses
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import choose
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_FORMULA = practice(TEXT("formula"))


@dataclass(frozen=True, eq=False)
class _Cracks:
    """At one face, with so many of its rows of bars in tension."""

    face: Face
    rows: int
    layer: int
    spacing: Step
    """With all factors: the width over the strain."""


def check_crack_width(checks: Sheet, section: ReinforcedSection, working: Points, *, part: str = "") -> None:
    """The flexural crack width formula of Japanese practice, under lasting loads."""
    topic, given, inputs = f"{section.name}.crack", section.given.crack, section.materials.using(TEXT)
    heading = checks.using(TEXT).section(topic, section.titled(TEXT("heading")))
    limit = describe_limit(
        section.limits.sheet.using(TEXT), "limit", "w_a", given.key_of("width_limit"), given.width_limit
    )
    criterion = Criterion(heading, section.name, "crack_width", section.titled(TEXT("crack_width")), _FORMULA, limit)
    points = working.where(lambda each: not each.combination.is_short_term)
    if len(points.sets) < len(working.sets):
        heading.note(f"{topic}.short_term", section.titled(TEXT("short_term")), tone="not checked")
    if not points.sets:
        criterion.not_made(TEXT("no_forces"))
        return
    heading.note(f"{topic}.rule", TEXT("rule"))
    source = assumed(TEXT("shrinkage_label"), TEXT("shrinkage_note"), given.shrinkage_strain.key)
    shrinkage = inputs.input("shrinkage", "ε'_csd", given.shrinkage_strain, source=source)
    n, E_s, shared = section.limits.modular_ratio, section.rebar_modulus, heading.under(topic)
    k_1 = shared.input("bond_factor", "k_1,w", Measure("1.0"), source=_FORMULA)
    quality = 15 / (section.strength.number_in("N/mm2") + 20) + 0.7
    k_2 = shared.step("quality_factor", "k_2", quality, source=_FORMULA)
    states = [cracks for face in FACES for cracks in _at_face(shared, section, face, k_1, k_2)]
    bare = [
        face for face in FACES if 2 * _nearest(section, face).depth_from(face).si > 1.001 * section.shape.thickness.si
    ]
    stresses = cracked_stresses(section.shape.section, n.si, *points.moment_and_thrust)
    is_open = np.array([_is_open(section, cracks, stresses) for cracks in states])

    def width(sheet: Sheet, state: State) -> Demand:
        """With every bar compressed there is no crack, and the point nearest to one is shown."""
        bars = {cracks: state.bars[section.bars[cracks.layer].id] for cracks in states}
        widths = {cracks: cracks.spacing * (bars[cracks] / E_s + shrinkage) for cracks in states}
        opened = [cracks for cracks, row in zip(states, is_open, strict=True) if sheet.holds(state.point.of(row))]
        ranks = {cracks: widths[cracks] for cracks in opened} or {cracks: -abs(bars[cracks]) for cracks in states}
        widest = reduce(lambda one, other: other if sheet.holds(ranks[other] > ranks[one]) else one, ranks)
        formula = choose((bars[widest] > 0, widths[widest]), otherwise=0)
        w = sheet.step("width", "w", formula, "mm", source=_FORMULA, decimals=3)
        return Demand(w, cells=(state.moment, state.thrust, w), tie_break=-abs(bars[widest]))

    def uncontrolled(forces: ForceSet) -> list[Face]:
        return [face for face in bare if (getattr(stresses, face)[points.spans[forces]] < 0).any()]

    chosen_by = [*section.shape.values, n, E_s, shrinkage, *(cracks.spacing for cracks in states)]
    for face in (face for forces in points.sets for face in uncontrolled(forces)):
        criterion.not_made(TEXT("bare", face=TEXT(face), key=section.given.key_of(f"{face}_bars")))
    found = Search(heading, "crack", points, partial(work_out, section.shape, n, stresses), chosen_by, part=part).check(
        criterion,
        width,
        point=("crack", TEXT("in_words")),
        only=lambda forces: not uncontrolled(forces) or bool(is_open[:, points.spans[forces]].any()),
    )
    tabulate_stresses(heading.under(topic), criterion.title, found, "mm")


def _nearest(section: ReinforcedSection, face: Face) -> Bars:
    """The bars nearest a face control its cracks, even if they belong to the other one."""
    return min(section.bars, key=lambda bars: bars.depth_from(face).si)


def _rows(section: ReinforcedSection, face: Face) -> list[int]:
    """The index of one layer for each cover at a face: layers of mixed sizes that share a cover are one row."""
    return list(
        {round(bars.cover.si, 6): index for index, bars in enumerate(section.bars) if bars.face == face}.values()
    )


def _is_open(section: ReinforcedSection, cracks: _Cracks, stresses: Stresses) -> NDArray[np.bool_]:
    rows = np.maximum((stresses.bars[:, _rows(section, cracks.face)] > 0).sum(axis=1), 1)
    return np.asarray(
        (stresses.bars[:, cracks.layer] > 0) & (getattr(stresses, cracks.face) < 0) & (rows == cracks.rows)
    )


def _at_face(shared: Sheet, section: ReinforcedSection, face: Face, k_1: Value, k_2: Value) -> Iterator[_Cracks]:
    """Only rows in tension narrow the cracks, and thrust may leave the deeper ones compressed."""
    most = len(_rows(section, face)) or 1
    for rows in range(most, 0, -1):
        sheet = shared.branch(face if rows == most else f"{face}.rows_{rows}", TEXT(face))
        yield _with_rows(sheet, section, face, rows, k_1, k_2)


def _with_rows(sheet: Sheet, section: ReinforcedSection, face: Face, rows: int, k_1: Value, k_2: Value) -> _Cracks:
    bars = _nearest(section, face)
    sheet.note("controlled_by", TEXT("controlled_by", face=TEXT(face), bars=bars.name))
    count = sheet.input("layers", "n_s", Measure(str(rows)))
    diameter = sheet.input("diameter", "φ", bars.given.bars.designation, source=JIS_BARS)
    c_s = _bar_spacing(sheet, section, bars)
    c = sheet.step("clear_cover", "c", bars.depth_from(face) - diameter / 2, "mm")
    k_3 = sheet.step("layer_factor", "k_3", 5 * (count + 2) / (7 * count + 8), source=_FORMULA)
    spacing = 1.1 * k_1 * k_2 * k_3 * (4 * c + 0.7 * (c_s - diameter))
    l_w = sheet.step("crack_spacing", "l_w", spacing, "mm", source=_FORMULA)
    return _Cracks(face, rows, section.bars.index(bars), l_w)


def _bar_spacing(sheet: Sheet, section: ReinforcedSection, bars: Bars) -> Value:
    if bars.given.spacing:
        return section.materials.input(
            "spacing", "c_s", bars.given.spacing, title=TEXT("given_spacing", bars=bars.name)
        )
    return (
        bars.amount if bars.given.bars.pitch else sheet.step("spacing", "c_s", section.shape.width / bars.amount, "mm")
    )
