"""A ring of uniform section on radial ground springs all round."""

import math
from dataclasses import dataclass

import numpy as np

from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.ring_frame import Bedding, RingFrame
from liningcalc.mechanics.ring_loads import Hydrostatic, RingLoads

__all__ = ["MESH_TOLERANCE", "MOST_ELEMENTS", "Hydrostatic", "RingLoads", "RingSolution", "mesh_change", "solve_ring"]

MESH_TOLERANCE = 0.005
MOST_ELEMENTS = 2880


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
    mesh_change: float  # from the solution on half as many elements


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
) -> RingSolution:
    """Solve on an even number of `elements`, doubled until halving them changes the forces by 0.5 % at most.

    Raises NoSolution with a reason of the frame's, or "mesh" if the finest mesh is still too coarse.
    """
    bedding = Bedding(passive_spring, active_ratio * passive_spring, tangential_spring, self_weight_reaction)
    gyration = math.sqrt(bending_stiffness / axial_stiffness)
    count, iterations = elements // 2, 0
    coarse, guess = None, None
    while True:
        ring = RingFrame(radius, axial_stiffness, bending_stiffness, np.linspace(0, 2 * np.pi, count + 1)[:-1])
        solution = ring.solve(loads, bedding, guess=guess)
        iterations += solution.iterations
        moment = solution.moment[:, 0]
        _, (shear, thrust) = ring.shear_and_thrust(solution, loads)
        change = math.inf if coarse is None else mesh_change((moment[::2], thrust[::2]), coarse, gyration)
        if change <= MESH_TOLERANCE:
            radial, tangential = ring.resolved(solution.displacements)
            ground = ring.ground_pressures(solution)
            return RingSolution(
                ring.angles, moment, thrust, shear, radial, tangential, *ground, iterations, solution.residual, change
            )
        if coarse is not None and 2 * count > MOST_ELEMENTS:
            raise NoSolution("mesh")
        stretch = solution.spring_stretch[0]
        guess = np.column_stack([stretch, stretch + stretch[ring.next]]).ravel()
        count, coarse = 2 * count, (moment, thrust)
