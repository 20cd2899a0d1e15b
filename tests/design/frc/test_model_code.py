"""Fibre concrete against structuralcodes, closed forms and worked values."""

import math
from random import Random

import numpy as np
import pytest
from calculator import assert_every_line_reproduces
from fibre_cases import BARS, checks_of, section

from liningcalc.trace.problems import Refusal


def used(record, id):
    return checks_of(record)[id].utilisation


@pytest.mark.parametrize(("strength", "law"), [(40, "plastic"), (40, "linear"), (70, "linear")])
def test_the_curve_with_bars_is_that_of_structuralcodes(strength, law):
    pytest.importorskip("structuralcodes")
    from structuralcodes.codes import mc2010
    from structuralcodes.geometry import RectangularGeometry, add_reinforcement
    from structuralcodes.materials.basic import ElasticPlasticMaterial, GenericMaterial
    from structuralcodes.materials.constitutive_laws import ParabolaRectangle, UserDefined
    from structuralcodes.sections import BeamSection

    crushing = mc2010.eps_cu2(strength)
    parabola = ParabolaRectangle(
        0.85 * strength / 1.5, mc2010.eps_c2(strength), crushing, mc2010.n_parabolic_rectangular(strength)
    )
    first, last = (0.8, 0.8) if law == "plastic" else (1.8 / 1.5, 1.0 / 1.5)
    strains = np.linspace(-crushing, 0, 60)
    curve = UserDefined(
        [*strains, 1e-8, 0.01], [*parabola.get_stress(strains), first, last], eps_u=(-crushing, 0.01), flag=1
    )
    geometry, steel = (
        RectangularGeometry(1000, 250, GenericMaterial(2400, curve)),
        ElasticPlasticMaterial(2e5, 300, 7850, eps_su=1),
    )
    for level, area in ((-75, 5 * 198.6), (75, 5 * 126.7)):
        geometry = add_reinforcement(geometry, (0, level), math.sqrt(4 * area / math.pi), steel)
    calculator, rows = BeamSection(geometry, integrator="fiber", mesh_size=0.0002).section_calculator, []
    for thrust in (-300, 0, 800, 3000):
        for turn in (0, math.pi):
            moment = calculator.calculate_bending_strength(turn, -1e3 * thrust, tol=1).m_y
            rows.append(("completed", -moment / 1e6, thrust, 0))
    fibres = {"fr1": "4.0 N/mm2", "fr3": "3.6 N/mm2", "law": law}
    record = section(rows, concrete={"strength": f"{strength} N/mm2"}, fibres=fibres, **BARS)
    assert [used(record, f"completed.r{row}.interaction") for row in range(8)] == pytest.approx([1] * 8, abs=0.003)


def test_every_state_of_failure_is_worked_on_its_ray_and_turns_over_with_the_section():
    chance = Random(1)
    turns = [0, math.pi, *(chance.uniform(-math.pi, math.pi) for _ in range(14)), math.pi - 0.01, 0.01 - math.pi, 0.02]
    rows = [("completed", round(25 * math.sin(turn), 6), round(100 * math.cos(turn), 6), 1) for turn in turns]
    mirrored = [(stage, -M, N, Q) for stage, M, N, Q in rows]
    for bars, fr3 in (
        (BARS, "5 N/mm2"),
        (BARS | {"outer_bars": None}, "2.1 N/mm2"),
        ({}, "2.1 N/mm2"),
        ({}, "1 N/mm2"),
    ):
        fibres = {"fr1": "4 N/mm2", "fr3": fr3, "law": "linear"}
        over = bars | {"inner_bars": bars.get("outer_bars"), "outer_bars": bars.get("inner_bars")}
        one, other = section(rows, fibres=fibres, **bars), section(mirrored, fibres=fibres, **over)
        for row in range(len(rows)):
            id = f"completed.r{row}.interaction"
            assert used(one, id) == pytest.approx(used(other, id), rel=1e-6)
    assert_every_line_reproduces(one)


