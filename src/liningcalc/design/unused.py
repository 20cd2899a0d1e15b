"""A value that was typed and that no method took up is named in the report, so that nobody counts on it."""

import re
from collections.abc import Iterator

from liningcalc.case.base import BaseCase
from liningcalc.case.basis.firm import Firm
from liningcalc.case.model import Model
from liningcalc.trace.entries import Input, Setting
from liningcalc.trace.measure import Measure
from liningcalc.trace.sheet import Calculation
from liningcalc.trace.text import Catalogue

TEXT = Catalogue(__file__)
_ITEM = re.compile(r"(.*?\.)(\d+)(\..*|)")


def note_unused_inputs(case: BaseCase, calculation: Calculation, firm: Firm | None = None) -> None:
    """Warn of the case's keys that the record does not hold. A firm's file is there to serve other cases too."""
    used = {entry.key for entry in calculation.entries.values() if isinstance(entry, Input | Setting)}
    omissions = (case.omit.key_of(name) for name in case.omit.model_fields_set)
    typed = dict.fromkeys([*_typed_keys(case), *sorted(omissions)])
    if keys := [key for key in typed if key not in used and not (firm and firm.gave(key))]:
        sheet = calculation.chapter("unused_inputs", TEXT("title"))
        text = TEXT("keys", count=len(keys), keys=", ".join(_gathered(keys)))
        sheet.note("unused_inputs.keys", text, tone="warning")


def _typed_keys(value: object) -> Iterator[str]:
    if isinstance(value, Measure):
        if value.key and not value.is_default:
            yield value.key
    elif isinstance(value, Model):
        yield from _typed_keys([getattr(value, name) for name in type(value).model_fields])
    elif isinstance(value, dict | list | tuple):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _typed_keys(part)


def _gathered(keys: list[str]) -> Iterator[str]:
    """The same key of several items, once: `ground.layers.(1, 2).cohesion`."""
    items: dict[tuple[str, str], list[str]] = {}
    for key in keys:
        before, number, after = match.groups() if (match := _ITEM.fullmatch(key)) else (key, "", "")
        items.setdefault((before, after), []).append(number)
    for (before, after), numbers in items.items():
        yield before + (numbers[0] if len(numbers) == 1 else f"({', '.join(numbers)})") + after
