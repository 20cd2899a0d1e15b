"""Steel-fibre concrete under typed forces, after Kito et al., in N and mm."""

import math

import numpy as np
import pytest
from design.worked import strips
from design.worked.typed import run, run_section, sides, values
from pytest import approx
from scipy.optimize import brentq, minimize_scalar

BEAM = {"width": "150 mm", "height": "150 mm", "span": "450 mm", "load": "41.2 kN"}
SECTION = {
    "type": "sfrc",
    "thickness": "400 mm",
    "concrete": {"strength": "36 N/mm2", "elastic_modulus": "28 kN/mm2"},
    "beam_test": BEAM,
}
FACTORS = {"concrete_compression": 1.4, "concrete_tension": 1.25, "member_bending": 1.2, "member_compression": 1.3}
FACTORS |= {"structure": 1.1, "analysis": 1.05}
FIBRES = 0.53 / 0.4 ** (1 / 3) * strips.specimen_fibres(150, 150, 450, 41.2e3, 36)


def state(strain, x):
    return strips.fibrous(1000, 400, 0.85 * 36 / 1.4, FIBRES / 1.25, strain, x)


def completed(rows, **keys):
    return run_section(SECTION | keys, "completed", rows, factors={"completed": FACTORS})


@pytest.mark.parametrize(
    ("b", "h", "span", "load", "lining", "size_factor"),
    [
        (150, 150, 450, 41.2, 400, 0.53 / 0.4 ** (1 / 3)),
        (150, 150, 450, 41.2, 120, 1),
        (120, 100, 400, 9, 300, (100 / 300) ** (1 / 3)),
        (200, 200, 600, 60, 160, 1),
    ],
)
def test_fibre_strength_against_a_requirement(b, h, span, load, lining, size_factor):
    record = run(
        "beam-test",
        concrete={"strength": "60 N/mm2"},
        beam_test={"width": f"{b} mm", "height": f"{h} mm", "span": f"{span} mm", "load": f"{load} kN"},
        lining={"thickness": f"{lining} mm", "required_fibre_strength": "1.5 N/mm2"},
    )
    strength = size_factor * strips.specimen_fibres(b, h, span, load * 1e3, 60)
    assert sides(record, "fibre_strength", "N/mm2") == approx((1.5, strength), rel=1e-5)


def test_forces_at_four_fifths_of_a_state_on_the_curve():
    states = [state(0.0035, x) for x in (420, 400, 250, 120)] + [state(strain, 120) for strain in (0.0025, 0.0012)]
    record = completed([(-0.8 * M / 1.2 / 1.155, 0.8 * N / 1.2 / 1.155, 0) for M, N in states])
    for row, (M, N) in enumerate(states):
        assert record.entries[f"check.completed.r{row}.interaction"].utilisation == approx(0.8, rel=1e-4)
        found = values(record, f"capacity.completed.r{row}", moment_capacity="N*mm/m", thrust_capacity="N/m")
        assert list(found.values()) == approx([M / 1.2, N / 1.2], rel=1e-4)


def test_the_named_states_the_cap_and_the_ratio_at_constant_thrust():
    M, N = state(0.0035, 250) / 1.2
    record, squash = completed([(0.6 * M / 1.155, N / 1.155, 0), (0, 5e6, 0)]), 0.85 * 36 / 1.4 * 400e3
    assert record.value("capacity.completed.r0.moment_ratio").value == approx(0.6, rel=1e-4)
    assert sides(record, "completed.r1.interaction", "N/m") == approx((1.155 * 5e6, squash / 1.3))
    for name, forces in (("a", (0, squash)), ("b", state(0.0035, 400)), ("c", state(0.0035, 120))):
        found = values(record, f"section.completed.state_{name}", moment_capacity="N*mm/m", thrust_capacity="N/m")
        assert [1.2 * each for each in found.values()] == approx(list(forces), rel=1e-5)


