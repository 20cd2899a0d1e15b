"""A working tried over arrays gives, at each point, what it gives there alone."""

import numpy as np
import pytest

from liningcalc.trace import expression
from liningcalc.trace.expression import choose, maximum, minimum
from liningcalc.trace.search import over_points, trial

FUNCTIONS = ["sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "cot", "asin", "acos", "atan", "sinh", "cosh", "tanh"]
VALUES = np.random.default_rng(1).uniform(0.05, 0.95, 40)


def working(sheet, index):
    x = sheet.solution("root", ()).result("x", "x", VALUES[index])
    if sheet.holds(x > 0.5):
        y = sheet.step("y", "y", minimum(x**2, 0.5) - abs(-x) / 3)
    else:
        y = sheet.step("y", "y", maximum(x, 0.2) if sheet.holds(x.si < 0.3) else 2 * x * x)
    picked = choose((x <= 0.2, 1), (x < 0.4, y), (x >= 0.8, -y), otherwise=x)
    return [y, picked, *(getattr(expression, name)(x) for name in FUNCTIONS)]


def test_every_operation_and_branch_agrees_with_the_single_point(sheet):
    alone = [[each.si for each in working(trial(sheet), index)] for index in range(len(VALUES))]
    assert pytest.approx(np.array(alone), rel=1e-12) == over_points(sheet, len(VALUES), working).T
    assert sheet.calculation.entries == {}
