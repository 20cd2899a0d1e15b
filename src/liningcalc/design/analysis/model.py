"""The structural model of a ring: its method, its stiffness, and the ground that supports it."""

from dataclasses import dataclass, replace
from typing import Literal

from liningcalc.case.analysis import Continuum, Conventional, Method, Springs
from liningcalc.design.actions.design_loads import factored
from liningcalc.design.analysis.drawing import continuum_panel, jointed_ring_panel, ring_model_panel
from liningcalc.design.analysis.ground_support import ElasticGround, describe_ground_support
from liningcalc.design.analysis.layout import Layout, ring_name
from liningcalc.design.checking.combination import Stage
from liningcalc.design.references import KIMURA
from liningcalc.design.ring import Geometry
from liningcalc.trace.entries import Input, Setting, Step, Value
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

Kind = Literal["conventional", "modified", "springs", "beam_spring", "continuum"]


@dataclass(frozen=True)
class Modification:
    """How the modified conventional method stands in for joints."""

    rigidity_ratio: Value
    moment_increase: Input


@dataclass(frozen=True)
class RingModel:
    """Each kind reads only its own fields, so that `replace` gives the same ring by another method."""

    kind: Kind
    settings: tuple[Setting, ...]
    radius: Value
    outer_radius: Value
    thickness: Value
    area: Step
    second_moment: Step
    passive_spring: Step
    ground_resists_self_weight: bool = True
    active_ratio: Value | None = None
    tangential_spring: Value | None = None
    modification: Modification | None = None
    layout: Layout | None = None
    elastic_ground: ElasticGround | None = None
    poisson_ratio: Value | None = None
    slips: bool = False
    adds_self_weight: bool = True
    adds_gradient: bool = False
    is_second_order: bool = False

    @property
    def is_frame(self) -> bool:
        """Otherwise it is solved by closed forms."""
        return self.kind in ("springs", "beam_spring")


@dataclass(frozen=True)
class Stiffness:
    """Of one stage: young concrete is softer, and each stage has its own factor on the ground's reaction."""

    axial: Step
    bending: Step
    spring: Step
    reaction_factor: Value | None


def method_name(kind: Kind) -> Text:
    """As the report names it."""
    return TEXT(f"method_{kind}")


def describe_model(
    conditions: Sheet,
    chapter: Sheet,
    structure: Sheet,
    analysis: Method,
    ring: Geometry,
    layout: Layout | None,
    *,
    is_checked: bool,
) -> RingModel:
    """Write the case's method, and the section that it solves.

    `structure` is the section that opens the chapter, and explains the model.
    """
    inputs = conditions.using(TEXT).under("analysis").section("inputs")
    chapter = chapter.using(TEXT).under("analysis")
    kind: Kind = analysis.method
    if isinstance(analysis, Conventional) and (analysis.rigidity_ratio or analysis.moment_increase):
        kind = "modified"
    elif isinstance(analysis, Springs) and layout:
        kind = "beam_spring"
    method = inputs.setting("method", "analysis.method", analysis.method, method_name(kind))

    section = chapter.section("section")
    area = section.step("area", "A", ring.properties.area, "m2/m")
    second_moment = section.step("second_moment", "I", ring.properties.second_moment, "m4/m")
    outer_radius = section.branch().step("outer_radius", "R_o", ring.diameter / 2, "m")
    ground = describe_ground_support(inputs, chapter, analysis, outer_radius)
    model = RingModel(
        *(kind, (method,), ring.radius, outer_radius, ring.thickness, area, second_moment, ground.passive_spring),
        active_ratio=ground.tested_active_ratio,
        layout=layout,
        elastic_ground=ground.elastic,
    )
    if isinstance(analysis, Continuum):
        model = _in_continuum(inputs, model, analysis, ring, is_checked)
    else:
        model = _on_springs(inputs, model, analysis)
    _explain(structure.using(TEXT).under("analysis"), model)
    return model


def lining_poisson_ratio(sheet: Sheet, ring: Geometry) -> Input:
    """Write it from the case. The default, concrete's, is assumed."""
    source = assumed(NO_TEXT, TEXT("lining_poisson_ratio_assumed"), ring.poisson_ratio.key)
    return sheet.using(TEXT).input("lining_poisson_ratio", "ν_L", ring.poisson_ratio, source=source)


