"""Segmental linings as a whole: joints into the ring, and their forces back to the checks."""

import math
from pathlib import Path

import pytest
from calculator import assert_every_line_reproduces

from liningcalc.case.load import load_origin
from liningcalc.design.calculate import calculate
from liningcalc.trace.entries import Check, Note
from liningcalc.trace.origin import Attachment, Origin, Override
from liningcalc.trace.problems import Refusal

CASES = Path(__file__).parents[2] / "cases"
FIRST_ORDER = {"omit.second_order": "the closed forms are of first order"}
FORCES = "forces.service.main"
ONE_RING = 'angles = ["30 deg", "90 deg", "150 deg", "210 deg", "270 deg", "330 deg"]'
SPRING_JOINT = 'type = "spring"\npositive_spring = "{} kN*m/rad"\nnegative_spring = "{} kN*m/rad"\n'
WINGS = (
    'type = "wing"\nwing_length = "600 mm"\nwing_width = "600 mm"\nface_width = "450 mm"\nkey_bars = "3-D10"\n'
    'key_allowable_shear = "128 kN"\n'
)
BOLTED = (
    'type = "bolted"\nbolts = { size = "M24", count = 2, grade = "8.8", depth = "165 mm", free_length = "280 mm" }\n'
)


def design(changes=None, *, joint=None, name="rc-segment", lining=""):
    """`joint` replaces the tables of both kinds of joint; an empty one leaves the ring without any."""
    case = (CASES / f"{name}.toml").read_text(encoding="utf-8").replace("[lining]\n", f"[lining]\n{lining}\n")
    if joint is not None:
        table = f"[lining.segment_joint]\n{joint}\n" if joint else ""
        case = case[: case.index("[lining.segment_joint]")] + table + case[case.index("[ground]") :]
    case = case.replace("active_ratio = 0\n", "")  # the default, and no key of the other methods
    overrides = tuple(Override(key, str(value)) for key, value in (changes or {}).items())
    return calculate(load_origin(Origin((Attachment("case.toml", case.encode()),), overrides)))


def conventional(joint, **ratios):
    changes = {f"analysis.{key}": value for key, value in {"method": "conventional", **ratios}.items()}
    return design(changes | FIRST_ORDER, joint=joint)


def si(record, id):
    return record.entries[id].si


def joints_of(record):
    """Rows of angle, M, N, Q, spring and rotation, in the table's units."""
    return [row[-6:] for row in record.entries[f"{FORCES}.segment_joints"].rows]


def warnings(record):
    return " ".join(note.text.en for note in record.of_type(Note) if note.tone == "warning")


def test_a_stiff_jointed_ring_equals_the_uniform_one():
    stiff = {f"lining.segment_joint.{sign}_spring": "1e12 kN*m/rad" for sign in ("positive", "negative")}
    jointed, uniform = design(stiff), design(joint="")
    for id in (f"{FORCES}.moment_max", f"{FORCES}.moment_min", f"{FORCES}.thrust_max", "stress.service.main.concrete"):
        assert si(jointed, id) == pytest.approx(si(uniform, id), rel=1e-5)
    assert "uniform" in warnings(uniform) and not warnings(jointed)


def test_untied_staggered_rings_are_single_rings():
    untied = design({f"lining.ring_joint.{way}_spring": "0 MN/m" for way in ("radial", "tangential")})
    angles = 'angles = ["0 deg", "24 deg", "91 deg", "158 deg", "226 deg", "293 deg"]'
    alone = design(joint=SPRING_JOINT.format(14400, 6000) + angles)
    assert si(untied, f"{FORCES}.moment_min") == pytest.approx(si(alone, f"{FORCES}.moment_min"), rel=1e-4)


def test_calculated_springs_enter_the_ring_and_the_joints_forces_come_back():
    bolted = design(joint=BOLTED + ONE_RING)
    springs = si(bolted, "joint.rotational_spring") / 1e3, si(bolted, "joint.opposite.rotational_spring") / 1e3
    typed = design(joint=SPRING_JOINT.format(*springs) + ONE_RING)
    assert springs[0] > 3 * springs[1]
    assert si(bolted, f"{FORCES}.moment_max") == pytest.approx(si(typed, f"{FORCES}.moment_max"))
    for _, moment, _, _, spring, rotation in joints_of(bolted):
        assert spring == pytest.approx(springs[moment < 0])
        assert moment * 1.2 == pytest.approx(spring * rotation)
    # These faces stay closed, so their stress is N/A + M/Z.
    closed = max(thrust / 0.25 + 6 * abs(moment) / 0.25**2 for _, moment, thrust, *_ in joints_of(bolted))
    assert bolted.entries["check.service.main.joint_concrete"].demand.si == pytest.approx(closed * 1e3)


def test_leonhardts_joint_follows_each_joints_own_thrust():
    joint = WINGS + 'face_spring = "leonhardt"\ncontact_depth = "150 mm"\n' + ONE_RING
    record = design({"ground.lateral_coefficient": 0.3, "analysis.passive_spring": "2 MN/m3"}, joint=joint)
    keys_only = si(record, "joint.keys_only_spring")
    opened = []
    for _, moment, thrust, _, _, rotation in joints_of(record):
        face_moment, face_thrust = (abs(moment) * 1.2e3 - keys_only * abs(rotation)) / 2, thrust * 1.2e3 / 2
        m, rigidity = face_moment / (face_thrust * 0.15), 39e9 * 0.45 * 0.15
        opened.append(m > 1 / 6)
        law = 8 * face_thrust / (9 * rigidity * (1 - 2 * m) ** 2) if m > 1 / 6 else 12 * face_moment / (rigidity * 0.15)
        assert abs(rotation) == pytest.approx(law, rel=1e-3)
    assert any(opened)
    assert_every_line_reproduces(record)


