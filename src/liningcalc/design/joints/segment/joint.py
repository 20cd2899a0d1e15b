"""A segment joint in the design conditions, and its rotational springs for both signs of moment."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from liningcalc.case.rc import Face
from liningcalc.case.segment_joint import BoltedJoint, WingJoint
from liningcalc.design.checking.criterion import Limit
from liningcalc.design.joints.segment.bolts import SPRINGS, FaceBolts, bolted_spring, describe_bolts
from liningcalc.design.joints.segment.comparison import compare_closed_and_open, compare_with_plain_joint
from liningcalc.design.joints.segment.drawing import face_panel, wing_panels
from liningcalc.design.joints.segment.leonhardt import ClosedFace, Contact
from liningcalc.design.joints.segment.splint_beam import Shares, Wings, describe_wings, share_in_parallel, share_moment
from liningcalc.design.references import MITO
from liningcalc.design.sections.rc.limits import Limits, describe_limit, usual_shear
from liningcalc.design.sections.rc.section import Member, ReinforcedSection, draw_bars
from liningcalc.design.sections.rc.shape import FACES, Shape, opposite
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import constant
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_SENSES: Mapping[Face, str] = {"inner": "positive", "outer": "negative"}
_RECOMMENDED = MITO.section("4(2)")
_SPRINGS_AGREE = 0.2
"""The paper's own face spring is 16 % below that of its bolts."""


@dataclass(frozen=True)
class Segment:
    """What a joint needs to know of the segments that it joins."""

    thickness: Value
    limits: Limits
    modulus: Value | None
    width: Value | None = None
    grade: str | None = None
    body: ReinforcedSection | None = None


@dataclass(frozen=True)
class JointFace:
    shape: Shape
    bolts: FaceBolts | None
    steel_modulus: Value
    opening_limit: Limit
    safety_factor: Value | None = None
    """On the ultimate moment of a face with bolts."""
    axes: Mapping[Face, Value] = field(default_factory=dict)
    """Where the spring comes from the bolts: its neutral axis, by the side in tension."""


@dataclass(frozen=True)
class Wing:
    given: WingJoint
    wings: Wings
    shares: Mapping[Face, Shares]
    """By the side in tension."""
    contact: Contact | None
    """Set where the faces' spring follows from their forces."""
    key_limit: Limit
    root: Member | None
    has_one_division: bool = False
    """A joint that stands alone has its `shares` for its own forces."""


@dataclass(frozen=True)
class Joint:
    segment: Segment
    face: JointFace
    positive: Step
    negative: Step
    """The whole joint's rotational springs. If it is not bilinear, their upper bound."""
    wing: Wing | None = None
    closed: ClosedFace | None = None
    is_half_closed: bool = False
    """Its spring is the geometric mean of the closed and the open one."""

    @property
    def is_bilinear(self) -> bool:
        return self.closed is None and (self.wing is None or self.wing.contact is None)

    @property
    def values(self) -> list[Value]:
        """All that `secant` reads."""
        law = self.closed or (self.wing and self.wing.contact)
        opened: list[Value] = [self.positive, self.negative]
        return law.values + opened * self.is_half_closed if law else opened

    @property
    def least_spring(self) -> Value:
        if self.wing and self.wing.contact:
            return self.wing.wings.keys_only_spring
        return min(self.positive, self.negative, key=lambda spring: spring.si)

    def secant(self, moment: Floats, thrust: Floats) -> Floats:
        """M/θ of the whole joint, under forces on the whole joint."""
        opened = np.where(moment >= 0, self.positive.si, self.negative.si)
        if self.closed:
            closed = self.closed.law.state(moment, thrust)[0]
            return np.sqrt(closed * opened) if self.is_half_closed else closed
        if self.wing and self.wing.contact:
            return 2 * self.wing.contact.face_springs(moment, thrust) + self.wing.wings.keys_only_spring.si
        return opened


