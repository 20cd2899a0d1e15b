"""The shell at each stage, from the same wall, joints and pressures as the rings and the strip."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from liningcalc.design.references import IWANAMI
from liningcalc.design.structures.shaft.digging import Digging
from liningcalc.design.structures.shaft.pressures import Level, Profile
from liningcalc.design.structures.shaft.rings import RingModel
from liningcalc.design.structures.shaft.shell.drawing import mesh_panel
from liningcalc.design.structures.shaft.structure import Slab, Structure
from liningcalc.design.structures.shaft.vertical import stretches_of
from liningcalc.mechanics.shaft.shell.model import Course, Prop, Shell
from liningcalc.trace.entries import Setting, Solution, Table, Value
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_MOST_UNKNOWNS, _MOST_IN_DEPTH = 150_000, 600


@dataclass(frozen=True)
class ShellModel:
    """With joints or without."""

    ring: RingModel
    final: Shell
    digging: dict[Text, Shell]
    """By the name of the stage."""
    inputs: tuple[Value | Setting | Solution | Table, ...]

    def to_first_order(self) -> "ShellModel":
        digging = {name: replace(each, second_order=0.0) for name, each in self.digging.items()}
        return replace(self, final=replace(self.final, second_order=0.0), digging=digging)


def _courses(levels: Sequence[Level]) -> list[Course]:
    pairs = ((upper, lower) for upper, lower in pairwise(levels) if upper.soil is lower.soil)
    return [
        Course(
            stretch.depths,
            (upper.net.si, lower.net.si),
            stretch.subgrade,
            stretch.reserve,
            (upper.uneven.si, lower.uneven.si),
            upper.soil.subgrade.si,
        )
        for stretch, (upper, lower) in zip(stretches_of(levels), pairs, strict=True)
    ]


def _prop(slab: Slab) -> Prop:
    prop = Prop(slab.depth.si, holds_rotation=slab.support.value == "fixed", share=slab.share.si)
    return prop if slab.stiffness is None else replace(prop, stiffness=slab.stiffness.si)


def build_shells(
    structure: Structure,
    rings: Sequence[RingModel],
    profile: Profile,
    slab: Slab | None,
    digging: Digging,
    second_order: Sequence[Value] | None,
) -> list[ShellModel]:
    """Iwanami et al., section 1: one shell for each model of the rings.

    `second_order` holds any load factor, and is None for an analysis of first order.
    """
    wall = (structure.thickness, structure.modulus, structure.poisson_ratio)
    inputs: list[Value | Setting | Solution | Table] = [*wall, profile.table, *digging.solutions]
    softening = 0.0 if second_order is None else math.prod(each.si for each in second_order)
    inputs += second_order or []
    inputs += [level.soil.subgrade for level in profile.levels]
    if slab:
        inputs += [slab.support, slab.depth, slab.share, *([] if slab.stiffness is None else [slab.stiffness])]
    h, E, nu = (each.si for each in wall)
    models = []
    for ring in rings:
        final = Shell(ring.polygon, h, E, nu, _courses(profile.levels), _prop(slab) if slab else None)
        # The wall without joints is the stiff bound in this too: the ground holds its toe from warping.
        under_toe = 0.0 if ring.polygon.joint else final.courses[-1].outside
        final = replace(final, under_toe=under_toe, second_order=softening)
        stages = {name: replace(final, courses=_courses(own), slab=None) for name, own in digging.stages.items()}
        models.append(ShellModel(ring, final, stages, (*ring.inputs, *inputs)))
    for each in (models[0].final, *models[0].digging.values()):
        if each.unknowns > _MOST_UNKNOWNS or each.down.size > _MOST_IN_DEPTH:
            raise Refusal(Problem("shaft.shell", TEXT("too_large"), TEXT("too_large_remedy")))
    return models


def describe_shell(chapter: Sheet, structure: Structure, shell: Shell) -> None:
    """Iwanami et al., section 1, name the model. Its springs in the wall's plane and its supports are assumed."""
    sheet = chapter.using(TEXT).under("analysis.shell").section("section")
    around, down = (len(line.cuts) - 1 for line in (shell.plan.lines["w"], shell.down))
    sheet.note("about", source=IWANAMI.section("1").with_note(TEXT("paper_outline")))
    sheet.note("about_joints", source=assumed(TEXT("joints"), TEXT("joints_assumed")))
    sheet.note("about_ground", source=assumed(TEXT("supports"), TEXT("supports_assumed")))
    if shell.slab:
        sheet.note("about_slab")
    if shell.second_order:
        sheet.note("about_order", source=assumed(TEXT("order"), TEXT("order_assumed"), "omit.second_order"))
    note = TEXT("mesh_note", around=around * shell.ring.sides, down=down)
    sheet.figure("mesh", mesh_panel(shell, structure), height=100, note=note)
