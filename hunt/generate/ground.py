"""Layers of sand and clay."""

from hunt.design import Table
from hunt.generate.dice import Dice


def layers(dice: Dice, depth: float, is_separate: bool, is_mixed: bool) -> list[Table]:
    """One to four, with boundaries anywhere above this depth."""
    bottoms = sorted({round(dice.uniform(1, depth)) for _ in range(dice.randint(0, 3))} | {round(depth) + 40})
    found = []
    for top, bottom in zip([0, *bottoms], bottoms, strict=False):
        is_clay, weight = dice.random() < 0.45, dice.number(15, 21)
        separate = not is_clay if is_mixed else is_separate
        submerged = weight - (dice.choice((9, 10)) if separate else 10)
        found.append(
            {
                "thickness": f"{bottom - top} m",
                "unit_weight": f"{weight} kN/m3",
                "submerged_unit_weight": f"{submerged:.1f} kN/m3" if separate or is_mixed else None,
                "cohesion": f"{dice.spread(15, 400) if is_clay else 0} kN/m2",
                "friction_angle": dice.typed(0, 15, "deg") if is_clay else dice.typed(25, 42, "deg"),
                "water_pressure": ("separate" if separate else "combined") if is_mixed else None,
                "lateral_coefficient": dice.maybe(
                    0.6 * is_mixed, dice.number(0.65, 0.85) if is_clay else dice.number(0.4, 0.6)
                ),
            }
        )
    return found


def round_a_ring(dice: Dice, D: float) -> Table:
    cover = round(dice.spread(0.5 * D, 50), 1)
    is_separate, is_loosening = dice.random() < 0.65, dice.random() < 0.45
    high, low = sorted(round(dice.choice((dice.uniform(0, cover), cover + dice.uniform(-1, D))), 1) for _ in "ab")
    tables = f"{high} m", f"{dice.number(0, 3)} m", {"high": f"{abs(high)} m", "low": f"{abs(low) + 1:.1f} m"}
    return {
        "cover": f"{cover} m",
        "surcharge": dice.maybe(0.6, dice.typed(5, 50, "kN/m2")),
        "water_table": dice.maybe(0.95 if is_separate else 0.6, dice.choice(tables)),
        "water_pressure": "separate" if is_separate else "combined",
        "vertical_pressure": "loosening" if is_loosening else "overburden",
        "minimum_height_ratio": dice.maybe(0.3 * is_loosening, dice.number(1, 3)),
        "lateral_coefficient": dice.number(0.35, 0.8) if is_separate else dice.number(0.55, 0.95),
        "flotation_factor": dice.maybe(0.3, 1.1),
        "layers": layers(dice, cover + D, is_separate, is_mixed=False),
    }
