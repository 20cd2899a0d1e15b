import numpy as np
import pytest
from calculator import assert_every_line_reproduces
from cases_in_memory import record_of

from liningcalc.case.rc import Allowable
from liningcalc.case.segment_joint import RingBolts, WingJoint
from liningcalc.design.checking.combination import SERVICE, Combination
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.points import Points
from liningcalc.design.joints.segment.checks import check_joint
from liningcalc.design.joints.segment.joint import Segment, describe_joint
from liningcalc.design.joints.segment.ring_bolts import check_ring_bolts
from liningcalc.design.sections.rc.limits import Limits
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Project
from liningcalc.trace.problems import Refusal
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import NO_TEXT, Text

BOLTS = {"size": "M24", "count": 1, "grade": "10.9", "depth": "165 mm", "free_length": "280 mm"}
BOLT_KEYS = {f"bolts.{key}": typed for key, typed in BOLTS.items()}
LIMITS = {"allowable.concrete": "17 N/mm2", "opening_limit": "1 mm"}


def joint(kind, changes=None, without=()):
    return record_of(
        f"{kind}-joint", {f"joint.{key}": typed for key, typed in (changes or {}).items()}, without=without
    )


def values(record, *names):
    return [record.value(f"joint.{name}").value for name in names]


def check(record, name):
    return record.entries[f"check.service.main.{name}"]


def test_bolted_spring_holds_the_papers_figures():
    x, stress, stretch, spring = values(
        joint("bolted"), "neutral_axis", "unit_stress", "unit_stretch", "rotational_spring"
    )
    assert x == pytest.approx(57.0, abs=0.1)
    assert stress == pytest.approx(7.5, abs=0.1)
    assert stretch == pytest.approx(1.0e-2, abs=0.05e-2)
    assert spring == pytest.approx(1.1e4, abs=0.05e4)
    assert spring / 0.9 == pytest.approx(1.2e4, abs=0.05e4)


def test_turning_a_bolted_joint_over_swaps_its_springs_and_keeps_its_checks():
    upright = joint("bolted", LIMITS | {"thrust": "60 kN"})
    over = joint("bolted", LIMITS | {"thrust": "60 kN", "moment": "-20 kN*m", "bolts.depth": "85 mm"})
    names = ("rotational_spring", "opposite.rotational_spring")
    assert values(over, *names) == pytest.approx(values(upright, *names))
    assert [each.utilisation for each in over.checks] == pytest.approx([each.utilisation for each in upright.checks])


def test_bolt_strength_uses_the_stress_area():
    record = joint("bolted", LIMITS | {"moment": "31 kN*m", "shear": "-70.6 kN", "bolts.allowable_shear": "200 MPa"})
    x = 15 * 706 / 900 * (np.sqrt(1 + 2 * 900 * 165 / (15 * 706)) - 1)
    force = 31e6 / (165 - x / 3)
    assert check(record, "joint_bolts").utilisation == pytest.approx(force / 706 / 225)
    assert check(record, "joint_concrete").demand.value == pytest.approx(2 * force / (900 * x))
    assert check(record, "joint_opening").demand.value == pytest.approx(31 / 10693 * (250 - 57.057), rel=1e-4)
    assert check(record, "joint_bolt_shear").utilisation == pytest.approx(0.5)
    assert record.verdict == "NG"


@pytest.mark.parametrize(
    ("moment", "stress"), [(20, 1e6 / 225e3 + 6 * 20e6 / (900 * 250**2)), (60, 2e6 / (3 * 900 * 65))]
)
def test_bolts_in_the_compressed_zone_carry_nothing(moment, stress):
    record = joint("bolted", LIMITS | {"thrust": "1000 kN", "moment": f"{moment} kN*m"})
    assert check(record, "joint_concrete").demand.value == pytest.approx(stress)
    assert check(record, "joint_bolts").demand.value == 0


def test_net_tension_opens_a_joint_by_the_stretch_of_its_bolts():
    record = joint("bolted", LIMITS | {"thrust": "-190 kN", "moment": "0 kN*m", "bolts.depth": "125 mm"})
    stretch = 190e3 * 280 / (2.1e5 * 2 * np.pi * 12**2)
    assert check(record, "joint_opening_in_tension").demand.value == pytest.approx(stretch)
    assert check(record, "joint_bolts").demand.value == pytest.approx(190e3 / 706)


