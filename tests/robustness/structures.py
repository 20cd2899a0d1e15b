"""Cases of whole structures in the ground: shafts, and tunnels in an earthquake."""

from robustness import materials
from robustness.drafts import digits
from robustness.materials import mm


def shaft(draw):
    diameter, dug = draw.number(8, 70), draw.number(12, 90)
    toe = round(dug * draw.number(1.1, 1.7), 1)
    thickness = 100 * round(min(max(diameter * dug * draw.number(0.6, 1.5), 700), 2800) / 100)
    sides = draw.pick(None, 1, 3, [3, 1])
    bites = {"None": 1, "1": 1, "3": 3, "[3, 1]": 2}[str(sides)]
    wall = materials.reinforced(draw, thickness, 1000) | {
        "thickness": mm(thickness),
        "vertical": materials.both_faces(draw, thickness, 1000),
        "unit_weight": draw.maybe(draw.amount(23, 25, "kN/m3")),
        "poisson_ratio": draw.maybe(draw.number(0, 0.2)),
    }
    if wall["design"] in ("limit-state", "both"):
        wall["load_factor"] = draw.maybe(draw.number(1, 1.3))
    support = draw.pick("none", "spring", "pinned", "fixed")
    slab = draw.some(depth=f"{dug - draw.pick(0, 1, 2.5):g} m", share_after_casting=draw.number(0, 1)) or {}
    layers = [
        materials.soil(draw, depth)
        | {
            "lateral_coefficient": draw.maybe(draw.number(0.3, 0.8)),
            "subgrade_reaction": draw.maybe(draw.amount(2, 300, "MN/m3")),
            "water_pressure": draw.maybe(draw.pick("separate", "combined")),
        }
        for depth in materials.layer_thicknesses(draw, toe)
    ]
    return {
        "kind": "shaft",
        "shaft": {
            "inner_diameter": f"{diameter:g} m",
            "excavation_depth": f"{dug:g} m",
            "wall_depth": f"{toe:g} m",
            "panels": 2 * max(3, round(diameter * 3.14 / draw.number(2.2, 3.2) / bites / 2)),
            "sides_per_panel": sides,
            "ring_depths": draw.maybe([f"{digits(dug * share)} m" for share in (0.5, draw.number(0.6, 1))]),
        },
        "wall": wall,
        "joint": materials.wall_joint(draw, thickness) | {"friction_coefficient": draw.maybe(draw.number(0, 0.6))},
        "base_slab": {
            "support": support,
            "stiffness": draw.amount(500, 20000, "MN/m2") if support == "spring" else None,
            **({} if support == "none" else slab),
        },
        "ground": {
            "surcharge": draw.maybe(draw.amount(0, 30, "kN/m2")),
            "water_table": draw.pick(None, "0 m", f"{dug:g} m", *(draw.amount(0.5, 20, "m") for _ in range(5))),
            "water_pressure": draw.pick("separate", "separate", "combined"),
            "lateral_coefficient": draw.number(0.4, 0.8),
            "subgrade_reaction": "0 MN/m3" if draw.chance(0.05) else draw.amount(2, 100, "MN/m3"),
            "uneven_share": draw.maybe(draw.number(0, 0.2)),
            "layers": layers,
        },
    }


def shell(draw):
    case = shaft(draw)
    return case | {"shaft": case["shaft"] | {"shell": True}}


def _stratum(draw, thickness):
    soil = draw.pick("sand", "clay")
    measured = {"shear_wave_velocity": draw.amount(70, 450, "m/s")}
    sounded = {"soil": soil, "n_value": draw.randint(1, 50 if soil == "sand" else 25)}
    weight = {"unit_weight": draw.amount(14, 21, "kN/m3"), "poisson_ratio": draw.number(0.3, 0.49)}
    return {"thickness": f"{thickness:g} m", **weight, **draw.pick(measured, sounded)}


def _member(draw, depth):
    """Of concrete or of ribbed steel, with its strength and a set of permanent forces."""
    solidity, modulus, stress = draw.pick((1, 33, 20), (0.1, 170, 250), (0.12, 210, 300))
    area, inertia = depth * solidity, depth**3 / 12 * solidity * draw.number(0.6, 1.5)
    section = {"area": f"{digits(area)} m2/m", "second_moment": f"{digits(inertia)} m4/m"}
    strength = {
        "section_modulus": f"{digits(2 * inertia / depth)} m3/m",
        "allowable_compression": f"{stress} N/mm2",
        "allowable_tension": f"{digits(stress * draw.number(0.15, 1))} N/mm2",
        **(draw.maybe({"shear_area": section["area"], "allowable_shear": f"{stress / 10:g} N/mm2"}) or {}),
    }
    forces = {"thrust": draw.amount(300, 3000, "kN/m"), "moment": draw.amount(-150, 150, "kN*m/m")}
    permanent = [forces | {"shear": draw.maybe(draw.amount(-150, 150, "kN/m"))}]
    return section, f"{modulus} kN/mm2", draw.maybe(strength), permanent if draw.chance(0.8) else None


