"""The stresses of a joint's face and bolts at any one point, for the table of the greatest forces."""

from dataclasses import replace

from liningcalc.design.checking.peaks import Peaks, Stressed, shear_at
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.joints.segment.bolts import FaceBolts
from liningcalc.design.joints.segment.joint import Joint
from liningcalc.design.sections.rc.cracked import work_out
from liningcalc.mechanics.rc_elastic import bolted_stresses
from liningcalc.trace.expression import maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def peaks_of_face(joint: Joint, bolts: FaceBolts, points: Points) -> Peaks:
    """Mito et al., section 5(1). A wing joint's shear goes through its keys, and not through these bolts."""
    shape, limits = joint.face.shape, joint.segment.limits
    n, is_sheared = limits.modular_ratio, not joint.wing and all(each.has_shear for each in points.sets)
    stresses = bolted_stresses(shape.section, n.si, *points.moment_and_thrust)

    def work(sheet: Sheet, point: Point) -> Stressed:
        state, sheet = work_out(shape, n, stresses, sheet, point, bolts=True), sheet.using(TEXT)
        sigma = sheet.step("tension", "σ_b", maximum(state.bars["bolts"], 0) if state.bars else 0, "N/mm2")
        Q = shear_at(sheet, point) if is_sheared else None
        tau = None if Q is None else sheet.step("shear_stress", "τ_b", abs(Q) / bolts.area, "N/mm2")
        return Stressed(state.moment, state.thrust, Q, state.concrete, sigma, None, tau)

    tension, shear = (
        replace(each, increase=limits.increase) for each in (bolts.tension_limit(limits.sheet), bolts.shear_limit)
    )
    allowed = (limits.concrete, tension, None, shear if is_sheared else None)
    return Peaks("joint", TEXT("face" if joint.wing else "joint"), points, work, allowed, is_sheared)
