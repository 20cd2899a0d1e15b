"""A record's outcome, in words and as JSON."""

from typing import Any

from liningcalc.trace.entries import Check, Note, Value
from liningcalc.trace.prose import written_out
from liningcalc.trace.record import AS_READ, Record
from liningcalc.trace.text import Catalogue, Language, Text

TEXT = Catalogue(__file__)


def outcome(record: Record) -> Text:
    """The verdict, and never without the count of the checks not made."""
    made, failed = len(record.checks) - len(record.not_made), sum(check.verdict == "NG" for check in record.checks)
    verdict = TEXT(f"outcome_{record.verdict.replace(' ', '_')}", made=made, failed=failed)
    not_made = [TEXT("not_made_count", count=len(record.not_made))] if record.not_made else []
    return Text.joined(verdict, *not_made, ja="", en=" ")


def verdict_text(verdict: str) -> Text:
    return Text.literal(verdict) if verdict in ("OK", "NG") else TEXT(verdict.replace(" ", "_"))


def subject(check: Check, record: Record) -> Text:
    """What was checked, in which load case, and where."""
    return written_out(Text.joined(check.title, check.context, check.position, ja="、"), record)


def description(check: Check, record: Record) -> Text:
    return Text.joined(subject(check, record), written_out(check.reason, record), ja="：", en=": ")


def files_read(record: Record) -> list[Text]:
    """Which rows and columns of each data file were read, and as what."""
    return [written_out(note.text, record) for note in record.of_type(Note) if AS_READ in note.id.split(".")[-2:-1]]


def warnings(record: Record) -> list[Text]:
    return [TEXT("warning", text=written_out(warning.text, record)) for warning in record.warnings]


def as_json(record: Record, language: Language) -> dict[str, Any]:
    values: dict[str, dict[str, Any]] = {}
    for id, entry in record.entries.items():
        if isinstance(entry, Value):
            values[id] = {"value": entry.value, "unit": entry.unit}
        elif isinstance(entry, Check):
            values[id] = {"value": entry.utilisation, "unit": "", "verdict": entry.verdict}
            if entry.reason:
                values[id]["reason"] = written_out(entry.reason, record).plain(language)
    return {
        "ok": record.ok,
        "verdict": record.verdict,
        "governing": record.governing.id if record.governing else None,
        "not_made": [check.id for check in record.not_made],
        "warnings": [written_out(warning.text, record).plain(language) for warning in record.warnings],
        "files_read": [text.plain(language) for text in files_read(record)],
        "values": values,
    }
