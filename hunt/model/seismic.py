"""A tunnel of one to three circles, shaken across its axis: drift, the device, stresses and column buckling."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import eigh
from scipy.sparse.linalg import splu

from hunt.design import Table
from hunt.model import seismic_ground
from hunt.model.common import Array, Forces, Ways, as_list, worst
from hunt.model.shaking import profiles
from hunt.units import GRAVITY

RIGID = 1e11
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


class Solution(NamedTuple):
    drift: float
    segment: Forces
    column: Forces  # by profile, column and end
    device: Array  # displacement and rotation, by profile and column
    critical: float  # the thrust at which a column buckles


def _device_springs(case: Table) -> tuple[float, float]:
    """In shear and in rotation, per metre of tunnel."""
    device = case.get("device", {"type": "none"})
    if device["type"] in ("none", "roller"):
        return (RIGID, RIGID) if device["type"] == "none" else (0, 0)
    rubber = device["rubber"]
    a, b, t = rubber["length"], rubber["width"], rubber["layer_thickness"]
    unit = rubber["shear_modulus"] * a * b / (rubber["layers"] * t) / case["tunnel"]["columns"]["spacing"]
    return unit, 0.02 * unit * b**4 / t**2 * (device["type"] == "bearing")


def _beam(chord: Array, EA: float, EI: float) -> tuple[Array, Array]:
    """Its stiffness, and the matrix that gives its end forces."""
    L, local = np.hypot(*chord), np.zeros((6, 6))
    c, s = chord / L
    local[np.ix_([0, 3], [0, 3])] = EA / L * np.array([[1, -1], [-1, 1]])
    local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = EI / L**3 * _BENDING * np.outer([1, L, 1, L], [1, L, 1, L])
    turn = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
    return turn.T @ local @ turn, local @ turn


def _critical_thrust(EI: float, L: float, shear: float, rotation: float) -> float:
    """Fixed at the foot, and on the device's springs at the head."""
    parts = 8
    h, K, G = L / parts, np.zeros((2 * parts + 2,) * 2), np.zeros((2 * parts + 2,) * 2)
    for i in range(0, 2 * parts, 2):
        K[i : i + 4, i : i + 4] += EI / h**3 * _BENDING
        G[i : i + 4, i : i + 4] += _GEOMETRIC / h
    K[-2:, -2:] += np.diag([shear, rotation / h**2])
    return 1 / eigh(G[2:, 2:], K[2:, 2:], eigvals_only=True)[-1]


def solve(case: Table, fineness: int) -> Solution:
    ground, tunnel = seismic_ground.build(case, fineness), case["tunnel"]
    points, count = ground.nodes[ground.lining], len(ground.lining)
    at = np.c_[2 * ground.lining, 2 * ground.lining + 1, ground.loads.shape[0] + np.arange(count)]
    size = at.max() + 1 + 3 * len(ground.crossings)
    chords = np.roll(points, -1, axis=0) - points
    arc = np.r_[0, np.cumsum(np.hypot(*chords.T))]

    def nearest(x: float, y: float) -> int:
        return int(np.hypot(*(points - (x, y)).T).argmin())

    ends = [(nearest(x, -y), nearest(x, y)) for x, y in ground.crossings]
    properties = {key: np.full(count, tunnel["segments"][key]) for key in ("area", "second_moment")}
    is_plain = np.full(count, True)
    if haunch := tunnel.get("haunch"):
        away = np.abs((arc[:-1] + arc[1:])[:, None] / 2 - arc[np.ravel(ends)]).min(axis=1) / haunch["length"]
        is_plain = away > 1
        for key, values in properties.items():
            given = as_list(haunch[key])
            values[~is_plain] = np.interp(away, (0, 1), (given[-1], given[0]))[~is_plain]
    E = tunnel["segments"]["elastic_modulus"]
    beams = [
        (np.r_[at[i], at[(i + 1) % count]], *_beam(chords[i], E * A, E * second))
        for i, (A, second) in enumerate(zip(*properties.values(), strict=True))
    ]
    masses = np.hypot(*chords.T) * properties["area"] * tunnel["segments"].get("unit_weight", 0) / GRAVITY
    loads = np.pad(ground.loads, ((0, size - len(ground.loads)), (0, 0)))
    shaking = np.array(profiles(case, tunnel["axis_depth"] - points[:, 1])).T
    loads[at[:, 0]] += shaking * (masses + np.roll(masses, 1))[:, None] / 2
    parts, heads, critical = [], at.max() + 1 + np.arange(3 * len(ends)).reshape(-1, 3), np.inf
    held = []
    for (foot, top), head in zip(ends, heads, strict=True):
        column, (shear, rotation) = tunnel["columns"], _device_springs(case)
        EA, EI = (column["elastic_modulus"] * column[key] for key in ("area", "second_moment"))
        beams.append((np.r_[at[foot], head], *_beam(points[top] - points[foot], EA, EI)))
        # The column's inertia is a straight line from its foot to its head, held at two fixed ends.
        L = points[top, 1] - points[foot, 1]
        low, high = shaking[[foot, top]] * column["area"] * column.get("unit_weight", 0) / GRAVITY * L
        ends_take = np.array([21 * low + 9 * high, 0 * low, -L * (3 * low + 2 * high)]) / 60
        ends_take = np.r_[ends_take, np.array([9 * low + 21 * high, 0 * low, L * (2 * low + 3 * high)]) / 60]
        loads[np.r_[at[foot], head]] += ends_take
        held.append(ends_take[[1, 0, 2, 4, 3, 5]] * np.array([1, -1, 1, 1, -1, 1])[:, None])
        parts.append((np.r_[head, at[top]], np.kron([[1, -1], [-1, 1]], np.diag([shear, RIGID, rotation]))))
        critical = min(critical, _critical_thrust(EI, 2 * points[top, 1], shear, rotation))

    freedoms, values = (np.array([part[i] for part in parts + beams]) for i in (0, 1))
    where = np.repeat(freedoms, 6, 1).ravel(), np.tile(freedoms, 6).ravel()
    ground.stiffness.resize(size, size)
    free, moved = np.setdiff1d(np.arange(size), ground.held), np.zeros((size, 2))
    matrix = (ground.stiffness + sparse.coo_array((values.ravel(), where), (size, size))).tocsr()[free][:, free]
    factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
    moved[free] = factors.solve(loads[free])

    forces = np.array([recover @ moved[where] for where, _, recover in beams])
    # The ground loads corner and mid-side nodes unequally, so each pair of beams is averaged.
    ring, columns = (
        (forces[:count] + np.roll(forces[:count], 1, axis=0)) / 2,
        forces[count:] - np.reshape(held, (-1, 6, 2)),
    )
    ring = ring[is_plain & np.roll(is_plain, 1)]
    segment = Forces(-ring[:, 2].ravel(), ring[:, 0].ravel(), ring[:, 1].ravel())
    column = Forces(np.abs(columns[:, [2, 5]]).max(axis=1), np.abs(columns[:, 0]), np.abs(columns[:, 1]))
    device = np.abs(moved[heads] - moved[at[[top for _, top in ends]]])
    pairs = ends or [(points[:, 1].argmin(), points[:, 1].argmax())]
    drift = max(np.abs(moved[at[b, 0]] - moved[at[a, 0]]).max() / (points[b, 1] - points[a, 1]) for a, b in pairs)
    return Solution(drift, segment, column, device, critical)


