"""The pressures on a shaft's wall, and the safety of its base."""

from dataclasses import dataclass

import numpy as np

from hunt.design import Table
from hunt.model.common import Array, Ways, worst
from hunt.model.soil import Soil


@dataclass(frozen=True)
class Pressures:
    """Per length of the centroid line."""

    net: Array
    uneven: Array
    reserve: Array  # what the ground inside can still give, up to its passive pressure


def pressures(case: Table, z: Array, formation: float, surcharge: float) -> Pressures:
    ground, inner, t = case["ground"], case["shaft"]["inner_diameter"], case["wall"]["thickness"]
    soil = Soil(ground, ground.get("water_table"))
    is_combined, K0 = soil.is_combined(z), soil.value("lateral_coefficient", z)

    def vertical(top: float) -> Array:
        return np.where(is_combined, soil.weight(top, z, is_total=True), soil.weight(top, z))

    outside = np.maximum(K0 * (surcharge + vertical(0)) + soil.water(z) * ~is_combined, soil.water(z))
    water = soil.water_weight * np.maximum(z - max(formation, soil.water_depth), 0)
    inside = K0 * vertical(formation) + water * ~is_combined
    Kp = np.tan(np.pi / 4 + soil.value("friction_angle", z) / 2) ** 2
    reserve = (Kp - K0) * vertical(formation)
    reserve = np.maximum(reserve + 2 * soil.value("cohesion", z) * np.sqrt(Kp), 0) * (z > formation)
    out, into = (inner + 2 * t) / (inner + t), inner / (inner + t)
    if ground.get("pressure_on") == "centroid":
        out = into = 1
    return Pressures(outside * out - inside * into, ground.get("uneven_share", 0.1) * outside * out, reserve * into)


def check_base(case: Table) -> Ways:
    shaft, soil = case["shaft"], Soil(case["ground"], case["ground"].get("water_table"))
    limits = {"boiling_factor": 1.2, "uplift_factor": 1.1, "heave_limit": 5} | case.get("base", {})
    formation, toe, found = shaft["excavation_depth"], shaft["wall_depth"], []

    def is_tight(z: float) -> bool:
        return bool(soil.is_combined(z) or soil.value("cohesion", z) >= 50)

    head, embedment = formation - soil.water_depth, max(toe - formation, 1e-6)
    if head > 0 and not any(is_tight(z + 1e-6) for z in soil.cuts(formation, formation + embedment)[:-1]):
        shape = max(-0.2 + 2.2 * (shaft["inner_diameter"] / embedment) ** -0.2, 1.6)
        excess = min(shape * 1.57 / 4, 1) * soil.water_weight * head
        found.append({"boiling": limits["boiling_factor"] * excess / soil.weight(formation, formation + embedment)})
    for base in soil.bottoms[:-1]:
        if base > formation and is_tight(base - 1e-6) and not is_tight(base + 1e-6):
            found.append(
                {"uplift": limits["uplift_factor"] * soil.water(base) / soil.weight(formation, base, is_total=True)}
            )
    if is_tight(toe):
        found.append(
            {
                "heave": soil.weight(0, formation, is_total=True)
                / max(soil.value("cohesion", toe), 1e-9)
                / limits["heave_limit"]
            }
        )
    return worst(*found)
