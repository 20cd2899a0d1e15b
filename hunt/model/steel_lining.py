"""A ring of ribbed segments, solved new, corroded and half way between, and one of its sections alone."""

from dataclasses import dataclass, field, replace

import numpy as np

from hunt.design import Table
from hunt.model import ring_formulas, ring_frame, ring_loads
from hunt.model.common import Forces, Ways, joined, worst
from hunt.model.ring import Ring, buckling_pressures
from hunt.model.ring_loads import HEIGHTS, Loads
from hunt.model.steel import Joint, Segment, bolt_limit

TYPES = ("steel-segment", "iron-segment")


@dataclass(frozen=True)
class RibbedRing(Ring):
    area: float = 0.0
    inertia: float = 0.0

    @property
    def EA(self) -> float:
        return self.E * self.area

    @property
    def EI(self) -> float:
        return self.E * self.inertia


@dataclass
class State:
    body: list[Forces] = field(default_factory=list)
    joints: list[Forces] = field(default_factory=list)
    pressure: float = 0.0
    between_rings: float = 0.0
    buckling: float = 0.0


def _as_solid(case: Table, weighed: Segment) -> Table:
    """The solid ring that has the same centroid line and weight."""
    lining = case["lining"]
    t = 2 * Segment(lining, True).inset
    weight = weighed.weight / (np.pi * (lining["outer_diameter"] - t) * t)
    return case | {"lining": lining | {"thickness": t, "unit_weight": weight, "poisson_ratio": weighed.nu}}


def _pressure(ring: Ring, loads: Loads, forces: Forces) -> float:
    """No more than the skin gets: the loads themselves where the ground only adds to them, or else their mean."""
    analysis = ring.analysis
    if analysis["method"] == "continuum" or analysis.get("active_ratio") or analysis.get("tangential_spring"):
        return forces.N.min() / ring.R
    side = loads.side
    if analysis["method"] == "conventional":
        top, bottom = loads.trapezoid
        EI = ring.EI * analysis.get("rigidity_ratio", 1)
        spread = max(2 * loads.vertical - top - bottom, 0) * ring.R**4 / (24 * (EI + 0.0454 * ring.k * ring.R**4))
        side = top + (bottom - top) * (1 - HEIGHTS) / 2 + ring.k * spread * np.maximum(1 - 2**0.5 * abs(HEIGHTS), 0)
    return (loads.vertical * HEIGHTS**2 + side * (1 - HEIGHTS**2)).max()


def _add_frames(state: State, ring: Ring, loads: list[Loads], joint: Joint | None, fineness: int) -> None:
    is_own_method = ring.analysis["method"] == "springs"
    for load in ring_loads.most_telling(loads)[:3]:
        thrusts = None
        for _ in range(2 if joint else 1):  # open, and then held shut by the thrusts that this gives
            solved = ring_frame.solve(ring, load, joint, thrusts, fineness)
            thrusts = solved.joints.N
            state.between_rings = max(state.between_rings, solved.between_rings.max(initial=0))
            if is_own_method:
                state.body.append(solved.body)
                state.joints += [solved.joints] if joint else []
                state.pressure = max(state.pressure, _pressure(ring, load, solved.body))


def _add_formulas(state: State, ring: Ring, loads: list[Loads]) -> None:
    method = ring_formulas.conventional if ring.analysis["method"] == "conventional" else ring_formulas.continuum
    is_staggered = len(ring.patterns) > 1
    zeta = ring.analysis.get("moment_increase", (1 - ring.analysis.get("rigidity_ratio", 1)) * is_staggered)
    for load in loads:
        M, N, Q = forces = method(ring, load)
        state.body.append(Forces((1 + zeta) * M, N, Q))
        state.joints.append(Forces((1 - zeta * (len(ring.patterns) != 1 or not ring.patterns[0])) * M, N, Q))
        state.pressure = max(state.pressure, _pressure(ring, load, forces))


def solve(case: Table, fineness: int) -> dict[bool, State]:
    """By whether the loads are short-term."""
    given, tables = case["lining"], ring_loads.water_tables(case)
    new, corroded = Segment(given, False), Segment(given, True)
    solid, b = _as_solid(case, new), given["width"]
    joint = Joint(corroded) if "segment_joint" in given else None
    states = {}
    for is_short in (False, True):
        depths = [depth for name, depth in tables.items() if (name in given.get("short_term_cases", [])) == is_short]
        if not depths:
            continue
        state, loads = states.setdefault(is_short, State()), ring_loads.combinations(solid, depths, {}, inside=4)
        weakest = RibbedRing(solid["lining"], case["analysis"], new.E, 1, corroded.section.A / b)
        for share in (0, 0.5, 1):
            area, inertia = (
                (share * getattr(new.section, name) + (1 - share) * getattr(corroded.section, name)) / b
                for name in ("A", "inertia")
            )
            ring = replace(weakest, area=area, inertia=inertia)
            if case["analysis"]["method"] != "springs":
                _add_formulas(state, ring, loads)
            if share != 0.5 and (case["analysis"]["method"] == "springs" or "bolts" in given.get("ring_joint", {})):
                _add_frames(state, ring, loads, joint, fineness)
            critical = buckling_pressures(ring.EI, ring.R, ring.k, ring_formulas.WAVES).min()
            state.buckling = max(state.buckling, max(load.mean for load in loads) / critical)
    return states


def check(case: Table, states: dict[bool, State]) -> Ways:
    given = case["lining"]
    segment, b = Segment(given, True), given["width"]
    found = [Segment(given, False).check_jacks()] if "jacks" in given else []
    for is_short, state in states.items():
        found.append(segment.check_girders(joined(state.body).times(b), is_short))
        found.append(segment.check_panels(state.pressure, is_short))
        found.append({"buckling": case["analysis"].get("buckling_factor", 2) * state.buckling})
        if "segment_joint" in given:
            found.append(Joint(segment).check(joined(state.joints).times(b), is_short))
        if bolts := given.get("ring_joint", {}).get("bolts"):
            hole = bolts["count"] * int(bolts["size"][1:]) / 1000 * segment.girders[0]
            found.append({"ring_bolt_shear": state.between_rings / bolt_limit(bolts, "shear", is_short)})
            found.append({"ring_bolt_hole": state.between_rings / (hole * segment.allowed("compression", is_short))})
    if "ground" in case:
        found.append({"flotation": ring_loads.flotation(_as_solid(case, segment))})
    return worst(*found)


def check_section(case: Table, files: dict[str, str]) -> Ways:
    given, found = case["section"], []
    for line in files["forces.csv"].splitlines()[1:]:
        name, _, *cells = line.split(",")
        forces = Forces(*np.array(cells, dtype=float)[:, None]).times(given["width"])
        found.append(Segment(given, True).check_girders(forces, name in given.get("short_term_rows", [])))
    return worst(*found)
