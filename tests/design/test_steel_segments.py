"""Steel and ductile iron segments, against worked values and hand statics. Forces are in N and lengths in mm."""

import math
from functools import cache
from pathlib import Path

import pytest
from case_helpers import refused

import liningcalc
from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.design.checking.ways import UNFILLED
from liningcalc.trace.origin import Attachment, Origin, Override

PACKAGE = Path(liningcalc.__file__).parent
RING = (PACKAGE / "validation" / "cases" / "steel-ring.toml").read_text(encoding="utf-8")
IRON = RING.replace("steel-segment", "iron-segment").replace("SM490", "FCD500").replace(', deflection = "14 mm"', "")
JOINT = """
[lining.segment_joint]
type = "bolted"
angles = ["0 deg", "70 deg", "145 deg", "215 deg", "290 deg"]
bolts = { size = "M24", count = 2, grade = "8.8", depth = "120 mm", free_length = "80 mm" }
plate_thickness = "30 mm"
plate_span = "150 mm"
opening_limit = "2 mm"
"""
GROUND = RING.replace('vertical = "300 kN/m2"\nhorizontal = "240 kN/m2"', "").replace("[loads]", "") + (
    """
[ground]
cover = "10 m"
water_table = "0 m"
water_pressure = "separate"
vertical_pressure = "overburden"
lateral_coefficient = 0.8
layers = [{ thickness = "40 m", unit_weight = "18 kN/m3", submerged_unit_weight = "8 kN/m3" }]
"""
)
SECTION = """
format = 1
kind = "section"
project = { title = "Worked section" }
forces = { file = "forces.csv" }

[section]
type = "steel-segment"
grade = "SM490"
thickness = "200 mm"
width = "500 mm"
girders = { thickness = "28 mm" }
skin = { thickness = "28 mm" }
corrosion = { outer = "0 mm" }
"""
A, INERTIA, TO_INNER, TO_OUTER = 23632, 8172e4, 145.24, 54.76
MPA = 1e6
UNEVEN = {"ground.lateral_coefficient": 0.3, "ground.cover": "30 m"}


@cache
def _record(text, changes, rows):
    table = Attachment("forces.csv", f"name,M (kN*m/m),N (kN/m),Q (kN/m)\n{rows}\n".encode())
    files = (Attachment("case.toml", text.encode()), *[table] * bool(rows))
    return calculate(load_origin(Origin(files, tuple(Override(key, str(value)) for key, value in changes))))


def run(text, changes=None, rows=""):
    return _record(text, tuple((changes or {}).items()), rows)


def check(record, end):
    return max((each for each in record.checks if each.id.endswith(end)), key=lambda each: each.severity)


def near(value, share=1e-3):
    return pytest.approx(value, rel=share)


def test_the_worked_section():
    record = run(SECTION, rows="a,100,1000,200")
    assert record.value("girder.area").value_in("cm2") == pytest.approx(236.32, abs=0.005)
    assert record.value("girder.second_moment").value_in("cm4") == pytest.approx(8172, abs=0.5)
    assert record.value("girder.to_inner").value_in("cm") == pytest.approx(14.52, abs=0.005)


@pytest.mark.parametrize(("moment", "thrust"), [(100, 1000), (-100, 1000), (20, -800)])
def test_both_faces_and_the_shear(moment, thrust):
    record = run(SECTION, rows=f"a,{moment},{thrust},200")
    faces = [500 * thrust / A + 5e5 * moment * y / INERTIA for y in (TO_OUTER, -TO_INNER)]
    assert check(record, "girder_compression").demand.si / MPA == near(max(*faces, 0))
    assert check(record, "girder_tension").demand.si / MPA == near(max(-min(faces), 0))
    assert check(record, "girder_shear").demand.si / MPA == near(1e5 * (56 * TO_INNER**2 / 2) / (INERTIA * 56))


def test_bending_and_shear_that_pass_apart_fail_together():
    record = run(SECTION, rows="a,225,0,1700")
    assert [each.family for each in record.checks if each.verdict == "NG"] == ["girder.girder_together"]


@pytest.mark.parametrize(("count", "width"), [(2, 2 * 25 * 3), (3, 2 * 25 * 3 + 50 * 3)])
def test_the_effective_skin_is_that_left_by_corrosion(count, width):
    changes = {"section.skin.thickness": "4.5 mm", "section.girders.count": count}
    changes |= {"section.corrosion.outer": "1 mm", "section.corrosion.inner": "0.5 mm"}
    record = run(SECTION, changes, "a,10,100,0")
    assert record.value("girder.effective_width").value_in("mm") == near(width)
    assert record.value("girder.area").value_in("mm2") == near(width * 3 + count * 27 * 195.5)


