"""The summary of a route, as a record of its own."""

import math
from bisect import bisect
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from liningcalc.study.outcome import in_both_languages, verdict_text
from liningcalc.study.request import Request
from liningcalc.study.route import Route, Row
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.figure import Axis, Label, Line, Mark, Marker, Markers, Panel
from liningcalc.trace.record import Record
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

_VERDICTS = ("OK", "NG", "no checks", "error")
_MOST_ROWS = 120
_WORST_ROWS = 40
_MOST_BAD_ROWS = 20
_MOST_POINTS = 400
_MOST_DOTS = 120
_LONGEST_LABEL = 24


def route_record(route: Route) -> Record:
    table, project = route.table, route.table.loaded.project
    origin = Request("route", sheet=table.sheet).attached_to(table.loaded.origin, table.file)
    title = TEXT("title", title=project.title)
    calculation = Calculation("route", replace(project, title=title, policy=NO_TEXT), origin)
    overview = calculation.chapter("route", TEXT("route"), TEXT).under("route")
    _write_overview(overview, route)
    _write_checks(calculation.chapter("checks", TEXT("checks"), TEXT).under("route"), route)
    _write_sections(calculation.chapter("sections", TEXT("sections"), TEXT).under("route"), route)
    return calculation.record()


def _write_overview(sheet: Sheet, route: Route) -> None:
    table = route.table
    files = {"case": table.loaded.origin.files[0].name, "table": table.file.name}
    sheet.note("introduction", TEXT("introduction", count=f"{len(route.rows):,}", **files))
    sheet.note("as_read", Text.joined(Text.literal(table.file.name), table.account.summary, ja="：", en=": "))
    for name, text in table.account.warnings.items():
        sheet.note(f"{name}_warning", text, tone="warning")
    if governing := route.governing:
        sheet.note("governs", TEXT("governs", name=governing[0].name, check=governing[1].description))
    counts = (
        Text.joined(verdict_text(name), TEXT("sections_count", count=route.count(name)), ja=" ", en=": ")
        for name in _VERDICTS
        if route.count(name)
    )
    sheet.note("counts", TEXT("counts", counts=Text.joined(*counts, ja="、", en="; ")))
    if route.count("NG"):
        sheet.note(
            "failing",
            TEXT("failing", count=route.count("NG"), total=len(route.rows), names=route.failing_names()),
            tone="warning",
        )
    _plot(sheet, route)
    if table.keys:
        blank = TEXT("blank", count=table.blank_cells) if table.blank_cells else NO_TEXT
        typed = {one.key: one.value for one in governing[0].overrides} if governing else {}
        rows = [
            (key.title, Text.literal(key.path), Text.literal(typed[key.path]) if key.path in typed else TEXT("as_case"))
            for key in table.keys
        ]
        sheet.table("keys", [Column(TEXT(name)) for name in ("input", "key", "at_governing")], rows, note=blank)
    for id, tally in route.warnings.items():
        sheet.note(f"warned.{id}", TEXT("warned", count=tally.count, name=tally.first, text=tally.text), tone="warning")
    sheet.note("between_sections", tone="not checked")
    sheet.note("as_each_report", tone="not checked")
    sheet.listing("not checked")


def _plot(sheet: Sheet, route: Route) -> None:
    placed = [row for row in route.rows if row.distance is not None or not row.problems]
    by_distance = bool(placed) and all(row.distance is not None for row in placed)
    places = [(row.distance if by_distance else float(n), row) for n, row in enumerate(route.rows, 1)]
    along = sorted(((x, row) for x, row in places if x is not None), key=lambda pair: pair[0])
    rated = [(x, row.utilisation) for x, row in along if row.utilisation is not None]
    if not rated:
        return
    top = 1.08 * max(1.0, *(utilisation for _, utilisation in rated))
    line = _peaks(rated)
    marks: list[Mark] = [Line(((along[0][0], 1.0), (along[-1][0], 1.0)), "dashed", TEXT("limit"))]
    # The line breaks at each section with no utilisation: it must not pass calmly over one.
    gaps = [x for x, row in along if row.utilisation is None]
    marks += [Line(tuple(stretch)) for _, stretch in groupby(line, lambda point: bisect(gaps, point[0]))]
    if len(line) <= _MOST_DOTS:
        passing, failing = (tuple(point for point in line if (point[1] <= 1) == passes) for passes in (True, False))
        marks += [Markers(passing, "circle")] * bool(passing) + [Markers(failing, "square", TEXT("over"))] * bool(
            failing
        )
    unrated: dict[str, tuple[Marker, str]] = {"NG": ("triangle", "no_utilisation"), "error": ("cross", "no_result")}
    for verdict, (marker, legend) in unrated.items():
        if points := [(x, top) for x, row in along if row.verdict == verdict and row.utilisation is None]:
            marks.append(Markers(_peaks(points), marker, TEXT(legend)))
    if governing := route.governing:
        section, finding = governing
        for x in (x for x, row in along if row.line == section.line):
            at = (x, top if finding.utilisation is None else finding.utilisation)
            name = section.name if len(section.name) <= _LONGEST_LABEL else f"{section.name[:_LONGEST_LABEL]}…"
            marks += [Markers((at,), "star", TEXT("governing_section")), Label(at, Text.literal(name))]
    x_axis = Axis(TEXT("chainage"), route.table.distance_unit) if by_distance else Axis(TEXT("order"))
    note = TEXT("peaks", count=math.ceil(len(rated) / _MOST_POINTS)) if len(line) < len(rated) else NO_TEXT
    panel = Panel(tuple(marks), x=x_axis, y=Axis(TEXT("utilisation"), low=0.0, high=1.08 * top))
    sheet.figure("profile", panel, height=85, note=note)


