"""Sections under typed forces."""

import numpy as np

from hunt.design import Design
from hunt.generate import materials
from hunt.generate.dice import Dice, design


def _table(dice: Dice, h: int, stages: list[str], tension: float) -> str:
    lines = ["name,stage,M (kN*m/m),N (kN/m),Q (kN/m)"]
    for row, stage in enumerate(stages):
        N = -dice.spread(0.1, 2) if dice.random() < tension else dice.spread(0.05, 15)
        M, Q = dice.uniform(-1, 1) * (0.5 + abs(N) / 4), dice.uniform(-1, 1) * dice.spread(0.1, 1.5)
        lines.append(f"row{row},{stage},{M * h * h / 1000:.4g},{N * h:.4g},{Q * h:.4g}")
    return "\n".join(lines) + "\n"


def reinforced(dice: Dice) -> Design:
    h, b = dice.randint(150, 1200), dice.choice((750, 1000, 1200, 1500))
    section = {"type": "rc", "width": f"{b} mm", **materials.reinforced(dice, h, b, dice.choice((0, 1)))}
    if dice.random() < 0.08:
        section[dice.choice(("inner_bars", "outer_bars"))] = None
    stages = dice.choices(("completed", "service"), k=dice.randint(1, 3))
    section["short_term_rows"] = dice.maybe(
        0.3 * (stages[0] == "service" and section["design"] != "limit-state"), ["row0"]
    )
    forces = {
        "file": "forces.csv",
        "positive_moment": dice.maybe(0.2, "outer-tension"),
    }
    return design("section", {"forces.csv": _table(dice, h, stages, 0.25)}, section=section, forces=forces)


def _curve(peak: float, decay: float) -> str:
    deflections = np.r_[0, 0.02, 0.04, np.arange(0.08, 0.8, 0.04), np.arange(0.8, 4, 0.1)]
    loads = peak * np.minimum(deflections / 0.04, np.exp(-decay * deflections))
    return "load (kN),deflection (mm)\n" + "".join(
        f"{P:.3f},{x:.2f}\n" for P, x in zip(loads, deflections, strict=True)
    )


def fibre(dice: Dice) -> Design:
    h, given = dice.randint(150, 900), dice.choice((0, 1))
    section = materials.fibre(dice, h, given)
    stages = dice.choices(("completed", "service"), k=dice.randint(1, 3)) + ["stripping"] * bool(section["stripping"])
    files = {"forces.csv": _table(dice, h, stages, 0.01)}
    if dice.random() < 0.2:
        test, decay = section["beam_test"], dice.spread(0.05, 1.5)
        curves = {f"beam{i}.csv": _curve(float(test["load"][:-3]) * dice.uniform(0.9, 1.1), decay) for i in range(3)}
        rule = dice.choice(("student", "normal", "minimum", "mean"))
        test |= {"load": None, "curves": [{"file": name} for name in curves], "characteristic": rule}
        files |= curves
    factors = {"completed": {"member_bending": dice.maybe(given, 1.15)}}
    return design("section", files, section=section, forces={"file": "forces.csv"}, factors=factors)
