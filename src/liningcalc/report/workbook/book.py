"""The workbook as a whole: its worksheets, its summary, and the warning at the top of each."""

import io
from datetime import datetime
from functools import partial

from xlsxwriter import Workbook

from liningcalc.report.workbook import limits, lines
from liningcalc.report.workbook.lines import FIRST_ROW, NOTHING, STATE, STATUS, VALUE, Layout, Lines, verdict_text
from liningcalc.report.workbook.overflow import Overflow
from liningcalc.report.workbook.page import Languages, Page, Place, Styles, Wording
from liningcalc.report.workbook.states import CHANGED, ERROR, REPORTED, fixed
from liningcalc.report.workbook.tables import arrange_tables, tables_of, write_tables
from liningcalc.trace.entries import Check, Input, Note, Result, Setting, Solution, Step, Table, inputs_of
from liningcalc.trace.record import Record
from liningcalc.trace.text import Catalogue, Text
from liningcalc.trace.units import pretty_unit
from liningcalc.trace.working import shown

TEXT = Catalogue(__file__)

_SUMMARY_COLUMNS = {
    **{"check": 42, "context": 30, "demand": 12, "demand_unit": 10, "capacity": 12, "capacity_unit": 10},
    **{"utilisation": 12, "verdict": 24, "id": 40},
}
_VERDICT_COLUMN = list(_SUMMARY_COLUMNS).index("verdict")
_BANNERS = ("banner_reported", "banner_changed", "banner_stale", "banner_error")
_BANNER_ROW = 1
_NO_CLOCK = datetime(2000, 1, 1)


def workbook(record: Record, language: Languages = "both") -> bytes:
    """The `.xlsx` file. The same record always gives the same bytes."""
    output, words = io.BytesIO(), Wording(record, language)
    font = {"font_name": "Arial" if language == "en" else "Yu Gothic", "font_size": 10}
    book = Workbook(output, {"in_memory": True, "default_format_properties": font})
    title = "".join(filter(str.isprintable, words(record.project.title, " ")))
    book.set_properties({"title": limits.cut(title, limits.PROPERTY), "created": _NO_CLOCK})
    styles = Styles(book)

    def add_page(key: str, widths: list[int], before: int = 0) -> Page:
        name = TEXT(key).plain("ja" if language == "ja" else "en")
        return Page(styles, f"{name}_{before + 1}" if before else name, widths)

    overflow = Overflow(lambda: add_page("page_overflow", [24, 110]), FIRST_ROW)
    layout = Layout(record, words, overflow)
    summary = add_page("page_summary", list(_SUMMARY_COLUMNS.values()))
    inputs, steps = (add_page(key, list(lines.COLUMNS.values())) for key in ("page_inputs", "page_calculation"))
    widest = max((len(table.columns) for table in record.of_type(Table)), default=0)
    tables = arrange_tables(partial(add_page, "page_tables", [26] + [17] * max(widest, STATE)), layout)
    about = add_page("page_about", [34, 120])
    edits, overall = Place(about, FIRST_ROW, 1), Place(about, FIRST_ROW + 1, 1)

    arranged = {
        inputs: layout.arrange(inputs, (Input, Setting)),
        steps: layout.arrange(steps, (Step, Result, Solution, Check, Note)),
    }
    for page, rows in arranged.items():
        Lines(page, layout, edits).write(rows)
    write_tables(tables, layout)
    if not tables_of(layout):
        tables[0].grid.hide()
    _write_summary(summary, layout, overall)
    _write_states(edits, overall, layout, [inputs, steps])
    _write_about(about, layout)
    spans = {summary: _VERDICT_COLUMN + 1, inputs: 8, steps: 8, **dict.fromkeys(tables, STATE), about: 2}
    if overflow:
        overflow.page.text(FIRST_ROW - 1, 0, words(TEXT("overflow")), "chapter", span=2)
        spans[overflow.page] = 2
    for page, span in spans.items():
        _write_top(page, span, layout, overall)
        page.finish()
    book.close()
    return output.getvalue()


def _whole_column(page: Page, column: int, last_row: int, seen_from: Page) -> str:
    return f"{Place(page, FIRST_ROW, column).seen_from(seen_from)}:{Place(page, last_row, column).seen_from(page)}"


def _write_states(edits: Place, overall: Place, layout: Layout, pages: list[Page]) -> None:
    """An input that no formula cites has steered the program in ways that no cell shows, so it makes all stale."""
    record, page, words = layout.record, edits.page, layout.words
    readers = (entry for entry in record.entries.values() if not isinstance(entry, Table))
    cited = {id for entry in readers for id in inputs_of(entry)}
    typed = [entry for entry in record.entries.values() if isinstance(entry, Input | Setting)]
    steering = [layout.state(entry.id) for entry in typed if isinstance(entry, Setting) or entry.id not in cited]
    any_edit = f"MIN({CHANGED},{layout.worst((layout.state(entry.id) for entry in typed), page)})"
    page.text(edits.row, 0, words(TEXT("state_of_edits")), "small")
    page.formula(edits.row, 1, f"MAX({any_edit},{fixed(layout.worst(steering, page))})", REPORTED, "small")
    last = {other: max(FIRST_ROW, other.grid.dim_rowmax or 0) for other in pages}
    columns = [_whole_column(other, STATE, row, page) for other, row in last.items()]
    everything = layout.worst([edits, *(layout.state(table.id) for table in tables_of(layout))], page, *columns)
    page.text(overall.row, 0, words(TEXT("state_of_all")), "small")
    page.formula(overall.row, 1, f"IFERROR({everything},{ERROR})", REPORTED, "small")


