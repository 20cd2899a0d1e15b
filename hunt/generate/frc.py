"""Fibre concrete by the Model Code, and concrete segments in construction."""

from hunt.design import Design, Table
from hunt.generate import materials
from hunt.generate.dice import Dice, design
from hunt.generate.sections import _table


def _fibres(dice: Dice, low: float, high: float) -> Table:
    fr1 = dice.number(low, high)
    return {
        "fr1": f"{fr1} N/mm2",
        "fr3": dice.typed(0.55 * fr1, 1.3 * fr1, "N/mm2"),
        "fl": dice.typed(fr1, 2 * fr1, "N/mm2"),
    }


def _material(dice: Dice, h: int, b: int, barred: float) -> Table:
    choices = {
        "law": dice.choice(("plastic", "linear")),
        "ultimate_strain": dice.maybe(0.3, dice.number(0.005, 0.02)),
        "orientation_factor": dice.maybe(0.2, dice.number(1, 1.5)),
    }
    table = {"type": "frc", "thickness": f"{h} mm", "width": f"{b} mm", "concrete": materials.concrete(dice, 25, 80)}
    table |= {"fibres": _fibres(dice, 2, 8) | choices, "crack": dice.maybe(0.8, {"width_limit": "0.3 mm"})}
    if dice.random() < barred:
        table |= {
            "rebar_grade": dice.choice(("SD295", "SD345", "SD490")),
            **materials.faces(dice, h, b, (0.001, 0.008)),
        }
        table |= {dice.choice(("inner_bars", "outer_bars")): None} if dice.random() < 0.2 else {}
    return table


def section(dice: Dice) -> Design:
    h, b = dice.randint(150, 700), dice.choice((1000, 1200, 1500))
    table, stages = _material(dice, h, b, 0.6), dice.choices(("completed", "service"), k=dice.randint(1, 3))
    table["short_term_rows"] = dice.maybe(0.3 * (stages[0] == "service"), ["row0"])
    files = {"forces.csv": _table(dice, h, stages, 0.3 * ("rebar_grade" in table))}
    return design("section", files, section=table, forces={"file": "forces.csv"})


def _construction(dice: Dice, h: int, is_fibre: bool) -> Table:
    angle = dice.randint(40, 90)

    def supports(least: float) -> Table:
        return {"supports": dice.typed(least * angle, 0.9 * angle, "deg")}

    grout = {"pressure": dice.typed(150, 500, "kN/m2"), "unit_weight": dice.typed(8, 22, "kN/m3")}
    early = {"strength": dice.typed(12, 24, "N/mm2"), "flexural_strength": "2 N/mm2"}
    return {
        "segment_angle": f"{angle} deg",
        "load_factor": 1.4,
        "early": early | {"fibres": _fibres(dice, 1.5, 3) if is_fibre else None},
        "demoulding": supports(0.3) | {"dynamic_factor": 2.0},
        "stacking": supports(0.3)
        | {"count": dice.randint(2, 7), "offset": dice.typed(0, 120, "mm"), "dynamic_factor": 1.0},
        "lifting": supports(0) | {"dynamic_factor": 2.0, "age": dice.choice(("early", "mature"))},
        "tail_grout": dice.maybe(0.5, grout),
        "jack_shoes": {"contact_depth": dice.maybe(0.7, dice.typed(0.5 * h, 0.9 * h, "mm")), "load_factor": 1.2},
        "joint_faces": {"contact_depth": dice.typed(0.8 * h, 0.99 * h, "mm")},
        "secondary_grout": dice.maybe(0.5, {"pressure": dice.typed(30, 150, "kN/m2")}),
        "key_segment": {
            "joint_angle": dice.typed(0, 10, "deg"),
            "insertion_angle": dice.typed(0, 12, "deg"),
            "friction": 0.3,
        },
    }


def lining(dice: Dice, type_: str) -> Design:
    """Under a nearly even pressure, so that what happens before the tunnel is in use can govern."""
    D, b, p = dice.number(3, 9), dice.choice((1000, 1200, 1500)), dice.number(150, 400)
    h = max(round(1000 * D / dice.uniform(16, 24)), 200)
    table = (
        _material(dice, h, b, 0.4) if type_ == "frc" else {"width": f"{b} mm", **materials.reinforced(dice, h, b, 1)}
    )
    table |= {"type": type_, "outer_diameter": f"{D} m", "unit_weight": "25 kN/m3"}
    table["limit_state"] = None  # sizing would raise its factors for the ring, and handling shares them
    table["jacks"] = {"count": round(3 * D), "thrust": dice.typed(2 * h, 6 * h, "kN")}
    loads = {"vertical": f"{p} kN/m2", "horizontal": dice.typed(0.75 * p, p, "kN/m2")}
    analysis = {"method": "springs", "passive_spring": dice.typed(10, 60, "MN/m3")}
    return design(
        "lining", lining=table, loads=loads, analysis=analysis, construction=_construction(dice, h, type_ == "frc")
    )
