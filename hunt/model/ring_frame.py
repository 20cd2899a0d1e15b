"""One ring, or a staggered repeat of rings, as a frame on ground springs. It is solved per metre of tunnel."""

from typing import NamedTuple

import numpy as np

from hunt.model.common import Array, Forces, joined
from hunt.model.frame import RIGID, Frame, Law
from hunt.model.ring import Ring
from hunt.model.ring_loads import FINE, HEIGHTS, Loads
from hunt.model.segment_joint import Joint


class Solution(NamedTuple):
    body: Forces
    joints: Forces
    between_rings: Array  # the force on one ring joint
    angles: tuple[Array, Array]  # of the body's points, and of the joints
    ties: Array  # the two parts of each force between rings


def _stations(fixed: list[float], count: int) -> Array:
    """Angles about evenly spaced, with one at each of these."""
    stops = np.unique(np.round([0, np.pi, *fixed], 6))
    spans = zip(stops, [*stops[1:], 2 * np.pi], strict=True)
    return np.concatenate([np.linspace(a, b, int((b - a) * count / 6.28) + 1, endpoint=False) for a, b in spans])


def _nodal(ring: Ring, theta: Array, loads: Loads) -> tuple[Array, Array]:
    """Forces from the pressures and from self weight, by the lever rule on fine strips."""
    fine = FINE
    s, c = np.sin(fine), np.cos(fine)
    place = np.interp(fine, np.r_[theta, 2 * np.pi], np.arange(len(theta) + 1))
    before, share = place.astype(int), place % 1

    def lumped(f: Array) -> Array:
        total = np.bincount(before, f * (1 - share)) + np.roll(np.bincount(before, f * share), 1)
        return total * 2 * np.pi * ring.R / len(fine)

    side = np.interp(-c, -HEIGHTS, loads.side)
    weight = lumped(-loads.weight * (1 + np.pi * np.minimum(c, 0)))
    right, up = loads.further + np.array([-side * s, -loads.vertical * c])
    return np.c_[lumped(right), lumped(up)], np.c_[0 * weight, weight - weight.mean()]


class _Rings:
    """The bare rings with their joints, under their own weight. `thrusts` are those that hold the joints shut."""

    def __init__(self, ring: Ring, loads: Loads, joint: Joint | None, thrusts: Array | None, fineness: int) -> None:
        ties = ring.lining.get("ring_joint") if len(ring.patterns) > 1 else None
        width = ring.lining.get("width", 1.0)
        tied = ties.get("first_angle", 0) + 2 * np.pi * np.arange(ties["count"]) / ties["count"] if ties else []
        self.theta = _stations([*np.mod(tied, 2 * np.pi), *np.concatenate(ring.patterns)], 72 * fineness)
        self.radial = radial = np.c_[np.sin(self.theta), np.cos(self.theta)]
        self.frame = frame = Frame()
        self.loops, self.beams, self.hinges, self.links = [], [], [], []
        turns = np.geomspace(1e-5, 1, 40 * fineness**2)
        turns = np.r_[-turns[::-1], 0, turns]
        for pattern in ring.patterns:
            nodes = [frame.node(*point) for point in ring.R * radial]
            starts = nodes.copy()
            for i in map(self._station, pattern):
                starts[i] = frame.node(*ring.R * radial[i])
                thrust = 0.0 if thrusts is None else thrusts[len(self.hinges)] * width
                law = turns, joint.moment(turns, thrust + 0 * turns) / width + 1e-6 * ring.EI * turns
                frame.spring(nodes[i], starts[i], radial[i], {1: RIGID, 2: RIGID, 3: law})
                self.hinges.append(len(self.beams) + i)
            self.beams += [
                frame.beam(*ends, ring.EA, ring.EI) for ends in zip(starts, nodes[1:] + nodes[:1], strict=True)
            ]
            self.loops.append(nodes)
        if ties:
            laws = {1: ties["radial_spring"] / width, 2: ties["tangential_spring"] / width}
            for one, other in zip(self.loops, self.loops[1:] + self.loops[:1], strict=True):
                self.links += [frame.spring(one[i], other[i], radial[i], laws) for i in map(self._station, tied)]

        self.pressures, weight = _nodal(ring, self.theta, loads)
        self.weak, bottom = 1e-3 * ring.EI / ring.R**4, self._station(np.pi)
        for nodes in self.loops:
            frame.load(nodes, weight)
            for i in (0, bottom):  # too weak to carry load, but they stop the ring from drifting
                frame.spring(None, nodes[i], radial[i], {1: self.weak, 2: self.weak})
        if not ring.analysis.get("tangential_spring"):  # radial springs leave the ring free to turn
            for nodes in self.loops[: 1 if ties else None]:
                frame.hold(nodes[bottom], 1, 0)

    def _station(self, angle: float) -> int:
        return int(np.cos(self.theta - angle).argmax())


