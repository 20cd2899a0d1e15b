"""Moment and thrust by allowable stress: the stresses of concrete and bars, and the allowable M–N diagram."""

from collections.abc import Callable, Sequence

import numpy as np

from liningcalc.design.drawing.rc_section import stress_panel
from liningcalc.design.findings import Finding, case_sheet, tabulate
from liningcalc.design.force_sets import first_greatest
from liningcalc.design.rc.cracked import Points, WorkedPoint
from liningcalc.design.rc.diagram import draw_diagram
from liningcalc.design.rc.limits import ALLOWABLE_STRESS, Criterion
from liningcalc.design.rc.loading import Loading, Utilisations, all_points, with_slices
from liningcalc.design.rc.section import Member
from liningcalc.design.rc.shape import Shape
from liningcalc.mechanics.rc_elastic import allowable_curve, balanced_planes, cracked_stresses, resultants
from liningcalc.trace.entries import Check, Column, Value
from liningcalc.trace.expression import maximum
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)


def check_stresses(
    checks: Sheet, member: Member, loadings: Sequence[Loading], *, diagram: bool = True
) -> tuple[Finding, Utilisations]:
    """The finding returned is the one with the greatest utilisation."""
    heading = checks.using(TEXT).section(f"{member.name}.stresses", member.titled(TEXT("stresses")))
    heading.note(f"{member.name}.stresses.rule", TEXT("rule"), source=ALLOWABLE_STRESS)
    shape, limits = member.shape, member.limits
    n, limit = limits.modular_ratio, {"concrete": limits.concrete, "rebar": limits.rebar(member.grade)}
    criteria = {name: Criterion(heading, member.name, name, member.titled(TEXT(name)), limit[name]) for name in limit}
    stresses = cracked_stresses(shape.section, n.si, *all_points(loadings))
    findings: dict[str, list[Finding]] = {"concrete": [], "rebar": []}
    for loading, span in with_slices(loadings):
        sheet, own = open_case(heading, "stress", loading), stresses.part(span)
        points, increase = Points(sheet, shape, n, loading, own), limits.increase if loading.short_term else None
        for name, ranked in (("concrete", own.concrete), ("rebar", own.bar_magnitude)):
            index = first_greatest(ranked)
            point = points.at(index, name, TEXT(f"{name}_in_words"))
            if name == "concrete":
                draw_stresses(shape, point)
                stress = sheet.step(
                    "concrete", "σ_c,max", point.state.concrete, "N/mm2", title=TEXT("greatest_concrete")
                )
            else:
                bars = [abs(each) for each in point.state.bars.values()]
                greatest = maximum(*bars) if len(bars) > 1 else bars[0]
                stress = sheet.step("rebar", "σ_s,max", greatest, "N/mm2", title=TEXT("greatest_rebar"))
            check = criteria[name].check(sheet, stress, point.position, increase)
            findings[name].append(stress_finding(sheet, loading, index, point, stress, check))
    governing = [
        tabulate_stresses(heading, f"{member.name}.{name}", criteria[name].title, found)
        for name, found in findings.items()
    ]
    concrete, rebar = limit["concrete"].value, limit["rebar"].value
    utilisations = {}
    if concrete is not None and rebar is not None:
        ratios = stresses.utilisation(concrete.si, rebar.si)
        for each, span in with_slices(loadings):
            utilisations[each.forces.id] = ratios[span] / (limits.increase.si if each.short_term else 1)
        if diagram:
            _draw(heading, member, loadings, findings, concrete.si, rebar.si)
    return max(governing, key=lambda finding: finding.check.severity), utilisations


def open_case(heading: Sheet, topic: str, loading: Loading, part: str = "") -> Sheet:
    """`part` keeps apart the notes of two checks that share a topic."""
    sheet = case_sheet(heading, topic, loading.forces)
    if loading.forces.context:
        sheet.note(f"{part}.worked" if part else "worked", TEXT("worked", case=loading.forces.context))
    return sheet


def stress_finding(
    sheet: Sheet,
    loading: Loading,
    index: int,
    point: WorkedPoint,
    stress: Value,
    check: Check,
    draw: Callable[[], None] | None = None,
) -> Finding:
    cells = (point.moment, point.thrust, stress, check.capacity)
    return Finding(loading.forces, index, check, cells, sheet, draw, rank=stress.si)


def draw_stresses(shape: Shape, point: WorkedPoint) -> None:
    state, sheet = point.state, point.sheet
    if state.neutral_axis is not None:
        panel = stress_panel(shape, state.compressed, state.neutral_axis, state.concrete, state.bars)
        sheet.figure("figure", panel, height=38, title=TEXT("figure").in_context(sheet.context))


def tabulate_stresses(
    heading: Sheet, topic: str, title: Text, findings: Sequence[Finding], unit: str = "N/mm2"
) -> Finding:
    columns = [Column(TEXT("moment"), "M", "kN*m"), Column(TEXT("thrust"), "N", "kN")]
    columns += [Column(TEXT("greatest"), unit=unit), Column(TEXT("limit"), unit=unit)]
    return tabulate(heading, topic, TEXT("table", check=title), columns, findings)


def _draw(
    heading: Sheet,
    member: Member,
    loadings: Sequence[Loading],
    findings: dict[str, list[Finding]],
    concrete: float,
    rebar: float,
) -> None:
    section, n = member.shape.section, member.limits.modular_ratio.si
    worse = [max(pair, key=lambda finding: finding.check.severity) for pair in zip(*findings.values(), strict=True)]
    for term, short in (("long_term", False), ("short_term", True)):
        cases = [(each, found) for each, found in zip(loadings, worse, strict=True) if each.short_term == short]
        if cases:
            factor = member.limits.increase.si if short else 1.0
            limits = (n, factor * concrete, factor * rebar)
            balanced = np.transpose(resultants(section, balanced_planes(section, *limits))).tolist()
            panel = draw_diagram(
                section.width,
                allowable_curve(section, *limits),
                cases,
                {"B+": balanced[0], "B−": balanced[1]},
                TEXT("curve"),
            )
            title = member.titled(TEXT(f"{term}_diagram"))
            heading.figure(
                f"{member.name}.{term}_diagram",
                panel,
                height=100,
                role="interaction",
                title=title,
                note=TEXT("diagram_note"),
            )
