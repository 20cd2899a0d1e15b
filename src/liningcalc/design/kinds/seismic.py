"""`kind = "seismic"`, in the order of its report."""

from liningcalc.case.kinds.seismic import Case
from liningcalc.design.outline import close_conditions, close_verification, open_chapter, open_verification
from liningcalc.design.seismic.analysis import analyse, verify
from liningcalc.design.seismic.device import describe_device, device_springs
from liningcalc.design.seismic.device_study import study_devices
from liningcalc.design.seismic.forces import report_forces
from liningcalc.design.seismic.ground import describe_ground, ground_stiffness
from liningcalc.design.seismic.limits import check_limits, describe_limits
from liningcalc.design.seismic.motion import describe_motion, shake
from liningcalc.design.seismic.section_drawing import draw_section
from liningcalc.design.seismic.strength import describe_permanent, describe_strength
from liningcalc.design.seismic.stresses import check_stresses
from liningcalc.design.seismic.tunnel import describe_tunnel, place_columns
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)


def design(case: Case, calculation: Calculation) -> None:
    conditions = open_chapter(calculation, "conditions", TEXT("conditions"))
    ground = describe_ground(conditions, case.ground)
    spectrum = describe_motion(conditions, case.motion)
    tunnel = describe_tunnel(conditions, case.tunnel)
    device = describe_device(conditions, case.device, tunnel)
    draw_section(conditions.using(TEXT).under("conditions"), ground, tunnel, device)
    permanent = describe_permanent(conditions, case.permanent, tunnel)
    strength = describe_strength(conditions, case.strength, tunnel)
    limits = describe_limits(conditions, case.limits)
    close_conditions(conditions, TEXT("signs"))

    loads = open_chapter(calculation, "loads", TEXT("loads"))
    shaking = shake(loads, ground, ground_stiffness(loads, ground), spectrum)

    model = open_chapter(calculation, "model", TEXT("model"))
    heights = place_columns(model, tunnel)
    springs = device_springs(model, device, tunnel)
    analysis = analyse(model, shaking, tunnel, springs)

    forces = report_forces(open_chapter(calculation, "forces", TEXT("forces")), analysis, tunnel, heights)

    checks = open_chapter(calculation, "checks", TEXT("checks"))
    check_limits(checks, limits, forces, device, tunnel, permanent)
    check_stresses(checks, analysis, forces, tunnel, permanent, strength)

    if case.device_study:
        study_devices(calculation, case.device_study, analysis)

    verification = open_verification(calculation)
    verify(verification, analysis, shaking)
    left_out = ["permanent", "other_motions", "ground_failure", "inelastic", "joints"]
    left_out += ["column_stability"] * bool(tunnel.columns) + ["device_details"] * (device.type != "none")
    close_verification(verification, **{name: TEXT(name) for name in left_out})
