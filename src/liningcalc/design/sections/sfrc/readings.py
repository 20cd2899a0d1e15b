"""The load at the design opening, read from each specimen's curve, and its characteristic value."""

from dataclasses import dataclass, replace
from pathlib import PureWindowsPath

from liningcalc.case.curve_file import CurveFile, Gauge
from liningcalc.design.drawing.labels import stated
from liningcalc.design.files_read import note_files_read
from liningcalc.design.references import KITO
from liningcalc.design.sections.sfrc.conditions import Series
from liningcalc.design.sections.sfrc.corrections import Corrected, show_corrections
from liningcalc.design.sections.sfrc.logs import Log
from liningcalc.mechanics.specimens import first_passage, first_rise, student_quantile
from liningcalc.trace.entries import Cell, Column, Setting, Step, Table, Value
from liningcalc.trace.expression import Expr, constant, minimum, sqrt, total
from liningcalc.trace.figure import Axis, Label, Line, Mark, Markers, Panel, Stroke
from liningcalc.trace.problems import Problem, Refusal
from liningcalc.trace.sheet import Sheet
from liningcalc.trace.source import assumed, practice
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

STROKES: tuple[Stroke, ...] = ("solid", "dashed", "dotted", "dash-dot", "thin", "faint")
_STATISTICS = practice(TEXT("statistics"))
_WIDE_GAP = 0.5  # of the reading's place; across more, a straight line may skip the drop after cracking
_SLACK = 0.1
_SOFT_RISE = 0.5  # of the reading's place, which eq. (2) takes to be far beyond the elastic deflection
_WIDE_SCATTER = 0.25


@dataclass(frozen=True)
class Reading:
    name: Text
    logs: dict[Gauge, Log]
    gauge: Gauge
    at: Step
    load: Step
    data: Setting


@dataclass(frozen=True)
class Readings:
    specimens: list[Reading]
    table: Table
    characteristic: Step
    is_synthetic: bool

    @property
    def legend(self) -> Text:
        return TEXT("synthetic" if self.is_synthetic else "measured")


def load_axes(gauge: Gauge) -> tuple[Axis, Axis]:
    """Of a test curve."""
    return Axis(TEXT(f"{gauge}_axis"), "mm", low=0.0), Axis(TEXT("load_axis"), "kN", low=0.0)


def read_tests(section: Sheet, series: Series, opening: Step, deflection: Step) -> Readings:
    """Kito et al., figure 29, with the usual statistics for the characteristic load."""
    sheet = section.using(TEXT).under("test")
    places: dict[Gauge, Step] = {"deflection": deflection, "opening": opening}
    note_files_read(sheet, series.curves)
    logs = [{gauge: Log.of(curve, gauge) for gauge in curve.gauges} for curve in series.curves]
    corrected = [
        Corrected(
            sheet.branch(context=specimen_name(curve)),
            specimen_name(curve),
            curve,
            curve.gauges[0],
            own[curve.gauges[0]],
        )
        for curve, own in zip(series.curves, logs, strict=True)
    ]
    show_corrections(sheet, corrected, {gauge: load_axes(gauge) for gauge in places})
    specimens = [_read(sheet, n, *each, places) for n, each in enumerate(zip(corrected, logs, strict=True), 1)]
    lowest = min(range(len(specimens)), key=lambda index: specimens[index].load.si)
    table = _tabulate(sheet, series, specimens, lowest)
    load = characteristic_load(sheet, series, [each.load for each in specimens])
    readings = Readings(specimens, table, load, series.is_synthetic)
    _draw(sheet, readings)
    return readings


def specimen_name(curve: CurveFile) -> Text:
    """As the case gives it, or else that of its file."""
    return curve.name or Text.literal(PureWindowsPath(curve.file).stem + (f" ({curve.test})" if curve.test else ""))


def _read(
    section: Sheet, number: int, corrected: Corrected, logs: dict[Gauge, Log], places: dict[Gauge, Step]
) -> Reading:
    name, curve, gauge = corrected.name, corrected.curve, corrected.gauge
    log, at, key = logs[gauge], places[gauge], curve.key_of("file")
    row = first_passage(log.movement, at.si)
    if row is None:
        fault, found = (
            ("begins_late", log.movement[0]) if log.movement[0] >= at.si else ("ends_early", log.movement.max())
        )
        cause = TEXT(fault, file=curve.file, gauge=TEXT(gauge), found=f"{found * 1e3:.4g}", at=f"{at.si * 1e3:.4g}")
        raise Refusal(Problem(key, cause, TEXT(f"{fault}_remedy")))

    sheet = section.branch(str(number), name)
    first, second = (curve.lines[index] for index in log.rows[row : row + 2])
    sheet.note("worked", TEXT("worked", name=name, first=first, second=second))
    count, digest = len(curve.lines), curve.fingerprint
    data = sheet.setting(
        "data", curve.key_of("points"), f"{gauge} {digest}", TEXT("data_label", count=count, digest=digest)
    )
    for doubt, text in corrected.doubts(row + 1):
        sheet.note(f"{doubt}_warning", text, tone="warning")
    (x_a, P_a), (x_b, P_b) = replace(corrected, sheet=sheet).points(row)
    between = P_a + (P_b - P_a) * (at - x_a) / (x_b - x_a)
    if x_b.si - x_a.si > _WIDE_GAP * at.si:
        between = minimum(between, P_b)
        sheet.note("gap_warning", TEXT("gap_warning", name=name), tone="warning")
    load = sheet.step("load", f"P_{number}", between, "kN", source=KITO.figure(29))
    if load.si <= 0:
        raise Refusal(Problem(key, TEXT("no_load", file=curve.file), TEXT("no_load_remedy")))
    offset, run = first_rise(log.movement, log.load)
    if run > _SOFT_RISE * at.si:
        sheet.note("soft_warning", TEXT("soft_warning", name=name, run=f"{run * 1e3:.2g}"), tone="warning")
    if offset > _SLACK * at.si or log.movement[0] < -_SLACK * at.si:
        sheet.note("slack_warning", TEXT("slack_warning", name=name, offset=f"{offset * 1e3:.2g}"), tone="warning")
    return Reading(name, logs, gauge, at, load, data)