def describe_modification(
    sheet: Sheet, rigidity_ratio: Measure | None, moment_increase: Measure | None, layout: Layout | None = None
) -> Modification:
    """Write η and ζ of the modified conventional method, from the case.

    What staggered joints shed goes to the next ring, so a missing ζ is assumed to be 1 − η unless they are straight.
    """

    def ratio(name: str, symbol: str, given: Measure | None, otherwise: str, why: str) -> Input:
        measure = given or Measure(otherwise, key=f"analysis.{name}", is_default=True)
        source = assumed(NO_TEXT, TEXT(why), measure.key)
        return sheet.using(TEXT).input(name, symbol, measure, source=source)

    eta = ratio("rigidity_ratio", "η", rigidity_ratio, "1", "rigidity_ratio_assumed")
    if layout and len(layout.rings) == 1:
        return Modification(eta, ratio("moment_increase", "ζ", moment_increase, "0", "moment_increase_assumed"))
    return Modification(eta, ratio("moment_increase", "ζ", moment_increase, f"{1 - eta.si:.6g}", "moment_passed_on"))


def _on_springs(inputs: Sheet, model: RingModel, analysis: Conventional | Springs) -> RingModel:
    resists = analysis.self_weight_reaction
    setting = inputs.setting("self_weight_reaction", "analysis.self_weight_reaction", str(resists).lower())
    model = replace(model, settings=(*model.settings, setting), ground_resists_self_weight=resists)
    if isinstance(analysis, Springs):
        ratio, along = model.active_ratio, analysis.tangential_spring
        if ratio is None:
            ratio = inputs.input("active_ratio", "κ", analysis.active_ratio, source=KIMURA.section("5.2"))
        tangential = None if along is None else inputs.input("tangential_spring", "k_τ", along)
        return replace(model, active_ratio=ratio, tangential_spring=tangential)
    if model.kind == "modified":
        return replace(
            model,
            modification=describe_modification(inputs, analysis.rigidity_ratio, analysis.moment_increase, model.layout),
        )
    return model


def _in_continuum(inputs: Sheet, model: RingModel, analysis: Continuum, ring: Geometry, is_checked: bool) -> RingModel:
    adds = is_checked if analysis.add_self_weight is None else analysis.add_self_weight
    settings = [*model.settings, inputs.setting("interface", "analysis.interface", analysis.interface)]
    if ring.unit_weight.si:
        settings.append(inputs.setting("add_self_weight", "analysis.add_self_weight", str(adds).lower()))
    slips, poisson_ratio = analysis.interface == "full-slip", lining_poisson_ratio(inputs, ring)
    return replace(model, settings=tuple(settings), poisson_ratio=poisson_ratio, slips=slips, adds_self_weight=adds)


def _explain(sheet: Sheet, model: RingModel) -> None:
    published = {"springs": KIMURA.section("4.2"), "continuum": KIMURA.section("4.1")}
    sheet.note(f"about_{model.kind}", source=published.get(model.kind) or practice(method_name(model.kind)))
    if model.tangential_spring is not None:
        sheet.note("about_tangential")
    if model.kind == "continuum":
        sheet.figure("drawing", continuum_panel(model.outer_radius), height=68)
        sheet.note("overpressure_warning", tone="warning", source=KIMURA.section("5.2"))
    elif model.kind == "beam_spring" and (layout := model.layout):
        count = len(layout.rings)
        sheet.note("about_rings", TEXT("about_staggered", count=count) if count > 1 else TEXT("about_straight"))
        panels = [
            jointed_ring_panel(ring_name(number, count), joints, layout.tie_angles)
            for number, joints in enumerate(layout.joint_angles)
        ]
        note = TEXT("drawing_note" if count > 1 else "drawing_note_straight")
        sheet.figure("drawing", *panels, columns=min(count, 3), height=68 if count <= 3 else 110, note=note)
    else:
        sheet.figure("drawing", ring_model_panel(model.radius, on_springs=model.is_frame), height=68)
    if model.is_frame and model.active_ratio is not None and model.active_ratio.si > 0:
        sheet.note("active_springs_warning", tone="warning")


def stage_stiffness(chapter: Sheet, stage: Stage, model: RingModel) -> Stiffness:
    """Beam theory, on the gross section, with the stage's modulus."""
    sheet = chapter.using(TEXT).under("analysis").branch(stage.id, stage.name)
    sheet, factor = sheet.section("stiffness", TEXT("stiffness").in_context(stage.name)), stage.ground_reaction
    assert stage.modulus is not None, "the case model asks a lining for its moduli"
    area, second_moment = stage.section or (model.area, model.second_moment)
    return Stiffness(
        sheet.step("axial_stiffness", "EA", stage.modulus * area, "kN/m"),
        sheet.step("bending_stiffness", "EI", stage.modulus * second_moment, "kN*m2/m"),
        sheet.branch().step("design_spring", "k_d", factored(factor, model.passive_spring), "MN/m3"),
        factor,
    )
