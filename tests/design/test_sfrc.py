import math
import random

import pytest
from calculator import assert_every_line_reproduces
from cases_in_memory import record_of

from liningcalc.trace.problems import Refusal

MODULUS = {"section.concrete.elastic_modulus": "28 GPa"}


def section_under(*rows, changes=None):
    """Rows of M, N, Q and stage, named r0, r1, ..., on the 400 mm section of Kito et al."""
    lines = ["name,M (kN*m),N (kN),Q (kN),stage", *(",".join(map(str, (f"r{n}", *row))) for n, row in enumerate(rows))]
    return record_of("forces-check", MODULUS | (changes or {}), files={"forces-check.csv": "\n".join(lines)})


def utilisation(record, row=0, check="interaction", stage="completed"):
    return record.entries[f"check.{stage}.r{row}.{check}"].utilisation


def test_kito_worked_numbers():
    record = section_under((100, 500, 0, "completed"))
    printed = {"crack_opening_limit": (2.3, 0.05), "size_factor": (0.72, 0.005), "specimen_deflection": (0.43, 0.005)}
    for name, (value, half_digit) in printed.items():
        assert record.value(f"section.completed.{name}").value == pytest.approx(value, abs=half_digit)


def test_kito_400_mm_beam_is_a_little_stronger_than_the_150_mm_beam_predicts():
    sizes = {"width": "400 mm", "height": "400 mm", "span": "1200 mm", "load": "221 kN"}
    record = section_under(
        (1, 1, 0, "completed"), changes={f"section.beam_test.{key}": size for key, size in sizes.items()}
    )
    assert record.value("section.completed.size_factor").value == 1
    assert record.value("section.completed.fibre_strength").value == pytest.approx(1.8, abs=0.01)
    assert any(source.mark == "assumed" and "150 mm" in source.label.en for source in record.sources)


def test_the_ends_of_the_curve():
    record = section_under((0, 3000, 0, "completed"), (-50, 0, 0, "completed"), (0, 0, 0, "completed"))
    assert utilisation(record, 0) == pytest.approx(1.1 * 3000 / (0.85 * 30 / 1.3 * 400 / 1.3))
    assert utilisation(record, 1) == pytest.approx(1.1 * 50 / 70.571, rel=1e-4)
    assert utilisation(record, 2) == 0
    assert_every_line_reproduces(record)


def test_state_b_in_closed_form():
    thrust = 17 / 21 * 0.85 * 30 / 1.3 * 400 / 1.15
    record = section_under((thrust * 0.4 * (0.5 - 99 / 238), thrust, 0, "completed"))
    assert utilisation(record) == pytest.approx(1.1)


def test_net_tension_fails_and_says_why():
    check = section_under((1, -5, 0, "completed")).entries["check.completed.r0.interaction"]
    assert (check.verdict, check.utilisation) == ("NG", None)
    assert "net tension" in check.reason.en


@pytest.mark.parametrize("seed", range(4))
def test_utilisation_scales_with_the_forces_and_ignores_the_sign_of_the_moment(seed):
    rng = random.Random(seed)
    points = [(round(10 ** rng.uniform(-1, 2.7), 2), rng.randint(0, 7000), rng.randint(0, 400)) for _ in range(8)]
    record = section_under(*((s * M, abs(s) * N, Q, "completed") for M, N, Q in points for s in (1, -2)))
    for row in range(0, 16, 2):
        assert utilisation(record, row + 1) == pytest.approx(2 * utilisation(record, row))
    assert_every_line_reproduces(record)


def test_shear_on_a_wholly_compressed_section():
    record = section_under((10, 2000, 600, "completed"))
    principal = math.hypot(2.5, 1.5 * 1.1 * 600 / 400) - 2.5
    assert utilisation(record, check="shear") == pytest.approx(principal / (0.23 * 30 ** (2 / 3) / 1.3))


def test_shear_can_fail_alone_and_cracking_makes_it_worse():
    record = section_under((0, 300, 400, "completed"), (80, 300, 400, "completed"))
    assert utilisation(record, 0, "shear") < 1 < utilisation(record, 1, "shear")
    assert utilisation(record, 1) < 1 and record.verdict == "NG"


def test_crack_opening():
    cracking_moment = (100e-6 * 28e6 + 500 / 0.4) * 0.4**2 / 6
    rows = [(round(share * cracking_moment, 3), 500, 0, "service") for share in (0.99, 1.01, 1.65, 3)]
    record = section_under(*rows, changes={"section.crack_opening_limit": "0.1 mm"})
    assert [record.entries[f"check.service.r{row}.crack_opening"].verdict for row in range(4)] == [
        "OK",
        "OK",
        "NG",
        "NG",
    ]
    assert record.value("crack.service.r0.opening").value == 0
    assert record.value("crack.service.r1.opening").value >= 0.7 * 400 * 100e-6
    assert record.value("crack.service.r2.moment_carried").value == pytest.approx(rows[2][0])
    assert utilisation(record, 3, "crack_opening", "service") is None
    assert record.entries["check.completed.interaction"].verdict == "not made"


def test_a_check_without_its_input_is_listed_as_not_made():
    assert {check.family for check in record_of("sfrc-subway").not_made} == {"crack_opening"}


def test_one_point_in_tension_fails_the_ring():
    changes = {"ground.lateral_coefficient": 0, "analysis.passive_spring": "0 MN/m3"}
    record = record_of("sfrc-soft-clay", changes)
    assert record.value("forces.completed.main.thrust_min").value < 0
    assert record.entries["check.completed.main.interaction"].utilisation is None and record.verdict == "NG"


def test_a_test_load_beyond_the_method_is_refused():
    with pytest.raises(Refusal, match=r"beam_test\.load"):
        record_of("sfrc-subway", {"lining.beam_test.load": "412 kN"})
