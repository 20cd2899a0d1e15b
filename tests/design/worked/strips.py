"""Sections summed over thin strips, in N and mm. Nothing here comes from the program.

Depths run from the outer face. Compression is positive, and so is a moment that stretches the inner face.
"""

import numpy as np
from scipy.optimize import brentq


def between(top, bottom, count=2000):
    """The middles of the strips, and their thickness."""
    return top + (np.arange(count) + 0.5) * (bottom - top) / count, (bottom - top) / count


def elastic(b, h, bars, M, N, n=15):
    """The greatest concrete stress, and each bar's tension. `bars` are areas and depths. Concrete takes no tension."""
    areas, depths = np.reshape(bars, (-1, 2)).T
    middles, thickness = between(0, h)
    arms = np.array([np.ones(len(middles) + len(depths)), h / 2 - np.concatenate([middles, depths])])
    pressed = np.ones(len(middles))
    for _ in range(60):
        weights = np.concatenate([b * thickness * pressed, n * areas])
        mean, slope = np.linalg.solve((arms * weights) @ arms.T, [N, M])
        before, pressed = pressed, np.where(mean + slope * (h / 2 - middles) > 0, 1, 1e-12)
        if (before == pressed).all():
            break
    return max(mean + abs(slope) * h / 2, 0), -n * (mean + slope * (h / 2 - depths))


def compression_zone(b, h, peak, face_strain, x):
    """M about mid-depth and N of the parabola and plateau, with the outer face compressed."""
    middles, thickness = between(0, min(x, h))
    r = np.minimum(face_strain * (1 - middles / x) / 0.002, 1)
    forces = peak * r * (2 - r) * b * thickness
    return np.array([forces @ (h / 2 - middles), forces.sum()])


def curve_constants(strength):
    """k1 and the ultimate strain."""
    return min(1 - 0.003 * strength, 0.85), float(np.clip((155 - strength) / 30000, 0.0025, 0.0035))


def reinforced(b, h, bars, strength, concrete_factor, yield_stress, x):
    """M and N with the outer face at its ultimate strain."""
    k_1, ultimate = curve_constants(strength)
    areas, depths = np.transpose(bars)
    forces = areas * np.clip(2e5 * ultimate * (1 - depths / x), -yield_stress, yield_stress)
    concrete = compression_zone(b, h, k_1 * strength / concrete_factor, ultimate, x)
    return concrete + np.array([forces @ (h / 2 - depths), forces.sum()])


def pure_bending(*section):
    return reinforced(*section, brentq(lambda x: reinforced(*section, x)[1], 1e-3, section[1]))[0]


def fibrous(b, h, peak, fibres, face_strain, x):
    """M and N with a uniform tension over all the depth beyond the neutral axis."""
    tension = fibres * b * max(h - x, 0)
    return compression_zone(b, h, peak, face_strain, x) + np.array([tension * ((x + h) / 2 - h / 2), -tension])


def specimen_fibres(b, h, span, load, strength):
    """The uniform tension with which a beam cracked to 0.7h carries its third-point load."""
    k_1, ultimate = curve_constants(strength)

    def balanced(strain):
        return compression_zone(b, h, k_1 * strength, strain, 0.3 * h)[1] / (0.7 * b * h)

    def excess(strain):
        return fibrous(b, h, k_1 * strength, balanced(strain), strain, 0.3 * h)[0] - load / 2 * span / 3

    return balanced(brentq(excess, 1e-7, ultimate, xtol=1e-14))
