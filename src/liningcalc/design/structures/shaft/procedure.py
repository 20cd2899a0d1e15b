"""`kind = "shaft"`: a circular diaphragm wall, as horizontal rings with panel joints and as a vertical strip."""

from collections.abc import Sequence
from dataclasses import replace

from liningcalc.case.kinds.shaft import Case
from liningcalc.design.chapters import Chapters
from liningcalc.design.checking.combination import Stage
from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.checking.governing import worst
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.design.checking.peaks import tabulate_peaks
from liningcalc.design.checking.ways import Part, Way, tabulate_ways
from liningcalc.design.ground.borehole import describe_borehole
from liningcalc.design.ground.borehole_drawing import Silhouette
from liningcalc.design.joints.wall.drawing import draw_joint, draw_springs
from liningcalc.design.joints.wall.parts import Wall, describe_parts
from liningcalc.design.joints.wall.springs import PanelJoint, work_out_joint
from liningcalc.design.sections.rc.checks import check_section
from liningcalc.design.sections.rc.section import ReinforcedSection, describe_other_direction, describe_section
from liningcalc.design.structures.shaft.base import check_base
from liningcalc.design.structures.shaft.cross_checks import check_ring_mesh, compare_with_closed_forms
from liningcalc.design.structures.shaft.digging import analyse_digging
from liningcalc.design.structures.shaft.drawing import plan_panel, section_panel
from liningcalc.design.structures.shaft.joint_checks import check_joints
from liningcalc.design.structures.shaft.pressures import work_out_pressures
from liningcalc.design.structures.shaft.ring_results import compare_rings, draw_ring, tabulate_rings
from liningcalc.design.structures.shaft.rings import analyse_rings, describe_rings
from liningcalc.design.structures.shaft.second_order import SecondOrder, analyse_second_order
from liningcalc.design.structures.shaft.site import describe_site
from liningcalc.design.structures.shaft.slenderness import check_buckling
from liningcalc.design.structures.shaft.structure import Structure, describe_slab, describe_structure
from liningcalc.design.structures.shaft.utilisation import show_utilisation, wall_of, without
from liningcalc.design.structures.shaft.vertical import analyse_strip, describe_strip
from liningcalc.trace.entries import Value
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_NOT_CHECKED = ("stability", "shell", "openings", "misalignment", "other_loads", "joint_details", "slab")


