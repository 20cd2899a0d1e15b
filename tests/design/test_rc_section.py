import numpy as np
import pytest
from calculator import assert_every_line_reproduces

from liningcalc.case.load import load_origin
from liningcalc.case.rc import Jacks, RcSectionTable
from liningcalc.design.calculate import calculate
from liningcalc.design.checking.combination import SERVICE, Combination, Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.sections.rc.checks import check_section
from liningcalc.design.sections.rc.jacks import check_jacks
from liningcalc.design.sections.rc.section import describe_section
from liningcalc.trace.entries import Note
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Attachment, Origin, Project
from liningcalc.trace.problems import Refusal
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import NO_TEXT, Text

BEAM = {
    "thickness": '"500 mm"',
    "width": '"300 mm"',
    "concrete": '{ strength = "30 N/mm2" }',
    "rebar_grade": '"SD295"',
    "inner_bars": '{ bars = "6-D22", centre_cover = "60 mm" }',
}
SLAB = {
    "thickness": '"300 mm"',
    "concrete": '{ strength = "48 N/mm2" }',
    "rebar_grade": '"SD345"',
    "inner_bars": '{ bars = "D19@125", centre_cover = "50 mm" }',
    "outer_bars": '{ bars = "8-D13", centre_cover = "60 mm" }',
}


def record_of(section, *rows, extra="", **changes):
    """Rows are name, stage, M, N and Q, per metre."""
    keys = "\n".join(f"{key} = {value}" for key, value in (section | changes).items() if value)
    case = f'format = 1\nkind = "section"\nproject.title = "t"\nforces.file = "f.csv"\n{extra}\n'
    case += f'[section]\ntype = "rc"\n{keys}'
    table = "\n".join(["name,stage,M (kN*m/m),N (kN/m),Q (kN/m)", *(",".join(map(str, row)) for row in rows)])
    return calculate(load_origin(Origin((Attachment("c.toml", case.encode()), Attachment("f.csv", table.encode())))))


def value(record, id):
    return record.value(id).value


def test_singly_reinforced_beam_matches_the_k_and_j_formulas():
    record = record_of(BEAM, ("a", "service", 400, 0, 200), allowable='{ concrete = "11 MPa", shear = "0.5 MPa" }')
    ratio = 15 * 6 * 387.1 / (300 * 440)
    k = np.sqrt(2 * ratio + ratio**2) - ratio
    assert value(record, "stress.service.a.concrete") == pytest.approx(2 * 120e6 / (k * (1 - k / 3) * 300 * 440**2))
    assert value(record, "stress.service.a.rebar") == pytest.approx(120e6 / (6 * 387.1 * (1 - k / 3) * 440))
    assert record.entries["check.service.a.shear_stress"].utilisation == pytest.approx(60e3 / (300 * 385) / 0.5)
    assert record.verdict == "NG"


def test_net_tension_is_shared_by_the_lever_rule():
    record = record_of(SLAB, ("a", "service", 0, -500, 0))
    assert value(record, "stress.service.a.concrete") == 0
    assert value(record, "stress.service.a.rebar") == pytest.approx(500e3 * 100 / 190 / (8 * 126.7))
    assert record.entries["check.service.a.rebar"].verdict == "NG"


def test_short_term_rows_alone_get_the_increase():
    record = record_of(SLAB, ("a", "service", 80, 300, 0), ("b", "service", 80, 300, 0), short_term_rows='["b"]')
    for check in ("concrete", "rebar"):
        lasting, brief = (record.entries[f"check.service.{row}.{check}"].utilisation for row in "ab")
        assert lasting == pytest.approx(1.5 * brief)


@pytest.mark.parametrize(
    ("strength", "limit"), [("42 N/mm2", 16), ("60 MPa", 22), ("47 N/mm2", 17), ("30 MPa", 10), ("75 MPa", 22)]
)
def test_an_untabled_strength_takes_the_allowable_stress_of_the_grade_below_or_a_third(strength, limit):
    record = record_of(SLAB, ("a", "service", 80, 300, 0), concrete=f'{{ strength = "{strength}" }}')
    assert record.entries["check.service.a.concrete"].capacity.value == limit


