"""The assumptions of a record that are still open, each with what a citation of it must say."""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from liningcalc.trace.entries import Input, Setting
from liningcalc.trace.prose import written_out
from liningcalc.trace.record import Record, Section
from liningcalc.trace.source import Source
from liningcalc.trace.text import Text

_TO_CONFIRM = "conditions.to_confirm"


@dataclass(frozen=True)
class Assumption:
    number: str
    """As in the report's table."""
    label: Text
    note: Text
    values: tuple[tuple[str, str], ...]
    """The keys whose defaults it covers, each with its value."""
    name: str
    """Of the rule. Empty if only values are assumed."""
    override: str
    """The key that replaces it."""


def name_of(source: Source) -> str:
    """The label, and a digest of the wording: a citation was of that wording, and lapses with it."""
    words = re.findall("[a-z0-9]+", source.label.plain("en").lower().replace("'", ""))
    note = source.note.without_advice
    # The ids that a note cites differ between a case and its volume.
    digest = hashlib.sha256(re.sub("⟦@[^⟧]*⟧", "", f"{note.ja}\n{note.en}").encode()).hexdigest()
    return f"{'-'.join(words) or 'rule'}@{digest[:6]}"


def stated(entry: Input | Setting) -> str:
    """The value as it is typed."""
    return entry.value if isinstance(entry, Setting) else f"{entry.typed} {entry.unit}".strip()


def open_assumptions(record: Record) -> Iterator[Assumption]:
    """Those that are still marked as assumed, in the order of the report's table."""
    assumed = ((source, entries) for source, entries in record.sources.items() if source.mark == "assumed")
    for number, (source, entries) in enumerate(assumed, 1):
        keyed = [entry for entry in entries if isinstance(entry, Input | Setting) and entry.key]
        values = tuple(dict.fromkeys((entry.key, stated(entry)) for entry in keyed))
        name = name_of(source) if len(keyed) < len(entries) else ""
        label, note = written_out(source.label, record), written_out(source.note, record)
        yield Assumption(f"A{number}", label, note, values, name, source.override)


def asking_only_what_is_open(record: Record) -> Record:
    """Once every assumption is cited, the report no longer asks the designer to confirm them."""
    if any(open_assumptions(record)):
        return record

    def kept(section: Section) -> Section:
        return replace(section, entries=tuple(id for id in section.entries if id != _TO_CONFIRM))

    chapters = tuple(replace(each, sections=tuple(map(kept, each.sections))) for each in record.chapters)
    entries = {id: entry for id, entry in record.entries.items() if id != _TO_CONFIRM}
    return replace(record, chapters=chapters, entries=entries)
