"""The main girders under moment, thrust and shear, by allowable stress."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations
from operator import attrgetter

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
from liningcalc.design.sections.steel.shape import Net, Plates, Shape, through_holes
from liningcalc.design.sections.steel.tables import tabulate_checks
from liningcalc.mechanics.arrays import Floats
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import Expr, constant, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source, assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_TOGETHER = assumed(TEXT("together"), TEXT("together_note"))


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
        rho = self._reduction(sheet)
        net = None if self.hole is None else through_holes(sheet, self.plates, self.shape, self.hole)
        limit = sheet.step("together_limit", "η_a", constant("1.2"), source=_TOGETHER)
        points = Points(checks, sets).over_width(self.plates.width)

        def compression(sheet: Sheet, at: Stresses) -> Demand:
            stress = sheet.step("compression_stress", "σ_c", maximum(at.outer, at.inner, 0), "N/mm2")
            allowed = metal.compression.at(sheet, at.point)
            if rho.si < 1:
                allowed = sheet.step("reduced", "σ_cal", rho * allowed, "N/mm2", source=LOCAL)
            return Demand(stress, allowed)

        def tension(sheet: Sheet, at: Stresses) -> Demand:
            stress = self._tension(sheet, at, net)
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

        search = Search(heading, "girder", points, self._stresses, [self.shape.area, self.shape.second_moment])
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
            only = attrgetter("has_shear") if needs_shear else bool
            found[name] = search.check(criterion, demand, point=(name, TEXT(f"{name}_in_words")), only=only)
        tabulate_checks(sheet, TEXT("part"), [(TEXT(f"{name}_column"), own) for name, own in found.items()])
        bending = found["compression"] + found["tension"]
        sheet.elaborate(lambda own: self._draw(own, bending, rho.si, net))
        if overview is not None:
            overview.elaborate(lambda own: tabulate_peaks(own, points, self._stresses, metal, rho))
        ways = [Way(TEXT(f"{name}_way"), [f"girder.girder_{name}"]) for name in demands]
        return Checked(Part(TEXT("part"), ways, [each.combination for each in sets]), bending, found["shear"])

    def _reduction(self, sheet: Sheet) -> Value:
        shape, spacing = self.shape, self.rib_spacing
        between_ribs = OUTSTAND if spacing is None else OUTSTAND + (shape.web_height / spacing) ** 2
        k = sheet.step("coefficient", "k_g", between_ribs, source=ELASTIC)
        critical = plate_stress(self.metal, k, shape.thinnest, shape.web_height)
        return local_reduction(sheet, self.metal, sheet.step("critical", "σ_cr,g", critical, "N/mm2"), "ρ_g")

    def _tension(self, sheet: Sheet, at: Stresses, net: Net | None) -> Value:
        pulled: list[Expr] = [-at.outer, -at.inner]
        if net is not None:
            # Under thrust the smaller area is the more compressed, so the section between the holes may govern.
            M = sheet.step("net_moment", "M_n", at.moment - at.thrust * (self.shape.outer - net.outer), "kN*m")
            holed = maximum(M * net.inner, -M * net.outer) / net.second_moment - at.thrust / net.area
            pulled.append(sheet.step("net_stress", "σ_t,n", holed, "N/mm2", source=ALLOWABLE_STRESS))
        return sheet.step("tension_stress", "σ_t", maximum(*pulled, 0), "N/mm2")

    def _stresses(self, sheet: Sheet, point: Point) -> Stresses:
        sheet, shape, inertia = sheet.using(TEXT), self.shape, self.shape.second_moment
        M, N = point.written(sheet, "moment"), point.written(sheet, "thrust")
        even = N / shape.area
        outer = sheet.step("outer_stress", "σ_o", even + M * shape.outer / inertia, "N/mm2", source=ALLOWABLE_STRESS)
        inner = sheet.step("inner_stress", "σ_i", even - M * shape.inner / inertia, "N/mm2", source=ALLOWABLE_STRESS)
        if "shear" not in point.forces:
            return Stresses(point, M, N, None, outer, inner, None)
        Q = shear_at(sheet, point)
        tau = sheet.step(
            "shear_stress", "τ", abs(Q) * shape.inner**2 / (2 * inertia), "N/mm2", source=ALLOWABLE_STRESS, decimals=1
        )
        return Stresses(point, M, N, Q, outer, inner, tau)

    def _draw(self, sheet: Sheet, found: Sequence[GoverningPoint], rho: float, net: Net | None) -> None:
        for term in dict.fromkeys(term_of(each.forces.combination) for each in found):
            own = [each for each in found if term_of(each.forces.combination) == term]
            pushed, pulled = (
                each.under(own[0].forces.combination).si for each in (self.metal.compression, self.metal.tension)
            )
            curve = self._allowable_curve(rho * pushed, pulled, net) / self.plates.width.si
            panel = governing_panel(curve, own, {}, TEXT("curve"))
            sheet.figure(f"{term}_diagram", panel, height=85, role="interaction")

    def _allowable_curve(self, pushed: float, pulled: float, net: Net | None) -> Floats:
        """Each face's limit is a line, a·M + b·N = 1. The corners are where they meet."""
        whole, lines = self.shape, []
        limits: list[tuple[Shape | Net, float]] = [
            (whole, pushed),
            (whole, -pulled),
            *([(net, -pulled)] if net else []),
        ]
        for section, limit in limits:
            for y in (section.outer.si, -section.inner.si):
                per_moment, shift = y / section.second_moment.si, whole.outer.si - section.outer.si
                lines.append(np.array([per_moment, 1 / section.area.si - shift * per_moment]) / limit)
        scale = np.abs(lines).max(axis=0)
        sides = np.array(lines) / scale
        met = [np.linalg.solve(pair, np.ones(2)) for pair in combinations(sides, 2) if abs(np.linalg.det(pair)) > 1e-9]
        corners = sorted((at for at in met if (sides @ at).max() < 1 + 1e-9), key=lambda at: math.atan2(*at))
        return np.asarray(np.array([*corners, corners[0]]) / scale).T
