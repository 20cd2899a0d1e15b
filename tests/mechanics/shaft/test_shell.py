import math
from dataclasses import replace

import numpy as np
import opensees_shell
import pytest
from pytest import approx

from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.shaft.envelope import enclosing, outlying
from liningcalc.mechanics.shaft.polygon import JointSprings, PolygonRing
from liningcalc.mechanics.shaft.shell.convergence import LIMITS, settle
from liningcalc.mechanics.shaft.shell.faces import design_bending, design_shear
from liningcalc.mechanics.shaft.shell.forces import Sections, read_forces
from liningcalc.mechanics.shaft.shell.model import Course, Prop, Shell
from liningcalc.trace.units import unit
from liningcalc.validation.chapters.shell import problem
from liningcalc.validation.chapters.shell.chapter import OPENSEES

E, P, DQ = 30e9, 600e3, 60e3


def shell(R, h, courses, panels=90, sides=(1, 1), joint=None, nu=0.2, slab=None):
    return Shell(PolygonRing(R, panels, sides, E * h, E * h**3 / 12, joint), h, E, nu, courses, slab)


def forces_of(model, direction=0.0):
    moved = model.solve(turns := np.array([direction]))
    return read_forces(model, model.solve(turns, moved) if model.slab else moved)


def test_a_tank_pinned_at_its_base_follows_the_closed_form_all_the_way_up():
    R, h, H = 12.0, 1.0, 30.0
    found = forces_of(shell(R, h, [Course((0.0, H), (0.0, P))], panels=180, slab=Prop(H))).vertical
    x = (beta := (3 * (1 - 0.2**2) / (R * h) ** 2) ** 0.25) * (H - found.depths)
    w = P * R**2 / (E * h) * (found.depths / H - np.exp(-x) * np.cos(x))
    moment, shear = P / (2 * beta**2) * np.exp(-x) * np.sin(x), P / (2 * beta) * np.exp(-x) * (np.sin(x) - np.cos(x))
    for ours, exact in ((found.inward, w), (found.moment, moment), (found.shear, shear)):
        assert ours[0, 0] == approx(exact, abs=0.01 * np.abs(exact).max())


@pytest.mark.parametrize("h", [2.0, 0.01])
def test_a_free_cylinder_ovals_as_a_ring_does_however_thin(h):
    R = 10.0
    found = forces_of(
        shell(R, h, [Course((0.0, 2 * math.sqrt(R * h)), (0.0, 0.0), uneven=(1.0, 1.0))], nu=0.0)
    ).vertical
    ovalling = 2 * np.mean(found.inward[:, 0, 0] * np.cos(2 * found.angles))
    assert ovalling == approx(R**4 / (E * h**3) + R**2 / (6 * E * h), rel=0.005)


@pytest.mark.parametrize(
    ("panels", "sides", "joint"),
    [(16, (3, 1), JointSprings(2e9, 5e8, 1e9)), (9, (2, 2), JointSprings(1e9, 1e9, 2e9)), (6, (3, 1), None)],
)
def test_a_wall_that_is_the_same_at_every_depth_is_the_ring(panels, sides, joint):
    model = shell(12.0, 1.2, [Course((0.0, 3.0), (P, P), uneven=(DQ, DQ), outside=8e7)], panels, sides, joint, nu=0.0)
    found, ring = forces_of(replace(model, refinement=2), 0.2), model.ring.solve(P, DQ, 0.2, 8e7)
    for name in ("moment", "thrust", "shear"):
        ours, theirs = getattr(found.hoop, name), getattr(ring.wall, name)
        assert (ours.min(), ours.max()) == approx((theirs.min(), theirs.max()), abs=0.01 * np.abs(theirs).max())
        ours, theirs = getattr(found.joints, name)[:, 0, 1], getattr(ring.joints, name)
        assert ours == approx(
            theirs[np.searchsorted(ring.joints.angles, found.joints.angles)], abs=0.01 * np.abs(theirs).max()
        )
    assert np.abs(found.vertical.twisting).max() < 1e-3 * np.abs(found.hoop.moment).max()


@pytest.mark.parametrize("panels", [16, 9])
def test_to_second_order_it_is_the_ring_too(panels):
    course, joint = Course((0.0, 2.0), (P, P), uneven=(DQ, DQ), outside=2e6), JointSprings(4e8, 4e8, 1e9)
    model = replace(shell(12.0, 0.65, [course], panels, (3, 3), joint, nu=0.0), second_order=1.0)
    first = model.ring.solve(P / (P + DQ), DQ / (P + DQ), 0.2, 2e6)
    ring, ours = model.ring.solve_to_second_order(P, DQ, 0.2, 2e6, first).joints, forces_of(model, 0.2).joints
    assert np.abs(ring.moment - (P + DQ) * first.joints.moment).max() > 0.1 * np.abs(ring.moment).max()
    assert ours.moment[:, 0, 0] == approx(ring.moment[: len(ours.angles)], abs=0.02 * np.abs(ring.moment).max())


def test_a_free_cylinder_buckles_at_3d_over_r3():
    def under(share):
        p = share * 3 * E * 0.5**3 / 12 / 10**3
        model = shell(10.0, 0.5, [Course((0.0, 2.0), (p, p), uneven=(p / 1000, p / 1000))], nu=0.0)
        return forces_of(replace(model, second_order=1.0)).hoop, p / 1000 * 10**2 / 4

    found, first_order = under(0.8)
    assert 2 * np.mean(found.moment[:, 0, 0] * np.cos(2 * found.angles)) == approx(first_order / 0.2, rel=0.02)
    with pytest.raises(NoSolution, match="unstable"):
        under(1.05)


