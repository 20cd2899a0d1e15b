"""A formula as Word structures it, read from the boxes that the PDF prints, so that the two cannot differ."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from liningcalc.report.word.cascade import Node


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "letter", "sign", "word", "prose", "bracket", "gap", "break"]
    """A `word` is upright, as a unit is. A line may break before a `sign` that has spaces."""
    text: str
    is_bold: bool = False


@dataclass(frozen=True)
class Scripted:
    base: "Terms"
    below: "Terms" = ()
    above: "Terms" = ()


@dataclass(frozen=True)
class Fraction:
    above: "Terms"
    below: "Terms"


@dataclass(frozen=True)
class Enclosed:
    kind: str
    """Its two brackets, or `root`, or `underline`."""
    inside: "Terms"
    name: "Terms" = ()
    """Of a function."""


@dataclass(frozen=True)
class Stack:
    """The lines of a long expression."""

    lines: tuple["Terms", ...]


@dataclass(frozen=True)
class Cases:
    rows: tuple[tuple["Terms", "Terms"], ...]
    """Each value, and its condition."""


Term = Token | Scripted | Fraction | Enclosed | Stack | Cases
Terms = tuple[Term, ...]

_TOKENS = re.compile(
    r"(?P<number>\d+(?:\.\d+)?)|(?P<gap> {4,})|(?P<sign> [-+−×·=≤≥<>≈≠] |, +|[+−×])|(?P<bracket>[()|])"
    r"|(?P<letter>π)|(?P<break>\n)|(?P<word>[A-Za-z]+|.)"
)
_TALL = {"open": "(", "close": ")", "bar": "|"}
_FUNCTIONS = re.compile("(arc)?(sin|cos|tan)h?|min|max|exp|ln|log")


def terms_of(children: Iterable[Node | str]) -> Terms:
    """Lines that the PDF broke are joined again."""
    return _structured(_flat(children))


def _flat(children: Iterable[Node | str], is_bold: bool = False) -> Iterator[Term]:
    """Brackets, scripts and underlines are still loose: a line of the PDF may end inside any of them."""
    for child in children:
        if isinstance(child, str):
            yield from (Token(found.lastgroup, found[0], is_bold) for found in _TOKENS.finditer(child))  # type: ignore[arg-type]
        elif child.has("aside"):
            yield Token("prose", child.text)
        elif child.has("symbol"):
            yield _symbol(child)
        elif child.has("tall"):
            yield from (Token("bracket", text) for name, text in _TALL.items() if child.has(name))
        elif child.has("fraction"):
            yield Fraction(terms_of(child.children[:1]), terms_of(child.children[1:]))
        elif child.has("radicand"):
            yield Enclosed("root", terms_of(child.children))
        elif child.has("cases"):
            yield _cases(list(_flat(child.children)))
        elif child.tag == "u" or child.has("taken"):
            yield Enclosed("underline", tuple(_flat(child.children)))
        elif child.tag in ("sub", "sup"):
            script = _structured(_flat(child.children, is_bold))
            yield Scripted((), below=script) if child.tag == "sub" else Scripted((), above=script)
        else:
            yield from _flat(child.children, is_bold or child.tag == "b")


def _symbol(node: Node) -> Term:
    written = "".join(child for child in node.children if isinstance(child, str))
    scripts = {child.tag: child.text for child in node.elements}
    below, above = scripts.get("sub", ""), scripts.get("sup", "")
    base = tuple(Token("letter" if each.isalpha() else "word", each) for each in written)
    if len(base) == 1 and not below + above:
        return base[0]
    return Scripted(base, *((Token("word", text),) if text else () for text in (below, above)))


def _is(term: Term, *kinds: str) -> bool:
    return isinstance(term, Token) and term.kind in kinds


def _cases(flat: list[Term]) -> Cases:
    rows: list[list[Term]] = [[]]
    for term, following in zip(flat, [*flat[1:], flat[-1]], strict=True):
        runs_on = isinstance(following, Token) and following.text[0] in " ,^"
        if _is(term, "break") and not runs_on:
            rows.append([])
        else:
            rows[-1].append(term)
    gaps = (next((at for at, term in enumerate(row) if _is(term, "gap")), len(row)) for row in rows)
    return Cases(tuple((_structured(row[:at]), _structured(row[at:])) for row, at in zip(rows, gaps, strict=True)))


def _structured(flat: Iterable[Term]) -> Terms:
    levels: list[tuple[str, list[Term]]] = [("", [])]
    for term in _underlines_joined(flat):
        opening, terms = levels[-1]
        if isinstance(term, Token) and term.kind == "bracket":
            follows_operand = bool(terms) and not _is(terms[-1], "sign")
            if opening + term.text == "()" or (opening + term.text == "||" and follows_operand):
                levels.pop()
                outer = levels[-1][1]
                name = (outer.pop(),) if outer and _names_function(outer[-1]) else ()
                outer.append(Enclosed(opening + term.text, tuple(terms), name))
            elif term.text == ")":
                terms.append(Token("word", ")"))
            else:
                levels.append((term.text, []))
        elif isinstance(term, Scripted) and not term.base and terms:
            last = terms.pop()
            if isinstance(last, Scripted) and len(last.base) == 1 and not last.above and not term.below:
                terms.append(replace(last, above=term.above))
            else:
                terms.append(replace(term, base=(last,)))
        else:
            terms.append(term)
    # A bracket that nothing closes is still printed.
    return (*levels[0][1], *(term for opening, terms in levels[1:] for term in (Token("word", opening), *terms)))


def _underlines_joined(flat: Iterable[Term]) -> Iterator[Term]:
    held: list[Term] = []
    for term in flat:
        if isinstance(term, Enclosed) and term.kind == "underline":
            held += term.inside
        elif not _is(term, "break", "gap"):
            if held:
                yield Enclosed("underline", _structured(held))
                held = []
            yield term
    if held:
        yield Enclosed("underline", _structured(held))


def _names_function(term: Term) -> bool:
    word = term.base[0] if isinstance(term, Scripted) and term.base else term
    return isinstance(word, Token) and word.kind == "word" and bool(_FUNCTIONS.fullmatch(word.text))
