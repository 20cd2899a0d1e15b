"""A ring in elastic ground, bonded or sliding: the closed forms of Kimura et al."""

import math
from dataclasses import dataclass

import numpy as np

from liningcalc.design.actions.design_loads import DesignLoads, factored
from liningcalc.design.analysis.buckling import amplify
from liningcalc.design.analysis.model import RingModel, Stiffness
from liningcalc.design.analysis.solved import CROSS_CHECK_LIMIT, RingArrays, SolvedRing
from liningcalc.design.references import KIMURA
from liningcalc.mechanics.force_method import closed_ring_forces, ring_by_force_method
from liningcalc.mechanics.ring import RingLoads, RingSolution, solve_ring
from liningcalc.trace.entries import Column, Setting, Step, Value
from liningcalc.trace.expression import Expr, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source, assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_FAR_FIELD = assumed(TEXT("far_field"), TEXT("far_field_assumed"))
_GRADIENT = assumed(TEXT("gradient"), TEXT("gradient_assumed"), "omit.continuum_gradient")
_COEFFICIENTS = KIMURA.section("4.1")
_FINE = 4
"""The cross-check integrates on this many points to a degree."""


@dataclass(frozen=True)
class _Ground:
    """What both contact conditions share."""

    R: Value
    E: Value
    nu: Value
    P_0: Step
    P_2: Step
    C: Step
    F: Step


@dataclass(frozen=True)
class _Ovalling:
    """The amplitudes of cos 2θ and sin 2θ."""

    pressure: Step
    shear_stress: Step
    inward: Step
    tangential: Step
    thrust: Step
    moment: Step