def _from(start: float, forward: float, backward: float) -> Law:
    """A spring that has no force at this movement."""
    return (start + np.array([-9.0, 0, 9]), np.array([-9 * backward, 0, 9 * forward])) if start else (forward, backward)


def solve(ring: Ring, loads: Loads, joint: Joint | None, thrusts: Array | None, fineness: int) -> Solution:
    sag = None
    if not ring.analysis.get("self_weight_reaction", True) and ring.analysis["method"] == "springs":
        # The ground takes hold of a ring that has sagged already, when no thrust had yet shut its joints.
        bare = _Rings(ring, loads, joint, None, fineness)
        bare.frame.solve()
        sag = [bare.frame.movements(nodes)[:, :2] for nodes in bare.loops]
    rings = _Rings(ring, loads, joint, thrusts, fineness)
    frame, loops, beams, links = rings.frame, rings.loops, rings.beams, rings.links
    arcs = np.diff(np.r_[rings.theta, 2 * np.pi])
    lengths = ring.R * (arcs + np.roll(arcs, 1)) / 2
    pulling = ring.analysis.get("active_ratio", 1 if ring.analysis["method"] == "continuum" else 0) * ring.k
    along = ring.analysis.get("tangential_spring", 0) * ring.ground_factor
    for nodes, moved in zip(loops, sag or [0 * rings.radial] * len(loops), strict=True):
        frame.load(nodes, rings.pressures)
        for node, (x, y), (u, v), length in zip(nodes, rings.radial, moved, lengths, strict=True):
            laws = {1: _from(u * x + v * y, (ring.k + rings.weak) * length, (pulling + rings.weak) * length)}
            laws |= {2: _from(v * x - u * y, along * length, along * length)} if along else {}
            frame.spring(None, node, np.array([x, y]), laws)
    frame.solve()
    frame.follow(loops, loads.mean)

    ends = frame.end_forces(beams)
    chords = np.tile(2 * ring.R * np.sin(arcs / 2), len(loops))
    # A chord's thrust and shear are those at its middle, and a node takes the mean of its two chords.
    middles = Forces((ends[:, 5] - ends[:, 2]) / 2, ends[:, 0], (ends[:, 2] + ends[:, 5]) / chords)
    before = np.roll(np.arange(len(beams)).reshape(len(loops), -1), 1, axis=1).ravel()
    at_nodes = Forces(-ends[:, 2], *((values + values[before]) / 2 for values in middles[1:]))
    ties = ring.lining["width"] * frame.spring_forces(links) if links else np.zeros((0, 2))
    theta = np.tile(rings.theta, len(loops))
    angles = np.r_[theta, theta + np.tile(arcs, len(loops)) / 2], theta[rings.hinges]
    at_joints = Forces(*(values[rings.hinges] for values in at_nodes))
    return Solution(joined([at_nodes, middles]), at_joints, np.hypot(*ties.T), angles, ties)
