"""The parts that several kinds of case share. Sizes are in millimetres."""

import math

from robustness.drafts import digits

GRADES = ("SD295", "SD345", "SD390", "SD490")
SIZES = (10, 13, 16, 19, 22, 25, 29, 32, 35, 38, 41, 51)


def mm(value):
    return f"{round(value)} mm"


def concrete(draw, strength, *, needs_modulus=True):
    modulus = f"{digits(4.7 * strength**0.5 * draw.number(0.95, 1.25))} kN/mm2"
    return {"strength": f"{strength:g} N/mm2", "elastic_modulus": modulus if needs_modulus else draw.maybe(modulus)}


def bars(draw, thickness, width):
    """One face's layers."""
    size = draw.choice([size for size in SIZES if size <= max(13, thickness / 13)][-6:])
    cover = max(size + 15, min(thickness * draw.number(0.1, 0.22), 180))

    def layer(depth):
        pitch = draw.choice([pitch for pitch in (75, 100, 125, 150, 200, 250, 300) if pitch > 2.5 * size])
        count = max(2, int(width / pitch))
        counted = {"bars": f"{count}-D{size}", "spacing": draw.maybe(mm(0.9 * width / count))}
        return {**draw.pick(counted, {"bars": f"D{size}@{pitch}"}), "centre_cover": mm(depth)}

    second = cover + 2.5 * size
    return [layer(cover), layer(second)] if second < 0.4 * thickness and draw.chance(0.25) else layer(cover)


def both_faces(draw, thickness, width):
    inner = bars(draw, thickness, width)
    return {"inner_bars": inner, "outer_bars": inner if draw.chance(0.3) else bars(draw, thickness, width)}


def allowable(draw, strength, grade=None, *, with_shear=True):
    stress, rebar = (
        f"{digits(strength / 3)} N/mm2",
        f"{round(int((grade or 'SD345')[2:]) * draw.number(0.45, 0.6))} N/mm2",
    )
    return {
        "concrete": draw.maybe(stress) if strength in range(42, 61, 3) else stress,
        "rebar": rebar if grade == "SD490" else grade and draw.maybe(rebar),
        "shear": draw.maybe(draw.amount(0.4, 1.9, "N/mm2")) if with_shear else None,
        "modular_ratio": draw.maybe(draw.pick(7, 10, 15)),
    }


def reinforced(draw, thickness, width, *, needs_modulus=True):
    strength, grade = draw.pick(24, 30, 36, 42, 45, 48, 54, 60, 80), draw.choice(GRADES)
    design = draw.pick(None, "allowable", "limit-state", "both")
    keys = {
        **both_faces(draw, thickness, width),
        "concrete": concrete(draw, strength, needs_modulus=needs_modulus),
        "rebar_grade": grade,
        "design": design,
        "allowable": None if design == "limit-state" else allowable(draw, strength, grade),
        "crack": draw.maybe(
            {"width_limit": draw.amount(0.1, 0.5, "mm"), "shrinkage_strain": draw.maybe(draw.number(0, 450e-6))}
        ),
    }
    if design in ("limit-state", "both"):
        legs = draw.pick("2-D10", "4-D13", "D13@300", "D22@250")
        stirrups = {"bars": legs, "spacing": draw.amount(100, 450, "mm"), "grade": draw.maybe(draw.choice(GRADES))}
        names = "concrete steel member_bending member_compression member_concrete_shear member_stirrup_shear structure"
        keys |= {
            "rebar_modulus": draw.maybe(draw.amount(200, 210, "kN/mm2")),
            "stirrups": draw.maybe(stirrups),
            "limit_state": draw.some(**{name: draw.number(1, 1.4) for name in names.split()}),
        }
    return keys


def beam_curves(draw, name, height, load, count):
    """Logs that rise to a peak and decay through about `load` kN."""
    columns = draw.pick(("deflection",), ("opening",), ("deflection", "opening"))
    peak, curves = draw.number(0.9, 1.8), []
    for number in range(1, count + 1):
        scatter, points, origin = draw.uniform(0.9, 1.1), draw.pick(25, 60, 200), draw.pick(0, 0, 0, 0.25)
        cracking, rows = height * 3e-4, []
        for step in range(points + 1):
            deflection = height * 0.02 * (step / points) ** 2
            past = max(deflection - cracking, 0)
            shape = (1 + (peak - 1) * math.exp(-past / (height * 1e-3))) * (1 - 0.6 * past / (height * 0.02))
            force = load * scatter * min(deflection / cracking, 1) * shape * draw.gauss(1, 0.004)
            gauges = {"deflection": deflection, "opening": 2 * past}
            rows.append([f"{force:.3f}", *(f"{gauges[column] + origin:.5f}" for column in columns)])
        headings = [("load", "kN"), *((column, "mm") for column in columns)]
        curves.append(
            {
                "file": draw.data_file(f"{name}-{number}.csv", headings, rows),
                "name": draw.maybe(f"{name} {number}"),
                "read": draw.maybe(draw.choice(columns)) if len(columns) > 1 else None,
                "origin": f"{origin} mm" if origin else None,
            }
        )
    return curves


