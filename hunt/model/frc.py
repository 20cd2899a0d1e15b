"""Fibre concrete by the Model Code's laws, summed over thin strips."""

from functools import cached_property

import numpy as np

from hunt.design import Table
from hunt.model import concrete
from hunt.model.common import Array, Forces, Ways, along_ray, as_list, bisect, worst
from hunt.model.rc import Layer
from hunt.units import MPA

FACTORS = {"concrete": 1.5, "fibres": 1.5, "steel": 1.15, "long_term": 0.85}


class Section:
    """Its forces are for the whole width. Strains are positive in compression."""

    def __init__(self, table: Table, width: float) -> None:
        self.table, self.b, self.h, self.fibres = table, width, table["thickness"], table["fibres"]
        self.factors, self.fck = FACTORS | table.get("limit_state", {}), table["concrete"]["strength"]
        self.fcd = self.factors["long_term"] * self.fck / self.factors["concrete"]
        f = self.fck / MPA
        self.fctm = MPA * (0.3 * f ** (2 / 3) if f <= 50 else 2.12 * np.log(1.8 + f / 10))
        self.fr1, self.fr3 = (self.fibres[key] / self.fibres.get("orientation_factor", 1) for key in ("fr1", "fr3"))
        self.fyk, self.Es = int(table.get("rebar_grade", "SD0")[2:]) * MPA, table.get("rebar_modulus", 2e8)
        self.fyd, self.limit = self.fyk / self.factors["steel"], self.fibres.get("ultimate_strain", 0.01)
        self.layers = []
        for side, key in ((1, "inner_bars"), (-1, "outer_bars")):
            for row in as_list(table.get(key)):
                count, size, area = concrete.bars(row["bars"], width)
                self.layers.append(Layer(side, row["centre_cover"], area, size / 1000, width / count))
        # From mid-depth towards the inner face.
        self.bars = np.array([each.side * (self.h / 2 - each.cover) for each in self.layers])
        self.areas = np.array([each.area for each in self.layers])

    def residual(self, opening: float) -> float:
        return max(np.interp(opening, (0, 2.5e-3), (0.45 * self.fr1, 0.5 * self.fr3 - 0.2 * self.fr1)), 0)

    @property
    def design_tension(self) -> Array:
        """At zero strain and at the limit."""
        is_plastic = self.fibres.get("law", "plastic") == "plastic"
        ends = [self.fr3 / 3] * 2 if is_plastic else [self.residual(0), self.residual(self.h * self.limit)]
        return np.array(ends) / self.factors["fibres"]

    @cached_property
    def curve(self) -> tuple[Array, Array]:
        f, (peak, crush, power) = self.fck / MPA, (0.002, 0.0035, 2.0)
        if f > 50:
            crush, power = (2.6 + 35 * (0.9 - f / 100) ** 4) / 1e3, 1.4 + 23.4 * (0.9 - f / 100) ** 4
            peak = min((2 + 0.085 * (f - 50) ** 0.53) / 1e3, crush)
        falling = np.r_[np.linspace(crush, 0, 120), -np.geomspace(1e-5, self.limit, 120)]
        near, far = np.r_[0 * falling + crush, falling], np.r_[falling, 0 * falling - self.limit]
        y = self.h * ((np.arange(1500) + 0.5) / 1500 - 0.5)
        found = []
        for side in (1, -1):
            mean, slope = (near + far)[:, None] / 2, side * (far - near)[:, None] / self.h
            strain = mean + slope * y
            pressed = self.fcd * (1 - np.clip(1 - strain / peak, 0, 1) ** power)
            stress = np.where(strain > 0, pressed, -np.interp(-strain, (0, self.limit), self.design_tension))
            steel = self.areas * np.clip(self.Es * (mean + slope * self.bars), -self.fyd, self.fyd)
            area = self.b * self.h / len(y)
            found.append((-area * stress @ y - steel @ self.bars, area * stress.sum(axis=1) + steel.sum(axis=1)))
        return np.r_[found[0][0], found[1][0][::-1]], np.r_[found[0][1], found[1][1][::-1]]

    def interaction(self, M: Array, N: Array) -> Array:
        """Softening folds the curve near pure tension, so every side is tried, and the farthest counts."""
        curve_M, curve_N = self.curve
        if len(M) > 50:
            return along_ray(curve_M, curve_N, M, N, self.h)
        turn = curve_M * N[:, None] - curve_N * M[:, None]
        dM, dN = np.diff(curve_M), np.diff(curve_N)
        with np.errstate(all="ignore"):
            used = (N[:, None] * dM - M[:, None] * dN) / (curve_N[:-1] * dM - curve_M[:-1] * dN)
        return np.where((turn[:, :-1] * turn[:, 1:] <= 0) & (used > 0), used, np.inf).min(axis=1)

    def shear_capacity(self, side: int, N: Array) -> Array:
        own, fibres, mean = (
            [each for each in self.layers if each.side == side],
            self.residual(1.5e-3),
            N / (self.b * self.h),
        )
        if not own:
            limit = fibres / self.factors["fibres"]
            tau = bisect(lambda tau: np.hypot(mean / 2, tau) - mean / 2 > limit, 0 * N, 0 * N + self.fck)
            return tau * self.b * self.h / 1.5
        area = sum(each.area for each in own)
        d = self.h - sum(each.area * each.cover for each in own) / area
        k, f = min(1 + (0.2 / d) ** 0.5, 2), self.fck / MPA
        gain = 100 * min(area / (self.b * d), 0.02) * (1 + 7.5 * fibres / (0.7 * self.fctm)) * f
        v = MPA * max(0.18 / self.factors["concrete"] * k * np.cbrt(gain), 0.035 * (k**3 * f) ** 0.5)
        return np.maximum(v + 0.15 * np.minimum(mean, 0.2 * self.fcd), 1e-6) * self.b * d

    def premises(self) -> Ways:
        given = self.fibres
        found = {"at_wide_cracks": 0.5 * given["fr1"] / given["fr3"]}
        # With no test, the least that the limit of proportionality can be is the tensile strength.
        return found | {"after_cracking": 0.4 * given.get("fl", 0.7 * self.fctm) / given["fr1"]}

    def check_strength(self, forces: Forces) -> Ways:
        M, N, Q = forces
        capacity = np.where(M >= 0, self.shear_capacity(1, N), self.shear_capacity(-1, N))
        pulled = np.maximum(-N, 0) / max(self.fyd * self.areas.sum(), 1e-9)
        return worst({"interaction": self.interaction(M, N), "shear": np.abs(Q) / capacity, "net_tension": pulled})

    def _plane(self, M: Array, N: Array) -> tuple[Array, Array]:
        """The strain at mid-depth and its slope, by Newton's method from the uncracked section."""
        E, y = self.table["concrete"]["elastic_modulus"], self.h * ((np.arange(400) + 0.5) / 400 - 0.5)
        places, area = np.r_[y, self.bars], self.b * self.h / len(y)
        stiffness, floor = (
            np.r_[0 * y + E * area, self.Es * self.areas],
            np.r_[0 * y - self.residual(0) / E, -np.inf + self.bars],
        )
        basis, plane = np.c_[np.ones_like(places), places], np.zeros((len(M), 2))
        for _ in range(60):
            strain = plane @ basis.T
            lacking = np.c_[N, -M] - (stiffness * np.maximum(strain, floor)) @ basis
            tangent = np.einsum(
                "ps,si,sj->pij", stiffness * np.where(strain > floor, 1, 1e-7), basis, basis, optimize=True
            )
            plane += (step := np.linalg.solve(tangent, lacking[..., None])[..., 0])
            if np.abs(step * (1, self.h)).max() < 1e-10:
                break
        return plane[:, 0], plane[:, 1]

    def check_service(self, forces: Forces, is_short: bool) -> Ways:
        if len(forces.M) > 60:  # only points on the outline of the cloud can govern
            turns = np.linspace(0, 2 * np.pi, 48, endpoint=False)[:, None]
            kept = np.unique((np.cos(turns) * forces.M * 4 / self.h + np.sin(turns) * forces.N).argmax(axis=1))
            forces = Forces(*(values[kept] for values in forces))
        (mean, slope), E = self._plane(forces.M, forces.N), self.table["concrete"]["elastic_modulus"]
        found = {"concrete": E * (mean + np.abs(slope) * self.h / 2) / (0.6 * self.fck)}
        if self.layers:
            found["rebar"] = self.Es * np.abs(mean[:, None] + slope[:, None] * self.bars) / (0.8 * self.fyk)
        if limit := self.table.get("crack", {}).get("width_limit"):
            found["crack_width"] = np.array([self._width(side, mean, slope, is_short) for side in (1, -1)]) / limit
        return worst(found)

    def _width(self, side: int, mean: Array, slope: Array, is_short: bool) -> Array:
        face, other = (-(mean + sign * side * slope * self.h / 2) for sign in (1, -1))
        own = [each for each in self.layers if each.side == side]
        if not own:
            return np.maximum(face, 0) * self.h
        row = min(own, key=lambda each: each.cover)
        stress = -self.Es * (mean + side * slope * (self.h / 2 - row.cover))
        cracked = self.h * np.clip(face / np.maximum(face - other, 1e-12), 1e-6, 1)
        rho = row.area / (self.b * np.minimum(2.5 * row.cover, cracked / np.where(other > 0, 2, 3)))
        lost = max(self.fctm - self.residual(0) / 0.7, 0)
        length = row.cover - row.diameter / 2 + lost * row.diameter / (7.2 * self.fctm * rho)
        first = np.minimum(lost * (1 / rho + self.Es / self.table["concrete"]["elastic_modulus"]), stress)
        shrinkage = 0 if is_short else self.table["crack"].get("shrinkage_strain", 150e-6)
        width = 2 * length * ((stress - (0.6 if is_short else 0.4) * first) / self.Es + shrinkage)
        return np.where(face > 0, np.where(stress > 0, width, face * self.h), 0)
