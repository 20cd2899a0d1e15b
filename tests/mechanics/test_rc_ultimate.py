from dataclasses import replace

import numpy as np
import pytest

from liningcalc.mechanics.rc_section import RcSection
from liningcalc.mechanics.rc_ultimate import UltimateSection

SECTIONS = {
    "segment": RcSection(1.2, 0.25, (1986e-6, 1986e-6), (0.05, 0.20)),
    "unequal": RcSection(1.0, 0.40, (634e-6, 4054e-6), (0.06, 0.33)),
    "four layers": RcSection(1.0, 1.20, (5000e-6, 2500e-6, 4000e-6, 8000e-6), (0.12, 0.22, 0.98, 1.08)),
    "one layer": RcSection(0.3, 0.50, (2323e-6,), (0.44,)),
}


def ultimate(section, **changes):
    return replace(UltimateSection(section, 0.85 * 30e6, 0.0035, 345e6, 200e9), **changes)


def structuralcodes_calculator(section, strain):
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
    from structuralcodes.sections import BeamSection

    concrete = GenericMaterial(2400, ParabolaRectangle(fc=0.85 * 30, eps_0=-0.002, eps_u=-strain))
    steel = GenericMaterial(7850, ElasticPlastic(E=200e3, fy=345, eps_su=1.0))
    geometry = RectangularGeometry(section.width * 1e3, section.thickness * 1e3, concrete, concrete=True)
    for area, depth in zip(section.areas, section.depths, strict=True):
        place = (0, (section.thickness / 2 - depth) * 1e3)
        geometry = add_reinforcement(geometry, place, np.sqrt(4e6 * area / np.pi), steel)
    return BeamSection(geometry, integrator="marin").section_calculator


@pytest.mark.parametrize("strain", [0.0035, 0.003])
@pytest.mark.parametrize("name", SECTIONS)
def test_curve_agrees_with_structuralcodes_to_half_a_percent(name, strain):
    pytest.importorskip("structuralcodes")
    section = SECTIONS[name]
    calculator = structuralcodes_calculator(section, strain)
    tension, crushing = -345e6 * sum(section.areas), 0.85 * 30e6 * section.width * section.thickness
    thrust = np.tile([0.7 * tension, 0.0, 0.2 * crushing, 0.45 * crushing, 0.7 * crushing], 2)
    turns = np.repeat([0, np.pi], 5)
    moment = [
        -calculator.calculate_bending_strength(theta=t, n=-n).m_y / 1e3 for t, n in zip(turns, thrust, strict=True)
    ]
    assert ultimate(section, ultimate_strain=strain).utilisation(np.array(moment), thrust) == pytest.approx(
        1, rel=0.005
    )


def test_neutral_axis_beyond_the_section_agrees_with_fibre_integration():
    section = SECTIONS["unequal"]
    depth = (np.arange(4000) + 0.5) / 4000 * 0.4
    for x in (0.41, 0.5, 0.8, 1.5):
        ratio = np.minimum(0.0035 * (1 - depth / x) / 0.002, 1)
        fibres = 25.5e6 * ratio * (2 - ratio) * 0.4 / 4000
        bars = np.minimum(200e9 * 0.0035 * (1 - np.array(section.depths) / x), 345e6) * section.areas
        moment, thrust = fibres @ (0.2 - depth) + bars @ (0.2 - np.array(section.depths)), fibres.sum() + bars.sum()
        assert ultimate(section).utilisation(np.array([moment]), np.array([thrust])) == pytest.approx(1, rel=1e-6)


def test_pure_bending_matches_the_stress_block_formula():
    force = 2323e-6 * 345e6
    x = force / (17 / 21 * 25.5e6 * 0.3)
    states = ultimate(SECTIONS["one layer"]).on_rays(np.array([1.0]), np.array([0.0]))
    assert states.neutral_axis[0] == pytest.approx(x)
    assert states.moment[0] == pytest.approx(force * (0.44 - 99 / 238 * x))


def test_axial_forces_meet_the_cap_and_the_yield_of_all_bars():
    section = ultimate(SECTIONS["segment"], member_factor=1.1, thrust_cap=6e6)
    utilisation = section.utilisation(np.zeros(3), np.array([3e6, -1e6, 0.0]))
    assert utilisation == pytest.approx([0.5, 1e6 * 1.1 / (345e6 * 3972e-6), 0])


@pytest.mark.parametrize("name", SECTIONS)
def test_curve_is_closed_capped_and_has_utilisation_one(name):
    section = SECTIONS[name]
    cap = (25.5e6 * section.width * section.thickness + 345e6 * sum(section.areas)) / 1.3
    capacity = ultimate(section, member_factor=1.1, thrust_cap=cap)
    moment, thrust = capacity.curve()
    assert (moment[0], thrust[0], thrust.max()) == (moment[-1], thrust[-1], cap)
    assert moment.min() < 0 < moment.max()
    assert capacity.utilisation(moment, thrust) == pytest.approx(1, rel=1e-3)


@pytest.mark.parametrize("seed", range(20))
def test_state_lies_on_the_ray_and_turning_the_section_over_changes_nothing(seed):
    random = np.random.default_rng(seed)
    h, layers = random.uniform(0.1, 2.0), random.integers(1, 5)
    areas, depths = h * 10 ** random.uniform(-4, -1.5, layers), h * random.uniform(0.03, 0.97, layers)
    moment, thrust = random.normal(size=200) * h * 1e5, random.normal(size=200) * 1e6
    upright = ultimate(RcSection(1.0, h, tuple(areas), tuple(depths)))
    states, utilisation = upright.on_rays(moment, thrust), upright.utilisation(moment, thrust)
    assert np.allclose(
        [states.moment * utilisation, states.thrust * utilisation], [moment, thrust], rtol=1e-6, atol=1e-2
    )
    overturned = ultimate(RcSection(1.0, h, tuple(areas), tuple(h - depths)))
    assert overturned.utilisation(-moment, thrust) == pytest.approx(utilisation, rel=1e-8)
