"""`kind = "lining"`: a circular lining, from its ground to its checks."""

from liningcalc.case.kinds.lining import Case
from liningcalc.case.segments import Jointed
from liningcalc.case.steel.lining import RibbedLining
from liningcalc.design.actions.action import Loaded
from liningcalc.design.actions.earthquake import GroundMotion, describe_earthquake
from liningcalc.design.actions.sources import load_cases
from liningcalc.design.analysis.comparison import compare_methods
from liningcalc.design.analysis.layout import Layout
from liningcalc.design.analysis.model import describe_model
from liningcalc.design.analysis.shaken import ShakenRing
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.bounds import Uncertain, certain
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.peaks import tabulate_peaks
from liningcalc.design.checking.ways import tabulate_ways
from liningcalc.design.construction.grout import grout_cases
from liningcalc.design.ground.site import describe_site
from liningcalc.design.ring import describe_ring
from liningcalc.design.sections.section_type import SectionType, describe_section_type, name_section_type
from liningcalc.design.structures.lining.combinations import Solved, solve_combinations
from liningcalc.design.structures.lining.earthquake import Shaker
from liningcalc.design.structures.lining.earthquake_premises import (
    check_cracking,
    check_liquefaction,
    require_seismic_checks,
)
from liningcalc.design.structures.lining.flotation import check_flotation
from liningcalc.design.structures.lining.presenting import governing_ring, present_rings
from liningcalc.design.structures.lining.stability import check_buckling, is_stable
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def design(case: Case, calculation: Calculation) -> list[ForceSet]:
    """Shield tunnel practice: every combination is solved as a ring, and checked at every point."""
    chapters = Chapters.open(calculation, TEXT, "comparison")
    conditions, checks, comparison = chapters.conditions, chapters.checks, chapters["comparison"]
    structure = chapters.model.section("analysis.structure", TEXT("structure"))
    compared_inputs = comparison.section("comparison.inputs", TEXT("comparison_inputs"))
    inputs = conditions.using(TEXT).under("lining").section("lining")
    name_section_type(inputs, case.lining)
    segments = None
    if isinstance(case.lining, RibbedLining):
        from liningcalc.design.structures.steel_lining.segments import describe_ribbed_ring

        ring, section, segments = describe_ribbed_ring(chapters, inputs, case, case.lining)
    else:
        ring = describe_ring(inputs, case.lining)
        section = describe_section_type(conditions, inputs, case.lining, ring.thickness, case)
        if isinstance(case.lining, Jointed):
            from liningcalc.design.structures.lining.segments import describe_segments

            segments = describe_segments(chapters, inputs, case, case.lining, section)
    site = describe_site(conditions, case.ground, ring, is_shaken=bool(case.earthquake)) if case.ground else None

    loaded = Loaded(ring, site, conditions, chapters.loads)
    actions = load_cases(case, loaded)
    layouts, is_checked = segments.layouts if segments else certain(None), bool(section.introduction)
    layout = layouts[0].value
    model = describe_model(conditions, chapters.model, structure, case.analysis, ring, layout, is_checked=is_checked)
    grouted = grout_cases(case.construction, loaded, section, actions)
    solved = solve_combinations(chapters, case.omit, model, layouts, section, actions, grouted)
    motion = _shake(case, chapters, loaded, section, layouts, solved)
    rings, factor = solved.rings, case.analysis.buckling_factor

    is_wet = site is not None and site.flotation_factor is not None
    # A lining with no strength earns no OK by standing up, but the forces of one that buckles mean nothing.
    has_verdict = is_checked or is_wet or bool(solved.unsolved) or not is_stable(checks, rings, factor)
    checks.note("checks.introduction", section.introduction or TEXT("stability_only" if has_verdict else "no_checks"))
    checked = section.check(checks, [each.body for each in rings])
    parts, not_checked = [checked.part] if checked.part else [], dict(checked.not_checked)
    if segments:
        parts += segments.check(chapters, structure, ring, solved, not_checked)
    if case.construction:
        from liningcalc.design.construction.checks import check_construction

        parts += check_construction(checks, case, ring, (section, checked), rings, not_checked)
    if has_verdict:
        parts.append(check_buckling(checks, rings, solved.unsolved, factor))
    if site is not None and is_wet:
        parts.append(check_flotation(checks, site, ring, actions[0].value))
    elif site is None:
        not_checked["flotation"] = TEXT("flotation_not_checked")
    if motion and (ratio := motion.levels[-1].rigidity_ratio) is not None:
        parts += check_cracking(checks, section, ratio, rings)
    if motion and site and has_verdict:
        parts += check_liquefaction(checks, site, motion)
    if not is_checked:
        not_checked["buckling"] = TEXT("second_order_not_checked")
    if has_verdict and not is_checked:
        checks.using(TEXT).under("check.lining").check_not_made("strength", TEXT("no_strength"))
    tabulate_ways(checks, parts)
    tabulate_peaks(chapters.overview, (part.peaks for part in parts))

    plain = [each for each in checked.bending if any(each.forces is own.body for own in solved.plain)]
    if case.reserve:
        from liningcalc.design.structures.lining.reserve import study_reserve

        study_reserve(case.reserve, solved.plain, checked)
    basic = governing_ring(solved.plain, plain)
    static = [each for each in rings if not isinstance(each, ShakenRing)]
    bending = [each for each in checked.bending if not each.forces.combination.stage.is_seismic]
    governing = present_rings(chapters, solved, governing_ring(static, bending), basic, checked.bending)
    if governing.loads.self_weight.si and not any(each.model.adds_self_weight for each in rings):
        not_checked["self_weight"] = TEXT("self_weight_not_checked")
    if given := case.analysis.comparison:
        comparison.note("comparison.introduction", TEXT("comparison_introduction"))
        compare_methods(compared_inputs, comparison, given, ring, basic.ring, segments.others if segments else ())
    not_checked |= _loads_left_out(case, has_segments=isinstance(case.lining, Jointed) and is_checked)
    for name in ("longitudinal", "inputs"):
        not_checked.setdefault(name, TEXT(f"{name}_not_checked"))
    chapters.close(TEXT("signs"), not_checked)
    return [each.body for each in rings]


def _shake(
    case: Case,
    chapters: Chapters,
    loaded: Loaded,
    section: SectionType,
    layouts: Uncertain[Layout | None],
    solved: Solved,
) -> GroundMotion | None:
    """Add the rings under each earthquake to those solved."""
    if case.earthquake is None:
        return None
    require_seismic_checks(section)
    motion = describe_earthquake(case.earthquake, loaded)
    solved.shake = Shaker(chapters.forces, motion, case.omit, layouts, solved.unsolved)
    solved.rings += solved.shake(solved.rings)
    return motion


def _loads_left_out(case: Case, *, has_segments: bool) -> dict[str, Text]:
    """Segments list their own loads of construction."""
    given = {
        "earthquakes": case.earthquake,
        "construction": has_segments,
        "inner_loads": case.internal_water or case.other_loads,
    }
    absent = [TEXT(name) for name, is_given in given.items() if not is_given]
    absent.append(TEXT("further_loads" if case.other_loads else "uneven_loads"))
    left_out = {"other_loads": TEXT("other_loads_not_checked", loads=Text.joined(*absent, ja="、", en="; "))}
    return left_out | {
        name: TEXT(f"{name}_not_checked") for name in ("internal_water", "earthquake") if getattr(case, name)
    }
