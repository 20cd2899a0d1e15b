"""Layered ground as inputs of the record, cut into slices of one unit weight."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from liningcalc.case.ground import SAME_DEPTH, Layer
from liningcalc.trace.entries import Column, Input, Value
from liningcalc.trace.expression import Expr, as_expr, total
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
SURFACE = as_expr(0)
_THINNEST_SLICE = 1e-9
_PROPERTIES = {
    "submerged_unit_weight": ("γ'", "kN/m3"),
    "cohesion": ("c", "kN/m2"),
    "friction_angle": ("φ", "deg"),
    "lateral_coefficient": ("λ", ""),
    "n_value": ("N", ""),
    "shear_wave_velocity": ("V_s", "m/s"),
    "poisson_ratio": ("ν", ""),
}
WEIGHT = ("submerged_unit_weight",)
SIDE = ("lateral_coefficient",)
STRENGTH = (*WEIGHT, "cohesion", "friction_angle")
STIFFNESS = ("n_value", "shear_wave_velocity", "poisson_ratio")
_NO_COHESION = assumed(TEXT("safe_side"), TEXT("no_cohesion"), "ground.layers.cohesion")
"""The source of the one property that has a default."""


@dataclass(frozen=True)
class Stratum:
    number: int
    name: Text
    thickness: Value
    bottom: Value
    unit_weight: Input
    submerged_unit_weight: Value | None = None
    cohesion: Input | None = None
    friction_angle: Input | None = None
    lateral_coefficient: Input | None = None
    n_value: Input | None = None
    shear_wave_velocity: Input | None = None
    poisson_ratio: Input | None = None
    soil: str | None = None

    @property
    def context(self) -> Text:
        return TEXT("layer", number=self.number)


@dataclass(frozen=True)
class Slice:
    stratum: Stratum
    top: Expr
    bottom: Expr
    is_submerged: bool

    @property
    def height(self) -> Expr:
        return self.bottom if self.top is SURFACE else self.bottom - self.top

    @property
    def unit_weight(self) -> Value:
        weight = self.stratum.submerged_unit_weight if self.is_submerged else self.stratum.unit_weight
        assert weight is not None, "the case model asks for submerged weights wherever they are used"
        return weight


@dataclass(frozen=True)
class SoilColumn:
    strata: tuple[Stratum, ...]
    submerged_from: Expr | None = None
    """The depth below which submerged weights apply. None gives total weights throughout."""
    holds: Callable[[Any], bool] = bool
    """A trial sheet's, where that depth stands for many at once."""

    def slices(self, top: Expr, bottom: Expr) -> list[Slice]:
        """The soil between two depths, cut at layer boundaries and at the water table."""
        found, water = [], self.submerged_from
        depth = math.inf if water is None else water.si
        for stratum in self.strata:
            end = stratum.bottom if stratum.bottom.si < bottom.si - _THINNEST_SLICE else bottom
            cuts_here = self.holds((top.si + _THINNEST_SLICE < depth) & (depth < end.si - _THINNEST_SLICE))
            for cut in (water, end) if cuts_here and water is not None else (end,):
                if self.holds(cut.si - top.si > _THINNEST_SLICE):
                    found.append(Slice(stratum, top, cut, self.holds(top.si + cut.si > 2 * depth)))
                    top = cut
        return found

    def weight(self, top: Expr, bottom: Expr) -> Expr:
        """The weight of soil between two depths, per unit area."""
        return total(part.unit_weight * part.height for part in self.slices(top, bottom))

    def with_submerged_weights(self, sheet: Sheet, water: Value, top: float, bottom: float) -> "SoilColumn":
        """Assumed: a layer between these depths with no submerged weight has its total weight less that of water."""
        strata = list(self.strata)
        for at, each in enumerate(strata):
            is_between = each.bottom.si > top and each.bottom.si - each.thickness.si < bottom
            if each.submerged_unit_weight is None and is_between:
                own = sheet.using(TEXT).under("layers").branch(str(each.number), each.context, series="submerged")
                weight = own.step("submerged_unit_weight", f"γ'_{each.number}", each.unit_weight - water, "kN/m3")
                strata[at] = replace(each, submerged_unit_weight=weight)
        return replace(self, strata=tuple(strata))


