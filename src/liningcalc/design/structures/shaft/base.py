"""The ground under the formation: boiling of sand, uplift of a tight layer, and heave of clay."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from liningcalc.case.ground import SAME_DEPTH
from liningcalc.case.shaft import Base, ShaftGround
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.ground.layers import SURFACE, Slice, Stratum, describe_water_weight
from liningcalc.design.structures.shaft.site import Site
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.mechanics.arrays import first_greatest
from liningcalc.trace.entries import Cell, Check, Column, Input, Value
from liningcalc.trace.expression import Expr, constant, maximum, minimum, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_TIGHT_COHESION = 50e3
_CLAY_FRICTION = constant("15", "deg").si
_HEAVE_REACH = 0.7
"""Of the diameter, below the formation: how deep a slip can go."""
_PRESSURE = "kN/m2"


@dataclass(frozen=True)
class _Water:
    table: Input
    weight: Input


@dataclass(frozen=True)
class _Below:
    """The ground under the formation. Each check returns why it does not apply, or no text."""

    sheet: Sheet
    given: Base
    site: Site
    structure: Structure
    strata: list[Stratum]
    tight: set[int]
    water: _Water | None

    def factor(self, sheet: Sheet, name: str, symbol: str) -> Input:
        measure = getattr(self.given, name)
        return sheet.input(name, symbol, measure, source=assumed(NO_TEXT, TEXT(f"{name}_assumed"), measure.key))

    def beside_the_wall(self) -> list[Stratum]:
        """Those that the embedment passes through; with none, the one at the formation."""
        toe = self.structure.toe.si - SAME_DEPTH
        return [self.strata[0], *(lower for upper, lower in pairwise(self.strata) if upper.bottom.si < toe)]

    def lacks_water(self, sheet: Sheet, name: str) -> Text:
        sheet.check_not_made(name, TEXT("lacks", keys="ground.water_table"), family=f"base.{name}")
        return NO_TEXT


def check_base(checks: Sheet, given: Base, ground: ShaftGround, site: Site, structure: Structure) -> Part:
    """Assumed, after the Japanese practice for earth-retaining walls. The final depth is the worst."""
    chapter, names = checks.using(TEXT).under("stability.base"), ("boiling", "uplift", "heave")
    sheet = chapter.section("section")
    if given.improvement:
        sheet.branch().setting("improvement", given.key_of("improvement"), given.improvement.en, given.improvement)
        sheet.note("improved", TEXT("improved", how=given.improvement), tone="warning")
        for name in names:
            sheet.check_not_made(name, TEXT("designed_apart"), family=f"base.{name}")
        return Part(TEXT("part"), [Way(TEXT(name), [f"base.{name}"]) for name in names])

    strata = [each for each in site.column.strata if each.bottom.si > structure.excavation.si + SAME_DEPTH]
    strata = strata or [site.column.strata[-1]]
    tight = _tabulate_layers(sheet, ground, strata)
    table = sheet.input("water_table", "z_w,b", given.water_table) if given.water_table else site.water_table
    if table is not None and site.water_table is not None and table.si > site.water_table.si + SAME_DEPTH:
        sheet.note("lowered", TEXT("lowered", depth=table), tone="warning")
    water = None if table is None else _Water(table, describe_water_weight(sheet, ground.water_unit_weight))
    below = _Below(chapter, given, site, structure, strata, tight, water)
    reasons = (_check_boiling(below), _check_uplift(below), _check_heave(below))
    ways = [Way(TEXT(name), [f"base.{name}"], reason) for name, reason in zip(names, reasons, strict=True)]
    return Part(TEXT("part"), ways)


def _tabulate_layers(sheet: Sheet, ground: ShaftGround, strata: list[Stratum]) -> set[int]:
    """Returns the numbers of the tight ones."""
    sheet.note("about", source=assumed(TEXT("tightness"), TEXT("tightness_assumed"), "ground.layers.tight"))
    tight, rows = set(), list[list[Cell]]()
    for stratum in strata:
        layer = ground.layers[stratum.number - 1]
        is_tight = (layer.water_pressure or ground.water_pressure) == "combined" or layer.cohesion.si >= _TIGHT_COHESION
        if layer.tight is not None:
            is_tight = layer.tight
            sheet.branch().setting("tight", layer.key_of("tight"), str(is_tight).lower())
        tight |= {stratum.number} if is_tight else set()
        kind = TEXT("tight_true" if is_tight else "tight_false")
        rows.append([Text.literal(str(stratum.number)), stratum.name, stratum.bottom, kind])
    columns = [Column(TEXT("number")), Column(TEXT("soil")), Column(TEXT("bottom"), "z", "m"), Column(TEXT("tight"))]
    sheet.table("layers_below", columns, rows)
    return tight


def _check_boiling(below: _Below) -> Text:
    structure, water = below.structure, below.water
    if any(stratum.number in below.tight for stratum in below.beside_the_wall()):
        return TEXT("cut_off")
    sheet = below.sheet.section("boiling_section", TEXT("boiling"))
    if water is None:
        return below.lacks_water(sheet, "boiling")
    if water.table.si >= structure.excavation.si - SAME_DEPTH:
        return TEXT("no_head")

    def submerged(part: Slice) -> Expr:
        given = part.stratum.submerged_unit_weight
        return part.stratum.unit_weight - water.weight if given is None else given

    source, z_e, z_t = assumed(TEXT("seepage"), TEXT("seepage_assumed")), structure.excavation, structure.toe
    own = sheet.under("boiling")
    L_d = own.step("embedment", "L_d", maximum(z_t - z_e, 0), "m")
    h_w = own.step("head", "h_w", z_e - water.table, "m")
    shape = maximum(2.2 * (L_d / structure.diameter) ** constant("0.2") - 0.2, 1.6)
    lam = own.step("shape_factor", "λ", shape, source=source)
    excess = minimum(lam * 1.57 * water.weight * h_w / 4, water.weight * h_w)
    u = own.step("excess_pressure", "u", excess, _PRESSURE, source=source)
    demand = own.step("factored_pressure", "u_d", below.factor(own, "boiling_factor", "F_s") * u, _PRESSURE)
    weights = (submerged(part) * part.height for part in below.site.column.slices(z_e, z_t))
    sheet.check("boiling", demand, own.step("effective_weight", "w'", total(weights), _PRESSURE), family="base.boiling")
    return NO_TEXT


def _check_uplift(below: _Below) -> Text:
    tight, water = below.tight, below.water
    lids = [upper for upper, lower in pairwise(below.strata) if upper.number in tight and lower.number not in tight]
    if not lids:
        return TEXT("no_lid")
    sheet = below.sheet.section("uplift_section", TEXT("uplift"))
    if water is None:
        return below.lacks_water(sheet, "uplift")
    sheet.note("uplift_rule", source=assumed(TEXT("balance"), TEXT("balance_assumed")))
    F, rows = below.factor(sheet, "uplift_factor", "F_u"), []
    for lid in lids:
        own = sheet.branch(f"layer_{lid.number}", lid.context, series="uplift")
        u = own.step("water_pressure", "u", water.weight * maximum(lid.bottom - water.table, 0), _PRESSURE)
        demand = own.step("factored_pressure", "u_d", F * u, _PRESSURE)
        weight = own.step("weight", "w", below.site.column.weight(below.structure.excavation, lid.bottom), _PRESSURE)
        rows.append((lid.context, demand, weight, own.check("uplift", demand, weight, family="base.uplift")))
    _tabulate(sheet, "uplift", rows)
    return NO_TEXT


def _check_heave(below: _Below) -> Text:
    structure, at_toe = below.structure, below.beside_the_wall()[-1]
    reach = max(structure.toe.si + SAME_DEPTH, structure.excavation.si + _HEAVE_REACH * structure.diameter.si)
    deeper = (
        lower for upper, lower in pairwise(below.strata) if lower.number > at_toe.number and upper.bottom.si < reach
    )
    clays = [each for each in (at_toe, *deeper) if each.number in below.tight or _is_clay(each)]
    if not clays:
        return TEXT("no_clay")
    sheet = below.sheet.section("heave_section", TEXT("heave"))
    sheet.note("heave_rule", source=assumed(TEXT("stability_number"), TEXT("stability_number_assumed")))
    limit, site, rows = below.factor(sheet, "heave_limit", "N_b"), below.site, []
    weights = (part.unit_weight * part.height for part in site.column.slices(SURFACE, structure.excavation))
    load = sheet.step("overburden", "σ_v", total([site.surcharge, *weights]), _PRESSURE)
    for clay in clays:
        assert clay.cohesion is not None, "cohesion has a default"
        own = sheet.branch(f"layer_{clay.number}", clay.context, series="heave")
        bearing = own.step("bearing", "q_b", limit * clay.cohesion, _PRESSURE)
        rows.append((clay.context, load, bearing, own.check("heave", load, bearing, family="base.heave")))
    _tabulate(sheet, "heave", rows)
    return NO_TEXT


def _is_clay(stratum: Stratum) -> bool:
    """Soft clay heaves, however its water is treated."""
    return stratum.friction_angle is not None and stratum.friction_angle.si < _CLAY_FRICTION


def _tabulate(sheet: Sheet, name: str, rows: Sequence[tuple[Text, Value, Value, Check]]) -> None:
    if len(rows) > 1:
        columns = [Column(value.title, value.symbol, value.unit) for value in rows[0][1:3]]
        worst = first_greatest(np.array([min(row[-1].severity, 1e9) for row in rows]))
        columns = [Column(TEXT("soil")), *columns, Column(TEXT("utilisation"))]
        sheet.table(f"{name}_table", columns, rows, emphasised=[worst], title=TEXT(name))
