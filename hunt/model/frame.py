"""A plane frame on springs in OpenSees, to second order, under a pressure that follows its surface."""

import os
from itertools import count

import numpy as np
import openseespy.opensees as ops

from hunt.model.common import Array, Unsolved

Law = float | tuple[float, float] | tuple[Array, Array]  # linear; (forward, backward); or (movements, forces)
RIGID = 1e11


class Frame:
    """OpenSees holds one model, so only the newest frame is alive."""

    def __init__(self, second_order: bool = True) -> None:
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")  # a failed iteration is tried again, or raised
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("PDelta" if second_order else "Linear", 1)
        ops.timeSeries("Constant", 1)
        self._tags, self._is_ready = count(1), False
        self._places: dict[int, tuple[float, float]] = {}

    def node(self, x: float, y: float) -> int:
        tag = next(self._tags)
        ops.node(tag, float(x), float(y))
        self._places[tag] = x, y
        return tag

    def hold(self, node: int, x: int, y: int) -> None:
        ops.fix(node, x, y, 0)

    def beam(self, start: int, end: int, EA: float, EI: float) -> int:
        tag = next(self._tags)
        ops.element("elasticBeamColumn", tag, start, end, float(EA), 1.0, float(EI), 1)
        return tag

    def spring(self, start: int | None, end: int, axis: Array, laws: dict[int, Law]) -> int:
        """Laws by direction: 1 along the axis, 2 across it, 3 turning. With no start it is to the ground."""
        if start is None:
            start = self.node(*self._places[end])
            ops.fix(start, 1, 1, 1)
        materials, tag, x, y = [self._material(law) for law in laws.values()], next(self._tags), *map(float, axis)
        ops.element("zeroLength", tag, start, end, "-mat", *materials, "-dir", *laws, "-orient", x, y, 0, -y, x, 0)
        return tag

    def _material(self, law: Law) -> int:
        tag = next(self._tags)
        if not isinstance(law, tuple):
            ops.uniaxialMaterial("Elastic", tag, float(law))
        elif np.ndim(law[0]) == 0:
            ops.uniaxialMaterial("Elastic", tag, float(law[0]), 0.0, float(law[1]))
        else:
            ops.uniaxialMaterial(
                "ElasticMultiLinear", tag, 0.0, "-strain", *law[0].tolist(), "-stress", *law[1].tolist()
            )
        return tag

    def load(self, nodes: list[int], forces: Array) -> None:
        """Add forces (x, y), or (x, y, moment), to those that are there."""
        ops.pattern("Plain", next(self._tags), 1)
        for node, force in zip(nodes, forces.tolist(), strict=True):
            ops.load(node, *[*force, 0.0][:3])

    def load_beams(self, beams: list[int], across: Array, along: Array) -> None:
        ops.pattern("Plain", next(self._tags), 1)
        for beam, wy, wx in zip(beams, across.tolist(), along.tolist(), strict=True):
            ops.eleLoad("-ele", beam, "-type", "-beamUniform", wy, wx)

    def solve(self) -> None:
        if not self._is_ready:
            ops.system("BandGeneral")
            ops.numberer("RCM")
            ops.constraints("Plain")
            ops.integrator("LoadControl", 1.0)
            ops.algorithm("Newton")
            ops.test("NormDispIncr", 1e-7, 40, 0)
            ops.analysis("Static")
            self._is_ready = True
        if ops.analyze(1) == 0:
            return
        for algorithm in (("NewtonLineSearch", "-type", "Bisection"), ("KrylovNewton",)):
            ops.algorithm(*algorithm)
            ops.test("NormDispIncr", 1e-7, 150, 0)
            if ops.analyze(1) == 0:
                return
        raise Unsolved("the frame did not settle")

    def follow(self, loops: list[list[int]], pressure: float) -> None:
        """Turn a uniform pressure with each clockwise loop of nodes, until the shape stops changing."""
        nodes, applied = [node for loop in loops for node in loop], 0.0
        for _ in range(25):
            moved = [self.movements(loop)[:, :2] for loop in loops]
            chord = np.vstack([np.roll(u, -1, axis=0) - np.roll(u, 1, axis=0) for u in moved]) / 2
            wanted = pressure * chord[:, ::-1] * (1, -1)
            if np.abs(wanted - applied).max() <= 0.01 * np.abs(wanted).max():
                return
            self.load(nodes, wanted - applied)
            applied = wanted
            self.solve()
        raise Unsolved("the shape keeps growing")

    def movements(self, nodes: list[int]) -> Array:
        return np.array([ops.nodeDisp(node) for node in nodes])

    def end_forces(self, beams: list[int]) -> Array:
        """Along, across and moment at the start of each beam, then at its end."""
        return np.array([ops.eleResponse(beam, "localForce") for beam in beams])

    def spring_forces(self, springs: list[int]) -> Array:
        return np.array([ops.basicForce(spring) for spring in springs])
