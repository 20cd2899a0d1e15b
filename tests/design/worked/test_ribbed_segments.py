"""Steel and iron segments worked by hand from their plates, in N and mm, on a ring with no ground springs."""

import math
from functools import cache

import numpy as np
import pytest
from design.worked import free_ring
from design.worked.typed import run, run_section, sides, values
from pytest import approx
from scipy.optimize import brentq

from liningcalc.design.checking.combination import SERVICE, Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.sections.steel.skin import shear_gradient

E, YIELD, PULLED, PUSHED, SHEARED = 170e3, 320, 190, 220, 125
PLATES = {
    "type": "iron-segment",
    "grade": "FCD500",
    "thickness": "180 mm",
    "width": "1500 mm",
    "girders": {"count": 4, "thickness": "16 mm", "middle_thickness": "11 mm"},
    "skin": {"thickness": "10 mm"},
    "corrosion": {"outer": "1.5 mm", "inner": "0.5 mm"},
}
RIBS = {"count": 36, "shape": "T", "height": "120 mm", "thickness": "9 mm", "flange_width": "60 mm"}
JACKS = {"count": 12, "thrust": "900 kN", "depth": "65 mm", "eccentricity": "12 mm"}
JOINT = {
    "type": "bolted",
    "angles": [f"{angle} deg" for angle in (0, 70, 140, 220, 290)],
    "bolts": {"size": "M24", "count": 6, "grade": "8.8", "depth": "110 mm", "free_length": "80 mm"},
    "plate_thickness": "26 mm",
    "opening_limit": "2 mm",
}
SPACING, BAY = math.pi * 4000 / 36, (1500 - 54) / 3


def stacked(*layers):
    """Area, depth of the centroid and second moment of rectangles, each a width and a height, from the outer face."""
    widths, heights = np.transpose(layers)
    bottoms = np.cumsum(heights)
    area, first, second = (widths @ (bottoms**n - (bottoms - heights) ** n) / n for n in (1, 2, 3))
    return area, first / area, second - first**2 / area


def plate(k, thickness, width):
    """Bryan's buckling stress."""
    return k * math.pi**2 * E / (12 * (1 - 0.27**2)) * (thickness / width) ** 2


def volume(skin, webs, rib, end_plate):
    around = math.pi * (3990 * skin * 1500 + 3810 * webs * 170)
    return around + (31 * (120 + rib[1] - rib[0]) * rib[0] + 10 * end_plate * 170) * (1500 - webs)


AREA, TO_OUTER, INERTIA = stacked((150 * 8, 8), (50, 170))
RADIUS = 2000 - 1.5 - TO_OUTER
WEIGHT = 71e-6 * volume(10, 54, (9, 60), 26) / (2 * math.pi * RADIUS * 1500)


@cache
def ring(vertical=300, horizontal=150, jack_depth=65, **ribs):
    lining = PLATES | {"outer_diameter": "4 m", "poisson_ratio": 0.27, "segment_joint": JOINT}
    return run(
        "lining",
        lining=lining | {"ribs": RIBS | ribs, "jacks": JACKS | {"depth": f"{jack_depth} mm"}},
        loads={"vertical": f"{vertical} kN/m2", "horizontal": f"{horizontal} kN/m2"},
        analysis={"method": "conventional", "passive_spring": "0 MN/m3"},
        omit={"second_order": "To compare with statics"},
    )


def on_a_ring(vertical=300, horizontal=150):
    return [1500 * each for each in free_ring.forces(RADIUS, vertical / 1e3, horizontal / 1e3, WEIGHT)]


def test_the_radius_and_the_weight_come_from_the_plates():
    assert values(ring(), "lining", radius="mm", spacing="mm", bay="mm") == approx(
        {"radius": RADIUS, "spacing": SPACING, "bay": BAY}
    )
    assert ring().value("loads.self_weight").value_in("N/mm2") == approx(WEIGHT)
    least = 71e-6 * volume(8, 50, (8, 59), 25) / (2 * math.pi * RADIUS * 1500)
    assert ring().value("lining.corroded.least_weight").value_in("N/mm2") == approx(least)
    area, _, inertia = stacked((1500, 10), (54, 170))
    assert ring().value("analysis.as_new.axial_stiffness").si == approx(E * area / 1.5)
    assert ring().value("analysis.as_new.bending_stiffness").si == approx(E * inertia / 1.5e6)


