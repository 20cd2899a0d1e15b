"""A record's text made to stand alone, for the terminal or for another record."""

import re

from liningcalc.trace.entries import Check, Value
from liningcalc.trace.record import Record
from liningcalc.trace.text import Language, Text
from liningcalc.trace.units import pretty_unit
from liningcalc.trace.working import shown


def written_out(text: Text, record: Record) -> Text:
    """The text with each citation replaced by the value, or else the title, of what it cites."""

    def cited(id: str, language: Language) -> str:
        entry = record.entries.get(id)
        if isinstance(entry, Value):
            return f"{shown(entry)} {pretty_unit(entry.unit)}".strip().replace(" °", "°")
        if isinstance(entry, Check):
            return shown(entry)
        return title.plain(language) if (title := getattr(entry, "title", None)) else id

    def half(language: Language) -> str:
        return re.sub("⟦@([^⟦⟧]*)⟧", lambda match: cited(match[1], language), getattr(text, language))

    return Text(half("ja"), half("en")) if "⟦@" in text.ja or "⟦@" in text.en else text
