"""The check against flotation."""

from collections.abc import Sequence
from dataclasses import replace

from liningcalc.design.actions.action import Action, Profile, Weight
from liningcalc.design.actions.design_loads import as_floats, cited_values
from liningcalc.design.actions.water import buoyancy
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.ground.layers import SURFACE, water_case_name
from liningcalc.design.ground.site import Site
from liningcalc.design.ring import Geometry
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import PI, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_FLOTATION = assumed(TEXT("flotation"), TEXT("flotation_assumed"), "ground.flotation_factor")
_AT_SURFACE = assumed(NO_TEXT, TEXT("at_surface"), "ground.water_table")


def check_flotation(checks: Sheet, site: Site, ring: Geometry, actions: Sequence[Action]) -> Part:
    """Assumed: the uplift on the outer face, against the lining's weight and that of the soil above the crown.

    With no water table, the water is put at the surface. If the tunnel then floats, the check waits for the table.
    """
    section, H, D = checks.using(TEXT).under("flotation").section("flotation"), site.cover, ring.diameter
    outer, water = section.step("outer_radius", "R_o", D / 2, "m"), site.water_unit_weight
    weights = (each.shape.pressure for each in actions if isinstance(each.shape, Weight))
    least = ring.properties.least_weight
    lining = 2 * PI * ring.radius * (total(weights) if least is None else least)
    pushed = _pushed_up(section, ring, actions)
    for name, table in site.water_tables.items():
        sheet, column = section.branch(f"service.{name}", water_case_name(name)), site.column
        if table is None:
            sheet.note("at_surface", source=_AT_SURFACE)
            column = column.with_submerged_weights(section, water, 0, H.si)
        head = sheet.step("axis_head", "h_w", H + outer if table is None else H + outer - table, "m")
        soil = replace(column, submerged_from=SURFACE if table is None else table).weight(SURFACE, H)
        weight = D * soil + lining if H.si else lining
        lift = buoyancy(water, head, outer)
        if pushed is not None:
            lift = sheet.step("buoyancy", "U_w", lift, "kN/m", source=_FLOTATION) + pushed
        uplift = sheet.step("uplift", "U_o", lift, "kN/m", source=_FLOTATION)
        assert site.flotation_factor is not None
        resistance = sheet.step("resistance", "W_r", weight / site.flotation_factor, "kN/m", source=_FLOTATION)
        if table is None and uplift.si > resistance.si:
            sheet.check_not_made("flotation", TEXT("no_water_table"), [uplift, resistance])
        else:
            sheet.check("flotation", uplift, resistance, source=_FLOTATION)
    return Part(TEXT("tunnel"), [Way(TEXT("flotation"), ["flotation"])])


def _pushed_up(sheet: Sheet, ring: Geometry, actions: Sequence[Action]) -> Value | None:
    """By the shaped loads that act upward. Those that act downward are not counted on."""
    means = [(each, as_floats(each.shape).mean_downward) for each in actions if isinstance(each.shape, Profile)]
    if not (upward := [(action, mean) for action, mean in means if mean < 0]):
        return None
    solution = sheet.solution("upward", [ring.radius, *(v for action, _ in upward for v in cited_values(action))])
    return solution.result("pushed_up", "U_p", -2 * ring.radius.si * sum(mean for _, mean in upward), "kN/m")