def test_the_girders_of_a_ring():
    M, N, Q = on_a_ring()
    faces = np.array([N / AREA + M * y / INERTIA for y in (TO_OUTER, TO_OUTER - 178)])
    shear = abs(Q) * (178 - TO_OUTER) ** 2 / 2 / INERTIA
    reduced = 0.49 * plate(0.425 + (170 / SPACING) ** 2, 10, 170) / YIELD * PUSHED
    assert reduced < PUSHED
    both = np.maximum(faces.max(axis=0) / PUSHED, -faces.min(axis=0) / PULLED) ** 2 + (shear / SHEARED) ** 2
    assert sides(ring(), "service.main.girder_compression", "N/mm2") == approx((faces.max(), reduced), rel=1e-3)
    assert sides(ring(), "service.main.girder_shear", "N/mm2") == approx((shear.max(), SHEARED), rel=1e-3)
    assert sides(ring(), "service.main.girder_together", "") == approx((both.max(), 1.2), rel=1e-3)
    area, depth, inertia = stacked((1200, 8), (50, 85 - 13.5), (20, 27), (50, 85 - 13.5))
    holed = [(M - N * (TO_OUTER - depth)) * y / inertia - N / area for y in (-depth, 178 - depth)]
    pulled = max(np.max(holed), -faces.min())
    assert sides(ring(), "service.main.girder_tension", "N/mm2") == approx((pulled, PULLED), rel=1e-3)


def test_typed_forces_on_girders_in_either_sense_and_for_a_short_time():
    rows = [(-60e6, 900e3, -300e3), (60e6, -200e3, 300e3), (-60e6, -2000e3, 100e3)]
    girders = PLATES["girders"] | {"bolt_hole": "27 mm"}
    record = run_section(PLATES | {"girders": girders, "short_term_rows": ["r1"]}, "service", rows)
    area, depth, inertia = stacked((1200, 8), (50, 71.5), (20, 27), (50, 71.5))
    limits = [(PUSHED, PULLED, SHEARED), (YIELD, 1.5 * PULLED, YIELD / math.sqrt(3)), (PUSHED, PULLED, SHEARED)]
    for row, ((M, N, Q), (pushed, pulled, sheared)) in enumerate(zip(1.5 * np.array(rows), limits, strict=True)):
        faces = [N / AREA + M * y / INERTIA for y in (TO_OUTER, TO_OUTER - 178)]
        shear = abs(Q) * (178 - TO_OUTER) ** 2 / 2 / INERTIA
        both = max(max(faces) / pushed, -min(faces) / pulled) ** 2 + (shear / sheared) ** 2
        assert sides(record, f"service.r{row}.girder_shear", "N/mm2") == approx((shear, sheared))
        assert sides(record, f"service.r{row}.girder_together", "") == approx((both, 1.2))
        holed = [(M - N * (TO_OUTER - depth)) * y / inertia - N / area for y in (-depth, 178 - depth)]
        expected = (max(*holed, -min(faces), 0), pulled)
        assert sides(record, f"service.r{row}.girder_tension", "N/mm2") == approx(expected)


def critical(t, flange, is_tee, h=120):
    """The least of the web's buckling, the flange's, and the twisting of the whole rib about its toe."""
    if flange is None:
        return [plate(0.425 + (h / BAY) ** 2, t, h)]
    polar = t * h**3 / 3 + (flange - t) * t * h**2 + t * flange**3 / (12 if is_tee else 3)
    torsion = E / (2 * 1.27) * (h + flange - t) * t**3 / 3
    warping = math.pi**2 * E / BAY**2 * t * flange**3 / 12 * (h - t / 2) ** 2
    return [plate(4, t, h), plate(0.425, t, flange / 2 if is_tee else flange), (torsion + warping) / polar]


