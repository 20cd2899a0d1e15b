"""A ring of uniform section on radial ground springs all round."""

import math
from copy import copy
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.frame import FrameSolution
from liningcalc.mechanics.ring_frame import Bedding, RingFrame
from liningcalc.mechanics.ring_loads import Hydrostatic, RingLoads

__all__ = ["MESH_TOLERANCE", "MOST_ELEMENTS", "Hydrostatic", "RingLoads", "RingSolution", "mesh_change", "solve_ring"]

MESH_TOLERANCE = 0.005
MOST_ELEMENTS = 2880
MOST_ROUNDS = 200


@dataclass(frozen=True)
class RingSolution:
    """Values at the nodes, clockwise from the crown."""

    angles: Floats
    moment: Floats
    thrust: Floats
    shear: Floats
    radial: Floats  # outward
    tangential: Floats  # clockwise
    ground_pressure: Floats  # pushing on the ring
    ground_shear: Floats  # anticlockwise on the ring
    iterations: int
    force_residual: float
    mesh_change: float  # from the solution on half as many elements, to first order
    sway: Floats  # the pressures that stand for second-order effects: inward, and anticlockwise

    @property
    def reactions(self) -> Floats:
        """All that presses on the ring besides its loads: inward, and anticlockwise."""
        return np.array([self.ground_pressure, self.ground_shear]) + self.sway


def mesh_change(fine: tuple[Floats, Floats], coarse: tuple[Floats, Floats], gyration: float) -> float:
    """The greatest change of (moment, thrust) at the same points, relative to the peak of each.

    A moment that stresses the section by under about 2 % of what the thrust does is measured against that level.
    """
    thrust = float(np.abs(fine[1]).max())
    peaks = max(float(np.abs(fine[0]).max()), 0.01 * gyration * thrust), thrust
    return max(
        float(np.abs(new - old).max()) / peak if peak else 0.0
        for new, old, peak in zip(fine, coarse, peaks, strict=True)
    )


def solve_ring(
    radius: float,
    axial_stiffness: float,
    bending_stiffness: float,
    loads: RingLoads,
    passive_spring: float,
    active_ratio: float,
    *,
    self_weight_reaction: bool = True,
    tangential_spring: float = 0.0,
    elements: int = 360,
    second_order: bool = False,
) -> RingSolution:
    """Solve on an even number of `elements`, doubled until halving them changes the forces by 0.5 % at most.

    Raises NoSolution with a reason of the frame's, "unstable", or "mesh" if the finest mesh is still too coarse.
    """
    bedding = Bedding(passive_spring, active_ratio * passive_spring, tangential_spring, self_weight_reaction)
    ring, solution, iterations, change = _first_order(
        radius, axial_stiffness, bending_stiffness, loads, bedding, elements
    )
    if second_order:
        solution = _to_second_order(ring := copy(ring), solution, loads, bedding)
    _, (shear, thrust) = ring.shear_and_thrust(solution, loads)
    return RingSolution(
        ring.angles, solution.moment[:, 0], thrust, shear, *ring.resolved(solution.displacements),
        *ring.ground_pressures(solution), iterations, solution.residual, change, ring.sway_pressures,
    )  # fmt: skip


@lru_cache(maxsize=1)  # a combination is solved to first order, and then again to second
def _first_order(
    radius: float, axial_stiffness: float, bending_stiffness: float, loads: RingLoads, bedding: Bedding, elements: int
) -> tuple[RingFrame, FrameSolution, int, float]:
    """On a mesh that is fine enough, with the iterations taken and the change from the mesh before."""
    gyration = math.sqrt(bending_stiffness / axial_stiffness)
    count, iterations = elements // 2, 0
    coarse, guess = None, None
    while True:
        ring = RingFrame(radius, axial_stiffness, bending_stiffness, np.linspace(0, 2 * np.pi, count + 1)[:-1])
        solution = ring.solve(loads, bedding, guess=guess)
        iterations += solution.iterations
        moment, thrust = solution.moment[:, 0], ring.shear_and_thrust(solution, loads)[1][1]
        change = math.inf if coarse is None else mesh_change((moment[::2], thrust[::2]), coarse, gyration)
        if change <= MESH_TOLERANCE:
            return ring, solution, iterations, change
        if coarse is not None and 2 * count > MOST_ELEMENTS:
            raise NoSolution("mesh")
        stretch = solution.spring_stretch[0]
        guess = np.column_stack([stretch, stretch + stretch[ring.next]]).ravel()
        count, coarse = 2 * count, (moment, thrust)


def _to_second_order(ring: RingFrame, solution: FrameSolution, loads: RingLoads, bedding: Bedding) -> FrameSolution:
    for _ in range(MOST_ROUNDS):
        if ring.follow_deformation(solution):
            return solution
        solution = ring.solve(loads, bedding, guess=solution.spring_stretch[0])
    raise NoSolution("unstable")
