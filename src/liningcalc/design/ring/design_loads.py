"""The loads that an analysis takes: pressures with their load factors, and the reaction under the invert."""

from collections.abc import Sequence
from dataclasses import dataclass

from liningcalc.design.drawing.load_diagram import load_panel
from liningcalc.design.ring.hydrostatic import WaterHead
from liningcalc.design.ring.pressures import SHIELD_PRACTICE, LoadCase, Pressures
from liningcalc.mechanics.ring import Hydrostatic, RingLoads
from liningcalc.trace.entries import Cell, Column, Step, Value
from liningcalc.trace.expression import PI, Expr, maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)
_HELD_DOWN = assumed(TEXT("buoyant_ring"), TEXT("held_down"), "ground.water_distribution")


@dataclass(frozen=True)
class LoadFactors:
    """None is no factor at all."""

    self_weight: Value | None = None
    vertical_earth: Value | None = None
    horizontal_earth: Value | None = None
    water: Value | None = None
    ground_reaction: Value | None = None


def factored(factor: Value | None, value: Expr) -> Expr:
    return value if factor is None else factor * value


@dataclass(frozen=True)
class DesignLoads:
    id: str
    """`<stage>.<load case>`."""
    context: Text
    case: LoadCase
    vertical: Step
    horizontal_top: Step
    horizontal_bottom: Step
    self_weight: Step
    reaction: Step
    water_weight: Step | None
    water_head: Step | None
    sheet: Sheet

    @property
    def values(self) -> tuple[Step, ...]:
        pressures = (self.vertical, self.horizontal_top, self.horizontal_bottom, self.self_weight, self.reaction)
        return (*pressures, *(value for value in (self.water_weight, self.water_head) if value is not None))

    def as_floats(self) -> RingLoads:
        weight, head = self.water_weight, self.water_head
        water = None if weight is None or head is None else Hydrostatic(head.si, weight.si)
        top, bottom = self.horizontal_top.si, self.horizontal_bottom.si
        return RingLoads(self.vertical.si, self.reaction.si, top, bottom, self.self_weight.si, water)

    def print_in_full(self) -> None:
        self.case.sheet.print_in_full()
        self.sheet.print_in_full()
        panel = load_panel(*self.values[:5], has_radial_water=self.water_head is not None)
        self.sheet.figure("diagram", panel, height=88)


def design_loads(
    loads: Sheet, stage: str, stage_name: Text, case: LoadCase, g: Value, R: Value, factors: LoadFactors
) -> DesignLoads:
    id, context = f"{stage}.{case.name}", Text.joined(stage_name, case.context)
    sheet = loads.using(TEXT).under(f"design_loads.{id}", context).unprinted()
    sheet = sheet.section("design_loads", TEXT("design_loads").in_context(context))

    def step(name: str, symbol: str, formula: Expr) -> Step:
        return sheet.step(name, symbol, formula, "kN/m2", source=SHIELD_PRACTICE)

    p = factored(factors.vertical_earth, case.earth.vertical)
    q_1 = factored(factors.horizontal_earth, case.earth.horizontal_top)
    q_2 = factored(factors.horizontal_earth, case.earth.horizontal_bottom)
    g_d = step("self_weight", "g_d", factored(factors.self_weight, g))
    water, weight, head = case.water, None, None
    if isinstance(water, Pressures):
        p += factored(factors.water, water.vertical)
        q_1 += factored(factors.water, water.horizontal_top)
        q_2 += factored(factors.water, water.horizontal_bottom)
    if isinstance(water, WaterHead):
        weight = sheet.step("water_weight", "γ_wd", factored(factors.water, water.unit_weight), "kN/m3")
        lift = step("lift", "p_u", factored(factors.water, water.buoyancy) / (2 * R) - PI * g_d)
        vertical = sheet.step("vertical", "p", maximum(p, lift), "kN/m2", source=_HELD_DOWN)
        head, reaction = water.head, vertical - lift
        if lift.si > p.si:
            sheet.note("held_down_warning", TEXT("held_down_warning").in_context(context), tone="warning")
    else:
        vertical = step("vertical", "p", p)
        reaction = vertical + PI * g_d
    top, bottom = step("horizontal_top", "q_1", q_1), step("horizontal_bottom", "q_2", q_2)
    return DesignLoads(
        id, context, case, vertical, top, bottom, g_d, step("reaction", "p_r", reaction), weight, head, sheet
    )


def compare_design_loads(loads: Sheet, cases: Sequence[DesignLoads], governing: int) -> None:
    if len(cases) > 1:
        sheet = loads.using(TEXT).under("design_loads").section("all_cases")
        columns = [Column(value.title, value.symbol, value.unit) for value in cases[0].values[:5]]
        rows: list[list[Cell]] = [[case.context, *case.values[:5]] for case in cases]
        sheet.table("table", [Column(TEXT("case")), *columns], rows, emphasised=[governing], note=TEXT("worked"))
