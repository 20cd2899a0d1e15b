"""Segment joints and wall joints, alone or for a structure."""

from hunt.design import Design, Table
from hunt.generate import materials
from hunt.generate.dice import Dice, design
from hunt.model.segment_joint import STRESS_AREA, TENSION


def bolts(dice: Dice, count: int, given: float) -> Table:
    return {
        "size": dice.choice(list(STRESS_AREA)),
        "count": count,
        "grade": dice.choice(list(TENSION)),
        "allowable_shear": dice.maybe((1 + given) / 2, "80 N/mm2"),
    }


def segment(dice: Dice, type_: str, h: int, b: int, given: float) -> Table:
    fixing = bolts(dice, dice.randint(2, 5) if type_ == "bolted" else dice.randint(1, 2), given) | {
        "depth": dice.typed(0.35 * h, 0.75 * h, "mm"),
        "free_length": dice.typed(80, 450, "mm"),
        "allowable_tension": dice.maybe(given, "120 N/mm2"),
    }
    joint = {"type": type_, "bolts": fixing, "opening_limit": dice.maybe(0.7, "2 mm")}
    factor = 2.5 if given else None
    if type_ == "bolted":
        return joint | {"safety_factor": factor, "face_width": dice.typed(0.7 * b, 0.99 * b, "mm")}
    face = int(b * dice.uniform(0.3, 0.48))
    root = {"width": f"{b - face} mm", **materials.faces(dice, h, b - face, (0.005, 0.02))}
    fixing = dice.maybe(0.7, fixing | {"allowable_shear": None})
    return joint | {
        "bolts": fixing,
        "safety_factor": fixing and factor,
        "face_spring": fixing and dice.maybe(0.15, f"{dice.spread(0.02, 0.2) * h * h:.3g} kN*m/rad"),
        "wing_length": dice.typed(1.5 * h, 3.5 * h, "mm"),
        "wing_width": f"{b // 2} mm",
        "face_width": f"{face} mm",
        "key_bars": f"{dice.randint(2, 5)}-D{dice.choice((10, 13, 16))}",
        "key_spring": dice.maybe(0.25, dice.typed(100, 600, "MN/m")),
        "key_allowable_shear": "150 kN",
        "root": dice.maybe(0.8, root),
    }


def alone(dice: Dice, type_: str) -> Design:
    h, b, given = dice.randint(150, 600), dice.choice((1000, 1200, 1500)), dice.choice((0, 1))
    joint = segment(dice, type_, h, b, given)
    N = dice.choice((0, -dice.spread(0.02, 0.5), dice.spread(0.05, 8), dice.spread(0.05, 8), dice.spread(0.5, 8)))
    N = N if joint["bolts"] or N > 0 else dice.spread(0.5, 8)
    joint |= {
        "thickness": f"{h} mm",
        "concrete": materials.concrete(dice, 30, 60),
        "rebar_grade": dice.choice(("SD295", "SD345", "SD390")) if joint.get("root") else None,
        "allowable": materials.allowable(dice, given) | ({} if joint.get("root") else {"rebar": None, "shear": None}),
        "moment": f"{dice.uniform(-1, 1) * (0.4 + abs(N) / 4) * h * h / 1000:.4g} kN*m",
        "thrust": f"{N * h:.4g} kN",
        "shear": dice.maybe(0.9, f"{dice.uniform(-1, 1) * dice.spread(0.05, 1) * h:.4g} kN"),
        "short_term": dice.maybe(0.15, True),
    }
    return design("joint", joint=joint)


def between_panels(dice: Dice, h: int, given: float, hinges: float) -> Table:
    is_hinge, diameter = dice.random() < hinges, dice.choice((16, 19, 22, 25))
    studs = {
        "count": dice.randint(4, 16),
        "diameter": f"{diameter} mm",
        "length": dice.typed(6 * diameter, 22 * diameter, "mm"),
        "depth": dice.maybe(0.4, dice.typed(0.3 * h, 0.7 * h, "mm")),
    }
    laps = {
        "bars": f"D{dice.choice((19, 25, 29, 32, 38))}@{dice.randint(125, 300)}",
        "cover": dice.typed(70, 140, "mm"),
    }
    studs = studs if is_hinge else dice.maybe(0.5, studs)
    allowable = {"concrete": "10 N/mm2", "rebar": None if is_hinge else "180 N/mm2", "stud": studs and "140 N/mm2"}
    return {
        "type": "wall-hinge" if is_hinge else "wall-rigid",
        "lap_bars": None if is_hinge else laps,
        "studs": studs,
        "allowable": dice.maybe(given, allowable),
    }


def wall(dice: Dice) -> Design:
    h = dice.randint(600, 2000)
    joint = between_panels(dice, h, 0.4, 0.5) | {
        "thickness": f"{h} mm",
        "face_width": dice.maybe(0.3, dice.typed(600, 2000, "mm")),
        "concrete": materials.concrete(dice, 21, 45),
        "moment": f"{dice.uniform(-0.4, 0.4) * h:.4g} kN*m",
        "shear": dice.maybe(0.9, f"{dice.choice((1, -1)) * dice.spread(5, 400):g} kN"),
    }
    return design("joint", joint=joint)