def design(case: Case, calculation: Calculation) -> list[ForceSet]:
    """The practice that Iwanami et al. describe in section 1."""
    chapters = Chapters.open(calculation, TEXT)
    conditions, model, forces, checks = chapters.conditions, chapters.model, chapters.forces, chapters.checks
    own = conditions.using(TEXT).under("shaft")
    overview, inputs = own.section("overview"), own.section("dimensions")
    if case.shaft.shell:
        inputs.setting("shell", case.shaft.key_of("shell"), "true")
    structure = describe_structure(inputs, case.shaft, case.wall)
    asked_for = own.section("ring_depths")
    chosen = [
        asked_for.input("ring_depth", f"z_r,{number}", depth, title=TEXT("ring_depth", number=number))
        for number, depth in enumerate(case.shaft.ring_depths, 1)
    ]
    slab = describe_slab(own.section("base_slab"), case.base_slab, structure)
    site = describe_site(conditions.using(TEXT).under("ground").section("ground"), case.ground, case.shaft)
    sizes = (case.shaft.inner_diameter, case.wall.thickness, case.shaft.excavation_depth, case.shaft.wall_depth)
    describe_borehole(conditions, case.ground, Silhouette.shaft(*(size.si for size in sizes)))
    hoop = describe_section(conditions, case.wall, structure.thickness, structure.width, name="hoop", part=TEXT("hoop"))
    upright = describe_other_direction(conditions, hoop, case.wall.vertical, "vertical", TEXT("vertical"))
    joint, friction = _describe_joint(conditions, model, case, structure, hoop)
    factor = None
    if case.wall.by_limit_state:
        source = assumed(TEXT("load_factor"), TEXT("load_factor_assumed"), case.wall.load_factor.key)
        factor = hoop.factors.using(TEXT).input("load_factor", "γ_f", case.wall.load_factor, source=source)

    profile = work_out_pressures(chapters.loads, site, structure, chosen)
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
    stage, deformed = (
        Stage("ultimate", TEXT("factored"), "ultimate"),
        forces.section("forces.second_order", TEXT("second_order")),
    )
    second = SecondOrder()
    if not is_omitted(deformed, case.omit, "second_order"):
        second = analyse_second_order(deformed, walls, None if factor is None else (stage, factor))
    in_service = [*walls, *(rings for rings in second.walls if rings.stage is not stage)]
    strips = analyse_strip(forces, structure, strip, slab)
    digging = analyse_digging(chapters, case.omit, site, structure, profile, strip)
    upward, shell = [*(each.force_set(structure) for each in strips), *digging.sets], None
    if case.shaft.shell:
        # Only a case that asks for the shell waits for the finite element library to load.
        from liningcalc.design.structures.shaft.shell.model import build_shells
        from liningcalc.design.structures.shaft.shell.procedure import add_shell

        factors = [] if factor is None else [factor]
        shells = build_shells(structure, models, profile, slab, digging, None if case.omit.second_order else factors)
        shell = add_shell(chapters, structure, shells, in_service, strips, upward)
    shell_hoop, shell_upward, shell_joints = (shell.on(part) if shell else [] for part in ("hoop", "vertical", "joint"))
    upward += shell_upward

    in_hoop = [rings.force_set("wall") for rings in in_service]
    ultimate = _factored(in_hoop[: len(walls)], stage, factor)
    ultimate += [rings.force_set("wall") for rings in second.walls if rings.stage is stage]
    in_joints = [rings.force_set("joints") for rings in in_service]
    across = check_section(checks, hoop, in_hoop + shell_hoop + ultimate + _factored(shell_hoop, stage, factor))
    along = check_section(checks, upright, upward + _factored(upward, stage, factor))
    at_joints = check_joints(checks, joint, hoop.limits, friction, in_joints, shell_joints)
    every = [*walls, *second.walls]
    parts = [each.part for each in (across, along, at_joints) if each.part]
    of_shell = [*shell_hoop, *shell_upward, *shell_joints]
    plain = [without(each, of_shell) for each in (across, at_joints, along)]
    checks.elaborate(lambda sheet: show_utilisation(sheet, structure, every, *plain, has_shell=bool(shell)))
    parts.append(shell.close_checks(checks, along, hoop.limits.concrete) if shell else _lacking_shell(checks, case))
    parts.append(check_buckling(checks, structure, jointed, second, case.wall.buckling_factor))
    tabulate_ways(checks, [*parts, check_base(checks, case.base, case.ground, site, structure)])
    tabulate_peaks(chapters.overview, (part.peaks for part in parts))

    governing = worst(plain[0].bending)
    wall = wall_of(every, governing.forces)
    ring, direction = wall.locate("wall", governing.index)
    number = next(index for index, each in enumerate(jointed.rings) if each.level is ring.level)
    for rings in in_service[len(walls) :]:
        tabulate_rings(deformed, rings, ring)
    for heading, rings in zip(headings, walls, strict=True):
        tabulate_rings(heading, rings, ring)
        draw_ring(heading, rings, number, direction)
        check_ring_mesh(chapters.verification, rings, rings.rings[number], direction)
    compare_with_closed_forms(chapters.verification, structure, continuous, ring, strip)
    not_checked = {name: TEXT(f"{name}_not_checked") for name in _NOT_CHECKED}
    if shell:
        shell.verify(chapters.verification, ring.level)
        not_checked |= {"shell": TEXT("beyond_the_shell"), "joint_details": TEXT("joint_details_with_shell")}
    chapters.close(TEXT("signs"), not_checked)
    return [*in_hoop, *shell_hoop, *upward, *in_joints, *shell_joints]


def _lacking_shell(checks: Sheet, case: Case) -> Part:
    """A shell can fail a wall that the rings and the strip pass, so an OK without one is not complete."""
    sheet = checks.using(TEXT).under("shell.wall").section("shell_action")
    if is_omitted(sheet, case.omit, "shell"):
        return Part(TEXT("whole_wall"), [Way(TEXT("shell_action"), ["wall.shell"], TEXT("shell_omitted"))])
    sheet.check_not_made("shell_action", TEXT("shell_not_made"), family="wall.shell")
    return Part(TEXT("whole_wall"), [Way(TEXT("shell_action"), ["wall.shell"])])


def _describe_joint(
    conditions: Sheet, model: Sheet, case: Case, structure: Structure, hoop: ReinforcedSection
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


def _factored(sets: Sequence[ForceSet], stage: Stage, factor: Value | None) -> list[ForceSet]:
    """The springs have no gap and no limit, so the forces grow in step with the pressure."""
    return [
        replace(
            each,
            combination=replace(each.combination, stage=stage),
            forces={name: factor.si * values for name, values in each.forces.items()},
            inputs=(*each.inputs, factor),
        )
        for each in sets
        if factor is not None
    ]
