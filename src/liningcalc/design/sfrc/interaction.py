"""The check of moment and thrust: every point must lie inside the interaction curve."""

import math
from collections.abc import Sequence

import numpy as np

from liningcalc.design.drawing.interaction import interaction_panel
from liningcalc.design.drawing.stress_states import worked_state_panel
from liningcalc.design.findings import Finding, case_sheet, tabulate
from liningcalc.design.force_sets import ForceSet, first_greatest, governing_index
from liningcalc.design.references import KITO
from liningcalc.design.sfrc.curve import Curve, design_capacity
from liningcalc.design.sfrc.demand import factored_forces
from liningcalc.design.sfrc.stress_state import StressState, stress_state
from liningcalc.mechanics.concrete import Array
from liningcalc.trace.entries import Column, Step, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_RULE = KITO.section("5(3)")
_MOST_SERIES = 4


def _factored(curve: Curve, forces: ForceSet) -> tuple[Array, Array]:
    factor = curve.section.force_factor
    return factor * forces.moment, factor * forces.thrust


def utilisations(curve: Curve, moment: Array, thrust: Array) -> tuple[Array, Array]:
    """Along the ray from the origin, with each ray's position on the curve. Net tension is infinitely far out."""
    fibres, member = curve.section.laws.section, curve.section.factors["member_bending"].si
    h, compression = fibres.thickness, np.maximum(thrust, 0)
    positions = fibres.position_on_ray(moment, compression)
    reached_thrust, reached_moment = fibres.curve(positions)
    on_ray = member * np.hypot(moment / h, compression) / np.hypot(reached_moment / h, reached_thrust)
    in_tension = thrust < -1e-9 * np.abs(thrust).max()
    return np.where(in_tension, np.inf, np.maximum(on_ray, compression / curve.axial_capacity.si)), positions


def check_interaction(checks: Sheet, cases: Sequence[tuple[Curve, ForceSet]]) -> Finding:
    section = checks.using(TEXT).section("interaction_section")
    section.note("capacity.introduction", TEXT("introduction"), source=_RULE)
    findings = [_check_case(case_sheet(section, "capacity", forces), curve, forces) for curve, forces in cases]
    columns = [Column(TEXT("moment"), "M_i", "kN*m/m"), Column(TEXT("thrust"), "N'_i", "kN/m")]
    columns += [Column(TEXT("moment_on_ray"), "M_ud", "kN*m/m"), Column(TEXT("thrust_on_ray"), "N'_ud", "kN/m")]
    columns.append(Column(TEXT("at_constant_thrust"), "η_M"))
    worst = tabulate(section, "capacity", TEXT("table"), columns, findings)
    if section.is_brief:
        return worst
    for stage in dict.fromkeys(found.forces.id.partition(".")[0] for found in (worst, *findings)):
        members = [index for index, (_, forces) in enumerate(cases) if forces.id.startswith(f"{stage}.")]
        curve = cases[members[0]][0]
        _draw(section.under(f"capacity.{stage}", curve.section.context), curve, [findings[index] for index in members])
    return worst


def _check_case(sheet: Sheet, curve: Curve, forces: ForceSet) -> Finding:
    moments, thrusts = _factored(curve, forces)
    ratios, positions = utilisations(curve, moments, thrusts)
    index = first_greatest(-thrusts if np.isinf(ratios).any() else ratios)
    point = forces.governing_point(sheet, index, [*curve.section.values, curve.axial_capacity])
    M, N = factored_forces(sheet, point, curve.section.factored)
    if math.isinf(ratios[index]):
        check = sheet.failed_check("interaction", TEXT("net_tension"), [N], position=point.position, source=_RULE)
        return Finding(forces, index, check, (M, N, None, None, None), sheet)

    cap, h = curve.axial_capacity, curve.section.laws.thickness
    if N.si / cap.si >= ratios[index] * (1 - 1e-9):
        sheet.note("capped")
        check = sheet.check("interaction", N, cap, position=point.position, source=_RULE)
        return Finding(forces, index, check, (M, N, None, cap, _at_constant_thrust(sheet, curve, M, N)), sheet)

    state, M_ud, N_ud = _on_ray(sheet, curve, M, N, float(positions[index]), float(ratios[index]))
    # On one ray the two ratios are the same; the moments' is lost in rounding only when there is almost none.
    demand, capacity = (M, M_ud) if M.si > 1e-3 * N.si * h.si else (N, N_ud)
    check = sheet.check("interaction", demand, capacity, position=point.position, source=_RULE)
    cells = (M, N, M_ud, N_ud, _at_constant_thrust(sheet, curve, M, N))
    return Finding(forces, index, check, cells, sheet, lambda: _draw_state(sheet, h, state))


