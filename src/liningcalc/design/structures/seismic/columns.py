"""The columns' stability: buckling, and what their thrust adds to their moments."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.case.kinds.seismic import Case
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.structures.seismic.forces import Forces
from liningcalc.design.structures.seismic.limits import buckling_factor, shaken_thrust
from liningcalc.design.structures.seismic.permanent import Permanent
from liningcalc.design.structures.seismic.tunnel import Tunnel
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.column_stability import Column
from liningcalc.mechanics.seismic.peaks import MemberForces, by_member
from liningcalc.trace.entries import Solution, Value
from liningcalc.trace.expression import PI, maximum, total
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class SecondOrder:
    magnifier: Value
    imperfection: Value
    moments: list[Floats]
    """For each motion, the greatest in each column, at both of its ends."""
    solution: Solution


@dataclass(frozen=True)
class HandedOn:
    """The moment of a column's eccentric thrust, which the lining must take."""

    moment: Value
    shares: dict[str, MemberForces]
    """Of it, at each section."""


@dataclass(frozen=True)
class Stability:
    second_order: SecondOrder | None = None
    shaken_offsets: Sequence[Value] = ()
    """The device's displacement under each motion, if it counts."""
    permanent_offsets: Sequence[Value] = ()
    handed_on: HandedOn | None = None

    def offsets(self, motion: int | None) -> list[Value]:
        """Of a column's thrust from its axis: under one motion, or at rest."""
        return [*self.permanent_offsets, *([] if motion is None else self.shaken_offsets[motion:][:1])]

    def inputs(self, member: str, *, is_shaken: bool) -> list[Value | Solution]:
        """What a member's stresses read of it."""
        if member != "column":
            return [self.handed_on.moment] if self.handed_on and is_shaken else []
        found: list[Value | Solution] = [*self.permanent_offsets, *(self.shaken_offsets if is_shaken else ())]
        if second := self.second_order:
            found += [second.magnifier, second.imperfection, *[second.solution] * is_shaken]
        return found


def check_columns(
    chapter: Sheet, case: Case, forces: Sequence[Forces], tunnel: Tunnel, heights: Sequence[Value], permanent: Permanent
) -> Stability:
    """Euler's load, over the length that follows from the device and the lining, and the thrust's eccentricity."""
    if not tunnel.columns:
        return Stability()
    shaken = [each.device_displacement for each in forces if each.device_displacement is not None]
    if case.strength.column and not case.strength.column.device_eccentricity:
        shaken = []
    offsets = Stability(None, shaken, permanent.device_movement("displacement") if shaken else ())
    sheet = chapter.using(TEXT).under("stability.column").section("section")
    if "column" not in permanent:
        sheet.check_not_made("buckling", TEXT("lacks", keys=permanent.lacks("column")), family="column.buckling")
        return offsets
    analysis, member = forces[0].analysis, tunnel.members["column"]
    E, I_c = member.elastic_modulus, member.second_moment[0]
    columns = [
        Column(height.si, E.si * I_c.si, analysis.springs.device, analysis.model.flexibility_at(index))
        for index, height in enumerate(heights)
    ]
    # Mirror columns differ by the mesh alone, so the first stands for them.
    least = min(column.buckling_load for column in columns)
    index = next(index for index, column in enumerate(columns) if column.buckling_load <= least * 1.001)
    h = heights[index]
    reads: list[Value | Solution] = [analysis.solution.solution, *heights, E, I_c]
    ratio = math.pi * math.sqrt(E.si * I_c.si / least) / h.si
    K = sheet.solution("restraint", reads).result("length_factor", "K", ratio)
    N_cr = sheet.step("buckling_load", "N_cr", PI**2 * E * I_c / (K * h) ** 2, "kN/m", source=practice(TEXT("euler")))
    held = maximum(*permanent.column_thrusts("greatest"))
    N = sheet.step("greatest_thrust", "N_max", held + shaken_thrust(forces), "kN/m")
    demand = sheet.step("factored_thrust", "N_d", buckling_factor(sheet, case.limits) * N, "kN/m")
    sheet.check("buckling", demand, N_cr, position=TEXT("numbered", number=index + 1), family="column.buckling")
    has_lining, second = case.strength.gull_wing or case.strength.segment, None
    if (case.strength.column or has_lining) and N_cr.si > N.si and not is_omitted(sheet, case.omit, "second_order"):
        source = assumed(TEXT("second_order"), TEXT("second_order_assumed"), case.omit.key_of("second_order"))
        moments = [
            np.repeat([one.greatest_moment(own, N.si) for one, own in zip(columns, responses, strict=True)], 2)
            for responses in (each.analysis.response.columns for each in forces)
        ]
        second = SecondOrder(
            sheet.step("magnifier", "μ", 1 / (1 - N / N_cr), source=source),
            sheet.step("imperfection", "e_0", K * h / 500, "mm", source=source),
            moments,
            sheet.solution("deflected", [*reads, N]).solution,
        )
    found = replace(offsets, second_order=second)
    return replace(found, handed_on=_hand_on(sheet, found, N, forces)) if shaken and has_lining else found


def _hand_on(sheet: Sheet, found: Stability, N: Value, forces: Sequence[Forces]) -> HandedOn:
    """Assumed: the couple acts on whichever end of each column is the worse for a section."""
    source = assumed(TEXT("handed_on"), TEXT("handed_on_assumed"), "strength.column.device_eccentricity")
    offsets, second = [*found.permanent_offsets, maximum(*found.shaken_offsets)], found.second_order
    couple = second.magnifier * N * total([second.imperfection, *offsets]) if second else N * total(offsets)
    sheet.note("handed_on_rule")
    if second:
        ends = [[(one.foot_moment, one.head_moment) for one in each.analysis.response.columns] for each in forces]
        growth = float((np.array(second.moments)[:, ::2] - np.abs(ends).max(axis=2)).max())
        couple = couple + SolutionSheet(sheet, second.solution).result(
            "moment_growth", "ΔM_2", max(growth, 0.0), "kN*m/m", scale=couple.si
        )
    moment = sheet.step("handed_on", "M_δ", couple, "kN*m/m", source=source)
    model = forces[0].analysis.model
    return HandedOn(moment, by_member(model.outline, model.under_couples()))
