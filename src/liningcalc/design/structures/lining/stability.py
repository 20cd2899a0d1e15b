"""The check against buckling."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.design.analysis.buckling import BUCKLING, MOST_WAVES, buckling_thrust, critical_wave_count
from liningcalc.design.analysis.ring_forces import RingForces
from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.ways import Part, Way
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import PI, Expr, minimum
from liningcalc.trace.measure import Measure
from liningcalc.trace.search import trial
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_SPREAD = assumed(TEXT("spread"), TEXT("spread_note"))


@dataclass(frozen=True)
class Unsolved:
    """A further combination in which the ring found no equilibrium."""

    combination: Combination
    cause: Text
    loads: Sequence[Value]


def is_stable(sheet: Sheet, rings: Sequence[RingForces], factor: Measure) -> bool:
    """Whether `check_buckling` would pass, with nothing written."""
    sheet = trial(sheet).using(TEXT)
    return all(factor.si * _thrust(each).si <= _critical(sheet, each).si for each in _most_pressed(rings))


def check_buckling(checks: Sheet, rings: Sequence[RingForces], unsolved: Sequence[Unsolved], factor: Measure) -> Part:
    """Assumed: each stage's greatest thrust against that of buckling, over a safety factor."""
    section = checks.using(TEXT).under("stability").section("buckling")
    section.note("rule")
    F = section.input("factor", "F_b", factor, source=assumed(NO_TEXT, TEXT("factor_note"), factor.key))
    for ring in _most_pressed(rings):
        stage = ring.loads.combination.stage
        sheet = section.branch(stage.id, stage.name)
        allowed = sheet.step("allowed", "N_a", _critical(sheet, ring) / F, "kN/m", source=BUCKLING)
        search = sheet.solution("search", [_thrust(each) for each in rings if each.loads.combination.stage is stage])
        N = search.result("greatest_thrust", "N_max", _thrust(ring).si, "kN/m")
        sheet.check("buckling", N, allowed, position=ring.loads.combination.title, source=BUCKLING)
    for each in unsolved:
        sheet = section.branch(each.combination.id, each.combination.context)
        sheet.failed_check("equilibrium", each.cause, each.loads)
    return Part(TEXT("ring"), [Way(TEXT("buckling"), ["buckling", "equilibrium"])])


def _thrust(ring: RingForces) -> Value:
    return ring.extremes["thrust_max"][1]


def _most_pressed(rings: Sequence[RingForces]) -> list[RingForces]:
    """Of each stage."""
    stages = dict.fromkeys(each.loads.combination.stage for each in rings)
    by_stage = ([each for each in rings if each.loads.combination.stage is stage] for stage in stages)
    return [own[first_greatest(np.array([_thrust(each).si for each in own]))] for own in by_stage]


def _critical(sheet: Sheet, ring: RingForces) -> Step:
    model, R, k, whole = ring.model, ring.model.radius, ring.stiffness.spring, ring.stiffness.bending
    reduced: list[Expr] = [model.modification.rigidity_ratio * whole] if model.modification else []
    waves = MOST_WAVES
    if layout := model.layout:
        count = max(map(len, layout.rings))
        K = sheet.step("joint_spring", "K_j", layout.spring.least / layout.width, "kN*m/rad/m")
        m = sheet.step("joint_count", "n_j", count, decimals=0)
        reduced.append(2 * PI * R * K * whole / (2 * PI * R * K + m * whole))
        # Joints cannot soften a wave that is much shorter than a segment.
        waves = max(count, critical_wave_count(R.si, whole.si, k.si))
    if not reduced:
        return buckling_thrust(sheet, R, whole, k)
    least = minimum(*reduced) if len(reduced) > 1 else reduced[0]
    return buckling_thrust(sheet, R, sheet.step("stiffness", "EI_b", least, "kN*m2/m", source=_SPREAD), k, waves)
