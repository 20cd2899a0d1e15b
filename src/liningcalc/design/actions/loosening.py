"""Terzaghi's loosening pressure through layered ground, and its lower limit."""

from liningcalc.design.ground.layers import SURFACE, Slice, SoilColumn
from liningcalc.design.ground.site import Site
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, choose, constant, cot, exp, maximum, tan, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import Source, practice
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_TERZAGHI = practice(TEXT("terzaghi"))


def loosening_width(loads: Sheet, site: Site, D: Value) -> Step:
    """Terzaghi: half the width of the loosened zone."""
    sheet = loads.using(TEXT).section("zone")
    beside = site.column.slices(site.cover, sheet.step("depth_invert", "z_i", site.cover + D, "m"))
    weighted = total(_strength(part)[1] * part.height for part in beside)
    friction = sheet.step("mean_friction_angle", "φ_m", weighted / D, "deg", source=_TERZAGHI)
    width = D / 2 * cot(constant("22.5", "deg") + friction / 4)
    return sheet.step("loosening_width", "B_1", width, "m", source=_TERZAGHI)


def loosened_pressure(sheet: Sheet, site: Site, column: SoilColumn, B_1: Value, surcharge: Expr) -> Step:
    """Terzaghi, slice by slice from the surface."""
    assert site.loosening is not None
    sheet = sheet.using(TEXT)
    sheet.note("from_the_surface")
    stress = surcharge
    for count, part in enumerate(column.slices(SURFACE, site.cover), start=1):
        stress = _through_slice(sheet, part, count, stress, B_1, site.loosening.coefficient)
    return sheet.step("loosening_pressure", "p_L", stress, "kN/m2")


def with_minimum_height(
    sheet: Sheet, site: Site, column: SoilColumn, D: Value, loosened: Expr, overburden: Expr
) -> tuple[Expr, Source]:
    """Assumed: no less than the weight of a least height of soil, and the full overburden under a lower cover."""
    assert site.loosening is not None
    sheet, H, height = sheet.using(TEXT), site.cover, site.loosening.minimum_ratio * D
    limit = site.loosening.minimum_ratio.source or practice(TEXT("lower_limit"))
    top = sheet.step("minimum_top", "z_min", maximum(H - height, 0), "m", source=limit)
    least = sheet.step("minimum_pressure", "p_min", column.weight(top, H), "kN/m2", source=limit)
    return choose((H <= height, overburden), otherwise=maximum(loosened, least)), limit  # noqa: SIM300


def _through_slice(sheet: Sheet, part: Slice, count: int, above: Expr, B_1: Value, K_0: Value) -> Step:
    """The vertical stress at the bottom of one slice, from that at its top."""
    sheet = sheet.under(f"layer_{part.stratum.number}{'_submerged' if part.is_submerged else ''}")
    where = TEXT("submerged_slice" if part.is_submerged else "slice", number=part.stratum.number)
    c, phi = _strength(part)
    net_weight = part.unit_weight - c / B_1
    if phi.si == 0:
        stress = above + net_weight * part.height
    else:
        friction = K_0 * tan(phi)
        decay = friction * part.height / B_1
        a = sheet.step("decay", f"a_{count}", decay, source=_TERZAGHI, title=TEXT("decay").in_context(where))
        passed_on = exp(-a)
        stress = B_1 * net_weight / friction * (1 - passed_on)
        stress = stress if above is SURFACE else stress + above * passed_on
    # Only cohesion can hold up more than the soil weighs.
    stress = maximum(stress, 0) if c.si > 0 else stress
    title = TEXT("stress").in_context(where)
    return sheet.step("stress", f"σ_v,{count}", stress, "kN/m2", source=_TERZAGHI, title=title)


def _strength(part: Slice) -> tuple[Value, Value]:
    cohesion, friction = part.stratum.cohesion, part.stratum.friction_angle
    assert cohesion is not None and friction is not None, "the case model asks for these down to the invert"
    return cohesion, friction
