"""`kind = "seismic"`, in the order of its report."""

from collections.abc import Sequence

from liningcalc.case.kinds.seismic import Case
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.combination import Combination, Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.ways import tabulate_ways
from liningcalc.design.ground.borehole import describe_borehole
from liningcalc.design.ground.borehole_drawing import Silhouette
from liningcalc.design.ground.site import loading_properties
from liningcalc.design.ground.stiffness import describe_ground, ground_stiffness
from liningcalc.design.structures.seismic.analysis import Analysis, analyse, verify
from liningcalc.design.structures.seismic.columns import check_columns
from liningcalc.design.structures.seismic.device import describe_device, device_springs
from liningcalc.design.structures.seismic.device_study import study_devices
from liningcalc.design.structures.seismic.first_mode import shake_in_first_mode
from liningcalc.design.structures.seismic.forces import report_forces
from liningcalc.design.structures.seismic.limits import check_limits, describe_limits
from liningcalc.design.structures.seismic.motion import describe_motion, shake
from liningcalc.design.structures.seismic.permanent import Permanent
from liningcalc.design.structures.seismic.permanent_forces import Solved, calculate_permanent
from liningcalc.design.structures.seismic.permanent_loads import describe_bedding, load_cases
from liningcalc.design.structures.seismic.section_drawing import draw_section
from liningcalc.design.structures.seismic.standing import check_standing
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
    is_loaded = case.permanent.passive_spring is not None
    ground = describe_ground(conditions, case.ground, loading_properties(case.ground.at_rest) if is_loaded else ())
    circles = [(circle.offset.si, circle.radius.si) for circle in case.tunnel.circles]
    describe_borehole(conditions, case.ground, Silhouette.tunnel(case.tunnel.axis_depth.si, circles))
    spectrum = describe_motion(conditions, case.motion)
    tunnel = describe_tunnel(conditions, case.tunnel)
    device = describe_device(conditions, case.device, tunnel)
    bedding = describe_bedding(conditions, loads, case, ground, tunnel)
    tables = bedding.site.water_tables if bedding else {}
    draw_section(conditions.using(TEXT).under("conditions"), ground, tunnel, device, tables)
    given = describe_permanent(conditions, case.permanent, tunnel)
    strength = describe_strength(conditions, case.strength, tunnel, has_device=device.type != "none")
    limits = describe_limits(conditions, case.limits, device, has_permanent=is_loaded or bool(given))

    heights = place_columns(model, tunnel)
    cases = load_cases(loads, case, bedding, tunnel, heights) if bedding else []

    shaking = shake(loads, ground, ground_stiffness(loads, ground), spectrum)
    motions = [shaking, *shake_in_first_mode(loads, ground, shaking, spectrum, case.omit)]

    springs = device_springs(model, device, tunnel)
    analysis, *_ = analyses = analyse(model, motions, tunnel, springs)

    calculated = calculate_permanent(chapters.forces, case.omit, bedding, cases, tunnel, analysis) if bedding else None
    permanent = Permanent(given, calculated)
    forces = [report_forces(chapters.forces, each, tunnel, heights) for each in analyses]

    parts = check_limits(checks, case.limits, limits, forces, device, tunnel, permanent)
    if bedding and calculated:
        parts.append(check_standing(checks, case.limits, bedding, calculated, tunnel, analysis.model.outline))
    stability = check_columns(checks, case, forces, tunnel, heights, permanent)
    parts += check_stresses(checks, forces, tunnel, permanent, strength, stability, case.strength.earthquake_increase)
    tabulate_ways(checks, parts)

    if case.device_study:
        with_inertia = next((each for each in analyses if each.has_assumed_weights), analysis)
        study_devices(chapters["device_study"], case.device_study, case.limits, with_inertia)

    verify(chapters.verification, analysis, shaking)
    left_out = ["permanent"] * (not is_loaded) + ["other_loads"] * is_loaded
    left_out += ["other_motions", "liquefaction" if is_loaded else "ground_failure", "inelastic", "joints"]
    left_out += ["column_stability"] * bool(tunnel.columns) + ["device_details"] * (device.type != "none")
    chapters.close(TEXT("signs" if tunnel.columns else "ring_signs"), {name: TEXT(name) for name in left_out})
    return _force_sets(analyses, calculated.cases if calculated else ())


def _force_sets(analyses: Sequence[Analysis], solved: Sequence[Solved]) -> list[ForceSet]:
    seismic, permanent = Stage("seismic", NO_TEXT, "service"), Stage("permanent", TEXT("at_rest"), "service")
    sources = [
        (seismic, one.id, one.name, by_member(one.model.outline, one.response), one.solution) for one in analyses
    ]
    sources += [(permanent, one.load_case.id, one.load_case.name, one.members, one.frame) for one in solved]
    return [
        ForceSet(
            Combination(stage, f"{id}.{name}" if id else name, Text.joined(member_name(name), title)),
            {force: getattr(own, force) for force in FORCES},
            (source.solution,),
        )
        for stage, id, title, members, source in sources
        for name, own in members.items()
    ]
