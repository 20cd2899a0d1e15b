"""The size of a reinforced section, and where its bars lie."""

from dataclasses import dataclass
from functools import cached_property

from liningcalc.case.bars import BarSet
from liningcalc.case.rc import BarLayer, Face, Reinforcement
from liningcalc.mechanics.rc_section import RcSection
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, total
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
JIS_BARS = practice(TEXT("jis_bars"))
FACES: tuple[Face, Face] = ("inner", "outer")


def opposite(face: Face) -> Face:
    """The other face."""
    return "outer" if face == "inner" else "inner"


@dataclass(frozen=True)
class Layer:
    id: str
    tag: str
    """The subscript of its symbols."""
    name: Text
    face: Face
    area: Value
    cover: Value
    """From its own face to its centre."""
    depth: Value
    """From the other face."""

    def depth_from(self, face: Face) -> Value:
        return self.cover if face == self.face else self.depth


@dataclass(frozen=True)
class Bars(Layer):
    given: BarLayer
    amount: Value
    """Their number, or their pitch."""


@dataclass(frozen=True)
class Shape:
    width: Value
    thickness: Value
    layers: tuple[Layer, ...]

    @cached_property
    def section(self) -> RcSection:
        areas, depths = zip(*((layer.area.si, layer.depth_from("outer").si) for layer in self.layers), strict=True)
        return RcSection(self.width.si, self.thickness.si, areas, depths)

    @property
    def values(self) -> list[Value]:
        return [self.width, self.thickness, *(value for each in self.layers for value in (each.area, each.cover))]

    def tension_steel(self, sheet: Sheet, face: Face) -> tuple[Value, Value]:
        """Area and effective depth with `face` in tension. A face with no bars of its own has only the other's."""
        layers = [layer for layer in self.layers if layer.face == face] or self.layers
        steel = [(layer.area, layer.depth_from(opposite(face))) for layer in layers]
        if len(steel) == 1:
            return steel[0]
        area = sheet.step("tension_area", "A_t", total(area for area, _ in steel), "mm2")
        return area, sheet.step("effective_depth", "d", total(each * depth for each, depth in steel) / area, "mm")


def describe_bars(sheet: Sheet, given: Reinforcement, thickness: Value, width: Value) -> tuple[Bars, ...]:
    """Write each layer from the case, with the areas of JIS bars."""
    sheet = sheet.using(TEXT)
    typed = []
    for face in FACES:
        layers = given.layers(face)
        for number, layer in enumerate(layers, 1):
            suffix = "" if len(layers) == 1 else str(number)
            name = TEXT(f"{face}_layer", number=number) if suffix else TEXT(face)
            id, tag = f"{face}_{number}", f"{face[0]}{suffix}"
            amount, one = count_bars(sheet.under(id), layer.bars, layer.key_of("bars"), tag, name)
            cover = sheet.input("cover", f"a_{tag}", layer.centre_cover, title=TEXT("cover", bars=name))
            typed.append((id, tag, name, face, layer, amount, one, cover))
    described = []
    for id, tag, name, face, layer, amount, one, cover in typed:
        area = area_of(sheet.under(id), f"A_s,{tag}", layer.bars, amount, one, width, name)
        depth = sheet.under(id).step("depth", f"d_{tag}", thickness - cover, "mm", title=TEXT("depth", bars=name))
        described.append(Bars(id, tag, name, face, area, cover, depth, layer, amount))
    return tuple(described)


def count_bars(sheet: Sheet, bars: BarSet, key: str, tag: str, name: Text) -> tuple[Value, Value]:
    """Write the bars down as inputs: their number or pitch, and the area of one."""
    count, typed = Measure(str(bars.count)), str(bars)
    title = TEXT("pitch" if bars.pitch else "count", bars=name, typed=typed)
    given = bars.pitch or count
    symbol = f"p_{tag}" if bars.pitch else f"m_{tag}"
    amount = sheet.input("amount", symbol, Measure(given.text, given.unit, key), title=title)
    title = TEXT("bar_area", size=bars.size)
    return amount, sheet.input("bar_area", f"A_1,{tag}", bars.bar_area, source=JIS_BARS, title=title)


def area_of(sheet: Sheet, symbol: str, bars: BarSet, amount: Value, one: Value, width: Value, name: Text) -> Step:
    """Of a layer of JIS bars, from its count or its pitch."""
    area: Expr = one * width / amount if bars.pitch else amount * one
    return sheet.step("area", symbol, area, "mm2", title=TEXT("area", bars=name))
