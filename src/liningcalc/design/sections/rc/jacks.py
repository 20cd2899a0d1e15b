"""The stress under the shield's jacks, during construction."""

from liningcalc.case.rc import Jacks
from liningcalc.design.checking.criterion import Criterion, Limit
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.sections.rc.limits import ALLOWABLE_STRESS
from liningcalc.design.sections.rc.section import Member
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import PI, choose
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_METHOD = practice(TEXT("method"))


def check_jacks(checks: Sheet, section: Member, jacks: Jacks | None, radius: Value) -> Part:
    """Japanese practice: each jack presses eccentrically on its share of the centroid line, of this `radius`."""
    heading = checks.using(TEXT).section("jacks")
    sheet, t = heading.under("jacks.construction"), section.shape.thickness
    part = Part(TEXT("part"), [Way(TEXT("jack_stress"), ["construction.jack_stress"])])
    if jacks is None:
        reason = TEXT("no_jacks", key="lining.jacks")
        sheet.check_not_made("jack_stress", reason, family="construction.jack_stress")
        return part
    sheet.note("rule")
    count, P = sheet.input("count", "n_J", jacks.count), sheet.input("thrust", "P_J", jacks.thrust)
    gap, e = (
        sheet.input(
            name,
            symbol,
            measure,
            source=assumed(NO_TEXT, TEXT("usual_note", title=TEXT(name), value=str(measure)), measure.key),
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
    if own:
        limit = Limit(key, sheet.input("allowable", "σ_Ja", own))
    else:
        limit = Limit(key, section.limits.concrete.value, increase=section.limits.increase)
    criterion = Criterion(heading, "construction", "jack_stress", TEXT("jack_stress"), ALLOWABLE_STRESS, limit)
    criterion.check(sheet, stress, is_short_term=True)
    sheet.note("splitting", tone="not checked")
    return part
