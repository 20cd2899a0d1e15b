"""Every check of `[construction]` but the grout's, whose load cases are checked with the ring's others."""

from collections.abc import Sequence
from typing import Any

from liningcalc.case.construction.table import CONCRETE_SEGMENTS
from liningcalc.case.kinds.lining import Case
from liningcalc.design.analysis.ring_forces import RingForces
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.construction.bodies import Body, WithBars, WithFibres
from liningcalc.design.construction.faces import check_faces
from liningcalc.design.construction.handling import check_handling
from liningcalc.design.construction.key import check_key
from liningcalc.design.construction.shoes import check_shoes
from liningcalc.design.ring import Geometry, describe_width
from liningcalc.design.sections.frc.section_type import FibreChecked
from liningcalc.design.sections.rc.section_type import ReinforcedConcrete
from liningcalc.design.sections.section_type import Checked, SectionType
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def check_construction(
    checks: Sheet,
    case: Case,
    ring: Geometry,
    section: tuple[SectionType, Checked],
    rings: Sequence[RingForces],
    left_out: dict[str, Text],
) -> list[Part]:
    """What the case does not describe is a check that is not made. `left_out` keeps what no check covers."""
    sheet, given = checks.using(TEXT).under("construction"), case.construction
    lining: Any = case.lining
    assert given is not None
    if lining.type in CONCRETE_SEGMENTS:
        body = _body(*section)
        parts = [
            check_handling(checks, given, lining, ring, body),
            check_shoes(checks, given.jack_shoes, lining.jacks, ring.radius, body),
            check_faces(checks, given, lining, body, [each.at_joints for each in rings]),
        ]
    else:
        sheet.section("handling").check_not_made("handling", TEXT("metal_handling"))
        ways = [Way(TEXT("handling"), ["handling"]), Way(TEXT("bursting"), ["bursting"], TEXT("metal_bursting"))]
        parts = [Part(TEXT("segment"), ways)]
    parts.append(check_key(checks, given, describe_width(checks, lining.width), [each.body for each in rings]))
    missing = [name for name in ("tail_grout", "secondary_grout") if getattr(given, name) is None]
    if missing:
        own = sheet.section("grout")
        for name in missing:
            own.check_not_made(name, TEXT("not_described", key=given.key_of(name)))
        parts.append(Part(TEXT("grouted_ring"), [Way(TEXT(name), [name]) for name in missing]))
    left_out |= {name: TEXT(f"{name}_not_checked") for name in ("handling", "key_segment")}
    return parts


def _body(section: SectionType, checked: Checked) -> Body:
    if isinstance(checked, FibreChecked):
        return WithFibres(checked.laws)
    assert isinstance(section, ReinforcedConcrete)
    return WithBars(section.section)