def test_a_slender_girder_buckles_below_its_allowable_stress():
    record = run(SECTION, {"section.girders.thickness": "7 mm"}, "a,0,3000,0")
    critical = 0.425 * math.pi**2 * 210e3 / (12 * 0.91) * (7 / 172) ** 2
    found = check(record, "girder_compression")
    assert found.capacity.si / MPA == near(215 * 0.49 * critical / 315)
    assert found.demand.si < 215 * MPA and found.verdict == "NG"


def test_holes_weaken_a_girder_in_tension_only():
    holed = {"section.girders.bolt_hole": "30 mm"}
    layers = [(500, 0, 28), (56, 28, 99), (56, 129, 200)]
    area, first, second = (sum(b * (low**n - top**n) / n for b, top, low in layers) for n in (1, 2, 3))
    depth = first / area
    moment = 5e7 + 5e5 * (TO_OUTER - depth)
    pulled = 5e5 / area + moment * (200 - depth) / (second - area * depth**2)
    assert check(run(SECTION, holed, "a,100,-1000,0"), "girder_tension").demand.si / MPA == near(pulled)
    between = check(run(SECTION, holed, "a,50,2000,0"), "girder_tension")
    assert between.demand.si / MPA == near(2.5e7 * TO_INNER / INERTIA - 1e6 / A, 0.005)
    assert check(run(SECTION, holed, "a,0,1000,0"), "girder_compression").demand.si / MPA == near(5e5 / A)


@pytest.mark.parametrize(("grade", "limit"), [("SM400", 235), ("SM490", 315)])
def test_a_short_term_limit_stops_at_yield(grade, limit):
    record = run(SECTION + 'short_term_rows = ["a"]', {"section.grade": grade}, "a,100,0,0")
    assert check(record, "girder_tension").capacity.si / MPA == near(limit)


def test_only_default_strengths_are_marked_as_assumed():
    record = run(SECTION, {"section.allowable.tension": "200 N/mm2"}, "a,100,0,0")
    assert record.value("input.section.allowable.tension").source is None
    assert record.value("input.section.allowable.compression").source.mark == "assumed"


@pytest.mark.parametrize(("deflection", "times"), [(0, 1), (14, 1.25), (28, 2), (31, 2 * 31 / 28)])
def test_the_skin_as_a_membrane(deflection, times):
    record = run(RING, {"lining.skin.deflection": f"{deflection} mm"})
    collapse = 4 * 315 * (28 / (math.pi * 5000 / 24 - 20)) ** 2
    assert check(record, "skin_plate").capacity.si / MPA == near(times * collapse / 1.7)


def test_an_iron_skin_bends_the_shorter_way_and_a_rib_spans_the_girders():
    record = run(IRON)
    p = record.value("skin.service.main.skin_plate_point.pressure").si / MPA
    assert record.value("skin.service.main.skin_stress").si / MPA == near(p * 444**2 / 8 / (28**2 / 6))
    assert record.value("skin.service.main.rib_moment").si * 1e3 == near(p * math.pi * 5000 / 24 * 444**2 / 8)
    assert record.value("analysis.service.bending_stiffness").si == near(170e9 * INERTIA * 1e-12 / 0.5)


def test_the_pressure_on_the_skin_takes_in_the_ground_of_a_frame():
    record = run(
        RING, {"analysis.method": "springs", "analysis.passive_spring": "100 MN/m3", "loads.horizontal": "0 kPa"}
    )
    assert record.value("skin.service.main.skin_plate_point.pressure").si > 300e3
    even = run(
        RING, {"analysis.method": "springs", "analysis.passive_spring": "1 MN/m3", "loads.horizontal": "300 kPa"}
    )
    g = even.value("loads.self_weight").si
    assert even.value("skin.service.main.skin_plate_point.pressure").si == near(300e3 + (math.pi - 1) * g, 5e-3)


def test_the_jacks_are_tried_at_both_ends_of_their_tolerance():
    centroid = run(RING).value("jacks.construction.rib.to_outer").value_in("mm")
    centred = run(RING, {"lining.jacks.depth": f"{centroid} mm"})
    loose = run(RING, {"lining.jacks.depth": f"{centroid} mm", "lining.jacks.eccentricity": "20 mm"})
    assert check(centred, "jack_compression").demand.si / MPA == near(1e6 / (math.pi * 5000 / 24 * 28 + 3000))
    assert check(loose, "jack_tension").demand.si > 0
    assert check(loose, "jack_compression").demand.si > 2 * check(centred, "jack_compression").demand.si


