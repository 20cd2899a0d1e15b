"""Every check of a reinforced section that its design method calls for."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from liningcalc.design.checking.combination import LimitState
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import GoverningPoint
from liningcalc.design.checking.points import Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.sections.rc.allowable import check_stresses
from liningcalc.design.sections.rc.capacity import describe_capacity
from liningcalc.design.sections.rc.crack_width import check_crack_width
from liningcalc.design.sections.rc.peaks import peaks_of
from liningcalc.design.sections.rc.section import ReinforcedSection
from liningcalc.design.sections.rc.shear import check_shear_capacity, check_shear_stress
from liningcalc.design.sections.rc.ultimate import check_ultimate
from liningcalc.design.sections.section_type import Checked
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def check_section(checks: Sheet, section: ReinforcedSection, sets: Sequence[ForceSet]) -> Checked:
    """Japanese practice for reinforced concrete: stresses and cracks in service, and capacity under factored forces."""
    given, name = section.given, section.name
    points = Points(checks, sorted(sets, key=lambda each: each.combination.is_short_term)).over_width(
        section.shape.width
    )
    working = points.where(lambda each: not each.combination.is_ultimate)
    # A typed service row may have no factored twin, so it must be carried as it stands.
    factored = points.where(lambda each: each.combination.is_ultimate or bool(each.typed))
    bending: list[GoverningPoint] = []
    shear: list[GoverningPoint] = []

    def lacks_forces(check: str, family: str) -> None:
        sheet, title = checks.using(TEXT).under(f"check.{name}"), section.titled(TEXT(check))
        sheet.section(check, title).check_not_made(check, TEXT(f"{check}_no_forces"), title=title, family=family)

    # Whatever the design method, a Level 1 earthquake is checked by stresses and a Level 2 one by capacity.
    stressed = working.where(lambda each: given.by_allowable_stress or each.combination.stage.is_seismic)
    if given.by_allowable_stress or stressed.sets:
        if stressed.sets:
            bending += check_stresses(checks, section, stressed)
            shear += check_shear_stress(checks, section, stressed)
        else:
            lacks_forces("stresses", f"{name}.concrete")
    elif given.allowable.model_fields_set & {"concrete", "rebar", "shear"}:
        text = TEXT("stresses_not_checked", what=section.titled(TEXT("body_stresses")), key=given.key_of("design"))
        checks.note(f"{name}.stresses_not_checked", text, tone="not checked")
    if given.by_limit_state or any(each.combination.stage.is_seismic for each in factored.sets):
        capacity = describe_capacity(checks, section)
        if factored.sets:
            bending += check_ultimate(checks, section, capacity, factored)
            shear += check_shear_capacity(checks, section, capacity, factored)
        if len(working.sets) == len(sets):
            lacks_forces("interaction", f"{name}.interaction")
    elif given.stirrups:
        section.materials.note(f"{name}.stirrups_unused", TEXT("stirrups_unused"))
    if given.limits_cracks:
        check_crack_width(checks, section, working)
    else:
        text = TEXT("cracks_not_checked", what=section.titled(TEXT("cracks")), key=given.crack.key_of("width_limit"))
        checks.note(f"{name}.cracks_not_checked", text, tone="not checked")
    part = _part(section, sets)
    if stressed.sets:
        part = replace(part, peaks=partial(peaks_of, section, part.name, stressed))
    return Checked(part, bending, shear)


def _part(section: ReinforcedSection, sets: Sequence[ForceSet]) -> Part:
    name, given = section.name, section.given
    strength: dict[LimitState, Text] = {} if given.by_allowable_stress else {"service": TEXT("by_limit_state")}
    cracks = TEXT("in_service_only" if given.limits_cracks else "no_crack_limit")
    ways = [
        Way(TEXT("bending"), [f"{name}.concrete", f"{name}.rebar", f"{name}.interaction"], strength),
        Way(TEXT("shear"), [f"{name}.shear_stress", f"{name}.shear"], strength),
        Way(TEXT("cracks"), [f"{name}.crack_width"], cracks),
    ]
    return Part(section.part or TEXT("body"), ways, [each.combination for each in sets])
