"""A 360-element ring on one-way springs under a case's combinations, beside OpenSeesPy."""

import itertools
import math

import numpy as np
import openseespy.opensees as ops
from measuring import Row, calls_side_by_side

from liningcalc.mechanics.assembly import assemble
from liningcalc.mechanics.ring import RingLoads
from liningcalc.mechanics.ring_frame import Bedding, RingFrame

COUNT, RADIUS, MODULUS, THICKNESS, SPRING = 360, 3.3, 28e9, 0.4, 1e7
AREA, INERTIA, SHARE = THICKNESS, THICKNESS**3 / 12, 2 * math.pi * RADIUS / COUNT
SINES_AND_COSINES = [(math.sin(math.radians(at)), math.cos(math.radians(at))) for at in range(COUNT)]


def combination(earth, water, on_vertical, on_horizontal):
    vertical, side = on_vertical * earth + water, on_horizontal * 0.6 * earth + water
    return RingLoads(vertical, vertical + math.pi * 10e3, side, side + 98e3, 10e3)


COMBINATIONS = [
    combination(*each) for each in itertools.product((150e3, 190e3), (60e3, 100e3, 140e3), (1.0, 1.1), (1.0, 1.1))
]


def ours():
    assemble.cache_clear()
    ring = RingFrame(RADIUS, MODULUS * AREA, MODULUS * INERTIA, np.radians(np.arange(COUNT)))
    return np.array([ring.solve(loads, Bedding(SPRING)).moment[:, 0] for loads in COMBINATIONS])


def build_theirs():
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.uniaxialMaterial("Elastic", 1, SPRING * SHARE, 0.0, 1e-9 * SPRING * SHARE)
    ops.timeSeries("Constant", 1)
    for node, (s, c) in enumerate(SINES_AND_COSINES, start=1):
        ops.node(node, RADIUS * s, RADIUS * c)
        ops.node(COUNT + node, RADIUS * s, RADIUS * c)
        ops.fix(COUNT + node, 1, 1, 1)
        ops.element("zeroLength", COUNT + node, COUNT + node, node, "-mat", 1, "-dir", 1, "-orient", s, c, 0, -c, s, 0)
    for node in range(1, COUNT + 1):
        ops.element("elasticBeamColumn", node, node, node % COUNT + 1, AREA, MODULUS, INERTIA, 1)
    ops.fix(1, 1, 0, 0)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")


def solve_theirs(loads):
    ops.reset()
    ops.pattern("Plain", 1, 1)
    for node, (s, c) in enumerate(SINES_AND_COSINES, start=1):
        side = loads.horizontal_top + (loads.horizontal_bottom - loads.horizontal_top) * (1 - c) / 2
        down = (loads.vertical if c > 0 else loads.reaction) * c + loads.self_weight
        ops.load(node, -side * s * SHARE, -down * SHARE, 0.0)
    if ops.analyze(1) != 0:
        raise SystemExit("OpenSees did not converge")
    moments = [-ops.eleResponse(element, "localForce")[2] for element in range(1, COUNT + 1)]
    ops.remove("loadPattern", 1)
    return moments


def theirs():
    build_theirs()
    return np.array([solve_theirs(loads) for loads in COMBINATIONS])


def theirs_afresh():
    for loads in COMBINATIONS:
        build_theirs()
        solve_theirs(loads)


def rows():
    difference = (np.abs(ours() - theirs()).max(axis=1) / np.abs(ours()).max(axis=1)).max()
    own, afresh, once = calls_side_by_side(ours, theirs_afresh, theirs, rounds=10)
    work = f"360-element ring, {len(COMBINATIONS)} combinations"
    for title, built, peer in ((work, "built for each", afresh), ("the same", "built once", once)):
        beside = f"OpenSeesPy, its model {built}, {peer * 1e3:.0f} ms (differs by {difference:.2%})"
        is_met = peer / own >= 10 and difference <= 0.005
        yield Row(title, f"{own * 1e3:.0f} ms", beside, f"{peer / own:.1f} times faster", "10", is_met)
