"""Text in the report's language or languages, with its symbols set and its citations resolved."""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import Literal

from markupsafe import Markup

from liningcalc.report import fonts
from liningcalc.report.outline import TEXT, Outline
from liningcalc.report.phrases import NOTHING, SECOND, Phrase, literal, marked, number, side_by_side, symbol
from liningcalc.trace.entries import Check, Entry, Setting, Step, Value
from liningcalc.trace.repeats import twin_key
from liningcalc.trace.source import Source
from liningcalc.trace.text import Language, Text
from liningcalc.trace.working import shown

Languages = Literal["both", "ja", "en"]

_KANA_OR_KANJI = re.compile("[ぁ-ヺー一-鿿]")
_ENUMERATOR = re.compile(r"(?:\d+\.|\(\w\)) ")


@dataclass(frozen=True)
class Piece:
    kind: Literal["text", "symbol", "number", "link"]
    text: str
    unit: str = ""
    cites: str = ""


def without_repeats(text: Text) -> Text:
    """The English need not repeat how both begin: `θ = 0°（頂部）` then `(crown)`, or `1. 埋土` then `Fill`."""
    shared = "".join(ja for ja, _ in takewhile(lambda pair: pair[0] == pair[1], zip(text.ja, text.en, strict=False)))
    rest = text.en[len(shared) :]
    if shared and rest.startswith(" (") and text.ja[len(shared) :].startswith("（"):
        return Text(text.ja, rest[1:])
    if text.ja != text.en and (enumerator := _ENUMERATOR.match(shared)):
        return Text(text.ja, text.en[enumerator.end() :])
    return text


def _has_words(text: Text) -> bool:
    return any(kind == "text" and re.search(r"[^\W\d]{2}", piece) for kind, piece in text.spans("ja"))


class Wording:
    def __init__(self, outline: Outline, language: Languages) -> None:
        self.outline, self.record = outline, outline.record
        self.languages: tuple[Language, ...] = ("ja", "en") if language == "both" else (language,)
        self.first = self.languages[0]
        self._footnotes: dict[Text, int] = {}
        self._phrases: dict[Text, tuple[Phrase, ...]] = {}

    def pieces(self, text: Text, language: Language) -> Iterator[Piece]:
        """A cited value becomes its digits and unit; any other cited entry, its number."""
        for kind, content in text.without_advice.spans(language):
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
        whole, was_text = NOTHING, True
        for piece in self.pieces(text, language or self.first):
            anchor = self.outline.anchor(piece.cites)
            if piece.kind == "symbol":
                part = symbol(piece.text)
            elif piece.kind == "number":
                part = number(piece.text, piece.unit, anchor=anchor, proof=f"value {piece.cites}")
                part = marked(part, style="whole" * ("/" in piece.unit))
            else:
                part = marked(literal(piece.text.replace(" = ", "\xa0=\xa0")), anchor=anchor)
            # Japanese is set with a little room around symbols and numbers.
            is_text = piece.kind == "text"
            edge, other_edge = (whole.text[-1:], part.text[:1])[:: 1 if was_text else -1]
            if (
                was_text != is_text
                and other_edge
                and _KANA_OR_KANJI.match(edge)
                and not _KANA_OR_KANJI.match(other_edge)
            ):
                whole += literal(" ")
            whole, was_text = whole + part, is_text
        return whole

    def phrases(self, text: Text) -> tuple[Phrase, ...]:
        """One for each language, but a text that is the same in both is given once."""
        if text not in self._phrases:
            own = without_repeats(text) if len(self.languages) > 1 else text
            # Nor is a sentence in one language given twice for the sake of 図 3-1 and Figure 3-1.
            languages = self.languages[:1] if text.ja == text.en and _has_words(text) else self.languages
            self._phrases[text] = tuple(dict.fromkeys(filter(None, (self.phrase(own, each) for each in languages))))
        return self._phrases[text]

    def width(self, text: Text) -> float:
        """Of the languages side by side, in em."""
        widths = [fonts.width(phrase.text) for phrase in self.phrases(text)]
        return sum(widths[:1]) + sum(0.3 + width * SECOND for width in widths[1:])

    def inline(self, text: Text, room: float | None = None) -> Markup:
        """Side by side; but one above the other if they need more than `room`, in em."""
        return side_by_side(self.phrases(text), " " if room is None or self.width(text) <= room else "\n")

    def stacked(self, text: Text) -> Markup:
        return side_by_side(self.phrases(text), "\n")

    def paragraphs(self, text: Text) -> Markup:
        first, *rest = self.phrases(text) or [NOTHING]
        others = "".join(f'<p class="second" lang="en">{phrase.html}</p>' for phrase in rest)
        return Markup(f"<p>{first.html}</p>{others}")

    def plain(self, text: Text, between: str = " ") -> str:
        return between.join(phrase.text for phrase in self.phrases(text))

    def value(
        self, value: Value | Check, unit: str | None = None, *, is_linked: bool = True, has_unit: bool = True
    ) -> Phrase:
        """A value with its unit, or a check's utilisation, marked as the record's."""
        own = value.unit if isinstance(value, Value) else ""
        unit = own if unit is None else unit
        proof = f"value{f':{unit}' * (unit != own)} {value.id}"
        anchor = self.outline.anchor(value.id) * is_linked
        return number(shown(value, unit), unit * has_unit, anchor=anchor, proof=proof)

    def reference(self, id: str, style: str = "") -> Phrase:
        """Where an entry is printed, as a link: (3-4), 表 2-1."""
        id = self._printed_as(id)
        found = self.outline.numbers.get(id)
        return marked(self.phrase(found.label), anchor=self.outline.anchor(id), style=style) if found else NOTHING

    def _printed_as(self, id: str) -> str:
        """A value that is not printed may be a copy or a twin of one that is."""
        entry: Entry | Value | None = self.record.entries.get(id)
        original = entry
        while (
            isinstance(original, Step) and isinstance(original.formula, Value) and original.id in self.record.unprinted
        ):
            original = original.formula
        # Where it is worked out tells more than a table that holds its copy.
        if original is not None and original.id in self.outline.numbers and original.id not in self.outline.first_cell:
            return original.id
        while isinstance(entry, Value) and entry.id not in self.outline.numbers:
            if not (isinstance(entry, Step) and isinstance(entry.formula, Value)):
                return self._twins.get(twin_key(entry), id)
            entry = entry.formula
        return id if entry is None else entry.id

    @cached_property
    def _twins(self) -> dict[Hashable, str]:
        printed = (self.record.entries.get(id) for id in reversed(self.outline.numbers))
        return {twin_key(entry): entry.id for entry in printed if isinstance(entry, Value)}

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
        if source.mark == "assumed" and not source.label:
            return TEXT("cite_assumed_value", number=self.assumptions[source])
        return TEXT(f"cite_{source.mark}", number=self.assumptions.get(source, listed), label=source.label)

    def source_anchor(self, source: Source) -> str:
        if source.mark == "assumed":
            return f"assumption:{self.assumptions[source]}"
        return f"reference:{source.reference.key}" if source.reference else ""

    def footnote(self, source: Source | None) -> tuple[str, str]:
        """The call to a source's footnote and, the first time that it is called, the footnote itself."""
        if source is None or source.mark in ("assumed", "cited") or not source.note:
            return "", ""
        is_new = source.note not in self._footnotes
        index = self._footnotes.setdefault(source.note, len(self._footnotes) + 1)
        call = f'<a class="call" href="#footnote:{index}">*{index}</a>'
        note = f'<span class="footnote" id="footnote:{index}">*{index} {self.stacked(source.note)}</span>'
        return call, note if is_new else ""
