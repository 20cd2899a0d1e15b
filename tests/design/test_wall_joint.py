import math
from pathlib import Path

import numpy as np
import pytest

from liningcalc.case.load import load_case
from liningcalc.design.calculate import calculate
from liningcalc.mechanics.rc_elastic import cracked_stresses
from liningcalc.mechanics.rc_section import RcSection
from liningcalc.mechanics.shaft.strip import Stretch, Strip, Support
from liningcalc.trace.origin import Override
from liningcalc.trace.problems import Refusal

ROOT = Path(__file__).parents[2]
SPECIMEN, HINGE = ROOT / "tests/reference/wall-joint.toml", ROOT / "cases/wall-hinge-joint.toml"


def run(path, **changes):
    overrides = [Override("joint." + key.replace("__", "."), value) for key, value in changes.items()]
    return calculate(load_case(path, overrides=overrides))


def si(record, name):
    return record.value(f"joint.{name}").si


def test_the_specimens_allowable_moment_is_iwanamis_table_2():
    # The paper gives neither its bars' positions nor its stresses: these are 1.5 times SD295's long-term value.
    record = run(SPECIMEN, allowable__rebar="270 N/mm2", allowable__concrete="12 N/mm2")
    assert si(record, "allowable_moment") == pytest.approx(6.05e3, abs=10)


@pytest.mark.parametrize(("prefix", "sign"), [("", 1), ("negative.", -1)])
def test_a_hinge_agrees_with_the_general_section_solver_for_each_sign(prefix, sign):
    record, section = run(HINGE), RcSection(1.0, 1.0, (8 * math.pi * 0.011**2,), (0.6,))
    allowable = si(record, f"{prefix}allowable_moment")
    usual = cracked_stresses(section, 15, np.array([sign * allowable]), np.zeros(1))
    assert usual.utilisation(10e6, 98e6)[0] == pytest.approx(1)
    moment = si(record, f"{prefix}steel_moment")
    stresses = cracked_stresses(section, 200 / 28, np.array([sign * moment]), np.zeros(1))
    assert stresses.utilisation(10e6, 98e6)[0] == pytest.approx(1)
    curvature = abs(stresses.outer[0] - stresses.inner[0]) / 28e9
    assert si(record, f"{prefix}rotational_spring") == pytest.approx(moment / (curvature * 0.4))
    assert si(record, f"{prefix}linear_moment") == pytest.approx(allowable / 2)


@pytest.mark.parametrize("stud", [140e6, 400e6])
def test_a_dowel_agrees_with_a_meshed_beam_on_its_bed(stud):
    record, D = run(HINGE, allowable__stud=f"{stud / 1e6} N/mm2"), 0.022
    bed, second_moment = 28e9 / (3.7 * D * 0.96), math.pi * D**4 / 64
    beam = Strip(200e9 * second_moment, bed * D, [Stretch((0.0, 0.4), (0.0, 0.0))])
    pushed = beam.solve(Support(0.0, math.inf, built_at=(1e-4, 0.0)))
    force = abs(pushed.reaction)
    assert si(record, "shear_spring") == pytest.approx(8 * force / 2e-4, rel=3e-3)
    utilisation = max(np.abs(pushed.moment).max() * D / 2 / second_moment / stud, bed * 1e-4 / (3.7 * 10e6))
    assert si(record, "allowable_shear") == pytest.approx(8 * force / utilisation, rel=3e-3)


@pytest.mark.parametrize(("path", "spring"), [(SPECIMEN, "rotational_spring"), (HINGE, "negative.rotational_spring")])
def test_the_opening_of_equations_1_to_3_is_that_of_the_spring(path, spring):
    record = run(path, moment="-3 kN*m")
    assert si(record, "opening_angle") == pytest.approx(3e3 / si(record, spring))


@pytest.mark.parametrize(("share", "warns", "verdict"), [(0.49, False, "OK"), (0.51, True, "OK"), (1.01, True, "NG")])
@pytest.mark.parametrize(("force", "unit"), [("moment", "N*m"), ("shear", "N")])
def test_a_hinge_warns_past_half_its_allowable_load_and_fails_past_it(force, unit, share, warns, verdict):
    forces = {"moment": "0 kN*m", "shear": "0 kN", force: f"{share * si(run(HINGE), f'allowable_{force}'):.1f} {unit}"}
    record = run(HINGE, **forces)
    assert [note.id for note in record.warnings] == [f"joint.{force}_beyond"] * warns
    assert record.verdict == verdict


