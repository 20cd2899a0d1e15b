import itertools
import random

import pytest
from calculator import assert_line_reproduces

from liningcalc.trace.expression import atan, choose, constant, cos, exp, maximum, minimum, sin, sqrt
from liningcalc.trace.notation import plain
from liningcalc.trace.rounding import digits_of, last_place, rounded, rounded_up
from liningcalc.trace.working import shown, working


def line_of(entry):
    assert_line_reproduces(entry)
    return f"{plain(working(entry).line)} = {working(entry).result}"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (2.0125, "2.013"),
        (-2.0125, "-2.013"),
        (60.74499999999999, "60.75"),
        (9.9996, "10.00"),
        (123456.5, "123457"),
        (2.8e7, "2.800e7"),
        (0.00065456, "0.0006546"),
        (1.23456e-5, "1.235e-5"),
        (-0.0, "0"),
    ],
)
def test_rounding_is_half_up(value, text):
    assert digits_of(rounded(value, last_place(value))) == text


@pytest.mark.parametrize(
    ("value", "text"), [(1.0004, "1.001"), (1.0, "1.000"), (0.1 + 0.2, "0.300"), (0.5931, "0.594")]
)
def test_utilisation_rounds_up(value, text):
    assert str(rounded_up(value)) == text


def test_a_small_operand_keeps_its_digits(sheet, typed):
    strain = sheet.step("strain", "ε", typed("d", "0.35", "mm") / typed("L", "1000", "mm"))
    stress = sheet.step("stress", "σ", strain * typed("E", "200000", "N/mm2"), "N/mm2")
    assert line_of(stress) == "0.0003500 × 200000 = 70.00"


def test_inputs_print_as_typed_and_convert_by_a_shift_of_the_point(sheet, typed):
    h = typed("h", "400", "mm")
    assert shown(typed("k", "0.50")) == "0.50"
    assert line_of(sheet.step("R", "R", (typed("D", "7.0", "m") - h) / 2, "m")) == "(7.0 − 0.400) / 2 = 3.300"


def test_a_result_outside_the_system_gets_its_factor(sheet, typed):
    step = sheet.step("M", "M", typed("P", "41.2", "kN") * typed("L", "0.45", "m") / 6, "N*m")
    assert line_of(step) == "41.2 × 0.45 / 6 × 10^3 = 3090"


def test_near_cancellation_adds_digits(sheet, typed):
    third = sheet.step("a", "a", typed("n", "1000") / 3)
    assert shown(third) == "333.3"
    assert line_of(sheet.step("b", "b", third - 333)) == "333.3333 − 333 = 0.3333"


def test_what_is_left_of_a_full_cancellation_prints_as_zero(sheet, typed):
    third = sheet.step("a", "a", typed("n", "1") / 3)
    assert line_of(sheet.step("b", "b", 0.1 * third * 3 - 0.1)).endswith("= 0.0000")


def test_angles_are_in_degrees_inside_functions_and_radians_outside(sheet, typed):
    theta = typed("θ", "30", "deg")
    assert line_of(sheet.step("a", "a", theta * sin(theta))) == "0.5236 × sin(30°) = 0.2618"
    assert line_of(sheet.step("b", "b", theta / 2 + atan(1), "deg")) == "30° / 2 + atan(1) = 60.00"


def test_min_shows_each_argument_and_the_one_taken(sheet, typed):
    worked = working(sheet.step("k", "k", minimum(1 - 0.003 * typed("f", "30"), 0.85)))
    assert (plain(worked.reduced), worked.reduced.taken) == ("min(0.9100, 0.85)", 1)


def test_a_printed_condition_is_true_as_printed(sheet, typed):
    a = sheet.step("a", "a", typed("n", "16.00001") * 1)
    worked = working(sheet.step("b", "b", choose((a <= 16, 1), otherwise=2)))
    assert ([plain(test) for test in worked.conditions], worked.result) == (["16.00001 > 16"], "2.000")


def test_a_check_that_just_fails_shows_why(sheet, typed):
    demand = sheet.step("s", "σ", typed("n", "16.0001", "N/mm2") * 1, "N/mm2")
    check = sheet.check("stress", demand, typed("limit", "16", "N/mm2"))
    assert (line_of(check), check.verdict) == ("16.0001 / 16 = 1.001", "NG")


def test_a_long_chain_of_steps_prints(sheet, typed):
    value = typed("start", "1")
    for count in range(2000):
        value = sheet.step(f"s{count}", "s", value + 1)
    assert shown(value) == "2001"


@pytest.mark.parametrize("seed", range(20))
def test_random_chains_in_mixed_units_reproduce(sheet, typed, seed):
    rng, names = random.Random(seed), (f"v{count}" for count in itertools.count())

    def inputs(*units):
        return [typed(next(names), f"{10 ** rng.uniform(-2, 2.9):.3g}", rng.choice(units)) for _ in range(3)]

    length_units, stress_units = ("m", "mm", "cm"), ("kN/m2", "N/mm2", "kgf/cm2", "tf/m2", "GPa")
    lengths, stresses, angle = inputs(*length_units), inputs(*stress_units), inputs("deg", "rad")[0]
    for _ in range(15):
        (a, b), (p, q) = rng.sample(lengths, 2), rng.sample(stresses, 2)
        length = rng.choice(
            [a - b, sqrt(a**2 + b**2) - a, a * cos(angle), maximum(a - b, b / 3), a + constant("5", "mm")]
        )
        empirical = (0.23 * abs(p.number_in("N/mm2")) ** 0.5).as_unit("N/mm2")
        stress = rng.choice([p - q, p * exp(-sin(angle)) + q, empirical - q, choose((a <= b, p), otherwise=q / 7)])
        lengths.append(sheet.step(next(names), "l", length, rng.choice(length_units)))
        stresses.append(sheet.step(next(names), "σ", stress, rng.choice(stress_units)))
        for step in (lengths[-1], stresses[-1], sheet.step(next(names), "M", p * a * b / 6, "kN*m/m")):
            assert_line_reproduces(step)
