"""The width of flexural cracks in service."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from liningcalc.case.rc import Face
from liningcalc.design.force_sets import first_greatest
from liningcalc.design.rc.allowable import open_case, stress_finding, tabulate_stresses
from liningcalc.design.rc.cracked import Points
from liningcalc.design.rc.limits import Criterion, describe_limit
from liningcalc.design.rc.loading import Loading, all_points, with_slices
from liningcalc.design.rc.section import Section
from liningcalc.design.rc.shape import FACES, JIS_BARS, Bars
from liningcalc.mechanics.rc_elastic import Stresses, cracked_stresses
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import choose
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_FORMULA = practice(TEXT("formula"))


@dataclass(frozen=True)
class _Cracks:
    """At one face, with so many of its rows of bars in tension."""

    face: Face
    rows: int
    layer: int
    spacing: Step
    """With all factors: the width over the strain."""
    sheet: Sheet


def check_crack_width(checks: Sheet, section: Section, loadings: Sequence[Loading], *, omits: bool = False) -> None:
    """`omits` says that there are short-term loads besides these."""
    topic, given, inputs = f"{section.name}.crack", section.given.crack, section.materials.using(TEXT)
    heading = checks.using(TEXT).section(topic, section.titled(TEXT("heading")))
    limit = describe_limit(inputs, "limit", "w_a", given.key_of("width_limit"), given.width_limit)
    criterion = Criterion(heading, section.name, "crack_width", section.titled(TEXT("crack_width")), limit, _FORMULA)
    if omits:
        heading.note(f"{topic}.short_term", section.titled(TEXT("short_term")), tone="not checked")
    if not loadings:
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
    stresses = cracked_stresses(section.shape.section, n.si, *all_points(loadings))
    findings, chosen_by = [], [E_s, shrinkage, *(cracks.spacing for cracks in states)]
    for loading, span in with_slices(loadings):
        own = stresses.part(span)
        tension = own.bars[:, [cracks.layer for cracks in states]]
        widths = (tension / E_s.si + shrinkage.si) * [cracks.spacing.si for cracks in states]
        is_open = np.column_stack([_is_open(section, cracks, own) for cracks in states])
        if uncontrolled := [face for face in bare if (getattr(own, face) < 0).any()]:
            criterion.not_made(
                TEXT("bare", face=TEXT(uncontrolled[0]), key=section.given.key_of(f"{uncontrolled[0]}_bars"))
            )
            if not is_open.any():
                continue
        # With every bar compressed there is no crack, and the point nearest to one is shown.
        index, side = divmod(first_greatest(np.where(is_open, widths, -np.abs(tension)).ravel()), len(states))
        sheet, cracks = open_case(heading, "crack", loading), states[side]
        point = Points(sheet, section.shape, n, loading, own).at(index, "crack", TEXT("in_words"), chosen_by)
        stress = point.state.bars[section.bars[cracks.layer].id]
        width = choose((stress > 0, cracks.spacing * (stress / E_s + shrinkage)), otherwise=0)
        w = sheet.step("width", "w", width, "mm", source=_FORMULA, decimals=3)
        finding = stress_finding(
            sheet, loading, index, point, w, criterion.check(sheet, w, point.position), cracks.sheet.print_in_full
        )
        findings.append(finding)
    if findings:
        tabulate_stresses(heading, topic, criterion.title, findings, "mm")


def _nearest(section: Section, face: Face) -> Bars:
    """The bars nearest a face control its cracks, even if they belong to the other one."""
    return min(section.bars, key=lambda bars: bars.depth_from(face).si)


def _rows(section: Section, face: Face) -> list[int]:
    """The index of one layer for each cover at a face: layers of mixed sizes that share a cover are one row."""
    return list(
        {round(bars.cover.si, 6): index for index, bars in enumerate(section.bars) if bars.face == face}.values()
    )


def _is_open(section: Section, cracks: _Cracks, stresses: Stresses) -> NDArray[np.bool_]:
    rows = np.maximum((stresses.bars[:, _rows(section, cracks.face)] > 0).sum(axis=1), 1)
    return np.asarray(
        (stresses.bars[:, cracks.layer] > 0) & (getattr(stresses, cracks.face) < 0) & (rows == cracks.rows)
    )


def _at_face(shared: Sheet, section: Section, face: Face, k_1: Value, k_2: Value) -> Iterator[_Cracks]:
    """Only rows in tension narrow the cracks, and thrust may leave the deeper ones compressed."""
    most = len(_rows(section, face)) or 1
    for rows in range(most, 0, -1):
        sheet = shared.under(face if rows == most else f"{face}.rows_{rows}", TEXT(face)).unprinted()
        yield _with_rows(sheet, section, face, rows, k_1, k_2)


def _with_rows(sheet: Sheet, section: Section, face: Face, rows: int, k_1: Value, k_2: Value) -> _Cracks:
    bars = _nearest(section, face)
    sheet.note("controlled_by", TEXT("controlled_by", face=TEXT(face), bars=bars.name))
    count = sheet.input("layers", "n_s", Measure(str(rows)))
    diameter = sheet.input("diameter", "φ", bars.given.bars.designation, source=JIS_BARS)
    c_s = _bar_spacing(sheet, section, bars)
    c = sheet.step("clear_cover", "c", bars.depth_from(face) - diameter / 2, "mm")
    k_3 = sheet.step("layer_factor", "k_3", 5 * (count + 2) / (7 * count + 8), source=_FORMULA)
    spacing = 1.1 * k_1 * k_2 * k_3 * (4 * c + 0.7 * (c_s - diameter))
    l_w = sheet.step("crack_spacing", "l_w", spacing, "mm", source=_FORMULA)
    return _Cracks(face, rows, section.bars.index(bars), l_w, sheet)


def _bar_spacing(sheet: Sheet, section: Section, bars: Bars) -> Value:
    if bars.given.spacing:
        return section.materials.input(
            "spacing", "c_s", bars.given.spacing, title=TEXT("given_spacing", bars=bars.name)
        )
    return (
        bars.amount if bars.given.bars.pitch else sheet.step("spacing", "c_s", section.shape.width / bars.amount, "mm")
    )
