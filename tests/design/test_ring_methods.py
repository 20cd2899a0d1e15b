"""The ring methods beyond the main job's, against Kimura's figures, closed forms and each other."""

import math

import numpy as np
import pytest
from calculator import assert_every_line_reproduces
from cases_in_memory import record_of

from liningcalc.trace.entries import Note
from liningcalc.trace.problems import Refusal
from liningcalc.validation.theory import ovalling_in_ground

KGF_CM2, KGF_CM3 = 98066.5, 9.80665e6
FORCES = "forces.service.main"
BOX = {"half_length": "26.5 cm", "passive_spring": "3.41 kgf/cm3", "active_spring": "1.793 kgf/cm3"}
BOX_TEST = {f"analysis.box_test.{key}": value for key, value in BOX.items()}


def si(record, id):
    return record.entries[id].si


def test_a_box_test_gives_the_moduli_and_springs_of_kimuras_tables_1_and_3():
    record = record_of("model-test-springs", BOX_TEST, without=["ground_modulus", "active_ratio"])
    assert si(record, "analysis.ground_modulus") / KGF_CM2 == pytest.approx(75.3, abs=0.05)
    assert si(record, "analysis.active_modulus") / KGF_CM2 == pytest.approx(39.6, abs=0.05)
    assert si(record, "analysis.passive_spring") / KGF_CM3 == pytest.approx(5.16, abs=0.01)
    assert si(record, "analysis.active_spring") / KGF_CM3 == pytest.approx(2.71, abs=0.01)
    assert si(record, "analysis.active_ratio") == pytest.approx(0.525, abs=0.001)


@pytest.mark.parametrize("interface", ["no-slip", "full-slip"])
@pytest.mark.parametrize("seed", range(6))
def test_the_continuum_solution_is_that_of_plane_elasticity(interface, seed):
    rng = np.random.default_rng(seed)
    E, nu, t = round(10 ** rng.uniform(-1, 3), 2), round(rng.uniform(0, 0.5), 2), round(rng.uniform(0.002, 0.02), 4)
    changes = {"ground_modulus": f"{E} MN/m2", "poisson_ratio": nu, "interface": interface}
    changes = {f"analysis.{key}": value for key, value in changes.items()} | {"lining.thickness": f"{t} m"}
    record = record_of("model-test-continuum", changes)
    plane, P = 3.27e4 * KGF_CM2 / (1 - 0.36**2), (0.2 - 0.06675) / 2 * KGF_CM2
    expected = ovalling_in_ground(E * 1e6, nu, 0.1, plane * t, plane * t**3 / 12, P, interface == "full-slip")
    for name, value in expected.items():
        assert si(record, f"{FORCES}.{name}_amplitude") == pytest.approx(value, rel=1e-6, abs=1e-9), name
    # The uniform part: the ring and the ground share the far pressure as two springs.
    ring, ground, P_0 = plane * t * (1 + t**2 / 0.12) / 0.1, E * 1e6 / (1 + nu), (0.2 + 0.06675) / 2 * KGF_CM2
    assert si(record, f"{FORCES}.mean_pressure") == pytest.approx(2 * (1 - nu) * P_0 * ring / (ring + ground))
    assert_every_line_reproduces(record)


def test_the_continuum_says_that_it_is_the_buried_pipe_solution_and_what_it_does_with_self_weight():
    heavy = {"lining.unit_weight": "20 kN/m3"}
    left_out = record_of("model-test-continuum", heavy)
    warnings = " ".join(note.text.en for note in left_out.of_type(Note) if note.tone == "warning")
    assert "buried-pipe" in warnings and "self weight" in warnings
    added = record_of("model-test-continuum", heavy | {"analysis.add_self_weight": "true"})
    gain = si(added, f"{FORCES}.crown.moment") - si(left_out, f"{FORCES}.crown.moment")
    assert gain == pytest.approx((3 * math.pi / 8 - 5 / 6) * 60 * 0.0985**2, rel=1e-3)


