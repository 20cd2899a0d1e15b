"""The permanent forces of one to three circles, against OpenSees, our ring and closed forms."""

import math

import numpy as np
import opensees_statics
import pytest
from second_bedded_frame import buckled_and_bent

from liningcalc.mechanics.ring import RingLoads, solve_ring
from liningcalc.mechanics.ring_loads import Profile
from liningcalc.mechanics.seismic.bedded_frame import BeddedLining
from liningcalc.mechanics.seismic.bedded_loads import Pressures, permanent_loads, submerged_area
from liningcalc.mechanics.seismic.members import GRAVITY, Device, Members, Rigidity
from liningcalc.mechanics.seismic.outline import Circle, Shape, divide, subdivide

SEGMENT, COLUMN = Rigidity(5.2e9, 4.2e7, 225.0), Rigidity(1.1e10, 1.7e8, 424.0)
STATION = Members(SEGMENT, (Rigidity(8.5e9, 1.1e8, 370.0), Rigidity(1.4e10, 7.7e8, 620.0)), COLUMN)
EARTH = Pressures(260e3, 17e3, (0.0, 1.0), (130e3, 210e3))
RING = Shape((Circle(0, 4),), 19)
PAIR = Shape((Circle(0, 4.5), Circle(6.2, 3.5)), 18, 1.2)
LEVEL = Shape((Circle(-6.35, 3.85), Circle(0, 3.85), Circle(6.35, 3.85)), 19, 1.5, (5.41, 5.41))


def solved(shape, members, device, spring, pressures, second_order=False):
    outline = divide(shape, 0.25)
    lining = BeddedLining(shape, outline, members, device, spring)
    return outline, lining.solve(pressures, second_order=second_order)


@pytest.mark.parametrize("second_order", [False, True])
def test_one_circle_is_a_ring_even_where_the_side_pressure_jumps(second_order):
    jump = Pressures(260e3, 0.0, (0.0, 0.5, 0.5, 1.0), (130e3, 170e3, 200e3, 240e3))
    outline, found = solved(RING, Members(SEGMENT), Device(), 1e7, jump, second_order)
    g, lower = 225 * GRAVITY, Profile("horizontal", (math.pi / 2, math.pi), (30e3, 30e3))
    loads = RingLoads(260e3, 260e3 + math.pi * g, 130e3, 210e3, g, profiles=(lower,))
    ring = solve_ring(4, SEGMENT.axial, SEGMENT.bending, loads, 1e7, 0, second_order=second_order)
    assert found.reaction == pytest.approx([loads.reaction] * 2, rel=1e-4)
    for ours, theirs in zip(
        *(
            (one.moment, thrust, one.shear)
            for one, thrust in ((found.response, found.response.axial), (ring, ring.thrust))
        ),
        strict=True,
    ):
        expected = np.interp(outline.angles, ring.angles, theirs, period=math.tau)
        assert ours == pytest.approx(expected, abs=0.01 * abs(theirs).max())


def opensees(shape, outline, device, spring):
    """With its own loads, as pressures on straight beams, and one-way trusses for the ground."""
    ops = pytest.importorskip("openseespy.opensees")
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    points, count, tags = outline.points, len(outline.points), iter(range(10**4, 10**6))
    ends = points[outline.elements]
    (x, y), (dx, dy) = ends.mean(axis=1).T, (ends[:, 1] - ends[:, 0]).T
    length, top, first, last = np.hypot(dx, dy), points[:, 1].max(), shape.circles[0], shape.circles[-1]
    share = np.nan_to_num(outline.haunch.mean(axis=1), nan=-1)[:, None]
    far, near, plain = (np.array([each.axial, each.bending, each.mass]) for each in (*STATION.haunch, SEGMENT))
    EA, EI, mass = np.where(share < 0, plain, far + share * (near - far)).T
    level = np.select([x < first.offset, x > last.offset], [first.radius, last.radius], y + shape.axis_depth)
    fx = dy * (130e3 + 80e3 * (top - y) / np.ptp(points[:, 1]))
    fy = -np.maximum(dx, 0) * (260e3 + 17e3 * (top + shape.axis_depth - level)) - mass * GRAVITY * length
    posts = [(points[foot, 0], 424 * GRAVITY * (points[head, 1] - points[foot, 1])) for foot, head in outline.columns]
    width = np.maximum(-dx, 0)
    down, moment = sum(w for _, w in posts) - fy.sum(), sum(at * w for at, w in posts) - x @ fy + y @ fx
    even, slope = np.linalg.solve([[width.sum(), width @ x], [width @ x, width @ x**2]], [down, moment])
    fy += width * (even + slope * x)

    def tie(*nodes, stiffness, freedom):
        ops.uniaxialMaterial("Elastic", tag := next(tags), stiffness)
        ops.element("zeroLength", tag, *nodes, "-mat", tag, "-dir", freedom)

    for node, point in enumerate(points.tolist()):
        ops.node(node, *point)
    for i, (start, end) in enumerate(outline.elements.tolist()):
        ops.element("elasticBeamColumn", i, start, end, EA[i], 1.0, EI[i], 1)
        ops.uniaxialMaterial("Elastic", material := next(tags), 1e-6 * spring * length[i], 0.0, spring * length[i] / 2)
        for node in (start, end):
            ops.load(node, fx[i] / 2, fy[i] / 2, 0.0)
            ops.node(far_node := next(tags), *(points[node] + np.array([-dy[i], dx[i]]) / length[i]))
            ops.fix(far_node, 1, 1, 1)
            ops.element("Truss", far_node, node, far_node, 1.0, material)
    for n, (foot, head) in enumerate(outline.columns):
        ops.node(count + n, *points[head])
        ops.element("elasticBeamColumn", count + n, foot, count + n, COLUMN.axial, 1.0, COLUMN.bending, 1)
        ops.eleLoad("-ele", count + n, "-type", "-beamUniform", 0.0, -424 * GRAVITY)
        for freedom, stiffness in enumerate((device.shear, math.inf, device.rotational), start=1):
            tie(count + n, head, stiffness=min(stiffness, 1e14), freedom=freedom)
    opensees_statics.analyse(ops, 1e-10, 60)
    forces = np.array([ops.eleResponse(i, "localForce") for i in range(count + len(posts))])
    opened = [np.subtract(ops.nodeDisp(head), ops.nodeDisp(count + n)) for n, (_, head) in enumerate(outline.columns)]
    return forces[:count], forces[count:], np.array(opened)