def test_shear_with_bars_has_the_worked_value():
    beam = {"thickness": "500 mm", "width": "300 mm", "concrete": {"strength": "30 N/mm2"}, "rebar_grade": "SD345"}
    beam |= {
        "fibres": {"fr1": "3.0 N/mm2", "fr3": "2.4 N/mm2"},
        "inner_bars": {"bars": "D13@38.01", "centre_cover": "50 mm"},
    }
    record = section([("completed", 100, 0, 100), ("completed", 100, 1e4, 100), ("completed", -10, 0, 100)], **beam)
    capacities = [record.value(f"shear.completed.r{row}.capacity").si / 1e3 for row in range(3)]
    # The thrust's share stops at 0.2fcd, and the face with no bars has the fibres alone.
    assert capacities == pytest.approx([123.7, 123.7 + 0.15 * 3.4 * 135, 0.9 / 1.5 * 150 / 1.5], abs=0.05)


def test_shear_without_bars_fails_when_the_principal_tension_reaches_the_residual_strength():
    record = section([("completed", 10, 500, 100)])
    tau = 1.5 * record.value("shear.completed.r0.capacity").si / 0.25 / 1e6
    assert np.linalg.eigvalsh([[-2.0, tau], [tau, 0]]).max() == pytest.approx((1.8 - 0.6 * (1.8 - 1.0)) / 1.5)


def test_the_crack_of_a_tie_has_its_closed_form():
    bars = BARS | {"outer_bars": BARS["inner_bars"]}
    record = section([("service", 0, -850, 0)] * 2 + [("service", 0, -500, 0)], short_term_rows=["r1"], **bars)
    f_ctm, rho = 0.3 * 40 ** (2 / 3), 993 / (1000 * 125)
    lost = f_ctm - 1.8 / 0.7
    length, first = 42 + 0.25 * lost * 16 / (1.8 * f_ctm * rho), lost * (1 + rho * 200 / 35) / rho
    high, low = ((force - 450) * 1e3 / 1986 for force in (850, 500))
    assert low < first < high
    strains = [(high - 0.4 * first) / 2e5 + 150e-6, (high - 0.6 * first) / 2e5, 0.6 * low / 2e5 + 150e-6]
    widths = [record.value(f"crack.service.r{row}.width").si * 1e3 for row in range(3)]
    assert widths == pytest.approx([2 * length * strain for strain in strains])
    assert_every_line_reproduces(record)


def test_fibres_as_strong_as_the_concrete_never_shorten_the_slip_below_the_cover():
    record = section([("service", 150, 0, 0)], fibres={"fr1": "9 N/mm2", "fr3": "9 N/mm2"}, **BARS)
    assert record.value("crack.service.r0.slip_length").si == pytest.approx(0.042)


def test_a_crack_with_no_bars_is_the_strain_times_the_depth():
    # With half of the depth elastic, the stress runs from 3f in compression to f in tension.
    record = section([("service", 1.8 * 250**2 / 3e3, 0, 0), ("service", 57, 0, 0)])
    assert record.value("crack.service.r0.width").si * 1e3 == pytest.approx(5 * 1.8 / 35e3 * 250)
    assert checks_of(record)["service.r1.crack_width"].verdict == "NG", "past f·h²/2 nothing balances the moment"


@pytest.mark.parametrize("stage", ["completed", "service"])
def test_a_net_tension_needs_bars_that_carry_all_of_it(stage):
    plain = checks_of(section([(stage, 1, -5, 0)]))
    assert plain[f"{stage}.r0.interaction"].verdict == "OK" and plain[f"{stage}.r0.net_tension"].verdict == "NG"
    token = {"rebar_grade": "SD345", "inner_bars": {"bars": "1-D10", "centre_cover": "120 mm"}}
    assert used(section([(stage, 0, -100, 0)], **token), f"{stage}.r0.net_tension") == pytest.approx(
        100e3 / (71.33 * 300)
    )