def describe_joint(
    conditions: Sheet,
    model: Sheet,
    given: BoltedJoint | WingJoint,
    segment: Segment,
    forces: tuple[Value, Value] | None = None,
) -> Joint:
    """Write the joint from the case, and its springs after Mito et al., section 5.

    `forces` are M and N of a joint that stands alone. The ids `joint.*` are then for its moment's sign.

    In a ring they are for a positive moment. Those of the other sign are `joint.opposite.*`.
    """
    inputs = conditions.using(TEXT).under("joint").section("joint", TEXT("joint").in_context(conditions.context))
    model, h = model.using(TEXT).under("joint"), segment.thickness
    inputs.setting("type", given.key_of("type"), given.type)
    b_f = inputs.input(f"{given.type}_face_width", "b_f", given.face_width) if given.face_width else segment.width
    assert b_f is not None, "the case model asks a lone joint for its width"
    E_s = inputs.input("steel_modulus", "E_s,j", given.steel_modulus, source=SPRINGS)
    opening = describe_limit(inputs, "opening_limit", "δ_a", given.key_of("opening_limit"), given.opening_limit)
    acting: Face = "outer" if forces and forces[0].si < 0 else "inner"
    factor = inputs.input("safety_factor", "F_s", given.safety_factor, source=_RECOMMENDED) if given.bolts else None
    face = JointFace(Shape(b_f, h, ()), None, E_s, opening, factor)
    if isinstance(given, WingJoint):
        return _describe_wing_joint(inputs, model, given, segment, face, acting, forces)

    bolts = describe_bolts(inputs, given.bolts, h)
    inputs.figure(
        "drawing", face_panel(b_f, h, bolts), height=min(58, 24 + 100 * h.si / b_f.si), title=TEXT("face_drawing")
    )
    axes, springs = {}, {}
    for tension, sheet in by_sense(model, acting).items():
        sheet = sheet.section("spring", TEXT("spring").in_context(sheet.context))
        if tension == acting:
            sheet.note("bolted_rule")
        axes[tension], springs[tension] = bolted_spring(
            sheet, "rotational_spring", bolts, b_f, segment.limits.modular_ratio, E_s, tension
        )
    face = replace(face, shape=Shape(b_f, h, (bolts.layer,)), bolts=bolts, axes=axes)
    return Joint(segment, face, springs["inner"], springs["outer"])


def by_sense(model: Sheet, acting: Face) -> dict[Face, Sheet]:
    """A sheet for each side in tension, the `acting` one first."""
    other = opposite(acting)
    return {
        acting: replace(model, context=Text.joined(model.context, TEXT(_SENSES[acting]))),
        other: model.under("opposite", TEXT(_SENSES[other])),
    }


