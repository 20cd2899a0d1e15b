"""A panel joint's rotational and shear springs, and the loads up to which they hold."""

import math
from dataclasses import dataclass
from fractions import Fraction

from liningcalc.design.joints.cracked import neutral_axis
from liningcalc.design.joints.wall.parts import Parts, Steel
from liningcalc.design.references import IWANAMI
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import PI, Expr, constant, cos, cosh, minimum, sin, sinh, sqrt, total
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_PEAK_MOMENT = constant("0.3224")
"""e^(−π/4)·sin(π/4): the greatest moment in a long beam on an elastic bed, over Q/β."""


@dataclass(frozen=True)
class Bending:
    """For one sign of moment."""

    opening_length: Step
    depth: Value
    neutral_axis: Step
    spring: Step
    allowable: Step
    linear_limit: Step


@dataclass(frozen=True)
class DowelRow:
    """The lapped bars of both faces, or the studs."""

    number: int
    name: str
    row: Steel
    count: Value
    bed: Step
    second_moment: Step
    decay: Step
    spring: Step


@dataclass(frozen=True)
class Shear:
    spring: Step
    allowable: Step
    linear_limit: Step
    decay: Step
    """Of the dowels that are also the tension steel."""
    dowels: tuple[DowelRow, ...]
    bearing_strength: Step


@dataclass(frozen=True)
class PanelJoint:
    parts: Parts
    positive: Bending
    negative: Bending
    """The same object as `positive` where the joint is symmetric."""
    shear: Shear


def work_out_joint(chapter: Sheet, parts: Parts) -> PanelJoint:
    """Iwanami et al., eqs. (4) to (9)."""
    sheet = chapter.using(TEXT).under("joint")
    rotation = sheet.section("rotation")
    rotation.note("about_lap" if parts.lap else "about_studs", source=IWANAMI.section("4.1"))
    with_erratum = IWANAMI.eq(6).with_note(TEXT("modulus_erratum"))
    n = rotation.step("modular_ratio", "n", parts.steel_modulus / parts.wall.modulus, source=with_erratum)
    length = _opening_length(rotation, parts)
    h, d = parts.wall.thickness, parts.tension_steel.depth
    if parts.lap or math.isclose(2 * d.si, h.si):
        positive = negative = _bending(rotation, parts, n, length, d)
    else:
        rotation.note("positive_first")
        positive = _bending(rotation, parts, n, length, d)
        other = sheet.under("negative", TEXT("negative")).section("rotation", TEXT("negative_rotation"))
        negative = _bending(other, parts, n, length, other.step("effective_depth", "d'_2", h - d, "mm"))
    return PanelJoint(parts, positive, negative, _shear(sheet, parts))


def _opening_length(sheet: Sheet, parts: Parts) -> Step:
    if lap := parts.lap:
        spacing = lap.bond * (4 * lap.cover + 0.7 * (lap.spacing - lap.designation))
        return sheet.step("opening_length", "l_ω", spacing, "mm", source=IWANAMI.eq(2))
    assert parts.studs is not None
    return sheet.step("opening_length", "l_ω", parts.studs.length, "mm", source=IWANAMI.eq(3))


def _bending(sheet: Sheet, parts: Parts, n: Step, length: Step, d: Value) -> Bending:
    b, E_s, steel, rc = parts.width, parts.steel_modulus, parts.tension_steel, practice(TEXT("cracked_section"))
    A = steel.area
    x = sheet.step("neutral_axis", "x", neutral_axis(n, A, b, d), "mm", source=rc)
    I_cr = sheet.step("cracked_second_moment", "I_cr", b * x**3 / 3 + n * A * (d - x) ** 2, "mm4", source=rc)
    source = IWANAMI.eq(6 if parts.lap else 7)
    K = sheet.step("rotational_spring", "K_θ", E_s * I_cr / (n * length), "kN*m/rad", source=source)
    M_c = sheet.step("concrete_moment", "M_ca", parts.allowable_concrete * I_cr / x, "kN*m", source=rc)
    M_s = sheet.step("steel_moment", "M_sa", parts.allowable_tension * I_cr / (n * (d - x)), "kN*m", source=rc)
    M_r = _usual_moment(sheet, parts, d)
    M_a = sheet.step("allowable_moment", "M_a", minimum(M_c, M_s, M_r), "kN*m", source=IWANAMI.section("3.1"))
    M_l = sheet.step("linear_moment", "M_l", linear_part(parts, M_a), "kN*m", source=IWANAMI.section("5.1"))
    return Bending(length, d, x, K, M_a, M_l)


