"""A bolted face's ultimate moment, its safety factor and its opening, after Mito et al., in N and mm."""

import numpy as np
import pytest
from calculator import assert_every_line_reproduces
from design.worked import strips
from design.worked.test_segment_joints import BOLTED, BOLTS, KEYS, SHANK, WING, loaded, open_face
from pytest import approx
from scipy.optimize import brentq

from liningcalc.case.rc import Allowable
from liningcalc.case.segment_joint import BoltedJoint
from liningcalc.design.checking.combination import SERVICE, Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.points import Points
from liningcalc.design.joints.segment.checks import check_joint
from liningcalc.design.joints.segment.joint import Segment, describe_joint
from liningcalc.design.sections.rc.limits import Limits
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Project
from liningcalc.trace.problems import Refusal
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import NO_TEXT, Text

SPECIMEN = BOLTED | {"concrete": {"strength": "41.2 N/mm2"}}
CHECK = "check.service.main.joint_ultimate"


def state(x, b, area, d):
    """M and N of a face of 48 N/mm² whose bolts of grade 8.8 stretch over 280 mm."""
    pull = area * np.clip(2.1e5 * 250 / 280 * 0.0035 * (d - x) / x, 0, 640)
    return strips.compression_zone(b, 250, 0.85 * 48, 0.0035, x) + np.array([pull * (d - 125), -pull])


def utilisation(M, N, b=900, area=706):
    """Found by thrust, not by direction: how far the forces must be scaled to reach the moment at their thrust."""

    def spare(scale):
        x = brentq(lambda x: state(x, b, area, d)[1] - scale * N, 1e-6, 1e5)
        return state(x, b, area, d)[0] - scale * abs(M)

    d = 165 if M > 0 else 85
    most = 0.999 * (0.85 * 48 * b * 250 if N > 0 else area * 640) / abs(N) if N else 1e3
    return 1 / brentq(spare, 1e-3, most)


def test_the_specimen_is_allowed_the_papers_moment_and_no_more():
    assert loaded(SPECIMEN, 0.9 * 26.0e6, 0, 0).verdict == "OK"
    record = loaded(SPECIMEN, 0.9 * 26.15e6, 0, 0)
    assert record.verdict == "NG"
    assert record.value("joint.allowable_moment").value / 0.9 == approx(26.1, abs=0.05)
    T = 706 * 640
    ultimate = T * (165 - 0.416 * T / (0.81 * 0.85 * 41.2 * 900))
    assert record.value("joint.ultimate_moment").value == approx(ultimate / 1e6, rel=1e-4)
    assert record.entries[CHECK].utilisation == approx(2.5 * 0.9 * 26.15e6 / ultimate, rel=1e-4)


def test_a_generous_allowable_stress_does_not_get_past_the_safety_factor():
    record = loaded(SPECIMEN | {"bolts": BOLTS | {"allowable_tension": "290 N/mm2"}}, 0.9 * 33e6, 0, 0)
    assert [each.id for each in record.checks if each.verdict == "NG"] == [CHECK]
    assert record.value("joint.allowable_moment").value == approx(record.value("joint.ultimate_moment").value / 2.5)


@pytest.mark.parametrize(
    ("M", "N", "governs"),
    [(30e6, 150e3, 1), (-14e6, 60e3, 1), (70e6, 900e3, 1), (12e6, -50e3, 2.5), (20e6, 3400e3, 2.5), (-9e6, 3e6, 2.5)],
)
def test_thrust_is_taken_with_the_factor_and_without(M, N, governs):
    record = loaded(BOLTED, M, N, 0)
    expected = {factor: utilisation(2.5 * M, factor * N) for factor in (1, 2.5)}
    assert max(expected, key=expected.get) == governs
    assert record.entries[CHECK].utilisation == approx(expected[governs], rel=1e-4)
    assert_every_line_reproduces(record)


def test_a_pull_beside_the_bolts_is_not_passed_for_having_no_moment():
    """The bolts lie 40 mm off the middle, so the concrete must press for them to hold a central pull."""
    pull = brentq(lambda x: state(x, 900, 706, 85)[0], 1e-3, 85)
    capacity = -state(pull, 900, 706, 85)[1]
    assert capacity < 0.7 * 706 * 640
    assert loaded(BOLTED, 0, -150e3, 0).entries[CHECK].utilisation == approx(2.5 * 150e3 / capacity, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "factor"),
    [({"safety_factor": 3}, 3), ({"short_term": True}, 2.5 / 1.5), ({"short_term": True, "safety_factor": 1.2}, 1)],
)
def test_the_factor_can_be_given_and_falls_for_a_short_term_load(keys, factor):
    found = loaded(BOLTED | keys, 20e6, 0, 0).entries[CHECK].utilisation
    assert found == approx(utilisation(factor * 20e6, 0), rel=1e-4)


