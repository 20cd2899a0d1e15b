"""Every check of a reinforced section that its design method calls for."""

from collections.abc import Sequence
from dataclasses import dataclass

from liningcalc.design.findings import Finding
from liningcalc.design.force_sets import ForceSet
from liningcalc.design.rc.allowable import check_stresses
from liningcalc.design.rc.capacity import describe_capacity
from liningcalc.design.rc.crack_width import check_crack_width
from liningcalc.design.rc.loading import Utilisations, over_width
from liningcalc.design.rc.section import Section
from liningcalc.design.rc.shear import check_shear_capacity, check_shear_stress
from liningcalc.design.rc.ultimate import check_ultimate
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Checked:
    governing: Finding | None
    """For moment and thrust, if there are forces to check."""
    bending: Utilisations
    shear: Utilisations


def check_section(
    checks: Sheet,
    section: Section,
    *,
    service: Sequence[ForceSet] = (),
    short_term: Sequence[ForceSet] = (),
    ultimate: Sequence[ForceSet] = (),
) -> Checked:
    """`service` and `short_term` are unfactored. `ultimate` has load factors, but not the structure factor."""
    given, width = section.given, section.shape.width
    lasting = [over_width(forces, width) for forces in service]
    bending: list[tuple[Finding, Utilisations]] = []
    shear: Utilisations = {}

    def lacks_forces(name: str) -> None:
        sheet, title = checks.using(TEXT).under(f"check.{section.name}"), section.titled(TEXT(name))
        sheet.section(name, title).check_not_made(name, TEXT(f"{name}_no_forces"), title=title)

    if given.by_allowable_stress:
        if working := lasting + [over_width(forces, width, short_term=True) for forces in short_term]:
            bending.append(check_stresses(checks, section, working))
            shear |= check_shear_stress(checks, section, working)
        else:
            lacks_forces("stresses")
    elif given.allowable.model_fields_set & {"concrete", "rebar", "shear"}:
        text = TEXT("stresses_not_checked", what=section.titled(TEXT("body_stresses")), key=given.key_of("design"))
        checks.note(f"{section.name}.stresses_not_checked", text, tone="not checked")
    if given.by_limit_state:
        capacity = describe_capacity(checks, section)
        if factored := [over_width(forces, width) for forces in ultimate]:
            bending.append(check_ultimate(checks, section, capacity, factored))
            shear |= check_shear_capacity(checks, section, capacity, factored)
        else:
            lacks_forces("interaction")
    elif given.stirrups:
        section.materials.note(f"{section.name}.stirrups_unused", TEXT("stirrups_unused"))
    if given.by_limit_state or "crack" in given.model_fields_set:
        check_crack_width(checks, section, lasting, omits=bool(short_term))
    else:
        text = TEXT("cracks_not_checked", what=section.titled(TEXT("cracks")), key=given.crack.key_of("width_limit"))
        checks.note(f"{section.name}.cracks_not_checked", text, tone="not checked")
    governing = max((finding for finding, _ in bending), key=lambda finding: finding.check.severity, default=None)
    return Checked(governing, {id: ratios for _, each in bending for id, ratios in each.items()}, shear)
