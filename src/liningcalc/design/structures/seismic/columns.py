"""The columns' stability: buckling, and what their thrust adds to their moments."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.case.kinds.seismic import Case
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.structures.seismic.forces import Forces
from liningcalc.design.structures.seismic.limits import buckling_factor, shaken_thrust
from liningcalc.design.structures.seismic.strength import Permanent
from liningcalc.design.structures.seismic.tunnel import Tunnel
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.seismic.column_stability import Column
from liningcalc.trace.entries import Solution, Value
from liningcalc.trace.expression import PI, maximum
from liningcalc.trace.sheet import Sheet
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


def check_columns(
    chapter: Sheet, case: Case, forces: Sequence[Forces], tunnel: Tunnel, heights: Sequence[Value], permanent: Permanent
) -> SecondOrder | None:
    """Euler's load, over the length that follows from the device and the lining. None for first-order stresses."""
    sheet = chapter.using(TEXT).under("stability.column").section("section")
    if "column" not in permanent:
        sheet.check_not_made("buckling", TEXT("lacks", keys="permanent.column"), family="column.buckling")
        return None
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
    held = maximum(*(state.thrust[0] for state in permanent["column"]))
    N = sheet.step("greatest_thrust", "N_max", held + shaken_thrust(forces), "kN/m")
    demand = sheet.step("factored_thrust", "N_d", buckling_factor(sheet, case.limits) * N, "kN/m")
    sheet.check("buckling", demand, N_cr, position=TEXT("numbered", number=index + 1), family="column.buckling")
    if case.strength.column is None or N_cr.si <= N.si or is_omitted(sheet, case.omit, "second_order"):
        return None

    source = assumed(TEXT("second_order"), TEXT("second_order_assumed"), case.omit.key_of("second_order"))
    moments = [
        np.repeat([one.greatest_moment(own, N.si) for one, own in zip(columns, responses, strict=True)], 2)
        for responses in (each.analysis.response.columns for each in forces)
    ]
    return SecondOrder(
        sheet.step("magnifier", "μ", 1 / (1 - N / N_cr), source=source),
        sheet.step("imperfection", "e_0", K * h / 500, "mm", source=source),
        moments,
        sheet.solution("deflected", [*reads, N]).solution,
    )
