"""The stresses of a reinforced or a bolted section at any one point, for the table of the greatest forces."""

from collections.abc import Callable
from fractions import Fraction

from liningcalc.case.rc import Face
from liningcalc.design.checking.peaks import Peaks, Stressed, shear_at
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.sections.rc.cracked import work_out
from liningcalc.design.sections.rc.limits import ALLOWABLE_STRESS
from liningcalc.design.sections.rc.section import Member
from liningcalc.design.sections.rc.shape import opposite
from liningcalc.mechanics.rc_elastic import cracked_stresses
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def peaks_of(member: Member, name: Text, points: Points) -> Peaks:
    """The allowable stress method's cracked section, and its mean shear stress."""
    shape, limits, n = member.shape, member.limits, member.limits.modular_ratio
    stresses = cracked_stresses(shape.section, n.si, *points.moment_and_thrust)
    has_shear = all(each.has_shear for each in points.sets)

    def work(sheet: Sheet, point: Point) -> Stressed:
        state, Q, tau = work_out(shape, n, stresses, sheet, point), None, None
        tense: Face = "inner" if state.moment.si >= 0 else "outer"

        def outermost(face: str, pick: Callable[..., Step]) -> Value | None:
            own = [state.bars[layer.id] for layer in shape.layers if layer.face == face]
            return pick(own, key=lambda stress: stress.si) if own else None

        if has_shear:
            Q, layers = shear_at(sheet, point), [each for each in shape.layers if each.face == tense]
            steel = [(each.area, each.depth_from(opposite(tense))) for each in layers or shape.layers]
            d = steel[0][1] if len(steel) == 1 else total(a * d for a, d in steel) / total(a for a, _ in steel)
            formula = abs(Q) / (shape.width * Fraction(7, 8) * d)
            tau = sheet.using(TEXT).step("shear_stress", "τ", formula, "N/mm2", source=ALLOWABLE_STRESS, decimals=3)
        bars = outermost(tense, max), outermost(opposite(tense), min)
        return Stressed(state.moment, state.thrust, Q, state.concrete, *bars, tau)

    rebar = limits.rebar(member.grade)
    allowed = (limits.concrete, rebar, rebar, limits.shear if has_shear else None)
    return Peaks(member.name, name, points, work, allowed, has_shear)
