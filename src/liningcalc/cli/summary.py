"""A record's outcome on the terminal."""

from collections.abc import Iterable, Sequence
from unicodedata import east_asian_width

from liningcalc.cli.messages import local, say
from liningcalc.jobs import summary
from liningcalc.trace.entries import Check, Input, Value
from liningcalc.trace.prose import written_out
from liningcalc.trace.record import Record
from liningcalc.trace.text import Text
from liningcalc.trace.working import shown

COLOURS = {"OK": "green", "NG": "red", "not made": "yellow", "no checks": "yellow"}


def aligned(rows: Sequence[Sequence[str]], right: Iterable[int] = ()) -> list[str]:
    """Rows as lines whose columns line up, Japanese text included. `right` are the columns of numbers."""
    sizes = [[sum(2 if east_asian_width(c) in "WF" else 1 for c in cell) for cell in row] for row in rows]
    widths, numeric = [max(column) for column in zip(*sizes, strict=True)], set(right)
    return [
        "  ".join(
            " " * (width - size) + cell if index in numeric else cell + " " * (width - size)
            for index, (cell, size, width) in enumerate(zip(row, row_sizes, widths, strict=True))
        ).rstrip()
        for row, row_sizes in zip(rows, sizes, strict=True)
    ]


def say_summary(record: Record) -> None:
    say(record.project.title)
    for name, own in record.case_records.items():
        say("")
        say(Text.joined(record.cases[name].title, Text.literal(f"[{name}]"), ja=" ", en=" "))
        _say_findings(own)
    if record.cases:
        say("")
        say(summary.outcome(record), colour=COLOURS[record.verdict])
    else:
        _say_findings(record)


def _say_findings(record: Record) -> None:
    for text in summary.files_read(record):
        say(text)
    checks = record.summary
    rows = [(verdict_word(check.verdict), shown(check), _describe(check, record)) for check in checks]
    for check, line in zip(checks, aligned(rows, right=[1]), strict=True):
        say(f"  {line}", colour=COLOURS[check.verdict])
    for warning in summary.warnings(record):
        say(warning, colour="yellow")
    say(summary.outcome(record), colour=COLOURS[record.verdict])


def verdict_word(verdict: str) -> str:
    return local(summary.verdict_text(verdict))


def _describe(check: Check, record: Record) -> str:
    return f"{local(summary.subject(check, record))} [{check.id}] {local(written_out(check.reason, record))}"


def say_values(record: Record, every: bool) -> None:
    """Calculated values by id: every one, or else the extremes, or else those that the report prints."""
    values = [value for value in record.of_type(Value) if not isinstance(value, Input)]
    if not every:
        extremes = [value for value in values if value.id.endswith(("_max", "_min"))]
        values = extremes or [value for value in values if value.id not in record.unprinted]
    for line in aligned([(v.id, shown(v), v.unit, local(written_out(v.title, record))) for v in values], right=[1]):
        say(line)
