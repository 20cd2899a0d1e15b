"""The second model. It imports nothing from liningcalc, and works in kN and m."""

from collections.abc import Callable

from hunt.design import Design
from hunt.model import frc_lining, lining, section, segment_joint, seismic, shaft, steel_lining, wall_joint
from hunt.model.common import Ways
from hunt.units import plain

Judge = Callable[[Design], Ways]


def analyse(design: Design, fineness: int = 1) -> Judge:
    """Solve the design's frames once. The result judges it, or any design that differs only in its limits."""
    case = plain(design.case)
    is_ribbed = case.get(case["kind"], {}).get("type") in steel_lining.TYPES
    if case["kind"] == "section" and is_ribbed:
        return lambda other: steel_lining.check_section(plain(other.case), other.files)
    if case["kind"] == "section" and frc_lining.is_for(case):
        return lambda other: frc_lining.check_section(plain(other.case), other.files)
    if case["kind"] == "section":
        return lambda other: section.check(plain(other.case), other.files)
    if case["kind"] == "joint":
        module = wall_joint if case["joint"]["type"].startswith("wall") else segment_joint
        return lambda other: module.check_alone(plain(other.case["joint"]))
    structure = {"lining": steel_lining if is_ribbed else lining, "shaft": shaft, "seismic": seismic}[case["kind"]]
    structure = frc_lining if frc_lining.is_for(case) else structure
    forces = structure.solve(case, fineness)
    return lambda other: structure.check(plain(other.case), forces)
