"""The validation manual, as a record for the report engine."""

import math
from collections.abc import Sequence
from decimal import Decimal

from liningcalc.trace.entries import Cell, Column, Table
from liningcalc.trace.measure import Measure
from liningcalc.trace.origin import Project
from liningcalc.trace.record import Record
from liningcalc.trace.rounding import last_place, rounded
from liningcalc.trace.sheet import Calculation, Sheet, SolutionSheet
from liningcalc.trace.source import Source
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.trace.units import pretty_unit
from liningcalc.validation.comparison import CLASSES, OUTCOMES, Chapter, Comparison, Group
from liningcalc.validation.run import Validation, count
from liningcalc.validation.samples import origin_of_manual

TEXT = Catalogue(__file__)

_BASES = ("digit", "cut", "carried", "range", "share", "exact")
_HEADINGS = ("quantity", "source", "class", "unit", "expected", "ours", "difference", "tolerance", "basis", "outcome")
_LONGEST_PLAIN = 1e6


def manual_record(validation: Validation) -> Record:
    calculation = Calculation("validation", Project(TEXT("title")), origin_of_manual())
    overview = calculation.chapter("overview", TEXT("overview"), TEXT).under("overview")
    tables: dict[str, Table] = {}
    for chapter, groups in validation.chapters:
        sheet = calculation.chapter(chapter.id, chapter.text("title"), TEXT).under(chapter.id)
        tables |= _write_chapter(sheet, chapter, groups)
    _write_overview(overview, validation, tables)
    calculation.chapter("sources", TEXT("sources")).listing("sources")
    return calculation.record()


def finding(validation: Validation) -> Text:
    """Only independent comparisons are counted as evidence, but a failure of any class fails the whole."""
    verdict = TEXT("passed") if validation.ok else TEXT("failed", count=count(validation.groups)["fails"])
    totals = {str(evidence): sum(count(validation.groups, evidence).values()) for evidence in CLASSES}
    counts = count(validation.groups, "independent")
    tally = TEXT("tally", total=totals.pop("independent"), agrees=counts["agrees"], differs=counts["differs"])
    return Text.joined(verdict, tally, TEXT("others", total=sum(totals.values()), **totals), ja="", en=" ")


def _counts(groups: Sequence[Group], left_out: int) -> list[Cell]:
    independent = count(groups, "independent")
    others = (sum(count(groups, evidence).values()) for evidence in CLASSES[1:])
    return [*map(float, (independent["agrees"], independent["differs"], *others, count(groups)["fails"], left_out))]


def _write_overview(sheet: Sheet, validation: Validation, tables: dict[str, Table]) -> None:
    sheet.note("purpose")
    results = sheet.section("results")
    results.note("finding", finding(validation), tone="text" if validation.ok else "warning")
    names = ("independent_agrees", "independent_differs", *CLASSES[1:], "fails", "left_out")
    columns = [Column(TEXT("chapter")), *(Column(TEXT(name), decimals=0) for name in names)]
    rows: list[list[Cell]] = [
        [chapter.text("title"), *_counts(groups, len(chapter.left_out))] for chapter, groups in validation.chapters
    ]
    left_out = sum(len(chapter.left_out) for chapter, _ in validation.chapters)
    rows.append([TEXT("all"), *_counts(validation.groups, left_out)])
    results.table("counts", columns, rows, emphasised=[len(rows) - 1])
    for outcome in ("fails", "differs"):
        listed: list[list[Cell]] = [
            [chapter.text("title"), _names(group, outcome), TEXT("cited", table=tables[group.id])]
            for chapter, groups in validation.chapters
            for group in groups
            if count([group])[outcome]
        ]
        if listed:
            headings = [Column(TEXT(name)) for name in ("chapter", "quantity", "details")]
            results.table(f"{outcome}_list", headings, listed)

    reading = sheet.section("reading")
    meanings = [(TEXT(evidence), TEXT(f"{evidence}_meaning")) for evidence in CLASSES]
    reading.table("classes", [Column(TEXT("class")), Column(TEXT("meaning"))], meanings)
    meanings = [(TEXT(outcome), TEXT(f"{outcome}_meaning")) for outcome in OUTCOMES]
    reading.table("outcomes", [Column(TEXT("outcome")), Column(TEXT("meaning"))], meanings)
    meanings = [(TEXT(basis), TEXT(f"{basis}_meaning")) for basis in _BASES]
    reading.table("bases", [Column(TEXT("basis")), Column(TEXT("meaning"))], meanings)
    sheet.section("scope").note("scope_about")


def _names(group: Group, outcome: str) -> Text:
    titles = [each.title for each in group.comparisons if each.outcome == outcome]
    refused = group.refusal if outcome == "fails" else NO_TEXT
    return TEXT("named", group=group.text(group.name), names=Text.joined(*titles, refused, ja="／", en="; "))