def _device(draw):
    type = draw.pick("none", "roller", "bearing", "isolator")
    rubber = {
        "shear_modulus": draw.amount(0.4, 1.4, "N/mm2"),
        "length": draw.amount(30, 80, "cm"),
        "width": draw.amount(30, 80, "cm"),
        "layers": draw.randint(2, 15),
        "layer_thickness": draw.amount(8, 25, "mm"),
    }
    limits = {}
    if type != "none":
        limits = {"device_displacement": draw.amount(20, 200, "mm"), "device_rotation": draw.amount(0.005, 0.05, "rad")}
        limits |= {"column_force_ratio": draw.number(0.3, 1), "gull_wing_force_ratio": draw.number(0.3, 1)}
    if type in ("none", "roller"):
        return {"type": type}, limits
    limits |= {"rubber_shear_strain": draw.number(1.5, 3), "bearing_pressure": draw.amount(6, 12, "N/mm2")}
    turning = draw.maybe(draw.amount(1e3, 1e6, "kN*m/rad")) if type == "bearing" else None
    stiffness = {"shear_stiffness": draw.maybe(draw.amount(500, 20000, "kN/m")), "rotational_stiffness": turning}
    return {"type": type, "rubber": rubber, **stiffness}, limits


def seismic(draw):
    radius, count = round(draw.number(2, 7), 2), draw.randint(1, 3)
    side = draw.pick(radius, round(radius * draw.number(0.75, 1), 2))
    pitch = round((radius + side) * draw.number(0.6, 0.88), 2)
    circles = [(0, radius), (pitch, side), (-pitch, side)][:count]
    axis = round(radius + draw.number(3, 30), 1)
    base = round(axis + radius + draw.number(1, 30), 1)
    periods = ("0.1 s", draw.amount(0.4, 1, "s"), "10 s")
    velocities = (draw.amount(2, 10, "cm/s"), *[draw.amount(20, 120, "cm/s")] * 2)
    spectrum = [{"period": period, "velocity": velocity} for period, velocity in zip(periods, velocities, strict=True)]
    motions = {"spectrum": "jwwa-1997-level-2"}, {"spectrum": spectrum}
    section, modulus, strength, permanent = _member(draw, radius * draw.number(0.07, 0.11))
    tunnel = {
        "axis_depth": f"{axis:g} m",
        "circles": [{"offset": f"{offset:g} m", "radius": f"{size:g} m"} for offset, size in sorted(circles)],
        "segments": section | {"elastic_modulus": modulus},
    }
    strengths, forces, limits, more = {"segment": strength}, {"segment": permanent}, {}, {}
    if count > 1:
        column, modulus, strengths["column"], forces["column"] = _member(draw, draw.number(0.3, 0.7))
        tunnel["columns"] = column | {"elastic_modulus": modulus, "spacing": draw.amount(0.8, 4, "m")}
        if draw.chance(0.7):
            thick, _, strengths["gull_wing"], forces["gull_wing"] = _member(draw, radius * 0.18)
            tapered = {key: draw.pick(thick[key], [section[key], thick[key]]) for key in thick}
            if "shear_area" in (strengths["gull_wing"] or ()):
                strengths["gull_wing"]["shear_area"] = tapered["area"]
            tunnel["haunch"] = {"length": f"{digits(side * draw.number(0.2, 0.4))} m", **tapered}
        more["device"], limits = _device(draw)
        if draw.chance(0.15):
            more["device_study"] = draw.some(target=0.6, greatest_shear_stiffness="18000 kN/m/m") or {}
    return {
        "kind": "seismic",
        "ground": {
            "base_depth": f"{base:g} m",
            "layers": [_stratum(draw, thickness) for thickness in materials.layer_thicknesses(draw, base)],
        },
        "motion": draw.pick(*motions, {"surface_acceleration": draw.amount(1, 8, "m/s2")}),
        "tunnel": tunnel,
        **more,
        "limits": draw.some(drift_angle=draw.number(0.003, 0.02), **limits),
        "strength": strengths if any(strengths.values()) else None,
        "permanent": forces if any(forces.values()) else None,
    }


def station(draw):
    """A tunnel in an earthquake whose permanent forces come from the ground."""
    case = seismic(draw)
    ground, tunnel = case["ground"], case["tunnel"]
    levels = draw.amount(0.5, 20, "m"), {"high": draw.amount(0.5, 5, "m"), "low": draw.amount(6, 25, "m")}
    ground |= {
        "surcharge": draw.maybe(draw.amount(0, 30, "kN/m2")),
        "water_table": draw.pick(*levels),
        "water_pressure": draw.pick("separate", "separate", "combined"),
        "lateral_coefficient": draw.number(0.4, 0.8),
    }
    for layer in ground["layers"]:
        layer["submerged_unit_weight"] = f"{digits(float(layer['unit_weight'].split()[0]) - 9.5)} kN/m3"
    for name in {"segments", "columns"} & set(tunnel):
        tunnel[name]["unit_weight"] = "25 kN/m3" if tunnel[name]["elastic_modulus"].startswith("33") else "75 kN/m3"
    tunnel["segments"]["thickness"] = f"{digits(float(tunnel['circles'][0]['radius'][:-2]) / 11)} m"
    if "haunch" in tunnel:
        tunnel["haunch"]["axis"] = draw.pick(None, "level", "level")
    typed = draw.maybe(case["permanent"] and {"segment": case["permanent"]["segment"]}) or {}
    return case | {"permanent": typed | {"passive_spring": draw.amount(5, 60, "MN/m3")}, "device_study": None}
