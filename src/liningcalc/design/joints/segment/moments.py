"""The moments that mark a bolted face's way to failure: where it opens, what it is allowed, and where it breaks."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from liningcalc.case.rc import Face
from liningcalc.design.joints.cracked import neutral_axis
from liningcalc.design.joints.segment.bolts import FaceBolts
from liningcalc.design.joints.segment.joint import Joint, by_sense
from liningcalc.design.joints.segment.margin import Margin
from liningcalc.design.joints.segment.wing_forces import Division
from liningcalc.design.references import MITO
from liningcalc.design.sections.rc.limits import ALLOWABLE_STRESS
from liningcalc.design.sections.rc.shape import opposite
from liningcalc.trace.entries import Column, Value
from liningcalc.trace.expression import constant, maximum, minimum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_TABLE, _CONTACT = MITO.table(2), practice(TEXT("contact"))


def show_opening(
    checks: Sheet, joint: Joint, bolts: FaceBolts, typed: Mapping[str, Value], known: Division | None
) -> None:
    """With the bolts tightened as in Mito et al., section 4(2). No check reads it.

    `typed` are the forces of a joint that stands alone, and `known` their division if it has wings.
    """
    sheet = checks.using(TEXT).under("joint").section("opening_moments")
    sheet.note("opening_rule", TEXT("with_thrust" if typed else "without_thrust"))
    tightened = constant("0.8") * _allowed(joint, bolts) * bolts.area
    P = sheet.step("pretension", "P_0", tightened, "kN", source=MITO.section("4(2)"))
    N = known.wing_thrust if known else typed["thrust"] if typed else None
    h, N = joint.segment.thickness, None if N is None or N.si == 0 else N
    rows = {
        tension: _opening(own, h, bolts.layer.depth_from(opposite(tension)), P, N)
        for tension, own in _shown(sheet, joint, bolts, typed)
    }
    _tabulate(sheet, "opening_table", rows)


def show_pure_bending(
    checks: Sheet, joint: Joint, bolts: FaceBolts, margin: Margin, typed: Mapping[str, Value]
) -> None:
    """The allowable and ultimate moments of Mito et al., table 2. No check reads them."""
    sheet = checks.using(TEXT).under("joint").section("bending_moments")
    sheet.note("bending_rule")
    shown = _shown(sheet, joint, bolts, typed)
    _tabulate(sheet, "bending_table", {side: _pure_bending(own, joint, bolts, margin, side) for side, own in shown})


def _tabulate(sheet: Sheet, name: str, rows: Mapping[Face, Sequence[Value]]) -> None:
    if len(rows) > 1:
        columns = [Column(TEXT("sense")), *(Column(NO_TEXT, each.symbol, each.unit) for each in rows["inner"])]
        sheet.table(name, columns, [[TEXT(f"{side}_pulled"), *values] for side, values in rows.items()])


def _shown(sheet: Sheet, joint: Joint, bolts: FaceBolts, typed: Mapping[str, Value]) -> list[tuple[Face, Sheet]]:
    """A lone joint's own sign of moment. In a ring, both signs where they differ: the second only fills a table."""
    first, (side, other) = by_sense(sheet, "outer" if typed and typed["moment"].si < 0 else "inner").items()
    is_one = typed or math.isclose(2 * bolts.layer.cover.si, joint.segment.thickness.si)
    return [first] if is_one else [first, (side, other.branch())]


def _allowed(joint: Joint, bolts: FaceBolts) -> Value:
    stress = bolts.tension_limit(joint.segment.limits.sheet).value
    assert stress is not None, "it has a default"
    return stress


def _opening(sheet: Sheet, h: Value, d: Value, P: Value, N: Value | None) -> list[Value]:
    """The contact pressure is a triangle that ends at the tension edge, and then at the bolts."""
    lifts, opens = P * (d - h / 3), 2 * P * d / 3
    e = sheet.step("opening_arm", "e_o", h / 2 - d / 3, "mm", source=_CONTACT)
    if N is not None and (N + P).si <= 0:
        sheet.note("pulled_open")
        return []
    if N is not None:
        lifts, opens = lifts + N * h / 6, opens + N * e
    M_e = sheet.step("lifting_moment", "M_e", maximum(lifts, 0), "kN*m", source=_CONTACT)
    M_o = sheet.step("opening_moment", "M_o", maximum(opens, 0), "kN*m", source=_CONTACT)
    if N is not None and N.si > 0:
        sheet.step("loose_opening_moment", "M_o,0", N * e, "kN*m", source=_CONTACT)
    return [e, M_e, M_o]


def _pure_bending(sheet: Sheet, joint: Joint, bolts: FaceBolts, margin: Margin, tension: Face) -> list[Value]:
    sigma_ba, sigma_ca = _allowed(joint, bolts), joint.segment.limits.concrete.value
    assert sigma_ca is not None, "it has a default"
    n, b, A = joint.segment.limits.modular_ratio, joint.face.shape.width, bolts.area
    d, capacity = bolts.layer.depth_from(opposite(tension)), margin.capacity
    x = sheet.step("stress_axis", "x_a", neutral_axis(n, A, b, d), "mm", source=ALLOWABLE_STRESS)
    M_b = sheet.step("bolts_moment", "M_ba", sigma_ba * A * (d - x / 3), "kN*m", source=ALLOWABLE_STRESS)
    M_c = sheet.step("concrete_moment", "M_ca", sigma_ca * b * x / 2 * (d - x / 3), "kN*m", source=ALLOWABLE_STRESS)
    state = capacity.section.on_rays(np.array([1.0 if tension == "inner" else -1.0]), np.zeros(1))
    root = sheet.solution("pure_bending", capacity.values, source=_TABLE)
    M_u = root.result("ultimate_moment", "M_u,0", abs(state.moment[0]), "kN*m")
    M_a = sheet.step("allowable_moment", "M_a", minimum(M_b, M_c, M_u / margin.factor), "kN*m", source=_TABLE)
    return [x, M_b, M_c, M_u, M_a]