def _on_ray(
    sheet: Sheet, curve: Curve, M: Step, N: Step, position: float, ratio: float
) -> tuple[StressState, Step, Step]:
    laws = curve.section.laws
    if N.si > 0:
        sheet.step("eccentricity", "e", M / N, "mm")
    strain, x = map(float, laws.section.state(position))
    root = sheet.solution("on_ray", [M, N, *laws.values], source=KITO.eq(16, 17))
    state = stress_state(
        sheet, laws, root.result("face_strain", "ε'_c", strain), root.result("neutral_axis", "x", x, "mm")
    )
    M_ud, N_ud = design_capacity(sheet, curve.section, state)
    if N.si > 0 and N_ud.si > 0:
        sheet.step("capacity_eccentricity", "e_u", M_ud / N_ud, "mm")
    h = laws.thickness.si
    miss = math.hypot((M.si - ratio * M_ud.si) / h, N.si - ratio * N_ud.si) / math.hypot(M.si / h, N.si)
    root.on(sheet.unprinted()).evidence("ray_residual", "r_e", miss, 1e-6)
    return state, M_ud, N_ud


def _at_constant_thrust(sheet: Sheet, curve: Curve, M: Step, N: Step) -> Step | None:
    if sheet.is_brief or N.si >= min(curve.axial_capacity.si, 0.999 * curve.states["(a)"][1].si):
        return None
    laws, member = curve.section.laws, curve.section.factors["member_bending"]
    strain, x = map(float, laws.section.state(laws.section.position_at_thrust(N.si * member.si)))
    aside = sheet.under("constant_thrust").unprinted()
    root = aside.solution("at_thrust", [N, member, *laws.values], source=KITO.eq(16, 17))
    state = stress_state(
        aside, laws, root.result("face_strain", "ε'_c", strain), root.result("neutral_axis", "x", x, "mm")
    )
    thrust = state.thrust / member
    root.evidence("thrust_residual", "r_N", (thrust.si - N.si) / curve.axial_capacity.si, 1e-6)
    sheet.note("for_reference", TEXT("for_reference", strain=state.face_strain, x=state.neutral_axis))
    capacity = sheet.step("moment_at_thrust", "M_ud,N", state.moment / member, "kN*m/m", source=KITO.eq(16))
    return sheet.step("moment_ratio", "η_M", M / capacity, decimals=3)


def _draw_state(sheet: Sheet, h: Value, state: StressState) -> None:
    parts = ((state.compression, state.compression_arm, 1), (state.tension, state.tension_arm, -1))
    resultants = [
        (force, arm, sign) for force, arm, sign in parts if isinstance(force, Value) and isinstance(arm, Value)
    ]
    sheet.figure("state_figure", worked_state_panel(h, state.face_strain, state.neutral_axis, resultants), height=42)


def _draw(sheet: Sheet, curve: Curve, findings: Sequence[Finding]) -> None:
    demands = [(finding.forces.context, _factored(curve, finding.forces)) for finding in findings]
    worst = governing_index([finding.check for finding in findings])
    check, (moments, thrusts) = findings[worst].check, demands[worst][1]
    at = (float(moments[findings[worst].index]), float(thrusts[findings[worst].index]))
    ratio = check.utilisation
    if len(demands) > _MOST_SERIES:
        together = np.concatenate([forces for _, forces in demands], axis=1)
        demands = [(TEXT("all_points"), (together[0], together[1]))]
    remark = TEXT("marked", check=check) if ratio is not None else Text.literal("NG")
    panel = interaction_panel(
        curve.outline(),
        demands,
        (at, remark),
        on_curve=(at[0] / ratio, at[1] / ratio) if ratio else None,
        states={name: (moment.si, thrust.si) for name, (moment, thrust) in curve.states.items()},
    )
    sheet.figure("diagram", panel, height=92, role="interaction")