def _peaks(points: Sequence[tuple[float, float]]) -> tuple[tuple[float, float], ...]:
    """The highest of each run of neighbours: a long route draws quickly, and loses no peak."""
    size = math.ceil(len(points) / _MOST_POINTS)
    return tuple(max(points[at : at + size], key=lambda point: point[1]) for at in range(0, len(points), size))


def _write_checks(chapter: Sheet, route: Route) -> None:
    """Real checks, so that the summary's verdict is derived as in any report."""
    chapter.note("checks_introduction")
    for family, (section, finding) in route.worst.items():
        sheet = chapter.under(f"route.{family}", TEXT("section_named", name=section.name))
        if finding.utilisation is None:
            sheet.failed_check(
                "governing", finding.reason, (), position=finding.where, title=finding.title, family=family
            )
            continue
        solution = sheet.solution(
            "run", (), title=TEXT("run", name=section.name), method=TEXT("run_method", name=section.name, id=finding.id)
        )
        demand, capacity = (
            solution.result(name, side.symbol, side.si, side.unit, title=side.title)
            for name, side in zip(("demand", "capacity"), finding.sides, strict=True)
        )
        sheet.check("governing", demand, capacity, position=finding.where, title=finding.title, family=family)
    for id, tally in route.not_made.items():
        reason = TEXT("not_made", count=tally.count, name=tally.first, reason=tally.text)
        chapter.check_not_made(f"route.{id.removeprefix('check.')}.not_made", reason, title=tally.title)
    if bad := route.count("error"):
        chapter.failed_check("route.complete", TEXT("incomplete", count=bad), (), title=TEXT("complete"))


def _write_sections(sheet: Sheet, route: Route) -> None:
    rows = route.rows
    if len(rows) > _MOST_ROWS:
        rows = sorted(rows, key=lambda row: row.rank, reverse=True)[:_WORST_ROWS]
        sheet.note("worst_only", TEXT("worst_only", count=len(rows), total=f"{len(route.rows):,}"))
    else:
        sheet.note("all_sections")
    has_chainage = any(row.chainage for row in rows)
    names = ("name", "chainage", "utilisation", "verdict", "governing_check")
    columns = [Column(TEXT(n), is_utilisation=n == "utilisation") for n in names if has_chainage or n != "chainage"]
    line = route.governing[0].line if route.governing else None
    emphasised = [index for index, row in enumerate(rows) if row.line == line]
    sheet.table("results", columns, (_cells(row, has_chainage) for row in rows), emphasised=emphasised)
    if bad := [row for row in route.rows if row.problems][:_MOST_BAD_ROWS]:
        columns = [Column(TEXT("line"), decimals=0), Column(TEXT("name")), Column(TEXT("why"))]
        cells = [(float(row.line), Text.literal(row.name), in_both_languages(row.problems[:2])) for row in bad]
        more = route.count("error") > len(bad)
        sheet.table("bad_rows", columns, cells, note=TEXT("more_bad_rows") if more else NO_TEXT)


def _cells(row: Row, has_chainage: bool) -> list[Cell]:
    chainage = [Text.literal(row.chainage)] if has_chainage else []
    return [Text.literal(row.name), *chainage, row.utilisation, verdict_text(row.verdict), row.description or None]
