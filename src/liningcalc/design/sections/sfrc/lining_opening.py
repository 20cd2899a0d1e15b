"""What the measured curves carry at the lining's own crack opening, which is wider than the specimen's."""

import numpy as np

from liningcalc.design.references import KITO
from liningcalc.design.sections.sfrc.conditions import Series, Specimen
from liningcalc.design.sections.sfrc.readings import Reading, Readings
from liningcalc.mechanics.specimens import advancing, student_quantile
from liningcalc.trace.entries import Cell, Column, Step, Value
from liningcalc.trace.expression import Expr, maximum, sqrt, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
AS_MEASURED = assumed(TEXT("as_measured"), TEXT("as_measured_note"))


def load_at_opening(sheet: Sheet, series: Series, readings: Readings, specimen: Specimen, W: Value) -> Step:
    """Kito et al., eq. (2), for the lining's opening. The characteristic load follows the same rule as before."""
    sheet = sheet.using(TEXT)
    sheet.note("rule", source=AS_MEASURED)
    delta = sheet.step("deflection", "δ_L", specimen.span * W / (6 * specimen.height), "mm", source=KITO.eq(2))
    places = {"deflection": delta, "opening": W}
    loads = [_read(sheet, number, each, places[each.gauge]) for number, each in enumerate(readings.specimens, 1)]
    rows: list[list[Cell]] = [[each.name, load] for each, load in zip(readings.specimens, loads, strict=True)]
    sheet.table("table", [Column(TEXT("specimen")), Column(TEXT("load"), "P_L,j", "kN")], rows)
    if any(each.logs[each.gauge].movement.max() < places[each.gauge].si for each in readings.specimens):
        reason = TEXT("ends_early", deflection=delta, opening=W, key=series.key)
        sheet.check_not_made("curves_reach_opening", reason)

    n, rule = len(loads), series.rule.value
    mean = sheet.step("mean", "P_L,m", sheet.step("sum", "P_L,sum", total(loads), "kN") / n, "kN")
    formula: Expr = min(loads, key=lambda load: load.si) if rule == "minimum" else mean
    if rule in ("student", "normal"):
        S = sheet.step("squares", "S_L", total((load - mean) ** 2 for load in loads), "kN2")
        factor = 1.645 if rule == "normal" else student_quantile(n) * (1 + 1 / n) ** 0.5
        k_n = sheet.solution("fractile", [series.rule]).result("factor", "k_n", factor)
        formula = mean - k_n * sqrt(S / (n - 1))
    # The section's curve needs some tension, however little.
    least = readings.characteristic / 1000
    return sheet.step("characteristic", "P_L", formula if formula.si > least.si else maximum(formula, least), "kN")


def _read(sheet: Sheet, number: int, reading: Reading, at: Value) -> Value:
    log = reading.logs[reading.gauge]
    rows = advancing(log.movement)
    load = float(np.interp(at.si, log.movement[rows], log.load[rows]))
    own = sheet.branch(str(number), reading.name)
    return own.solution("reading", [reading.data, at]).result("load", f"P_L,{number}", load, "kN")
