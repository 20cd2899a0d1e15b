"""Bearing and bursting under the shoes of the shield's jacks."""

from liningcalc.case.construction.ring import JackShoes
from liningcalc.case.rc import Jacks
from liningcalc.design.checking.ways import Part, Way
from liningcalc.design.construction import contact
from liningcalc.design.construction.bodies import Body
from liningcalc.design.construction.drawing import bursting_panel
from liningcalc.design.construction.factors import named_input
from liningcalc.trace.entries import Value
from liningcalc.trace.expression import PI, minimum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue

TEXT = Catalogue(__file__)


def check_shoes(checks: Sheet, given: JackShoes, jacks: Jacks | None, R: Value, body: Body) -> Part:
    """Practice: through the thickness, and round the ring between the shoes. The jacks' own check comes first."""
    sheet = checks.using(TEXT).under("construction.shoes", TEXT("shoes")).section("heading")
    part = Part(TEXT("part"), [Way(TEXT("bearing"), ["shoes.bearing"]), Way(TEXT("bursting"), ["shoes.bursting"])])
    if jacks is None:
        for name in ("bearing", "bursting"):
            sheet.check_not_made(name, TEXT("no_jacks"), family=f"shoes.{name}")
        return part
    sheet.note("rule")
    b, h = body.shape.width, body.shape.thickness
    count, thrust, gap, e = (
        sheet.input(name, symbol, getattr(jacks, name), title=TEXT("shoes"))
        for name, symbol in (("count", "n_J"), ("thrust", "P_J"), ("gap", "s_J"), ("eccentricity", "e_J"))
    )
    source = assumed(NO_TEXT, TEXT("factor_note"), given.load_factor.key)
    P = sheet.step("force", "P_d", named_input(sheet, "factor", "γ_f,J", given.load_factor, source) * thrust, "kN")
    strengths, a_c = contact.design_strengths(sheet, body), contact.contact_depth(sheet, given, h)
    a = sheet.step("loaded_depth", "a", minimum(a_c, h - 2 * e), "mm")
    pitch = sheet.step("pitch", "s", 2 * PI * R / count, "mm")
    length = sheet.step("length", "l", pitch - gap, "mm")
    stress, limit = contact.bearing(sheet, strengths, P, a * length, (h - 2 * e) * pitch)
    sheet.check("bearing", stress, limit, source=contact.BEARING, family="shoes.bearing")

    own = sheet.under("radial")
    own.note("through")
    ties = contact.tie_capacity(sheet, given, length, body)
    T, depth = contact.bursting_force(own, P, a, h, e)
    capacity = contact.bursting_capacity(own, strengths, length, minimum(depth, b / 2), ties)
    own.check("bursting", T, capacity, source=contact.BURSTING, title=TEXT("radial"), family="shoes.bursting")
    panels = [bursting_panel(TEXT("radial"), h, a, e.si, P, T, depth)]

    own = sheet.under("hoop")
    own.note("round")
    T, depth = contact.bursting_force(own, P, length, pitch)
    capacity = contact.bursting_capacity(own, strengths, a, minimum(depth, b / 2), None)
    own.check("bursting", T, capacity, source=contact.BURSTING, title=TEXT("hoop"), family="shoes.bursting")
    panels.append(bursting_panel(TEXT("hoop"), pitch, length, 0.0, P, T, depth))
    sheet.figure("drawing", *panels, columns=2, height=62)
    return part
