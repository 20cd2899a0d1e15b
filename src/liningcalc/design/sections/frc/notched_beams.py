"""The limit of proportionality and the residual strengths, from the curves of notched beams (EN 14651)."""

from dataclasses import replace

import numpy as np

from liningcalc.case.curve_file import CurveFile, Gauge
from liningcalc.case.frc.fibres import NotchedBeams
from liningcalc.design.files_read import note_files_read
from liningcalc.design.sections.frc.sources import EN_14651
from liningcalc.design.sections.sfrc import conditions, readings
from liningcalc.design.sections.sfrc.corrections import Corrected, show_corrections
from liningcalc.design.sections.sfrc.logs import Log
from liningcalc.mechanics.specimens import first_passage
from liningcalc.trace.entries import Cell, Column, Setting, Step, Value
from liningcalc.trace.expression import constant, minimum
from liningcalc.trace.figure import Axis, Line, Mark, Markers, Panel
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)
_OPENINGS = {"fl": "0.05", "fr1": "0.5", "fr3": "2.5"}
_TAGS = {"fl": "L", "fr1": "R1", "fr3": "R3"}
_WIDE_GAP = 0.25e-3
_LEAST_POINTS = 4
"""Up to the first opening. With fewer, the peak at cracking may lie between two of them."""


def read_notched_beams(chapter: Sheet, tests: NotchedBeams) -> tuple[Step | None, Step, Step]:
    """EN 14651: fLk, fR1k and fR3k. A log that is too coarse to show the first peak gives no fLk."""
    sheet = chapter.using(TEXT).under("tests").section("tests", TEXT("tests").in_context(chapter.context))
    sheet.note("rule", source=EN_14651)
    b, depth, span = (
        sheet.input(name, symbol, getattr(tests, name), source=EN_14651)
        for name, symbol in (("width", "b_0"), ("depth_above_notch", "h_sp"), ("span", "L_0"))
    )
    series = conditions.Series(tests.key_of("curves"), tests.curves, _rule(sheet, tests), tests.is_synthetic)
    note_files_read(sheet, tests.curves)
    specimens = [_specimen(sheet, curve) for curve in tests.curves]
    show_corrections(sheet, specimens, {gauge: _axes(gauge) for gauge in ("opening", "deflection")})
    gauges = dict.fromkeys(each.gauge for each in specimens)
    places = {gauge: {name: _place(sheet, gauge, name) for name in _OPENINGS} for gauge in gauges}
    loads = [_read(sheet, number, each, places[each.gauge]) for number, each in enumerate(specimens, 1)]
    names = [name for name in _OPENINGS if all(name in each for each in loads)]
    if "fl" not in names:
        sheet.note("coarse_warning", tone="warning")
    columns = [Column(TEXT("specimen")), Column(TEXT("gauge"))]
    columns += [Column(TEXT(f"{name}_load"), f"P_{_TAGS[name]}", "kN") for name in names]
    rows: list[list[Cell]] = [
        [each.name, TEXT(each.gauge), *(own[name] for name in names)]
        for each, own in zip(specimens, loads, strict=True)
    ]
    label = Text.joined(chapter.context, *[TEXT("synthetic")] * tests.is_synthetic)
    sheet.table("table", columns, rows, title=TEXT("table").in_context(label))
    panels = [_panel(gauge, specimens, loads, places[gauge]) for gauge in gauges]
    sheet.figure("curves", *panels, columns=len(panels), height=75, title=TEXT("curves").in_context(label))

    strengths = {}
    for name in names:
        own = sheet.under(name, TEXT(f"{name}_load"))
        P = readings.characteristic_load(own, series, [each[name] for each in loads])
        formula, title = 3 * P * span / (2 * b * depth**2), TEXT(name).in_context(chapter.context)
        strengths[name] = sheet.step(name, f"f_{_TAGS[name]}k", formula, "N/mm2", source=EN_14651, title=title)
    return strengths.get("fl"), strengths["fr1"], strengths["fr3"]


def _specimen(sheet: Sheet, curve: CurveFile) -> Corrected:
    """The opening is what the strengths are defined on, so it is read wherever it was logged."""
    name, gauge = (
        readings.specimen_name(curve),
        curve.read or ("opening" if "opening" in curve.gauges else "deflection"),
    )
    return Corrected(sheet.using(readings.TEXT).branch(context=name), name, curve, gauge, Log.of(curve, gauge))


