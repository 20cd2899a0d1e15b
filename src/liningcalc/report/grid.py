"""Tables fitted to the page. Widths are set here from the fonts' metrics, which is quicker and cannot overflow."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from markupsafe import Markup

from liningcalc.report import fonts
from liningcalc.report.wording import SECOND, Phrase, second

TABLE_WIDTH = 60.9
"""In em: the style sheet's 172 mm at 8 pt."""
_PADDING = 1.15
_NARROWEST_TABLE = 0.6
_LONGEST_WORD = 13.0
_WORDS = re.compile("[!-~\xa0-\u2e7f]+")


@dataclass(frozen=True)
class Cell:
    phrases: tuple[Phrase, ...] = ()
    """One for each language: side by side where there is room, or else one above the other."""
    style: str = ""
    """A class of the style sheet. A `number` is never broken."""
    below: Phrase = Phrase()  # noqa: RUF009
    anchor: str = ""
    span: int = 1

    def html(self, is_stacked: bool) -> Markup:
        first, *rest = self.phrases or [Phrase()]
        html = first.html + "".join(("<br>" if is_stacked else " ") + second(phrase.html) for phrase in rest)
        return Markup("<br>".join(part for part in (html, self.below.html) if part))


def cell(phrase: Phrase, style: str = "") -> Cell:
    return Cell((phrase,) if phrase else (), style)


@dataclass(frozen=True)
class Row:
    cells: Sequence[Cell]
    anchor: str = ""
    style: str = ""
    is_changed: bool = False


@dataclass
class Grid:
    headings: Sequence[Cell]
    rows: Sequence[Row]
    room: float = TABLE_WIDTH
    fills_room: bool = False
    widths: list[float] = field(init=False)
    """Of the columns, in em of the table's own font."""
    stacked: list[bool] = field(init=False)
    scale: float = field(init=False)
    """Of the font, below 1 only where the columns cannot otherwise fit."""

    def __post_init__(self) -> None:
        least, stacked, inline = self._needs()
        self.stacked = [False] * len(least)
        wanted = list(inline)
        for index in sorted(range(len(least)), key=lambda index: stacked[index] - inline[index]):
            if sum(wanted) > self.room:
                wanted[index], self.stacked[index] = stacked[index], True
        self.scale = min(1.0, self.room / sum(least))
        room = self.room / self.scale
        if sum(wanted) <= room:
            total = room if self.fills_room or sum(wanted) > 0.8 * room else max(sum(wanted), _NARROWEST_TABLE * room)
            self.widths = [width * total / sum(wanted) for width in wanted]
        else:
            self.widths = _shared(least, wanted, room)

    def contents(self, row: Row) -> Iterator[tuple[Cell, Markup]]:
        index = 0
        for each in row.cells:
            room = sum(self.widths[index : index + each.span]) - _PADDING
            is_stacked = self.stacked[index] if each.span == 1 else _measure(each.phrases, each.below, False)[2] > room
            yield each, each.html(is_stacked)
            index += each.span

    def _needs(self) -> tuple[list[float], list[float], list[float]]:
        """Each column's least width, and its width with no line broken: languages stacked, and side by side."""
        count = max(sum(each.span for each in cells) for cells in (self.headings, *(row.cells for row in self.rows)))
        needs = [(1.0, 1.0, 1.0)] * count
        for index, heading in enumerate(self.headings):
            least, stacked, _ = _measure(heading.phrases, heading.below, False)
            needs[index] = (least, stacked, stacked)
        for row in self.rows:
            index = 0
            for each in row.cells:
                if each.span == 1:
                    own, known = _measure(each.phrases, each.below, "number" in each.style), needs[index]
                    needs[index] = (max(own[0], known[0]), max(own[1], known[1]), max(own[2], known[2]))
                index += each.span
        leasts, stackeds, inlines = ([need[kind] + _PADDING for need in needs] for kind in range(3))
        return leasts, stackeds, inlines


@lru_cache(maxsize=4096)
def _measure(phrases: tuple[Phrase, ...], below: Phrase, is_whole: bool) -> tuple[float, float, float]:
    # Measured in bold, as headings and governing rows are set.
    def widest(texts: Sequence[str]) -> float:
        return max((fonts.width(text, fonts.SANS_BOLD) for text in texts), default=0.0)

    sized = [(phrase.text, SECOND if index else 1.0) for index, phrase in enumerate(phrases)]
    widths = [widest(text.split("\n")) * size for text, size in sized]
    under = widest([below.text])
    stacked = max(*widths, under, 0.0)
    word = max((widest(_WORDS.findall(text)) * size for text, size in (*sized, (below.text, 1.0))), default=0.0)
    least = stacked if is_whole else min(stacked, max(min(word, _LONGEST_WORD), 4.0))
    return least, stacked, max(sum(widths) + 0.4 * (len(widths) - 1), under)


def _shared(least: list[float], wanted: list[float], room: float) -> list[float]:
    """Short columns keep their width, and the long ones wrap, the longest having the most."""

    def widths(level: float) -> list[float]:
        return [max(low, min(high, level * high**0.5)) for low, high in zip(least, wanted, strict=True)]

    low, high = 0.0, room
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(widths(middle)) <= room else (low, middle)
    return widths(low)
