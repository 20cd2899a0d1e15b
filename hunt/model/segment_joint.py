"""Bolted and wing joints by Mito et al., open or held shut by thrust.

A wing joint is two faces and a pair of keys that turn together, so their moments add. A bolted joint is one face.
"""

from dataclasses import dataclass

import numpy as np

from hunt.design import Table
from hunt.model import concrete, cracked, rc
from hunt.model.common import Array, Forces, Ways, along_ray, bisect, worst
from hunt.units import MPA

STRESS_AREA = {"M16": 157, "M20": 245, "M22": 303, "M24": 353, "M27": 459, "M30": 561, "M33": 694, "M36": 817}
TENSION = {"4.6": 120 * MPA, "6.8": 210 * MPA, "8.8": 290 * MPA, "10.9": 380 * MPA}


def bolt_area(bolts: Table) -> float:
    return bolts.get("count", 1) * STRESS_AREA[bolts["size"]] * 1e-6


def bolt_yield(bolts: Table) -> float:
    tensile, ratio = map(int, bolts["grade"].split("."))
    return 10 * tensile * ratio * MPA


def allowable_tension(bolts: Table) -> float:
    """With none given, the share of the yield stress that Mito's allowable moment implies."""
    return bolts.get("allowable_tension", 225 / 640 * bolt_yield(bolts))


def allowable_shear(bolts: Table) -> float:
    """With none given, a generous share of the allowable tension."""
    return bolts.get("allowable_shear", 0.75 * TENSION[bolts["grade"]])