def _rule(sheet: Sheet, tests: NotchedBeams) -> Setting:
    sheet, key = sheet.using(conditions.TEXT), tests.key_of("characteristic")
    if tests.is_synthetic:
        sheet.note("synthetic_warning", tone="warning")
    sheet.setting("data", tests.key_of("synthetic"), str(tests.is_synthetic).lower())
    source = None if "characteristic" in tests.model_fields_set else assumed(NO_TEXT, TEXT("fractile_note"), key)
    return sheet.setting("rule", key, tests.characteristic, source=source)


def _place(sheet: Sheet, gauge: Gauge, name: str) -> Step:
    opening, own = constant(_OPENINGS[name], "mm"), sheet.branch().under(f"{gauge}.{name}")
    if gauge == "opening":
        return own.step("read_at", f"W_{_TAGS[name]}", opening, "mm", decimals=2)
    return own.step("read_at", f"δ_{_TAGS[name]}", 0.85 * opening + constant("0.04", "mm"), "mm", source=EN_14651)


def _read(section: Sheet, number: int, specimen: Corrected, places: dict[str, Step]) -> dict[str, Step]:
    curve, log, name = specimen.curve, specimen.log, specimen.name
    sheet, key = section.branch(str(number), name), curve.key_of("file")
    label = readings.TEXT("data_label", count=len(curve.lines), digest=curve.fingerprint)
    data = sheet.using(readings.TEXT).setting(
        "data", curve.key_of("points"), f"{specimen.gauge} {curve.fingerprint}", label
    )
    loads = {}
    for strength in ("fr1", "fr3"):
        at = places[strength]
        if (row := first_passage(log.movement, at.si)) is None:
            reach = f"{log.movement[0] * 1e3:.3g} – {log.movement.max() * 1e3:.3g}"
            cause = TEXT("too_short", file=curve.file, reach=reach, at=f"{at.si * 1e3:.4g}")
            raise Refusal(Problem(key, cause, TEXT("too_short_remedy")))
        own = sheet.under(strength, TEXT(f"{strength}_load"))
        (x_a, P_a), (x_b, P_b) = replace(specimen, sheet=own.using(readings.TEXT)).points(row)
        between = P_a + (P_b - P_a) * (at - x_a) / (x_b - x_a)
        if x_b.si - x_a.si > _WIDE_GAP:
            between = minimum(between, P_a, P_b)
            own.note("gap_warning", TEXT("gap_warning", name=name), tone="warning")
        loads[strength] = own.step("load", f"P_{number}", between, "kN", source=EN_14651)
        if loads[strength].si <= 0:
            raise Refusal(Problem(key, TEXT("no_load", file=curve.file), TEXT("no_load_remedy")))
    assert row is not None
    for doubt, text in specimen.doubts(row + 1):
        sheet.note(f"{doubt}_warning", text, tone="warning")
    first = first_passage(log.movement, places["fl"].si)
    if first is not None and first + 1 >= _LEAST_POINTS:
        last = np.interp(places["fl"].si, log.movement[first : first + 2], log.load[first : first + 2])
        own = sheet.under("fl", TEXT("fl_load"))
        peak = own.solution("peak", [data, places["fl"]], source=EN_14651)
        found = peak.result("peak_load", "P_max", max(log.load[: first + 1].max(), last), "kN")
        loads["fl"] = own.step("load", f"P_{number}", found, "kN")
    return loads


def _axes(gauge: Gauge) -> tuple[Axis, Axis]:
    return Axis(TEXT(f"{gauge}_axis"), "mm", low=0.0), Axis(TEXT("load_axis"), "kN", low=0.0)


def _panel(gauge: Gauge, specimens: list[Corrected], loads: list[dict[str, Step]], places: dict[str, Step]) -> Panel:
    marks: list[Mark] = []
    read: list[tuple[Value, Value]] = []
    for number, (each, own) in enumerate(zip(specimens, loads, strict=True)):
        if each.gauge == gauge:
            is_named = len(specimens) <= len(readings.STROKES)
            marks.append(
                Line(each.log.drawn(), *((readings.STROKES[number], each.name) if is_named else ("faint", NO_TEXT)))
            )
            read += [(places[name], own[name]) for name in ("fr1", "fr3")]
    marks.append(Markers(tuple((at.si * 1e3, load.si / 1e3) for at, load in read), "circle", TEXT("load")))
    return Panel(tuple(marks), NO_TEXT, *_axes(gauge))