def test_a_long_rib_fails_as_a_column_and_a_thin_one_locally():
    shallow = {"lining.ribs.height": "40 mm", "lining.skin.thickness": "6 mm", "lining.width": "2500 mm"}
    assert check(run(RING, shallow), "jack_compression").utilisation is None
    thin = check(run(RING, {"lining.ribs.thickness": "5 mm"}), "jack_compression")
    critical = (0.425 + (150 / 444) ** 2) * math.pi**2 * 210e3 / (12 * 0.91) * (5 / 150) ** 2
    assert thin.capacity.si / MPA == near(0.49 * critical)


def test_the_ring_is_solved_new_and_corroded_and_floats_on_what_is_left():
    record = run(GROUND, {"lining.corrosion.outer": "4 mm", "analysis.passive_spring": "50 MN/m3"} | UNEVEN)
    assert record.value("analysis.as_new.bending_stiffness").si == near(210e9 * INERTIA * 1e-12 / 0.5)
    assert record.value("analysis.service.bending_stiffness").si < 0.97 * 210e9 * INERTIA * 1e-12 / 0.5
    assert check(record, "girder_tension").id.startswith("check.as_new.")
    left = math.pi * (2.496**2 - 2.472**2) + (math.pi * (2.472**2 - 2.3**2) * 0.056 + 24 * 0.003 * 0.444) / 0.5
    assert check(record, "flotation").capacity.si == near(5 * 30 * 8e3 + 77e3 * left, 5e-5)


def test_a_light_ring_floats_where_a_solid_one_would_not():
    assert check(run(GROUND, {"ground.cover": "3 m"}), "flotation").verdict == "NG"
    assert 5 * 3 * 8 + 77 * math.pi * 4.8 * 0.2 > 10 * math.pi * 2.5**2


def test_a_joint_is_in_equilibrium():
    record = run(RING + JOINT, {"loads.horizontal": "150 kN/m2"})
    found = check(record, "joint_bolts")
    at = found.id.removeprefix("check.").removesuffix(".joint_bolts")
    T = found.demand.si * 2 * 353e-6
    points = [
        id.removesuffix("pull") for id in record.entries if id.startswith(f"joint.{at}.") and id.endswith(".pull")
    ]
    point = next(each for each in points if record.value(f"{each}pull").si == near(T))
    M, N, a = (record.value(point + name).si for name in ("moment", "thrust", "bearing_depth"))
    width, edge, lever = (0.5, TO_OUTER / 1e3, 0.120) if M > 0 else (0.056, TO_INNER / 1e3, 0.080)
    assert T > 0 and (M < 0 or a < 0.028)
    assert 215e6 * width * a - T == near(N)
    assert 215e6 * width * a * (edge - a / 2) + T * (lever - edge) == near(abs(M))
    assert check(record, "joint_plate").demand.si == near(T / 2 * (0.150 - 0.024) / 4 / (0.123 * 0.030**2 / 6))


def test_the_bolts_carry_a_ring_in_tension():
    water = '[internal_water]\npressure = { normal = "700 kN/m2" }\n'
    record = run(RING + JOINT + water, {"loads.horizontal": "300 kN/m2"})
    hoop = 0.5 * (700e3 * 2.472 - 300e3 * 2.445)
    assert check(record, "joint_bolts").demand.si > hoop / (2 * 353e-6)
    assert check(record, "joint_bolts").verdict == "NG"
    assert check(record, "skin_plate").demand.si > 400e3


def test_a_frame_solves_open_and_closed_joints():
    record = run(RING + JOINT, {"analysis.method": "springs", "analysis.passive_spring": "30 MN/m3"})
    plate = 48 * 210e3 * (123 * 30**3 / 12) / 150**3
    pull = 2 / (2 / plate + 80 / (210e3 * math.pi * 12**2))
    assert record.value("joint.positive_spring").si * 1e3 == near(pull * 120**2)
    opened, half, closed = (
        record.value(f"forces.service.main.{bound}second_order.crown.moment").si
        for bound in ("", "half_closed.", "closed.")
    )
    assert 0 < opened < half <= closed * 1.001


