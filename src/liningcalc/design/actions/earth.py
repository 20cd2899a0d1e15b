"""Earth and water pressures on a ring, before load factors: one bound for each water table."""

from collections.abc import Sequence
from dataclasses import replace

from liningcalc.case.ground import DirectLoads
from liningcalc.case.kinds.lining import Case
from liningcalc.design.actions.action import Action, Horizontal, Hydrostatic, Loaded, Vertical
from liningcalc.design.actions.loosening import loosened_pressure, loosening_width
from liningcalc.design.actions.water import hydrostatic
from liningcalc.design.checking.bounds import Bound, Uncertain
from liningcalc.design.ground.layers import SURFACE, water_case_name
from liningcalc.design.ground.site import Site
from liningcalc.trace.entries import Cell, Column, Step, Value
from liningcalc.trace.expression import Operand, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
SHIELD_PRACTICE = practice(TEXT("practice"))
_UNIT = "kN/m2"


def earth_and_water(case: Case, loaded: Loaded) -> Uncertain[list[Action]]:
    """Shield tunnel practice: on the projections of the centroid line, from the ground or as the case gives them."""
    if loaded.site is not None:
        return _from_the_ground(loaded, loaded.site)
    assert case.loads is not None, "the case model asks for ground or loads"
    return (Bound(_as_given(loaded, case.loads), "main"),)


def _as_given(loaded: Loaded, given: DirectLoads) -> list[Action]:
    inputs = loaded.conditions.using(TEXT).under("loads").section("given")
    vertical = inputs.input("given_vertical", "p_in", given.vertical)
    if isinstance(given.horizontal, tuple):
        top = inputs.input("given_top", "q_in,1", given.horizontal[0])
        bottom = inputs.input("given_bottom", "q_in,2", given.horizontal[1])
    else:
        top = bottom = inputs.input("given_horizontal", "q_in", given.horizontal)
    sheet = loaded.chapter.using(TEXT).under("loads.main").section("earth")
    sheet.note("given_as_earth")
    return _earth(
        sheet.step("vertical_earth", "p_e", vertical, _UNIT),
        sheet.step("horizontal_earth_top", "q_e1", top, _UNIT),
        sheet.step("horizontal_earth_bottom", "q_e2", bottom, _UNIT),
    )


def _earth(vertical: Value, top: Value, bottom: Value) -> list[Action]:
    return [
        Action(TEXT("earth"), "vertical_earth", Vertical(vertical)),
        Action(TEXT("earth"), "horizontal_earth", Horizontal(top, bottom)),
    ]


def _from_the_ground(loaded: Loaded, site: Site) -> Uncertain[list[Action]]:
    chapter = loaded.chapter.using(TEXT).under("loads")
    H, D, h = site.cover, loaded.ring.diameter, loaded.ring.thickness
    depths = chapter.section("depths")
    top = depths.step("depth_top", "z_t", H + h / 2, "m")
    bottom = depths.step("depth_bottom", "z_b", H + D - h / 2, "m")
    width = loosening_width(chapter, site, D) if site.loosening else None

    bounds = []
    for name, table in site.water_tables.items():
        context = water_case_name(name)
        sheet = chapter.branch(name, context).section("pressures", TEXT("pressures").in_context(context))
        column = replace(site.column, submerged_from=None if site.water_unit_weight is None else table)
        overburden = site.surcharge + column.weight(SURFACE, H)
        if width is None:
            p_e = _step(sheet, "vertical_earth", "p_e", overburden)
        else:
            p_e = loosened_pressure(sheet, site, column, D, width, _step(sheet, "overburden", "p_ov", overburden))
        ratio = site.lateral_coefficient
        q_e1 = _step(sheet, "horizontal_earth_top", "q_e1", ratio * (p_e + column.weight(H, top)))
        q_e2 = _step(sheet, "horizontal_earth_bottom", "q_e2", ratio * (p_e + column.weight(H, bottom)))
        actions = _earth(p_e, q_e1, q_e2)
        if site.water_unit_weight is not None and site.flotation_factor is None:
            actions += _projected_water(sheet, site.water_unit_weight, table, (H, top, bottom))
        elif site.water_unit_weight is not None and table is not None:
            actions.append(
                Action(TEXT("water"), "water", hydrostatic(sheet, loaded.ring, H, site.water_unit_weight, table))
            )
        bounds.append(Bound(actions, name, context))
    if len(bounds) > 1:
        _compare(chapter.section("comparison_section"), bounds)
    return tuple(bounds)


def _step(sheet: Sheet, name: str, symbol: str, formula: Operand) -> Step:
    return sheet.step(name, symbol, formula, _UNIT, source=SHIELD_PRACTICE)


def _projected_water(sheet: Sheet, unit_weight: Value, table: Value | None, depths: Sequence[Value]) -> list[Action]:
    crown, top, bottom = (0 if table is None else unit_weight * maximum(depth - table, 0) for depth in depths)
    p_w = _step(sheet, "vertical_water", "p_w", crown)
    sides = _step(sheet, "horizontal_water_top", "q_w1", top), _step(sheet, "horizontal_water_bottom", "q_w2", bottom)
    return [Action(TEXT("water"), "water", Vertical(p_w)), Action(TEXT("water"), "water", Horizontal(*sides))]


def _compare(sheet: Sheet, bounds: Sequence[Bound[list[Action]]]) -> None:
    def listed(actions: list[Action]) -> list[Value]:
        shapes = (action.shape for action in actions)
        return [v for shape in shapes for v in [*vars(shape).values()][isinstance(shape, Hydrostatic) :]]

    rows: list[list[Cell]] = [[bound.name or Text.literal(bound.id), *listed(bound.value)] for bound in bounds]
    columns = [Column(value.title, value.symbol, value.unit) for value in listed(bounds[0].value)]
    sheet.table("comparison", [Column(TEXT("load_case")), *columns], rows)
