"""The stress under the shield's jacks, during construction."""

from liningcalc.case.rc import Jacks
from liningcalc.design.rc.limits import Criterion, Limit
from liningcalc.design.rc.section import Section
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import PI, choose
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_METHOD = practice(TEXT("method"))


def check_jacks(checks: Sheet, section: Section, jacks: Jacks | None, radius: Value) -> None:
    """`radius` is that of the centroid line."""
    heading = checks.using(TEXT).section("jacks")
    sheet, t = heading.under("jacks.construction"), section.shape.thickness
    if jacks is None:
        sheet.check_not_made("jack_stress", TEXT("no_jacks", key=section.given.key_of("jacks")))
        return
    sheet.note("rule")
    count, P = sheet.input("count", "n_J", jacks.count), sheet.input("thrust", "P_J", jacks.thrust)
    gap, e = (
        sheet.input(
            name,
            symbol,
            measure,
            source=assumed(TEXT("usual"), TEXT("usual_note", title=TEXT(name), value=str(measure)), measure.key),
        )
        for name, symbol, measure in (("gap", "s_J", jacks.gap), ("eccentricity", "e_J", jacks.eccentricity))
    )
    B = sheet.step("shoe_width", "B_J", 2 * PI * radius / count - gap, "mm", source=_METHOD)
    if B.si <= 0:
        raise Refusal(Problem(jacks.gap.key, TEXT("no_shoe"), TEXT("no_shoe_remedy", key=jacks.count.key)))
    if 2 * e.si >= t.si:
        raise Refusal(Problem(jacks.eccentricity.key, TEXT("outside"), TEXT("outside_remedy")))
    # Past the kern the linear formula would need tension between shoe and segment, and is too low.
    peak = choose((e <= t / 6, P / (B * t) + 6 * P * e / (B * t**2)), otherwise=2 * P / (3 * B * (t / 2 - e)))
    stress = sheet.step("stress", "σ_J", peak, "N/mm2", source=_METHOD)
    key, own = jacks.key_of("allowable_stress"), jacks.allowable_stress
    limit = Limit(key, sheet.input("allowable", "σ_Ja", own) if own else section.limits.concrete.value)
    increase = section.limits.increase if own is None and limit.value is not None else None
    Criterion(heading, "construction", "jack_stress", TEXT("jack_stress"), limit).check(
        sheet, stress, increase=increase
    )
    sheet.note("splitting", tone="not checked")