def test_a_safety_factor_with_no_bolts_is_refused():
    with pytest.raises(Refusal) as refusal:
        loaded({key: value for key, value in WING.items() if key != "bolts"} | {"safety_factor": 3}, 20e6, 0, 0)
    assert [problem.key for problem in refusal.value.problems] == ["joint.bolts"]


@pytest.mark.parametrize("keys", [{}, {"face_spring": "leonhardt"}])
def test_a_wing_divides_the_factored_moment_afresh(keys):
    """Closed, the face is a bed of E/h with bolts that only pull. Open, it has its bolts' spring."""
    bed, bolt, spring = 38e3 * 450 / 250, 2.1e5 * SHANK / 280, open_face(450, SHANK, 165)[1]

    def closed(turn, N):
        x = brentq(lambda x: turn * (bed * x**2 / 2 - bolt * max(165 - x, 0)) - N, 0, 1e5)
        if x > 250:
            return turn * bed * 250**3 / 12
        return turn * (bed * x**2 / 2 * (125 - x / 3) + bolt * max(165 - x, 0) * 40)

    def on_face(N):
        turn = brentq(lambda turn: 2 * closed(turn, N) + KEYS * turn - 150e6, 1e-4, 0.1)
        return closed(turn, N), 150e6 * spring / (2 * spring + KEYS)

    expected = [utilisation(M, N, 450, 353) for N in (200e3, 500e3) for M in on_face(N)]
    record = loaded(WING | keys, 60e6, 400e3, 0)
    found = [each.utilisation for each in record.checks if each.family == "joint.joint_ultimate"]
    assert max(found) == approx(max(expected), rel=1e-4)
    assert_every_line_reproduces(record)


def test_a_wings_shares_closed_and_open():
    record = loaded(WING, 55e6, 0, 0)
    for name, spring in (("closed", 38e3 * 450 * 250**3 / 12 / 250), ("open", open_face(450, SHANK, 165)[1])):
        shares = [record.value(f"joint.states.{name}.{part}_share").value for part in ("bolt", "key")]
        assert shares == approx(np.array([spring, KEYS]) / (2 * spring + KEYS))


@pytest.mark.parametrize(("sign", "N"), [(1, 0), (1, 150e3), (-1, 150e3), (1, -40e3)])
def test_at_the_opening_moments_the_pressure_ends_at_the_edge_and_at_the_bolts(sign, N):
    record, P, d = loaded(BOLTED, sign * 10e6, N, 0), 0.8 * 225 * 706, 125 + sign * 40
    for name, depth in (("lifting_moment", 250), ("opening_moment", d)):
        middles, _ = strips.between(0, depth)
        pressure = (N + P) * (depth - middles) / (depth - middles).sum()
        expected = pressure @ (125 - middles) + P * (d - 125)
        assert 1e6 * record.value(f"joint.{name}").value == approx(expected, rel=1e-5)


def test_every_combination_of_a_ring_is_checked_at_its_worst_joint_with_its_own_factor():
    calculation = Calculation("lining", Project(NO_TEXT))
    sheet = calculation.chapter("checks", Text("a", "a"))
    typed = {"h": ("250", "mm"), "b": ("900", "mm"), "f": ("48", "N/mm2")}
    h, b, f = (sheet.input(name, name, Measure(*each), title=NO_TEXT) for name, each in typed.items())
    given = BoltedJoint(type="bolted", bolts=BOLTS)
    joint = describe_joint(sheet, sheet, given, Segment(h, Limits(sheet, Allowable(), f), None, b))
    random, sets = np.random.default_rng(2), []
    for name, is_short_term in (("a", False), ("b", True), ("c", False)):
        forces = {"moment": random.uniform(-6e4, 6e4, 2), "thrust": 10 ** random.uniform(5, 6.5, 2)}
        sets.append(ForceSet(Combination(SERVICE, name, is_short_term=is_short_term), forces, ()))
    check_joint(sheet, {each.combination: joint for each in sets}, Points(sheet, sets).over_width(b))
    record = calculation.record()
    for each in sets:
        F = 2.5 / 1.5 if each.combination.is_short_term else 2.5
        pairs = zip(900 * each.moment, 0.9 * each.thrust, strict=True)
        expected = max(utilisation(F * M, factor * N) for M, N in pairs for factor in (1, F))
        assert record.entries[f"check.{each.combination.id}.joint_ultimate"].utilisation == approx(expected, rel=1e-4)