@dataclass(frozen=True)
class Joint:
    table: Table
    body: Table  # the segment's thickness, concrete and limits
    closed: float  # 0 for the open face's spring, 1 for the contact law
    key_factor: float = 1.0

    @property
    def faces(self) -> int:
        return 2 if self.table["type"] == "wing" else 1

    @property
    def width(self) -> float:
        return self.table.get("face_width") or self.body["width"]

    @property
    def key_spring(self) -> float:
        """Eq. (14) with no bolts."""
        if self.faces == 1:
            return 0.0
        _, size, area = concrete.bars(self.table["key_bars"], 1)
        calculated = area * 7 / 16 * self.table.get("steel_modulus", 2.1e8) / (12 * size / 1000)
        ks, L = self.table.get("key_spring", self.key_factor * calculated), self.table["wing_length"]
        EI = self.body["concrete"]["elastic_modulus"] * self.table["wing_width"] * self.body["thickness"] ** 3 / 12
        return 2 * EI * ks * L**2 / (ks * L**3 / 3 + 4 * EI)

    def _bolts(self, sign: Array) -> tuple[Array, float, float]:
        """Their depth under the compressed edge, their shank area and their axial stiffness."""
        bolts = self.table["bolts"]
        area = bolts["count"] * np.pi * (int(bolts["size"][1:]) / 1000) ** 2 / 4
        d = np.where(sign >= 0, bolts["depth"], self.body["thickness"] - bolts["depth"])
        return d, area, self.table.get("steel_modulus", 2.1e8) * area / bolts["free_length"]

    def open_face(self, sign: Array) -> tuple[Array, Array]:
        """The spring of one face with no thrust, and its depth in contact."""
        if self.table["type"] == "spring":
            positive = self.table["positive_spring"]
            return np.where(sign >= 0, positive, self.table.get("negative_spring", positive)), 0 * sign
        if "bolts" not in self.table:
            return 0 * sign, 0 * sign
        d, area, stiffness = self._bolts(sign)
        x = cracked.neutral_axis(self.width, d, 15 * area)
        return self.table.get("face_spring", stiffness * (d - x) * (d - x / 3)), x

    def _closed_face(self, turn: Array, N: Array) -> tuple[Array, Array]:
        """The moment on one face, and its depth in contact: a bed as deep as it is thick, with bolts that only pull."""
        h, phi, N = self.body["thickness"], np.abs(turn) + 1e-15, np.maximum(N, 1e-6)
        bed = self.body["concrete"]["elastic_modulus"] * self.width / h
        x, pull, d = np.sqrt(2 * N / (bed * phi)), 0.0, 0.0
        if "bolts" in self.table:
            d, _, k = self._bolts(turn)
            x = np.where(x < d, (np.sqrt(k * k + 2 * bed * (k * d + N / phi)) - k) / bed, x)
            pull = k * phi * np.maximum(d - x, 0)
        moment = np.where(x >= h, bed * phi * h**3 / 12, (N + pull) * (h / 2 - x / 3) + pull * (d - h / 2))
        return np.sign(turn) * moment, np.minimum(x, h)

    def face_moment(self, turn: Array, N: Array) -> Array:
        moment = (1 - self.closed) * self.open_face(turn)[0] * turn
        return moment + self.closed * self._closed_face(turn, N / self.faces)[0] if self.closed else moment

    def moment(self, turn: Array, N: Array) -> Array:
        return self.faces * self.face_moment(turn, N) + self.key_spring * turn

    def _turn(self, M: Array, N: Array) -> Array:
        if not self.closed:
            return M / (self.faces * self.open_face(M)[0] + self.key_spring)
        sign = np.where(M < 0, -1.0, 1.0)
        return sign * np.exp(bisect(lambda e: sign * (self.moment(sign * np.exp(e), N) - M) > 0, -25 + 0 * M, 1, 18))

    def on_ultimate_curve(
        self, M: Array, N: Array, modulus: float, on_concrete: float = 1, on_steel: float = 1
    ) -> Array:
        """The use of one face, whose bolts yield once stretched enough and are slack in compression."""
        bolts, h, strength = self.table["bolts"], self.body["thickness"], self.body["concrete"]["strength"]
        strain, peak = concrete.ultimate_strain(strength), concrete.peak_stress(strength, on_concrete)
        x = h * np.concatenate([[1e-7], np.geomspace(2e-3, 4, 160), [8, 30, 1e4]])
        force, moment = (self.width * peak * each for each in concrete.block(strain, x, h))
        moments, thrusts = [], []
        for side, d in ((1, bolts["depth"]), (-1, h - bolts["depth"])):
            pull = bolt_area(bolts) * np.clip(modulus * strain * (d / x - 1), 0, bolt_yield(bolts) / on_steel)
            moments.append(side * (moment + pull * (d - h / 2)))
            thrusts.append(force - pull)
        return along_ray(np.concatenate(moments), np.concatenate(thrusts), M, N, h)

    def _margin(self, M: Array, N: Array, increase: float) -> Array:
        """Under the safety factor times the moment, with the thrust as it is and times the factor too."""
        factor = max(self.table.get("safety_factor", 2.5) / increase, 1)
        M, N = factor * np.tile(M, 2), np.r_[N, factor * N]
        on_face = (M - self.key_spring * self._turn(M, N)) / 2 if self.faces == 2 else M
        stretching = min(self.body["thickness"] / self.table["bolts"]["free_length"], 1)
        return self.on_ultimate_curve(on_face, N / self.faces, self.table.get("steel_modulus", 2.1e8) * stretching)

    def check(self, forces: Forces, role: str) -> Ways:
        """The forces are those on the whole joint."""
        M, N, Q = forces
        h, allowed, found = self.body["thickness"], rc.allowables(self.body), {}
        increase = allowed["short_term_increase"] if role == "short" else 1
        turn = self._turn(M, N)
        on_face, thrust = (M - self.key_spring * turn) / self.faces, N / self.faces
        if bolts := self.table.get("bolts"):
            steel = [(bolts["depth"], bolt_area(bolts))]
            pressure, (pull,) = cracked.stresses(
                self.width, h, steel, allowed["modular_ratio"], on_face, thrust, slack=True
            )
            tension = np.maximum(pull, 0) / (allowable_tension(bolts) * increase)
            found["joint_bolts"], found["joint_ultimate"] = tension, self._margin(M, N, increase)
            if self.faces == 1:
                found["joint_bolt_shear"] = np.abs(Q) / bolt_area(bolts) / (allowable_shear(bolts) * increase)
                found["joint_bolt_combined"] = np.hypot(tension, found["joint_bolt_shear"])
        else:
            e = np.minimum(np.abs(on_face) / np.maximum(thrust, 1e-9) / h, 0.5 - 1e-9)
            pressure = thrust / (self.width * h) * np.where(e < 1 / 6, 1 + 6 * e, 2 / (3 * (0.5 - e)))
            pressure = np.where(thrust < 0, np.inf, pressure)
        found["joint_concrete"] = pressure / (allowed["concrete"] * increase)
        if "opening_limit" in self.table and self.closed in (0, 1):
            x = self._closed_face(turn, thrust)[1] if self.closed else self.open_face(turn)[1]
            found["joint_opening"] = np.abs(turn) * (h - x) / self.table["opening_limit"]
        if self.faces == 1:
            return worst(found)

        L = self.table["wing_length"]
        key = np.abs(self.key_spring * turn) / L + np.abs(Q) / 2
        if "key_allowable_shear" in self.table:
            found["joint_key"] = key / (self.table["key_allowable_shear"] * increase)
        if root := self.table.get("root"):
            width = root.get("width", self.table["wing_width"])
            table = self.body | {"design": "allowable", "inner_bars": None, "outer_bars": None} | root
            section = rc.Section(table, width, min(width, self.table["wing_width"]))
            at_roots = np.r_[M - on_face + Q * L / 2, M - on_face - Q * L / 2]
            found |= worst(section.check(Forces(at_roots, np.tile(thrust, 2), np.tile(key, 2)), role), prefix="root.")
        return worst(found)


def models(table: Table, body: Table) -> list[Joint]:
    """Each end of the joint's range of stiffness, and a point inside it."""
    if table["type"] == "spring":
        return [Joint(table, body, 0)]
    keys = (1.0, 2.0) if table["type"] == "wing" and "key_spring" not in table else (1.0,)
    ends = [Joint(table, body, closed, key) for closed in (0, 1) for key in keys]
    return [*ends, Joint(table, body, 0.2, sum(keys) / len(keys))]


def check_alone(joint: Table) -> Ways:
    forces = Forces(*(np.array([joint.get(key, 0.0)]) for key in ("moment", "thrust", "shear")))
    role = "short" if joint.get("short_term") else "service"
    return worst(*(model.check(forces, role) for model in models(joint, joint) if not model.closed or forces.N[0] > 0))
