"""Shafts in diaphragm walls."""

from hunt.design import Design
from hunt.generate import ground, joints, materials
from hunt.generate.dice import Dice, design


def shaft(dice: Dice) -> Design:
    D, depth = dice.number(8, 32), dice.number(12, 60)
    h, toe = max(round(1000 * D / dice.uniform(9, 24)), 600), round(depth * dice.uniform(1.05, 1.8), 1)
    is_separate = dice.random() < 0.7
    layers = ground.layers(dice, toe + 10, is_separate, dice.random() < 0.4)
    for layer in layers:
        layer["subgrade_reaction"] = f"{dice.spread(2, 500) * (dice.random() > 0.05)} MN/m3"
    support = dice.choice(("none", "spring", "pinned", "fixed"))
    slab = {
        "stiffness": f"{dice.spread(200, 10000)} MN/m2" if support == "spring" else None,
        "depth": dice.maybe(0.4, f"{depth - dice.uniform(0.5, 2):.1f} m"),
        "share_after_casting": dice.maybe(0.8, dice.number(0.05, 0.7)),
    }
    return design(
        "shaft",
        shaft={
            "inner_diameter": f"{D} m",
            "excavation_depth": f"{depth} m",
            "wall_depth": f"{toe} m",
            "panels": 2 * dice.randint(4, 9),
            "sides_per_panel": dice.choice((1, 2, 3, [3, 1])),
        },
        wall=materials.reinforced(dice, h, 1000, 1)
        | {"vertical": materials.faces(dice, h, 1000), "buckling_factor": dice.maybe(0.5, 2)},
        joint=joints.between_panels(dice, h, 1, 0.25)
        | {"friction_coefficient": dice.maybe(0.6, dice.number(0.1, 0.6))},
        base=dice.maybe(0.8, {"boiling_factor": 1.2, "uplift_factor": 1.1, "heave_limit": 5}),
        base_slab={"support": support, **(slab if support != "none" else {})},
        ground={
            "surcharge": dice.maybe(0.7, dice.typed(5, 40, "kN/m2")),
            "water_table": dice.typed(0, depth, "m"),
            "water_pressure": "separate" if is_separate else "combined",
            "lateral_coefficient": dice.number(0.4, 0.8),
            "uneven_share": dice.maybe(0.6, dice.typed(2, 15, "%")),
            "layers": layers,
        },
    )
