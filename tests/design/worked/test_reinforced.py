"""Reinforced concrete under typed forces, in N and mm."""

import math

import pytest
from design.worked import strips
from design.worked.typed import run_section, sides, values
from pytest import approx

SLAB = {
    "type": "rc",
    "thickness": "400 mm",
    "width": "1200 mm",
    "concrete": {"strength": "48 N/mm2"},
    "rebar_grade": "SD345",
    "allowable": {"shear": "0.9 N/mm2"},
    "inner_bars": [{"bars": "10-D22", "centre_cover": "60 mm"}, {"bars": "6-D16", "centre_cover": "120 mm"}],
    "outer_bars": {"bars": "D16@150", "centre_cover": "70 mm"},
}
BARS = [(10 * 387.1, 340), (6 * 198.6, 280), (8 * 198.6, 70)]
OVER = [(area, 400 - depth) for area, depth in BARS]
FACTORS = {"concrete": 1.4, "steel": 1.05, "member_bending": 1.15, "member_compression": 1.35, "structure": 1.2}
FACTORS |= {"member_concrete_shear": 1.25, "member_stirrup_shear": 1.12}
REGIMES = [(150e6, 400e3), (-90e6, 300e3), (40e6, 3e6), (-60e6, 3e6), (20e6, -700e3), (70e6, -700e3), (90e6, -100e3)]


def test_stresses_when_cracked_compressed_and_in_tension():
    record = run_section(SLAB, "service", [(M, N, 0) for M, N in REGIMES])
    for row, (M, N) in enumerate(REGIMES):
        concrete, bars = strips.elastic(1200, 400, BARS, 1.2 * M, 1.2 * N)
        assert sides(record, f"service.r{row}.concrete", "N/mm2") == approx((concrete, 18), rel=1e-4)
        assert sides(record, f"service.r{row}.rebar", "N/mm2") == approx((max(abs(bars)), 200), rel=1e-4)


@pytest.mark.parametrize(
    ("strength", "concrete", "grade", "rebar"),
    [(42, 16, 295, 180), (45, 17, 345, 200), (51, 19, 390, 220), (54, 20, 295, 180), (57, 21, 345, 200)],
)
def test_the_usual_allowable_stresses(strength, concrete, grade, rebar):
    section = SLAB | {"concrete": {"strength": f"{strength} N/mm2"}, "rebar_grade": f"SD{grade}"}
    record = run_section(section, "service", [(50e6, 0, 0)])
    assert [sides(record, f"service.r0.{name}", "N/mm2")[1] for name in ("concrete", "rebar")] == [concrete, rebar]


def test_mean_shear_stress_takes_the_depth_to_the_bars_in_tension():
    record = run_section(SLAB, "service", [(50e6, 1e5, -200e3), (-50e6, 1e5, 200e3), (0, 1e5, 200e3)])
    inner = (3871 * 340 + 1191.6 * 280) / (3871 + 1191.6)
    for row, depth in enumerate([inner, 330, min(inner, 330)]):
        assert sides(record, f"service.r{row}.shear_stress", "N/mm2") == approx((200 / (0.875 * depth), 0.9))


def test_crack_width_at_either_face():
    crack = {"width_limit": "0.25 mm", "shrinkage_strain": 120e-6}
    record = run_section(SLAB | {"crack": crack}, "service", [(150e6, 400e3, 0), (-90e6, 300e3, 0), (40e6, 3e6, 0)])
    for row, (M, N, bar, layers, cover, pitch, size) in enumerate(
        [(150e6, 400e3, 0, 2, 49, 120, 22), (-90e6, 300e3, 2, 1, 62, 150, 16)]
    ):
        strain = strips.elastic(1200, 400, BARS, 1.2 * M, 1.2 * N)[1][bar] / 2e5 + 120e-6
        factors = 1.1 * (15 / (48 + 20) + 0.7) * 5 * (layers + 2) / (7 * layers + 8)
        width = factors * (4 * cover + 0.7 * (pitch - size)) * strain
        assert sides(record, f"service.r{row}.crack_width", "mm") == approx((width, 0.25), rel=1e-4)
    assert sides(record, "service.r2.crack_width", "mm") == (0, 0.25)


