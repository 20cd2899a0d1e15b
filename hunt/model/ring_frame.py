"""One ring, or a staggered repeat of rings, as a frame on ground springs. It is solved per metre of tunnel."""

from typing import NamedTuple

import numpy as np

from hunt.model.common import Array, Forces, joined
from hunt.model.frame import RIGID, Frame
from hunt.model.ring import Ring
from hunt.model.ring_loads import HEIGHTS, Loads
from hunt.model.segment_joint import Joint


class Solution(NamedTuple):
    body: Forces
    joints: Forces
    between_rings: Array  # the force on one ring joint


def _stations(fixed: list[float], count: int) -> Array:
    """Angles about evenly spaced, with one at each of these."""
    stops = np.unique(np.round([0, np.pi, *fixed], 6))
    spans = zip(stops, [*stops[1:], 2 * np.pi], strict=True)
    return np.concatenate([np.linspace(a, b, int((b - a) * count / 6.28) + 1, endpoint=False) for a, b in spans])


def _nodal(ring: Ring, theta: Array, loads: Loads) -> tuple[Array, Array]:
    """Forces from the pressures and from self weight, by the lever rule on fine strips."""
    fine = 2 * np.pi * (np.arange(2880) + 0.5) / 2880
    s, c = np.sin(fine), np.cos(fine)
    place = np.interp(fine, np.r_[theta, 2 * np.pi], np.arange(len(theta) + 1))
    before, share = place.astype(int), place % 1

    def lumped(f: Array) -> Array:
        total = np.bincount(before, f * (1 - share)) + np.roll(np.bincount(before, f * share), 1)
        return total * 2 * np.pi * ring.R / len(fine)

    side = np.interp(-c, -HEIGHTS, loads.side)
    weight = lumped(-loads.weight * (1 + np.pi * np.minimum(c, 0)))
    return np.c_[lumped(-side * s), lumped(-loads.vertical * c)], np.c_[0 * weight, weight - weight.mean()]


def solve(ring: Ring, loads: Loads, joint: Joint | None, thrusts: Array | None, fineness: int) -> Solution:
    """`thrusts` are those at the joints, which hold them shut."""
    ties, width = ring.lining.get("ring_joint") if len(ring.patterns) > 1 else None, ring.lining.get("width", 1.0)
    tied = ties.get("first_angle", 0) + 2 * np.pi * np.arange(ties["count"]) / ties["count"] if ties else np.zeros(0)
    tied = np.round(tied, 9) % round(2 * np.pi, 9)
    theta = _stations([*tied, *np.concatenate(ring.patterns)], 72 * fineness)
    radial, arcs = np.c_[np.sin(theta), np.cos(theta)], np.diff(np.r_[theta, 2 * np.pi])
    lengths = ring.R * (arcs + np.roll(arcs, 1)) / 2

    def station(angle: float) -> int:
        return int(np.abs(theta - angle).argmin())

    turns = np.geomspace(1e-5, 1, 40 * fineness**2)
    turns = np.r_[-turns[::-1], 0, turns]
    frame, loops, beams, hinges = Frame(), [], [], []
    for pattern in ring.patterns:
        nodes = [frame.node(*point) for point in ring.R * radial]
        starts = nodes.copy()
        for i in map(station, pattern):
            starts[i] = frame.node(*ring.R * radial[i])
            thrust = 0.0 if thrusts is None else thrusts[len(hinges)] * width
            law = turns, joint.moment(turns, thrust + 0 * turns) / width + 1e-6 * ring.EI * turns
            frame.spring(nodes[i], starts[i], radial[i], {1: RIGID, 2: RIGID, 3: law})
            hinges.append(len(beams) + i)
        beams += [frame.beam(a, b, ring.EA, ring.EI) for a, b in zip(starts, np.roll(nodes, -1).tolist(), strict=True)]
        loops.append(nodes)
    links = []
    if ties:
        laws = {1: ties["radial_spring"] / width, 2: ties["tangential_spring"] / width}
        for first, second in zip(loops, [*loops[1:], loops[0]], strict=True):
            links += [frame.spring(first[i], second[i], radial[i], laws) for i in map(station, tied)]

    is_continuum = ring.analysis["method"] == "continuum"
    pulling, along = ring.analysis.get("active_ratio", 1 if is_continuum else 0), ring.analysis.get("tangential_spring")
    pressures, weight = _nodal(ring, theta, loads)
    weak, bottom = 1e-3 * ring.EI / ring.R**4, station(np.pi)
    for nodes in loops:
        frame.load(nodes, weight)
        for i in (0, bottom):  # too weak to carry load, but they stop the ring from drifting
            frame.spring(None, nodes[i], radial[i], {1: weak, 2: weak})
    if not along:  # radial springs leave the ring free to turn
        for nodes in loops[: 1 if ties else None]:
            frame.hold(nodes[bottom], 1, 0)
    if not ring.analysis.get("self_weight_reaction", True) and ring.analysis["method"] == "springs":
        frame.solve()  # a spring that is added later starts from this shape
    for nodes in loops:
        frame.load(nodes, pressures)
        for node, axis, length in zip(nodes, radial, lengths, strict=True):
            laws = {1: ((ring.k + weak) * length, (pulling * ring.k + weak) * length)}
            frame.spring(None, node, axis, laws | ({2: along * ring.ground_factor * length} if along else {}))
    frame.solve()
    frame.follow(loops, loads.mean)

    ends = frame.end_forces(beams)
    chords = np.tile(2 * ring.R * np.sin(arcs / 2), len(loops))
    # A chord's thrust and shear are those at its middle, and a node takes the mean of its two chords.
    middles = Forces((ends[:, 5] - ends[:, 2]) / 2, ends[:, 0], (ends[:, 2] + ends[:, 5]) / chords)
    before = np.roll(np.arange(len(beams)).reshape(len(loops), -1), 1, axis=1).ravel()
    at_nodes = Forces(-ends[:, 2], *((values + values[before]) / 2 for values in middles[1:]))
    between = width * np.hypot(*frame.spring_forces(links).T) if links else np.zeros(0)
    return Solution(joined([at_nodes, middles]), Forces(*(values[hinges] for values in at_nodes)), between)
