"""The check against flotation."""

from collections.abc import Sequence
from dataclasses import replace

from liningcalc.design.actions.action import Action, Hydrostatic, Weight
from liningcalc.design.actions.water import buoyancy
from liningcalc.design.checking.bounds import Bound
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.ground.layers import SURFACE
from liningcalc.design.ground.site import Site
from liningcalc.design.ring import Geometry
from liningcalc.trace.expression import PI, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_FLOTATION = assumed(TEXT("flotation"), TEXT("flotation_assumed"), "ground.flotation_factor")


def check_flotation(checks: Sheet, site: Site, ring: Geometry, load_cases: Sequence[Bound[list[Action]]]) -> Part:
    """Assumed: the uplift on the outer face, against the lining's weight and that of the soil above the crown."""
    assert site.flotation_factor is not None
    section = checks.using(TEXT).under("flotation").section("flotation")
    outer = section.step("outer_radius", "R_o", ring.diameter / 2, "m")
    for case in (case for case in load_cases if case.id in site.water_tables):
        sheet, shapes = section.under(f"service.{case.id}", case.name), [action.shape for action in case.value]
        (water,) = (shape for shape in shapes if isinstance(shape, Hydrostatic))
        lining = 2 * PI * ring.radius * total(shape.pressure for shape in shapes if isinstance(shape, Weight))
        soil = replace(site.column, submerged_from=site.water_tables[case.id]).weight(SURFACE, site.cover)
        weight = ring.diameter * soil + lining if site.cover.si else lining
        uplift = sheet.step("uplift", "U_o", buoyancy(water.unit_weight, water.head, outer), "kN/m", source=_FLOTATION)
        resistance = sheet.step("resistance", "W_r", weight / site.flotation_factor, "kN/m", source=_FLOTATION)
        sheet.check("flotation", uplift, resistance, source=_FLOTATION)
    return Part(TEXT("tunnel"), [Way(TEXT("flotation"), ["flotation"])])