def _tabulate(sheet: Sheet, series: Series, specimens: list[Reading], lowest: int) -> Table:
    columns = [Column(TEXT("specimen")), Column(TEXT("file")), Column(TEXT("rows"), decimals=0)]
    columns += [Column(TEXT("peak_load"), "P_max", "kN"), Column(TEXT("read_on")), Column(TEXT("end"), unit="mm")]
    columns += [Column(TEXT("read_at"), unit="mm"), Column(TEXT("load"), "P_j", "kN")]
    rows: list[list[Cell]] = []
    for curve, each in zip(series.curves, specimens, strict=True):
        log = each.logs[each.gauge]
        about: list[Cell] = [each.name, Text.literal(curve.file), len(log.rows), log.load.max() / 1e3]
        rows.append([*about, TEXT(each.gauge), log.movement.max() * 1e3, each.at, each.load])
    title = TEXT("table").in_context(Text.joined(sheet.context, *[TEXT("synthetic")] * series.is_synthetic))
    files = sheet.solution("files", [each.data for each in specimens])
    return sheet.table("table", columns, rows, inputs=[files.solution], emphasised=[lowest], title=title)


def characteristic_load(sheet: Sheet, series: Series, loads: list[Step]) -> Step:
    """The usual sample statistics, by the series' rule."""
    sheet, rule = sheet.using(TEXT), series.rule.value
    n = sheet.step("count", "n", len(loads), decimals=0)
    # Sums are steps of their own: they wrap over lines, which a fraction or a root cannot.
    summed = sheet.step("sum_of_loads", "P_sum", total(loads), "kN")
    mean = sheet.step("mean_load", "P_m", summed / n, "kN", source=_STATISTICS)
    formula: Expr = min(loads, key=lambda load: load.si) if rule == "minimum" else mean
    if len(loads) > 1:
        squares = total((load - mean) ** 2 for load in loads)
        S = sheet.step("sum_of_squares", "S", squares, "kN2", source=_STATISTICS)
        s = sheet.step("standard_deviation", "s", sqrt(S / (n - 1)), "kN", source=_STATISTICS)
        if sheet.step("variation", "V", s / mean, "%", source=_STATISTICS).si > _WIDE_SCATTER:
            sheet.note("scatter_warning", TEXT("scatter_warning").in_context(sheet.context), tone="warning")
        if rule in ("student", "normal"):
            formula = mean - _fractile_factor(sheet, series, n) * s
    if rule in ("minimum", "mean"):
        sheet.note("no_fractile_warning", TEXT("no_fractile_warning", rule=series.rule.label), tone="warning")
    if formula.si <= 0:
        raise Refusal(Problem(series.key, TEXT("too_scattered"), TEXT("too_scattered_remedy")))
    return sheet.step("characteristic_load", "P", formula, "kN", source=series.rule.source or _STATISTICS)


def _fractile_factor(sheet: Sheet, series: Series, n: Value) -> Step:
    if series.rule.value == "normal":
        source = assumed(TEXT("known_scatter"), TEXT("known_scatter_note"), series.rule.key)
        return sheet.step("fractile_factor", "k_n", constant("1.645"), source=source)
    quantile = sheet.solution("student", [series.rule, n], source=_STATISTICS)
    t = quantile.result("student_quantile", "t_95", student_quantile(round(n.si)))
    return sheet.step("fractile_factor", "k_n", t * sqrt(1 + 1 / n), source=_STATISTICS)


def _draw(sheet: Sheet, readings: Readings) -> None:
    panels, P = [], readings.characteristic
    for gauge in dict.fromkeys(each.gauge for each in readings.specimens):
        shown = [(index, each) for index, each in enumerate(readings.specimens) if each.gauge == gauge]
        at, top = shown[0][1].at, 1.12 * max(each.logs[gauge].load.max() for _, each in shown) / 1e3
        x = at.si * 1e3
        marks: list[Mark] = [Line(((x, 0.0), (x, top)), "thin"), Label((x, top / 20), stated(at), "right")]
        for index, each in shown:
            is_named = len(readings.specimens) <= len(STROKES)
            stroke, name = (STROKES[index], each.name) if is_named else ("faint", readings.legend)
            marks.append(Line(each.logs[gauge].drawn(), stroke, name))
        marks.append(Markers(tuple((x, each.load.si / 1e3) for _, each in shown), "circle", TEXT("reading")))
        marks += [
            Markers(((x, P.si / 1e3),), "star", TEXT("characteristic")),
            Label((x, 0.8 * P.si / 1e3), stated(P), "right"),
        ]
        panels.append(Panel(tuple(marks), NO_TEXT, *load_axes(gauge)))
    title = TEXT("curves").in_context(Text.joined(sheet.context, *[TEXT("synthetic")] * readings.is_synthetic))
    sheet.figure("curves", *panels, columns=len(panels), height=80, title=title)
