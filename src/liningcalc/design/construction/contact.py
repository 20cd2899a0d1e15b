"""A force that enters a segment over part of a face: the bearing under it, and the bursting behind it."""

from dataclasses import dataclass, replace

from liningcalc.case.construction.ring import JointFaces
from liningcalc.design.construction.bodies import Body
from liningcalc.design.construction.factors import named_input
from liningcalc.design.sections.rc.capacity import yield_strength
from liningcalc.design.sections.rc.shape import area_of, count_bars
from liningcalc.trace.entries import Step, Value
from liningcalc.trace.expression import Expr, maximum, minimum, sqrt, total
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)
BURSTING = practice(TEXT("bursting_formula"))
BEARING = practice(TEXT("bearing_formula"))
SPREAD = assumed(TEXT("spread"), TEXT("spread_note"))


@dataclass(frozen=True)
class Strengths:
    compression: Step
    tension: Step
    fibres: Value | None

    @property
    def values(self) -> list[Value]:
        return [value for value in vars(self).values() if value is not None]


def design_strengths(sheet: Sheet, body: Body) -> Strengths:
    """Of the mature concrete, with the material factors of its own method."""
    sheet = sheet.using(TEXT)
    return Strengths(
        sheet.step("compression", "f_cd,b", body.compression(), "N/mm2", source=BEARING),
        sheet.step("tension", "f_td", body.tension(), "N/mm2", source=SPREAD),
        body.fibres(),
    )


def contact_depth(sheet: Sheet, given: JointFaces, thickness: Value) -> Value:
    """From the case. Without it, grooves and chamfers are assumed to leave 0.7 of the thickness."""
    sheet = sheet.using(TEXT)
    if given.contact_depth:
        return named_input(sheet, "contact_depth", "a_c", given.contact_depth)
    source = assumed(NO_TEXT, TEXT("contact_note"), given.key_of("contact_depth"))
    return sheet.step("contact_depth", "a_c", 0.7 * thickness, "mm", source=source)


def tie_capacity(sheet: Sheet, given: JointFaces, length: Value, body: Body) -> Step | None:
    """The yield force of the ties behind a contact of this length."""
    if (ties := given.ties) is None:
        return None
    sheet, name = replace(sheet, context=NO_TEXT).using(TEXT).under("ties"), TEXT("ties").in_context(sheet.context)
    amount, one = count_bars(sheet, ties.bars, ties.key_of("bars"), "t", name)
    f_y = yield_strength(sheet, "yield_strength", "f_yk,t", ties.grade)
    area = area_of(sheet, "A_t", ties.bars, amount, one, length, name)
    return sheet.step("capacity", "T_s", area * f_y / body.steel_factor(), "kN")


def bursting_force(sheet: Sheet, P: Value, a: Value, h: Value, e: Value | None = None) -> tuple[Step, Step]:
    """Practice: T = 0.25P(1 − a/h), at a depth of 0.5(h − 2e), under a contact of width a in a width h."""
    sheet = sheet.using(TEXT)
    T = sheet.step("bursting_force", "T", 0.25 * P * (1 - a / h), "kN", source=BURSTING)
    return T, sheet.step("bursting_depth", "d_b", 0.5 * (h if e is None else h - 2 * e), "mm", source=BURSTING)


def bursting_capacity(sheet: Sheet, of: Strengths, length: Expr, depth: Expr, ties: Value | None) -> Step:
    """Assumed: the concrete stays uncracked, or else the ties and fibres carry all of the force."""
    sheet = sheet.using(TEXT)
    area = sheet.step("bursting_area", "A_b", length * depth, "mm2", source=SPREAD)
    cracked = [*([] if of.fibres is None else [of.fibres * area]), *([] if ties is None else [ties])]
    formula = maximum(of.tension * area, *([total(cracked)] if cracked else []))
    return sheet.step("bursting_capacity", "T_Rd", formula, "kN", source=SPREAD)


def bearing(sheet: Sheet, of: Strengths, P: Value, loaded: Expr, spread: Expr) -> tuple[Step, Step]:
    """Practice: the stress on the loaded area A1, and its limit fcd·√(A2/A1), at most 3fcd."""
    sheet = sheet.using(TEXT)
    A_1, A_2 = sheet.step("loaded_area", "A_1", loaded, "mm2"), sheet.step("spread_area", "A_2", spread, "mm2")
    stress = sheet.step("bearing_stress", "σ_b", P / A_1, "N/mm2")
    limit = of.compression * minimum(sqrt(A_2 / A_1), 3)
    return stress, sheet.step("bearing_strength", "f_bd", limit, "N/mm2", source=BEARING)
