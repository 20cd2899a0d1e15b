"""The joints of a segmental ring as the analysis sees them: where they are, and their springs."""

import math
from dataclasses import dataclass

import numpy as np

from liningcalc.case.segments import Jointed, RingJoint, SpringJoint
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.beam_spring import JointLaw, two_springs
from liningcalc.trace.entries import Cell, Column, Input, Value
from liningcalc.trace.expression import Expr
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class JointSpring:
    """Of one joint, over the ring's whole width."""

    secant: JointLaw
    inputs: tuple[Value, ...]
    least: Expr
    is_bilinear: bool = True


@dataclass(frozen=True)
class Ties:
    """The ring joints of one face."""

    count: Input
    first_angle: Input
    radial: Input
    tangential: Input


@dataclass(frozen=True)
class Layout:
    key: str
    """Of the segment joint's table in the case."""
    width: Value
    rings: tuple[tuple[Input, ...], ...]
    spring: JointSpring
    ties: Ties | None

    @property
    def joint_angles(self) -> list[Floats]:
        return [np.array([angle.si % math.tau for angle in ring]) for ring in self.rings]

    @property
    def tie_angles(self) -> Floats:
        if self.ties is None or len(self.rings) == 1:
            return np.empty(0)
        count = round(self.ties.count.si)
        return np.asarray((self.ties.first_angle.si + np.arange(count) * math.tau / count) % math.tau)

    def through_joints(self, within: float) -> list[float]:
        """The angles of the joints that have another, in a neighbouring ring, no farther than this round the ring."""
        rings = self.joint_angles
        return [
            float(angle)
            for number, ring in enumerate(rings)
            for angle in ring
            if np.cos(np.append(rings[number - 1], rings[(number + 1) % len(rings)]) - angle).max() > math.cos(within)
        ]

    @property
    def inputs(self) -> tuple[Value, ...]:
        ties = vars(self.ties).values() if self.ties else ()
        return (self.width, *self.spring.inputs, *ties, *(angle for ring in self.rings for angle in ring))


def ring_name(number: int, count: int) -> Text:
    """Nothing, where there is only the one."""
    return TEXT("ring", letter=chr(ord("A") + number)) if count > 1 else NO_TEXT


def face_name(number: int, count: int) -> Text:
    """Of the face between ring `number` and the next."""
    return TEXT("face", one=chr(ord("A") + number), other=chr(ord("A") + (number + 1) % count))


def given_spring(sheet: Sheet, joint: SpringJoint) -> JointSpring:
    """Write the case's rotational springs. A missing negative one is assumed equal to the positive."""
    sheet = sheet.using(TEXT)
    positive = sheet.input("positive_spring", "K_θ^+", joint.positive_spring)
    same = Measure(joint.positive_spring.text, joint.positive_spring.unit, joint.key_of("negative_spring"), True)
    source = assumed(NO_TEXT, TEXT("same_spring"), same.key)
    negative = sheet.input("negative_spring", "K_θ^−", joint.negative_spring or same, source=source)
    return JointSpring(
        two_springs(positive.si, negative.si),
        (positive, negative),
        min(positive, negative, key=lambda spring: spring.si),
    )


def describe_layout(sheet: Sheet, given: Jointed, width: Value, spring: JointSpring | None = None) -> Layout | None:
    """None unless the case places its joints. `spring` is that of a joint whose springs are calculated."""
    joint, sheet = given.segment_joint, sheet.using(TEXT)
    if joint is None or not joint.rings:
        return None
    if isinstance(joint, SpringJoint):
        spring = given_spring(sheet, joint)
    assert isinstance(spring, JointSpring)
    ties = _describe_ties(sheet, given.ring_joint) if given.ring_joint else None
    count, tabled = len(joint.rings), sheet.branch()
    rings = tuple(
        tuple(
            tabled.input(
                "angle", f"θ_j,{at}", angle, title=TEXT("angle", number=at).in_context(ring_name(number, count))
            )
            for at, angle in enumerate(ring, start=1)
        )
        for number, ring in enumerate(joint.rings)
    )
    longest = max(map(len, rings))
    names = [ring_name(number, count) or TEXT("every_ring") for number in range(count)]
    padded: list[list[Cell]] = [[*ring, *[None] * (longest - len(ring))] for ring in rings]
    numbers = [Text.literal(str(at)) for at in range(1, longest + 1)]
    if longest <= 12:
        columns = [Column(TEXT("joint_number")), *(Column(number, unit="deg") for number in numbers)]
        sheet.table("angles", columns, ([name, *row] for name, row in zip(names, padded, strict=True)))
    else:
        columns = [Column(TEXT("joint_number")), *(Column(name, unit="deg") for name in names)]
        sheet.table("angles", columns, zip(numbers, *padded, strict=True))
    return Layout(joint.key_of(), width, rings, spring, ties)


def _describe_ties(sheet: Sheet, joint: RingJoint) -> Ties:
    at_crown = assumed(NO_TEXT, TEXT("first_at_crown"), joint.key_of("first_angle"))
    return Ties(
        sheet.input("tie_count", "n_r", joint.count),
        sheet.input("first_angle", "θ_r", joint.first_angle, source=at_crown),
        sheet.input("radial_spring", "K_sr", joint.radial_spring),
        sheet.input("tangential_spring", "K_st", joint.tangential_spring),
    )