@pytest.mark.parametrize(("given", "tensile"), [(None, 0.23 * 36 ** (2 / 3)), ("2.9 N/mm2", 2.9)])
def test_principal_tension_in_the_uncracked_depth(given, tensile):
    depths = [(state(0.001, 600), 400), (state(0.001, 250), 250), ((150e6, 100e3), 120)]
    rows = [(M / 1.155, N / 1.155, -250e3) for (M, N), _ in depths]
    record = completed(rows, concrete=SECTION["concrete"] | {"tensile_strength": given})
    for row, ((_, N, _), (_, depth)) in enumerate(zip(rows, depths, strict=True)):
        centre, shear = N / 400e3 / 2, 1.5 * 1.155 * 250 / depth
        expected = (math.hypot(centre, shear) - centre, tensile / 1.25)
        assert sides(record, f"completed.r{row}.shear", "N/mm2") == approx(expected, rel=1e-4)


def test_crack_opening_is_the_tension_faces_strain_over_seven_tenths_of_the_thickness():
    rows = [(*strips.fibrous(1000, 400, 0.85 * 36, FIBRES, 0.0006, 150), 0), (-30e6, 500e3, 0)]
    record = run_section(SECTION | {"crack_opening_limit": "0.2 mm"}, "service", rows)
    assert sides(record, "service.r0.crack_opening", "mm") == approx((280 * 0.0006 * 250 / 150, 0.2), rel=1e-4)
    assert sides(record, "service.r1.crack_opening", "mm") == (0, 0.2)
    strain = (30e6 / (1000 * 400**2 / 6) - 500e3 / 400e3) / 28e3
    assert record.value("crack.service.r1.elastic_strain").value == approx(strain)


def test_a_given_size_factor_and_the_printed_eccentricities():
    record = completed([(100e6, 500e3, 0)], size_factor=0.6)
    strength = 0.6 * strips.specimen_fibres(150, 150, 450, 41.2e3, 36)
    assert record.value("section.completed.fibre_strength").value == approx(strength, rel=1e-5)
    found = values(record, "capacity.completed.r0", eccentricity="mm", capacity_eccentricity="mm")
    assert list(found.values()) == approx([200, 200])


def simulated(opening):
    """Section 4(2) on the 150 mm beam, over strips: the load, and the depth of the crack over that of the beam."""

    def forces(alpha):
        curvature = opening / (alpha * 150) / (0.7 * 150)
        x = (1 - alpha) * 150 - 100e-6 / curvature
        depths, thickness = strips.between(x, 150)
        cracked_by = np.maximum(depths - (1 - alpha) * 150, 0) * opening / (alpha * 150)
        tension = 150 * thickness * 2.8 * np.minimum(curvature * (depths - x) / 100e-6, 1 - cracked_by / 5)
        pressed = strips.compression_zone(150, 150, 0.85 * 36, curvature * x, x)
        return pressed + np.array([tension @ (depths - 75), -tension.sum()])

    alpha = brentq(lambda alpha: forces(alpha)[1], 0.05, 0.999 / (1 + 100e-6 * 105 / opening))
    return 6 * forces(alpha)[0] / 450, alpha


def test_the_simulated_beam():
    record = run("beam-test", concrete=SECTION["concrete"], beam_test=BEAM, softening={"fit": False})
    opening = 0.7 * 150 * 0.0035 * 0.7 / 0.3
    load, alpha = simulated(opening)
    deflection = load / 2 * 150**2 * (3 * 450 - 4 * 150) / (6 * 28e3 * 150**4 / 12) + opening / (alpha * 150) * 75
    found = values(record, "simulation", load="N", crack_depth="", deflection="mm", load_ratio="")
    assert list(found.values()) == approx([load, alpha, deflection, load / 41.2e3], rel=1e-4)
    top = minimize_scalar(lambda opening: -simulated(opening)[0], bounds=(0.02, 2)).x
    found = values(record, "simulation", peak_load="N", peak_crack_depth="", peak_opening="mm")
    assert found["peak_load"] == approx(simulated(top)[0], rel=1e-4)
    assert [found["peak_crack_depth"], found["peak_opening"]] == approx([simulated(top)[1], top], rel=0.02)