def at_limit_state(rows, strength, **keys):
    section = SLAB | {"design": "limit-state", "allowable": None, "limit_state": FACTORS}
    return run_section(section | {"concrete": {"strength": f"{strength} N/mm2"}} | keys, "completed", rows)


@pytest.mark.parametrize("strength", [30, 66, 80])
def test_forces_at_four_fifths_of_a_state_on_the_curve(strength):
    states = [strips.reinforced(1200, 400, BARS, strength, 1.4, 345 / 1.05, x) for x in (25, 110, 300, 410)]
    states += [strips.reinforced(1200, 400, OVER, strength, 1.4, 345 / 1.05, x) * [-1, 1] for x in (20, 200)]
    record = at_limit_state([(*(0.8 * state / 1.15 / 1.2 / 1.2), 0) for state in states], strength)
    for row, (M, N) in enumerate(states):
        assert record.entries[f"check.completed.r{row}.interaction"].utilisation == approx(0.8, rel=1e-4)
        found = values(record, f"capacity.completed.r{row}", design_moment_capacity="N*mm", design_thrust_capacity="N")
        assert list(found.values()) == approx([M / 1.15, N / 1.15], rel=1e-4)


def test_thrust_is_capped():
    squash = (1 - 0.003 * 66) * 66 / 1.4 * 1200 * 400 + 345 / 1.05 * sum(area for area, _ in BARS)
    found = sides(at_limit_state([(0, 9e6, 0)], 66), "completed.r0.interaction", "N")
    assert found == approx((1.2 * 1.2 * 9e6, squash / 1.35))


def shear_capacity(h, area, d, strength, N, stirrups):
    """Of a metre's width with one layer of SD345. `stirrups` are the area of a set, its spacing and its grade."""
    f_cd = strength / 1.4
    size, steel = min((1000 / d) ** 0.25, 1.5), min((100 * area / (1000 * d)) ** (1 / 3), 1.5)
    ratio = N * h / 6 / strips.pure_bending(1000, h, [(area, d)], strength, 1.4, 345 / 1.05)
    thrust = min(1 + 2 * ratio, 2) if N >= 0 else max(1 + 4 * ratio, 0)
    concrete = size * steel * thrust * min(0.2 * f_cd ** (1 / 3), 0.72) * 1000 * d / 1.25
    if stirrups is None:
        return concrete, math.inf
    truss = stirrups[0] * min(stirrups[2] / 1.05, 400) * d / 1.15 / stirrups[1] / 1.12
    return concrete + truss, min(1.25 * math.sqrt(f_cd), 7.8) * 1000 * d / 1.25


@pytest.mark.parametrize(
    ("h", "count", "strength", "N", "stirrups", "crushes"),
    [
        pytest.param(600, 6, 30, 500e3, None, False, id="concrete alone"),
        pytest.param(600, 6, 30, -300e3, (4, 200, 295), False, id="in tension"),
        pytest.param(600, 6, 30, -3e6, (4, 200, 345), False, id="stirrups alone"),
        pytest.param(230, 13, 80, 9e6, None, False, id="every factor at its cap"),
        pytest.param(600, 6, 30, 0, (4, 200, 490), False, id="stirrups held to 400"),
        pytest.param(600, 6, 30, 0, (12, 75, 345), True, id="web crushing"),
        pytest.param(600, 6, 66, 0, (14, 60, 345), True, id="web crushing held to 7.8"),
    ],
)
def test_shear_capacity(h, count, strength, N, stirrups, crushes):
    keys = {"thickness": f"{h} mm", "width": "1000 mm", "outer_bars": None}
    keys["inner_bars"] = {"bars": f"{count}-D25", "centre_cover": "60 mm"}
    if stirrups:
        keys["stirrups"] = {"bars": f"{stirrups[0]}-D16", "spacing": f"{stirrups[1]} mm", "grade": f"SD{stirrups[2]}"}
        stirrups = (stirrups[0] * 198.6, *stirrups[1:])
    carried, crushing = shear_capacity(h, count * 506.7, h - 60, strength, N, stirrups)
    assert (crushing < carried) == crushes
    found = sides(at_limit_state([(50e6, N, -400e3)], strength, **keys), "completed.r0.shear", "N")
    assert found == approx((1.2 * 400e3, min(carried, crushing)), rel=1e-5)


