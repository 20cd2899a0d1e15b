"""Layered ground as inputs of the record, cut into slices of one unit weight."""

from collections.abc import Sequence
from dataclasses import dataclass

from liningcalc.case.ground import Layer
from liningcalc.trace.entries import Column, Input, Value
from liningcalc.trace.expression import Expr, as_expr, total
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
SURFACE = as_expr(0)
_THINNEST_SLICE = 1e-9


@dataclass(frozen=True)
class Stratum:
    number: int
    name: Text
    thickness: Input
    bottom: Value
    unit_weight: Input
    submerged_unit_weight: Input | None
    cohesion: Input | None
    friction_angle: Input | None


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
    def unit_weight(self) -> Input:
        weight = self.stratum.submerged_unit_weight if self.is_submerged else self.stratum.unit_weight
        assert weight is not None, "the case model asks for submerged weights wherever they are used"
        return weight


@dataclass(frozen=True)
class SoilColumn:
    strata: tuple[Stratum, ...]
    submerged_from: Expr | None = None
    """The depth below which submerged weights apply. None gives total weights throughout."""

    def slices(self, top: Expr, bottom: Expr) -> list[Slice]:
        """The soil between two depths, cut at layer boundaries and at the water table."""
        found, water = [], self.submerged_from
        for stratum in self.strata:
            end = stratum.bottom if stratum.bottom.si < bottom.si - _THINNEST_SLICE else bottom
            cuts_here = water is not None and top.si + _THINNEST_SLICE < water.si < end.si - _THINNEST_SLICE
            for cut in (water, end) if cuts_here and water is not None else (end,):
                if cut.si - top.si > _THINNEST_SLICE:
                    found.append(Slice(stratum, top, cut, water is not None and top.si + cut.si > 2 * water.si))
                    top = cut
        return found

    def weight(self, top: Expr, bottom: Expr) -> Expr:
        """The weight of soil between two depths, per unit area."""
        return total(part.unit_weight * part.height for part in self.slices(top, bottom))


def describe_layers(sheet: Sheet, layers: Sequence[Layer], *, with_strength: bool) -> SoilColumn:
    """Write the table of layers. Cohesion and friction enter the record only where a method uses them."""
    sheet = sheet.using(TEXT)
    strata: list[Stratum] = []
    for number, layer in enumerate(layers, start=1):
        strata.append(_stratum(sheet.unprinted(), number, layer, strata[-1].bottom if strata else None, with_strength))
    fields = {
        "thickness": ("h", "m"),
        "bottom": ("z", "m"),
        "unit_weight": ("γ", "kN/m3"),
        "submerged_unit_weight": ("γ'", "kN/m3"),
        "cohesion": ("c", "kN/m2"),
        "friction_angle": ("φ", "deg"),
    }
    used = [name for name in fields if any(getattr(stratum, name) is not None for stratum in strata)]
    sheet.table(
        "layers",
        [Column(TEXT("number")), Column(TEXT("soil")), *(Column(TEXT(name), *fields[name]) for name in used)],
        ([Text.literal(str(s.number)), s.name, *(getattr(s, name) for name in used)] for s in strata),
        note=TEXT("layers_note"),
    )
    return SoilColumn(tuple(strata))


def _stratum(sheet: Sheet, number: int, layer: Layer, top: Value | None, with_strength: bool) -> Stratum:
    numbered = TEXT("layer", number=number)
    sheet = sheet.under(f"layers.{number}", numbered)

    def optional(name: str, symbol: str, measure: Measure | None) -> Input | None:
        return None if measure is None else sheet.input(name, f"{symbol}_{number}", measure)

    thickness = sheet.input("thickness", f"h_{number}", layer.thickness)
    no_cohesion = assumed(TEXT("safe_side"), TEXT("no_cohesion"), "ground.layers.cohesion")
    return Stratum(
        number,
        layer.name or numbered,
        thickness,
        sheet.step("bottom", f"z_{number}", thickness if top is None else top + thickness, "m"),
        sheet.input("unit_weight", f"γ_{number}", layer.unit_weight),
        optional("submerged_unit_weight", "γ'", layer.submerged_unit_weight),
        sheet.input("cohesion", f"c_{number}", layer.cohesion, source=no_cohesion) if with_strength else None,
        optional("friction_angle", "φ", layer.friction_angle if with_strength else None),
    )


def describe_water_weight(sheet: Sheet, unit_weight: Measure) -> Input:
    return sheet.using(TEXT).input("water_unit_weight", "γ_w", unit_weight, source=practice(TEXT("usual_value")))


def water_case_name(name: str) -> Text:
    """The name of a water table's load case. The only one, `main`, needs none."""
    if name == "main":
        return NO_TEXT
    return TEXT(f"water_{name}") if name in ("high", "low") else Text.literal(name)