def test_a_propped_toe_that_cannot_warp_makes_the_wall_a_cantilever():
    R, H = 10.0, 4.0
    model = shell(R, 0.05, [Course((0.0, H), (0.0, 0.0), uneven=(DQ, DQ))], nu=0.0, slab=Prop(H))
    found = forces_of(replace(model, under_toe=1e14)).vertical
    assert 2 * np.mean(found.thrust[:, 0, -1] * np.cos(2 * found.angles)) * R / 4 == approx(
        -0.75 * DQ * H**2 / 2, rel=0.01
    )


def test_a_load_that_varies_with_depth_is_carried_by_vertical_thrust():
    """The load balances itself over the height, so a thin wall spans it as a beam does, with no help from its rings."""
    R, h, H = 10.0, 0.1, 6.0
    courses = [Course((0.0, H / 2), (0.0, 0.0), uneven=(-DQ, DQ)), Course((H / 2, H), (0.0, 0.0), uneven=(DQ, -DQ))]
    found = forces_of(shell(R, h, courses, panels=180, nu=0.0)).vertical
    at = np.argmin(np.abs(found.depths - H / 2))
    thrust, moment = (2 * np.mean(each[:, 0, at] * np.cos(2 * found.angles)) for each in (found.thrust, found.moment))
    # The load is Δq/2·cos 2θ inward and −Δq/2·sin 2θ round the wall, which work together as 3Δq/4. The beam's
    # moment under that triangle is qH²/24, and warping gives the thrust an arm of R/4.
    assert moment + thrust * R / 4 == approx(0.75 * DQ * H**2 / 24, rel=0.01)


def test_every_field_is_that_of_opensees_and_the_manual_has_its_values():
    theirs = opensees_shell.solve(problem.SHAFT, problem.DIRECTION, per_side=4)
    for name, ours in problem.fields().items():
        peak = np.abs(theirs[name]).max()
        assert np.sqrt(np.mean((ours - theirs[name]) ** 2)) < 0.04 * peak, name
        assert np.abs(ours).max() == approx(peak, rel=0.05), name
    for name, stored in OPENSEES.items():
        digits, symbol = stored.split()
        assert np.abs(theirs[name]).max() == approx(float(digits) * unit(symbol).factor, rel=1e-3), name


def test_a_clamped_wall_whose_joints_slip_gets_a_mesh_on_which_its_shear_has_settled():
    courses, clamp = [Course((0.0, 4.0), (P, P), uneven=(1e5, 1e5))], Prop(4.0, holds_rotation=True)
    settled = settle(shell(7.0, 1.0, courses, 12, (2, 2), JointSprings(1e8, 1e8, 3e8), slab=clamp))
    assert settled.shell.refinement == 2
    assert settled.changes["shear"] < LIMITS["shear"]


def point(**forces):
    names = ("moment", "thrust", "shear", "cross_moment", "cross_thrust", "cross_shear", "twisting", "in_plane", "edge")
    given = {name: np.atleast_1d(np.asarray(forces.get(name, 0.0), dtype=float)) for name in (*names, "inward")}
    return Sections(angles=None, directions=None, depths=None, **given)


def test_twisting_alone_follows_wood_and_armer():
    moment, _ = design_bending(point(moment=100, cross_moment=50, twisting=-30), 1.2)
    assert moment.max() == approx(130)


@pytest.mark.parametrize(("across", "pull"), [(-500, 200), (100, 200), (4000, 200**2 / 4000)])
def test_in_plane_shear_alone_follows_nielsen(across, pull):
    _, thrust = design_bending(point(thrust=-70, cross_thrust=across, in_plane=200), 1.2)
    assert (thrust.min(), thrust.max()) == approx((-70 - pull, -70 + 200))


def test_bars_for_the_design_forces_leave_no_tension_in_either_layers_concrete():
    h, (M, N, Mc, Nc, Mt, Nt) = 1.5, np.random.default_rng(1).normal(size=(6, 2000))
    hoop = point(moment=M, thrust=N, cross_moment=Mc, cross_thrust=Nc, twisting=Mt, in_plane=Nt)
    vertical = replace(hoop, moment=Mc, thrust=Nc, cross_moment=M, cross_thrust=N)
    for side in (1, -1):
        left = []
        for each in (hoop, vertical):
            moment, thrust = design_bending(each, h)
            in_bars = np.maximum(side * moment - thrust / 2, 0).max(axis=0)
            left.append(each.thrust / 2 - side * each.moment + in_bars)
        assert np.min(left) > -1e-9
        assert np.min(left[0] * left[1] - (Nt / 2 + side * Mt) ** 2) > -1e-9


def test_the_greater_shear_takes_the_resultant_and_an_edge_adds_its_twisting():
    found = design_shear(point(shear=[-4, 3, 4], cross_shear=[3, 4, 0], twisting=[9, 9, -3], edge=[0, 0, 0.5]))
    assert found == approx([5, 3, 5.5])


@pytest.mark.parametrize("seed", range(3))
def test_the_sieve_keeps_every_corner(seed):
    forces = np.random.default_rng(seed).normal(size=(3, 5000))
    kept = outlying(*forces)
    assert len(kept) < 500
    assert set(enclosing(*forces)) <= set(kept)
