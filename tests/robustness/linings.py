"""Cases of `kind = "lining"`, from a 2 m sewer to a 16 m road tunnel."""

from itertools import accumulate

from robustness import materials
from robustness.drafts import digits
from robustness.materials import mm


def _ring(draw, slenderness):
    diameter = 50 * round(draw.number(2000, 16000) / 50)
    thickness = max(125, 25 * round(diameter * draw.number(*slenderness) / 25))
    keys = {"outer_diameter": mm(diameter), "thickness": mm(thickness), "unit_weight": draw.amount(23, 26, "kN/m3")}
    return diameter, thickness, keys


def _loading(draw, diameter):
    if draw.chance(0.15):
        vertical = draw.number(30, 900)
        crown = vertical * draw.pick(1, draw.number(0.3, 1.2), draw.number(0.5, 0.9))
        sides = [f"{digits(pressure)} kN/m2" for pressure in (crown, crown + 0.012 * diameter)]
        return {"loads": {"vertical": f"{digits(vertical)} kN/m2", "horizontal": draw.pick(sides, sides[0])}}
    cover = round(draw.pick(draw.number(3, 70), draw.number(0.5, 3) * diameter / 1000, diameter / 500), 1)
    invert = round(cover + diameter / 1000, 3)
    is_separate, is_loosened = draw.chance(0.7), draw.chance()

    def level():
        return f"{draw.pick(0, cover, round(draw.uniform(0, invert + 3), 1), round(draw.uniform(0, 6), 1)):g} m"

    ground = {
        "cover": f"{cover:g} m",
        "surcharge": draw.maybe(draw.amount(0, 50, "kN/m2")),
        "water_pressure": "separate" if is_separate else "combined",
        "vertical_pressure": "loosening" if is_loosened else "overburden",
        "lateral_coefficient": draw.number(0.3, 0.85),
        "layers": [materials.soil(draw, thickness) for thickness in materials.layer_thicknesses(draw, invert)],
    }
    if is_loosened:
        ground |= draw.some(minimum_height_ratio=draw.number(0, 2), loosening_coefficient=draw.number(0.5, 1.5)) or {}
    if is_separate and draw.chance(0.9):
        ground["water_table"] = draw.pick(
            level(), {"high": level(), "low": level()}, {"洪水時": "0 m", "平常時": level()}
        )
        ground["water_unit_weight"] = draw.maybe(draw.pick("9.8 kN/m3", "10.1 kN/m3"))
        if draw.chance(0.3):
            ground |= {"water_distribution": "hydrostatic", "flotation_factor": draw.maybe(draw.number(1, 1.3))}
    return {"ground": ground}


def _analysis(draw, methods=("springs", "springs", "conventional", "continuum")):
    method = draw.choice(methods)
    elastic = {"ground_modulus": draw.amount(3, 500, "MN/m2"), "poisson_ratio": draw.number(0.25, 0.49)}
    box = {"half_length": draw.amount(0.2, 2, "m"), "passive_spring": draw.amount(30, 200, "MN/m3")}
    boxed = {"box_test": box, "poisson_ratio": draw.number(0.2, 0.4)}
    modified = {"rigidity_ratio": draw.number(0.5, 1), "moment_increase": draw.number(0, 0.5)}
    keys = {"method": method, **(boxed if draw.chance(0.15) else elastic)}
    if method == "continuum":
        keys |= {"interface": draw.pick("no-slip", "full-slip"), "add_self_weight": draw.maybe(draw.chance())}
    else:
        if draw.chance(0.7):
            keys = {
                "method": method,
                "passive_spring": "0 MN/m3" if draw.chance(0.06) else draw.amount(1, 150, "MN/m3"),
            }
        keys["self_weight_reaction"] = draw.maybe(draw.chance())
    if method == "conventional" and draw.chance():
        keys |= modified
    if method == "springs":
        keys["tangential_spring"] = draw.amount(0.3, 30, "MN/m3") if draw.chance(0.2) else None
        if "box_test" in keys and draw.chance():
            box["active_spring"] = draw.amount(3, 30, "MN/m3")
        elif draw.chance(0.3):
            keys["active_ratio"] = draw.number(0, 1)
    if draw.chance(0.2):
        others = ({} if "rigidity_ratio" in keys else modified) | (elastic if "passive_spring" in keys else {})
        if "active_ratio" not in keys and "active_spring" not in box:
            others["active_ratio"] = draw.number(0.1, 1)
        keys["compare"] = draw.pick(True, others)
    return keys


def _joint_angles(draw, diameter):
    """Equal segments, or a small key among them; straight or staggered."""
    count = min(max(round(diameter / 1500) + draw.randint(2, 4), 5), 13)
    key = draw.pick(360 / count, draw.number(12, 25))
    start = draw.pick(0, -key / 2, draw.randint(0, 40))
    ring = list(accumulate([start, key, *[(360 - key) / (count - 1)] * (count - 2)]))
    turn = draw.pick(180 / count, draw.randint(10, 50))
    rings = [[f"{round(a + number * turn, 2) % 360:g} deg" for a in ring] for number in range(draw.pick(1, 2, 2, 3))]
    return rings if len(rings) > 1 else rings[0]


