import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid
from scipy.sparse.linalg import spsolve
from second_station_model import station_peaks

from liningcalc.mechanics.seismic.free_field import Site, Stratum
from liningcalc.mechanics.seismic.ground import assemble_ground
from liningcalc.mechanics.seismic.members import Device, Members, Rigidity, column_element
from liningcalc.mechanics.seismic.mesh import GroundMesh
from liningcalc.mechanics.seismic.model import Model
from liningcalc.mechanics.seismic.outline import Circle, Outline, Shape
from liningcalc.mechanics.seismic.peaks import peaks
from liningcalc.mechanics.seismic.triangulation import triangulate

TF = 9806.65
IRON, STEEL = 1.7e7 * TF, 2.1e7 * TF
MEMBERS = Members(
    Rigidity(IRON * 0.031, IRON * 0.00025),
    (Rigidity(IRON * 0.051, IRON * 0.00065), Rigidity(IRON * 0.086, IRON * 0.0046)),
    Rigidity(STEEL * 0.054, STEEL * 0.00084),
)
STATION = Shape((Circle(-5.9, 4), Circle(0, 4), Circle(5.9, 4)), 19, 1.5)
SITES = {
    "H": Site((Stratum(28, 1700, 6940 * TF, 0.48),), 10.69),
    "S": Site((Stratum(28, 1500, 2200 * TF, 0.49),), 8.60),
}
LAYERED = Site((Stratum(6, 1500, 2e7, 0.49), Stratum(12, 1900, 9e7, 0.3), Stratum(10, 1700, 5e7, 0.45)), 7.0)


@cache
def station(ground):
    return Model(SITES[ground], STATION, MEMBERS, 0.25, 140)


def test_free_field_of_uniform_ground_is_the_first_mode():
    depth = np.linspace(0, 28, 8)
    omega = math.pi / 2 * math.sqrt(6940 * TF / 1700) / 28
    assert SITES["H"].displacement(depth) == pytest.approx(10.69 / omega**2 * np.cos(math.pi * depth / 56), abs=1e-12)


def test_free_field_of_layered_ground_agrees_with_quadrature():
    depth = np.linspace(0, 28, 56001)
    layers = [LAYERED.strata[index] for index in np.searchsorted([6, 18], depth)]
    stress = cumulative_trapezoid([s.density for s in layers] * LAYERED.acceleration(depth), depth, initial=0)
    slip = cumulative_trapezoid(stress / [s.shear_modulus for s in layers], depth, initial=0)
    assert LAYERED.displacement(depth) == pytest.approx(slip[-1] - slip, abs=1e-5)


def test_ground_without_a_tunnel_gives_the_free_field():
    points = np.array([(x, -z) for x in range(0, 41, 4) for z in range(0, 29, 2)], dtype=float)
    triangles = triangulate(points, np.empty((0, 2), dtype=int))
    none = np.empty((0, 2))
    stratum = np.searchsorted([6, 18], -points[triangles, 1].mean(axis=1))
    ground = assemble_ground(
        GroundMesh(points, triangles, stratum, Outline(none, none, none, none, (), (), none)), LAYERED
    )
    count = len(ground.nodes)
    free = np.setdiff1d(np.arange(2 * count), [*ground.base, *(ground.base + count), *(ground.sides + count)])
    moved = np.zeros(2 * count)
    moved[free] = spsolve(ground.stiffness[free][:, free], ground.inertia(LAYERED)[free])
    expected = LAYERED.displacement(-ground.nodes[:, 1])
    assert moved == pytest.approx(np.concatenate([expected, np.zeros(count)]), abs=2e-4 * expected.max())


