"""`kind = "shaft"`: a deep circular shaft in a diaphragm wall of jointed panels."""

from collections.abc import Iterator
from typing import Annotated, Literal

from liningcalc.case.base import BaseCase
from liningcalc.case.ground import SAME_DEPTH
from liningcalc.case.model import default, rule
from liningcalc.case.shaft import Base, BaseSlab, HingeShaftJoint, RigidShaftJoint, Shaft, ShaftGround, ShaftWall
from liningcalc.case.unions import OneOf
from liningcalc.trace.problems import Problem

_THICKEST = 0.25
"""Of the inner diameter."""


class Case(BaseCase):
    kind: Literal["shaft"]
    shaft: Shaft
    wall: ShaftWall
    joint: Annotated[RigidShaftJoint | HingeShaftJoint, OneOf("type")]
    base_slab: BaseSlab
    base: Base = default({})
    ground: ShaftGround

    @rule
    def _wall_is_thin(self) -> Iterator[Problem]:
        if self.wall.thickness.si > _THICKEST * self.shaft.inner_diameter.si:
            yield self.mistake(self.wall.thickness, "thick_wall", diameter=self.shaft.inner_diameter)

    @rule
    def _joint_fits_the_wall(self) -> Iterator[Problem]:
        return self.joint.misfits(self.wall.thickness, self.wall.concrete)

    @rule
    def _lapped_bars_do_not_yield(self) -> Iterator[Problem]:
        allowable, grade = self.joint.allowable.rebar, self.wall.rebar_grade
        if allowable and allowable.si > 1e6 * float(grade.removeprefix("SD")) * (1 + 1e-9):
            yield self.mistake(allowable, "above_yield", grade=grade)

    @rule
    def _slab_is_in_the_excavation(self) -> Iterator[Problem]:
        if self.base_slab.depth and self.base_slab.depth.si > self.shaft.excavation_depth.si + SAME_DEPTH:
            yield self.mistake(self.base_slab.depth, "buried_slab", excavation=self.shaft.excavation_depth)

    @rule
    def _ground_is_complete(self) -> Iterator[Problem]:
        return self.ground.lacks(self.shaft)
