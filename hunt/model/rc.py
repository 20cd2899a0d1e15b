"""A rectangular reinforced section, by allowable stress and by limit state."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from hunt.design import Table
from hunt.model import concrete, cracked
from hunt.model.common import Array, Forces, Ways, along_ray, as_list, worst
from hunt.units import MPA

FACTORS = {
    **{"concrete": 1.3, "steel": 1.0, "member_bending": 1.1, "member_compression": 1.3},
    **{"member_concrete_shear": 1.3, "member_stirrup_shear": 1.1, "structure": 1.1},
}
# SD490 has no tabled value. Ours is generous, so that no cautious default can be above it.
ALLOWABLE_REBAR = {"SD295": 180 * MPA, "SD345": 200 * MPA, "SD390": 220 * MPA, "SD490": 290 * MPA}


class Layer(NamedTuple):
    side: int  # the sign of the moment that stretches it
    cover: float
    area: float
    diameter: float
    spacing: float


def allowables(table: Table) -> Table:
    strength = table["concrete"]["strength"]
    defaults = {
        "concrete": concrete.allowable_stress(strength),
        "rebar": ALLOWABLE_REBAR[table.get("rebar_grade", "SD345")],
        "shear": concrete.tensile_strength(strength),  # generous too
        "modular_ratio": 15,
        "short_term_increase": 1.5,
    }
    return defaults | table.get("allowable", {})


class Section:
    """Its forces are for the whole width."""

    def __init__(self, table: Table, width: float, shear_width: float | None = None) -> None:
        self.table, self.b, self.h, self.web = table, width, table["thickness"], shear_width or width
        self.strength = table["concrete"]["strength"]
        self.factors = FACTORS | table.get("limit_state", {})
        self.fyd = int(table["rebar_grade"][2:]) * MPA / self.factors["steel"]
        self.Es = table.get("rebar_modulus", 2e8)
        self.layers = []
        for side, key in ((1, "inner_bars"), (-1, "outer_bars")):
            for row in as_list(table.get(key)):
                count, size, area = concrete.bars(row["bars"], width)
                spacing = max(row.get("spacing", 0), width / count)
                self.layers.append(Layer(side, row["centre_cover"], area, size / 1000, spacing))

    def check(self, forces: Forces, role: str) -> Ways:
        """The role is "ultimate", "service", or "short" for a short-term load in service."""
        design, found = self.table.get("design", "allowable"), []
        if design != "allowable":
            found.append({"interaction": self._interaction(forces), "shear": self._shear(forces)})
        if role != "ultimate":
            found.append(self._in_service(forces, role, design != "limit-state"))
        return worst(*found)

    def _depth(self, layer: Layer, side: int) -> float:
        return self.h - layer.cover if layer.side == side else layer.cover

    def _in_service(self, forces: Forces, role: str, by_stress: bool) -> Ways:
        allowed, found = allowables(self.table), {}
        steel = [(self._depth(layer, 1), layer.area) for layer in self.layers]
        in_concrete, in_bars = cracked.stresses(self.b, self.h, steel, allowed["modular_ratio"], forces.M, forces.N)
        if by_stress:
            increase = allowed["short_term_increase"] if role == "short" else 1
            d, _ = self._tension_steel(forces.M)
            kept = np.minimum(self._thrust_factor(forces), 1) if forces.N.min() < 0 else 1
            found["concrete"] = in_concrete / (allowed["concrete"] * increase)
            found["rebar"] = np.abs(in_bars) / (allowed["rebar"] * increase)
            found["shear_stress"] = np.abs(forces.Q) / (self.web * d * 7 / 8) / (allowed["shear"] * increase * kept)
        if role == "service" and "width_limit" in self.table.get("crack", {}):
            found["crack_width"] = self._crack_width(in_bars) / self.table["crack"]["width_limit"]
        return worst(found)

    def _crack_width(self, in_bars: Array) -> float:
        count = (in_bars > 0).sum(axis=0)
        k = 1.1 * (15 / (self.strength / MPA + 20) + 0.7) * 5 * (count + 2) / (7 * count + 8)
        shrinkage, widest = self.table["crack"].get("shrinkage_strain", 150e-6), 0.0
        for layer, stress in zip(self.layers, in_bars, strict=True):
            if layer.cover == min(other.cover for other in self.layers if other.side == layer.side):
                length = 4 * (layer.cover - layer.diameter / 2) + 0.7 * (layer.spacing - layer.diameter)
                widest = max(widest, np.max(k * length * (stress / self.Es + shrinkage) * (stress > 0)))
        return widest

    @cached_property
    def _curves(self) -> dict[int, tuple[Array, Array]]:
        """The ultimate moment and thrust for each sign, from all in tension to all in compression."""
        x = self.h * np.concatenate([[1e-7], np.geomspace(2e-3, 4, 160), [8, 30, 1e4]])
        strain = concrete.ultimate_strain(self.strength)
        peak = self.b * concrete.peak_stress(self.strength, self.factors["concrete"])
        force, moment = concrete.block(strain, x, self.h)
        curves = {}
        for side in (1, -1):
            N, M = peak * force, peak * moment
            for layer in self.layers:
                d = self._depth(layer, side)
                in_bars = layer.area * np.clip(self.Es * strain * (1 - d / x), -self.fyd, self.fyd)
                N, M = N + in_bars, M + in_bars * (self.h / 2 - d)
            curves[side] = side * M, N
        return curves

    def _interaction(self, forces: Forces) -> Array:
        M, N = (np.concatenate(values) for values in zip(*self._curves.values(), strict=True))
        bending = along_ray(M, N, forces.M, forces.N, self.h) * self.factors["member_bending"]
        squash = self.b * self.h * concrete.peak_stress(self.strength, self.factors["concrete"])
        squash += self.fyd * sum(layer.area for layer in self.layers)
        return self.factors["structure"] * np.maximum(bending, forces.N / squash * self.factors["member_compression"])

    def _tension_steel(self, M: Array) -> tuple[Array, Array]:
        """The effective depth and the area of the bars at the face in tension, or of the others if it has none."""
        values = []
        for side in (1, -1):
            layers = [layer for layer in self.layers if layer.side == side] or self.layers
            area = sum(layer.area for layer in layers)
            values.append([[self.h - sum(layer.area * layer.cover for layer in layers) / area], [area]])
        d, area = np.where(M >= 0, *values)
        return d, area

    def _thrust_factor(self, forces: Forces) -> Array:
        pure = [abs(np.interp(0, N, M)) for M, N in self._curves.values()]
        ratio = forces.N * self.h / 6 / np.where(forces.M >= 0, *pure)
        return np.clip(1 + np.where(ratio > 0, 2, 4) * ratio, 1e-9, 2)

    def _shear(self, forces: Forces) -> Array:
        d, area = self._tension_steel(forces.M)
        fcd = self.strength / MPA / self.factors["concrete"]
        stress = min(0.2 * fcd ** (1 / 3), 0.72) * MPA * self._thrust_factor(forces)
        stress *= np.minimum(d**-0.25, 1.5) * np.minimum(np.cbrt(100 * area / (self.web * d)), 1.5)
        capacity = stress * self.web * d / self.factors["member_concrete_shear"]
        if ties := self.table.get("stirrups"):
            fwyd = min(int(ties.get("grade", self.table["rebar_grade"])[2:]) * MPA / self.factors["steel"], 400 * MPA)
            crossed = d / 1.15 / ties["spacing"]
            crossed = np.where(ties["spacing"] > d / 2 + 1e-9, np.floor(crossed + 1e-6), crossed)
            capacity += crossed * concrete.bars(ties["bars"], self.b)[2] * fwyd / self.factors["member_stirrup_shear"]
        return self.factors["structure"] * np.abs(forces.Q) / capacity
