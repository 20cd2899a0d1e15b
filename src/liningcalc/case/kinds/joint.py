"""`kind = "joint"`: one joint, with its springs and its checks under given forces."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.base import BaseCase
from liningcalc.case.fields import Moment, SignedForce, Thickness
from liningcalc.case.measures import plausible
from liningcalc.case.model import Model, default, rule
from liningcalc.case.rc import Allowable, RcConcrete, RebarGrade, Width
from liningcalc.case.segment_joint import BoltedJoint, WingJoint
from liningcalc.case.unions import OneOf
from liningcalc.case.wall_joint import HingeWallJoint, RigidWallJoint
from liningcalc.trace.problems import Problem

JointForce = Annotated[SignedForce, plausible("-1000 MN", "1000 MN")]


class LoneJoint(Model):
    """What a ring would otherwise supply: the segment and the forces on the whole joint."""

    thickness: Annotated[Thickness, plausible("20 mm", "5 m")]
    concrete: RcConcrete
    allowable: Allowable = default({})
    moment: Annotated[Moment, plausible("-1000 MN*m", "1000 MN*m")]
    thrust: JointForce = default("0 kN")
    shear: JointForce | None = None
    short_term: bool = False

    @rule
    def _allowable_stress_is_below_the_strength(self) -> Iterator[Problem]:
        return self.allowable.above_strength(self.concrete)

    def limits_without_bars(self) -> Iterator[Problem]:
        """The limits of a reinforced section are easily mistaken for those of the bolts."""
        return (self.mistake(limit, "no_root") for limit in (self.allowable.rebar, self.allowable.shear) if limit)


class LoneBoltedJoint(LoneJoint, BoltedJoint):
    face_width: Width

    @rule
    def _limits_are_used(self) -> Iterator[Problem]:
        return self.limits_without_bars()

    @rule
    def _fits(self) -> Iterator[Problem]:
        return self.misfits(self.thickness, None)


class LoneWingJoint(LoneJoint, WingJoint):
    rebar_grade: RebarGrade | None = None

    @rule
    def _fits(self) -> Iterator[Problem]:
        return self.misfits(self.thickness, None)

    @rule
    def _has_a_modulus(self) -> Iterator[Problem]:
        return self.concrete.needs("elastic_modulus", because='type = "wing"')

    @rule
    def _root_has_a_grade(self) -> Iterator[Problem]:
        if self.root:
            yield from self.needs("rebar_grade", because=self.key_of("root"))

    @rule
    def _limits_are_used(self) -> Iterator[Problem]:
        if self.root is None:
            yield from self.limits_without_bars()

    @rule
    def _leonhardt_has_a_thrust(self) -> Iterator[Problem]:
        if self.face_spring == "leonhardt" and self.thrust.is_default:
            yield self.mistake("thrust", "needed", because='face_spring = "leonhardt"')


class Case(BaseCase):
    kind: Literal["joint"]
    joint: Annotated[LoneBoltedJoint | LoneWingJoint | RigidWallJoint | HingeWallJoint, OneOf("type")]
