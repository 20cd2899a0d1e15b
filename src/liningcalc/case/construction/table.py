"""`[construction]`, and what it asks of the lining."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Any

from liningcalc.case.construction.handling import Demoulding, EarlyConcrete, Lifting, Stacking
from liningcalc.case.construction.ring import JackShoes, JointFaces, KeySegment, SecondaryGrout, TailGrout
from liningcalc.case.fields import Angle, Factor
from liningcalc.case.measures import Bounds
from liningcalc.case.model import Model, default, rule
from liningcalc.trace.measure import Measure
from liningcalc.trace.problems import Problem

CONCRETE_SEGMENTS = ("rc-segment", "frc")
OPERATIONS = ("demoulding", "stacking", "lifting")


class Construction(Model):
    segment_angle: Annotated[Angle, Bounds(at_least="5 deg", at_most="180 deg")] | None = None
    load_factor: Annotated[Factor, Bounds(at_least=1)] = default("1.4")
    may_crack: bool = False
    early: EarlyConcrete | None = None
    demoulding: Demoulding | None = None
    stacking: Stacking | None = None
    lifting: Lifting | None = None
    tail_grout: TailGrout | None = None
    secondary_grout: SecondaryGrout | None = None
    jack_shoes: JackShoes = default({})
    joint_faces: JointFaces = default({})
    key_segment: KeySegment | None = None

    @property
    def operations(self) -> dict[str, Lifting]:
        return {name: given for name in OPERATIONS if (given := getattr(self, name))}

    @rule
    def _early_concrete_is_described(self) -> Iterator[Problem]:
        if young := [name for name, given in self.operations.items() if given.age == "early"]:
            yield from self.needs("early", because=young[0])

    def misfits(self, lining: Any, method: str) -> Iterator[Problem]:
        """`lining` is the case's `[lining]` of any type, and `method` that of its analysis."""
        if lining.type in ("elastic", "sfrc"):
            yield self.mistake("", "no_segments", type=lining.type)
            return
        for name in ("tail_grout", "secondary_grout"):
            if getattr(self, name) and method != "springs":
                yield self.mistake(name, "needs_a_frame", method=method)
        if lining.type in CONCRETE_SEGMENTS:
            yield from self._handling_misfits(lining)
            yield from self._contact_misfits(lining)
            return
        for name in ("segment_angle", "may_crack", "early", *OPERATIONS, "jack_shoes", "joint_faces"):
            if name in self.model_fields_set:
                yield self.mistake(name, "concrete_only")

    def _handling_misfits(self, lining: Any) -> Iterator[Problem]:
        ends = longest_segment(lining)
        placed = ends and (ends[1].si - ends[0].si) % math.tau
        if self.operations and self.segment_angle is None and not (placed and placed <= math.pi):
            yield from self.needs("segment_angle", because=next(iter(self.operations)))
            return
        if self.segment_angle and placed and self.segment_angle.si < min(placed, math.pi) * (1 - 1e-3):
            yield self.mistake("segment_angle", "shorter_than_placed", angle=f"{math.degrees(placed):.4g}")
        angle = self.segment_angle.si if self.segment_angle else placed or 0.0
        for given in self.operations.values():
            if given.supports.si > angle * (1 + 1e-9):
                yield given.mistake("supports", "off_the_segment", angle=f"{math.degrees(angle):.4g}")
        if (early := self.early) is None:
            return
        if early.strength.si > lining.concrete.strength.si * (1 + 1e-9):
            yield early.mistake("strength", "stronger_when_young", strength=lining.concrete.strength)
        if lining.type == "frc":
            yield from early.needs("fibres", because='type = "frc"')
            for name in ("fr1", "fr3"):
                young, mature = getattr(early.fibres, name, None), getattr(lining.fibres, name)
                if young and mature and young.si > mature.si * (1 + 1e-9):
                    yield early.mistake(young, "stronger_when_young", strength=mature)
        elif early.fibres:
            yield early.mistake("fibres", "no_fibres")

    def _contact_misfits(self, lining: Any) -> Iterator[Problem]:
        for face in (self.jack_shoes, self.joint_faces):
            if face.contact_depth and face.contact_depth.si > lining.thickness.si * (1 + 1e-9):
                yield face.mistake("contact_depth", "deeper_than_segment", thickness=lining.thickness)
        if "jack_shoes" in self.model_fields_set:
            yield from lining.needs("jacks", because=self.key_of("jack_shoes"))
        if lining.type == "rc-segment" and lining.concrete.strength.si > 80e6 * (1 + 1e-9):
            yield self.mistake(lining.concrete.strength, "beyond_the_curve")


def longest_segment(lining: Any) -> tuple[Measure, Measure] | None:
    """The joints at its two ends, clockwise, if the case places them."""
    rings = lining.segment_joint.rings if lining.segment_joint else ()
    ordered = [sorted(ring, key=lambda angle: angle.si % math.tau) for ring in rings if len(ring) > 1]
    segments = [ends for ring in ordered for ends in pairwise([*ring, ring[0]])]
    return max(segments, key=lambda ends: round((ends[1].si - ends[0].si) % math.tau, 9), default=None)
