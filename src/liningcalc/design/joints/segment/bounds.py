"""A joint's stiffness is known only between bounds. A stiff joint attracts force, and a soft one opens."""

from collections.abc import Mapping
from dataclasses import replace

from liningcalc.case.omissions import Omissions
from liningcalc.case.rc import Face
from liningcalc.design.checking.bounds import Bound, Uncertain
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.joints.segment.joint import Joint, Wing
from liningcalc.design.joints.segment.leonhardt import CLOSED, ClosedFace, Contact
from liningcalc.design.joints.segment.splint_beam import share_in_parallel, spring_of_keys
from liningcalc.design.references import MITO
from liningcalc.design.sections.rc.shape import FACES
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_MEASURED = assumed(TEXT("measured"), TEXT("measured_note"), "omit.stiffer_key")


def joint_bounds(
    model: Sheet, omit: Omissions, joint: Joint, *, has_thrust: bool = True, sags: bool = False
) -> Uncertain[Joint]:
    """The joint of Mito et al., then with the stiffer key that they measured; each both open and closed.

    In a ring that `sags` before the ground holds it, the forces can peak between the two.
    """
    sheet, wing = model.using(TEXT).under("joint.bounds").section("bounds"), joint.wing
    bounds = [Bound(joint)]
    if wing and wing.given.key_spring is None and not is_omitted(sheet, omit, "stiffer_key"):
        sheet.note("stiff_key_rule", source=_MEASURED)
        bounds.append(Bound(_with_stiffer_key(sheet.under("stiff_key"), joint), "stiff_key", TEXT("stiff_key")))
    if wing and wing.contact:
        if not is_omitted(sheet, omit, "open_joints"):
            sheet.note("open_rule")
            bounds += [
                _named(each, _opened(sheet.under(f"{each.id}_open".lstrip("_")), each.value), "open") for each in bounds
            ]
    elif has_thrust and not is_omitted(sheet, omit, "closed_joints"):
        sheet.note("closed_rule", source=CLOSED)
        bounds += [_named(each, _closed(each.value), "closed") for each in bounds]
        if sags and not wing:
            sheet.note("half_closed_rule")
            bounds.append(_named(bounds[0], replace(bounds[-1].value, is_half_closed=True), "half_closed"))
    return tuple(bounds)


def _named(bound: Bound[Joint], joint: Joint, name: str) -> Bound[Joint]:
    return Bound(joint, f"{bound.id}.{name}".lstrip("."), Text.joined(bound.name, TEXT(name)))


def _with_face_springs(sheet: Sheet, joint: Joint, wing: Wing, springs: Mapping[Face, Value]) -> Joint:
    shares = {face: share_in_parallel(sheet.branch(face, TEXT(face)), wing.wings, k) for face, k in springs.items()}
    positive, negative = (shares[face].rotational_spring for face in FACES)
    return replace(joint, positive=positive, negative=negative, wing=replace(wing, shares=shares, contact=None))


def _opened(sheet: Sheet, joint: Joint) -> Joint:
    """A joint that was given as closed, on its bolts alone. One that stands alone has them for one sign of moment."""
    assert joint.wing is not None and joint.wing.contact is not None
    bolted = joint.wing.contact.bolted
    other = next(iter(bolted.values())) if bolted else sheet.step("hinge", "k_b", 0, "kN*m/rad")
    return _with_face_springs(sheet, joint, joint.wing, {face: bolted.get(face, other) for face in FACES})


def _with_stiffer_key(sheet: Sheet, joint: Joint) -> Joint:
    wing = joint.wing
    assert wing is not None
    k_s = sheet.step("shear_spring", "k'_s", 2 * wing.wings.shear_spring, "kN/m", source=_MEASURED)
    formula = spring_of_keys(wing.wings.stiffness, k_s, wing.wings.length)
    K_s = sheet.step("keys_only_spring", "K'_s", formula, "kN*m/rad", source=MITO.eq(14))
    wings = replace(wing.wings, shear_spring=k_s, keys_only_spring=K_s)
    if wing.contact:
        return replace(
            joint, wing=replace(wing, wings=wings, contact=replace(wing.contact, wings=wings), has_one_division=False)
        )
    springs = {face: own.face_spring for face, own in wing.shares.items()}
    return _with_face_springs(sheet, joint, replace(wing, wings=wings), springs)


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