@pytest.mark.parametrize(
    ("fibres", "id", "ratio"),
    [
        ({"fr1": "1.9 N/mm2", "fr3": "1.9 N/mm2", "fl": "5 N/mm2"}, "after_cracking", 2 / 1.9),
        ({"fr1": "2.0 N/mm2", "fr3": "2.0 N/mm2"}, "after_cracking", 0.4 * 1.6 * 0.3 * 40 ** (2 / 3) / 2),
        ({"fr1": "4.0 N/mm2", "fr3": "1.9 N/mm2"}, "at_wide_cracks", 2 / 1.9),
    ],
)
def test_brittle_fibres_fail_whatever_the_forces(fibres, id, ratio):
    record = section([("completed", 1, 100, 1)], fibres=fibres)
    assert {name: check.utilisation for name, check in checks_of(record).items() if check.verdict == "NG"} == {
        id: pytest.approx(ratio)
    }


def beams(gauge="CMOD", end=4.0, step=0.01):
    openings = np.arange(0, end, step)
    loads = np.interp(openings, (0, 0.04, 0.2, 0.5, 2.5, 4), (0, 16, 11, 12.5, 10, 8))
    moved = openings if gauge == "CMOD" else 0.85 * openings + np.minimum(openings, 0.04)
    return {
        f"{number}.csv": f"load (kN),{gauge} (mm)\n"
        + "".join(f"{P * share:.4f},{x:.5f}\n" for P, x in zip(loads, moved, strict=True))
        for number, share in enumerate((0.95, 1.0, 1.05))
    }


def from_beams(files, **keys):
    tests = {"curves": [{"file": name} for name in files], **keys}
    return section([("completed", 10, 100, 1)], files, fibres={"tests": tests})


@pytest.mark.parametrize("gauge", ["CMOD", "deflection"])
def test_notched_beams_give_the_characteristic_strengths(gauge):
    record = from_beams(beams(gauge))
    share = 1 - 2.920 * math.sqrt(4 / 3) * 0.05  # Student's t for three specimens
    found = [record.value(f"section.tests.{name}").si / 1e6 for name in ("fl", "fr1", "fr3")]
    assert found == pytest.approx([3e3 * P * 500 / (2 * 150 * 125**2) * share for P in (16, 12.5, 10)], rel=1e-3)
    assert_every_line_reproduces(record)


def test_a_log_that_could_miss_the_first_peak_gives_no_limit_of_proportionality():
    record = from_beams(beams(step=0.1))
    assert "section.tests.fl" not in record.entries and record.value("section.proportionality").si > 5.6e6


@pytest.mark.parametrize(
    ("build", "key"),
    [
        (lambda: from_beams(beams(end=2.4)), "section.fibres.tests.curves.1.file"),
        (lambda: from_beams(beams(), depth_above_notch="80 mm"), "section.fibres.tests.depth_above_notch"),
        (lambda: section([("completed", 1, 1, 1)], fibres={"fr1": "4 N/mm2"}), "section.fibres.fr3"),
        (lambda: section([("completed", 1, 1, 1)], inner_bars=BARS["inner_bars"]), "section.rebar_grade"),
        (lambda: section([("completed", 1, 1, 1)], crack={"width_limit": "1 mm"}), "section.crack.width_limit"),
        (
            lambda: section([("service", 1, 1, 1)], concrete={"strength": "40 N/mm2"}),
            "section.concrete.elastic_modulus",
        ),
        (lambda: section([("stripping", 1, 1, 1)]), "forces.file"),
    ],
)
def test_bad_input_is_refused_at_its_key(build, key):
    with pytest.raises(Refusal) as refusal:
        build()
    assert [problem.key for problem in refusal.value.problems] == [key]


def test_kitos_curve_stands_beside_ours_and_changes_no_check():
    test = {"width": "150 mm", "height": "150 mm", "span": "450 mm", "load": "41.2 kN"}
    given = {"thickness": "400 mm", "concrete": {"strength": "30 N/mm2"}}
    alone, both = (section([("completed", 100, 800, 1)], compare_kito=each, **given) for each in (None, test))
    assert [(each.id, each.utilisation) for each in alone.checks] == [
        (each.id, each.utilisation) for each in both.checks
    ]
    assert both.entries["kito.table"].rows[0][2] == pytest.approx(70.571, rel=0.01)  # the reference case sfrc-subway