def beam_test(draw, curves_chance):
    """The table, and its load in kN."""
    height = draw.pick(100, 150, 150, 150, 200, 400)
    width, span = draw.pick(height, height, 150), draw.pick(3, 3, 3, 4) * height
    load = draw.number(0.5, 3.2) * width * height**2 * 3 / span / 1300
    keys = {"width": mm(width), "height": mm(height), "span": mm(span)}
    if not draw.chance(curves_chance):
        return keys | {"load": f"{digits(load)} kN"}, load
    return keys | {
        "curves": beam_curves(draw, "beam", height, load, draw.randint(3, 6)),
        "characteristic": draw.maybe(draw.pick("student", "normal", "minimum", "mean")),
        "synthetic": draw.maybe(True),
    }, load


def softening(draw):
    return {
        "tensile_strength": draw.maybe(draw.amount(1, 3.5, "N/mm2")),
        "critical_opening": draw.maybe(draw.amount(2, 10, "mm")),
        "influence_ratio": draw.maybe(draw.number(0.5, 1)),
        "fit": draw.maybe(draw.chance()),
    }


def fibre_concrete(draw, *, needs_modulus=True):
    strength = draw.pick(24, 27, 30, 36, 42, 50, 60, 80)
    test, load = beam_test(draw, 0.12)
    is_simulated = draw.chance(0.08)

    def mix(strength):
        tensile = draw.maybe(f"{digits(0.23 * strength ** (2 / 3) * draw.number(0.9, 1.3))} N/mm2")
        return concrete(draw, strength, needs_modulus=needs_modulus or is_simulated) | {"tensile_strength": tensile}

    age = draw.number(0.4, 0.8)
    stripping = draw.maybe(mix(round(age * strength)))
    if stripping and "curves" in test and draw.chance():
        stripping["beam_test_curves"] = beam_curves(draw, "young", int(test["height"][:-3]), age * load, 3)
    elif stripping:
        stripping["beam_test_load"] = f"{digits(age * load)} kN"
    keys = {"concrete": mix(strength), "beam_test": test, "stripping": stripping}
    return keys | {
        "crack_opening_limit": draw.maybe(draw.amount(0.1, 0.5, "mm")) if keys["concrete"]["elastic_modulus"] else None,
        "cracking_strain": draw.maybe(draw.number(80e-6, 200e-6)),
        "size_factor": draw.maybe(draw.number(0.5, 1)),
        "softening": softening(draw) if is_simulated else None,
        "compare_crack_depths": draw.sample([0.4, 0.5, 0.6, 0.8, 0.9], 2) if draw.chance(0.1) else None,
    }


def fibre_factors(draw, stages, *, with_loads):
    names = ["concrete_compression", "concrete_tension", "member_bending", "member_compression", "structure"]
    if with_loads:
        names += ["self_weight", "vertical_earth", "horizontal_earth", "water", "ground_reaction", "analysis"]
    return draw.some(**{stage: draw.some(**{name: draw.number(0.9, 1.4) for name in names}) for stage in stages})


def bolts(draw, thickness, count):
    size = draw.pick(16, 20, 22, 24, 27, 30, 33, 36)
    grade, yields = draw.pick(("4.6", 240), ("6.8", 480), ("8.8", 640), ("10.9", 900))
    return {
        "size": f"M{size}",
        "count": count,
        "grade": grade,
        "depth": mm(thickness * draw.number(0.4, 0.72)),
        "free_length": draw.amount(60, 450, "mm"),
        "stress_area": draw.maybe(f"{round(0.61 * size**2)} mm2"),
        "allowable_shear": draw.maybe(draw.amount(0.25 * yields, 0.33 * yields, "N/mm2")),
        "allowable_tension": draw.maybe(draw.amount(0.35 * yields, 0.5 * yields, "N/mm2")),
    }


