"""A difference in one screen."""

from collections.abc import Iterator, Sequence

from liningcalc.review.amounts import extent, overall_word, sides, state, title
from liningcalc.review.diff import Change, Difference
from liningcalc.review.outline import Item, Outline
from liningcalc.review.overview import Overview, Shift
from liningcalc.trace.text import NO_TEXT, Catalogue, Language, Text

TEXT = Catalogue(__file__)

_LINES = 24
_MOST_INPUTS, _MOST_MOVED, _MOST_METHODS, _MOST_CAUSES = 6, 5, 2, 3
_LONGEST_WARNING, _LONGEST_FORMULA, _LONGEST_SIDE, _LEAD_IN = 100, 70, 48, 12


def describe(difference: Difference, language: Language = "en", *, is_all: bool = False) -> Iterator[str]:
    """Lines for a terminal. Headings start at the margin, and all else is indented."""
    return (line.plain(language) for line in _lines(difference, is_all))


def _lines(difference: Difference, is_all: bool) -> list[Text]:
    old, new = difference.old, difference.new
    lines = [TEXT("versions", old=old.version, new=new.version)] * (old.version != new.version)
    if not difference:
        return [*lines, TEXT("same")]
    overview = Overview(difference)
    before, after = (overall_word(each.verdict, each.not_made) for each in (old, new))
    lines.append(TEXT("overall_same", verdict=after) if before == after else TEXT("overall", old=before, new=after))
    lines.append(TEXT(f"cause_{difference.cause}"))
    lines += _inputs(overview)
    closing = _methods(overview) + _closing(difference, is_all)

    # Each check takes two lines, and each list a heading and perhaps a count of the rest.
    turned, moved = overview.turned, overview.moved
    room = _LINES - len(lines) - len(closing)
    if turned:
        shown = turned[: (room - 2) // 2]
        listed = [line for group in shown for line in _check(group[0], difference, len(group) - 1)]
        lines += [TEXT("verdicts", count=sum(map(len, turned))), *listed, *_more(sum(map(len, turned[len(shown) :])))]
    count = min(_MOST_MOVED, (_LINES - len(lines) - len(closing) - 2) // 2, len(moved))
    if count > 0:
        listed = [line for shift in moved[:count] for line in _check(shift, difference, 0)]
        lines += [TEXT("moved"), *listed, *_more(len(moved) - count)]
    return lines + closing


def _inputs(overview: Overview) -> list[Text]:
    """Of many, those behind the checks that matter most."""
    inputs = overview.inputs
    if not inputs:
        return []
    shifts = (*(group[0] for group in overview.turned), *overview.moved)
    ranked = dict.fromkeys(change.id for changes in (*(shift.inputs for shift in shifts), inputs) for change in changes)
    defaults = {change.id for change in inputs if change.item.kind == "default"}
    chosen = sorted(ranked, key=lambda id: id in defaults)[:_MOST_INPUTS]
    listed = [
        _line(title(change, "inputs"), *_where_they_part(*sides(change, "inputs")), extent(change), change.id)
        for change in inputs
        if change.id in chosen
    ]
    return [TEXT("inputs", count=len(inputs)), *listed, *_more(len(inputs) - len(listed))]


def _methods(overview: Overview) -> list[Text]:
    """Those behind a verdict first."""
    turning = {change.id for group in overview.turned for change in group[0].methods}
    methods = sorted(overview.methods, key=lambda change: change.id not in turning)
    if not methods:
        return []
    return [TEXT("methods", count=len(methods)), *map(_method, methods[:_MOST_METHODS])]


def _method(change: Change) -> Text:
    old, new = change.old, change.new
    if change.item.kind in ("input", "default", "setting"):
        return _line(_title(change), *sides(change, "inputs"), NO_TEXT, change.id)
    if old and new and old.formula != new.formula:
        before, after = (side.shortened(_LONGEST_FORMULA) for side in sides(change, "formulas"))
        return _line(new.title, before, after, NO_TEXT, change.id)
    return _indented(_with_id(TEXT("revised", title=change.item.title), change.id), 2)


def _closing(difference: Difference, is_all: bool) -> list[Text]:
    old, new, lines = difference.old, difference.new, []
    if notes := [change.item.title for change in difference.added if change.item.kind == "note"]:
        lines.append(TEXT("warnings", count=len(notes), first=notes[0].shortened(_LONGEST_WARNING)))
    if old.governing and new.governing:
        before, after = (
            _spaced(state(item), item.title) for item in (old.items[old.governing], new.items[new.governing])
        )
        lines.append(TEXT("governing", old=before, new=after))
    if not is_all:
        lines.append(TEXT("rest", **{name: len(changes) for name, changes in difference.groups.items()}))
    return lines


def _check(shift: Shift, difference: Difference, others: int) -> list[Text]:
    remark = TEXT("others", count=others) if others else NO_TEXT
    why = _spaced(_failure(shift.new, difference.new), TEXT("because", causes=_causes(shift, difference)))
    return [_line(shift.item.title, state(shift.old), state(shift.new), remark, shift.id), _indented(why, 6)]


def _failure(check: Item | None, outline: Outline) -> Text:
    if check is None or check.verdict == "OK":
        return NO_TEXT
    if not check.formula:
        return check.label
    demand, capacity = (
        _spaced(Text.literal(f"{side.symbol} ="), state(side))
        for side in map(outline.items.__getitem__, check.inputs[:2])
    )
    if check.value is None:
        return check.label.in_context(Text.joined(demand, capacity, ja="、"))
    return TEXT("exceeds", demand=demand, capacity=capacity)


def _causes(shift: Shift, difference: Difference) -> Text:
    inputs = _some(list(map(_title, shift.inputs))) or TEXT("some_inputs")
    if difference.cause == "unknown":
        return TEXT("perhaps", inputs=inputs)
    if not shift.by_program:
        return inputs
    titles = _some([change.item.name for change in shift.methods])
    program = TEXT("program_at", titles=titles) if titles else TEXT("program")
    if shift.is_new_case and shift.new and (shift.old is None or not titles):
        program = TEXT("new_case" if shift.item.family in difference.old.families else "new_check")
    if shift.by_inputs and shift.between is not None:
        return TEXT("between", program=program, between=state(shift.between), inputs=inputs)
    return Text.joined(inputs if shift.by_inputs else NO_TEXT, program, ja="、", en="; ")


def _title(change: Change) -> Text:
    return title(change, "causes")


def _some(titles: Sequence[Text]) -> Text:
    titles = list(dict.fromkeys(titles))
    rest = TEXT("more", count=len(titles) - _MOST_CAUSES) if len(titles) > _MOST_CAUSES else NO_TEXT
    return Text.joined(*titles[:_MOST_CAUSES], rest, ja="、", en="; ")


def _line(name: Text, old: Text, new: Text, remark: Text, id: str) -> Text:
    change = Text.joined(name, Text.joined(old, new, ja=" → ", en=" → "), ja="：", en=": ")
    return _indented(_with_id(change.in_context(remark), id), 2)


def _with_id(text: Text, id: str) -> Text:
    return Text.joined(text, Text.literal(f"[{id}]"), ja="  ", en="  ")


def _more(count: int) -> list[Text]:
    return [_indented(TEXT("more", count=count), 2)] if count else []


def _indented(text: Text, by: int) -> Text:
    return Text(" " * by + text.ja, " " * by + text.en)


def _spaced(*parts: Text) -> Text:
    return Text.joined(*parts, ja=" ", en=" ")


def _where_they_part(old: Text, new: Text) -> tuple[Text, Text]:
    """Of two long texts, the place at which they begin to differ."""

    def parted(language: Language) -> list[str]:
        pair = [old.plain(language), new.plain(language)]
        shared = next((at for at, (a, b) in enumerate(zip(*pair, strict=False)) if a != b), min(map(len, pair)))
        start = shared - _LEAD_IN if max(map(len, pair)) > _LONGEST_SIDE else 0
        return ["…" + each[start:] for each in pair] if start > 0 else pair

    before, after = (
        Text.literal(*each).shortened(_LONGEST_SIDE) for each in zip(parted("ja"), parted("en"), strict=True)
    )
    return before, after
