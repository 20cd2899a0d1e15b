"""Lateral pressure on a shaft's wall, at every depth where its straight line breaks and at the depths asked for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from liningcalc.case.ground import SAME_DEPTH
from liningcalc.design.ground.layers import SURFACE
from liningcalc.design.structures.shaft.drawing import depth_axis, level_marks
from liningcalc.design.structures.shaft.site import Site, Soil
from liningcalc.design.structures.shaft.structure import Structure
from liningcalc.trace.entries import Cell, Column, Step, Table, Value
from liningcalc.trace.expression import Expr, maximum, sqrt, total
from liningcalc.trace.figure import Area, Axis, Line, Panel, Point
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_AT_REST = practice(TEXT("at_rest"))
_PRESSURE = "kN/m2"

Faces = tuple[Step, Step]
"""The lengths of the wall's outer and inner faces, over that of its centroid line."""


@dataclass(frozen=True)
class Level:
    """One depth in one layer. A layer boundary is two levels, one for each side."""

    id: str
    name: Text
    soil: Soil
    depth: Step
    vertical: Step
    earth: Step
    water: Step | None
    inside: Step | None
    reserve: Step | None
    """What the ground inside can add to its pressure before it yields."""
    net: Step
    uneven: Step


@dataclass(frozen=True)
class Profile:
    levels: list[Level]
    table: Table
    """It cites every level's depth and pressures, so an analysis names it as its input."""
    faces: Faces | None


def work_out_pressures(chapter: Sheet, site: Site, structure: Structure, chosen: Sequence[Value]) -> Profile:
    """Earth pressure at rest and water, as in practice. The uneven share is assumed."""
    sheet = chapter.using(TEXT).under("loads")
    overview = sheet.section("lateral")
    overview.note("rule", source=_AT_REST)
    overview.note("uneven_rule", source=assumed(TEXT("uneven"), TEXT("uneven_assumed")))
    faces = _faces(overview, structure) if site.pressure_on.value == "faces" else None
    levels = [_level(sheet, site, structure, faces, *place) for place in _places(site, structure, chosen)]
    if site.pressure_on.value == "centroid":
        overview.note("on_centroid", tone="warning")
    _draw(overview, levels, structure)
    return Profile(levels, tabulate_pressures(overview, levels), faces)


def pressures_while_digging(
    sheet: Sheet, site: Site, structure: Structure, profile: Profile, depth: Value
) -> list[Level]:
    """As for the finished shaft, with the formation at a lesser depth."""
    sheet, dug = sheet.using(TEXT), replace(structure, excavation=depth)
    return [_level(sheet, site, dug, profile.faces, *place) for place in _places(site, dug, ())]


def _faces(sheet: Sheet, structure: Structure) -> Faces:
    sheet.note("on_faces")
    D, R, h = structure.diameter, structure.radius, structure.thickness
    return sheet.step("outer_face", "r_o", (D + 2 * h) / (2 * R)), sheet.step("inner_face", "r_i", D / (2 * R))


def _places(site: Site, structure: Structure, chosen: Sequence[Value]) -> Iterator[tuple[str, Text, Soil, Expr]]:
    within = [("formation", TEXT("formation"), structure.excavation)]
    within += [("water_table", TEXT("water_table"), site.water_table)] if site.water_table is not None else []
    named = [*within, *((f"chosen_{i}", TEXT("chosen", number=i), depth) for i, depth in enumerate(chosen, 1))]
    top = SURFACE
    for soil in site.soils:
        number, is_last = soil.stratum.number, soil is site.soils[-1]
        bottom, last = structure.toe if is_last else soil.stratum.bottom, top.si
        yield f"layer_{number}_top", TEXT("top", number=number), soil, top
        for id, name, depth in sorted(named, key=lambda place: round(place[2].si, 6)):
            if last + SAME_DEPTH < depth.si < bottom.si - SAME_DEPTH:
                yield id, name, soil, depth
                last = depth.si
        yield (
            *(("toe", TEXT("toe")) if is_last else (f"layer_{number}_bottom", TEXT("bottom", number=number))),
            soil,
            bottom,
        )
        top = bottom


