"""What an earthquake adds to a ring: by the response displacement method, and by finite elements in the layers."""

from dataclasses import replace

import numpy as np

from hunt.design import Table
from hunt.model import rc, ring_frame, segment_joint, seismic, seismic_ground
from hunt.model.common import Array, Forces, Ways
from hunt.model.ring import Ring
from hunt.model.ring_loads import FINE, HEIGHTS, Loads
from hunt.model.segment_joint import Joint
from hunt.model.shaking import density_and_modulus
from hunt.model.soil import Soil

LEVELS = ("level_1", "level_2")


class Shaking:
    """Its forces are for a response velocity of 1 m/s."""

    def __init__(self, case: Table, ring: Ring) -> None:
        self.case, self.ring, given, D = case, ring, case["earthquake"], ring.lining["outer_diameter"]
        H, self.axis = given["base_depth"], case["ground"]["cover"] + D / 2
        self.softening, self.EI = given.get("period_factor", 1.25), ring.EI * ring.analysis.get("rigidity_ratio", 1)
        density, G = density_and_modulus(case["ground"], H * (np.arange(4000) + 0.5) / 4000)
        period = self.softening * 4 * H * np.sqrt(density / G).mean()
        self.G = density.mean() * (4 * H / period) ** 2
        self.nu = Soil(case["ground"], None).value("poisson_ratio", self.axis + D / 2 * HEIGHTS).max()
        self.strain = given.get("force_factor", 1.3) * period / (np.pi * H) * np.sin(np.pi * self.axis / (2 * H))
        stiff, nu = self.G * ring.R**3, self.nu
        self.M = 12 * (1 - nu) * stiff * self.EI * self.strain / ring.R
        self.M /= (3 - 2 * nu) * stiff + 6 * (3 - 4 * nu) * self.EI
        self.N = 2 * self.M / ring.R * (1 + stiff / (6 * self.EI))

    def velocities(self) -> dict[str, float]:
        given = self.case["earthquake"]
        return {level: given[f"{level}_velocity"] for level in LEVELS if f"{level}_velocity" in given}

    def by_formulas(self, angles: Array) -> Array:
        s = np.sin(2 * angles)
        return np.array([self.M * s, -self.N * s, 2 * self.M / self.ring.R * np.cos(2 * angles)])

    def by_elements(self) -> tuple[Array, Array]:
        """The angles of the nodes, and the forces there."""
        ring, ground = self.ring, self.case["ground"]
        middles = Soil(ground, None).bottoms - 1e-3
        speeds = np.sqrt(np.divide(*density_and_modulus(ground, middles)[::-1])) / self.softening
        layers = [layer | {"shear_wave_velocity": v} for layer, v in zip(ground["layers"], speeds, strict=True)]
        segments = {"area": ring.EA / ring.E, "second_moment": self.EI / ring.E, "elastic_modulus": ring.E}
        case = {
            "ground": {"layers": layers, "base_depth": self.case["earthquake"]["base_depth"]},
            "motion": {"spectrum": [{"period": period, "velocity": 1.0} for period in (0.1, 1)]},
            "tunnel": {"axis_depth": self.axis, "circles": [{"offset": 0, "radius": ring.R}], "segments": segments},
        }
        mesh = seismic_ground.build(case, 1)
        forces = np.array([values[1::2] for values in seismic.solve(case, 1).segment])
        return np.arctan2(*mesh.nodes[mesh.lining].T), forces

    def in_frame(self, joint: Joint, sign: int, fineness: int) -> ring_frame.Solution:
        """Open joints, on the springs and under the pressure that would give a whole ring the formulas' moment."""
        R, nu = self.ring.R, self.nu
        k = 1.5 * (3 - 2 * nu) * self.G / ((3 - 4 * nu) * R)
        pressure = sign * 3 * self.M / R**2 * (1 + k * R**4 / (9 * self.EI)) * np.sin(2 * FINE)
        bedded = replace(self.ring, analysis={"method": "springs", "passive_spring": k, "active_ratio": 1})
        # So small a load keeps the frame to first order.
        loads = Loads(0.0, 0 * HEIGHTS, 0.0, -1e-2 * pressure * np.array([np.sin(FINE), np.cos(FINE)]))
        solved = ring_frame.solve(bedded, loads, joint, None, fineness)
        body, joints = (
            Forces(100 * M, 100 * N - sign * (self.N - self.M / R) * np.sin(2 * angles), 100 * Q)
            for (M, N, Q), angles in zip(solved[:2], solved.angles, strict=True)
        )
        return solved._replace(body=body, joints=joints, ties=100 * solved.ties)


def shear_capacity(bolts: Table, factors: Table) -> float:
    strength = segment_joint.bolt_yield(bolts) / np.sqrt(3) / factors["steel"] / factors["member_stirrup_shear"]
    return segment_joint.bolt_area(bolts) * strength / factors["structure"]


def joint_capacity(joint: Joint, forces: Forces) -> Ways:
    """A bolted face with its bolts at yield once stretched enough, and slack in compression."""
    bolts, factors = joint.table["bolts"], rc.FACTORS | joint.body.get("limit_state", {})
    used = joint.on_ultimate_curve(forces.M, forces.N, 2.1e8, factors["concrete"], factors["steel"])
    bending = used * factors["member_bending"] * factors["structure"]
    shear = np.abs(forces.Q) / shear_capacity(bolts, factors)
    return {"interaction": bending.max(), "joint_shear_capacity": shear.max()}
