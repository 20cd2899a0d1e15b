"""Segments of steel and of ductile iron, as linings and as sections, and the limits that size them."""

import math

from hunt.design import Design, Table
from hunt.generate import linings
from hunt.generate.dice import Dice, design
from hunt.model.segment_joint import TENSION
from hunt.units import MPA, plain


def _plates(dice: Dice, type_: str, h: int) -> Table:
    is_steel, count = type_ == "steel-segment", dice.choice((2, 2, 3, 4))
    girder = min(max(round(h / dice.spread(6, 18)), 8), 40)
    return {
        "type": type_,
        "grade": "SM490" if is_steel else "FCD500",
        "yield_strength": dice.typed(235, 460, "N/mm2"),
        "allowable": {"tension": "130 N/mm2", "compression": "130 N/mm2", "shear": "70 N/mm2"},
        "thickness": f"{h} mm",
        "width": f"{dice.choice((750, 900, 1000, 1200))} mm",
        "girders": {
            "count": count,
            "thickness": f"{girder} mm",
            "middle_thickness": dice.maybe(0.5 * (count > 2), f"{min(round(girder * dice.uniform(0.8, 2)), 40)} mm"),
            "bolt_hole": "27 mm",
        },
        "skin": {"thickness": dice.typed(4, 9, "mm") if is_steel else dice.typed(12, 22, "mm")},
        "corrosion": {"outer": dice.maybe(0.7, dice.typed(0, 1.5, "mm")), "inner": dice.maybe(0.5, "0.5 mm")},
    }


def section(dice: Dice) -> Design:
    h = dice.randint(90, 350)
    given = _plates(dice, dice.choice(("steel-segment", "iron-segment")), h)
    given |= {"rib_spacing": dice.typed(250, 700, "mm"), "short_term_rows": dice.maybe(0.3, ["r0"])}
    rows = [
        f"r{at},completed,{dice.number(-1, 1) * h / 4:.4g},{dice.number(-500, 1500)},{dice.number(-400, 400)}\n"
        for at in range(dice.randint(1, 4))
    ]
    files = {"forces.csv": "name,stage,M (kN*m/m),N (kN/m),Q (kN/m)\n" + "".join(rows)}
    return design("section", files, section=given, forces={"file": "forces.csv"})


def _bolts(dice: Dice, count: int, largest: int) -> Table:
    size = dice.choice([each for each in (16, 20, 22, 24) if each <= largest])
    return {"size": f"M{size}", "count": count, "grade": dice.choice(list(TENSION)), "allowable_shear": "60 N/mm2"}


def _joints(dice: Dice, given: Table, h: int, skin: float) -> Table:
    count, first = dice.randint(5, 8), dice.randint(0, 359)
    ring = [first + 360 * at / count + dice.choice((0, 5, -8)) for at in range(count)]
    rings = [ring, [angle + 180 / count for angle in ring]][: dice.randint(1, 2)]
    bolts, plate = _bolts(dice, 2 * given["girders"]["count"] - dice.randint(0, 2), 24), dice.randint(14, 36)
    bolts |= {"depth": dice.typed(skin + 26, h - 26, "mm"), "free_length": f"{2 * plate + 12} mm"}
    joint = {
        "type": "bolted",
        "angles": [[f"{round(angle) % 360} deg" for angle in angles] for angles in rings],
        "bolts": bolts | {"allowable_tension": "120 N/mm2"},
        "plate_thickness": f"{plate} mm",
        "plate_span": dice.maybe(0.85, dice.typed(100, 150, "mm")),
        "opening_limit": dice.maybe(0.7, "2 mm"),
    }
    springs = {f"{way}_spring": f"{dice.spread(10, 300)} MN/m" for way in ("radial", "tangential")}
    ties = {"count": dice.choice((12, 18, 24)), **springs, "bolts": dice.maybe(0.5, _bolts(dice, 1, 24))}
    return {"segment_joint": joint, "ring_joint": ties if len(rings) > 1 else None}


def lining(dice: Dice, type_: str) -> Design:
    D = dice.number(2, 8)
    h = max(round(1000 * D / dice.uniform(17, 28)), 100)
    given = _plates(dice, type_, h)
    skin, count = 1000 * plain(given["skin"]["thickness"]), round(math.pi * D / dice.uniform(0.28, 0.45))
    height, shape = (h - skin) * dice.uniform(0.75, 0.99), dice.choice(("flat", "L", "T"))
    thickness = min(max(round(height / dice.spread(6, 16)), 7), 38)
    ribs = {"count": count, "shape": shape, "height": f"{height:.0f} mm", "thickness": f"{thickness} mm"}
    ribs["flange_width"] = None if shape == "flat" else f"{thickness * dice.uniform(3, 5):.0f} mm"
    if type_ == "steel-segment":
        given["skin"] |= {"deflection": dice.maybe(0.8, dice.typed(2, 11, "mm")), "safety_factor": 1.7}
    jacks = {
        "count": count // dice.randint(1, 3),
        "thrust": dice.typed(0.04 * height * thickness, 0.2 * height * thickness, "kN"),
        "depth": dice.maybe(0.6, dice.typed(0.25 * h, 0.6 * h, "mm")),
        "eccentricity": dice.maybe(0.5, dice.typed(0, 20, "mm")),
    }
    given |= {"outer_diameter": f"{D} m", "ribs": ribs, "jacks": dice.maybe(0.6, jacks)}
    given |= dice.maybe(0.8, _joints(dice, given, h, skin)) or {}
    around = linings._surroundings(dice, D)
    if isinstance(around.get("ground", {}).get("water_table"), dict):
        given["short_term_cases"] = dice.maybe(0.25, [dice.choice(("high", "low"))])
    analysis = linings._analysis(dice, dice.choices(linings.METHODS, (5, 4, 1))[0], True)
    return design("lining", lining=given, **around, analysis=analysis)


def limits(case: Design, body: str) -> list[tuple[str, str, float, float]]:
    """Each key, the ways that it governs, and its strictest and loosest values."""
    strength, joint = plain(case.get(f"{body}.yield_strength")), "lining.segment_joint"
    found = [
        (f"{body}.allowable.compression", r"\w+_compression|joint_face|\w+_hole", 21 * MPA, 0.999 * strength),
        (f"{body}.allowable.tension", r"\w+_tension|rib_bending|joint_plate", 21 * MPA, 0.999 * strength),
        (f"{body}.allowable.shear", "girder_shear", 21 * MPA, 0.577 * strength),
        ("lining.skin.safety_factor", "skin_plate", 10, 1),
        (f"{joint}.opening_limit", "joint_opening", 2e-5, 4e-2),
        ("ground.flotation_factor", "flotation", 4.9, 1.0),
        ("analysis.buckling_factor", "buckling", 10, 2),
    ]
    for key, shear in ((f"{joint}.bolts", "joint_bolt_shear"), ("lining.ring_joint.bolts", "ring_bolt_shear")):
        proof = math.prod(map(int, (case.get(f"{key}.grade") or "0.0").split("."))) * 10 * MPA / 1.51
        found.append((f"{key}.allowable_tension", "joint_(bolts|bolt_interaction)", 21 * MPA, proof))
        found.append((f"{key}.allowable_shear", shear, 21 * MPA, proof / 3**0.5))
    return found
