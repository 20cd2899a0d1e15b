"""The acceleration of layered ground: the cosine profile of Kaneko et al., and the first mode."""

import numpy as np
from scipy.linalg import eigh_tridiagonal

from hunt.design import Table
from hunt.model.common import Array
from hunt.model.soil import Soil
from hunt.units import GRAVITY


def density_and_modulus(ground: Table, z: Array) -> tuple[Array, Array]:
    soil = Soil(ground, None)
    speeds = [
        layer.get("shear_wave_velocity") or {"sand": 80, "clay": 100}[layer["soil"]] * layer["n_value"] ** (1 / 3)
        for layer in soil.layers
    ]
    density = soil.value("unit_weight", z) / GRAVITY
    return density, density * np.array(speeds)[soil.index(z)] ** 2


def _velocity(spectrum: str | list[Table], period: float) -> float:
    points = [(0.1, 0.08), (0.7, 1)] if isinstance(spectrum, str) else [(p["period"], p["velocity"]) for p in spectrum]
    return np.exp(np.interp(np.log(period), *np.log(points).T))


def profiles(case: Table, depths: Array) -> list[Array]:
    H, motion, slices = case["ground"]["base_depth"], case["motion"], 2000
    z, h = np.linspace(0, H, slices + 1), H / slices
    density, G = density_and_modulus(case["ground"], z[:-1] + h / 2)
    mass, k = h * (density + np.r_[0, density[:-1]]) / 2, G / h
    diagonal, beside = (k + np.r_[0, k[:-1]]) / mass, -k[:-1] / np.sqrt(mass[:-1] * mass[1:])
    (square,), vector = eigh_tridiagonal(diagonal, beside, select="i", select_range=(0, 0))
    mode = vector[:, 0] / np.sqrt(mass)
    mode, omega, period = mode / mode[0], np.sqrt(square), 4 * np.sum(h / np.sqrt(G / density))
    if "spectrum" in motion:
        cosine = 8 * _velocity(motion["spectrum"], period) / period
        first = (mass @ mode) / (mass @ mode**2) * omega * _velocity(motion["spectrum"], 2 * np.pi / omega)
    else:
        cosine = first = motion["surface_acceleration"]
    return [cosine * np.cos(np.pi * depths / (2 * H)), first * np.interp(depths, z, np.r_[mode, 0])]
