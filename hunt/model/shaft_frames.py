"""A shaft's horizontal polygon and its vertical strip."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hunt.design import Table
from hunt.model.common import Array, Forces, as_list
from hunt.model.frame import RIGID, Frame
from hunt.model.shaft_ground import pressures
from hunt.model.soil import Soil
from hunt.model.wall_joint import WallJoint


class Slice(NamedTuple):
    wall: Forces
    joints: Forces
    inward: float  # the mean movement
    reaction: float  # at the point that is held


def panel_sides(shaft: Table) -> list[int]:
    sides = as_list(shaft.get("sides_per_panel", 1))
    return [sides[i % len(sides)] for i in range(shaft["panels"])]


def polygon(case: Table, joint: WallJoint | None, load: tuple[float, float, float], k: float, parts: int) -> Slice:
    """The load is a uniform pressure, an uneven one, and the direction of that from the first joint.

    One point is held against turning. Long flat sides on springs resist turning themselves, and then load that point.
    """
    held = _polygon(case, joint, load, k, parts, is_held=True)
    is_loaded = k and held.reaction > 0.03 * np.abs(held.wall.Q).max()
    return _polygon(case, joint, load, k, parts, is_held=False) if is_loaded else held


def _polygon(
    case: Table, joint: WallJoint | None, load: tuple[float, float, float], k: float, parts: int, is_held: bool
) -> Slice:
    (pressure, uneven, direction), t, sides = load, case["wall"]["thickness"], panel_sides(case["shaft"])
    E, n, apothem = case["wall"]["concrete"]["elastic_modulus"], sum(sides), (case["shaft"]["inner_diameter"] + t) / 2
    angles = 2 * np.pi * np.arange(n + 1) / n
    corners = apothem / np.cos(np.pi / n) * np.c_[np.sin(angles), np.cos(angles)]
    points = np.vstack([np.linspace(a, b, parts, endpoint=False) for a, b in pairwise(corners)])
    facing, length = np.repeat(angles[:-1] + np.pi / n, parts), 2 * apothem * np.tan(np.pi / n) / parts
    outward = facing - np.pi / n * (np.arange(len(facing)) % parts == 0)
    axes = np.c_[np.sin(outward), np.cos(outward)]

    frame = Frame(second_order=bool(uneven))
    nodes = [frame.node(*point) for point in points]
    starts, springs = nodes.copy(), []
    laws = {1: RIGID, 2: RIGID, 3: RIGID}
    if joint:
        turning = joint.rotational_spring(1) / joint.b, joint.rotational_spring(-1) / joint.b
        laws |= {1: joint.shear_spring / joint.b, 3: turning}
    for i in parts * np.cumsum([0, *sides[:-1]]):
        starts[i] = frame.node(*points[i])
        springs.append(frame.spring(nodes[i], starts[i], axes[i], laws))
    beams = [frame.beam(a, b, E * t, E * t**3 / 12) for a, b in zip(starts, np.roll(nodes, -1).tolist(), strict=True)]
    weak = 1e-4 * E * t**3 / 12 / apothem**4
    for node, start, axis in zip(nodes, starts, axes, strict=True):
        for end in {node, start}:
            share = length / len({node, start})
            frame.spring(None, end, axis, {1: ((k + weak) * share, weak * share)})
    hold = frame.spring(None, nodes[0], axes[0], {2: RIGID if is_held else weak})
    off = facing - direction
    frame.load_beams(beams, -pressure - uneven * np.cos(off) ** 2, uneven * np.cos(off) * np.sin(off))
    frame.solve()
    if uneven:
        frame.follow([nodes], pressure + uneven / 2)

    ends, (Q, N, M) = frame.end_forces(beams), frame.spring_forces(springs).T
    # The shear across the bent axis, as dM/ds, and not across the axis as it was.
    chord, local = (ends[:, 2] + ends[:, 5]) / length, (ends[:, 1] + ends[:, 4]) / 2
    pushed = k * length / 2 * np.maximum((frame.movements(nodes)[:, :2] * axes).sum(axis=1), 0)
    shears = np.r_[chord + local + pushed, chord - local - np.roll(pushed, -1)]
    wall = Forces(np.r_[-ends[:, 2], ends[:, 5]], np.r_[ends[:, 0], -ends[:, 3]], shears)
    inward = -(frame.movements(nodes)[:, :2] * axes).sum(axis=1).mean()
    return Slice(wall, Forces(M, N, Q), inward, float(np.abs(frame.spring_forces([hold])).max()))


def strip(case: Table, hoop: float, formation: float, surcharge: float, with_slab: bool, step: float) -> list[Forces]:
    """As dug to this formation, then with the slab. Each with none of the wall's weight, and with all of it."""
    wall, slab, toe = case["wall"], case["base_slab"], case["shaft"]["wall_depth"]
    soil, support = Soil(case["ground"], case["ground"].get("water_table")), slab.get("depth", formation)
    stops = np.unique(np.round([*soil.cuts(0, toe), formation, support], 3))
    z = np.r_[np.concatenate([np.linspace(a, b, int((b - a) / step) + 2)[:-1] for a, b in pairwise(stops)]), toe]
    middle, lengths = (z[1:] + z[:-1]) / 2, np.diff(z)
    acting = pressures(case, middle, formation, surcharge)
    load, bed = acting.net + acting.uneven, soil.value("subgrade_reaction", middle) * (middle > formation)
    EI = wall["concrete"]["elastic_modulus"] * wall["thickness"] ** 3 / 12 / (1 - wall.get("poisson_ratio", 0.2) ** 2)

    def lumped(values: Array) -> Array:
        return (np.r_[values * lengths, 0] + np.r_[0, values * lengths]) / 2

    frame, inward = Frame(second_order=False), np.array([0.0, 1.0])
    nodes = [frame.node(depth, 0) for depth in z]
    beams = [frame.beam(a, b, EI, EI) for a, b in pairwise(nodes)]
    frame.hold(nodes[0], 1, 0)
    for node, ring, k, cap in zip(nodes, lumped(hoop + 0 * bed), lumped(bed), lumped(acting.reserve), strict=True):
        w = np.array([-10, 0, min(cap / k, 5) if k and cap else 5, 10])
        frame.spring(None, node, inward, {1: (w, ring * w + np.clip(k * w, 0, cap))})
    frame.load(nodes, np.c_[0 * z, lumped(load)])

    def solved() -> list[Forces]:
        frame.solve()
        ends, w = frame.end_forces(beams), frame.movements(nodes)[:, 1]
        half = [(load - hoop * u - np.clip(bed * u, 0, acting.reserve)) * lengths / 2 for u in (w[:-1], w[1:])]
        M, Q = np.r_[ends[:, 2], -ends[:, 5]], np.r_[ends[:, 1] - half[0], ends[:, 1] + half[1]]
        weight = wall.get("unit_weight", 24.5) * wall["thickness"] * np.r_[z[:-1], z[1:]]
        return [Forces(M, 0 * M, Q), Forces(M, weight, Q)]

    found = solved()
    if with_slab and slab["support"] != "none":
        node = nodes[np.abs(z - support).argmin()]
        stiffness = np.array([0, slab.get("stiffness", RIGID), RIGID * (slab["support"] == "fixed")])
        # The support starts from the dug shape, and is pulled back by its share of that movement.
        back = -slab.get("share_after_casting", 1) * frame.movements([node]) * stiffness
        frame.spring(None, node, inward, {1: stiffness[1], 3: stiffness[2]})
        frame.load([node], back)
        found += solved()
    return found
