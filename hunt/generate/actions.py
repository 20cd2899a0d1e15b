"""RC rings under internal water, free water, loads of their own shape and earthquakes."""

from hunt.design import Design, Table
from hunt.generate import linings
from hunt.generate.dice import Dice, design
from hunt.units import plain


def _ring(dice: Dice, method: str) -> Design:
    while "ground" not in (drawn := linings.reinforced(dice, method, dice.choice((None, None, "bolted")))).case:
        pass
    return drawn


def _with(drawn: Design, **tables: Table) -> Design:
    given = {key: value for key, value in drawn.case.items() if key not in ("format", "kind", "project")}
    return design("lining", **given | tables)


def storage(dice: Dice) -> Design:
    drawn = _ring(dice, dice.choice(("conventional", "springs")))
    outside = 18 * plain(drawn.get("ground.cover"))
    water = {
        "pressure": {
            "normal": dice.typed(0, 0.7 * outside, "kN/m2"),
            "surge": dice.typed(50, 1.3 * outside + 50, "kN/m2"),
        },
        "short_term": dice.maybe(0.7, ["surge"]),
        "load_factor": dice.maybe(0.3, dice.number(1, 1.3)),
    }
    if dice.random() < 0.25:
        river = {"high": dice.typed(-15, -3, "m"), "low": dice.typed(-2, -0.5, "m")}
        drawn = drawn.with_values({"ground.water_table": river})
    return _with(drawn, internal_water=water)


def shaped(dice: Dice) -> Design:
    drawn, side = _ring(dice, "springs"), dice.choice(("both", "right", "left"))
    direction = dice.choice(("vertical", "horizontal", "radial"))
    angles = sorted(dice.sample(range(0, 181 if direction == "horizontal" else 91, 5), dice.randint(2, 4)))
    low = -30 if direction == "horizontal" else 0
    points = [{"angle": f"{angle} deg", "pressure": dice.typed(low, 90, "kN/m2")} for angle in angles]
    deck = {"force": dice.typed(20, 150, "kN/m"), "angle": dice.typed(100, 150, "deg"), "width": "0.8 m", "side": side}
    load = {
        "pressures": [{"direction": direction, "side": side, "points": points}],
        "line_loads": dice.maybe(0.4, [deck]),
        dice.choice(("permanent", "short_term")): dice.maybe(0.5, True),
    }
    spring = {"analysis.passive_spring": f"{dice.spread(3, 80)} MN/m3"}
    return _with(drawn.with_values(spring), other_loads={"building": load})


def shaken(dice: Dice) -> Design:
    drawn = _ring(dice, dice.choice(("conventional", "springs", "springs", "continuum")))
    invert = plain(drawn.get("ground.cover")) + plain(drawn.get("lining.outer_diameter"))
    layers = [
        layer | {"shear_wave_velocity": dice.typed(110, 380, "m/s"), "poisson_ratio": dice.number(0.3, 0.49)}
        for layer in drawn.get("ground.layers")
    ]
    velocity = dice.number(5, 24)
    earthquake = {
        "base_depth": f"{invert + dice.uniform(2, 30):.1f} m",
        "level_1_velocity": f"{velocity} cm/s",
        "level_2_velocity": f"{velocity * dice.uniform(1.5, 3.5):.3g} cm/s",
        "force_factor": dice.maybe(0.2, 1),
    }
    factors = {"member_bending": 1.1, "member_concrete_shear": 1.3} | (drawn.get("lining.limit_state") or {})
    return _with(drawn.with_values({"ground.layers": layers, "lining.limit_state": factors}), earthquake=earthquake)