def _usual_moment(sheet: Sheet, parts: Parts, d: Value) -> Step:
    """Iwanami et al., section 3.1, take the allowable moment from the usual theory, not from their spring's section."""
    b, h, A = parts.width, parts.wall.thickness, parts.tension_steel.area
    source = IWANAMI.section("3.1").with_note(TEXT("usual_note"))
    n = sheet.input("usual_ratio", "n_r", Measure("15"), source=practice(TEXT("cracked_section")))
    if parts.lap:
        x = sheet.step("usual_axis", "x_r", 2 * n * A / b * (sqrt(1 + b * h / (2 * n * A)) - 1), "mm", source=source)
        inertia = b * x**3 / 3 + n * A * ((d - x) ** 2 + (x + d - h) ** 2)
    else:
        x = sheet.step("usual_axis", "x_r", neutral_axis(n, A, b, d), "mm", source=source)
        inertia = b * x**3 / 3 + n * A * (d - x) ** 2
    I_r = sheet.step("usual_second_moment", "I_r", inertia, "mm4", source=source)
    return sheet.step("usual_moment", "M_ra", parts.allowable_tension * I_r / (n * (d - x)), "kN*m", source=source)


def linear_part(parts: Parts, allowable: Value) -> Expr:
    """Iwanami et al., section 5.

    In the tests a lapped joint stayed linear up to its allowable load, and a stud joint up to about half.
    """
    return allowable if parts.lap else allowable / 2


def _shear(chapter: Sheet, parts: Parts) -> Shear:
    sheet = chapter.section("dowel_action")
    sheet.note("about_dowels", source=IWANAMI.section("4.2"))
    rows: list[tuple[int, str, Steel]] = [(1, "bar", parts.lap)] if parts.lap else []
    rows += [(2, "stud", parts.studs)] if parts.studs else []
    dowels = [_dowel(sheet.under(name), number, name, row, parts) for number, name, row in rows]
    terms = (dowel.count * dowel.spring for dowel in dowels)
    K_s = sheet.step("shear_spring", "K_s", total(terms) / 2, "kN/m", source=IWANAMI.eq(9))

    sheet = chapter.section("shear_limit")
    sheet.note("about_shear_limit")
    q_c = sheet.step(
        "bearing_strength", "q_c", parts.bearing_coefficient * parts.wall.strength, "N/mm2", source=IWANAMI.eq(5)
    )
    same_margin = assumed(TEXT("bearing"), TEXT("bearing_assumed"), "joint.bearing_coefficient")
    margin = parts.allowable_concrete / parts.wall.strength
    q_a = sheet.step("allowable_bearing", "q_a", q_c * margin, "N/mm2", source=same_margin)
    limits = [limit for dowel in dowels for limit in _movement_limits(sheet.under(dowel.name), dowel, q_a, parts)]
    slip = sheet.step("allowable_slip", "δ_a", 2 * minimum(*limits), "mm")
    Q_a = sheet.step("allowable_shear", "Q_a", K_s * slip, "kN", source=IWANAMI.section("3.2"))
    Q_l = sheet.step("linear_shear", "Q_l", linear_part(parts, Q_a), "kN", source=IWANAMI.section("5.2"))
    return Shear(K_s, Q_a, Q_l, dowels[0].decay, tuple(dowels), q_c)