def shear_record(thrust=0, spacing=200):
    stirrups = f'{{ bars = "2-D10", spacing = "{spacing} mm" }}'
    return record_of(BEAM, ("a", "completed", 100, thrust, 400), design='"limit-state"', stirrups=stirrups)


def test_shear_capacity_matches_the_worked_example():
    record = shear_record()
    assert value(record, "shear.completed.a.concrete_share") == pytest.approx(85.7, abs=0.05)
    assert value(record, "section.shear.positive.stirrup_capacity") == pytest.approx(73.2, abs=0.05)
    assert record.entries["check.completed.a.shear"].utilisation == pytest.approx(1.1 * 120 / 158.9, rel=1e-3)


@pytest.mark.parametrize(("thrust", "slope"), [(1000, 2), (-1000, 4), (9000, 2), (-4000, 4)])
def test_thrust_changes_the_shear_capacity_of_the_concrete(thrust, slope):
    force = 6 * 387.1 * 295
    pure_bending = force * (440 - 99 / 238 * force / (17 / 21 * 0.85 * 30 / 1.3 * 300)) / 1e6
    expected = np.clip(1 + slope * (0.3 * thrust * 0.5 / 6) / pure_bending, 0, 2)
    assert value(shear_record(thrust), "shear.completed.a.thrust_factor") == pytest.approx(expected)


def test_stirrups_farther_apart_than_the_depth_do_not_count():
    record = shear_record(spacing=450)
    assert record.entries["check.completed.a.shear"].capacity.value == pytest.approx(85.7, abs=0.05)
    assert record.warnings


def test_crack_width_matches_the_formula():
    record = record_of(BEAM, ("a", "service", 400, 0, 0), crack='{ width_limit = "0.15 mm" }')
    stress = value(record, "stress.service.a.rebar")
    expected = 1.1 * (15 / 50 + 0.7) * (4 * 49 + 0.7 * (50 - 22)) * (stress / 2e5 + 150e-6)
    assert value(record, "crack.service.a.width") == pytest.approx(expected)
    assert record.entries["check.service.a.crack_width"].verdict == "NG"


def test_ultimate_check_meets_the_cap_and_the_yield_of_all_bars():
    bars = SLAB["inner_bars"]
    rows = ("a", "completed", 0, 5000, 0), ("b", "completed", 0, -1500, 0)
    record = record_of(SLAB, *rows, design='"limit-state"', outer_bars=bars)
    steel = 345 * 16 * 286.5
    assert record.entries["check.completed.a.interaction"].utilisation == pytest.approx(
        1.1 * 5e6 / ((0.85 * 48 / 1.3 * 3e5 + steel) / 1.3)
    )
    assert record.entries["check.completed.b.interaction"].utilisation == pytest.approx(1.1 * 1.5e6 / (steel / 1.1))
    assert [check.id for check in record.not_made] == ["check.section.crack_width"]


def test_both_methods_without_factored_rows_say_so():
    record = record_of(SLAB, ("a", "service", 50, 300, 0), design='"both"')
    assert record.entries["check.section.interaction"].verdict == "not made"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"inner_bars": None, "outer_bars": None}, "section.inner_bars"),
        ({"inner_bars": '{ bars = "8-D15", centre_cover = "50 mm" }'}, "section.inner_bars.bars"),
        ({"inner_bars": '{ bars = "80-D16", centre_cover = "50 mm" }'}, "section.inner_bars.bars"),
        ({"inner_bars": '{ bars = "8-D16", centre_cover = "5 mm" }'}, "section.inner_bars.centre_cover"),
        ({"inner_bars": '{ bars = "8-D16", centre_cover = "250 mm" }'}, "section.inner_bars.centre_cover"),
        ({"outer_bars": '[{ bars = "8-D16", centre_cover = "0.5 m" }]'}, "section.outer_bars.1.centre_cover"),
        ({"allowable": '{ concrete = "48 MPa" }'}, "section.allowable.concrete"),
        ({"limit_state": "{ structure = 1.2 }"}, "section.limit_state"),
        ({"short_term_rows": '["nowhere"]'}, "section.short_term_rows"),
        ({"extra": "factors.completed.structure = 1.2"}, "factors"),
    ],
)
def test_refusals_name_their_key(changes, key):
    with pytest.raises(Refusal) as refusal:
        record_of(SLAB, ("a", "service", 50, 300, 0), **changes)
    assert [problem.key for problem in refusal.value.problems] == [key]


