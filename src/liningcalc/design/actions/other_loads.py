"""Loads of the user's own shape. Each may be absent, unless it is declared permanent."""

import math
from functools import partial

from liningcalc.case.actions.other_loads import Distributed, LineLoad, OtherLoad
from liningcalc.case.kinds.lining import Case
from liningcalc.design.actions.action import Action, Loaded, OwnFactor, Profile
from liningcalc.design.actions.design_loads import as_floats
from liningcalc.design.actions.shape_drawing import profile_panel
from liningcalc.design.checking.bounds import Bound, Uncertain, together
from liningcalc.design.checking.combination import OWN
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.expression import Expr, constant
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_ONE_SIDED = assumed(TEXT("one_sided"), TEXT("one_sided_note"))


def other_loads(case: Case, loaded: Loaded) -> Uncertain[list[Action]]:
    """As the case gives them: every choice of those that act."""
    return together(*(_bounds(id, given, loaded) for id, given in case.other_loads.items()))


def _bounds(id: str, given: OtherLoad, loaded: Loaded) -> Uncertain[list[Action]]:
    name = given.name or Text.literal(id)
    heading = TEXT("heading").in_context(name)
    inputs = loaded.conditions.using(TEXT).under(f"other_loads.{id}").section("inputs", heading)
    duration = "permanent" if given.permanent else "short_term" if given.short_term else "lasting"
    inputs.setting("duration", given.key_of("short_term" if given.short_term else "permanent"), duration)
    usual = assumed(NO_TEXT, TEXT("factor_note"), given.load_factor.key)
    low = Bound(None, f"unfactored_{id}", TEXT("unfactored", load=name), is_further=True) if given.permanent else None
    factor = OwnFactor(partial(inputs.input, "factor", "γ_f,o", given.load_factor, source=usual), low)

    sheet = loaded.chapter.using(TEXT).under(f"loads.other.{id}").section("heading", heading)
    sheet.note("rule", TEXT("always" if given.permanent else "with_and_without"))
    shapes = [_distributed(inputs.under(f"pressure_{at}"), each) for at, each in enumerate(given.pressures, 1)]
    for number, each in enumerate(given.line_loads, 1):
        context = TEXT("line_load", number=number)
        typed, worked = (at.under(f"line_load_{number}", context) for at in (inputs, sheet))
        shapes.append(_line_load(typed, worked, each, loaded.ring.radius))
    if any(shape.side != "both" for shape in shapes):
        sheet.note("one_sided_note", source=_ONE_SIDED)
    panels = [profile_panel(as_floats(shape), [pressure for _, pressure in shape.points]) for shape in shapes]
    columns = min(len(panels), 3)
    sheet.figure("drawing", *panels, columns=columns, height=55 * math.ceil(len(panels) / columns), title=heading)
    present = Bound([Action(name, f"{OWN}other.{id}", shape, given.short_term, factor) for shape in shapes])
    if given.permanent:
        return (present,)
    # Without a short-term load the ring is in its lasting state, which is as basic as the other.
    return present, Bound([], f"without_{id}", TEXT("without", load=name), is_further=not given.short_term)


def _distributed(inputs: Sheet, given: Distributed) -> Profile:
    tabled, points = inputs.branch(), list[tuple[Expr, Expr]]()
    direction = tabled.setting("direction", given.key_of("direction"), given.direction)
    side = tabled.setting("side", given.key_of("side"), given.side)
    for number, point in enumerate(given.points, 1):
        angle, pressure = (TEXT(name).in_context(TEXT("point", number=number)) for name in ("angle", "pressure"))
        points.append(
            (
                tabled.input("angle", f"θ_{number}", point.angle, title=angle),
                tabled.input("pressure", f"p_o{number}", point.pressure, title=pressure),
            )
        )
    rows: list[list[Cell]] = [[Text.literal(str(at)), *point] for at, point in enumerate(points, 1)]
    columns = [Column(TEXT("number")), Column(TEXT("angle"), "θ", "deg"), Column(TEXT("pressure"), "p_o", "kN/m2")]
    title = TEXT("pressure").in_context(Text.joined(direction.label, side.label))
    inputs.table("points", columns, rows, title=title, note=TEXT("points_note"))
    return Profile(given.direction, points, given.side)


def _line_load(inputs: Sheet, sheet: Sheet, given: LineLoad, R: Value) -> Profile:
    """Spread evenly over its width. One on the vertical axis acts once, half on each side."""
    F, angle = inputs.input("force", "F_o", given.force), inputs.input("angle", "θ_o", given.angle)
    width = inputs.input("width", "b_o", given.width)
    at_crown, at_invert = angle.si == 0, math.isclose(angle.si, math.pi)
    side = "both" if at_crown or at_invert else given.side
    inputs.setting("side", given.key_of("side"), side, TEXT("on_the_axis") if at_crown or at_invert else None)
    pressure = sheet.step("spread", "p_o", F / width, "kN/m2")
    half = sheet.step("half_angle", "α_o", width / (2 * R), "deg")
    start = constant("0", "deg") if at_crown else angle - half
    end = constant("180", "deg") if at_invert else angle + half
    if start.si < 0 or end.si > math.pi * (1 + 1e-12):
        raise Refusal(Problem(given.key_of("width"), TEXT("crosses"), TEXT("crosses_remedy")))
    return Profile("weight", [(start, pressure), (end, pressure)], side)
