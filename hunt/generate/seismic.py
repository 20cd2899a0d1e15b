"""Tunnels of one to three circles in an earthquake."""

from hunt.design import Design, Table
from hunt.generate.dice import Dice, design


def _strength(dice: Dice, area: float, second_moment: float) -> Table:
    return {
        "section_modulus": f"{(area * second_moment) ** 0.5 * dice.uniform(0.6, 0.85):.4g} m3/m",
        "shear_area": f"{area * dice.uniform(0.3, 0.7):.3g} m2/m",
        "joint_tension": dice.maybe(0.7, "1000 kN/m"),
        **{f"allowable_{way}": "200 N/mm2" for way in ("compression", "tension", "shear")},
    }


def _member(area: float, second_moment: float, modulus: int) -> Table:
    return {
        "area": f"{area:.3g} m2/m",
        "second_moment": f"{second_moment:.3g} m4/m",
        "elastic_modulus": f"{modulus} kN/mm2",
    }


def _permanent(dice: Dice, thrust: tuple[float, float], moment: float) -> list[Table]:
    forces = {"thrust": dice.typed(*thrust, "kN/m"), "moment": dice.typed(-moment, moment, "kN*m/m")}
    return [forces | {"shear": dice.typed(0, moment, "kN/m")}]


def tunnel(dice: Dice) -> Design:
    count, R, H = dice.choice((1, 1, 2, 2, 3)), dice.number(2.5, 5), dice.randint(22, 50)
    bottoms = sorted({dice.randint(3, H - 3) for _ in range(dice.randint(0, 2))} | {H})
    layers = [
        {
            "thickness": f"{bottom - top} m",
            "unit_weight": dice.typed(15, 20, "kN/m3"),
            "shear_wave_velocity": f"{dice.spread(90, 400)} m/s",
            "poisson_ratio": dice.number(0.35, 0.49),
        }
        for top, bottom in zip([0, *bottoms], bottoms, strict=False)
    ]
    area, gap = dice.choice((dice.number(0.02, 0.05), dice.number(0.2, 0.4))), R * dice.uniform(1.2, 1.6)
    second = area * (R / dice.uniform(30, 55)) ** 2
    shape = {
        "axis_depth": dice.typed(R + 3, H - R - 2, "m"),
        "circles": [{"offset": f"{i * gap:.2f} m", "radius": f"{R} m"} for i in range(count)],
        "segments": _member(area, second, 170 if area < 0.1 else 33),
    }
    limits, device = {"drift_angle": 0.01}, None
    permanent, strength = {"segment": _permanent(dice, (800, 4000), 80)}, {"segment": _strength(dice, area, second)}
    if count > 1:
        A, second_moment = dice.number(0.025, 0.08), dice.spread(3e-4, 3e-3)
        shape["columns"] = _member(A, second_moment, 200) | {"spacing": dice.typed(0.8, 1.5, "m")}
        haunch = {
            "length": dice.typed(0.2 * R, 0.35 * R, "m"),
            "area": [f"{area * times:.3g} m2/m" for times in (1.5, 2.5)],
            "second_moment": [f"{second * times:.3g} m4/m" for times in (2.5, 15)],
        }
        shape["haunch"], device = (
            dice.maybe(0.6, haunch),
            {"type": dice.choice(("none", "roller", "bearing", "isolator"))},
        )
        permanent["column"], strength["column"] = _permanent(dice, (1200, 4000), 40), _strength(dice, A, second_moment)
        limits["buckling_factor"] = dice.maybe(0.5, 2)
        if device["type"] != "none":
            limits |= {"device_displacement": "100 mm", "device_rotation": "0.01 rad"}
        if device["type"] in ("bearing", "isolator"):
            side = dice.typed(450, 750, "mm")
            rubber = {"length": side, "width": side, "layers": dice.randint(4, 16), "layer_thickness": "10 mm"}
            device["rubber"] = rubber | {"shear_modulus": dice.typed(0.4, 1.2, "N/mm2")}
            limits |= {"rubber_shear_strain": 2.5, "bearing_pressure": "10 N/mm2"}
    motion = dice.choice(({"spectrum": "jwwa-1997-level-2"}, {"surface_acceleration": dice.typed(1.5, 8, "m/s2")}))
    if dice.random() < 0.5:
        shape["segments"]["unit_weight"] = "72 kN/m3" if area < 0.1 else "25 kN/m3"
        shape.get("columns", {})["unit_weight"] = "77 kN/m3"
    tables = {"tunnel": shape, "device": device, "limits": limits, "permanent": permanent, "strength": strength}
    return design("seismic", ground={"base_depth": f"{H} m", "layers": layers}, motion=motion, **tables)
