"""Formulas as nested HTML boxes, since the layout engine has no MathML.

Every box knows its size in em, from the fonts' own metrics. So fraction bars meet the axis, brackets fit what they
hold, and a formula is broken into lines here: the engine would let it run off the page.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from html import escape

from liningcalc.report import fonts

# A line of the formula font at the style sheet's line height of 1.2.
_ASCENT, _DESCENT = 0.9, 0.3
_AXIS = 0.255
_RULE = 0.05
SCRIPT = 0.7
_FRACTION_PADDING, _FRACTION_MARGIN = 0.15, 0.1
_DELIMITERS = {
    "(": ("open", 0.42),
    ")": ("close", 0.42),
    "|": ("bar", 0.35),
    "{": ("brace", 0.7),
    "√": ("radical", 0.7),
}


@dataclass(frozen=True)
class Box:
    html: str
    width: float
    ascent: float = _ASCENT
    descent: float = _DESCENT

    def __add__(self, other: "Box") -> "Box":
        ascent, descent = max(self.ascent, other.ascent), max(self.descent, other.descent)
        return Box(self.html + other.html, self.width + other.width, ascent, descent)

    @property
    def height(self) -> float:
        return self.ascent + self.descent

    @property
    def is_tall(self) -> bool:
        return self.height > 1.6


EMPTY = Box("", 0.0)


def plain(text: str, font: fonts.Font = fonts.FORMULA) -> Box:
    return Box(escape(text), fonts.width(text, font))


def _delimiter(character: str, ascent: float, descent: float) -> Box:
    name, width = _DELIMITERS[character]
    style = f"height:{ascent + descent:.2f}em;vertical-align:{-descent:.2f}em"
    return Box(f'<span class="tall {name}" style="{style}"></span>', width, ascent, descent)


def _fence(character: str, held: Box) -> Box:
    return _delimiter(character, held.ascent - 0.1, held.descent - 0.1) if held.is_tall else plain(character)


def _stack(lines: Sequence[Box], kind: str, *, baseline: float, padding: float = 0.0, extra: float = 0.0) -> Box:
    """Lines one above another. `baseline` raises the last one, which is the line that CSS aligns."""
    width = max(line.width for line in lines) + 2 * padding
    descent = lines[-1].descent - baseline
    ascent = sum(line.height for line in lines) + extra - descent
    # A stated width spares the engine from measuring the content, once for each level of nesting.
    style = f"width:{width:.2f}em;vertical-align:{baseline:.2f}em"
    return Box(f'<span class="{kind}" style="{style}">', width, ascent, descent)


def _joined(lines: Sequence[Box]) -> str:
    return "\n".join(line.html for line in lines)


class Formula(ABC):
    @property
    @abstractmethod
    def box(self) -> Box:
        """The whole formula on one line."""

    def _broken(self, limit: float) -> list[Box]:
        return [self.box]

    def pieces(self, limit: float) -> list[Box]:
        """The formula in pieces no wider than the limit. What fits stays whole, so sums break before products."""
        return [self.box] if self.box.width <= limit else self._broken(limit)

    def lines(self, limit: float) -> list[Box]:
        first, *rest = self.pieces(limit)
        lines = [first]
        for piece in rest:
            if lines[-1].width + piece.width <= limit:
                lines[-1] += piece
            else:
                lines.append(piece)
        return lines


@dataclass(frozen=True)
class Atom(Formula):
    content: Box

    @property
    def box(self) -> Box:
        return self.content


@dataclass(frozen=True)
class Row(Formula):
    """Operands side by side, each after its operator. A line may break before any operator."""

    items: tuple[tuple[str, Formula], ...]

    @cached_property
    def box(self) -> Box:
        return sum((plain(operator) + operand.box for operator, operand in self.items), EMPTY)

    def _broken(self, limit: float) -> list[Box]:
        pieces = []
        for operator, operand in self.items:
            first, *rest = operand.pieces(limit - plain(operator).width)
            pieces += [plain(operator) + first, *rest]
        return pieces


@dataclass(frozen=True)
class Brackets(Formula):
    inside: Formula
    opening: str = "("
    closing: str = ")"
    name: Box = EMPTY
    """A function's name, set before the opening bracket."""

    def _around(self, pieces: list[Box]) -> list[Box]:
        held = sum(pieces, EMPTY)
        pieces[0] = self.name + _fence(self.opening, held) + pieces[0]
        pieces[-1] += _fence(self.closing, held)
        return pieces

    @cached_property
    def box(self) -> Box:
        return self._around([self.inside.box])[0]

    def _broken(self, limit: float) -> list[Box]:
        return self._around(self.inside.pieces(limit - (self.box.width - self.inside.box.width)))


