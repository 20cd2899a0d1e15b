"""Shear without stirrups: by the Model Code's formula where the face in tension has bars, else by principal tension."""

from collections.abc import Callable
from fractions import Fraction

from liningcalc.case.rc import Face
from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.sections.frc.laws import Laws
from liningcalc.design.sections.frc.sources import MODEL_CODE
from liningcalc.design.sections.rc.shape import FACES
from liningcalc.trace.entries import Column, Step, Value
from liningcalc.trace.expression import maximum, minimum, sqrt
from liningcalc.trace.search import trial
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_PRINCIPAL = assumed(TEXT("principal"), TEXT("principal_note"))
Capacity = Callable[[Sheet, Value], Step]
"""Writes V_Rd under a thrust."""


def check_shear(checks: Sheet, laws: Laws, points: Points) -> list[GoverningPoint]:
    """fib Model Code 2010, at every point, with the bars of the face that its moment puts in tension."""
    heading = checks.using(TEXT).section("section.shear", TEXT("heading"))
    criterion = Criterion(heading, "section", "shear", TEXT("shear"), MODEL_CODE if laws.section.bars else _PRINCIPAL)
    sheared, shared = points.where(lambda each: each.has_shear), heading.under("section.shear")
    if len(sheared.sets) < len(points.sets):
        criterion.not_made(TEXT("no_shear"))
    if not sheared.sets:
        return []
    shared.note("rule", TEXT("rule" if laws.section.bars else "plain_rule"))
    capacities = {
        face: shear_capacity(shared.branch(face, TEXT(f"{face}_in_tension"), series=_series(laws, face)), laws, face)
        for face in FACES
    }

    def work(sheet: Sheet, point: Point) -> Demand:
        V, N = sheet.step("demand", "V_Ed", abs(point["shear"]), "kN"), point.written(sheet, "thrust")
        if sheet.holds(point["moment"].si != 0):
            is_inner = sheet.holds(point["moment"] > 0)
        else:
            is_inner = sheet.holds(capacities["inner"](trial(sheet), N) <= capacities["outer"](trial(sheet), N))
        V_Rd = capacities["inner" if is_inner else "outer"](sheet, N)
        return Demand(V, V_Rd, (N, V, V_Rd), tie_break=V)

    found = Search(heading, "shear", sheared, work, [*laws.values, laws.in_shear]).check(criterion)
    columns = [Column(TEXT("thrust"), "N", "kN"), Column(TEXT("shear"), "V_Ed", "kN")]
    tabulate(shared, TEXT("heading"), [*columns, Column(TEXT("capacity"), "V_Rd", "kN")], found)
    return found


def _series(laws: Laws, face: Face) -> str:
    return "bars" if any(bars.face == face for bars in laws.section.bars) else "plain"


def shear_capacity(sheet: Sheet, laws: Laws, tension: Face) -> Capacity:
    """fib Model Code 2010 with bars at that face. Without, the principal tension is assumed to reach fFtuk/γF."""
    sheet, section = sheet.using(TEXT), laws.section
    b, h, f_ck = section.shape.width, section.shape.thickness, laws.mix.strength.number_in("N/mm2")
    if _series(laws, tension) == "plain":

        def plain(own: Sheet, N: Value) -> Step:
            own = own.using(TEXT)
            f = own.step("principal_limit", "f_Ftud,v", laws.in_shear / section.factor("fibres"), "N/mm2")
            mean = own.step("mean_stress", "σ_cp", N / (b * h), "N/mm2")
            tau = own.step("shear_strength", "τ_Rd", sqrt(f * maximum(f + mean, 0)), "N/mm2", source=_PRINCIPAL)
            return own.step("capacity", "V_Rd", tau * b * h / 1.5, "kN", source=_PRINCIPAL)

        return plain

    area, d = section.shape.tension_steel(sheet, tension)
    k = sheet.step("size_factor", "k_v", minimum(1 + sqrt(200 / d.number_in("mm")), 2), source=MODEL_CODE)
    rho = sheet.step("steel_ratio", "ρ", minimum(area / (b * d), 0.02), source=MODEL_CODE)
    f_ctk = sheet.step("tensile_strength", "f_ctk", 0.7 * laws.mean_tension, "N/mm2", source=MODEL_CODE)
    gain = sheet.step("fibre_gain", "k_F", 1 + 7.5 * laws.in_shear / f_ctk, source=MODEL_CODE)
    formula = 0.18 / section.factor("concrete") * k * (100 * rho * gain * f_ck) ** Fraction(1, 3)
    v = sheet.step("with_fibres", "v_F", formula.as_unit("N/mm2"), "N/mm2", source=MODEL_CODE)
    least = sheet.step("least", "v_min", (0.035 * k**1.5 * sqrt(f_ck)).as_unit("N/mm2"), "N/mm2", source=MODEL_CODE)

    def with_bars(own: Sheet, N: Value) -> Step:
        own, base = own.using(TEXT), maximum(v, least)
        mean = own.step("mean_stress", "σ_cp", minimum(N / (b * h), 0.2 * laws.strength), "N/mm2")
        stress = own.step("shear_strength", "τ_Rd", maximum(base + 0.15 * mean, 0), "N/mm2", source=MODEL_CODE)
        return own.step("capacity", "V_Rd", stress * b * d, "kN", source=MODEL_CODE)

    return with_bars
