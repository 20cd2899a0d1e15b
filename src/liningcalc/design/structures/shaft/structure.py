"""A shaft's shape, wall and base slab, as inputs of the record."""

from dataclasses import dataclass

from liningcalc.case.shaft import BaseSlab, Shaft, ShaftWall
from liningcalc.trace.entries import Input, Setting, Step, Value
from liningcalc.trace.expression import PI, tan
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_HIGHEST_SLAB = 0.25
"""Of the diameter, above the formation: the middle of a slab half as thick as the shaft is wide."""


@dataclass(frozen=True)
class Structure:
    diameter: Input
    excavation: Value
    toe: Input
    panels: Input
    sides_per_panel: tuple[Input, Input]
    thickness: Input
    width: Input
    """Of the strips that are checked."""
    modulus: Input
    poisson_ratio: Input
    unit_weight: Input
    radius: Step
    """From the centre to the centroid line, in the middle of a side."""
    sides: Step
    side_length: Step


@dataclass(frozen=True)
class Slab:
    support: Setting
    depth: Value
    stiffness: Input | None
    share: Input


def describe_structure(sheet: Sheet, shaft: Shaft, wall: ShaftWall) -> Structure:
    """Write the shaft and its wall, from the case."""
    sheet = sheet.using(TEXT)
    D = sheet.input("inner_diameter", "D_i", shaft.inner_diameter)
    excavation = sheet.input("excavation_depth", "z_e", shaft.excavation_depth)
    toe = sheet.input("wall_depth", "z_t", shaft.wall_depth)
    n = sheet.input("panels", "n_p", shaft.panels)
    if isinstance(shaft.sides_per_panel, tuple):
        first = sheet.input("primary_sides", "s_1", shaft.sides_per_panel[0])
        second = sheet.input("secondary_sides", "s_2", shaft.sides_per_panel[1])
    else:
        first = second = sheet.input("sides_per_panel", "s", shaft.sides_per_panel)
    h = sheet.input("thickness", "h", wall.thickness)
    b = sheet.input("width", "b", Measure("1000", "mm"))
    assert wall.concrete.elastic_modulus is not None
    E = sheet.input("elastic_modulus", "E_c", wall.concrete.elastic_modulus)
    nu, unit_weight = (
        sheet.input(name, symbol, given, source=assumed(NO_TEXT, TEXT(f"{name}_assumed", value=given.text), given.key))
        for name, symbol, given in (
            ("poisson_ratio", "ν_c", wall.poisson_ratio),
            ("unit_weight", "γ_L", wall.unit_weight),
        )
    )
    R = sheet.step("radius", "R", (D + h) / 2, "m")
    sides = sheet.step("sides", "n_s", n * first if first is second else n * (first + second) / 2, decimals=0)
    L = sheet.step("side_length", "L", 2 * R * tan(PI / sides), "m")
    return Structure(D, excavation, toe, n, (first, second), h, b, E, nu, unit_weight, R, sides, L)


def describe_slab(sheet: Sheet, given: BaseSlab, structure: Structure) -> Slab | None:
    """Write the base slab, from the case."""
    sheet = sheet.using(TEXT)
    support = sheet.setting("support", given.key_of("support"), given.support)
    if given.support == "none":
        return None
    depth = sheet.input("slab_depth", "z_s", given.depth) if given.depth else structure.excavation
    if structure.excavation.si - depth.si > _HIGHEST_SLAB * structure.diameter.si:
        sheet.note("high_slab", TEXT("high_slab", depth=depth, formation=structure.excavation), tone="warning")
    stiffness = sheet.input("slab_stiffness", "K_b", given.stiffness) if given.stiffness else None
    all_of_it = assumed(TEXT("safe_side"), TEXT("share_assumed"), given.share_after_casting.key)
    return Slab(support, depth, stiffness, sheet.input("share", "η", given.share_after_casting, source=all_of_it))