def describe_layers(
    sheet: Sheet, layers: Sequence[Layer], reads: Sequence[str], base: Value | None = None
) -> SoilColumn:
    """Write the case's table of layers, with the properties that a method `reads`, down to any seismic base."""
    sheet = sheet.using(TEXT)
    strata: list[Stratum] = []
    for number, layer in enumerate(layers, start=1):
        top = strata[-1].bottom if strata else None
        if base is None or top is None or top.si < base.si - SAME_DEPTH:
            strata.append(_stratum(sheet.under("layers"), number, layer, top, reads, base))
    fields = {"thickness": ("h", "m"), "bottom": ("z", "m"), "unit_weight": ("γ", "kN/m3"), **_PROPERTIES}
    if base is not None and len(typed := {stratum.unit_weight.unit for stratum in strata}) == 1:
        fields["unit_weight"] = ("γ", typed.pop())
    used = [name for name in fields if any(getattr(stratum, name) is not None for stratum in strata)]
    is_cut = base is not None and sum(layer.thickness.si for layer in layers) > base.si + SAME_DEPTH
    sheet.table(
        "layers",
        [Column(TEXT("number")), Column(TEXT("soil")), *(Column(TEXT(name), *fields[name]) for name in used)],
        ([Text.literal(str(s.number)), s.name, *(getattr(s, name) for name in used)] for s in strata),
        note=Text.joined(TEXT("layers_note"), *[TEXT("cut_note")] * is_cut, ja="", en=" "),
    )
    return SoilColumn(tuple(strata))


def _stratum(
    sheet: Sheet, number: int, layer: Layer, top: Value | None, reads: Sequence[str], base: Value | None
) -> Stratum:
    sheet = sheet.branch(str(number), TEXT("layer", number=number))
    is_cut = base is not None and (0 if top is None else top.si) + layer.thickness.si > base.si + SAME_DEPTH
    h: Value = sheet.input("thickness", f"h'_{number}" if is_cut else f"h_{number}", layer.thickness)
    if base is not None and is_cut:
        h = sheet.step("thickness_above_base", f"h_{number}", base if top is None else base - top, "m")
    bottom = sheet.step("bottom", f"z_{number}", h if top is None else top + h, "m")
    weight, given = sheet.input("unit_weight", f"γ_{number}", layer.unit_weight), {}
    for name in (name for name in reads if getattr(layer, name) is not None):
        symbol = _PROPERTIES[name][0] + ("," if "_" in _PROPERTIES[name][0] else "_") + str(number)
        given[name] = sheet.input(name, symbol, getattr(layer, name), source=_NO_COHESION)
    if "n_value" in given and layer.soil:
        sheet.setting("soil", layer.key_of("soil"), layer.soil)
    title = layer.name or (TEXT(f"soil_{layer.soil}") if layer.soil else TEXT("layer", number=number))
    return Stratum(number, title, h, bottom, weight, soil=layer.soil, **given)


def describe_water_weight(sheet: Sheet, unit_weight: Measure) -> Input:
    """Write it from the case. The default is assumed."""
    source = assumed(NO_TEXT, TEXT("water_weight_assumed", value=unit_weight.text), unit_weight.key)
    return sheet.using(TEXT).input("water_unit_weight", "γ_w", unit_weight, source=source)


def water_case_name(name: str) -> Text:
    """The name of a water table's load case. The only one, `main`, needs none."""
    if name == "main":
        return NO_TEXT
    return TEXT(f"water_{name}") if name in ("high", "low") else Text.literal(name)
