"""Earth and water pressures on a ring, before load factors: for each water table, the most and the least earth."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from liningcalc.case.ground import DirectLoads
from liningcalc.case.kinds.lining import Case
from liningcalc.case.omissions import Omissions
from liningcalc.design.actions.action import Action, Horizontal, Hydrostatic, Loaded, Shape, Vertical
from liningcalc.design.actions.loosening import loosened_pressure, loosening_width, with_minimum_height
from liningcalc.design.actions.side_pressure import Sides
from liningcalc.design.actions.water import hydrostatic
from liningcalc.design.actions.water_levels import telling_levels
from liningcalc.design.checking.bounds import Bound, Uncertain, corners
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.ground.layers import SURFACE, water_case_name
from liningcalc.design.ground.site import Site
from liningcalc.mechanics.arrays import Floats, Indices
from liningcalc.trace.entries import Cell, Column, Step, Value
from liningcalc.trace.expression import Operand, maximum
from liningcalc.trace.search import over_points, trial
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
SHIELD_PRACTICE = practice(TEXT("practice"))
_LEAST = assumed(TEXT("least"), TEXT("least_note"), "omit.absent_surcharge, omit.below_minimum_height")
_BETWEEN = assumed(TEXT("between"), TEXT("between_rule"), "omit.between_water_tables")
_WATER_DOES_NOT_ARCH = assumed(TEXT("water_floor"), TEXT("water_floor_note"))
_UNIT = "kN/m2"


def earth_and_water(case: Case, loaded: Loaded) -> Uncertain[list[Action]]:
    """Shield tunnel practice: on the projections of the centroid line, from the ground or as the case gives them."""
    if loaded.site is not None:
        passing = getattr(case.lining, "short_term_cases", ())
        return from_the_ground(loaded, loaded.site, case.omit, case.analysis.method, passing)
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
        Horizontal(
            sheet.step("horizontal_earth_top", "q_e1", top, _UNIT),
            sheet.step("horizontal_earth_bottom", "q_e2", bottom, _UNIT),
        ),
    )


def _earth(vertical: Value, sides: Horizontal) -> list[Action]:
    return [
        Action(TEXT("earth"), "vertical_earth", Vertical(vertical)),
        Action(TEXT("earth"), "horizontal_earth", sides),
    ]


def from_the_ground(
    loaded: Loaded, site: Site, omit: Omissions, method: str, passing: Sequence[str] = ()
) -> Uncertain[list[Action]]:
    """Shield tunnel practice, for an analysis by this `method`. `passing` are the water tables that do not last."""
    chapter = loaded.chapter.using(TEXT).under("loads")
    H, D, inset = site.cover, loaded.ring.diameter, loaded.ring.properties.centroid_depth
    depths = chapter.section("depths")
    top = depths.step("depth_top", "z_t", H + inset, "m")
    bottom = depths.step("depth_bottom", "z_b", H + D - inset, "m")
    width = loosening_width(chapter, site, D) if site.loosening else None
    has_surcharge = not site.surcharge.si or is_omitted(depths, omit, "absent_surcharge")
    has_minimum = width is None or is_omitted(depths, omit, "below_minimum_height")

    def section(bound: Bound[object]) -> Sheet:
        return chapter.branch(bound.id, bound.name).section("pressures", TEXT("pressures").in_context(bound.name))

    def under(table: Value | None) -> Sides:
        column = replace(site.column, submerged_from=table if site.is_separate else None)
        return Sides(site, column, table, top, bottom, method == "springs")

    def on_the_crown(levels: Floats) -> Floats:
        def at(sheet: Sheet, indices: Indices) -> list[Step]:
            found: Any = sheet.solution("", ())
            sides = under(found.result("", "H_w", levels[indices], "m"))
            sides = replace(sides, column=replace(sides.column, holds=sheet.holds))
            bounds = ((True, True), (has_surcharge, has_minimum))
            return [_vertical(sheet, sides, D, width, has_surcharge=one, has_minimum=other) for one, other in bounds]

        return over_points(chapter, len(levels), at)

    tables = [Bound(table, name, water_case_name(name)) for name, table in site.water_tables.items()]
    bounds = []
    for most in (
        *tables,
        *_between_the_tables(
            omit, method, passing, depths, site, top, bottom, on_the_crown if site.loosening else None
        ),
    ):
        sheet, sides = section(most), under(most.value)
        p_e = _vertical(sheet, sides, D, width, has_surcharge=True, has_minimum=True)
        earth, water = _earth(p_e, sides.earth(sheet, p_e)), _water(sheet, loaded, sides)
        bounds.append(Bound(earth + water, most.id, most.name, is_further=most.is_further))
        least = partial(_vertical, sides=sides, D=D, width=width, has_surcharge=has_surcharge, has_minimum=has_minimum)
        if not math.isclose(least(trial(sheet)).si, p_e.si, rel_tol=1e-9):
            (both,) = corners((most,), (Bound(None, "least_earth", TEXT("least_earth")),))
            sheet = section(both)
            sheet.note(
                "least_rule",
                TEXT("no_surcharge" if has_minimum else "no_minimum" if has_surcharge else "neither"),
                source=_LEAST,
            )
            p_e = least(sheet)
            bounds.append(Bound(_earth(p_e, sides.earth(sheet, p_e)) + water, both.id, both.name, both.parts, True))
    if len(bounds) > 1:
        _compare(chapter.section("comparison_section"), bounds)
    return tuple(bounds)


def _between_the_tables(
    omit: Omissions,
    method: str,
    passing: Sequence[str],
    sheet: Sheet,
    site: Site,
    top: Value,
    bottom: Value,
    arched: Callable[[Floats], Floats] | None,
) -> list[Bound[Value | None]]:
    """Water passes every level between its lasting tables. The forces may peak beside the ring or in its arch."""
    lasting = [table.si for name, table in site.water_tables.items() if table is not None and name not in passing]
    if not lasting or not (site.is_separate or site.exceptions):
        return []
    levels = [(quarter, top + (bottom - top) * quarter / 4 if quarter else top) for quarter in range(5)]
    levels = [(quarter, depth) for quarter, depth in levels if min(lasting) + 0.01 < depth.si < max(lasting) - 0.01]
    above = telling_levels(arched, min(lasting), min(max(lasting), site.cover.si)) if arched else []
    if not (levels or above) or is_omitted(sheet, omit, "between_water_tables"):
        return []
    if levels and site.is_hydrostatic and method == "conventional":
        sheet.check_not_made("water_beside", TEXT("water_beside_not_made"))
        levels = []
    sheet.note("between_rule", source=_BETWEEN)
    found: list[Bound[Value | None]] = []
    if above:
        given = [table for table in site.water_tables.values() if table is not None]
        search = sheet.solution("arch_levels", [site.cover, *given])
        for number, level in enumerate(above, 1):
            id, name = f"water_in_arch_{number}", TEXT("water_in_arch", number=number)
            title = TEXT("between_table").in_context(name)
            found.append(
                Bound(search.result(id, "H_w", level, "m", title=title, decimals=2), id, name, is_further=True)
            )
    for quarter, depth in levels:
        id, name = f"water_at_{quarter}_quarters", TEXT("water_at", quarter=quarter)
        table = sheet.step(
            id, f"H_w,{quarter}", depth, "m", source=_BETWEEN, title=TEXT("between_table").in_context(name)
        )
        found.append(Bound(table, id, name, is_further=True))
    return found


def _vertical(
    sheet: Sheet, sides: Sides, D: Value, width: Value | None, *, has_surcharge: bool, has_minimum: bool
) -> Step:
    site, column, source = sides.site, sides.column, SHIELD_PRACTICE
    pressure = column.weight(SURFACE, site.cover)
    pressure = site.surcharge + pressure if has_surcharge else pressure
    if width is not None:
        overburden = _step(sheet, "overburden", "p_ov", pressure) if has_minimum else pressure
        pressure = loosened_pressure(sheet, site, column, width, site.surcharge if has_surcharge else SURFACE)
        if has_minimum:
            pressure, source = with_minimum_height(sheet, site, column, D, pressure, overburden)
    if not site.is_separate and sides.table is not None:
        if sheet.holds(sides.table.si < 0):
            soil = sheet.step("soil_pressure", "p_e,s", pressure, _UNIT, source=source)
            pressure = soil + _step(sheet, "free_water", "p_w,0", site.water_unit_weight * abs(sides.table))
            source = SHIELD_PRACTICE
        water = site.water_unit_weight * (site.cover - sides.table)
        if sheet.holds(water.si > pressure.si):
            arched = sheet.step("arched", "p_e,0", pressure, _UNIT, source=source)
            pressure, source = maximum(arched, water), _WATER_DOES_NOT_ARCH
    return sheet.step("vertical_earth", "p_e", pressure, _UNIT, source=source)


def _step(sheet: Sheet, name: str, symbol: str, formula: Operand) -> Step:
    return sheet.step(name, symbol, formula, _UNIT, source=SHIELD_PRACTICE)


def _water(sheet: Sheet, loaded: Loaded, sides: Sides) -> list[Action]:
    site, table, shapes = sides.site, sides.table, list[Shape]()
    if site.is_hydrostatic and table is not None:
        shapes.append(hydrostatic(sheet, loaded.ring, site.cover, site.water_unit_weight, table))
    elif site.is_separate and not site.is_hydrostatic:
        crown = 0 if table is None else site.water_unit_weight * maximum(site.cover - table, 0)
        shapes += [Vertical(_step(sheet, "vertical_water", "p_w", crown)), sides.water(sheet)]
    elif site.exceptions:
        shapes.append(sides.water(sheet))
    return [Action(TEXT("water"), "water", shape) for shape in shapes]


def _compare(sheet: Sheet, bounds: Sequence[Bound[list[Action]]]) -> None:
    def listed(actions: list[Action]) -> list[Value]:
        shapes = (action.shape for action in actions)
        values = (v for shape in shapes for v in [*vars(shape).values()][isinstance(shape, Hydrostatic) :])
        return [value for value in values if isinstance(value, Value)]

    rows: list[list[Cell]] = [[bound.name or TEXT("basic"), *listed(bound.value)] for bound in bounds]
    columns = [Column(value.title, value.symbol, value.unit) for value in listed(bounds[0].value)]
    sheet.table("comparison", [Column(TEXT("load_case")), *columns], rows)
    if any("least_earth" in bound.parts for bound in bounds):
        sheet.note("least_note", source=_LEAST)
