"""The interaction curve for other crack depth limits, and with no fibres (Kito et al., figure 27)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from liningcalc.design.checking.forces import ForceSet
from liningcalc.design.references import KITO
from liningcalc.design.sections.sfrc.curve import Curve
from liningcalc.mechanics.arrays import Floats, first_greatest
from liningcalc.mechanics.errors import NoSolution
from liningcalc.mechanics.sfrc import CRACK_DEPTH_RATIO, STATES, FibreSection
from liningcalc.trace.entries import Cell, Column, Value
from liningcalc.trace.figure import Axis, Line, Mark, Markers, Panel, Stroke, points
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.text import Catalogue, Text

TEXT = Catalogue(__file__)

_STROKES: tuple[Stroke, ...] = ("dotted", "dash-dot", "thin", "solid")
_TRACE = 1e-9  # of the peak stress: plain concrete's curve ends at the origin, where a ray has no direction
_NO_CAPACITY = 1000.0


@dataclass(frozen=True)
class _Choice:
    id: str
    name: Text
    section: FibreSection
    stroke: Stroke
    inputs: tuple[Value, ...] = ()


def compare_curves(chapter: Sheet, depths: Sequence[Measure], curve: Curve, forces: Sequence[ForceSet]) -> None:
    """Kito et al., figure 27."""
    context, laws, factors = curve.section.context, curve.section.laws, curve.section.factors
    sheet = chapter.using(TEXT).under("choices", context).section("section", TEXT("section").in_context(context))
    sheet.note("introduction", source=KITO.figure(27))
    member, cap, designed = factors["member_bending"], curve.axial_capacity, laws.section
    choices = [_Choice("design", TEXT("design"), designed, "bold")]
    others = {depth.si: depth for depth in depths if depth.si != CRACK_DEPTH_RATIO}
    for (ratio, depth), stroke in zip(sorted(others.items()), _STROKES, strict=False):
        given, percent = sheet.input("depth", "α", depth), f"{100 * ratio:g}"
        section = replace(designed, crack_depth_ratio=ratio)
        name = TEXT("other", percent=percent)
        choices.append(_Choice(f"depth_{percent.replace('.', '_')}", name, section, stroke, (given,)))
    choices.sort(key=lambda choice: choice.section.crack_depth_ratio)
    plain = replace(designed, fibre_strength=_TRACE * designed.peak_stress)
    choices.append(_Choice("plain", TEXT("plain"), plain, "dashed"))

    factor = curve.section.force_factor
    moment = factor * np.abs(np.concatenate([[], *(each.moment for each in forces)]))
    thrust = factor * np.concatenate([[], *(each.thrust for each in forces)])
    inputs = [*laws.values, member, cap, factors["structure"], factors["analysis"]]
    inputs += [value for choice in choices for value in choice.inputs]
    solution = sheet.solution("curves", [*inputs, *(value for each in forces for value in each.inputs)])
    has_points = len(thrust) > 0 and bool(thrust.min() >= 0)
    level = governing = None
    if has_points:
        governing = first_greatest(designed.utilisation(moment, thrust, member.si, cap.si))
        at = float(thrust[governing])
        level = solution.result("thrust", "N'_i", at, "kN/m") if at <= cap.si else None

    rows: list[list[Cell]] = []
    lines: list[Mark] = []
    scale = float(curve.outline()[0].max())
    for choice in choices:
        results, section = solution.on(sheet.branch(choice.id, choice.name)), choice.section
        try:
            unloaded = float(section.curve(STATES["d"])[1]) / member.si * (section is not plain)
        except NoSolution:
            rows.append([choice.name, TEXT("unbalanced"), *[None] * (has_points + (level is not None))])
            continue
        row: list[Cell] = [choice.name, results.result("pure_bending", "M_ud,0", unloaded, "kN*m/m", scale=scale)]
        if level is not None:
            carried = float(section.curve(section.position_at_thrust(level.si * member.si))[1]) / member.si
            row.append(results.result("moment_capacity", "M_ud", carried, "kN*m/m", scale=scale))
        if has_points:
            worst = float(section.utilisation(moment, thrust, member.si, cap.si).max())
            row.append(TEXT("no_capacity") if worst > _NO_CAPACITY else worst)
        rows.append(row)
        start = float(section.position_at_thrust(cap.si * member.si))
        N, M = (v / member.si / 1e3 for v in section.curve([start, *(p for p in np.linspace(0, 3, 121) if p > start)]))
        lines.append(Line(((0.0, cap.si / 1e3), *points(M, np.clip(N, 0, cap.si / 1e3))), choice.stroke, choice.name))

    _draw(sheet, lines, moment, thrust, governing, curve)
    columns = [Column(TEXT("curve")), Column(TEXT("pure_bending"), "M_ud,0", "kN*m/m")]
    columns += [Column(TEXT("moment_capacity"), "M_ud", "kN*m/m")] * (level is not None)
    columns += [Column(TEXT("utilisation"), is_utilisation=True)] * has_points
    used = [index for index, choice in enumerate(choices) if choice.section is designed]
    sheet.table("table", columns, rows, inputs=[solution.solution], emphasised=used, note=TEXT("table_note"))


def _draw(sheet: Sheet, lines: list[Mark], moment: Floats, thrust: Floats, governing: int | None, curve: Curve) -> None:
    marks = tuple(lines)
    if len(thrust):
        # A ring's points lie so close that they would read as one more dotted curve.
        step = float(curve.outline()[0].max()) / 25
        kept = np.sort(np.unique(np.round(moment / step) + 1j * np.round(thrust / step / 10), return_index=True)[1])
        marks += (Markers(points(moment[kept] / 1e3, thrust[kept] / 1e3), "cross", TEXT("demand")),)
    if governing is not None:
        marks += (Markers(((moment[governing] / 1e3, thrust[governing] / 1e3),), "star", TEXT("governing")),)
    x, top = Axis(TEXT("moment_axis"), "kN*m/m", low=0.0), 1.2 * curve.states["(c)"][1].si / 1e3
    sheet.figure(
        "figure",
        Panel(marks, TEXT("whole"), x, Axis(TEXT("thrust_axis"), "kN/m")),
        Panel(marks, TEXT("low_thrust"), x, Axis(TEXT("thrust_axis"), "kN/m", low=0.0, high=top)),
        columns=2,
        height=95,
    )
