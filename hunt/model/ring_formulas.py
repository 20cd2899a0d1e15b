"""The conventional method and the elastic continuum, from statics and Fourier series round the ring."""

import numpy as np

from hunt.model.common import Array, Forces
from hunt.model.ring import Ring, buckling_pressures
from hunt.model.ring_loads import FINE, Loads

POINTS = 120
THETA = 2 * np.pi * np.arange(POINTS) / POINTS
WAVES = np.arange(2.0, POINTS // 2 + 1)
_FINE = 2 * np.pi * (np.arange(6 * POINTS) + 0.5) / (6 * POINTS)
_SIN, _COS = np.sin(_FINE), np.cos(_FINE)


def _free_ring(R: float, fx: Array, fy: Array) -> Forces:
    """Under balanced loads per length of arc: cut at the crown, then closed so that M has no wave below the second."""
    step = 2 * np.pi * R / len(_FINE)
    Fx, Fy, T = (np.r_[0, np.cumsum(f * step)][:-1:6] for f in (fx, fy, R * (_SIN * fy - _COS * fx)))
    s, c = np.sin(THETA), np.cos(THETA)
    M = R * (s * Fy - c * Fx) - T
    a, b = 2 * (M * c).mean() / R, 2 * (M * s).mean() / R
    Fx, Fy = Fx + a, Fy - b
    return Forces(M - M.mean() - R * (a * c + b * s), Fx * c - Fy * s, Fx * s + Fy * c)


def _projected(R: float, vertical: float, side: Array | float, weight: float) -> Forces:
    return _free_ring(R, -side * _SIN, -np.where(_COS > 0, vertical, vertical + np.pi * weight) * _COS - weight)


def _sum(*sets: Forces) -> Forces:
    return Forces(*np.sum(sets, axis=0))


def _by_wave(forces: Forces, R: float, factors: Array) -> Forces:
    """Scale each wave of bending, as a radial pressure would."""
    M, Q = (np.fft.irfft(np.fft.rfft(values) * np.r_[1, 1, factors]) for values in (forces.M, forces.Q))
    return Forces(M, forces.N - (M - forces.M) / R, Q)


def _second_order(forces: Forces, ring: Ring, EI: float, loads: Loads) -> Forces:
    """The least growth that any ground can give, since these springs also pull."""
    return _by_wave(
        forces, ring.R, 1 / np.maximum(1 - loads.mean / buckling_pressures(EI, ring.R, ring.k, WAVES), 0.05)
    )


def conventional(ring: Ring, loads: Loads) -> Forces:
    R, EI = ring.R, ring.EI * ring.analysis.get("rigidity_ratio", 1)
    top, bottom = loads.trapezoid
    sag = np.pi * loads.weight * ring.analysis.get("self_weight_reaction", False)
    # The only further load that the method takes is water inside, whose weight shows in how its pressure grows.
    further = loads.further + np.zeros((2, len(FINE)))
    sag -= 4 * np.pi * (further[0] * np.sin(FINE) * np.cos(FINE)).mean()
    spread = max(2 * loads.vertical - top - bottom + sag, 0) * R**4 / (24 * (EI + 0.0454 * ring.k * R**4))
    side = top + (bottom - top) * (1 - _COS) / 2 + ring.k * spread * np.maximum(1 - np.sqrt(2) * np.abs(_COS), 0)
    filled = _free_ring(R, *further.reshape(2, len(_FINE), -1).mean(axis=2))
    return _second_order(_sum(_projected(R, loads.vertical, side, loads.weight), filled), ring, EI, loads)


def continuum(ring: Ring, loads: Loads) -> Forces:
    """Kimura's eqs. (3) and (4), with the growth of side pressure on springs that also pull."""
    R, nu = ring.lining["outer_diameter"] / 2, ring.analysis["poisson_ratio"]
    ground = ring.analysis["ground_modulus"] * ring.ground_factor
    ground *= (1 - ring.lining.get("poisson_ratio", 0.2) ** 2) / (1 - nu**2)
    C, F, m = ground * R / ring.EA, ground * R**3 / ring.EI, 1 - nu
    a0 = (C * F * m - (1 - 2 * nu) * (C + F)) / (C + F + C * F * m)
    if ring.analysis["interface"] == "no-slip":
        top = -12 - 3 * m * C + m * F + m * m * F * C
        b2 = top / (12 * (4 * nu - 3) + m * (2 * nu - 3) * F - 3 * m * (5 - 6 * nu) * C - m * m * F * C)
        a2 = b2 * (12 - m * (2 * nu - 1) * (F - 3 * C) - m * m * F * C) / (-2 * top)
        thrust, moment = 1 + 2 * a2, (1 - 2 * a2 + 2 * b2) / 2
    else:
        thrust = moment = 1 - 2 * (F * m + 3 * (1 - 2 * nu)) / (2 * F * m + 6 * (5 - 6 * nu))
    half, c, s = (loads.vertical - loads.side.mean()) / 2, np.cos(2 * THETA), np.sin(2 * THETA)
    N = R * (loads.mean * (1 - a0) - half * thrust * c)
    parts = [Forces(half * R**2 * moment * c, N, -2 * half * R * moment * s)]
    if ring.analysis.get("add_self_weight", True):
        parts.append(_projected(ring.R, 0, 0, loads.weight))
    top, bottom = loads.trapezoid
    gradient = _projected(ring.R, 0, (top - bottom) / 2 * _COS, 0)
    parts.append(_by_wave(gradient, ring.R, 1 / (1 + ring.k * ring.R**4 / (ring.EI * (WAVES**2 - 1) ** 2))))
    return _second_order(_sum(*parts), ring, ring.EI, loads)
