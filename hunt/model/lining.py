"""A circular lining: its body, joints, ring bolts, jacks, buckling and flotation."""

from dataclasses import dataclass, field

import numpy as np

from hunt.design import Table
from hunt.model import fibre, rc, ring_actions, ring_earthquake, ring_formulas, ring_frame, ring_loads, segment_joint
from hunt.model.common import Forces, Ways, joined, worst
from hunt.model.ring import Ring, buckling_pressures
from hunt.model.ring_loads import Loads
from hunt.model.segment_joint import Joint

RC_FACTORS = {"self_weight": 1.05, "vertical_earth": 1.1}


@dataclass
class State:
    """All the forces of one limit state, per metre."""

    body: list[Forces] = field(default_factory=list)
    joints: dict[int, list[Forces]] = field(default_factory=dict)  # by the joint's model
    between_rings: float = 0.0
    buckling: float = 0.0
    frames: list[ring_frame.Solution] = field(default_factory=list)  # those with open joints, or with none


def _joint_models(lining: Table) -> list[Joint]:
    return segment_joint.models(lining["segment_joint"], lining) if "segment_joint" in lining else []


def _frames(ring: Ring, loads: list[Loads], fineness: int) -> State:
    state, models = State(), _joint_models(ring.lining) if ring.patterns[0] else []
    for number, load in enumerate(loads):
        thrusts = None  # the first model is open, and gives them to the others
        for i, joint in enumerate(models or [None]):
            if joint and 0 < joint.closed < 1 and number:
                continue
            for _ in range(2 * fineness if joint and joint.closed else 1):
                solved = ring_frame.solve(ring, load, joint, thrusts, fineness)
                thrusts = solved.joints.N
            state.body.append(solved.body)
            state.frames += [solved] * (i == 0)
            state.between_rings = max(state.between_rings, solved.between_rings.max(initial=0))
            if joint:
                state.joints.setdefault(i, []).append(solved.joints)
    return state


def _by_formulas(ring: Ring, loads: list[Loads]) -> list[Forces]:
    method = ring_formulas.conventional if ring.analysis["method"] == "conventional" else ring_formulas.continuum
    return [method(ring, load) for load in loads]


