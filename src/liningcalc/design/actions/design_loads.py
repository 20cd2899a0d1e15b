"""The loads that an analysis takes: a combination's actions with their factors, and the reaction under the invert."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial, reduce
from operator import sub

from liningcalc.design.actions.action import Action, Filling, Horizontal, Hydrostatic, Profile, Vertical, Weight
from liningcalc.design.actions.drawing import load_panel
from liningcalc.design.actions.earth import SHIELD_PRACTICE
from liningcalc.design.checking.combination import Combination
from liningcalc.design.checking.governing import MOST_COMBINATIONS
from liningcalc.mechanics import ring_loads
from liningcalc.trace.entries import Cell, Column, Step, Value
from liningcalc.trace.expression import PI, Expr, Operand, acos, as_expr, constant, maximum, total
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_HELD_DOWN = assumed(TEXT("buoyant_ring"), TEXT("held_down"), "ground.water_distribution")


def factored(factor: Value | None, value: Expr) -> Expr:
    """A value times its load factor, if it has one."""
    return value if factor is None else factor * value


@dataclass(frozen=True)
class DesignLoads:
    combination: Combination
    radius: Value
    vertical: Step
    horizontal_top: Step
    horizontal_bottom: Step
    self_weight: Step
    reaction: Step
    water_weight: Step | None
    water_head: Value | None
    profiles: Sequence[Action]
    """With their factors in their pressures."""
    filling: Filling | None = None
    """Likewise."""
    draw: Callable[[], None] = lambda: None
    """Adds their diagram, once, if they are worked in full."""

    @property
    def is_symmetric(self) -> bool:
        return all(isinstance(each.shape, Profile) and each.shape.side == "both" for each in self.profiles)

    @property
    def pressures(self) -> tuple[Step, Step, Step, Step, Step]:
        return self.vertical, self.horizontal_top, self.horizontal_bottom, self.self_weight, self.reaction

    @property
    def values(self) -> tuple[Value, ...]:
        water = (value for value in (self.water_weight, self.water_head) if value is not None)
        inside = vars(self.filling).values() if self.filling else ()
        return (*self.pressures, *water, *inside, *(value for each in self.profiles for value in cited_values(each)))

    @property
    def is_even(self) -> bool:
        """Whether nothing grows with depth."""
        return math.isclose(self.horizontal_top.si, self.horizontal_bottom.si) and self.water_head is None

    def as_floats(self) -> ring_loads.RingLoads:
        p, q_1, q_2, g, reaction = (value.si for value in self.pressures)
        weight, head = self.water_weight, self.water_head
        water = None if weight is None or head is None else ring_loads.Hydrostatic(head.si, weight.si)
        profiles, inside = tuple(map(_as_floats, self.profiles)), None
        if self.filling is not None:
            p_i, gamma, R_i = (value.si for value in vars(self.filling).values())
            # The same force acts on each angle of the centroid line as on the inner face.
            R = self.radius.si
            inside = ring_loads.Hydrostatic(R * (1 + p_i / (gamma * R_i)), -gamma * (R_i / R) ** 2)
        return ring_loads.RingLoads(p, reaction, q_1, q_2, g, water, profiles, inside)


def design_loads(chapter: Sheet, combination: Combination, actions: Sequence[Action], R: Value) -> DesignLoads:
    """Shield tunnel practice: the actions of one shape add up, and a uniform reaction balances them all."""
    sheet = chapter.using(TEXT).under("design_loads").branch(combination.id, combination.context)
    sheet = sheet.section("design_loads", TEXT("design_loads").in_context(combination.context))

    def step(name: str, symbol: str, formula: Operand) -> Step:
        return sheet.step(name, symbol, formula, "kN/m2", source=SHIELD_PRACTICE)

    def summed(shape: type, part: str) -> Expr:
        own = (action for action in actions if isinstance(action.shape, shape))
        return total(factored(combination.factors.get(each.category), getattr(each.shape, part)) for each in own)

    g_d, p = step("self_weight", "g_d", summed(Weight, "pressure")), summed(Vertical, "pressure")
    weight = head = filling = None
    carried: list[Value] = []
    for action in actions:
        if isinstance(action.shape, Filling):
            filling = _factored_filling(sheet, combination.factors.get(action.category), action.shape)
            water_inside = filling.unit_weight * PI * filling.inner_radius**2 / (2 * R)
            carried.append(step("filling_weight", "p_wi", water_inside))
    shaped = [
        _departures(each) if isinstance(each.shape, Horizontal) and each.shape.kinks else each for each in actions
    ]
    profiles = [_factored(sheet, combination, each) for each in shaped if isinstance(each.shape, Profile)]
    if downward := sum(_as_floats(each).mean_downward for each in profiles):
        integral = sheet.solution("resultant", [value for each in profiles for value in cited_values(each)])
        carried.append(integral.result("mean_downward", "p_m", downward, "kN/m2"))
    if waters := [action.shape for action in actions if isinstance(action.shape, Hydrostatic)]:
        (head,) = (water.head for water in waters)
        weight = sheet.step("water_weight", "γ_wd", summed(Hydrostatic, "unit_weight"), "kN/m3")
        lift = step("lift", "p_u", reduce(sub, carried, summed(Hydrostatic, "buoyancy") / (2 * R) - PI * g_d))
        vertical = sheet.step("vertical", "p", maximum(p, lift), "kN/m2", source=_HELD_DOWN)
        balance = vertical - lift
        if lift.si > p.si:
            sheet.note("held_down_warning", TEXT("held_down_warning").in_context(combination.context), tone="warning")
    else:
        vertical = step("vertical", "p", p)
        balance = total([vertical, PI * g_d, *carried])
        if balance.si < 0:
            raise Refusal(Problem("other_loads", TEXT("lifted").in_context(combination.context), TEXT("lifted_remedy")))
    top = step("horizontal_top", "q_1", summed(Horizontal, "top"))
    bottom = step("horizontal_bottom", "q_2", summed(Horizontal, "bottom"))
    reaction = step("reaction", "p_r", balance)
    loads = DesignLoads(combination, R, vertical, top, bottom, g_d, reaction, weight, head, profiles, filling)
    own_shapes = [each for each in actions if isinstance(each.shape, Profile)]
    return replace(loads, draw=cache(partial(sheet.elaborate, partial(_draw, loads, own_shapes))))


def _draw(loads: DesignLoads, shaped: Sequence[Action], sheet: Sheet) -> None:
    """A load of its own shape has a figure of its own, so only the kinks of the side pressure are drawn."""
    kinked = [each for each in loads.profiles if not any(each.name is own.name for own in shaped)]
    floats, inside = replace(loads, profiles=kinked).as_floats(), loads.filling.pressure if loads.filling else None
    names = Text.joined(*dict.fromkeys(each.name for each in shaped), ja="、")
    note = TEXT("also_acting", loads=names) if shaped else NO_TEXT
    sheet.figure("diagram", load_panel(*loads.pressures, floats, inside), height=88, note=note)


def _factored_filling(sheet: Sheet, factor: Value | None, water: Filling) -> Filling:
    pressure = sheet.step("filling_pressure", "p_id", factored(factor, water.pressure), "kN/m2")
    if factor is None:
        return replace(water, pressure=pressure)
    weight = sheet.step("filling_unit_weight", "γ_wid", factor * water.unit_weight, "kN/m3")
    return Filling(pressure, weight, water.inner_radius)


def _departures(action: Action) -> Action:
    """What a side pressure with kinks has beyond its straight line."""
    assert isinstance(action.shape, Horizontal)
    inside = [(acos(1 - 2 * kink.place), kink.departure) for kink in action.shape.kinks]
    crown, invert = ((constant(angle, "deg"), as_expr(0)) for angle in ("0", "180"))
    return replace(action, shape=Profile("horizontal", [crown, *inside, invert]))


def _factored(sheet: Sheet, combination: Combination, action: Action) -> Action:
    assert isinstance(action.shape, Profile)
    if (factor := combination.factors.get(action.category)) is None:
        return action
    values = {id(value): value for _, value in action.shape.points if isinstance(value, Value)}
    steps = {
        key: sheet.step(value.id, f"{value.symbol},d", factor * value, value.unit, title=value.title)
        for key, value in values.items()
    }
    points = [(at, steps.get(id(value), factor * value)) for at, value in action.shape.points]
    return replace(action, shape=replace(action.shape, points=points))


def cited_values(action: Action) -> list[Value]:
    """All that a shaped load reads."""
    assert isinstance(action.shape, Profile)
    cited = (each for point in action.shape.points for formula in point for each in formula.quantities())
    return [each for each in cited if isinstance(each, Value)]


def _as_floats(action: Action) -> ring_loads.Profile:
    assert isinstance(action.shape, Profile)
    return as_floats(action.shape)


def as_floats(shape: Profile) -> ring_loads.Profile:
    """For a solver."""
    angles, pressures = zip(*((angle.si, pressure.si) for angle, pressure in shape.points), strict=True)
    return _profile(shape.direction, angles, pressures, shape.side)


_profile = lru_cache(maxsize=256)(ring_loads.Profile)
"""Combinations repeat the same few shapes, and each keeps its integrals."""


def compare_design_loads(chapter: Sheet, cases: Sequence[DesignLoads], governing: DesignLoads) -> None:
    """One table of every combination's loads."""
    if len(cases) > 1:
        sheet = chapter.using(TEXT).under("design_loads").section("all_cases")
        note, total_count = TEXT("worked"), len(cases)
        if total_count > MOST_COMBINATIONS:
            cases = [each for each in cases if not each.combination.is_further or each.vertical is governing.vertical]
            note = Text.joined(TEXT("basic_only", total=total_count), note, ja="", en=" ")
        columns = [Column(TEXT("case")), *(Column(each.title, each.symbol, each.unit) for each in governing.pressures)]
        rows: list[list[Cell]] = [[case.combination.context or TEXT("basic"), *case.pressures] for case in cases]
        if any(case.filling for case in cases):
            columns.append(Column(TEXT("filling_pressure"), "p_id", "kN/m2"))
            for row, case in zip(rows, cases, strict=True):
                row.append(case.filling.pressure if case.filling else None)
        emphasised = [row for row, case in enumerate(cases) if case.vertical is governing.vertical]
        sheet.table("table", columns, rows, emphasised=emphasised, note=note)
