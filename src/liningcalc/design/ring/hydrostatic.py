"""Water as a radial pressure: its head, the buoyancy that it gives, and the check against flotation."""

from dataclasses import dataclass, replace

from liningcalc.design.ground import SURFACE, water_case_name
from liningcalc.design.ring.geometry import Geometry
from liningcalc.design.ring.site import Site
from liningcalc.trace.entries import Check, Step, Value
from liningcalc.trace.expression import PI, Expr, acos, choose, sqrt
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_HYDROSTATICS = practice(TEXT("hydrostatics"))
_FLOTATION = assumed(TEXT("flotation"), TEXT("flotation_assumed"), "ground.flotation_factor")


@dataclass(frozen=True)
class WaterHead:
    unit_weight: Value
    head: Step
    """Above the tunnel's axis; negative where the water table is below it."""
    buoyancy: Step
    """On the centroid line, where the analysis puts the pressure."""


def water_head(sheet: Sheet, ring: Geometry, cover: Value, unit_weight: Value, table: Value) -> WaterHead:
    sheet = sheet.using(TEXT)
    sheet.note("radial")
    head = sheet.step("axis_head", "h_w", cover + ring.diameter / 2 - table, "m", source=_HYDROSTATICS)
    buoyancy = sheet.step("buoyancy", "U", _buoyancy(unit_weight, head, ring.radius), "kN/m", source=_HYDROSTATICS)
    return WaterHead(unit_weight, head, buoyancy)


def _buoyancy(unit_weight: Value, head: Value, R: Value) -> Expr:
    partly = R**2 * acos(-head / R) + head * sqrt(R**2 - head**2)
    return choose((head >= R, unit_weight * PI * R**2), (head <= -R, 0), otherwise=unit_weight * partly)


def check_flotation(checks: Sheet, site: Site, ring: Geometry, g: Value, waters: dict[str, WaterHead]) -> list[Check]:
    assert site.flotation_factor is not None
    section = checks.using(TEXT).under("flotation").section("flotation")
    outer = section.step("outer_radius", "R_o", ring.diameter / 2, "m")
    found = []
    for name, water in waters.items():
        context = water_case_name(name)
        sheet = section.under(f"service.{name}", context)

        def step(key: str, symbol: str, formula: Expr, sheet: Sheet = sheet) -> Step:
            title = TEXT(key).in_context(sheet.context)
            return sheet.step(key, symbol, formula, "kN/m", source=_FLOTATION, title=title)

        soil = replace(site.column, submerged_from=site.water_tables[name]).weight(SURFACE, site.cover)
        uplift = step("uplift", "U_o", _buoyancy(water.unit_weight, water.head, outer))
        weight = ring.diameter * soil + 2 * PI * ring.radius * g if site.cover.si else 2 * PI * ring.radius * g
        resistance = step("resistance", "W_r", weight / site.flotation_factor)
        found.append(sheet.check("flotation", uplift, resistance, source=_FLOTATION))
    return found