def test_the_modified_method_checks_segments_for_more_moment_and_joints_for_less():
    record = conventional(BOLTED, rigidity_ratio=0.8, moment_increase=0.3)
    moment = si(record, f"{FORCES}.moment_max")
    checked = {id: entry.si for id, entry in record.entries.items() if id.endswith(".design_moment")}
    assert max(checked.values()) == pytest.approx(1.3 * moment)
    assert max(value for id, value in checked.items() if "joint" in id) == pytest.approx(0.7 * moment)
    assert not record.entries["check.ring_joint.ring_bolt_shear"].made


def test_straight_joints_take_the_whole_moment_in_the_modified_method():
    record = conventional(BOLTED + ONE_RING, rigidity_ratio=0.8, moment_increase=0.3)
    checked = [entry.si for id, entry in record.entries.items() if id.endswith(".design_moment") and "joint" in id]
    assert max(checked) == pytest.approx(si(record, f"{FORCES}.moment_max"))
    assert "whole moment" in warnings(record)


def test_ring_bolts_take_the_greatest_resultant_on_one_face():
    bolts = {"size": "M20", "grade": "8.8", "allowable_shear": "50 N/mm2"}
    record = design({f"lining.ring_joint.bolts.{key}": value for key, value in bolts.items()})
    rows = record.entries[f"{FORCES}.ring_joints"].rows
    greatest = max(math.hypot(*row[at : at + 2]) for row in rows for at in (1, 4))
    check = record.entries["check.service.main.ring_bolt_shear"]
    assert check.demand.si == pytest.approx(greatest * 1e3 / 245e-6)
    assert check.utilisation > 1


def test_limit_states_take_factored_loads_and_a_short_term_case_higher_allowable_stresses():
    record = design(FIRST_ORDER, lining='short_term_cases = ["high"]', name="rc-segment-bolted")
    assert si(record, "design_loads.ultimate.high.vertical") == pytest.approx(1.1 * 163e3 + 130e3)
    capacities = [record.entries[f"check.service.{case}.concrete"].capacity.si for case in ("high", "low")]
    assert capacities == pytest.approx([1.5 * 18e6, 18e6])
    assert all(check.made for check in record.of_type(Check))


def test_one_ring_of_wing_segments_is_stiffer_than_a_staggered_plain_pair():
    """The paper's claim for the wing segment, on its own sizes."""
    record = design(name="wing-segment-ring")
    assert 0 < si(record, "comparison.layout_1.deformation_ratio") < 1
    assert si(record, "comparison.beam_spring.moment_max") == pytest.approx(si(record, f"{FORCES}.moment_max"))


@pytest.mark.parametrize(
    ("spring", "changes", "words"),
    [
        (0, {"analysis.passive_spring": "0 MN/m3"}, "is a mechanism"),
        (0, {"analysis.self_weight_reaction": "false"}, "self weight"),
        (50, {"analysis.passive_spring": "0 MN/m3"}, "close to a mechanism"),
    ],
)
def test_a_mechanism_gets_its_cause_and_no_result(spring, changes, words):
    with pytest.raises(Refusal) as refusal:
        design(changes, joint=SPRING_JOINT.format(spring, spring) + ONE_RING)
    (problem,) = refusal.value.problems
    assert problem.key == "lining.segment_joint" and words in problem.cause.en


def test_an_iteration_that_does_not_converge_gets_its_cause(monkeypatch):
    monkeypatch.setattr("liningcalc.mechanics.beam_spring.MOST_ROUNDS", 1)
    with pytest.raises(Refusal, match="does not converge"):
        design(joint=WINGS + 'face_spring = "leonhardt"\ncontact_depth = "100 mm"\n' + ONE_RING)


@pytest.mark.parametrize(
    ("joint", "changes", "key"),
    [
        (BOLTED, {}, "lining.segment_joint.angles"),
        (BOLTED + 'angles = ["0 deg", "90 deg", "360 deg"]', {}, "lining.segment_joint.angles.3"),
        (BOLTED + 'angles = ["0 deg", ["90 deg"]]', {}, "lining.segment_joint.angles"),
        (BOLTED + 'angles = [["0 deg"], ["90 deg"]]', {}, "lining.ring_joint"),
        (BOLTED + ONE_RING, {"lining.thickness": "170 mm"}, "lining.segment_joint.bolts.depth"),
        (None, {"lining.load_factors.water": 1.2}, "lining.load_factors"),
        (None, {"factors.completed.water": 1.2}, "factors"),
    ],
)
def test_a_mistake_is_named_by_its_key(joint, changes, key):
    with pytest.raises(Refusal) as refusal:
        design(changes, joint=joint)
    assert [problem.key for problem in refusal.value.problems] == [key]


@pytest.mark.parametrize(("name", "words"), [("flood", "No water table is called"), ("main", "Every case")])
def test_short_term_cases_exist_and_leave_a_lasting_one(name, words):
    with pytest.raises(Refusal, match=words):
        design(lining=f'short_term_cases = ["{name}"]')
