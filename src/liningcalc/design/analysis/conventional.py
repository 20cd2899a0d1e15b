"""Section forces by the conventional method (慣用計算法).

Each formula is written once, with operators alone, so that it runs on arrays for the whole ring and on expressions
for the point that is worked out.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from liningcalc.design.actions.design_loads import DesignLoads
from liningcalc.design.analysis.buckling import amplify
from liningcalc.design.analysis.model import RingModel, Stiffness
from liningcalc.design.analysis.solved import CROSS_CHECK_LIMIT, RingArrays, SolvedRing
from liningcalc.mechanics.force_method import ring_by_force_method
from liningcalc.trace.entries import Column, Value
from liningcalc.trace.expression import PI, choose, constant, cos, maximum, sin, total
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_CONVENTIONAL = practice(TEXT("conventional"))
_FORCES = (("moment", "M", "kN*m/m"), ("thrust", "N", "kN/m"), ("shear", "Q", "kN/m"))
_LOAD_SUBSCRIPTS = {
    "vertical": "p",
    "uniform": "q",
    "triangular": "Δq",
    "reaction": "k",
    "self_weight": "g",
    "water": "w",
    "inside": "i",
}
_ZONES = ((0, 46), (46, 91), (91, 135), (135, 181))
"""Whole degrees over which the formulas stay the same."""


@dataclass(frozen=True)
class _Loads:
    """Either all floats or all quantities."""

    R: Any
    p: Any
    q_1: Any
    q_2: Any
    q_r: Any
    g: Any
    g_w: Any
    """Radial water bends the ring as a negative self weight of γw·R/2 would."""
    p_a: Any
    g_i: Any
    """Water inside bends it as a self weight of γw·Ri²/2R would."""
    T_i: Any
    pi: Any


def _by_load(w: _Loads, theta: Any, s: Any, c: Any, degrees: int) -> dict[str, tuple[Any, Any, Any]]:
    """M, N and Q from each load, at angles in the same zone as `degrees`."""
    R, pi = w.R, w.pi
    a = c if degrees <= 90 else abs(c)
    if 45 < degrees < 135:
        ground = (
            -0.3487 + 0.5 * s**2 + 0.2357 * a**3,
            -0.7071 * a + a**2 + 0.7071 * s**2 * a,
            s * a - 0.7071 * a**2 * s,
        )
    else:
        ground = (0.2346 - 0.3536 * a, 0.3536 * a, 0.3536 * s)
    if degrees <= 90:
        weight = (3 * pi / 8 - theta * s - 5 * c / 6, theta * s - c / 6, -theta * c - s / 6)
    else:
        weight = (
            -pi / 8 + (pi - theta) * s - 5 * c / 6 - pi * s**2 / 2,
            -pi * s + theta * s + pi * s**2 - c / 6,
            (pi - theta) * c - pi * s * c - s / 6,
        )
    coefficients = {
        "vertical": (w.p, ((1 - 2 * s**2) / 4, s**2, -s * c)),
        "uniform": (w.q_1, ((1 - 2 * c**2) / 4, c**2, s * c)),
        "triangular": (
            w.q_2 - w.q_1,
            (
                (6 - 3 * c - 12 * c**2 + 4 * c**3) / 48,
                (c + 8 * c**2 - 4 * c**3) / 16,
                (s + 8 * s * c - 4 * s * c**2) / 16,
            ),
        ),
        "reaction": (w.q_r, ground if degrees <= 90 else (*ground[:2], -ground[2])),
        "self_weight": (w.g, weight),
    }
    forces = {name: (m * load * R**2, n * load * R, q * load * R) for name, (load, (m, n, q)) in coefficients.items()}
    if w.g_w is not None:
        m, n, q = weight
        forces["water"] = (-m * w.g_w * R**2, (w.p_a - (n + c) * w.g_w) * R, -q * w.g_w * R)
    if w.g_i is not None:
        m, n, q = weight
        forces["inside"] = (m * w.g_i * R**2, (n + c - 2) * w.g_i * R - w.T_i, q * w.g_i * R)
    return forces


def solve_conventionally(sheet: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> SolvedRing:
    """The conventional and modified conventional methods of Japanese practice."""
    sheet = sheet.using(TEXT)
    EI = stiffness.bending
    if model.kind == "modified" and model.modification:
        formula, source = model.modification.rigidity_ratio * EI, practice(TEXT("modified"))
        EI = sheet.step("effective_stiffness", "EI_e", formula, "kN*m2/m", source=source)
    traced = _with_ground_reaction(sheet, model, stiffness.spring, EI, loads)
    floats = _Loads(*(None if value is None else value.si for value in vars(traced).values()))
    angles = np.radians(np.arange(360.0))
    zones = [
        np.array(list(_by_load(floats, part, np.sin(part), np.cos(part), first).values()))
        for first, end in _ZONES
        for part in [angles[first:end]]
    ]
    half = np.concatenate(zones, axis=2)
    mirrored = half[:, :, -2:0:-1] * np.array([1, 1, -1])[:, None]
    by_load = np.concatenate([half, mirrored], axis=2)
    moment, thrust, shear = by_load.sum(axis=0)

    pressure = floats.q_r * np.maximum(1 - math.sqrt(2) * np.abs(np.cos(angles)), 0)
    ring = (floats.R, math.inf, EI.si, loads.as_floats())
    other = ring_by_force_method(*ring, angles, np.zeros_like(angles), pressure)
    # Against the greatest single term: the terms can all but cancel, and their coefficients have four digits.
    peaks = np.abs(by_load).max(axis=(0, 2))
    errors = np.abs([moment - other.moment, thrust - other.thrust, shear - other.shear]).max(axis=1)

    values = [value for value in vars(traced).values() if isinstance(value, Value)]
    solution = sheet.solution("closed_forms", [*model.settings, *values, EI], source=_CONVENTIONAL)
    solution.evidence(
        "cross_check", "r_c", float((errors / np.where(peaks > 0, peaks, 1)).max()), CROSS_CHECK_LIMIT, "%"
    )
    arrays = RingArrays(angles, moment, thrust, shear, other.radial, other.tangential)
    ground = ((Column(TEXT("ground_pressure"), "q_g", "kN/m2"), pressure),)
    solved = SolvedRing(
        solution,
        arrays,
        ground,
        (other.moment, other.thrust, other.shear),
        lambda index, chosen_by: _work_out(solution, traced, index, chosen_by),
    )
    if not model.is_second_order:
        return solved
    # The triangular reaction stiffens the ring by 0.0454kR⁴, as springs all round of 9 × 0.0454k would.
    resisting = choose((traced.q_r > 0, 9 * constant("0.0454") * stiffness.spring), otherwise=0)
    return amplify(solved, model.radius, EI, resisting)


def _with_ground_reaction(sheet: Sheet, model: RingModel, k: Value, EI: Value, loads: DesignLoads) -> _Loads:
    R, g = model.radius, loads.self_weight
    push = 2 * loads.vertical - loads.horizontal_top - loads.horizontal_bottom
    if model.ground_resists_self_weight:
        push += PI * g
    g_w = p_a = None
    if loads.water_weight is not None and loads.water_head is not None and loads.water_head.si > -R.si * (1 - 1e-9):
        if loads.water_head.si < R.si * (1 - 1e-9):
            raise Refusal(Problem("ground.water_table", TEXT("cuts_the_ring"), TEXT("cuts_the_ring_remedy")))
        source = _CONVENTIONAL.with_note(TEXT("water_note"))
        p_a = sheet.step("axis_pressure", "p_a", loads.water_weight * loads.water_head, "kN/m2")
        g_w = sheet.step("water_as_weight", "g_w", loads.water_weight * R / 2, "kN/m2", source=source)
        push -= PI * g_w
    g_i = T_i = None
    if (inside := loads.filling) is not None:
        source, R_i = _CONVENTIONAL.with_note(TEXT("inside_note")), inside.inner_radius
        g_i = sheet.step("inside_as_weight", "g_i", inside.unit_weight * R_i**2 / (2 * R), "kN/m2", source=source)
        T_i = sheet.step("hoop_tension", "T_id", inside.pressure * R_i, "kN/m")
        push += PI * g_i
    spread = push * R**4 / (24 * (EI + 0.0454 * k * R**4))
    delta = sheet.step("springline_displacement", "δ", maximum(spread, 0), "mm", source=_CONVENTIONAL)
    q_r = sheet.step("ground_reaction", "q_r", k * delta, "kN/m2", source=_CONVENTIONAL)
    return _Loads(R, loads.vertical, loads.horizontal_top, loads.horizontal_bottom, q_r, g, g_w, p_a, g_i, T_i, PI)


def _work_out(solution: SolutionSheet, loads: _Loads, index: int, chosen_by: Sequence[Value]) -> None:
    degrees = min(index, 360 - index)
    sheet = solution.sheet.under("worked").section("worked")
    sheet.note("worked_introduction")
    position = sheet.branch().solution("position", [solution.solution, *chosen_by])
    theta = position.on(sheet).result("angle", "θ", math.radians(degrees), "deg", decimals=0)
    s, c = sheet.step("sine", "s", sin(theta), decimals=4), sheet.step("cosine", "c", cos(theta), decimals=4)
    by_load = _by_load(loads, theta, s, c, degrees)
    for which, (force, symbol, unit) in enumerate(_FORCES):
        parts = [
            sheet.step(
                f"{force}_from_{load}",
                f"{symbol}_{_LOAD_SUBSCRIPTS[load]}",
                formulas[which],
                unit,
                source=_CONVENTIONAL,
                title=TEXT("part", force=TEXT(force), load=TEXT(load)),
            )
            for load, formulas in by_load.items()
        ]
        sheet.step(force, symbol, total(parts), unit, title=TEXT("sum", force=TEXT(force)))
