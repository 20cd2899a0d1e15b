import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.roots import find_roots_quickly
from liningcalc.mechanics.sfrc import STATES, FibreSection, specimen_face_strain

sections = st.builds(
    FibreSection,
    thickness=st.floats(0.1, 1.0),
    peak_stress=st.floats(10e6, 50e6),
    ultimate_strain=st.floats(0.0025, 0.0035),
    fibre_strength=st.floats(0.1e6, 3e6),
)
seeded = settings(max_examples=40, derandomize=True, deadline=None)


def by_fibres(section, face_strain, axis, count=20000):
    """Eqs. (16) and (17) of Kito et al., summed over thin layers on each side of the neutral axis."""
    h, thrust, moment = section.thickness, 0.0, 0.0
    for top, bottom in ((0, min(axis, h)), (min(axis, h), h)):
        depth = top + (np.arange(count) + 0.5) * (bottom - top) / count
        r = np.minimum(face_strain * (1 - depth / axis) / 0.002, 1)
        force = np.where(r > 0, section.peak_stress * r * (2 - r), -section.fibre_strength) * (bottom - top) / count
        thrust, moment = thrust + force.sum(), moment + force @ (h / 2 - depth)
    return thrust, moment


@seeded
@given(sections, st.floats(0, 3))
def test_curve_equals_fibre_integration(section, position):
    strain, axis = section.state(position)
    squash = section.peak_stress * section.thickness
    assert section.curve(position) == pytest.approx(by_fibres(section, strain, axis), abs=1e-7 * squash)


@seeded
@given(sections)
def test_named_states(section):
    h = section.thickness
    assert section.curve(STATES["a"]) == pytest.approx((section.peak_stress * h, 0), abs=1e-3)
    assert section.state(STATES["b"]) == pytest.approx((section.ultimate_strain, h))
    assert section.state(STATES["c"]) == pytest.approx((section.ultimate_strain, 0.3 * h))
    assert section.curve(STATES["d"])[0] == pytest.approx(0, abs=1e-3)


@seeded
@given(sections, st.floats(0.05, 5))
def test_ray_returns_to_the_point_that_it_was_drawn_through(section, scale):
    positions = np.linspace(0.05, 2.999, 97)
    thrust, moment = section.curve(positions)
    assert section.position_on_ray(-scale * moment, scale * thrust) == pytest.approx(positions, abs=1e-8)
    assert section.position_at_thrust(thrust) == pytest.approx(positions, abs=1e-7)


@seeded
@given(sections, st.floats(0.1, 0.99), st.floats(0.1, 0.99))
def test_cracked_state_recovers_the_strains(section, strain_share, axis_share):
    strain, axis = strain_share * section.ultimate_strain, axis_share * section.thickness
    thrust, moment = by_fibres(section, strain, axis)
    found = section.cracked_state(moment, thrust)
    assert found == pytest.approx((strain, axis), rel=1e-4) if thrust >= 0 else np.isnan(found).all()


def test_forces_past_the_section_have_no_cracked_state():
    section = FibreSection(0.4, 20e6, 0.0035, 1e6)
    assert np.isnan(section.cracked_state([1e6, 1e3], [1e6, 9e6])).all()


def test_fibres_stronger_than_the_compression_zone_are_refused():
    with pytest.raises(NoSolution):
        specimen_face_strain(200e3, 0.15, 25e6, 0.0035)
    with pytest.raises(NoSolution):
        FibreSection(0.4, 10e6, 0.0035, 4e6).curve(3.0)


def test_roots_of_a_cube_and_ends_without_a_root():
    wanted = np.array([-1.0, 1e-3, 8.0, 26.9, 28.0])
    assert find_roots_quickly(lambda x: x**3 - wanted, np.zeros(5), 3.0) == pytest.approx(
        [0, 0.1, 2, 26.9 ** (1 / 3), 3]
    )
