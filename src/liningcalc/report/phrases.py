"""Small pieces of HTML. All text from a record is escaped here, on its way in."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from markupsafe import Markup

from liningcalc.report import fonts
from liningcalc.report.symbols import href, number_box, parse_number, symbol_box, unit_suffix

SECOND = 0.88
"""The size of English beside Japanese."""
LONGEST_WORD = 13.0
"""In em."""
_LONG_WORD = re.compile("[!-~¡-ӿ]{12,}")


@dataclass(frozen=True)
class Phrase:
    """Some HTML, with the text that it shows, by which it is measured."""

    html: str = ""
    text: str = ""

    def __add__(self, other: "Phrase") -> "Phrase":
        return Phrase(f"{self.html}{other.html}", self.text + other.text)

    def __bool__(self) -> bool:
        return bool(self.html)


NOTHING = Phrase()


def literal(text: str) -> Phrase:
    text = fonts.printable(text)
    return Phrase("<wbr>".join(map(escape, _between_breaks(text))), text)


def _between_breaks(text: str) -> Iterator[str]:
    """A word too long for a column gets places to break. CSS's own way would also break numbers from their units."""
    start = 0
    for word in _LONG_WORD.finditer(text):
        if fonts.width(word[0], fonts.SANS_BOLD) > LONGEST_WORD:
            for end in range(word.start() + 4, word.end() - 1, 4):
                yield text[start:end]
                start = end
    yield text[start:]


def marked(phrase: Phrase, *, anchor: str = "", proof: str = "", style: str = "") -> Phrase:
    """In one element: a link, the part of the record that it prints (which `verify` reads back), and a class."""
    attributes = {"href": href(anchor) if anchor else "", "data-proof": proof, "class": style}
    written = "".join(f' {name}="{escape(value)}"' for name, value in attributes.items() if value)
    tag = "a" if anchor else "span"
    return Phrase(f"<{tag}{written}>{phrase.html}</{tag}>", phrase.text) if written and phrase else phrase


def number(digits: str, unit: str = "", *, anchor: str = "", proof: str = "", style: str = "") -> Phrase:
    figures = Phrase(number_box(digits).html, "".join(parse_number(digits)))
    return marked(figures, anchor=anchor, proof=proof, style=style) + literal(unit_suffix(unit))


def symbol(name: str, anchor: str = "") -> Phrase:
    return Phrase(symbol_box(name, anchor).html, name.replace("_", "")) if name else NOTHING


def side_by_side(phrases: Sequence[Phrase], between: str = " ") -> Markup:
    """The first language, then the second in its smaller type. A newline costs fewer boxes than <br>."""
    first, *rest = phrases or [NOTHING]
    before, inside = ("", " ") if between == " " else (between, "")
    return Markup(first.html + "".join(f'{before}<span class="second">{inside}{other.html}</span>' for other in rest))
