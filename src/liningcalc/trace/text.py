"""Japanese/English text, and the catalogues that hold it.

Inside a text, `⟦f'_cd⟧` is a symbol and `⟦@some.id⟧` cites an entry of the record. A catalogue writes the first as
`$f'_cd$` and gets the second by passing the entry as an argument. What stands between `⟪` and `⟫` is
advice to whoever writes the case, such as a key to give: a terminal shows it, and a report does not. Users' text can
hold none of these.
"""

import re
import tomllib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal, Protocol, runtime_checkable

Language = Literal["ja", "en"]
SpanKind = Literal["text", "symbol", "citation"]

_MARKED = re.compile("⟦([^⟦⟧]*)⟧")
CITATION = re.compile("⟦@([^⟦⟧]*)⟧")
_LOOKALIKE_BRACKETS = str.maketrans("⟦⟧⟪⟫", "〚〛《》")
_ADVICE, _ADVICE_BRACKETS = re.compile("⟪[^⟪⟫]*⟫"), str.maketrans("", "", "⟪⟫")


@dataclass(frozen=True)
class Text:
    ja: str
    en: str

    @staticmethod
    def literal(ja: str, en: str | None = None) -> "Text":
        """Text from a user, never read as markup. One string serves both languages."""
        return Text(ja.translate(_LOOKALIKE_BRACKETS), (ja if en is None else en).translate(_LOOKALIKE_BRACKETS))

    @staticmethod
    def symbol(name: str) -> "Text":
        return Text(f"⟦{name}⟧", f"⟦{name}⟧")

    @staticmethod
    def citation(id: str) -> "Text":
        return Text(f"⟦@{id}⟧", f"⟦@{id}⟧")

    @staticmethod
    def joined(*parts: "Text", ja: str = "・", en: str = ", ") -> "Text":
        return Text(ja.join([part.ja for part in parts if part.ja]), en.join([part.en for part in parts if part.en]))

    def in_context(self, context: "Text") -> "Text":
        """A title with its stage or load case in brackets, if it has one."""
        return Text(f"{self.ja}（{context.ja}）", f"{self.en} ({context.en})") if context else self

    @property
    def without_advice(self) -> "Text":
        return Text(_ADVICE.sub("", self.ja), _ADVICE.sub("", self.en)) if "⟪" in self.ja + self.en else self

    def with_citations(self, replaced: Callable[[str], str]) -> "Text":
        """Each citation gives way to what `replaced` makes of its id."""
        if "⟦@" not in self.ja + self.en:
            return self
        return Text(*(CITATION.sub(lambda cited: replaced(cited[1]), half) for half in (self.ja, self.en)))

    def shortened(self, longest: int) -> "Text":
        """As plain text, cut to so many characters."""
        halves = self.plain("ja"), self.plain("en")
        return Text.literal(*(half if len(half) <= longest else half[: longest - 1] + "…" for half in halves))

    def __bool__(self) -> bool:
        return bool(self.ja or self.en)

    def spans(self, language: Language) -> Iterator[tuple[SpanKind, str]]:
        """The text in pieces: plain runs, symbols, and ids of cited entries."""
        for index, piece in enumerate(_MARKED.split(self.ja if language == "ja" else self.en)):
            if index % 2 == 0:
                if piece := piece.translate(_ADVICE_BRACKETS):
                    yield "text", piece
            elif piece.startswith("@"):
                yield "citation", piece[1:]
            else:
                yield "symbol", piece

    def plain(self, language: Language) -> str:
        """The text for a terminal or a cell."""
        return "".join(piece for _, piece in self.spans(language))


NO_TEXT = Text("", "")


@runtime_checkable
class Citable(Protocol):
    @property
    def id(self) -> str: ...


Argument = Text | Citable | str | int


def _as_text(argument: Argument) -> Text:
    if isinstance(argument, Text):
        return argument
    if isinstance(argument, str | int):
        return Text.literal(str(argument))
    return Text.citation(argument.id)


@cache
def _read(path: Path) -> dict[str, Any]:
    return tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def _texts(pairs: dict[str, list[str]]) -> dict[str, Text]:
    return {key: Text(*(re.sub(r"\$([^$]+)\$", r"⟦\1⟧", half) for half in pair)) for key, pair in pairs.items()}


@cache
def glossary() -> dict[str, Text]:
    return _texts(_read(Path(__file__).with_name("glossary.toml")))


class Catalogue:
    """One module's table in its package's `texts.toml`: `key = ["日本語 {name}", "English {name}"]`."""

    def __init__(self, module_file: str | Path) -> None:
        self.path, self.table = Path(module_file).with_name("texts.toml"), Path(module_file).stem

    @cached_property
    def texts(self) -> dict[str, Text]:
        """Its own, without the glossary's."""
        return _texts(_read(self.path).get(self.table, {}))

    def __call__(self, key: str, /, **arguments: Argument) -> Text:
        if (text := self.texts.get(key)) is None and (text := glossary().get(key)) is None:
            raise KeyError(f"{self.path.parent.name}.{self.table} has no text {key!r}")
        if not arguments and "{" not in text.ja:
            return text
        values = {name: _as_text(argument) for name, argument in arguments.items()}
        return Text(
            text.ja.format_map({name: value.ja for name, value in values.items()}),
            text.en.format_map({name: value.en for name, value in values.items()}),
        )