def _dowel(sheet: Sheet, i: int, name: str, row: Steel, parts: Parts) -> DowelRow:
    def step(key: str, symbol: str, formula: Expr, unit: str, equation: int) -> Step:
        title = TEXT(key).in_context(TEXT(name))
        return sheet.step(key, f"{symbol}_{i}", formula, unit, title=title, source=IWANAMI.eq(equation))

    D, E_s = row.diameter, parts.steel_modulus
    k = step("bed_modulus", "k", parts.wall.modulus / (3.7 * D * (1 - parts.poisson_ratio**2)), "N/mm3", 4)
    I_s = step("second_moment", "I", PI * D**4 / 64, "mm4", 8)
    beta = step("decay", "β", (k * D / (4 * E_s * I_s)) ** Fraction(1, 4), "1/mm", 8)
    K = step("dowel_spring", "K", 2 * E_s * I_s * beta**3, "kN/m", 8)
    count = sheet.step("both_faces", "n_1", 2 * row.count) if row is parts.lap else row.count
    if parts.studs is not None and row is parts.studs and beta.si * parts.studs.length.si < math.pi:
        sheet.note("short_studs")
        x, source = sheet.step("relative_length", "λ", beta * parts.studs.length), practice(TEXT("elastic_bed"))
        share = (sinh(x) ** 2 - sin(x) ** 2) / (sinh(x) * cosh(x) - sin(x) * cos(x))
        K = sheet.step("short_spring", f"K'_{i}", K * share, "kN/m", source=source)
    return DowelRow(i, name, row, count, k, I_s, beta, K)


def _movement_limits(sheet: Sheet, dowel: DowelRow, bearing: Step, parts: Parts) -> tuple[Step, Step]:
    """How far a dowel can move on one side of the plate before its steel, or the concrete under it, is at its limit."""
    i, of, source = dowel.number, TEXT(dowel.name), practice(TEXT("elastic_bed"))
    bent = dowel.row.allowable / (_PEAK_MOMENT * parts.steel_modulus * dowel.row.diameter * dowel.decay**2)
    return (
        sheet.step("steel_limit", f"y_s,{i}", bent, "mm", title=TEXT("steel_limit", of=of), source=source),
        sheet.step(
            "bearing_limit", f"y_c,{i}", bearing / dowel.bed, "mm", title=TEXT("bearing_limit", of=of), source=source
        ),
    )


def work_out_opening(sheet: Sheet, parts: Parts, bending: Bending, moment: Expr) -> Step:
    """Iwanami et al., eqs. (1) to (3): the opening under a moment alone. Returns the tension steel's stress."""
    sheet, d, x, A = sheet.using(TEXT), bending.depth, bending.neutral_axis, parts.tension_steel.area
    stress = sheet.step(
        "steel_stress", "σ_se", moment / (A * (d - x / 3)), "N/mm2", source=practice(TEXT("cracked_section"))
    )
    source = IWANAMI.eq(2 if parts.lap else 3)
    opening = sheet.step("opening", "ω", bending.opening_length * stress / parts.steel_modulus, "mm", source=source)
    sheet.step("opening_angle", "θ", opening / (d - x), "rad", source=IWANAMI.eq(1))
    return stress


def add_dowel_stress(sheet: Sheet, joint: PanelJoint, tension: Value, shear: Value) -> Step:
    """Assumed: the tension steel is also a dowel, and the greatest stresses of the two actions add."""
    sheet, parts, bed = sheet.using(TEXT), joint.parts, practice(TEXT("elastic_bed"))
    y = sheet.step("dowel_movement", "y", shear / (2 * joint.shear.spring), "mm")
    bent = _PEAK_MOMENT * parts.steel_modulus * parts.tension_steel.diameter * joint.shear.decay**2 * y
    dowel = sheet.step("dowel_stress", "σ_d", bent, "N/mm2", source=bed)
    source = assumed(TEXT("together"), TEXT("together_assumed"))
    return sheet.step("combined_stress", "σ_td", tension + dowel, "N/mm2", source=source)
