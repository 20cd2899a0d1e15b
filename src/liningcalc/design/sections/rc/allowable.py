"""Moment and thrust by allowable stress: the stresses of concrete and bars, and the allowable M–N diagram."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from liningcalc.design.checking.criterion import Criterion
from liningcalc.design.checking.diagram import governing_panel
from liningcalc.design.checking.governing import Demand, GoverningPoint, Search, tabulate
from liningcalc.design.checking.points import Points
from liningcalc.design.sections.rc.cracked import State, work_out
from liningcalc.design.sections.rc.drawing import stress_panel
from liningcalc.design.sections.rc.limits import ALLOWABLE_STRESS
from liningcalc.design.sections.rc.section import Member
from liningcalc.design.sections.rc.shape import Shape
from liningcalc.mechanics.rc_elastic import allowable_curve, balanced_planes, cracked_stresses, resultants
from liningcalc.trace.entries import Column
from liningcalc.trace.expression import maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def check_stresses(checks: Sheet, member: Member, points: Points, *, part: str = "") -> list[GoverningPoint]:
    """The allowable stress method, on the cracked elastic section. A `part` of a joint has no diagram."""
    heading = checks.using(TEXT).section(f"{member.name}.stresses", member.titled(TEXT("stresses")))
    heading.note(f"{member.name}.stresses.rule", TEXT("rule"), source=ALLOWABLE_STRESS)
    shape, n = member.shape, member.limits.modular_ratio
    limits = {"concrete": member.limits.concrete, "rebar": member.limits.rebar(member.grade)}
    stresses = cracked_stresses(shape.section, n.si, *points.moment_and_thrust)
    search = Search(heading, "stress", points, partial(work_out, shape, n, stresses), [*shape.values, n], part=part)

    def in_bars(sheet: Sheet, state: State) -> Demand:
        bars = [abs(each) for each in state.bars.values()]
        stress = sheet.step("rebar", "σ_s,max", maximum(*bars), "N/mm2", title=TEXT("greatest_rebar"))
        return Demand(stress, cells=(state.moment, state.thrust, stress))

    found = []
    for name, demand in (
        ("concrete", partial(in_concrete, shape, "concrete", TEXT("greatest_concrete"))),
        ("rebar", in_bars),
    ):
        criterion = Criterion(heading, member.name, name, member.titled(TEXT(name)), ALLOWABLE_STRESS, limits[name])
        found += (own := search.check(criterion, demand, point=(name, TEXT(f"{name}_in_words"))))
        tabulate_stresses(heading.under(criterion.family), criterion.title, own)
    concrete, rebar = limits["concrete"].value, limits["rebar"].value
    if concrete is not None and rebar is not None and not part:
        heading.elaborate(lambda sheet: _draw(sheet, member, found, concrete.si, rebar.si))
    return found


def in_concrete(shape: Shape, name: str, title: Text, sheet: Sheet, state: State) -> Demand:
    """The allowable stress method's demand on the concrete: the stress at the compressed face."""
    if (x := state.neutral_axis) is not None:
        caption = TEXT("figure").in_context(sheet.context)
        draw = partial(stress_panel, shape, state.compressed, x, state.concrete, state.bars)
        state.sheet.elaborate(lambda own: own.figure("figure", draw(), height=38, title=caption))
    stress = sheet.step(name, "σ_c,max", state.concrete, "N/mm2", title=title)
    return Demand(stress, cells=(state.moment, state.thrust, stress))


def tabulate_stresses(sheet: Sheet, title: Text, found: Sequence[GoverningPoint], unit: str = "N/mm2") -> None:
    """One row for each combination: its forces, its greatest value and the limit."""
    columns = [Column(TEXT("moment"), "M", "kN*m"), Column(TEXT("thrust"), "N", "kN")]
    columns += [Column(TEXT("greatest"), unit=unit), Column(TEXT("limit"), unit=unit)]
    tabulate(sheet, TEXT("table", check=title), columns, found)


def _draw(sheet: Sheet, member: Member, found: Sequence[GoverningPoint], concrete: float, rebar: float) -> None:
    section, n = member.shape.section, member.limits.modular_ratio.si
    for term, is_short in (("long_term", False), ("short_term", True)):
        if own := [each for each in found if each.forces.combination.is_short_term == is_short]:
            factor = member.limits.increase().si if is_short else 1.0
            limits = (n, factor * concrete, factor * rebar)
            curve = np.array(allowable_curve(section, *limits)) / section.width
            balanced = np.transpose(resultants(section, balanced_planes(section, *limits))) / section.width
            panel = governing_panel(curve, own, dict(zip(("B+", "B−"), balanced, strict=True)), TEXT("curve"))
            title, note = member.titled(TEXT(f"{term}_diagram")), TEXT("diagram_note")
            sheet.figure(f"{member.name}.{term}_diagram", panel, height=100, role="interaction", title=title, note=note)
