"""A joint's stiffness is known only between bounds. A stiff joint attracts force, and a soft one opens."""

from dataclasses import replace

from liningcalc.case.omissions import Omissions
from liningcalc.design.checking.bounds import Bound, Uncertain
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.joints.segment.joint import Joint
from liningcalc.design.joints.segment.leonhardt import CLOSED, ClosedFace, Contact
from liningcalc.design.joints.segment.splint_beam import share_in_parallel, spring_of_keys
from liningcalc.design.references import MITO
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_MEASURED = assumed(TEXT("measured"), TEXT("measured_note"), "omit.stiffer_key")


def joint_bounds(model: Sheet, omit: Omissions, joint: Joint, *, has_thrust: bool = True) -> Uncertain[Joint]:
    """The joint of Mito et al., then with the stiffer key that they measured, then each with its faces closed."""
    sheet, wing = model.using(TEXT).under("joint.bounds").section("bounds"), joint.wing
    bounds = [Bound(joint)]
    if wing and wing.given.key_spring is None and not is_omitted(sheet, omit, "stiffer_key"):
        sheet.note("stiff_key_rule", source=_MEASURED)
        bounds.append(Bound(_with_stiffer_key(sheet.under("stiff_key"), joint), "stiff_key", TEXT("stiff_key")))
    may_close = has_thrust and (wing is None or wing.given.face_spring is None)
    if may_close and not is_omitted(sheet, omit, "closed_joints"):
        sheet.note("closed_rule", source=CLOSED)
        bounds += [
            Bound(_closed(each.value), f"{each.id}.closed".lstrip("."), Text.joined(each.name, TEXT("closed")))
            for each in bounds
        ]
    return tuple(bounds)


def _with_stiffer_key(sheet: Sheet, joint: Joint) -> Joint:
    wing = joint.wing
    assert wing is not None
    k_s = sheet.step("shear_spring", "k'_s", 2 * wing.wings.shear_spring, "kN/m", source=_MEASURED)
    formula = spring_of_keys(wing.wings.stiffness, k_s, wing.wings.length)
    K_s = sheet.step("keys_only_spring", "K'_s", formula, "kN*m/rad", source=MITO.eq(14))
    wings, shares = replace(wing.wings, shear_spring=k_s, keys_only_spring=K_s), dict(wing.shares)
    if wing.contact:
        return replace(
            joint, wing=replace(wing, wings=wings, contact=replace(wing.contact, wings=wings), has_one_division=False)
        )
    for face, own in wing.shares.items():
        shares[face] = share_in_parallel(sheet.branch(face, TEXT(face)), wings, own.face_spring)
    positive, negative = (shares[face].rotational_spring for face in ("inner", "outer"))
    return replace(joint, positive=positive, negative=negative, wing=replace(wing, wings=wings, shares=shares))


def _closed(joint: Joint) -> Joint:
    face, wing, E = joint.face, joint.wing, joint.segment.modulus
    assert E is not None, "the case model asks a ring and a wing joint for their modulus"
    b, h = face.shape.width, joint.segment.thickness
    closed = ClosedFace(E, b, h, face.bolts, face.steel_modulus) if face.bolts else None
    if wing is None:
        return replace(joint, closed=closed)
    bolted = {tension: own.face_spring for tension, own in wing.shares.items()} if face.bolts else {}
    contact = Contact(wing.wings, E, b, h, wing.given.key_of("face_spring"), bolted, closed)
    return replace(joint, face=replace(face, axes={}), wing=replace(wing, contact=contact, has_one_division=False))