def _write_top(page: Page, span: int, layout: Layout, overall: Place) -> None:
    words, state = layout.words, overall.seen_from(page)
    page.text(0, 0, words(layout.record.project.title), "title", span=span)
    banner = f"CHOOSE(1+{state}," + ",".join(words.quoted(TEXT(key)) for key in _BANNERS) + ")"
    page.formula(_BANNER_ROW, 0, banner, words(TEXT(_BANNERS[0]), " / "), "banner", span=span)
    page.make_room(_BANNER_ROW, 2)
    # Conditional formats cannot read another worksheet in every program, so these read the banner itself.
    rows, text = (_BANNER_ROW, _BANNER_ROW), f"$A${_BANNER_ROW + 1}"
    page.highlight(rows, 0, f"{text}={words.quoted(TEXT(_BANNERS[CHANGED]))}", page.styles.caution)
    page.highlight(rows, 0, f"{text}<>{words.quoted(TEXT(_BANNERS[REPORTED]))}", page.styles.alarm)


def _write_summary(page: Page, layout: Layout, overall: Place) -> None:
    record, words = layout.record, layout.words
    first = FIRST_ROW + 3
    for column, key in enumerate(_SUMMARY_COLUMNS):
        page.text(first - 1, column, words(TEXT(f"column_{key}")), "header")
    for row, check in enumerate(record.checks, first):
        _write_check(page, row, check, layout)
    last = first + max(len(record.checks), 1) - 1
    for row, warning in enumerate(record.warnings, last + 2):
        text = lines.in_its_case(warning.text, warning.id, record)
        page.text(row, 0, words(TEXT("warning", text=text)), "warning", span=_VERDICT_COLUMN + 1)

    top, bottom = (Place(page, row, _VERDICT_COLUMN).seen_from(page) for row in (first, last))
    made, verdicts = len(record.checks) - len(record.not_made), f"{top}:{bottom}"
    holds, fails, stale, error = (words.quoted(lines.TEXT(key)) for key in ("trial_ok", "trial_ng", "stale", "error"))
    reported = f'IF(COUNTIF({verdicts},"OK")={made},"OK","NG")'
    trial = f'IF(COUNTIF({verdicts},"OK")+COUNTIF({verdicts},{holds})={made},{holds},{fails})'
    live = f"CHOOSE(1+{overall.seen_from(page)},{reported},{trial},{stale},{error})"
    title = TEXT("overall_but", count=len(record.not_made)) if record.not_made else TEXT("overall")
    page.text(FIRST_ROW, 0, words(title), "chapter", span=_VERDICT_COLUMN)
    if made:
        page.formula(FIRST_ROW, _VERDICT_COLUMN, live, record.verdict, "verdict")
    else:
        page.text(FIRST_ROW, _VERDICT_COLUMN, words(TEXT("no_checks")), "verdict")
    rows, verdict = (FIRST_ROW, last), "$" + Place(page, FIRST_ROW, _VERDICT_COLUMN).seen_from(page)
    alarming = f'OR(LEFT({verdict},2)="NG",{verdict}={stale},{verdict}={error})'
    page.highlight(rows, _VERDICT_COLUMN, alarming, page.styles.alarm)
    page.highlight(rows, _VERDICT_COLUMN, f"{verdict}={holds}", page.styles.caution)
    page.grid.freeze_panes(FIRST_ROW - 1, 0)
    page.grid.print_area(0, 0, last + 1 + len(record.warnings), _VERDICT_COLUMN)


def _write_check(page: Page, row: int, check: Check, layout: Layout) -> None:
    words = layout.words
    page.text(row, 0, words(lines.in_its_case(check.title, check.id, layout.record)))
    page.text(row, 1, words(Text.joined(check.context, check.position)), "small")
    if check.demand is None or check.capacity is None:
        page.text(row, 2, words(check.reason), "small", span=4)
    for column, side in ((2, check.demand), (4, check.capacity)):
        if side is not None:
            page.formula(row, column, layout.cell(side.id, VALUE).seen_from(page), side.value, "live", shown(side))
            page.text(row, column + 1, pretty_unit(side.unit))
    utilisation, verdict = (layout.cell(check.id, column) for column in (VALUE, STATUS))
    page.formula(row, 6, utilisation.seen_from(page), float(shown(check)) if shown(check) else NOTHING, "live", "0.000")
    page.formula(row, _VERDICT_COLUMN, verdict.seen_from(page), verdict_text(check, words), "verdict")
    page.link(row, _VERDICT_COLUMN + 1, check.id, utilisation)


def _write_about(page: Page, layout: Layout) -> None:
    record, project, words = layout.record, layout.record.project, layout.words
    facts = {
        "number": Text.literal(project.number),
        "revision": Text.literal(project.revision),
        "date": Text.literal(project.date),
        "client": project.client,
        "contractor": project.contractor,
        "program": Text.literal(f"liningcalc {record.version}"),
        "digest": Text.literal(record.origin.digest),
    }
    references = {source.reference.key: source.reference for source in record.sources if source.reference}
    remarks = {(source.mark, source.label, source.note): None for source in record.sources if source.note}
    blocks = {
        "document": [(TEXT(key), fact) for key, fact in facts.items() if fact],
        "guide": [(TEXT(key), TEXT(f"{key}_meaning")) for key in ("yellow", "white", "grey", "trial", "folded")],
        "references": [(reference.short, reference.citation) for reference in references.values()],
        "remarks": [(lines.TEXT(mark, label=label), note) for mark, label, note in remarks],
    }
    row = FIRST_ROW + 3
    for key, pairs in blocks.items():
        if pairs:
            page.text(row, 0, words(TEXT(key), "  "), "chapter", span=2)
            for term, meaning in pairs:
                row += 1
                page.text(row, 0, words(term))
                page.text(row, 1, words(meaning))
            row += 2
