"""A sweep or a sizing as a chapter of its case's report, which states the conditions that every run shares."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby

from liningcalc.design.calculate import calculate
from liningcalc.study.outcome import Outcome, in_both_languages, record_with, verdict_text
from liningcalc.study.ranges import Range
from liningcalc.study.size import Sizing
from liningcalc.study.sweep import Run, Sweep, unit_of
from liningcalc.trace.entries import Cell, Check, Column, Value
from liningcalc.trace.figure import Axis, Line, Mark, Markers, Panel, Stroke
from liningcalc.trace.prose import written_out
from liningcalc.trace.record import Record
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.trace.units import pretty_unit

TEXT = Catalogue(__file__)

_STROKES: tuple[Stroke, ...] = ("solid", "dashed", "dash-dot", "dotted", "faint")
_MOST_ROWS = 250
_MOST_MARKED_POINTS = 30
_MOST_ERRORS = 10
_RESULTS_A_TABLE = 4
_PLOT_HEIGHT = 66.0


def sweep_record(sweep: Sweep) -> Record:
    case = calculate(sweep.loaded)
    calculation, sheet = _open(sweep, case)
    sheet.note("introduction")
    if failed := sum(run.outcome.verdict == "NG" for run in sweep.runs):
        sheet.note("some_fail", TEXT("some_fail", count=failed, total=len(sweep.runs)), tone="warning")
    _write_runs(sheet, sweep, case, None)
    return _joined(case, calculation.record(), sweep)


def size_record(sizing: Sizing) -> Record:
    """The report of the size found or, if none passes, of the nearest."""
    sweep = sizing.sweep
    case = record_with(sweep.loaded.origin, sizing.best.overrides)
    calculation, sheet = _open(sweep, case)
    sheet.note("size_introduction", TEXT("size_introduction", setting=sizing.best.name))
    sheet.note("conclusion", Text.joined(*sizing.conclusion(), ja="", en=" "))
    _write_runs(sheet, sweep, case, sizing.smallest)
    return _joined(case, calculation.record(), sweep)


def _open(sweep: Sweep, case: Record) -> tuple[Calculation, Sheet]:
    calculation, name = Calculation(case.kind, case.project), sweep.request.study
    return calculation, calculation.chapter(name, TEXT(name), TEXT).under(name)


def _joined(case: Record, study: Record, sweep: Sweep) -> Record:
    at = next(
        (index for index, chapter in enumerate(case.chapters) if chapter.id == "verification"), len(case.chapters)
    )
    return replace(
        case,
        origin=sweep.request.attached_to(case.origin),
        entries={**case.entries, **study.entries},
        chapters=(*case.chapters[:at], *study.chapters, *case.chapters[at:]),
    )


def _write_runs(sheet: Sheet, sweep: Sweep, case: Record, chosen: Run | None) -> None:
    sweep = replace(sweep, ranges=tuple(_as_in_report(one, case) for one in sweep.ranges))
    columns = [Column(TEXT(name)) for name in ("varied", "key", "first", "last")] + [Column(TEXT("count"), decimals=0)]
    sheet.table("ranges", columns, map(_range_row, sweep.ranges))
    _write_gaps(sheet, sweep)
    plots = sheet.section("plots")
    if sweep.has_checks:
        _plot(
            plots,
            "utilisation",
            sweep,
            TEXT("greatest"),
            Axis(TEXT("utilisation")),
            lambda o: o.utilisation,
            True,
            chosen,
        )
    for result in sweep.results:

        def value(outcome: Outcome, id: str = result.id) -> float | None:
            return outcome.values.get(id)

        is_check = isinstance(result, Check)
        label = Text.symbol(result.symbol) if isinstance(result, Value) else TEXT("utilisation")
        _plot(plots, result.id, sweep, _title(result, case), Axis(label, unit_of(result)), value, is_check, None)
    tables = sheet.section("tables")
    if len(sweep.runs) > _MOST_ROWS:
        tables.note("too_long", TEXT("too_long", count=len(sweep.runs)))
    else:
        _tabulate(tables, sweep, case, chosen)


def _as_in_report(one: Range, case: Record) -> Range:
    """Named as the chapters before name it."""
    entry = case.entries.get(f"input.{one.key.path}")
    if not isinstance(entry, Value):
        return one
    symbol = Text.symbol(entry.symbol)
    return replace(one, title=Text.joined(_title(entry, case), symbol, ja=" ", en=" "))


def _range_row(one: Range) -> list[Cell]:
    ends = (Text.literal(f"{value.text} {pretty_unit(one.unit)}".strip()) for value in (one.values[0], one.values[-1]))
    return [one.title, Text.literal(one.key.path), *ends, float(len(one.values))]


def _write_gaps(sheet: Sheet, sweep: Sweep) -> None:
    """What the plots cannot show."""
    if refused := [run for run in sweep.runs if run.outcome.problems]:
        sheet.note("some_refused", TEXT("some_refused", count=len(refused)), tone="warning")
        rows = [(Text.literal(run.name), in_both_languages(run.outcome.problems[:1])) for run in refused[:_MOST_ERRORS]]
        sheet.table("refused", [Column(TEXT("run")), Column(TEXT("why"))], rows)
    warned: dict[str, list[Run]] = {}
    for run in sweep.runs:
        for id in run.outcome.warnings:
            warned.setdefault(id, []).append(run)
    for id, runs in warned.items():
        text = TEXT("warned", count=len(runs), run=runs[0].name, warning=runs[0].outcome.warnings[id])
        sheet.note(f"warned.{id}", text)


def _title(result: Value | Check, case: Record) -> Text:
    return written_out(result.title.in_context(result.context), case)


def _plot(
    sheet: Sheet,
    name: str,
    sweep: Sweep,
    title: Text,
    axis: Axis,
    value: Callable[[Outcome], float | None],
    is_utilisation: bool,
    chosen: Run | None,
) -> None:
    along = sweep.ranges[0]
    series = [sweep.runs[start : start + len(along.values)] for start in range(0, len(sweep.runs), len(along.values))]
    count = min(len(series), len(_STROKES))
    drawn = [series[round(index * (len(series) - 1) / max(count - 1, 1))] for index in range(count)]
    marks = [mark for runs, stroke in zip(drawn, _STROKES, strict=False) for mark in _curve(runs, stroke, value)]
    if not marks:
        return
    if is_utilisation:
        marks.append(Line(((along.values[0].value, 1.0), (along.values[-1].value, 1.0)), "bold", TEXT("limit")))
    if chosen and (utilisation := chosen.outcome.utilisation) is not None:
        marks.append(Markers(((chosen.at[0].value, utilisation),), "star", TEXT("chosen")))
    notes = [TEXT("curves", key=sweep.ranges[1].title)] if len(sweep.ranges) > 1 else []
    notes += [TEXT("some_curves", count=count, total=len(series))] if count < len(series) else []
    notes += [TEXT("gaps")] if any(value(run.outcome) is None for run in sweep.runs) else []
    x = Axis(along.title, along.unit, log=along.is_logarithmic)
    panel = Panel(tuple(marks), x=x, y=replace(axis, low=0.0) if is_utilisation else axis)
    sheet.figure(f"plot.{name}", panel, height=_PLOT_HEIGHT, title=title, note=Text.joined(*notes, ja="", en=" "))


def _curve(runs: Sequence[Run], stroke: Stroke, value: Callable[[Outcome], float | None]) -> Iterator[Mark]:
    """A line is broken where a run gave no value: it must not pass over a failure."""
    legend = (
        Text.literal(f"{runs[0].at[1].text} {pretty_unit(runs[0].at[1].unit)}".strip()) if runs[0].at[1:] else NO_TEXT
    )
    pairs = [(run.at[0].value, value(run.outcome)) for run in runs]
    for _, stretch in groupby(pairs, lambda pair: pair[1] is None):
        if points := tuple((x, y) for x, y in stretch if y is not None):
            yield Line(points, stroke, legend)
            if len(runs) <= _MOST_MARKED_POINTS or len(points) == 1:
                yield Markers(points, "circle" if stroke == "solid" else "dot")
            legend = NO_TEXT


def _tabulate(sheet: Sheet, sweep: Sweep, case: Record, chosen: Run | None) -> None:
    keys = [Column(one.title, unit=one.unit, decimals=_decimals(one)) for one in sweep.ranges]
    # A logarithmic range has no one number of decimals that suits it, so it prints as it was set.
    places = [
        [
            Text.literal(at.text) if one.is_logarithmic else at.value
            for one, at in zip(sweep.ranges, run.at, strict=True)
        ]
        for run in sweep.runs
    ]
    if sweep.has_checks:
        columns = [
            *keys,
            Column(TEXT("greatest"), is_utilisation=True),
            Column(TEXT("verdict")),
            Column(TEXT("governing")),
        ]
        rows: list[list[Cell]] = [
            [*place, run.outcome.utilisation, verdict_text(run.outcome.verdict), _governing(run.outcome)]
            for place, run in zip(places, sweep.runs, strict=True)
        ]
        sheet.table("verdicts", columns, rows, emphasised=[sweep.runs.index(chosen)] if chosen else [])
    for start in range(0, len(sweep.results), _RESULTS_A_TABLE):
        results = sweep.results[start : start + _RESULTS_A_TABLE]
        columns = [
            Column(_title(r, case), getattr(r, "symbol", ""), unit_of(r), is_utilisation=isinstance(r, Check))
            for r in results
        ]
        rows = [
            [*place, *(run.outcome.values.get(result.id) for result in results)]
            for place, run in zip(places, sweep.runs, strict=True)
        ]
        sheet.table(f"table.{results[0].id}", [*keys, *columns], rows, title=TEXT("values"))


def _governing(outcome: Outcome) -> Text | None:
    return outcome.governing.description if outcome.governing else None


def _decimals(one: Range) -> int:
    return max(0, *(-int(Decimal(value.text).as_tuple().exponent) for value in one.values))
