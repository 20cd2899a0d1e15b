"""Designs that pass if a method is used outside its premises. Each must fail for its cause, and its sound twin pass.

The utilisations are of first order, from OpenSees and closed forms.
"""

import statistics
from pathlib import Path

import numpy as np
import pytest

import liningcalc

CASES = Path(__file__).parent / "cases"
FIRST_ORDER = {"omit.second_order": "to compare with a first-order value"}
JOINT = "lining.segment_joint"


def result_of(name, changes=None):
    return liningcalc.load(CASES / f"{name}.toml").with_values(changes or {}).calculate()


def bars(typed, of="lining"):
    return {f"{of}.{face}_bars.bars": typed for face in ("inner", "outer")}


# The case, the check that fails, its least and greatest utilisation, and what makes the design sound.
UNSAFE = [
    ("factor-relieves-ring", "ultimate.main.vertical_low.interaction", 1.12, 1.2, bars("12-D22")),
    ("favourable-side-pressure", "completed.low.horizontal_low.interaction", 1.07, 1.09,
     {"ground.lateral_coefficient": 0.45}),
    ("floating", "service.main.flotation", 1.23, 1.25, {"ground.cover": "6 m"}),
    ("water-in-face", "service.main.rebar", 1.01, 1.03, bars("12-D25")),
    ("closed-joints", "service.main.closed.joint_concrete", 1.25, 1.37, {"ground.cover": "16 m"}),
    ("joint-through-both-rings", "service.main.joint_bolts", 1.45, 1.56,
     {f"{JOINT}.angles.1.1": "350 deg", f"{JOINT}.angles.2.2": "10 deg", "ground.cover": "16 m",
      f"{JOINT}.bolts.size": "M30", f"{JOINT}.bolts.count": 4}),
    ("brittle-fibres", "completed.crown.interaction", 2.1, 2.3, {"section.thickness": "700 mm"}),
    ("untabled-grade", "service.main.concrete", 1.11, 1.2, {"ground.cover": "40 m"}),
    ("surcharge-helps", "service.main.least_earth.rebar", 1.06, 1.08, bars("12-D19")),
    ("continuum-drops-gradient", "service.main.gradient.rebar", 1.16, 1.39, bars("10-D22")),
    ("minimum-height-helps", "service.main.least_earth.rebar", 1.15, 1.17, {"ground.lateral_coefficient": 0.55}),
    ("loosening-below-water", "completed.main.interaction", 1.06, 3, {"lining.thickness": "600 mm",
     "lining.concrete.strength": "48 N/mm2", "ground.lateral_coefficient": 0.85}),
    ("stagger-without-increase", "service.main.rebar", 1.10, 1.5, bars("12-D22")),
    ("ring-bolts-unchecked", "service.main.beam_spring.ring_bolt_shear", 1.73, 1.77,
     {"lining.ring_joint.bolts.size": "M36"}),
    ("wing-closed-bolts", "service.main.closed.joint_bolts", 1.01, 1.03,
     {"joint.bolts.grade": "8.8", "joint.bolts.allowable_tension": "225 N/mm2"}),
    ("typed-face-spring", "service.main.closed.joint_concrete", 1.24, 1.28, {"joint.allowable.concrete": "18 N/mm2"}),
    ("water-between-tables", "service.water_at_2_quarters.shear_stress", 1.0, 1.03,
     {"lining.allowable.shear": "2 N/mm2"}),
    ("water-in-the-arch", "service.water_in_arch_4.least_earth.crack_width", 1.0, 1.1,
     {"lining.crack.width_limit": "0.2 mm"}),
    ("half-closed-joints", "service.main.half_closed.shear_stress", 1.02, 1.1, {"lining.allowable.shear": "0.1 N/mm2"}),
    ("stiff-bolts-opening", "service.main.closed.joint_opening", 1.02, 1.03, {"joint.opening_limit": "0.5 mm"}),
    ("wing-key-stiffer", "service.main.stiff_key.joint_key", 1.13, 1.15, {"ground.cover": "13 m"}),
    ("wing-root-crack", "service.main.root.crack_width", 1.5, 1.54, bars("9-D22", f"{JOINT}.root")
     | bars("12-D22") | {"lining.allowable.shear": "1.3 N/mm2"}),
    ("wing-shear-width", "service.main.root.shear_stress", 1.18, 1.2, {"lining.allowable.shear": "1.4 N/mm2"}),
    ("wing-hinge-face", "service.main.joint_concrete", 1.06, 1.15, {"ground.cover": "25 m"}),
    ("stripping-crack", "stripping.main.vertical_low.crack_opening", 1.21, 1.23, {"ground.lateral_coefficient": 0.6}),
    ("service-row-strength", "service.grouting.shear", 1.39, 1.41,
     {"section.stirrups.bars": "4-D13", "section.stirrups.spacing": "150 mm"}),
    ("shear-in-tension", "completed.inner water.shear_stress", 1.66, 2.1, {"section.allowable.shear": "1.2 N/mm2"}),
]  # fmt: skip


