"""Earth and water pressures on a ring, before load factors: one load case for each water table."""

from dataclasses import dataclass, replace

from liningcalc.case.ground import DirectLoads
from liningcalc.design.ground import SURFACE, water_case_name
from liningcalc.design.ring.geometry import Geometry
from liningcalc.design.ring.hydrostatic import WaterHead, water_head
from liningcalc.design.ring.loosening import loosened_pressure, loosening_width
from liningcalc.design.ring.site import Site
from liningcalc.trace.entries import Cell, Column, Step, Value
from liningcalc.trace.expression import Operand, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
SHIELD_PRACTICE = practice(TEXT("practice"))
_UNIT = "kN/m2"


@dataclass(frozen=True)
class Pressures:
    vertical: Value
    horizontal_top: Value
    horizontal_bottom: Value


@dataclass(frozen=True)
class LoadCase:
    name: str
    context: Text
    earth: Pressures
    water: Pressures | WaterHead | None
    sheet: Sheet
    """Unprinted until this case is known to govern."""


def self_weight(loads: Sheet, ring: Geometry) -> Step:
    sheet = loads.using(TEXT).under("loads").section("self_weight_section")
    return sheet.step("self_weight", "g", ring.unit_weight * ring.thickness, _UNIT, source=SHIELD_PRACTICE)


def given_pressures(conditions: Sheet, loads: Sheet, given: DirectLoads) -> list[LoadCase]:
    inputs = conditions.using(TEXT).under("loads").section("given")
    vertical = inputs.input("given_vertical", "p_in", given.vertical)
    if isinstance(given.horizontal, tuple):
        top = inputs.input("given_top", "q_in,1", given.horizontal[0])
        bottom = inputs.input("given_bottom", "q_in,2", given.horizontal[1])
    else:
        top = bottom = inputs.input("given_horizontal", "q_in", given.horizontal)
    sheet = loads.using(TEXT).under("loads.main").unprinted().section("earth")
    sheet.note("given_as_earth")
    earth = Pressures(
        sheet.step("vertical_earth", "p_e", vertical, _UNIT),
        sheet.step("horizontal_earth_top", "q_e1", top, _UNIT),
        sheet.step("horizontal_earth_bottom", "q_e2", bottom, _UNIT),
    )
    return [LoadCase("main", NO_TEXT, earth, None, sheet)]


def ground_pressures(loads: Sheet, site: Site, ring: Geometry) -> list[LoadCase]:
    chapter = loads.using(TEXT).under("loads")
    H, D, h = site.cover, ring.diameter, ring.thickness
    depths = chapter.section("depths")
    top = depths.step("depth_top", "z_t", H + h / 2, "m")
    bottom = depths.step("depth_bottom", "z_b", H + D - h / 2, "m")
    width = loosening_width(chapter, site, D) if site.loosening else None

    cases = []
    for name, table in site.water_tables.items():
        context = water_case_name(name)
        sheet = chapter.under(name, context).unprinted().section("pressures", TEXT("pressures").in_context(context))
        column = replace(site.column, submerged_from=None if site.water_unit_weight is None else table)
        overburden = site.surcharge + column.weight(SURFACE, H)
        if width is None:
            p_e = _step(sheet, "vertical_earth", "p_e", overburden)
        else:
            p_e = loosened_pressure(sheet, site, column, D, width, _step(sheet, "overburden", "p_ov", overburden))
        ratio = site.lateral_coefficient
        q_e1 = _step(sheet, "horizontal_earth_top", "q_e1", ratio * (p_e + column.weight(H, top)))
        q_e2 = _step(sheet, "horizontal_earth_bottom", "q_e2", ratio * (p_e + column.weight(H, bottom)))
        water: Pressures | WaterHead | None = None
        if site.water_unit_weight is not None and site.flotation_factor is None:
            water = _projected_water(sheet, site.water_unit_weight, table, (H, top, bottom))
        elif site.water_unit_weight is not None and table is not None:
            water = water_head(sheet, ring, H, site.water_unit_weight, table)
        cases.append(LoadCase(name, context, Pressures(p_e, q_e1, q_e2), water, sheet))
    if len(cases) > 1:
        _compare(chapter.section("comparison_section"), cases)
    return cases


def _step(sheet: Sheet, name: str, symbol: str, formula: Operand) -> Step:
    return sheet.step(name, symbol, formula, _UNIT, source=SHIELD_PRACTICE)


def _projected_water(sheet: Sheet, unit_weight: Value, table: Value | None, depths: tuple[Value, ...]) -> Pressures:
    crown, top, bottom = (0 if table is None else unit_weight * maximum(depth - table, 0) for depth in depths)
    return Pressures(
        _step(sheet, "vertical_water", "p_w", crown),
        _step(sheet, "horizontal_water_top", "q_w1", top),
        _step(sheet, "horizontal_water_bottom", "q_w2", bottom),
    )


def _compare(sheet: Sheet, cases: list[LoadCase]) -> None:
    def listed(case: LoadCase) -> list[Value]:
        water = case.water
        wet = [water.head, water.buoyancy] if isinstance(water, WaterHead) else vars(water).values() if water else []
        return [*vars(case.earth).values(), *wet]

    rows: list[list[Cell]] = [[case.context or Text.literal(case.name), *listed(case)] for case in cases]
    columns = [Column(value.title, value.symbol, value.unit) for value in listed(cases[0])]
    sheet.table("comparison", [Column(TEXT("load_case")), *columns], rows)
