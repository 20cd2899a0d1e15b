"""Fibre concrete as a section and as a ring, and concrete segments with `[construction]`."""

from dataclasses import replace

import numpy as np

from hunt.design import Table
from hunt.model import construction, frc, lining, rc, ring_frame, ring_loads
from hunt.model.common import Forces, Ways, joined, worst
from hunt.model.lining import State
from hunt.model.ring import Ring
from hunt.model.ring_loads import HEIGHTS, Loads
from hunt.model.tables import columns

FACTORS = dict.fromkeys(("self_weight", "vertical_earth", "horizontal_earth", "water"), 1.35)


def is_for(case: Table) -> bool:
    return case.get(case["kind"], {}).get("type") == "frc" or "construction" in case


def check_section(case: Table, files: dict[str, str]) -> Ways:
    table, rows = case["section"], columns(files[case["forces"]["file"]])
    section = frc.Section(table, table.get("width", 1.0))
    stages, forces = (
        rows.get("stage", np.full(len(rows["M"]), "completed")),
        np.array([rows["M"], rows["N"], rows["Q"]]),
    )
    found, is_short = (
        [section.check_strength(Forces(*forces * section.b))],
        np.isin(rows["name"], table.get("short_term_rows", [])),
    )
    for short in (False, True):
        if (own := (stages == "service") & (is_short == short)).any():
            found.append(section.check_service(Forces(*forces[:, own] * section.b), short))
    return worst(section.premises(), *found)


def _floating(case: Table, factor: float, fineness: int) -> State:
    """A radial pressure that grows with depth is an even one, an upward weight, and a part that only thrusts."""
    table, grout = case["lining"], case["construction"]["tail_grout"]
    ring = Ring(table, {"method": "springs", "passive_spring": 0}, table["concrete"]["elastic_modulus"])
    D, weight, state = table["outer_diameter"], table["unit_weight"] * table["thickness"], State()
    for crown in (grout["pressure"], grout.get("least_pressure", grout["pressure"] / 2)):
        for gradient in (grout.get("unit_weight", 21), 0):
            # That weight is half of the amplitude. If it wins, the ring is solved upside down.
            amplitude, mean = (each * D / (2 * ring.R) for each in (gradient * D / 2, crown + gradient * D / 2))
            loads = Loads(factor * mean, factor * mean + 0 * HEIGHTS, factor * abs(weight - amplitude / 2))
            M, N, Q = ring_frame.solve(ring, loads, None, None, fineness).body
            nodes = 2 * np.pi * np.arange(len(M) // 2) / (len(M) // 2)
            height = np.cos(np.r_[nodes, nodes + nodes[1] / 2]) * (1 if weight >= amplitude / 2 else -1)
            state.body.append(Forces(M, N - factor * amplitude / 2 * ring.R * height, Q))
    return state


class _Grouted(Loads):
    """Its vertical pressure is an array round the ring, on the frame's fine strips."""

    @property
    def mean(self) -> float:
        return (float(np.median(self.vertical)) + self.side.mean()) / 2


def _regrouted(case: Table, factors: Table, factor: float, fineness: int) -> State:
    """The loads that oval the ring most, with the triangle at the crown. A radial pressure acts on both projections."""
    table, grout = case["lining"], case["construction"]["secondary_grout"]
    ring, state = Ring(table, case["analysis"], table["concrete"]["elastic_modulus"]), State()
    theta, half = 2 * np.pi * (np.arange(2880) + 0.5) / 2880, grout.get("angle", np.radians(36)) / 2
    peak = factor * grout["pressure"] * table["outer_diameter"] / (2 * ring.R)
    top, side = (peak * np.maximum(1 - np.arccos(height) / half, 0) for height in (np.cos(theta), HEIGHTS))
    under = np.pi * (top * np.cos(theta)).mean() * (np.cos(theta) < 0)
    depths = list(ring_loads.water_tables(case).values())
    for loads in ring_loads.most_telling(ring_loads.combinations(case, depths, factors, inside=0)):
        both = _Grouted(loads.vertical + top + under, loads.side + side, loads.weight)  # type: ignore[arg-type]
        state.body.append(ring_frame.solve(ring, both, None, None, fineness).body)
    return state


def solve(case: Table, fineness: int) -> dict[str, State]:
    table = case["lining"]
    if table["type"] == "frc":
        factors = FACTORS | table.get("load_factors", {})
        case = case | {"lining": table | {"type": "rc-segment", "design": "limit-state", "load_factors": factors}}
    states = lining.solve(case, fineness)
    given, high = case.get("construction", {}), lining.RC_FACTORS | case["lining"].get("load_factors", {})
    plan = [("short", {}, 1.0), ("ultimate", high, given.get("load_factor", 1.4))]
    for role, on_ground, factor in plan[: 1 + ("ultimate" in states)]:
        added = _floating(case, factor, fineness).body if "tail_grout" in given else []
        added += _regrouted(case, on_ground, factor, fineness).body if "secondary_grout" in given else []
        if added:
            old = states.get(role, State())
            states[role] = replace(old, body=old.body + added)
    return states


def check(case: Table, states: dict[str, State]) -> Ways:
    table, given, b = case["lining"], case.get("construction", {}), case["lining"]["width"]
    forces = {role: joined(state.body).times(b) for role, state in states.items()}
    if table["type"] == "frc":
        section = frc.Section(table, b)
        found = [section.premises(), section.check_strength(forces["ultimate"])]
        found += [section.check_service(own, role == "short") for role, own in forces.items() if role != "ultimate"]
    else:
        found = [rc.Section(table, b).check(own, role) for role, own in forces.items()]
    found.append(construction.handling(table, given))
    if given and "jacks" in table:
        found.append(construction.shoes(table, given))
    if given:
        unfactored = joined(forces.values()).times(given.get("load_factor", 1.4))
        found.append(construction.faces(table, given, forces.get("ultimate", unfactored)))
    if "key_segment" in given:
        found.append(construction.key(given, joined(own for role, own in forces.items() if role != "ultimate")))
    if "ground" in case:
        found.append({"flotation": ring_loads.flotation(case)})
    safety = case["analysis"].get("buckling_factor", 2)
    return worst(*found, {"buckling": [safety * state.buckling for state in states.values()]})
