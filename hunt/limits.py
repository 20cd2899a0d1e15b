"""The limits that a design gives, what each of them governs, and how far it may be moved."""

import re
from dataclasses import dataclass

from hunt.design import Design
from hunt.generate import steel
from hunt.model.common import Ways
from hunt.model.steel_lining import TYPES
from hunt.units import MPA, plain, scaled

SHORT_TERM = 1.51  # an allowable stress must stay under the strength when it is increased


@dataclass(frozen=True)
class Limit:
    key: str
    ways: str  # a pattern
    strictest: float
    loosest: float

    def used(self, ways: Ways) -> float:
        return max((value for way, value in ways.items() if re.fullmatch(self.ways, way)), default=0)

    def eased(self, design: Design, factor: float) -> str | float:
        """Its value when made this many times looser, within its range."""
        typed = design.get(self.key)
        wanted = plain(typed) * factor ** (1 if self.loosest > self.strictest else -1)
        low, high = sorted((self.strictest, self.loosest))
        return scaled(typed, min(max(wanted, low), high) / plain(typed))


def limits(design: Design) -> list[Limit]:
    body = next((name for name in ("lining", "section", "wall", "joint") if name in design.case), "")
    if design.get(f"{body}.type") in TYPES:
        return [Limit(*each) for each in steel.limits(design, body) if design.get(each[0]) is not None]
    joint = "lining.segment_joint" if body == "lining" else "joint"
    strength = plain(design.get(f"{body}.concrete.strength") or 0) / SHORT_TERM
    yielding = int((design.get(f"{body}.rebar_grade") or "SD345")[2:]) * MPA / SHORT_TERM
    part = r"(root\.|hoop\.|vertical\.)?"
    is_frc = design.get(f"{body}.type") == "frc"
    found = [
        *(
            Limit(f"construction.{name}.dynamic_factor", rf"{name}\..*", 5, 1)
            for name in ("demoulding", "stacking", "lifting")
        ),
        Limit("construction.jack_shoes.load_factor", r"shoes\..*", 5, 1),
        Limit("construction.key_segment.friction", r"key[._].*", 0.01, 0.7),
        Limit(f"{body}.allowable.shear", part + "shear_stress", 60, 5 * MPA),
        Limit(f"{body}.crack.width_limit", part + "crack_width", 2e-5, 5e-4 if is_frc else 4e-3),
        Limit(f"{body}.limit_state.member_bending", part + "interaction", 4.9, 0.51),
        Limit(f"{body}.limit_state.member_concrete_shear", part + "shear", 4.9, 0.51),
        Limit(f"{body}.crack_opening_limit", "crack_opening", 2e-5, 9e-3),
        Limit(f"{body}.concrete.tensile_strength", "shear", 110, 10 * MPA),
        *(Limit(f"factors.{stage}.member_bending", "interaction", 4.9, 0.51) for stage in ("completed", "stripping")),
        Limit("lining.jacks.allowable_stress", "jack", MPA, strength * 1.5),
        Limit("ground.flotation_factor", "flotation", 4.9, 1.0),
        Limit(f"{joint}.opening_limit", "joint_opening", 2e-5, 4e-2),
        Limit(f"{joint}.safety_factor", "joint_ultimate", 10, 1),
        Limit(f"{joint}.key_allowable_shear", "joint_key", 1, 1e4),
        *(Limit(f"{table}.buckling_factor", r"(column\.)?buckling", 10, 2) for table in ("analysis", "wall", "limits")),
        Limit("base.boiling_factor", "boiling", 10, 1),
        Limit("base.uplift_factor", "uplift", 10, 1),
        Limit("base.heave_limit", "heave", 0.1, 10),
        Limit("limits.drift_angle", "drift_angle", 1.1e-4, 0.09),
        Limit("limits.device_displacement", "device_displacement", 1.1e-3, 0.9),
        Limit("limits.device_rotation", "device_rotation", 1.1e-4, 0.09),
        Limit("limits.rubber_shear_strain", "rubber_shear_strain", 0.11, 4.9),
        Limit("limits.bearing_pressure", "device.bearing_pressure", MPA, 45 * MPA),
    ]
    if str(design.get("joint.type")).startswith("wall"):
        found += [
            Limit("joint.allowable.concrete", "joint_(concrete|bearing)", MPA, strength),
            Limit("joint.allowable.rebar", "joint_steel", 21 * MPA, yielding * 1.5),
            Limit("joint.allowable.stud", "joint_steel", 21 * MPA, 230 * MPA),
            Limit("wall.allowable.concrete", part + "concrete", MPA, strength),
            Limit("wall.allowable.rebar", part + "rebar", 21 * MPA, yielding),
        ]
    else:
        found += [
            Limit(f"{body}.allowable.concrete", part + "(joint_)?concrete", MPA, strength),
            Limit(f"{body}.allowable.rebar", part + "rebar", 21 * MPA, yielding),
        ]
    for key, shear in (
        (f"{joint}.bolts", "joint_bolt_(shear|combined)"),
        ("lining.ring_joint.bolts", "ring_bolt_shear"),
    ):
        tensile, ratio = map(int, (design.get(f"{key}.grade") or "0.0").split("."))
        proof = tensile * ratio * 10 * MPA / SHORT_TERM
        found.append(Limit(f"{key}.allowable_tension", "joint_(bolts|bolt_combined)", 21 * MPA, proof))
        found.append(Limit(f"{key}.allowable_shear", shear, 21 * MPA, proof / 3**0.5))
    for member in ("segment", "column"):
        for way in ("compression", "tension", "shear"):
            found.append(Limit(f"strength.{member}.allowable_{way}", rf"{member}\.{way}", MPA, 950 * MPA))
    return [limit for limit in found if design.get(limit.key) is not None]
