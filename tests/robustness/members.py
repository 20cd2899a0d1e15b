"""Cases of one member: a section with a table of forces, a joint, and a beam test."""

from robustness import materials
from robustness.drafts import digits
from robustness.materials import mm


def _forces(draw, thickness, width):
    """A moment, thrust and shear in kN and m, from nothing to well past the member's strength."""
    area = thickness * width / 1e3

    def stress(low, high):
        return 0 if draw.chance(0.08) else draw.number(low, high)

    thrust = area * (-stress(0.05, 1) if draw.chance(0.1) else stress(0.2, 20))
    moment = draw.pick(-1, 1) * area * thickness / 6e3 * stress(0.1, 15)
    return [digits(force, 4) for force in (moment, thrust, draw.pick(-1, 1) * area * stress(0.02, 1.5))]


def _force_table(draw, thickness, stages):
    has_shear = draw.chance(0.7)
    headings = [("name", ""), ("stage", ""), ("M", "kN*m/m"), ("N", "kN/m"), ("Q", "kN/m")][: 4 + has_shear]
    names = draw.sample(["crown", "肩部", "側部 (右)", "invert", "No.12+5.0", "45"], draw.randint(1, 6))
    rows = [[name, stage, *_forces(draw, thickness, 1000)][: 4 + has_shear] for stage in stages for name in names]
    return names, {
        "file": draw.data_file("forces.csv", headings, rows),
        "positive_moment": draw.maybe(draw.pick("inner-tension", "outer-tension")),
        "positive_thrust": draw.pick(None, None, None, "compression", "tension"),
    }


def fibre_section(draw):
    thickness = draw.number(150, 900)
    section = {"type": "sfrc", "thickness": mm(thickness), **materials.fibre_concrete(draw, needs_modulus=False)}
    has_modulus = section["concrete"]["elastic_modulus"] is not None
    stages = ["completed", *(["stripping"] if section["stripping"] else [])]
    stages += ["service"] if section["crack_opening_limit"] or (has_modulus and draw.chance(0.2)) else []
    factors = materials.fibre_factors(draw, stages, with_loads=False)
    return {
        "kind": "section",
        "section": section,
        "forces": _force_table(draw, thickness, stages)[1],
        "factors": factors,
    }


def rc_section(draw):
    thickness, width = draw.number(150, 2000), draw.pick(None, 900, 1200, 1500)
    section = materials.reinforced(draw, thickness, width or 1000, needs_modulus=False)
    if draw.chance(0.1):
        section[draw.pick("inner_bars", "outer_bars")] = None
    stages = ["service", "completed"] if section["design"] in ("limit-state", "both") else ["service"]
    names, forces = _force_table(draw, thickness, stages)
    if section["allowable"] and draw.chance(0.3):
        section["short_term_rows"] = names[:1]
        section["allowable"]["short_term_increase"] = draw.maybe(draw.number(1.25, 1.65))
    sizes = {"thickness": mm(thickness), "width": width and mm(width)}
    return {"kind": "section", "section": {"type": "rc", **sizes, **section}, "forces": forces}


def _segment_joint(draw, parts):
    thickness, width, strength = draw.number(150, 700), draw.pick(900, 1200, 1500, 2000), draw.pick(36, 42, 48, 54, 60)
    joint = parts(draw, thickness, width)
    grade = draw.choice(materials.GRADES) if joint.get("root") else None
    moment, thrust, shear = _forces(draw, thickness, width / 2)
    is_pressed = joint.get("face_spring") == "leonhardt"
    joint |= {
        "thickness": mm(thickness),
        "concrete": materials.concrete(draw, strength, needs_modulus=joint["type"] == "wing"),
        "allowable": materials.allowable(draw, strength, grade, with_shear=bool(grade)),
        "rebar_grade": grade,
        "moment": f"{moment} kN*m",
        "thrust": draw.amount(300, 5000, "kN") if is_pressed else draw.maybe(f"{thrust} kN"),
        "shear": draw.maybe(f"{shear} kN"),
        "short_term": draw.maybe(draw.chance()),
    }
    return {"kind": "joint", "joint": joint}


def bolted_joint(draw):
    return _segment_joint(draw, materials.bolted)


def wing_joint(draw):
    return _segment_joint(draw, materials.wing)


def wall_joint(draw):
    thickness = draw.number(600, 2500)
    moment, _, shear = _forces(draw, thickness, 300)
    joint = materials.wall_joint(draw, thickness) | {
        "thickness": mm(thickness),
        "concrete": materials.concrete(draw, draw.pick(24, 30, 36, 50)),
        "moment": f"{moment} kN*m" if draw.chance(0.8) else None,
        "shear": f"{shear} kN" if draw.chance(0.8) else None,
    }
    return {"kind": "joint", "joint": joint}


def beam_test(draw):
    concrete = materials.concrete(draw, draw.pick(18, 24, 30, 42, 60, 80), needs_modulus=False)
    is_simulated = concrete["elastic_modulus"] is not None
    lining = {"thickness": draw.amount(150, 900, "mm"), "required_fibre_strength": draw.amount(0.5, 2, "N/mm2")}
    return {
        "kind": "beam-test",
        "cracking_strain": draw.maybe(draw.number(80e-6, 200e-6)) if is_simulated else None,
        "concrete": concrete,
        "beam_test": materials.beam_test(draw, 0.75)[0],
        "softening": draw.maybe(materials.softening(draw)) if is_simulated else None,
        "lining": lining if draw.chance(0.7) else None,
    }
