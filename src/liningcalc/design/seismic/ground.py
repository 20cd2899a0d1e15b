"""The layers above the seismic base, and their stiffness."""

from dataclasses import dataclass
from fractions import Fraction

from liningcalc.case.seismic import site
from liningcalc.design.references import KANEKO
from liningcalc.trace.entries import Cell, Column, Input, Value
from liningcalc.trace.expression import constant
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_VELOCITY_AT_N_1 = {"sand": "80", "clay": "100"}


@dataclass(frozen=True)
class Layer:
    number: int
    name: Text
    thickness: Value
    """Of the part above the base."""
    bottom: Value
    unit_weight: Input
    poisson_ratio: Input
    velocity: Input | None
    n_value: Input | None
    soil: str | None

    @property
    def context(self) -> Text:
        return TEXT("layer", number=self.number)


@dataclass(frozen=True)
class Ground:
    depth: Input
    gravity: Input
    layers: tuple[Layer, ...]


@dataclass(frozen=True)
class Stiffness:
    velocity: Value
    shear_modulus: Value


def describe_ground(chapter: Sheet, ground: site.Ground) -> Ground:
    sheet = chapter.using(TEXT).under("ground").section("conditions")
    H = sheet.input("base_depth", "H", ground.base_depth)
    g = sheet.input("gravity", "g", Measure("9.80665", "m/s2"))
    layers: list[Layer] = []
    for number, layer in enumerate(ground.layers, start=1):
        if not layers or layers[-1].bottom.si < H.si - site.DEPTH_TOLERANCE:
            layers.append(_layer(sheet.unprinted(), number, layer, layers[-1].bottom if layers else None, H))
    fields = {"thickness": ("h", "m"), "bottom": ("z", "m"), "unit_weight": ("γ", "kN/m3"), "n_value": ("N", "")}
    fields |= {"velocity": ("V_s", "m/s"), "poisson_ratio": ("ν", "")}
    if len(typed := {layer.unit_weight.unit for layer in layers}) == 1:
        fields["unit_weight"] = ("γ", typed.pop())
    used = [name for name in fields if any(getattr(layer, name) is not None for layer in layers)]
    is_cut = sum(layer.thickness.si for layer in ground.layers) > H.si + site.DEPTH_TOLERANCE
    sheet.table(
        "layers",
        [Column(TEXT("number")), Column(TEXT("soil")), *(Column(TEXT(name), *fields[name]) for name in used)],
        ([Text.literal(str(layer.number)), layer.name, *(getattr(layer, name) for name in used)] for layer in layers),
        note=Text.joined(TEXT("layers_note"), *[TEXT("cut_note")] * is_cut, ja="", en=" "),
    )
    return Ground(H, g, tuple(layers))


def _layer(sheet: Sheet, number: int, layer: site.Layer, top: Value | None, H: Input) -> Layer:
    numbered = TEXT("layer", number=number)
    sheet = sheet.under(f"layers.{number}", numbered)
    h: Value
    if (0 if top is None else top.si) + layer.thickness.si > H.si + site.DEPTH_TOLERANCE:
        sheet.input("thickness", f"h'_{number}", layer.thickness)
        h = sheet.step("thickness_above_base", f"h_{number}", H if top is None else H - top, "m")
    else:
        h = sheet.input("thickness", f"h_{number}", layer.thickness)
    if layer.n_value and layer.soil:
        sheet.setting("soil", layer.key_of("soil"), layer.soil)
    return Layer(
        number,
        layer.name or (TEXT(f"soil_{layer.soil}") if layer.soil else numbered),
        h,
        sheet.step("bottom", f"z_{number}", h if top is None else top + h, "m"),
        sheet.input("unit_weight", f"γ_{number}", layer.unit_weight),
        sheet.input("poisson_ratio", f"ν_{number}", layer.poisson_ratio),
        sheet.input("velocity", f"V_s,{number}", layer.shear_wave_velocity) if layer.shear_wave_velocity else None,
        sheet.input("n_value", f"N_{number}", layer.n_value) if layer.n_value else None,
        layer.soil,
    )


def ground_stiffness(chapter: Sheet, ground: Ground) -> tuple[Stiffness, ...]:
    """The first layer of each sort is worked in full; the table has them all."""
    section = chapter.using(TEXT).under("ground").section("stiffness")
    section.note("linear", source=assumed(TEXT("as_given"), TEXT("no_reduction"), "ground.layers.shear_wave_velocity"))
    found, worked = [], set()
    rows: list[list[Cell]] = []
    for layer in ground.layers:
        n, sort = layer.number, layer.soil if layer.velocity is None else None
        sheet = (section.unprinted() if sort in worked else section).under(f"layers.{n}", layer.context)
        worked.add(sort)
        V_s: Value | None = layer.velocity
        if V_s is None:
            assert layer.n_value is not None and layer.soil is not None
            estimate = (constant(_VELOCITY_AT_N_1[layer.soil]) * layer.n_value ** Fraction(1, 3)).as_unit("m/s")
            V_s = sheet.step("velocity", f"V_s,{n}", estimate, "m/s", source=practice(TEXT(f"from_n_{layer.soil}")))
        source = KANEKO.table(1)
        G = sheet.step("shear_modulus", f"G_{n}", layer.unit_weight / ground.gravity * V_s**2, "kN/m2", source=source)
        E = sheet.step("elastic_modulus", f"E_{n}", 2 * (1 + layer.poisson_ratio) * G, "kN/m2", source=source)
        found.append(Stiffness(V_s, G))
        rows.append([Text.literal(str(n)), layer.name, V_s, G, E])
    if len(rows) > 1:
        values = (("velocity", "V_s", "m/s"), ("shear_modulus", "G", "kN/m2"), ("elastic_modulus", "E", "kN/m2"))
        columns = [Column(TEXT("number")), Column(TEXT("soil")), *(Column(TEXT(n), s, u) for n, s, u in values)]
        section.table("moduli", columns, rows)
    return tuple(found)