def test_wing_joint_holds_the_papers_figures():
    record = joint("wing")
    assert values(record, "wing_stiffness", "bar_shear_spring") == pytest.approx([3.0e4, 3.3e5], rel=0.016)
    assert values(record, "shear_spring") == pytest.approx([3.3e5 / 2], rel=0.016)
    bolt, lighter, stiffer = values(record, "bolt_share", "bolt_moment_ratio", "stiffness_ratio")
    assert 0.12 < bolt < 0.13
    assert (lighter, stiffer) == pytest.approx((1 / 4, 4), rel=0.01)
    softer = joint("wing", {"concrete.elastic_modulus": "3.5e7 kN/m2"})
    assert values(softer, "concrete_shear_spring") == pytest.approx([6.6e6], abs=0.05e6)


def splint_beam(EI, k_s, k_b, L):
    """Eqs. (1) and (3) to (8) for a unit moment, solved as a linear system: S, M_b and the root's rotation."""
    deflection, slope = np.array([L**3 / 3, L**2 / 2, 0]) / EI, np.array([L**2 / 2, L, 0]) / EI
    key, face = k_s * ([0, 0, L] - deflection) - [1, 0, 0], k_b * ([0, 0, 2] - slope) - [0, 1, 0]
    shear, moment, rotation = np.linalg.solve([key, face, [L, 2, 0]], [0, 0, 1])
    return shear, moment, 2 * rotation - slope @ [shear, moment, 0]


@pytest.mark.parametrize("seed", range(12))
def test_shares_solve_the_splint_beam_and_the_identities_hold(seed):
    random = np.random.default_rng(seed)
    L, k_s, k_b = (
        round(random.uniform(0.1, 1.5), 3),
        round(10 ** random.uniform(4, 7)),
        round(10 ** random.uniform(2, 5)),
    )
    changes = {"wing_length": f"{L} m", "key_spring": f"{k_s} kN/m", "face_spring": f"{k_b} kN*m/rad"}
    record = joint("wing", changes)
    shear, moment, rotation = splint_beam(3.8e7 * 0.6 * 0.25**3 / 12, k_s, k_b, L)
    found = values(record, "bolt_share", "key_share", "root_share", "key_shear", "rotational_spring", "apparent_spring")
    assert found == pytest.approx([moment, shear * L, moment + shear * L, 60 * shear, 1 / rotation, k_b / moment])
    hinged = joint("wing", changes | {"face_spring": "0 kN*m/rad"})
    assert found[4] == pytest.approx(2 * k_b + values(hinged, "rotational_spring")[0])


def test_wing_joint_with_no_bolts_leaves_all_to_its_keys():
    record = joint("wing", {"key_allowable_shear": "99 kN"}, without=["face_spring"])
    assert values(record, "bolt_share", "key_share", "root_share", "key_shear") == pytest.approx([0, 1, 1, 100])
    assert values(record, "rotational_spring") == pytest.approx([1 / splint_beam(29687.5, 163836.1, 0, 0.6)[2]])
    assert check(record, "joint_key").verdict == "NG"


@pytest.mark.parametrize("spring", ["0 kN*m/rad", "leonhardt"])
def test_a_joint_with_no_bolts_fails_in_tension(spring):
    assert joint("wing", {"face_spring": spring, "thrust": "-1 kN"}).verdict == "NG"


def test_a_wings_bolts_give_half_the_spring_of_the_papers_two():
    record = joint("wing", BOLT_KEYS, without=["face_spring"])
    halves = [spring / 2 for spring in values(joint("bolted"), "rotational_spring", "opposite.rotational_spring")]
    assert values(record, "face_spring", "opposite.face_spring") == pytest.approx(halves)


@pytest.mark.parametrize("thrust", [50, 400, 4000])
def test_leonhardts_face_turns_as_much_as_the_joint(thrust):
    record = joint("wing", {"face_spring": "leonhardt", "thrust": f"{thrust} kN"})
    moment, spring = values(record, "face_moment", "rotational_spring")
    m, rigidity = moment / (thrust / 2 * 0.25), 3.8e7 * 0.45 * 0.25
    rotation = 12 * moment / (rigidity * 0.25) if m <= 1 / 6 else 8 * thrust / 2 / (9 * rigidity * (1 - 2 * m) ** 2)
    assert rotation == pytest.approx(60 / spring)


def test_checks_that_lack_their_input_are_not_made():
    record = joint("wing")
    assert {each.id.rpartition(".")[2] for each in record.not_made} == {
        "joint_concrete",
        "joint_bolts",
        "joint_opening",
        "root",
    }