def _shared_out(ring: Ring, solved: list[Forces], points: int = ring_formulas.POINTS // 2 + 1) -> State:
    """Between segments and joints. Under symmetric loads, half of the ring is enough."""
    M, N, Q = joined(Forces(*np.array(forces)[:, :points]) for forces in solved)
    is_staggered = len(ring.patterns) > 1
    zeta = ring.analysis.get("moment_increase", (1 - ring.analysis.get("rigidity_ratio", 1)) * is_staggered)
    at_joints = [Forces((1 - zeta * is_staggered) * M, N, Q)]
    if is_staggered:  # a joint that the next ring has too is not relieved
        neighbours = zip(ring.patterns, [*ring.patterns[1:], ring.patterns[0]], strict=True)
        shared = [angle for first, second in neighbours for angle in first if angle in second]
        at_joints += [Forces(*(np.interp(shared, ring_formulas.THETA, each) for each in forces)) for forces in solved]
    return State([Forces((1 + zeta) * M, N, Q)], dict.fromkeys(range(len(_joint_models(ring.lining))), at_joints))


def _buckling(ring: Ring, loads: list[Loads]) -> float:
    EI = ring.EI * ring.analysis.get("rigidity_ratio", 1)
    if ring.analysis["method"] == "springs" and ring.patterns[0]:
        turn = np.array([1e-3, -1e-3])
        spring = np.mean(_joint_models(ring.lining)[0].moment(turn, 0 * turn) / turn) / ring.lining["width"]
        EI = 1 / (1 / EI + len(ring.patterns[0]) / (2 * np.pi * ring.R * spring))
    critical = buckling_pressures(EI, ring.R, ring.k, ring_formulas.WAVES).min()
    return max(load.mean for load in loads) / critical


def _shaken(case: Table, ring: Ring, static: State, loads: list[Loads], fineness: int) -> dict[str, State]:
    shaking, states = ring_earthquake.Shaking(case, ring), {}
    if static.frames and ring.patterns[0]:
        added = [shaking.in_frame(_joint_models(ring.lining)[0], sign, fineness) for sign in (1, -1)]
        pairs = [(one, other) for one in static.frames for other in added]
        for level, S in shaking.velocities().items():
            body, joints = ([Forces(*(np.array(a[i]) + S * np.array(b[i]))) for a, b in pairs] for i in (0, 1))
            between = max(np.hypot(*(a.ties + S * b.ties).T).max(initial=0) for a, b in pairs)
            states[level] = State(body, {0: joints}, between)
        return states
    angles = static.frames[0].angles[0] if static.frames else ring_formulas.THETA
    nodes, forces = shaking.by_elements()
    added = [shaking.by_formulas(angles), np.array([np.interp(angles, nodes, f, period=2 * np.pi) for f in forces])]
    for level, S in shaking.velocities().items():
        solved = [
            Forces(*(np.array(each) + sign * S * extra))
            for each in (static.body if static.frames else _by_formulas(ring, loads))
            for extra in added
            for sign in (1, -1)
        ]
        states[level] = State(solved) if static.frames else _shared_out(ring, solved, ring_formulas.POINTS)
    return states


def solve(case: Table, fineness: int) -> dict[str, State]:
    lining, tables = case["lining"], ring_loads.water_tables(case)
    short = [tables[name] for name in lining.get("short_term_cases", [])]
    lasting = [depth for name, depth in tables.items() if name not in lining.get("short_term_cases", [])]
    mature = lining["concrete"]["elastic_modulus"]
    plan = {"service": (lasting, {}, mature)}
    if lining["type"] == "sfrc":
        plan["completed"] = lasting, fibre.factors(case, "completed"), mature
        if young := lining.get("stripping", {}).get("elastic_modulus"):
            plan |= {"stripping": (lasting, fibre.factors(case, "stripping"), young), "young": (lasting, {}, young)}
    elif lining.get("design", "allowable") != "allowable":
        plan["ultimate"] = lasting + short, RC_FACTORS | lining.get("load_factors", {}), mature
    if short or ring_actions.is_short_term(case):
        plan["short"] = short + lasting * ring_actions.is_short_term(case), {}, mature

    states = {}
    for role, (depths, factors, E) in plan.items():
        ring = Ring(lining, case["analysis"], E, factors.get("ground_reaction", 1))
        loads = ring_loads.combinations(case, depths, factors, inside=4)
        is_frame = case["analysis"]["method"] == "springs"
        telling, has_more = ring_loads.most_telling(loads), "internal_water" in case or "other_loads" in case
        telling = ring_actions.added(case, telling[:: 1 + has_more], role)
        loads = telling if has_more else loads
        state = _frames(ring, telling, fineness) if is_frame else _shared_out(ring, _by_formulas(ring, loads))
        states[role] = state
        if role == "service" and "earthquake" in case:
            states |= _shaken(case, ring, state, loads, fineness)
        if not factors:
            state.buckling = _buckling(ring, loads)
            if not is_frame and "bolts" in lining.get("ring_joint", {}):
                state.between_rings = _frames(ring, telling, fineness).between_rings
    return states


def _jacks(lining: Table) -> float:
    jacks, t, allowed = lining["jacks"], lining["thickness"], rc.allowables(lining)
    B = np.pi * (lining["outer_diameter"] - t) / jacks["count"] - jacks.get("gap", 0.1)
    e = jacks.get("eccentricity", 0.01) / t
    stress = jacks["thrust"] / (B * t) * (1 + 6 * e if e < 1 / 6 else 2 / (3 * (0.5 - e)))
    return stress / jacks.get("allowable_stress", allowed["concrete"] * allowed["short_term_increase"])


def _check_level_2(lining: Table, state: State) -> list[Ways]:
    section = rc.Section(lining | {"design": "limit-state"}, lining["width"])
    found = [section.check(joined(state.body).times(section.b), "ultimate")]
    if lining.get("segment_joint", {}).get("type") == "bolted":
        joint = _joint_models(lining)[0]
        found.append(ring_earthquake.joint_capacity(joint, joined(state.joints[0]).times(section.b)))
    if bolts := lining.get("ring_joint", {}).get("bolts"):
        found.append(
            {"ring_bolt_capacity": state.between_rings / ring_earthquake.shear_capacity(bolts, section.factors)}
        )
    return found


def _check_segments(lining: Table, states: dict[str, State]) -> list[Ways]:
    section, found = rc.Section(lining, lining["width"]), [{"jack": _jacks(lining)}] if "jacks" in lining else []
    for role, state in states.items():
        if role == "level_2":
            found += _check_level_2(lining, state)
            continue
        body = rc.Section(lining | {"design": "allowable"}, section.b) if role == "level_1" else section
        role = "short" if role == "level_1" else role
        found.append(body.check(joined(state.body).times(section.b), role))
        if role == "ultimate":
            continue
        if lining.get("segment_joint", {}).get("type") in ("bolted", "wing"):
            models = _joint_models(lining)
            found += [models[i].check(joined(sets).times(section.b), role) for i, sets in state.joints.items()]
        if bolts := lining.get("ring_joint", {}).get("bolts"):
            increase = rc.allowables(lining)["short_term_increase"] if role == "short" else 1
            capacity = segment_joint.bolt_area(bolts) * segment_joint.allowable_shear(bolts) * increase
            found.append({"ring_bolt_shear": state.between_rings / capacity})
    return found


def _check_fibres(case: Table, states: dict[str, State]) -> list[Ways]:
    found = []
    for role, state in states.items():
        is_young, forces = role in ("stripping", "young"), joined(state.body)
        section = fibre.Section(case["lining"], is_young, {})
        found.append(section.check_strength(forces, fibre.factors(case, "stripping" if is_young else "completed")))
        if role in ("service", "young"):
            found.append(section.check_cracks(forces, fibre.factors(case, "service")))
    return found


def check(case: Table, states: dict[str, State]) -> Ways:
    is_fibre = case["lining"]["type"] == "sfrc"
    found = _check_fibres(case, states) if is_fibre else _check_segments(case["lining"], states)
    if "ground" in case:
        found.append({"flotation": ring_loads.flotation(case)})
    safety = case["analysis"].get("buckling_factor", 2)
    return worst(*found, {"buckling": [safety * state.buckling for state in states.values()]})