def test_both_earthquakes_reach_every_part_and_level_2_ends_at_yield():
    shaken = GROUND.replace('"8 kN/m3" }', '"8 kN/m3", shear_wave_velocity = "200 m/s", poisson_ratio = 0.45 }') + JOINT
    shaken += '[earthquake]\nbase_depth = "30 m"\nlevel_1_velocity = "24 cm/s"\nlevel_2_velocity = "80 cm/s"\n'
    changes = {"lining.corrosion.outer": "1 mm", "lining.allowable.tension": "150 N/mm2"}
    record = run(shaken, changes)
    assert not [each.id for each in record.checks if each.family == UNFILLED]
    limits = {each.id.split(".")[1]: each.capacity.si / MPA for each in record.checks if "girder_tension" in each.id}
    assert [limits[stage] for stage in ("as_new", "as_new_level_1", "as_new_level_2")] == near([150, 225, 315])
    assert ".as_new_level_2." in check(record, "joint_bolts").id or ".level_2." in check(record, "joint_bolts").id
    (problem,) = refused(run, shaken, {"earthquake.level_2_rigidity_ratio": 0.5})
    assert problem.key == "earthquake.level_2_rigidity_ratio"


def test_parts_that_are_not_described_are_not_made():
    record = run("\n".join(line for line in RING.splitlines() if not line.startswith("jacks")))
    assert sum(not each.made for each in record.checks) == 3


@pytest.mark.parametrize(
    ("key", "value", "at"),
    [
        ("skin.thickness", "110 mm", "skin.thickness"),
        ("width", "100 mm", "girders.thickness"),
        ("girders.middle_thickness", "20 mm", "girders.middle_thickness"),
        ("girders.bolt_hole", "90 mm", "girders.bolt_hole"),
        ("girders.thickness", "45 mm", "yield_strength"),
        ("corrosion.inner", "10 mm", "ribs.thickness"),
        ("allowable.compression", "320 N/mm2", "allowable.compression"),
        ("yield_strength", "200 N/mm2", "allowable.tension"),
        ("skin.deflection", "35 mm", "skin.deflection"),
        ("ribs.height", "180 mm", "ribs.height"),
        ("ribs.count", 400, "ribs.count"),
        ("ribs.shape", "L", "ribs.flange_width"),
        ("jacks.count", 25, "jacks.count"),
        ("jacks.ribs_per_jack", 2, "jacks.ribs_per_jack"),
        ("jacks.eccentricity", "70 mm", "jacks.depth"),
        ("segment_joint.bolts.depth", "40 mm", "segment_joint.bolts.depth"),
        ("segment_joint.bolts.count", 8, "segment_joint.plate_span"),
        ("segment_joint.bolts.free_length", "50 mm", "segment_joint.bolts.free_length"),
        ("segment_joint.bolts.allowable_tension", "700 N/mm2", "segment_joint.bolts.allowable_tension"),
        ("segment_joint.plate_span", "460 mm", "segment_joint.plate_span"),
    ],
)
def test_what_cannot_be_built_is_refused(key, value, at):
    assert f"lining.{at}" in [each.key for each in refused(run, RING + JOINT, {f"lining.{key}": value})]


@pytest.mark.parametrize(
    ("changes", "at"),
    [
        ({"girders.count": 4}, "segment_joint.bolts.count"),
        ({"girders.bolt_hole": "20 mm"}, "girders.bolt_hole"),
        ({"thickness": "80 mm"}, "ring_joint.bolts.size"),
        ({"ribs.flange_width": "60 mm"}, "ribs.flange_width"),
        ({"ribs.height": "30 mm"}, "ribs.height"),
    ],
)
def test_bolts_and_ribs_that_do_not_fit_are_refused(changes, at):
    ties = '[lining.ring_joint]\ncount = 24\nradial_spring = "50 MN/m"\ntangential_spring = "50 MN/m"\n'
    text = RING + JOINT.replace("150 mm", "100 mm") + ties + 'bolts = { size = "M24" }\n'
    problems = refused(run, text, {f"lining.{key}": value for key, value in changes.items()})
    assert f"lining.{at}" in [each.key for each in problems]


def test_an_iron_skin_near_yield_in_the_ring_has_little_left_for_bending():
    record = run(IRON, {"loads.vertical": "5500 kN/m2", "loads.horizontal": "5500 kN/m2"})
    hoop = record.value("skin.service.main.hoop_stress").si / MPA
    assert hoop == near(5.5 * 2445 * 500 / A, 0.02)
    assert record.value("skin.service.main.skin_limit").si / MPA == near(1.5 * 320 * (1 - (hoop / 320) ** 2))
