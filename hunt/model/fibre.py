"""Steel-fibre concrete by Kito et al.: a uniform tension over a crack of at most 0.7 of the depth."""

import numpy as np
from scipy.stats import t as student

from hunt.design import Table
from hunt.model import concrete
from hunt.model.common import Array, Forces, Ways, along_ray, bisect, worst
from hunt.model.tables import columns

_COMPLETED = {
    **{"concrete_compression": 1.3, "concrete_tension": 1.3, "member_bending": 1.15, "member_compression": 1.3},
    **{"self_weight": 1.05, "vertical_earth": 1.1, "horizontal_earth": 1.1, "water": 1.0},
    **{"ground_reaction": 1.0, "analysis": 1.0, "structure": 1.1},
}
_FACTORS = {
    "completed": _COMPLETED,
    "stripping": _COMPLETED | {"vertical_earth": 1.0, "horizontal_earth": 1.0, "structure": 1.0},
    "service": dict.fromkeys(_COMPLETED, 1.0),
}
# The mean stress of the compression zone, and its moment about the face, against the strain at the face.
_STRAINS = np.concatenate([[0], np.geomspace(1e-7, 0.0035, 400)])
_MEAN, _ABOUT_MIDDLE = concrete.block(_STRAINS, np.ones(len(_STRAINS)), 1)
_ABOUT_FACE = _MEAN / 2 - _ABOUT_MIDDLE


def factors(case: Table, stage: str) -> Table:
    return _FACTORS[stage] | case.get("factors", {}).get(stage, {})


def _state(N: Array | float, x: Array | float, h: float, peak: float, tension: Array | float) -> tuple[Array, Array]:
    """The moment and the face strain at which a compression zone of depth x <= h carries the thrust."""
    pull = tension * (h - x)
    mean = (N + pull) / (peak * x)
    moment = peak * x * (mean * h / 2 - x * np.interp(mean, _MEAN, _ABOUT_FACE) * np.maximum(mean / _MEAN[-1], 1))
    return moment + pull * x / 2, np.interp(mean, _MEAN, _STRAINS)


class Section:
    """One age of the concrete, per metre."""

    def __init__(self, table: Table, is_young: bool, files: dict[str, str]) -> None:
        self.table, self.h, self.test = table, table["thickness"], table["beam_test"]
        self.mix = table["stripping"] if is_young else table["concrete"]
        self.strength = self.mix["strength"]
        load = self.mix.get("beam_test_load") if is_young else self.test.get("load")
        size = min(0.53 / self.h ** (1 / 3), 1)
        if abs(self.test["height"] - 0.15) > 1e-6:
            size = min((self.test["height"] / self.h) ** (1 / 3), 1)
        size = table.get("size_factor", size)
        if load:
            self.fibres = size * self._carrying(load)
        else:
            curves = [columns(files[c["file"]]) for c in self.mix.get("beam_test_curves") or self.test["curves"]]
            own, lining = (self._carrying(self._load(curves, h)) for h in (self.test["height"], self.h))
            self.fibres = min(size * own, lining)

    def _load(self, curves: list[Table], depth: float) -> float:
        opening = 0.7 * depth * concrete.ultimate_strain(self.strength) * 0.7 / 0.3
        at = opening * self.test["span"] / (6 * self.test["height"])
        loads = np.array([np.interp(at, curve["deflection"], curve["load"]) for curve in curves])
        rule, n = self.test.get("characteristic", "student"), len(loads)
        if rule in ("minimum", "mean"):
            return loads.min() if rule == "minimum" else loads.mean()
        k = 1.645 if rule == "normal" else student.ppf(0.95, n - 1) * np.sqrt(1 + 1 / n)
        return max(loads.mean() - k * loads.std(ddof=1), 1e-6)

    def _carrying(self, load: float) -> float:
        h, peak = self.test["height"], concrete.peak_stress(self.strength)
        moment, tension = load * self.test["span"] / 6 / self.test["width"], 1.0
        for _ in range(5):  # the lever arm hardly moves, so this settles at once
            tension *= moment / _state(0.0, 0.3 * h, h, peak, tension)[0]
        return tension

    def _strengths(self, factors: Table) -> tuple[float, float]:
        peak = concrete.peak_stress(self.strength, factors["concrete_compression"])
        return peak, self.fibres / factors["concrete_tension"]

    def _cracked(self, M: Array, N: Array, factors: Table) -> tuple[Array, Array]:
        """The depth in compression, and the strain at the other face."""
        h, strengths = self.h, self._strengths(factors)
        x = bisect(lambda x: _state(N, x, h, *strengths)[0] < np.abs(M), np.full(len(M), 0.3 * h), h, 16)
        return x, _state(N, x, h, *strengths)[1] * (h - x) / x

    def check_strength(self, forces: Forces, factors: Table) -> Ways:
        h, (peak, tension) = self.h, self._strengths(factors)
        M, N, Q = forces.times(factors["structure"] * factors["analysis"])
        ultimate = concrete.ultimate_strain(self.strength)
        x = h * np.concatenate([[1e4, 30], np.geomspace(8, 0.3, 90), np.full(60, 0.3)])
        strain = ultimate * np.concatenate([np.ones(92), np.geomspace(0.97, 1e-3, 60)])
        force, moment = concrete.block(strain, x, h)
        pull = tension * np.maximum(h - x, 0)
        curve_M, curve_N = peak * moment + pull * x / 2, peak * force - pull
        bending = along_ray(np.r_[curve_M, -curve_M], np.r_[curve_N, curve_N], np.abs(M), N, h)
        used = np.maximum(bending * factors["member_bending"], N / (peak * h) * factors["member_compression"])
        shear, normal = 1.5 * np.abs(Q) / self._cracked(M, N, factors)[0], N / h
        allowed = self.mix.get("tensile_strength", concrete.tensile_strength(self.strength))
        principal = (np.hypot(normal / 2, shear) - normal / 2) * factors["concrete_tension"]
        return worst({"interaction": np.where(N < 0, np.inf, used), "shear": principal / allowed})

    def check_cracks(self, forces: Forces, factors: Table) -> Ways:
        if "crack_opening_limit" not in self.table:
            return {}
        M, N, _ = forces.times(factors["structure"] * factors["analysis"] * factors["member_bending"])
        elastic = (6 * np.abs(M) / self.h**2 - N / self.h) / self.mix["elastic_modulus"]
        is_cracked = elastic > self.table.get("cracking_strain", 100e-6)
        opening = 0.7 * self.h * self._cracked(M, N, factors)[1] * is_cracked
        return worst({"crack_opening": opening / self.table["crack_opening_limit"]})