def _write_chapter(sheet: Sheet, chapter: Chapter, groups: Sequence[Group]) -> dict[str, Table]:
    sheet.note("about", chapter.text("about"), source=chapter.reference.whole() if chapter.reference else None)
    for name, text in chapter.notes.items():
        sheet.note(name, text)
    tables = {
        group.id: _write_group(sheet.section(group.name, group.text(group.name)).under(group.name), group)
        for group in groups
    }
    if chapter.left_out:
        section = sheet.section("not_compared")
        for number, text in enumerate(chapter.left_out, 1):
            section.note(f"left_out.{number}", TEXT("numbered", numbers=number, text=text))
    return tables


def _write_group(sheet: Sheet, group: Group) -> Table:
    sheet.note("about", group.text(f"{group.name}_about"))
    if group.refusal:
        sheet.note("refused", TEXT("refused", why=group.refusal), tone="warning")
    numbers = sheet.branch().solution("run", [])
    found = [dict(zip(_HEADINGS, _row(numbers, each), strict=True)) for each in group.comparisons]
    # What every row shares goes into the caption, which leaves room for the quantities' names.
    shared = [name for name in ("source", "class", "unit") if len({row[name] for row in found}) == 1]
    shared = [name for name in shared if name != "unit" or found[0][name] is None]
    context = [_place(group.comparisons[0].source)] if "source" in shared else []
    context += [TEXT("all_of_class", name=TEXT(group.comparisons[0].evidence))] if "class" in shared else []
    title = group.text(group.name).in_context(Text.joined(*context, ja="、", en="; "))
    headings = [name for name in _HEADINGS if name not in shared]
    columns = [Column(TEXT("number"), decimals=0), *(Column(TEXT(name)) for name in headings)]
    rows: list[list[Cell]] = [[float(n), *(row[name] for name in headings)] for n, row in enumerate(found, 1)]
    marked = [index for index, each in enumerate(group.comparisons) if each.outcome in ("differs", "fails")]
    table = sheet.table("table", columns, rows, emphasised=marked, title=title)

    reasons: dict[Text, list[str]] = {}
    for number, each in enumerate(group.comparisons, 1):
        if each.reason:
            reasons.setdefault(each.reason, []).append(str(number))
    for reason, listed in reasons.items():
        sheet.note(f"reason.{listed[0]}", TEXT("reason", numbers=", ".join(listed), text=reason))
    for draw in group.figures:
        draw(sheet.using(group.text))
    return table


def _row(run: SolutionSheet, comparison: Comparison) -> list[Cell]:
    unit = Text.literal(pretty_unit(comparison.expected.unit)) or None
    ending = _basis(comparison), TEXT(comparison.outcome)
    return [
        comparison.title,
        _place(comparison.source),
        TEXT(f"{comparison.evidence}_short"),
        unit,
        *_numbers(run, comparison),
        *ending,
    ]


def _place(source: Source | Text) -> Text:
    """Without the authors, whom the chapter or the section names."""
    if isinstance(source, Text):
        return source
    authors = source.reference.short if source.reference else NO_TEXT
    place = Text(source.label.ja.removeprefix(authors.ja).strip(), source.label.en.removeprefix(authors.en).strip(", "))
    return place or source.label


def _basis(comparison: Comparison) -> Text:
    expected = comparison.expected
    if expected.basis == "share":
        return Text.literal(f"{expected.share * 100:g}\N{NO-BREAK SPACE}%")
    return TEXT(expected.basis)


def _numbers(run: SolutionSheet, comparison: Comparison) -> list[Cell]:
    """The expected value, ours, the difference and the tolerance, with the digits that the verdict needs."""
    expected, ours, name = comparison.expected, comparison.ours, comparison.id.split(".", 2)[2]

    def number(part: str, value: float, place: int) -> Cell:
        if not math.isfinite(value):
            return None
        # Kept as printed, so that rounding error does not differ between machines.
        kept = float(rounded(value, place))
        return run.result(f"{name}.{part}", "", kept, title=TEXT(part), decimals=-place if kept else 0)

    usual = _usual(ours, 0)
    if expected.basis == "range":
        return [Text.literal(expected.digits.replace(" ", "")), number("ours", ours, usual), None, None]
    coarse = math.floor(math.log10(expected.tolerance) + 1e-9) - (expected.basis != "exact")
    coarse = min(coarse, 0) if abs(expected.value) < _LONGEST_PLAIN else coarse
    fine = min(coarse, usual)
    if expected.digits:
        fine = min(fine, int(Decimal(expected.digits).as_tuple().exponent))
        reference: Cell = run.sheet.input(f"{name}.expected", "", Measure(expected.digits), title=TEXT("expected"))
    else:
        reference = number("expected", expected.value, fine)
    return [
        reference,
        number("ours", ours, fine),
        number("difference", comparison.difference, max(fine, _usual(comparison.difference, fine))),
        number("tolerance", expected.tolerance, coarse),
    ]


def _usual(value: float, otherwise: int) -> int:
    return last_place(value) if value and math.isfinite(value) else otherwise
