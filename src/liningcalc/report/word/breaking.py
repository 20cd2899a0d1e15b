"""The size of a formula, and its lines.

LibreOffice never breaks an equation, and Word breaks none inside a fraction or a bracket, so lines are broken here.
LibreOffice 7 also sets every equation in 12 pt Times. Sizes are the greater of that and of Word's 10 pt Cambria Math.
"""

from dataclasses import replace
from itertools import pairwise

from liningcalc.report import fonts
from liningcalc.report.word.terms import Cases, Enclosed, Fraction, Scripted, Stack, Term, Terms, Token

_EM, _SCRIPT = 12.0, 0.65
_SIGN, _COMMA, _BRACKET, _BETWEEN = 11.0, 5.5, 5.5, 0.7
_LINE, _AROUND = 13.3, 1.1
_WEAKEST_FIRST = (",≤≥<>", "+−", "×·")
_HANGING = 14.0
_WIDER = 1.2
"""Where LibreOffice finds no Times it takes DejaVu Serif, which is wider, and nothing may pass the margin."""


def width(terms: Terms) -> float:
    return sum(_width(term) + _BETWEEN for term in terms)


def _width(term: Term) -> float:
    match term:
        case Token("sign", text):
            return _COMMA if "," in text else _SIGN
        case Token(kind, text):
            return fonts.width(text, fonts.SYMBOL if kind == "letter" else fonts.FORMULA) * _EM * _WIDER
        case Scripted(base, below, above):
            return width(base) + _SCRIPT * max(width(below), width(above))
        case Fraction(above, below):
            return max(width(above), width(below)) + 3
        case Enclosed(kind, inside, name):
            return width(name) + width(inside) + 2 * _BRACKET * (kind != "underline")
        case Stack(lines):
            return max(map(width, lines))
        case Cases(rows):
            return sum(max(map(width, column)) for column in zip(*rows, strict=True)) + 2 * _EM


def height(terms: Terms) -> float:
    return sum(_extent(terms))


def _extent(terms: Terms) -> tuple[float, float]:
    """Above and below the level of a fraction's bar."""
    extents = [(_LINE / 2, _LINE / 2), *map(_own_extent, terms)]
    return max(above for above, _ in extents), max(below for _, below in extents)


def _own_extent(term: Term) -> tuple[float, float]:
    match term:
        case Scripted(base, below, above):
            up, down = _extent(base)
            return up + (0.6 * height(above) - 6.4 if above else 0), down + 1.8 * bool(below)
        case Fraction(above, below):
            return height(above) + 0.9, height(below) + 0.9
        case Enclosed(kind, inside, name):
            up, down = _extent(inside + name)
            return (up * _AROUND + 1.2 * (kind == "root"), down * _AROUND)
        case Stack(lines):
            return (sum(height(line) + 1.0 for line in lines) / 2,) * 2
        case Cases(rows):
            return (sum(height(value + condition) + 2.0 for value, condition in rows) / 2,) * 2
    return _LINE / 2, _LINE / 2


def _split(terms: Terms, signs: str) -> list[Terms]:
    """Before each of these signs, but after a comma. A sign without spaces belongs to a number."""
    cuts = [
        at + ("," in term.text)
        for at, term in enumerate(terms)
        if at and isinstance(term, Token) and term.kind == "sign" and " " in term.text and term.text.strip() in signs
    ]
    return [terms[start:end] for start, end in pairwise([0, *cuts, len(terms)]) if start < end]


def _pieces(terms: Terms, room: float, level: int = 0) -> list[Terms]:
    """What fits stays whole, so sums break before products."""
    if width(terms) <= room or not terms:
        return [terms]
    if level < len(_WEAKEST_FIRST):
        return [piece for part in _split(terms, _WEAKEST_FIRST[level]) for piece in _pieces(part, room, level + 1)]
    widest = max(terms, key=_width)
    left = room - width(terms) + _width(widest)
    return [tuple(_narrowed(term, left) if term is widest else term for term in terms)]


def _wrapped(terms: Terms, room: float) -> list[Terms]:
    lines: list[Terms] = []
    for piece in _pieces(terms, room):
        if lines and width(lines[-1] + piece) <= room:
            lines[-1] += piece
        else:
            lines.append(piece)
    return lines


def stacked(terms: Terms, room: float) -> Terms:
    lines = _wrapped(terms, room)
    return lines[0] if len(lines) == 1 else (Stack(tuple(lines)),)


def _narrowed(term: Term, room: float) -> Term:
    def within(inner: Terms, taken: float) -> Terms:
        return stacked(inner, room - _width(term) + taken)

    match term:
        case Fraction(above, below):
            return Fraction(*(within(part, max(width(above), width(below))) for part in (above, below)))
        case Enclosed(_, inside):
            return replace(term, inside=within(inside, width(inside)))
        case Scripted(base, _, above) if width(above) * _SCRIPT > width(base):
            return replace(term, above=stacked(above, (room - width(base)) / _SCRIPT))
        case Scripted(base):
            return replace(term, base=within(base, width(base)))
        case Cases(rows):
            free = room - 2 * _EM
            for_conditions = max(free - max(width(value) for value, _ in rows), free / 2)
            conditions = [stacked(condition, for_conditions) for _, condition in rows]
            values = [stacked(value, free - max(map(width, conditions))) for value, _ in rows]
            return Cases(tuple(zip(values, conditions, strict=True)))
    return term


def lines(terms: Terms, room: float) -> list[tuple[float, Terms]]:
    """Each with its indent. One line if all fits; if not, the signs of equality stand one under another."""
    name, *sides = _split(terms, "=") or [()]
    if width(terms) <= room:
        return [(0.0, terms)]
    if not sides:
        return [(_HANGING * bool(at), line) for at, line in enumerate(_wrapped(terms, room - _HANGING))]
    indent = min(width(name), room / 4)
    found: list[tuple[float, Terms]] = []
    for index, side in enumerate([name + sides[0], *sides[1:]]):
        start = indent * bool(index)
        if (index > 1 or index == len(sides) - 1 > 0) and found[-1][0] + width(found[-1][1] + side) <= room:
            found[-1] = found[-1][0], found[-1][1] + side
        else:
            first, *rest = [side] if start + width(side) <= room else _wrapped(side, room - indent - _HANGING)
            found += [(start, first), *((indent + _HANGING, line) for line in rest)]
    return found
