"""The ground's movement in an earthquake, by the response displacement method (応答変位法)."""

from dataclasses import dataclass

import numpy as np

from liningcalc.case.actions.earthquake import Earthquake
from liningcalc.design.actions.action import Loaded
from liningcalc.design.drawing.labels import stated
from liningcalc.design.ground.layers import SURFACE, Slice
from liningcalc.design.ground.stiffness import kind_of_velocity, shear_wave_velocity
from liningcalc.trace.entries import Cell, Column, Input, Value
from liningcalc.trace.expression import PI, cos, maximum, sin, total
from liningcalc.trace.figure import Area, Axis, Label, Line, Mark, Panel, points
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
RESPONSE_DISPLACEMENT = practice(TEXT("method"))
_AT_THE_RING = assumed(TEXT("at_the_ring"), TEXT("at_the_ring_note"))


@dataclass(frozen=True)
class Level:
    id: str
    name: Text
    velocity: Value
    surface_displacement: Value
    strain: Value
    """Of the free ground in shear, at the tunnel's axis."""
    rigidity_ratio: Input | None
    """Of the lining, where this earthquake cracks it."""


@dataclass(frozen=True)
class GroundMotion:
    levels: tuple[Level, ...]
    shear_modulus: Value
    poisson_ratio: Value
    force_factor: Value
    layers: tuple[tuple[Slice, Value], ...]
    """Down to the base, each with its shear wave velocity at small strains."""
    period_factor: Value
    gravity: Value
    base_depth: Value
    axis_depth: Value


def describe_earthquake(given: Earthquake, loaded: Loaded) -> GroundMotion:
    """Japanese practice: the layers above the base sway as one uniform layer does in its first mode."""
    site, source, D = loaded.site, RESPONSE_DISPLACEMENT, loaded.ring.diameter
    assert site is not None, "the case model asks an earthquake for its ground"
    inputs = loaded.conditions.using(TEXT).under("earthquake").section("inputs")
    H = inputs.input("base_depth", "H_g", given.base_depth)
    typed = {"level_1": given.level_1_velocity, "level_2": given.level_2_velocity}
    velocities = {
        id: inputs.input("velocity", "S_v", each, title=TEXT("velocity").in_context(TEXT(id)))
        for id, each in typed.items()
        if each
    }
    alpha = inputs.input("period_factor", "α_D", given.period_factor, source=source)
    usual = assumed(NO_TEXT, TEXT("force_factor_note"), given.force_factor.key)
    factor = inputs.input("force_factor", "k_E", given.force_factor, source=usual)
    cracked = given.level_2_rigidity_ratio
    ratio = inputs.input("rigidity_ratio", "η_c", cracked) if cracked else None
    g = inputs.input("gravity", "g_0", Measure("9.8", "m/s2"))

    chapter = loaded.chapter.using(TEXT).under("earthquake")
    sheet, slices = chapter.section("ground"), site.column.slices(SURFACE, H)
    sheet.note("rule", source=source)
    layers = _layers(sheet, slices)
    T_G = sheet.step("ground_period", "T_G", total(4 * time for *_, time in layers), "s", source=source)
    T_s = sheet.step("period", "T_s", alpha * T_G, "s", source=source)
    gamma = sheet.step("mean_unit_weight", "γ_m", site.column.weight(SURFACE, H) / H, "kN/m3")
    V = sheet.step("mean_velocity", "V_DS", 4 * H / T_s, "m/s", source=source)
    G = sheet.step("shear_modulus", "G_D", gamma / g * V**2, "kN/m2", source=source)
    beside = [part.stratum.poisson_ratio for part in site.column.slices(site.cover, site.cover + D)]
    ratios = [each for each in beside if each is not None]
    nu = sheet.step("poisson_ratio", "ν_D", maximum(*ratios) if ratios[1:] else ratios[0], source=_AT_THE_RING)

    sheet = chapter.section("movement")
    z = sheet.step("axis_depth", "z_c", site.cover + D / 2, "m")
    levels = []
    for id, S_v in velocities.items():
        own = sheet.under(id, TEXT(id))
        U_0 = own.step("surface_displacement", "U_0", 2 / PI**2 * S_v * T_s, "mm", source=source)
        own.step("axis_displacement", "U_h", U_0 * cos(PI * z / (2 * H)), "mm", source=source)
        strain = own.step("strain", "γ_E", PI * U_0 / (2 * H) * sin(PI * z / (2 * H)), source=source)
        levels.append(
            Level(
                id,
                TEXT(id),
                S_v,
                U_0,
                strain,
                ratio if id == "level_2" and ratio is not None and ratio.si < 1 else None,
            )
        )
    sheet.figure("profile", _profile_panel(levels, H.si, z.si, D.si), height=70)
    return GroundMotion(tuple(levels), G, nu, factor, tuple(each[:2] for each in layers), alpha, g, H, z)


def _layers(sheet: Sheet, slices: list[Slice]) -> list[tuple[Slice, Value, Value]]:
    """Each with its velocity, and the time that a shear wave takes to cross it."""
    found, rows = list[tuple[Slice, Value, Value]](), list[list[Cell]]()
    for part in slices:
        layer, n = part.stratum, part.stratum.number
        own = sheet.under("layers").branch(str(n), layer.context, series=kind_of_velocity(layer))
        V_s = shear_wave_velocity(own, layer)
        h = own.step("height", f"H_{n}", layer.thickness if part.bottom is layer.bottom else part.height, "m")
        found.append((part, V_s, own.step("time", f"t_{n}", h / V_s, "s")))
        rows.append([Text.literal(str(n)), layer.name, h, V_s, found[-1][2]])
    columns = [Column(TEXT("number")), Column(TEXT("soil")), Column(TEXT("height"), "H", "m")]
    columns += [Column(TEXT("wave_velocity"), "V_s", "m/s"), Column(TEXT("time"), "t", "s")]
    if len(rows) > 1:
        sheet.table("layers", columns, rows)
    return found


def _profile_panel(levels: list[Level], H: float, z: float, D: float) -> Panel:
    depths, reach = np.linspace(0, H, 41), 1.25 * levels[-1].surface_displacement.value_in("mm")
    top, bottom = z - D / 2, z + D / 2
    marks: list[Mark] = [Area(((0, top), (reach, top), (reach, bottom), (0, bottom)), "medium", "thin", TEXT("tunnel"))]
    for level in levels:
        U_0 = level.surface_displacement.value_in("mm")
        line = points(U_0 * np.cos(np.pi * depths / (2 * H)), depths)
        marks.append(Line(line, "bold" if level.id == "level_2" else "dashed", level.name))
        marks.append(Label((U_0, 0.0), stated(level.surface_displacement)))
    x, y = (
        Axis(TEXT("displacement"), "mm", low=0.0, high=reach),
        Axis(TEXT("depth"), "m", reversed=True, low=0.0, high=H),
    )
    return Panel(tuple(marks), x=x, y=y)