def described(thickness, width=1000, **keys):
    calculation = Calculation("section", Project(NO_TEXT))
    sheet = calculation.chapter("conditions", Text("a", "a"))
    given = RcSectionTable(type="rc", thickness=f"{thickness} mm", width=f"{width} mm", rebar_grade="SD345", **keys)
    h, b = (sheet.input(name, name, getattr(given, name), title=NO_TEXT) for name in ("thickness", "width"))
    return calculation, sheet, describe_section(sheet, given, h, b)


def jack_record(**jacks):
    bars = {"bars": "8-D13", "centre_cover": "35 mm"}
    calculation, sheet, section = described(125, concrete={"strength": "42 MPa"}, inner_bars=bars)
    radius = sheet.input("radius", "R", Measure("1.6125", "m"), title=NO_TEXT)
    check_jacks(sheet, section, Jacks(count=10, thrust="1000 kN", **jacks) if jacks else None, radius)
    return calculation.record()


def test_jack_thrust_of_the_ita_example():
    check = jack_record(gap="0.1 m", eccentricity="10 mm").entries["check.construction.jack_stress"]
    assert (check.demand.value, check.capacity.value) == (pytest.approx(13.0, abs=0.05), 24)


def test_jacks_outside_the_kern_bear_on_a_triangle():
    check = jack_record(eccentricity="40 mm").entries["check.construction.jack_stress"]
    assert check.demand.value * 3 * 22.5 / 2 * (2 * np.pi * 161.25 - 100) == pytest.approx(1e6)
    assert check.verdict == "NG"


def test_jacks_that_are_missing_or_impossible():
    assert jack_record().entries["check.construction.jack_stress"].verdict == "not made"
    for jacks in ({"gap": "1.1 m"}, {"eccentricity": "70 mm"}):
        with pytest.raises(Refusal):
            jack_record(**jacks)


@pytest.mark.parametrize("seed", range(25))
def test_worked_point_is_the_worst_of_all_points_and_every_line_reproduces(seed):
    random = np.random.default_rng(seed)
    h = int(random.integers(200, 1500))

    def layers():
        covers = random.uniform(0.1, 0.45, random.integers(1, 3))
        return [
            {"bars": f"{random.integers(2, 12)}-D{random.choice([13, 22, 32])}", "centre_cover": f"{c * h:.0f} mm"}
            for c in covers
        ]

    keys = {face: layers() for face in [["inner_bars"], ["outer_bars"], ["inner_bars", "outer_bars"]][min(seed % 5, 2)]}
    keys |= {"stirrups": {"bars": "D10@300", "spacing": "150 mm"}} if seed % 2 else {}
    limits = {"allowable": {"shear": "1 MPa"}, "crack": {"width_limit": "0.2 mm"}}
    calculation, sheet, section = described(h, 1200, design="both", concrete={"strength": "54 MPa"}, **keys, **limits)

    def sets(stage):
        for number, (lever, mean) in enumerate(
            [(0.4, 0.0), (0.02, 3.0), (0.15, 3.0), (0.02, -3.0), (0.0, -3.0), (0.0, 3.0)]
        ):
            moment, thrust = 1e3 * h * lever * random.normal(size=6), 1e6 * (mean + random.uniform(-1, 1, 6))
            forces = {"moment": moment, "thrust": thrust, "shear": 1e5 * random.normal(size=6)}
            yield ForceSet(Combination(stage, str(number)), forces, ())

    checked = check_section(sheet, section, [*sets(SERVICE), *sets(Stage("completed", NO_TEXT, "ultimate"))])
    assert_every_line_reproduces(calculation.record())
    assert (len(checked.bending), len(checked.shear)) == (18, 12)
    for found in (*checked.bending, *checked.shear):
        assert found.check.severity == pytest.approx(found.utilisations.max())


