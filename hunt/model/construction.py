"""A segment in handling, by summing its weight in slices; and the contact under a jack."""

import numpy as np

from hunt.design import Table
from hunt.model import frc, rc
from hunt.model.common import Forces, Ways, worst
from hunt.units import MPA


def _on_supports(lining: Table, angle: float, given: Table) -> Forces:
    """At every slice of one half, with the bearers above on either side of those below, and either way up."""
    R = (lining["outer_diameter"] - lining["thickness"]) / 2
    weight = lining["unit_weight"] * lining["thickness"] * lining["width"] * R * angle / 2
    cuts = angle / 2 * np.arange(400) / 400
    slices, support = R * np.sin(cuts + angle / 1600), R * np.sin(given["supports"] / 2)
    stack, found = weight * (given.get("count", 1) - 1), []
    for offset in np.array([1, -1]) * given.get("offset", 0.1):
        places = np.r_[slices, np.clip(support + offset, 0, R * np.sin(angle / 2)), support]
        loads = np.r_[np.full(400, weight / 400), stack, -weight - stack]
        arms = places - R * np.sin(cuts)[:, None]
        M, V = -np.maximum(arms, 0) @ loads, (arms > 0) @ loads
        found += [Forces(side * M, side * V * np.sin(cuts), V * np.cos(cuts)) for side in (1, -1)]
    return Forces(*(np.concatenate(values) for values in zip(*found, strict=True)))


def handling(lining: Table, table: Table) -> Ways:
    found, b, h = [], lining["width"], lining["thickness"]
    for name, dynamic in (("demoulding", 2), ("stacking", 1), ("lifting", 2)):
        if not (given := table.get(name)):
            continue
        early = table["early"] if given.get("age", "early") == "early" else lining["concrete"]
        aged = lining | {"concrete": early, "fibres": lining.get("fibres", {}) | early.get("fibres", {})}
        forces = _on_supports(lining, table["segment_angle"], given).times(given.get("dynamic_factor", dynamic))
        factored = forces.times(table.get("load_factor", 1.4))
        if lining["type"] == "frc":
            ways = frc.Section(aged, b).check_strength(factored)
        else:
            ways = rc.Section(aged | {"design": "limit-state"}, b).check(factored, "ultimate")
        strength = early.get("flexural_strength", 0.21 * (early["strength"] / MPA) ** (2 / 3) * max(1.6 - h, 1) * MPA)
        cracking = (6 * np.abs(forces.M) / h - forces.N) / (b * h * strength) * (not table.get("may_crack"))
        found.append(
            worst({"bending": ways["interaction"], "shear": ways["shear"], "cracking": cracking}, prefix=f"{name}.")
        )
    return worst(*found)


def _strengths(lining: Table) -> tuple[float, float]:
    """In compression and in tension."""
    if lining["type"] == "frc":
        section = frc.Section(lining, lining["width"])
        return section.fcd, max(0.7 * section.fctm / section.factors["concrete"], section.design_tension.min())
    fck, factor = lining["concrete"]["strength"], (rc.FACTORS | lining.get("limit_state", {}))["concrete"]
    return 0.85 * fck / factor, 0.23 * (fck / MPA) ** (2 / 3) * MPA / factor


def faces(lining: Table, table: Table, forces: Forces) -> Ways:
    """A joint may be anywhere. Where the thrust alone keeps it closed to its middle, a block of stress carries it."""
    (fcd, ftd), h, b = _strengths(lining), lining["thickness"], lining["width"]
    contact = table.get("joint_faces", {}).get("contact_depth", 0.7 * h)
    is_closed = 3 * np.abs(forces.M) < forces.N * contact
    N, e = forces.N[is_closed], np.abs(forces.M[is_closed]) / forces.N[is_closed]
    block, prism = contact - 2 * e, h - 2 * e
    bursting = 0.47 * N * (1 - block / prism) / (b * prism * ftd)
    return worst({"face_bearing": N / (b * fcd * np.sqrt(block * prism)), "face_opened": bursting})


def shoes(lining: Table, table: Table) -> Ways:
    """The peak of Guyon's stress against the tensile strength, with no ties."""
    jacks, given, h, (fcd, ftd) = lining["jacks"], table.get("jack_shoes", {}), lining["thickness"], _strengths(lining)
    P, prism = jacks["thrust"] * given.get("load_factor", 1.2), h - 2 * jacks.get("eccentricity", 0.01)
    a, pitch = min(given.get("contact_depth", 0.7 * h), prism), np.pi * (lining["outer_diameter"] - h) / jacks["count"]
    length = pitch - jacks.get("gap", 0.1)
    bearing = P / (a * length * fcd * min((prism * pitch / (a * length)) ** 0.5, 3))
    return {"shoes.bearing": bearing, "shoes.bursting": 0.47 * P * (1 - a / h) / (length * prism * ftd)}


def key(table: Table, forces: Forces) -> Ways:
    """By the friction cone. The forces are unfactored, on the whole width."""
    given, (_, N, Q) = table["key_segment"], forces
    alpha, friction = given["joint_angle"], given.get("friction", 0.3)
    along, across = N * np.sin(alpha) + np.abs(Q) * np.cos(alpha), N * np.cos(alpha) - np.abs(Q) * np.sin(alpha)
    inward = np.abs(along) / np.maximum(friction * across + given.get("radial_resistance", 0), 1e-9) * bool(alpha)
    slope = np.tan(given["insertion_angle"])
    axial = 2 * N * slope / np.maximum(2 * N * friction + given.get("axial_resistance", 0), 1e-9)
    return worst({"key_radial": inward, "key.slipping": axial})