@pytest.mark.parametrize(("poisson", "thickness"), [(0.3, 0.3), (0.49, 0.3), (0.49999, 0.3), (0.45, 0.1), (0.45, 0.8)])
def test_deep_circle_agrees_with_the_continuum_solution_in_shear(poisson, thickness):
    """The bonded ring in an infinite plane, in terms of its compressibility and flexibility ratios."""
    radius, shear_modulus, density, depth = 3.0, 6e7, 1800, 3000
    section = Rigidity(3e10 * thickness, 3e10 * thickness**3 / 12)
    site = Site((Stratum(depth, density, shear_modulus, poisson),), 1.0)
    model = Model(site, Shape((Circle(0, radius),), depth / 2), Members(section), radius / 16, depth)
    response = model.respond(Device())

    stress = density * 2 * depth / math.pi * math.sin(math.pi / 4)
    c = 2 * shear_modulus * radius / (section.axial * (1 - 2 * poisson))
    f = shear_modulus * radius**3 / (3 * section.bending)
    divisor = f * (3 - 2 * poisson + (1 - 2 * poisson) * c) + c * (1 - 2 * poisson) * (2.5 - 3 * poisson)
    factor = 4 * (1 - poisson) / (divisor + 6 - 8 * poisson) * stress * radius
    thrust, moment = factor * (f + (0.5 - poisson) * c + 2), factor * radius * (1 + (0.5 - poisson) * c)

    # The top leans right, so at 45° the ring bulges outwards and lies along the compressed diagonal.
    angle = model.outline.angles
    assert response.axial == pytest.approx(thrust * np.sin(2 * angle), abs=0.02 * thrust)
    assert response.moment == pytest.approx(-moment * np.sin(2 * angle), abs=0.02 * moment)
    assert response.shear == pytest.approx(-2 * moment / radius * np.cos(2 * angle), abs=0.1 * moment / radius)


@pytest.mark.parametrize(
    ("ground", "stiffness", "drift"),
    [
        *zip("HHHHH", [None, 0, 150, 450, 900], [4.55, 5.43, 5.32, 5.24, 5.19], strict=True),
        *zip("SSSSS", [None, 0, 150, 450, 900], [8.29, 11.93, 11.05, 10.69, 10.50], strict=True),
    ],
)
def test_kaneko_table_6_column_drifts(ground, stiffness, drift):
    response = station(ground).respond(Device() if stiffness is None else Device(stiffness * TF, 0))
    assert [100 * column.drift for column in response.columns] == pytest.approx([drift, drift], rel=0.06)


@pytest.mark.parametrize("device", [Device(), Device(0, 0), Device(4e6, 0), Device(4e6, 1e8), Device(0, 1e8)])
def test_joints_and_base_are_in_equilibrium_and_springs_obey_their_law(device):
    shape = Shape((Circle(-5, 3), Circle(0, 4.5), Circle(6.5, 3.5)), 17, 1.0)
    model = Model(LAYERED, shape, MEMBERS, 0.2, 100)
    response = model.respond(device)
    assert response.base_shear == pytest.approx(model.inertia, rel=1e-8)
    scale = abs(response.moment).max()
    for (foot, head), column in zip(model.outline.columns, response.columns, strict=True):
        jump = response.moment[:, 0] - np.roll(response.moment[:, 1], 1)
        assert [jump[head], jump[foot]] == pytest.approx([column.head_moment, -column.foot_moment], abs=0.01 * scale)
        assert column.head_moment - column.foot_moment == pytest.approx(column.shear * column.height)
        if math.isfinite(device.shear):
            assert column.shear == pytest.approx(device.shear * column.device_displacement)
            assert column.head_moment == pytest.approx(device.rotational * column.device_rotation)


def test_a_symmetric_station_responds_antisymmetrically():
    left, right = station("H").respond(Device(450 * TF, 11700 * TF)).columns
    assert replace(right, axial=-right.axial).__dict__ == pytest.approx(left.__dict__, rel=5e-3)


def test_column_stiffness_is_that_of_a_fixed_or_pinned_beam():
    section, sway = Rigidity(5e9, 2e8), (3, 3)
    assert column_element(4, section, Device()).stiffness[sway] == pytest.approx(12 * 2e8 / 4**3)
    assert column_element(4, section, Device(math.inf, 0)).stiffness[sway] == pytest.approx(3 * 2e8 / 4**3)
    assert column_element(4, section, Device(1e6, 0)).stiffness[sway] == pytest.approx(1 / (4**3 / 6e8 + 1e-6))


