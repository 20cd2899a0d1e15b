"""Linings under each method of analysis."""

from hunt.design import Design, Table
from hunt.generate import ground, joints, materials
from hunt.generate.dice import Dice, design

METHODS = ("conventional", "springs", "continuum")
GIVEN = 0.9  # a ring is sized by its limits, so most of them are typed


def _analysis(dice: Dice, method: str, is_segmental: bool) -> Table:
    if method == "continuum":
        return {
            "method": method,
            "interface": dice.choice(("no-slip", "full-slip")),
            "ground_modulus": f"{dice.spread(2, 200)} MN/m2",
            "poisson_ratio": dice.number(0.25, 0.48),
        }
    analysis = {
        "method": method,
        "passive_spring": f"{dice.spread(0.5, 80) * (dice.random() > 0.08)} MN/m3",
        "buckling_factor": dice.maybe(0.3, 2),
        "self_weight_reaction": dice.choice((None, None, True, False)),
    }
    if method == "springs":
        along = dice.maybe(0.12, f"{dice.spread(0.2, 10)} MN/m3")
        return analysis | {"active_ratio": dice.maybe(0.25, dice.number(0, 1)), "tangential_spring": along}
    eta = dice.maybe(0.7 * is_segmental, dice.number(0.5, 1))
    return analysis | {"rigidity_ratio": eta, "moment_increase": eta and dice.maybe(0.7, dice.number(0.1, 0.5))}


def _size(dice: Dice, slenderness: tuple[float, float]) -> tuple[float, int, Table]:
    D = dice.number(3, 14)
    h = max(round(1000 * D / dice.uniform(*slenderness)), 160)
    return D, h, {"outer_diameter": f"{D} m", "unit_weight": dice.typed(23, 26, "kN/m3")}


def _surroundings(dice: Dice, D: float) -> Table:
    if dice.random() > 0.08:
        return {"ground": ground.round_a_ring(dice, D)}
    p = dice.number(80, 700)
    side = [dice.typed(0.5 * p, 0.9 * p, "kN/m2"), dice.typed(0.8 * p, 1.3 * p, "kN/m2")]
    return {"loads": {"vertical": f"{p} kN/m2", "horizontal": side}}


def _segment_joints(dice: Dice, type_: str, h: int, b: int) -> Table:
    count, first = dice.randint(5, 10), dice.choice((0, dice.randint(0, 359)))
    ring = [first + 360 * i / count + dice.choice((0, 0, 5, -8)) * bool(i) for i in range(count)]
    rings = [ring]
    if dice.random() < (0.25 if type_ == "wing" else 0.6):
        rings.append(dice.choice(([angle + 180 / count for angle in ring], [2 * first - angle for angle in ring])))
    angles = [[f"{round(angle) % 360} deg" for angle in angles] for angles in rings]
    spring = 3e7 * b * h**3 / 12e12  # EI, in kN·m²
    joint = {
        "type": type_,
        "positive_spring": f"{spring * dice.spread(0.1, 5):.4g} kN*m/rad",
        "negative_spring": dice.maybe(0.6, f"{spring * dice.spread(0.1, 2):.4g} kN*m/rad"),
    }
    ties = {
        "count": dice.choice((12, 18, 20, 24, 30)),
        "radial_spring": f"{dice.spread(10, 500)} MN/m",
        "tangential_spring": f"{dice.spread(10, 500)} MN/m",
        "bolts": dice.maybe(0.6, joints.bolts(dice, dice.randint(1, 2), GIVEN)),
    }
    joint = joint if type_ == "spring" else joints.segment(dice, type_, h, b, GIVEN)
    is_staggered = len(rings) > 1
    return {
        "segment_joint": joint | {"angles": angles if is_staggered else angles[0]},
        "ring_joint": ties if is_staggered else None,
    }


def reinforced(dice: Dice, method: str, type_: str | None = None) -> Design:
    (D, h, lining), b = _size(dice, (14, 30)), dice.choice((1000, 1200, 1500))
    lining |= {"type": "rc-segment", "width": f"{b} mm", **materials.reinforced(dice, h, b, GIVEN)}
    jacks = {
        "count": round(D * dice.uniform(2.5, 4.5)),
        "thrust": dice.typed(2 * h, 8 * h, "kN"),
        "eccentricity": dice.maybe(0.5, dice.typed(0, h / 4, "mm")),
        "allowable_stress": "20 N/mm2",
    }
    lining["jacks"], around = dice.maybe(0.3, jacks), _surroundings(dice, D)
    if lining["design"] != "allowable":
        factors = ("self_weight", "vertical_earth", "horizontal_earth", "water")
        lining["load_factors"] = dice.maybe(0.4, {key: dice.maybe(0.7, dice.number(1, 1.3)) for key in factors})
    if isinstance(around.get("ground", {}).get("water_table"), dict):
        lining["short_term_cases"] = dice.maybe(0.25, [dice.choice(("high", "low"))])
    if type_:
        lining |= _segment_joints(dice, type_, h, b)
    return design("lining", lining=lining, **around, analysis=_analysis(dice, method, True))


def jointed(dice: Dice, type_: str) -> Design:
    return reinforced(dice, dice.choices(METHODS, (3, 6, 1))[0], type_)


def fibre(dice: Dice, method: str) -> Design:
    D, h, lining = _size(dice, (11, 24))
    lining |= materials.fibre(dice, h, GIVEN)
    high = {key: dice.maybe(0.2, dice.number(1, 1.3)) for key in ("vertical_earth", "horizontal_earth", "water")}
    factors = {
        "completed": high | {"member_bending": 1.15},
        "stripping": lining["stripping"] and {"member_bending": 1.15},
    }
    analysis = _analysis(dice, method, False)
    return design("lining", lining=lining, **_surroundings(dice, D), analysis=analysis, factors=factors)