def test_the_printed_eccentricities_and_the_stress_at_the_other_face():
    found = values(
        at_limit_state([(200e6, 1e6, 0)], 30), "capacity.completed.r0", eccentricity="mm", capacity_eccentricity="mm"
    )
    assert list(found.values()) == approx([200, 200])
    near, (at_340, _, at_70) = strips.elastic(1200, 400, BARS, 1.2 * 40e6, 1.2 * 3e6)
    record = run_section(SLAB, "service", [(40e6, 3e6, 0)])
    (far,) = {
        each.value for id, each in record.entries.items() if id.startswith("stress.") and id.endswith("other_face")
    }
    assert far == approx(near - (at_340 - at_70) / 15 * 400 / 270)


def test_net_tension_lowers_the_allowable_shear():
    """The program takes Mu from a rectangular stress block, which is within a part in a thousand of the strips here."""
    section = SLAB | {"inner_bars": SLAB["inner_bars"][0], "outer_bars": None}
    M_u = strips.pure_bending(1200, 400, [(3871, 340)], 48, 1.3, 345)
    record = run_section(section, "service", [(60e6, -400e3, 100e3), (200e6, -1400e3, 100e3)])
    allowed = 0.9 * (1 - 4 * 1.2 * 400e3 * 400 / 6 / M_u)
    found = record.entries["check.service.r0.shear_stress"].utilisation
    assert found == approx(100 / (0.875 * 340) / allowed, rel=1e-3)
    assert record.entries["check.service.r1.shear_stress"].verdict == "NG"


@pytest.mark.parametrize(("strength", "factor", "concrete"), [(30, 0.15, 10), (48, 0.20, 18), (72, 0.20, 22)])
def test_the_assumed_allowable_stresses_under_within_and_over_the_table(strength, factor, concrete):
    section = SLAB | {"concrete": {"strength": f"{strength} N/mm2"}, "allowable": None}
    record = run_section(section, "service", [(50e6, 0, 1e5)])
    assert 0 <= factor * min(strength, 60) ** (1 / 3) - sides(record, "service.r0.shear_stress", "N/mm2")[1] < 0.01
    assert sides(record, "service.r0.concrete", "N/mm2")[1] == concrete


@pytest.mark.parametrize(("spacing", "sets"), [(150, 330 / 1.15 / 150), (200, 1), (280, 1), (300, 0)])
def test_wide_stirrups_count_by_the_sets_that_a_crack_crosses(spacing, sets):
    section = SLAB | {"design": "limit-state", "allowable": None}
    bare, tied = (
        sides(run_section(section | ties, "completed", [(-50e6, 0, 100e3)]), "completed.r0.shear", "N")[1]
        for ties in ({}, {"stirrups": {"bars": "4-D13", "spacing": f"{spacing} mm"}})
    )
    assert tied - bare == approx(sets * 4 * 126.7 * 345 / 1.1, abs=1)


def test_a_row_of_bars_that_thrust_keeps_compressed_does_not_narrow_the_cracks():
    states = ((M, strips.elastic(1200, 400, BARS, 1.2 * M, 1.2 * 1500e3)[1]) for M in range(10**8, 2 * 10**8, 10**7))
    M, bars = next((M, bars) for M, bars in states if bars[0] > 0 > bars[1])
    record = run_section(SLAB | {"crack": {"width_limit": "0.25 mm"}}, "service", [(M, 1500e3, 0)])
    width = 1.1 * (15 / 68 + 0.7) * (4 * 49 + 0.7 * (120 - 22)) * (bars[0] / 2e5 + 150e-6)
    assert sides(record, "service.r0.crack_width", "mm")[0] == approx(width, rel=1e-3)
