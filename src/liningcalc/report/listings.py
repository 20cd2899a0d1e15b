"""What the report gathers from the whole record: the summary, sources, assumptions, evidence and omissions."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import zip_longest

from liningcalc.report import failures
from liningcalc.report.grid import TABLE_WIDTH, Cell, Grid, Row, cell, is_empty
from liningcalc.report.outline import TEXT, Outline
from liningcalc.report.phrases import Phrase, literal, marked, number
from liningcalc.report.symbols import href
from liningcalc.report.tables import DASH, Tables, limit_digits
from liningcalc.trace.entries import Check, Entry, Note, Result, Solution, Subject, Value
from liningcalc.trace.record import Record
from liningcalc.trace.text import NO_TEXT, Text
from liningcalc.trace.units import pretty_unit
from liningcalc.trace.working import shown

_MOST_REFERENCES = 4
_FAILED_CHECK = 11.0
"""In em: the first column of the list of failures."""


def _sentences(*parts: Text) -> Text:
    return Text.joined(*parts, ja="", en=" ")


def page_of(anchor: str) -> Cell:
    return cell(Phrase(f'<a class="page" href="{href(anchor)}"></a>', "000"), "number centre")


def tally(record: Record) -> Text:
    made = [check for check in record.checks if check.made]
    failed = sum(check.verdict == "NG" for check in made)
    key = "some_fail" if failed else {0: "no_checks", 1: "one_passes"}.get(len(made), "all_pass")
    return TEXT(key, count=len(made), failed=failed)


def finding(record: Record) -> Text:
    """The verdict in words."""
    parts = [tally(record)]
    if (governing := record.governing) and governing.utilisation is not None:
        parts.append(TEXT("greatest", utilisation=governing, check=governing.title.in_context(governing.context)))
    if record.not_made:
        parts.append(TEXT("some_not_made", count=len(record.not_made)))
    if record.warnings:
        parts.append(TEXT("some_warnings", count=len(record.warnings)))
    return _sentences(*parts)


def pointers(outline: Outline) -> Text:
    """Where the reader of the summary finds what the verdict rests on, and what it leaves out."""
    count = sum(source.mark == "assumed" for source in outline.record.sources)
    subjects: tuple[Subject, ...] = ("assumptions", "not checked")
    tables = {each: Text.citation(outline.listings[each]) for each in subjects if outline.has_items(each)}
    keys = {"assumptions": "see_assumptions", "not checked": "see_not_checked"}
    return _sentences(*(TEXT(keys[each], count=count, table=cite) for each, cite in tables.items()))


class Listings:
    def __init__(self, tables: Tables) -> None:
        self._tables, self._wording, self._record = tables, tables.wording, tables.wording.record

    def basis(self) -> Grid | None:
        """Where the work is, and what it is designed to, as far as the designer says."""
        project, tables = self._record.project, self._tables
        standards = [each.title.in_context(each.edition) for each in project.standards]
        facts = {"location": [project.location], "standards": standards, "soil_report": [project.soil_report]}
        rows = [
            Row([tables.text(NO_TEXT if index else TEXT(name), "strong"), tables.text(text)])
            for name, texts in facts.items()
            for index, text in enumerate(filter(None, texts))
        ]
        return Grid([], rows, fills_room=True, usual_widths=(11.0, TABLE_WIDTH - 11.0)) if rows else None

    def policy(self) -> list[Text]:
        """Its paragraphs. The languages stand together as far as each has as many."""
        policy = self._record.project.policy
        ja, en = ([line for line in half.split("\n") if line.strip()] for half in (policy.ja, policy.en))
        if len(ja) == len(en):
            return [Text(*pair) for pair in zip(ja, en, strict=True)]
        return [*(Text(line, "") for line in ja), *(Text("", line) for line in en)]

    def summary(self) -> Grid:
        headings = self._tables.headings("check", "case", "demand", "capacity", "utilisation", "verdict", "page")
        rows, crowded = [], failures.crowded(self._record)
        for check in failures.in_summary(self._record):
            rows.append(self._summary_row(check))
            if check.verdict == "NG" and check.family in crowded:
                rows.append(self._further_row(crowded[check.family]))
        if is_empty(rows, 1):
            headings, rows = [headings[0], *headings[2:]], [row.without(1) for row in rows]
        return Grid(headings, rows, fills_room=True)

    def _summary_row(self, check: Check) -> Row:
        tables = self._tables
        cells = [tables.text(check.title), tables.text(Text.joined(check.context, check.position, ja="、"), "remark")]
        if check.demand is None or check.capacity is None or check.utilisation is None:
            reason = replace(tables.text(check.reason, "remark"), span=3)
            cells = [*cells, reason] if cells[1].phrases else [cells[0], replace(reason, span=4)]
        else:
            cells += [self._side(side, check.capacity.unit) for side in (check.demand, check.capacity)]
            cells.append(cell(self._wording.value(check), "number centre strong"))
        cells.append(cell(tables.verdict(check, "summary"), "number centre"))
        cells.append(page_of(check.id))
        style = "failing" if check.verdict == "NG" else ""
        return Row(cells, f"summary:{check.id}", style, check.id in tables.changed)

    def _further_row(self, failed: list[Check]) -> Row:
        table = Text.citation(self._wording.outline.failure_lists[failed[0].family])
        words = self._tables.text(TEXT("many_failures", count=f"{len(failed):,}", table=table), "remark")
        return Row([replace(words, span=6), page_of(f"failures:{failed[0].id}")], style="failing")

    def failures(self) -> Grid:
        """Each case with its utilisation, run on as plain text."""
        rows = []
        for run in failures.runs(self._record):
            items = (f"{self._wording.plain(name)}\xa0({shown(check) or 'NG'})" for name, check in run.named)
            cells = [self._tables.text(run.heading), Cell((literal(", ".join(items)),), proof=run.proof)]
            rows.append(Row(cells, f"failures:{run.named[0][1].id}"))
        widths = _FAILED_CHECK, TABLE_WIDTH - _FAILED_CHECK
        return Grid(self._tables.headings("check", "failed_cases"), rows, fills_room=True, usual_widths=widths)

    def _side(self, value: Value, unit: str) -> Cell:
        """A row in two languages has two lines, and so the unit takes the second."""
        if len(self._wording.languages) == 1 or not unit:
            return cell(self._wording.value(value, unit), "number centre")
        digits = self._wording.value(value, unit, has_unit=False)
        return cell(digits + literal("\n") + marked(literal(pretty_unit(unit)), style="second"), "number centre")

    def listing(self, subject: Subject) -> Grid:
        makers = {
            "sources": self._sources,
            "assumptions": self._assumptions,
            "evidence": self._evidence,
            "not checked": self._not_checked,
        }
        return makers[subject]()

    def _used_in(self, citing: Iterable[Entry]) -> Cell:
        by_case: dict[str, dict[str, Phrase]] = {}
        for entry in citing:
            if phrase := self._wording.reference(entry.id):
                case = self._record.case_of(entry.id)
                by_case.setdefault(case.name if case else "", {})[phrase.text] = phrase
        # In a volume, each case's first use comes before any case's second.
        rounds = zip_longest(*(own.values() for own in by_case.values()))
        found = list({phrase.text: phrase for each in rounds for phrase in each if phrase}.values())
        phrase = found[0] if found else DASH
        for other in found[1:_MOST_REFERENCES]:
            phrase += literal(", ") + other
        phrase += literal(" ..." * (len(found) > _MOST_REFERENCES))
        # Measured as two to a line, to leave the room to the text beside it.
        return cell(replace(phrase, text=phrase.text[:16]), "remark")

    def _sources(self) -> Grid:
        tables, sources = self._tables, self._record.sources
        rows = []
        for key, listed in self._wording.publications.items():
            own = [source for source in sources if source.reference and source.reference.key == key]
            assert own[0].reference is not None
            mark = tables.text(Text.joined(TEXT("published"), Text.literal(listed), ja="", en="\N{NO-BREAK SPACE}"))
            used = self._used_in(entry for source in own for entry in sources[source])
            rows.append(Row([mark, tables.text(own[0].reference.citation), used], f"reference:{key}"))
        methods: dict[tuple[str, Text], list[Entry]] = {}
        for source, citing in sources.items():
            if source.mark != "assumed" and not source.reference:
                # A rule that the designer cites is still stated, even where its working is not printed.
                said = Text.joined(source.label, source.note if source.mark == "cited" else NO_TEXT, ja="：", en=": ")
                methods.setdefault((source.mark, said), []).extend(citing)
        cited = sorted((item for item in methods.items() if item[0][0] == "cited"), key=lambda item: item[0][1].ja)
        for (kind, label), entries in (dict(cited) | methods).items():
            rows.append(Row([tables.text(TEXT(kind)), tables.text(label), self._used_in(entries)]))
        return Grid(tables.headings("mark", "source", "used_in"), rows, fills_room=True)

    def _assumptions(self) -> Grid:
        tables, rows = self._tables, []
        for source, listed in self._wording.assumptions.items():
            what = tables.text(Text.joined(source.label, source.note, ja="：", en=": "))
            cells = [cell(literal(listed), "centre"), what, self._used_in(self._record.sources[source])]
            rows.append(Row(cells, f"assumption:{listed}"))
        return Grid(tables.headings("list_number", "assumption", "used_in"), rows, fills_room=True)

    def _evidence(self) -> Grid:
        """The same evidence from several load cases makes one row, with the greatest value."""
        tables = self._tables
        alike: dict[tuple[Text, Text, float | None, str], list[Result]] = {}
        for result in self._record.evidence:
            solution = self._record.entries[result.solution]
            title = solution.title if isinstance(solution, Solution) else NO_TEXT
            alike.setdefault((title, result.title, result.limit, result.unit), []).append(result)
        rows = []
        for (solution_title, title, _, unit), results in alike.items():
            worst = max(results, key=lambda result: result.value)
            value = literal("≤ ") + self._wording.value(worst)
            numbers = (number(str(len(results))), value, number(limit_digits(worst), unit))
            cells = [
                tables.text(solution_title),
                tables.text(title),
                *(cell(each, "number centre") for each in numbers),
            ]
            rows.append(Row(cells, is_changed=any(result.id in tables.changed for result in results)))
        return Grid(tables.headings("solution", "evidence", "count", "greatest_value", "limit"), rows, fills_room=True)

    def _not_checked(self) -> Grid:
        items: list[tuple[str, Text]] = []
        for check in self._record.not_made:
            title = check.title.in_context(check.context)
            items.append((f"omitted:{check.id}", TEXT("labelled", label=title, text=check.reason)))
        items += [(note.id, note.text) for note in self._record.of_type(Note) if note.tone == "not checked"]
        rows = [
            Row([cell(literal(str(index)), "centre"), self._tables.text(text)], id, "", id in self._tables.changed)
            for index, (id, text) in enumerate(items, 1)
        ]
        return Grid(self._tables.headings("list_number", "item"), rows, fills_room=True)
