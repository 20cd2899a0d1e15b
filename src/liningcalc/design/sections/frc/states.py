"""The forces that a state of failure carries, worked from the strains at its two faces."""

import numpy as np

from liningcalc.case.rc import Face
from liningcalc.design.sections.frc.laws import Laws
from liningcalc.design.sections.frc.sources import MODEL_CODE
from liningcalc.mechanics.frc import NO_STRAIN
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, maximum, minimum, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
Resultant = tuple[Expr, Expr]
"""A force, compression positive, and its moment about mid-depth."""


def resultants(sheet: Sheet, laws: Laws, face: Face, near: Value, far: Value) -> tuple[Step, Step]:
    """fib Model Code 2010: M_Rd and N_Rd, with the compression `near` at `face` and the tension `far` at the other."""
    sheet, h = sheet.using(TEXT), laws.section.shape.thickness
    if sheet.holds(far.si <= 0):
        state, parts = "compressed", _wholly_compressed
    elif sheet.holds(near.si > NO_STRAIN):
        state, parts = "cracked", _cracked
    else:
        state, parts = "pulled", _wholly_pulled
    sheet.note("state", TEXT(state, face=TEXT(face)))
    forces, moments = (list(each) for each in zip(*parts(sheet, laws, near, far), strict=True))
    for bars in laws.section.bars:
        assert laws.yield_stress is not None
        d, f_yd = bars.depth_from(face), laws.yield_stress
        elastic = laws.section.rebar_modulus * ((near + far) * d / h - near)
        stress = minimum(elastic, f_yd) if sheet.holds(elastic.si >= 0) else maximum(elastic, -f_yd)
        title = TEXT("bar_stress", bars=bars.name)
        carried = sheet.step(f"{bars.id}.stress", f"σ_s,{bars.tag}", stress, "N/mm2", title=title)
        forces.append(-(bars.area * carried))
        moments.append(bars.area * carried * (d - h / 2))
    N, M = total(forces), total(moments) if face == "outer" else -total(moments)
    # On an axis of the diagram one of the two is rounding error, which has no digits worth printing.
    no_moment, no_thrust = (
        sheet.holds(abs(M.si) < 1e-6 * abs(N.si) * h.si),
        sheet.holds(abs(N.si) * h.si < 1e-6 * abs(M.si)),
    )
    N_Rd = sheet.step("thrust_capacity", "N_Rd", N, "kN", source=MODEL_CODE, decimals=1 if no_thrust else None)
    return sheet.step("moment_capacity", "M_Rd", M, "kN*m", source=MODEL_CODE, decimals=1 if no_moment else None), N_Rd


def pure_bending(sheet: Sheet, laws: Laws, tension: Face) -> Step:
    """fib Model Code 2010: the size of the moment capacity with no thrust."""
    found = laws.ultimate.on_rays(np.array([1.0 if tension == "inner" else -1.0]), np.zeros(1))
    root = sheet.using(TEXT).solution("no_thrust", laws.values, source=MODEL_CODE)
    near, far = root.result("near", "ε_c", found.near[0]), root.result("far", "ε_t", -found.far[0])
    M, N = resultants(sheet, laws, "outer" if tension == "inner" else "inner", near, far)
    root.evidence("residual", "r_N", N.si * laws.section.shape.thickness.si / M.si, 1e-6)
    return M if M.si > 0 else sheet.using(TEXT).step("pure_bending", "M_Rd,0", abs(M), "kN*m")


def _wholly_compressed(sheet: Sheet, laws: Laws, near: Value, far: Value) -> list[Resultant]:
    b, h, n, peak = laws.section.shape.width, laws.section.shape.thickness, laws.exponent, laws.peak_strain
    if sheet.holds(-far.si >= peak.si * (1 - 1e-9)):
        C = sheet.step("compression", "C", laws.strength * b * h, "kN", source=MODEL_CODE)
        return [(C, 0 * C * h)]
    curved = sheet.step("curved_depth", "x_2", h * (peak + far) / (near + far), "mm")
    short = sheet.step("shortfall", "Δ", curved * (1 + far / peak) ** n / (n + 1), "mm")
    C = sheet.step("compression", "C", laws.strength * b * (h - short), "kN", source=MODEL_CODE)
    return [(C, laws.strength * b * short * (h / 2 - curved / (n + 2)))]


def _cracked(sheet: Sheet, laws: Laws, near: Value, far: Value) -> list[Resultant]:
    b, h, n = laws.section.shape.width, laws.section.shape.thickness, laws.exponent
    x = sheet.step("neutral_axis", "x", h * near / (near + far), "mm")
    r = sheet.step("strain_ratio", "r", near / laws.peak_strain)
    if sheet.holds(r >= 1):
        mean, first = 1 - 1 / ((n + 1) * r), 0.5 - 1 / ((n + 1) * (n + 2) * r**2)
    elif n.si == 2:
        mean, first = r - r**2 / 3, 2 * r / 3 - r**2 / 4
    else:
        lower, higher = ((1 - (1 - r) ** (n + k)) / (n + k) for k in (1, 2))
        mean, first = 1 - lower / r, 0.5 - (lower - higher) / r**2
    alpha = sheet.step("mean_stress", "α", mean, source=MODEL_CODE)
    beta = sheet.step("centroid", "β", 1 - first / alpha, source=MODEL_CODE)
    C = sheet.step("compression", "C", alpha * laws.strength * b * x, "kN")
    at_axis = laws.first_tension
    if at_axis is laws.last_tension:
        T = sheet.step("tension", "T", at_axis * b * (h - x), "kN", source=MODEL_CODE)
        return [(C, C * (h / 2 - beta * x)), (-T, T * x / 2)]
    at_face = _fibre_stress(sheet, laws, "far_stress", "σ_F,t", far)
    T = sheet.step("tension", "T", (at_axis + at_face) / 2 * b * (h - x), "kN", source=MODEL_CODE)
    y = sheet.step("tension_depth", "y_T", (h - x) * (2 * at_axis + at_face) / (3 * (at_axis + at_face)), "mm")
    return [(C, C * (h / 2 - beta * x)), (-T, T * (h / 2 - y))]


def _wholly_pulled(sheet: Sheet, laws: Laws, near: Value, far: Value) -> list[Resultant]:
    b, h = laws.section.shape.width, laws.section.shape.thickness
    if laws.first_tension is laws.last_tension:
        T = sheet.step("tension", "T", laws.last_tension * b * h, "kN", source=MODEL_CODE)
        return [(-T, 0 * T * h)]
    less = _fibre_stress(sheet, laws, "near_stress", "σ_F,c", abs(near))
    more = _fibre_stress(sheet, laws, "far_stress", "σ_F,t", far)
    T = sheet.step("tension", "T", (less + more) / 2 * b * h, "kN", source=MODEL_CODE)
    return [(-T, (more - less) * b * h**2 / 12)]


def _fibre_stress(sheet: Sheet, laws: Laws, name: str, symbol: str, strain: Expr) -> Step:
    first, last = laws.first_tension, laws.last_tension
    formula = first + (last - first) * strain / laws.section.tensile_strain
    return sheet.step(name, symbol, formula, "N/mm2", source=MODEL_CODE)
