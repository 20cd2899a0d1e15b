"""Fibre concrete by the fib Model Code 2010, summed over strips, in N and mm."""

import math

import numpy as np
import pytest
from design.worked import strips
from design.worked.typed import run_section, sides, values
from pytest import approx

B, H = 1200, 300
PLAIN = {"type": "frc", "thickness": "300 mm", "width": "1200 mm", "crack": {"width_limit": "0.3 mm"}}
BARS = {
    "rebar_grade": "SD390",
    "inner_bars": {"bars": "8-D16", "centre_cover": "45 mm"},
    "outer_bars": {"bars": "3-D13", "centre_cover": "55 mm"},
}
STEEL = np.array([[8 * 198.6, 3 * 126.7], [255, 55]])


def section(strength=45, law="linear", fr1=3.0, **keys):
    fibres = {"fr1": f"{fr1} N/mm2", "fr3": "2.4 N/mm2", "law": law, "orientation_factor": 1.2}
    concrete = {"strength": f"{strength} N/mm2", "elastic_modulus": "33 kN/mm2"}
    return PLAIN | {"concrete": concrete, "fibres": fibres} | keys


def residual(opening, fr1=3.0):
    return (0.45 * fr1 - opening / 2.5 * (0.45 * fr1 - 0.5 * 2.4 + 0.2 * fr1)) / 1.2


def summed(outer, inner, concrete, steel):
    """M and N on a metre from the strains at the two faces, compression positive, and the two laws of stress."""
    depths, thickness = strips.between(0, H, 20_000)
    forces = concrete(outer + (inner - outer) * depths / H) * B * thickness
    bars = STEEL[0] * steel(outer + (inner - outer) * STEEL[1] / H)
    return np.array([forces @ (H / 2 - depths) + bars @ (H / 2 - STEEL[1]), forces.sum() + bars.sum()]) / 1.2


@pytest.mark.parametrize(("strength", "law"), [(45, "linear"), (45, "plastic"), (70, "linear")])
def test_forces_at_four_fifths_of_every_kind_of_failure(strength, law):
    peak, crushing, n = 0.002, 0.0035, 2
    if strength > 50:
        peak, crushing, n = (2 + 0.085 * 20**0.53) / 1e3, (2.6 + 35 * 0.2**4) / 1e3, 1.4 + 23.4 * 0.2**4
    ends = [residual(0), residual(2.5)] if law == "linear" else [2.4 / 3 / 1.2] * 2

    def concrete(strain):
        pressed = 0.85 * strength * (1 - (1 - np.clip(strain / peak, 0, 1)) ** n)
        return np.where(strain > 0, pressed, -np.interp(-strain, [0, 0.01], ends)) / 1.5

    def steel(strain):
        return np.clip(2e5 * strain, -390 / 1.15, 390 / 1.15)

    faces = [(crushing, 0.0005), (crushing, -0.003), (0.0012, -0.01)]
    faces += [*(each[::-1] for each in faces), (-0.01, -0.0003)]
    rows = [(*(0.8 * summed(*each, concrete, steel)), 0) for each in faces]
    record = run_section(section(strength, law, **BARS), "completed", rows)
    assert values(record, "section", peak_strain="", crushing_strain="") == approx(
        {"peak_strain": peak, "crushing_strain": crushing}
    )
    found = [record.entries[f"check.completed.r{row}.interaction"].utilisation for row in range(len(rows))]
    assert found == approx([0.8] * len(rows), rel=1e-3)


def test_a_central_thrust_and_a_central_pull_on_even_bars():
    bars = BARS | {"outer_bars": BARS["inner_bars"]}
    record, steel = run_section(section(law="plastic", **bars), "completed", [(0, 5e6, 0), (0, -5e5, 0)]), 16 * 198.6
    assert sides(record, "completed.r0.interaction", "N") == approx((6e6, 0.85 * 45 / 1.5 * B * H + steel * 390 / 1.15))
    assert sides(record, "completed.r1.interaction", "N") == approx((6e5, 2.4 / 3.6 / 1.5 * B * H + steel * 390 / 1.15))
    assert sides(record, "completed.r1.net_tension", "N") == approx((6e5, steel * 390 / 1.15))