@pytest.mark.parametrize(("name", "check", "least", "most", "remedy"), UNSAFE, ids=[each[0] for each in UNSAFE])
def test_an_unsafe_design_fails_for_its_cause_and_its_sound_twin_passes(name, check, least, most, remedy):
    is_ring = 'kind = "lining"' in (CASES / f"{name}.toml").read_text(encoding="utf-8")
    unsafe = result_of(name, FIRST_ORDER if is_ring else {})
    assert unsafe.verdict == "NG"
    assert least <= unsafe[f"check.{check}"].utilisation <= most
    assert result_of(name, remedy).verdict == "OK"


def test_net_tension_in_service_is_not_an_uncracked_section():
    result = result_of("service-tension")
    assert [result[f"check.service.e.{name}"].verdict for name in ("crack_opening", "interaction")] == ["NG", "NG"]
    assert result["check.completed.u.interaction"].verdict == "OK"


@pytest.mark.parametrize(("spacing", "cause"), [("26 mm", "three quarters"), ("400 mm", "do not fit")])
def test_a_spacing_that_contradicts_the_count_is_refused(tmp_path, spacing, cause):
    def load(spacing):
        (tmp_path / "bar-spacing.csv").write_bytes((CASES / "bar-spacing.csv").read_bytes())
        text = (CASES / "bar-spacing.toml").read_text(encoding="utf-8").replace("26 mm", spacing)
        (tmp_path / "case.toml").write_text(text, encoding="utf-8")
        return liningcalc.load(tmp_path / "case.toml")

    with pytest.raises(liningcalc.Refusal, match=cause):
        load(spacing)
    assert load("300 mm").calculate()["check.completed.crown.crack_width"].utilisation == pytest.approx(1.69, abs=0.01)


@pytest.mark.parametrize(
    ("name", "bound"),
    [
        ("factor-relieves-ring", "low_load_factors"),
        ("surcharge-helps", "absent_surcharge"),
        ("minimum-height-helps", "below_minimum_height"),
        ("continuum-drops-gradient", "continuum_gradient"),
        ("closed-joints", "closed_joints"),
    ],
)
def test_a_bound_is_switched_off_by_name_and_the_reason_is_printed(name, bound):
    # Under its own cover that ring's open joints also lack their safety factor.
    changes = FIRST_ORDER | ({"ground.cover": "30 m"} if name == "closed-joints" else {})
    assert result_of(name, changes).verdict == "NG"
    result = result_of(name, changes | {f"omit.{bound}": "Our standard does not ask for it."})
    assert result.verdict == "OK"
    assert any("Our standard does not ask for it." in warning for warning in result.warnings)


def test_a_key_with_no_effect_gets_a_warning():
    result = result_of("floating", {"omit.stiffer_key": "It has no keys."})
    assert any("omit.stiffer_key" in warning for warning in result.warnings)


def test_flotation_is_the_same_however_the_water_is_treated():
    """D 6 m, t 0.3 m, H 4 m, γc 25, γ' 8 and water at the surface: 326.3 kN/m against 282.7."""
    ring = {"lining.outer_diameter": "6 m", "lining.thickness": "300 mm", "lining.unit_weight": "25 kN/m3"}
    for water in ({}, {"ground.water_pressure": "combined"}, {"ground.water_distribution": "hydrostatic"}):
        found = result_of("floating", ring | water | FIRST_ORDER)["check.service.main.flotation"]
        assert found.utilisation == pytest.approx(282.7 / 326.3, rel=1e-3)