def _level(
    chapter: Sheet, site: Site, structure: Structure, faces: Faces | None, id: str, name: Text, soil: Soil, depth: Expr
) -> Level:
    sheet = chapter.branch(id, name).section("working", TEXT("working").in_context(name))
    column, K = site.column_for(soil), soil.lateral_coefficient
    z = sheet.step("depth", "z", depth, "m", decimals=2)
    weights = (part.unit_weight * part.height for part in column.slices(SURFACE, z))
    vertical = sheet.step("vertical", "σ_v", total([site.surcharge, *weights]), _PRESSURE)
    table, gamma_w, water = site.water_table, site.water_weight, None
    at_rest, source = K * vertical, _AT_REST
    if not soil.is_separate and table is not None and gamma_w is not None and at_rest.si < (gamma_w * (z - table)).si:
        # A coefficient for effective stress, used on total stress, can press less than the ground water does.
        at_rest, source = maximum(at_rest, gamma_w * (z - table)), assumed(TEXT("floor"), TEXT("floor_assumed"))
    earth = sheet.step("earth", "p_e", at_rest, _PRESSURE, source=source)
    if soil.is_separate and table is not None and gamma_w is not None:
        water = sheet.step("water", "p_w", gamma_w * maximum(z - table, 0), _PRESSURE)
    outside = earth if water is None else earth + water

    inside = reserve = None
    z_e, K_p, c = structure.excavation, soil.passive_coefficient, soil.stratum.cohesion
    if z_e.si - SAME_DEPTH < z.si and z_e.si + SAME_DEPTH < min(soil.stratum.bottom.si, structure.toe.si):
        source = assumed(TEXT("inside"), TEXT("inside_assumed"))
        below = sheet.step("vertical_inside", "σ_v,i", column.weight(z_e, z), _PRESSURE)
        at_rest = K * below
        if water is not None and table is not None and gamma_w is not None:
            at_rest += gamma_w * maximum(z - maximum(z_e, table), 0)
        inside = sheet.step("inside", "p_i", at_rest, _PRESSURE, source=source)
        if K_p is not None and c is not None:
            passive = maximum((K_p - K) * below + 2 * c * sqrt(K_p), 0)
            reserve = sheet.step("reserve", "p_r", passive, _PRESSURE, source=K_p.source)
    pushing = outside if faces is None else faces[0] * outside
    resisting = inside if inside is None or faces is None else faces[1] * inside
    net = sheet.step("net", "p", pushing if resisting is None else pushing - resisting, _PRESSURE)
    uneven = sheet.step("uneven", "Δq", site.uneven_share * pushing, _PRESSURE)
    return Level(id, name, soil, z, vertical, earth, water, inside, reserve, net, uneven)


def tabulate_pressures(sheet: Sheet, levels: Sequence[Level], title: Text | None = None) -> Table:
    """One row for each level."""
    symbols = {
        "vertical": "σ_v",
        "earth": "p_e",
        "water": "p_w",
        "inside": "p_i",
        "net": "p",
        "uneven": "Δq",
        "reserve": "p_r",
    }
    used = [name for name in symbols if any(getattr(level, name) is not None for level in levels)]
    columns = [Column(TEXT("level")), Column(TEXT("depth"), "z", "m")]
    columns += [Column(TEXT(f"{name}_column"), symbols[name], _PRESSURE) for name in used]
    rows: list[list[Cell]] = [[level.name, level.depth, *(getattr(level, name) for name in used)] for level in levels]
    return sheet.using(TEXT).table("table", columns, rows, note=TEXT("table_note"), title=title)


def _draw(sheet: Sheet, levels: Sequence[Level], structure: Structure) -> None:
    def profile(*names: str) -> tuple[Point, ...]:
        values = ([getattr(level, name) for name in names] for level in levels)
        sums = (sum(value.si for value in each if value is not None) / 1e3 for each in values)
        return tuple(zip(sums, (level.depth.si for level in levels), strict=True))

    net, outside = profile("net"), profile("earth", "water")
    marks = (
        Area(((0.0, 0.0), *net, (0.0, structure.toe.si)), "light", "none"),
        Line(outside, "solid", TEXT("outside")),
        Line(profile("water"), "dashed", TEXT("water")),
        Line(net, "bold", TEXT("net")),
        Line(profile("uneven"), "dash-dot", TEXT("uneven")),
        *level_marks(structure, 0.0, max(pressure for pressure, _ in (*outside, *net)), labelled=True),
    )
    sheet.figure(
        "profile", Panel(marks, x=Axis(TEXT("pressure"), _PRESSURE, low=0.0), y=depth_axis(structure)), height=100
    )
