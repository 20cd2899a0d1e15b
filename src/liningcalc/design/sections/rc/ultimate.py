"""Moment and thrust at the ultimate limit state: every point must lie inside the closed curve."""

import numpy as np

from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.diagram import governing_panel
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.sections.rc.capacity import LIMIT_STATE, NO_COMPRESSION, Capacity, partial_factor
from liningcalc.design.sections.rc.section import ReinforcedSection
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.rc_ultimate import UltimateStates
from liningcalc.trace.entries import Column, Step, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def check_ultimate(
    checks: Sheet, section: ReinforcedSection, capacity: Capacity, points: Points, *, part: str = ""
) -> list[GoverningPoint]:
    """The limit state method of Japanese practice. Utilisation is measured along the ray from the origin."""
    topic = f"{section.name}.ultimate"
    heading = checks.using(TEXT).section(topic, section.titled(TEXT("ultimate")))
    heading.note(f"{topic}.rule", TEXT("rule"), source=LIMIT_STATE)
    factor, cap = partial_factor(section, "structure"), capacity.axial_capacity
    states = capacity.section.on_rays(*points.moment_and_thrust)

    def work(sheet: Sheet, point: Point) -> Demand:
        M = sheet.step("moment", "M_i", factor * point["moment"], "kN*m", title=TEXT("factored_moment"))
        N = sheet.step("thrust", "N'_i", factor * point["thrust"], "kN", title=TEXT("factored_thrust"))
        return demand_on_ray(sheet, capacity, states, point, M, N)

    criterion = Criterion(heading, section.name, "interaction", section.titled(TEXT("interaction")), LIMIT_STATE)
    chosen_by = [*capacity.values, capacity.member_factor, cap]
    found = Search(heading, "capacity", points, work, chosen_by, part=part).check(criterion)
    columns = [Column(TEXT("moment"), "M_i", "kN*m"), Column(TEXT("thrust"), "N'_i", "kN")]
    columns += [Column(TEXT("moment_on_ray"), "M_ud", "kN*m"), Column(TEXT("thrust_on_ray"), "N'_ud", "kN")]
    tabulate(heading.under(topic), section.titled(TEXT("table")), columns, found)

    def draw(sheet: Sheet) -> None:
        curve = np.array(capacity.section.curve(160)) / section.shape.width.si
        panel = governing_panel(curve, found, _named_states(capacity), factor=factor.si)
        title = section.titled(TEXT("diagram"))
        sheet.figure("diagram", panel, height=100, role="interaction", title=title, note=TEXT("diagram_note"))

    heading.under(topic).elaborate(draw)
    return found


def demand_on_ray(
    sheet: Sheet, capacity: Capacity, states: UltimateStates, point: Point, M: Value, N: Value, *, in_full: bool = True
) -> Demand:
    """M and N against the point's state among `states`. Unless `in_full`, the solver's root is not put back in."""
    sheet, h, cap = sheet.using(TEXT), capacity.shape.thickness.si, capacity.axial_capacity
    if sheet.holds((point.of(states.thrust) >= cap.si * (1 - 1e-9)) | ((M.si == 0) & (N.si == 0))):
        sheet.note("capped")
        return Demand(N, cap, (M, N, None, cap))
    M_ud: Value
    N_ud: Value
    if in_full:
        x, is_outer = point.of(states.neutral_axis), sheet.holds(point.of(states.outer_compressed))
        M_ud, N_ud = _on_ray(sheet, capacity, M, N, is_outer, x * (x > NO_COMPRESSION * h))
    else:
        root = sheet.solution("on_ray", [M, N, *capacity.values])
        M_ud = root.result("design_moment_capacity", "M_ud", point.of(states.moment) * (M.si != 0), "kN*m")
        N_ud = root.result("design_thrust_capacity", "N'_ud", point.of(states.thrust) * (N.si != 0), "kN")
    # On one ray the two ratios are the same; the moments' is lost in rounding only when there is almost none.
    S, R = (M, M_ud) if sheet.holds(abs(M.si) > 1e-3 * abs(N.si) * h) else (N, N_ud)
    if sheet.holds(S <= 0):
        S, R = sheet.step("demand", "S_d", abs(S), S.unit), sheet.step("resistance", "R_d", abs(R), R.unit)
    return Demand(S, R, (M, N, M_ud, N_ud))


def _on_ray(sheet: Sheet, capacity: Capacity, M: Value, N: Value, is_outer: bool, depth: float) -> tuple[Step, Step]:
    h = capacity.shape.thickness.si
    root = sheet.solution("on_ray", [M, N, *capacity.values], source=LIMIT_STATE)
    x = root.result("neutral_axis", "x", depth, "mm")
    M_u, N_u = capacity.resultants(sheet, "outer" if is_outer else "inner", x)
    # On an axis of the diagram one of the two is rounding error, which has no digits worth printing.
    no_moment = sheet.holds(abs(M_u.si) < 1e-6 * abs(N_u.si) * h)
    no_thrust = sheet.holds(abs(N_u.si) * h < 1e-6 * abs(M_u.si))
    factor = capacity.member_factor
    M_ud = sheet.step("design_moment_capacity", "M_ud", M_u / factor, "kN*m", decimals=1 if no_moment else None)
    N_ud = sheet.step("design_thrust_capacity", "N'_ud", N_u / factor, "kN", decimals=1 if no_thrust else None)
    if not no_thrust and sheet.holds(N.si != 0):
        sheet.step("eccentricity", "e", M / N, "mm", decimals=1)
        sheet.step("capacity_eccentricity", "e_u", M_ud / N_ud, "mm", decimals=1)
    turn = np.arctan2((M.si * N_ud.si - N.si * M_ud.si) / h, M.si * M_ud.si / h**2 + N.si * N_ud.si)
    root.evidence("ray_residual", "r_e", turn, 1e-3 if sheet.holds(x.si == 0) else 1e-6)
    return M_ud, N_ud


def _named_states(capacity: Capacity) -> dict[str, Floats]:
    """Moment and thrust per metre."""
    section = capacity.section
    balanced, bending = section.balanced(), section.on_rays(np.array([1.0, -1.0]), np.zeros(2))
    states = {
        f"{name}{sign}": (found.moment[index], found.thrust[index])
        for name, found in (("B", balanced), ("M", bending))
        for index, sign in enumerate("+−")
    }
    moment, thrust = section.curve()
    states["T"] = moment[thrust.argmin()], thrust.min()
    return {name: np.array(forces) / capacity.shape.width.si for name, forces in states.items()}