def solve_in_continuum(sheet: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> SolvedRing:
    """Kimura et al., eqs. (3a) to (4f)."""
    sheet = sheet.using(TEXT)
    sheet.note("form")
    ground = _relative_stiffness(sheet, model, stiffness, loads)
    R, E, nu, P_0, C, F = ground.R, ground.E, ground.nu, ground.P_0, ground.C, ground.F
    formula = (C * F * (1 - nu) - (1 - 2 * nu) * (C + F)) / (C + F + C * F * (1 - nu))
    a_0 = sheet.step("a_0", "a_0", formula, source=_COEFFICIENTS)
    group = 4 if model.slips else 3
    sigma_0 = sheet.step("mean_pressure", "σ_0", P_0 * (1 - a_0), "kN/m2", source=KIMURA.eq(f"{group}a"))
    formula = P_0 * R * (1 + nu) * (1 - 2 * nu + a_0) / E
    u_0 = sheet.step("mean_displacement", "u_0", formula, "mm", source=KIMURA.eq(f"{group}c"))
    N_0 = sheet.step("mean_thrust", "N_0", sigma_0 * R, "kN/m", source=_lost("4e") if model.slips else KIMURA.eq("3e"))
    oval = _full_slip(sheet, ground) if model.slips else _no_slip(sheet, ground)
    Q_2 = sheet.step("shear_amplitude", "Q_2", 2 * oval.moment / R, "kN/m")

    angles = np.radians(np.arange(360 * _FINE) / _FINE)
    cos, sin = np.cos(2 * angles), np.sin(2 * angles)
    pressure, shear_stress = sigma_0.si + oval.pressure.si * cos, oval.shear_stress.si * sin
    forces = np.array([oval.moment.si * cos, N_0.si - oval.thrust.si * cos, -Q_2.si * sin])
    moved = np.array([-u_0.si - oval.inward.si * cos, oval.tangential.si * sin])
    section, unloaded = (stiffness.axial.si, stiffness.bending.si), RingLoads(0.0, 0.0, 0.0, 0.0, 0.0)
    other = np.array(closed_ring_forces(R.si, *section, unloaded, angles, np.array([pressure, -shear_stress])))
    # In a flexible ring the moments from σ and τ all but cancel, so the scale is never under 1 % of either.
    floor = 0.01 * R.si * (abs(oval.pressure.si) + 1e-3 * sigma_0.si) * np.array([R.si, 1, 1])
    peaks = np.maximum(np.abs(forces).max(axis=1), floor)
    error = float((np.abs(forces - other).max(axis=1) / np.where(peaks > 0, peaks, 1)).max())

    inputs: list[Value | Setting] = [*model.settings, sigma_0, u_0, N_0, *vars(oval).values(), Q_2]
    if (g := loads.self_weight).si and model.adds_self_weight:
        weight = RingLoads(0.0, math.pi * g.si, 0.0, 0.0, g.si)
        bare = ring_by_force_method(model.radius.si, *section, weight, angles, 0 * angles, 0 * angles)
        added = np.array([bare.moment, bare.thrust, bare.shear])
        forces, other, moved = forces + added, other + added, moved + np.array([bare.radial, bare.tangential])
        inputs += [g, model.radius, stiffness.axial, stiffness.bending]
        sheet.note("self_weight_added")
    elif g.si:
        sheet.note("self_weight_left_out", tone="warning")
    thin = slice(None, None, _FINE)
    forces, other, moved = forces[:, thin], other[:, thin], moved[:, thin]
    if model.adds_gradient:
        ring = _under_gradient(model, stiffness, loads)
        own = slice(None, None, len(ring.angles) // 360)
        added = np.array([ring.moment, ring.thrust, ring.shear])[:, own]
        forces, other, moved = forces + added, other + added, moved + np.array([ring.radial, ring.tangential])[:, own]
        inputs += [model.radius, stiffness.axial, stiffness.bending, stiffness.spring, *loads.values]
        sheet.note("gradient_added", source=_GRADIENT)
    solution = sheet.solution("closed_forms", inputs, source=_COEFFICIENTS)
    solution.evidence("cross_check", "r_c", error, CROSS_CHECK_LIMIT, "%")

    columns = (
        (Column(TEXT("tangential"), "v", "mm"), moved[1]),
        (Column(TEXT("pressure"), "σ_R", "kN/m2"), pressure[thin]),
        (Column(TEXT("shear_stress"), "τ", "kN/m2"), shear_stress[thin]),
    )
    solved = SolvedRing(solution, RingArrays(angles[thin], *forces, *moved), columns, (other[0], other[1], other[2]))
    return amplify(solved, model.radius, stiffness.bending, stiffness.spring) if model.is_second_order else solved


def _under_gradient(model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> RingSolution:
    """What the far field leaves out, on the springs of Kimura et al., eq. (2), which here also pull."""
    whole, R = loads.as_floats(), model.radius.si
    half, water = (whole.horizontal_bottom - whole.horizontal_top) / 2, whole.water
    mean, lift = (water.unit_weight * max(water.axis_head, 0), water.buoyancy(R) / (2 * R)) if water else (0.0, 0.0)
    rest = RingLoads(-mean, -mean - lift, -mean - half, half - mean, 0.0, water)
    return solve_ring(R, stiffness.axial.si, stiffness.bending.si, rest, stiffness.spring.si, 1.0)


def _lost(number: str) -> Source:
    return KIMURA.eq(number).with_note(TEXT("lost_lines"))


def _relative_stiffness(sheet: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> _Ground:
    assert model.elastic_ground is not None and model.poisson_ratio is not None
    R, E, nu = model.outer_radius, model.elastic_ground.modulus, model.elastic_ground.poisson_ratio
    if stiffness.reaction_factor is not None:
        E = sheet.step("design_modulus", "E_gd", factored(stiffness.reaction_factor, E), "MN/m2")
    side = (loads.horizontal_top + loads.horizontal_bottom) / 2
    q = sheet.step("horizontal", "q", side, "kN/m2", source=None if loads.is_even else _FAR_FIELD)
    mean = (loads.vertical + q) / 2
    if loads.water_weight is not None and loads.water_head is not None:
        mean += loads.water_weight * maximum(loads.water_head, 0)
    plane = E * (1 - model.poisson_ratio**2)
    return _Ground(
        *(R, E, nu),
        sheet.step("mean_load", "P_0", mean, "kN/m2", source=_COEFFICIENTS),
        sheet.step("deviatoric_load", "P_2", (loads.vertical - q) / 2, "kN/m2", source=_COEFFICIENTS),
        sheet.step("compressibility", "C^*", plane * R / (stiffness.axial * (1 - nu**2)), source=_COEFFICIENTS),
        sheet.step("flexibility", "F^*", plane * R**3 / (stiffness.bending * (1 - nu**2)), source=_COEFFICIENTS),
    )


def _no_slip(sheet: Sheet, ground: _Ground) -> _Ovalling:
    R, E, nu, P_2 = ground.R, ground.E, ground.nu, ground.P_2
    # The paper's b_2 and a_2 = β·b_2 over their common denominator: β alone is infinite where b_2 passes zero.
    C = sheet.step("reduced_compressibility", "C_ν", (1 - nu) * ground.C, source=_COEFFICIENTS)
    F = sheet.step("reduced_flexibility", "F_ν", (1 - nu) * ground.F, source=_COEFFICIENTS)
    formula = 12 * (3 - 4 * nu) + (3 - 2 * nu) * F + 3 * (5 - 6 * nu) * C + F * C
    common = sheet.step("denominator", "Δ", formula, source=_COEFFICIENTS.with_note(TEXT("common_denominator")))
    b_2 = sheet.step("b_2", "b_2", (12 + 3 * C - F - F * C) / common, source=_COEFFICIENTS)
    a_2 = sheet.step("a_2", "a_2", (12 + (1 - 2 * nu) * (F - 3 * C) - F * C) / (2 * common), source=_COEFFICIENTS)
    spread = P_2 * R * (1 + nu) / E
    return _amplitudes(
        sheet,
        (P_2 * (1 - 6 * a_2 + 4 * b_2), KIMURA.eq("3a")),
        (P_2 * (1 + 6 * a_2 - 2 * b_2), KIMURA.eq("3b")),
        (spread * (1 + 2 * a_2 - 4 * (1 - nu) * b_2), KIMURA.eq("3c")),
        (spread * (1 - 2 * a_2 - 2 * (1 - 2 * nu) * b_2), KIMURA.eq("3d")),
        (P_2 * R * (1 + 2 * a_2), KIMURA.eq("3e")),
        (P_2 * R**2 * (1 - 2 * a_2 + 2 * b_2) / 2, KIMURA.eq("3f").with_note(TEXT("moment_sign"))),
    )


def _full_slip(sheet: Sheet, ground: _Ground) -> _Ovalling:
    R, E, nu, P_2, F = ground.R, ground.E, ground.nu, ground.P_2, ground.F
    formula = (F * (1 - nu) + 3 * (1 - 2 * nu)) / (2 * F * (1 - nu) + 6 * (5 - 6 * nu))
    a_2 = sheet.step("a_2", "a_2", formula, source=_COEFFICIENTS)
    inward = P_2 * R * (1 + nu) * (2 * (5 - 6 * nu) * a_2 - (1 - 2 * nu)) / E
    return _amplitudes(
        sheet,
        (P_2 * (3 - 6 * a_2), KIMURA.eq("4a")),
        (0, _lost("4b")),
        (inward, KIMURA.eq("4c")),
        (inward / 2, KIMURA.eq("4d")),
        (P_2 * R * (1 - 2 * a_2), _lost("4e")),
        (P_2 * R**2 * (1 - 2 * a_2), KIMURA.eq("4f").with_note(TEXT("moment_sign"))),
    )


_AMPLITUDES = {
    "pressure": ("σ_2", "kN/m2"),
    "shear_stress": ("τ_2", "kN/m2"),
    "radial": ("u_2", "mm"),
    "tangential": ("v_2", "mm"),
    "thrust": ("N_2", "kN/m"),
    "moment": ("M_2", "kN*m/m"),
}


def _amplitudes(sheet: Sheet, *formulas: tuple[Expr | int, Source]) -> _Ovalling:
    return _Ovalling(
        *(
            sheet.step(f"{name}_amplitude", symbol, formula, unit, source=source)
            for (name, (symbol, unit)), (formula, source) in zip(_AMPLITUDES.items(), formulas, strict=True)
        )
    )
