"""The section that carries the ring's forces: the main girders with their effective skin, new and corroded."""

from dataclasses import dataclass

from liningcalc.case.steel.section import Ribbed
from liningcalc.design.ring import describe_width
from liningcalc.trace.entries import Input, Step, Value
from liningcalc.trace.expression import Expr, maximum, minimum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
_EFFECTIVE = assumed(TEXT("effective"), TEXT("effective_note"))
_HOLES = assumed(TEXT("bolt_holes"), TEXT("holes_note"))


@dataclass(frozen=True)
class Plates:
    """The dimensions as they are made, and what corrosion takes of them."""

    depth: Value
    width: Input
    skin: Input
    count: Input
    edge: Input
    middle: Input | None
    outer_loss: Input
    inner_loss: Input

    @property
    def corrodes(self) -> bool:
        return bool(self.outer_loss.si or self.inner_loss.si)

    def thinned(self, plate: Expr) -> Expr:
        """A plate inside the tunnel loses metal from both of its faces."""
        return plate - 2 * self.inner_loss if self.inner_loss.si else plate


@dataclass(frozen=True)
class Shape:
    """Of one whole ring's width. Depths are from the outer face that is left."""

    skin: Value
    thinnest: Expr
    """Of the girders."""
    webs: Step
    """The thickness of all the girders together."""
    web_height: Step
    effective_width: Step
    area: Step
    outer: Step
    inner: Step
    """From the centroid to each face."""
    second_moment: Step


def describe_plates(inputs: Sheet, given: Ribbed, thickness: Value) -> Plates:
    """Write the dimensions from the case. The default corrosion is assumed."""
    sheet, girders, lost = inputs.using(TEXT), given.girders, given.corrosion
    width, skin = describe_width(sheet, given.width), sheet.input("skin", "t_s0", given.skin.thickness)
    count, edge = sheet.input("count", "n_g", girders.count), sheet.input("edge", "t_g0", girders.thickness)
    middle = sheet.input("middle", "t_m0", girders.middle_thickness or girders.thickness) if count.si > 2 else None
    outer, inner = (
        sheet.input(name, symbol, each, source=assumed(NO_TEXT, TEXT(f"{name}_note"), each.key))
        for name, symbol, each in (("outer_loss", "c_o", lost.outer), ("inner_loss", "c_i", lost.inner))
    )
    return Plates(thickness, width, skin, count, edge, middle, outer, inner)


def work_out_shapes(corroded: Sheet, new: Sheet, plates: Plates) -> tuple[Shape, Shape]:
    """Beam theory, with an assumed effective width: after corrosion, and as made."""
    sheet, p = corroded.using(TEXT), plates
    h_w = sheet.step("web_height", "h_w", p.depth - p.skin, "mm")
    if not p.corrodes:
        shape = _shape(sheet, p, "", h_w, p.skin, p.edge, p.middle)
        return shape, shape
    t_s = sheet.step("skin_left", "t_s", p.skin - p.outer_loss - p.inner_loss, "mm")
    edge, middle = (
        sheet.step(f"{name}_left", symbol, p.thinned(made), "mm") if made is not None and p.inner_loss.si else made
        for name, symbol, made in (("edge", "t_g", p.edge), ("middle", "t_m", p.middle))
    )
    assert edge is not None
    return _shape(sheet, p, "", h_w, t_s, edge, middle), _shape(new.using(TEXT), p, "0", h_w, p.skin, p.edge, p.middle)


def _shape(sheet: Sheet, plates: Plates, mark: str, h_w: Step, t_s: Value, edge: Value, middle: Value | None) -> Shape:
    webs, skin = 2 * edge, 2 * _at_least(25 * t_s, edge)
    if middle is not None:
        webs, skin = webs + (plates.count - 2) * middle, skin + (plates.count - 2) * _at_least(50 * t_s, middle)
    t_w = sheet.step("webs", f"t_w{mark}", webs, "mm")
    b_e = sheet.step("effective_width", f"b_e{mark}", minimum(skin, plates.width), "mm", source=_EFFECTIVE)
    A = sheet.step("area", f"A_g{mark}", b_e * t_s + t_w * h_w, "mm2")
    y_o = sheet.step("to_outer", f"y_o{mark}", (b_e * t_s**2 / 2 + t_w * h_w * (t_s + h_w / 2)) / A, "mm")
    y_i = sheet.step("to_inner", f"y_i{mark}", t_s + h_w - y_o, "mm")
    of_skin = b_e * t_s * (t_s**2 / 12 + (y_o - t_s / 2) ** 2)
    of_webs = t_w * h_w * (h_w**2 / 12 + (y_i - h_w / 2) ** 2)
    second_moment = sheet.step("second_moment", f"I_g{mark}", of_skin + of_webs, "mm4")
    thinnest = edge if middle is None or edge.si <= middle.si else middle
    return Shape(t_s, thinnest, t_w, h_w, b_e, A, y_o, y_i, second_moment)


def _at_least(width: Expr, girder: Value) -> Expr:
    """The skin right over a girder always works with it."""
    return width if width.si >= girder.si else maximum(width, girder)


@dataclass(frozen=True)
class Net:
    """The section through the holes of the ring bolts."""

    area: Value
    outer: Value
    inner: Value
    second_moment: Value


def through_holes(sheet: Sheet, plates: Plates, shape: Shape, hole: Value) -> Net:
    """Assumed: each edge girder has a hole at half its height."""
    sheet, A, y_o = sheet.using(TEXT), shape.area, shape.outer
    lost = sheet.step("holes", "A_h", 2 * hole * plates.thinned(plates.edge), "mm2", source=_HOLES)
    offset = sheet.step("to_holes", "y_h", shape.inner - shape.web_height / 2, "mm", source=_HOLES)
    A_n = sheet.step("net_area", "A_n", A - lost, "mm2")
    outer = sheet.step("net_to_outer", "y_on", y_o - lost * offset / A_n, "mm")
    inner = sheet.step("net_to_inner", "y_in", y_o + shape.inner - outer, "mm")
    left = shape.second_moment - lost * (hole**2 / 12 + offset**2 * A / A_n)
    return Net(A_n, outer, inner, sheet.step("net_second_moment", "I_n", left, "mm4"))