def test_the_modified_method_softens_the_ring_and_shares_its_moment():
    record = record_of("ita-example", {"analysis.rigidity_ratio": 0.8, "analysis.moment_increase": 0.3})
    R, EI = 1.6125, 33e9 * 0.125**3 / 12
    delta = (2 * 183.6e3 - 157.68e3 - 202.83e3) * R**4 / (24 * (0.8 * EI + 0.0454 * 20e6 * R**4))
    crown = (183.6e3 / 4 - 157.68e3 / 4 - 45.15e3 * 5 / 48 - 0.119 * 20e6 * delta + 0.34476 * 3250) * R**2
    assert si(record, f"{FORCES}.springline_displacement") == pytest.approx(delta)
    assert si(record, f"{FORCES}.segment_moment_max") == pytest.approx(1.3 * crown, rel=1e-4)
    assert si(record, f"{FORCES}.joint_moment_max") == pytest.approx(0.7 * crown, rel=1e-4)


def test_springs_all_round_in_both_directions_match_the_closed_form():
    changes = {"analysis.active_ratio": 1, "analysis.tangential_spring": "15 MN/m3"}
    record = record_of("model-test-springs", changes)
    R, E, t, k, P = 0.0985, 3.27e4 * KGF_CM2, 0.003, si(record, "analysis.passive_spring"), 0.128325 * KGF_CM2
    bend, stretch = E * t**3 / 12 / R**4, E * t / R**2
    coupled = 2 * stretch + 8 * bend
    stiffness = [[stretch + 16 * bend + k, coupled], [coupled, 4 * stretch + 4 * bend + 15e6]]
    u, v = np.linalg.solve(stiffness, [-P, P])
    assert si(record, f"{FORCES}.crown.moment") == pytest.approx(-bend * R**2 * (4 * u + 2 * v), rel=2e-3)


def test_each_compared_method_gives_what_it_gives_alone():
    compare = {"rigidity_ratio": 0.8, "moment_increase": 0.3}
    record = record_of("model-test-springs", {f"analysis.compare.{key}": value for key, value in compare.items()})
    conventional = {"analysis.method": "conventional"}
    continuum = {"analysis.method": "continuum", "analysis.interface": "no-slip"}
    alone = {
        "conventional": conventional,
        "modified": conventional | {f"analysis.{key}": value for key, value in compare.items()},
        "partial_springs": {},
        "springs": {"analysis.active_ratio": 0.525},
        "no_slip": continuum,
        "full_slip": continuum | {"analysis.interface": "full-slip"},
    }
    for method, changes in alone.items():
        own = record_of("model-test-springs", changes, without=["active_ratio"])
        assert si(record, f"comparison.{method}.moment_max") == pytest.approx(si(own, f"{FORCES}.moment_max")), method
    table = record.entries["comparison.table"]
    assert len(table.rows) == len(record.entries["comparison.figure"].panels) == 6
    assert table.emphasised == (3,)
    assert "comparison.absent.beam_spring" in record.entries


@pytest.mark.parametrize(
    ("changes", "without", "key"),
    [
        (BOX_TEST, ["active_ratio"], "analysis.box_test"),
        (BOX_TEST, ["ground_modulus"], "analysis.active_ratio"),
        (BOX_TEST | {"analysis.poisson_ratio": 0.5}, ["ground_modulus", "active_ratio"], "analysis.poisson_ratio"),
        ({"analysis.compare.rigidity_ratio": 0.8}, [], "analysis.compare.moment_increase"),
        ({"analysis.compare.active_ratio": 0.8}, [], "analysis.compare.active_ratio"),
        ({"analysis.method": "continuum"}, ["active_ratio"], "analysis.interface"),
    ],
)
def test_conflicting_or_missing_keys_are_named(changes, without, key):
    with pytest.raises(Refusal) as refusal:
        record_of("model-test-springs", changes, without=without)
    assert [problem.key for problem in refusal.value.problems] == [key]
