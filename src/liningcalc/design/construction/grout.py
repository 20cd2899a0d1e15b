"""Grout as load cases of the ring: through the tail on a ring that floats in it, and later through one hole."""

from collections.abc import Sequence
from dataclasses import replace

from liningcalc.case.construction.ring import SecondaryGrout, TailGrout
from liningcalc.case.construction.table import Construction
from liningcalc.design.actions.action import Action, Filling, Loaded, OwnFactor, Profile, Vertical, Weight
from liningcalc.design.actions.design_loads import as_floats
from liningcalc.design.actions.shape_drawing import profile_panel
from liningcalc.design.checking.bounds import Bound, certain, corners
from liningcalc.design.checking.combination import OWN, Stage
from liningcalc.design.construction.factors import load_factor
from liningcalc.design.drawing.labels import stated
from liningcalc.design.sections.section_type import SectionType
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import PI, Expr, as_expr, constant, cos, maximum, total
from liningcalc.trace.figure import Label
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
LoadCases = Sequence[Bound[list[Action]]]
_FLOATING = assumed(TEXT("tail"), TEXT("tail_note"))
_LOCAL = assumed(TEXT("secondary"), TEXT("secondary_note"))
_GROUT = "grout"


def grout_cases(
    given: Construction | None, loaded: Loaded, section: SectionType, cases: LoadCases
) -> list[tuple[Stage, LoadCases]]:
    """Assumed: each is a short-term load on the empty tunnel. `cases` are those of the finished ring."""
    further: list[tuple[Stage, LoadCases]] = []
    if given and given.secondary_grout:
        grouted = _secondary(given, given.secondary_grout, loaded, section, cases)
        further += [(stage, grouted) for stage in section.stages.values()]
    if given and given.tail_grout:
        weights = [action for action in cases[0].value if isinstance(action.shape, Weight)]
        inputs = loaded.conditions.using(TEXT).under("construction.tail_grout").section("tail")
        floating = _tail(inputs, given.tail_grout, loaded, weights)
        further += [(stage, floating) for stage in _tail_stages(inputs, given, section)]
    return further


def _secondary(
    given: Construction, grout: SecondaryGrout, loaded: Loaded, section: SectionType, cases: LoadCases
) -> LoadCases:
    inputs = loaded.conditions.using(TEXT).under("construction.secondary_grout").section("secondary")
    sheet = loaded.chapter.using(TEXT).under("loads.secondary_grout").section("secondary")
    sheet.note("secondary_rule", source=_LOCAL)
    given_pressure = inputs.input("excess", "p_sg", grout.pressure)
    angle = inputs.input("angle", "θ_sg", grout.angle, source=assumed(NO_TEXT, TEXT("angle_note"), grout.angle.key))
    p = _on_the_centroid(sheet, loaded, "peak", "p_s", given_pressure)
    shape = Profile("radial", [(constant("0", "deg"), p), (angle / 2, as_expr(0))])
    sheet.figure("secondary_figure", replace(profile_panel(as_floats(shape), [p]), title=NO_TEXT), height=55)
    factor = OwnFactor(lambda: load_factor(inputs, given))
    action = Action(TEXT("secondary"), f"{OWN}{_GROUT}", shape, True, factor)
    added = Bound([action], "secondary_grout", TEXT("secondary_case"), is_further=True)

    def is_lasting(case: Bound[list[Action]]) -> bool:
        is_named = any(
            section.is_short_term(stage, name) for stage in section.stages.values() for name in case.parts[:1]
        )
        return not is_named and not any(each.is_short_term or isinstance(each.shape, Filling) for each in case.value)

    lasting = tuple(case for case in cases if is_lasting(case)) or (cases[0],)
    return [
        Bound([*each.value[0], action], each.id, each.name, each.parts, True) for each in corners(lasting, (added,))
    ]


def _on_the_centroid(sheet: Sheet, loaded: Loaded, name: str, symbol: str, pressure: Expr) -> Value:
    return sheet.step(name, symbol, pressure * loaded.ring.diameter / (2 * loaded.ring.radius), "kN/m2")


