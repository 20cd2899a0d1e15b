"""Section forces of segmental rings by the beam-spring model (はり－ばねモデル)."""

import math
from dataclasses import replace

import numpy as np

from liningcalc.design.actions.design_loads import DesignLoads
from liningcalc.design.analysis.layout import Layout, face_name, ring_name
from liningcalc.design.analysis.model import RingModel, Stiffness, method_name
from liningcalc.design.analysis.solved import SolvedRing
from liningcalc.design.analysis.springs import frame_inputs, report_frame
from liningcalc.mechanics.arrays import Floats
from liningcalc.mechanics.beam_spring import (
    GREATEST_ROTATION,
    BeamSpringSolution,
    RingJoints,
    Segments,
    solve_beam_spring,
)
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.force_method import closed_ring_forces
from liningcalc.mechanics.ring import RingLoads
from liningcalc.mechanics.ring_frame import Bedding
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet, SolutionSheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def solve_with_joints(sheet: Sheet, model: RingModel, stiffness: Stiffness, loads: DesignLoads) -> SolvedRing:
    """The beam-spring model of Japanese practice, cross-checked by the force method."""
    sheet, layout = sheet.using(TEXT), model.layout
    assert layout is not None
    bedding, inputs = frame_inputs(sheet, model, stiffness, loads)
    segments = per_metre(model, stiffness, layout)
    try:
        solved = solve_beam_spring(segments, loads.as_floats(), bedding, second_order=model.is_second_order)
    except NoSolution as failure:
        if failure.reason not in ("mechanism", "large_rotation", "joint_law"):
            raise
        raise Refusal(_problem(failure.reason, layout, bedding, loads)) from None

    method = TEXT("frame_method" if layout.spring.is_bilinear else "frame_method_secant")
    source = practice(method_name("beam_spring"))
    frame = sheet.solution("frame", [*inputs, *layout.inputs], source=source, method=method)
    other = by_force_method(segments, loads.as_floats(), solved)
    ring = report_frame(frame, model, list(solved.rings), solved.elements, other)
    if not layout.spring.is_bilinear:
        frame.evidence("joint_residual", "r_j", solved.joint_residual, 1e-4)
    return replace(ring, segments=solved, work_out=lambda *_: _tabulate_joints(frame, layout, solved))


def per_metre(model: RingModel, stiffness: Stiffness, layout: Layout) -> Segments:
    """The beam-spring model's rings, for a metre of tunnel."""
    b, ties = layout.width.si, layout.ties
    return Segments(
        model.radius.si,
        stiffness.axial.si,
        stiffness.bending.si,
        [ring.tolist() for ring in layout.joint_angles],
        lambda moment, thrust: layout.spring.secant(moment * b, thrust * b) / b,
        None if ties is None else RingJoints(layout.tie_angles.tolist(), ties.radial.si / b, ties.tangential.si / b),
    )


def _problem(reason: str, layout: Layout, bedding: Bedding, loads: DesignLoads) -> Problem:
    if not bedding.passive:
        ground = TEXT("no_ground")
    elif not bedding.resists_self_weight and loads.self_weight.si:
        ground = TEXT("bare_under_self_weight")
    else:
        ground = TEXT("weak_ground")
    cause = TEXT(reason, ground=ground, count=max(map(len, layout.rings)), limit=f"{GREATEST_ROTATION:g}")
    return Problem(
        layout.key, Text.joined(loads.combination.context, cause, ja="：", en=": "), TEXT(f"{reason}_remedy")
    )