@pytest.mark.parametrize(("strength", "f_ctm"), [(45, 0.3 * 45 ** (2 / 3)), (70, 2.12 * math.log(1 + 7.8))])
def test_shear_with_the_bars_of_the_face_in_tension(strength, f_ctm):
    rows = [(50e6, 400e3, -150e3), (-50e6, -200e3, 150e3), (0, 400e3, 150e3)]
    record = run_section(section(strength, **BARS), "completed", rows)

    def capacity(area, d, N):
        k, gain = 1 + math.sqrt(200 / d), 1 + 7.5 * residual(1.5) / (0.7 * f_ctm)
        stress = 0.18 / 1.5 * k * (100 * area / (B * d) * gain * strength) ** (1 / 3)
        return (max(stress, 0.035 * k**1.5 * math.sqrt(strength)) + 0.15 * 1.2 * N / (B * H)) * B * d

    expected = [capacity(8 * 198.6, 255, 400e3), capacity(3 * 126.7, 245, -200e3), capacity(3 * 126.7, 245, 400e3)]
    for row, each in enumerate(expected):
        assert sides(record, f"completed.r{row}.shear", "N") == approx((180e3, each))


def in_service(outer, inner, has_bars=True):
    def concrete(strain):
        return np.maximum(33e3 * strain, -residual(0))

    return (*summed(outer, inner, concrete, lambda strain: 2e5 * strain * has_bars), 0)


def crack(stress, area, cover, size, depth):
    f_ctm = 0.3 * 45 ** (2 / 3)
    lost, rho = f_ctm - residual(0) / 0.7, area / (B * min(2.5 * cover, depth))
    length, first = cover - size / 2 + 0.25 * lost * size / (1.8 * f_ctm * rho), lost * (1 + rho * 200 / 33) / rho
    return 2 * length * ((stress - 0.4 * min(first, stress)) / 2e5 + 150e-6)


def test_stresses_and_cracks_in_service():
    """The outer bars are over five covers apart, so a crack between them may be wider than that at them."""
    faces = [(0.0006, -0.0016), (-0.0009, 0.0003), (0.0007, 0.0002), (-0.0003, -0.0012), (-0.0011, -0.0006)]
    faces.append((-0.00001, -0.001))
    record = run_section(section(**BARS), "service", [in_service(*each) for each in faces])
    for row, (outer, inner) in enumerate(faces):
        bars = -2e5 * (outer + (inner - outer) * STEEL[1] / H)
        expected = (33e3 * max(outer, inner, 0), 0.6 * 45)
        assert sides(record, f"service.r{row}.concrete", "N/mm2") == approx(expected, rel=1e-4)
        assert sides(record, f"service.r{row}.rebar", "N/mm2") == approx((abs(bars).max(), 0.8 * 390), rel=1e-4)
        reach = H / 2 if max(outer, inner) < 0 else H * -min(outer, inner) / abs(outer - inner) / 3
        widths = [0, crack(bars[0], 8 * 198.6, 45, 16, reach) if inner < 0 else 0]
        widths += [crack(bars[1], 3 * 126.7, 55, 13, reach), -outer * H] if outer < 0 else []
        assert sides(record, f"service.r{row}.crack_width", "mm") == approx((max(widths), 0.3), rel=1e-3)


def test_shear_with_no_bars_and_a_crack_under_thrust():
    M, N, _ = in_service(0.0004, -0.0005, has_bars=False)
    record, f = run_section(section(), "service", [(M, N, -80e3)]), residual(1.5) / 1.5
    assert sides(record, "service.r0.crack_width", "mm") == approx((0.0005 * H, 0.3), rel=1e-4)
    assert sides(record, "service.r0.shear", "N") == approx((96e3, math.sqrt(f * (f + N / 300e3)) * B * H / 1.5))


def test_a_central_thrust_with_no_bars():
    record = run_section(section(), "completed", [(0, 5e6, 0)])
    assert sides(record, "completed.r0.interaction", "N") == approx((6e6, 0.85 * 45 / 1.5 * B * H))
