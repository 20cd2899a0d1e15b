"""Solutions that share no code and no formula with the product. All are in newtons and metres."""

import math

import numpy as np
from scipy.integrate import solve_ivp


def ovalling_in_ground(E: float, nu: float, R: float, EA: float, EI: float, P: float, slips: bool) -> dict[str, float]:
    """The amplitudes of a ring in an elastic plane under a far stress P·cos 2θ, from Michell's and Flügge's equations.

    The unknowns are the ground's two constants, the ring's u and v, and the contact stresses; tension is positive.
    """
    G, kappa, bend, stretch = E / (2 * (1 + nu)), 3 - 4 * nu, EI / R**4, EA / R**2
    equations: list[tuple[list[float], float]] = [
        ([-6, -4, 0, 0, -1, 0], P),
        ([-6, -2, 0, 0, 0, -1], -P),
        ([2, kappa + 1, -2 * G / R, 0, 0, 0], P),
        ([0, 0, 0, 0, 0, 1], 0) if slips else ([2, 1 - kappa, 0, -2 * G / R, 0, 0], -P),
        ([0, 0, stretch + 9 * bend, 2 * stretch, -1, 0], 0),
        ([0, 0, 2 * stretch, 4 * stretch, 0, -1], 0),
    ]
    _, _, u, v, sigma, tau = np.linalg.solve([row for row, _ in equations], [side for _, side in equations])
    moment, thrust = -3 * EI * u / R**2, EA * (u + 2 * v) / R - 3 * EI * u / R**3
    return {"pressure": -sigma, "shear_stress": tau, "radial": -u, "tangential": v, "thrust": thrust, "moment": moment}


def ring_in_sheared_ground(G: float, nu: float, R: float, EA: float, EI: float, tau: float) -> tuple[float, float]:
    """The greatest thrust and moment: pure shear is the same ovalling, turned by 45°."""
    amplitudes = ovalling_in_ground(2 * G * (1 + nu), nu, R, EA, EI, tau, slips=False)
    return amplitudes["thrust"], amplitudes["moment"]


def moment_on_springs(R: float, EA: float, EI: float, radial: float, tangential: float, P: float) -> float:
    """The crown moment of a ring on linear springs, whose vertical pressure is 2P above its horizontal."""
    bend, stretch = EI / R**4, EA / R**2
    coupled = 2 * stretch + 8 * bend
    stiffness = [[stretch + 16 * bend + radial, coupled], [coupled, 4 * stretch + 4 * bend + tangential]]
    u, v = np.linalg.solve(stiffness, [-P, P])
    return float(-bend * R**2 * (4 * u + 2 * v))


def arching_pressure(surcharge: float, half_width: float, slices: list[tuple[float, float, float]]) -> float:
    """Terzaghi's dσ/dz = γ − σ·tan φ/B integrated down slices of (thickness, γ, φ in degrees)."""

    def slope(_: float, stress: float, weight: float, friction: float) -> float:
        return weight - stress * math.tan(math.radians(friction)) / half_width

    stress = surcharge
    for thickness, *soil in slices:
        stress = solve_ivp(slope, (0, thickness), [stress], args=soil, rtol=1e-11, atol=1e-6).y[0, -1]
    return float(stress)


def splint_beam(EI: float, L: float, k_s: float, k_b: float) -> tuple[float, float]:
    """The bolts' share of the moment and the joint's spring, from Mito et al.'s eqs. (1) and (3) to (8) as a system.

    The unknowns are the key's shear, the bolts' moment and the rotation of the wing's root, under a unit moment.
    """
    equations = [
        [1 / k_s + L**3 / (3 * EI), L**2 / (2 * EI), -L],
        [L**2 / (2 * EI), 1 / k_b + L / EI, -2],
        [L, 2, 0],
    ]
    share = float(np.linalg.solve(equations, [0, 0, 1])[1])
    return share, k_b / share