@pytest.mark.parametrize(
    ("kind", "changes", "key"),
    [
        ("bolted", {"bolts.depth": "245 mm"}, "bolts.depth"),
        ("bolted", {"bolts.size": "M42"}, "bolts.stress_area"),
        ("bolted", {"bolts.stress_area": "706 mm2"}, "bolts.stress_area"),
        ("bolted", {"bolts.count": 40}, "bolts.count"),
        ("bolted", {"bolts.grade": "88"}, "bolts.grade"),
        ("bolted", {"bolts.grade": "4.6", "bolts.allowable_tension": "290 MPa"}, "bolts.allowable_tension"),
        (
            "bolted",
            {"bolts.grade": "4.6", "bolts.allowable_shear": "200 MPa", "shear": "9 kN"},
            "bolts.allowable_shear",
        ),
        ("bolted", {"allowable.rebar": "150 MPa"}, "allowable.rebar"),
        ("wing", {"allowable.shear": "1 MPa"}, "allowable.shear"),
        ("wing", BOLT_KEYS | {"bolts.allowable_shear": "200 MPa"}, "bolts.allowable_shear"),
        ("wing", {"face_spring": "leonhardt"}, "thrust"),
        ("wing", {"face_spring": "leonard"}, "face_spring"),
        ("wing", {"face_spring": "-1 kN*m/rad"}, "face_spring"),
        ("wing", {"key_bars": "D10@100"}, "key_bars"),
        ("wing", {"contact_depth": "200 mm"}, "contact_depth"),
    ],
)
def test_refusals_name_their_key(kind, changes, key):
    with pytest.raises(Refusal) as refusal:
        joint(kind, changes)
    assert [problem.key for problem in refusal.value.problems] == [f"joint.{key}"]


def ring_record(moment, thrust, shear, **keys):
    """The joints of a ring 1.2 m wide, under forces per metre."""
    calculation = Calculation("lining", Project(NO_TEXT))
    sheet = calculation.chapter("conditions", Text("a", "a"))
    typed = {"h": ("250", "mm"), "b": ("1200", "mm"), "E": ("38", "kN/mm2"), "f": ("48", "N/mm2")}
    h, b, E, f = (sheet.input(name, name, Measure(*each), title=NO_TEXT) for name, each in typed.items())
    root = {
        "inner_bars": {"bars": "6-D19", "centre_cover": "50 mm"},
        "outer_bars": {"bars": "4-D16", "centre_cover": "50 mm"},
    }
    sizes = {"wing_length": "600 mm", "wing_width": "600 mm", "face_width": "450 mm", "opening_limit": "1 mm"}
    given = WingJoint(type="wing", key_bars="3-D10", key_allowable_shear="128 kN", root=root, **sizes, **keys)
    described = describe_joint(
        sheet, sheet, given, Segment(h, Limits(sheet, Allowable(shear="1 MPa"), f), E, b, "SD345")
    )
    forces = ForceSet(Combination(SERVICE, "main"), {"moment": moment, "thrust": thrust, "shear": shear}, ())
    check_joint(sheet, {forces.combination: described}, Points(sheet, [forces]).over_width(b))
    return described, calculation.record()


@pytest.mark.parametrize(
    "keys", [{"bolts": BOLTS}, {"face_spring": "leonhardt"}, {"face_spring": "leonhardt", "bolts": BOLTS}]
)
def test_a_rings_checks_are_the_worst_of_its_joints_checked_one_by_one(keys):
    random = np.random.default_rng(4)
    forces = 5e4 * random.normal(size=7), 10 ** random.uniform(4.5, 6, 7), 4e4 * random.normal(size=7)
    described, record = ring_record(*forces, **keys)
    assert_every_line_reproduces(record)
    singles = [ring_record(*(force[[index]] for force in forces), **keys)[1] for index in range(7)]
    assert len(record.checks) >= 6
    for each in record.checks:
        assert each.utilisation == pytest.approx(max(single.entries[each.id].utilisation for single in singles)), (
            each.id
        )

    moment, thrust = 1.2 * forces[0][0], 1.2 * forces[1][0]
    changes = {"moment": f"{moment} N*m", "thrust": f"{thrust} N"} | (BOLT_KEYS if "bolts" in keys else {})
    changes |= {"face_spring": "leonhardt"} if "face_spring" in keys else {}
    alone = joint("wing", changes, without=["face_spring"]).value("joint.rotational_spring")
    assert described.secant(np.array([moment]), np.array([thrust])) == pytest.approx([alone.si])


