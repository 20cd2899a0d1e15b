"""`kind = "shaft"`: a circular diaphragm wall, as horizontal rings with panel joints and as a vertical strip."""

from collections.abc import Sequence
from dataclasses import replace

from liningcalc.case.kinds.shaft import Case
from liningcalc.design.force_sets import ForceSet
from liningcalc.design.outline import close_conditions, close_verification, open_chapter, open_verification
from liningcalc.design.rc.method import Checked, check_section
from liningcalc.design.rc.section import Section, describe_other_direction, describe_section
from liningcalc.design.shaft.cross_checks import check_ring_mesh, compare_with_closed_forms
from liningcalc.design.shaft.drawing import plan_panel, section_panel
from liningcalc.design.shaft.joint_checks import check_joints
from liningcalc.design.shaft.pressures import work_out_pressures
from liningcalc.design.shaft.ring_results import compare_rings, draw_ring, tabulate_rings
from liningcalc.design.shaft.rings import analyse_rings, describe_rings
from liningcalc.design.shaft.site import describe_site
from liningcalc.design.shaft.slenderness import screen_for_buckling
from liningcalc.design.shaft.structure import Structure, describe_slab, describe_structure
from liningcalc.design.shaft.utilisation import show_utilisation
from liningcalc.design.shaft.vertical import analyse_strip, describe_strip
from liningcalc.design.wall_joint.drawing import draw_joint, draw_springs
from liningcalc.design.wall_joint.parts import Wall, describe_parts
from liningcalc.design.wall_joint.springs import PanelJoint, work_out_joint
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_NOT_CHECKED = ("stability", "buckling", "openings", "misalignment", "other_loads", "joint_details", "slab")


def design(case: Case, calculation: Calculation) -> None:
    conditions, loads, model, forces, checks = (
        open_chapter(calculation, name, TEXT(f"{name}_introduction"))
        for name in ("conditions", "loads", "model", "forces", "checks")
    )
    verification = open_verification(calculation)
    own = conditions.using(TEXT).under("shaft")
    overview, inputs = own.section("overview"), own.section("dimensions")
    structure = describe_structure(inputs, case.shaft, case.wall)
    asked_for = own.section("ring_depths")
    chosen = [
        asked_for.input("ring_depth", f"z_r,{number}", depth, title=TEXT("ring_depth", number=number))
        for number, depth in enumerate(case.shaft.ring_depths, 1)
    ]
    slab = describe_slab(own.section("base_slab"), case.base_slab, structure)
    site = describe_site(conditions.using(TEXT).under("ground").section("ground"), case.ground, case.shaft)
    hoop = describe_section(conditions, case.wall, structure.thickness, structure.width, name="hoop", part=TEXT("hoop"))
    upright = describe_other_direction(conditions, hoop, case.wall.vertical, "vertical", TEXT("vertical"))
    joint, friction = _describe_joint(conditions, model, case, structure, hoop)
    factor = None
    if case.wall.by_limit_state:
        source = assumed(TEXT("load_factor"), TEXT("load_factor_assumed"), case.wall.load_factor.key)
        factor = hoop.materials.using(TEXT).input("load_factor", "γ_f", case.wall.load_factor, source=source)
    close_conditions(conditions, TEXT("signs"))

    profile = work_out_pressures(loads, site, structure, chosen)
    models = describe_rings(model, structure, joint)
    strip = describe_strip(model, structure, models[0], profile, slab)
    drawn = overview.figure("section", section_panel(site, structure, slab), height=105)
    plan = overview.figure("plan", plan_panel(structure, models[0].polygon), height=70)
    overview.note("outline", TEXT("outline", section=drawn, plan=plan))

    headings = [
        forces.using(TEXT).section(f"forces.{each.id}", TEXT("ring_forces").in_context(each.name)) for each in models
    ]
    jointed, continuous = walls = [analyse_rings(*pair, profile) for pair in zip(headings, models, strict=True)]
    compare_rings(forces, structure, jointed, continuous)
    stages = analyse_strip(forces, structure, strip, slab)

    across = _check(checks, hoop, [rings.force_set("wall") for rings in walls], factor)
    along = _check(checks, upright, [stage.force_set(structure) for stage in stages], factor)
    at_joints = check_joints(checks, joint, hoop.limits, friction, [rings.force_set("joints") for rings in walls])
    made = calculation.record().checks
    show_utilisation(
        checks, structure, walls, stages, (across.bending, across.shear), at_joints, (along.bending, along.shear), made
    )

    assert across.governing is not None
    worst = next(rings for rings in walls if across.governing.forces.id.endswith(rings.model.id))
    ring, direction = worst.locate("wall", across.governing.index)
    number = next(index for index, each in enumerate(worst.rings) if each is ring)
    for level in (ring.level, profile.levels[-1]):
        level.sheet.print_in_full()
    for heading, rings in zip(headings, walls, strict=True):
        tabulate_rings(heading, rings, ring)
        draw_ring(heading, rings, number, direction)
        check_ring_mesh(verification, rings, rings.rings[number], direction)
    compare_with_closed_forms(verification, structure, continuous, ring, strip)
    screen_for_buckling(verification, structure, models[0], profile)
    close_verification(verification, **{name: TEXT(f"{name}_not_checked") for name in _NOT_CHECKED})


def _describe_joint(
    conditions: Sheet, model: Sheet, case: Case, structure: Structure, hoop: Section
) -> tuple[PanelJoint, Value]:
    """The joint's conditions and springs, and its coefficient of friction."""
    sheet, limits, given = conditions.using(TEXT).under("joint").section("joint"), hoop.limits, case.joint
    concrete = None if given.allowable.concrete else limits.concrete.value
    rebar = limits.rebar(hoop.grade).value if given.type == "wall-rigid" and not given.allowable.rebar else None
    wall = Wall(structure.thickness, hoop.strength, structure.modulus, concrete, rebar)
    parts = describe_parts(sheet, model.using(TEXT).under("joint").section("joint_section"), given, wall)
    none = assumed(TEXT("safe_side"), TEXT("friction_assumed"), given.friction_coefficient.key)
    friction = sheet.input("friction", "μ", given.friction_coefficient, source=none)
    draw_joint(sheet, parts)
    joint = work_out_joint(model, parts)
    draw_springs(model.using(TEXT).under("joint").section("joint_range"), joint)
    return joint, friction


def _check(checks: Sheet, section: Section, sets: Sequence[ForceSet], factor: Value | None) -> Checked:
    return check_section(
        checks, section, service=sets, ultimate=[] if factor is None else [_factored(each, factor) for each in sets]
    )


def _factored(forces: ForceSet, factor: Value) -> ForceSet:
    assert forces.shear is not None
    return replace(
        forces,
        id=forces.id.replace("service", "ultimate", 1),
        context=Text.joined(TEXT("factored"), forces.context),
        moment=factor.si * forces.moment,
        thrust=factor.si * forces.thrust,
        shear=factor.si * forces.shear,
        inputs=(*forces.inputs, factor),
    )
