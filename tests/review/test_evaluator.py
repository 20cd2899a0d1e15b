import json
import math
import random
from fractions import Fraction

import pytest

from liningcalc.review.audit import audit
from liningcalc.review.calculator import holds, key_in, rounds_to, rounds_up_to
from liningcalc.review.evaluator import Unsound, unit
from liningcalc.trace import expression as x
from liningcalc.trace import units
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Project
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.storage import to_json
from liningcalc.trace.text import Text

T = Text.literal("t")


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("8 − (3 + 2)", 3),
        ("5 − (−3)", 8),
        ("12 / 2 × 3", 18),
        ("12 / (2 × 3)", 2),
        ("−2^2", -4),
        ("(−2)^2", 4),
        ("2.8e7 × 10^(−3)", 28000),
        ("8^(1 / 3) + log10(100)", 4),
        ("sin(30°) + cot(π / 4)", 1.5),
        ("min(3, max(1, 2), abs(−4))", 2),
    ],
)
def test_calculator(line, value):
    assert key_in(line) == pytest.approx(value)


@pytest.mark.parametrize("line", ["", "1 +", "(1", "1 2", "1 / 0", "9^9^9^9", "sqrt(−1)", "open(1)", "(" * 5000 + "1"])
def test_calculator_refuses(line):
    with pytest.raises(Unsound):
        key_in(line)


def test_comparisons():
    assert holds("16 ≤ 16") and holds("0.1 + 0.2 ≤ 0.3") and holds("2 > 1")
    assert not holds("16 < 16") and not holds("1 ≥ 2")


def test_rounding_rules():
    assert rounds_to(60.75, "60.8") and rounds_to(60.74999999999999, "60.8") and rounds_to(-1e-9, "0.000")
    assert not rounds_to(60.76, "60.7") and not rounds_to(60.74, "60.8") and not rounds_to(-2.0, "2.000")
    assert rounds_up_to(1.0004, "1.001") and rounds_up_to(0.5, "0.500")
    assert not rounds_up_to(1.0004, "1.000") and not rounds_up_to(0.5, "0.501")


def test_units_by_their_definitions():
    assert unit("kgf/cm2") == (pytest.approx(98066.5), unit("Pa")[1])
    assert unit("t*gal") == (pytest.approx(10), unit("N")[1])
    assert unit("1/mm") == (1000, (0, -1, 0))


@pytest.mark.parametrize("name", units._DEFINITIONS)
def test_the_two_unit_tables_agree(name):
    force, length, time = units.unit(name).dimension
    assert unit(name) == (pytest.approx(units.unit(name).factor, rel=1e-15), (force, force + length, time - 2 * force))


def random_sheet(seed):
    """Formulas of lengths, stresses and angles in mixed units, each citing earlier ones."""
    rng = random.Random(seed)
    calculation = Calculation("random", Project(T))
    sheet = calculation.chapter("all", T)
    spellings = {
        "L": ["m", "mm", "cm"],
        "S": ["N/mm2", "kN/m2", "kgf/cm2", "tf/m2"],
        "A": ["deg", "rad"],
        "P": ["", "%"],
    }
    pool = {kind: [] for kind in spellings}
    for index, kind in enumerate([*spellings] * 3):
        typed = f"{rng.uniform(0.1, 10) * 10 ** rng.randint(-1, 2):.{rng.randint(2, 4)}f}"
        pool[kind].append(sheet.input(f"in{index}", "x", Measure(typed, rng.choice(spellings[kind])), title=T))

    def formula(kind, depth):
        if not depth or kind == "A":
            return rng.choice(pool[kind])
        a, b, pure = formula(kind, depth - 1), formula(kind, depth - 1), formula("P", depth - 1)
        length, stress = rng.choice(pool["L"]), rng.choice(pool["S"])
        empirical = 0.23 * abs(stress.number_in("N/mm2")) ** Fraction(2, 3)
        options = [a + b, a - b, -a, a * pure, a / (1.5 + abs(pure)), x.minimum(a, b), x.maximum(a, 0), (a + b) - b]
        options += [x.sqrt(a**2 + b**2), a * x.cos(rng.choice(pool["A"])), a * x.exp(-abs(length.number_in("m")))]
        return rng.choice([*options, empirical.as_unit(spellings[kind][0]) if kind != "P" else empirical])

    for index in range(12):
        kind = rng.choice("LSP")
        whole = formula(kind, rng.randint(1, 2))
        if rng.random() < 0.2:
            whole = x.choose((rng.choice(pool["L"]) <= rng.choice(pool["L"]), whole), otherwise=formula(kind, 1))
        if math.isfinite(whole.si):
            step = sheet.step(f"step{index}", "y", whole, rng.choice(spellings[kind]), title=T)
            sheet.check(f"check{index}", step, rng.choice(pool[kind]), title=T)
            pool[kind].append(step)
    return calculation.record()


@pytest.mark.parametrize("seed", range(40))
def test_the_two_evaluators_agree_on_random_formulas(seed):
    assert [(fault.id, fault.text.en) for fault in audit(json.loads(to_json(random_sheet(seed))))] == []
