"""Section forces of a ring on ground springs all round (Kimura et al.)."""

import math

import numpy as np

from liningcalc.design.references import KIMURA
from liningcalc.design.ring.design_loads import DesignLoads
from liningcalc.design.ring.model import RingModel, Stiffness
from liningcalc.design.ring.solved import CROSS_CHECK_LIMIT, SolvedRing
from liningcalc.mechanics.force_method import ring_by_force_method
from liningcalc.mechanics.ring import MESH_TOLERANCE, mesh_change, solve_ring
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def solve_on_springs(sheet: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> SolvedRing:
    assert model.active_ratio is not None
    R, EA, EI, k = model.radius, stiffness.axial, stiffness.bending, stiffness.spring
    ring = (R.si, EA.si, EI.si, loads.as_floats())
    solved = solve_ring(*ring, k.si, model.active_ratio.si, self_weight_reaction=model.ground_resists_self_weight)
    other = ring_by_force_method(*ring, solved.angles, solved.ground_pressure, np.zeros_like(solved.angles))
    difference = mesh_change((solved.moment, solved.thrust), (other.moment, other.thrust), math.sqrt(EI.si / EA.si))

    values = (R, EA, EI, k, model.active_ratio, *loads.values)
    frame = sheet.using(TEXT).solution(
        "frame", [model.method, model.self_weight_reaction, *values], source=KIMURA.section("4.2")
    )
    frame.result("elements", "n_e", len(solved.angles), decimals=0)
    frame.evidence("force_residual", "r_F", solved.force_residual, 1e-6)
    frame.evidence("mesh_change", "r_m", solved.mesh_change, MESH_TOLERANCE, "%")
    frame.evidence("cross_check", "r_c", difference, CROSS_CHECK_LIMIT, "%")
    return SolvedRing(frame, solved, solved.ground_pressure, other)
