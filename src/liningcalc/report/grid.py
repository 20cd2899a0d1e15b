"""Tables fitted to the page. Widths are set here from the fonts' metrics, which is quicker and cannot overflow."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from liningcalc.report import fonts
from liningcalc.report.phrases import LONGEST_WORD, NOTHING, SECOND, Phrase, literal, side_by_side

TABLE_WIDTH = 60.9
"""In em: the style sheet's 172 mm at 8 pt."""
_PADDING = 1.1
_NARROWEST_TABLE = 0.6
_SHORT_TEXT = 4.0
_WORDS = re.compile("[!-~\xa0-\u2e7f]+|[ァ-ヺー]+")
# Where Japanese breaks best: after a particle, before a bracket, and at the edges of a word in katakana.
_JOINTS = re.compile(
    "(?<=[のとをがはにる・、）])(?![）、])|(?=（)|(?<=[ァ-ヺー])(?=[一-鿿])|(?<=[ぁ-ん一-鿿])(?=[ァ-ヺ])"
)
_UP_TO_POINT = re.compile(r"(?:≤ )?−?\d+")


@dataclass(frozen=True)
class Cell:
    phrases: tuple[Phrase, ...] = ()
    """One for each language: side by side where there is room, or else one above the other."""
    style: str = ""
    """A class of the style sheet. A `number` is never broken."""
    below: Phrase = NOTHING
    anchor: str = ""
    proof: str = ""
    span: int = 1

    @property
    def needs(self) -> "_Needs":
        return _measure(self.phrases, self.below, "number" in self.style)


def cell(phrase: Phrase, style: str = "") -> Cell:
    return Cell((phrase,) if phrase else (), style)


@dataclass(frozen=True)
class Row:
    cells: Sequence[Cell]
    anchor: str = ""
    style: str = ""
    is_changed: bool = False

    def without(self, column: int) -> "Row":
        """With an empty column taken out. A cell that spans it spans one fewer."""
        cells = (replace(each, span=each.span - (at <= column < at + each.span)) for at, each in self.placed())
        return replace(self, cells=[each for each in cells if each.span])

    def placed(self) -> Iterator[tuple[int, Cell]]:
        index = 0
        for each in self.cells:
            yield index, each
            index += each.span


def is_empty(rows: Sequence[Row], column: int) -> bool:
    return not any(each.phrases for row in rows for at, each in row.placed() if at == column and each.span == 1)


class SetCell(NamedTuple):
    cell: Cell
    html: Markup
    style: str
    inset: float
    """Room to the right of a number, in em, which brings its decimal point under the others'."""


class _Needs(NamedTuple):
    least: float
    stacked: float
    inline: float


@dataclass
class Grid:
    headings: Sequence[Cell]
    rows: Sequence[Row]
    room: float = TABLE_WIDTH
    fills_room: bool = False
    usual_widths: Sequence[float] = ()
    """Kept if the contents allow, so that tables of one kind line up."""
    widths: list[float] = field(init=False)
    """Of the columns, in em of the table's own font."""
    scale: float = field(init=False, default=1.0)
    """Of the font, below 1 only where the columns cannot otherwise fit."""

    def __post_init__(self) -> None:
        count = max(sum(each.span for each in cells) for cells in (self.headings, *(row.cells for row in self.rows)))
        columns: list[list[Cell]] = [[] for _ in range(count)]
        for row in self.rows:
            for index, each in row.placed():
                if each.span == 1:
                    columns[index].append(each)
        self._body = [_widest(column) for column in columns]
        self._numbers = [_number_block(column) for column in columns]
        self._stacked = [False] * count
        heads = [_widest([heading]) for heading in self.headings] or [_widest([])] * count
        least = [max(body.least, head.least) for body, head in zip(self._body, heads, strict=True)]
        if self.usual_widths and all(low <= usual for low, usual in zip(least, self.usual_widths, strict=True)):
            self.widths = list(self.usual_widths)
        else:
            self._fit(least, [head.stacked for head in heads])

    def _fit(self, least: list[float], heads: list[float]) -> None:
        """What gives way, in turn: languages side by side, headings on one line, the body's lines, the font's size."""
        body = self._body
        wanted = [max(needs.inline, head) for needs, head in zip(body, heads, strict=True)]
        for index in sorted(range(len(body)), key=lambda at: max(body[at].stacked, heads[at]) - wanted[at]):
            if sum(wanted) > self.room:
                wanted[index], self._stacked[index] = max(body[index].stacked, heads[index]), True
        self.scale = min(1.0, self.room / sum(least))
        room = self.room / self.scale
        unbroken = [max(needs.stacked, low) for needs, low in zip(body, least, strict=True)]
        if sum(wanted) <= room:
            total = room if self.fills_room or sum(wanted) > 0.7 * room else max(sum(wanted), _NARROWEST_TABLE * room)
            self.widths = [width * total / sum(wanted) for width in wanted]
        else:
            self.widths = _shared(unbroken, wanted, room) if sum(unbroken) <= room else _shared(least, unbroken, room)

    def is_within(self, most_lines: float) -> bool:
        """Whether the body is, by estimate, no taller than so many lines."""
        lines = 0.0
        for row in self.rows:
            heights = [1.0]
            for index, each in row.placed():
                room = sum(self.widths[index : index + each.span]) - _PADDING
                own = sum(math.ceil(fonts.width(phrase.text) / room) for phrase in each.phrases)
                heights.append(own if each.needs.inline > room or self._stacked[index] else 1)
            lines += max(heights) + 0.4
            if lines > most_lines:
                return False
        return True

    def heading_contents(self) -> Iterator[Markup]:
        for heading, width in zip(self.headings, self.widths, strict=True):
            lines = [_balanced(phrase, width - _PADDING) for phrase in heading.phrases[:1]] + list(heading.phrases[1:])
            yield Markup("\n".join(filter(None, (side_by_side(lines, "\n"), heading.below.html))))

    def contents(self, row: Row) -> Iterator[SetCell]:
        for index, each in row.placed():
            room = sum(self.widths[index : index + each.span]) - _PADDING
            is_stacked = each.needs.inline > room or (each.span == 1 and self._stacked[index])
            html = side_by_side(each.phrases, "\n" if is_stacked else " ")
            style, inset, (before, after) = each.style, 0.0, self._numbers[index]
            if style == "number" and not self.usual_widths and before + after <= room:
                # In steps, so that the cells of many columns share a style.
                inset = (room - before - after) / 2 // 0.25 * 0.25 + after - _halves(each)[1]
            elif not style and each.span == 1 and each.phrases and (index or not self.usual_widths):
                is_short = self._body[index].inline - _PADDING <= _SHORT_TEXT
                style = "centre" if is_short or (before and each.needs.inline <= _SHORT_TEXT) else ""
            yield SetCell(each, html, style, inset)


