"""The ground around a tunnel, as design conditions."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from liningcalc.case.ground import Ground
from liningcalc.design.ground.borehole import describe_borehole
from liningcalc.design.ground.borehole_drawing import Silhouette
from liningcalc.design.ground.drawing import ground_section_panel
from liningcalc.design.ground.layers import (
    SIDE,
    STIFFNESS,
    STRENGTH,
    WEIGHT,
    SoilColumn,
    describe_layers,
    describe_water_weight,
    water_case_name,
)
from liningcalc.design.ring import Geometry
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Loosening:
    coefficient: Input
    minimum_ratio: Input


@dataclass(frozen=True)
class Site:
    cover: Value
    surcharge: Input
    lateral_coefficient: Input
    water_tables: dict[str, Input | None]
    water_unit_weight: Input
    is_separate: bool
    """Otherwise the earth's total weight stands for the water too."""
    is_hydrostatic: bool
    exceptions: frozenset[int]
    """The numbers of the layers whose water is treated the other way."""
    flotation_factor: Input | None
    """None in dry ground."""
    loosening: Loosening | None
    column: SoilColumn


def describe_site(chapter: Sheet, ground: Ground, ring: Geometry, *, is_shaken: bool = False) -> Site:
    """Write the ground round a tunnel, from the case."""
    sheet = chapter.using(TEXT).under("ground").section("ground")
    cover = sheet.input("cover", "H", ground.cover)
    site = describe_loading(
        sheet,
        ground,
        cover,
        lambda: describe_layers(sheet, ground.layers, (*loading_properties(ground), *STIFFNESS * is_shaken)),
    )
    panel = ground_section_panel(site.column, ring.diameter, ring.thickness, cover, site.surcharge, site.water_tables)
    sheet.figure("drawing", panel, height=105)
    radius = ring.diameter.si / 2
    describe_borehole(chapter, ground, Silhouette.tunnel(cover.si + radius, [(0.0, radius)]))
    return with_submerged_weights(sheet, site, ring.diameter)


def loading_properties(ground: Ground) -> tuple[str, ...]:
    """What the earth pressures read of each layer."""
    return (*(STRENGTH if ground.vertical_pressure == "loosening" else WEIGHT), *SIDE)


def with_submerged_weights(sheet: Sheet, site: Site, height: Value) -> Site:
    """Wherever the water meets a layer that weighs on a tunnel of this height."""
    if not (depths := [table.si for table in site.water_tables.values() if table is not None]):
        return site
    reach = site.cover.si + site.is_separate * height.si
    return replace(site, column=site.column.with_submerged_weights(sheet, site.water_unit_weight, min(depths), reach))


def describe_loading(sheet: Sheet, ground: Ground, cover: Value, layers: Callable[[], SoilColumn]) -> Site:
    """Write the surcharge, the water and the rule for the earth pressure, and then the `layers`."""
    sheet = sheet.using(TEXT)
    no_surcharge = assumed(NO_TEXT, TEXT("no_surcharge"), "ground.surcharge")
    surcharge = sheet.input("surcharge", "p_0", ground.surcharge, source=no_surcharge)
    lateral = sheet.input("lateral_coefficient", "λ", ground.lateral_coefficient)
    tables = {
        name: None if depth is None else _water_table(sheet, name, depth) for name, depth in ground.water_tables.items()
    }
    sheet.setting("water_pressure", "ground.water_pressure", ground.water_pressure)
    water_weight, is_separate = describe_water_weight(sheet, ground.water_unit_weight), ground.is_separate()
    flotation = loosening = None
    if is_separate:
        sheet.setting("water_distribution", "ground.water_distribution", ground.water_distribution)
    for number, layer in enumerate(ground.layers, start=1):
        if layer.water_pressure:
            own = sheet.under(f"layers.{number}", TEXT("layer", number=number))
            own.setting("water_pressure", layer.key_of("water_pressure"), layer.water_pressure)
    if not is_separate or ground.water_table is not None:
        no_margin = assumed(NO_TEXT, TEXT("no_margin"), "ground.flotation_factor")
        flotation = sheet.input("flotation_factor", "F_s", ground.flotation_factor, source=no_margin)
    sheet.setting("vertical_pressure", "ground.vertical_pressure", ground.vertical_pressure)
    if ground.vertical_pressure == "loosening":
        usual = assumed(NO_TEXT, TEXT("loosening_assumed"), "ground.loosening_coefficient")
        least = assumed(TEXT("lower_limit"), TEXT("minimum_assumed"), "ground.minimum_height_ratio")
        loosening = Loosening(
            sheet.input("loosening_coefficient", "K_0", ground.loosening_coefficient, source=usual),
            sheet.input("minimum_height_ratio", "n_0", ground.minimum_height_ratio, source=least),
        )
    if ground.water_pressure == "separate" and ground.water_table is None:
        sheet.note("no_water_table", tone="warning")
    if flooded := [table for table in tables.values() if table is not None and table.si < 0]:
        sheet.note("free_water", TEXT("free_water", level=min(flooded, key=lambda each: each.si)), tone="warning")
    others = frozenset(at for at, layer in enumerate(ground.layers, 1) if ground.is_separate(layer) != is_separate)
    water = (water_weight, is_separate, ground.water_distribution == "hydrostatic", others, flotation)
    return Site(cover, surcharge, lateral, tables, *water, loosening, layers())


def _water_table(sheet: Sheet, name: str, depth: Measure) -> Input:
    title = TEXT("water_table").in_context(water_case_name(name))
    return sheet.input("water_table", "H_w", depth, title=title)
