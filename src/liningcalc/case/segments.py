"""Where a segmental ring's joints are, and how stiff."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from liningcalc.case.fields import Angle, Count, Name, RotationalSpring, Spring
from liningcalc.case.measures import Bounds, plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.segment_joint import BoltedJoint, RingBolts, WingJoint
from liningcalc.case.unions import ByShape, OneOf
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

MOST_RINGS = 6
MOST_JOINTS = 40
MOST_RING_JOINTS = 200
_SHORTEST_SEGMENT = math.radians(1)

_Angles = Annotated[tuple[Angle, ...], Field(min_length=1, max_length=MOST_JOINTS)]
_JointSpring = Annotated[RotationalSpring, plausible(None, "1e15 kN*m/rad")]
_ShearSpring = Annotated[Spring, plausible(None, "1e7 MN/m")]


class Placed(Model):
    angles: (
        Annotated[tuple[Annotated[Angle | _Angles, ByShape()], ...], Field(min_length=1, max_length=MOST_JOINTS)] | None
    ) = None

    @property
    def rings(self) -> tuple[tuple[Measure, ...], ...]:
        """The joints of each ring of the repeating pattern. A plain list is one ring."""
        listed = tuple(item for item in self.angles or () if isinstance(item, tuple))
        plain = tuple(item for item in self.angles or () if isinstance(item, Measure))
        return listed or ((plain,) if plain else ())

    @rule
    def _one_list_a_ring(self) -> Iterator[Problem]:
        if len({isinstance(item, tuple) for item in self.angles or ()}) > 1:
            yield self.mistake("angles", "mixed_angles")
        elif len(self.rings) > MOST_RINGS:
            yield self.mistake("angles", "many_rings", limit=MOST_RINGS)

    @rule
    def _joints_are_apart(self) -> Iterator[Problem]:
        for ring in self.rings:
            ordered = sorted(ring, key=lambda angle: angle.si % math.tau)
            for one, other in pairwise([*ordered, ordered[0]] if len(ring) > 2 else ordered):
                if abs(math.remainder(other.si - one.si, math.tau)) < _SHORTEST_SEGMENT * (1 - 1e-9):
                    yield self.mistake(other, "same_joint", angle=other, other=one)


class SpringJoint(Placed):
    type: Literal["spring"]
    positive_spring: _JointSpring
    negative_spring: _JointSpring | None = None

    @rule
    def _is_placed(self) -> Iterator[Problem]:
        return self.needs("angles", because='type = "spring"')


class PlacedBoltedJoint(BoltedJoint, Placed):
    pass


class PlacedWingJoint(WingJoint, Placed):
    pass


AnyJoint = SpringJoint | PlacedBoltedJoint | PlacedWingJoint
SegmentJoint = Annotated[AnyJoint, OneOf("type")]


class RingJoint(Model):
    count: Annotated[Count, Bounds(at_most=MOST_RING_JOINTS)]
    first_angle: Angle = default("0 deg")
    radial_spring: _ShearSpring
    tangential_spring: _ShearSpring
    bolts: RingBolts | None = None


class Jointed(Model):
    segment_joint: SegmentJoint | None = None
    ring_joint: RingJoint | None = None

    @rule
    def _staggered_rings_are_tied(self) -> Iterator[Problem]:
        if self.segment_joint and len(self.segment_joint.rings) > 1 and self.ring_joint is None:
            yield self.mistake("ring_joint", "untied")

    @rule
    def _ring_joints_join_segments(self) -> Iterator[Problem]:
        if self.ring_joint:
            yield from self.needs("segment_joint", because="ring_joint")
            if self.segment_joint and not isinstance(self.segment_joint, SpringJoint):
                yield from self.segment_joint.needs("angles", because="ring_joint")

    def joint_misfits(self, thickness: Measure, width: Measure | None) -> Iterator[Problem]:
        if self.segment_joint and not isinstance(self.segment_joint, SpringJoint):
            yield from self.segment_joint.misfits(thickness, width)


class OtherLayout(Jointed):
    name: Name
    segment_joint: SegmentJoint

    @rule
    def _is_placed(self) -> Iterator[Problem]:
        if self.ring_joint is None and not isinstance(self.segment_joint, SpringJoint):
            yield from self.segment_joint.needs("angles", because="layouts")

    @rule
    def _is_not_checked(self) -> Iterator[Problem]:
        if self.ring_joint and self.ring_joint.bolts:
            yield self.ring_joint.mistake("bolts", "compared_bolts")
