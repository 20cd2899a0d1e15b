import random
from fractions import Fraction

import pytest
from report_reading import boxes_in, has_class, laid_out, overflowing, printed_text
from report_specimen import blank, given, specimen

from liningcalc.report.formulas import BoxNotation
from liningcalc.report.symbols import parse_number, parse_symbol
from liningcalc.trace import expression as x
from liningcalc.trace.text import Text

TITLE = Text("値", "Value")
EM = 10 * 96 / 72


def working_of(formula, unit=""):
    calculation, sheet = blank()
    a, b, c = (given(sheet, name, name, digits) for name, digits in zip("abc", ("5", "-3", "2.5e7"), strict=True))
    sheet.step("y", "y", formula(a, b, c, sheet), unit, title=TITLE)
    return (
        printed_text(calculation.record(), "en")
        .split("(2-1) Value\n")[1]
        .split("\nwhere")[0]
        .replace("\n", " ")
        .strip()
    )


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (lambda a, b, c, _: a - (a + b), "y = a − (a + b) = 5 − (5 + (−3)) = 3.000"),
        (lambda a, b, c, _: a - b, "y = a − b = 5 − (−3) = 8.000"),
        (lambda a, b, c, _: b**2, "y = b^2 = (−3)^2 = 9.000"),
        (lambda a, b, c, _: c / (a + b), "y = [c]/[a + b] = [2.5×10^7]/[5 + (−3)] = 1.250×10^7"),
        (lambda a, b, c, _: a * 0.7 * b, "y = a × 0.7 · b = 5 × 0.7 × (−3) = −10.50"),
        (lambda a, b, c, _: a ** Fraction(1, 3), "y = a^1/3 = 5^1/3 = 1.710"),
        (lambda a, b, c, _: x.sqrt(a - 1), "y = √[a − 1] = √[5 − 1] = 2.000"),
        (lambda a, b, c, _: x.maximum(b, a), "y = max(b, a) = max(−3, «5») = 5.000"),
        (lambda a, b, c, _: x.minimum(2 * a, 7), "y = min(2 · a, 7) = min(2 × 5, 7) = min(10.00, «7») = 7.000"),
        (
            lambda a, b, c, _: x.choose((a <= b, a), otherwise=2 * a),
            "y = {a (a ≤ b) 2 · a (otherwise) ◀ Condition: 5 > −3 y = 2 × 5 = 10.00",
        ),
    ],
)
def test_working(formula, expected):
    assert working_of(formula) == expected


def test_a_choice_between_values_in_another_unit():
    text = working_of(
        lambda a, b, c, sheet: x.maximum(given(sheet, "h", "h", "2", "m") ** 2 / given(sheet, "l", "l", "8", "m"), 0),
        "mm",
    )
    assert text.startswith("y = max([h^2]/[l], 0) = max(")
    assert "max(«500.0», 0) = 500.0 mm" in text
    assert text.count("«") == 1


def test_an_empirical_formula_names_its_units_and_a_converted_line_its_system():
    text = printed_text(specimen(), "en")
    assert "(units: f′_ck [N/mm²])" in text
    assert "160.0 kN·m (units: kN, m)" in text


@pytest.mark.parametrize(
    ("symbol", "parts"),
    [("f'_cd", ("f′", "cd", "")), ("f_tf,d", ("f", "tf,d", "")), ("L^*", ("L", "", "∗")), ("K^+_θ", ("K", "θ", "+"))],
)
def test_symbols(symbol, parts):
    assert parse_symbol(symbol) == parts


def test_numbers():
    assert [parse_number(digits) for digits in ("-1.5", "2.8e7", "1e-06")] == [
        ("−1.5", ""),
        ("2.8×10", "7"),
        ("1×10", "−6"),
    ]


def _random_formula(rng, leaves, depth):
    """Positive and of moderate size, so that it always has a value."""
    if depth == 0:
        return rng.choice(leaves)
    parts = [_random_formula(rng, leaves, rng.randrange(max(depth - 2, 0), depth)) for _ in range(5)]
    a, b, c = parts[:3]
    shapes = [x.total(parts), x.total(parts) / (a + b), a * (b + c), x.sqrt(x.total(parts)), x.maximum(a, b / c)]
    return rng.choice([*shapes, (a / b) ** Fraction(1, 3), abs(a / c), (a + b) ** (c / (c + 1))])


@pytest.fixture(scope="module")
def random_steps():
    rng = random.Random(3)
    calculation, sheet = blank()
    leaves = [
        given(sheet, f"a{index}", symbol, "1.23456") for index, symbol in enumerate(("f'_cd", "γ_c", "L^*", "EI"))
    ]
    for index in range(12):
        sheet.step(f"y{index}", "σ_v,1", _random_formula(rng, leaves, 1 + index % 3), title=TITLE)
    record = calculation.record()
    return record, laid_out(record, "en").pages


def test_random_formulas_stay_within_the_margins(random_steps):
    record, pages = random_steps
    notation = BoxNotation(lambda id: "")
    assert max(notation.write(record.entries[f"y{index}"].formula).box.width for index in range(12)) > 60
    assert list(overflowing(pages)) == []


def test_boxes_have_the_size_that_was_computed(random_steps):
    """What a fraction or a radical holds fits its stated width, and a bracket is as tall as the line that it is in."""
    boxes = [
        box for page in random_steps[1] for box in boxes_in(page._page_box) if type(box).__name__ == "InlineBlockBox"
    ]
    frames = [box for box in boxes if has_class(box, "fraction") or has_class(box, "radicand")]
    assert len(frames) > 20
    for frame in frames:
        widest = max(line.width for line in boxes_in(frame) if type(line).__name__ == "LineBox")
        assert 0 <= frame.border_width() - widest < 0.4 * EM


def test_fraction_bars_lie_on_the_axis():
    calculation, sheet = blank()
    a = given(sheet, "a", "a", "2")
    sheet.step("y", "y", 1 + a / (a + x.sqrt(a / (a / 3))) + (a / 3) ** 2 / a, title=TITLE)
    boxes = (box for page in laid_out(calculation.record(), "en").pages for box in boxes_in(page._page_box))
    line = next(box for box in boxes if has_class(box, "line") and type(box).__name__ == "LineBox")
    plus = next(box for box in line.children if "+" in getattr(box, "text", ""))
    axis = plus.position_y + plus.baseline - 0.255 * EM
    fractions = [box for box in line.children if has_class(box, "fraction")]
    assert len(fractions) == 2
    for fraction in fractions:
        over = fraction.children[0]
        assert over.position_y + over.border_height() == pytest.approx(axis, abs=0.08 * EM)
