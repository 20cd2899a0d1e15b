"""Text in the report's language or languages, with its symbols set and its citations resolved."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from html import escape
from typing import Literal

from markupsafe import Markup

from liningcalc.report import fonts
from liningcalc.report.outline import TEXT, Outline
from liningcalc.report.symbols import href, number_box, parse_number, symbol_box, unit_suffix
from liningcalc.trace.entries import Check, Setting, Value
from liningcalc.trace.source import Source
from liningcalc.trace.text import Language, Text
from liningcalc.trace.working import shown

Languages = Literal["both", "ja", "en"]
SECOND = 0.88
"""The size of English beside Japanese."""


@dataclass(frozen=True)
class Piece:
    kind: Literal["text", "symbol", "number", "link"]
    text: str
    unit: str = ""
    cites: str = ""


@dataclass(frozen=True)
class Phrase:
    """Some HTML, with the text that it shows, by which it is measured."""

    html: str = ""
    text: str = ""

    def __add__(self, other: "Phrase") -> "Phrase":
        return Phrase(self.html + other.html, self.text + other.text)

    def __bool__(self) -> bool:
        return bool(self.html)


def literal(text: str) -> Phrase:
    text = fonts.printable(text)
    return Phrase(escape(text).replace("\n", "<br>"), text)


def number(digits: str, unit: str = "") -> Phrase:
    return Phrase(
        number_box(digits).html + escape(unit_suffix(unit)), "".join(parse_number(digits)) + unit_suffix(unit)
    )


def symbol(name: str, anchor: str = "") -> Phrase:
    return Phrase(symbol_box(name, anchor).html, name) if name else Phrase()


def linked(phrase: Phrase, anchor: str) -> Phrase:
    return Phrase(f'<a href="{href(anchor)}">{phrase.html}</a>', phrase.text) if anchor and phrase else phrase


def second(html: str) -> str:
    return f'<span class="second" lang="en">{html}</span>'


class Wording:
    def __init__(self, outline: Outline, language: Languages) -> None:
        self.outline, self.record = outline, outline.record
        self.languages: tuple[Language, ...] = ("ja", "en") if language == "both" else (language,)
        self.first = self.languages[0]
        self._footnotes: dict[Text, int] = {}

    def pieces(self, text: Text, language: Language) -> Iterator[Piece]:
        """A cited value becomes its digits and unit; any other cited entry, its number."""
        for kind, content in text.spans(language):
            entry = self.record.entries.get(content) if kind == "citation" else None
            if kind != "citation":
                yield Piece(kind, fonts.printable(content))
            elif isinstance(entry, Value):
                yield Piece("number", shown(entry), entry.unit, entry.id)
            elif isinstance(entry, Check):
                yield Piece("number", shown(entry), "", entry.id) if shown(entry) else Piece("text", entry.verdict)
            elif isinstance(entry, Setting):
                yield from self.pieces(entry.label, language)
            elif found := self.outline.numbers.get(content):
                yield Piece("link", found.label.plain(language), cites=content)
            else:
                yield Piece("text", getattr(entry, "title", Text.literal(content)).plain(language))

    def phrase(self, text: Text, language: Language | None = None) -> Phrase:
        whole = Phrase()
        for piece in self.pieces(text, language or self.first):
            if piece.kind == "symbol":
                whole += symbol(piece.text)
            else:
                part = number(piece.text, piece.unit) if piece.kind == "number" else literal(piece.text)
                whole += linked(part, self.outline.anchor(piece.cites))
        return whole

    def phrases(self, text: Text) -> tuple[Phrase, ...]:
        """One for each language, but a text that is the same in both is given once."""
        return tuple(dict.fromkeys(phrase for each in self.languages if (phrase := self.phrase(text, each))))

    def inline(self, text: Text, between: str = " ") -> Markup:
        first, *rest = self.phrases(text) or [Phrase()]
        return Markup(first.html + "".join(between + second(phrase.html) for phrase in rest))

    def stacked(self, text: Text) -> Markup:
        return self.inline(text, "<br>")

    def paragraphs(self, text: Text, ending: str = "") -> Markup:
        first, *rest = self.phrases(text) or [Phrase()]
        others = "".join(f'<p class="second" lang="en">{phrase.html}</p>' for phrase in rest)
        return Markup(f"<p>{first.html}{ending}</p>{others}")

    def plain(self, text: Text, between: str = " ") -> str:
        return between.join(phrase.text for phrase in self.phrases(text))

    def reference(self, id: str) -> Phrase:
        """Where an entry is printed, as a link: (3-4), 表 2-1."""
        found = self.outline.numbers.get(id)
        return linked(self.phrase(found.label), self.outline.anchor(id)) if found else Phrase()

    @cached_property
    def assumptions(self) -> dict[Source, str]:
        assumed = (source for source in self.record.sources if source.mark == "assumed")
        return {source: f"A{index}" for index, source in enumerate(assumed, 1)}

    @cached_property
    def publications(self) -> dict[str, str]:
        keys = dict.fromkeys(source.reference.key for source in self.record.sources if source.reference)
        return {key: f"[{index}]" for index, key in enumerate(keys, 1)}

    def source(self, source: Source) -> Text:
        """The mark, the number under which the source is listed, and its label."""
        listed = self.publications[source.reference.key] if source.reference else ""
        return TEXT(f"cite_{source.mark}", number=self.assumptions.get(source, listed), label=source.label)

    def source_anchor(self, source: Source) -> str:
        if source.mark == "assumed":
            return f"assumption:{self.assumptions[source]}"
        return f"reference:{source.reference.key}" if source.reference else ""

    def footnote(self, source: Source | None) -> tuple[str, str]:
        """The call to a source's footnote and, the first time that it is called, the footnote itself."""
        if source is None or source.mark == "assumed" or not source.note:
            return "", ""
        is_new = source.note not in self._footnotes
        index = self._footnotes.setdefault(source.note, len(self._footnotes) + 1)
        call = f'<a class="call" href="#footnote:{index}">*{index}</a>'
        note = f'<span class="footnote" id="footnote:{index}">*{index} {self.stacked(source.note)}</span>'
        return call, note if is_new else ""