def by_force_method(segments: Segments, loads: RingLoads, solved: BeamSpringSolution) -> tuple[Floats, Floats, Floats]:
    """Each ring alone, under the ground's and the ring joints' forces and with its joints' rotations."""
    ties = np.array([solved.radial_ties, solved.tangential_ties])
    on_rings = ties - np.roll(ties, 1, axis=1)
    rotations = np.split(solved.joints.rotation, np.cumsum([len(ring) for ring in segments.joint_angles]))
    forces = []
    for number, ring in enumerate(solved.rings):
        point_forces, kinks = np.zeros((2, len(ring.angles))), np.zeros(len(ring.angles))
        if on_rings.size and segments.ring_joints:
            point_forces[:, _nearest(ring.angles, np.array(segments.ring_joints.angles))] = on_rings[:, number]
        kinks[_nearest(ring.angles, np.array(segments.joint_angles[number]))] = rotations[number]
        section = (segments.radius, segments.axial_stiffness, segments.bending_stiffness)
        forces.append(closed_ring_forces(*section, loads, ring.angles, ring.reactions, point_forces, kinks))
    moment, thrust, shear = np.concatenate(forces, axis=1)
    return moment, thrust, shear


def _nearest(angles: Floats, places: Floats) -> list[int]:
    return [int(index) for index in np.cos(places[:, None] - angles).argmax(axis=1)]


def _tabulate_joints(frame: SolutionSheet, layout: Layout, solved: BeamSpringSolution) -> None:
    sheet, joints, b = frame.sheet.section("joint_forces"), solved.joints, layout.width.si
    count = len(layout.rings)
    places: list[list[Cell]] = [
        [*([ring_name(number, count)] if count > 1 else []), angle]
        for number, ring in enumerate(layout.rings)
        for angle in ring
    ]
    values = [joints.moment / 1e3, joints.thrust / 1e3, joints.shear / 1e3, joints.spring * b / 1e3, joints.rotation]
    sheet.table(
        "segment_joints",
        [
            *([Column(TEXT("ring"))] if count > 1 else []),
            Column(TEXT("angle"), "θ", "deg"),
            Column(TEXT("moment"), "M", "kN*m/m", decimals=2),
            Column(TEXT("thrust"), "N", "kN/m"),
            Column(TEXT("shear"), "Q", "kN/m", decimals=2),
            Column(TEXT("spring"), "K_θ", "kN*m/rad", decimals=0),
            Column(TEXT("rotation"), "φ", "rad", decimals=6),
        ],
        ([*place, *row] for place, row in zip(places, np.column_stack(values).tolist(), strict=True)),
        inputs=[frame.solution],
        note=Text.joined(TEXT("segment_joints_note"), *([TEXT("at_ring_joints")] if count > 1 else []), ja="", en=" "),
    )
    if solved.radial_ties.size:
        _tabulate_ties(sheet, frame, layout, solved)


def _tabulate_ties(sheet: Sheet, frame: SolutionSheet, layout: Layout, solved: BeamSpringSolution) -> None:
    count, degrees = len(layout.rings), np.degrees(layout.tie_angles)
    is_whole = all(math.isclose(angle, round(angle), abs_tol=1e-6) for angle in degrees)
    columns, values = [Column(TEXT("angle"), "θ", "deg", decimals=0 if is_whole else 2)], [degrees]
    # The two faces of a pair are mirror images, so one is enough.
    for face in range(count if count > 2 else 1):
        between = face_name(face, count)
        for name, symbol, forces in (
            ("radial", "S_r", solved.radial_ties),
            ("tangential", "S_t", solved.tangential_ties),
        ):
            columns.append(
                Column(TEXT(name).in_context(between) if count > 2 else TEXT(name), symbol, "kN", decimals=2)
            )
            values.append(forces[face] * layout.width.si / 1e3)
    rows = np.column_stack(values).round(6).tolist()
    if count == 2 and len(rows) > 8:
        half = math.ceil(len(rows) / 2)
        columns, rows = (
            columns * 2,
            [one + other for one, other in zip(rows[:half], [*rows[half:], [None] * 3], strict=False)],
        )
    sheet.table("ring_joints", columns, rows, inputs=[frame.solution], note=TEXT("ring_joints_note"))