@dataclass(frozen=True)
class Fraction(Formula):
    """Too wide for the page, its numerator and denominator each run over several lines."""

    numerator: Formula
    denominator: Formula

    @staticmethod
    def _set(above: list[Box], below: list[Box]) -> Box:
        drop = sum(line.height for line in below) - below[-1].descent + _RULE / 2
        frame = _stack(above + below, "fraction", baseline=_AXIS - drop, padding=_FRACTION_PADDING, extra=_RULE)
        html = f'{frame.html}<span class="over">{_joined(above)}</span>{_joined(below)}</span>'
        return Box(html, frame.width + 2 * _FRACTION_MARGIN, frame.ascent, frame.descent)

    @cached_property
    def box(self) -> Box:
        return self._set([self.numerator.box], [self.denominator.box])

    def _broken(self, limit: float) -> list[Box]:
        inner = limit - 2 * (_FRACTION_PADDING + _FRACTION_MARGIN)
        return [self._set(self.numerator.lines(inner), self.denominator.lines(inner))]


@dataclass(frozen=True)
class Power(Formula):
    base: Formula
    exponent: Formula

    def _raised(self, base: Box) -> Box:
        exponent = self.exponent.box
        rise = max(base.ascent - 0.6, 0.38, 0.1 + exponent.descent * SCRIPT)
        width = base.width + exponent.width * SCRIPT
        if not base.is_tall and not exponent.is_tall:
            return Box(f"{base.html}<sup>{exponent.html}</sup>", width, base.ascent, base.descent)
        html = f'{base.html}<sup class="high" style="vertical-align:{rise / SCRIPT:.2f}em">{exponent.html}</sup>'
        return Box(html, width, max(base.ascent, rise + exponent.ascent * SCRIPT), base.descent)

    @cached_property
    def box(self) -> Box:
        return self._raised(self.base.box)

    def _broken(self, limit: float) -> list[Box]:
        room = limit - self.exponent.box.width * SCRIPT
        if room < limit / 3:
            return Row((("", self.base), ("^", Brackets(self.exponent)))).pieces(limit)
        *rest, last = self.base.pieces(room)
        return [*rest, self._raised(last)]


@dataclass(frozen=True)
class Radical(Formula):
    inside: Formula

    @staticmethod
    def _set(lines: list[Box]) -> Box:
        drop = sum(line.height for line in lines[1:]) / 2
        frame = _stack(lines, "radicand", baseline=-drop, padding=0.1, extra=_RULE)
        sign = _delimiter("√", frame.ascent, frame.descent - 0.1)
        return sign + Box(f"{frame.html}{_joined(lines)}</span>", frame.width, frame.ascent + 0.12, frame.descent)

    @cached_property
    def box(self) -> Box:
        return self._set([self.inside.box])

    def _broken(self, limit: float) -> list[Box]:
        return [self._set(self.inside.lines(limit - (self.box.width - self.inside.box.width)))]


@dataclass(frozen=True)
class Cases(Formula):
    """Alternatives one above another, behind a brace."""

    rows: tuple[Formula, ...]

    @staticmethod
    def _set(lines: list[Box]) -> Box:
        half = sum(line.height for line in lines) / 2
        frame = _stack(lines, "cases", baseline=_AXIS - half + lines[-1].descent)
        body = Box(f"{frame.html}{_joined(lines)}</span>", frame.width, frame.ascent, frame.descent)
        return _delimiter("{", frame.ascent - 0.1, frame.descent - 0.1) + body

    @cached_property
    def box(self) -> Box:
        return self._set([row.box for row in self.rows])

    def _broken(self, limit: float) -> list[Box]:
        return [self._set([line for row in self.rows for line in row.lines(limit - _DELIMITERS["{"][1])])]


@dataclass(frozen=True)
class Proved(Formula):
    """Numbers marked with the part of the record that they print, for `verify` to read back."""

    inside: Formula
    proof: str

    def _set(self, box: Box) -> Box:
        return replace(box, html=f'<span data-proof="{escape(self.proof)}">{box.html}</span>')

    @cached_property
    def box(self) -> Box:
        return self._set(self.inside.box)

    def _broken(self, limit: float) -> list[Box]:
        return [self._set(line) for line in self.inside.lines(limit)]


@dataclass(frozen=True)
class Underlined(Formula):
    """The operand that `min` or `max` took."""

    inside: Formula

    @staticmethod
    def _set(box: Box) -> Box:
        if not box.is_tall:
            return Box(f"<u>{box.html}</u>", box.width, box.ascent, box.descent)
        frame = _stack([box], "taken", baseline=0.0)
        return Box(f"{frame.html}{box.html}</span>", box.width, box.ascent, box.descent + _RULE)

    @cached_property
    def box(self) -> Box:
        return self._set(self.inside.box)

    def _broken(self, limit: float) -> list[Box]:
        return [self._set(piece) for piece in self.inside.pieces(limit)]