@pytest.mark.parametrize(
    ("shape", "device"),
    [(LEVEL, Device(4.4e6, 0)), (PAIR, Device()), (PAIR, Device(0, 0)), (PAIR, Device(1.5e6, 3.8e7))],
    ids=["three circles, isolator", "unequal, no device", "unequal, roller", "unequal, bearing"],
)
def test_columns_and_devices_agree_with_opensees(shape, device):
    outline, found = solved(shape, STATION, device, 2e7, EARTH)
    lining, columns, opened = opensees(shape, subdivide(shape, outline, 3), device, 2e7)
    ours, peak = found.response, abs(lining[:, 2]).max()
    assert ours.moment[:, 0] == pytest.approx(-lining[::3, 2], abs=0.005 * peak)
    assert ours.axial.mean(axis=1) == pytest.approx(lining[1::3, 0], abs=0.005 * lining[:, 0].max())
    assert ours.shear.mean(axis=1) == pytest.approx(lining[1::3, 1], abs=0.01 * abs(lining[:, 1]).max())
    for column, theirs, (slip, _, turn) in zip(ours.columns, columns, opened, strict=True):
        assert (column.axial + column.weight, column.axial) == pytest.approx((theirs[0], -theirs[3]), rel=0.001)
        moments = column.foot_moment, column.head_moment, column.shear
        assert moments == pytest.approx((-theirs[2], theirs[5], theirs[1]), abs=0.002 * peak)
        assert (column.device_displacement, column.device_rotation) == pytest.approx((slip, turn), rel=0.02, abs=1e-6)


@pytest.mark.parametrize("device", [Device(0, 0), Device(2e6, 0)], ids=["roller", "isolator"])
def test_a_device_on_a_plate_that_turns_agrees_with_a_second_frame(device):
    """Taken as a pendulum from head to foot, the column on a roller would give over twice this factor."""
    shape, pressures = Shape(PAIR.circles, 18), Pressures(260e3, 0.0, (0.0, 1.0), (160e3, 240e3))
    members = Members(Rigidity(5.2e9, 6.7e7), column=Rigidity(1.1e10, 1.7e8))
    outline, found = solved(shape, members, device, 3e6, pressures, second_order=True)
    factors, linings, columns = zip(
        *(buckled_and_bent(outline, members, device, 3e6, pressures, plate) for plate in ("lining", "column")),
        strict=True,
    )
    assert found.buckling_factor == pytest.approx(min(factors), rel=0.01)
    peak = np.abs(linings).max()
    assert abs(found.response.moment[:, 0]) == pytest.approx(np.abs(linings).max(axis=0), abs=0.01 * peak)
    assert abs(found.response.columns[0].foot_moment) == pytest.approx(np.abs(columns).max(), abs=0.01 * peak)


def test_a_ring_that_shrinks_clear_of_the_ground_buckles_as_a_free_one():
    even = Pressures(500e3, 0.0, (0.0, 1.0), (500e3, 500e3))
    _, found = solved(RING, Members(Rigidity(5.2e9, 4.2e7)), Device(), 1e7, even)
    assert found.buckling_factor == pytest.approx(3 * 4.2e7 / 4**3 / 500e3, rel=0.01)


def test_loads_balance_and_weigh_what_lies_over_any_shape():
    random = np.random.default_rng(20)
    for _ in range(10):
        a, b = random.uniform(3, 5, 2)
        shape = Shape((Circle(0, a), Circle(random.uniform(0.7, 0.95) * (a + b), b)), 20, 1.0)
        outline = divide(shape, 0.25)
        loads = permanent_loads(
            outline, STATION, Pressures(2e5, 2e4, (0, 0.3, 0.3, 1), tuple(random.uniform(1e5, 3e5, 4)))
        )
        (x, y), (fx, fy) = outline.points.T, loads.nodal(outline).T
        assert [fx.sum(), fy.sum(), x @ fy - y @ fx] == pytest.approx([0, 0, 0], abs=1e-4)
        assert 2e5 < np.mean(loads.reaction) < 2e5 + 2e4 * max(a, b)


def test_the_area_under_water_of_a_circle():
    outline = divide(RING, 0.1)
    areas = [submerged_area(outline, 0.2, level) for level in (0, 19, 30)]
    assert areas == pytest.approx([math.pi * 4.2**2, math.pi * 4.2**2 / 2, 0], rel=1e-3, abs=1e-9)