@pytest.mark.parametrize("level", [15, 14.996, 15.001, 16.29, 18.99, 23.004])
def test_a_boundary_between_equal_layers_changes_nothing_even_where_it_grazes_the_lining(level):
    layer = SITES["S"].strata[0]
    site = Site((replace(layer, thickness=level), replace(layer, thickness=28 - level)), 8.60)
    split, whole = Model(site, STATION, MEMBERS, 0.25, 140).respond(Device()), station("S").respond(Device())
    for force in ("axial", "shear", "moment"):
        assert abs(getattr(split, force)).max() == pytest.approx(abs(getattr(whole, force)).max(), rel=0.01)


def test_the_shear_peak_at_a_sharp_layer_boundary_is_resolved():
    site = Site((Stratum(21, 1800, 7e7, 0.49), Stratum(9, 1800, 9e6, 0.49)), 5.0)
    ring, members = Shape((Circle(0, 4),), 19), Members(Rigidity(6e9, 2e7))
    usual, fine = (abs(Model(site, ring, members, size, 60).respond(Device()).shear).max() for size in (0.25, 0.1))
    assert usual == pytest.approx(fine, rel=0.02)


def test_a_column_is_drawn_from_its_foot_to_the_underside_of_its_device():
    column = station("H").respond(Device(450 * TF, 0)).columns[0]
    along = np.linspace(0, 1, 101)
    sway = column.sway(along)
    assert sway[[0, -1]] == pytest.approx([0, column.drift - column.device_displacement])
    curvature = np.diff(sway, 2) / (column.height / 100) ** 2
    assert -MEMBERS.column.bending * curvature == pytest.approx(column.foot_moment * (1 - along[1:-1]), rel=1e-5)


@pytest.mark.parametrize("is_level", [False, True], ids=["cornered and weightless", "level, with inertia"])
def test_a_second_model_gives_the_same_forces(is_level):
    shape, members = STATION, MEMBERS
    if is_level:
        shape = replace(STATION, level_heights=(2 * math.sqrt(4**2 - 2.95**2),) * 2)
        sections = (MEMBERS.segment, *MEMBERS.haunch)
        segment, *haunch = (replace(each, mass=7250 * each.axial / IRON) for each in sections)
        members = Members(segment, tuple(haunch), replace(MEMBERS.column, mass=7850 * 0.054))
    model = Model(SITES["H"], shape, members, 0.25, 140)
    for device, theirs in zip((Device(), Device(450 * TF, 0)), station_peaks(is_level, is_level), strict=True):
        response = model.respond(device)
        # The second model gives the lining's mean N along each side, and as Q the mean slope of its M.
        lengths = np.linalg.norm(np.diff(model.outline.points[model.outline.elements], axis=1), axis=2)
        middles = {"axial": response.axial.mean(axis=1), "shear": np.diff(response.moment) / lengths}
        middles = {name: values.repeat(2).reshape(-1, 2) for name, values in middles.items()}
        assert peaks(model.outline, replace(response, **middles)) == pytest.approx(theirs, rel=0.03)


def test_under_a_roller_a_column_is_a_cantilever_that_carries_its_own_inertia():
    model = Model(SITES["H"], STATION, replace(MEMBERS, column=replace(MEMBERS.column, mass=424)), 0.5, 60)
    column, k, half = model.respond(Device(0, 0)).columns[0], math.pi / 56, math.sqrt(4**2 - 2.95**2)
    foot, head = k * (19 + half), k * (19 - half)
    force = 424 * 10.69 * (math.sin(foot) - math.sin(head)) / k
    moment = 424 * 10.69 * ((math.cos(head) - math.cos(foot)) / k - 2 * half * math.sin(head)) / k
    assert (column.shear, column.inertia, column.foot_moment) == pytest.approx((0, force, -moment))


def test_a_couple_on_a_column_end_is_shared_by_the_two_wings_beside_it():
    model = Model(SITES["S"], STATION, MEMBERS, 0.5, 60)
    moment = model.under_couples().moment
    for node in np.ravel(model.outline.columns):
        assert 1 <= moment[node - 1, 1] + moment[node, 0] < 1.15
