"""Two end plates bolted together: their bolts, the span that bends under a bolt, and the joint's springs."""

from dataclasses import dataclass

import numpy as np

from liningcalc.case.steel.joint import HOLE_CLEARANCE, PlateJoint
from liningcalc.design.analysis.layout import JointSpring
from liningcalc.design.checking.criterion import Limit
from liningcalc.design.joints.segment.bolts import FaceBolts, describe_bolts
from liningcalc.design.joints.steel.drawing import joint_panel
from liningcalc.design.sections.steel.body import Body
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.beam_spring import two_springs
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import constant, minimum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
PLATE = assumed(TEXT("plate"), TEXT("plate_note"), "lining.segment_joint.plate_span")
SPRINGS = assumed(TEXT("springs"), TEXT("springs_note"), "lining.segment_joint.positive_spring")
_CLOSED = assumed(TEXT("closed"), TEXT("closed_note"), "omit.closed_joints")
_HELD = assumed(TEXT("held"), TEXT("held_note"), "omit.closed_joints")
_REACH = 0.75
"""Of the way to the edge: a face bears over some depth, so its thrust never gets there."""


@dataclass(frozen=True)
class EndPlates:
    given: PlateJoint
    body: Body
    conditions: Sheet
    bolts: FaceBolts
    tension_limit: Limit
    opening_limit: Limit
    thickness: Value
    """Of each plate, after corrosion."""
    span: Value
    in_a_span: Step
    """The number of bolts."""
    strip: Step
    """The width of plate that bends with them, less their hole."""
    from_outer: Value
    from_inner: Step
    """From each corroded edge to the bolts."""
    pull_spring: Step
    """Of all the bolts, with both plates."""


def describe_joint(conditions: Sheet, model: Sheet, given: PlateJoint, body: Body) -> EndPlates:
    """Write the joint from the case, and find how far it gives under the pull of its bolts."""
    inputs, plates = conditions.using(TEXT).under("joint").section("inputs"), body.plates
    inputs.setting("type", given.key_of("type"), given.type)
    span: Value = body.bay if given.plate_span is None else inputs.input("span", "l_p", given.plate_span)
    opening = None if given.opening_limit is None else inputs.input("opening_limit", "δ_ja", given.opening_limit)
    above = inputs.branch()  # a place in the table of inputs, which the bolts' own steps end
    bolts = describe_bolts(inputs, given.bolts, plates.depth)
    tension_limit = bolts.tension_limit(above, in_steel=True)
    in_a_span = given.bolts_in_a_span(body.given)
    inputs.elaborate(
        lambda own: own.figure("drawing", joint_panel(plates, bolts, span, in_a_span), height=45, note=TEXT("drawn"))
    )

    sheet, t_p, d = model.using(TEXT).under("joint").section("stiffness"), body.end_plate, bolts.layer.cover
    assert t_p is not None
    sheet.note("plate_rule")
    if plates.inner_loss.si:
        t_p = sheet.step("plate_left", "t_p", plates.thinned(t_p), "mm")
    d_o = sheet.step("from_outer", "d_o", d - plates.outer_loss, "mm") if plates.outer_loss.si else d
    d_i = sheet.step("from_inner", "d_i", body.shape.outer + body.shape.inner - d_o, "mm")
    m = sheet.step("in_a_span", "m_p", in_a_span, decimals=0, source=PLATE)
    hole = bolts.diameter + constant(f"{1e3 * HOLE_CLEARANCE:g}", "mm")
    strip = sheet.step("strip", "b_p", minimum(span, body.shape.web_height) - hole, "mm", source=PLATE)
    k_p = sheet.step("plate_spring", "k_p", 4 * body.metal.modulus * strip * t_p**3 / span**3, "MN/m", source=SPRINGS)
    stretch = bolts.free_length / (constant("210", "kN/mm2") * bolts.shank_area)
    k_T = sheet.step("pull_spring", "k_T", 1 / (stretch + 2 * m / (bolts.count * k_p)), "MN/m", source=SPRINGS)
    limits = tension_limit, Limit(given.key_of("opening_limit"), opening)
    return EndPlates(given, body, inputs, bolts, *limits, t_p, span, m, strip, d_o, d_i, k_T)


def open_spring(model: Sheet, joint: EndPlates) -> JointSpring:
    """Assumed, unless the case gives it: the joint turns about its compressed edge, with no thrust to close it."""
    sheet = model.using(TEXT).under("joint").section("open", NO_TEXT)
    springs: list[Value] = []
    for name, symbol, arm in (
        ("positive_spring", "K_θ^+", joint.from_outer),
        ("negative_spring", "K_θ^−", joint.from_inner),
    ):
        if (typed := getattr(joint.given, name)) is None:
            springs.append(sheet.step(name, symbol, joint.pull_spring * arm**2, "kN*m/rad", source=SPRINGS))
        else:
            springs.append(joint.conditions.input(name, symbol, typed))
    least = min(springs, key=lambda spring: spring.si)
    return JointSpring(two_springs(springs[0].si, springs[1].si), tuple(springs), least)


def closed_spring(sheet: Sheet, joint: EndPlates, opened: JointSpring) -> JointSpring:
    """Assumed: pressed shut, it bends no more than the girders would over the bolts' length."""
    sheet, body = sheet.using(TEXT), joint.body
    sheet.note("closed_rule")
    rigid = body.metal.modulus * body.shape.second_moment / joint.bolts.free_length
    K = sheet.step("closed_spring", "K_θ^c", rigid, "kN*m/rad", source=_CLOSED)
    # A buckling ring may open its joints, so the least spring stays that of the open ones.
    return JointSpring(two_springs(K.si, K.si), (K,), opened.least if opened.least.si < K.si else K)


def held_spring(sheet: Sheet, joint: EndPlates, opened: JointSpring, closed: JointSpring) -> JointSpring:
    """Assumed: closed until the thrust has moved most of the way to the edge, and then turning on its open spring."""
    shape = joint.body.shape
    sheet.using(TEXT).note("held_rule", source=_HELD)

    def secant(moment: Floats, thrust: Floats) -> Floats:
        edge = _REACH * np.where(moment >= 0, shape.outer.si, shape.inner.si)
        share = np.maximum(1 - np.maximum(thrust, 0) * edge / np.maximum(np.abs(moment), 1e-9), 0)
        share = np.where(thrust > 0, share, 1)
        return np.asarray(1 / (share / opened.secant(moment, thrust) + (1 - share) / closed.secant(moment, thrust)))

    inputs = (*opened.inputs, *closed.inputs, shape.outer, shape.inner)
    return JointSpring(secant, inputs, closed.least, is_bilinear=False)
