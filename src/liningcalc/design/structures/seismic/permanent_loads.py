"""The earth and water on a station, from the same actions as on a ring."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from liningcalc.case.kinds.seismic import Case
from liningcalc.design.actions.action import Action, Horizontal, Loaded, Vertical
from liningcalc.design.actions.earth import SHIELD_PRACTICE, from_the_ground
from liningcalc.design.checking.bounds import Bound
from liningcalc.design.ground.layers import SoilColumn
from liningcalc.design.ground.site import Site, describe_loading, with_submerged_weights
from liningcalc.design.ground.stiffness import ShakenGround
from liningcalc.design.ring import Geometry, Properties
from liningcalc.design.structures.seismic.tunnel import Tunnel
from liningcalc.mechanics.seismic.bedded_loads import Pressures
from liningcalc.trace.entries import Input, Value
from liningcalc.trace.expression import maximum, minimum, total
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class Bedding:
    """The ground as it loads and holds the tunnel at rest."""

    site: Site
    tallest: Geometry
    """The ring of the largest circle, whose depths the pressures are found at."""
    spring: Input


@dataclass(frozen=True)
class LoadCase:
    pressures: Pressures
    inputs: tuple[Value, ...]


def describe_bedding(
    conditions: Sheet, loads: Sheet, case: Case, ground: ShakenGround, tunnel: Tunnel
) -> Bedding | None:
    """Write it from the case, if that asks for the permanent forces to be calculated."""
    if case.permanent.passive_spring is None:
        return None
    assert case.tunnel.segments.thickness is not None, "the case model asks for it"
    inputs, member = conditions.using(TEXT).under("ground").section("at_rest"), tunnel.members["segment"]
    t = inputs.input("thickness", "t", case.tunnel.segments.thickness)
    spring = inputs.input("spring", "k", case.permanent.passive_spring)

    sheet = loads.using(TEXT).under("permanent").section("extent")
    sheet.note("as_a_ring", TEXT("as_rings" if tunnel.columns else "as_a_ring"), source=SHIELD_PRACTICE)
    R = sheet.step("radius", "R", maximum(*(radius for _, radius in tunnel.circles)), "m")
    D = sheet.step("height", "D", 2 * R + t, "m")
    cover = sheet.step("cover", "H_c", tunnel.axis_depth - D / 2, "m")
    site = describe_loading(inputs, case.ground.at_rest, cover, lambda: SoilColumn(ground.layers))
    area, weight = member.area[0], member.unit_weight
    properties = Properties(area, member.second_moment[0], t / 2, t, weight * area)
    return Bedding(with_submerged_weights(inputs, site, D), Geometry(D, t, weight, R, Measure("0"), properties), spring)


def load_cases(
    chapter: Sheet, case: Case, bedding: Bedding, tunnel: Tunnel, heights: Sequence[Value]
) -> list[Bound[LoadCase]]:
    """Shield tunnel practice, at every bound of the water and the earth."""
    actions = from_the_ground(
        Loaded(bedding.tallest, bedding.site, chapter, chapter), bedding.site, case.omit, "springs"
    )
    sheet = chapter.using(TEXT).under("permanent")
    fill = _fill_weight(sheet.section("fill"), bedding.site, tunnel, heights) if heights else None
    return [Bound(_summed(each.value, fill), each.id, each.name) for each in actions]


def _fill_weight(sheet: Sheet, site: Site, tunnel: Tunnel, heights: Sequence[Value]) -> Value:
    source = assumed(TEXT("fill"), TEXT("fill_assumed"))
    sheet.note("fill_assumed", source=source)
    z_v = sheet.step("valley", "z_v", tunnel.axis_depth - minimum(*heights) / 2, "m")
    return sheet.step("fill_weight", "γ_v", site.column.weight(site.cover, z_v) / (z_v - site.cover), "kN/m3")


def _summed(actions: Sequence[Action], fill: Value | None) -> LoadCase:
    sides = [action.shape for action in actions if isinstance(action.shape, Horizontal)]
    above = [action.shape.pressure for action in actions if isinstance(action.shape, Vertical)]
    tops, bottoms = [side.top for side in sides], [side.bottom for side in sides]
    p, q_1, q_2 = map(total, (above, tops, bottoms))

    # Each kink is read just above and just below itself, where it may be a jump.
    kinks = sorted({round(kink.place.si, 9) for side in sides for kink in side.kinks})
    places = np.array([0.0, *np.repeat(kinks, 2), 1.0])
    beside = places + np.pad(np.tile([-1e-8, 1e-8], len(kinks)), 1)
    horizontal = q_1.si + (q_2.si - q_1.si) * places
    for side in sides:
        at, off = zip((0.0, 0.0), *((kink.place.si, kink.departure.si) for kink in side.kinks), (1.0, 0.0), strict=True)
        horizontal += np.interp(beside, at, off)
    pressures = Pressures(p.si, 0.0 if fill is None else fill.si, tuple(places.tolist()), tuple(horizontal.tolist()))
    further = [*(kink.departure for side in sides for kink in side.kinks), *([] if fill is None else [fill])]
    return LoadCase(pressures, (*above, *tops, *bottoms, *further))
