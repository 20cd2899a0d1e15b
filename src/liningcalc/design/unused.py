"""A value that was typed and that no method took up is named in the report, so that nobody counts on it."""

import re
from collections.abc import Iterator

from liningcalc.case.base import BaseCase
from liningcalc.case.basis.firm import Firm
from liningcalc.case.model import Model
from liningcalc.trace.entries import Column, Input, Setting
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.trace.units import pretty_unit

TEXT = Catalogue(__file__)
_ITEM = re.compile(r"(.*?\.)(\d+)(\..*|)")
Trail = tuple[tuple[Model | None, str], ...]
"""The way down to a value: each table with the key in it, or None with an item's number or name."""


def note_unused_inputs(case: BaseCase, calculation: Calculation, firm: Firm | None = None) -> None:
    """Warn of the case's keys that the record does not hold. A firm's file is there to serve other cases too."""
    used = {entry.key for entry in calculation.entries.values() if isinstance(entry, Input | Setting)}
    typed = {value.key: (trail, _printed(value)) for trail, value in _typed(case)}
    typed |= {case.omit.key_of(name): (((case.omit, name),), "") for name in sorted(case.omit.model_fields_set)}
    if keys := [key for key in typed if key not in used and not (firm and firm.gave(key))]:
        sheet = calculation.chapter("unused_inputs", TEXT("title"))
        text = TEXT("keys", count=len(keys), keys=", ".join(_gathered(keys)))
        sheet.note("unused_inputs.keys", text, tone="warning")
        rows = [[_title(typed[key][0]), Text.literal(typed[key][1])] for key in keys]
        sheet.table(
            "unused_inputs.values", [Column(TEXT("quantity")), Column(TEXT("value"))], rows, title=TEXT("title")
        )


def _typed(value: object, trail: Trail = ()) -> Iterator[tuple[Trail, Measure]]:
    if isinstance(value, Measure):
        if value.key and not value.is_default:
            yield trail, value
    elif isinstance(value, Model):
        for name in type(value).model_fields:
            yield from _typed(getattr(value, name), (*trail, (value, name)))
    elif isinstance(value, dict | list | tuple):
        for item, part in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _typed(part, (*trail, (None, str(item))))


def _printed(value: Measure) -> str:
    return f"{value.text} {pretty_unit(value.unit)}".strip().replace(" °", "°")


def _title(trail: Trail) -> Text:
    """The reader has no case file, so a value is named by the meanings of its keys, without their asides."""
    title = NO_TEXT
    for table, name in trail:
        if table is None:
            title = title.in_context(Text.literal(name))
        else:
            meaning = table.meaning_of(name)
            own = Text(re.split("[（。：]", meaning.ja)[0], re.split(r"[;,:(]|\. ", meaning.en)[0].strip())
            title = Text.joined(title, own, ja="：", en=": ")
    return title


def _gathered(keys: list[str]) -> Iterator[str]:
    """The same key of several items, once: `ground.layers.(1, 2).cohesion`."""
    items: dict[tuple[str, str], list[str]] = {}
    for key in keys:
        before, number, after = match.groups() if (match := _ITEM.fullmatch(key)) else (key, "", "")
        items.setdefault((before, after), []).append(number)
    for (before, after), numbers in items.items():
        yield before + (numbers[0] if len(numbers) == 1 else f"({', '.join(numbers)})") + after
