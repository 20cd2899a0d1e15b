import math
from fractions import Fraction

import pytest
from calculator import key_in
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from liningcalc.trace.expression import PI, Number, Quantity, as_expr, choose, cos, exp, maximum, minimum, sin, sqrt
from liningcalc.trace.notation import plain
from liningcalc.trace.units import UnitError, unit

x, y, z = (Quantity(name, name, value, "") for name, value in (("x", 7.0), ("y", 3.0), ("z", -2.0)))
metre, half_metre = Quantity("a", "a", 1, "m"), Quantity("b", "b", 500, "mm")


@pytest.mark.parametrize(
    ("expr", "text"),
    [
        (x - (y + z), "x − (y + z)"),
        (x - (y - z), "x − (y − z)"),
        (as_expr(5) - -3, "5 − (−3)"),
        (5 - Number("-3") * x, "5 − (−3 × x)"),
        (x / (y * z), "x / (y × z)"),
        (x / (y / z), "x / (y / z)"),
        ((x + y) * z, "(x + y) × z"),
        ((-x) ** 2, "(−x)^2"),
        (-(x**2), "−x^2"),
        ((x**y) ** z, "(x^y)^z"),
        (Number("2e3") ** 2, "(2e3)^2"),
        (x ** Fraction(1, 3), "x^(1 / 3)"),
    ],
)
def test_brackets(expr, text):
    assert plain(expr) == text


leaves = st.sampled_from([x, y, z, PI, Number("-1.5"), Number("2e-2"), Number("0.50"), Number("30", "deg")])
unary = st.sampled_from([lambda a: -a, abs, sin, cos, lambda a: sqrt(abs(a)), lambda a: exp(sin(a)), lambda a: a**2])
binary = st.sampled_from(
    [
        lambda a, b: a + b,
        lambda a, b: a - b,
        lambda a, b: a * b,
        lambda a, b: a / (abs(b) + 1),
        lambda a, b: a / (b * b + 1) / 3,
        lambda a, b: a / -(2 * exp(cos(b))),
        lambda a, b: (abs(a) + 1) ** -sin(b),
        minimum,
        maximum,
    ]
)
expressions = st.recursive(
    leaves,
    lambda inner: st.builds(lambda f, a: f(a), unary, inner) | st.builds(lambda f, a, b: f(a, b), binary, inner, inner),
    max_leaves=10,
)


@settings(max_examples=400, derandomize=True, deadline=None)
@given(expressions)
def test_a_random_expression_printed_and_read_back_has_the_same_value(expr):
    assume(all(abs(node.si) < 1e5 for node in expr.walk()))
    assert key_in(plain(expr), x=7.0, y=3.0, z=-2.0) == pytest.approx(expr.si, rel=1e-7, abs=1e-7)


def test_units_convert_before_they_add():
    assert (metre + half_metre).si == 1.5


def test_a_ratio_of_moments_reduces():
    ratio = Quantity("a", "a", 3, "kN*m") / Quantity("b", "b", 6e6, "N*mm")
    assert (ratio.si, ratio.dimension) == (0.5, (0, 0, 0))


@pytest.mark.parametrize(
    "build",
    [
        lambda: metre + 1,
        lambda: metre + x + metre,
        lambda: sin(metre),
        lambda: minimum(metre, x, metre),
        lambda: metre**x,
        lambda: x**metre,
        lambda: metre <= x,
        lambda: choose((x <= y, metre), otherwise=x),
        lambda: metre.number_in("kN"),
        lambda: metre.as_unit("mm"),
    ],
)
def test_dimensions_that_do_not_fit_are_refused(build):
    with pytest.raises(UnitError):
        build()


def test_an_empirical_formula_does_not_depend_on_the_unit_typed():
    assert (half_metre.number_in("m") ** Fraction(1, 3)).si == pytest.approx(0.5 ** (1 / 3))
    assert as_expr(2).as_unit("N/mm2").si == 2e6


@pytest.mark.parametrize(
    "expr", [x / 0, sqrt(z), z**0.5, minimum(1, x / 0), (x / 0) ** 0, choose((x / 0 <= 1, 1), otherwise=2)]
)
def test_a_missing_value_cannot_be_hidden(expr):
    assert math.isnan(expr.si)


def test_a_branch_not_taken_may_have_no_value():
    assert choose((z >= 0, sqrt(z)), otherwise=1).si == 1


def test_python_cannot_take_a_branch_unseen():
    with pytest.raises(TypeError):
        min(x, y)
    with pytest.raises(TypeError):
        2 * choose((x <= y, 1), otherwise=2)


@pytest.mark.parametrize(
    ("name", "factor"), [("N/mm2", 1e6), ("kgf/cm2", 98066.5), ("tf/m3", 9806.65), ("gal", 0.01), ("kN*m/m", 1e3)]
)
def test_unit_factors(name, factor):
    assert unit(name).factor == factor


@pytest.mark.parametrize("name", ["kNm", "ton", "9**9**9", "m**2", "m/", "__import__", "m*" * 40 + "m"])
def test_units_off_the_list_are_refused(name):
    with pytest.raises(UnitError):
        unit(name)
