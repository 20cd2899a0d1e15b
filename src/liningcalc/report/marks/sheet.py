"""The checking record (照査記録), which the report engine prints like any other record.

templates/review.record.js prints the same tables from the page.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from liningcalc.report.marks.checklist import Item
from liningcalc.report.marks.file import Mark
from liningcalc.report.marks.standing import Standing, Thread
from liningcalc.trace.entries import Cell, Column
from liningcalc.trace.record import Record
from liningcalc.trace.sheet import Calculation, Sheet
from liningcalc.trace.text import NO_TEXT, Catalogue, Text

TEXT = Catalogue(__file__)

_Row = Sequence[Text | str | int]


def checking_record(standing: Standing) -> Record:
    """It bears the date of the last mark."""
    project = replace(standing.checklist.record.project, logo="", policy=NO_TEXT, revisions=())
    calculation = Calculation("checking", replace(project, date=_day(standing.marks[-1]) if standing.marks else ""))

    def chapter(name: str) -> Sheet:
        return calculation.chapter(name, TEXT(name), TEXT).under(name)

    sheet = chapter("outline")
    sheet.note("finding", finding(standing))
    _table(sheet, "report", ("item", "content"), list(_facts(standing)))
    _table(sheet, "checkers", ("checker", "ticks", "carried", "raised", "period"), list(_checkers(standing)))

    sheet = chapter("comments")
    if not standing.threads:
        sheet.note("no_comments")
    rows = [row for thread in standing.threads for row in _thread(thread, standing)]
    is_open = [index for index, row in enumerate(rows) if row[0] in {thread.number for thread in standing.open}]
    _table(sheet, "comments", ("no", "place", "writer", "words", "state"), rows, is_open)

    assumptions = [item for item in standing.due if item.is_assumption]
    rows = [(item.number, _labelled(item.title, item.value), _confirmed(item, standing)) for item in assumptions]
    _table(chapter("assumptions"), "assumptions", ("no", "assumption", "confirmed"), rows)
    _table(chapter("extent"), "extent", ("section", "share", "checked_by", "left"), list(_extent(standing)))
    return calculation.record()


def finding(standing: Standing) -> Text:
    counts = standing.counts
    if standing.is_complete:
        return TEXT("complete", due=len(standing.due))
    return TEXT("incomplete", due=len(standing.due), checked=counts["checked"], open=len(standing.open))


def particulars(record: Record) -> list[tuple[Text, Text]]:
    """What tells the report that was checked from any other."""
    project = record.project
    facts = {
        "title": project.title,
        "number": Text.literal(project.number),
        "revision": Text.literal(project.revision),
        "hash": Text.literal(record.origin.digest[:12] if record.origin.files else ""),
        "verdict": TEXT("no_checks") if record.verdict == "no checks" else Text.literal(record.verdict),
    }
    return [(TEXT(name), fact) for name, fact in facts.items() if fact]


def place(thread: Thread) -> Text:
    item = thread.item
    return Text.literal(thread.comment.title) if item is None else _spaced(item.number, item.title)


def thread_state(thread: Thread) -> Text:
    change = TEXT("gone") if thread.item is None else TEXT("changed_since") if thread.is_changed else NO_TEXT
    return TEXT("closed" if thread.closed else "open").in_context(change)


def _table(sheet: Sheet, name: str, headings: Sequence[str], rows: Sequence[_Row], marked: Sequence[int] = ()) -> None:
    if rows:
        cells: list[list[Cell]] = [
            [cell if isinstance(cell, Text) else Text.literal(str(cell)) for cell in row] for row in rows
        ]
        sheet.table(name, [Column(TEXT(heading)) for heading in headings], cells, emphasised=marked)


def _facts(standing: Standing) -> Iterator[_Row]:
    yield from particulars(standing.checklist.record)
    yield TEXT("due"), len(standing.due)
    yield from ((TEXT(state), count) for state, count in standing.counts.items())


def _checkers(standing: Standing) -> Iterator[_Row]:
    ticks = [tick for by_checker in standing.ticks.values() for tick in by_checker.values()]
    comments = [thread.comment for thread in standing.threads]
    for name in sorted({mark.by for mark in (*ticks, *comments)}):
        own, raised = ([mark for mark in marks if mark.by == name] for marks in (ticks, comments))
        days = sorted({_day(mark) for mark in (*own, *raised)})
        carried = sum(tick.revision != standing.checklist.revision for tick in own)
        yield name, len(own), carried, len(raised), " – ".join(dict.fromkeys((days[0], days[-1])))


def _thread(thread: Thread, standing: Standing) -> Iterator[_Row]:
    comment, item = thread.comment, thread.item
    values = (Text.literal(comment.value), item.value) if item and not item.is_assumption else ()
    is_moved = thread.is_changed and values and values[1].plain("en") not in comment.value
    value = Text.joined(*values[0 if is_moved else 1 :], ja=" → ", en=" → ")
    yield thread.number, _lines(place(thread), value), _signed(comment, standing), comment.text, thread_state(thread)
    for reply in thread.replies:
        yield "", TEXT("reply"), _signed(reply, standing), reply.text, ""
    if thread.closed:
        yield "", TEXT("close"), _signed(thread.closed, standing), "", ""


def _confirmed(item: Item, standing: Standing) -> Text:
    if (state := standing.state(item)) != "checked":
        return TEXT(state)
    return _lines(*(_signed(tick, standing) for tick in standing.ticks[item.key].values()))


def _extent(standing: Standing) -> Iterator[_Row]:
    items = (item for item in standing.checklist.items.values() if item.duty != "none" and not item.is_assumption)
    for section, group in groupby(items, lambda item: item.section):
        own = list(group)
        names = sorted({name for item in own for name in standing.ticks.get(item.key, ())})
        by = _lines(*(_ticked_by(name, own, standing) for name in names))
        count = sum(standing.state(item) == "checked" for item in own)
        if own[0].duty == "due":
            yield section, f"{count} / {len(own)}", by, _runs(own, lambda item: standing.state(item) != "checked")
        elif names:
            yield section, count, by, ""


def _ticked_by(name: str, items: Sequence[Item], standing: Standing) -> Text:
    runs = _runs(items, lambda item: name in standing.ticks.get(item.key, ()))
    return _labelled(Text.literal(name), runs)


def _runs(items: Sequence[Item], is_meant: Callable[[Item], bool]) -> Text:
    """Those that follow one another are given by the first and the last."""
    runs = [list(run) for meant, run in groupby(items, is_meant) if meant]
    if runs and len(runs[0]) == len(items):
        return TEXT("all")
    ends = (dict.fromkeys(map(_name, (run[0], run[-1]))) for run in runs)
    return Text.joined(*(Text.joined(*each, ja="～", en=" to ") for each in ends), ja="、", en="; ")


def _name(item: Item) -> Text:
    return item.number if item.is_alone else item.title


def _signed(mark: Mark, standing: Standing) -> Text:
    label = standing.label(mark)
    day = Text.literal(_day(mark))
    return _lines(Text.literal(mark.by), day, Text.literal(f"Rev. {label}") if label else NO_TEXT)


def _day(mark: Mark) -> str:
    return mark.at.date().isoformat()


def _lines(*parts: Text) -> Text:
    return Text.joined(*parts, ja="\n", en="\n")


def _labelled(label: Text, text: Text) -> Text:
    return Text.joined(label, text, ja="：", en=": ")


def _spaced(*parts: Text) -> Text:
    return Text.joined(*parts, ja=" ", en=" ")