CRACK = '{ width_limit = "0.2 mm" }'


@pytest.mark.parametrize(("thrust", "k_3"), [(0, 20 / 22), (1500, 1)])
def test_only_layers_in_tension_narrow_the_cracks(thrust, k_3):
    layers = '[{ bars = "8-D19", centre_cover = "50 mm" }, { bars = "4-D13", centre_cover = "140 mm" }]'
    record = record_of(SLAB, ("a", "service", 170, thrust, 0), inner_bars=layers, crack=CRACK)
    assert_every_line_reproduces(record)
    near, deep = (value(record, f"crack.service.a.crack_point.inner_{layer}.stress") for layer in (1, 2))
    assert near > 0 and (deep > 0) == (k_3 < 1)
    spacing = 1.1 * (15 / 68 + 0.7) * k_3 * (4 * 40.5 + 0.7 * (125 - 19))
    assert value(record, "crack.service.a.width") == pytest.approx(spacing * (near / 2e5 + 150e-6))


def test_a_cracked_face_with_no_bars_does_not_pass_as_uncracked():
    record = record_of(SLAB, ("a", "service", -130, 1300, 0), ("b", "service", 40, 0, 0), outer_bars="", crack=CRACK)
    assert "check.service.a.crack_width" not in record.entries
    assert record.entries["check.service.b.crack_width"].utilisation > 0
    assert "section.outer_bars" in record.entries["check.section.crack_width"].reason.en


def test_one_central_layer_controls_the_cracks_of_both_faces():
    bars = {"outer_bars": "", "inner_bars": '{ bars = "8-D19", centre_cover = "150 mm" }'}
    record = record_of(SLAB, ("a", "service", -30, 0, 0), ("b", "service", 30, 0, 0), crack=CRACK, **bars)
    assert value(record, "crack.service.a.width") == pytest.approx(value(record, "crack.service.b.width"))
    assert "check.section.crack_width" not in record.entries


def not_checked(record):
    return " ".join(note.text.en for note in record.of_type(Note) if note.tone == "not checked")


def test_report_says_that_short_term_cracks_are_left_out():
    rows = ("a", "service", 40, 0, 0), ("b", "service", 90, 0, 0)
    assert "short-term" in not_checked(record_of(SLAB, *rows, crack=CRACK, short_term_rows='["b"]'))
    assert "short-term" not in not_checked(record_of(SLAB, *rows, crack=CRACK))


@pytest.mark.parametrize(
    ("allowable", "key"),
    [('{ rebar = "400 MPa" }', "rebar"), ("{ short_term_increase = 1.8 }", "short_term_increase")],
)
def test_bars_are_never_allowed_more_than_their_yield_stress(allowable, key):
    with pytest.raises(Refusal) as refusal:
        record_of(SLAB, ("a", "service", 180, 0, 0), allowable=allowable, short_term_rows='["a"]')
    assert [problem.key for problem in refusal.value.problems] == [f"section.allowable.{key}"]


def test_limit_state_design_says_that_it_leaves_allowable_stresses_unused():
    keys = {"design": '"limit-state"', "allowable": '{ rebar = "100 MPa" }'}
    assert "section.design" in not_checked(record_of(SLAB, ("a", "completed", 90, 0, 0), **keys))


@pytest.mark.parametrize(("thrust", "shear", "verdict"), [(-2000, 20, "NG"), (-2000, 0, "OK"), (400, 200, "OK")])
def test_enough_net_tension_leaves_the_concrete_no_shear_strength(thrust, shear, verdict):
    record = record_of(SLAB, ("a", "service", 10, thrust, shear), allowable='{ shear = "1.1 MPa" }')
    assert record.entries["check.service.a.shear_stress"].verdict == verdict
