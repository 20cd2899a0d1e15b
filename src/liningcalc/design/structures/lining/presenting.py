"""Which of a lining's many solved rings are drawn, and which are tabulated."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from liningcalc.design.actions.design_loads import compare_design_loads
from liningcalc.design.analysis.force_report import compare_forces, cross_check, present, present_briefly
from liningcalc.design.analysis.ring_forces import RingForces
from liningcalc.design.analysis.shaken import ShakenRing
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.governing import MOST_COMBINATIONS, GoverningPoint, worst
from liningcalc.design.structures.lining.combinations import Solved
from liningcalc.design.structures.lining.earthquake import present_shaken
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.trace.entries import Check
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)


class Governing(NamedTuple):
    ring: RingForces
    point: GoverningPoint | None


def governing_ring(rings: Sequence[RingForces], bending: Sequence[GoverningPoint]) -> Governing:
    """The ring that governs moment and thrust, or with no such check that of the greatest moment."""
    if not bending:
        peaks = np.array([np.abs(each.solved.arrays.moment).max() for each in rings])
        return Governing(rings[first_greatest(peaks)], None)
    point = worst(bending)
    return Governing(next(each for each in rings if each.body is point.forces), point)


def present_rings(
    chapters: Chapters, solved: Solved, governing: Governing, basic: Governing, bending: Sequence[GoverningPoint]
) -> RingForces:
    """`basic` governs among the combinations of the method's source. Its working is always in the record."""
    if not chapters.forces.is_brief:
        points = dict([basic, governing])
        shaken = present_shaken([each for each in solved.rings if isinstance(each, ShakenRing)], bending)
        # Of many rings, one that governs only a lesser check gives its extremes, and that check gives its point.
        is_many = len(solved.rings) > MOST_COMBINATIONS
        for each in solved.rings:
            if not isinstance(each, ShakenRing) and (not is_many or each in points or each in shaken):
                present(each, each in points, points.get(each))
                each.loads.draw()
            elif not isinstance(each, ShakenRing):
                present_briefly(each)
        cross_check(chapters.verification, governing.ring)
        rings = _telling(solved.rings, bending, {governing.ring, *_checked_hardest(chapters, solved.rings)})
        note = TEXT("telling", count=len(rings), total=len(solved.rings)) if len(rings) < len(solved.rings) else NO_TEXT
        compare_design_loads(chapters.loads, solved.loads, governing.ring.loads)
        compare_forces(chapters.forces, rings, governing.ring, note)
    return governing.ring


def _checked_hardest(chapters: Chapters, rings: Sequence[RingForces]) -> list[RingForces]:
    """Those that govern a check of any kind, with the static rings under the shaken ones."""
    calculation, worst_checks = chapters.checks.calculation, dict[str, Check]()
    for check in calculation.checks:
        worst_checks[check.family] = max(worst_checks.get(check.family, check), check, key=lambda each: each.severity)
    subjects = {id(branch.subject) for each in worst_checks.values() if (branch := calculation.branches.get(each.id))}
    found = [each for each in rings if id(each.loads.combination) in subjects]
    return found + [each.static for each in found if isinstance(each, ShakenRing)]


def _telling(
    rings: Sequence[RingForces], bending: Sequence[GoverningPoint], governing: set[RingForces]
) -> list[RingForces]:
    """Of many: the basic static ones, and in each stage those with an extreme or the worst moment and thrust."""
    if len(rings) <= MOST_COMBINATIONS:
        return list(rings)
    kept = {each for each in rings if not each.loads.combination.is_further and not isinstance(each, ShakenRing)}
    kept |= governing
    for stage in {each.loads.combination.stage for each in rings}:
        own = [each for each in rings if each.loads.combination.stage is stage]
        kept.add(governing_ring(own, [each for each in bending if any(each.forces is ring.body for ring in own)]).ring)
        for name in own[0].extremes:
            values = np.array([each.extremes[name][1].si for each in own])
            ranks = -values if name.endswith("_min") else np.abs(values) if name == "displacement_max" else values
            kept.add(own[first_greatest(ranks)])
    return [each for each in rings if each in kept]
