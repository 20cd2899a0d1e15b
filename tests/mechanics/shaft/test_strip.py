"""Closed forms from the theory of cylindrical shells and of beams on an elastic bed."""

import math

import numpy as np
import pytest

from liningcalc.mechanics.shaft.strip import Stretch, Strip, Support

E, T, R, NU, P, H = 2.8e10, 1.2, 13.0, 0.2, 6e5, 80.0
D, K = E * T**3 / (12 * (1 - NU**2)), E * T / R**2
BETA = (3 * (1 - NU**2)) ** 0.25 / math.sqrt(R * T)
UNIFORM = [Stretch((0, H), (P, P))]


def test_a_long_cylinder_fixed_at_its_base():
    solved = Strip(D, K, UNIFORM).solve(Support(H, math.inf, True))
    x = BETA * (H - solved.depths)
    moment = -P / (2 * BETA**2) * np.exp(-x) * (np.cos(x) - np.sin(x))
    assert solved.moment == pytest.approx(moment, abs=2e-3 * P / (2 * BETA**2))
    assert solved.displacement == pytest.approx(P / K * (1 - np.exp(-x) * (np.cos(x) + np.sin(x))), abs=2e-3 * P / K)
    assert (solved.reaction, -solved.shear[-1]) == pytest.approx((P / BETA, P / BETA), rel=2e-3)


def test_a_tank_wall_fixed_at_its_base():
    solved = Strip(D, K, [Stretch((0, H), (0, P))]).solve(Support(H, math.inf, True))
    assert solved.moment[-1] == pytest.approx(-(1 - 1 / (BETA * H)) * P * R * T / math.sqrt(12 * (1 - NU**2)), rel=2e-3)


def test_a_long_cylinder_pinned_at_its_base():
    solved = Strip(D, K, UNIFORM).solve(Support(H, math.inf))
    assert solved.reaction == pytest.approx(P / (2 * BETA), rel=2e-3)
    assert solved.moment.max() == pytest.approx(0.3224 * P / (2 * BETA**2), rel=3e-3)


def test_a_spring_built_late_takes_only_the_later_movement():
    strip, spring = Strip(D, K, UNIFORM, [37.3]), 2e9
    solved = strip.solve(Support(37.3, spring, built_at=(0.7 * P / K, 0.0)))
    assert solved.reaction == pytest.approx(0.3 * P / K / (1 / spring + BETA / (2 * K)), rel=2e-3)


def test_a_support_built_at_the_end_carries_nothing():
    strip = Strip(D, K, [Stretch((0, 50), (0, P)), Stretch((50, H), (P, P), 2e8, (1e9, 1e9))], [50])
    free = strip.solve()
    held = strip.solve(Support(50, math.inf, True, free.movement_at(50)))
    assert held.moment == pytest.approx(free.moment, abs=1e-5 * np.abs(free.moment).max())


@pytest.mark.parametrize(("reserve", "expected", "yielded"), [(1e9, P / (K + 3e8), 0), (1e5, (P - 1e5) / K, H / 2)])
def test_the_ground_inside_resists_up_to_its_reserve(reserve, expected, yielded):
    solved = Strip(D, K, [Stretch((0, H / 2), (P, P)), Stretch((H / 2, H), (P, P), 3e8, (reserve, reserve))]).solve()
    assert (solved.displacement[0], solved.displacement[-1]) == pytest.approx((P / K, expected), rel=1e-3)
    assert solved.yielded_length == pytest.approx(yielded)
