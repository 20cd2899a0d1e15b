"""Whether the tunnel stands under its permanent loads: equilibrium, buckling of the lining, and flotation."""

from dataclasses import replace

import numpy as np

from liningcalc.case.seismic.criteria import Limits
from liningcalc.design.analysis.buckling import BUCKLING, buckling_thrust
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.ground.layers import SURFACE
from liningcalc.design.structures.seismic.limits import buckling_factor
from liningcalc.design.structures.seismic.permanent_forces import Calculated
from liningcalc.design.structures.seismic.permanent_loads import Bedding
from liningcalc.design.structures.seismic.tunnel import Tunnel
from liningcalc.mechanics.seismic.bedded_loads import Pressures, permanent_loads, submerged_area
from liningcalc.mechanics.seismic.outline import Outline
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)


def check_standing(
    chapter: Sheet, limits: Limits, bedding: Bedding, found: Calculated, tunnel: Tunnel, outline: Outline
) -> Part:
    """Assumed, as for a ring. Columns that are free to sway lower the buckling load, so their frame is analysed."""
    sheet = chapter.using(TEXT).under("stability.lining").section("buckling")
    for case, cause in found.unsolved:
        sheet.branch(case.id, case.name).failed_check(
            "equilibrium", cause, case.value.inputs, family="lining.equilibrium"
        )
    if found.cases and tunnel.columns:
        source = assumed(TEXT("of_the_frame"), TEXT("of_the_frame_assumed"))
        sheet.note("of_the_frame_assumed", source=source)
        required = sheet.step("required", "α_req", buckling_factor(sheet, limits))
        sheet.check("buckling", required, found.envelope["buckling_factor"], family="lining.buckling")
    elif found.cases:
        member = tunnel.members["segment"]
        EI = sheet.step("stiffness", "EI", member.elastic_modulus * member.second_moment[0], "kN*m2/m")
        N_cr = buckling_thrust(sheet, bedding.tallest.radius, EI, bedding.spring)
        allowed = sheet.step("allowed", "N_a", N_cr / buckling_factor(sheet, limits), "kN/m", source=BUCKLING)
        sheet.check("buckling", found.envelope["lining_thrust"], allowed, family="lining.buckling")
    ways = [Way(TEXT("buckling"), ["lining.buckling", "lining.equilibrium"])]
    if bedding.site.flotation_factor is not None:
        _check_flotation(chapter.using(TEXT).under("flotation").section("flotation"), bedding, tunnel, outline)
        ways.append(Way(TEXT("flotation"), ["flotation"]))
    return Part(TEXT("whole"), ways)


def _check_flotation(sheet: Sheet, bedding: Bedding, tunnel: Tunnel, outline: Outline) -> None:
    """Under the highest water. With no water table it is put at the surface, and a tunnel that then floats waits."""
    site, t = bedding.site, bedding.tallest.thickness
    source = assumed(TEXT("flotation"), TEXT("flotation_assumed"), "ground.flotation_factor")
    tables = [table for table in site.water_tables.values() if table is not None]
    table, column = min(tables, key=lambda each: each.si, default=None), site.column
    if table is None:
        sheet.note("at_surface", source=assumed(NO_TEXT, TEXT("at_surface"), "ground.water_table"))
        column = column.with_submerged_weights(sheet, site.water_unit_weight, 0, site.cover.si)
    sums = sheet.solution("sums", [*tunnel.inputs, t, *tables])
    area = sums.result(
        "submerged_area", "A_u", submerged_area(outline, t.si / 2, 0 if table is None else table.si), "m2"
    )
    unloaded = permanent_loads(outline, tunnel.beams, Pressures(0, 0, (0, 1), (0, 0)))
    weight = sums.result("weight", "W_L", float(np.mean(unloaded.reaction) * np.ptp(outline.points[:, 0])), "kN/m")
    (x_a, R_a), (x_b, R_b) = tunnel.circles[0], tunnel.circles[-1]
    width = sheet.step("width", "B_o", (x_b - x_a + R_a + R_b if tunnel.columns else 2 * R_a) + t, "m")
    soil = replace(column, submerged_from=SURFACE if table is None else table).weight(SURFACE, site.cover)
    uplift = sheet.step("uplift", "U_o", site.water_unit_weight * area, "kN/m", source=source)
    assert site.flotation_factor is not None
    resistance = sheet.step("resistance", "W_r", (width * soil + weight) / site.flotation_factor, "kN/m", source=source)
    if table is None and uplift.si > resistance.si:
        sheet.check_not_made("flotation", TEXT("no_water_table"), [uplift, resistance])
    else:
        sheet.check("flotation", uplift, resistance)
