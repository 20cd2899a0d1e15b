"""Water as a radial pressure: its head, and the buoyancy that it gives."""

from liningcalc.design.actions.action import Hydrostatic
from liningcalc.design.ring import Geometry
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import PI, Expr, acos, choose, sqrt
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_HYDROSTATICS = practice(TEXT("hydrostatics"))


def hydrostatic(sheet: Sheet, ring: Geometry, cover: Value, unit_weight: Value, table: Value) -> Hydrostatic:
    """Hydrostatics, on the centroid line."""
    sheet = sheet.using(TEXT)
    sheet.note("radial")
    head = sheet.step("axis_head", "h_w", cover + ring.diameter / 2 - table, "m", source=_HYDROSTATICS)
    lift = sheet.step("buoyancy", "U", buoyancy(unit_weight, head, ring.radius), "kN/m", source=_HYDROSTATICS)
    return Hydrostatic(unit_weight, head, lift)


def buoyancy(unit_weight: Value, head: Value, R: Value) -> Expr:
    """Hydrostatics: the weight of the water that a circle displaces, with this head above its centre."""
    partly = R**2 * acos(-head / R) + head * sqrt(R**2 - head**2)
    return choose((head >= R, unit_weight * PI * R**2), (head <= -R, 0), otherwise=unit_weight * partly)