def _layout(draw, diameter, thickness, width, types, *, is_checked):
    stiffness = 35e6 * width * thickness**3 / 12e12 / (diameter / 2000)
    springs = [f"{digits(stiffness * draw.number(0.1, 30))} kN*m/rad" for _ in range(2)]
    joint = {
        "spring": {"type": "spring", "positive_spring": springs[0], "negative_spring": draw.maybe(springs[1])},
        "bolted": materials.bolted(draw, thickness, width),
        "wing": materials.wing(draw, thickness, width),
    }[draw.choice(types)]
    joint["angles"] = _joint_angles(draw, diameter)
    bolts = {"size": "M24", "count": draw.maybe(2), "grade": draw.maybe("8.8"), "allowable_shear": "200 N/mm2"}
    ties = {
        "count": draw.randint(10, 48),
        "first_angle": draw.maybe(draw.amount(0, 10, "deg")),
        "radial_spring": draw.amount(10, 5000, "MN/m"),
        "tangential_spring": draw.amount(10, 5000, "MN/m"),
        "bolts": draw.maybe(bolts) if is_checked else None,
    }
    return {"segment_joint": joint, "ring_joint": ties if isinstance(joint["angles"][0], list) else None}


def _segmental(draw, lining, sizes, types):
    analysis = _analysis(draw, ("springs", "springs", "springs", "conventional", "continuum"))
    if draw.chance(0.8):
        lining |= _layout(draw, *sizes, types, is_checked=lining["type"] != "elastic")
    if isinstance(analysis.get("compare"), dict) and draw.chance():
        analysis["compare"]["layouts"] = [{"name": "別案", **_layout(draw, *sizes, types, is_checked=False)}]
    if analysis["method"] == "continuum":
        lining["poisson_ratio"] = draw.maybe(draw.number(0.15, 0.3))
    return {"kind": "lining", "lining": lining, **_loading(draw, sizes[0]), "analysis": analysis}


def elastic_lining(draw):
    diameter, thickness, ring = _ring(draw, (0.02, 0.07))
    width = draw.pick(750, 1000, 1200, 1500, 2000)
    lining = {"type": "elastic", **ring, "elastic_modulus": draw.amount(20, 210, "kN/mm2"), "width": mm(width)}
    return _segmental(draw, lining, (diameter, thickness, width), ["spring"])


def segmental_lining(draw):
    diameter, thickness, ring = _ring(draw, (0.035, 0.06))
    width = draw.pick(900, 1000, 1200, 1500, 2000)
    lining = {"type": "rc-segment", **ring, "width": mm(width), **materials.reinforced(draw, thickness, width)}
    strength = int(lining["concrete"]["strength"].split()[0])
    lining["allowable"] = lining["allowable"] or materials.allowable(draw, strength, lining["rebar_grade"])
    jacks = {
        "count": max(8, round(diameter / 300)),
        "thrust": draw.amount(600, 4000, "kN"),
        "gap": draw.maybe(draw.amount(0, 200, "mm")),
        "eccentricity": draw.maybe(draw.amount(0, 40, "mm")),
        "allowable_stress": draw.maybe(draw.amount(15, 35, "N/mm2")),
    }
    lining["jacks"] = draw.maybe(jacks)
    if lining["design"] in ("limit-state", "both"):
        names = ("self_weight", "vertical_earth", "horizontal_earth", "water", "ground_reaction")
        lining["load_factors"] = draw.some(**{name: draw.number(0.8, 1.3) for name in names})
    case = _segmental(draw, lining, (diameter, thickness, width), ["spring", "bolted", "bolted", "wing"])
    if isinstance(tables := case.get("ground", {}).get("water_table"), dict) and draw.chance():
        lining["short_term_cases"] = [next(iter(tables))]
        lining["allowable"]["short_term_increase"] = draw.maybe(draw.number(1.25, 1.65))
    return case


def fibre_lining(draw):
    diameter, _, ring = _ring(draw, (0.04, 0.09))
    lining = {"type": "sfrc", **ring, **materials.fibre_concrete(draw)}
    stages = ["completed", "service", *(["stripping"] if lining["stripping"] else [])]
    factors = materials.fibre_factors(draw, stages, with_loads=True)
    return {
        "kind": "lining",
        "lining": lining,
        **_loading(draw, diameter),
        "analysis": _analysis(draw),
        "factors": factors,
    }


def fibre_reserve(draw):
    case = fibre_lining(draw) | {"analysis": _analysis(draw, ["springs"])}
    loads = draw.pick(None, ["ground"], ["points"], ["ground", "points"])
    points = draw.some(point_load=draw.amount(20, 500, "kN/m"), point_load_springs=draw.chance()) or {}
    elements = draw.maybe(draw.pick(72, 100, 144))
    return case | {"reserve": {"loads": loads, "elements": elements, **(points if "points" in (loads or ()) else {})}}
