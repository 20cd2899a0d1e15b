"""Joints between diaphragm wall panels, by Iwanami et al."""

from dataclasses import dataclass

import numpy as np

from hunt.design import Table
from hunt.model import concrete, cracked
from hunt.model.common import Array, Forces, Ways, worst
from hunt.units import MPA

PEAK_MOMENT = np.exp(-np.pi / 4) * np.sin(np.pi / 4)  # of a beam on an elastic bed, over Q/β


@dataclass(frozen=True)
class Dowels:
    count: float
    diameter: float
    allowable: float


class WallJoint:
    """Its forces and springs are for the whole face."""

    def __init__(self, table: Table, wall: Table, defaults: Table) -> None:
        self.table, self.h, self.b = table, wall["thickness"], table.get("face_width", 1.0)
        self.strength, self.Ec = wall["concrete"]["strength"], wall["concrete"]["elastic_modulus"]
        self.Es = table.get("steel_modulus", 2e8)
        self.allowed = {"stud": 140 * MPA, "stud_anchorage": 98 * MPA} | defaults | table.get("allowable", {})
        self.is_hinge = "lap_bars" not in table
        self.dowels = []  # the first are those that carry the moment
        if laps := table.get("lap_bars"):
            count, size, self.area = concrete.bars(laps["bars"], self.b)
            diameter = concrete.BARS[size][0] / 1000
            self.depths = dict.fromkeys((1, -1), self.h - laps["cover"] - diameter / 2)
            self.gauge = 4 * laps["cover"] + 0.7 * (self.b / count - size / 1000)
            self.dowels.append(Dowels(2 * count, diameter, self.allowed["rebar"]))
        if studs := table.get("studs"):
            self.dowels.append(Dowels(studs["count"], studs["diameter"], self.allowed["stud"]))
        if self.is_hinge:
            self.area, self.gauge = studs["count"] * np.pi * studs["diameter"] ** 2 / 4, studs["length"]
            depth = studs.get("depth", self.h / 2)
            self.depths = {1: depth, -1: self.h - depth}

    def _bed(self, dowels: Dowels) -> tuple[float, float, float]:
        """Eqs. (4) and (8): the bed's modulus, β, and the spring of one dowel."""
        k = self.Ec / (3.7 * dowels.diameter * (1 - self.table.get("poisson_ratio", 0.2) ** 2))
        EI = self.Es * np.pi * dowels.diameter**4 / 64
        beta = (k * dowels.diameter / (4 * EI)) ** 0.25
        return k, beta, 2 * EI * beta**3

    @property
    def shear_spring(self) -> float:
        return sum(dowels.count * self._bed(dowels)[2] for dowels in self.dowels) / 2

    def rotational_spring(self, sign: int) -> float:
        d = self.depths[sign]
        x = cracked.neutral_axis(self.b, d, self.Es / self.Ec * self.area)
        return self.Es * self.area * (d - x) * (d - x / 3) / self.gauge

    def check(self, pressure: Array, pull: Array, Q: Array) -> Ways:
        """From the stresses that bending causes in the concrete and the steel, and the shear on the dowels."""
        slip = np.abs(Q) / self.shear_spring / 2
        bearing = self.table.get("bearing_coefficient", 3.7) * self.allowed["concrete"]
        found = [{"joint_concrete": pressure / self.allowed["concrete"]}]
        for dowels in self.dowels:
            k, beta, spring = self._bed(dowels)
            bending = PEAK_MOMENT * spring * slip / beta / (np.pi * dowels.diameter**3 / 32)
            stress = bending + (np.maximum(pull, 0) if dowels is self.dowels[0] else 0)
            found.append({"joint_steel": stress / dowels.allowable, "joint_bearing": k * slip / bearing})
        if self.is_hinge:
            cone = 0.31 * np.sqrt(self.strength / MPA) * MPA * self.b * min(2 * self.gauge, self.h) / 3
            found.append({"joint_pull_out": pull / min(self.allowed["stud_anchorage"], cone / self.area)})
        return worst(*found)

    def check_in_wall(self, forces: Forces, n: float) -> Ways:
        M, N, Q = forces.times(self.b)
        steel = [(self.depths[1], self.area)] + ([] if self.is_hinge else [(self.h - self.depths[1], self.area)])
        pressure, pull = cracked.stresses(self.b, self.h, steel, n, M, N)
        friction = self.table.get("friction_coefficient", 0) * np.maximum(N, 0)
        return self.check(pressure, pull.max(axis=0), np.maximum(np.abs(Q) - friction, 0))


def check_alone(table: Table) -> Ways:
    joint = WallJoint(table, table, {"concrete": table["concrete"]["strength"] / 3, "rebar": 180 * MPA})
    M = table.get("moment", 0.0)
    d = joint.depths[1 if M >= 0 else -1]
    x = cracked.neutral_axis(joint.b, d, joint.Es / joint.Ec * joint.area)
    couple = np.array([abs(M) / (d - x / 3)])
    return joint.check(2 * couple / (joint.b * x), couple / joint.area, np.array([table.get("shear", 0.0)]))
