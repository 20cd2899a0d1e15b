"""The softening section and the simulated beam, against closed forms and the findings of Kito et al."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from liningcalc.mechanics.beam_simulation import Beam, Measured, fit_softening, strength_for_moment
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.softening import SofteningSection
from liningcalc.mechanics.specimens import advancing, first_passage, first_rise, outline, student_quantile


def beam(h=0.15, strength=2.8e6, opening=5e-3, peak=25.5e6):
    return Beam(SofteningSection(h, h, peak, strength, opening, 0.7 * h, 100e-6), 3 * h, 28e9)


def limiting_opening(h):
    return 0.7 * h * 0.0035 * 0.7 / 0.3


strains = st.floats(-0.08, 0.005) | st.floats(-3e-4, 3e-4)


@given(strains, strains)
def test_forces_equal_a_sum_over_thin_layers(top, bottom):
    y = (np.arange(40_000) + 0.5) / 40_000 - 0.5
    strain = (top + bottom) / 2 + (top - bottom) * y
    r, opening = np.minimum(strain / 0.002, 1), 0.105 * (-strain - 1e-4)
    tension = np.where(opening < 0, 2.8e6 * strain / 1e-4, -2.8e6 * np.maximum(1 - opening / 5e-3, 0))
    stress = np.where(strain > 0, 25.5e6 * r * (2 - r), tension)
    expected = stress.mean() * 0.15**2, (stress * y).mean() * 0.15**3
    section, faces = beam().section, np.array([[top, bottom]])
    assert section.forces(faces)[0] == pytest.approx(expected, rel=1e-4, abs=0.5)
    assert section.respond(faces).forces == pytest.approx(section.forces(faces), abs=1e-6)


@pytest.mark.parametrize("faces", [(3e-4, 1e-4), (5e-5, -5e-5), (8e-4, -4e-3), (-0.06, 3e-3), (3e-3, 1e-3)])
def test_derivatives_equal_finite_differences(faces):
    section, faces = beam().section, np.array([faces])
    at = section.respond(faces)
    for face, step in enumerate(1e-9 * np.eye(2)):
        up, down = section.respond(faces + step), section.respond(faces - step)
        assert at.stiffness[0, :, face] == pytest.approx((up.forces - down.forces)[0] / 2e-9, rel=1e-4, abs=1)
        assert at.hinge_rate[0, :, face] == pytest.approx((up.hinge - down.hinge)[0] / 2e-9, rel=1e-4, abs=1e-6)


def test_an_uncracked_hinge_does_not_move():
    assert not beam().section.respond(np.array([[1.9e-3, -0.99e-4], [1e-4, 1e-4]])).hinge.any()


def test_a_crack_with_no_stress_gives_the_hinge_its_whole_opening():
    hinge = beam().section.respond(np.array([[-0.1, -0.3]])).hinge[0]
    assert hinge == pytest.approx((-0.2 * 0.105, 0.2 / 0.15 * 0.105))


def test_the_first_crack_comes_at_the_elastic_load():
    # With this peak stress, compression starts as stiff as tension.
    assert beam(peak=28e6).at_openings([0.0]).load[0] == pytest.approx(2.8e6 * 0.15**3 / 0.45, rel=0.01)


@pytest.mark.parametrize("opening", [1e-3, 3e-3, 5e-3])
def test_a_rigid_beam_turns_about_its_top_face(opening):
    moment = 2.8e6 * 0.15**3 * (1 / 2 - opening / 5e-3 / 3)
    assert beam(peak=1e15).at_openings([opening]).load[0] == pytest.approx(6 * moment / 0.45, rel=0.01)


def test_the_work_of_the_load_is_the_fracture_energy():
    curve = beam().curve(5.0, 3000)
    assert np.trapezoid(curve.load, curve.deflection) == pytest.approx(2.8e6 * 5e-3 / 2 * 0.15**2, rel=0.03)


def test_states_obey_equations_3_and_4():
    states = beam().at_openings([0.1e-3, 1e-3, 4e-3])
    assert states.angle == pytest.approx(states.opening / (states.depth * 0.15))
    elastic = 5 * states.load * 0.45**3 / (324 * 28e9 * 0.15**4 / 12)
    assert states.deflection == pytest.approx(elastic + states.angle * 0.45 / 6)
    assert beam().crack_depth_from(states.load, states.deflection, states.opening) == pytest.approx(states.depth)


@pytest.mark.parametrize("h", [0.15, 0.4])
@pytest.mark.parametrize("strength", [2.0e6, 2.8e6])
def test_kito_crack_is_beyond_70_percent_at_peak_load_and_never_goes_through(h, strength):
    assert 0.7 < beam(h, strength).peak().depth[0] < 0.85
    assert 0.8 < beam(h, strength).at_openings([8e-3]).depth[0] < 1


def test_kito_strength_falls_from_150_mm_to_400_mm():
    strength = strength_for_moment(beam().section, 41.2e3 * 0.45 / 6, 1e-3)
    small, large = beam(0.15, strength), beam(0.4, strength)
    assert small.at_openings([1e-3]).load[0] == pytest.approx(41.2e3)
    stress = [b.at_openings([limiting_opening(h)]).load[0] / h**2 for b, h in ((small, 0.15), (large, 0.4))]
    # The paper's size factor, 0.72, is on the safe side; the fracture-mechanics estimate in its table 4 is 0.85.
    assert 0.72 < stress[1] / stress[0] < 0.85
    assert large.peak().load[0] / 0.4**2 < small.peak().load[0] / 0.15**2
    # Its 400 mm beams carried 221 kN at 2 mm. One softening curve for both sizes explains only part of that fall.
    assert 221e3 < large.at_openings([2e-3]).load[0] < 1.15 * 221e3


@pytest.mark.parametrize("is_opening", [False, True])
@pytest.mark.parametrize(("strength", "opening"), [(1.2e6, 2e-3), (4e6, 9e-3)])
def test_the_fit_finds_the_curve_that_made_the_test(is_opening, strength, opening):
    curve = beam(strength=strength, opening=opening).curve(4e-3, 300)
    noisy = curve.load * (1 + 0.01 * np.random.default_rng(1).standard_normal(len(curve.load)))
    found = fit_softening(
        beam(), [Measured(curve.opening if is_opening else curve.deflection, noisy, is_opening, 1e-4)]
    )
    assert (found.tensile_strength, found.critical_opening) == pytest.approx((strength, opening), rel=0.02)
    assert found.error < 0.02 and not found.is_at_bound


def test_a_value_that_is_held_is_not_fitted_and_a_hardening_test_is_flagged():
    rising = [Measured(np.array([0, 1e-4, 2e-3]), np.array([0, 30e3, 60e3]), False, 1e-4)]
    assert fit_softening(beam(), rising, opening=False).critical_opening == pytest.approx(5e-3)
    assert fit_softening(beam(), rising).is_at_bound


def test_no_strength_is_found_for_a_moment_beyond_the_concrete():
    with pytest.raises(NoSolution):
        strength_for_moment(replace(beam().section, critical_opening=1e-4), 1e6, 1e-3)


@pytest.mark.parametrize(("count", "tabled"), [(3, 2.920), (4, 2.353), (6, 2.015), (11, 1.812), (30, 1.699)])
def test_student_quantiles_are_those_of_the_tables(count, tabled):
    assert student_quantile(count) == pytest.approx(tabled, abs=5e-4)


def test_a_curve_is_read_on_its_first_passage_and_loops_are_left_out():
    movement = np.array([0, 0.3, 0.5, 0.35, 0.45, 0.6])
    assert [first_passage(movement, at) for at in (0.4, 0.6, 0.61, 0.0)] == [1, 4, None, None]
    assert advancing(movement).tolist() == [0, 1, 2, 5]


def test_a_long_log_is_thinned_without_losing_its_peak_or_ends():
    load = np.random.default_rng(0).random(20_000)
    kept = outline(load)
    assert len(kept) <= 302 and {0, load.argmax(), load.argmin(), 19_999} <= set(kept)


def test_the_first_rise_gives_its_slack_and_its_run():
    assert first_rise(np.array([0, 0.2, 0.25, 2]), np.array([0, 0, 40.0, 30])) == pytest.approx((0.2, 0.05))
