"""Moment and thrust at the ultimate limit state: every point must lie inside the closed curve."""

import math
from collections.abc import Sequence

import numpy as np

from liningcalc.design.findings import Finding, tabulate
from liningcalc.design.force_sets import first_greatest
from liningcalc.design.rc.allowable import open_case
from liningcalc.design.rc.capacity import LIMIT_STATE, NO_COMPRESSION, Capacity, partial_factor
from liningcalc.design.rc.diagram import draw_diagram
from liningcalc.design.rc.loading import Loading, Utilisations, all_points, with_slices
from liningcalc.design.rc.section import Section
from liningcalc.mechanics.rc_section import ray_ratio
from liningcalc.trace.entries import Column, Step, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def check_ultimate(
    checks: Sheet, section: Section, capacity: Capacity, loadings: Sequence[Loading]
) -> tuple[Finding, Utilisations]:
    name, title = section.name, section.titled(TEXT("interaction"))
    heading = checks.using(TEXT).section(f"{name}.ultimate", section.titled(TEXT("ultimate")))
    heading.note(f"{name}.ultimate.rule", TEXT("rule"), source=LIMIT_STATE)
    factor, cap, h = partial_factor(section, "structure"), capacity.axial_capacity, section.shape.thickness.si
    moments, thrusts = (factor.si * forces for forces in all_points(loadings))
    states = capacity.section.on_rays(moments, thrusts)
    on_ray = ray_ratio(moments, thrusts, states.moment, states.thrust, h)
    findings, ratios = [], np.maximum(on_ray, thrusts / cap.si)
    for loading, span in with_slices(loadings):
        index = first_greatest(ratios[span])
        at, sheet = span.start + index, open_case(heading, "capacity", loading)
        picked = loading.pick(sheet, index, [*capacity.values, capacity.member_factor, cap])
        M = sheet.step("moment", "M_i", factor * picked.moment, "kN*m", title=TEXT("factored_moment"))
        N = sheet.step("thrust", "N'_i", factor * picked.thrust, "kN", title=TEXT("factored_thrust"))
        reached: tuple[Value | None, Value]
        if thrusts[at] / cap.si >= on_ray[at] * (1 - 1e-9):
            sheet.note("capped")
            sides, reached = (N, cap), (None, cap)
        else:
            state = (bool(states.outer_compressed[at]), float(states.neutral_axis[at]))
            reached = M_ud, N_ud = _on_ray(sheet, capacity, M, N, *state)
            # On one ray the two ratios are the same; the moments' is lost in rounding only when there is almost none.
            pair = (M, M_ud) if abs(M.si) > 1e-3 * abs(N.si) * h else (N, N_ud)
            sides = (
                pair
                if pair[0].si > 0
                else (_magnitude(sheet, "demand", pair[0]), _magnitude(sheet, "resistance", pair[1]))
            )
        check = sheet.check(
            "interaction",
            *sides,
            position=picked.position,
            source=LIMIT_STATE,
            title=title,
            family=f"{name}.interaction",
        )
        findings.append(Finding(loading.forces, index, check, (M, N, *reached), sheet))
    columns = [Column(TEXT("moment"), "M_i", "kN*m"), Column(TEXT("thrust"), "N'_i", "kN")]
    columns += [Column(TEXT("moment_on_ray"), "M_ud", "kN*m"), Column(TEXT("thrust_on_ray"), "N'_ud", "kN")]
    worst = tabulate(heading, f"{name}.ultimate", section.titled(TEXT("table")), columns, findings)
    cases = list(zip(loadings, findings, strict=True))
    panel = draw_diagram(
        section.shape.width.si, capacity.section.curve(160), cases, _named_states(capacity), factor=factor.si
    )
    title = section.titled(TEXT("diagram"))
    heading.figure(
        f"{name}.ultimate.diagram", panel, height=100, role="interaction", title=title, note=TEXT("diagram_note")
    )
    return worst, {each.forces.id: ratios[span] for each, span in with_slices(loadings)}


def _on_ray(sheet: Sheet, capacity: Capacity, M: Step, N: Step, outer: bool, depth: float) -> tuple[Step, Step]:
    h = capacity.shape.thickness.si
    root = sheet.solution("on_ray", [M, N, *capacity.values], source=LIMIT_STATE)
    x = root.result("neutral_axis", "x", depth if depth > NO_COMPRESSION * h else 0.0, "mm")
    M_u, N_u = capacity.resultants(sheet, "outer" if outer else "inner", x)
    # On an axis of the diagram one of the two is rounding error, which has no digits worth printing.
    no_moment, no_thrust = abs(M_u.si) < 1e-6 * abs(N_u.si) * h, abs(N_u.si) * h < 1e-6 * abs(M_u.si)
    factor = capacity.member_factor
    M_ud = sheet.step("design_moment_capacity", "M_ud", M_u / factor, "kN*m", decimals=1 if no_moment else None)
    N_ud = sheet.step("design_thrust_capacity", "N'_ud", N_u / factor, "kN", decimals=1 if no_thrust else None)
    if not no_thrust and N.si != 0:
        sheet.step("eccentricity", "e", M / N, "mm", decimals=1)
        sheet.step("capacity_eccentricity", "e_u", M_ud / N_ud, "mm", decimals=1)
    turn = math.atan2((M.si * N_ud.si - N.si * M_ud.si) / h, M.si * M_ud.si / h**2 + N.si * N_ud.si)
    root.on(sheet.unprinted()).evidence("ray_residual", "r_e", turn, 1e-3 if x.si == 0 else 1e-6)
    return M_ud, N_ud


def _magnitude(sheet: Sheet, name: str, value: Step) -> Step:
    return sheet.step(name, "S_d" if name == "demand" else "R_d", abs(value), value.unit)


def _named_states(capacity: Capacity) -> dict[str, tuple[float, float]]:
    section = capacity.section
    balanced, bending = section.balanced(), section.on_rays(np.array([1.0, -1.0]), np.zeros(2))
    states = {
        f"{name}{sign}": (float(found.moment[index]), float(found.thrust[index]))
        for name, found in (("B", balanced), ("M", bending))
        for index, sign in enumerate("+−")
    }
    moment, thrust = section.curve()
    return states | {"T": (float(moment[thrust.argmin()]), float(thrust.min()))}