@pytest.mark.parametrize(("shape", "t", "flange"), [("T", 9, 60), ("L", 6, 70)])
def test_the_skin_and_a_corroded_rib_under_the_pressure(shape, t, flange):
    record = ring() if shape == "T" else ring(shape="L", thickness="6 mm", flange_width="70 mm")
    g = 71e-6 * volume(10, 54, (t, flange), 26) / (2 * math.pi * RADIUS * 1500)
    t, flange, pressure = t - 1, flange - 1, 0.3 + (math.pi - 1) * g
    stresses = critical(t, flange, shape == "T")
    found = values(record, "rib", web="N/mm2", outstand_flange="N/mm2", tripping="N/mm2")
    assert list(found.values()) == approx(stresses)
    _, depth, inertia = stacked((320, 8), (t, 120 - t), (flange, t))
    bent = pressure * SPACING * BAY**2 / 8 * (128 - depth) / inertia
    limit = min(PULLED, PUSHED * min(0.49 * min(stresses) / YIELD, 1))
    assert sides(record, "service.main.rib_bending", "N/mm2") == approx((bent, limit), rel=2e-3)
    M, N, _ = (1500 * each[-1] for each in free_ring.forces(RADIUS, 0.3, 0.15, g))
    left = min(PULLED, 1.5 * YIELD * (1 - ((N / AREA + M * TO_OUTER / INERTIA) / YIELD) ** 2))
    strip = pressure * (SPACING - t) ** 2 / 12 / (8**2 / 6)
    assert sides(record, "service.main.skin_plate", "N/mm2") == approx((strip, left), rel=2e-3)


def column(layers, force, at):
    """The greatest compression and tension of a pinned beam-column, pressed 12 mm to either side of `at`."""
    area, depth, inertia = stacked(*layers)
    even, euler = force / area, math.pi**2 * E * inertia / area / 1500**2
    slenderness = math.sqrt(YIELD / euler)
    share = 1.109 - 0.545 * slenderness if slenderness <= 1 else 1 / (0.773 + slenderness**2)
    faces = (-depth, sum(height for _, height in layers) - depth)
    bent = [force * (at + e - depth) * y / inertia / (1 - 1.7 * even / euler) for e in (-12, 12) for y in faces]
    return even / share + max(bent), -min(bent) - even


@pytest.mark.parametrize("at", [65, 14])
def test_a_new_rib_and_a_pair_of_end_plates_under_the_jacks(at):
    record = ring() if at == 65 else ring(jack_depth=at, shape="flat", flange_width=None, height="70 mm")
    web = [(9, 111), (60, 9)] if at == 65 else [(9, 70)]
    buckles = min(critical(9, 60, True) if at == 65 else critical(9, None, False, 70))
    members = {
        "rib": ([(SPACING, 10), *web], 300e3, buckles),
        "end_plate": ([(SPACING / 2, 10), (26, 170)], 150e3, plate(0.425 + (170 / BAY) ** 2, 26, 170)),
    }
    for name, (layers, force, buckles) in members.items():
        pushed, pulled = column(layers, force, at)
        limit = YIELD * min(0.49 * buckles / YIELD, 1)
        assert sides(record, f"construction.{name}.jack_compression", "N/mm2") == approx((pushed, limit))
        if pulled > 0:
            assert sides(record, f"construction.{name}.jack_tension", "N/mm2") == approx((pulled, 1.5 * PULLED))
        else:
            assert f"check.construction.{name}.jack_tension" not in record.entries


def test_a_slender_rib_of_a_steel_segment_and_the_defaults_of_its_skin_and_jacks():
    lining = PLATES | {"type": "steel-segment", "grade": "SM490", "elastic_modulus": "170 kN/mm2"}
    lining |= {"yield_strength": "320 N/mm2", "outer_diameter": "4 m", "corrosion": {"outer": "0 mm"}}
    lining |= {"ribs": {"count": 36, "height": "60 mm", "thickness": "6 mm"}, "skin": {"thickness": "5 mm"}}
    record = run(
        "lining",
        lining=lining | {"jacks": {"count": 16, "thrust": "60 kN", "eccentricity": "12 mm"}},
        loads={"vertical": "100 kN/m2", "horizontal": "100 kN/m2"},
        analysis={"method": "conventional", "passive_spring": "0 MN/m3"},
        omit={"second_order": "To compare with statics"},
    )
    found = [sides(record, f"construction.rib.jack_{way}", "N/mm2")[0] for way in ("compression", "tension")]
    assert found == approx(column([(200, 5), (6, 60)], 30e3, 90))
    assert sides(record, "service.main.skin_plate", "N/mm2")[1] == approx(2 * 4 * 320 * (5 / (SPACING - 6)) ** 2 / 1.7)


