"""Concrete, bars and limits. The limits are only a start: sizing moves those that are given."""

from hunt.design import Table
from hunt.generate.dice import Dice
from hunt.model.concrete import BARS


def concrete(dice: Dice, low: int, high: int) -> Table:
    strength = dice.randint(low, high)
    return {"strength": f"{strength} N/mm2", "elastic_modulus": f"{strength**0.5 * dice.uniform(4.6, 5.6):.1f} kN/mm2"}


def bars(dice: Dice, h: int, b: int, cover: int, ratio: float) -> Table:
    """A row with about this share of the section's area. Lengths are in mm."""
    pitch = dice.randint(100, 220)
    size = min((size for size in BARS if 10 <= size <= cover * 0.7), key=lambda s: abs(BARS[s][1] - ratio * h * pitch))
    text = dice.choice((f"D{size}@{pitch}", f"{max(b // pitch, 2)}-D{size}"))
    return {"bars": text, "centre_cover": f"{cover} mm"}


def faces(dice: Dice, h: int, b: int, ratio: tuple[float, float] = (0.003, 0.014)) -> Table:
    cover, found = dice.randint(30 + h // 25, 40 + h // 12), {}
    for key in ("inner_bars", "outer_bars"):
        rows = [bars(dice, h, b, cover, dice.spread(*ratio))]
        if h >= 7 * cover and dice.random() < 0.3:
            rows.append(bars(dice, h, b, cover, ratio[0]) | {"centre_cover": f"{2 * cover} mm"})
        found[key] = rows
    return found


def allowable(dice: Dice, given: float) -> Table:
    return {
        "concrete": dice.maybe(given, "12 N/mm2"),
        "rebar": dice.maybe(given, "180 N/mm2"),
        "shear": dice.maybe((1 + given) / 2, "0.9 N/mm2"),
    }


def reinforced(dice: Dice, h: int, b: int, given: float) -> Table:
    """`given` is the chance that a limit with a default is typed."""
    design = dice.choice(("allowable", "limit-state", "both"))
    table = {
        "thickness": f"{h} mm",
        "concrete": concrete(dice, 24, 60),
        "rebar_grade": dice.choice(("SD295", "SD345", "SD345", "SD390", "SD490")),
        **faces(dice, h, b),
        "design": design,
        "crack": dice.maybe(0.6, {"width_limit": "0.3 mm"}),
        "allowable": allowable(dice, given),
    }
    if design != "allowable":
        factors = {"member_bending": 1.1, "member_concrete_shear": 1.3, "concrete": dice.number(1.2, 1.5)}
        ties = {"bars": f"D{dice.choice((10, 13, 16))}@{dice.randint(200, 900)}", "spacing": dice.typed(80, h, "mm")}
        table |= {"limit_state": dice.maybe(given, factors), "stirrups": dice.maybe(0.4, ties)}
    return table


def fibre(dice: Dice, h: int, given: float) -> Table:
    side, mix = dice.choice((100, 150, 150, 150, 200)), concrete(dice, 24, 60)
    load = dice.number(20, 60) * (side / 150) ** 2
    young = concrete(dice, 12, 22) | {"beam_test_load": f"{load * dice.uniform(0.45, 0.8):.1f} kN"}
    return {
        "type": "sfrc",
        "thickness": f"{h} mm",
        "concrete": mix | {"tensile_strength": dice.maybe(given, "2 N/mm2")},
        "beam_test": {
            "width": f"{side} mm",
            "height": f"{side} mm",
            "span": f"{3 * side} mm",
            "load": f"{load:.1f} kN",
        },
        "stripping": dice.maybe(0.35, young),
        "crack_opening_limit": dice.maybe(0.8, "0.3 mm"),
    }
