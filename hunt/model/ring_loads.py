"""Every load that a ring may meet: each corner of the ranges, and points inside them."""

from dataclasses import dataclass
from itertools import pairwise, product
from random import Random

import numpy as np

from hunt.design import Table
from hunt.model.common import Array, as_list
from hunt.model.soil import Soil

HEIGHTS = 1 - (np.arange(200) + 0.5) / 100  # of strips of the centroid line, over R, from the crown down
FINE = 2 * np.pi * (np.arange(2880) + 0.5) / 2880
FACTORS = ("vertical_earth", "horizontal_earth", "water")


@dataclass(frozen=True)
class Loads:
    vertical: float
    side: Array  # at HEIGHTS
    weight: float
    further: Array | float = 0.0  # balanced forces on a length of arc, to the right and upward, at FINE

    @property
    def mean(self) -> float:
        outward = (self.further * np.array([np.sin(FINE), np.cos(FINE)])).sum(axis=0).mean()
        return (self.vertical + self.side.mean()) / 2 - outward

    @property
    def trapezoid(self) -> tuple[float, float]:
        """The side pressures at the crown and the invert that have the same resultant and moment."""
        tilt = 3 * (self.side * HEIGHTS).mean()
        return self.side.mean() + tilt, self.side.mean() - tilt


def water_tables(case: Table) -> dict[str, float | None]:
    given = case.get("ground", {}).get("water_table")
    return given if isinstance(given, dict) else {"main": given}


def _loosening(soil: Soil, D: float, H: float, surcharge: float, is_total: bool) -> float:
    friction = soil.value("friction_angle", H + D * (1 - HEIGHTS) / 2).mean()
    B, stress = D / 2 / np.tan(np.pi / 8 + friction / 4), surcharge
    for top, bottom in pairwise(soil.cuts(0, H)):
        z, h = (top + bottom) / 2, bottom - top
        net = soil.unit_weight(z, is_total) - soil.value("cohesion", z) / B
        a = max(soil.ground.get("loosening_coefficient", 1) * np.tan(soil.value("friction_angle", z)) * h / B, 1e-9)
        stress = max(-net * h * np.expm1(-a) / a + stress * np.exp(-a), 0)
    return stress


def _pressures(case: Table, depth: float | None, surcharge: float, minimum: float) -> tuple[float, float, Array, Array]:
    """Vertical earth and water, then horizontal, with these shares of the surcharge and of the minimum height."""
    if "loads" in case:
        ends = as_list(case["loads"]["horizontal"])
        return case["loads"]["vertical"], 0.0, np.interp(HEIGHTS, (-1, 1), (ends[-1], ends[0])), 0 * HEIGHTS
    ground, D, t = case["ground"], case["lining"]["outer_diameter"], case["lining"]["thickness"]
    soil, H = Soil(ground, depth), ground["cover"]
    is_total, water, surcharge = bool(soil.is_combined(H)), soil.water(H), surcharge * ground.get("surcharge", 0)
    earth, river = surcharge + soil.weight(0, H) + water * is_total, soil.water(0) * is_total
    if ground["vertical_pressure"] == "loosening":
        height = ground.get("minimum_height_ratio", 2) * D
        least = earth if height >= H else soil.weight(H - height, H, is_total) + river
        arched = _loosening(soil, D, H, surcharge, is_total) + river
        earth = max(arched + minimum * max(least - arched, 0), water * is_total)
    z = H + D / 2 - (D - t) / 2 * HEIGHTS
    effective = earth - water * is_total + soil.weight(H, z)
    return earth, water * (not is_total), *soil.at_rest(z, effective, soil.water(z))


def combinations(case: Table, depths: list[float | None], high: Table, inside: int) -> list[Loads]:
    """With the water anywhere between these depths, and each factor anywhere from 1 to its high value."""
    chance, weight = Random(0), case["lining"]["unit_weight"] * case["lining"]["thickness"]
    draws = [(state, list(product((1, 0), repeat=3))) for state in product(depths, (1, 0), (1, 0))]
    for step in range(inside):
        depth = depths[0] and min(depths) + (max(depths) - min(depths)) * (step + 0.5) / inside
        shares = [[chance.choice((0, 1, chance.random())) for _ in range(count)] for count in (2, 3)]
        draws.append(((depth, *shares[0]), [shares[1]]))
    found = {}
    for state, corners in draws:
        earth, water, side_earth, side_water = _pressures(case, *state)
        for shares in corners:
            v, h, w = (1 + share * (high.get(key, 1) - 1) for key, share in zip(FACTORS, shares, strict=True))
            g = weight * (1 + shares[0] * (high.get("self_weight", 1) - 1))
            loads = Loads(float(v * earth + w * water), h * side_earth + w * side_water, g)
            found[round(loads.vertical, 6), round(loads.side.sum(), 6), g] = loads
    return list(found.values())


def most_telling(loads: list[Loads]) -> list[Loads]:
    """Those worth a frame each: the extremes of thrust, of ovalling and of their ratio, and one from inside."""
    mean = np.array([load.mean for load in loads])
    oval = np.array([load.vertical + np.pi / 2 * load.weight - load.side.mean() for load in loads])
    chosen = {mean.argmax(), oval.argmax(), oval.argmin(), (oval / mean).argmax(), (oval / mean).argmin()}
    return [loads[i] for i in sorted(chosen | {len(loads) - 2 if len(loads) > 1 else 0})]


def flotation(case: Table) -> float:
    ground, lining, used = case["ground"], case["lining"], 0.0
    D, t, H = lining["outer_diameter"], lining["thickness"], ground["cover"]
    for depth in water_tables(case).values():
        soil = Soil(ground, depth)
        angle = np.arccos(np.clip((soil.water_depth - H - D / 2) / (D / 2), -1, 1))
        uplift = soil.water_weight * D**2 / 4 * (angle - np.sin(angle) * np.cos(angle))
        used = max(used, uplift / (lining["unit_weight"] * np.pi * (D - t) * t + D * soil.weight(0, H)))
    return used * ground.get("flotation_factor", 1)