def pull_of(M, N):
    """Of the bolts, 108.5 mm from the outer edge, with the distance to them from the edge that bears."""
    about_bolts = M + N * (108.5 - TO_OUTER)
    d, skin = (108.5, 1150) if about_bolts >= 0 else (69.5, 0)

    def borne(a):
        on_skin = min(a, 8)
        return PUSHED * np.array([50 * a + skin * on_skin, 50 * a * (d - a / 2) + skin * on_skin * (d - on_skin / 2)])

    a = brentq(lambda a: borne(a)[1] - abs(about_bolts), 0, d) if abs(about_bolts) < borne(d)[1] else d
    return max(borne(a)[0] - N, 0), d, abs(about_bolts), borne(d)[1]


PULL_SPRING = 1 / (80 / (210e3 * 6 * math.pi * 12**2) + 2 / (3 * 48 * E * (143 * 25**3 / 12) / BAY**3))


@pytest.mark.parametrize("loads", [(), (60, 20)])
def test_every_check_of_the_end_plates(loads):
    record, (M, N, Q) = ring(*loads), on_a_ring(*loads)
    T, d, about_bolts, resisted = np.transpose([pull_of(*each) for each in zip(M, N, strict=True)])
    area, worst = 6 * 353, (about_bolts / resisted).argmax()
    expected = {
        "face": (about_bolts[worst], resisted[worst], "N*mm"),
        "bolts": (T.max() / area, 290, "N/mm2"),
        "bolt_shear": (abs(Q).max() / area, 167, "N/mm2"),
        "bolt_interaction": (((T / area / 290) ** 2 + (Q / area / 167) ** 2).max(), 1, ""),
        "plate": (T.max() / 3 * (BAY - 24) / 4 / (143 * 25**2 / 6), PULLED, "N/mm2"),
        "hole": (abs(Q).max() / (6 * 24 * 25), PUSHED, "N/mm2"),
        "opening": ((T / PULL_SPRING * 178 / d).max(), 2, "mm"),
    }
    for name, (*both, unit) in expected.items():
        assert sides(record, f"service.main.joint_{name}", unit) == approx(both, rel=2e-3), name


def test_the_springs_of_an_open_joint_and_the_most_that_its_face_can_bear():
    bearing = values(ring(), "joint", outer_first_moment="mm3", inner_first_moment="mm3")
    assert [PUSHED * each for each in bearing.values()] == approx([pull_of(M, 0)[3] for M in (1, -1)])
    found = values(ring(), "joint", positive_spring="N*mm/rad", negative_spring="N*mm/rad")
    assert list(found.values()) == approx([PULL_SPRING * 108.5**2, PULL_SPRING * 69.5**2])


def test_the_skin_over_a_girder_works_with_it_however_thin():
    thin = {"girders": {"thickness": "36 mm"}, "skin": {"thickness": "3 mm"}}
    record = run_section(PLATES | thin, "service", [(0, 1e5, 0)])
    assert sides(record, "service.r0.girder_compression", "N/mm2")[0] == approx(1.5e5 / (70 * 178))


def test_a_ring_bolts_force_is_no_pressure_on_the_skin():
    angles = np.radians(np.r_[0:46, 45:91])
    forces = {"shear": np.sin(2 * angles) + 5 * (np.arange(92) > 45)}
    found = shear_gradient(ForceSet(Combination(SERVICE, "main"), forces, (), coordinates={"angle": angles}), 4)
    assert found == approx(2 * np.cos(2 * angles) / 4, abs=1e-3)
