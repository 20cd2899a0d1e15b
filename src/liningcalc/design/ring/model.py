"""The structural model of a uniform ring: its stiffness, and the ground that supports it."""

from dataclasses import dataclass

from liningcalc.case.analysis import Conventional, Springs
from liningcalc.design.drawing.ring_model import ring_model_panel
from liningcalc.design.references import KIMURA
from liningcalc.design.ring.design_loads import factored
from liningcalc.design.ring.geometry import Geometry
from liningcalc.trace.entries import Input, Setting, Step, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import practice
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


@dataclass(frozen=True)
class RingModel:
    method: Setting
    self_weight_reaction: Setting
    radius: Value
    area: Step
    second_moment: Step
    passive_spring: Step
    active_ratio: Input | None
    """None in the conventional method."""

    @property
    def ground_resists_self_weight(self) -> bool:
        return self.self_weight_reaction.value == "true"


@dataclass(frozen=True)
class Stiffness:
    """Of one stage: young concrete is softer, and each stage has its own factor on the ground's reaction."""

    axial: Step
    bending: Step
    spring: Step
    sheet: Sheet


def describe_model(conditions: Sheet, model: Sheet, analysis: Conventional | Springs, ring: Geometry) -> RingModel:
    inputs = conditions.using(TEXT).under("analysis").section("inputs")
    chapter = model.using(TEXT).under("analysis")
    method = inputs.setting("method", "analysis.method", analysis.method)
    with_reaction = str(analysis.self_weight_reaction).lower()
    self_weight = inputs.setting("self_weight_reaction", "analysis.self_weight_reaction", with_reaction)
    ratio = None
    if isinstance(analysis, Springs):
        ratio = inputs.input("active_ratio", "κ", analysis.active_ratio, source=KIMURA.section("5.2"))

    sheet = chapter.section("structure")
    source = practice(TEXT("method_conventional")) if ratio is None else KIMURA.section("4.2")
    sheet.note(f"about_{analysis.method}", source=source)
    sheet.figure("drawing", ring_model_panel(ring.radius, ratio), height=68)
    if ratio is not None and ratio.si > 0:
        sheet.note("active_springs_warning", tone="warning")
    area = sheet.step("area", "A", ring.thickness, "m2/m")
    second_moment = sheet.step("second_moment", "I", ring.thickness**3 / 12, "m4/m")
    spring = _passive_spring(inputs, sheet, analysis, ring)
    return RingModel(method, self_weight, ring.radius, area, second_moment, spring, ratio)


def _passive_spring(inputs: Sheet, sheet: Sheet, analysis: Conventional | Springs, ring: Geometry) -> Step:
    if analysis.passive_spring is not None:
        given = inputs.input("given_spring", "k_in", analysis.passive_spring)
        return sheet.step("passive_spring", "k", given, "MN/m3")
    assert analysis.ground_modulus is not None and analysis.poisson_ratio is not None
    E = inputs.input("ground_modulus", "E_g", analysis.ground_modulus)
    nu = inputs.input("poisson_ratio", "ν", analysis.poisson_ratio)
    R_o = sheet.step("outer_radius", "R_o", ring.diameter / 2, "m")
    source = KIMURA.eq(2).with_note(TEXT("radius_erratum"))
    return sheet.step("passive_spring", "k", 3 * E / (R_o * (1 + nu) * (5 - 6 * nu)), "MN/m3", source=source)


def stage_stiffness(
    chapter: Sheet, stage: str, stage_name: Text, model: RingModel, modulus: Value, reaction_factor: Value | None
) -> Stiffness:
    sheet = chapter.using(TEXT).under(f"analysis.{stage}", stage_name).unprinted()
    sheet = sheet.section("stiffness", TEXT("stiffness").in_context(stage_name))
    return Stiffness(
        sheet.step("axial_stiffness", "EA", modulus * model.area, "kN/m"),
        sheet.step("bending_stiffness", "EI", modulus * model.second_moment, "kN*m2/m"),
        sheet.step("design_spring", "k_d", factored(reaction_factor, model.passive_spring), "MN/m3"),
        sheet,
    )
