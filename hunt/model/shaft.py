"""A shaft: its rings, its vertical strip at every stage of digging, its joints, buckling and its base."""

from typing import NamedTuple

import numpy as np

from hunt.design import Table
from hunt.model import concrete, rc, shaft_frames
from hunt.model.common import Forces, Ways, joined, worst
from hunt.model.ring import buckling_pressures
from hunt.model.shaft_ground import check_base, pressures
from hunt.model.soil import Soil
from hunt.model.wall_joint import WallJoint


class Solution(NamedTuple):
    hoop: Forces
    joints: Forces
    vertical: Forces
    buckling: float


def _joint(case: Table) -> WallJoint:
    allowed = rc.allowables(case["wall"])
    return WallJoint(case["joint"], case["wall"], {key: allowed[key] for key in ("concrete", "rebar")})


def solve(case: Table, fineness: int) -> Solution:
    shaft, wall, joint = case["shaft"], case["wall"], _joint(case)
    soil, surcharge = Soil(case["ground"], case["ground"].get("water_table")), case["ground"].get("surcharge", 0)
    formation, toe = shaft["excavation_depth"], shaft["wall_depth"]
    z = np.array(sorted({formation, toe, *(depth for depth in soil.bottoms if depth < toe)})) - 1e-6
    acting, beds = pressures(case, z, formation, surcharge), soil.value("subgrade_reaction", z)

    R, EI = (shaft["inner_diameter"] + wall["thickness"]) / 2, wall["thickness"] ** 3 / 12
    spring = (joint.rotational_spring(1) + joint.rotational_spring(-1)) / 2 / joint.b
    EI = 1 / (1 / (EI * wall["concrete"]["elastic_modulus"]) + shaft["panels"] / (2 * np.pi * R * spring))
    critical = buckling_pressures(EI, R, beds, np.arange(2.0, 40)[:, None]).min(axis=0)
    buckling = (acting.net / critical).max()

    slices, panel = [], 2 * np.pi / shaft["panels"]
    for i, (net, uneven, k) in enumerate(zip(acting.net, acting.uneven, beds, strict=True)):
        # Square to a joint, and at other angles that differ from depth to depth.
        for direction in (0, panel * (0.5 + 0.31 * i)):
            for model in (joint, None):
                if buckling < 0.6:  # past that the wall may have no equilibrium to find
                    slices.append(shaft_frames.polygon(case, model, (net, uneven, direction), k, 2 + 2 * fineness))
    uniform = shaft_frames.polygon(case, joint, (100, 0, 0), 0, 4)
    slices.append(uniform._replace(wall=uniform.wall.times(0), joints=uniform.joints.times(0)))

    hoop, step = 100 / uniform.inward, 0.3 / fineness
    vertical = shaft_frames.strip(case, hoop, formation, surcharge, True, step)
    vertical += shaft_frames.strip(case, hoop, formation, 0, True, step)
    on_the_way = [depth + offset for depth in soil.bottoms for offset in (-1, 0, 1)] + [formation / 2, formation - 1]
    for depth in on_the_way:
        if 0 < depth < formation:
            vertical += shaft_frames.strip(case, hoop, depth, surcharge, False, step)
    return Solution(joined(s.wall for s in slices), joined(s.joints for s in slices), joined(vertical), buckling)


def check(case: Table, solution: Solution) -> Ways:
    wall = case["wall"]
    upright = wall | wall["vertical"]
    if ties := wall.get("stirrups"):  # the same ties, met in the other direction
        count, size, _ = concrete.bars(ties["bars"], 1)
        upright["stirrups"] = ties | {"bars": f"D{size}@{round(ties['spacing'] * 1000)}", "spacing": 1 / count}
    found = [check_base(case), {"buckling": wall.get("buckling_factor", 2) * solution.buckling}]
    found.append(_joint(case).check_in_wall(solution.joints, rc.allowables(wall)["modular_ratio"]))
    for name, table, forces in (("hoop.", wall, solution.hoop), ("vertical.", upright, solution.vertical)):
        section = rc.Section(table, 1.0)
        factored = section.check(forces.times(wall.get("load_factor", 1.1)), "ultimate")
        found.append(worst(section.check(forces, "service"), factored, prefix=name))
    return worst(*found)
