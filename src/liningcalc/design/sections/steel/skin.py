"""The pressure on the skin, and its way to the girders: across the skin to the ribs, and along the ribs."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from liningcalc.case.steel.lining import SteelSkin
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, Search
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.sections.steel.metal import ALLOWABLE_STRESS, Metal
from liningcalc.design.sections.steel.ribs import RibSection
from liningcalc.design.sections.steel.shape import Shape
from liningcalc.design.sections.steel.tables import tabulate_checks
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import choose, maximum, minimum
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source, assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_MEMBRANE = assumed(TEXT("membrane"), TEXT("membrane_note"))
_STRIP = assumed(TEXT("strip"), TEXT("strip_note"))
_BEAM = assumed(TEXT("beam"), TEXT("beam_note"))
Pressed = tuple[Point, Value]
SkinCheck = tuple[Callable[[Sheet, Pressed], Demand], Source]


def shear_gradient(forces: ForceSet, radius: float) -> Floats:
    """dQ/ds at every point. An angle that comes twice has a ring bolt's force, which the girders take directly."""
    angles, shear = forces.coordinates["angle"], forces.forces["shear"]
    ends = [0, *(np.flatnonzero(np.diff(angles) <= 0) + 1), len(angles)]
    runs = [slice(*each) for each in pairwise(ends)]
    slopes = [
        np.gradient(shear[run], radius * angles[run], edge_order=2 if len(angles[run]) > 2 else 1)
        if len(angles[run]) > 1
        else np.zeros(1)
        for run in runs
    ]
    return np.concatenate(slopes)


def membrane(inputs: Sheet, sheet: Sheet, given: SteelSkin, metal: Metal, t: Value, span: Value) -> SkinCheck:
    """Assumed: a rigid-plastic clamped strip whose ends are held, at the deflection that the designer accepts."""
    inputs, sheet = inputs.using(TEXT), sheet.using(TEXT)
    sheet.note("membrane_rule")
    key, factor = given.key_of("deflection"), given.safety_factor
    usual = Measure(f"{1e3 * min(t.si, span.si / 20):.4g}", "mm", key, is_default=True)
    source = assumed(NO_TEXT, TEXT("deflection_note"), key)
    w = inputs.input("deflection", "w_s", given.deflection or usual, source=source)
    F = inputs.input("factor", "F_s", factor, source=assumed(NO_TEXT, TEXT("factor_note"), factor.key))
    p_c = sheet.step("collapse", "p_c", 4 * metal.yield_strength * (t / span) ** 2, "kN/m2", source=_MEMBRANE)
    carried = choose((w <= t, p_c * (1 + (w / t) ** 2)), otherwise=2 * p_c * w / t)
    p_u = sheet.step("limit_load", "p_u", carried, "kN/m2", source=_MEMBRANE)
    allowed = metal.allowed(
        sheet.section("raised", NO_TEXT), "pressure", sheet.step("allowed", "p_a", p_u / F, "kN/m2"), p_u
    )
    return lambda own, at: Demand(at[1], allowed.at(own, at[0])), _MEMBRANE


def cast_strip(sheet: Sheet, metal: Metal, shape: Shape, width: Value, span: Value, bay: Value) -> SkinCheck:
    """Assumed: an elastic strip, clamped by the ribs or resting on the girders, whichever way bends it less."""
    sheet, t, strength = sheet.using(TEXT), shape.skin, metal.yield_strength
    sheet.note("strip_rule")
    unit = sheet.step("unit_moment", "m_s", minimum(span**2 / 12, bay**2 / 8), "mm2", source=_STRIP)

    def demand(own: Sheet, at: Pressed) -> Demand:
        stress = own.step("skin_stress", "σ_s", 6 * at[1] * unit / t**2, "N/mm2", source=_STRIP)
        in_ring = width * (at[0]["thrust"] / shape.area + at[0]["moment"] * shape.outer / shape.second_moment)
        hoop = own.step("hoop_stress", "σ_o", in_ring, "N/mm2")
        left = minimum(metal.weaker.at(own, at[0]), 1.5 * strength * (1 - (hoop / strength) ** 2))
        return Demand(stress, own.step("skin_limit", "σ_sa", left, "N/mm2", source=_STRIP))

    return demand, _STRIP


def check_skin_and_ribs(
    heading: Sheet,
    sets: Sequence[ForceSet],
    radius: Value,
    skin: SkinCheck,
    metal: Metal,
    rib: RibSection,
    spacing: Value,
    bay: Value,
) -> None:
    """The radial equilibrium of the ring gives the net pressure, whatever the loads and the method."""
    heading, points = heading.using(TEXT), Points(heading, sets)
    gradients = np.concatenate([shear_gradient(each, radius.si) for each in sets])

    def work(sheet: Sheet, point: Point) -> Pressed:
        found = sheet.solution("gradient", [point.written(sheet, "shear")])
        slope = found.result("slope", "Q'", point.of(gradients), "kN/m2", decimals=1)
        return point, sheet.step("pressure", "p_s", abs(point["thrust"] / radius - slope), "kN/m2")

    def in_rib(sheet: Sheet, at: Pressed) -> Demand:
        M = sheet.step("rib_moment", "M_r", at[1] * spacing * bay**2 / 8, "kN*m", source=_BEAM)
        stress = sheet.step("rib_stress", "σ_r", M * maximum(rib.outer, rib.inner) / rib.second_moment, "N/mm2")
        either = minimum(metal.tension.at(sheet, at[0]), rib.reduction * metal.compression.at(sheet, at[0]))
        return Demand(stress, sheet.step("rib_limit", "σ_ra", either, "N/mm2"))

    search = Search(heading, "skin", points, work, [radius])
    columns = []
    for name, (demand, source) in {"skin_plate": skin, "rib_bending": (in_rib, ALLOWABLE_STRESS)}.items():
        found = search.check(
            Criterion(heading, "skin", name, TEXT(name), source), demand, point=(name, TEXT(f"{name}_in_words"))
        )
        columns.append((TEXT(name), found))
    tabulate_checks(heading.under("skin"), TEXT("part"), columns)