@pytest.mark.parametrize("factor", [None, 1.5])
def test_ring_bolts_carry_the_greatest_resultant(factor):
    calculation = Calculation("lining", Project(NO_TEXT))
    sheet = calculation.chapter("checks", Text("a", "a"))
    increase = factor and sheet.input("increase", "k", Measure(str(factor)), title=NO_TEXT)
    shears = {"radial": np.array([45e3, -30e3]), "tangential": np.array([0, 40e3])}
    forces = ForceSet(Combination(SERVICE, "main", is_short_term=bool(factor)), shears, ())
    check_ring_bolts(
        sheet, sheet, RingBolts(size="M20", allowable_shear="200 MPa"), "bolts", [forces], lambda: increase
    )
    assert check(calculation.record(), "ring_bolt_shear").utilisation == pytest.approx(50e3 / 245 / 200 / (factor or 1))


def root_keys(inner, outer):
    keys = {"rebar_grade": "SD345", "root.inner_bars.bars": inner, "root.outer_bars.bars": outer}
    return keys | {f"root.{face}_bars.centre_cover": "50 mm" for face in ("inner", "outer")}


@pytest.mark.parametrize(("inner", "outer", "moment"), [("7-D19", "3-D10", 2), ("3-D10", "7-D19", -2)])
def test_shear_bends_the_other_root_towards_its_weak_face(inner, outer, moment):
    forces = {"moment": f"{moment} kN*m", "shear": "80 kN"}
    record = joint("wing", root_keys(inner, outer) | forces, without=["face_spring"])
    assert_every_line_reproduces(record)
    assert values(record, "other_root_moment") == pytest.approx([moment - np.sign(moment) * 40 * 0.6])
    # The lever arm is less than the effective depth, and these few bars leave it above nine tenths of that.
    least = 22e6 / (3 * 71.33 * 200)
    assert least < check(record, "root.rebar").demand.value < least / 0.9
    assert record.verdict == "NG"


@pytest.mark.parametrize(("moment", "thrust"), [(60, 1), (60, -20), (-60, 1)])
def test_bolts_hold_leonhardts_face_where_little_thrust_does(moment, thrust):
    changes = BOLT_KEYS | {"bolts.grade": "4.6", "moment": f"{moment} kN*m", "thrust": f"{thrust} kN"}
    record = joint("wing", changes | {"face_spring": "leonhardt"})
    assert_every_line_reproduces(record)
    by_bolts = check(joint("wing", changes, without=["face_spring"]), "joint_bolts")
    assert check(record, "joint_bolts").utilisation >= by_bolts.utilisation > 0.5
    # With next to no thrust, the face is a cracked section on a bed of stiffness E/h.
    bed, bolt, d = 3.8e10 * 0.45 / 0.25, 2.1e11 * np.pi * 0.024**2 / 4 / 0.28, 0.165 if moment > 0 else 0.085
    x = (np.sqrt(bolt**2 + 2 * bed * bolt * d) - bolt) / bed
    assert record.value("joint.contact_spring").si == pytest.approx(bolt * (d - x) * (d - x / 3), rel=0.02)


def test_bolts_do_not_soften_a_face_that_thrust_keeps_closed():
    record = joint("wing", BOLT_KEYS | {"face_spring": "leonhardt", "thrust": "4000 kN"})
    assert values(record, "face_spring") == pytest.approx([3.8e7 * 0.45 * 0.25**2 / 12])


@pytest.mark.parametrize(
    ("spring", "moment", "warned"), [(4500, 60, []), (0, 60, ["bolts' stress"]), (4500, -60, ["keys and roots"])]
)
def test_a_given_face_spring_that_its_bolts_contradict_gets_a_warning(spring, moment, warned):
    record = joint("wing", BOLT_KEYS | {"face_spring": f"{spring} kN*m/rad", "moment": f"{moment} kN*m"})
    assert all(words in note.text.en for words, note in zip(warned, record.warnings, strict=True))


@pytest.mark.parametrize(("width", "keys"), [(750, 0), (800, 1)])
def test_a_root_leaves_room_for_the_face_beside_it(width, keys):
    root = {"width": f"{width} mm", "inner_bars": {"bars": "6-D19", "centre_cover": "50 mm"}}
    sizes = {"wing_length": "600 mm", "wing_width": "600 mm", "face_width": "450 mm"}
    given = WingJoint(type="wing", key_bars="3-D10", root=root, **sizes)
    assert len(list(given.misfits(Measure("250", "mm"), Measure("1200", "mm")))) == keys
