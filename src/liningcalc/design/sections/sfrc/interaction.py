"""The check of moment and thrust: every point must lie inside the interaction curve."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.diagram import governing_panel
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate, worst
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.references import KITO
from liningcalc.design.sections.sfrc.curve import Curve, design_capacity
from liningcalc.design.sections.sfrc.demand import factored_forces
from liningcalc.design.sections.sfrc.state_drawing import worked_state_panel
from liningcalc.design.sections.sfrc.stress_state import StressState, stress_state
from liningcalc.trace.entries import Column, Step, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_RULE = KITO.section("5(3)")


def check_interaction(checks: Sheet, stages: Sequence[tuple[Curve, Sequence[ForceSet]]]) -> list[GoverningPoint]:
    """Kito et al., section 5(3). Utilisation is measured along the ray from the origin."""
    if not stages:
        return []
    heading = checks.using(TEXT).section("interaction_section")
    heading.note("capacity.introduction", TEXT("introduction"), source=_RULE)
    criterion = Criterion(heading, "", "interaction", TEXT("interaction"), _RULE)
    by_stage = [(curve, _check_stage(heading, criterion, curve, Points(heading, sets))) for curve, sets in stages]
    found = [each for _, own in by_stage for each in own]
    columns = [Column(TEXT("moment"), "M_i", "kN*m/m"), Column(TEXT("thrust"), "N'_i", "kN/m")]
    columns += [Column(TEXT("moment_on_ray"), "M_ud", "kN*m/m"), Column(TEXT("thrust_on_ray"), "N'_ud", "kN/m")]
    tabulate(heading.under("capacity"), TEXT("table"), [*columns, Column(TEXT("at_constant_thrust"), "η_M")], found)
    governing = worst(found).forces.combination.stage
    for curve, own in sorted(by_stage, key=lambda pair: pair[1][0].forces.combination.stage is not governing):
        stage = own[0].forces.combination.stage
        heading.under(f"capacity.{stage.id}", stage.name).elaborate(partial(_draw, curve, own))
    return found


def _check_stage(heading: Sheet, criterion: Criterion, curve: Curve, points: Points) -> list[GoverningPoint]:
    laws, cap, h = curve.section.laws, curve.axial_capacity, curve.section.laws.thickness
    moments, thrusts = points.moment_and_thrust
    positions = laws.section.position_on_ray(moments, np.maximum(thrusts, 0))
    strains, axes = laws.section.state(positions)
    reached = laws.section.curve(positions)[0] / curve.section.factors["member_bending"].si

    def work(sheet: Sheet, point: Point) -> Demand:
        M, N = factored_forces(sheet, point, curve.section.factored)
        if sheet.holds(N < 0):
            return Demand(N, cap, (M, N, None, None, None), tie_break=-N, failure=TEXT("net_tension"))
        if sheet.holds((point.of(reached) >= cap.si * (1 - 1e-9)) | (M.si + N.si == 0)):
            sheet.note("capped")
            return Demand(N, cap, (M, N, None, cap, _at_constant_thrust(sheet, curve, M, N)))
        state, M_ud, N_ud = _on_ray(sheet, curve, M, N, point.of(strains), point.of(axes))
        sheet.elaborate(partial(_draw_state, h, state))
        # On one ray the two ratios are the same; the moments' is lost in rounding only when there is almost none.
        demand, capacity = (M, M_ud) if sheet.holds(M.si > 1e-3 * N.si * h.si) else (N, N_ud)
        return Demand(demand, capacity, (M, N, M_ud, N_ud, _at_constant_thrust(sheet, curve, M, N)))

    return Search(heading, "capacity", points, work, [*curve.section.values, cap]).check(criterion)


def _on_ray(sheet: Sheet, curve: Curve, M: Step, N: Step, strain: float, x: float) -> tuple[StressState, Step, Step]:
    laws, h, has_thrust = curve.section.laws, curve.section.laws.thickness.si, sheet.holds(N > 0)
    if has_thrust:
        sheet.step("eccentricity", "e", M / N, "mm")
    root = sheet.solution("on_ray", [M, N, *laws.values], source=KITO.eq(16, 17))
    state = stress_state(
        sheet, laws, root.result("face_strain", "ε'_c", strain), root.result("neutral_axis", "x", x, "mm")
    )
    M_ud, N_ud = design_capacity(sheet, curve.section, state)
    if has_thrust and sheet.holds(N_ud > 0):
        sheet.step("capacity_eccentricity", "e_u", M_ud / N_ud, "mm")
    root.evidence("ray_residual", "r_e", np.arctan2(M.si / h, N.si) - np.arctan2(M_ud.si / h, N_ud.si), 1e-6)
    return state, M_ud, N_ud


def _at_constant_thrust(sheet: Sheet, curve: Curve, M: Step, N: Step) -> Step | None:
    if sheet.is_brief or N.si >= min(curve.axial_capacity.si, 0.999 * curve.states["(a)"][1].si):
        return None
    laws, member = curve.section.laws, curve.section.factors["member_bending"]
    strain, x = map(float, laws.section.state(laws.section.position_at_thrust(N.si * member.si)))
    aside = sheet.branch("constant_thrust")
    root = aside.solution("at_thrust", [N, member, *laws.values], source=KITO.eq(16, 17))
    state = stress_state(
        aside, laws, root.result("face_strain", "ε'_c", strain), root.result("neutral_axis", "x", x, "mm")
    )
    thrust = state.thrust / member
    root.evidence("thrust_residual", "r_N", (thrust.si - N.si) / curve.axial_capacity.si, 1e-6)
    sheet.note("for_reference", TEXT("for_reference", strain=state.face_strain, x=state.neutral_axis))
    capacity = sheet.step("moment_at_thrust", "M_ud,N", state.moment / member, "kN*m/m", source=KITO.eq(16))
    return sheet.step("moment_ratio", "η_M", M / capacity, decimals=3)


def _draw_state(h: Value, state: StressState, sheet: Sheet) -> None:
    parts = ((state.compression, state.compression_arm, 1), (state.tension, state.tension_arm, -1))
    resultants = [
        (force, arm, sign) for force, arm, sign in parts if isinstance(force, Value) and isinstance(arm, Value)
    ]
    sheet.figure("state_figure", worked_state_panel(h, state.face_strain, state.neutral_axis, resultants), height=42)


def _draw(curve: Curve, found: Sequence[GoverningPoint], sheet: Sheet) -> None:
    states = {name: (moment.si, thrust.si) for name, (moment, thrust) in curve.states.items()}
    panel = governing_panel(curve.outline(), found, states, factor=curve.section.force_factor)
    sheet.figure("diagram", panel, height=92, role="interaction")