def _stresses(forces: Forces, area: float, strength: Table) -> Ways:
    outer = strength["section_modulus"]
    faces = forces.N / area + np.array([forces.M / outer, -forces.M / strength.get("inner_section_modulus", outer)])
    found = {
        "compression": faces / strength["allowable_compression"],
        "tension": -faces / strength["allowable_tension"],
    }
    if "allowable_shear" in strength:
        found["shear"] = np.abs(forces.Q) / strength["shear_area"] / strength["allowable_shear"]
    return worst(found)


def _check_columns(case: Table, solution: Solution, permanent: Table) -> list[Ways]:
    shaking, column, limits = solution.column, case["tunnel"]["columns"], case.get("limits", {})
    device, greatest = case.get("device", {"type": "none"}), permanent["thrust"] + shaking.N
    found = [{"column.buckling": limits.get("buckling_factor", 2) * greatest / solution.critical}]
    if device["type"] != "none":
        found.append({"device.uplift": shaking.N / permanent["thrust"]})
    if "rubber" in device and "bearing_pressure" in limits:
        pressure = greatest * column["spacing"] / (device["rubber"]["length"] * device["rubber"]["width"])
        found.append({"device.bearing_pressure": pressure / limits["bearing_pressure"]})
    if strength := case.get("strength", {}).get("column"):
        for N in (greatest, permanent["thrust"] - shaking.N):
            offset = np.abs(N) * solution.device[:, 0]
            if device["type"] == "roller":  # a free cantilever under an eccentric thrust: the secant formula
                offset = offset / np.cos(np.pi / 2 * np.sqrt(np.clip(N / solution.critical, 0, 0.99)))
            forces = Forces(
                abs(permanent["moment"]) + shaking.M + offset, N, abs(permanent.get("shear", 0)) + shaking.Q
            )
            found.append(worst(_stresses(forces, column["area"], strength), prefix="column."))
    return found


def check(case: Table, solution: Solution) -> Ways:
    limits, permanent, rubber = case.get("limits", {}), case.get("permanent", {}), case.get("device", {}).get("rubber")
    slide, turn = solution.device[:, 0], solution.device[:, 2]
    demands = {"drift_angle": solution.drift, "device_displacement": slide, "device_rotation": turn}
    if rubber:
        demands["rubber_shear_strain"] = slide / (rubber["layers"] * rubber["layer_thickness"])
    found = [{key: demand / limits[key] for key, demand in demands.items() if key in limits}]
    for forces in permanent.get("column", []):
        found += _check_columns(case, solution, forces)
    for forces in permanent.get("segment", []):
        held = forces["thrust"] + case["strength"]["segment"].get("joint_tension", 0)
        found.append({"segment.net_tension": np.abs(solution.segment.N) / held})
        steady = np.array([[forces.get(key, 0)] for key in ("moment", "thrust", "shear")])
        for sign in (1, -1):
            total = Forces(*(steady + sign * np.array(solution.segment)))
            stresses = _stresses(total, case["tunnel"]["segments"]["area"], case["strength"]["segment"])
            found.append(worst(stresses, prefix="segment."))
    return worst(*found)