def _widest(cells: Sequence[Cell]) -> _Needs:
    needs = [_Needs(1.0, 1.0, 1.0), *(each.needs for each in cells)]
    return _Needs(*(max(kind) + _PADDING for kind in zip(*needs, strict=True)))


def _halves(number: Cell) -> tuple[float, float]:
    """Its widths before and after the decimal point."""
    text = number.phrases[0].text if number.phrases else ""
    whole = _UP_TO_POINT.match(text)
    split = whole.end() if whole else len(text)
    return fonts.width(text[:split], fonts.SANS_BOLD), fonts.width(text[split:], fonts.SANS_BOLD)


def _number_block(cells: Sequence[Cell]) -> tuple[float, float]:
    halves = [(0.0, 0.0), *(_halves(each) for each in cells if each.style == "number")]
    return max(before for before, _ in halves), max(after for _, after in halves)


@lru_cache(maxsize=4096)
def _measure(phrases: tuple[Phrase, ...], below: Phrase, is_whole: bool) -> _Needs:
    # Measured in bold, as governing rows are set.
    def widest(texts: Sequence[str]) -> float:
        return max((fonts.width(text, fonts.SANS_BOLD) for text in texts), default=0.0)

    sized = [(phrase.text, SECOND if index else 1.0) for index, phrase in enumerate(phrases)]
    widths = [widest(text.split("\n")) * size for text, size in sized]
    under = widest([below.text])
    stacked = max(*widths, under, 0.0)
    word = max(widest(_WORDS.findall(text)) * size for text, size in (*sized, (below.text, 1.0)))
    least = stacked if is_whole else min(stacked, max(min(word, LONGEST_WORD), 4.0))
    return _Needs(least, stacked, max(sum(widths) + 0.3 * (len(widths) - 1), under))


def _balanced(phrase: Phrase, room: float) -> Phrase:
    """A Japanese heading in two lines that read well, where the engine would leave one character over."""
    text = phrase.text
    if phrase.html != text or text.isascii() or not room + 1e-9 < fonts.width(text) <= 2 * room:
        return phrase
    joints = {joint.start() for joint in _JOINTS.finditer(text)}
    inside_words = {at for word in _WORDS.finditer(text) for at in range(word.start() + 1, word.end())}
    fitting = [at for at in range(1, len(text)) if max(fonts.width(text[:at]), fonts.width(text[at:])) <= room]
    fitting = [at for at in fitting if at not in inside_words and text[at] not in "）、。・" and text[at - 1] != "（"]
    if not fitting:
        return phrase
    # Most compounds are of two kanji, counted from the end.
    at = min(fitting, key=lambda at: (at not in joints, (len(text) - at) % 2, abs(2 * at - len(text))))
    return literal(f"{text[:at]}\n{text[at:]}")


def _shared(least: list[float], wanted: list[float], room: float) -> list[float]:
    """Short columns keep their width, and the long ones wrap, the longest having the most."""

    def widths(level: float) -> list[float]:
        return [max(low, min(high, level * high**0.5)) for low, high in zip(least, wanted, strict=True)]

    low, high = 0.0, room
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(widths(middle)) <= room else (low, middle)
    return widths(low)
