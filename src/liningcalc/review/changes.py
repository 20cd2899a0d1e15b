"""A difference in words, and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict

from liningcalc.review.diff import Change, Difference, in_unit_of
from liningcalc.review.loading import Json
from liningcalc.review.outline import Item
from liningcalc.trace.text import NO_TEXT, Catalogue, Language, Text
from liningcalc.trace.units import pretty_unit

TEXT = Catalogue(__file__)

_MOST_IDS = 6
_NOTHING = Text.literal("–")


def verdict_word(verdict: str) -> Text:
    return TEXT(verdict.replace(" ", "_")) if verdict in ("not made", "no checks") else Text.literal(verdict)


def some_of(ids: list[str] | tuple[str, ...], most: int = _MOST_IDS) -> Text:
    listed = ", ".join(ids[:most])
    return Text.literal(listed) if len(ids) <= most else TEXT("and_more", ids=listed, count=len(ids) - most)


def sides(change: Change, group: str) -> tuple[Text, Text]:
    """What it was and what it is."""
    old, new = change.old, change.new
    if old is None or new is None:
        return _state(old), _state(new)
    if group == "formulas" and new.kind != "default":
        return _formula(old, new), _formula(new, old)
    if change.cells:
        cell = max(change.cells, key=lambda cell: abs((cell.new or 0.0) - (cell.old or 0.0)))
        before, after = (_NOTHING if value is None else Text.literal(f"{value:.6g}") for value in (cell.old, cell.new))
        return TEXT("cell", row=cell.row, column=cell.column, value=before), after
    if (old.printed, old.unit) == (new.printed, new.unit) and old.value and new.value and old.value != new.value:
        digits = next((count for count in range(5, 17) if f"{old.value:.{count}g}" != f"{new.value:.{count}g}"), 17)
        return _state(old, f"{old.value:.{digits}g}"), _state(new, f"{new.value:.{digits}g}")
    return _state(old), _state(new)


def _state(item: Item | None, digits: str = "") -> Text:
    if item is None:
        return _NOTHING
    if item.kind == "setting":
        return item.label or Text.literal(item.printed)
    amount = Text.literal(
        f"{(digits or item.printed).replace('-', '−')} {pretty_unit(item.unit)}".strip().replace(" °", "°")
    )
    return Text.joined(amount, verdict_word(item.verdict), ja=" ", en=" ") or TEXT("present")


def _formula(item: Item, other: Item) -> Text:
    written = Text.literal(item.formula) or TEXT(f"kind_{item.kind}")
    own = [id for id in item.inputs if id not in other.inputs]
    if item.formula != other.formula or not own:
        return written
    return TEXT("citing", formula=written, ids=some_of(own))


def extent(change: Change) -> Text:
    """How far it moved."""
    if change.cells:
        return TEXT("cell_count", count=len(change.cells))
    ratio = relative_change(change)
    if not ratio:
        return NO_TEXT
    percent = 100 * ratio
    return Text.literal((f"{percent:+.1f} %" if abs(percent) >= 0.1 else f"{percent:+.1g} %").replace("-", "−"))


def relative_change(change: Change) -> float | None:
    if change.old is None or change.new is None or change.new.value is None:
        return None
    before = in_unit_of(change.old, change.new)
    ratio = (change.new.value - before) / abs(before) if before else None
    return ratio if ratio is not None and abs(ratio) < 1e300 else None


def _cause(change: Change) -> Text:
    if not change.causes:
        return NO_TEXT
    return TEXT("by_program" if change.in_program else "caused_by", ids=some_of(change.causes))


def describe(difference: Difference, language: Language = "en") -> Iterator[str]:
    """Lines for a terminal. Headings start at the margin, and all else is indented."""
    old, new = difference.old, difference.new
    if old.version != new.version:
        yield TEXT("versions", old=old.version, new=new.version).plain(language)
    if not difference:
        yield TEXT("same").plain(language)
    elif old.verdict != new.verdict:
        yield TEXT("overall", old=verdict_word(old.verdict), new=verdict_word(new.verdict)).plain(language)
    for group, changes in difference.groups.items():
        if changes:
            yield f"{TEXT(group).plain(language)} ({len(changes)})"
        last_cause = ""
        if group == "results":
            changes = sorted(changes, key=_place)
        for change in changes:
            cause = _cause(change).plain(language)
            if group == "results" and cause != last_cause:
                yield f"  {(last_cause := cause)}:"
            yield ("    " if group == "results" else "  ") + _line(change, group, language)
            if group == "verdicts" and cause:
                yield f"    {cause}"
    # Last, since one changed input can move hundreds of results off the screen.
    if difference and old.governing and new.governing:
        before, after = (
            Text.joined(_state(side.items[side.governing]), Text.literal(f"[{side.governing}]"), ja=" ", en=" ")
            for side in (old, new)
        )
        yield TEXT("governing", old=before, new=after).plain(language)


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
    return {
        "same": not difference,
        "old": {"version": difference.old.version, "verdict": difference.old.verdict},
        "new": {"version": difference.new.version, "verdict": difference.new.verdict},
        **{group: list(map(_change_json, changes)) for group, changes in difference.groups.items()},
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
