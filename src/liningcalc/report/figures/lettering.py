"""Text in figures: symbols, cited values and two languages, measured with the fonts that will print them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from liningcalc.report import fonts
from liningcalc.report.boxes import SCRIPT
from liningcalc.report.phrases import SECOND
from liningcalc.report.symbols import PRIME_GAP, parse_number, parse_symbol, unit_suffix
from liningcalc.report.wording import Piece, Wording, without_repeats
from liningcalc.trace.text import Language, Text

SIZE = 7.5
LEADING = 1.28
_SYMBOL_SIZE = 1.12
_BREAKS = re.compile("[!-~\xa0-\u2e7f]+ *|.[、。）」]* *")


@dataclass(frozen=True)
class Run:
    text: str
    size: float
    font: fonts.Font = fonts.SANS
    rise: float = 0.0
    lead: float = 0.0
    """Room before it."""
    is_second: bool = False
    is_attached: bool = False
    """True where no line may break before it."""

    @property
    def width(self) -> float:
        return self.lead + fonts.width(self.text, self.font) * self.size


Runs = tuple[Run, ...]


def length(runs: Iterable[Run]) -> float:
    return sum(run.width for run in runs)


@dataclass(frozen=True)
class Lettering:
    lines: tuple[Runs, ...]
    size: float = SIZE

    @cached_property
    def width(self) -> float:
        return max(map(length, self.lines), default=0.0)

    @property
    def height(self) -> float:
        return len(self.lines) * self.size * LEADING

    def folded(self) -> "Lettering":
        """Narrower, with each value on a line below its symbol."""
        lines: list[Runs] = []
        for line in self.lines:
            at = next((index + 1 for index, run in enumerate(line[:-1]) if run.text.endswith("= ")), 0)
            lines += [line[:at], line[at:]] if at else [line]
        return Lettering(tuple(lines), self.size)


def number_runs(digits: str, size: float) -> Runs:
    mantissa, exponent = parse_number(digits)
    raised = (Run(exponent, size * SCRIPT, rise=0.38 * size, is_attached=True),) if exponent else ()
    return (Run(mantissa, size), *raised)


def _runs(piece: Piece, size: float, font: fonts.Font) -> Iterator[Run]:
    if piece.kind == "symbol":
        size *= _SYMBOL_SIZE
        base, subscript, superscript = parse_symbol(piece.text)
        letters = base.rstrip("′″")
        small = Run("", size * SCRIPT, fonts.FORMULA, is_attached=True)
        yield Run(letters, size, fonts.SYMBOL)
        yield replace(small, text=base[len(letters) :], size=size, lead=PRIME_GAP * size)
        yield replace(small, text=subscript, rise=-0.18 * size, lead=-0.2 * size * (letters != base))
        yield replace(small, text=superscript, rise=0.38 * size)
    elif piece.kind == "number":
        yield from number_runs(piece.text, size)
        yield Run(unit_suffix(piece.unit), size, is_attached=True)
    else:
        yield Run(piece.text, size, font)


def _lines(wording: Wording, text: Text, language: Language) -> list[list[Piece]]:
    lines: list[list[Piece]] = [[]]
    for piece in wording.pieces(text, language):
        first, *rest = piece.text.split("\n")
        lines[-1].append(replace(piece, text=first))
        lines += [[replace(piece, text=part)] for part in rest]
    return [kept for line in lines if (kept := [piece for piece in line if piece.text])]


def _shared_ending(first: list[Piece], other: list[Piece]) -> int:
    """How many pieces, from a symbol or a value on, end both languages' lines: they are written once."""
    count = 0
    while count < min(len(first), len(other)) and first[-1 - count] == other[-1 - count]:
        count += 1
    return count


def letter(
    wording: Wording, text: Text, *, beside: float, room: float, size: float = SIZE, font: fonts.Font = fonts.SANS
) -> Lettering:
    """The two languages stand side by side in lines up to `beside` long. No line is longer than `room`."""

    def runs(pieces: list[Piece], is_second: bool = False) -> Runs:
        own_size, own_font = (size * SECOND, fonts.SANS) if is_second else (size, font)
        made = (run for piece in pieces for run in _runs(piece, own_size, own_font) if run.text)
        return tuple(replace(run, is_second=is_second) for run in made)

    def spaced(*groups: Runs) -> Runs:
        joined: Runs = ()
        for group in filter(None, groups):
            gap = 0.35 * size if joined and not joined[-1].text.endswith(" ") else 0.0
            joined += (replace(group[0], lead=group[0].lead + gap), *group[1:])
        return joined

    text = without_repeats(text) if len(wording.languages) > 1 else text
    firsts, others = _lines(wording, text, wording.first), _lines(wording, text, wording.languages[-1])
    lines: list[Runs] = []
    if len(firsts) != len(others):
        lines = [runs(line) for line in firsts] + [runs(line, True) for line in others]
    else:
        for first, other in zip(firsts, others, strict=True):
            shared = _shared_ending(first, other)
            own, ending = first[: len(first) - shared], first[len(first) - shared :]
            english = runs(other[: len(other) - shared], True)
            one_line = spaced(runs(own), english, runs(ending))
            lines += [one_line] if not english or length(one_line) <= min(beside, room) else [runs(first), english]
    return Lettering(tuple(part for line in lines for part in _wrapped(line, room)), size)


def _wrapped(line: Runs, room: float) -> list[Runs]:
    if length(line) <= room:
        return [line]
    lines: list[list[Run]] = [[]]
    for run in line:
        words = [run.text] if run.is_attached else _BREAKS.findall(run.text)
        words = [part for word in words for part in (word if fonts.width(word) * run.size > room else [word])]
        for index, word in enumerate(words):
            part = replace(run, text=word, lead=0.0 if index else run.lead)
            if lines[-1] and not run.is_attached and length(lines[-1]) + part.width > room:
                lines.append([])
            lines[-1].append(part)
    return [tuple(each) for each in lines]
