"""Section forces of a ring on ground springs all round (Kimura et al.)."""

import math

import numpy as np

from liningcalc.design.actions.design_loads import DesignLoads, factored
from liningcalc.design.analysis.model import RingModel, Stiffness
from liningcalc.design.analysis.solved import CROSS_CHECK_LIMIT, RingArrays, SolvedRing
from liningcalc.design.references import KIMURA
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.force_method import closed_ring_forces
from liningcalc.mechanics.ring import MESH_TOLERANCE, RingSolution, mesh_change, solve_ring
from liningcalc.mechanics.ring_frame import Bedding
from liningcalc.trace.entries import Column, Setting, Value
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def solve_on_springs(sheet: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> SolvedRing:
    """Kimura et al., section 4.2, cross-checked by the force method."""
    sheet = sheet.using(TEXT)
    bedding, inputs = frame_inputs(sheet, model, stiffness, loads)
    ring = (model.radius.si, stiffness.axial.si, stiffness.bending.si, loads.as_floats())
    solved = solve_ring(
        *ring,
        bedding.passive,
        0.0 if model.active_ratio is None else model.active_ratio.si,
        self_weight_reaction=bedding.resists_self_weight,
        tangential_spring=bedding.tangential,
        second_order=model.is_second_order,
    )
    other = closed_ring_forces(*ring, solved.angles, solved.reactions)
    frame = sheet.solution("frame", inputs, source=KIMURA.section("4.2"))
    return report_frame(frame, model, [solved], len(solved.angles), other)


def frame_inputs(
    sheet: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads
) -> tuple[Bedding, list[Value | Setting]]:
    """The springs of Kimura et al., and all that a frame on them reads."""
    k, ratio, along = stiffness.spring, model.active_ratio, model.tangential_spring
    if along is not None and stiffness.reaction_factor is not None:
        formula = factored(stiffness.reaction_factor, along)
        along = sheet.using(TEXT).step("design_tangential_spring", "k_τd", formula, "MN/m3")
    active, tangential = (0.0 if value is None else value.si for value in (ratio, along))
    optional = (value for value in (ratio, along) if value is not None)
    inputs: list[Value | Setting] = [
        *model.settings,
        model.radius,
        stiffness.axial,
        stiffness.bending,
        k,
        *optional,
        *loads.values,
    ]
    return Bedding(k.si, active * k.si, tangential, model.ground_resists_self_weight), inputs


def report_frame(
    frame: SolutionSheet,
    model: RingModel,
    rings: list[RingSolution],
    elements: int,
    other: tuple[Floats, Floats, Floats],
) -> SolvedRing:
    """Write the evidence that every frame gives; `other` is the force method's answer."""
    frame, arrays = frame.on(frame.sheet.using(TEXT)), RingArrays.of(*rings)
    gyration = math.sqrt(model.second_moment.si / model.area.si)
    difference = mesh_change((arrays.moment, arrays.thrust), other[:2], gyration)
    frame.result("elements", "n_e", elements, decimals=0)
    frame.evidence("force_residual", "r_F", rings[0].force_residual, 1e-6)
    frame.evidence("mesh_change", "r_m", rings[0].mesh_change, MESH_TOLERANCE, "%")
    frame.evidence("cross_check", "r_c", difference, CROSS_CHECK_LIMIT, "%")
    if model.is_second_order:
        frame.sheet.note("second_order")
    ground = [(Column(TEXT("ground_pressure"), "q_g", "kN/m2"), np.concatenate([r.ground_pressure for r in rings]))]
    if model.tangential_spring is not None:
        ground.append((Column(TEXT("ground_shear"), "τ_g", "kN/m2"), np.concatenate([r.ground_shear for r in rings])))
    return SolvedRing(frame, arrays, tuple(ground), other)
