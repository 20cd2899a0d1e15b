"""A record's open assumptions, as lines to paste into a case or a firm's file."""

import json
from collections.abc import Iterator
from typing import Any

from liningcalc.design.basis.assumptions import Assumption, open_assumptions
from liningcalc.trace.record import Record
from liningcalc.trace.text import Catalogue, Language, Text

TEXT = Catalogue(__file__)


def as_toml(record: Record, language: Language) -> Iterator[str]:
    """All of it is valid TOML, and none of it is accepted until its clause is filled in."""
    found = list(open_assumptions(record))
    yield f"# {(TEXT('how_to_cite') if found else TEXT('none_open')).plain(language)}"
    standard = getattr(next(iter(record.project.standards), None), "title", TEXT("your_standard")).plain(language)
    for each in found:
        words = Text.joined(each.label, each.note, ja="：", en=": ").plain(language)
        yield from ("", f"# {each.number} {' '.join(words.split())}")
        if each.override and not each.values:
            yield f"# {TEXT('replaced_by', key=each.override).plain(language)}"
        for cited in _citations(each):
            typed = cited | {"standard": standard, "clause": "?"}
            yield from (
                "[[cite]]",
                *(f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in typed.items()),
            )


def as_json(record: Record, language: Language) -> list[dict[str, Any]]:
    """The same assumptions from the case, for a program."""
    return [
        {
            "number": each.number,
            "text": Text.joined(each.label, each.note, ja="：", en=": ").plain(language),
            "values": [{"key": key, "value": value} for key, value in each.values],
            "assumption": each.name,
            "override": each.override,
        }
        for each in open_assumptions(record)
    ]


def _citations(assumption: Assumption) -> Iterator[dict[str, Any]]:
    by_value: dict[str, list[str]] = {}
    for key, value in assumption.values:
        by_value.setdefault(value, []).append(key)
    yield from ({"key": keys if len(keys) > 1 else keys[0], "value": value} for value, keys in by_value.items())
    if assumption.name:
        yield {"assumption": assumption.name}
