import math
import random

import numpy as np
import pytest

from liningcalc.mechanics.seismic.mesh import mesh_ground
from liningcalc.mechanics.seismic.outline import Circle, Shape, divide, meeting_point
from liningcalc.mechanics.seismic.triangulation import triangulate, turn

STATION = Shape((Circle(-5.9, 4), Circle(0, 4), Circle(5.9, 4)), 19, 1.5)
COLUMN_HEAD = 19 - math.sqrt(4**2 - 2.95**2)


def assert_layers_followed(mesh, bottoms, size):
    """No triangle reaches into another layer by more than the step to a lining node that a boundary may take."""
    depths = -mesh.points[mesh.triangles, 1]
    tops = np.concatenate([[0], bottoms[:-1]])
    assert (depths.min(axis=1) >= tops[mesh.stratum] - 0.11 * size).all()
    assert (depths.max(axis=1) <= bottoms[mesh.stratum] + 0.11 * size).all()


def test_circles_of_radius_3_and_4_whose_centres_are_5_apart_meet_at_a_right_angle():
    assert meeting_point(Circle(1, 3), Circle(6, 4)) == pytest.approx((1 + 9 / 5, 12 / 5))


def test_columns_stand_upright_and_every_haunch_has_its_length():
    outline = divide(STATION, 0.25)
    ends = outline.points[np.array(outline.columns)]
    assert ends[..., 0] == pytest.approx(np.array([[-2.95, -2.95], [2.95, 2.95]]))
    assert ends[:, 1, 1] == pytest.approx([-COLUMN_HEAD] * 2)
    assert 4 * np.diff(outline.angles)[outline.in_haunch].sum() == pytest.approx(8 * 1.5)


def test_an_edge_that_delaunay_would_not_choose_is_put_in():
    points = np.array([[0, 0], [5, -0.1], [10, 0], [5, 0.1]])
    triangles = triangulate(points, np.array([[0, 1], [1, 2], [2, 3], [3, 0], [0, 2]]))
    assert sorted(triangles.tolist()) == [[0, 1, 2], [0, 2, 3]]


def test_triangles_are_well_shaped():
    mesh = mesh_ground(STATION, np.array([10.0, 18.0, 28.0]), 0.25, 140)
    corners = mesh.points[mesh.triangles]
    squares = ((corners - np.roll(corners, 1, axis=1)) ** 2).sum(axis=(1, 2))
    quality = 4 * math.sqrt(3) * mesh.areas / squares
    assert quality.min() > 0.4
    assert quality.mean() > 0.85


@pytest.mark.parametrize("level", [15, 23, 19, COLUMN_HEAD], ids=["crown", "invert", "springline", "column head"])
@pytest.mark.parametrize("gap", [0, 1e-9, 1e-4, -1e-4, 0.004, -0.004, 0.03, -0.03])
def test_a_layer_boundary_may_graze_the_lining(level, gap):
    bottoms = np.array([level + gap, 28])
    assert_layers_followed(mesh_ground(STATION, bottoms, 0.5, 30), bottoms, 0.5)


@pytest.mark.parametrize("seed", range(40))
def test_any_tunnel_in_any_layers_is_meshed_without_gaps(seed):
    draw = random.Random(seed)
    circles = [Circle(draw.uniform(-9, 9), draw.uniform(2, 6))]
    for _ in range(draw.randrange(3)):
        last, radius = circles[-1], draw.uniform(2, 6)
        distance = max(last.radius, radius) + draw.uniform(0.05, 0.97) * min(last.radius, radius)
        circles.append(Circle(last.offset + distance, radius))
    largest = max(circle.radius for circle in circles)
    shape = Shape(tuple(circles), largest + draw.choice([0.1, 2, 20]), draw.choice([0, 0.4]))
    base = shape.axis_depth + largest + draw.choice([0.1, 2, 20])
    bottoms = np.array(sorted({round(draw.uniform(0.1, base - 0.1), 1) for _ in range(draw.randrange(9))} | {base}))
    mesh = mesh_ground(shape, bottoms, 0.4, 2 * base)
    assert_layers_followed(mesh, bottoms, 0.4)
    assert (turn(*mesh.points[mesh.triangles.T]) > 0).all()
    edges = {frozenset(edge) for t in mesh.triangles.tolist() for edge in (t[:2], t[1:], t[::2])}
    assert len(mesh.points) - len(edges) + len(mesh.triangles) == 0, "Euler's formula for a region with one hole"


def test_rounding_error_does_not_change_the_mesh():
    """Another machine's last digits must give the same triangles, or its report would not verify."""
    meshes = []
    for nudge in (1, 1 + 1e-14, 1 - 1e-13):
        shape = Shape(tuple(Circle(c.offset * nudge, c.radius / nudge) for c in STATION.circles), 19 * nudge, 1.5)
        meshes.append(mesh_ground(shape, np.array([7, 18, 28]) * nudge, 0.25, 140).triangles.tolist())
    assert meshes[0] == meshes[1] == meshes[2]