def test_a_thin_ring_buckles_at_the_classical_pressure():
    thin = {"analysis.passive_spring": "0 MN/m3", "ground.lateral_coefficient": 1, "ground.cover": "60 m"}
    result = result_of("water-in-face", thin | {"lining.thickness": "250 mm", "ground.water_table": "2 m"})
    assert result["stability.service.thrust"].value == pytest.approx(3 * 39e6 * 0.25**3 / 12 / 4.875**2)
    assert result["check.service.buckling"].verdict == "NG"


def test_one_that_is_past_buckling_fails_and_is_not_refused():
    thin = {"analysis.passive_spring": "0 MN/m3", "ground.cover": "60 m", "lining.thickness": "200 mm"}
    assert result_of("water-in-face", thin)["check.service.main.second_order.equilibrium"].verdict == "NG"


def test_the_closed_forms_take_the_trapezoid_with_the_same_resultant_and_moment():
    """Water at the axis: γw·R/2 over the lower half, acting at 5/6 of the depth, so −γw·R/4 and 3γw·R/4."""
    result = result_of("water-in-face", {"analysis.method": "conventional"})
    ends = [result[f"loads.main.water.equivalent_{end}"].value for end in ("top", "bottom")]
    assert ends == pytest.approx([-48 / 4, 3 * 48 / 4])


def test_a_bolts_tension_and_shear_combine_on_a_circle():
    case = liningcalc.load(Path(__file__).parents[3] / "cases" / "bolted-joint.toml").calculate()
    tension, shear, both = (
        case[f"check.service.main.joint_{name}"].utilisation for name in ("bolts", "bolt_shear", "bolt_interaction")
    )
    assert min(tension, shear) > 0.1
    assert both == pytest.approx((tension**2 + shear**2) ** 0.5)


def test_a_bare_ring_sags_on_joints_that_no_thrust_has_shut():
    result = result_of("sag-on-open-joints", {"omit.low_load_factors": "for speed"})
    found = result["check.service.main.least_earth.closed.second_order.joint_concrete"]
    assert found.utilisation == pytest.approx(1.89, rel=0.01)


def test_the_peak_of_shear_beside_a_layer_boundary_is_resolved():
    """An independent finite element model converges to 1.023."""
    assert result_of("seismic-shear-at-boundary")["check.segment.shear"].utilisation == pytest.approx(1.023, abs=0.005)


def test_the_conventional_method_is_amplified_by_the_stiffness_that_gives_its_own_deflection():
    """δ = push·R⁴/24(EI + 0.0454kR⁴), so that ring ovals without end at N = 3(EI + 0.0454kR⁴)/R²."""
    result, R = result_of("water-in-face", {"analysis.method": "conventional"}), 4.8
    first, second = (result.forces[f"service.main{order}"] for order in ("", ".second_order"))
    buckling = 3 * (39e6 * 0.4**3 / 12 + 0.0454 * 5e3 * R**4) / R**2
    assert second.moment == pytest.approx(first.moment / (1 - first.thrust.mean() / buckling))


def test_the_continuums_gradient_is_the_third_harmonic_of_a_ring_on_springs():
    """A side pressure that grows by Δq gives M = ΔqR²·cos 3θ/48, which springs divide by 1 + kR⁴/64EI."""
    result, R = result_of("continuum-drops-gradient", FIRST_ORDER), 6.275
    k, EI, growth = 3 * 2e3 / (6.5 * 1.45 * 2.3), 39e6 * 0.45**3 / 12, 0.6 * 16 * 2 * R
    added = result.forces["service.main.gradient"].moment - result.forces["service.main"].moment
    assert added[[0, 60, 180]] == pytest.approx(
        [each * growth * R**2 / 48 / (1 + k * R**4 / 64 / EI) for each in (1, -1, -1)], rel=0.01
    )


@pytest.mark.parametrize(("rule", "pick"), [("minimum", min), ("mean", statistics.mean)])
def test_fibres_are_read_at_the_linings_own_opening(rule, pick):
    """Kito et al., eqs. (14) and (2): 400 mm opens by 2.287 mm, which a 150 mm beam does at half that deflection."""
    logs = (np.loadtxt(CASES / f"brittle-curve-{n}.csv", delimiter=",", skiprows=1) for n in range(3))
    loads = [np.interp(0.7 * 400 * 0.0035 * 0.7 / 0.3 / 2, log[:, 1], log[:, 0]) for log in logs]
    result = result_of("brittle-fibres", {"section.beam_test.characteristic": rule})
    assert result["section.completed.lining_opening.characteristic"].value == pytest.approx(pick(loads))