def bolted(draw, thickness, width):
    return {
        "type": "bolted",
        "face_width": mm(width * draw.number(0.7, 1)),
        "bolts": bolts(draw, thickness, draw.randint(1, 4)),
        "steel_modulus": draw.maybe(draw.amount(200, 210, "kN/mm2")),
        "opening_limit": draw.maybe(draw.amount(0.5, 3, "mm")),
    }


def wing(draw, thickness, width):
    face_spring = draw.pick(None, None, "leonhardt", draw.amount(500, 50000, "kN*m/rad"))
    root = {**both_faces(draw, thickness, width / 2), "width": draw.maybe(mm(width * draw.number(0.5, 0.55)))}
    is_bolted = face_spring != "leonhardt" and draw.chance(0.75)
    return {
        "type": "wing",
        "wing_length": draw.amount(300, 800, "mm"),
        "wing_width": mm(width / 2),
        "face_width": mm(width * draw.number(0.3, 0.45)),
        "key_bars": draw.pick("2-D10", "3-D10", "3-D13", "4-D16"),
        "key_spring": draw.maybe(draw.amount(50, 2000, "MN/m")),
        "key_allowable_shear": draw.maybe(draw.amount(60, 400, "kN")),
        "face_spring": face_spring,
        "contact_depth": draw.maybe(mm(thickness * draw.number(0.5, 1))) if face_spring == "leonhardt" else None,
        "bolts": bolts(draw, thickness, draw.randint(1, 2)) | {"allowable_shear": None} if is_bolted else None,
        "root": draw.maybe(root),
        "poisson_ratio": draw.maybe(draw.number(0.15, 0.2)),
        "opening_limit": draw.maybe(draw.amount(0.5, 3, "mm")),
    }


def wall_joint(draw, thickness):
    studs = {
        "count": draw.randint(3, 12),
        "diameter": draw.pick("16 mm", "19 mm", "22 mm", "25 mm"),
        "length": draw.amount(120, 400, "mm"),
        "depth": draw.maybe(mm(thickness * draw.number(0.35, 0.65))),
    }
    keys = {
        "face_width": draw.maybe(draw.pick("1000 mm", "1200 mm", "2 m")),
        "steel_modulus": draw.maybe(draw.amount(199, 210, "kN/mm2")),
        "poisson_ratio": draw.maybe(draw.number(0.15, 0.2)),
        "bearing_coefficient": draw.maybe(draw.number(3, 5)),
    }
    limits = {"concrete": draw.amount(8, 18, "N/mm2"), "stud": draw.amount(120, 210, "N/mm2")}
    if draw.chance(0.4):
        return {"type": "wall-hinge", **keys, "studs": studs, "allowable": draw.some(**limits)}
    size, studs = draw.choice(SIZES[2:9]), draw.maybe(studs)
    lapped = draw.pick(f"D{size}@{draw.pick(125, 150, 200, 300)}", f"{draw.randint(4, 8)}-D{size}")
    limits |= {"rebar": draw.amount(160, 300, "N/mm2")} | ({} if studs else {"stud": None})
    return {
        "type": "wall-rigid",
        **keys,
        "lap_bars": {"bars": lapped, "cover": draw.amount(70, 150, "mm")},
        "studs": studs,
        "bond_coefficient": draw.maybe(draw.number(1, 1.3)),
        "allowable": draw.some(**limits),
    }


def layer_thicknesses(draw, depth):
    """In metres, down to `depth` exactly or past it."""
    cuts = sorted({round(draw.uniform(0.5, depth - 0.5), draw.pick(0, 1, 2)) for _ in range(draw.pick(0, 1, 2, 3, 7))})
    ends = [*(cut for cut in cuts if 0 < cut < depth), depth + draw.pick(0, 0.5, 10)]
    return [round(end - start, 4) for start, end in zip([0, *ends], ends, strict=False)]


def soil(draw, thickness):
    weight, is_clay = round(draw.number(14, 21), 1), draw.chance(0.4)
    return {
        "name": draw.maybe(
            draw.pick("沖積粘性土", {"ja": "洪積砂礫層（第二層）", "en": "Lower diluvial sandy gravel"})
        ),
        "thickness": f"{thickness:g} m",
        "unit_weight": f"{weight:g} kN/m3",
        "submerged_unit_weight": f"{weight - draw.pick(9, 10):.1f} kN/m3",
        "cohesion": draw.amount(10, 400, "kN/m2") if is_clay else draw.maybe("0 kN/m2"),
        "friction_angle": draw.pick("0 deg", "10 deg") if is_clay else draw.amount(25, 45, "deg"),
    }