@pytest.mark.parametrize("steel", ["140 N/mm2", "210 N/mm2"])
def test_the_hinge_specimen_is_held_to_iwanamis_allowable_moment_whatever_its_steel(steel):
    specimen = {"thickness": "200 mm", "face_width": "200 mm", "concrete__strength": "26.4 N/mm2"}
    specimen |= {"concrete__elastic_modulus": "18.6 kN/mm2", "studs__count": "3", "studs__diameter": "8 mm"}
    specimen |= {"studs__length": "145 mm", "studs__depth": "100 mm", "allowable__stud": steel}
    at_the_first_failure = run(HINGE, moment="1.91 kN*m", shear="0 kN", **specimen)
    assert si(at_the_first_failure, "allowable_moment") == pytest.approx(1.32e3 * 98 / 100, rel=0.01)
    assert at_the_first_failure.verdict == "NG"


def test_with_no_forces_there_is_no_ok():
    assert run(SPECIMEN).verdict == "no checks"


def test_a_short_stud_agrees_with_a_meshed_beam_on_its_bed():
    bed, second_moment = 28e9 / (3.7 * 0.022 * 0.96), math.pi * 0.022**4 / 64
    beam = Strip(200e9 * second_moment, bed * 0.022, [Stretch((0.0, 0.04), (0.0, 0.0))])
    force = abs(beam.solve(Support(0.0, math.inf, built_at=(1e-4, 0.0))).reaction)
    assert si(run(HINGE, studs__length="40 mm"), "shear_spring") == pytest.approx(8 * force / 2e-4, rel=3e-3)


@pytest.mark.parametrize(
    ("studs", "area"),
    [
        ({"studs__depth": "900 mm"}, 1.0 * (0.4 + 0.1)),
        ({"studs__count": "2", "studs__length": "150 mm"}, 2 * math.pi * 0.15**2),
    ],
)
def test_a_cone_ends_at_the_walls_face_and_studs_far_apart_have_one_each(studs, area):
    assert si(run(HINGE, **studs), "cone_area") == pytest.approx(area)


@pytest.mark.parametrize(
    ("path", "key", "value", "at"),
    [
        (SPECIMEN, "lap_bars__cover", "95 mm", "lap_bars.cover"),
        (SPECIMEN, "lap_bars__spacing", "60 mm", "lap_bars.bars"),
        (SPECIMEN, "lap_bars__spacing", "20 mm", "lap_bars.spacing"),
        (SPECIMEN, "lap_bars__bars", "D6@35", "lap_bars.spacing"),
        (SPECIMEN, "type", "wall-hinge", "lap_bars"),
        (HINGE, "studs__depth", "995 mm", "studs.depth"),
        (HINGE, "studs__count", "50", "studs.count"),
        (HINGE, "allowable__concrete", "30 N/mm2", "allowable.concrete"),
    ],
)
def test_a_joint_that_cannot_be_built_is_refused(path, key, value, at):
    with pytest.raises(Refusal) as refused:
        run(path, **{key: value})
    assert [problem.key for problem in refused.value.problems] == [f"joint.{at}"]


@pytest.mark.parametrize("cover", [20, 37, 70])
def test_a_rigid_joint_is_allowed_no_more_than_the_usual_theory_with_both_rows(cover):
    record, area = run(SPECIMEN, lap_bars__cover=f"{cover} mm"), 5 * 31.67e-6
    section = RcSection(0.2, 0.2, (area, area), ((cover + 3) / 1e3, (197 - cover) / 1e3))
    stresses = cracked_stresses(section, 15, np.array([si(record, "usual_moment")]), np.zeros(1))
    assert stresses.bar_tension[0] == pytest.approx(180e6)
    assert si(record, "allowable_moment") <= min(si(record, "usual_moment"), si(record, "steel_moment"))


def test_the_dowels_curve_runs_from_the_shear_spring_to_the_limit_load():
    record = run(SPECIMEN, yield_strength__rebar="345 N/mm2")
    limit = sum(n * D**2 * math.sqrt(3.7 * 26.4 * f_y / 3) for n, D, f_y in ((10, 6.35, 345), (3, 8, 235)))
    slips, loads = np.transpose(record.entries["joint.load_slip"].panels[0].marks[0].points)
    assert si(record, "limit_shear") == pytest.approx(limit)
    assert 1e3 * loads[-1] == pytest.approx(limit, rel=3e-3)
    assert 1e6 * loads[1] / slips[1] == pytest.approx(si(record, "shear_spring"), rel=1e-3)


@pytest.mark.parametrize("length", [10, 40, 60, 108, 112, 115, 140, 230, 3000])
def test_a_stud_of_any_length_has_a_curve_that_no_check_reads(length):
    weak, strong = (run(HINGE, studs__length=f"{length} mm", yield_strength__stud=f"{f} MPa") for f in (150, 900))
    assert si(weak, "limit_shear") <= si(strong, "limit_shear") <= 8 * 0.4143 * 3.7 * 30 * 22 * length
    assert [each.utilisation for each in weak.checks] == [each.utilisation for each in strong.checks]


def test_a_hinge_has_no_bars_to_yield():
    with pytest.raises(Refusal) as refusal:
        run(HINGE, yield_strength__rebar="345 N/mm2")
    assert [problem.key for problem in refusal.value.problems] == ["joint.yield_strength.rebar"]
