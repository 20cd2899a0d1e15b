"""A rib under the shield's jacks: a column between the rings' faces, pressed off its centroid."""

from dataclasses import dataclass

from liningcalc.case.steel.lining import RibJacks
from liningcalc.design.sections.steel.buckling import COLUMN, ELASTIC, LOCAL, column_reduction
from liningcalc.design.sections.steel.metal import Metal
from liningcalc.design.sections.steel.ribs import RibSection
from liningcalc.trace.entries import Check, Input, Value
from liningcalc.trace.expression import PI, maximum
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_BEAM_COLUMN = assumed(TEXT("beam_column"), TEXT("beam_column_note"))
PUSHED, PULLED = "construction.jack_compression", "construction.jack_tension"


@dataclass(frozen=True)
class Thrust:
    of_jack: Input
    ribs: Input
    """That share it."""
    depth: Input
    tolerance: Input


def describe_jacks(conditions: Sheet, given: RibJacks, ribs: Value, thickness: Value) -> Thrust:
    """Write the jacks from the case. Where they press, and on how many ribs, is assumed if it is not given."""
    sheet = conditions.using(TEXT).under("jacks").section("jacks")
    count, P = sheet.input("count", "n_J", given.count), sheet.input("thrust", "P_J", given.thrust)

    def usual(name: str, symbol: str, text: str, unit: str) -> Input:
        measure = getattr(given, name) or Measure(text, unit, given.key_of(name), is_default=True)
        return sheet.input(name, symbol, measure, source=assumed(NO_TEXT, TEXT(f"{name}_note"), measure.key))

    shared = usual("ribs_per_jack", "m_J", str(round(ribs.si) // round(count.si)), "")
    depth = usual("depth", "z_J", f"{500 * thickness.si:.6g}", "mm")
    return Thrust(P, shared, depth, usual("eccentricity", "e_J", "", "mm"))


def check_column(
    sheet: Sheet, metal: Metal, rib: RibSection, length: Value, thrust: Thrust, plates: int = 1
) -> tuple[Check, Check | None]:
    """Assumed: a pinned beam-column, against the short-term limits in compression and in any tension.

    At a joint, two `plates` stand for one rib.
    """
    sheet, A, inertia = sheet.using(TEXT), rib.area, rib.second_moment
    P = sheet.step("force", "P_r", thrust.of_jack / (thrust.ribs if plates == 1 else plates * thrust.ribs), "kN")
    inward = sheet.step("inward", "e_i", maximum(thrust.depth + thrust.tolerance - rib.outer, 0), "mm")
    outward = sheet.step("outward", "e_o", maximum(rib.outer - thrust.depth + thrust.tolerance, 0), "mm")
    even = sheet.step("even", "σ_P", P / A, "N/mm2")
    euler = sheet.step("euler", "σ_E", PI**2 * metal.modulus * inertia / (A * length**2), "N/mm2", source=ELASTIC)
    if 1.7 * even.si >= euler.si:
        return sheet.failed_check("jack_compression", TEXT("buckles"), [even, euler], family=PUSHED), None
    chi = column_reduction(sheet, metal, euler)
    growth = sheet.step("growth", "α_r", 1 / (1 - 1.7 * even / euler), source=_BEAM_COLUMN)
    bent = growth * P * maximum(inward * rib.inner, outward * rib.outer) / inertia
    pushed = sheet.step("pushed_stress", "σ_c,r", even / chi + bent, "N/mm2", source=_BEAM_COLUMN)
    allowed = metal.compression.short_term
    if rib.reduction.si < 1:
        allowed = sheet.step("reduced", "σ_cal", rib.reduction * allowed, "N/mm2", source=LOCAL)
    in_compression = sheet.check("jack_compression", pushed, allowed, source=COLUMN, family=PUSHED)
    bent = growth * P * maximum(inward * rib.outer, outward * rib.inner) / inertia
    if bent.si <= even.si:
        return in_compression, None
    pulled = sheet.step("pulled_stress", "σ_t,r", bent - even, "N/mm2", source=_BEAM_COLUMN)
    return in_compression, sheet.check("jack_tension", pulled, metal.tension.short_term, family=PULLED)
