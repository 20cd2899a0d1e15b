"""Water inside a tunnel: none, a full bore, and each pressure that the case names."""

from functools import partial

from liningcalc.case.kinds.lining import Case
from liningcalc.design.actions.action import Action, Filling, Loaded, OwnFactor
from liningcalc.design.actions.shape_drawing import filling_panel
from liningcalc.design.checking.bounds import Bound, Uncertain, certain
from liningcalc.design.checking.combination import OWN
from liningcalc.design.checking.omissions import is_omitted
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_STATICS = practice(TEXT("statics"))
_FULL = assumed(TEXT("full_label"), TEXT("full_note"), "omit.full_without_pressure")
_USUAL_NAMES = ("normal", "abnormal")


def internal_water(case: Case, loaded: Loaded) -> Uncertain[list[Action]]:
    """Hydrostatics on the inner face. Practice solves the tunnel empty, and under normal and abnormal water."""
    if (given := case.internal_water) is None:
        return certain([])
    inputs = loaded.conditions.using(TEXT).under("internal_water").section("inputs")
    weight = inputs.input("unit_weight", "γ_wi", given.unit_weight, source=_STATICS)
    pressures = {
        name: inputs.input("pressure", "p_i", pressure, title=TEXT("pressure").in_context(_name(name)))
        for name, pressure in given.pressure.items()
    }
    if given.short_term:
        listed = Text.joined(*map(_name, given.short_term), ja="、")
        inputs.setting("short_term", given.key_of("short_term"), ", ".join(given.short_term), listed)
    usual = assumed(NO_TEXT, TEXT("factor_note"), given.load_factor.key)
    factor = OwnFactor(partial(inputs.input, "factor", "γ_f,i", given.load_factor, source=usual))

    sheet, ring = loaded.chapter.using(TEXT).under("loads.internal_water").section("heading"), loaded.ring
    sheet.note("rule", source=_STATICS)
    R_i = sheet.step("inner_radius", "R_i", ring.diameter / 2 - ring.properties.wall, "m")

    def filled(pressure: Value, *, is_short_term: bool = False) -> list[Action]:
        return [Action(TEXT("heading"), f"{OWN}internal_water", Filling(pressure, weight, R_i), is_short_term, factor)]

    bounds = [
        Bound(filled(pressure, is_short_term=name in given.short_term), name, _name(name))
        for name, pressure in pressures.items()
    ]
    # A pressure of 0 that is short-term does not stand for water that stays.
    has_full = any(not each.si and name not in given.short_term for name, each in pressures.items())
    if not has_full and not is_omitted(sheet, case.omit, "full_without_pressure"):
        sheet.note("full_note", source=_FULL)
        none = sheet.branch("full", TEXT("full")).step("pressure", "p_i", 0, "kN/m2")
        bounds.insert(0, Bound(filled(none), "full", TEXT("full"), is_further=True))
    _tabulate(sheet, bounds)
    greatest = max(pressures.values(), key=lambda each: each.si)
    sheet.figure("drawing", filling_panel(greatest, weight, R_i, ring.thickness), height=62)
    return (Bound([], name=TEXT("empty")), *bounds)


def _name(name: str) -> Text:
    return TEXT(f"water_{name}") if name in _USUAL_NAMES else Text.literal(name)


def _tabulate(sheet: Sheet, bounds: list[Bound[list[Action]]]) -> None:
    rows: list[list[Cell]] = [[TEXT("empty"), None, None, None, TEXT("lasting")]]
    for bound in bounds:
        (action,) = bound.value
        water = action.shape
        assert isinstance(water, Filling)
        own, p_i, R_i = sheet.under("cases").branch(bound.id, bound.name), water.pressure, water.inner_radius
        at_invert = own.step("invert_pressure", "p_i,b", p_i + 2 * water.unit_weight * R_i, "kN/m2", source=_STATICS)
        hoop = own.step("hoop_tension", "T_i", p_i * R_i, "kN/m", source=_STATICS)
        rows.append([bound.name, p_i, at_invert, hoop, TEXT("passing" if action.is_short_term else "lasting")])
    columns = [Column(TEXT("state")), Column(TEXT("pressure"), "p_i", "kN/m2")]
    columns += [Column(TEXT("invert_pressure"), "p_i,b", "kN/m2"), Column(TEXT("hoop_tension"), "T_i", "kN/m")]
    sheet.table("table", [*columns, Column(TEXT("duration"))], rows)
