"""The elasto-plastic dowel, in N and mm."""

import math

import numpy as np
import pytest
from pytest import approx

from liningcalc.mechanics.dowel import Dowel, push_over


def stud(yield_stress=235.0, length=math.inf, D=8.0, bearing=3.7 * 26.4):
    """Of Iwanami's specimens."""
    return Dowel(1.99e5 * math.pi * D**4 / 64, yield_stress * D**3 / 6, 1.86e4 / (3.7 * 0.96), bearing * D, length)


def test_it_is_elastic_until_a_hinge_forms_at_hetenyis_greatest_moment():
    dowel = stud()
    moved, loads = push_over(dowel)
    assert loads[1] / moved[1] == approx(2 * dowel.stiffness * dowel.decay**3, rel=1e-3)
    assert loads[1] == approx(dowel.plastic_moment * dowel.decay / (math.exp(-math.pi / 4) / math.sqrt(2)), rel=1e-3)


def test_before_any_hinge_it_is_a_cantilever_under_the_capped_pressure_on_an_elastic_remainder():
    dowel = stud(900.0)
    EI, p, beta = dowel.stiffness, dowel.bed_limit, dowel.decay
    moved, Q = (np.array(each[2:-1]) for each in push_over(dowel))
    moved, Q = moved[0.95 * dowel.limit_load > Q], Q[0.95 * dowel.limit_load > Q]
    a = 2 * Q / p - 1 / beta
    slope = (Q - p * a + 2 * beta * (Q * a - p * a**2 / 2)) / (2 * EI * beta**2)
    assert len(Q) > 10
    assert moved == approx(p / dowel.bed + slope * a + (Q * a**3 / 3 - p * a**4 / 8) / EI, rel=3e-3)


@pytest.mark.parametrize("seed", range(24))
def test_any_dowel_rises_to_the_lesser_of_its_two_mechanisms(seed):
    random = np.random.default_rng(seed)
    D, f_y, q = random.uniform(5, 50), random.uniform(150, 1000), random.uniform(20, 500)
    length = D * 10 ** random.uniform(-1, 1.5)
    _, loads = push_over(stud(f_y, length, D, q))
    assert loads[-1] == approx(min(D**2 * math.sqrt(q * f_y / 3), 0.41421 * q * D * length), rel=2.5e-3)
    assert (np.diff(loads) > -1e-5 * loads[-1]).all()


def by_opensees(dowel, length, movements, count=90):
    """Elastic beams with plastic hinges between them, on plastic springs. A trace of hardening keeps it regular."""
    ops = pytest.importorskip("openseespy.opensees")
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    link = length / count
    ops.uniaxialMaterial("Steel01", 1, dowel.plastic_moment, 100 * dowel.stiffness / link, 1e-9)
    for tag, share in ((2, link), (3, link / 2)):
        ops.uniaxialMaterial("Steel01", tag, dowel.bed_limit * share, dowel.bed * share, 1e-7)
    for i in range(count + 1):
        left, right, ground = 1 + i, 1001 + i, 2001 + i
        for node in (left, right, ground):
            ops.node(node, i * link, 0.0)
        ops.fix(ground, 1, 1, 1)
        ops.fix(left, 1, 0, 0)
        ops.fix(right, 1, 0, 0)
        ops.equalDOF(left, right, 2)
        ops.element("zeroLength", left, left, right, "-mat", 1, "-dir", 3)
        ops.element("zeroLength", ground, ground, left, "-mat", 2 if 0 < i < count else 3, "-dir", 2)
        if i:
            ops.element("elasticBeamColumn", right, right - 1, left, 1.0, 1.01 * dowel.stiffness, 1.0, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    # The end is pushed through a very stiff spring, so that a load stands for its displacement.
    jack, stiff = 3001, 1e4 * dowel.bed / dowel.decay
    ops.node(jack, 0.0, 0.0)
    ops.fix(jack, 1, 1, 1)
    ops.uniaxialMaterial("Elastic", 4, stiff)
    ops.element("zeroLength", jack, jack, 1, "-mat", 4, "-dir", 2)
    ops.load(1, 0.0, stiff, 0.0)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormUnbalance", 1e-2, 30)
    ops.algorithm("NewtonLineSearch", "-type", "Bisection", "-minEta", 1e-6, "-maxEta", 1.0, "-maxIter", 30)
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")

    def push(step, halvings=0):
        ops.integrator("LoadControl", step)
        if ops.analyze(1) != 0:
            assert halvings < 12
            push(step / 2, halvings + 1)
            push(step / 2, halvings + 1)

    loads = []
    for step in np.diff(movements):
        push(step)
        loads.append(stiff * (ops.getTime() - ops.nodeDisp(1, 2)))
    return loads


@pytest.mark.parametrize(("yield_stress", "length"), [(235.0, 90.0), (900.0, 90.0), (235.0, 15.0)])
def test_the_whole_curve_agrees_with_opensees(yield_stress, length):
    """The hinge forms first, or the bed yields first, or the stud is too short for a hinge."""
    dowel = stud(yield_stress, length)
    moved, loads = push_over(dowel)
    assert loads[1:] == approx(by_opensees(dowel, length, moved), rel=3e-3)
