"""A 360-element ring on one-way springs, built and solved, beside OpenSeesPy."""

import math

import numpy as np
import openseespy.opensees as ops
from measuring import Row, calls_side_by_side

from liningcalc.mechanics.ring import RingLoads
from liningcalc.mechanics.ring_frame import Bedding, RingFrame

COUNT, RADIUS, MODULUS, THICKNESS, SPRING = 360, 3.3, 28e9, 0.4, 1e7
AREA, INERTIA = THICKNESS, THICKNESS**3 / 12
LOADS = RingLoads(316e3, 316e3 + math.pi * 10e3, 239e3, 337e3, 10e3)


def ours():
    ring = RingFrame(RADIUS, MODULUS * AREA, MODULUS * INERTIA, np.radians(np.arange(COUNT)))
    return ring.solve(LOADS, Bedding(SPRING)).moment[:, 0]


def theirs():
    share = 2 * math.pi * RADIUS / COUNT
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.uniaxialMaterial("Elastic", 1, SPRING * share, 0.0, 1e-9 * SPRING * share)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node in range(1, COUNT + 1):
        s, c = math.sin(math.radians(node - 1)), math.cos(math.radians(node - 1))
        ops.node(node, RADIUS * s, RADIUS * c)
        ops.node(COUNT + node, RADIUS * s, RADIUS * c)
        ops.fix(COUNT + node, 1, 1, 1)
        ops.element("zeroLength", COUNT + node, COUNT + node, node, "-mat", 1, "-dir", 1, "-orient", s, c, 0, -c, s, 0)
        side = LOADS.horizontal_top + (LOADS.horizontal_bottom - LOADS.horizontal_top) * (1 - c) / 2
        down = (LOADS.vertical if c > 0 else LOADS.reaction) * c + LOADS.self_weight
        ops.load(node, -side * s * share, -down * share, 0.0)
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
    if ops.analyze(1) != 0:
        raise SystemExit("OpenSees did not converge")
    return np.array([-ops.eleResponse(element, "localForce")[2] for element in range(1, COUNT + 1)])


def rows():
    difference = np.abs(ours() - theirs()).max() / np.abs(ours()).max()
    own, peer = calls_side_by_side(ours, theirs)
    beside = f"OpenSeesPy, {peer * 1e3:.1f} ms (differs by {difference:.2%})"
    is_met = peer / own >= 8 and difference <= 0.005
    yield Row(
        "360-element ring, built and solved",
        f"{own * 1e3:.1f} ms",
        beside,
        f"{peer / own:.1f} times faster",
        "8",
        is_met,
    )
