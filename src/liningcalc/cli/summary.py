"""A record's outcome, for the terminal and as JSON."""

from collections.abc import Iterable, Sequence
from typing import Any
from unicodedata import east_asian_width

from liningcalc.cli.messages import local, say
from liningcalc.trace.entries import Check, Input, Value
from liningcalc.trace.prose import written_out
from liningcalc.trace.record import Record
from liningcalc.trace.text import Catalogue, Text
from liningcalc.trace.working import shown

TEXT = Catalogue(__file__)

COLOURS = {"OK": "green", "NG": "red", "not made": "yellow", "no checks": "yellow"}


def in_words(text: Text, record: Record) -> str:
    """A text of the record, with the values that it cites written out."""
    return local(written_out(text, record))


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
    checks = record.summary
    rows = [(verdict_word(check.verdict), shown(check), _describe(check, record)) for check in checks]
    for check, line in zip(checks, aligned(rows, right=[1]), strict=True):
        say(f"  {line}", colour=COLOURS[check.verdict])
    for warning in record.warnings:
        say(TEXT("warning", text=in_words(warning.text, record)), colour="yellow")
    counts = {
        "made": len(record.checks) - len(record.not_made),
        "failed": sum(c.verdict == "NG" for c in record.checks),
    }
    outcome = TEXT(f"outcome_{record.verdict.replace(' ', '_')}", **counts)
    not_made = [TEXT("not_made_count", count=len(record.not_made))] if record.not_made else []
    say(Text.joined(outcome, *not_made, ja="", en=" "), colour=COLOURS[record.verdict])


def verdict_word(verdict: str) -> str:
    return verdict if verdict in ("OK", "NG") else local(TEXT(verdict.replace(" ", "_")))


def _describe(check: Check, record: Record) -> str:
    what = in_words(Text.joined(check.title, check.context, check.position, ja="、"), record)
    return f"{what} [{check.id}] {in_words(check.reason, record)}"


def say_values(record: Record, every: bool) -> None:
    """Calculated values by id: every one, or else the extremes, or else those that the report prints."""
    values = [value for value in record.of_type(Value) if not isinstance(value, Input)]
    if not every:
        extremes = [value for value in values if value.id.endswith(("_max", "_min"))]
        values = extremes or [value for value in values if value.id not in record.unprinted]
    for line in aligned([(v.id, shown(v), v.unit, in_words(v.title, record)) for v in values], right=[1]):
        say(line)


def as_json(record: Record) -> dict[str, Any]:
    values: dict[str, dict[str, Any]] = {}
    for id, entry in record.entries.items():
        if isinstance(entry, Value):
            values[id] = {"value": entry.value, "unit": entry.unit}
        elif isinstance(entry, Check):
            values[id] = {"value": entry.utilisation, "unit": "", "verdict": entry.verdict}
            if entry.reason:
                values[id]["reason"] = in_words(entry.reason, record)
    return {
        "ok": record.ok,
        "verdict": record.verdict,
        "governing": record.governing.id if record.governing else None,
        "not_made": [check.id for check in record.not_made],
        "warnings": [in_words(warning.text, record) for warning in record.warnings],
        "values": values,
    }
