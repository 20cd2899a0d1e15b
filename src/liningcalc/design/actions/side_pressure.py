"""The pressure on a ring's sides, with its kinks and jumps at layer boundaries and at the water table."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from liningcalc.design.actions.action import Horizontal, Kink
from liningcalc.design.ground.layers import SoilColumn, Stratum
from liningcalc.design.ground.site import Site
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import Expr, as_expr, maximum, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_PRACTICE = practice(TEXT("practice"))
_UNIT = "kN/m2"
_STRAIGHT = 1e-9


@dataclass(frozen=True)
class Sides:
    """The ground beside the centroid line, at one water table."""

    site: Site
    column: SoilColumn
    table: Value | None
    top: Value
    bottom: Value
    is_for_frame: bool

    def earth(self, sheet: Sheet, vertical: Value) -> Horizontal:
        """Shield tunnel practice: each layer's λ times the vertical stress, which includes the water if combined."""
        pressures = []
        for stratum, depth in self._places:
            stress = vertical + self.column.weight(self.site.cover, depth)
            if stratum.number in self.site.exceptions:
                stress = stress + self._water(depth) if self.site.is_separate else stress - self._water(depth)
            own = stratum.lateral_coefficient
            pressures.append((self.site.lateral_coefficient if own is None else own) * stress)
        return self._shape(sheet, "earth", "e", pressures)

    def water(self, sheet: Sheet) -> Horizontal:
        """Shield tunnel practice: hydrostatic, in the layers whose water is separate."""
        pressures = [
            self._water(depth) if self.site.is_separate != (stratum.number in self.site.exceptions) else as_expr(0)
            for stratum, depth in self._places
        ]
        return self._shape(sheet, "water", "w", pressures)

    def _water(self, depth: Expr) -> Expr:
        return as_expr(0) if self.table is None else self.site.water_unit_weight * maximum(depth - self.table, 0)

    @property
    def _places(self) -> list[tuple[Stratum, Expr]]:
        """The top and the bottom of each slice."""
        slices = SoilColumn(self.column.strata, self.table).slices(self.top, self.bottom)
        return [(part.stratum, depth) for part in slices for depth in (part.top, part.bottom)]

    def _shape(self, sheet: Sheet, of: str, tag: str, pressures: Sequence[Expr]) -> Horizontal:
        sheet, z_t, z_b = sheet.using(TEXT), self.top, self.bottom
        q_1 = sheet.step(f"horizontal_{of}_top", f"q_{tag}1", pressures[0], _UNIT, source=_PRACTICE)
        q_2 = sheet.step(f"horizontal_{of}_bottom", f"q_{tag}2", pressures[-1], _UNIT, source=_PRACTICE)

        def departure(depth: Expr, pressure: Expr) -> Expr:
            return pressure - (q_1 + (q_2 - q_1) * (depth - z_t) / (z_b - z_t))

        noise = _STRAIGHT * max(abs(each.si) for each in pressures)
        inside = [(depth, pressure) for (_, depth), pressure in zip(self._places, pressures, strict=True)][1:-1]
        inside = [
            each for at, each in enumerate(inside) if at % 2 == 0 or abs(each[1].si - inside[at - 1][1].si) > noise
        ]
        if all(abs(departure(*each).si) <= noise for each in inside):
            return Horizontal(q_1, q_2)
        sheet.note(f"{of}_breaks", TEXT("in_frame" if self.is_for_frame else "in_closed_forms", what=TEXT(of)))
        kinks = []
        for number, (depth, pressure) in enumerate(inside, start=1):
            own, at = sheet.under(f"{of}_kink_{number}"), TEXT("at_kink", number=number)
            q = own.step(
                "pressure", f"q_{tag},k{number}", pressure, _UNIT, source=_PRACTICE, title=TEXT(of).in_context(at)
            )
            title = TEXT("departure").in_context(at)
            off = own.step("departure", f"Δq_{tag},{number}", departure(depth, q), _UNIT, title=title)
            kinks.append(Kink((depth - z_t) / (z_b - z_t), off))
        if self.is_for_frame:
            return Horizontal(q_1, q_2, tuple(kinks))
        return _as_trapezoid(sheet.under(of), tag, q_1, q_2, kinks)


def _as_trapezoid(sheet: Sheet, tag: str, q_1: Value, q_2: Value, kinks: Sequence[Kink]) -> Horizontal:
    """With the same resultant and moment as the true profile, for the closed forms."""
    points: list[tuple[Expr, Expr]] = []
    for number, kink in enumerate(kinks, start=1):
        title = TEXT("place").in_context(TEXT("at_kink", number=number))
        points.append((sheet.step(f"place_{number}", f"s_{number}", kink.place, title=title), kink.departure))
    first, last = points[0], points[-1]
    spans = [(a, b) for a, b in pairwise(points) if b[0].si > a[0].si]
    areas = [first[0] * first[1] / 2, *((b - a) * (p + q) / 2 for (a, p), (b, q) in spans), (1 - last[0]) * last[1] / 2]
    moments = [
        first[0] ** 2 * first[1] / 3,
        *((b - a) * (p * (2 * a + b) + q * (a + 2 * b)) / 6 for (a, p), (b, q) in spans),
        (1 - last[0]) * last[1] * (2 * last[0] + 1) / 6,
    ]
    area, moment = sheet.step("area", "Δq_m", total(areas), _UNIT), sheet.step("moment", "Δq_s", total(moments), _UNIT)
    return Horizontal(
        sheet.step("equivalent_top", f"q'_{tag}1", q_1 + 4 * area - 6 * moment, _UNIT),
        sheet.step("equivalent_bottom", f"q'_{tag}2", q_2 - 2 * area + 6 * moment, _UNIT),
    )
