"""A difference in words, and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict

from liningcalc.review.amounts import extent, relative_change, sides, some_of, verdict_word
from liningcalc.review.brief import describe
from liningcalc.review.diff import Change, Difference
from liningcalc.review.loading import Json
from liningcalc.review.outline import Item
from liningcalc.trace.text import NO_TEXT, Catalogue, Language, Text

TEXT = Catalogue(__file__)

__all__ = ["as_json", "describe", "describe_all", "sides", "some_of", "verdict_word"]


def _cause(change: Change) -> Text:
    if not change.causes:
        return NO_TEXT
    return TEXT("by_program" if change.in_program else "caused_by", ids=some_of(change.causes))


def describe_all(difference: Difference, language: Language = "en") -> Iterator[str]:
    """The one screen of `describe`, and then every change by its id."""
    yield from describe(difference, language, is_all=True)
    if difference.legs is not None and difference.cause == "both":
        for leg, heading in zip(difference.legs, ("all_by_program", "all_by_inputs"), strict=True):
            yield from ("", TEXT(heading).plain(language), *_every_change(leg, language))
    elif difference:
        yield from ("", TEXT("all").plain(language), *_every_change(difference, language))


def _every_change(difference: Difference, language: Language) -> Iterator[str]:
    for group, changes in difference.groups.items():
        if changes:
            yield f"{TEXT(group).plain(language)} ({len(changes)})"
        last_cause = ""
        if group == "results":
            changes = sorted(changes, key=_place)
        for change in changes:
            cause = _cause(change).plain(language)
            if group == "results" and cause and cause != last_cause:
                yield f"  {(last_cause := cause)}:"
            yield ("    " if group == "results" else "  ") + _line(change, group, language)
            if group == "verdicts" and cause:
                yield f"    {cause}"


def _place(change: Change) -> tuple[bool, int, tuple[str, ...], bool]:
    """Results go by their causes, and under each cause the checks come first."""
    return not change.in_program, len(change.causes), change.causes, change.item.kind != "check"


def _line(change: Change, group: str, language: Language) -> str:
    before, after = (side.plain(language) for side in sides(change, group))
    moved = "" if group == "formulas" else extent(change).plain(language)
    state = {"added": after, "removed": before}.get(group, f"{before} → {after}")
    parts = (f"{change.id}: {state}", f"({moved})" if moved else "", change.item.title.plain(language))
    return "  ".join(filter(None, parts))


def as_json(difference: Difference) -> Json:
    legs = {} if difference.legs is None else dict(zip(("by_program", "by_inputs"), difference.legs, strict=True))
    return {
        "same": not difference,
        "cause": difference.cause,
        "old": {"version": difference.old.version, "verdict": difference.old.verdict},
        "new": {"version": difference.new.version, "verdict": difference.new.verdict},
        **{group: list(map(_change_json, changes)) for group, changes in difference.groups.items()},
        **{name: as_json(leg) for name, leg in legs.items() if difference.cause == "both"},
    }


def _change_json(change: Change) -> Json:
    data = {
        "id": change.id,
        "kind": change.item.kind,
        "title": change.item.title.plain("en"),
        "old": _item_json(change.old),
        "new": _item_json(change.new),
        "relative_change": relative_change(change),
        "causes": list(change.causes),
        "program_change": change.in_program,
    }
    return data | ({"cells": list(map(asdict, change.cells))} if change.cells else {})


def _item_json(item: Item | None) -> Json:
    if item is None:
        return None
    data = {"value": item.printed if item.kind == "setting" else item.value, "unit": item.unit}
    return data | {name: text for name in ("formula", "verdict") if (text := getattr(item, name))}
