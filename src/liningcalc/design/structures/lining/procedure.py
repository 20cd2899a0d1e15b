"""`kind = "lining"`: a circular lining, from its ground to its checks."""

from collections.abc import Sequence

import numpy as np

from liningcalc.case.kinds.lining import Case
from liningcalc.case.segments import Jointed
from liningcalc.design.actions.action import Action, Loaded
from liningcalc.design.actions.design_loads import compare_design_loads, design_loads
from liningcalc.design.actions.sources import load_cases
from liningcalc.design.analysis.comparison import compare_methods
from liningcalc.design.analysis.force_report import compare_forces, cross_check, present
from liningcalc.design.analysis.model import RingModel, describe_model, stage_stiffness
from liningcalc.design.analysis.ring_forces import RingForces, analyse_ring
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.bounds import Bound, corners
from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import GoverningPoint, worst
from liningcalc.design.checking.ways import tabulate_ways
from liningcalc.design.ground.site import describe_site
from liningcalc.design.ring import describe_ring
from liningcalc.design.sections.section_type import SectionType, describe_section_type, name_section_type
from liningcalc.design.structures.lining.flotation import check_flotation
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def design(case: Case, calculation: Calculation) -> list[ForceSet]:
    """Shield tunnel practice: every combination is solved as a ring, and checked at every point."""
    chapters = Chapters.open(calculation, TEXT, "comparison")
    conditions, checks, comparison = chapters.conditions, chapters.checks, chapters["comparison"]
    structure = chapters.model.section("analysis.structure", TEXT("structure"))
    compared_inputs = comparison.section("comparison.inputs", TEXT("comparison_inputs"))
    inputs = conditions.using(TEXT).under("lining").section("lining")
    name_section_type(inputs, case.lining)
    ring = describe_ring(inputs, case.lining)
    section = describe_section_type(conditions, inputs, case.lining, ring.thickness, case)
    segments = None
    if isinstance(case.lining, Jointed):
        from liningcalc.design.structures.lining.segments import describe_segments

        segments = describe_segments(chapters, inputs, case, case.lining, section)
    site = None if case.ground is None else describe_site(conditions, case.ground, ring)

    loaded = Loaded(ring, site, conditions, chapters.loads)
    actions = load_cases(case, loaded)
    layout, is_checked = segments.layout if segments else None, bool(section.introduction)
    model = describe_model(conditions, chapters.model, structure, case.analysis, ring, layout, is_checked=is_checked)
    rings = _solve(chapters, model, section, actions)

    floats = site is not None and site.flotation_factor is not None and None not in site.water_tables.values()
    checks.note("checks.introduction", section.introduction or TEXT("flotation_only" if floats else "no_checks"))
    checked = section.check(checks, [each.body for each in rings])
    parts, not_checked = [checked.part] if checked.part else [], dict(checked.not_checked)
    if segments:
        parts += segments.check(chapters, structure, ring, rings, not_checked)
    if case.reserve:
        from liningcalc.design.structures.lining.reserve import study_reserve

        study_reserve(case.reserve, rings, checked)
    if site is not None and floats:
        parts.append(check_flotation(checks, site, ring, actions))
    else:
        not_checked["flotation"] = TEXT("flotation_not_checked")
    tabulate_ways(checks, parts)

    governing = _present(chapters, rings, checked.bending)
    if governing.loads.self_weight.si and not model.adds_self_weight:
        not_checked["self_weight"] = TEXT("self_weight_not_checked")
    if given := case.analysis.comparison:
        comparison.note("comparison.introduction", TEXT("comparison_introduction"))
        compare_methods(compared_inputs, comparison, given, ring, governing, segments.others if segments else ())
    for name in ("other_loads", "longitudinal", "buckling", "inputs"):
        not_checked.setdefault(name, TEXT(f"{name}_not_checked"))
    chapters.close(TEXT("signs"), not_checked)
    return [each.body for each in rings]


def _solve(
    chapters: Chapters, model: RingModel, section: SectionType, actions: Sequence[Bound[list[Action]]]
) -> list[RingForces]:
    rings = []
    for stage in section.stages.values():
        stiffness = stage_stiffness(chapters.model, stage, model)
        for load_case in actions:
            is_short_term = any(section.is_short_term(stage, name) for name in load_case.parts)
            for factors in stage.load_factors:
                (both,) = corners((load_case,), (factors,))
                combination = Combination(stage, both.id, both.name, is_short_term, factors.value)
                loads = design_loads(chapters.loads, combination, load_case.value, model.radius)
                rings.append(analyse_ring(chapters.forces, model, stiffness, loads))
    return rings


def _present(chapters: Chapters, rings: Sequence[RingForces], bending: Sequence[GoverningPoint]) -> RingForces:
    """Returns the ring that governs moment and thrust, or with no such check that of the greatest moment."""
    point = worst(bending) if bending else None
    if point:
        governing = next(each for each in rings if each.body is point.forces)
    else:
        governing = rings[first_greatest(np.array([np.abs(each.solved.arrays.moment).max() for each in rings]))]
    if not chapters.forces.is_brief:
        for each in rings:
            present(each, each is governing, point if each is governing else None)
        cross_check(chapters.verification, governing)
        compare_design_loads(chapters.loads, [each.loads for each in rings], governing.loads)
        compare_forces(chapters.forces, rings, governing)
    return governing
