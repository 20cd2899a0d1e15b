"""The two sides of one change, in words."""

from liningcalc.review.diff import Change, in_unit_of
from liningcalc.review.outline import Item
from liningcalc.trace.text import NO_TEXT, Catalogue, Text
from liningcalc.trace.units import pretty_unit

TEXT = Catalogue(__file__)

_MOST_IDS = 6
_NOTHING = Text.literal("–")


def verdict_word(verdict: str) -> Text:
    return TEXT(verdict.replace(" ", "_")) if verdict in ("not made", "no checks") else Text.literal(verdict)


def overall_word(verdict: str, not_made: int) -> Text:
    """A design's verdict. An OK never stands without the count of the checks not made."""
    return TEXT("incomplete", count=not_made) if verdict == "OK" and not_made else verdict_word(verdict)


def some_of(ids: list[str] | tuple[str, ...], most: int = _MOST_IDS) -> Text:
    listed = ", ".join(ids[:most])
    return Text.literal(listed) if len(ids) <= most else TEXT("and_more", ids=listed, count=len(ids) - most)


def title(change: Change, group: str) -> Text:
    """Both titles where an input's own tells of its value, as with the area of a D16 bar."""
    old, new = change.old, change.new
    if group == "inputs" and old and new and new.kind == "input" and not new.key and old.name.ja != new.name.ja:
        return Text.joined(old.title, new.title, ja=" → ", en=" → ")
    return TEXT("default", title=change.item.title) if change.item.kind == "default" else change.item.title


def sides(change: Change, group: str) -> tuple[Text, Text]:
    """What it was and what it is."""
    old, new = change.old, change.new
    if old is None or new is None:
        return state(old), state(new)
    if group == "formulas" and new.kind != "default":
        return _formula(old, new), _formula(new, old)
    if change.cells:
        cell = max(change.cells, key=lambda cell: abs((cell.new or 0.0) - (cell.old or 0.0)))
        before, after = (_NOTHING if value is None else Text.literal(f"{value:.6g}") for value in (cell.old, cell.new))
        return TEXT("cell", row=cell.row, column=cell.column, value=before), after
    if (old.printed, old.unit) == (new.printed, new.unit) and old.value and new.value and old.value != new.value:
        digits = next((count for count in range(5, 17) if f"{old.value:.{count}g}" != f"{new.value:.{count}g}"), 17)
        return state(old, f"{old.value:.{digits}g}"), state(new, f"{new.value:.{digits}g}")
    return state(old), state(new)


def state(item: Item | None, digits: str = "") -> Text:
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
