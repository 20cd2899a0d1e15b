"""Moment and thrust at failure: every point must lie inside the closed curve, and bars must carry a net tension."""

from functools import partial

import numpy as np

from liningcalc.case.rc import Face
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.diagram import governing_panel
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.sections.frc.drawing import state_panel
from liningcalc.design.sections.frc.laws import Laws
from liningcalc.design.sections.frc.sources import MODEL_CODE
from liningcalc.design.sections.frc.states import resultants
from liningcalc.trace.entries import Column
from liningcalc.trace.expression import maximum, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_BARS_ALONE = assumed(TEXT("net_tension"), TEXT("net_tension_note"))


def check_interaction(checks: Sheet, laws: Laws, points: Points) -> list[GoverningPoint]:
    """fib Model Code 2010. Utilisation is measured along the ray from the origin."""
    heading, h = checks.using(TEXT).section("section.ultimate", TEXT("heading")), laws.section.shape.thickness.si
    criterion = Criterion(heading, "section", "interaction", TEXT("interaction"), MODEL_CODE)
    if not any(each.combination.is_ultimate for each in points.sets):
        criterion.not_made(TEXT("no_forces"))
    heading.note("section.ultimate.rule", TEXT("rule"), source=MODEL_CODE)
    failures = laws.ultimate.on_rays(*points.moment_and_thrust)

    def work(sheet: Sheet, point: Point) -> Demand:
        M, N = point.written(sheet, "moment"), point.written(sheet, "thrust")
        face: Face = "outer" if sheet.holds(point.of(failures.outer_compressed)) else "inner"
        root = sheet.solution("on_ray", [M, N, *laws.values], source=MODEL_CODE)
        near = root.result("near", "ε_c", point.of(failures.near))
        far = root.result("far", "ε_t", -point.of(failures.far))
        M_Rd, N_Rd = resultants(sheet, laws, face, near, far)
        turn = np.arctan2((M.si * N_Rd.si - N.si * M_Rd.si) / h, M.si * M_Rd.si / h**2 + N.si * N_Rd.si + 0.0)
        root.evidence("ray_residual", "r_e", turn, 1e-4)
        draw = partial(state_panel, laws, face, near, far)
        sheet.elaborate(lambda own: own.figure("state_figure", draw(), height=42, note=TEXT("state_figure_note")))
        # On one ray the two ratios are the same; the moments' is lost in rounding only when there is almost none.
        S, R = (M, M_Rd) if sheet.holds(abs(M.si) > 1e-2 * abs(N.si) * h) else (N, N_Rd)
        if sheet.holds(S < 0):
            S, R = sheet.step("demand", "S_d", abs(S), S.unit), sheet.step("resistance", "R_d", abs(R), R.unit)
        return Demand(S, R, (M, N, M_Rd, N_Rd))

    found = Search(heading, "capacity", points, work, laws.values).check(criterion)
    columns = [Column(TEXT("moment"), "M", "kN*m"), Column(TEXT("thrust"), "N", "kN")]
    columns += [Column(TEXT("moment_on_ray"), "M_Rd", "kN*m"), Column(TEXT("thrust_on_ray"), "N_Rd", "kN")]
    tabulate(heading.under("section.ultimate"), TEXT("table"), columns, found)

    def diagram(sheet: Sheet) -> None:
        panel = governing_panel(np.array(laws.ultimate.curve()) / laws.section.shape.width.si, found, {})
        sheet.figure("diagram", panel, height=100, role="interaction", note=TEXT("diagram_note"))

    heading.under("section.ultimate").elaborate(diagram)
    return found


def check_net_tension(checks: Sheet, laws: Laws, points: Points) -> None:
    """Assumed: fibres soften, so a net tension would open one crack without end unless bars hold it."""
    thrust = points.moment_and_thrust[1]
    pulled = points.where(lambda each: bool((thrust[points.spans[each]] < 0).any()))
    if not pulled.sets:
        return
    heading = checks.using(TEXT).section("section.net_tension", TEXT("tension_heading"))
    heading.note("section.net_tension.rule", TEXT("tension_rule"), source=_BARS_ALONE)
    shared, capacity = heading.under("section.net_tension"), None
    if laws.yield_stress is not None:
        steel = laws.yield_stress * total(bars.area for bars in laws.section.bars)
        capacity = shared.step("bars_capacity", "N_t,Rd", steel, "kN", source=_BARS_ALONE)

    def work(sheet: Sheet, point: Point) -> Demand:
        pull = sheet.step("pull", "N_t", maximum(-point.written(sheet, "thrust"), 0), "kN")
        if capacity is None:
            return Demand(pull, cells=(pull,), tie_break=pull, failure=TEXT("no_bars"))
        return Demand(pull, capacity, (pull,))

    criterion = Criterion(heading, "section", "net_tension", TEXT("net_tension"), _BARS_ALONE)
    found = Search(heading, "net_tension", pulled, work).check(criterion)
    columns = [Column(TEXT("pull"), "N_t", "kN"), Column(TEXT("bars_capacity"), "N_t,Rd", "kN")]
    tabulate(shared, TEXT("tension_heading"), columns, found)
