"""The layers above the seismic base, and their stiffness."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from liningcalc.case.seismic.site import SeismicGround
from liningcalc.design.ground.layers import STIFFNESS, Stratum, describe_layers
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
class ShakenGround:
    depth: Input
    gravity: Input
    layers: tuple[Stratum, ...]


@dataclass(frozen=True)
class SoilStiffness:
    velocity: Value
    shear_modulus: Value
    poisson_ratio: Value


def describe_ground(chapter: Sheet, ground: SeismicGround, reads: Sequence[str] = ()) -> ShakenGround:
    """Write the case's layers above the seismic base, with their stiffness and whatever else a method `reads`."""
    sheet = chapter.using(TEXT).under("ground").section("conditions")
    H = sheet.input("base_depth", "H", ground.base_depth)
    g = sheet.input("gravity", "g", Measure("9.80665", "m/s2"))
    return ShakenGround(H, g, describe_layers(sheet, ground.layers, (*reads, *STIFFNESS), H).strata)


def kind_of_velocity(layer: Stratum) -> str:
    """The same for layers whose velocities are found in the same way."""
    return str(layer.shear_wave_velocity is None and layer.soil)


def shear_wave_velocity(sheet: Sheet, layer: Stratum) -> Value:
    """As given, or as practice estimates it from the N value."""
    if layer.shear_wave_velocity is not None:
        return layer.shear_wave_velocity
    assert layer.n_value is not None and layer.soil is not None
    estimate = (constant(_VELOCITY_AT_N_1[layer.soil]) * layer.n_value ** Fraction(1, 3)).as_unit("m/s")
    source = practice(TEXT(f"from_n_{layer.soil}"))
    return sheet.using(TEXT).step("velocity", f"V_s,{layer.number}", estimate, "m/s", source=source)


def ground_stiffness(chapter: Sheet, ground: ShakenGround) -> tuple[SoilStiffness, ...]:
    """Kaneko et al., table 1: from the shear wave velocity, which practice estimates from N where it is not given."""
    section = chapter.using(TEXT).under("ground").section("stiffness")
    section.note("linear", source=assumed(TEXT("as_given"), TEXT("no_reduction"), "ground.layers.shear_wave_velocity"))
    found = []
    rows: list[list[Cell]] = []
    for layer in ground.layers:
        n, nu = layer.number, layer.poisson_ratio
        assert nu is not None, "the case model asks a seismic case for Poisson's ratios"
        sheet = section.under("layers").branch(str(n), layer.context, series=f"stiffness {kind_of_velocity(layer)}")
        V_s, source = shear_wave_velocity(sheet, layer), KANEKO.table(1)
        G = sheet.step("shear_modulus", f"G_{n}", layer.unit_weight / ground.gravity * V_s**2, "kN/m2", source=source)
        E = sheet.step("elastic_modulus", f"E_{n}", 2 * (1 + nu) * G, "kN/m2", source=source)
        found.append(SoilStiffness(V_s, G, nu))
        rows.append([Text.literal(str(n)), layer.name, V_s, G, E])
    if len(rows) > 1:
        values = (("velocity", "V_s", "m/s"), ("shear_modulus", "G", "kN/m2"), ("elastic_modulus", "E", "kN/m2"))
        columns = [Column(TEXT("number")), Column(TEXT("soil")), *(Column(TEXT(n), s, u) for n, s, u in values)]
        section.table("moduli", columns, rows)
    return tuple(found)
