"""The main girders under moment, thrust and shear, by allowable stress."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.diagram import governing_panel
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search
from liningcalc.design.checking.peaks import shear_at
from liningcalc.design.checking.points import Point, Points
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.sections.section_type import Checked
from liningcalc.design.sections.steel.buckling import ELASTIC, LOCAL, OUTSTAND, local_reduction, plate_stress
from liningcalc.design.sections.steel.metal import ALLOWABLE_STRESS, Metal, term_of
from liningcalc.design.sections.steel.peaks import Stresses, tabulate_peaks
from liningcalc.design.sections.steel.shape import Plates, Shape
from liningcalc.design.sections.steel.tables import tabulate_checks
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import choose, constant, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source, assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_TOGETHER = assumed(TEXT("together"), TEXT("together_note"))
_HOLES = assumed(TEXT("holes"), TEXT("holes_note"))


@dataclass(frozen=True)
class Girders:
    plates: Plates
    shape: Shape
    metal: Metal
    rib_spacing: Value | None
    hole: Value | None

    def check(self, checks: Sheet, sets: Sequence[ForceSet], overview: Sheet | None = None) -> Checked:
        """Japanese practice: N/A ± My/I at both faces of the corroded section, and the shear in the girders alone."""
        heading, metal = checks.using(TEXT).section("girder", TEXT("heading")), self.metal
        sheet = heading.under("girder")
        sheet.note("rule", source=ALLOWABLE_STRESS)
        rho, net = self._reduction(sheet), self._net_area(sheet, sets)
        limit = sheet.step("together_limit", "η_a", constant("1.2"), source=_TOGETHER)
        points = Points(checks, sets).over_width(self.plates.width)

        def work(sheet: Sheet, point: Point) -> Stresses:
            return self._stresses(sheet, point, net)

        def compression(sheet: Sheet, at: Stresses) -> Demand:
            stress = sheet.step("compression_stress", "σ_c", maximum(at.outer, at.inner, 0), "N/mm2")
            allowed = metal.compression.at(sheet, at.point)
            if rho.si < 1:
                allowed = sheet.step("reduced", "σ_cal", rho * allowed, "N/mm2", source=LOCAL)
            return Demand(stress, allowed)

        def tension(sheet: Sheet, at: Stresses) -> Demand:
            stress = sheet.step("tension_stress", "σ_t", maximum(-at.outer, -at.inner, 0), "N/mm2")
            return Demand(stress, metal.tension.at(sheet, at.point), tie_break=maximum(at.outer, at.inner))

        def shear(sheet: Sheet, at: Stresses) -> Demand:
            assert at.shear_stress is not None
            return Demand(at.shear_stress, metal.shear.at(sheet, at.point))

        def together(sheet: Sheet, at: Stresses) -> Demand:
            assert at.shear_stress is not None
            pushed = maximum(at.outer, at.inner) / metal.compression.at(sheet, at.point)
            pulled = maximum(-at.outer, -at.inner) / metal.tension.at(sheet, at.point)
            both = maximum(pushed, pulled) ** 2 + (at.shear_stress / metal.shear.at(sheet, at.point)) ** 2
            return Demand(sheet.step("together_sum", "η_g", both, source=_TOGETHER), limit)

        search = Search(heading, "girder", points, work, [self.shape.area, self.shape.second_moment])
        found: dict[str, list[GoverningPoint]] = {}
        demands: dict[str, tuple[Callable[[Sheet, Stresses], Demand], Source]] = {
            "compression": (compression, ALLOWABLE_STRESS),
            "tension": (tension, ALLOWABLE_STRESS),
            "shear": (shear, ALLOWABLE_STRESS),
            "together": (together, _TOGETHER),
        }
        for name, (demand, source) in demands.items():
            criterion = Criterion(heading, "girder", f"girder_{name}", TEXT(f"girder_{name}"), source)
            needs_shear = name in ("shear", "together")
            if needs_shear and not all(each.has_shear for each in sets):
                criterion.not_made(TEXT("no_shear"))
            only = _has_shear if needs_shear else bool
            found[name] = search.check(criterion, demand, point=(name, TEXT(f"{name}_in_words")), only=only)
        tabulate_checks(sheet, TEXT("part"), [(TEXT(f"{name}_column"), own) for name, own in found.items()])
        bending = found["compression"] + found["tension"]
        sheet.elaborate(lambda own: self._draw(own, bending, rho.si, net.si))
        if overview is not None:
            overview.elaborate(lambda own: tabulate_peaks(own, points, work, metal, rho))
        ways = [Way(TEXT(f"{name}_way"), [f"girder.girder_{name}"]) for name in demands]
        return Checked(Part(TEXT("part"), ways, [each.combination for each in sets]), bending, found["shear"])

    def _reduction(self, sheet: Sheet) -> Value:
        shape, spacing = self.shape, self.rib_spacing
        between_ribs = OUTSTAND if spacing is None else OUTSTAND + (shape.web_height / spacing) ** 2
        k = sheet.step("coefficient", "k_g", between_ribs, source=ELASTIC)
        critical = plate_stress(self.metal, k, shape.thinnest, shape.web_height)
        return local_reduction(sheet, self.metal, sheet.step("critical", "σ_cr,g", critical, "N/mm2"), "ρ_g")

    def _net_area(self, sheet: Sheet, sets: Sequence[ForceSet]) -> Value:
        if self.hole is None or all(each.thrust.min() >= 0 for each in sets):
            return self.shape.area
        holes = 2 * self.hole * self.plates.thinned(self.plates.edge)
        return sheet.step("net_area", "A_n", self.shape.area - holes, "mm2", source=_HOLES)

    def _stresses(self, sheet: Sheet, point: Point, net: Value) -> Stresses:
        """`net` is the area that carries a net tension."""
        sheet, shape, inertia = sheet.using(TEXT), self.shape, self.shape.second_moment
        M, N = point.written(sheet, "moment"), point.written(sheet, "thrust")
        even = N / shape.area
        if net is not shape.area:
            even = sheet.step("even_stress", "σ_N", choose((N >= 0, even), otherwise=N / net), "N/mm2")
        outer = sheet.step("outer_stress", "σ_o", even + M * shape.outer / inertia, "N/mm2", source=ALLOWABLE_STRESS)
        inner = sheet.step("inner_stress", "σ_i", even - M * shape.inner / inertia, "N/mm2", source=ALLOWABLE_STRESS)
        if "shear" not in point.forces:
            return Stresses(point, M, N, None, outer, inner, None)
        Q = shear_at(sheet, point)
        tau = sheet.step(
            "shear_stress", "τ", abs(Q) * shape.inner**2 / (2 * inertia), "N/mm2", source=ALLOWABLE_STRESS, decimals=1
        )
        return Stresses(point, M, N, Q, outer, inner, tau)

    def _draw(self, sheet: Sheet, found: Sequence[GoverningPoint], rho: float, net: float) -> None:
        for term in dict.fromkeys(term_of(each.forces.combination) for each in found):
            own = [each for each in found if term_of(each.forces.combination) == term]
            pushed, pulled = (
                each.under(own[0].forces.combination).si for each in (self.metal.compression, self.metal.tension)
            )
            curve = self._allowable_curve(rho * pushed, pulled, net) / self.plates.width.si
            panel = governing_panel(curve, own, {}, TEXT("curve"))
            sheet.figure(f"{term}_diagram", panel, height=85, role="interaction")

    def _allowable_curve(self, pushed: float, pulled: float, net: float) -> Floats:
        """Round the square of the two faces' allowable stresses, with a point wherever the thrust is zero."""
        shape = self.shape
        corners = np.array([[pushed, pushed, -pulled, -pulled, pushed], [pushed, -pulled, -pulled, pushed, pushed]])
        y_o, y_i = shape.outer.si, shape.inner.si
        slope, even = (corners[0] - corners[1]) / (y_o + y_i), (corners[0] * y_i + corners[1] * y_o) / (y_o + y_i)
        crossings = [at + even[at] / (even[at] - even[at + 1]) for at in range(4) if even[at] * even[at + 1] < 0]
        along = np.sort([*range(5), *crossings])
        slope, even = (np.interp(along, range(5), values) for values in (slope, even))
        return np.array([slope * shape.second_moment.si, even * np.where(even < 0, net, shape.area.si)])


def _has_shear(forces: ForceSet) -> bool:
    return forces.has_shear