def _describe_wing_joint(
    inputs: Sheet,
    model: Sheet,
    given: WingJoint,
    segment: Segment,
    face: JointFace,
    acting: Face,
    forces: tuple[Value, Value] | None,
) -> Joint:
    h, b_f, E_c, E_s = segment.thickness, face.shape.width, segment.modulus, face.steel_modulus
    assert E_c is not None, "the case model asks a wing joint for its modulus"
    wings = describe_wings(inputs, model, given, h, b_f, E_c, E_s)
    key = given.key_of("key_allowable_shear")
    key_limit = describe_limit(inputs, "key_limit", "S_a", key, given.key_allowable_shear)
    if key_limit.value is None:
        plain = constant(usual_shear(segment.limits.strength), "N/mm2") * b_f * h
        plain += constant("100", "N/mm2") * wings.key_bar_area
        source = assumed(NO_TEXT, TEXT("plain_key"), key)
        key_limit = Limit(key, model.section("key_limit").step("key_limit", "S_a", plain, "kN", source=source))
    spring = given.face_spring
    typed = inputs.input("given_spring", "k_b", spring) if isinstance(spring, Measure) else None
    depth = inputs.input("contact_depth", "l_c", given.contact_depth) if given.contact_depth else h
    if spring == "leonhardt":
        inputs.setting("face_spring", given.key_of("face_spring"), "leonhardt")
    root = _describe_root(inputs, given, segment, wings)
    bolts = describe_bolts(inputs, given.bolts, h) if given.bolts else None
    face = replace(face, shape=Shape(b_f, depth, (bolts.layer,) if bolts else ()), bolts=bolts)
    inputs.figure(
        "drawing",
        *wing_panels(wings.length, wings.width, b_f, bolts),
        columns=2,
        height=58,
        title=TEXT("wing_drawing"),
        note=TEXT("wing_drawing_note"),
    )

    bolted = {}
    if bolts and spring is not None:
        bolted = _springs_of_bolts(model, segment, face, bolts, [acting] if forces else FACES, typed)
    closed = ClosedFace(E_c, b_f, h, bolts, E_s) if bolts else None
    key = given.key_of("face_spring")
    contact = Contact(wings, E_c, b_f, depth, key, bolted, closed) if spring == "leonhardt" else None
    axes: dict[Face, Value] = {}
    shares: dict[Face, Shares] = {}
    if bolts and spring is None:
        for tension, sheet in by_sense(model, acting).items():
            sheet = sheet.section("shares", TEXT("shares").in_context(sheet.context))
            axes[tension], k_b = bolted_spring(
                sheet, "face_spring", bolts, b_f, segment.limits.modular_ratio, E_s, tension
            )
            shares[tension] = (share_moment if tension == acting else share_in_parallel)(sheet, wings, k_b)
    else:
        sheet = model.section("shares")
        if contact:
            same: Value = contact.spring_under(sheet, *forces) if forces else contact.closed_spring(sheet)
        else:
            same = (
                sheet.step("face_spring", "k_b", 0, "kN*m/rad", title=TEXT("hinged_face")) if typed is None else typed
            )
        shares["inner"] = shares["outer"] = share_moment(sheet, wings, same)
    opened = bolted.get(acting) if contact else shares[acting].face_spring
    compare_closed_and_open(model, wings, E_c * b_f * depth**2 / 12, opened)
    compare_with_plain_joint(model, wings, shares[acting])
    wing = Wing(given, wings, shares, contact, key_limit, root, forces is not None)
    return Joint(
        segment, replace(face, axes=axes), shares["inner"].rotational_spring, shares["outer"].rotational_spring, wing
    )


def _springs_of_bolts(
    model: Sheet, segment: Segment, face: JointFace, bolts: FaceBolts, senses: Sequence[Face], typed: Value | None
) -> dict[Face, Value]:
    """For a face whose spring comes from elsewhere. A typed one that disagrees with them gets a warning."""
    springs: dict[Face, Value] = {}
    for tension in senses:
        sheet = model.under("from_bolts").branch(_SENSES[tension], TEXT(_SENSES[tension]), series=tension)
        sheet = sheet.section("spring", TEXT("from_bolts").in_context(sheet.context))
        n, E_s = segment.limits.modular_ratio, face.steel_modulus
        _, own = bolted_spring(sheet, "bolts_spring", bolts, face.shape.width, n, E_s, tension, "k_b,0")
        springs[tension] = own
        if typed is not None and abs(typed.si / own.si - 1) > _SPRINGS_AGREE:
            text = TEXT("softer" if typed.si < own.si else "stiffer", given=typed, own=own, sense=sheet.context)
            sheet.note("disagrees", text, tone="warning")
    return springs


def _describe_root(inputs: Sheet, given: WingJoint, segment: Segment, wings: Wings) -> Member | None:
    if given.root is None:
        return None
    assert segment.grade is not None, "the case model asks a lone joint's root for its grade"
    h, part = segment.thickness, TEXT("root")
    width = inputs.input("root_width", "b_r", given.root.width) if given.root.width else wings.width
    bars = draw_bars(inputs.under("root"), given.root, h, width, part)
    if segment.body:
        return replace(segment.body, name="root", part=part, shape=Shape(width, h, bars), bars=bars)
    return Member("root", part, Shape(width, h, bars), segment.grade, segment.limits)
