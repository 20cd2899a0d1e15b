"""`kind = "seismic"`, in the order of its report."""

from liningcalc.case.kinds.seismic import Case
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.combination import Combination, Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.ways import tabulate_ways
from liningcalc.design.ground.borehole import describe_borehole
from liningcalc.design.ground.borehole_drawing import Silhouette
from liningcalc.design.ground.stiffness import describe_ground, ground_stiffness
from liningcalc.design.structures.seismic.analysis import analyse, verify
from liningcalc.design.structures.seismic.columns import check_columns
from liningcalc.design.structures.seismic.device import describe_device, device_springs
from liningcalc.design.structures.seismic.device_study import study_devices
from liningcalc.design.structures.seismic.first_mode import shake_in_first_mode
from liningcalc.design.structures.seismic.forces import report_forces
from liningcalc.design.structures.seismic.limits import check_limits, describe_limits
from liningcalc.design.structures.seismic.motion import describe_motion, shake
from liningcalc.design.structures.seismic.section_drawing import draw_section
from liningcalc.design.structures.seismic.strength import describe_permanent, describe_strength
from liningcalc.design.structures.seismic.stresses import check_stresses
from liningcalc.design.structures.seismic.tunnel import describe_tunnel, member_name, place_columns
from liningcalc.mechanics.seismic.peaks import FORCES, by_member
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)


def design(case: Case, calculation: Calculation) -> list[ForceSet]:
    """Kaneko et al., section 2: the ground response acceleration method, by finite elements."""
    chapters = Chapters.open(calculation, TEXT, "device_study")
    conditions, loads, model, checks = chapters.conditions, chapters.loads, chapters.model, chapters.checks
    ground = describe_ground(conditions, case.ground)
    circles = [(circle.offset.si, circle.radius.si) for circle in case.tunnel.circles]
    describe_borehole(conditions, case.ground, Silhouette.tunnel(case.tunnel.axis_depth.si, circles))
    spectrum = describe_motion(conditions, case.motion)
    tunnel = describe_tunnel(conditions, case.tunnel)
    device = describe_device(conditions, case.device, tunnel)
    draw_section(conditions.using(TEXT).under("conditions"), ground, tunnel, device)
    permanent = describe_permanent(conditions, case.permanent, tunnel)
    strength = describe_strength(conditions, case.strength, tunnel, has_device=device.type != "none")
    limits = describe_limits(conditions, case.limits, device, permanent)

    shaking = shake(loads, ground, ground_stiffness(loads, ground), spectrum)
    motions = [shaking, *shake_in_first_mode(loads, ground, shaking, spectrum, case.omit)]

    heights = place_columns(model, tunnel)
    springs = device_springs(model, device, tunnel)
    analysis, *_ = analyses = analyse(model, motions, tunnel, springs)

    forces = [report_forces(chapters.forces, each, tunnel, heights) for each in analyses]

    parts = check_limits(checks, case.limits, limits, forces, device, tunnel, permanent)
    second_order = check_columns(checks, case, forces, tunnel, heights, permanent) if tunnel.columns else None
    tabulate_ways(checks, parts + check_stresses(checks, forces, tunnel, permanent, strength, second_order))

    if case.device_study:
        study_devices(chapters["device_study"], case.device_study, analysis)

    verify(chapters.verification, analysis, shaking)
    left_out = ["permanent", "other_motions", "ground_failure", "inelastic", "joints"]
    left_out += ["column_stability"] * bool(tunnel.columns) + ["device_details"] * (device.type != "none")
    chapters.close(TEXT("signs"), {name: TEXT(name) for name in left_out})
    stage, solution = Stage("seismic", NO_TEXT, "service"), (analysis.solution.solution,)
    return [
        ForceSet(
            Combination(stage, f"{each.id}.{name}" if each.id else name, Text.joined(member_name(name), each.name)),
            {force: getattr(own, force) for force in FORCES},
            solution,
        )
        for each in analyses
        for name, own in by_member(analysis.model.outline, each.response).items()
    ]