def _tail(inputs: Sheet, grout: TailGrout, loaded: Loaded, weights: Sequence[Action]) -> LoadCases:
    sheet, ring = loaded.chapter.using(TEXT).under("loads.tail_grout").section("tail"), loaded.ring
    sheet.note("tail_rule", source=_FLOATING)
    most = inputs.input("greatest", "p_tg", grout.pressure)
    least: Value
    if grout.least_pressure:
        least = inputs.input("least", "p_tg,min", grout.least_pressure)
    else:
        source = assumed(NO_TEXT, TEXT("least_note"), grout.key_of("least_pressure"))
        least = sheet.step("least", "p_tg,min", most / 2, "kN/m2", source=source)
    source = assumed(NO_TEXT, TEXT("unit_weight_note"), grout.unit_weight.key)
    gamma = inputs.input("unit_weight", "γ_g", grout.unit_weight, source=source)
    crowns = [
        Bound(_on_the_centroid(sheet, loaded, "high_crown", "p_t", most), "greatest", TEXT("high"), is_further=True),
        Bound(_on_the_centroid(sheet, loaded, "low_crown", "p_t,min", least), "least", TEXT("low"), is_further=True),
    ]
    growth = _on_the_centroid(sheet, loaded, "growth", "Δp_t", gamma * ring.diameter)
    g = total(each.shape.pressure for each in weights if isinstance(each.shape, Weight))
    held = sheet.step("held_down", "p_h", maximum(PI * growth / 4 - PI * g, 0), "kN/m2", source=_FLOATING)
    name, cases, shapes = TEXT("tail"), [], []
    own = [replace(each, category=_GROUT, is_short_term=True) for each in weights]
    spreads = (Bound(True, "fluid", TEXT("fluid")), Bound(False, "even", TEXT("even")))
    for crown in crowns[: 1 if least.si == most.si else 2]:
        for spread in spreads[0 if gamma.si else 1 :]:
            angles = [constant(str(degrees), "deg") for degrees in range(0, 181, 10 if spread.value else 180)]
            points = [(at, crown.value + growth * (1 - cos(at)) / 2 if spread.value else crown.value) for at in angles]
            shapes.append(Profile("radial", points))
            actions = [*own, Action(name, _GROUT, shapes[-1])] + [Action(name, _GROUT, Vertical(held))] * spread.value
            (both,) = corners(
                (Bound(None, crown.id, crown.name, is_further=True),), (Bound(None, spread.id, spread.name),)
            )
            cases.append(Bound(actions, both.id, both.name, both.parts, True))
    panels = [
        replace(profile_panel(as_floats(shape), [at for _, at in shape.points]), title=case.name)
        for shape, case in zip(shapes[:2], cases, strict=False)
    ]
    if gamma.si:
        labels = Label((0, 1.45), stated(crowns[0].value), "above"), Label((0, -1.5), stated(growth), "below")
        panels[0] = replace(panels[0], marks=(*panels[0].marks, *labels))
    sheet.figure("tail_figure", *panels, columns=len(panels), height=60)
    return cases


def _tail_stages(sheet: Sheet, given: Construction, section: SectionType) -> list[Stage]:
    """One for each limit state of the section. The grout has not set, so the ground's springs are nil."""
    no_springs = sheet.input("no_springs", "γ_f,k", Measure("0"), source=_FLOATING)
    stages = []
    for limit_state in dict.fromkeys(stage.limit_state for stage in section.stages.values()):
        like = next(stage for stage in section.stages.values() if stage.limit_state == limit_state)
        factors: dict[str, Value] = {"ground_reaction": no_springs}
        if limit_state == "ultimate":
            factors[_GROUT] = load_factor(sheet, given)
        id = "tail_grout_ultimate" if limit_state == "ultimate" else "tail_grout"
        stages.append(replace(like, id=id, name=TEXT(id), load_factors=certain(factors), is_in_use=False))
    return stages
